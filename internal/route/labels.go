package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A placedLabel is one of an edge's labels.
type placedLabel struct {
	*item
	kind scene.LabelKind
}

// A spot is a place for a label, and what it costs apart from its surroundings.
type spot struct {
	rect
	cost float64
}

// Costs of a label's surroundings, in points of distance from its best place.
const (
	// doubtCost is for a label that is as near to another line as to its own.
	doubtCost = 240
	// snugCost is for one that all but touches a node or another label.
	snugCost = 80
	// evictionCost is for each edge that has to make way.
	evictionCost = 600
	// straddleCost is for a label on a cluster's border.
	straddleCost = 1500
	// mostEvictions is how often an edge makes way, once its own labels are placed.
	mostEvictions = 2
)

// addGivenLabels keeps the labels of the drawing, but not those of free edges.
func (r *router) addGivenLabels() {
	for _, l := range r.d.Labels {
		if l.Kind >= scene.NodeXLabel || !r.edges[l.Owner].free {
			r.addLabel(l.Kind, l.Owner, rectOf(l.Box))
		}
	}
}

func (r *router) addLabel(kind scene.LabelKind, owner int32, at rect) {
	it := r.space.add(&item{rect: at, kind: label, owner: -1})
	if kind >= scene.NodeXLabel {
		r.notes = append(r.notes, scene.Label{Kind: kind, Owner: owner, Box: at.box()})
		return
	}
	it.owner, r.edges[owner].labels = owner, append(r.edges[owner].labels, placedLabel{it, kind})
}

func (r *router) dropLabels(e int32) {
	for _, l := range r.edges[e].labels {
		r.space.remove(l.item)
	}
	r.edges[e].labels = nil
}

// placeLabels places the labels that are missing: first those that have least choice.
func (r *router) placeLabels() {
	given := map[scene.Label]bool{}
	for _, l := range r.notes {
		given[scene.Label{Kind: l.Kind, Owner: l.Owner}] = true
	}
	evicted := 0
	note := func(kind scene.LabelKind, owner int, size scene.Size, spots func(int, scene.Size) []spot) {
		if size.IsZero() || given[scene.Label{Kind: kind, Owner: int32(owner)}] || r.ctx.Err() != nil {
			return
		}
		all := spots(owner, size)
		at, victims, ok := r.bestSpot(all, -1)
		if !ok && kind == scene.NodeXLabel {
			at = r.anySpot(all[0].rect)
		} else if !ok {
			victims = r.movableUnder(at) // a title has nowhere else to go
		}
		r.addLabel(kind, int32(owner), at)
		evicted += len(r.evict(victims))
	}
	for c := range r.d.Clusters {
		if cluster := r.s.Clusters[c]; !cluster.Invisible {
			note(scene.ClusterLabel, c, cluster.Label, r.titleSpots)
		}
	}
	for v, n := range r.s.Nodes {
		if !n.Invisible {
			note(scene.NodeXLabel, v, n.XLabel, r.nodeSpots)
		}
	}
	if evicted > 0 {
		r.spread()
	}
	waiting := slices.DeleteFunc(r.freeEdges(), func(e int32) bool { return !r.s.Edges[e].Labelled() })
	slices.SortStableFunc(waiting, func(e, f int32) int { return cmp.Compare(r.edges[e].route.length(), r.edges[f].route.length()) })
	r.labelEdges(waiting)
	if len(waiting) > 0 {
		r.spread()
	}
}

// labelEdges places the labels of some edges, and of those that make way for them.
func (r *router) labelEdges(waiting []int32) {
	for i := 0; i < len(waiting) && r.ctx.Err() == nil; i++ {
		if e := waiting[i]; len(r.edges[e].labels) == 0 {
			waiting = append(waiting, r.labelEdge(e)...)
		}
	}
}

// labelEdge places the labels of one edge, and returns the edges that have made way.
func (r *router) labelEdge(e int32) (moved []int32) {
	for kind, size := range r.s.Edges[e].Labels() {
		if size.IsZero() || r.edges[e].route == nil {
			continue
		}
		kind := scene.LabelKind(kind)
		spots := r.edgeSpots(e, kind, size)
		at, victims, ok := r.bestSpot(spots, e)
		if first := len(r.edges[e].labels) == 0 && kind < scene.TailLabel; !ok && first {
			at, victims, ok = r.detour(e, size)
		}
		if !ok {
			at = r.anySpot(spots[0].rect)
		}
		r.addLabel(kind, e, at)
		moved = append(moved, r.evict(victims)...)
	}
	return moved
}

