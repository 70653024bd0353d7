package fontless_test

import (
	"regexp"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/fontless"
)

func TestFillerGoesWhereItChangesNoMeaning(t *testing.T) {
	filler := regexp.MustCompile("\x7f[a-z]+\x7f")
	for _, c := range [][2]string{
		{`a [label="Times is known"]`, `Times is known`},
		{`a [label="数据\l数据\\n\n"]`, `数据~\l数据\\n~\n`},
		{`"数据\n数据"`, `数据~\n数据~`},
		{`"数据\New"`, `\N~`},
		{`a [shape=record, label="{ <数> 数据 | | 数\|据\ }"]`, `{ <数> 数据~ | | 数\|据~\ }`},
		{`a [shape=record, label=<{<b>数据</b> | 数据<br/>}>]`, `{<b>数据~</b> | 数据~<br/>}`},
		{`a [label=<<table> <tr> <td title="数"><!-- 数 -->&#25968;据 </td></tr></table>>, fontname=monospace]`,
			`<table> <tr> <td title="数"><!-- 数 -->&#25968;据~ </td></tr></table>`},
		{`a [label=<<font FACE='Consolas' color="red">iii</font>iii>]`, `<font FACE='Consolas,monospace' color="red">iii~</font>iii`},
		{`a [label=<<font face='"Times", &quot;B&amp;H&quot;'>x</font>>]`, `<font face='&#39;Times&#39;, &#39;B H&#39;'>x</font>`},
		{`a [label=<数据</b><td =>>]`, `数据~</b><td =>`},
	} {
		g, err := dotio.Parse(fontless.Pad(t.Context(), "graph {"+c[0]+"}"))
		if err != nil {
			t.Fatal(err)
		}
		if got := filler.ReplaceAllString(g.NodeAttrs(0).Get("label"), "~"); got != c[1] {
			t.Errorf("%s has the label %s, want %s", c[0], got, c[1])
		}
	}
}

func TestEveryKindOfLabelIsPadded(t *testing.T) {
	const dot = `graph { label=数据; subgraph cluster { a [xlabel=数据] } a -- b [label=数据, xlabel="\L", headlabel=数据, taillabel=数据] }`
	g, err := dotio.Parse(fontless.Pad(t.Context(), dot))
	if err != nil {
		t.Fatal(err)
	}
	edge := g.EdgeAttrs(0)
	for i, label := range []string{g.Attrs().Get("label"), g.SubgraphAttrs(1).Get("label"), g.NodeAttrs(0).Get("xlabel"),
		edge.Get("label"), edge.Get("xlabel"), edge.Get("headlabel"), edge.Get("taillabel")} {
		// Two squares are half an em wider than six spaces.
		if label != "数据\x7fn\x7f" || string(fontless.Strip([]byte(label))) != "数据" {
			t.Errorf("label %d is %q", i, label)
		}
	}
}

// Graphviz would write the quotes into an attribute of the SVG.
func TestAListOfFontsLosesItsDoubleQuotes(t *testing.T) {
	g, err := dotio.Parse(fontless.Pad(t.Context(), `graph { a [fontname="\"Segoe UI\", Arial"] }`))
	if err != nil {
		t.Fatal(err)
	}
	if got := g.NodeAttrs(0).Get("fontname"); got != "'Segoe UI', Arial" {
		t.Errorf("the font is %s", got)
	}
}
