package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/figures"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// ends counts the different points at which edges leave a node, and enter it.
func (d drawn) ends(node string) (leaving, entering int) {
	out, in := map[scene.Point]bool{}, map[scene.Point]bool{}
	for e, edge := range d.picture.Edges {
		route := figures.Route(d.graph.EdgeAttrs(e).Get("pos"))
		if edge.Tail == node {
			out[route[0]] = true
		}
		if edge.Head == node {
			in[route[len(route)-1]] = true
		}
	}
	return len(out), len(in)
}

func (d drawn) wantEnds(node string, leaving, entering int) {
	d.t.Helper()
	if out, in := d.ends(node); out != leaving || in != entering {
		d.t.Errorf("edges leave %s at %d points and enter it at %d, want %d and %d", node, out, in, leaving, entering)
	}
}

// statements writes a graph's edges in DOT.
func statements(g embedder.Graph, arrow string) string {
	var all strings.Builder
	for _, e := range g.Edges {
		fmt.Fprintln(&all, e.U, arrow, e.V)
	}
	return all.String()
}

func TestMergeNeverHasNoBendInAPlainPlanarGraph(t *testing.T) {
	sources := map[string]string{}
	for _, name := range []string{"org-chart", "org-chart-tall-labels", "hub-leaves", "ticket-states", "planar-nested", "planar-turned", "planar-cube", "planar-rooms"} {
		sources[name] = sourceOf(t, name)
	}
	for _, family := range gen.PlanarFamilies() {
		for _, n := range []int{9, 16, 40} {
			g := family.Make(n, 1)
			sources[fmt.Sprint(family.Name, n)] = "graph {" + statements(g, "--") + "}"
			sources[fmt.Sprint(family.Name, n, " LR")] = "digraph { rankdir=LR\n" + statements(g, "->") + "}"
		}
	}
	for name, source := range sources {
		if d := layOut(t, source, dot2seg.Options{Merge: dot2seg.MergeNever}); d.Bends != 0 || d.Crossings != 0 {
			t.Errorf("%s has %d bends and %d crossings", name, d.Bends, d.Crossings)
		}
	}
}

func TestOnlyEdgesThatLookAlikeShareAComb(t *testing.T) {
	const tall = `node [shape=box, height=1]; `
	inBothStyles(t, "alike", `digraph { `+tall+`p -> {a b c d} }`, func(d drawn) { d.wantEnds("p", 1, 0) })
	for _, unlike := range []string{"color=red", "style=dashed", "penwidth=3", "dir=back"} {
		inBothStyles(t, unlike, `digraph { `+tall+`p -> {a b}; p -> {c d} [`+unlike+`] }`, func(d drawn) {
			plain, _ := d.tips("p", "b")
			if other, _ := d.tips("p", "c"); plain == other {
				d.t.Errorf("both kinds leave at %v", plain)
			}
		})
	}
	inBothStyles(t, "never", `digraph { dot2seg_merge=never; `+tall+`p -> {a b c d} }`, func(d drawn) { d.wantEnds("p", 4, 0) })
}

func TestSameheadAndSametailShareAPoint(t *testing.T) {
	for _, rankdir := range []string{"TB", "BT", "LR"} {
		source := `digraph { rankdir=` + rankdir + `; {a b} -> m [samehead=1]; {c d} -> m [samehead=2]; m -> {x y z} [sametail=1] }`
		inBothStyles(t, rankdir, source, func(d drawn) { d.wantEnds("m", 1, 2) })
	}
	inBothStyles(t, "from different rows", `digraph { a -> b -> c; {a b c} -> m [samehead=1] }`, func(d drawn) { d.wantEnds("m", 0, 1) })
	inBothStyles(t, "unlike edges", `digraph { edge [samehead=1]; a -> m [color=red]; b -> m [style=dashed] }`, func(d drawn) { d.wantEnds("m", 0, 1) })
}

