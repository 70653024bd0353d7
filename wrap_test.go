package dot2seg

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

func TestWrapBreaksLabels(t *testing.T) {
	for _, c := range []struct{ name, attributes, want string }{
		{"even lines", `label="an ox is in a pen"`, `an ox is\nin a pen`},
		{"short", `label="a b"`, `a b`},
		{"a long word", `label="an_identifier/with-no-spaces.in_it"`, `an_identifier/with-no-spaces.in_it`},
		{"own breaks", `label="a\nb\nfirst second third fourth"`, `a\nb\nfirst second\nthird fourth`},
		{"a listing", `label="first second third fourth\l"`, `first second third fourth\l`},
		{"the name", ``, `the name\nof this node`},
		{"CJK", `label="日本語の文は折り返す"`, `日本語の文\nは折り返す`},
		{"no line starts with a stop", `label="日本語の文。折り返す"`, `日本語の文。\n折り返す`},
		{"record", `shape=record, label="<a port> first second third fourth|x"`, `<a port> first second\nthird fourth|x`},
		{"HTML", `label=<first <i>second third</i> &amp; more>`, `first <i>second<BR/>third</i> &amp; more`},
		{
			"a flush cell", `label=<<table><tr><td align="left">first second third fourth</td></tr></table>>`,
			`<table><tr><td align="left">first second<BR ALIGN="LEFT"/>third fourth<BR ALIGN="LEFT"/></td></tr></table>`,
		},
		{"its own width", `dot2seg_wrap=0.8, label="one two three"`, `one\ntwo\nthree`},
		{"none", `dot2seg_wrap=none, label="first second third fourth"`, `first second third fourth`},
	} {
		g, _ := drawnGraph(t, `digraph { "the name of this node" [`+c.attributes+`] }`, Options{Wrap: 1.6})
		if got := g.NodeAttrs(0).Get("label"); got != c.want {
			t.Errorf("%s: the label is %s, want %s", c.name, got, c.want)
		}
	}
}

func TestWrapFillsAFixedShape(t *testing.T) {
	_, out := laidOut(t, `digraph { a [shape=circle, fixedsize=true, width=1.4, label="Text in a circle that fills its shape"] }`, Options{Wrap: 5})
	if out.Width > 1.4*pointsPerInch+2 {
		t.Errorf("the text sticks out of its circle: the page is %v wide", out.Width)
	}
}

func TestWrapStartsFromTheOriginalText(t *testing.T) {
	const text = "first second third fourth"
	input := fmt.Sprintf(`digraph { subgraph cluster_a { label=%q; %[1]q } %[1]q -> b [label=%[1]q] }`, text)
	labels := func(g *dotio.Graph) string {
		return strings.Join([]string{g.SubgraphAttrs(1).Get("label"), g.NodeAttrs(0).Get("label"), g.EdgeAttrs(0).Get("label")}, ", ")
	}
	narrow, _ := drawnGraph(t, input, Options{Wrap: 0.5})
	wide, _ := drawnGraph(t, narrow.String(), Options{Wrap: 1.6})
	if got, want := labels(wide), strings.Repeat(`first second\nthird fourth, `, 3); got+", " != want {
		t.Errorf("wrapped again, the labels are %s", got)
	}
	if plain, _ := drawnGraph(t, wide.String(), Options{}); labels(plain) != text+`, \N, `+text {
		t.Errorf("with no wrapping, the labels are %s", labels(plain))
	}
}

func TestWrongWrapHasAPlace(t *testing.T) {
	_, _, err := convertText(t.Context(), "digraph {\na -> b [dot2seg_wrap=wide] }", Options{})
	if e, ok := errors.AsType[*dotio.Error](err); !ok || e.Pos.Line() != 2 || !strings.Contains(e.Msg, "wide") {
		t.Errorf("got %v", err)
	}
}
