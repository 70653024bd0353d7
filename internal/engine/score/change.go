package score

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Change is how a drawing differs from the scene's earlier one.
type Change struct {
	// Moved is set unless all nodes lie as they did, but for a shift of the whole.
	Moved bool
	// Crossed is the share of the pairs of nodes that have changed sides.
	Crossed float64
	// Reordered counts the pairs that shared a row, and have parted or changed places.
	Reordered int
	// Reshaped is the share of the nodes that have become bars, or are no longer.
	Reshaped float64
}

// Change compares each node with the next few in the file, and with all in a small graph.
func (r Rubric) Change(d *scene.Drawing) (c Change) {
	const mostPairs, barFrom, rounding = 200_000, 1.5, 0.1
	s, flow := r.Scene, scene.Frame{Toward: r.Scene.Toward}
	var then, now []scene.Point
	for v := range int32(len(s.Nodes)) {
		if was := s.Was(v); was != nil {
			then, now = append(then, flow.In(was.Box.Centre())), append(now, r.centre(d, v))
			if a, b := flow.Size(was.Box.Size()).W, r.box(d.Nodes[v]).Size().W; a > 0 && max(a, b) > barFrom*min(a, b) {
				c.Reshaped += 1 / float64(len(s.Nodes))
			}
		}
	}
	side := func(step float64) float64 { return math.Copysign(min(1, math.Floor(math.Abs(step))), step) }
	pairs := 0
	for i := range then {
		for j := max(0, i-mostPairs/len(then)-1); j < i; j++ {
			before, after := then[i].Sub(then[j]), now[i].Sub(now[j])
			c.Moved = c.Moved || before.Distance(after) > rounding
			swapped := side(before.X)*side(after.X) < 0
			if pairs++; swapped || side(before.Y)*side(after.Y) < 0 {
				c.Crossed++
			}
			if side(before.Y) == 0 && (swapped || side(after.Y) != 0) {
				c.Reordered++
			}
		}
	}
	c.Crossed /= float64(max(1, pairs))
	return c
}
