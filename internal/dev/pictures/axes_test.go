package main

import (
	"math"
	"testing"
)

func TestAChainIsOneColumnThroughItsCentres(t *testing.T) {
	const source = `digraph { q [shape=diamond, label="Is it worth the while?"]; node [shape=box]
		q -> a [label=yes]; a -> b -> c -> d -> e -> done; q -> wait [label=no]; wait -> done }`
	inBothStyles(t, "beside a bypass", source, func(d drawn) {
		d.wantColumns("a b c d e")
		d.wantStraight("a b c d e")
	})
}

func TestASymmetricGraphIsDrawnSymmetrically(t *testing.T) {
	for _, look := range []string{"rankdir=TB", "node [shape=circle]", "node [shape=ellipse]; edge [label=x]", "rankdir=LR"} {
		source := `digraph { ` + look + `; a -> {b c}; b -> {d e}; c -> {e f}; d -> g; e -> {g h}; f -> h; {g h} -> i }`
		inBothStyles(t, look, source, func(d drawn) {
			d.wantColumns("a e i")
			for _, pair := range [][2]string{{"b", "c"}, {"d", "f"}, {"g", "h"}} {
				if off := d.across(pair[0]) + d.across(pair[1]) - 2*d.across("e"); math.Abs(off) > 1 {
					d.t.Errorf("%v are %g off being mirror images", pair, off)
				}
			}
		})
	}
}

func TestEdgesMeetCirclesAndDiamondsAtTheirAxes(t *testing.T) {
	for name, source := range map[string]string{
		"a wide decision": `digraph { q [shape=diamond, width=4]; q -> a [label=yes]; q -> b [label=no]; {x y} -> q }`,
		"a trie": `digraph { node [shape=circle]; q -> a [label=i]; q -> b [label=ssippi]
			a -> c [label=ppi]; a -> d [label=s]; x -> q }`,
	} {
		inBothStyles(t, name, source, func(d drawn) {
			centre := d.box("q").Centre()
			_, in := d.tips("x", "q")
			left, _ := d.tips("q", "a")
			right, _ := d.tips("q", "b")
			if !near(in.X, centre.X) || !near(left.X, centre.X) && !near(left.Y, centre.Y) || !near(left.Y, right.Y) {
				d.t.Errorf("edges meet the node round %v at %v, %v and %v", centre, in, left, right)
			}
		})
	}
}

func TestTheForksOfAChartLookAlike(t *testing.T) {
	const source = `digraph { node [shape=box]; root [width=4]; root -> {a b}; b -> {c d} }`
	inBothStyles(t, "under a wide root", source, func(d drawn) {
		d.wantEnds("root", 1, 0)
		d.wantEnds("b", 1, 1)
	})
}

func TestACrowdedSideSendsItsOuterArrowsToTheFlanks(t *testing.T) {
	const source = `digraph { rankdir=LR; node [shape=box]; a -> x [color=red]; b -> x; c -> x [color=blue] }`
	inBothStyles(t, "three colours", source, func(d drawn) {
		d.wantCount("points", len(d.route("a", "x")), 3)
		d.wantStraight("b x")
		d.wantCount("points", len(d.route("c", "x")), 3)
	})
}

func TestTheStatesOfAnAutomatonStayRound(t *testing.T) {
	inBothStyles(t, "with a final state", `digraph { 0 -> 1 [label=a]; 1 -> 2 [label=b]; 2 [peripheries=2] }`, func(d drawn) {
		if shape := d.graph.NodeAttrs(0).Get("shape"); shape != "ellipse" {
			d.t.Errorf("the first state is a %s", shape)
		}
	})
}
