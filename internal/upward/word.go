package upward

import (
	"math/rand/v2"
	"slices"
)

// swap is the id of an event in which two neighbouring wires cross.
const swap = -1

// event replaces in wires of the frontier, from position at on, by out wires.
// Its id is a vertex, a cluster's top or bottom, a row mark, or swap.
type event struct{ id, at, in, out int32 }

// Word tells a drawing from top to bottom, as a line sweeping down would see
// it: a frontier of wires, which are edges and cluster borders, and the events
// that change it. Every sequence of events is a drawing with monotone edges,
// so a search over words need not check that its moves are feasible.
type Word struct {
	p      *Problem
	events []event
	// wires holds each vertex's wires by role, from its Problem.first on.
	wires [2][]int32
	// inRows is set while wires may cross only between rows.
	inRows bool
}

// mayCross reports whether a new crossing may come just before time t.
func (w *Word) mayCross(t int) bool {
	return !w.inRows || t == len(w.events) || !w.p.isVertex(w.events[t].id)
}

// DoubleRows adds an empty row above each row, and one below the last.
func (w *Word) DoubleRows() {
	mark := event{id: w.p.rowMark()}
	events := make([]event, 0, 2*len(w.events))
	for _, ev := range w.events {
		if ev.id == mark.id {
			events = append(events, mark)
		}
		events = append(events, ev)
	}
	events = append(events, mark)
	w.events = events
}

func newWord(p *Problem) *Word {
	return &Word{p: p, wires: [2][]int32{make([]int32, len(p.incident)), make([]int32, len(p.incident))}}
}

// Clone returns a copy that can be changed on its own.
func (w *Word) Clone() *Word {
	c := newWord(w.p)
	c.set(w)
	return c
}

// For returns a copy for a problem that differs only in prices and places.
func (w *Word) For(p *Problem) *Word {
	c := w.Clone()
	c.p = p
	return c
}

func (w *Word) set(from *Word) {
	w.events = append(w.events[:0], from.events...)
	copy(w.wires[Out], from.wires[Out])
	copy(w.wires[In], from.wires[In])
}

func (w *Word) wiresOf(ev event, role Role) []int32 {
	from, count := w.p.first[ev.id], ev.out
	if role == In {
		count = ev.in
	}
	return w.wires[role][from : from+count]
}

// addWire gives the event at time t one more wire, after k of the same role.
func (w *Word) addWire(t int, role Role, k, wire int32) {
	ev := &w.events[t]
	if role == In {
		ev.in++
	} else {
		ev.out++
	}
	list := w.wiresOf(*ev, role)
	copy(list[k+1:], list[k:])
	list[k] = wire
}

// advance moves the frontier past an event: down for role Out, up for In.
func (w *Word) advance(frontier []int32, ev event, role Role) []int32 {
	if ev.id == swap {
		frontier[ev.at], frontier[ev.at+1] = frontier[ev.at+1], frontier[ev.at]
		return frontier
	}
	if role == Out {
		frontier = splice(frontier, ev.at, ev.in, ev.out)
	} else {
		frontier = splice(frontier, ev.at, ev.out, ev.in)
	}
	copy(frontier[ev.at:], w.wiresOf(ev, role))
	return frontier
}

// Tally is what a word costs.
type Tally struct {
	Crossings, Backward int
	// Cost is the sum of all prices, those of borders included.
	Cost int64
}

// Tally counts crossings between edges and edges that run against their wish.
func (w *Word) Tally() Tally {
	var t Tally
	var frontier []int32
	for _, ev := range w.events {
		if ev.id == swap {
			toll := max(w.p.toll(frontier[ev.at]), w.p.toll(frontier[ev.at+1]))
			t.Cost += int64(toll)
			if toll == CrossingCost {
				t.Crossings++
			}
		} else if ev.id < w.p.vertices() {
			for _, e := range w.wiresOf(ev, Out) {
				if edge := &w.p.Edges[e]; edge.To == ev.id && edge.Against > 0 {
					t.Backward++
					t.Cost += int64(edge.Against)
				}
			}
		}
		frontier = w.advance(frontier, ev, Out)
	}
	return t
}

