package rooms

import (
	"math"

	"github.com/dot2seg/dot2seg/embedder/regular"
)

// Point is a place in a sketch.
type Point struct{ X, Y float64 }

func (p Point) sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) length() float64   { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// toward is how far p reaches in a direction.
func (p Point) toward(d regular.Side) float64 { return [...]float64{p.Y, p.X, -p.Y, -p.X}[d] }

// bend is the sine of the left turn that a walk through three points takes.
func bend(u, v, w Point) float64 {
	a, b := v.sub(u), w.sub(v)
	return (a.X*b.Y - a.Y*b.X) / max(a.length()*b.length(), math.SmallestNonzeroFloat64)
}

// sketch is the places of the rooms within a frame that leaves them a margin.
type sketch struct {
	points []Point
	reach  [4]float64
	size   float64
}

func newSketch(points []Point) *sketch {
	s := &sketch{points: points}
	for d := range regular.West + 1 {
		s.reach[d] = math.Inf(-1)
		for _, p := range points {
			s.reach[d] = max(s.reach[d], p.toward(d))
		}
		s.size += s.reach[d]
	}
	for d := range s.reach {
		s.reach[d] += s.size / 4 / math.Sqrt(float64(len(points)))
	}
	return s
}

// price is the length of a new edge. One that would run outside its face comes last.
func (s *sketch) price(u, v, w int32) float64 {
	const nearlyStraight = 0.1
	n := int32(len(s.points))
	switch room, side := min(u, w), max(u, w)-n; {
	case room >= n:
		return math.Inf(1)
	case side >= 0:
		return s.reach[side] - s.points[room].toward(regular.Side(side))
	}
	price := s.points[u].sub(s.points[w]).length()
	if v >= n || bend(s.points[u], s.points[v], s.points[w]) < nearlyStraight {
		price += s.size
	}
	return price
}

// topmost returns the half-edge of the outer face whose angle looks north.
func topmost(s Site) int32 {
	if s.Sketch == nil || s.Outer == none {
		return s.Outer
	}
	p, best, height, turn := s.Plane, s.Outer, math.Inf(-1), 0.0
	for h := range p.Boundary(s.Outer) {
		at := s.Sketch[p.Tail(h)]
		// The outer face turns right around the top, whichever other angles it has there.
		if b := bend(s.Sketch[p.Head(p.Prev[h])], at, s.Sketch[p.Head(h)]); at.Y > height || at.Y == height && b < turn {
			best, height, turn = h, at.Y, b
		}
	}
	return best
}

// steer turns edges of a tiling toward their directions in the sketch, for as
// long as that helps.
func (t *tiling) steer(points []Point) {
	misfit := func(edges []int32, by regular.Side) (sum float64) {
		for _, h := range edges {
			if u, v := t.Plane.Tail(h), t.Plane.Head(h); min(u, v) >= frameSize && t.edge[h>>1] != none {
				step := points[t.room[v]].sub(points[t.room[u]])
				sum -= step.toward(t.Sides[h].Turn(by)) / max(step.length(), math.SmallestNonzeroFloat64)
			}
		}
		return sum
	}
	const rounds, gain = 30, 1e-9
	for round, changed := 0, true; changed && round < rounds; round++ {
		changed = false
		for h := int32(2 * frameSize); int(h) < len(t.Sides); h++ {
			edges := []int32{h}
			if star, ok := t.star(h); ok {
				edges = star[:]
			}
			for _, by := range [2]regular.Side{1, 3} {
				if misfit(edges, by) < misfit(edges, 0)-gain && t.turn(edges, by) {
					changed, t.changes = true, t.changes[:0]
				}
			}
		}
	}
}
