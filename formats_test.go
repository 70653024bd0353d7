package dot2seg

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

// clockwiseFrom lists the heads of the edges that leave a node, as the drawing has them.
func clockwiseFrom(t *testing.T, g *dotio.Graph, node string) string {
	t.Helper()
	var x, y float64
	if _, err := fmt.Sscanf(nodeAttr(g, node, "pos"), "%g,%g", &x, &y); err != nil {
		t.Fatal(err)
	}
	angles := map[float64]string{}
	var order []float64
	for e := range g.NumEdges() {
		if u, v := g.Ends(e); g.NodeName(u) == node {
			var ex, ey float64
			if _, err := fmt.Sscanf(g.EdgeAttrs(e).Get("pos"), "%g,%g", &ex, &ey); err != nil {
				t.Fatal(err)
			}
			angle := math.Atan2(ex-x, ey-y)
			angles[angle], order = g.NodeName(v), append(order, angle)
		}
	}
	slices.Sort(order)
	heads := ""
	for _, angle := range order {
		heads += angles[angle]
	}
	return heads
}

func TestPlanarCodeIsDrawnWithItsEmbedding(t *testing.T) {
	for leaves, list := range map[string]string{"2345": "\x02\x03\x04\x05", "2435": "\x02\x04\x03\x05", "2543": "\x02\x05\x04\x03"} {
		star := ">>planar_code<<\x05" + list + "\x00" + strings.Repeat("\x01\x00", 4)
		for _, o := range []Options{{Style: StyleContact}, {Thin: true}, {Dual: true}, {Style: StyleStraight}, {}} {
			// The output keeps the embedding when it is drawn again.
			text := star
			for range 2 {
				var err error
				if text, _, err = convertText(t.Context(), text, o); err != nil {
					t.Fatal(err)
				}
				g, err := dotio.Parse(text)
				if err != nil {
					t.Fatal(err)
				}
				if got := clockwiseFrom(t, g, "1"); len(got) != 4 || !strings.Contains(got+got, leaves) {
					t.Errorf("%q, thin %v, dual %v: the leaves stand as %s, want %s", o.Style, o.Thin, o.Dual, got, leaves)
				}
			}
		}
	}
}

func TestAGivenEmbeddingMustBeWholeAndPlane(t *testing.T) {
	for edges, want := range map[string]string{
		`a -- b [dot2seg_rotation="0,0"]; b -- c`:                                                           "the edge {b, c} has no dot2seg_rotation",
		`a -- b [dot2seg_rotation="0,0"]; a -- b [dot2seg_rotation="1,1"]; a -- b [dot2seg_rotation="2,2"]`: "cannot be drawn without crossings",
	} {
		_, _, err := convertText(t.Context(), "graph {"+edges+"}", Options{Thin: true, Embedding: EmbeddingGiven})
		if refusal, ok := errors.AsType[*ObstructionError](err); !ok || !strings.Contains(refusal.Msg, want) {
			t.Errorf("%s: %v, want %s", edges, err, want)
		}
	}
}
