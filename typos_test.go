package dot2seg_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

// A typo is a file with ‸ where the first message must point, and what that must say.
type typo struct{ name, text, says string }

// indented makes a digraph with a line for each statement.
func indented(statements ...string) string {
	return "digraph {\n  " + strings.Join(statements, "\n  ") + "\n}\n"
}

func checkTypos(t *testing.T, fatal bool, typos []typo) {
	t.Helper()
	for _, c := range typos {
		t.Run(c.name, func(t *testing.T) {
			before, after, _ := strings.Cut(c.text, "‸")
			lines := strings.Split(before, "\n")
			want := fmt.Sprintf("g.gv:%d:%d: %s", len(lines), len([]rune(lines[len(lines)-1]))+1, c.says)
			results, err := dot2seg.Convert(t.Context(), io.Discard, strings.NewReader(before+after), dot2seg.Options{Input: dotio.Options{File: "g.gv"}})
			got := fmt.Sprint(err)
			if err == nil && len(results[0].Warnings) == 1 {
				got = results[0].Warnings[0].String()
			}
			if first, _, _ := strings.Cut(got, "\n"); first != want || fatal != (err != nil) {
				t.Errorf("got  %s\nwant %s\nof %v", got, want, results)
			}
		})
	}
}

func TestLostQuotesAreFoundWhereTheyWereLost(t *testing.T) {
	const unclosed = "this string has no closing quote"
	checkTypos(t, true, []typo{
		{"in a label", indented(`a [label=‸"Start];`, `b [label="Middle"];`, `c [label="End"];`), unclosed},
		{"in a name", indented(`"web server" -> "db";`, `‸"db -> "backup";`, `"backup" -> "tape";`), unclosed},
		{"far from the next", indented(`a [label=‸"Start];`, `a -> b;`, `b -> c;`, `"c" -> d;`), unclosed},
		{"twice", indented(`a [label=‸"Start];`, `b [label="End];`, `a -> b;`), unclosed},
		{"before another value", indented(`a [label=‸"Start, color="red"];`, `b [label="End"];`), unclosed},
		{"after a label of two lines", indented("a [label=\"two\nlines\"]", `label=‸"Title`, `a -> b [label="x"]`), unclosed},
		{"opening", indented(`a -> b;`, `a [label=Start‸"];`, `b [label="End"];`), "this quote has no opening quote before it"},
		{"inside a string", indented(`a [label="say ‸"hi" to all"];`), `this quote ends the string; write \" for a quote inside one`},
		{"Windows path", indented(`a [label="C:\temp‸\"];`, `b [label="End"];`), `this backslash hides the closing quote; write \\ for the sign`},
	})
}

func TestLostBracketsAreFoundWhereTheyWereLost(t *testing.T) {
	checkTypos(t, true, []typo{
		{"list", indented(`a ‸[label="Start";`, `b [label="End"];`), `this "[" has no closing "]"`},
		{"list before edges", indented(`a ‸[shape=box`, ``, `a -> b;`), `this "[" has no closing "]"`},
		{"start of a list", indented(`a‸ label="Start"];`, `a -> b;`), `a "[" is missing here, before the attributes`},
		{"cluster", indented(`subgraph cluster_a ‸{`, `  a -> b`, `subgraph cluster_b {`, `  c`, `}`), `this "{" has no closing "}"; the one on line 7 is indented less`},
		{"rank set", indented(`‸{rank=same; a; b`, `a -> c`), `this "{" has no closing "}"; the one on line 4 is indented less`},
		{"start of a cluster", indented(`subgraph ‸cluster_a`, `  a -> b`, `}`), `this "cluster_a" must be followed by "{"`},
		{"one too many", indented(`subgraph s {`, `  a`, `}`, `‸}`, `b -> c`), `this "}" closes the "{" on line 1, which is indented less: is it one too many, or is a "{" missing?`},
		{"start of a rank set", indented(`rank=same; a; b‸}`, `a -> c`), `this "}" closes the "{" on line 1: is a "{" missing before it?`},
		{"comment", indented(`‸/* old`, `a -> b`), `this comment has no closing "*/"`},
		{"HTML label", indented(`a [label=‸<<b>one</b>]`, `a -> b`, `b -> c`), `this HTML string has no closing ">"; write a lone "<" as &lt;`},
		{"round HTML", indented(`a [label=‸<b>one</b>]`), "an HTML label needs angle brackets of its own round its tags, as in <<b>text</b>>"},
	})
}