// remove takes the marked edges out, and returns what they cost.
func (w *Word) remove(gone []bool) (saved int64) {
	var frontier, holes []int32 // holes are the positions of marked wires
	marked := func(wire int32) bool { return int(wire) < len(gone) && gone[wire] }
	kept := w.events[:0]
	for _, ev := range w.events {
		left, touched := 0, 0
		for _, h := range holes {
			if h < ev.at {
				left++
			} else if h < ev.at+ev.in {
				touched++
			}
		}
		frontier = w.advance(frontier, ev, Out)
		holes = slices.Delete(holes, left, left+touched)
		for i := left; i < len(holes); i++ {
			holes[i] += ev.out - ev.in
		}
		born := 0
		for i := ev.at; i < ev.at+ev.out; i++ {
			if marked(frontier[i]) {
				holes = slices.Insert(holes, left+born, i)
				born++
				if ev.id == w.p.Edges[frontier[i]].To {
					saved += int64(w.p.Edges[frontier[i]].Against)
				}
			}
		}
		if ev.id == swap && born > 0 {
			saved += int64(max(w.p.toll(frontier[ev.at]), w.p.toll(frontier[ev.at+1])))
			continue
		}
		if born+touched > 0 {
			ev.in = int32(len(slices.DeleteFunc(w.wiresOf(ev, In), marked)))
			ev.out = int32(len(slices.DeleteFunc(w.wiresOf(ev, Out), marked)))
		}
		ev.at -= int32(left)
		kept = append(kept, ev)
	}
	w.events = kept
	return saved
}

func (w *Word) timeOf(id int32) int {
	return slices.IndexFunc(w.events, func(ev event) bool { return ev.id == id })
}

// gap is the room between two wires of the frontier. Sinks that hang in it
// split it into faces; left and right name the outermost two, each by the arc
// that has the face's top angle on its right.
type gap struct {
	left, right int32
	hanging     sinks
}

// Graph returns the drawing that w tells.
func (w *Word) Graph() *Graph {
	g := new(Graph)
	w.build(g, nil)
	return g
}

// build overwrites g; its nodes come in the order of the events. A source goes
// right of the sinks in its gap, or to either side if random is set.
func (w *Word) build(g *Graph, random *rand.Rand) {
	g.reset()
	frontier := make([]int32, 0, 64)
	gaps := append(make([]gap, 0, 64), gap{None, None, noSinks})
	for _, ev := range w.events {
		if ev.id == w.p.rowMark() {
			continue
		}
		n := w.addNode(g, ev.id)
		left, right := gaps[ev.at], gaps[ev.at+ev.in]
		for i := ev.at; i < ev.at+ev.in; i++ {
			g.addIn(n, frontier[i])
			if i > ev.at {
				g.settle(gaps[i].hanging, n)
			}
		}
		if ev.in == 0 {
			left, right = g.hangSource(n, left, random != nil && random.Uint32()&1 == 0)
		}
		var edges []int32
		if ev.id == swap {
			edges = []int32{g.Arcs[frontier[ev.at+1]].Edge, g.Arcs[frontier[ev.at]].Edge}
		} else {
			edges = w.wiresOf(ev, Out)
		}
		frontier, gaps = splice(frontier, ev.at, ev.in, ev.out), splice(gaps, ev.at, ev.in, ev.out)
		a := int32(None)
		for i, e := range edges {
			a = g.addOut(n, e, a)
			frontier[int(ev.at)+i], gaps[int(ev.at)+i+1] = a, gap{a, a, noSinks}
		}
		gaps[ev.at], gaps[ev.at+ev.out] = left, right
		if ev.out == 0 {
			gaps[ev.at] = gap{left.left, right.right, g.join(g.join(left.hanging, sinks{n, n}), right.hanging)}
		}
	}
	g.settle(gaps[0].hanging, Bottom)
}

// hangSource ties n to the top of the first or last face of a gap, and returns
// the gaps on its two sides.
func (g *Graph) hangSource(n int32, in gap, first bool) (left, right gap) {
	angle := in.right
	if first {
		angle = in.left
	}
	top := Top
	if angle != None {
		top = g.Arcs[angle].Tail
	}
	ghost := g.addOut(top, Ghost, angle)
	g.addIn(n, ghost)
	if first && in.hanging.first != None {
		return gap{angle, angle, noSinks}, gap{ghost, in.right, in.hanging}
	}
	return in, gap{ghost, ghost, noSinks}
}

func (w *Word) addNode(g *Graph, id int32) int32 {
	switch beyond := id - w.p.vertices(); {
	case id == swap:
		return g.addNode(Crossing, None)
	case beyond < 0:
		return g.addNode(Vertex, id)
	default:
		return g.addNode(ClusterTop+Kind(beyond%2), beyond/2)
	}
}
