package route

import "github.com/dot2seg/dot2seg/internal/scene"

// swellDots enlarges each dot that is too small for the ends that are to be routed to it.
// All its edges are then routed anew.
func (r *router) swellDots() {
	const sides, perEnd, largestDot, largest = 4, 2.5, 11, 24
	for v, ends := range r.atNode {
		free, bound := false, false
		for _, at := range ends {
			free = free || r.edges[at.edge].free
			bound = bound || r.look(at).Port != nil || r.isLoop(r.s.Edges[at.edge])
		}
		// Ends that may take any side have one each.
		box, side := &r.d.Nodes[v], min(largest, perEnd*float64(len(ends)+1))
		if !free || len(ends) < 2 || !bound && len(ends) <= sides || max(box.Size().W, box.Size().H) >= min(side, largestDot) {
			continue
		}
		old := rectOf(*box)
		*box = scene.Size{W: side, H: side}.Around(box.Centre())
		for _, it := range r.space.near(old) {
			if it.kind == node && it.owner == int32(v) {
				r.space.remove(it)
			}
		}
		r.space.add(&item{rect: rectOf(*box), kind: node, owner: int32(v), half: 0.5})
		for _, at := range ends {
			r.lift(at.edge)
			r.dropLabels(at.edge)
			r.edges[at.edge].free = true
		}
	}
}
