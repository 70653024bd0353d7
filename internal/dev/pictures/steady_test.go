package main

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

// withLeaf adds a leaf to a node of a source.
func withLeaf(source string, g *dotio.Graph, node int) string {
	arrow := "--"
	if g.Directed() {
		arrow = "->"
	}
	return withStatements(source, fmt.Sprintf("%s %s added", dotio.Quote(g.NodeName(node)), arrow))
}

// changedSides returns the share of before's pairs of nodes that have changed
// sides, left to right or top to bottom.
func changedSides(before, after drawn) float64 {
	opposite := func(a, b float64) bool { return min(a, b) < -1 && max(a, b) > 1 }
	changed, pairs := 0.0, 0.0
	for i, p := range before.picture.Nodes {
		for _, q := range before.picture.Nodes[:i] {
			if !after.has(p.Name) || !after.has(q.Name) {
				continue
			}
			was := before.box(p.Name).Centre().Sub(before.box(q.Name).Centre())
			is := after.box(p.Name).Centre().Sub(after.box(q.Name).Centre())
			pairs++
			if opposite(was.X, is.X) || opposite(was.Y, is.Y) {
				changed++
			}
		}
	}
	return changed / pairs
}

func TestAnAddedLeafChangesLittle(t *testing.T) {
	// That is about what dot does to real diagrams.
	const mostOnAverage = 0.12
	sum, edits := 0.0, 0.0
	for _, in := range allInputs(t) {
		before := layOut(t, in.source, dot2seg.Options{})
		if before.Nodes < 8 {
			continue
		}
		for _, node := range []int{before.Nodes / 3, 2 * before.Nodes / 3} {
			share := changedSides(before, layOut(t, withLeaf(in.source, before.graph, node), dot2seg.Options{}))
			if share > 0.2 {
				t.Logf("%s: a leaf at %s moves %.2f of the pairs", in.name, before.graph.NodeName(node), share)
			}
			sum, edits = sum+share, edits+1
		}
	}
	if mean := sum / edits; !(mean <= mostOnAverage) {
		t.Errorf("a leaf makes %.3f of the pairs of nodes change sides, want at most %g", mean, mostOnAverage)
	}
}

func TestATreeKeepsItsOrderWhereverALeafIsAdded(t *testing.T) {
	source := sourceOf(t, "org-chart")
	before := layOut(t, source, dot2seg.Options{})
	for node := range before.Nodes {
		inBothStyles(t, before.graph.NodeName(node), withLeaf(source, before.graph, node), func(d drawn) {
			d.wantRows("Director | Curation Operations Outreach | Paintings Archive Security Shop | Scanning Storage")
			d.wantColumns("Paintings | Textiles | Archive | Security | Cleaning | Schools | Press | Shop")
		})
	}
}

func TestOutputFedBackInGivesTheSameDrawing(t *testing.T) {
	for _, in := range allInputs(t) {
		inBothStyles(t, in.name, in.source, func(first drawn) {
			second := layOut(first.t, first.text, dot2seg.Options{Style: first.Style})
			if !reflect.DeepEqual(first.picture, second.picture) {
				first.t.Errorf("the first drawing:\n%s\nthe second:\n%s", first.text, second.text)
			}
		})
	}
}
