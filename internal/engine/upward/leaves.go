package upward

import (
	"math"
	"slices"
)

// leaf is a vertex that hangs by one edge, and the role of that edge at the
// vertex it hangs from.
type leaf struct {
	vertex, edge int32
	role         Role
}

// prune removes the trees that hang from the graph, leaves first. They never
// need a crossing, and would pin down the vertices they hang from.
func (w *Word) prune() []leaf {
	p := w.p
	degree := make([]int32, p.vertices())
	for _, e := range p.Edges {
		if e.drawn() {
			degree[e.From]++
			degree[e.To]++
		}
	}
	gone := make([]bool, len(p.Edges))
	pruned := make([]bool, p.events()+1)
	var leaves []leaf
	for start := range p.vertices() {
		for v := start; degree[v] == 1 && !p.steered[v]; {
			edges := p.edgesAt(v)
			e := edges[slices.IndexFunc(edges, func(e int32) bool { return !gone[e] && p.Edges[e].drawn() })]
			parent := p.Edges[e].other(v)
			if p.Cluster[parent] != p.Cluster[v] {
				break
			}
			role := Out
			if p.Edges[e].From == v && (p.Edges[e].Against > 0 || p.ordered[parent]) {
				role = In
			}
			leaves = append(leaves, leaf{v, e, role})
			gone[e], pruned[v], degree[v] = true, true, 0
			degree[parent]--
			v = parent
		}
	}
	w.remove(gone, None)
	w.events = slices.DeleteFunc(w.events, func(ev event) bool { return ev.id != swap && pruned[ev.id] })
	return leaves
}

// spareRows returns how many rows the pruned trees take below and above each vertex.
func spareRows(p *Problem, leaves []leaf) [][2]int {
	spare := make([][2]int, p.vertices())
	for _, l := range leaves {
		parent := &spare[p.Edges[l.edge].other(l.vertex)]
		parent[l.role] = max(parent[l.role], spare[l.vertex][l.role]+1)
	}
	return spare
}

// graft puts pruned leaves back, each right beside its parent.
func (w *Word) graft(leaves []leaf) {
	pruned := make([]bool, len(w.p.Edges))
	for _, l := range slices.Backward(leaves) {
		parent := w.p.Edges[l.edge].other(l.vertex)
		t := w.timeOf(parent)
		k := w.graftSlot(w.events[t], l, pruned)
		pruned[l.edge] = true
		w.addWire(t, l.role, k, l.edge)
		ev := event{id: l.vertex, at: w.events[t].at + k}
		if l.role == Out {
			t++
		}
		w.events = slices.Insert(w.events, t, ev)
		w.addWire(t, 1-l.role, 0, l.edge)
	}
}

// graftSlot keeps the order of the file where it can, but avoids the faces
// between two edges of the core, which are often too low to hold a tree.
func (w *Word) graftSlot(parent event, l leaf, pruned []bool) int32 {
	wires := w.wiresOf(parent, l.role)
	isEarlier := func(e int32) bool { return w.p.Edges[e].other(parent.id) < l.vertex }
	core, disorder := 0, 0
	for _, e := range wires {
		if !pruned[e] {
			core++
		}
		if isEarlier(e) {
			disorder++
		}
	}
	best, least, passed := 0, math.MaxInt, 0
	for k := 0; k <= len(wires); k++ {
		cost := disorder
		if 0 < passed && passed < core {
			cost += len(wires)
		}
		if cost < least && w.p.fits(parent.id, l.role, wires, k, l.edge) {
			best, least = k, cost
		}
		if k == len(wires) {
			break
		}
		if isEarlier(wires[k]) {
			disorder--
		} else {
			disorder++
		}
		if !pruned[wires[k]] {
			passed++
		}
	}
	return int32(best)
}
