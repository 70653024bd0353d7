package straight

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// An isometry is a turn about the origin, after a flip about the upright axis if mirror is set.
type isometry struct {
	sin, cos float64
	mirror   bool
}

var upright = isometry{cos: 1, mirror: true}

func (m isometry) of(p scene.Point) scene.Point {
	if m.mirror {
		p.X = -p.X
	}
	return scene.Point{X: m.cos*p.X - m.sin*p.Y, Y: m.sin*p.X + m.cos*p.Y}
}

// A symmetry is an isometry that takes a drawing to itself.
type symmetry struct {
	isometry
	// image holds the vertex to which each goes.
	image []int32
}

// symmetryBy returns the symmetry that an isometry makes of a centred drawing, if any.
func symmetryBy(m isometry, p Embedding, at []scene.Point) (symmetry, bool) {
	for h := range p.Boundary(p.Outer) {
		if s, ok := symmetryTo(h, m, p, at); ok {
			return s, true
		}
	}
	return symmetry{}, false
}

// symmetryTo tests the one that takes the edge of p.Outer to that of another
// half-edge on the outer face, which settles the images of all others.
func symmetryTo(h int32, m isometry, p Embedding, at []scene.Point) (symmetry, bool) {
	tolerance := 1e-3 * at[p.Tail(p.Outer)].Distance(at[p.Head(p.Outer)])
	same := func(h, k int32) bool { return m.of(at[p.Tail(h)]).Distance(at[p.Tail(k)]) < tolerance }
	next := p.Next
	if m.mirror {
		h, next = h^1, p.Prev
	}
	if !same(p.Outer, h) || !same(p.Outer^1, h^1) {
		return symmetry{}, false
	}
	s, twin := symmetry{m, make([]int32, p.N)}, ints.Nones(len(next))
	for stack := [][2]int32{{p.Outer, h}}; len(stack) > 0; {
		h, k := stack[len(stack)-1][0], stack[len(stack)-1][1]
		if stack = stack[:len(stack)-1]; twin[h] == k {
			continue
		}
		if twin[h] != embedder.None || !same(h, k) {
			return symmetry{}, false
		}
		twin[h], s.image[p.Tail(h)] = k, p.Tail(k)
		stack = append(stack, [2]int32{h ^ 1, k ^ 1}, [2]int32{p.Next[h], next[k]})
	}
	return s, true
}

// symmetries generate a group: the least turn and a mirror, as far as there are any.
type symmetries []symmetry

func symmetriesOf(p Embedding, at []scene.Point) (found symmetries) {
	// Many edges may fit where little else does, and each test takes linear time.
	const work = 4_000_000
	along := func(h int32) float64 {
		d := at[p.Head(h)].Sub(at[p.Tail(h)])
		return math.Atan2(d.Y, d.X)
	}
	walk := slices.Collect(p.Boundary(p.Outer))
	for _, mirror := range []bool{false, true} {
		for i, h := range walk[:min(len(walk), 2+work/len(p.Next))] {
			m, angle := isometry{mirror: mirror}, along(h)-along(p.Outer)
			if mirror {
				angle = along(h) + along(p.Outer)
			} else if i == 0 {
				continue
			}
			m.sin, m.cos = math.Sincos(angle)
			if s, ok := symmetryTo(h, m, p, at); ok {
				found = append(found, s.exact(i, len(walk)))
				break
			}
		}
	}
	return found
}

// exact makes a turn by some of the sides of the outer face that share of a full turn.
func (s symmetry) exact(some, sides int) symmetry {
	if !s.mirror {
		s.sin, s.cos = math.Sincos(2 * math.Pi * float64(some) / float64(sides))
	}
	return s
}

// impose replaces each vector with the mean of those of its orbit, turned to its place.
func (all symmetries) impose(vectors []scene.Point) {
	for _, s := range all {
		done := make([]bool, len(vectors))
		for first := range int32(len(vectors)) {
			if done[first] {
				continue
			}
			var mean scene.Point
			count := 0.0
			for v := first; !done[v]; v = s.image[v] {
				mean, count, done[v] = s.of(mean.Add(vectors[v])), count+1, true
			}
			switch mean = times(mean, 1/count); {
			case count > 1:
			case s.mirror:
				mean = mean.Lerp(vectors[first], 0.5)
			default:
				mean = scene.Point{}
			}
			for v := first; count > 0; v, count = s.image[v], count-1 {
				vectors[v], mean = mean, s.of(mean)
			}
		}
	}
}
