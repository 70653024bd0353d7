package embedder

import "slices"

// selection finds a large planar subgraph of a core greedily. Edges on short
// cycles go first, since in a nearly planar graph the others are the strays.
type selection struct {
	*planarizer
	core *core
	// class holds the rank of each edge; the least go first.
	class []int32
	// The graph under test, with the core's number for each of its edges.
	test Graph
	ids  []int32
	// stop is the value of work after which no more tests are made.
	stop int64
}

// smallCore is the most edges for which a maximal planar subgraph is affordable.
const smallCore = 600

// planarSubgraph returns the edges of a planar subgraph.
func (s *selection) planarSubgraph(edges []int32) []int32 {
	sub := newSubgraphs(s.core.Graph)
	// Bisection pays a whole test for each step towards an obstruction, so those
	// that are local are first removed from regions of growing size.
	for size := 64; len(edges) > smallCore && size < s.core.N/2 && s.ctx.Err() == nil; size += size * 3 / 2 {
		if s.keepWholeClasses(sub, edges) {
			break
		}
		region, count := s.regions(size)
		of := make([]int32, len(edges))
		for i, e := range edges {
			if of[i] = region[s.core.Edges[e].U]; of[i] != region[s.core.Edges[e].V] {
				of[i] = None
			}
		}
		dropped := make([]bool, len(s.core.Edges))
		for _, inside := range groups(of, count) {
			for i, at := range inside {
				inside[i], dropped[edges[at]] = edges[at], true
			}
			for _, e := range s.greedy(sub, inside) {
				dropped[e] = false
			}
		}
		edges = slices.DeleteFunc(edges, func(e int32) bool { return dropped[e] })
	}
	return s.greedy(sub, edges)
}

func (s *selection) keepWholeClasses(sub *subgraphs, edges []int32) bool { return false }

// greedy keeps each edge that leaves the graph planar, while its budget lasts.
func (s *selection) greedy(sub *subgraphs, edges []int32) []int32 {
	g := sub.graph(edges)
	s.test, s.ids = Graph{g.N, s.test.Edges[:0]}, s.ids[:0]
	s.stop = s.work + testWork*int64(g.N+len(edges))*max(20, 1<<20/int64(len(edges)+1))
	s.admit(edges, g.Edges, false)
	return s.ids
}

// admit adds what it can of some edges, and reports whether that was all of
// them. If doomed, it is known not to be. The recursion halves the edges or
// their classes.
func (s *selection) admit(ids []int32, edges []Edge, doomed bool) bool {
	if s.work > s.stop || s.ctx.Err() != nil {
		return false
	}
	if before := len(s.ids); !doomed && before+len(ids) <= max(3, 3*s.test.N-6) {
		if s.test.Edges = append(s.test.Edges, edges...); s.planar(s.test) {
			s.ids = append(s.ids, ids...)
			return true
		}
		s.test.Edges = s.test.Edges[:before]
	}
	if len(ids) > 1 {
		mid := s.divide(ids)
		s.admit(ids[mid:], edges[mid:], s.admit(ids[:mid], edges[:mid], false))
	}
	return false
}

// divide returns the border between classes nearest the middle, or the middle.
func (s *selection) divide(ids []int32) int {
	for low, high := len(ids)/2, len(ids)/2+1; low > 0; low, high = low-1, high+1 {
		if s.class[ids[low-1]] != s.class[ids[low]] {
			return low
		}
		if high < len(ids) && s.class[ids[high-1]] != s.class[ids[high]] {
			return high
		}
	}
	return len(ids) / 2
}

// regions divides the vertices into connected sets of at most the given size.
func (s *selection) regions(size int) (region []int32, count int) {
	c := s.core
	region = filled(c.N, None)
	seeds := make([]int32, c.N)
	for v := range seeds {
		seeds[v] = int32(v)
	}
	s.shuffle(seeds)
	var queue []int32
	for _, seed := range seeds {
		if region[seed] != None {
			continue
		}
		region[seed], queue = int32(count), append(queue[:0], seed)
		for i := 0; i < len(queue) && len(queue) < size; i++ {
			for _, h := range c.adj.leaving(queue[i]) {
				if w := c.Head(h); region[w] == None && len(queue) < size {
					region[w], queue = int32(count), append(queue, w)
				}
			}
		}
		count++
	}
	return region, count
}
