package main

import (
	"fmt"
	"testing"
)

func TestOrderingIsKept(t *testing.T) {
	checkArrangements(t, []arrangement{
		{name: "out", source: `digraph { ordering=out; a; b; c; r -> c; r -> a; r -> b }`, columns: "c | a | b"},
		{name: "in", source: `digraph { ordering=in; a; b; c; c -> r; a -> r; b -> r }`, columns: "c | a | b"},
		{name: "of one node", source: `digraph { a; b; c; r [ordering=out]; r -> c; r -> a; r -> b }`, columns: "c | a | b"},
		{name: "at a crossing's price", source: `digraph { ordering=out; r -> a; r -> b; r -> c; a -> x; c -> x; b -> y; y -> z; x -> w }`, columns: "a | b | c"},
		{name: "with ports elsewhere", source: `digraph { ordering=out; a; b; c; r -> c; r -> a; r -> b; a:s -> x:n }`, columns: "c | a | b"},
		{name: "with head ports", source: `digraph { ordering=out; a; b; c; r -> c:n; r -> a:n; r -> b:n }`, columns: "c | a | b"},
		{name: "with one tail port", source: `digraph { rankdir=TB; ordering=out; a; b; c; r:s -> c; r:s -> a; r:s -> b }`, columns: "c | a | b"},
		{name: "against the fields", source: `digraph { ordering=out; r [shape=record, label="<1>|<2>"]; r:2 -> a; r:1 -> b }`, columns: "a | b"},
	})
}

func TestOrderingInAClusterRunsAsItsLevelEdgesDo(t *testing.T) {
	for rankdir, columns := range map[string]string{"TB": "a | b | c", "LR": "c | b | a", "RL": "c | b | a"} {
		for name, level := range map[string]string{"alone": "", "with a level edge": "{rank=same; a -> b}"} {
			source := `digraph { rankdir=` + rankdir + `; subgraph cluster { ordering=out; s -> a; s -> b; s -> c; ` + level + ` } }`
			inBothStyles(t, rankdir+" "+name, source, func(d drawn) {
				d.wantColumns(columns)
				d.wantCount("warnings", len(d.said(false)), 0)
			})
		}
	}
}

func TestGroupsAndHeavyEdgesAreColumns(t *testing.T) {
	const branches = `; a -> x -> c; b -> y; b -> z -> d; a -> w }`
	for name, source := range map[string]string{
		"group":     `digraph { {node [group=g]; a -> b -> c -> d}` + branches,
		"weight":    `digraph { a -> b -> c -> d [weight=10]` + branches,
		"group, LR": `digraph { rankdir=LR; {node [group=g]; a -> b -> c -> d}` + branches,
		"group, crowded": `digraph { node [shape=circle, width=0.5]; {node [group=g]; a -> b -> c -> d}; edge [arrowhead=none]
			a -> p [color=red]; a -> q [color=blue]; a -> r [color=green]; p -> d; q -> d; r -> d; b -> s -> d; ordering=out }`,
		"group, circles": `digraph { node [shape=circle]; {node [group=g]; a -> b -> c -> d}` + branches,
	} {
		inBothStyles(t, name, source, func(d drawn) {
			d.wantColumns("a b c d")
			d.wantStraight("a b c d")
		})
	}
	inBothStyles(t, "branches", sourceOf(t, "groups-branches"), func(d drawn) {
		for _, branch := range []string{"t1 t2 t3 t4 t5 t6", "d1 d2", "p1 p2 p3"} {
			d.wantColumns(branch)
		}
	})
}

func TestLightEdgesDecideWhichOfTwoHeavyOnesIsStraight(t *testing.T) {
	const rivals, light = `edge [weight=10]; fork -> {a b} -> join; `, `edge [weight=1]; fork -> side -> join }`
	checkArrangements(t, []arrangement{
		{name: "pulled right", source: `digraph { ` + rivals + light, columns: "a | fork b join | side"},
		{name: "pulled left", source: `digraph { side; ` + rivals + light, columns: "side | fork a join | b"},
	})
}