// evict routes again, in order, the edges that are in something's way, and returns them.
func (r *router) evict(victims []int32) []int32 {
	for _, e := range victims {
		r.lift(e)
		if r.edges[e].free = true; len(r.edges[e].labels) > 0 {
			r.edges[e].evictions++
			r.dropLabels(e)
		}
	}
	for _, e := range victims {
		r.draw(e, nil)
	}
	return victims
}

// bestSpot returns the cheapest of the spots for a label of edge own, which may be -1,
// and the edges in its way. It sorts the spots, and returns the first if none will do.
func (r *router) bestSpot(spots []spot, own int32) (best rect, victims []int32, ok bool) {
	slices.SortStableFunc(spots, func(a, b spot) int { return cmp.Compare(a.cost, b.cost) })
	best, least := spots[0].rect, math.Inf(1)
	for _, s := range spots {
		if s.cost >= least {
			break
		}
		if cost, in := r.surroundings(s.rect, own); s.cost+cost < least {
			best, victims, least = s.rect, in, s.cost+cost
		}
	}
	return best, victims, !math.IsInf(least, 1)
}

// surroundings returns what the things round a label cost, and the edges that it lies on.
func (r *router) surroundings(at rect, own int32) (cost float64, victims []int32) {
	const doubtful = 2.5 * labelGap
	doubt := 0.0
	for _, it := range r.space.near(at.grow(doubtful + r.widest)) {
		gap := it.gap(at) - it.half
		switch {
		case it.solid() && it.gap(at) < -graze:
			return math.Inf(1), nil
		case it.solid():
			cost += snugCost * max(0, 1-gap/labelGap)
		case it.kind == border:
			if it.gap(at) < -graze {
				cost += straddleCost
			}
		case gap < 1 && (it.owner == own || !r.yields(it, at, own)):
			return math.Inf(1), nil
		case gap < 1 && !slices.Contains(victims, it.owner):
			victims, cost = append(victims, it.owner), cost+evictionCost
		case it.owner != own && !r.isOwnLine(it, own):
			doubt = max(doubt, 1-gap/doubtful)
		}
	}
	return cost + doubtCost*doubt, victims
}

// isOwnLine reports whether a wire lies on one of edge own's.
func (r *router) isOwnLine(it *item, own int32) bool {
	return own >= 0 && slices.ContainsFunc(r.edges[own].wires, func(w *item) bool { return w.holds(it.rect) })
}

// yields reports whether a wire can make way for a label of edge own. One at a port may
// have no other way out. A route that Mend has kept yields only to labels that have little choice.
func (r *router) yields(it *item, at rect, own int32) bool {
	state := &r.edges[it.owner]
	if movable := state.free || r.mends && own < 0; !movable || state.evictions >= mostEvictions || r.exhausted() {
		return false
	}
	for end, look := range r.s.Edges[it.owner].Ends {
		if tip := state.route.at(end, 0); look.Port != nil && at.gap(rect{tip, tip}) < bareStub {
			return false
		}
	}
	return true
}

