package walls

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder/regular"
)

// Spread shares out the slack that [Solver.Solve] leaves. Each wall divides the
// plan as the longest paths before and after it do, which keeps every limit.
func (s *Solver) Spread() {
	s.after = zeros(s.after, len(s.walls))
	for _, w := range slices.Backward(s.order) {
		for i := s.walls[w].first; i > 0; i = s.limits[i-1].next {
			l := s.limits[i-1]
			s.after[w] = max(s.after[w], s.after[l.to]+int64(l.distance))
		}
	}
	// All walls of one axis come before those of the other.
	var whole int64
	for _, w := range s.order {
		if w == s.WallOf(s.OuterWall(regular.South)) || w == s.WallOf(s.OuterWall(regular.West)) {
			whole = s.after[w]
		}
		at := &s.walls[w].at
		*at = whole * *at / (*at + s.after[w])
	}
}

// Walls is the number of walls. The first four are the outer ones.
func (s *Solver) Walls() int32 { return int32(len(s.walls)) }

// Move moves a wall, whatever its limits.
func (s *Solver) Move(wall int32, by int64) { s.walls[wall].at += by }

// A Limit keeps the wall To at least Distance after From.
type Limit struct{ From, To, Distance int32 }

// Limits lists the limits.
func (s *Solver) Limits() []Limit {
	all := make([]Limit, 0, len(s.limits))
	for w := range s.Walls() {
		for i := s.walls[w].first; i > 0; i = s.limits[i-1].next {
			all = append(all, Limit{w, s.limits[i-1].to, s.limits[i-1].distance})
		}
	}
	return all
}

// Slack returns by how much a limit is more than kept.
func (s *Solver) Slack(l Limit) int64 {
	return s.walls[l.To].at - s.walls[l.From].at - int64(l.Distance)
}
