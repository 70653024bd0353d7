package route

import (
	"cmp"
	"math"
	"slices"
)

// A rail is the wires that lie on one line and must move as one.
type rail struct {
	rect
	half float64
	// at is its coordinate across its length, which may lie from least to most.
	at, least, most float64
	fixed           bool
	// stub marks a rail that ends at a side, which reaches from homeLo to homeHi.
	stub           bool
	homeLo, homeHi float64
	// arms tells whether routes turn off it toward lower coordinates, and toward higher.
	arms [2]bool
	// nodes holds those at which it ends.
	nodes []int32
	// sides holds what lies before it, and after it.
	sides [2][]neighbour
}

// A neighbour is something that a rail keeps its distance from.
type neighbour struct {
	at            *float64
	least, wanted float64
	// mate marks a rail that ends at the same node.
	mate bool
}

// spread moves the lines of free edges to the middle of their room, and evenly apart.
// No line passes another, so no crossing is made or lost.
func (r *router) spread() {
	const mostSweeps, leastSweeps, settled = 60, 4, 0.05
	for axis := 0; axis < 2 && r.ctx.Err() == nil; axis++ {
		rails := r.rails(axis)
		pairs := 1
		for i := range rails {
			if !rails[i].fixed {
				r.findNeighbours(rails, &rails[i], axis)
				pairs += len(rails[i].sides[0]) + len(rails[i].sides[1])
			}
		}
		sweeps := max(leastSweeps, min(totalWork/pairs, mostSweeps))
		for moved := math.Inf(1); moved > settled && sweeps > 0; sweeps-- {
			moved = 0
			for i := range rails {
				moved = max(moved, rails[i].relax())
			}
		}
		r.follow(rails, axis)
	}
}

// sway is how far a rail may move at one time. Two that are out of each other's sight cannot meet.
const sway, railSight = 48, 2*48 + nodeClearance

// rails gathers the wires that run along an axis, in the order of their coordinates.
func (r *router) rails(axis int) (rails []rail) {
	var wires []*item
	for _, state := range r.edges {
		for _, it := range state.wires {
			if int(it.axis) == axis {
				wires = append(wires, it)
			}
		}
	}
	slices.SortFunc(wires, func(a, b *item) int {
		return cmp.Or(cmp.Compare(a.lo[1-axis], b.lo[1-axis]), cmp.Compare(a.lo[axis], b.lo[axis]))
	})
	for _, it := range wires {
		at := it.lo[1-axis]
		if n := len(rails); n == 0 || rails[n-1].at != at || it.lo[axis] > rails[n-1].hi[axis] {
			rails = append(rails, rail{rect: it.rect, at: at, least: at - sway, most: at + sway, homeLo: math.Inf(-1), homeHi: math.Inf(1)})
		}
		last := &rails[len(rails)-1]
		last.rect, last.half, it.rail = last.union(it.rect), max(last.half, it.half), int32(len(rails)-1)
	}
	for e, state := range r.edges {
		for i, it := range state.wires {
			switch {
			case int(it.axis) != axis:
			case !state.free, state.forced, len(state.labels) > 0:
				rails[it.rail].fixed = true
			default:
				r.tie(&rails[it.rail], int32(e), i, axis)
			}
		}
	}
	return rails
}

// tie tells a rail what wire i of an edge is joined to.
func (r *router) tie(rl *rail, e int32, i, axis int) {
	route := r.edges[e].route
	centred := 0
	for end, fromEnd := range [2]int{i, len(route) - 2 - i} {
		if fromEnd > 0 {
			beyond := route.at(end, fromEnd-1)[1-axis]
			side := 0
			if beyond > rl.at {
				side = 1
			}
			rl.arms[side] = true
			if fromEnd == 1 {
				t := r.terminal(e, end)
				rl.sides[side] = append(rl.sides[side], neighbour{at: &beyond, least: t.arrow + 1, wanted: t.stub})
			} else if math.Abs(beyond-rl.at) > railSight {
				rl.sides[side] = append(rl.sides[side], neighbour{at: &beyond, wanted: pitch})
			}
			continue
		}
		t := r.terminal(e, end)
		g := t.gateOf(route.at(end, 0), route.at(end, 1))
		if g == nil || g.rigid || r.isLoop(r.s.Edges[e]) {
			rl.fixed = true
			continue
		}
		rl.stub, rl.nodes = true, append(rl.nodes, t.node)
		rl.least, rl.most = max(rl.least, g.lo), min(rl.most, g.hi)
		rl.homeLo, rl.homeHi = max(rl.homeLo, 2*g.ideal-g.hi-sideInset), min(rl.homeHi, 2*g.ideal-g.lo+sideInset)
		if math.Abs(g.ideal-rl.at) <= rounding {
			centred++
		}
	}
	// A straight line from centre to centre is as good as it gets.
	rl.fixed = rl.fixed || centred == 2
}

