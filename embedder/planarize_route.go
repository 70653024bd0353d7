package embedder

import (
	"math"
	"slices"
)

// router redraws the edges and vertices of a core along shortest paths in the dual.
type router struct {
	*planarizer
	*core
	drawing
	waves      [2]wave
	route      []int32
	neighbours []int32
	places     []place
}

// wave is a shortest-path search over the faces, one distance at a time. A face
// that lies behind a heavy edge waits in the front until its distance comes.
type wave struct {
	labels      []label
	stamp       uint32
	front, next []int32
	radius      int32 // the faces that are closer are expanded
}

type label struct {
	stamp    uint32
	distance int32
	// The dart of the face that was crossed to get here; at distance 0, one
	// that leaves the source.
	dart int32
}

// meeting is the best face so far for two waves to meet in.
type meeting struct{ face, distance, ties int32 }

// begin starts a wave in the faces around v.
func (r *router) begin(w *wave, v int32) {
	if w.stamp++; w.stamp == 0 {
		clear(w.labels)
		w.stamp++
	}
	if n := len(r.faces); len(w.labels) < n {
		w.labels = make([]label, n+n/4+8)
	}
	w.front, w.radius = w.front[:0], 0
	for h := r.at[v]; ; {
		r.work++
		if f := r.darts[h].face; w.labels[f].stamp != w.stamp {
			w.labels[f] = label{w.stamp, 0, h}
			w.front = append(w.front, f)
		}
		if h = r.clockwise(h); h == r.at[v] {
			return
		}
	}
}

// expand advances a wave by one. Among equally short routes it picks at random.
func (r *router) expand(w *wave) {
	darts, labels, next := r.darts, w.labels, w.next[:0]
	coins, steps := r.random.next(), len(w.front)
	for _, f := range w.front {
		if labels[f].distance > w.radius {
			next = append(next, f)
			continue
		}
		for first, h := labels[f].dart, labels[f].dart; ; {
			steps++
			g, distance := darts[h^1].face, w.radius+darts[h].weight
			if l := &labels[g]; l.stamp != w.stamp {
				*l = label{w.stamp, distance, h ^ 1}
				next = append(next, g)
			} else if 2*int64(distance) < 2*int64(l.distance)+int64(coins>>(steps&63)&1) {
				l.distance, l.dart = distance, h^1
			}
			if h = darts[h].next; h == first {
				break
			}
		}
	}
	w.front, w.next = next, w.front
	w.radius++
	r.work += int64(steps) + 2
}

// meet looks for the other wave in the front of w.
func (r *router) meet(w, other *wave, best *meeting) {
	for _, f := range w.front {
		if other.labels[f].stamp != other.stamp {
			continue
		}
		switch distance := w.labels[f].distance + other.labels[f].distance; {
		case distance < best.distance:
			*best = meeting{f, distance, 1}
		case distance == best.distance:
			if best.ties++; r.below(int(best.ties)) == 0 {
				best.face = f
			}
		}
	}
}

// retrace appends the darts that are crossed on the way from a face back to
// the source of a wave, and returns the dart at which it arrives.
func (r *router) retrace(w *wave, face int32) int32 {
	l := w.labels[face]
	for ; l.distance > 0; l = w.labels[r.darts[l.dart^1].face] {
		r.route = append(r.route, l.dart)
	}
	return l.dart
}

// routeTo starts the route afresh, from the source of a wave to a face. It
// returns the dart at which it leaves.
func (r *router) routeTo(w *wave, face int32) int32 {
	r.route = r.route[:0]
	from := r.retrace(w, face)
	slices.Reverse(r.route)
	for i := range r.route {
		r.route[i] ^= 1
	}
	return from
}

// insertEdge draws e between its ends with the fewest crossings, if that is
// possible within the given distance.
func (r *router) insertEdge(e, within int32) bool {
	u, v := &r.waves[0], &r.waves[1]
	r.begin(u, r.Edges[e].U)
	r.begin(v, r.Edges[e].V)
	best := meeting{None, math.MaxInt32, 0}
	// Every route no longer than the two radii has been seen.
	for r.meet(u, v, &best); best.distance > u.radius+v.radius; {
		if u.radius+v.radius >= within {
			return false
		}
		w, other := u, v
		if len(u.front) == 0 || len(v.front) != 0 && len(v.front) < len(u.front) {
			w, other = v, u
		}
		r.expand(w)
		r.meet(w, other, &best)
	}
	from := r.routeTo(u, best.face)
	to := r.retrace(v, best.face)
	r.work += r.draw(r.core, 2*e, from, r.route, to)
	return true
}

// anyDistance lets insertEdge go as far as it needs.
const anyDistance = math.MaxInt32

func (r *router) reinsertEdge(e int32) {
	r.work += r.erase(r.start[e])
	r.insertEdge(e, anyDistance)
}

// place is a face where a vertex may go, with the crossings that it causes there.
type place struct {
	face int32
	cost int64
}

// findPlaces lists the faces where v, which is not drawn, can be joined to its
// drawn neighbours within a number of crossings. If there is one, waves[0] is
// left at the last of r.neighbours.
func (r *router) findPlaces(v int32, within int64) bool {
	r.neighbours = r.neighbours[:0]
	for _, h := range r.adj.leaving(v) {
		if r.at[r.Head(h)] != None {
			r.neighbours = append(r.neighbours, h)
		}
	}
	r.shuffle(r.neighbours)
	w, least := &r.waves[0], int64(0)
	r.places = r.places[:0]
	for i, h := range r.neighbours {
		weight := int64(r.weight(h >> 1))
		r.begin(w, r.Head(h))
		for ; len(w.front) > 0; r.expand(w) {
			for _, f := range w.front {
				if i == 0 && w.labels[f].distance == w.radius {
					r.places = append(r.places, place{face: f})
				}
			}
			if least+weight*int64(w.radius+1) > within {
				break
			}
		}
		kept := r.places[:0]
		least = within
		for _, p := range r.places {
			l := w.labels[p.face]
			if p.cost += weight * int64(l.distance); l.stamp == w.stamp && p.cost <= within {
				kept, least = append(kept, p), min(least, p.cost)
			}
		}
		r.work += int64(len(r.places))
		if r.places = kept; len(kept) == 0 {
			return false
		}
	}
	return true
}

// insertStar draws the vertex for which findPlaces has just succeeded. A place
// that costs one crossing more is chosen with odds lower by the factor heat.
func (r *router) insertStar(heat float64) {
	least := int64(math.MaxInt64)
	for _, p := range r.places {
		least = min(least, p.cost)
	}
	var face int32
	total := 0.0
	for _, p := range r.places {
		odds := 1.0
		for range min(p.cost-least, 16) {
			odds = float64(odds * heat) // the conversion forbids fusing, which varies by processor
		}
		if total += odds; float64(r.random.next()>>11)*total < odds*(1<<53) {
			face = p.face
		}
	}
	last := len(r.neighbours) - 1
	from := r.routeTo(&r.waves[0], face)
	r.work += r.draw(r.core, r.neighbours[last]^1, from, r.route, None)
	for _, h := range r.neighbours[:last] {
		r.insertEdge(h>>1, anyDistance)
	}
}

// reinsertStar moves v, at the price of at most slack crossings.
func (r *router) reinsertStar(v int32, heat float64, slack int64) {
	before := r.crossings
	for r.at[v] != None {
		r.work += r.erase(r.at[v])
	}
	for within := before - r.crossings + slack; !r.findPlaces(v, within); {
		within = 2*within + 1
	}
	r.insertStar(heat)
}
