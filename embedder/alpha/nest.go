package alpha

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// nest fills base and order. The edges on directed cycles are the same in every
// α-orientation, and their blocks flip independently even where one encloses
// another, so potentials count from just outside each block.
func (l *Lattice) nest() error {
	p, left := l.plane, l.faces.Left
	strong := strongComponents(p.Graph, l.min)
	flippable := embedder.Graph{N: p.N}
	index := slices.Repeat([]int32{embedder.None}, len(p.Edges))
	for e, edge := range p.Edges {
		if strong[edge.U] == strong[edge.V] {
			index[e] = int32(len(flippable.Edges))
			flippable.Edges = append(flippable.Edges, edge)
		}
	}
	blocks, err := embedder.Blocks(flippable)
	if err != nil {
		return err
	}
	outside := slices.Repeat([]int32{embedder.None}, blocks.Count)
	l.base = slices.Repeat([]int32{embedder.None}, l.faces.Count())
	// enter takes a face together with all that only rigid edges part it from.
	enter := func(f, base int32) {
		i := len(l.order)
		l.base[f], l.order = base, append(l.order, f)
		for ; i < len(l.order); i++ {
			for h := range p.Boundary(l.faces.First[l.order[i]]) {
				if right := left[h^1]; index[h>>1] == embedder.None && l.base[right] == embedder.None {
					l.base[right], l.order = base, append(l.order, right)
				}
			}
		}
	}
	for _, f := range l.outer {
		enter(f, f)
	}
	for i := 0; i < len(l.order); i++ { //nolint:intrange // the order grows
		for h := range p.Boundary(l.faces.First[l.order[i]]) {
			if right := left[h^1]; l.base[right] == embedder.None {
				block := blocks.Of[index[h>>1]]
				if outside[block] == embedder.None {
					outside[block] = l.order[i]
				}
				enter(right, outside[block])
			}
		}
	}
	return nil
}

// strongComponents names each vertex's strong component by one of its vertices
// (Kosaraju).
func strongComponents(g embedder.Graph, forward []bool) []int32 {
	adj := incidence(g)
	next, seen := adj.cursors(), make([]bool, g.N)
	var stack, done []int32
	for root := range int32(g.N) {
		if !seen[root] {
			seen[root], stack = true, append(stack, root)
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			if next[v] == adj.start[v+1] {
				stack, done = stack[:len(stack)-1], append(done, v)
				continue
			}
			a := adj.arcs[next[v]]
			next[v]++
			if leaves(forward, a.half) && !seen[a.head] {
				seen[a.head], stack = true, append(stack, a.head)
			}
		}
	}
	component := slices.Repeat([]int32{embedder.None}, g.N)
	for _, root := range slices.Backward(done) {
		if component[root] == embedder.None {
			component[root], stack = root, append(stack, root)
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, a := range adj.at(v) {
				if !leaves(forward, a.half) && component[a.head] == embedder.None {
					component[a.head], stack = root, append(stack, a.head)
				}
			}
		}
	}
	return component
}
