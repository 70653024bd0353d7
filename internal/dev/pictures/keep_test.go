package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
)

// keeping draws a source from this drawing.
func (d drawn) keeping(source string) drawn {
	d.t.Helper()
	return layOut(d.t, source, dot2seg.Options{Earlier: d.graph})
}

func TestWithoutAnEditTheDrawingStaysAsItIs(t *testing.T) {
	for _, in := range allInputs(t) {
		t.Run(in.name, func(t *testing.T) {
			first := layOut(t, in.source, dot2seg.Options{})
			edited := withLeaf(in.source, first.graph, first.Nodes/2)
			second := first.keeping(edited)
			if first.keeping(in.source).text != first.text || second.keeping(edited).text != second.text {
				t.Error("the drawing changes")
			}
		})
	}
}

func TestASpreadDrawingStaysAsItIs(t *testing.T) {
	source := "digraph { ratio=1;" + numbered(30, "hub -> leaf#;") + "}"
	if first := layOut(t, source, dot2seg.Options{}); first.keeping(source).text != first.text {
		t.Error("the drawing changes")
	}
}

func TestOldNodesKeepTheirRowsAndOrder(t *testing.T) {
	const placed = `digraph { top [pos="100,200"]; c [pos="0,100"]; a [pos="100,104"]; b [pos="200,100"]; z [pos="0,0"]; y [pos="100,0"]; x [pos="200,0"]
		top -> {a b c}; a -> y; b -> x; c -> z; `
	for name, c := range map[string]struct{ edit, rows string }{
		"no edit":                      {"", "top | a b c | x y z"},
		"a node that costs a crossing": {"{b c} -> new", "top | a b c | x y z new"},
		"a new start":                  {"new -> top", "new | top | a b c | x y z"},
		"a return":                     {"x -> top", "top | a b c | x y z"},
	} {
		t.Run(name, func(t *testing.T) {
			d := layOut(t, placed+c.edit+"}", dot2seg.Options{Keep: true})
			d.wantRows(c.rows)
			d.wantColumns("c | a | b")
			d.wantColumns("z | y | x")
		})
	}
}

func TestRowsOpenForANewNodeAndCloseAfterIt(t *testing.T) {
	const short, long = `digraph { a -> {b c}; b -> d; c -> e }`, `digraph { a -> {b c}; b -> new -> d; c -> e }`
	first := layOut(t, short, dot2seg.Options{})
	opened := first.keeping(long)
	opened.wantRows("a | b c | new e | d")
	if closed := opened.keeping(short); closed.Height != first.Height {
		t.Errorf("the page is %g high, and was %g", closed.Height, first.Height)
	}
}

func TestAHintWinsOverTheEarlierDrawing(t *testing.T) {
	first := layOut(t, `digraph { a -> {b c d}; b -> e }`, dot2seg.Options{})
	first.keeping(`digraph { a -> {b c d}; b -> e; {rank=same; d e} }`).wantRows("a | b c | d e")
	if d := first.keeping(`digraph { subgraph cluster { b d } a -> {b c d}; b -> e }`); d.box("cluster").Overlaps(d.box("c")) {
		t.Error("c lies in the cluster")
	}
}

func TestPartsKeepTheirSides(t *testing.T) {
	d := layOut(t, `digraph { a [pos="900,70"]; b [pos="900,0"]; x [pos="0,70"]; y [pos="0,0"]; a -> b; x -> y }`, dot2seg.Options{Keep: true})
	d.wantColumns("x y | a b")
	if d.Width > 200 {
		t.Errorf("the gap has not closed: the page is %g wide", d.Width)
	}
}

func TestADrawingIsKeptInAnotherDirection(t *testing.T) {
	first := layOut(t, `digraph { top [pos="50,70"]; b [pos="0,0"]; a [pos="100,0"]; top -> {a b} }`, dot2seg.Options{Keep: true})
	first.keeping(`digraph { rankdir=LR; top -> {a b} }`).wantColumns("b | a")
}

// editable is a connected graph that is changed at random.
type editable struct {
	random *rand.Rand
	nodes  int
	edges  [][2]int
}

func (g *editable) edit() {
	switch at := g.random.IntN(len(g.edges)); g.random.IntN(6) {
	case 0:
		g.edges = append(g.edges, [2]int{g.edges[at][0], g.random.IntN(g.nodes)})
	case 1:
		g.edges = append(g.edges, [2]int{g.nodes, g.edges[at][1]})
		g.edges[at][1], g.nodes = g.nodes, g.nodes+1
	case 2:
		isLeaf := !slices.ContainsFunc(g.edges, func(e [2]int) bool { return e[0] == g.edges[at][1] })
		if isLeaf && len(g.edges) > 4 {
			g.edges = slices.Delete(g.edges, at, at+1)
		}
	default:
		g.edges, g.nodes = append(g.edges, [2]int{g.edges[at][g.random.IntN(2)], g.nodes}), g.nodes+1
	}
}

func (g *editable) source(header string) string {
	var text strings.Builder
	arrow := map[bool]string{true: "->", false: "--"}[strings.HasPrefix(header, "di")]
	for _, e := range g.edges {
		fmt.Fprintf(&text, "%d %s %d\n", e[0], arrow, e[1])
	}
	return header + "\n" + text.String() + "}"
}

func TestFiftyEditsDoNotDecayThePicture(t *testing.T) {
	for seed, header := range []string{
		"digraph {", "graph {", "digraph { rankdir=LR; node [shape=box]; edge [label=x]",
		"digraph { subgraph cluster_a { 1 3 subgraph cluster_b { 4 } } subgraph cluster_c { 2 }", "digraph { rankdir=BT; ordering=out; {rank=same; 2 3}",
	} {
		g := &editable{rand.New(rand.NewPCG(uint64(seed), 1)), 5, [][2]int{{0, 1}, {0, 2}, {1, 3}, {1, 4}}}
		kept, changed := layOut(t, g.source(header), dot2seg.Options{}), 0.0
		for range 50 {
			g.edit()
			next := kept.keeping(g.source(header))
			kept, changed = next, changed+changedSides(kept, next)/50
		}
		fresh := layOut(t, g.source(header), dot2seg.Options{})
		if kept.Crossings > fresh.Crossings+5 || kept.Width*kept.Height > 1.6*fresh.Width*fresh.Height || changed > 0.06 {
			t.Errorf("%s: an edit moves %.3f of the pairs, and leads to %+v where a fresh drawing has %+v", header, changed, kept.Result, fresh.Result)
		}
	}
}
