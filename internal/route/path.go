package route

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A path is the ends and corners of a rectilinear route.
type path []vec

const rounding = scene.Rounding

// extend adds a point, and drops the one before if the path does not turn there.
func (p path) extend(points ...vec) path {
	for _, q := range points {
		n := len(p)
		if n > 0 && p[n-1].distance(q) <= rounding {
			continue
		}
		if n > 1 && sameHeading(p[n-2], p[n-1], p[n-1], q) {
			p = p[:n-1]
		}
		p = append(p, q)
	}
	return p
}

func sameHeading(a, b, c, d vec) bool {
	axis, sign := heading(a, b)
	otherAxis, otherSign := heading(c, d)
	return axis == otherAxis && sign == otherSign
}

// from returns the path as seen from its tail (0) or its head (1).
func (p path) from(end int) path {
	if end == 1 {
		p = slices.Clone(p)
		slices.Reverse(p)
	}
	return p
}

// at returns the i-th point from one end.
func (p path) at(end, i int) vec { return p[i+end*(len(p)-1-2*i)] }

func (p path) length() (length float64) {
	for i := 1; i < len(p); i++ {
		length += p[i].distance(p[i-1])
	}
	return length
}

func (p path) bounds() rect {
	all := rect{p[0], p[0]}
	for _, q := range p[1:] {
		all = all.union(rect{q, q})
	}
	return all
}

// simple reports whether the path keeps clear of itself.
func (p path) simple() bool {
	for i := 1; i < len(p); i++ {
		if i > 1 && sameHeading(p[i-2], p[i-1], p[i], p[i-1]) {
			return false
		}
		for k := i + 3; k < len(p); k++ {
			if span(p[i-1], p[i]).gap(span(p[k-1], p[k])) < leastAir {
				return false
			}
		}
	}
	return len(p) > 1
}

func (p path) enters(box rect) bool {
	for i := 1; i < len(p); i++ {
		if span(p[i-1], p[i]).gap(box) < 0 {
			return true
		}
	}
	return false
}

// nearest returns how far along the path its nearest point to q lies.
func (p path) nearest(q vec) (along float64) {
	least, before := q.distance(p[0]), 0.0
	for i := 1; i < len(p); i++ {
		s := span(p[i-1], p[i])
		foot := vec{clamp(q[0], s.lo[0], s.hi[0]), clamp(q[1], s.lo[1], s.hi[1])}
		if d := foot.distance(q); d < least {
			least, along = d, before+foot.distance(p[i-1])
		}
		before += p[i].distance(p[i-1])
	}
	return along
}

// together returns how far two paths run as one, each from the given end.
func together(p path, pEnd int, q path, qEnd int) (length float64) {
	if p.at(pEnd, 0).distance(q.at(qEnd, 0)) > rounding {
		return 0
	}
	for i := 1; i < min(len(p), len(q)); i++ {
		from, a, b := p.at(pEnd, i-1), p.at(pEnd, i), q.at(qEnd, i)
		if !sameHeading(from, a, from, b) {
			break
		}
		length += min(from.distance(a), from.distance(b))
		if a.distance(b) > rounding {
			break
		}
	}
	return length
}
