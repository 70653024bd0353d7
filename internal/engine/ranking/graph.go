package ranking

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/engine/separation"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// What a row costs in a topology, beside edgeCost.
const (
	// jogCost is for parting two crossings that one jog could pass.
	jogCost = 3
	// pageCost is for the height of the whole drawing.
	pageCost = 12
	// hintCost is for an invisible edge that does not go down, and startCost for a
	// row above the start.
	hintCost  = 512
	startCost = 64
)

// OfGraph returns a row for each node of a topology; what is no vertex lies in
// the channel below its row. Start, unless it is -1, is kept as high as can be.
func OfGraph(ctx context.Context, s *scene.Scene, g *upward.Graph, start int32, o Options) []int32 {
	system := separation.New(len(g.Arcs)+len(g.Nodes), o.Rough)
	// The two poles are the system's own first variables.
	varOf := make([]int32, len(s.Nodes))
	for _, node := range g.Nodes[upward.Bottom+1:] {
		if v := system.Var(); node.Kind == upward.Vertex {
			varOf[node.ID] = v
		}
	}
	drop := o.Stagger.Drops(s)
	descend := func(upper, lower int32, look *scene.EdgeLook) {
		rows := 0
		if node := &g.Nodes[lower]; node.Kind == upward.Vertex {
			rows = 1
			if look != nil && !look.Unconstrained {
				rows = max(1, Length(look)) + drop[node.ID]
			}
		}
		system.Require(upper, lower, float64(rows))
	}
	for a := range int32(len(g.Arcs)) {
		arc := &g.Arcs[a]
		var look *scene.EdgeLook
		if arc.Edge >= 0 && int(arc.Edge) < len(s.Edges) {
			look = s.Edges[arc.Edge].EdgeLook
		}
		descend(arc.Tail, arc.Head, look)
		if !o.Rough && arc.Edge != upward.Ghost {
			system.Shorten(arc.Tail, arc.Head, arcCost(g, a, look))
		}
	}
	for n, node := range g.Nodes {
		if node.Floor > upward.Bottom {
			descend(int32(n), node.Floor, nil)
		}
	}
	system.Shorten(separation.Start, separation.End, pageCost)
	if start != none {
		system.Shorten(separation.Start, varOf[start], startCost)
	}
	for i := 0; i < len(s.Edges) && !o.Rough; i++ {
		if e := s.Edges[i]; e.Invisible && !e.Unconstrained && e.Tail != e.Head {
			system.Prefer(varOf[e.Tail], varOf[e.Head], float64(Length(e.EdgeLook)), hintCost)
			system.Align(varOf[e.Tail], varOf[e.Head], float64(Length(e.EdgeLook)), edgeCost*Weight(e.EdgeLook))
		}
	}
	least, _ := system.SolveContext(ctx)
	rank := make([]int32, len(g.Nodes))
	for n := range rank {
		rank[n] = int32(least[n])
	}
	if o.Rough {
		lowerHangingSources(g, rank)
	}
	return rank
}

func arcCost(g *upward.Graph, a int32, look *scene.EdgeLook) int32 {
	cost := int32(clusterCost / 2) // for a border
	if look != nil {
		cost = max(1, edgeCost*Weight(look))
	}
	if look != nil && look.Unconstrained {
		cost = 1
	}
	tail, head := &g.Nodes[g.Arcs[a].Tail], &g.Nodes[g.Arcs[a].Head]
	if tail.Kind != upward.Vertex && head.Kind != upward.Vertex && (tail.FirstOut == a) != (head.FirstIn == a) {
		cost += jogCost
	}
	return cost
}

// lowerHangingSources moves each source down to its first successor.
func lowerHangingSources(g *upward.Graph, rank []int32) {
	for n := len(g.Nodes) - 1; n > int(upward.Bottom); n-- {
		node := &g.Nodes[n]
		if node.Kind != upward.Vertex || node.FirstOut == upward.None || g.Arcs[node.FirstIn].Edge != upward.Ghost {
			continue
		}
		lowest := int32(1 << 30)
		for a := node.FirstOut; a != upward.None; a = g.Arcs[a].NextOut {
			below := g.Arcs[a].Head
			lowest = min(lowest, rank[below])
			if g.Nodes[below].Kind == upward.Vertex {
				lowest = min(lowest, rank[below]-1)
			}
		}
		rank[n] = max(rank[n], lowest)
	}
}
