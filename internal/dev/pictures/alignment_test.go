package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/drawing"
)

func inOneColumn(d *drawing.Graph, names ...string) bool {
	nodes := d.NodesByName()
	x := func(name string) float64 { return (nodes[name].Box.Min.X + nodes[name].Box.Max.X) / 2 }
	for _, name := range names {
		if math.Abs(x(name)-x(names[0])) > 0.1 {
			return false
		}
	}
	return true
}

func TestSiblingsLieInTheOrderOfTheirDeclaration(t *testing.T) {
	var tail strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&tail, "n%d -> n%d\n", i, i+1)
	}
	for name, more := range map[string]string{"tree": "", "diamond": "{a b c} -> end", "large tree": "b -> n0\n" + tail.String()} {
		d, _ := verified(t, "digraph { top; a; b; c; top -> c; top -> a; top -> b; "+more+" }")
		nodes := d.NodesByName()
		if a, b, c := nodes["a"].Box.Min.X, nodes["b"].Box.Min.X, nodes["c"].Box.Min.X; a > b || b > c {
			t.Errorf("%s: a, b and c are at %v, %v and %v", name, a, b, c)
		}
	}
}

func TestADecisionOfAnyWidthIsCentredOverLikeBranches(t *testing.T) {
	for tenths := 8; tenths <= 30; tenths++ {
		d, _ := verified(t, fmt.Sprintf(`digraph { nodesep=0.9; ask [shape=diamond, width=%v]; node [shape=box, width=0.5]
			ask -> {a b}; a -> c; b -> d; {c d} -> end }`, float64(tenths)/10))
		if !inOneColumn(d, "ask", "end") {
			t.Errorf("width %d tenths: the decision is off centre", tenths)
		}
		for _, e := range d.Edges[:2] {
			first, last := e.Curve[0].X, e.Curve[len(e.Curve)-1].X
			if slices.ContainsFunc(e.Curve, func(p drawing.Point) bool { return p.X < min(first, last)-0.1 || p.X > max(first, last)+0.1 }) {
				t.Errorf("width %d tenths: a branch curls back: %v", tenths, e.Curve)
			}
		}
	}
}

func TestTheMiddleOfEquallyHeavyEdgesIsStraight(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]; edge [weight=10]
		switch -> {short one two}; short -> more; {rank=same; more one two} }`)
	if !inOneColumn(d, "switch", "one") {
		t.Errorf("the switch is not over its middle case: %+v", d.Nodes)
	}
}

func TestALighterEdgeDoesNotTakeTheColumnFromHeavierOnesThatTie(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]; edge [weight=100]
		one -> join; two -> join; three -> join; light -> join [weight=10] }`)
	if !inOneColumn(d, "two", "join") {
		t.Errorf("the join is not under the middle heavy edge: %+v", d.Nodes)
	}
}

func TestOneOfTwoHeavyEdgesIsStraightThoughThatWidensTheirClusters(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]; edge [weight=10]
		subgraph cluster_1 { subgraph cluster_2 { subgraph cluster_3 {
			test -> {short wide} -> join; wide [width=4]; join [width=4] } } } }`)
	if !inOneColumn(d, "test", "short", "join") && !inOneColumn(d, "test", "wide", "join") {
		t.Errorf("neither branch makes a column: %+v", d.Nodes)
	}
}

func TestABranchThatStaysInItsClusterIsTheStraightOne(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]; edge [weight=10]
		subgraph cluster { test [width=3]; test -> body } test -> exit; body -> test [constraint=false] }`)
	if !inOneColumn(d, "test", "body") {
		t.Errorf("the cluster's nodes are not in line: %+v", d.Nodes)
	}
}

