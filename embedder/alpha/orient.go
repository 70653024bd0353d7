package alpha

import (
	"fmt"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// InfeasibleError proves that a graph has no α-orientation.
type InfeasibleError struct {
	// Vertices is a set whose outdegrees cannot add up to Demand. If Edges is
	// the larger, it counts the edges with both ends in the set. Otherwise the
	// set is the whole graph, and Edges counts all edges.
	Vertices      []int32
	Edges, Demand int
}

func (e *InfeasibleError) Error() string {
	return fmt.Sprintf("alpha: in a set of %d vertices, the edges number %d but the outdegrees add up to %d",
		len(e.Vertices), e.Edges, e.Demand)
}

// Orient returns an α-orientation of g, or an [*InfeasibleError]. It is a
// maximum flow with unit capacities, and takes O(n + m^1.5) time.
func Orient(g embedder.Graph, alpha []int32) ([]bool, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if len(alpha) != g.N {
		return nil, fmt.Errorf("alpha: %d outdegrees for %d vertices", len(alpha), g.N)
	}
	f := flow{adjacency: incidence(g), forward: make([]bool, len(g.Edges)), excess: make([]int32, g.N)}
	demand := 0
	for v, a := range alpha {
		if a < 0 {
			return nil, fmt.Errorf("alpha: vertex %d has the negative outdegree %d", v, a)
		}
		demand += int(a)
		f.excess[v] = -a
	}
	if demand != len(g.Edges) {
		return nil, &InfeasibleError{ints.Identity(g.N), len(g.Edges), demand}
	}
	f.greedy()
	f.level, f.next = make([]int32, g.N), make([]int32, g.N)
	for phase := 0; f.measure(); phase++ {
		if f.cutOff() != embedder.None {
			return nil, f.stuck(alpha)
		}
		// Pushing is much faster on meshes; Dinic's phases give the bound.
		if phase*phase*pushPhaseCost < len(g.Edges) {
			f.push()
		} else {
			f.block()
		}
	}
	return f.forward, nil
}

// pushPhaseCost leaves graphs of m edges sqrt(m/pushPhaseCost) phases of pushing.
const pushPhaseCost = 16

// flow mends an orientation. Reversing a directed path moves one unit of
// outdegree from its first vertex to its last.
type flow struct {
	adjacency
	forward []bool
	excess  []int32 // outdegree minus α
	level   []int32 // distance to the nearest vertex that lacks outdegree, or None
	next    []int32
	queue   []int32
}

// greedy orients every edge, taking forced steps first. It solves forests
// outright, and leaves little to the flow on most planar graphs.
func (f *flow) greedy() {
	n := int32(len(f.excess))
	done := make([]bool, len(f.forward))
	open := make([]int32, n)
	var forced []int32
	note := func(v int32) {
		if open[v] > 0 && (f.excess[v] == 0 || f.excess[v] == -open[v]) {
			forced = append(forced, v)
		}
	}
	direct := func(h, tail, head int32) {
		done[h>>1], f.forward[h>>1] = true, h&1 == 0
		f.excess[tail]++
		open[tail]--
		open[head]--
	}
	settled := make([]bool, n)
	settle := func(v int32) {
		if settled[v] {
			return
		}
		settled[v] = true
		for _, a := range f.at(v) {
			switch w := a.head; {
			case done[a.half>>1]:
				continue
			case f.excess[v] < 0:
				direct(a.half, v, w)
			default:
				direct(a.half^1, w, v)
			}
			note(a.head)
		}
	}
	for v := range n {
		open[v] = f.start[v+1] - f.start[v]
		note(v)
	}
	for v := range n {
		for len(forced) > 0 {
			w := forced[len(forced)-1]
			forced = forced[:len(forced)-1]
			settle(w)
		}
		settle(v)
	}
}

// measure sets the levels, and reports whether any vertex lacks outdegree.
func (f *flow) measure() bool {
	f.queue = f.queue[:0]
	for v, x := range f.excess {
		f.level[v] = embedder.None
		if x < 0 {
			f.level[v] = 0
			f.queue = append(f.queue, int32(v))
		}
	}
	for i := 0; i < len(f.queue); i++ {
		v := f.queue[i]
		for _, a := range f.at(v) {
			if !leaves(f.forward, a.half) && f.level[a.head] == embedder.None {
				f.level[a.head] = f.level[v] + 1
				f.queue = append(f.queue, a.head)
			}
		}
	}
	return len(f.queue) > 0
}

// cutOff returns a vertex whose excess has nowhere to go, or None.
func (f *flow) cutOff() int32 {
	for v, x := range f.excess {
		if x > 0 && f.level[v] == embedder.None {
			return int32(v)
		}
	}
	return embedder.None
}

// push moves excess down the levels edge by edge, and raises a vertex that has
// no way down (Goldberg and Tarjan), for a linear amount of work.
func (f *flow) push() {
	copy(f.next, f.start)
	var now, later []int32
	for _, v := range slices.Backward(f.queue) {
		if f.excess[v] > 0 {
			now = append(now, v)
		}
	}
	for work := len(f.arcs); len(now) > 0 && work > 0; now, later = later, now[:0] {
		for _, v := range now {
			for f.excess[v] > 0 && work > 0 {
				work--
				if f.next[v] == f.start[v+1] {
					work -= len(f.at(v))
					if !f.raise(v) {
						return
					}
				}
				a := f.arcs[f.next[v]]
				f.next[v]++
				if f.level[a.head] != f.level[v]-1 || f.level[v] == 0 || !leaves(f.forward, a.half) {
					continue
				}
				f.forward[a.half>>1] = !f.forward[a.half>>1]
				f.excess[v]--
				if f.excess[a.head]++; f.excess[a.head] == 1 {
					later = append(later, a.head)
				}
			}
		}
	}
}

// raise lifts v just above its lowest successor, if it has one with a level.
func (f *flow) raise(v int32) bool {
	lowest := uint32(math.MaxUint32) // None
	for _, a := range f.at(v) {
		if leaves(f.forward, a.half) {
			lowest = min(lowest, uint32(f.level[a.head]))
		}
	}
	f.level[v], f.next[v] = int32(lowest)+1, f.start[v]
	return lowest != math.MaxUint32
}

// block reverses paths that descend the levels until none is left: a phase of
// Dinic's algorithm that also serves the vertices beyond the nearest.
func (f *flow) block() {
	copy(f.next, f.start)
	var path []arc // each with its tail in place of its head
	for _, source := range f.queue {
		for v := source; f.excess[source] > 0; {
			switch {
			case f.excess[v] < 0:
				for _, a := range path {
					f.forward[a.half>>1] = !f.forward[a.half>>1]
				}
				f.excess[source]--
				f.excess[v]++
				v, path = source, path[:0]
				continue
			case f.next[v] < f.start[v+1] && f.level[v] > 0:
				a := f.arcs[f.next[v]]
				f.next[v]++
				if leaves(f.forward, a.half) && f.level[a.head] == f.level[v]-1 {
					v, path = a.head, append(path, arc{a.half, v})
				}
				continue
			}
			if len(path) == 0 {
				break
			}
			v, path = path[len(path)-1].head, path[:len(path)-1]
		}
	}
}

// stuck returns the vertices that one with too many outgoing edges can reach:
// no edge leaves them, and none of them lacks outdegree.
func (f *flow) stuck(alpha []int32) *InfeasibleError {
	err := &InfeasibleError{Vertices: []int32{f.cutOff()}}
	seen := make([]bool, len(alpha))
	seen[err.Vertices[0]] = true
	for i := 0; i < len(err.Vertices); i++ {
		v := err.Vertices[i]
		err.Demand += int(alpha[v])
		err.Edges += int(alpha[v] + f.excess[v])
		for _, a := range f.at(v) {
			if leaves(f.forward, a.half) && !seen[a.head] {
				seen[a.head] = true
				err.Vertices = append(err.Vertices, a.head)
			}
		}
	}
	return err
}
