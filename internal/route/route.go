// Package route draws orthogonal edges round boxes that it may not move.
//
// Edges are routed one at a time, each clear of all that are there already, and
// then taken out and routed again while that saves crossings and bends. Their
// lines are spread evenly over the room that they have, and labels go beside them.
//
// An end whose Cluster is set lies on that cluster's border, and its node only has
// to be one within. The border is met from inside if the cluster holds the other
// end, and an edge with both ends on one border is a loop outside it.
package route

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Options say how to route. The zero value is ready to use.
type Options struct {
	// Unshared gives every edge a line of its own, unless samehead or sametail joins it to others.
	Unshared bool
	// Quick searches greedily and routes each edge only once, for a drawing that may be thrown away.
	Quick bool
	// MostLooks, unless it is 0, replaces the default limit on how many things are looked at.
	MostLooks int64
}

// ErrCrowded says that so many lines run together that routing would take too long.
var ErrCrowded = errors.New("too many edges run together to be routed round fixed boxes")

// Result is what is worth saying about the routes.
type Result struct {
	// Forced lists the edges that run over something, since they have no clear way.
	Forced []int32
}

type router struct {
	ctx   context.Context
	s     *scene.Scene
	d     *scene.Drawing
	opt   Options
	space *space
	// bounds holds everything that was given.
	bounds rect
	edges  []edgeState
	// atNode holds the ends of the visible edges at each node.
	atNode [][]edgeEnd
	// widest is half the widest pen.
	widest float64
	search *search
	// work counts the steps taken, and allowance is how many one search should take.
	work, allowance int
	// wasted counts the steps of searches that found nothing.
	wasted int
	// haste is the greed that searches start with. It rises while they overrun their allowance.
	haste float64
	// mends is set if even the given routes are ours to change.
	mends bool
	// notes holds the labels of nodes and clusters.
	notes []scene.Label
}

type edgeState struct {
	route  path
	wires  []*item
	labels []placedLabel
	// free marks an edge that is ours to route, and forced one that runs over something.
	free, forced bool
	// evictions counts how often the edge has made way for a label.
	evictions int
}

// Edges gives the listed edges new routes and labels in d, whose nodes and clusters
// are placed. All other routes and labels stay, and are kept clear of. Labels of
// nodes and clusters that d lacks are placed too. The error is that of ctx, or [ErrCrowded].
func Edges(ctx context.Context, s *scene.Scene, d *scene.Drawing, edges []int32, opt Options) (Result, error) {
	r := newRouter(ctx, s, d, opt)
	for _, e := range edges {
		r.edges[e].free = true
	}
	r.addGivenLabels()
	for e := range int32(len(s.Edges)) {
		if route, ok := r.given(e); ok && !r.edges[e].free {
			r.lay(e, route)
		}
	}
	return r.run()
}

func newRouter(ctx context.Context, s *scene.Scene, d *scene.Drawing, opt Options) *router {
	r := &router{ctx: ctx, s: s, d: d, opt: opt, bounds: rectOf(d.Bounds()), widest: 0.5}
	r.edges, r.atNode = make([]edgeState, len(s.Edges)), make([][]edgeEnd, len(s.Nodes))
	r.space, r.search = newSpace(r.bounds, len(s.Nodes)+len(s.Edges)), &search{router: r}
	for c, box := range d.Clusters {
		b := rectOf(box)
		for axis := range 2 {
			for _, across := range [2]float64{b.lo[1-axis], b.hi[1-axis]} {
				side := span(on(axis, b.lo[axis], across), on(axis, b.hi[axis], across))
				r.space.add(&item{rect: side, kind: border, owner: int32(c), axis: uint8(axis), half: 0.5})
			}
		}
	}
	for e, edge := range s.Edges {
		for end := 0; end < 2 && !edge.Invisible; end++ {
			r.widest = max(r.widest, edge.PenWidth/2)
			if r.endCluster(edge, end) < 0 {
				r.atNode[edge.Node(end)] = append(r.atNode[edge.Node(end)], edgeEnd{int32(e), end})
			}
		}
	}
	for v, n := range s.Nodes {
		if !n.Invisible || len(r.atNode[v]) > 0 {
			r.space.add(&item{rect: rectOf(d.Nodes[v]), kind: node, owner: int32(v), half: 0.5})
		}
		if n.Caption != (scene.Box{}) && !n.Invisible {
			r.space.add(&item{rect: rectOf(n.Caption.Add(d.Nodes[v].Centre())), kind: caption, owner: int32(v)})
		}
	}
	return r
}

// given returns the route that the drawing has for an edge, if it is seen and rectilinear.
func (r *router) given(e int32) (route path, ok bool) {
	for _, p := range r.d.Route(e) {
		q := vecOf(p)
		if n := len(route); n > 0 {
			axis, _ := heading(route[n-1], q)
			if span(route[n-1], q).length(1-axis) > rounding {
				return nil, false
			}
			q[1-axis] = route[n-1][1-axis]
		}
		route = route.extend(q)
	}
	return route, len(route) > 1 && !r.s.Edges[e].Invisible
}

func (r *router) freeEdges() (edges []int32) {
	for e, state := range r.edges {
		if state.free && !r.s.Edges[e].Invisible {
			edges = append(edges, int32(e))
		}
	}
	return edges
}