func TestValuesThatNeedQuotes(t *testing.T) {
	const (
		sign   = "; a name or value with this character needs double quotes"
		spaces = "; a value with spaces or commas needs double quotes"
	)
	checkTypos(t, true, []typo{
		{"colour", indented(`a [color=‸#ff0000];`, `a -> b;`), `"#" starts a comment, so a colour such as "#ff0000" needs double quotes`},
		{"two words", indented(`a [label=two ‸words]`), `expected "=" after the attribute name "words"` + spaces},
		{"two styles", indented(`a [style=filled,‸rounded]`), `expected "=" after the attribute name "rounded"` + spaces},
		{"size", indented(`size=7‸,10`), `expected a statement or "}", found ","` + spaces},
		{"hyphen", indented(`my‸-service -> db`), `expected a statement or "}", found "-"` + sign},
		{"file name", indented(`main‸.go -> util.go`), `expected a statement or "}", found "."` + sign},
		{"link", indented(`a [URL=http‸://example.com]`, `b [shape=box]`), `expected an attribute or "]", found ":"` + sign},
		{"unit", indented(`a [fontsize=12‸px]`), `expected "=" after the attribute name "px"; a number takes no unit, and other values that start with a digit need double quotes`},
		{"keyword", indented(`cloud -> ‸edge`), `expected a node or a subgraph, found "edge"; to use a keyword as a name, put it in double quotes`},
		{"title", "digraph My ‸Graph {\n  a\n}", `expected "{", found "Graph"; a name with spaces needs double quotes`},
		{"single quotes", indented(`a [label=‸'two words']`), `expected a value after "=", found "'"; strings take double quotes`},
	})
}

func TestHabitsFromOtherLanguages(t *testing.T) {
	checkTypos(t, true, []typo{
		{"long arrow", indented(`a -> b`, `b ‸--> c`), `"-->" is no arrow; write "->"`},
		{"fat arrow", indented(`b =‸> c`), `expected a value after "=", found ">"; an edge is written "->" in a digraph, and "--" in a graph`},
		{"arrow in a graph", "graph {\n  a ‸-> b\n}", `"->" in an undirected graph; write "--", or start with "digraph"`},
		{"arrow to nothing", indented(`a -> b ‸->`, ``), `this "->" must be followed by a node or a subgraph`},
		{"colon", indented(`a [‸color: red]`), `expected "=" after the attribute name "color"; write name=value, and put a value with a colon in double quotes`},
		{"parentheses", indented(`a -> b ‸(label="x")`), `expected a statement or "}", found "("; attributes go in square brackets`},
		{"braces", indented(`node ‸{shape=box}`), `expected "[" after "node"; attributes go in square brackets`},
	})
	checkTypos(t, false, []typo{
		{"both ways", indented(`a ‸<-> b`), `this is read as a node, not as an arrow; write "a -> b [dir=both]"`},
		{"backward", indented(`a ‸<- b`, `b -> c`), `all from here to the next ">" is read as a node, not as an arrow; write "b -> a", or "a -> b [dir=back]"`},
	})
}

