package dot2seg

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
)

func pointsOf(t *testing.T, inches string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(inches, 64)
	if err != nil {
		t.Fatal(err)
	}
	return 72 * value
}

func TestBarsOfOneRowAreInLine(t *testing.T) {
	for _, text := range []string{rungs(10, 2), icosahedron, numberedDOT(gen.Triangulation(25, 2), false, "")} {
		for _, o := range []Options{{Thin: true}, {Dual: true}, {Dual: true, Thin: true}} {
			g, _ := drawnGraph(t, text, o)
			o.JSON = true
			out, _, err := convertText(t.Context(), text, o)
			var doc struct{ Layout struct{ Bars [][4]int } }
			if err := errors.Join(err, json.Unmarshal([]byte(out), &doc)); err != nil || doc.Layout.Bars == nil {
				t.Fatal(err, out)
			}
			y := func(v int) float64 { return imag(pointsIn(t, g.NodeAttrs(v).Get("pos"))[0]) }
			for v, bar := range doc.Layout.Bars {
				for u, other := range doc.Layout.Bars[:v] {
					if apart := math.Abs(y(u) - y(v)); bar[1] == other[1] && apart != 0 || bar[1] != other[1] && apart < 12 {
						t.Fatalf("dual %v, thin %v: the rows %d and %d lie %g apart", o.Dual, o.Thin, bar[1], other[1], apart)
					}
				}
			}
		}
	}
}

func TestHeightOrPenwidthSetsTheThicknessOfASegment(t *testing.T) {
	for attrs, want := range map[string]float64{"": 5, "penwidth=2": 2, "penwidth=8": 8, "penwidth=0.5": 1.54, "height=0.125": 10, "height=0.025, penwidth=0.5": 2.3} {
		for _, o := range []Options{{Thin: true}, {Dual: true, Thin: true}, {Style: StyleContact, Thin: true}, {Style: StyleCrossing}} {
			o.Verify = true
			// The output has another height, and yet gives the same again.
			text := "graph { a [" + attrs + "]; a -- b -- c -- d -- a }"
			for range 2 {
				g, _ := drawnGraph(t, text, o)
				ink := min(pointsOf(t, nodeAttr(g, "a", "width")), pointsOf(t, nodeAttr(g, "a", "height")))
				if pen := nodeAttr(g, "a", "penwidth"); pen != "" {
					ink += pointsOf(t, pen)/72 - 1
				}
				if math.Abs(ink+1-want) > 0.05 {
					t.Errorf("%s in %q: the segment is %.2f thick, want %g", attrs, o.Style, ink+1, want)
				}
				text = g.String()
			}
		}
	}
}

func TestNamesInATilingSitOnTheirSegments(t *testing.T) {
	g, _ := drawnGraph(t, numberedDOT(gen.Quadrangulation(14, 3), false, ""), Options{Style: StyleTiling, Thin: true, Verify: true})
	for v := range g.NumNodes() {
		a := g.NodeAttrs(v)
		off := pointsIn(t, a.Get("xlp"))[0] - pointsIn(t, a.Get("pos"))[0]
		if 2*math.Abs(real(off)) > pointsOf(t, a.Get("width")) || 2*math.Abs(imag(off)) > pointsOf(t, a.Get("height")) {
			t.Errorf("the name of %s is %g from its centre", g.NodeName(v), off)
		}
	}
	g, _ = drawnGraph(t, `graph { a [label="<x> &amp; y\l\N"]; a -- b }`, Options{Style: StyleTiling, Thin: true})
	if got := nodeAttr(g, "a", "xlabel"); !strings.Contains(got, `BGCOLOR="white"><TR><TD>&lt;x&gt; &amp; y<BR ALIGN="LEFT"/>\N</TD>`) {
		t.Errorf("the plate is %s", got)
	}
}

func TestTheStripesOfTwoTreesAreWide(t *testing.T) {
	g, _ := drawnGraph(t, rungs(4, 1), Options{Style: StyleContact, Thin: true, Show: ShowTrees, Verify: true})
	for v := range g.NumNodes() {
		if a := g.NodeAttrs(v); min(pointsOf(t, a.Get("width")), pointsOf(t, a.Get("height"))) < 9.9 || !strings.Contains(a.Get("fillcolor"), ";0.5:") {
			t.Fatalf("no two stripes of 5 points in\n%s", g)
		}
	}
}

func TestFiguresOfOneGraphShareTheirOrientation(t *testing.T) {
	// downward tells for each of the first edges whether its head is the lower end.
	downward := func(g *dotio.Graph, edges int) (down []bool) {
		for e := range edges {
			u, v := g.Ends(e)
			down = append(down, imag(pointsIn(t, g.NodeAttrs(u).Get("pos"))[0]) > imag(pointsIn(t, g.NodeAttrs(v).Get("pos"))[0]))
		}
		return down
	}
	for _, text := range []string{rungs(10, 2), rungs(5, 1), icosahedron, numberedDOT(gen.Quadrangulation(16, 1), false, "")} {
		thin, _ := drawnGraph(t, text, Options{Thin: true})
		want := downward(thin, thin.NumEdges())
		for _, o := range []Options{{Dual: true}, {Show: ShowOrientation}, {Show: ShowOrientation, Thin: true}} {
			if g, _ := drawnGraph(t, text, o); !slices.Equal(downward(g, len(want)), want) {
				t.Errorf("dual %v, show %q: not the orientation of --thin for %s", o.Dual, o.Show, text)
			}
		}
	}
}
