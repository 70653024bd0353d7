package dot2seg

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/nauty"
	"github.com/dot2seg/dot2seg/internal/papers/represent"
	"github.com/dot2seg/dot2seg/internal/report"
)

var bipartiteStyles = []Style{StyleContact, StyleTiling, StyleCrossing, StyleBook, StyleCircles, StyleLayers}

// drawnOrRefused lays g out with the verifiers on. It checks the proof of a
// refusal, and reports whether there was a drawing.
func drawnOrRefused(t *testing.T, g embedder.Graph, text string, o Options) bool {
	t.Helper()
	o.Verify = true
	_, _, err := convertText(t.Context(), text, o)
	if err == nil {
		return true
	}
	var proof interface{ Verify(embedder.Graph) error }
	if nonPlanar, ok := errors.AsType[*embedder.NonPlanarError](err); ok {
		proof = nonPlanar.Witness
	} else if !errors.As(err, &proof) {
		t.Fatalf("%s, thin %v, dual %v: %v\n%s", o.Style, o.Thin, o.Dual, err, text)
	}
	if err := proof.Verify(g); err != nil {
		t.Fatalf("%s: wrong refusal: %v\n%s", o.Style, err, text)
	}
	return false
}

func TestEveryBipartiteGraphUpToNineNodes(t *testing.T) {
	t.Parallel()
	drawn, total := map[Style]int{}, 0
	for n := 1; n <= 9; n++ {
		for g := range nauty.Graphs(t, n, "-b") {
			total++
			text, admitted := numberedDOT(g, n%2 == 0, ""), represent.Admitted(g)
			for _, style := range bipartiteStyles {
				ok := drawnOrRefused(t, g, text, Options{Style: style, Effort: EffortFast})
				if ok != slices.Contains(admitted, represent.Style(style)) {
					t.Fatal(style, "disagrees with the list of styles", admitted, g)
				} else if ok {
					drawn[style]++
				}
			}
			drawnOrRefused(t, g, text, Options{Dual: true, Effort: EffortFast})
			drawnOrRefused(t, g, text, Options{Thin: true, Effort: EffortFast})
		}
	}
	t.Log(total, drawn)
	// OEIS A033995 counts the bipartite graphs.
	if total != 1+2+3+7+13+35+88+303+1119 || drawn[StyleLayers] == 0 {
		t.Error(total, drawn)
	}
}

// dressed writes g with random shapes, labels and arrows.
func dressed(g embedder.Graph, r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	var b strings.Builder
	fmt.Fprintf(&b, "digraph { rankdir=%s; %s\n", pick("TB", "LR", "BT", "RL"), pick("", "", "", "nodesep=0.02; ranksep=0.02", "nodesep=1", "ratio=3"))
	plain := r.IntN(3)
	for v := range g.N {
		fmt.Fprintf(&b, "%d [%s]\n", v, pick(append(make([]string, 8*plain), `label="a rather long label"`, `label="x\ny\nz"`, "shape=ellipse", "shape=diamond", "shape=point",
			"shape=doublecircle", `shape=record, label="<p> a|{b|c}"`, "xlabel=outside", "style=rounded", "shape=triangle", "shape=parallelogram", "shape=star", "width=2, height=1", "shape=plaintext", `label=""`)...))
	}
	for _, e := range g.Edges {
		fmt.Fprintf(&b, "%d -> %d [%s]\n", e.U, e.V, pick(append(make([]string, 6*plain), "label=via", `label="two long\nlines of it"`, "dir=both", "dir=none",
			"penwidth=4", "arrowsize=2", "headlabel=h, taillabel=tail", "xlabel=x, label=y")...))
	}
	return b.String() + "}"
}