func TestBrokenLabelsNameTheirLineAndOwner(t *testing.T) {
	const ofB = `broken label of node "b": `
	checkTypos(t, false, []typo{
		{"ampersand", indented(`a -> b`, `b [label=<R‸&D>]`), ofB + "this & starts no known entity; write &amp; for the sign"},
		{"cell", indented(`b [label=<<table>`, `<tr><td>one</td></tr>`, `<tr>‸<td>two</tr>`, `</table>>]`), ofB + "<td> is not closed before </tr>"},
		{"bare value", indented(`b [label=<<table`, `‸border=0><tr><td>x</td></tr></table>>]`), ofB + `<table> has an attribute that is not name="value"`},
		{"paragraph", indented(`b [label=<`, `‸<p>x</p>>]`), ofB + "Graphviz allows no <P> among text"},
		{"line break", indented(`a -> b [label=<one‸<br>two>]`), `broken label of edge "a->b": <br> is not closed; write <br/>`},
		{"cluster", indented(`subgraph cluster_a {`, `label=<Q‸&A>; a }`), `broken label of subgraph "cluster_a": this & starts no known entity; write &amp; for the sign`},
		{"record", indented(`node [shape=record]`, `a -> b`, `b [label="‸{a|b"]`), ofB + `this { is not closed; write \{ for the sign`},
		{"arrow in a record", indented(`b [shape=record, label="{\"List\"|a -‸> b}"]`), ofB + `this > closes no port; write \> for the sign`},
	})
}

func TestMisspeltWordsHaveTheirPlace(t *testing.T) {
	checkTypos(t, false, []typo{
		{"attribute", indented(`a`, `b [lable=‸x]`), `Graphviz has no attribute "lable"; did you mean "label"?`},
		{"British", indented(`a -> b [colour=‸red]`), `Graphviz has no attribute "colour"; did you mean "color"?`},
		{"camel case", indented(`node [fillColor=‸red]`, `a -> b`), `Graphviz has no attribute "fillColor"; did you mean "fillcolor"?`},
		{"shape", indented(`a [shape=‸rectangel]`), `Graphviz has no shape "rectangel"; did you mean "rectangle"?`},
		{"colour", indented(`a [color=‸"red:ligthblue"]`), `Graphviz has no colour "ligthblue"; did you mean "lightblue"?`},
		{"hexadecimal", indented(`a [color=‸ff0000]`), `Graphviz has no colour "ff0000"; did you mean "#ff0000"?`},
		{"style", indented(`a [style=‸"filled, roundet"]`), `Graphviz has no style "roundet"; did you mean "rounded"?`},
		{"arrowhead", indented(`a -> b [arrowhead=‸triangle]`), `Graphviz has no arrowhead "triangle"`},
		{"dir", indented(`a -> b [dir=‸reverse]`), `dir cannot be "reverse"; give one of forward, back, both, none`},
		{"rankdir", indented(`rankdir=‸horizontal`, `a -> b`), `rankdir cannot be "horizontal"; give one of TB, LR, BT, RL`},
		{"rank", indented(`{rank=‸smae; a; b}`), `rank cannot be "smae"; give one of same, min, max, source, sink`},
		{"number", indented(`a [fontsize=‸large]`), `fontsize cannot be "large"; give a number`},
		{"subgraph", indented(`‸subgrah cluster_a { a -> b }`), `"subgrah" is read as a node; did you mean the keyword subgraph?`},
		{"defaults", indented(`‸nodes [shape=box]`, `a -> b`), `"nodes" is read as a node; did you mean the keyword node?`},
	})
}

func TestWrongOptionsHaveTheirPlace(t *testing.T) {
	checkTypos(t, true, []typo{
		{"fit", indented(`a`, `dot2seg_fit=‸a5`), `dot2seg_fit cannot be "a5"; give a width and a height in inches, such as 6.5,9; a width alone; or a4, letter, slide or none`},
		{"wrap", indented(`a`, `dot2seg_wrap=‸"2cm"`), `dot2seg_wrap cannot be "2cm"; give a width in inches, such as 1.5, or none`},
		{"fill", indented(`a`, `dot2seg_fill=‸all`), `dot2seg_fill cannot be "all"; give true or false`},
		{"keep", indented(`a`, `dot2seg_keep=‸"old.gv"`), `dot2seg_keep cannot be "old.gv"; give true or false`},
		{"ignore", indented(`a`, `dot2seg_ignore=‸pin`), `dot2seg_ignore cannot be "pin"; give any of clusters, ports, ranks, pins, directions, cluster-ends, none`},
	})
}
