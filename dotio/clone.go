package dotio

import (
	"maps"
	"slices"
)

// Clone returns a copy of g. A change to either leaves the other as it is.
func (g *Graph) Clone() *Graph {
	c := *g
	c.warnings, c.omitted = slices.Clone(g.warnings), slices.Clone(g.omitted)
	c.nodes, c.edges, c.mentions = slices.Clone(g.nodes), slices.Clone(g.edges), slices.Clone(g.mentions)
	c.subgraphs = slices.Clone(g.subgraphs)
	for i, s := range g.subgraphs {
		c.subgraphs[i].openings = slices.Clone(s.openings)
	}
	c.statements, c.before, c.after = slices.Clone(g.statements), slices.Clone(g.before), slices.Clone(g.after)
	for kind := range kinds {
		c.columns[kind], c.overrides[kind] = slices.Clone(g.columns[kind]), slices.Clone(g.overrides[kind])
	}
	c.spilled, c.pairs, c.listEnds, c.sets = slices.Clone(g.spilled), slices.Clone(g.pairs), slices.Clone(g.listEnds), slices.Clone(g.sets)
	c.scopes = slices.Clone(g.scopes)
	c.nodeIndex.slots, c.strictIndex.slots = slices.Clone(g.nodeIndex.slots), slices.Clone(g.strictIndex.slots)
	c.keyedEdges, c.subgraphIndex = maps.Clone(g.keyedEdges), maps.Clone(g.subgraphIndex)
	return &c
}
