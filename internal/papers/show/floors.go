package show

import (
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/floor/plan"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
)

// Wood colours and directs the edges by a Schnyder wood, and fills its roots.
func Wood(c *choose.Chooser) (Plan, error) {
	wood, err := plan.Wood(c)
	if err != nil {
		return Plan{}, c.Explain(err, "only a planar graph has a Schnyder wood; try --show witness")
	}
	if wood == nil {
		return Plan{Notes: []string{"a Schnyder wood needs three nodes, so there is none to show"}}, nil
	}
	note := "showing a Schnyder wood with the roots " + c.List(wood.Roots)
	if len(wood.Added) > 0 {
		note += fmt.Sprintf("; it leaves out the added edges that triangulate the graph, %d in all", len(wood.Added))
	}
	p := Plan{Marks: Arcs(c.Topology(), wood), Notes: []string{note}}
	for tree, root := range wood.Roots {
		p.Marks.Nodes = append(p.Marks.Nodes, annotate.NodeMark{Node: root, Colour: tree})
	}
	return p, nil
}

// Regular colours and directs the edges by a regular edge labeling.
func Regular(c *choose.Chooser) (Plan, error) {
	labeling, err := plan.Regular(c)
	switch {
	case err != nil || c.N == 0:
		return Plan{}, c.Explain(err, "only a planar graph has a regular edge labeling; try --show witness")
	case labeling == nil:
		return Plan{}, c.Refuse(nil, nil, "the graph has no regular edge labeling, since a triangle has a node inside; try --show wood, or add --style floorplan")
	}
	return Plan{Marks: Arcs(c.Topology(), labeling)}, nil
}

// Arcs marks the edges of g with their colours and directions in a structure.
func Arcs(g embedder.Graph, s *plan.Structure) (m annotate.Marks) {
	for e, arc := range s.Edges {
		mark := annotate.EdgeMark{Ink: annotate.Faded}
		if forward := arc.From == g.Edges[e].U; arc.Colour != embedder.None {
			mark = annotate.EdgeMark{Ink: [...]annotate.Ink{annotate.First, annotate.Second, annotate.Third}[arc.Colour], Arrows: arrows(forward, !forward)}
		}
		m.Edges = append(m.Edges, mark)
	}
	return m
}
