package embedder

import "slices"

// adjacency lists the half-edges that leave each vertex, in increasing order.
type adjacency struct {
	start, halves []int32
}

func newAdjacency(g Graph) adjacency {
	a := adjacency{make([]int32, g.N+1), make([]int32, 2*len(g.Edges))}
	for _, e := range g.Edges {
		a.start[e.U]++
		a.start[e.V]++
	}
	for v := range g.N {
		a.start[v+1] += a.start[v]
	}
	for h := int32(len(a.halves)) - 1; h >= 0; h-- {
		v := g.Tail(h)
		a.start[v]--
		a.halves[a.start[v]] = h
	}
	return a
}

func (a adjacency) leaving(v int32) []int32 { return a.halves[a.start[v]:a.start[v+1]] }

// breadthFirst appends the component of root to order. It sets via[v] to the
// half-edge that reached v, and takes any vertex with via[v] == unseen as new.
func (a adjacency) breadthFirst(g Graph, root int32, via, order []int32) []int32 {
	via[root] = None
	i := len(order)
	for order = append(order, root); i < len(order); i++ {
		for _, h := range a.leaving(order[i]) {
			if w := g.Head(h); via[w] == unseen {
				via[w] = h
				order = append(order, w)
			}
		}
	}
	return order
}

const unseen = -2

// only returns all vertices of g with the given edges, numbered as listed.
func (g Graph) only(edges []int32) Graph {
	sub := Graph{g.N, make([]Edge, len(edges))}
	for i, e := range edges {
		sub.Edges[i] = g.Edges[e]
	}
	return sub
}

// filled returns n copies of x.
func filled(n int, x int32) []int32 { return refilled(nil, n, x) }

// refilled is filled in the memory of s, if that is large enough.
func refilled(s []int32, n int, x int32) []int32 {
	s = resized(s, n)
	for i := range s {
		s[i] = x
	}
	return s
}

// resized returns n elements of any value, in the memory of s if they fit.
func resized[T any](s []T, n int) []T {
	if cap(s) >= n {
		return s[:n]
	}
	return make([]T, n, max(n, 2*cap(s)))
}

// push is append for a stack that may grow as large as the graph. Growing in
// append's small steps would copy it five times over.
func push[T any](stack []T, x T) []T {
	if len(stack) == cap(stack) {
		stack = slices.Grow(stack, 3*len(stack)+16)
	}
	return append(stack, x)
}

// unionFind holds disjoint sets. A root stores minus the size of its set.
type unionFind []int32

func newUnionFind(n int) unionFind { return filled(n, -1) }

func (s unionFind) find(x int32) int32 {
	for s[x] >= 0 {
		if up := s[s[x]]; up >= 0 {
			s[x] = up
		}
		x = s[x]
	}
	return x
}

// union joins the sets of x and y, and reports whether they were apart.
func (s unionFind) union(x, y int32) bool {
	x, y = s.find(x), s.find(y)
	if x == y {
		return false
	}
	if s[x] > s[y] {
		x, y = y, x
	}
	s[x] += s[y]
	s[y] = x
	return true
}
