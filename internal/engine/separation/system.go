// Package separation places variables on a line, subject to least distances
// between them and to weighted wishes.
//
// Distances are rounded to quarters, so that all arithmetic is exact and the
// result is the same on every machine.
package separation

import (
	"context"
	"math"
)

// Start and End are the two variables that enclose all others. Start is at 0.
const (
	Start int32 = iota
	End
)

// quarters is the number of steps in a unit of distance.
const quarters = 4

// limit asks for x[to] - x[from] >= gap.
type limit struct {
	from, to int32
	gap      float32
}

// wish is a limit that may be missed, at weight per unit.
type wish struct {
	limit
	weight int32
}

// System is a set of variables, limits and wishes. The limits must form an
// acyclic digraph.
type System struct {
	n      int32
	limits []limit
	// tethers are limits that may close cycles.
	tethers []limit
	wishes  []wish
	// pulls are charged for their whole length.
	pulls []wish
	rough bool
}

// New returns a system with room for about so many limits. A rough system
// drops its wishes and is solved in linear time.
func New(limits int, rough bool) *System {
	return &System{n: End + 1, limits: make([]limit, 0, limits), rough: rough}
}

// Var adds a variable.
func (s *System) Var() int32 {
	s.n++
	return s.n - 1
}

// Require keeps b at least gap after a.
func (s *System) Require(a, b int32, gap float64) {
	s.limits = append(s.limits, limit{a, b, float32(math.Ceil(gap*quarters) / quarters)})
}

// Tether keeps b from low to high after a. Both should be whole quarters. Only
// [System.Cheapest] obeys it.
func (s *System) Tether(a, b int32, low, high float64) {
	s.tethers = append(s.tethers, limit{a, b, float32(low)}, limit{b, a, float32(-high)})
}

// Prefer charges weight for each unit by which b is less than gap after a.
func (s *System) Prefer(a, b int32, gap float64, weight int32) {
	if !s.rough && a != b {
		s.wishes = append(s.wishes, wish{limit{a, b, float32(math.Round(gap*quarters) / quarters)}, weight})
	}
}

// Shorten charges weight for each unit from a to b, which limits must keep
// from becoming negative.
func (s *System) Shorten(a, b, weight int32) {
	if !s.rough {
		s.pulls = append(s.pulls, wish{limit{from: a, to: b}, weight})
	}
}

// Align charges weight for each unit by which b misses a + offset.
func (s *System) Align(a, b int32, offset float64, weight int32) {
	s.Prefer(a, b, offset, 2*weight)
	s.Shorten(a, b, weight)
}

// Solve returns the least and the greatest solution among the cheapest ones.
// Any mean of the two is one too. A rough system, or one that takes too many
// pivots, gives instead the extreme solutions that keep End nearest to Start.
func (s *System) Solve() (least, greatest []float64) { return s.SolveContext(context.Background()) }

// SolveContext is Solve, but stops pivoting when ctx ends. The solutions then
// keep the limits, and are not the cheapest.
func (s *System) SolveContext(ctx context.Context) (least, greatest []float64) {
	if least, greatest, ok := s.Cheapest(ctx); ok {
		return least, greatest
	}
	return s.longestPaths()
}

// Cheapest is Solve without the fallback: it fails if the system has no solution,
// if it takes too many pivots, or if ctx ends. A rough system cannot fail.
func (s *System) Cheapest(ctx context.Context) (least, greatest []float64, ok bool) {
	if s.rough {
		least, greatest = s.longestPaths()
		return least, greatest, true
	}
	x := idle.Get().(*simplex)
	defer idle.Put(x)
	x.load(s)
	return x.solve(ctx)
}

// Middle overwrites a with the mean of two solutions, and returns it.
func Middle(a, b []float64) []float64 {
	for v := range a {
		a[v] = (a[v] + b[v]) / 2
	}
	return a
}
