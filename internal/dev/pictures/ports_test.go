package main

import (
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/internal/dev/figures"
)

func TestACornerLoopOnATinyCircleTouchesNoEdge(t *testing.T) {
	layOut(t, `graph { n6 [shape=doublecircle, label="", width=0]; n6 -- n6:se; n6 -- n11; n11 -- n6; }`, dot2seg.Options{Merge: dot2seg.MergeAlways})
}

func TestManyLoopsAtOneCellEndAtIt(t *testing.T) {
	layOut(t, `digraph { rankdir=RL; n0 [label=<<table><tr><td port="p00">c0</td></tr></table>>]; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0; n0:p00 -> n0:p00; }`, dot2seg.Options{Style: dot2seg.StyleOrtho})
}

func TestALevelEdgeFromASharedCornerDoesNotCrossItself(t *testing.T) {
	layOut(t, `digraph { n0:sw -> n160 [xlabel="no", constraint=false]; n0 -> n160 [minlen=0]; n58 -> n171; n0 -> n165; n0 -> n90; n0:sw -> n165; n83 -> n0; n0 -> n187; n0:sw -> n114; n90 -> n0; n15 -> n171; n0 -> n171; }`, dot2seg.Options{Merge: dot2seg.MergeAlways})
}

func TestLoopsAtAFieldLeaveItsCompassPointAlone(t *testing.T) {
	layOut(t, `digraph { rankdir=RL; n0 [shape=record, label="{<p0> }"]; n0:p0 -> n0; n0:p0 -> n0; n0 -> n0:p0; n0:p0 -> n0; n0 -> n0:p0; n0:p0:n -> n1; n0 -> n0:p0; n0:p0 -> n0; n0 -> n0:p0; n0:p0:n -> n0; n0:p0 -> n0:n; }`, dot2seg.Options{})
}

func TestEdgesAtAFieldLeaveItsCompassPointAlone(t *testing.T) {
	layOut(t, `digraph { rankdir=RL; n0 [shape=record, label="<p0> field"]; n0:p0:ne -> n161; n0:p0 -> n193; n0:p0 -> n170; n0:p0 -> n10 [color="red:blue"]; n0:p0 -> n68; n0:p0 -> n142 [color=red]; n0:p0 -> n172; n0:p0 -> n89 [penwidth=3]; n0 -> n19; n0:p0:_ -> n193; n0 -> n0:w; n0 -> n151 [color="red:blue"]; n0:p0 -> n164; n0 -> n186; n0:p0 -> n136; n0 -> n188; n0 -> n91 [arrowhead=odiamond]; n0:p0:w -> n70; }`, dot2seg.Options{Flow: dot2seg.FlowStrict})
}

func TestEdgesKeepOffTheTipsOfAStretchedEllipseOfNoSize(t *testing.T) {
	layOut(t, `digraph { subgraph cluster0 { subgraph cluster1 { n1; n4 [shape=box]; n33; n35; n37; n53; } n26; } subgraph cluster2 { n6; n7; n8; n13; n14; n16; n17; n23; n27; } n93 [label="", width=0, height=0]; n6 -> n93; n26 -> n182; n53 -> n93; n92 -> n93; n93 -> n6; }`, dot2seg.Options{Merge: dot2seg.MergeNever})
}

func TestLevelEdgesDoNotTouchAtAPointOfNoSize(t *testing.T) {
	layOut(t, `digraph { subgraph cluster { p [shape=point, width=0] } a -> p; p -> b [constraint=false]; {rank=same; a p} }`, dot2seg.Options{Merge: dot2seg.MergeAlways})
}

func TestALevelEdgeMeetsThePortOfANodeThatGrowsForItsLoops(t *testing.T) {
	layOut(t, `digraph { a -> b:sw [minlen=0]; b -> b; b -> b; b -> b }`, dot2seg.Options{})
}

// Nodes once grew without end to make room that their ports could not give.
func TestCrowdedAndTinyPortsAreDrawn(t *testing.T) {
	const table = `t [label=<<table><tr><td port="p">x</td></tr></table>>]; `
	for _, text := range []string{
		`digraph {` + table + `t:p -> a [color=red]; t:p -> b; t:p -> c [color=blue]; t -> d; t:p -> e; t:p -> e; t:p -> f [style=bold]; t:p -> a; t:p -> g [color=gray] }`,
		`digraph { a:nw -> a; b -> a; a -> a:n; a -> c; a -> a:n; a:n -> d }`,
		`digraph { rankdir=LR; p [shape=point]; p -> p; p -> p; p -> a; p -> b [color="red:blue"]; c -> p:ne }`,
		`digraph { p [label="", width=0, height=0]; p:e -> p:se }`,
		`digraph { dot2seg_merge=never; p [label="", width=0, height=0, style=rounded]; a -> p; p -> p; b -> p }`,
		`digraph { dot2seg_merge=never; p [label="", width=0, height=0]; a [shape=box]; a -> p -> {b c}; d -> p }`,
		`graph { rankdir=RL; compound=true; subgraph cluster { margin=0; r [shape=record, label="<p> field|{a||a}"] } a -- r [lhead=cluster]; r:p:e -- b }`,
		`digraph { subgraph cluster { label=x; a } {rank=max; a} a:ne -> b; a -> b }`,
	} {
		for _, style := range styles {
			if r := layOut(t, text, dot2seg.Options{Style: style}); r.Width > 800 || r.Height > 800 {
				t.Errorf("%s: %g by %g points", text, r.Width, r.Height)
			}
		}
	}
}

func TestALabelledLevelEdgeDoesNotCrossItself(t *testing.T) {
	const text = `digraph { t [label=<<table><tr><td>a</td><td>b</td><td>c</td></tr><tr><td>d</td><td port="p">e</td><td>f</td></tr></table>>]
		{rank=same; t s} t -> x; s -> {a b c}; s -> t:p [label=yes] }`
	layOut(t, text, dot2seg.Options{Merge: dot2seg.MergeAlways})
}

func TestAnEdgeDoesNotLieAmongThoseOfOneSamehead(t *testing.T) {
	for _, edges := range []string{
		`a -> b [sametail=x]; a -> c; a -> d [sametail=x]`,
		`a -> z [samehead=x]; b -> z [samehead=y]; c -> z [samehead=x]; d -> z [samehead=y]`,
		`a -> b [sametail=x]; a -> c; a -> c [sametail=x]`,
	} {
		d := layOut(t, "digraph {"+edges+"}", dot2seg.Options{})
		d.wantCount("crossings with "+edges, d.Crossings, 0)
	}
}

func TestACellThatOverflowsItsNodeIsNoPort(t *testing.T) {
	d := layOut(t, `digraph { rankdir=LR; a:p -> b
		a [shape=plain, fixedsize=true, label=<<table><tr><td port="p">p</td></tr><tr><td>q</td></tr></table>>] }`, dot2seg.Options{})
	if from, _ := d.tips("a", "b"); !d.box("a").Grow(1).Contains(from) {
		t.Errorf("the edge starts at %v, off its node %v", from, d.box("a"))
	}
}

func TestALoopAtAPortKeepsClearOfTheNextRow(t *testing.T) {
	d := layOut(t, `digraph { rankdir=BT; node [shape=record, label="<p>p|<q>q"]
		b:q -> b:q; a:q -> b; b:p -> b [penwidth=3] }`, dot2seg.Options{})
	for _, p := range figures.Route(d.graph.EdgeAttrs(2).Get("pos")) {
		if gap := p.Y - d.box("a").Max.Y; gap < 5 {
			t.Fatalf("the thick loop passes %g points above a", gap)
		}
	}
}
