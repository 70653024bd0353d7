package main

import (
	"math"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/drawing"
	"github.com/dot2seg/dot2seg/internal/dev/figures"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// textSize measures a label in the default font.
func textSize(t *testing.T, text string) scene.Size {
	t.Helper()
	return layOut(t, `digraph { n [shape=plain, label=`+dotio.Quote(text)+`] }`, dot2seg.Options{}).box("n").Size()
}

// reach returns how far a box is from the route of an edge.
func (d drawn) reach(box scene.Box, edge int) float64 {
	route, least := figures.Route(d.graph.EdgeAttrs(edge).Get("pos")), math.Inf(1)
	for i := 1; i < len(route); i++ {
		b := scene.Span(route[i-1], route[i])
		least = min(least, math.Hypot(max(0, b.Min.X-box.Max.X, box.Min.X-b.Max.X), max(0, b.Min.Y-box.Max.Y, box.Min.Y-b.Max.Y)))
	}
	return least
}

func TestALabelKeepsOffItsArrowhead(t *testing.T) {
	inBothStyles(t, "fork", `digraph { rankdir=LR; a -> {b c} [label=yes] }`, func(d drawn) {
		if air := d.box("b").Min.X - d.edge("a", "b").Label.X - textSize(t, "yes").W/2; air < 7 {
			d.t.Errorf("the label ends %g before its node", air)
		}
	})
}

func TestALabelIsNearestToItsOwnEdge(t *testing.T) {
	sources := map[string]string{"loops": `digraph { a -> b;` + numbered(4, `a -> a [label=loop#]`) + `}`}
	for _, name := range []string{"automaton-lr", "automaton-pairs", "markov-chain", "parallel-edges", "profile", "ticket-states", "flowchart-lr"} {
		sources[name] = sourceOf(t, name)
	}
	for name, source := range sources {
		inBothStyles(t, name, source, func(d drawn) {
			for e, edge := range d.picture.Edges {
				if edge.Label == nil {
					continue
				}
				text := d.graph.EdgeAttrs(e).Get("label")
				box := textSize(d.t, text).Around(scene.Point(*edge.Label))
				for other := range d.picture.Edges {
					if other != e && d.reach(box, other) <= d.reach(box, e) {
						d.t.Errorf("the label %q is as near to edge %d as to its own", text, other)
					}
				}
			}
		})
	}
}

func TestLabelsStayOnOneSideOfAPath(t *testing.T) {
	inBothStyles(t, "path", `digraph { a -> b [label=one]; b -> c [label="a longer one"]; c -> d [label=3]; d -> e [label=four] }`, func(d drawn) {
		d.wantColumns("a b c d e")
		right := 0
		for _, e := range d.picture.Edges {
			if e.Label.X > d.across("a") {
				right++
			}
		}
		if right != 0 && right != d.Edges {
			d.t.Errorf("%d of %d labels are on the right", right, d.Edges)
		}
	})
}

func TestTheLabelOfAReturnLiesOutsideIt(t *testing.T) {
	inBothStyles(t, "on either flank", `digraph { a -> b -> c -> d; edge [label=again]; c -> a; d -> b }`, func(d drawn) {
		for _, e := range []drawing.Edge{d.edge("c", "a"), d.edge("d", "b")} {
			lane := e.Curve[len(e.Curve)/2].X
			if (e.Label.X-lane)*(lane-d.across("b")) < 0 {
				d.t.Errorf("the label from %s is within its edge", e.Tail)
			}
		}
	})
}

func TestEndLabelsSitAtTheEndsOfABentEdge(t *testing.T) {
	const farthest = 25
	inBothStyles(t, "fan", `digraph { node [shape=circle]; edge [taillabel=t, headlabel=h]; p -> {a b}; a -> x -> y; y -> p }`, func(d drawn) {
		if d.Bends == 0 {
			d.t.Fatal("no edge bends")
		}
		for _, e := range d.picture.Edges {
			from, to := d.tips(e.Tail, e.Head)
			if tail, head := from.Distance(scene.Point(*e.TailLabel)), to.Distance(scene.Point(*e.HeadLabel)); max(tail, head) > farthest {
				d.t.Errorf("the labels of %s -> %s are %.0f and %.0f points from their ends", e.Tail, e.Head, tail, head)
			}
		}
	})
}

func TestEndLabelsOfSeveralEdgesSitAtTheirNode(t *testing.T) {
	const farthest = 20
	for name, text := range map[string]string{
		"three":    `digraph { {a b c} -> z [headlabel=1] }`,
		"samehead": `digraph { edge [samehead=h]; a -> z [headlabel=1]; {b c} -> z }`,
	} {
		inBothStyles(t, name, text, func(d drawn) {
			for _, e := range d.picture.Edges {
				if _, tip := d.tips(e.Tail, e.Head); e.HeadLabel != nil && tip.Distance(scene.Point(*e.HeadLabel)) > farthest {
					d.t.Errorf("the label of %s -> %s is at %v, and its tip at %v", e.Tail, e.Head, *e.HeadLabel, tip)
				}
			}
		})
	}
}

func TestEndLabelsAtACrowdedNodeAreNearerToTheirOwnEnd(t *testing.T) {
	for name, text := range map[string]string{
		"heads":  `digraph { {a b c d} -> z [headlabel="0..*"] }`,
		"tails":  `digraph { rankdir=LR; node [shape=circle]; z -> {a b c} [taillabel="1..n"] }`,
		"upward": `digraph { rankdir=BT; node [shape=circle]; {a b c d} -> z [headlabel=many] }`,
		"long":   `digraph { node [shape=circle]; {a b c d} -> z [headlabel=many, minlen=5] }`,
	} {
		inBothStyles(t, name, text, func(d drawn) {
			for _, e := range d.picture.Edges {
				other, own := d.tips(e.Tail, e.Head)
				label := e.HeadLabel
				if label == nil {
					label, own, other = e.TailLabel, other, own
				}
				if at := scene.Point(*label); at.Distance(own) >= at.Distance(other) {
					d.t.Errorf("the label of %s -> %s is %.0f points from its end, and %.0f from the other", e.Tail, e.Head, at.Distance(own), at.Distance(other))
				}
			}
		})
	}
}
