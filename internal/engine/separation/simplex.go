package separation

import (
	"context"
	"math"
	"slices"
	"sync"
)

const (
	unbounded = math.MaxInt64 / 4
	none      = -1
	// pivotsPerVariable is many times what real systems take.
	pivotsPerVariable = 60
	// pivotsPerLook lie between two looks at the context.
	pivotsPerLook = 32
	// Arcs are priced in blocks: the square root of their number over
	// blockDivisor, but at least leastBlock.
	blockDivisor = 8
	leastBlock   = 10
)

// arc carries flow in the dual of a System. Costs are in quarters.
type arc struct {
	from, to       int32
	cost           int64
	flow, capacity int64
	state          int64
}

// The states of an arc. Outside the tree, each is the sign of the change that
// its flow can take.
const (
	full   = -1
	inTree = 0
	empty  = 1
)

// branch is a variable's place in the spanning tree.
type branch struct {
	parent, arc, depth int32
	child, next, prev  int32
}

// simplex solves the minimum-cost flow problem that is dual to a System, with
// strongly feasible trees and block pricing. The potentials are the solution.
type simplex struct {
	arcs      []arc
	own       int // arcs beyond these lead to the artificial root
	tree      []branch
	potential []int64
	residual
}

// idle holds solvers for their memory. A drawing solves a dozen systems, and for
// a small graph fresh pages take as long as the pivots.
var idle = sync.Pool{New: func() any { return new(simplex) }}

// zeroed is make([]T, n), in the room of s if that will do.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// load states a system, in place of any earlier one.
func (x *simplex) load(s *System) {
	n := s.n
	x.arcs = slices.Grow(x.arcs[:0], len(s.limits)+len(s.tethers)+len(s.wishes)+2*int(n))
	x.tree, x.potential = zeroed(x.tree, int(n)+1), zeroed(x.potential, int(n)+1)
	far := int64(1)
	add := func(l limit, capacity int64) {
		cost := -int64(l.gap * quarters)
		far += max(cost, -cost)
		x.arcs = append(x.arcs, arc{from: l.from, to: l.to, cost: cost, capacity: capacity, state: empty})
	}
	afterOne, beforeOne := make([]bool, n), make([]bool, n)
	for _, l := range s.limits {
		add(l, unbounded)
		afterOne[l.to], beforeOne[l.from] = true, true
	}
	for v := range n {
		if v != Start && !afterOne[v] {
			add(limit{from: Start, to: v}, unbounded)
		}
		if v != End && !beforeOne[v] {
			add(limit{from: v, to: End}, unbounded)
		}
	}
	for _, l := range s.tethers {
		add(l, unbounded)
	}
	for _, w := range s.wishes {
		add(w.limit, int64(w.weight))
	}
	supply := make([]int64, n)
	supply[Start], supply[End] = 1, -1
	for _, p := range s.pulls {
		supply[p.from] += int64(p.weight)
		supply[p.to] -= int64(p.weight)
	}
	x.own = len(x.arcs)
	for v := range x.tree {
		x.tree[v] = branch{parent: none, child: none}
	}
	// The first tree hangs every variable from the root, by an arc that costs far to use.
	for v, flow := range supply {
		a := arc{from: int32(v), to: n, flow: flow, capacity: unbounded}
		if flow < 0 {
			a, x.potential[v] = arc{from: n, to: int32(v), cost: far, flow: -flow, capacity: unbounded}, -far
		}
		x.attach(int32(v), n, int32(len(x.arcs)))
		x.arcs, x.tree[v].depth = append(x.arcs, a), 1
	}
}

// slack is the reduced cost of an arc: by how much its limit is exceeded.
func (x *simplex) slack(a *arc) int64 { return a.cost + x.potential[a.to] - x.potential[a.from] }

