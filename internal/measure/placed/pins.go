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

// Pins returns the pins of g, which m measures, or nil if it has none. The other nodes
// have the places that g gives them, or else those in earlier, if that is not nil and was
// drawn with these pins. No pin may be further than limit points from the origin. The
// error is a *dotio.Error or a *measure.LimitError.
func Pins(g *dotio.Graph, m *measure.Result, earlier *dotio.Graph, limit float64) (pins *scene.Pins, warnings []*dotio.Error, err error) {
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
	r := newReader(g, m, g, pins.Given, limit)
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
	if inPoints && !r.read(pins.Holds) {
		pins.Page = flipped(page)
	} else if !inPoints && earlier != nil {
		r = newReader(g, m, earlier, pins.Given, limit)
		if shift, ok := r.align(pinned); ok {
			for _, n := range pinned {
				r.d.Nodes[n] = r.size(n).Around(r.d.Nodes[n].Centre().Add(shift))
			}
			r.read(pins.Holds)
		}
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