func TestAHeavyEdgeThatCannotBeStraightLeavesTheColumnToAnother(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]; edge [weight=10]
		subgraph cluster { test -> body; body [width=3] } test -> exit [weight=100] }`)
	if !inOneColumn(d, "test", "body") {
		t.Errorf("the cluster's nodes are not in line: %+v", d.Nodes)
	}
}

func TestAReturnBetweenPortsKeepsToOneFlank(t *testing.T) {
	_, crossings := verified(t, `digraph { node [shape=box]; edge [tailport=s, headport=n]
		test -> {body exit}; body -> test [constraint=false] }`)
	if crossings != 0 {
		t.Errorf("%d crossings, want none", crossings)
	}
}

func TestAReturnBetweenPortsDoesNotLieBetweenTwoBranches(t *testing.T) {
	_, crossings := verified(t, `digraph { node [shape=box]; edge [weight=10, tailport=s, headport=n]
		start -> a; a -> b [weight=100]; start -> exit
		subgraph cluster { b -> c; c -> d [weight=100]; d -> e; e -> b [constraint=false] } b -> exit }`)
	if crossings != 0 {
		t.Errorf("%d crossings, want none", crossings)
	}
}

const nestedLoops = `digraph { node [shape=box]; edge [weight=10, tailport=s, headport=n]
	start; exit; {outer; enter; next; {inner; body; again}}
	start -> outer [weight=100]; outer -> exit; outer -> enter; enter -> inner [weight=100]
	inner -> body; inner -> next; body -> again [weight=100]
	again -> inner [constraint=false]; next -> outer [constraint=false] }`

func TestAReturnBetweenPortsTakesTheFlankWithoutBranches(t *testing.T) {
	if _, crossings := verified(t, nestedLoops); crossings != 0 {
		t.Errorf("%d crossings, want none", crossings)
	}
}

func TestAReturnBetweenPortsRisesInOneLine(t *testing.T) {
	d, _ := verified(t, nestedLoops)
	curve, nodes := d.Edges[len(d.Edges)-1].Curve, d.NodesByName()
	low, high := nodes["next"].Box.Max.Y, nodes["outer"].Box.Min.Y
	for i, p := range curve[1:] {
		if (p.Y-low)*(p.Y-high) < 0 && p.X != curve[i].X {
			t.Fatalf("the return steps aside at %v: %v", p, curve)
		}
	}
}

func TestParallelArrowsMergeRatherThanPileUp(t *testing.T) {
	d, crossings := verified(t, "digraph { node [fixedsize=true]; "+strings.Repeat("{a b c d e} -> hub; ", 3)+"}")
	tips, starts := map[drawing.Point]bool{}, map[drawing.Point]bool{}
	for _, e := range d.Edges {
		tips[*e.HeadTip], starts[e.Curve[0]] = true, true
	}
	if len(tips) != 1 || len(starts) != 15 || crossings != 0 {
		t.Errorf("%d arrowheads, %d starts and %d crossings; want 1, 15 and 0", len(tips), len(starts), crossings)
	}
}

func TestParallelEdgesFromOnePointKeepTheirOwnArrowheads(t *testing.T) {
	d, _ := verified(t, "digraph { node [fixedsize=true]; "+strings.Repeat("a:s -> b; ", 14)+"}")
	tips := map[drawing.Point]bool{}
	for _, e := range d.Edges {
		tips[*e.HeadTip] = true
	}
	if len(tips) != 14 {
		t.Errorf("%d of 14 edges can be seen", len(tips))
	}
}

func TestAReturnLiesOutsideTheBranchesOfItsLoop(t *testing.T) {
	d := layOut(t, `digraph { test; left; join; right; test -> {left right} -> join -> test }`, dot2seg.Options{Style: dot2seg.StyleOrtho})
	if lane := d.route("join", "test")[1].X; lane > d.box("left").Min.X && lane < d.box("right").Max.X {
		t.Errorf("the return runs at %g, between %v and %v", lane, d.box("left"), d.box("right"))
	}
}

func TestAThickPathRunsDownTheMiddle(t *testing.T) {
	layOut(t, `digraph { main -> {a b}; main -> hot [penwidth=5] }`, dot2seg.Options{}).wantColumns("a | main hot | b")
}

func TestAnUndirectedTreeIsNoStripWhereItsOwnRowsMakeAPage(t *testing.T) {
	d := layOut(t, `graph { rankdir=LR; node [width=2]; a -- p -- x; b -- q -- x; b -- r -- y; c -- s -- y }`, dot2seg.Options{})
	d.wantRows("a b c | p q r s | x y")
}
