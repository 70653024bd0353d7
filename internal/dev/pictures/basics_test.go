package main

import (
	"fmt"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func TestPlainGraphsAreArrangedAsExpected(t *testing.T) {
	const detour = "a -> b -> c -> d; "
	checkArrangements(t, []arrangement{
		{"a grid of rank sets", `graph { {rank=same; a -- b -- c} {rank=same; x -- y -- z} a -- x; b -- y; c -- z }`, "a b c | x y z", "a x | b y | c z"},
		{"minlen", `digraph { a -> b -> c; a -> x [minlen=2] }`, "a | b | c x", ""},
		{"a heavy edge above", `digraph { ` + detour + `a -> x [weight=5]; x -> d }`, "a | b x | c | d", ""},
		{"a heavy edge below", `digraph { ` + detour + `a -> x; x -> d [weight=5] }`, "a | b | c x | d", ""},
		{"an edge without a say", `digraph { a -> {b c}; b -> c [constraint=false] }`, "a | b c", ""},
		{"clusters that invisible edges join", `digraph { ranksep=0.14; subgraph cluster_1 { a } subgraph cluster_2 { b } subgraph cluster_3 { c }
			a -> b -> c [style=invis] }`, "a | b | c", "a b c"},
		{"loose nodes of a cluster", `digraph { subgraph cluster { a b c } x -> y -> a }`, "x | y | a b c", "a | b | c"},
		{"ports", `digraph { rankdir=TB; r [shape=record, label="<l>|<r>"]; r:r -> a; r:l -> b }`, "r | a b", "b | a"},
	})
}

func TestATreeIsAnOrgChart(t *testing.T) {
	d := layOut(t, `digraph { node [shape=box]; top -> {a b c}; a -> {a1 a2}; c -> {c1 c2 c3} }`, dot2seg.Options{})
	d.wantColumns("a1 | a | a2 | c1 | c c2 | c3")
	d.wantColumns("a | top b | c")
	for _, e := range d.picture.Edges {
		if from, to := d.tips(e.Tail, e.Head); !near(from.X, d.across(e.Tail)) || !near(to.X, d.across(e.Head)) {
			t.Errorf("%s -> %s does not join the middles of its nodes", e.Tail, e.Head)
		}
		d.wantSize(e.Tail, scene.Size{W: 54, H: 36})
	}
}

func TestGraphsThatNeedNoCrossingGetNone(t *testing.T) {
	for name, source := range map[string]string{
		"K5 with one edge unseen": `digraph { a -> b [style=invis]; a -> {c d e}; b -> {c d e}; c -> {d e}; d -> e }`,
		"thick and thin edges":    `digraph { rankdir=LR; a -> b; a -> b; a -> b [penwidth=8]; c -> b }`,
		"a tiny node":             `digraph { a [label="", width=0.01, height=0.01]; a -> {a b c}; c -> a }`,
	} {
		inBothStyles(t, name, source, func(d drawn) { d.wantCount("crossings", d.Crossings, 0) })
	}
}

func TestEdgesEnterNestedClustersStraight(t *testing.T) {
	d := layOut(t, `digraph { subgraph cluster_outer { b subgraph cluster_inner { c } } a -> b -> c -> d }`, dot2seg.Options{})
	d.wantStraight("a b c d")
	d.wantSize("cluster_inner", scene.Size{W: 70, H: 52})
}

func TestUnconnectedNodesOfAClusterReadAsText(t *testing.T) {
	d := layOut(t, "digraph { subgraph cluster { "+numbered(24, "n#")+" } }", dot2seg.Options{})
	for i := range 23 {
		if a, b := fmt.Sprint("n", i), fmt.Sprint("n", i+1); d.depth(b) < d.depth(a) || d.depth(b) == d.depth(a) && d.across(b) < d.across(a) {
			t.Errorf("%s comes before %s", b, a)
		}
	}
	if size := d.box("cluster").Size(); size.W > 3*size.H {
		t.Errorf("the cluster is a sliver, %v", size)
	}
}

func TestALongInvisibleEdgeLeavesAVisibleOneStraight(t *testing.T) {
	layOut(t, `digraph { a -> b -> {c d e}; e -> c; a -> d [style=invis] }`, dot2seg.Options{}).wantStraight("a b")
}

func TestAPlaneGraphWithoutArrowsStartsAtItsFirstNode(t *testing.T) {
	d := layOut(t, `graph { 0 -- 1 -- {2 3 4 5}; 2 -- {6 7}; 3 -- {6 8 7}; 4 -- 9 -- {10 11 12}; 10 -- 11; 5 -- 2 }`, dot2seg.Options{})
	if top := d.box("0").Max.Y; !near(top, d.Height) {
		t.Errorf("the first node reaches %g of %g", top, d.Height)
	}
}

func TestMergeAlwaysSharesStemsWhereTrunksWouldCross(t *testing.T) {
	d := layOut(t, `digraph { {a b c} -> join -> end; {a b} -> end }`, dot2seg.Options{Merge: dot2seg.MergeAlways})
	d.wantCount("crossings", d.Crossings, 0)
	if a, b, c := d.edge("a", "join").HeadTip, d.edge("b", "join").HeadTip, d.edge("c", "join").HeadTip; *a != *b || *b != *c {
		t.Errorf("arrowheads at %v, %v and %v", *a, *b, *c)
	}
}