func TestStylesOnDressedMultigraphs(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(7, 7))
	for seed := range uint64(120) {
		g, keep := gen.Quadrangulation(4+r.IntN(30), seed), 0.2+r.Float64()
		g.Edges = slices.DeleteFunc(g.Edges, func(embedder.Edge) bool { return r.Float64() > keep })
		g.Edges = append(g.Edges, g.Edges[:r.IntN(1+len(g.Edges)/4)]...)
		g = gen.Shuffled(g, seed)
		text, thin := dressed(g, r), r.IntN(2) == 0
		for _, style := range bipartiteStyles {
			drawnOrRefused(t, g, text, Options{Style: style, Thin: thin, Effort: EffortFast})
		}
		n := 3 + r.IntN(20)
		g = gen.WithLoopsAndParallels(gen.WithRandomEdges(gen.Planar(n, r.IntN(3*n), seed), r.IntN(2)*r.IntN(12), seed), r.IntN(5), seed)
		text = dressed(g, r)
		drawnOrRefused(t, g, text, Options{Dual: true, Thin: thin, Effort: EffortFast})
		if !drawnOrRefused(t, g, text, Options{Thin: true, Effort: EffortFast}) {
			t.Fatal("thin segments were refused", text)
		}
	}
}

func TestStylesOnTinyAndLargerGraphs(t *testing.T) {
	t.Parallel()
	for _, g := range []embedder.Graph{{}, {N: 1}, {N: 3}, gen.Path(2), gen.Star(60), gen.Path(150), gen.Cycle(100), gen.Tree(120, 1), gen.Grid(9, 9), gen.Tree(3500, 2)} {
		for _, thin := range []bool{false, true} {
			for _, o := range []Options{{Dual: true}, {Thin: true}, {Style: StyleContact}, {Style: StyleCrossing}, {Style: StyleBook}, {Style: StyleCircles}, {Style: StyleLayers}} {
				if g.N < 1000 || !thin && o.Style != StyleCircles && o.Style != StyleBook {
					o.Thin, o.Effort = o.Thin || thin, EffortFast
					drawnOrRefused(t, g, numberedDOT(g, thin, ""), o)
				}
			}
		}
	}
}