func TestInvisibleEdgesHoldAGrid(t *testing.T) {
	checkArrangements(t, []arrangement{
		{"by weights", sourceOf(t, "grid-invisible"), "1 2 3 | 4 5 6 | 7 8 9", "1 4 7 | 2 5 8 | 3 6 9"},
		{"by groups", sourceOf(t, "sequence"), "client proxy origin | c1 p1 o1 | c2 p2 o2 | c3 p3 o3", "client c1 c2 c3 | proxy p1 p2 p3 | origin o1 o2 o3"},
		{"of loose columns and a title", `graph { node [width=4]; edge [style=invis]; a -- b; c -- d; e -- f; c [height=2]; title }`, "a c e | b d f", "a b | c d | e f"},
		{"of loose columns", `graph { node [width=4]; edge [style=invis]; a -- b; c -- d -- e; f -- g; c [height=2] }`, "a c f | b d g | e", "a b | c d e | f g"},
	})
}

func TestTwinClustersStayLevelAtThePriceOfACrossing(t *testing.T) {
	checkArrangements(t, []arrangement{{
		name: "exchanging results",
		source: `digraph { subgraph cluster_l { l1 -> l2 -> l3 -> l4 } subgraph cluster_r { r1 -> r2 -> r3 -> r4 }
			split -> {l1 r1}; l2 -> r4; r2 -> l4 }`,
		rows: "split | l1 r1 | l2 r2 | l3 r3 | l4 r4",
	}})
}

func TestAnInvisibleSiblingSteersItsParent(t *testing.T) {
	checkArrangements(t, []arrangement{
		{name: "left", source: `digraph { p -> child; p -> gap [style=invis]; gap [style=invis] }`, columns: "child | p | gap"},
		{name: "right", source: `digraph { p -> gap [style=invis]; p -> child; gap [style=invis] }`, columns: "gap | p | child"},
		{name: "but not in a grid", source: `digraph { a; b; c; d; a -> d; edge [style=invis]; a -> c; b -> d }`, columns: "a c | b d"},
		{name: "nor along a spine", source: `digraph { a -> b -> c [style=invis]; a -> x; b -> y }`, columns: "a b c | x"},
		{name: "in a tree", source: sourceOf(t, "heap-invisible-siblings"), columns: "17 | 29 | 40 | 55 | 62"},
	})
}

func TestSiblingClustersKeepTheFilesOrder(t *testing.T) {
	const three = `subgraph cluster_1 { a } subgraph cluster_2 { b } subgraph cluster_3 { c } `
	const inOrder = "cluster_1 | cluster_2 | cluster_3"
	checkArrangements(t, []arrangement{
		{name: "against the edges' order", source: `digraph { ` + three + `r -> c; r -> a; r -> b }`, columns: inOrder},
		{name: "against a level edge", source: `digraph { ` + three + `{rank=same; c -> b} r -> {a b c} }`, columns: inOrder},
		{name: "nested", source: `digraph { subgraph cluster_all { ` + three + `} r -> c; r -> b; r -> a }`, columns: inOrder},
	})
}

func TestClustersThatChangePlacesGetANote(t *testing.T) {
	const three = `digraph { subgraph cluster_1 { a } subgraph cluster_2 { b } subgraph cluster_3 { c } top -> a; top -> c; top -> b; `
	inBothStyles(t, "in order", three+"}", func(d drawn) { d.wantCount("notes", len(d.said(true)), 0) })
	inBothStyles(t, "moved", three+"ordering=out }", func(d drawn) {
		d.wantColumns("c | b")
		d.wantNote("clusters", "out of the file's order")
	})
}

func TestPartsReadInTheFilesOrder(t *testing.T) {
	for name, parts := range map[string]string{
		"nodes":    numbered(9, "p#"),
		"clusters": numbered(9, "subgraph cluster_# { p# -> q# }"),
		"unequal":  numbered(9, "p#") + "p1 -> a -> b -> c; p4 -> {d e f}; p7 -> g",
	} {
		inBothStyles(t, name, "digraph {"+parts+"}", func(d drawn) {
			for i := range 8 {
				one, next := d.box(fmt.Sprint("p", i)), d.box(fmt.Sprint("p", i+1))
				if next.Min.X < one.Max.X && next.Max.Y > one.Min.Y {
					d.t.Errorf("p%d at %v is neither right of p%d at %v nor below it", i+1, next, i, one)
				}
			}
		})
	}
}
