package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
)

func TestTheStartComesFirstAndOnlyReturnsPointBack(t *testing.T) {
	for name, c := range map[string]struct {
		source, rows string
		returns      int
	}{
		"two returns beat a reversed step": {`digraph { s -> a -> b; b -> c -> a; b -> d -> a }`, "s | a | b | c d", 2},
		"a ring":                           {`digraph { a -> b -> c -> d -> a }`, "a | b | c | d", 1},
		"all return to the start":          {`digraph { a -> b -> c -> d; {b c d} -> a }`, "a | b | c | d", 3},
		"a start declared late":            {`digraph { a -> b -> c -> a; s -> a }`, "s | a | b | c", 1},
		"a late side input":                {`digraph { a -> b -> c -> a; side -> c }`, "a | b side | c", 1},
		"a late start marker":              {`digraph { a -> b -> c -> a; s [shape=point]; s -> c }`, "s | c | a | b", 1},
		"a reply from the first row": {
			`digraph { subgraph cluster { x -> y } y -> hub -> y; {rank=source; hub} }`, "hub | x | y", 1,
		},
		"a reply to a cluster": {
			`digraph { a -> b -> hub; subgraph cluster { x -> y } hub -> y -> hub }`, "a | b | hub | y", 1,
		},
		"but not without a cycle": {
			`digraph { subgraph cluster { a -> b -> a; b -> log; b -> c } c -> d -> e -> f -> g -> log }`, "a | b | c | d | e | f | g | log", 1,
		},
		"flowchart": {sourceOf(t, "flowchart-returns"), "start | load | wash | rinse | clean | spin | dry | done", 2},
		"states":    {sourceOf(t, "ticket-states"), "new | triaged | assigned | review | merged | closed", 3},
		"clusters in a cycle": {
			`digraph { subgraph cluster_p { a -> b -> c } subgraph cluster_q { x -> y -> z } s -> {a x}; b -> z; y -> c; c -> a; {c z} -> e }`,
			"s | a x | b y | c z | e", 1,
		},
	} {
		inBothStyles(t, name, c.source, func(d drawn) {
			d.wantRows(c.rows)
			d.wantCount("backward arrows", d.Backward, c.returns)
		})
	}
}

func TestAPlainPlanarGraphTurnsArrowsAndSaysSo(t *testing.T) {
	const source = `digraph { s -> {a b c d}; a -> {b d}; c -> {b d}; {a b c d} -> t }`
	inBothStyles(t, "auto", source, func(d drawn) {
		d.wantCount("crossings", d.Crossings, 0)
		for _, other := range []string{"a", "b", "c", "d", "t"} {
			d.wantRows("s | " + other)
		}
		d.wantNote(fmt.Sprint(d.Backward, " arrow"), "--flow strict")
	})
	strict := layOut(t, source, dot2seg.Options{Flow: dot2seg.FlowStrict})
	strict.wantCount("backward arrows", strict.Backward, 0)
	strict.wantNote("is planar", "every arrow in the flow")

	for name, hint := range map[string]string{
		"rank": `{rank=same; a; c}`, "cluster": `subgraph cluster_x { t }`, "port": `t:s -> u`,
		"ordering": `s [ordering=out]`, "group": `s, a [group=g]`,
	} {
		inBothStyles(t, "but keeps its flow with a "+name, strings.Replace(source, "t }", "t; "+hint+" }", 1), func(d drawn) {
			d.wantCount("backward arrows", d.Backward, 0)
			d.wantNote("is planar", "--ignore")
		})
	}
}

func TestNotesAreOnlyForWhatWasGivenUp(t *testing.T) {
	for _, name := range []string{"org-chart", "flowchart-returns", "timeline", "clusters-nested", "planar-nested"} {
		inBothStyles(t, name, sourceOf(t, name), func(d drawn) { d.wantCount("notes", len(d.said(true)), 0) })
	}
	inBothStyles(t, "not planar", sourceOf(t, "crossed-league"), func(d drawn) { d.wantNote("not planar", "1 crossing") })
	inBothStyles(t, "ports", sourceOf(t, "records-pages-lr"), func(d drawn) { d.wantNote("is planar", "--ignore clusters,ports") })
}
