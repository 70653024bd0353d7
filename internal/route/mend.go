package route

import (
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Mend is [Edges] for a drawing in which things have moved. It keeps each route
// that still joins its ends and runs over nothing, with its labels, and routes the rest.
func Mend(ctx context.Context, s *scene.Scene, d *scene.Drawing, opt Options) (Result, error) {
	r := newRouter(ctx, s, d, opt)
	r.mends = true
	labels := make([][]scene.Label, len(s.Edges))
	titled := make([]bool, len(s.Clusters))
	for _, l := range d.Labels {
		if l.Kind == scene.ClusterLabel && r.isClear(rectOf(l.Box)) {
			r.addLabel(l.Kind, l.Owner, rectOf(l.Box))
			titled[l.Owner] = true
		}
	}
	// A title that has to be placed anew has less choice than the labels under it.
	underTitle := func(l scene.Label) bool {
		c := s.Nodes[l.Owner].Cluster
		return c >= 0 && !titled[c] && !s.Clusters[c].Label.IsZero() &&
			slices.ContainsFunc(r.titleSpots(int(c), s.Clusters[c].Label), func(at spot) bool { return at.gap(rectOf(l.Box)) < -graze })
	}
	for _, l := range d.Labels {
		if l.Kind < scene.NodeXLabel {
			labels[l.Owner] = append(labels[l.Owner], l)
		} else if l.Kind == scene.NodeXLabel && !underTitle(l) && r.isClear(rectOf(l.Box)) {
			r.addLabel(l.Kind, l.Owner, rectOf(l.Box))
		}
	}
	for e := range int32(len(s.Edges)) {
		route, ok := r.given(e)
		if ok {
			route, ok = r.attached(e, route)
		}
		if r.edges[e].free = !ok || !r.holds(e, route, labels[e]); r.edges[e].free {
			continue
		}
		r.lay(e, route)
		points := make([]scene.Point, len(route))
		for i, p := range route {
			points[i] = p.point()
		}
		d.SetRoute(e, points...)
		for _, l := range labels[e] {
			r.addLabel(l.Kind, e, rectOf(l.Box))
		}
	}
	return r.run()
}

// graze is how deep things may reach into each other without it showing.
const graze = 0.4

// isClear reports whether a label lies on nothing but borders.
func (r *router) isClear(at rect) bool {
	return !slices.ContainsFunc(r.space.near(at), func(it *item) bool {
		return it.kind != border && it.kind != caption && it.gap(at) < -graze
	})
}

// attached returns a route with its tips on the outlines of its ends, if it reaches them.
// As it is written, a route may go on to a field or to the middle of a node.
func (r *router) attached(e int32, route path) (path, bool) {
	const reach = 1.5
	for end, i := range [2]int{0, len(route) - 1} {
		t, tip, next := r.terminal(e, end), route[i], route.at(end, 1)
		g, look := t.gateOf(tip, next), r.s.Edges[e].Ends[end]
		if g == nil {
			return nil, false
		}
		across, slack := tip[1-g.axis], sideInset/2+reach
		if look.Port.IsPoint() {
			slack = reach // its gate has slack of its own
		}
		if t.box.off(1-g.axis, across) > 0 || look.Port != nil && math.Abs(across-clamp(across, g.lo, g.hi)) > slack {
			return nil, false
		}
		route[i] = r.tip(&t, g, across)
		outside := g.sign * (tip[g.axis] - route[i][g.axis])
		goesOn := look.Port != nil || look.Unclipped
		if t.node >= 0 && !r.s.Nodes[t.node].Table.IsZero() {
			goesOn = true
		}
		if outside < -reach && (!goesOn || !t.box.holds(rect{tip, tip})) {
			return nil, false
		}
		if outside > reach || g.sign*(next[g.axis]-route[i][g.axis]) < 1 {
			return nil, false
		}
		if math.Abs(outside) <= reach {
			route[i] = tip
		}
	}
	return route, route.simple()
}

// holds reports whether an edge has all its labels, and neither they nor its route lie on anything.
func (r *router) holds(e int32, route path, labels []scene.Label) bool {
	missing := r.s.Edges[e].Labels()
	for _, l := range labels {
		if missing[l.Kind] = (scene.Size{}); !r.isClear(rectOf(l.Box)) || route.enters(rectOf(l.Box)) {
			return false
		}
	}
	return missing == [4]scene.Size{} && r.runsClear(e, route)
}

// runsClear reports whether a route for edge e would run over nothing.
func (r *router) runsClear(e int32, route path) bool { return len(r.obstacles(e, route)) == 0 }

// obstacles returns what a route for edge e would run over.
func (r *router) obstacles(e int32, route path) (found []*item) {
	edge := r.s.Edges[e]
	for i := 1; i < len(route); i++ {
		own := span(route[i-1], route[i])
		axis, _ := heading(route[i-1], route[i])
		for _, it := range r.space.near(own.grow(2 * r.widest)) {
			atTail, atHead := i == 1 && it.owner == edge.Tail, i == len(route)-1 && it.owner == edge.Head
			switch {
			case it.kind == caption, !it.runsAlong(axis):
			case it.kind == node && (atTail || atHead || r.s.Nodes[it.owner].Invisible):
			case it.kind == label && it.gap(own) >= 0:
			case it.kind != label && it.gap(own) >= max(1, it.half+edge.PenWidth/2)-rounding:
			case it.kind == wire && r.sharesEnd(e, route, it.owner):
			default:
				found = append(found, it)
			}
		}
	}
	return found
}

// sharesEnd reports whether a route for edge e starts or ends where that of edge f does, and may.
func (r *router) sharesEnd(e int32, route path, f int32) bool {
	for k := range 4 {
		a, b := edgeEnd{e, k / 2}, edgeEnd{f, k % 2}
		alike := r.s.Edges[e].Pen == r.s.Edges[f].Pen && r.s.Edges[e].MayShare(a.end)
		may := alike || r.named(a, b) || r.look(a).Port.IsPoint()
		if may && route.at(a.end, 0).distance(r.edges[f].route.at(b.end, 0)) <= rounding {
			return true
		}
	}
	return false
}
