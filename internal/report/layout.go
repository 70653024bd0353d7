package report

import (
	"math"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/book"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
	"github.com/dot2seg/dot2seg/internal/papers/picture"
	"github.com/dot2seg/dot2seg/internal/papers/represent"
	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// Layout returns the exact coordinates behind a picture of g, for [Document.Layout].
// It comes before the picture is written, which moves it.
func Layout(g embedder.Graph, p *picture.Picture) any {
	switch l := p.Layout.(type) {
	case represent.Grid:
		return Thin{boxes(l.Boxes.Vertices), boxes(l.Boxes.Edges), l.Planarization.Origin}
	case represent.Dual:
		return describeDual(l.Interlocked)
	case represent.Contact:
		return describeContact(l.Candidates[0], g, l.Style)
	case represent.Book:
		return describeBook(l.Book)
	case represent.Circles:
		return describeCircles(l.Orders, p.Drawing, !p.Curved)
	case represent.Straight:
		return Straight{centres(p.Drawing)}
	case represent.Floorplan:
		return describeFloorplan(l.Floorplan)
	case represent.Layers:
		return TwoCurves{Outer: list(l.Outer), Inner: list(l.Inner), Edges: l.Edges}
	}
	return nil
}

// Box is x0, y0, x1, y1.
type Box [4]int32

// Contact is the layout of the contact, tiling and crossing styles.
type Contact struct {
	Width    int32 `json:"width"`
	Height   int32 `json:"height"`
	Segments []Box `json:"segments"`
	Trees    []int `json:"trees"`

	Tiles      []Box     `json:"tiles,omitzero"`
	TileFaces  []int32   `json:"tile_faces,omitzero"`
	Boundaries [][]int32 `json:"boundaries,omitzero"`
}

// Book is the layout of the book style.
type Book struct {
	Spine []int32 `json:"spine"`
	Pages []int   `json:"pages"`
}

// TwoCurves is the layout of the circles and layers styles.
type TwoCurves struct {
	Outer []int32 `json:"outer"`
	Inner []int32 `json:"inner"`
	Edges []int32 `json:"edges"`

	Straight *bool        `json:"straight,omitzero"`
	Points   [][2]float64 `json:"points,omitzero"`
}

// Straight is the layout of the straight style.
type Straight struct {
	Points [][2]float64 `json:"points"`
}

// Dual is the layout of --dual.
type Dual struct {
	Width  int32   `json:"width"`
	Height int32   `json:"height"`
	Bars   []Box   `json:"bars"`
	Edges  [][]Box `json:"edges"`
	Faces  [][]Box `json:"faces"`
	Duals  []Box   `json:"duals"`
	Left   []int32 `json:"left"`
}

// Thin is the layout of --thin.
type Thin struct {
	Bars   []Box   `json:"bars"`
	Edges  []Box   `json:"edges"`
	Origin []int32 `json:"origin"`
}

// list makes a nil slice an empty one, which JSON does not write as null.
func list[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

func boxes(all []rectilinear.Box) []Box {
	described := make([]Box, len(all))
	for i, b := range all {
		described[i] = Box{b.X0, b.Y0, b.X1, b.Y1}
	}
	return described
}

func describeContact(l *rectilinear.Tiling, g embedder.Graph, style represent.Style) Contact {
	d := Contact{Width: l.Width, Height: l.Height, Segments: boxes(l.Segments), Trees: make([]int, len(g.Edges))}
	for i, e := range g.Edges {
		d.Trees[i] = l.Tree(e.U, e.V)
	}
	switch style {
	case represent.TilingStyle:
		d.Tiles, d.TileFaces, d.Boundaries = boxes(l.Tiles), l.Face, list(l.Boundaries)
	case represent.CrossingStyle:
		crossing := l.Crossing()
		d.Width, d.Height, d.Segments = crossing.Width, crossing.Height, boxes(crossing.Segments)
	}
	return d
}

func describeBook(b *book.Book) Book {
	d := Book{b.Spine, make([]int, len(b.Page))}
	for e, page := range b.Page {
		d.Pages[e] = int(page)
	}
	return d
}

// describeCircles expects a drawing that is still centred on the origin.
func describeCircles(o *twocurve.Orders, d *scene.Drawing, straight bool) TwoCurves {
	return TwoCurves{list(o.Outer), list(o.Inner), o.Edges, &straight, centres(d)}
}

// centres returns those of the nodes, with y upward.
func centres(d *scene.Drawing) [][2]float64 {
	points := make([][2]float64, len(d.Nodes))
	for v, box := range d.Nodes {
		// Adding zero turns -0 into 0.
		points[v] = [2]float64{math.Round(100*box.Centre().X)/100 + 0, math.Round(-100*box.Centre().Y)/100 + 0}
	}
	return points
}

func describeDual(l *rectilinear.Interlocked) Dual {
	each := func(all [][]rectilinear.Box) [][]Box {
		described := make([][]Box, len(all))
		for i, segments := range all {
			described[i] = boxes(segments)
		}
		return described
	}
	return Dual{l.Width, l.Height, boxes(l.Vertices), each(l.Edges), each(l.Faces), boxes(l.Duals), l.Left}
}
