package twocurve

import (
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// A sequencer lists edges in the order in which they reach the outer curve.
// The planarity test orders the core, which is what remains when leaves are
// pruned for as long as there are any. The trees that hang from the core are
// ordered so that few edges pass behind other vertices.
type sequencer struct {
	g embedder.Graph
	// half[start[v]:start[v+1]] leave v, without later parallel edges.
	start, half []int32
	// twin chains each edge to the next one parallel to it.
	twin          []int32
	outside, core []bool
	// parts holds the components that have an edge.
	parts [][]int32
	// Outside the core: the half-edge from the parent, and the subtree's size.
	down, size []int32
	// local is scratch space for the vertices of one component.
	local []int32
	edges []int32
}

func newSequencer(g embedder.Graph, outside []bool) (*sequencer, error) {
	side, err := embedder.Bipartition(g)
	if err != nil {
		return nil, err
	}
	if outside != nil && len(outside) != g.N {
		return nil, fmt.Errorf("twocurve: %d sides given for %d vertices", len(outside), g.N)
	}
	s := &sequencer{g: g, outside: side, down: filled(g.N, none), size: make([]int32, g.N), local: make([]int32, g.N)}
	s.listNeighbours()
	s.prune()
	s.parts = s.components()
	for _, part := range s.parts {
		out := 0
		for _, v := range part {
			if side[v] {
				out++
			}
		}
		if outside == nil && 2*out <= len(part) || outside != nil && outside[part[0]] {
			s.swapSides(part)
		}
	}
	return s, nil
}

func (s *sequencer) swapSides(part []int32) {
	for _, v := range part {
		s.outside[v] = !s.outside[v]
	}
}

func (s *sequencer) listNeighbours() {
	g := s.g
	first, next := filled(g.N, none), make([]int32, 2*len(g.Edges))
	for h := int32(len(next)) - 1; h >= 0; h-- {
		next[h], first[g.Tail(h)] = first[g.Tail(h)], h
	}
	s.start, s.twin = make([]int32, g.N+1), filled(len(g.Edges), none)
	last := filled(g.N, none)
	for v := range int32(g.N) {
		for h := first[v]; h != none; h = next[h] {
			w := g.Head(h)
			if last[w] != none && g.Tail(last[w]) == v {
				s.twin[last[w]>>1] = h >> 1
			} else {
				s.half = append(s.half, h)
			}
			last[w] = h
		}
		s.start[v+1] = int32(len(s.half))
	}
}

func (s *sequencer) leaving(v int32) []int32 { return s.half[s.start[v]:s.start[v+1]] }

func (s *sequencer) prune() {
	s.core = make([]bool, s.g.N)
	degree := make([]int32, s.g.N)
	var leaves []int32
	for v := range int32(s.g.N) {
		degree[v] = int32(len(s.leaving(v)))
		if s.core[v] = degree[v] > 1; !s.core[v] {
			leaves = append(leaves, v)
		}
	}
	for i := 0; i < len(leaves); i++ {
		for _, h := range s.leaving(leaves[i]) {
			w := s.g.Head(h)
			if degree[w]--; s.core[w] && degree[w] == 1 {
				s.core[w] = false
				leaves = append(leaves, w)
			}
		}
	}
}

// components lists those with an edge, each breadth first from its least vertex.
func (s *sequencer) components() [][]int32 {
	var parts [][]int32
	order, seen := make([]int32, 0, s.g.N), make([]bool, s.g.N)
	for root := range int32(s.g.N) {
		if seen[root] || len(s.leaving(root)) == 0 {
			continue
		}
		from := len(order)
		order, seen[root] = append(order, root), true
		for i := from; i < len(order); i++ {
			for _, h := range s.leaving(order[i]) {
				if w := s.g.Head(h); !seen[w] {
					order, seen[w] = append(order, w), true
				}
			}
		}
		parts = append(parts, order[from:])
	}
	return parts
}

func (s *sequencer) hasCycle(part []int32) bool {
	return slices.ContainsFunc(part, func(v int32) bool { return s.core[v] })
}

// hang directs the trees away from the roots, and returns the first of the
// deepest vertices.
func (s *sequencer) hang(roots ...int32) int32 {
	order := slices.Clone(roots)
	for _, v := range roots {
		s.down[v], s.local[v] = none, 0
	}
	deepest, depth := roots[0], s.local
	for i := 0; i < len(order); i++ {
		v := order[i]
		s.size[v] = 1
		if depth[v] > depth[deepest] {
			deepest = v
		}
		for _, h := range s.leaving(v) {
			if w := s.g.Head(h); h^1 != s.down[v] && !s.core[w] {
				s.down[w], depth[w] = h, depth[v]+1
				order = append(order, w)
			}
		}
	}
	for _, v := range slices.Backward(order[len(roots):]) {
		s.size[s.g.Tail(s.down[v])] += s.size[v]
	}
	return deepest
}

// addTree starts at an end of a longest path, so a caterpillar needs no edge
// behind any vertex.
func (s *sequencer) addTree(part []int32) {
	end := s.hang(part[0])
	root := min(end, s.hang(end))
	s.hang(root)
	s.addSubtree(root)
}

// children returns the half-edges from v into its subtrees: those to leaves,
// and the others with the largest subtree last.
func (s *sequencer) children(v int32) (leaves, others []int32) {
	for _, h := range s.leaving(v) {
		switch w := s.g.Head(h); {
		case s.down[w] != h:
		case s.size[w] == 1:
			leaves = append(leaves, h)
		default:
			others = append(others, h)
			if n := len(others); n > 1 && s.size[s.g.Head(others[n-2])] > s.size[w] {
				others[n-2], others[n-1] = h, others[n-2]
			}
		}
	}
	return leaves, others
}

// addSubtree lists the edges below root, except those to the leaves of a core
// vertex.
func (s *sequencer) addSubtree(root int32) {
	stack := []int32{root}
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.outside[v] && s.down[v] != none {
			s.edges = append(s.edges, s.down[v]>>1)
		}
		leaves, others := s.children(v)
		if !s.core[v] {
			s.addEdges(leaves)
		}
		for _, h := range slices.Backward(others) {
			if s.outside[v] {
				s.edges = append(s.edges, h>>1)
			}
			stack = append(stack, s.g.Head(h))
		}
	}
}

func (s *sequencer) addEdges(halves []int32) {
	for _, h := range halves {
		s.edges = append(s.edges, h>>1)
	}
}

// ends returns the outer and the inner end of e.
func (s *sequencer) ends(e int32) (outer, inner int32) {
	if edge := s.g.Edges[e]; !s.outside[edge.U] {
		return edge.V, edge.U
	}
	return s.g.Edges[e].U, s.g.Edges[e].V
}

func (s *sequencer) orders() *Orders {
	o := &Orders{Edges: make([]int32, 0, len(s.g.Edges))}
	listed := make([]bool, s.g.N)
	for _, e := range s.edges {
		outer, inner := s.ends(e)
		if !listed[outer] {
			o.Outer = append(o.Outer, outer)
		}
		if !listed[inner] {
			o.Inner = append(o.Inner, inner)
		}
		listed[outer], listed[inner] = true, true
		for ; e != none; e = s.twin[e] {
			o.Edges = append(o.Edges, e)
		}
	}
	for v, done := range listed {
		if !done {
			o.Outer = append(o.Outer, int32(v))
		}
	}
	return o
}