func (x *simplex) solve(ctx context.Context) (least, greatest []float64, ok bool) {
	block := max(leastBlock, int(math.Sqrt(float64(x.own)))/blockDivisor)
	at := 0
	for pivots := range pivotsPerVariable * len(x.tree) {
		if pivots%pivotsPerLook == 0 && ctx.Err() != nil {
			break
		}
		entering, worst := none, int64(0)
		for seen := 0; seen < x.own && entering == none; {
			end := min(at+block, x.own)
			for i := at; i < end; i++ {
				if c := x.arcs[i].state * x.slack(&x.arcs[i]); c < worst {
					entering, worst = i, c
				}
			}
			seen += end - at
			at = end % x.own
		}
		if entering == none {
			return x.extreme(back), x.extreme(forward), true
		}
		if !x.pivot(int32(entering)) {
			break
		}
	}
	return nil, nil, false
}

// pivot sends flow round the cycle that an arc closes, and swaps it for the
// last arc that blocks. It fails if none does.
func (x *simplex) pivot(entering int32) bool {
	in := &x.arcs[entering]
	source, target := in.from, in.to
	if in.state == full {
		source, target = target, source
	}
	// Flow runs down the tree to source, and up from target.
	downRoom, upRoom := int64(unbounded), int64(unbounded)
	downBlock, upBlock := int32(none), int32(none)
	u, v := source, target
	for u != v {
		if x.tree[u].depth >= x.tree[v].depth {
			if r := x.room(u, false); r < downRoom {
				downRoom, downBlock = r, u
			}
			u = x.tree[u].parent
		} else {
			if r := x.room(v, true); r <= upRoom {
				upRoom, upBlock = r, v
			}
			v = x.tree[v].parent
		}
	}
	amount := min(in.capacity, downRoom, upRoom)
	if amount > unbounded/2 {
		return false
	}
	if amount > 0 {
		in.flow += in.state * amount
		x.send(source, u, -amount)
		x.send(target, u, amount)
	}
	switch amount {
	case upRoom:
		x.rehang(target, source, entering, upBlock)
	case in.capacity:
		in.state = -in.state
	default:
		x.rehang(source, target, entering, downBlock)
	}
	return true
}

// room is how much more can flow up or down the tree arc above v.
func (x *simplex) room(v int32, up bool) int64 {
	a := &x.arcs[x.tree[v].arc]
	if (a.from == v) == up {
		return a.capacity - a.flow
	}
	return a.flow
}

func (x *simplex) send(v, ancestor int32, amount int64) {
	for ; v != ancestor; v = x.tree[v].parent {
		if a := &x.arcs[x.tree[v].arc]; a.from == v {
			a.flow += amount
		} else {
			a.flow -= amount
		}
	}
}

// rehang cuts the tree above cut, and hangs that part by v from parent.
func (x *simplex) rehang(v, parent, entering, cut int32) {
	leaving := &x.arcs[x.tree[cut].arc]
	leaving.state = empty
	if leaving.flow > 0 {
		leaving.state = full
	}
	in := &x.arcs[entering]
	in.state = inTree
	shift := x.slack(in)
	if in.to == v {
		shift = -shift
	}
	for u, by := v, entering; ; {
		old := x.tree[u]
		x.detach(u)
		x.attach(u, parent, by)
		if u == cut {
			break
		}
		u, parent, by = old.parent, u, old.arc
	}
	for u := v; ; {
		b := &x.tree[u]
		b.depth = x.tree[b.parent].depth + 1
		x.potential[u] += shift
		if b.child != none {
			u = b.child
			continue
		}
		for u != v && x.tree[u].next == none {
			u = x.tree[u].parent
		}
		if u == v {
			return
		}
		u = x.tree[u].next
	}
}

func (x *simplex) attach(v, parent, by int32) {
	b, p := &x.tree[v], &x.tree[parent]
	b.parent, b.arc, b.prev, b.next = parent, by, none, p.child
	if p.child != none {
		x.tree[p.child].prev = v
	}
	p.child = v
}

func (x *simplex) detach(v int32) {
	b := x.tree[v]
	if b.prev == none {
		x.tree[b.parent].child = b.next
	} else {
		x.tree[b.prev].next = b.next
	}
	if b.next != none {
		x.tree[b.next].prev = b.prev
	}
}
