package dot2seg

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
)

// admittedStyles lists the styles that can draw g, in linear time.
func admittedStyles(g embedder.Graph) []Style {
	admitted := []Style{StyleVisibility, StyleOrtho}
	if _, err := embedder.Bipartition(g); err != nil {
		return admitted
	}
	if _, planar := embedder.TryEmbed(g); !planar {
		return admitted
	}
	admitted = append(admitted, StyleContact, StyleTiling, StyleCrossing, StyleBook)
	if twocurve.IsPaired(g) {
		admitted = append(admitted, StyleCircles)
	}
	if _, err := twocurve.Unpaired(g, nil); err == nil {
		admitted = append(admitted, StyleLayers)
	}
	return admitted
}

// refuseStyle turns a proof that the graph does not admit the style into an
// obstruction that names the nearest style that it does admit.
func (j *job) refuseStyle(err error) error {
	admitted := admittedStyles(j.topology())
	nearest := admitted[len(admitted)-1]
	if nearest == StyleOrtho {
		nearest = StyleVisibility
	}
	advice := fmt.Sprintf("--style %s cannot draw it, but --style %s can", j.options.Style, nearest)

	if proof, ok := errors.AsType[*twocurve.HiddenError](err); ok {
		a, b := slices.Sorted(slices.Values(proof.Sides[0].Vertices)), slices.Sorted(slices.Values(proof.Sides[1].Vertices))
		return j.obstruction(err, slices.Concat(a, b), "neither side of the graph fits on the outer circle: no face can hold all of %s, nor all of %s; %s",
			j.listNodes(a), j.listNodes(b), advice)
	}
	proof, ok := errors.AsType[*twocurve.CaterpillarError](err)
	switch {
	case !ok:
		return j.explain(err, advice)
	case proof.Cycle != nil:
		return j.obstruction(err, proof.Cycle, "the graph is not a forest of caterpillars: it has the cycle %s; %s", j.listNodes(proof.Cycle), advice)
	}
	nodes, legs := []int32{proof.Legs[0][0]}, []string(nil)
	for _, leg := range proof.Legs {
		nodes, legs = append(nodes, leg[1:]...), append(legs, j.listNodes(leg[1:]))
	}
	return j.obstruction(err, nodes, "the graph is not a forest of caterpillars: three legs of two edges leave %s, through %s; %s",
		j.nodeName(nodes[0]), strings.Join(legs, ", "), advice)
}
