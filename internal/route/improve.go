package route

import "slices"

// improve routes the edges again, alone and together with those in their way, and
// spreads their lines, until nothing gets better or the budget is spent.
func (r *router) improve(order []int32) {
	r.spread()
	if r.opt.Quick {
		return
	}
	for range rounds {
		gained := false
		for _, e := range order {
			if r.work > totalWork || r.ctx.Err() != nil {
				break
			}
			if r.edges[e].forced || len(r.edges[e].route) > 2 {
				gained = r.retry(e) || gained
			}
			if rivals := r.rivals(e); len(rivals) > 0 {
				gained = r.retry(append([]int32{e}, rivals...)...) || gained
			}
		}
		if !gained {
			return
		}
		r.spread()
	}
}

// unblock lets each edge that found no clear way go before the edges that it runs over.
// Those may be kept routes or have labels, which [router.improve] cannot move.
func (r *router) unblock() {
	for e := range int32(len(r.edges)) {
		if !r.edges[e].forced || r.opt.Quick || r.exhausted() {
			continue
		}
		edges := []int32{e}
		for _, it := range r.obstacles(e, r.edges[e].route) {
			if !r.isMovable(it) {
				edges = nil
				break
			}
			if !slices.Contains(edges, it.owner) {
				edges = append(edges, it.owner)
			}
		}
		r.labelEdges(r.evict(edges))
	}
}

// rivals returns the edges without which edge e might do better: those that it
// crosses, or else if it bends much, the others at its nodes.
func (r *router) rivals(e int32) (rivals []int32) {
	const mostRivals, plainBends = 6, 2
	state := &r.edges[e]
	rivals = r.crossers(e, state.route)
	if state.forced || len(rivals) == 0 && len(state.route) > plainBends+2 {
		for end := range 2 {
			for _, other := range r.atNode[r.s.Edges[e].Node(end)] {
				rivals = append(rivals, other.edge)
			}
		}
	}
	rivals = slices.DeleteFunc(rivals, func(f int32) bool { return f == e || !r.edges[f].free })
	slices.Sort(rivals)
	if rivals = slices.Compact(rivals); len(rivals) > mostRivals {
		return nil
	}
	return rivals
}

// retry takes edges out and routes them in the given order. It keeps the new routes
// if they are better, and reports whether they are.
func (r *router) retry(edges ...int32) bool {
	const worthwhile = 4 // less is only undone by spreading
	old, forced, gain := make([]path, len(edges)), make([]bool, len(edges)), 0.0
	for i, e := range edges {
		old[i], forced[i] = r.lift(e), r.edges[e].forced
		gain += r.price(e, old[i])
	}
	for i, e := range edges {
		r.draw(e, old[i])
		gain -= r.price(e, r.edges[e].route)
	}
	if gain > worthwhile {
		return true
	}
	for i, e := range edges {
		r.lift(e)
		r.lay(e, old[i])
		r.edges[e].forced = forced[i]
	}
	return false
}

// crossers returns an edge for each point at which a route crosses others.
func (r *router) crossers(e int32, route path) (edges []int32) {
	r.eachCrossing(e, route, func(it *item) {
		if it.kind == wire {
			edges = append(edges, it.owner)
		}
	})
	return edges
}

// eachCrossing visits the wires and borders that a route of edge e crosses, one at each point.
func (r *router) eachCrossing(e int32, route path, visit func(*item)) {
	var seen []float64
	for i := 1; i < len(route); i++ {
		axis, _ := heading(route[i-1], route[i])
		own := span(route[i-1], route[i])
		seen = seen[:0]
		for _, it := range r.space.near(own) {
			r.work++
			if it.runsAlong(axis) || it.kind == wire && it.owner == e {
				continue
			}
			at := it.lo[axis]
			if max(own.off(axis, at), it.off(1-axis, own.lo[1-axis])) < -rounding && !slices.Contains(seen, at) {
				seen = append(seen, at)
				visit(it)
			}
		}
	}
}

// price is what a route adds to the drawing, by the weights of the search. It leaves
// out how crowded the route is, which spreading mostly mends.
func (r *router) price(e int32, route path) float64 {
	cost := route.length() + bendCost*float64(len(route)-2)
	if r.edges[e].forced {
		cost += forcedCost
	}
	r.eachCrossing(e, route, func(it *item) {
		cost += [...]float64{wire: crossingCost, border: trespassCost}[it.kind]
	})
	ends := [2]terminal{r.terminal(e, 0), r.terminal(e, 1)}
	for end := 0; end < 2 && route != nil; end++ {
		t, tip, next := &ends[end], route.at(end, 0), route.at(end, 1)
		g := t.gateOf(tip, next)
		if g == nil {
			continue
		}
		across := tip[1-g.axis]
		cost += g.price(across) + g.jostle(across, r.breadth(e), &ends[1-end], r.takenAt(g)) + r.strays(edgeEnd{e, end}, tip)
		if len(route) > 2 {
			cost += float64(t.cramp(tip.distance(next)))
		}
	}
	return cost
}

// strays is the cost of an end at tip for missing the others of its samehead or sametail.
func (r *router) strays(at edgeEnd, tip vec) (cost float64) {
	if r.look(at).Same == 0 {
		return 0
	}
	for _, other := range r.atNode[r.s.Edges[at.edge].Node(at.end)] {
		route := r.edges[other.edge].route
		if route != nil && r.named(at, other) && route.at(other.end, 0) != tip {
			cost += strayCost
		}
	}
	return cost
}