// movableUnder returns the edges of ours on whose lines or labels a label would lie.
func (r *router) movableUnder(at rect) (edges []int32) {
	for _, it := range r.space.near(at.grow(r.widest)) {
		if r.isMovable(it) {
			edges = append(edges, it.owner)
		}
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

// isMovable reports whether an item is the line or the label of an edge that is ours to change.
func (r *router) isMovable(it *item) bool {
	ofEdge := it.kind == wire || it.kind == label && it.owner >= 0
	return ofEdge && (r.mends || r.edges[it.owner].free)
}

// anySpot returns the nearest place to a wanted one at which a label meets nothing.
func (r *router) anySpot(wanted rect) rect {
	for at := range spiral(wanted, labelGap) {
		if !slices.ContainsFunc(r.space.near(at.grow(r.widest+1)), func(it *item) bool { return it.kind != border }) {
			return at
		}
	}
	return wanted
}

// spiral yields a rectangle moved to the points of ever wider rings round it.
func spiral(from rect, step float64) func(func(rect) bool) {
	const points, growth, farthest = 16, 1.15, 1e9
	return func(yield func(rect) bool) {
		for radius := step; radius < farthest; radius = max(radius+step, radius*growth) {
			for k := range points {
				sin, cos := math.Sincos(2 * math.Pi * float64(k) / points)
				by := scene.Point{X: math.Round(radius * cos), Y: math.Round(radius * sin)}
				if !yield(rectOf(from.box().Add(by))) {
					return
				}
			}
		}
	}
}

func around(centre vec, size scene.Size) rect { return rectOf(size.Around(centre.point())) }

// titleSpots returns the places along a cluster's top or bottom.
func (r *router) titleSpots(c int, size scene.Size) (spots []spot) {
	const mostSpots = 200
	cluster, box := r.s.Clusters[c], rectOf(r.d.Clusters[c])
	lo, hi, y := box.lo[0]+size.W/2, box.hi[0]-size.W/2, box.lo[1]+size.H/2
	if cluster.LabelSide == scene.Bottom {
		y = box.hi[1] - size.H/2
	}
	home := map[scene.Side]float64{0: box.middle(0), scene.Left: lo, scene.Right: hi}[cluster.LabelJust]
	spots = append(spots, spot{rect: around(vec{home, y}, size)})
	for x := lo; x <= hi; x += max(2, (hi-lo)/mostSpots) {
		spots = append(spots, spot{around(vec{x, y}, size), doubtCost/2 + math.Abs(x-home)})
	}
	return spots
}

// nodeSpots returns the places round a node, the top left first as in Graphviz.
func (r *router) nodeSpots(v int, size scene.Size) (spots []spot) {
	const steps = 8
	box := rectOf(r.d.Nodes[v])
	reach := vec{(box.length(0)+size.W)/2 + labelGap/2, (box.length(1)+size.H)/2 + labelGap/2}
	for axis := range 2 {
		for _, sign := range [2]float64{-1, 1} {
			for k := range steps + 1 {
				by := on(axis, reach[axis]*(2*float64(k)/steps-1), sign*reach[1-axis])
				centre := vec{box.middle(0) + by[0], box.middle(1) + by[1]}
				spots = append(spots, spot{around(centre, size), float64(k) + steps*(1+sign+float64(axis))})
			}
		}
	}
	return spots
}

// besideGap is from the middle of an edge's line to a label beside it.
func besideGap(edge scene.Edge) float64 { return labelGap + edge.PenWidth/2 }

// edgeSpots returns the places on both sides of a route. A label belongs in the middle
// of the part that the edge has to itself, or at its end.
func (r *router) edgeSpots(e int32, kind scene.LabelKind, size scene.Size) (spots []spot) {
	const mostSteps, atEndCost, sharedLineCost, overhangCost = 60, 8, 900, 2
	edge, route := r.s.Edges[e], r.edges[e].route
	length, extent := route.length(), vec{size.W, size.H}
	from, to := r.sharedFor(edgeEnd{e, 0}), length-r.sharedFor(edgeEnd{e, 1})
	if kind >= scene.TailLabel {
		route = route.from(int(kind - scene.TailLabel))
		spots = aimedSpots(edge.Aim, route, size)
	}
	before := 0.0
	for i := 1; i < len(route); i++ {
		p, q := route[i-1], route[i]
		axis, sign := heading(p, q)
		run := p.distance(q)
		steps := 2 * int(clamp(run/6, 1, mostSteps))
		for k := range steps + 1 {
			along := run * float64(k) / float64(steps)
			cost := overhangCost * (max(0, extent[axis]/2-along) + max(0, along+extent[axis]/2-run))
			at := before + along
			switch {
			case kind >= scene.TailLabel:
				cost += atEndCost * at
			case at < from || at > to:
				cost += sharedLineCost + math.Abs(at-(from+to)/2)
			default:
				cost += math.Abs(at-(from+to)/2)/4 + math.Abs(along-run/2)/4
			}
			gap := besideGap(edge)
			for end, fromTip := range [2]float64{at, length - at} {
				if kind == scene.HeadLabel {
					end = 1 - end
				}
				if arrow := edge.Ends[end].Arrow; fromTip-extent[axis]/2 < arrow.H {
					gap = max(gap, arrow.W/2+1)
				}
			}
			// Right of an upright line and above a level one, as dot has them.
			for worse, side := range [2]float64{float64(2*axis - 1), float64(1 - 2*axis)} {
				centre := on(axis, p[axis]+sign*along, p[1-axis]+side*(gap+extent[1-axis]/2))
				spots = append(spots, spot{around(centre, size), cost + labelGap*float64(worse)})
			}
		}
		before += run
	}
	return spots
}

// aimedSpots returns the place that labeldistance and labelangle ask for, and a few further out.
func aimedSpots(aim scene.Aim, route path, size scene.Size) (spots []spot) {
	const steps, eagerness = 4, -evictionCost / 2
	if aim == (scene.Aim{}) {
		return nil
	}
	axis, sign := heading(route[0], route[1])
	ahead := on(axis, sign, 0)
	// The page's y runs down, so counterclockwise turns the other way.
	sin, cos := math.Sincos(-aim.Angle)
	for k := range steps {
		along, across := aim.Distance*cos, aim.Distance*sin+math.Copysign(float64(labelGap*k), sin)
		centre := vec{route[0][0] + along*ahead[0] - across*ahead[1], route[0][1] + along*ahead[1] + across*ahead[0]}
		spots = append(spots, spot{around(centre, size), eagerness + float64(labelGap*k)})
	}
	return spots
}
