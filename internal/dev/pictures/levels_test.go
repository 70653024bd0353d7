package main

import "testing"

func TestALevelEdgeInAClusterRunsAsWritten(t *testing.T) {
	const pair = `digraph { rankdir=TB; subgraph cluster { {rank=same; a -> b} } `
	checkArrangements(t, []arrangement{
		{name: "inputs in order", source: pair + `x -> a; y -> b }`, columns: "a x | b y"},
		{name: "inputs the other way round", source: pair + `x -> b; y -> a }`, columns: "a y | b x"},
	})
}

func TestParallelLevelEdgesAreStackedAsInDot(t *testing.T) {
	inBothStyles(t, "a pair", `digraph { {rank=same; a -> b; b -> a} }`, func(d drawn) {
		if first, second := d.route("a", "b")[0], d.route("b", "a")[0]; first.Y >= second.Y {
			d.t.Errorf("the first edge, at %v, is not below the second, at %v", first, second)
		}
	})
	inBothStyles(t, "with a label", `digraph { {rank=same; a -> b [label=x]; b -> a} }`, func(d drawn) {
		if first, second := d.route("a", "b")[0], d.route("b", "a")[0]; first.Y <= second.Y {
			d.t.Errorf("the first edge, at %v, is not above the second, at %v", first, second)
		}
	})
}
