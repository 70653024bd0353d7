package placed

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const pointsPerInch = 72

// Pins returns the pins of g, which m measures, or nil if it has none. No pin may be
// further than limit points from the origin. The error is a *dotio.Error or a
// *measure.LimitError.
func Pins(g *dotio.Graph, m *measure.Result, limit float64) (pins *scene.Pins, warnings []*dotio.Error, err error) {
	pinned, warnings := pinnedNodes(g)
	if len(pinned) == 0 {
		return nil, warnings, nil
	}
	page, inPoints := box(g.Attrs().Get("bb"))
	unit := 1.0
	if !inPoints {
		if unit, err = inputUnit(g); err != nil {
			return nil, nil, err
		}
	}
	pins = &scene.Pins{Holds: make([]scene.Hold, len(m.Nodes)), Given: &scene.Drawing{
		Nodes: make([]scene.Box, len(m.Nodes)), Routes: make([]scene.Route, len(m.Edges)), Clusters: make([]scene.Box, len(m.Clusters)),
	}}
	r := reader{g: g, m: m, d: pins.Given, limit: limit, ours: measure.IsDrawn(g)}
	for _, n := range pinned {
		pos, _ := g.NodeAttrs(n).Lookup("pos")
		p, ok := point(pos.Value)
		if p = (scene.Point{X: unit * p.X, Y: -unit * p.Y}); !ok {
			return nil, nil, &dotio.Error{Pos: pos.Pos, Msg: fmt.Sprintf(`pos cannot be %.40q; give two numbers, as in "1.5,2!"`, pos.Value)}
		} else if !r.isNear(p) {
			return nil, nil, &measure.LimitError{Pos: pos.Pos, What: "pos, in points,", Max: limit}
		}
		pins.Holds[n], r.d.Nodes[n] = scene.Pinned, r.size(n).Around(p)
	}
	if inPoints && !r.earlier(pins.Holds) {
		pins.Page = flipped(page)
	}
	return pins, warnings, nil
}

func pinnedNodes(g *dotio.Graph) (pinned []int, warnings []*dotio.Error) {
	set, asks := -1, false
	for n := range g.NumNodes() {
		a := g.NodeAttrs(n)
		if a.ID() != set {
			set, asks = a.ID(), measure.IsPinned(a)
		}
		switch {
		case !asks:
		case a.Get("pos") != "":
			pinned = append(pinned, n)
		case warnings == nil:
			warnings = append(warnings, &dotio.Error{Pos: g.NodePos(n), Msg: fmt.Sprintf("node %.40q has pin=true but no pos, and is placed like any other", g.NodeName(n))})
		}
	}
	return pinned, warnings
}

// inputUnit returns the points in one unit of pos. As in neato, a scale of 0 means points.
func inputUnit(g *dotio.Graph) (float64, error) {
	a, _ := g.Attrs().Lookup("inputscale")
	if a.Value == "" {
		return pointsPerInch, nil
	}
	switch scale, err := strconv.ParseFloat(strings.TrimSpace(a.Value), 64); {
	case err != nil, !(scale >= 0), math.IsInf(scale, 0):
		return 0, &dotio.Error{Pos: a.Pos, Msg: fmt.Sprintf("inputscale cannot be %.40q; give the units in an inch, such as 72 for points", a.Value)}
	case scale > 0:
		return pointsPerInch / scale, nil
	}
	return 1, nil
}

// flipped turns a box of DOT, where y grows upward, into one of a scene.
func flipped(b scene.Box) scene.Box {
	return scene.Span(scene.Point{X: b.Min.X, Y: -b.Min.Y}, scene.Point{X: b.Max.X, Y: -b.Max.Y})
}

// A reader fills a drawing with what a layout has left in a graph. It passes over what it cannot read.
type reader struct {
	g     *dotio.Graph
	m     *measure.Result
	d     *scene.Drawing
	limit float64
	// ours marks a drawing whose nodes may have been stretched.
	ours bool
}

func (r *reader) isNear(p scene.Point) bool { return max(math.Abs(p.X), math.Abs(p.Y)) <= r.limit }

