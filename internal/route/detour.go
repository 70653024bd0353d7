package route

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// detour routes an edge past the nearest room for its label, where its own way has none.
// It returns the label's place and the edges in its way, or leaves the edge as it was.
func (r *router) detour(e int32, size scene.Size) (at rect, victims []int32, ok bool) {
	const mostRooms, mostTries = 5, 600
	old, forced := r.lift(e), r.edges[e].forced
	best, least, rooms, tries := old, math.Inf(1), 0, 0
	r.edges[e].forced = false
	for room := range spiral(around(old.bounds().centre(), size), pitch) {
		if tries++; rooms == mostRooms || tries > mostTries || r.exhausted() {
			break
		}
		cost, in := r.surroundings(room.grow(labelGap), e)
		if math.IsInf(cost, 1) {
			continue
		}
		routes := r.waysPast(e, room)
		for _, route := range routes {
			if total := cost + r.price(e, route); total < least {
				best, least, at, victims, ok = route, total, room, in, true
			}
		}
		rooms += min(len(routes), 1)
	}
	r.lay(e, best)
	r.edges[e].forced = forced && !ok
	return at, victims, ok
}

// waysPast returns routes for an edge that run along a side of a label.
func (r *router) waysPast(e int32, room rect) (routes []path) {
	block := r.space.add(&item{rect: room, kind: label, owner: e})
	defer r.space.remove(block)
	gap := besideGap(r.s.Edges[e])
	for axis := range 2 {
		for _, across := range [2]float64{room.lo[1-axis] - gap, room.hi[1-axis] + gap} {
			middle := on(axis, room.middle(axis), across)
			for _, sign := range [2]float64{1, -1} {
				if route := r.wayThrough(e, middle, axis, sign); route.simple() {
					routes = append(routes, route)
				}
			}
		}
	}
	return routes
}

// wayThrough returns a route that passes a point in a given direction, or nil.
func (r *router) wayThrough(e int32, p vec, axis int, sign float64) path {
	here := rect{p, p}
	if slices.ContainsFunc(r.space.near(here.grow(r.widest*2+leastAir)), func(it *item) bool { return it.kind != label || it.owner != e }) {
		return nil
	}
	via := func(sign float64) terminal {
		g := gate{axis: axis, sign: sign, at: p[axis], lo: p[1-axis], hi: p[1-axis], ideal: p[1-axis]}
		return terminal{box: here, aim: here, node: -1, cluster: -1, stub: bareStub, gates: []gate{g}}
	}
	first, _ := r.search.find(query{edge: e, ends: [2]terminal{r.terminal(e, 0), via(-sign)}, margin: nearMargin}, false)
	if first == nil {
		return nil
	}
	r.lay(e, first)
	second, _ := r.search.find(query{edge: e, ends: [2]terminal{via(sign), r.terminal(e, 1)}, margin: nearMargin}, false)
	r.lift(e)
	if second == nil {
		return nil
	}
	return first.extend(second...)
}
