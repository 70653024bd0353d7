package route

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Edges that look alike may run together from a point at a node where all start,
// or all end. Each parts from those that start with it before it joins any that
// end with it, so that a reader who follows the lines finds only edges.

// A stem is the start of another edge's route, which a new one may follow and leave.
type stem struct {
	// route runs from the node that they share.
	route path
	// reach is how far it may be followed.
	reach float64
	cost  float64
}

// An edgeEnd is the tail (0) or the head (1) of an edge.
type edgeEnd struct {
	edge int32
	end  int
}

func (r *router) look(at edgeEnd) *scene.End { return &r.s.Edges[at.edge].Ends[at.end] }

func samePort(p, q *scene.Port) bool {
	if p == nil || q == nil {
		return p == q
	}
	return p.Box == q.Box && p.Sides == q.Sides
}

// named reports whether the author has given two ends one point, by samehead or sametail.
func (r *router) named(a, b edgeEnd) bool {
	return r.look(a).Same != 0 && r.look(a).Same == r.look(b).Same
}

// mayShare reports whether two ends at one node may run together.
func (r *router) mayShare(a, b edgeEnd) bool {
	e, f := r.s.Edges[a.edge], r.s.Edges[b.edge]
	switch {
	case r.isLoop(e), r.isLoop(f), r.endCluster(e, a.end) >= 0, !samePort(r.look(a).Port, r.look(b).Port):
		return false
	case r.named(a, b), r.look(a).Port.IsPoint():
		return true
	}
	return !r.opt.Unshared && r.look(a).Same == r.look(b).Same && r.alike(a, b)
}

// alike reports whether two ends keep their looks if they run together.
func (r *router) alike(a, b edgeEnd) bool {
	e, f := r.s.Edges[a.edge], r.s.Edges[b.edge]
	if e.Pen != f.Pen || !e.MayShare(a.end) || !f.MayShare(b.end) {
		return false
	}
	return (a.end == b.end || !r.s.Directed) && r.look(a).Arrow == r.look(b).Arrow
}

// sharedFor returns how far an edge runs with any other from one of its ends.
func (r *router) sharedFor(at edgeEnd) (length float64) {
	own, ends := r.edges[at.edge].route, r.atNode[r.s.Edges[at.edge].Node(at.end)]
	r.work += len(ends)
	for _, other := range ends {
		if route := r.edges[other.edge].route; other.edge != at.edge && route != nil {
			length = max(length, together(own, at.end, route, other.end))
		}
	}
	return length
}

// addStems offers a terminal the routes of the edges at its node that go most nearly its way.
func (r *router) addStems(t *terminal, at edgeEnd) {
	if t.node < 0 {
		return
	}
	edge := r.s.Edges[at.edge]
	target := r.endBox(edge, 1-at.end).centre()
	type host struct {
		edgeEnd
		distance float64
	}
	var hosts []host
	apart := !r.look(at).Label.IsZero()
	r.work += len(r.atNode[t.node])
	for _, other := range r.atNode[t.node] {
		if other.edge == at.edge {
			continue
		}
		twin := r.s.Edges[other.edge].Node(1-other.end) == edge.Node(1-at.end)
		apart = apart || twin && r.mayShare(at, other)
		if route := r.edges[other.edge].route; route != nil && r.mayShare(at, other) {
			hosts = append(hosts, host{other, route.at(1-other.end, 0).distance(target)})
		}
	}
	slices.SortStableFunc(hosts, func(a, b host) int { return cmp.Compare(a.distance, b.distance) })
	named := false
	for _, h := range hosts[:min(len(hosts), mostHosts)] {
		s := stem{route: r.edges[h.edge].route.from(h.end), reach: r.reach(h.edgeEnd)}
		g := t.gateOf(s.route[0], s.route[1])
		if g == nil {
			continue
		}
		s.cost = g.price(s.route[0][1-g.axis])
		switch {
		case r.named(at, h.edgeEnd):
			named = true
		case !r.alike(at, h.edgeEnd) || r.opt.Unshared:
			// They only share a compass point, and part as soon as they can.
			s.cost, s.reach = s.cost+2*twinCost, min(s.reach, t.stub+pitch)
		case r.s.Concentrate:
			s.cost -= vagueCost
		case apart, !r.look(h.edgeEnd).Label.IsZero():
			s.cost += twinCost
		case edge.Ends[0].Arrow == edge.Ends[1].Arrow:
			s.cost += vagueCost
		}
		t.stems = append(t.stems, s)
	}
	for i := 0; named && i < len(t.gates); i++ {
		t.gates[i].cost += strayCost
	}
}

// reach returns how far another edge may follow a route from one end: it leaves the
// route a stretch of its own, which holds its label.
func (r *router) reach(at edgeEnd) float64 {
	state, far := &r.edges[at.edge], edgeEnd{at.edge, 1 - at.end}
	reach := state.route.length() - max(r.sharedFor(far)+pitch, r.look(far).Arrow.H+arrowLead/2)
	if size := r.s.Edges[at.edge].Label; len(state.labels) == 0 && !size.IsZero() {
		reach -= size.H + labelGap
	}
	for _, l := range state.labels {
		reach = min(reach, state.route.from(at.end).nearest(l.centre())-max(l.length(0), l.length(1))/2)
	}
	return reach
}
