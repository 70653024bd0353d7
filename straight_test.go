package dot2seg

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/nauty"
)

const icosahedron = `graph { t -- {a b c d e}; a -- b -- c -- d -- e -- a
	a -- {f g}; b -- {g h}; c -- {h i}; d -- {i j}; e -- {j f}; f -- g -- h -- i -- j -- f; {f g h i j} -- u }`

// drawnStraight returns the graph as drawn, and the centres of its nodes about their mean.
func drawnStraight(t *testing.T, text string, o Options) (*dotio.Graph, []complex128) {
	t.Helper()
	o.Style, o.Verify = StyleStraight, true
	g, _ := drawnGraph(t, text, o)
	at, mean := make([]complex128, g.NumNodes()), 0i
	for v := range at {
		at[v] = pointsIn(t, g.NodeAttrs(v).Get("pos"))[0]
		mean += at[v] / complex(float64(len(at)), 0)
	}
	for v := range at {
		at[v] -= mean
	}
	return g, at
}

func pointsIn(t *testing.T, pos string) (points []complex128) {
	t.Helper()
	for field := range strings.FieldsSeq(pos) {
		var x, y float64
		if _, err := fmt.Sscanf(field, "%g,%g", &x, &y); err != nil {
			t.Fatal(pos, err)
		}
		points = append(points, complex(x, y))
	}
	return points
}

// rungs is the generalized Petersen graph: a cycle joined to an inner star polygon.
func rungs(n, step int32) string {
	g := embedder.Graph{N: int(2 * n)}
	for v := range n {
		g.Edges = append(g.Edges, embedder.Edge{U: v, V: (v + 1) % n}, embedder.Edge{U: v, V: n + v}, embedder.Edge{U: n + v, V: n + (v+step)%n})
	}
	return numberedDOT(g, false, "")
}

func TestStraightSolidsAreSymmetricAndRoomy(t *testing.T) {
	for text, turns := range map[string]float64{icosahedron: 3, rungs(4, 1): 4, rungs(10, 2): 5, numberedDOT(gen.Star(8), false, ""): float64(len(gen.Star(8).Edges))} {
		_, at := drawnStraight(t, text, Options{})
		for v, p := range at {
			for _, image := range []complex128{-cmplx.Conj(p), p * cmplx.Rect(1, 2*math.Pi/turns)} {
				if !slices.ContainsFunc(at, func(q complex128) bool { return cmplx.Abs(q-image) < 0.5 }) {
					t.Fatalf("no node at %.0f, the image of %.0f, in %s", image, p, text)
				}
			}
			if slices.ContainsFunc(at[:v], func(q complex128) bool { return cmplx.Abs(q-p) < 45 }) || cmplx.Abs(p) > 250 {
				t.Fatalf("the node at %.0f is crowded or far out in %s", p, text)
			}
		}
	}
}

func TestStraightGridsAreSquare(t *testing.T) {
	for seed := range uint64(4) {
		g, at := drawnStraight(t, numberedDOT(gen.Shuffled(gen.Grid(3+int(seed), 2+4*int(seed)), seed), false, ""), Options{})
		var unit float64
		for e := range g.NumEdges() {
			u, v := g.Ends(e)
			d := at[u] - at[v]
			if e == 0 {
				unit = cmplx.Abs(d)
			}
			if min(math.Abs(real(d)), math.Abs(imag(d))) > 0.1 || math.Abs(cmplx.Abs(d)-unit) > 0.1 {
				t.Fatalf("seed %d: an edge runs along %.1f, and another is %.1f long", seed, d, unit)
			}
		}
	}
}

// What can lie outside does, so that no edge has to stretch round it.
func TestStraightTreesAndOuterplanarGraphsHaveEvenEdges(t *testing.T) {
	for _, text := range []string{
		numberedDOT(gen.Tree(40, 1), false, ""),
		"graph { a--b--c--a; a--d--e--a; a--f--g--a; c--h--i--j--k--h; i--{l m n} }",
		"graph { a--b--c--a; a--d--b; b--e--c; c--f--a; a--g--d; g--h }",
	} {
		g, at := drawnStraight(t, text, Options{})
		var lengths []float64
		for e := range g.NumEdges() {
			u, v := g.Ends(e)
			lengths = append(lengths, cmplx.Abs(at[u]-at[v]))
		}
		if slices.Max(lengths) > 1.6*slices.Min(lengths) {
			t.Errorf("the edges are %.0f long in %s", lengths, text)
		}
	}
}

func TestStraightDrawsEverySmallPlanarGraph(t *testing.T) {
	t.Parallel()
	drawn := 0
	for n := 1; n <= 6; n++ {
		for g := range nauty.Graphs(t, n) {
			if drawnOrRefused(t, g, numberedDOT(g, false, ""), Options{Style: StyleStraight, Effort: EffortFast}) {
				drawn++
			}
		}
	}
	// OEIS A005470 counts the planar graphs.
	if drawn != 1+2+4+11+33+142 {
		t.Error(drawn)
	}
}

