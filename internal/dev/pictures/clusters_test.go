package main

import (
	"math"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
)

func TestArrowsAtAClusterKeepApartHoweverSmallTheirNode(t *testing.T) {
	d, _ := verified(t, `digraph { compound=true
		subgraph cluster { anchor [shape=point, style=invis, width=0] }
		edge [lhead=cluster]; a -> anchor; a -> anchor; b -> anchor; c -> anchor }`)
	for i, e := range d.Edges {
		for _, other := range d.Edges[:i] {
			if gap := math.Hypot(e.HeadTip.X-other.HeadTip.X, e.HeadTip.Y-other.HeadTip.Y); gap < 7 {
				t.Errorf("the arrowheads from %s and %s are %.1f points apart", e.Tail, other.Tail, gap)
			}
		}
	}
}

func TestAnEdgeThatLeavesAClusterDoesNotWidenIt(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]
		subgraph cluster_1 { a -> b -> c } subgraph cluster_2 { d -> e -> f } c -> d; a -> f }`)
	for _, c := range d.Clusters {
		if width := c.Box.Max.X - c.Box.Min.X; width != 70 {
			t.Errorf("%s is %v wide, want a node and its margins", c.Name, width)
		}
	}
}

func TestAClusterIsNotStretchedToMeetItsNeighbours(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]
		subgraph cluster { a; b } x [width=3]; y [width=3]; a -> x; b -> y; {x y} -> z }`)
	if box := d.Clusters[0].Box; box.Max.X-box.Min.X != 2*54+18+16 {
		t.Errorf("the cluster is %v, want two nodes, their gap and the margins", box)
	}
}

func TestOnlyAClusterWhereAnEdgeEndsHasRoomForAnArrow(t *testing.T) {
	d, _ := verified(t, `digraph { compound=true; subgraph cluster_end { b }
		subgraph cluster_outer { subgraph cluster_inner { a } } a -> b [lhead=cluster_end] }`)
	if outer, inner := d.Clusters[1].Box, d.Clusters[2].Box; inner.Min.X-outer.Min.X != 8 || inner.Min.Y-outer.Min.Y != 8 {
		t.Errorf("%v lies in %v, want a margin of 8", inner, outer)
	}
}

func TestACombFitsTheUsualGapBetweenRows(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]; a -> {b c d} }`)
	if gap := d.Nodes[0].Box.Min.Y - d.Nodes[1].Box.Max.Y; gap != 36 {
		t.Errorf("the rows are %v apart, want ranksep's 36", gap)
	}
}

func TestALanePassesOutsideTheEdgesThatEndAtACluster(t *testing.T) {
	layOut(t, `digraph { compound=true; subgraph cluster { dot [shape=point] }
		dot -> a; a -> dot [lhead=cluster]; a -> dot [lhead=cluster]; a -> dot [lhead=cluster]; a -> dot }`, dot2seg.Options{})
	layOut(t, `digraph { compound=true; rankdir=RL; subgraph cluster { a }
		a -> b; a -> b; b -> a:e; a -> a; a -> c; edge [ltail=cluster]; a -> c; a -> c; a -> c; a -> c }`, dot2seg.Options{})
}

func TestAnEdgeStartsOnItsClusterThoughNudged(t *testing.T) {
	layOut(t, `graph { rankdir=LR; compound=true
		subgraph cluster_0 { subgraph cluster_1 { a; b } subgraph cluster_2 { margin=0; c } }
		b -- b; `+strings.Repeat("c -- b [lhead=cluster_1]; ", 5)+`
		d -- b; b -- e; a -- f; g -- b; f -- g; c -- e [ltail=cluster_2]; b -- b }`, dot2seg.Options{})
}

func TestAnEdgeFromAClusterIsNotHiddenInOneFromWithin(t *testing.T) {
	d, _ := verified(t, `digraph { compound=true; subgraph cluster { a b c } dot [shape=point]
		dot -> c; a -> dot; b -> dot [ltail=cluster] }`)
	if within, cut := d.Edges[1].HeadTip, d.Edges[2].HeadTip; *within == *cut {
		t.Errorf("both edges end at %v", *cut)
	}
}

func TestATitleStandsOffFromAnEdgeThatEntersBesideIt(t *testing.T) {
	d, _ := verified(t, `digraph { top -> in; subgraph cluster { label=I; in -> {a b c d} } }`)
	if gap := math.Abs(d.Clusters[0].Label.X - d.Edges[0].HeadTip.X); gap < 24 {
		t.Errorf("the title is %.1f points from the edge, as if it were its label", gap)
	}
}

func TestALaneKeepsOffTheBorderOfAClusterWithoutMargin(t *testing.T) {
	out := layOut(t, `digraph { subgraph cluster { margin=0; a -> b:w } }`, dot2seg.Options{}).text
	// The page starts at the border, and b's flank takes a lane of 22 points.
	if !strings.Contains(out, `pos="55.25,18"`) {
		t.Errorf("b should lie 6 points and a lane from the border:\n%s", out)
	}
}

func TestAClustersOwnRankPutsItsLooseMembersInARow(t *testing.T) {
	checkArrangements(t, []arrangement{
		{name: "loose", source: `digraph { subgraph cluster { rank=sink; in; out } top -> in; in -> work -> out }`, rows: "top | in out | work"},
		{name: "joined", source: `digraph { subgraph cluster { rank=same; a -> b } }`, rows: "a | b"},
		{name: "newrank", source: `digraph { newrank=true; subgraph cluster { rank=same; a -> b } }`, rows: "a b"},
	})
}

func TestTwoClustersAreNotCrossedInVain(t *testing.T) {
	_, crossings := verified(t, `digraph { subgraph cluster_apps { door login basket buy bill post } subgraph cluster_stores { sql cache queue }
		door -> {login basket buy}; {login basket} -> cache; buy -> {basket bill queue}; queue -> post -> out; bill -> sql }`)
	if crossings != 0 {
		t.Errorf("%d crossings, want none", crossings)
	}
}
