package straight

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// blocksPerTerm is how many blocks of a system take as long as a term of the energy.
const blocksPerTerm = 4

// descend lowers the energy of a plane drawing by the method of Levenberg and
// Marquardt. It keeps the given symmetries, even where a twist would gain a
// little, and does not turn the drawing.
func descend(e *energy, at []scene.Point, kept symmetries, work int) *state {
	// A drawing is settled when a round of steps gains next to nothing.
	const round, gainInAll, gainByEdge = 4, 1e-4, 1e-8
	const leastDamping, mostDamping = 1e-5, 1e6
	limit := e.work + work
	s, stiffness := e.evaluate(at), newSystem(e.N)
	before, damping := s.value, 0.1
	for i := 1; e.work < limit && damping < mostDamping; i++ {
		e.stiffen(stiffness, s, damping)
		force := scaled(s.slope, -1)
		kept.impose(force)
		withoutSpin(force, s.at)
		direction := stiffness.solve(e.ctx, force)
		if direction == nil {
			break
		}
		e.work += stiffness.work / blocksPerTerm
		kept.impose(direction)
		withoutSpin(direction, s.at)
		next, length := search(e, s, direction)
		s, damping = next, max(leastDamping, 0.3*damping/length)
		if i%round == 0 {
			if before-s.value < gainInAll*s.value+gainByEdge*float64(len(e.Edges)) {
				break
			}
			before = s.value
		}
	}
	return s
}

// search returns the first of ever shorter steps that gains, and its share of the whole step.
func search(e *energy, s *state, direction []scene.Point) (*state, float64) {
	const tries, shorter = 6, 0.4
	length := 1.0
	for range tries {
		at := slices.Clone(s.at)
		addTimes(at, direction, length)
		if next := e.evaluate(at); next.value < s.value {
			return next, length
		}
		length *= shorter
	}
	return e.evaluate(s.at), length
}

// withoutSpin takes from the vectors what would turn the whole drawing.
func withoutSpin(vectors, at []scene.Point) {
	spin := centred(at)
	for v, p := range spin {
		spin[v] = scene.Point{X: -p.Y, Y: p.X}
	}
	addTimes(vectors, spin, -inner(vectors, spin)/inner(spin, spin))
}

func inner(a, b []scene.Point) (sum float64) {
	for i, p := range a {
		sum += dot(p, b[i])
	}
	return sum
}

func addTimes(to, add []scene.Point, by float64) {
	for i, p := range add {
		to[i] = to[i].Add(times(p, by))
	}
}

func scaled(points []scene.Point, by float64) []scene.Point {
	result := make([]scene.Point, len(points))
	addTimes(result, points, by)
	return result
}