func TestConcentrateDrawsAnOppositePairAsOneLine(t *testing.T) {
	inBothStyles(t, "pair", `digraph { concentrate=true; a -> b -> a; b -> c }`, func(d drawn) {
		d.wantStraight("a b a")
		from, to := d.tips("a", "b")
		if back, forth := d.tips("b", "a"); back != to || forth != from {
			d.t.Errorf("one edge runs from %v to %v, the other from %v to %v", from, to, back, forth)
		}
		if d.edge("a", "b").HeadTip == nil || d.edge("b", "a").HeadTip == nil {
			d.t.Error("an arrowhead is missing")
		}
	})
}

func TestTrunksAreDrawnWhereAskedFor(t *testing.T) {
	for _, request := range []string{"concentrate=true", "dot2seg_merge=always"} {
		inBothStyles(t, request, `digraph { `+request+`; a -> b -> c -> d; {a b c} -> log; d -> log }`, func(d drawn) { d.wantEnds("log", 0, 1) })
	}
}

func TestTrunksMakeADenseGraphClearer(t *testing.T) {
	source := sourceOf(t, "dense-imports")
	apart := layOut(t, source, dot2seg.Options{Merge: dot2seg.MergeNever})
	inBothStyles(t, "imports", source, func(d drawn) {
		if 3*d.Crossings > 2*apart.Crossings || d.Width*d.Height > apart.Width*apart.Height {
			d.t.Errorf("with trunks: %+v\nwithout: %+v", d.Result, apart.Result)
		}
		for _, e := range d.picture.Edges {
			if from, to := d.tips(e.Tail, e.Head); !d.box(e.Tail).Grow(1).Contains(from) || !d.box(e.Head).Grow(1).Contains(to) {
				d.t.Errorf("the pos of %s -> %s runs only from %v to %v", e.Tail, e.Head, from, to)
			}
		}
	})
}

func TestCrossingsAreCountedAsDrawn(t *testing.T) {
	for _, in := range allInputs(t) {
		inBothStyles(t, in.name, in.source, func(d drawn) { d.wantCount("crossings", d.Crossings, figures.Of(d.graph).Crossings) })
	}
}

func TestANodeWiderThanAllItsChildrenNeedsNoComb(t *testing.T) {
	inBothStyles(t, "wide", `digraph { node [shape=box]; bus [width=4, height=1]; bus -> {a b} }`, func(d drawn) {
		d.wantCount("bends", d.Bends, 0)
	})
}

func TestShowTrunksGivesEachTheColourOfItsNode(t *testing.T) {
	d := layOut(t, `digraph { node [style=filled, color=pink]; {a b c d} -> {x y}; x -> z }`, dot2seg.Options{Show: dot2seg.ShowTrunks})
	node := func(name, attribute string) string {
		n, _ := d.graph.FindNode(name)
		return d.graph.NodeAttrs(n).Get(attribute)
	}
	for _, head := range []string{"x", "y"} {
		for _, tail := range []string{"a", "b", "c", "d"} {
			if got := d.graph.EdgeAttrs(d.edgeIndex(tail, head)).Get("color"); got != node(head, "color") {
				t.Errorf("%s -> %s is %s, and its head %s", tail, head, got, node(head, "color"))
			}
		}
	}
	if node("x", "color") == node("y", "color") || node("x", "fillcolor") != "pink" {
		t.Errorf("x is %s filled with %s, and y is %s", node("x", "color"), node("x", "fillcolor"), node("y", "color"))
	}
}

func TestTheForksOfATreeAreAllCombsWhateverTheirShape(t *testing.T) {
	d := layOut(t, `digraph { node [shape=octagon]; "a long name for the root" -> {left right}; left -> {a "a broad leaf"}; right -> {c d e} }`, dot2seg.Options{})
	d.wantEnds("a long name for the root", 1, 0)
	d.wantEnds("left", 1, 1)
	d.wantEnds("right", 1, 1)
}
