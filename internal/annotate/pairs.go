package annotate

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// opposed marks the edges that concentrate has laid on one that runs the other way,
// where the two would fill each other's gaps or strike through a hollow arrowhead.
// It returns nil if there can be none.
func (w *writer) opposed() []bool {
	if !w.m.Concentrate {
		return nil
	}
	tips := func(e int) (both [2]scene.Point) {
		if route := w.d.Route(int32(e)); len(route) > 1 {
			both = [2]scene.Point{route[0], route[len(route)-1]}
		}
		return both
	}
	drawn, opposed := map[[2]scene.Point]bool{}, make([]bool, len(w.m.Edges))
	for e := range opposed {
		drawn[tips(e)] = true
	}
	for e, edge := range w.m.Edges {
		own := tips(e)
		opposed[e] = (edge.Dashed || edge.Hollow) && own[0] != own[1] && drawn[[2]scene.Point{own[1], own[0]}]
	}
	return opposed
}

// ownHalf returns what an opposed edge draws of the line that it shares: from the middle of
// the longest stretch to its arrowhead. The other edge draws the rest.
func ownHalf(e scene.Edge, points []scene.Point) (*scene.Edge, []scene.Point) {
	// Both edges must pick the same of two equal stretches.
	order := func(i int) []float64 {
		middle := points[i-1].Lerp(points[i], 0.5)
		return []float64{points[i-1].Distance(points[i]), middle.X, middle.Y}
	}
	longest := 1
	for i := 2; i < len(points); i++ {
		if slices.Compare(order(i), order(longest)) > 0 {
			longest = i
		}
	}
	look, middle := *e.EdgeLook, points[longest-1].Lerp(points[longest], 0.5)
	e.EdgeLook = &look
	if look.Ends[1].Arrow.IsZero() && !look.Ends[0].Arrow.IsZero() {
		look.Ends[1] = scene.End{Cluster: -1}
		return &e, append(points[:longest], middle)
	}
	look.Ends[0], points[longest-1] = scene.End{Cluster: -1}, middle
	return &e, points[longest-1:]
}
