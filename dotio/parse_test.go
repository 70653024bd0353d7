package dotio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

var languageCases = []struct{ name, text, want string }{
	{"empty", `graph{}`, ``},
	{"keywords in any case", `STRICT DiGraph { NODE [a=1] SubGraph s { x } }`, `x[a=1] 0/s{x}`},
	{"keywords as names", `graph { "node" -- nodes }`, `node nodes node>nodes`},
	{"numbers", `graph { -.5 -- 1. -- -2.25 }`, `-.5 1. -2.25 -.5>1. 1.>-2.25`},
	{"run-on numbers", `graph { 1a 1.2.3 }`, `1 a 1.2 .3`},
	{"one name in three forms", `graph { a "a" <a> }`, `a`},
	{"long names", `graph { abcdefgh abcdefg abcdefghi abcdefgh "" }`, `abcdefgh abcdefg abcdefghi `},
	{"escapes", `graph { a [l="\"\\\n\\"] }`, `a[l="\\\n\\]`},
	{"continued", "graph { a [l=\"x\\\ny\\\r\nz\\\\\nw\"] }", "a[l=xyz\\\\\nw]"},
	{"joined", `graph { "a" + /* c */ "b" + <c> [l=<x>+"y"] }`, `abc[l=xy]`},
	{"html", `graph { a [l=<<b>"x" // y</b>>] }`, `a[l=<<b>"x" // y</b>>]`},
	{"comments", "# 1\n/* a */ graph { a // b\n c # d\n /**/ e } // f", `a c e`},
	{"carriage return in a comment", "graph { a // b \r c\n d }", `a d`},
	{"separators", `graph { a [x=1; y=2, z=3 w=4,][][x=5];; b }`, `a[w=4 x=5 y=2 z=3] b`},
	{"late defaults", `graph { a node [x=1] b a }`, `a b[x=1]`},
	{"scoped defaults", `graph { edge [x=1] { edge [x=2] a -- b } a -- b }`, `a b a>b[x=2] a>b[x=1] 0/{a b}`},
	{"inherited graph attributes", `graph { x=1 { a } x=2; y=3 { b } }`, `[x=2 y=3] a b 0/{a}[x=1] 0/{b}[x=2 y=3]`},
	{"reopened", `graph { subgraph s { a node [p=1] node [q=1] } node [c=1 p=2] subgraph s { b } e }`, `a b[c=1 p=1 q=1] e[c=1 p=2] 0/s{a b}`},
	{"one name under two parents", `graph { subgraph s { a } subgraph t { subgraph s { b } } }`, `a b 0/s{a} 0/t{b} 2/s{b}`},
	{"lists", `digraph { a, b -> c, d; a, d [x=1] }`, `a[x=1] b c d[x=1] a>c a>d b>c b>d`},
	{"subgraph ends in node order", `digraph { b; a -> { c b c } -> d [x=1] }`, `b a c d a>b[x=1] a>c[x=1] b>d[x=1] c>d[x=1] 0/{b c}`},
	{"reopened as an end", `digraph { subgraph s { a } subgraph s { b } -> c }`, `a b c a>c b>c 0/s{a b}`},
	{"empty end", `digraph { a; subgraph s { a -> {} -> b } }`, `a b 0/s{a b} 1/{}`},
	{"edges within an end", `digraph { a -> { b -> c } }`, `a b c b>c a>b a>c 0/{b c}`},
	{"attributes after a subgraph", `graph { { a } [x=1] }`, `a 0/{a}`},
	{"ports", `digraph { a:p:n -> b:"q:r" -> c:<s> }`, `a b c a>b[headport=q:r tailport=p:n] b>c[headport=<s> tailport=q:r]`},
	{"attribute over port", `digraph { edge [headport=d] a:p -> b [tailport=q] }`, `a b a>b[headport=d tailport=q]`},
	{"strict", `strict digraph { a -> b [x=1] edge [d=1] a -> b [y=2] b -> a a -> a a -> a }`, `a b a>b[x=1 y=2] b>a[d=1] a>a[d=1]`},
	{"strict swaps ports", `strict graph { a:p -- b:q; b:r -- a }`, `a b a>b[headport=r tailport=p]`},
	{"keys", `graph { a -- b [key=k] a -- b [key=j] b -- a [key=k x=1] edge [key=k] a -- b }`, `a b a>b[x=1] a>b a>b`},
	{"strict refuses a second key", `strict digraph { a -> b [key=1] a -> b [key=2 x=1] }`, `a b a>b`},
	{"but not in a subgraph", `strict digraph { a -> b [key=1] { a -> b [key=2] a -> b [key=3] } }`, `a b a>b a>b 0/{a b}`},
	{"key on a node", `graph { a [key=1] }`, `a[key=1]`},
	{"macro", `graph { node m = [x=1] a }`, `a[x=1]`},
	{"semicolon after the graph", `graph { a };`, `a`},
}

