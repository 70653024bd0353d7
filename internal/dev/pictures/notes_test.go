package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
)

func TestNoteSaysWhyThereAreCrossings(t *testing.T) {
	const records = `node [shape=record, label="<l>|<r>"]; a:l -> b:r; a:r -> b:l`
	const wheel = `hub -> {n s}; {e w} -> {hub n s}`
	for _, c := range []struct {
		text      string
		options   dot2seg.Options
		crossings int
		note      string
	}{
		{`graph { {a b c} -- {x y z} }`, dot2seg.Options{}, 1, "not planar"},
		{`digraph { ` + wheel + ` }`, dot2seg.Options{}, 0, "--flow strict keeps the flow"},
		{`digraph { ` + wheel + ` }`, dot2seg.Options{Flow: dot2seg.FlowStrict}, 1, "every arrow in the flow has 1 crossing"},
		{`digraph { ` + records + ` }`, dot2seg.Options{}, 1, "the best drawing found with its clusters or ports has 1 crossing; --ignore clusters,ports"},
		{`digraph { ` + records + ` }`, dot2seg.Options{Ignore: dot2seg.Ignore{Ports: true}}, 0, ""},
		// The only crossing is beside the node, where one edge goes round to the top.
		{`digraph { x -> a:w; y -> a:e; a:n -> b }`, dot2seg.Options{}, 1, "--ignore clusters,ports"},
	} {
		r := layOut(t, c.text, c.options)
		if r.Crossings != c.crossings || len(r.Warnings) != min(len(c.note), 1) || c.note != "" && !strings.Contains(r.Warnings[0].Msg, c.note) {
			t.Errorf("%s: %d crossings and %v, want %d and %q", c.text, r.Crossings, r.Warnings, c.crossings, c.note)
		}
	}
}

func TestAnInvisibleEdgeIsNotOverruledInSilence(t *testing.T) {
	const text = `digraph { a -> {b c d e f}; b -> {d e g}; c -> {d f g}; d -> {h f}; h -> e; {e f} -> g [style=invis] }`
	for flow, want := range map[dot2seg.Flow]bool{dot2seg.FlowAuto: true, dot2seg.FlowStrict: false} {
		if said := fmt.Sprint(layOut(t, text, dot2seg.Options{Flow: flow}).Warnings); strings.Contains(said, "invisible edge") != want {
			t.Errorf("flow %v: %s", flow, said)
		}
	}
}

func TestNoNoteAdvisesAgainstTheFlowThatWasAskedFor(t *testing.T) {
	for _, flow := range []dot2seg.Flow{dot2seg.FlowAuto, dot2seg.FlowStrict} {
		notes := layOut(t, `digraph { hub -> {n s}; {e w} -> {hub n s} }`, dot2seg.Options{Flow: flow}).said(true)
		if len(notes) != 1 || strings.Contains(notes[0].Msg, "--flow") {
			t.Errorf("flow %s: %v", flow, notes)
		}
	}
}

func TestAHeavyEdgeThatBendsGetsANote(t *testing.T) {
	d := layOut(t, `digraph { subgraph cluster { a -> b } {rank=same; a x} x -> b [weight=100] }`, dot2seg.Options{})
	d.wantNote("1 heavy edge could not be kept straight")
}
