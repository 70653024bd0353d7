package geometry

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// labelsAtPins finds the head and tail labels that have room right at their node.
func (b *gridBuilder) labelsAtPins() []bool {
	if !slices.ContainsFunc(b.Edges, func(e scene.Edge) bool { return e.Ends[0].Label != e.Ends[1].Label || !e.Ends[0].Label.IsZero() }) {
		return nil
	}
	type crowd struct {
		// gaps holds the room that each line needs to the next, with its label.
		gaps []float64
		// line is the room for the widest line alone.
		line float64
		// fixed is set if a port, or two labels on one line, forbid spreading the lines.
		fixed, beside bool
	}
	// The edges of a samehead or sametail are one line.
	type line struct {
		gap      int
		labelled bool
	}
	crowds, shared := make([]crowd, 2*len(b.Nodes)), map[[2]int32]line{}
	each := func(visit func(l *layers.Link, end int, c *crowd)) {
		for i := range b.links {
			for end, at := range b.links[i].Ends {
				if b.isNode(at.Column) && !b.Edges[b.links[i].Edge].Invisible {
					visit(&b.links[i], end, &crowds[sideOf(at)])
				}
			}
		}
	}
	each(func(l *layers.Link, end int, c *crowd) {
		e, at, own := b.Edges[l.Edge], l.Ends[end], b.Edges[l.Edge].Ends[end]
		gap := lineWidth(e.EdgeLook, end)
		c.line = max(c.line, gap)
		labelled := !own.Label.IsZero()
		if labelled {
			gap = max(gap, labelOffset(e.EdgeLook)+own.Label.W+endLabelClearance)
		}
		key, joins := [2]int32{sideOf(at), own.Same}, own.Same != 0 && own.Port == nil && own.Cluster == none
		mine, known := shared[key]
		if !known || !joins {
			mine, c.gaps = line{gap: len(c.gaps)}, append(c.gaps, 0)
		}
		c.gaps[mine.gap] = max(c.gaps[mine.gap], math.Ceil(gap))
		c.fixed = c.fixed || own.Port != nil || labelled && mine.labelled
		if joins {
			shared[key] = line{mine.gap, labelled || mine.labelled}
		}
		if first, _ := layers.Approaches(own.Port, at.Above); first != layers.Facing {
			crowds[2*at.Column].beside, crowds[2*at.Column+1].beside = true, true
		}
	})
	// The labels of the two outer lines point away from the others. Which lines
	// those are is not known yet, so take them to be the two that need least.
	const outer = 2
	holdsAll := make([]bool, len(crowds))
	for side, c := range crowds {
		slices.Sort(c.gaps)
		width := c.line
		for _, gap := range c.gaps[min(outer, len(c.gaps)):] {
			width += gap
		}
		holdsAll[side] = !c.fixed && b.canHold(int32(side/2), width)
	}
	atPin := make([]bool, 2*len(b.Edges))
	each(func(l *layers.Link, end int, c *crowd) {
		v, own := l.Ends[end].Column, b.Edges[l.Edge].Ends[end]
		room := len(c.gaps) == 1 && (own.Same == 0 || own.Port != nil) || len(c.gaps) == outer && !own.Port.IsPoint() && own.Same == 0 || holdsAll[sideOf(l.Ends[end])]
		atPin[2*int(l.Edge)+end] = room && !own.Label.IsZero() && own.Cluster == none && !c.beside &&
			b.bodies[v].extras == nil && b.Nodes[v].Caption == scene.Box{}
	})
	return atPin
}

// canHold reports whether the top or bottom of node v can take lines that spread
// over a width, if the node grows as far as it may.
func (p *plan) canHold(v int32, width float64) bool {
	node := p.Nodes[v]
	length := node.Size.W
	switch {
	case p.bar[v] || p.Stretch != StretchNone && StretchThin.MakesBar(node):
		return true
	case p.Stretch != StretchNone && !node.Rigid && !node.Record:
		length *= math.Sqrt(mostGrowth) // its height may have to follow
	}
	return width <= 2*p.reach(v, length)
}
