package dotio_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/dot2seg/dot2seg/dotio"
)

var errorCases = []struct{ text, place, says string }{
	{"", "1:1", "no graph"},
	{"graph{} graph{}", "1:9", "more than one"},
	{"a -> b", "1:1", `expected "graph" or "digraph", found "a"`},
	{"graph {\n a -- \n}", "2:4", "must be followed by a node or a subgraph"},
	{"graph { a --", "1:13", "found the end of the input"},
	{"graph {\n subgraph s {\n a\n", "2:13", `has no closing "}"`},
	{"graph { a } }", "1:13", `"}" too many`},
	{"graph { a -> b }", "1:11", `start with "digraph"`},
	{"digraph { a -- b }", "1:13", `write "->"`},
	{"graph { a [label=\"x] }", "1:18", "no closing quote"},
	{"graph {\n a [label=\"x]\n b [label=\"y\"]\n}", "2:11", "no closing quote"},
	{"graph { a [label=\"\x95\x5c\"] }", "1:19", "is not UTF-8"},
	{"graph { a [label=<x<y>] }", "1:18", `no closing ">"`},
	{"graph { /* a }", "1:9", `no closing "*/"`},
	{"graph { a [label=two words] }", "1:22", "needs double quotes"},
	{"graph { a [color=#fff]\n}", "1:18", "starts a comment"},
	{"graph { my-node }", "1:11", "needs double quotes"},
	{"graph { a [label='x'] }", "1:18", "strings take double quotes"},
	{"graph { a [label=“two words”] }", "1:23", "curly quotes"},
	{"digraph { a –> b }", "1:14", "plain hyphens"},
	{"digraph { a -&gt; b }", "1:13", "HTML entities"},
	{"digraph { a -> node }", "1:16", "keyword"},
	{"digraph { edge -> a }", "1:11", "put it in double quotes"},
	{"graph { graph g { a } }", "1:9", `write "subgraph"`},
	{"graph { \"a\" + b }", "1:15", "a quoted string"},
	{"```dot\ngraph { a }\n```", "1:1", "Markdown fence"},
	{"graph { a }\n```", "2:1", "Markdown fence"},
	{"\x1b[32mgraph { a }", "1:1", "colour code"},
	{"<?xml version=\"1.0\"?>", "1:1", "XML, not DOT"},
	{"\x89PNG\r\n\x1a\n", "1:1", "a PNG image"},
	{"graph TD\n A --> B", "1:7", "Mermaid"},
	{"graph { \"a\x00\" }", "1:11", "zero byte"},
}

func TestSyntaxErrors(t *testing.T) {
	for _, c := range errorCases {
		_, err := dotio.Parse(c.text)
		var fault *dotio.Error
		if !errors.As(err, &fault) || fault.Pos.String() != c.place || !strings.Contains(fault.Msg, c.says) {
			t.Errorf("%q: got %v, want %s: ...%s...", c.text, err, c.place, c.says)
		}
	}
}

