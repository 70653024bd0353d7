package layout

import (
	"context"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/engine/geometry"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// candidate is a diagram of a part, and perhaps its drawing.
type candidate struct {
	diagram *layers.Diagram
	trunks  layers.Trunks
	// familiar marks rows made from the file, which are much like dot's.
	familiar bool
	// turned counts the arrows that point back and are no returns. StartLost is
	// set if they have put something above the start.
	turned int
	// overruled counts the invisible edges that point back.
	overruled           int
	startLost, flowLost bool
	conflicts           []int32
	// restagger returns the candidate with its long rows folded. It may be nil.
	restagger func(ranking.Stagger) *candidate

	// Of the figures only the crossings are known before there is a drawing.
	drawing *scene.Drawing
	figures
}

// fromGraph puts a topology in rows.
func (p *part) fromGraph(g *upward.Graph, crossings int) *candidate {
	return p.staggeredGraph(g, crossings, ranking.Stagger{})
}

// onlyGraph is fromGraph for a topology that has no rival. A large one may then
// do without a diagram.
func (p *part) onlyGraph(g *upward.Graph, crossings int) *candidate {
	if !p.isLarge() || crossings > 0 || !geometry.IsBare(p.Scene, p.geometry(noTrunks, false).Stretch) {
		return p.fromGraph(g, crossings)
	}
	p.graph, p.origin, p.plane = embedder.Graph{}, nil, nil // geometry needs the memory
	c := &candidate{drawing: geometry.Bars(p.Scene, g, ranking.OfGraph(p.Scene, g, layers.None, ranking.Options{Rough: true}))}
	c.countTurned(p, func(v int32) float64 { return c.drawing.Nodes[v].Centre().Y })
	return c
}

func (c *candidate) countTurned(p *part, depth func(v int32) float64) {
	for i := 0; i < len(p.Edges) && p.directed; i++ {
		switch e := p.Edges[i]; {
		case e.Unconstrained || p.flow.Returns[i] || depth(e.Head) >= depth(e.Tail):
		case e.Invisible:
			c.overruled++
		default:
			c.turned++
			c.startLost = c.startLost || e.Tail == p.flow.Start
		}
	}
}

func (p *part) staggeredGraph(g *upward.Graph, crossings int, stagger ranking.Stagger) *candidate {
	start := int32(layers.None)
	if p.directed && p.sources() == 1 || !p.directed && crossings == 0 && p.size <= smallUndirected {
		start = p.flow.Start
	}
	rough := p.care(len(g.Arcs)/2) == geometry.Rough
	d := layers.FromGraph(p.Scene, g, ranking.OfGraph(p.Scene, g, start, ranking.Options{Rough: rough, Stagger: stagger}))
	d.SendGuestsOut(p.Scene, p.orderWork())
	c := &candidate{diagram: d, figures: figures{crossings: crossings}}
	c.countTurned(p, func(v int32) float64 { return float64(d.Row(v)) })
	if start != layers.None && c.turned > 0 {
		c.startLost = slices.ContainsFunc(d.Columns[:len(p.Nodes)], func(v layers.Column) bool { return v.ID != start && v.First <= d.Row(start) })
	}
	if !p.isLarge() {
		c.restagger = func(stagger ranking.Stagger) *candidate { return p.staggeredGraph(g, crossings, stagger) }
	}
	p.faceFileOrder(d)
	return c
}

// faceFileOrder mirrors a diagram that is then nearer to the order of the file,
// unless something tells left from right.
func (p *part) faceFileOrder(d *layers.Diagram) {
	sided := p.ported || p.prescribed || len(p.Clusters) > 0 || slices.ContainsFunc(d.Links, func(l layers.Link) bool { return l.Level })
	if !sided && d.Disorder(p.Scene) > 0.5 {
		d.Mirror()
	}
}

// sources counts the nodes that nothing leads to in the reading order.
func (p *part) sources() int {
	entered := make([]bool, len(p.Nodes))
	count := len(p.Nodes)
	for i, e := range p.Edges {
		if _, lower := p.flow.Ends(p.Scene, i); !e.Unconstrained && e.Tail != e.Head && !entered[lower] {
			entered[lower] = true
			count--
		}
	}
	return count
}

// draw gives a candidate its drawing and true figures, unless it has them.
func (p *part) draw(c *candidate) {
	if c.drawing != nil {
		return
	}
	o := p.geometry(c.trunks, p.isChart)
	o.Care = p.care(len(c.diagram.Columns) + len(c.diagram.Links))
	c.drawing = geometry.Draw(context.WithoutCancel(p.ctx), p.Scene, c.diagram, o)
	crossings := c.crossings
	c.figures = measure(p.Scene, c.drawing)
	// Counting them takes a sweep, which a large plane drawing can do without.
	if crossings > 0 || !p.isLarge() || p.ported || c.familiar && (p.prescribed || p.hinted) {
		c.crossings = countCrossings(p.Scene, c.drawing)
	}
}

// geometry says how nodes and edges are to look.
func (o Options) geometry(trunks layers.Trunks, chart bool) geometry.Options {
	g := geometry.Options{Stretch: geometry.StretchThin, Sharing: geometry.ShareBent, Chart: chart}
	switch {
	case o.Merge == MergeNever:
		g = geometry.Options{Stretch: geometry.StretchAll, Sharing: geometry.ShareNever}
	case trunks == layers.AllTrunks:
		g = geometry.Options{Stretch: geometry.StretchLittle, Sharing: geometry.ShareAlways}
	case o.Merge == MergeAlways:
		g = geometry.Options{Stretch: geometry.StretchLittle, Sharing: geometry.ShareNeighbours}
	case trunks == layers.LeafTrunks || chart:
		g.Stretch = geometry.StretchLittle
	}
	if o.Ortho {
		g.Stretch = geometry.StretchNone
	}
	return g
}