func TestStraightDrawsDressedMultigraphs(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 4))
	for seed := range uint64(90) {
		n := 3 + r.IntN(16)
		g := gen.WithLoopsAndParallels(gen.Planar(n, r.IntN(3*n), seed), r.IntN(8), seed)
		o := Options{Style: StyleStraight, Thin: seed%3 == 0, Effort: EffortFast}
		if seed%2 == 0 {
			o.Show = ShowOrientation // keeps the embedding, so that parallel edges may have to bend
		}
		if text := dressed(g, r); !drawnOrRefused(t, g, text, o) {
			t.Fatal("refused", text)
		}
	}
}

// In Tutte's drawing the innermost of these triangles are too small for a float64.
func TestStraightDrawsDeeplyNestedTriangles(t *testing.T) {
	var text strings.Builder
	const layers = 45
	for v := range 3 * layers {
		fmt.Fprintf(&text, "%d -- %d; ", v, v/3*3+(v+1)%3)
		if v >= 3 {
			fmt.Fprintf(&text, "%d -- %d; ", v, v-3)
		}
	}
	_, at := drawnStraight(t, "graph {"+text.String()+"}", Options{OuterFace: []string{"0", "1", "2"}})
	if side := cmplx.Abs(at[0] - at[1]); side > 150*layers {
		t.Errorf("the outer triangle has a side of %.0f", side)
	}
}

func TestStraightPutsTheChosenFaceOutside(t *testing.T) {
	const wheel = "graph { o -- {a b c d e}; a -- b -- c -- d -- e -- a }"
	for _, c := range []struct {
		face   []string
		inside bool
	}{{nil, false}, {[]string{"o", "a", "b"}, true}} {
		_, at := drawnStraight(t, wheel, Options{OuterFace: c.face})
		side := func(a, b, p int) bool { return imag(cmplx.Conj(at[b]-at[a])*(at[p]-at[a])) > 0 }
		for v := 3; v < 6; v++ {
			if inside := side(0, 1, v) == side(1, 2, v) && side(1, 2, v) == side(2, 0, v); inside != c.inside {
				t.Errorf("outer face %v: node %d is inside o, a, b: %v", c.face, v, inside)
			}
		}
	}
}

func TestStraightBendsOnlyParallelEdges(t *testing.T) {
	bows := func(text string, o Options) (got []bool) {
		g, _ := drawnStraight(t, text, o)
		for e := range g.NumEdges() {
			points := pointsIn(t, g.EdgeAttrs(e).Get("pos"))
			chord := points[len(points)-1] - points[0]
			got = append(got, slices.ContainsFunc(points, func(p complex128) bool {
				return math.Abs(imag((p-points[0])/chord))*cmplx.Abs(chord) > 2
			}))
		}
		return got
	}
	if got := bows("graph { a--b; a--b; a--b; b--c; c--c }", Options{}); !slices.Equal(got, []bool{true, false, true, false, true}) {
		t.Errorf("the edges are curved: %v", got)
	}
	// Each of the two faces between the parallel edges holds a leaf.
	const apart = `graph { a--b [dot2seg_rotation="0,0"]; a--x [dot2seg_rotation="1,0"]; a--b [dot2seg_rotation="2,1"]; a--y [dot2seg_rotation="3,0"] }`
	g, _ := drawnStraight(t, apart, Options{Embedding: EmbeddingGiven})
	if got := clockwiseFrom(t, g, "a"); !strings.Contains(got+got, "bxby") {
		t.Errorf("the edges stand as %s", got)
	}
}

func TestStraightNodesAreRoundUnlessTheyHaveAShape(t *testing.T) {
	for thin, want := range map[bool]string{false: "ellipse box", true: "point point"} {
		g, _ := drawnStraight(t, "graph { a -- b; b [shape=box] }", Options{Thin: thin})
		if got := nodeAttr(g, "a", "shape") + " " + nodeAttr(g, "b", "shape"); got != want || nodeAttr(g, "a", "width") != nodeAttr(g, "a", "height") {
			t.Errorf("thin %v: want %s in\n%s", thin, want, g)
		}
	}
}

func TestStraightJSONHasThePoints(t *testing.T) {
	text, _, err := convertText(t.Context(), icosahedron, Options{Style: StyleStraight, JSON: true})
	var doc struct{ Layout struct{ Points [][2]float64 } }
	if err := errors.Join(err, json.Unmarshal([]byte(text), &doc)); err != nil {
		t.Fatal(err)
	}
	_, at := drawnStraight(t, icosahedron, Options{})
	point := func(v int) complex128 { return complex(doc.Layout.Points[v][0], doc.Layout.Points[v][1]) }
	for v := range at {
		if got, want := point(v)-point(0), at[v]-at[0]; cmplx.Abs(got-want) > 0.1 {
			t.Errorf("node %d is at %.1f from the first, but at %.1f in the picture", v, got, want)
		}
	}
}

func BenchmarkStraight(b *testing.B) {
	for name, g := range map[string]embedder.Graph{"triangulation": gen.Triangulation(1000, 1), "tree": gen.Tree(1000, 1)} {
		text := numberedDOT(g, false, "")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, _, err := convertText(b.Context(), text, Options{Style: StyleStraight}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
