package layout

import (
	"github.com/dot2seg/dot2seg/internal/engine/geometry"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// candidate is a drawing of a part but for its coordinates.
type candidate struct {
	diagram *layers.Diagram
	// bare takes the diagram's place for a large graph of nothing but bars and lines.
	bare   *upward.Graph
	trunks layers.Trunks
	// combs asks for the forks of an org chart in place of bars.
	combs bool
	// familiar marks rows made from the file, and flowLost a digraph drawn as undirected.
	familiar, flowLost bool
	// kept marks one that follows an earlier drawing, which comes before all promises.
	kept      bool
	crossings int
	conflicts []int32
	// fold returns the candidate with its long rows folded. It may be nil.
	fold func(ranking.Stagger) *candidate
	// drawn remembers its drawing for each degree of care.
	drawn [geometry.Rough + 1]*drawn
}

// drawn is a candidate with coordinates, and what a reader sees of it.
type drawn struct {
	*candidate
	drawing *scene.Drawing
	score.Features
}

// variant returns a copy that has not been drawn, to be changed.
func (c candidate) variant() *candidate {
	clear(c.drawn[:])
	return &c
}

// fromGraph puts a topology in rows.
func (p *part) fromGraph(g *upward.Graph, crossings int, stagger ranking.Stagger) *candidate {
	if p.isLarge() && crossings == 0 && geometry.IsBare(p.Scene, p.look(&candidate{}).Stretch) {
		return &candidate{bare: g}
	}
	start := int32(layers.None)
	if p.directed && p.hasOneSource() || !p.directed && crossings == 0 && p.size <= smallUndirected {
		start = p.flow.Start
	}
	rows := ranking.OfGraph(p.ctx, p.Scene, g, start, ranking.Options{Rough: p.care(len(g.Arcs)/2) == geometry.Rough, Stagger: stagger})
	c := &candidate{diagram: layers.FromGraph(p.Scene, g, rows), crossings: crossings}
	c.diagram.SendGuestsOut(p.ctx, p.Scene, p.orderWork())
	if !p.isLarge() {
		c.fold = func(stagger ranking.Stagger) *candidate { return p.fromGraph(g, crossings, stagger) }
	}
	return c
}

// draw gives a candidate coordinates, with all the care that its size allows.
func (p *part) draw(c *candidate) *drawn {
	if c.bare != nil {
		return p.sketch(c)
	}
	return p.drawWith(c, p.care(len(c.diagram.Columns)+len(c.diagram.Links)))
}

// sketch draws it in linear time.
func (p *part) sketch(c *candidate) *drawn { return p.drawWith(c, geometry.Rough) }

// drawWith returns one without a drawing if the context has ended.
func (p *part) drawWith(c *candidate, care geometry.Care) *drawn {
	if c.drawn[care] != nil {
		return c.drawn[care]
	}
	d := &drawn{candidate: c}
	if c.bare != nil {
		d.drawing = geometry.Bars(p.Scene, c.bare, ranking.OfGraph(p.ctx, p.Scene, c.bare, layers.None, ranking.Options{Rough: true}))
		// Most features take a sweep, which a million plain bars can do without.
		d.Features = p.rubric().Outline(d.drawing)
	} else {
		look := p.look(c)
		look.Care = care
		if d.drawing = geometry.Draw(p.ctx, p.Scene, c.diagram, look); d.drawing != nil {
			d.Features = p.rubric().Features(d.drawing)
		}
	}
	c.drawn[care] = d
	return d
}

func (p *part) rubric() score.Rubric {
	r := score.Rubric{
		Scene: p.Scene, InFrame: true, Directed: p.directed, Returns: p.flow.Returns, Start: p.flow.Start,
		Trunks: p.Merge == MergeAlways, AnyClusterOrder: p.Planar,
	}
	if !p.isLarge() {
		r.Rows = p.fileRows()
	}
	return r
}

// look says how a candidate's nodes and edges are drawn.
func (o Options) look(c *candidate) geometry.Options {
	g := geometry.Options{Stretch: geometry.StretchThin, Sharing: geometry.ShareBent}
	switch {
	case o.Merge == MergeNever:
		g = geometry.Options{Stretch: geometry.StretchAll, Sharing: geometry.ShareNever}
	case c.trunks == layers.AllTrunks:
		g = geometry.Options{Stretch: geometry.StretchLittle, Sharing: geometry.ShareAlways}
	case o.Merge == MergeAlways:
		g = geometry.Options{Stretch: geometry.StretchLittle, Sharing: geometry.ShareNeighbours}
	case c.trunks == layers.LeafTrunks || c.combs:
		g.Stretch = geometry.StretchLittle
	}
	if o.Ortho {
		g.Stretch = geometry.StretchNone
	}
	return g
}
