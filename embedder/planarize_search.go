package embedder

import (
	"math"
	"slices"
)

type search struct {
	router
	class []int32
	best  drawing
}

func (z *planarizer) minimize(c *core, budget int64) (*drawing, int64, error) {
	if err := z.check(c.leastCrossings()); err != nil {
		return nil, 0, err
	}
	s := &search{router: router{planarizer: z, core: c}, class: c.classify()}
	if err := s.construct(true); err != nil {
		return nil, 0, err
	}
	s.best.copyFrom(&s.drawing)
	begin := z.work
	stop := begin + budget
	hits := 0
	for run := 0; z.work < stop && s.best.crossings > c.leastCrossings() && hits < 5; run++ {
		if run > 0 {
			if err := s.construct(false); err != nil {
				return nil, 0, err
			}
		}
		before := s.best.crossings
		got := s.anneal(stop)
		if got < before || run == 0 {
			hits = 1
		} else if got == before {
			hits++
		}
	}
	s.drawing = s.best
	s.untangle()
	return &s.drawing, z.work - begin, z.check(s.crossings)
}

func (s *search) anneal(stop int64) int64 {
	low := s.crossings
	moves := 60 * s.N
	hot, cold, edgy, slack := 0.15, 0.05, 50, int64(1)
	begin := s.work
	for i := 0; i < moves && s.work < stop; i++ {
		t := math.Max(float64(i)/float64(moves), float64(s.work-begin)/float64(stop-begin))
		if s.below(100) < edgy {
			for range 8 {
				if e := int32(s.below(len(s.Edges))); s.crossingAhead(s.start[e]) {
					s.reinsertEdge(e)
					break
				}
			}
		} else {
			s.reinsertStar(int32(s.below(s.N)), hot+(cold-hot)*t, slack)
		}
		if s.crossings < low {
			if low = s.crossings; low < s.best.crossings {
				s.best.copyFrom(&s.drawing)
			}
		}
	}
	return low
}

func (s *search) construct(first bool) error {
	order := make([]int32, len(s.Edges))
	for e := range order {
		order[e] = int32(e)
	}
	if !first {
		s.shuffle(order)
	}
	if first {
		slices.SortStableFunc(order, func(a, b int32) int { return int(s.class[a] - s.class[b]) })
	}
	var kept []int32
	if !first {
		kept = []int32{order[0]}
	} else {
		sel := selection{planarizer: s.planarizer, core: s.core, class: s.class}
		kept = sel.planarSubgraph(slices.Clone(order))
	}
	sub := Graph{N: s.N}
	sets := newUnionFind(s.N)
	for _, e := range kept {
		sets.union(s.Edges[e].U, s.Edges[e].V)
	}
	largest := int32(slices.Index(sets, slices.Min(sets)))
	kept = slices.DeleteFunc(kept, func(e int32) bool { return sets.find(s.Edges[e].U) != largest })
	for _, e := range kept {
		sub.Edges = append(sub.Edges, s.Edges[e])
	}
	s.planar(sub)
	s.reset(s.core, s.lr.embedding(sub), kept)
	missing := slices.DeleteFunc(order, func(e int32) bool {
		return s.start[e] != None || s.at[s.Edges[e].U] == None || s.at[s.Edges[e].V] == None || s.insertEdge(e, 0)
	})
	for _, e := range missing {
		s.insertEdge(e, anyDistance)
		if err := s.check(s.crossings); err != nil {
			return err
		}
	}
	var queue []int32
	for v, h := range s.at {
		if h != None {
			queue = append(queue, int32(v))
		}
	}
	for i := 0; len(queue) < s.N; i++ {
		for _, h := range s.adj.leaving(queue[i]) {
			if v := s.Head(h); s.at[v] == None {
				for within := int64(0); !s.findPlaces(v, within); {
					within = 4*within + 3
				}
				s.insertStar(0)
				queue = append(queue, v)
				if err := s.check(s.crossings); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// untangle reroutes edges until none crosses an edge with which it shares an
// end. Of two such edges, one always has a shorter route along the other.
func (s *search) untangle() {
	for again := true; again; {
		again = false
		for e, ends := range s.Edges {
			for h := s.start[e]; s.crossingAhead(h); h = s.straight(h) {
				f := s.darts[s.darts[h].next].edge
				if o := s.Edges[f]; o.U == ends.U || o.U == ends.V || o.V == ends.U || o.V == ends.V {
					s.reinsertEdge(int32(e))
					s.reinsertEdge(f)
					again = true
					break
				}
			}
		}
	}
}