func TestPlaceWithinAValue(t *testing.T) {
	for _, value := range []string{`"abX"`, `<<b>aX</b>>`, `"\"\\\n\"X"`, "\"a\\\r\n\\\nX\"", `"a" + /* b */ "" + "\"X"`} {
		text := "graph { label=" + value + " }"
		label, _ := parse(t, text).Attrs().Lookup("label")
		before, _, _ := strings.Cut(text, "X")
		want := fmt.Sprintf("%d:%d", 1+strings.Count(before, "\n"), len(before)-strings.LastIndex(before, "\n"))
		if got := label.Pos.Within(strings.Index(label.Value, "X")).String(); got != want {
			t.Errorf("%s: got %s, want %s", value, got, want)
		}
		if label.Pos.Within(len(label.Value)) != label.Pos {
			t.Errorf("%s has a place beyond its end", value)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"graph { a — b }":                              "1:11: a long dash",
		"graph { 2nd }":                                `1:9: "2nd" is read as a number`,
		"graph { a [label=“x”] }":                      "1:18: a curly quote",
		"graph {\n\u00a0a }":                           "2:1: a no-break",
		"graph { caf\xe9 }":                            "1:12: text that is not UTF-8",
		"graph { {a} [x=1] }":                          "1:9: attributes after a subgraph",
		"strict graph { a -- b; a -- b [key=1] }":      "1:24: this edge is ignored",
		"graph { charset=latin1 caf\xe9 [l=\"“2nd\"]}": "",
	} {
		got := fmt.Sprint(parse(t, text).Warnings())
		if !strings.HasPrefix(got, "["+want) || want == "" && got != "[]" {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("é ", 100)
	for text, want := range map[string]string{
		"graph {\r\n\t漢 ? \x1b\r\n}":        "\t漢 ? ?\n\t   ^",
		"graph {" + long + "?" + long + "}": "..." + long[:60] + "?" + long[:59] + "...\n" + strings.Repeat(" ", 43) + "^",
	} {
		_, err := dotio.Parse(text)
		var fault *dotio.Error
		if !errors.As(err, &fault) {
			t.Fatal(err)
		}
		if got := fault.Pos.Excerpt(); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestBadGraphSparesTheOthers(t *testing.T) {
	const first, last = "graph first { a }", "strict digraph last { b [label=\"x\"] }\n"
	for _, bad := range []string{
		"graph { a -> b }\n", "graph { a -- }", "graph { a\n", "graph { a [x=1\n", "graph { a [label=\"x] }\n",
		"graph { a [label=<x] }\n", "graph { /* a }\n", "\nsome words\n", "graph\n", "strict\ngraph { ? }\n",
		"graph { ? \n graph [x=1] subgraph s { a } }\n",
	} {
		r := dotio.NewReader(strings.NewReader(first+bad+last), dotio.Options{})
		var got []string
		for g, err := r.Next(); !errors.Is(err, io.EOF); g, err = r.Next() {
			got = append(got, string(r.Source()))
			if err == nil {
				got = append(got, g.Name())
			}
		}
		if want := []string{first, "first", bad, last, "last"}; fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

func TestStreamOfErrorsIsGivenUp(t *testing.T) {
	_, faults := readAll(strings.Repeat("graph { /*\n", 1000), dotio.Options{})
	if len(faults) != 101 || !strings.Contains(faults[100].Error(), "the rest is not read") {
		t.Errorf("%d errors, ending with %v", len(faults), faults[len(faults)-1])
	}
}

func TestReadErrorEndsTheStream(t *testing.T) {
	r := dotio.NewReader(io.MultiReader(strings.NewReader("graph {}"), iotest.ErrReader(io.ErrClosedPipe)), dotio.Options{})
	if _, err := r.Next(); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
	if _, err := r.Next(); !errors.Is(err, io.EOF) || r.Source() != nil {
		t.Errorf("then got %v", err)
	}
}

func names(prefix string, count int) string {
	var list []string
	for i := range count {
		list = append(list, fmt.Sprint(prefix, i))
	}
	return strings.Join(list, ",")
}

func nested(depth int) string { return strings.Repeat("{", depth) + "a" + strings.Repeat("}", depth) }

func TestLimits(t *testing.T) {
	huge := strings.Repeat("x", 1<<20)
	for _, c := range []struct {
		name, body string
		limits     dotio.Limits
		want       dotio.Limit
		max        int
	}{
		{"bytes at the limit", "a", dotio.Limits{Bytes: 8}, "", 0},
		{"bytes", "ab", dotio.Limits{Bytes: 8}, dotio.LimitBytes, 8},
		{"depth at the limit", nested(3), dotio.Limits{Depth: 3}, "", 0},
		{"depth", nested(4), dotio.Limits{Depth: 3}, dotio.LimitDepth, 3},
		{"deep", nested(100_000), dotio.Limits{}, dotio.LimitDepth, dotio.DefaultMaxDepth},
		{"deep but allowed", nested(100_000), dotio.Limits{Depth: 100_000}, "", 0},
		{"edges at the limit", "{a b} -- {c d} -- e", dotio.Limits{Edges: 6}, "", 0},
		{"edges", "{a b} -- {c d} -- e -- f", dotio.Limits{Edges: 6}, dotio.LimitEdges, 6},
		{"product", "{" + names("a", 50_000) + "} -- " + names("b", 50_000), dotio.Limits{}, dotio.LimitEdges, dotio.DefaultMaxEdges},
		{"ends that yield no edges", "{" + names("a", 100) + "} -- {}", dotio.Limits{Edges: 10}, dotio.LimitEdges, 10},
		{"repeated label", names("a", 2000) + " -- b [label=" + huge + "]", dotio.Limits{}, dotio.LimitBytes, dotio.DefaultMaxBytes},
		{"repeated node label", names("a", 2000) + " [label=" + huge + "]", dotio.Limits{}, dotio.LimitBytes, dotio.DefaultMaxBytes},
		{"repeated name", names("a", 2000) + " -- " + huge, dotio.Limits{}, dotio.LimitBytes, dotio.DefaultMaxBytes},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := "graph{" + c.body + "}"
			// A pipe does not tell its size.
			for _, input := range []io.Reader{strings.NewReader(text), io.MultiReader(strings.NewReader(text))} {
				g, err := dotio.NewReader(input, dotio.Options{Limits: c.limits}).Next()
				var limit *dotio.LimitError
				if c.want == "" {
					if err != nil || len(g.String()) > 40*len(text) {
						t.Errorf("got error %v, or too long an output", err)
					}
				} else if !errors.As(err, &limit) || limit.Limit != c.want || limit.Max != c.max || !strings.Contains(err.Error(), string(c.want)) {
					t.Errorf("got %v, want the limit of %d on %s", err, c.max, c.want)
				}
			}
		})
	}
}