func (r *router) run() (Result, error) {
	r.swellDots()
	order := r.freeEdges()
	slices.SortStableFunc(order, func(e, f int32) int { return cmp.Compare(r.freedom(e), r.freedom(f)) })
	leastHaste, most := 1.0, mostAllowance
	if r.opt.Quick {
		leastHaste, most = quickHaste, leastAllowance
	}
	r.haste = leastHaste
	for i, e := range order {
		if err := r.ctx.Err(); err != nil {
			return Result{}, err
		}
		if r.space.looks > cmp.Or(r.opt.MostLooks, leastLooks+looksPerEdge*int64(len(r.edges))) {
			return Result{}, ErrCrowded
		}
		const step = 1.03
		before := r.work
		r.allowance = max(leastAllowance, min((totalWork-r.work)/(len(order)-i), most))
		r.draw(e, nil)
		if r.work-before > r.allowance {
			r.haste = min(r.haste*step, mostHaste)
		} else {
			r.haste = max(r.haste/step, leastHaste)
		}
	}
	r.allowance = max(leastAllowance, min(totalWork/(len(order)+1), most))
	r.improve(order)
	r.placeLabels()
	r.unblock()
	if err := r.ctx.Err(); err != nil {
		return Result{}, err
	}
	return r.write(), nil
}

// exhausted reports whether so much work has been done that routes must stay as they are, even for a label.
func (r *router) exhausted() bool {
	const overrun = 4
	return r.work > overrun*max(totalWork, leastAllowance*len(r.edges)) || r.ctx.Err() != nil
}

// freedom orders the edges: those that have the fewest good ways go first. A straight
// edge needs the middle of its sides, and a loop can take any side that is left.
func (r *router) freedom(e int32) float64 {
	edge := r.s.Edges[e]
	if r.isLoop(edge) {
		return nearMargin
	}
	s := span(r.endBox(edge, 0).centre(), r.endBox(edge, 1).centre())
	return min(s.length(0), s.length(1)) + max(s.length(0), s.length(1))/8
}

// lay puts a route into the space.
func (r *router) lay(e int32, route path) {
	state := &r.edges[e]
	state.route, state.wires = route, state.wires[:0]
	for i := 1; i < len(route); i++ {
		axis, _ := heading(route[i-1], route[i])
		it := &item{rect: span(route[i-1], route[i]), owner: e, axis: uint8(axis), half: r.s.Edges[e].PenWidth / 2}
		for end, fromEnd := range [2]int{i - 1, len(route) - 1 - i} {
			if fromEnd == 0 && r.endCluster(r.s.Edges[e], end) >= 0 {
				// An edge that met the border here from its other side would seem to be the same line.
				tip := route.at(end, 0)
				_, sign := heading(route.at(end, 1), tip)
				tip[axis] += sign * pitch / 2
				it.rect = it.union(span(tip, tip))
			}
		}
		state.wires = append(state.wires, r.space.add(it))
	}
}

// lift takes a route out of the space, and returns it.
func (r *router) lift(e int32) path {
	state := &r.edges[e]
	for _, it := range state.wires {
		r.space.remove(it)
	}
	route := state.route
	state.route, state.wires = nil, state.wires[:0]
	return route
}

// draw routes an edge that has no route, by force if it must. It looks further if
// it is given the route that the edge had.
func (r *router) draw(e int32, old path) {
	q := r.query(e, old)
	route := r.clearWay(q)
	if r.edges[e].forced = false; route == nil {
		q.ends[1].stems = nil
		route = r.cheapest(q, true)
		r.edges[e].forced = !route.simple() || !r.runsClear(e, route)
	}
	r.lay(e, route)
}

func (r *router) query(e int32, old path) query {
	q := query{edge: e, hint: old, margin: nearMargin}
	for end := range q.ends {
		q.ends[end] = r.terminal(e, end)
		r.addStems(&q.ends[end], edgeEnd{e, end})
	}
	if old != nil && len(r.crossers(e, old)) > 0 {
		q.margin = farMargin
	}
	return q
}

// clearWay searches ever wider windows for a route that runs over nothing. It may return nil.
func (r *router) clearWay(q query) path {
	const widenings, growth = 3, 4
	for range widenings {
		before := r.work
		route := r.cheapest(q, false)
		if route != nil && !route.simple() {
			// The stems of its two ends cross.
			q.ends[1].stems = nil
			route = r.cheapest(q, false)
		}
		if route.simple() {
			return route
		}
		if r.wasted += r.work - before; r.wasted > totalWork {
			break
		}
		q.margin, q.fine = q.margin*growth, true
	}
	return nil
}

// cheapest answers a query, for a loop by one search from each side.
func (r *router) cheapest(q query, force bool) (best path) {
	if !r.isLoop(r.s.Edges[q.edge]) {
		best, _ = r.search.find(q, force)
		return best
	}
	tail, head, least := q.ends[0], q.ends[1], blocked
	for k := range tail.gates {
		q.ends = loopEnds(tail, head, k, r.breadth(q.edge))
		if route, cost := r.search.find(q, force); cost < least {
			best, least = route, cost
		}
	}
	return best
}

// write puts the routes and labels into the drawing.
func (r *router) write() (result Result) {
	d, old := r.d, *r.d
	old.Routes = slices.Clone(d.Routes)
	d.Points, d.Labels = nil, r.notes
	var points []scene.Point
	for e, state := range r.edges {
		e := int32(e)
		if points = points[:0]; state.free {
			for _, p := range state.route {
				points = append(points, p.point())
			}
			d.SetRoute(e, points...)
		} else {
			d.SetRoute(e, old.Route(e)...)
			d.Routes[e].Curved = old.Routes[e].Curved
		}
		for _, l := range state.labels {
			d.Labels = append(d.Labels, scene.Label{Kind: l.kind, Owner: e, Box: l.box()})
		}
		if state.forced {
			result.Forced = append(result.Forced, e)
		}
	}
	return result
}
