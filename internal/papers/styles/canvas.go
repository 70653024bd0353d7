// Package styles turns the exact representations of the papers into drawings
// with real sizes.
package styles

import (
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Canvas is a scene to be drawn in one style. The representation that a drawing
// method is given must have passed its verifier.
type Canvas struct {
	*scene.Scene
	// Thin draws nodes as segments or dots, with their labels beside them.
	Thin bool
	// Thickness holds that of each segment.
	Thickness []float64
	// Striped says that each bar has the colours of two trees side by side.
	Striped bool
	// Records marks the nodes that are records, and Coloured the edges that have
	// a colour. Only Contact reads them.
	Records, Coloured []bool
}

// Picture is what a drawing method makes.
type Picture struct {
	*scene.Drawing
	// Side is nil, or tells apart the two sides of a bipartite graph: it marks
	// the vertical bars, or the nodes on the inner curve.
	Side []bool
	// promise is what Verify holds the drawing to.
	promise promise
}

// The usual thickness of a segment in points, and that of a striped one.
const (
	Hairline = 4
	Stripes  = 10
)

// Dot is the size that a thin node has in the scene.
var Dot = scene.Size{W: 8, H: 8}

func (c *Canvas) newDrawing() *scene.Drawing {
	return &scene.Drawing{Nodes: make([]scene.Box, len(c.Nodes)), Routes: make([]scene.Route, len(c.Edges))}
}

// setCurve makes the Bézier control points the route of edge e.
func setCurve(d *scene.Drawing, e int32, points []scene.Point) {
	d.SetRoute(e, points...)
	d.Routes[e].Curved = true
}

// clip returns where the segment from p to a point within node v first meets
// its outline.
func (c *Canvas) clip(d *scene.Drawing, v int32, p, within scene.Point) scene.Point {
	return meet(c.Nodes[v].NodeLook, d.Nodes[v], p, within)
}

func meet(look *scene.NodeLook, box scene.Box, p, within scene.Point) scene.Point {
	outline := look.Outline
	if outline == nil {
		size := box.Size()
		cut := 0.5 * min(look.Corner, size.W/3, size.H/3)
		x, y := 0.5-cut/size.W, 0.5-cut/size.H
		outline = []scene.Point{{X: -x, Y: -0.5}, {X: x, Y: -0.5}, {X: 0.5, Y: -y}, {X: 0.5, Y: y}, {X: x, Y: 0.5}, {X: -x, Y: 0.5}, {X: -0.5, Y: y}, {X: -0.5, Y: -y}}
	}
	place := func(q scene.Point) scene.Point {
		return box.Centre().Add(scene.Point{X: q.X * box.Size().W, Y: q.Y * box.Size().H})
	}
	first, last := 1.0, place(outline[len(outline)-1])
	for _, corner := range outline {
		next := place(corner)
		if before, after := turn(last, next, p), turn(last, next, within); before*after < 0 && turn(p, within, last)*turn(p, within, next) <= 0 {
			first = min(first, before/(before-after))
		}
		last = next
	}
	return p.Lerp(within, first)
}

// turn is positive if c lies clockwise of the line from a to b, on the page.
func turn(a, b, c scene.Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }

// arrows returns the length of both arrowheads of an edge, and the width that
// it needs among others.
func arrows(e *scene.Edge) (length, width float64) {
	tail, head := e.Ends[0].Arrow, e.Ends[1].Arrow
	return tail.H + head.H, max(tail.W, head.W, e.PenWidth)
}

// A stack is the labels of one or more edges, one below the other.
type stack []scene.Label

// add appends the labels of edge e, in the order in which it passes them.
func (s stack) add(c *Canvas, e int32, ends bool) stack {
	edge := &c.Edges[e]
	for _, l := range []struct {
		kind scene.LabelKind
		size scene.Size
	}{{scene.TailLabel, edge.Ends[0].Label}, {scene.EdgeLabel, edge.Label}, {scene.EdgeXLabel, edge.XLabel}, {scene.HeadLabel, edge.Ends[1].Label}} {
		if !l.size.IsZero() && (ends || l.kind == scene.EdgeLabel || l.kind == scene.EdgeXLabel) {
			s = append(s, scene.Label{Kind: l.kind, Owner: e, Box: l.size.At(scene.Point{})})
		}
	}
	return s
}

func (s stack) size() (size scene.Size) {
	for _, l := range s {
		size = scene.Size{W: max(size.W, l.Box.Size().W), H: size.H + l.Box.Size().H}
	}
	return size
}

// place adds the labels to d, centred in the box.
func (s stack) place(d *scene.Drawing, box scene.Box) {
	y := box.Centre().Y - s.size().H/2
	for _, l := range s {
		size := l.Box.Size()
		l.Box = size.At(scene.Point{X: box.Centre().X - size.W/2, Y: y})
		d.Labels, y = append(d.Labels, l), y+size.H
	}
}

func nodeLabel(v int32, size scene.Size) stack {
	if size.IsZero() {
		return nil
	}
	return stack{{Kind: scene.NodeXLabel, Owner: v, Box: size.At(scene.Point{})}}
}
