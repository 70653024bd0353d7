package layout

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
)

// inFileOrder embeds a tree so that each node's edges go from left to right
// as they come in the file.
func inFileOrder(g embedder.Graph) *embedder.Plane {
	p := &embedder.Plane{Graph: g, First: make([]int32, g.N), Next: make([]int32, 2*len(g.Edges)), Prev: make([]int32, 2*len(g.Edges))}
	for v := range p.First {
		p.First[v] = embedder.None
	}
	for h := range int32(len(p.Next)) {
		// First is the latest half-edge, and the earliest lies counterclockwise of it.
		latest, earliest := p.First[g.Tail(h)], h
		if latest == embedder.None {
			latest = h
		} else {
			earliest = p.Prev[latest]
		}
		p.Prev[latest], p.Next[h], p.Prev[h], p.Next[earliest] = h, latest, earliest, h
		p.First[g.Tail(h)] = h
	}
	return p
}

// root returns the node that a tree's edges lead away from as written, if there is one.
func (p *source) root() (root int32, ok bool) {
	ins := make([]int32, p.graph.N)
	for _, e := range p.graph.Edges {
		ins[e.V]++
	}
	if slices.Max(ins) > 1 {
		return 0, false
	}
	return int32(slices.Index(ins, 0)), true
}

// fromFirstNode hangs an undirected tree from there, however its edges are written.
func (p *source) fromFirstNode([]*candidate) []*candidate {
	if !p.isTree || !p.isFree() || p.isLarge() {
		return nil
	}
	outward := *p.part
	outward.flow = ranking.Outward(p.Scene)
	return []*candidate{outward.arranged(layers.Build(p.Scene, outward.rowsFor(ranking.Stagger{}), layers.NoTrunks), layers.NoTrunks)}
}

// fromTree draws a large tree from its only source, or an undirected one from its first node.
func (p *source) fromTree([]*candidate) []*candidate {
	if !p.isLarge() || !p.isTree || p.ported {
		return nil
	}
	root, ok := p.root()
	if !ok && p.directed {
		return nil
	}
	// A sweep goes round a node from the edge it came by, so that edge must be
	// the first in the file's order.
	order := []int32{root}
	sorted := embedder.Graph{N: p.graph.N, Edges: make([]embedder.Edge, 0, len(p.graph.Edges))}
	origin := make([]int32, 0, len(p.graph.Edges))
	seen := make([]bool, p.graph.N)
	var down []int32
	for i := 0; i < len(order); i++ {
		v := order[i]
		seen[v] = true
		last := p.plane.First[v]
		down = down[:0]
		for h, more := last, last != embedder.None; more; more = h != last {
			h = p.plane.Prev[h]
			if !seen[p.graph.Head(h)] {
				down = append(down, h)
			}
		}
		slices.SortFunc(down, func(a, b int32) int { return cmp.Compare(p.graph.Head(a), p.graph.Head(b)) })
		for _, h := range down {
			u := p.graph.Head(h)
			order, origin = append(order, u), append(origin, p.origin[h>>1])
			sorted.Edges = append(sorted.Edges, embedder.Edge{U: v, V: u})
		}
	}
	e := upward.Embedded{Plane: inFileOrder(sorted), Vertices: int32(sorted.N), Origin: origin}
	g, _ := e.Sweep(upward.Start{Corner: e.Plane.First[root]}) // only a crossing can make it fail
	return []*candidate{p.fromGraph(g, 0, ranking.Stagger{})}
}
