package dot2seg

import (
	"fmt"
	"strings"
	"testing"
)

func TestNoteSaysWhyThereAreCrossings(t *testing.T) {
	const records = `node [shape=record, label="<l>|<r>"]; a:l -> b:r; a:r -> b:l`
	const wheel = `hub -> {n s}; {e w} -> {hub n s}`
	for _, c := range []struct {
		text      string
		options   Options
		crossings int
		note      string
	}{
		{`graph { {a b c} -- {x y z} }`, Options{}, 1, "not planar"},
		{`digraph { ` + wheel + ` }`, Options{}, 0, "--flow strict keeps the flow"},
		{`digraph { ` + wheel + ` }`, Options{Flow: FlowStrict}, 1, "every arrow in the flow has 1 crossing"},
		{`digraph { ` + records + ` }`, Options{}, 1, "--ignore clusters,ports"},
		{`digraph { ` + records + ` }`, Options{Ignore: Ignore{Ports: true}}, 0, ""},
		// The only crossing is beside the node, where one edge goes round to the top.
		{`digraph { x -> a:w; y -> a:e; a:n -> b }`, Options{}, 1, "--ignore clusters,ports"},
	} {
		c.options.Verify = true
		_, results, err := convertText(t.Context(), c.text, c.options)
		if err != nil {
			t.Fatal(err)
		}
		r := results[0]
		if r.Crossings != c.crossings || len(r.Warnings) != min(len(c.note), 1) || c.note != "" && !strings.Contains(r.Warnings[0].Msg, c.note) {
			t.Errorf("%s: %d crossings and %v, want %d and %q", c.text, r.Crossings, r.Warnings, c.crossings, c.note)
		}
	}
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
		for _, style := range []Style{StyleVisibility, StyleOrtho} {
			_, results, err := convertText(t.Context(), text, Options{Style: style, Verify: true})
			if err != nil {
				t.Errorf("%s: %v", text, err)
			} else if r := results[0]; r.Width > 800 || r.Height > 800 {
				t.Errorf("%s: %g by %g points", text, r.Width, r.Height)
			}
		}
	}
}

func TestSmallPartsLieSideBySide(t *testing.T) {
	_, results, err := convertText(t.Context(), `digraph { subgraph cluster_1 {a} subgraph cluster_2 {b} subgraph cluster_3 {c} }`, Options{})
	if err != nil || results[0].Height > 60 {
		t.Errorf("got %+v and %v, want one row", results, err)
	}
}

func TestAnInvisibleEdgeIsNotOverruledInSilence(t *testing.T) {
	const text = `digraph { a -> {b c d e f}; b -> {d e g}; c -> {d f g}; d -> {h f}; h -> e; {e f} -> g [style=invis] }`
	for flow, want := range map[Flow]bool{FlowAuto: true, FlowStrict: false} {
		_, results, err := convertText(t.Context(), text, Options{Flow: flow})
		if err != nil {
			t.Fatal(err)
		}
		if said := fmt.Sprint(results[0].Warnings); strings.Contains(said, "invisible edge") != want {
			t.Errorf("flow %v: %s", flow, said)
		}
	}
}

func TestAnEdgeDoesNotLieAmongThoseOfOneSamehead(t *testing.T) {
	for _, edges := range []string{
		`a -> b [sametail=x]; a -> c; a -> d [sametail=x]`,
		`a -> z [samehead=x]; b -> z [samehead=y]; c -> z [samehead=x]; d -> z [samehead=y]`,
		`a -> b [sametail=x]; a -> c; a -> c [sametail=x]`,
	} {
		_, results, err := convertText(t.Context(), "digraph {"+edges+"}", Options{Verify: true})
		if err != nil || results[0].Crossings != 0 {
			t.Errorf("%s: got %+v and %v, want no crossing", edges, results, err)
		}
	}
}

func TestALaneKeepsOffTheBorderOfAClusterWithoutMargin(t *testing.T) {
	out, _, err := convertText(t.Context(), `digraph { subgraph cluster { margin=0; a -> b:w } }`, Options{})
	if err != nil {
		t.Fatal(err)
	}
	// The page starts at the border, and b's flank takes a lane of 22 points.
	if !strings.Contains(out, `pos="55.25,18"`) {
		t.Errorf("b should lie 6 points and a lane from the border:\n%s", out)
	}
}

func TestALabelledLevelEdgeDoesNotCrossItself(t *testing.T) {
	const text = `digraph { t [label=<<table><tr><td>a</td><td>b</td><td>c</td></tr><tr><td>d</td><td port="p">e</td><td>f</td></tr></table>>]
		{rank=same; t s} t -> x; s -> {a b c}; s -> t:p [label=yes] }`
	if _, _, err := convertText(t.Context(), text, Options{Merge: MergeAlways, Verify: true}); err != nil {
		t.Error(err)
	}
}