func (r *router) findNeighbours(rails []rail, rl *rail, axis int) {
	// Lines that end near each other count as neighbours, lest their corners touch.
	past := pitch/2 + rl.half + r.widest
	sight := railSight + rl.half + r.widest
	region := span(on(axis, rl.lo[axis]-past, rl.at-sight), on(axis, rl.hi[axis]+past, rl.at+sight))
	for _, it := range r.space.near(region) {
		if !it.runsAlong(axis) || it.off(1-axis, rl.at) <= 0 {
			continue
		}
		n, side := neighbour{at: &it.hi[1-axis]}, 0
		if it.lo[1-axis] > rl.at {
			n.at, side = &it.lo[1-axis], 1
		}
		n.least, n.wanted = it.room(rl.half)
		if it.kind == wire {
			other := &rails[it.rail]
			n.at = &other.at
			if n.mate = rl.stub && r.endsWith(it, rl.nodes); n.mate {
				n.wanted = max(n.wanted, r.breadth(it.owner))
			}
		}
		rl.sides[side] = append(rl.sides[side], n)
	}
}

// endsWith reports whether a wire ends at one of the nodes.
func (r *router) endsWith(it *item, nodes []int32) bool {
	wires, edge := r.edges[it.owner].wires, r.s.Edges[it.owner]
	for end, outermost := range [2]*item{wires[0], wires[len(wires)-1]} {
		at := edge.Node(end)
		if r.endCluster(edge, end) >= 0 {
			at = -1
		}
		if it == outermost && slices.Contains(nodes, at) {
			return true
		}
	}
	return false
}

// A limit is what one side of a rail allows, in coordinates that grow away from that side.
type limit struct {
	// wall and mate are the nearest neighbour and the nearest mate.
	wall, mate float64
	// least and wanted are the nearest that the rail may come, and would like to.
	least, wanted float64
	// room is the distance that is wanted from the neighbour who asks for most.
	room float64
}

func limitOf(neighbours []neighbour, sign float64) limit {
	far := math.Inf(-1)
	l := limit{wall: far, mate: far, least: far, wanted: far}
	for i := range neighbours {
		n := &neighbours[i]
		at := sign * *n.at
		if at > l.wall {
			l.wall = at
		}
		if at+n.least > l.least {
			l.least = at + n.least
		}
		if n.mate && at > l.mate {
			l.mate = at
		}
		if at+n.wanted > l.wanted {
			l.wanted, l.room = at+n.wanted, n.wanted
		}
	}
	return l
}

// relax moves a rail to the best place between its neighbours, and returns how far.
func (rl *rail) relax() float64 {
	if rl.fixed {
		return 0
	}
	before, after := limitOf(rl.sides[0], 1), limitOf(rl.sides[1], -1)
	lo, hi := before.wanted, -after.wanted
	var to float64
	switch {
	case lo > hi:
		// Both sides give way in proportion.
		to = lo - (lo-hi)*before.room/(before.room+after.room)
	case rl.stub:
		to = clamp((max(rl.homeLo, before.mate)+min(rl.homeHi, -after.mate))/2, lo, hi)
	case rl.arms[0] && rl.arms[1]:
		to = clamp((before.wall-after.wall)/2, lo, hi)
	case rl.arms[0]:
		to = lo
	default:
		to = hi
	}
	if math.IsNaN(to) {
		return 0
	}
	// Eighths are exact in a file, and keep lines that are nearly in line from a near miss.
	to = clamp(math.Round(8*to)/8, min(rl.at, max(rl.least, before.least)), max(rl.at, min(rl.most, -after.least)))
	moved := math.Abs(to - rl.at)
	rl.at = to
	return moved
}

// follow moves the routes with their rails.
func (r *router) follow(rails []rail, axis int) {
	for e := range int32(len(r.edges)) {
		state := &r.edges[e]
		var route path
		for i, it := range state.wires {
			if int(it.axis) != axis || rails[it.rail].at == it.lo[1-axis] {
				continue
			}
			if route == nil {
				route = slices.Clone(state.route)
			}
			route[i][1-axis], route[i+1][1-axis] = rails[it.rail].at, rails[it.rail].at
		}
		if route == nil {
			continue
		}
		for end, i := range [2]int{0, len(route) - 1} {
			t := r.terminal(e, end)
			if g := t.gateOf(route[i], route.at(end, 1)); g != nil {
				route[i] = r.tip(&t, g, route[i][1-g.axis])
			}
		}
		r.lift(e)
		r.lay(e, route)
	}
}
