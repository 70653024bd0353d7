package route

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A vec is a point, indexed by axis so that one piece of code serves both: 0 is x.
type vec [2]float64

func vecOf(p scene.Point) vec { return vec{p.X, p.Y} }

func (p vec) point() scene.Point { return scene.Point{X: p[0], Y: p[1]} }

// on returns the point that lies at along on an axis, and at across on the other.
func on(axis int, along, across float64) (p vec) {
	p[axis], p[1-axis] = along, across
	return p
}

func (p vec) distance(q vec) float64 { return math.Abs(p[0]-q[0]) + math.Abs(p[1]-q[1]) }

// heading returns the axis along which q lies from p, and whether ahead (1) or behind (-1).
func heading(p, q vec) (axis int, sign float64) {
	if math.Abs(q[1]-p[1]) > math.Abs(q[0]-p[0]) {
		axis = 1
	}
	return axis, math.Copysign(1, q[axis]-p[axis])
}

type rect struct{ lo, hi vec }

func rectOf(b scene.Box) rect { return rect{vecOf(b.Min), vecOf(b.Max)} }

func span(p, q vec) rect { return rect{p, p}.union(rect{q, q}) }

func (r rect) box() scene.Box { return scene.Box{Min: r.lo.point(), Max: r.hi.point()} }

func (r rect) middle(axis int) float64 { return (r.lo[axis] + r.hi[axis]) / 2 }

func (r rect) length(axis int) float64 { return r.hi[axis] - r.lo[axis] }

func (r rect) centre() vec { return vec{r.middle(0), r.middle(1)} }

func (r rect) grow(by float64) rect {
	return rect{vec{r.lo[0] - by, r.lo[1] - by}, vec{r.hi[0] + by, r.hi[1] + by}}
}

func (r rect) union(s rect) rect {
	return rect{vec{min(r.lo[0], s.lo[0]), min(r.lo[1], s.lo[1])}, vec{max(r.hi[0], s.hi[0]), max(r.hi[1], s.hi[1])}}
}

// off returns how far a coordinate lies outside the rectangle; it is negative within.
func (r *rect) off(axis int, at float64) float64 {
	if below, above := r.lo[axis]-at, at-r.hi[axis]; below > above {
		return below
	}
	return at - r.hi[axis]
}

// gap returns the room between two rectangles along the axis that has more; it is
// negative if they overlap.
func (r rect) gap(s rect) float64 {
	return max(r.lo[0]-s.hi[0], s.lo[0]-r.hi[0], r.lo[1]-s.hi[1], s.lo[1]-r.hi[1])
}

func (r *rect) meets(s *rect) bool {
	if r.lo[0] > s.hi[0] || s.lo[0] > r.hi[0] {
		return false
	}
	return r.lo[1] <= s.hi[1] && s.lo[1] <= r.hi[1]
}

func (r rect) holds(s rect) bool { return r.union(s) == r }

func clamp(x, lo, hi float64) float64 { return max(lo, min(x, hi)) }

type kind uint8

// Wires and borders can be crossed; the others are solid.
const (
	wire kind = iota
	border
	node
	// caption is the text that overflows a node. The node's own edges pass it.
	caption
	label
)

// An item is something that routes keep clear of.
type item struct {
	rect
	// half is half the width of its stroke.
	half float64
	// owner is a wire's edge, a border's cluster, or a node; a label's is its edge, or -1.
	owner int32
	seen  uint32
	// rail is the wire's rail while one axis is being spread.
	rail int32
	kind kind
	// axis is that along which a wire or a border runs.
	axis uint8
}

func (it *item) solid() bool { return it.kind >= node }

// runsAlong reports whether a line on the axis can only pass the item, not cross it.
func (it *item) runsAlong(axis int) bool { return it.solid() || int(it.axis) == axis }

// room returns the least and the wanted distance from the item to a line of the given half width.
func (it *item) room(half float64) (least, wanted float64) {
	strokes := it.half + half
	return strokes + leastAir, strokes - 1 + clearances[it.kind]
}

var clearances = [...]float64{wire: pitch, border: borderClearance, node: nodeClearance, caption: labelClearance, label: labelClearance}

// A space finds the items near a place. It is a uniform grid, whose outer cells reach without end.
type space struct {
	cells  [][]*item
	origin vec
	scale  float64
	count  [2]int
	stamp  uint32
	found  []*item
	// looks counts the items that [space.near] has looked at.
	looks int64
}

func newSpace(bounds rect, items int) *space {
	const leastCell = 48
	w, h, n := bounds.length(0), bounds.length(1), float64(items+1)
	size := max(leastCell, math.Sqrt(w*h/n), max(w, h)/n)
	s := &space{origin: bounds.lo, scale: 1 / size, count: [2]int{int(w/size) + 1, int(h/size) + 1}}
	s.cells = make([][]*item, s.count[0]*s.count[1])
	return s
}

func (s *space) cell(axis int, at float64) int {
	return int(clamp((at-s.origin[axis])*s.scale, 0, float64(s.count[axis]-1)))
}

// rows calls visit with each row of the cells that a rectangle covers.
func (s *space) rows(r *rect, visit func(cells [][]*item)) {
	left, right := s.cell(0, r.lo[0]), s.cell(0, r.hi[0])
	for y, last := s.cell(1, r.lo[1]), s.cell(1, r.hi[1]); y <= last; y++ {
		visit(s.cells[y*s.count[0]+left : y*s.count[0]+right+1])
	}
}

func (s *space) add(it *item) *item {
	s.rows(&it.rect, func(cells [][]*item) {
		for i := range cells {
			cells[i] = append(cells[i], it)
		}
	})
	return it
}

func (s *space) remove(it *item) {
	s.rows(&it.rect, func(cells [][]*item) {
		for i, cell := range cells {
			cell[slices.Index(cell, it)] = cell[len(cell)-1]
			cells[i] = cell[:len(cell)-1]
		}
	})
}

// near returns the items that meet a rectangle. The next call reuses the slice.
func (s *space) near(r rect) []*item {
	s.stamp++
	s.found = s.found[:0]
	s.rows(&r, func(cells [][]*item) {
		for _, cell := range cells {
			s.looks += int64(len(cell))
			for _, it := range cell {
				if it.seen != s.stamp && it.meets(&r) {
					it.seen = s.stamp
					s.found = append(s.found, it)
				}
			}
		}
	})
	return s.found
}
