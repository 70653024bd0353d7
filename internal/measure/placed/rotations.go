package placed

import (
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// Rotations returns the places of the edges in the clockwise orders at their
// tails and heads, up to the first edge that has none. The result is not nil.
func Rotations(g *dotio.Graph) [][2]float64 {
	places := make([][2]float64, 0, g.NumEdges())
	for e := range g.NumEdges() {
		p, ok := point(g.EdgeAttrs(e).Get(measure.Own + "rotation"))
		if !ok {
			break
		}
		places = append(places, [2]float64{p.X, p.Y})
	}
	return places
}