func TestLanguage(t *testing.T) {
	for _, c := range languageCases {
		t.Run(c.name, func(t *testing.T) {
			g := parse(t, c.text)
			if got := meaning(g); got != c.want {
				t.Errorf("got  %q\nwant %q", got, c.want)
			}
			checkRoundTrip(t, g)
		})
	}
}

func TestCommandLineDefaults(t *testing.T) {
	graphs, faults := readAll(`graph { label=file; node [color=blue shape=box] a; b [color=red] { node [color=green] c } a -- b }`, dotio.Options{
		Graph: []dotio.Attr{{Name: "label", Value: "<b>flag</b>", HTML: true}},
		Node:  []dotio.Attr{{Name: "color", Value: "first"}, {Name: "color", Value: "flag"}},
		Edge:  []dotio.Attr{{Name: "label", Value: `"];`}},
	})
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	const want = `[label=<<b>flag</b>>] a[color=flag shape=box] b[color=red shape=box] c[color=green shape=box] a>b[label="];] 0/{c}[label=<<b>flag</b>>]`
	if got := meaning(graphs[0]); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	checkRoundTrip(t, graphs[0])
}

func TestPositions(t *testing.T) {
	graphs, _ := readAll("graph {}\ndigraph {\n\té -> b [x=1]\n\tsubgraph s { b:p -> c }\n c:p -> b }", dotio.Options{File: "f"})
	g := graphs[1]
	x, _ := g.EdgeAttrs(0).Lookup("x")
	port, _ := g.EdgeAttrs(2).Lookup("tailport")
	added := g.NodePos(g.AddNode("new"))
	got := fmt.Sprint(g.SubgraphPos(dotio.Root), g.NodePos(1), x.Pos, g.SubgraphPos(1), g.EdgePos(1), port.Pos, added.IsValid())
	if want := "f:2:1 f:3:7 f:3:12 f:4:11 f:4:15 f:5:4 false"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestElementsWrittenAlikeShareASet(t *testing.T) {
	g := parse(t, `graph { node [x=1] a [y=2] b [y=2] c [y=<2>] d }`)
	id := func(n int) int { return g.NodeAttrs(n).ID() }
	if id(0) != id(1) || id(0) == id(2) || id(0) == id(3) {
		t.Errorf("IDs are %d, %d, %d, %d", id(0), id(1), id(2), id(3))
	}
	sets := g.NumAttrSets()
	g.NodeAttrs(0).Set("z", "3")
	if id(0) == id(1) || id(0) < sets || g.NodeAttrs(1).Get("z") != "" {
		t.Error("Set reached a node that shared the set")
	}
	if g.NodeAttrs(1).Set("z", "3"); id(0) != id(1) {
		t.Error("the same Set gave different IDs")
	}
}

func TestLongChainsOfDefaults(t *testing.T) {
	const steps = 2000
	var text strings.Builder
	for i := range steps {
		fmt.Fprintf(&text, "edge [x=1] node [last=%d] subgraph s { node [a%[1]d=%[1]d] n%[1]d }\n", i)
	}
	g := parse(t, "graph {"+text.String()+"}")
	for _, n := range []int{0, 11, 12, 13, 40, 1000, steps - 1} {
		attrs, count := g.NodeAttrs(n), 0
		for range attrs.All() {
			count++
		}
		if want := fmt.Sprint(n); attrs.Get("last") != want || attrs.Get("a"+want) != want || attrs.Get("a0") != "0" || count != n+2 {
			t.Errorf("node %d has %d attributes: %.80s", n, count, attrText(attrs))
		}
	}
}

func TestLargeGraphFindsEveryNode(t *testing.T) {
	const nodes = 80_000 // enough for the reader and writer to look ahead
	name := func(n int) string { return [...]string{"n", "a long name ", `q"`}[n%3] + fmt.Sprint(n) }
	var text strings.Builder
	for n := range nodes {
		fmt.Fprintf(&text, "%q -- %q [w=%d]\n", name(n), name(n/2), n%7)
	}
	g := parse(t, parse(t, "strict graph {"+text.String()+"}").String())
	if g.NumNodes() != nodes || g.NumEdges() != nodes {
		t.Fatalf("%d nodes and %d edges", g.NumNodes(), g.NumEdges())
	}
	for n := range nodes {
		found, ok := g.FindNode(name(n))
		if tail, head := g.Ends(n); !ok || found != n || tail != n || head != n/2 || g.EdgeAttrs(n).Get("w") != fmt.Sprint(n%7) {
			t.Fatalf("node %d is found at %d, and its edge joins %d and %d", n, found, tail, head)
		}
	}
	if _, ok := g.FindNode("a long name 0"); ok {
		t.Error("found a node that is not there")
	}
}