func TestRefusalsNameNodesAndAStyle(t *testing.T) {
	const cube = "a--b--c--d--a; e--f--g--h--e; a--e; b--f; c--g; d--h"
	for _, c := range []struct {
		edges string
		o     Options
		want  []string
	}{
		{"a--b--c--a", Options{Style: StyleContact}, []string{"odd cycle {", "--style floorplan can"}},
		{"a--b--c--a", Options{Style: StyleCircles}, []string{"odd cycle {", "--style straight can"}},
		{"{a b c}--{x y z}", Options{Style: StyleStraight}, []string{"K3,3 between {", "--style visibility can"}},
		{"a--b--b", Options{Style: StyleBook}, []string{"odd cycle {b}"}},
		{"{a b c}--{x y z}", Options{Style: StyleTiling}, []string{"K3,3", "--style visibility can"}},
		{"{a b c}--{x y z}", Options{Dual: true}, []string{"K3,3", "leave out --dual"}},
		{cube, Options{Style: StyleCircles}, []string{"no face can hold all of {", "--style book can"}},
		{"a--b--c--d--a", Options{Style: StyleLayers}, []string{"the cycle {a, ", "--style circles can"}},
		{"o--{a b c}; a--x; b--y; c--z", Options{Style: StyleLayers}, []string{"leave o, through {a, x}, {b, y}, {c, z}"}},
		{"a--b--c--d", Options{Style: StyleContact, Poles: []string{"a", "d"}}, []string{"{a, d} are on opposite sides"}},
		{"a--b--c", Options{Style: StyleCircles, OuterFace: []string{"a", "b"}}, []string{"has all of {a, b} outside"}},
	} {
		_, _, err := convertText(t.Context(), "graph {"+c.edges+"}", c.o)
		refusal, ok := errors.AsType[*ObstructionError](err)
		if !ok || len(refusal.Nodes) == 0 || slices.ContainsFunc(c.want, func(s string) bool { return !strings.Contains(refusal.Msg, s) }) {
			t.Errorf("%s: %v, want %q", c.edges, err, c.want)
		}
	}
	for _, o := range []Options{{Style: StyleBook, Dual: true}, {Style: StyleOrtho, Thin: true}} {
		_, _, err := convertText(t.Context(), "graph {a--b}", o)
		if e, ok := errors.AsType[*OptionError](err); !ok || e.Option != "style" || e.Value != string(o.Style) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}

func nodeAttr(g *dotio.Graph, node, name string) string {
	n, _ := g.FindNode(node)
	return g.NodeAttrs(n).Get(name)
}

func TestStylesKeepColoursAndCanBeUndone(t *testing.T) {
	const text = `digraph { a [style=filled, fillcolor=gold]; b [color=red, shape=record, label="<p> x|y", xlabel=z]; c [width=2]; a -> b:p [color=blue]; b -> c }`
	want, _ := drawnGraph(t, text, Options{})
	for _, style := range append(bipartiteStyles, StyleVisibility) {
		for _, thin := range []bool{false, true} {
			o := Options{Style: style, Thin: thin}
			g, _ := drawnGraph(t, text, o)
			if nodeAttr(g, "a", "fillcolor") != "gold" || nodeAttr(g, "b", "color") != "red" || g.EdgeAttrs(0).Get("color") != "blue" {
				t.Errorf("%s lost a colour:\n%s", style, g)
			}
			if name := nodeAttr(g, "b", "xlabel"); thin && name != ` x | y\nz` && !strings.Contains(name, "> x | y<BR/>z<") {
				t.Errorf("%s: the name is %q", style, nodeAttr(g, "b", "xlabel"))
			}
			again, _ := drawnGraph(t, g.String(), o)
			back, _ := drawnGraph(t, again.String(), Options{})
			for _, node := range []string{"a", "b", "c"} {
				for _, name := range []string{"pos", "width", "height", "shape", "style", "fillcolor", "xlabel"} {
					if nodeAttr(again, node, name) != nodeAttr(g, node, name) || nodeAttr(back, node, name) != nodeAttr(want, node, name) {
						t.Errorf("%s, thin %v: %s of %s does not come back:\n%s\n%s", style, thin, name, node, again, back)
					}
				}
			}
			if back.Attrs().Get("_background") != "" || again.Attrs().Get("_background") != g.Attrs().Get("_background") {
				t.Errorf("%s: the backdrop piles up", style)
			}
		}
	}
}

func TestBarsAreNotTurned(t *testing.T) {
	for _, o := range []Options{{Style: StyleContact}, {Show: ShowLabeling}} {
		if g, _ := drawnGraph(t, "graph { a [shape=polygon, orientation=30]; a -- b -- c -- d -- a }", o); nodeAttr(g, "a", "orientation") != "" {
			t.Error(g)
		}
	}
}

func TestLayersFanOutFromASlantedShape(t *testing.T) {
	drawnGraph(t, numberedDOT(gen.Star(50), true, "rankdir=LR; 0 [shape=trapezium, height=2]"), Options{Style: StyleLayers})
}

func TestParallelEdgesStayStraightOnCircles(t *testing.T) {
	g := gen.Tree(10, 3)
	g.Edges = slices.Concat(g.Edges, g.Edges)
	if _, result := drawnGraph(t, numberedDOT(g, false, ""), Options{Style: StyleCircles}); len(result.Warnings) > 0 {
		t.Error(result.Warnings)
	}
}

// Each picture in the manual comes from the example of its name.
func TestPicturesHaveExamples(t *testing.T) {
	var page []byte
	for _, name := range []string{"styles", "structures", "gallery", "floorplans"} {
		text, err := os.ReadFile("docs/" + name + ".md")
		if err != nil {
			t.Fatal(err)
		}
		page = append(page, text...)
	}
	shown := regexp.MustCompile(`\(img/([\w-]+?)(?:-dot)?\.svg\)`).FindAllStringSubmatch(string(page), -1)
	if len(shown) < len(bipartiteStyles) {
		t.Error("pictures:", shown)
	}
	for _, match := range shown {
		text, err := os.ReadFile("examples/dot/" + match[1] + ".gv")
		if _, missing := os.Stat("docs/img/" + match[1] + ".svg"); err != nil || missing != nil {
			t.Fatal(err, missing)
		}
		drawnGraph(t, string(text), Options{})
	}
}

func TestDualAddsFacesAndDualEdges(t *testing.T) {
	g, _ := drawnGraph(t, "strict graph { node [shape=star, label=x]; edge [label=e]; f0--b--c--f0; c--d }", Options{Dual: true})
	if g.NumNodes() != 4+2 || g.NumEdges() != 2*4 || g.NodeName(4) != "f'0" {
		t.Fatal(g)
	}
	if tail, head := g.Ends(7); tail != head || g.EdgeAttrs(7).Get("label") != "" || g.EdgeAttrs(7).Get("dot2seg_role") != "dual" {
		t.Errorf("the dual of a bridge is a plain loop:\n%s", g)
	}
}

func TestCirclesCurveOnlyWhenTheyMust(t *testing.T) {
	for name, c := range map[string]struct {
		g        embedder.Graph
		straight bool
	}{"cycle": {gen.Cycle(60), true}, "K2,4": {gen.CompleteBipartite(2, 4), true}, "tree": {gen.Tree(150, 1), false}} {
		text, o := numberedDOT(c.g, false, ""), Options{Style: StyleCircles}
		_, result := drawnGraph(t, text, o)
		o.JSON = true
		layout := decodeJSON[struct{ Layout report.TwoCurves }](t, text, o).Layout
		if *layout.Straight != c.straight || (len(result.Warnings) == 0) != c.straight {
			t.Errorf("%s: straight is %v, with the notes %v", name, *layout.Straight, result.Warnings)
		}
	}
}

func TestContactHonoursThePoles(t *testing.T) {
	text := numberedDOT(gen.Grid(3, 3), false, "")
	for _, poles := range [][2]int{{0, 8}, {6, 2}, {1, 3}} {
		o := Options{Style: StyleContact, JSON: true, Poles: []string{strconv.Itoa(poles[0]), strconv.Itoa(poles[1])}}
		l := decodeJSON[struct{ Layout report.Contact }](t, text, o).Layout
		if left, right := l.Segments[poles[0]], l.Segments[poles[1]]; left[2] != 0 || right[0] != l.Width-1 {
			t.Error(poles, "are not the left and right sides:", left, right)
		}
		o.Style = StyleBook
		if spine := decodeJSON[struct{ Layout report.Book }](t, text, o).Layout.Spine; int(spine[0]) != poles[0] || int(spine[8]) != poles[1] {
			t.Error(poles, "do not end the spine", spine)
		}
	}
}

func TestThinArrowsFollowTheFlow(t *testing.T) {
	_, result := drawnGraph(t, "digraph { s -> {a b c}; a -> c; b -> {c d}; d -> m; c -> {m x}; m -> y }", Options{Thin: true})
	if result.Backward != 0 {
		t.Error(result.Backward, "arrows point back")
	}
}

// The star's leaves stand clockwise in the order a, b, c, d.
func TestStylesKeepTheEmbeddingInPos(t *testing.T) {
	const star = `o [pos="0,0"]; a [pos="0,99"]; b [pos="99,0"]; c [pos="0,-99"]; d [pos="-99,0"]; o -- {a b c d} }`
	for _, rankdir := range []string{"TB", "LR", "BT", "RL"} {
		for _, o := range []Options{{Style: StyleContact}, {Thin: true}, {Dual: true}} {
			o.Embedding = EmbeddingPos
			g, _ := drawnGraph(t, "graph { rankdir="+rankdir+"; "+star, o)
			var x, y float64
			if _, err := fmt.Sscanf(nodeAttr(g, "o", "pos"), "%g,%g", &x, &y); err != nil {
				t.Fatal(err)
			}
			angles := make([]float64, 4)
			for e := range angles {
				var ex, ey float64
				if _, err := fmt.Sscanf(g.EdgeAttrs(e).Get("pos"), "%g,%g", &ex, &ey); err != nil {
					t.Fatal(err)
				}
				angles[e] = math.Atan2(ex-x, ey-y)
			}
			first := slices.Index(angles, slices.Min(angles))
			if !slices.IsSorted(slices.Concat(angles[first:], angles[:first])) {
				t.Errorf("%s, thin %v, dual %v: the leaves are at the angles %.2f", rankdir, o.Thin, o.Dual, angles)
			}
		}
	}
}

func TestADualFedBackInIsReplaced(t *testing.T) {
	const text = `strict digraph { edge [color=blue]; a -> b -> c -> a; c -> d [label=x]; d [shape=ellipse] }`
	for _, o := range []Options{{Dual: true}, {Dual: true, Thin: true}} {
		g, want := drawnGraph(t, text, o)
		again, got := drawnGraph(t, g.String(), o)
		_, first := laidOut(t, text, o)
		_, second := laidOut(t, again.String(), o)
		if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(first.Drawing(), second.Drawing()) {
			t.Errorf("got\n%swant\n%s", again, g)
		}
		edited, _ := drawnGraph(t, strings.TrimSuffix(g.String(), "}\n")+"d -> e -> a }", o)
		if edited.NumNodes() != 5+3 || edited.NumEdges() != 2*6 {
			t.Errorf("after an edit, want 5 nodes with 3 faces:\n%s", edited)
		}
		joined, _ := drawnGraph(t, strings.TrimSuffix(g.String(), "}\n")+"d -> f1 }", o)
		if joined.NumNodes() != 5+2 || joined.NumEdges() != 2*5 {
			t.Errorf("want the face with an edge of the user's to stay:\n%s", joined)
		}
	}
}

func TestUnfilledIsNotFilled(t *testing.T) {
	const text = `graph { a [style=unfilled]; a -- b -- c -- d -- a }`
	for _, o := range []Options{{Style: StyleContact}, {Style: StyleBook}, {Show: ShowOrientation, Poles: []string{"a", "c"}}} {
		g, _ := drawnGraph(t, text, o)
		plain, _ := drawnGraph(t, strings.Replace(text, "[style=unfilled]", "", 1), o)
		if nodeAttr(g, "a", "style") != "unfilled,filled" || nodeAttr(g, "a", "fillcolor") != nodeAttr(plain, "a", "fillcolor") || nodeAttr(g, "b", "fillcolor") != nodeAttr(plain, "b", "fillcolor") {
			t.Errorf("%+v: got\n%swant the colours of\n%s", o, g, plain)
		}
	}
}

func TestCirclesKeepTheEmbeddingInPos(t *testing.T) {
	kept, replaced := 0, 0
	for seed := range uint64(60) {
		g := gen.Quadrangulation(6+int(seed%7), seed)
		g.Edges = slices.DeleteFunc(gen.Shuffled(g, seed).Edges, func(e embedder.Edge) bool { return (uint64(e.U+2*e.V)+seed)%3 == 0 })
		if !twocurve.IsPaired(g) {
			continue
		}
		given, _ := drawnGraph(t, numberedDOT(g, false, "node [shape=circle]"), Options{Style: StyleBook})
		drawn, result := drawnGraph(t, given.String(), Options{Style: StyleCircles, Embedding: EmbeddingPos, Thin: true, Effort: EffortFast})
		if slices.ContainsFunc(result.Warnings, func(w Warning) bool { return strings.Contains(w.Msg, "is not kept: one side must lie") }) {
			replaced++
			continue
		}
		kept++
		if got, want := facesOf(g, embeddingShown(t, drawn)), facesOf(g, embeddingShown(t, given)); !slices.Equal(got, want) {
			t.Fatalf("%s\nhas the faces %v, want %v", drawn, got, want)
		}
	}
	if kept < 20 || replaced == 0 {
		t.Errorf("%d embeddings kept and %d replaced", kept, replaced)
	}
}

func TestBundlesThatMeetAtACornerDoNotCrossOnCircles(t *testing.T) {
	const text = `digraph { n4; n3; n4 -> n1; n2 -> n1; n4 -> n1; n0 -> n1; n0 -> n1 [dir=both, penwidth=4]; n4 -> n1; n2 -> n1
		n4 -> n5 [headlabel=h, taillabel=t]; n2 -> n1; n2 -> n1; n0 -> n1; n4 -> n5 }`
	if _, out := laidOut(t, text, Options{Style: StyleCircles, Verify: true}); out.Crossings != 0 {
		t.Errorf("%d crossings", out.Crossings)
	}
}
