package rectilinear

import (
	"errors"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/floor/rooms"
	"github.com/dot2seg/dot2seg/internal/floor/triangulate"
	"github.com/dot2seg/dot2seg/internal/floor/walls"
	"github.com/dot2seg/dot2seg/internal/pages"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// Point is a point of the grid.
type Point struct{ X, Y int32 }

// Floorplan draws each vertex as a room: a rectangle, an L or a T. Rooms share a
// stretch of wall exactly when their vertices are adjacent.
type Floorplan struct {
	// Rooms holds the 4, 6 or 8 corners of each room, clockwise.
	Rooms [][]Point
	// Width and Height are the greatest x and y. The least are 0.
	Width, Height int32
	// Filled marks a plan whose rooms tile that rectangle, so that some share a wall
	// without being adjacent.
	Filled bool
}

// FloorplanOptions steers [NewFloorplan]. The zero value is ready to use.
type FloorplanOptions struct {
	// Outer holds half-edges that have the outer face of their component on the
	// left. Any other component has its longest face outside.
	Outer []int32
	// Fill closes the gaps between rooms.
	Fill bool
}

// NewFloorplan lays out any plane graph, in about linear time, and keeps its
// rotations. All rooms are rectangles unless a triangle has a vertex inside; no
// drawing by rectangles can show that (Thomassen, "Interval representations of
// planar graphs"). Loops are left out, and parallel edges count as the first of them.
func NewFloorplan(p *embedder.Plane, opt FloorplanOptions) (*Floorplan, error) {
	if err := p.ValidateRotations(); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(opt.Outer, func(h int32) bool { return h < embedder.None || int(h) >= len(p.Next) }) {
		return nil, errors.New("rectilinear: an outer half-edge is not in the graph")
	}
	l := &Floorplan{Rooms: pages.Make[[]Point](p.N), Filled: opt.Fill}
	if p.N == 0 {
		return l, nil
	}
	simple := triangulate.Simplify(p, opt.Outer)
	near, vertex, half := rotation.BreadthFirst(simple.Plane, 0)
	if near == nil {
		return nil, errors.New("rectilinear: a rotation leaves out an edge of its vertex")
	}
	for i, h := range simple.Outer {
		simple.Outer[i] = half[h]
	}
	connected, outer := triangulate.Simple{Plane: near, Outer: simple.Outer}.Connected(rooms.Spare)
	arrangement, err := rooms.Arrange(rooms.Site{Plane: connected, Edges: len(simple.Edges), Outer: outer})
	if err != nil {
		return nil, errors.New("rectilinear: the rotations are not planar")
	}
	var sheet rooms.Sheet
	arrangement.Write(&sheet)
	needs := walls.Needs{Gap: 1, Arm: 1}
	if opt.Fill {
		needs.Gap = 0
	}
	var solver walls.Solver
	if !solver.Solve(&sheet, &needs) {
		return nil, errors.New("rectilinear: the walls of the floor plan form a cycle")
	}
	width, height := solver.Size()
	l.Width, l.Height = int32(width), int32(height)
	points := pages.Make[Point](rooms.Slots * p.N)[:0]
	var corners [][2]int64
	for v := range l.Rooms {
		from := len(points)
		corners = solver.Corners(corners[:0], int32(v))
		for _, c := range corners {
			points = append(points, Point{int32(c[0]), int32(c[1])})
		}
		l.Rooms[vertex[v]] = slices.Clip(points[from:])
	}
	return l, nil
}
