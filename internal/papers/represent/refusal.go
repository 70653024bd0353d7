package represent

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
)

// Admitted lists the styles that can draw g, in linear time.
func Admitted(g embedder.Graph) []Style {
	admitted := []Style{VisibilityStyle, OrthoStyle}
	if _, planar := embedder.TryEmbed(g); !planar {
		return admitted
	}
	admitted = append(admitted, StraightStyle, FloorplanStyle)
	if _, err := embedder.Bipartition(g); err != nil {
		return admitted
	}
	admitted = append(admitted, ContactStyle, TilingStyle, CrossingStyle, BookStyle)
	if twocurve.IsPaired(g) {
		admitted = append(admitted, CirclesStyle)
	}
	if _, err := twocurve.Unpaired(g, nil); err == nil {
		admitted = append(admitted, LayersStyle)
	}
	return admitted
}

// refuseStyle turns a proof that the graph does not admit the style into a
// refusal that names the nearest style that it does admit.
func (c search) refuseStyle(err error) error {
	admitted := Admitted(c.Topology())
	nearest := admitted[len(admitted)-1]
	switch {
	case nearest == OrthoStyle:
		nearest = VisibilityStyle
	case nearest == FloorplanStyle && c.Style != ContactStyle && c.Style != TilingStyle:
		nearest = StraightStyle
	}
	advice := fmt.Sprintf("--style %s cannot draw it, but --style %s can", c.Style, nearest)

	if proof, ok := errors.AsType[*twocurve.HiddenError](err); ok {
		a, b := slices.Sorted(slices.Values(proof.Sides[0].Vertices)), slices.Sorted(slices.Values(proof.Sides[1].Vertices))
		return c.Refuse(err, slices.Concat(a, b), "neither side of the graph fits on the outer circle: no face can hold all of %s, nor all of %s; %s",
			c.List(a), c.List(b), advice)
	}
	proof, ok := errors.AsType[*twocurve.CaterpillarError](err)
	switch {
	case !ok:
		return c.Explain(err, advice)
	case proof.Cycle != nil:
		return c.Refuse(err, proof.Cycle, "the graph is not a forest of caterpillars: it has the cycle %s; %s", c.List(proof.Cycle), advice)
	}
	nodes, legs := []int32{proof.Legs[0][0]}, []string(nil)
	for _, leg := range proof.Legs {
		nodes, legs = append(nodes, leg[1:]...), append(legs, c.List(leg[1:]))
	}
	return c.Refuse(err, nodes, "the graph is not a forest of caterpillars: three legs of two edges leave %s, through %s; %s",
		c.Name(nodes[0]), strings.Join(legs, ", "), advice)
}