func (r *reader) point(a dotio.Attrs, name string) (scene.Point, bool) {
	p, ok := point(a.Get(name))
	return scene.Point{X: p.X, Y: -p.Y}, ok && r.isNear(p)
}

// size returns the size at which a node was drawn, or that which it needs now.
func (r *reader) size(n int) scene.Size {
	least := r.m.Nodes[n].Size
	if !r.ours {
		return least
	}
	a := r.g.NodeAttrs(n)
	inches, ok := point(a.Get("width") + "," + a.Get("height"))
	written := scene.Point{X: pointsPerInch * inches.X, Y: pointsPerInch * inches.Y}
	if !ok || !r.isNear(written) || min(written.X, written.Y) <= 0 {
		return least
	}
	// Sizes are written rounded up, and should not grow each time.
	const rounding = 0.05
	size := r.m.Forms[r.m.FormOf[n]].Shape.Drawn(scene.Size{W: written.X, H: written.Y}).Max(least)
	if size.W-least.W+size.H-least.H < rounding {
		return least
	}
	return size
}

// earlier reads the drawing that the pins were added to, and reports whether there is one.
func (r *reader) earlier(holds []scene.Hold) bool {
	found := r.ours
	for n, node := range r.m.Nodes {
		a := r.g.NodeAttrs(n)
		if p, ok := r.point(a, "pos"); ok && holds[n] == scene.Free {
			holds[n], r.d.Nodes[n], found = scene.Placed, r.size(n).Around(p), true
		}
		r.label(a, "xlp", scene.NodeXLabel, n, node.XLabel)
	}
	for e, edge := range r.m.Edges {
		a := r.g.EdgeAttrs(e)
		route, ok := readSpline(a.Get("pos"))
		// Of Graphviz's own routes only a few would hold, and they would be in the way of the others.
		if found = found || ok; !ok || !r.ours {
			continue
		}
		r.route(int32(e), route)
		for kind, name := range [...]string{"lp", "xlp", "tail_lp", "head_lp"} {
			r.label(a, name, scene.LabelKind(kind), e, edge.Labels()[kind])
		}
	}
	for c, s := range r.m.Subgraphs {
		// A cluster that has no bb of its own inherits that of what is round it.
		a := r.g.SubgraphAttrs(s)
		b, ok := box(a.Get("bb"))
		if near := r.isNear(b.Min) && r.isNear(b.Max); ok && near && !r.inheritsBox(s) {
			r.d.Clusters[c] = flipped(b)
			r.label(a, "lp", scene.ClusterLabel, c, r.m.Clusters[c].Label)
		}
	}
	return found
}

func (r *reader) inheritsBox(s int) bool {
	own, _ := r.g.SubgraphAttrs(s).Lookup("bb")
	outer, _ := r.g.SubgraphAttrs(r.g.Parent(s)).Lookup("bb")
	return own == outer
}

func (r *reader) label(a dotio.Attrs, name string, kind scene.LabelKind, owner int, size scene.Size) {
	if p, ok := r.point(a, name); ok && !size.IsZero() {
		r.d.Labels = append(r.d.Labels, scene.Label{Kind: kind, Owner: int32(owner), Box: size.Around(p)})
	}
}

// route reads a spline of straight pieces and rounded corners. Any other curve gives
// oblique lines, which no router keeps.
func (r *reader) route(e int32, s spline) {
	points := append(s.start, s.controls[0])
	for c := s.controls; len(c) > 3; c = c[3:] {
		switch from, to := c[0], c[3]; {
		case from.X == to.X || from.Y == to.Y:
			points = append(points, c[1], c[2])
		case c[1].X == from.X && c[2].Y == to.Y:
			points = append(points, scene.Point{X: from.X, Y: to.Y})
		case c[1].Y == from.Y && c[2].X == to.X:
			points = append(points, scene.Point{X: to.X, Y: from.Y})
		}
		points = append(points, c[3])
	}
	points = append(points, s.end...)
	for i := range points {
		if points[i].Y = -points[i].Y; !r.isNear(points[i]) {
			return
		}
	}
	r.d.SetRoute(e, points...)
}
