package dot2seg

import (
	"math"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/book"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// styleJSON returns the exact coordinates of the drawing that drawStyle made,
// for encoding/json. docs/styles.md describes the fields.
func (j *job) styleJSON() any { return j.structures.layout() }

// boxJSON is x0, y0, x1, y1.
type boxJSON [4]int32

type contactJSON struct {
	Width    int32     `json:"width"`
	Height   int32     `json:"height"`
	Segments []boxJSON `json:"segments"`
	Trees    []int     `json:"trees"`

	Tiles      []boxJSON `json:"tiles,omitzero"`
	TileFaces  []int32   `json:"tile_faces,omitzero"`
	Boundaries [][]int32 `json:"boundaries,omitzero"`
}

type bookJSON struct {
	Spine []int32 `json:"spine"`
	Pages []int   `json:"pages"`
}

type twoCurvesJSON struct {
	Outer []int32 `json:"outer"`
	Inner []int32 `json:"inner"`
	Edges []int32 `json:"edges"`

	Straight *bool        `json:"straight,omitzero"`
	Points   [][2]float64 `json:"points,omitzero"`
}

type dualJSON struct {
	Width  int32       `json:"width"`
	Height int32       `json:"height"`
	Bars   []boxJSON   `json:"bars"`
	Edges  [][]boxJSON `json:"edges"`
	Faces  [][]boxJSON `json:"faces"`
	Duals  []boxJSON   `json:"duals"`
	Left   []int32     `json:"left"`
}

type thinJSON struct {
	Bars   []boxJSON `json:"bars"`
	Edges  []boxJSON `json:"edges"`
	Origin []int32   `json:"origin"`
}

// list makes a nil slice an empty one, which JSON does not write as null.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

func boxes(all []rectilinear.Box) []boxJSON {
	described := make([]boxJSON, len(all))
	for i, b := range all {
		described[i] = boxJSON{b.X0, b.Y0, b.X1, b.Y1}
	}
	return described
}

func describeContact(l *rectilinear.Tiling, g embedder.Graph, style Style) contactJSON {
	d := contactJSON{Width: l.Width, Height: l.Height, Segments: boxes(l.Segments), Trees: make([]int, len(g.Edges))}
	for i, e := range g.Edges {
		d.Trees[i] = l.Tree(e.U, e.V)
	}
	switch style {
	case StyleTiling:
		d.Tiles, d.TileFaces, d.Boundaries = boxes(l.Tiles), l.Face, list(l.Boundaries)
	case StyleCrossing:
		crossing := l.Crossing()
		d.Width, d.Height, d.Segments = crossing.Width, crossing.Height, boxes(crossing.Segments)
	}
	return d
}

func describeBook(b *book.Book) bookJSON {
	d := bookJSON{b.Spine, make([]int, len(b.Page))}
	for e, page := range b.Page {
		d.Pages[e] = int(page)
	}
	return d
}

// describeCircles expects a drawing that is still centred on the origin.
func describeCircles(o *twocurve.Orders, d *scene.Drawing, straight bool) twoCurvesJSON {
	points := make([][2]float64, len(d.Nodes))
	for v, box := range d.Nodes {
		// Adding zero turns -0 into 0.
		points[v] = [2]float64{math.Round(100*box.Centre().X)/100 + 0, math.Round(-100*box.Centre().Y)/100 + 0}
	}
	return twoCurvesJSON{list(o.Outer), list(o.Inner), o.Edges, &straight, points}
}

func describeDual(l *rectilinear.Interlocked) dualJSON {
	each := func(all [][]rectilinear.Box) [][]boxJSON {
		described := make([][]boxJSON, len(all))
		for i, segments := range all {
			described[i] = boxes(segments)
		}
		return described
	}
	return dualJSON{l.Width, l.Height, boxes(l.Vertices), each(l.Edges), each(l.Faces), boxes(l.Duals), l.Left}
}
