package alpha

import (
	"iter"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// All returns an iterator over the orientations of g with the same outdegrees
// as start, beginning with start. Each comes once, in a slice of its own, after
// linear time; the iterator needs linear memory.
func All(g embedder.Graph, start []bool) (iter.Seq[[]bool], error) {
	if err := checkOrientation(g, start); err != nil {
		return nil, err
	}
	adj, start := incidence(g), slices.Clone(start)
	return func(yield func([]bool) bool) {
		s := search{
			g: g, adjacency: adj, forward: slices.Clone(start), pinned: make([]bool, len(start)),
			state: make([]uint8, g.N), next: make([]int32, g.N), via: make([]int32, g.N),
		}
		for yield(slices.Clone(s.forward)) {
			s.pinCycles()
			if !s.advance() {
				return
			}
		}
	}, nil
}

// search walks a binary tree of choices. Each choice is an edge on a directed
// cycle of unpinned edges: it is pinned first as it is, then reversed.
type search struct {
	g embedder.Graph
	adjacency
	forward, pinned []bool
	choices         []choice

	state            []uint8
	next, via, stack []int32
}

type choice struct {
	edge     int32
	reversed bool
}

// The states of a vertex in a search.
const (
	unseen = iota
	active
	finished
)

func (s *search) free(h int32) bool { return leaves(s.forward, h) && !s.pinned[h>>1] }

// pinCycles pins the back edges of a depth-first search. The rest is acyclic,
// so the pinned edges then determine the orientation.
func (s *search) pinCycles() {
	clear(s.state)
	copy(s.next, s.start)
	for root := range int32(s.g.N) {
		if s.state[root] != unseen {
			continue
		}
		s.stack = append(s.stack[:0], root)
		for len(s.stack) > 0 {
			v := s.stack[len(s.stack)-1]
			s.state[v] = active
			if s.next[v] == s.start[v+1] {
				s.state[v], s.stack = finished, s.stack[:len(s.stack)-1]
				continue
			}
			a := s.arcs[s.next[v]]
			s.next[v]++
			switch {
			case !s.free(a.half):
			case s.state[a.head] == unseen:
				s.stack = append(s.stack, a.head)
			case s.state[a.head] == active:
				s.pinned[a.half>>1] = true
				s.choices = append(s.choices, choice{edge: a.half >> 1})
			}
		}
	}
}

// advance takes the second branch of the last choice that still has one.
func (s *search) advance() bool {
	for ; len(s.choices) > 0; s.choices = s.choices[:len(s.choices)-1] {
		c := &s.choices[len(s.choices)-1]
		if !c.reversed {
			c.reversed = true
			s.reverseCycleThrough(along(s.forward, c.edge))
			return true
		}
		s.pinned[c.edge] = false
	}
	return false
}

// reverseCycleThrough relies on a cycle being there: some orientation agrees
// with this one on the earlier choices and differs on h.
func (s *search) reverseCycleThrough(h int32) {
	from, to := s.g.Head(h), s.g.Tail(h)
	clear(s.state)
	s.state[from], s.stack = finished, append(s.stack[:0], from)
	for i := 0; s.state[to] == unseen; i++ {
		for _, a := range s.at(s.stack[i]) {
			if s.free(a.half) && s.state[a.head] == unseen {
				s.state[a.head], s.via[a.head] = finished, a.half
				s.stack = append(s.stack, a.head)
			}
		}
	}
	for v := to; v != from; v = s.g.Tail(s.via[v]) {
		s.forward[s.via[v]>>1] = !s.forward[s.via[v]>>1]
	}
	s.forward[h>>1] = !s.forward[h>>1]
}
