package dotio_test

import (
	"math/rand/v2"
	"strings"
)

// generator writes random DOT from few names, so that they often collide.
type generator struct {
	*rand.Rand
	strings.Builder
	operator     string
	strict, keys bool
}

func generate(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), operator: "--"}
	// Where keys give a strict graph parallel edges, Graphviz merges a later
	// statement with any one of them. So a strict graph has keys on all
	// statements or on none.
	g.strict = g.IntN(3) == 0
	g.keys = g.IntN(2) == 0
	if g.strict {
		g.say("strict", "STRICT")
	}
	if g.IntN(2) == 0 {
		g.operator = "->"
		g.say("digraph", "DiGraph")
	} else {
		g.say("graph")
	}
	g.say("", "G", `"a name"`)
	g.body(0)
	return g.String() + "\n"
}

// say writes one of the words, then space or a comment.
func (g *generator) say(words ...string) {
	g.WriteString(words[g.IntN(len(words))])
	if gaps := []string{"\n", "\t", "\r\n\n", " /* } */ ", " // \"\n", "\n# {\n", " /* a\n * b */"}; g.IntN(6) == 0 {
		g.WriteString(gaps[g.IntN(len(gaps))])
	} else {
		g.WriteString(" ")
	}
}

func (g *generator) body(depth int) {
	g.say("{")
	for range g.IntN(10 - 2*min(2*depth, 3)) {
		switch g.IntN(8) {
		case 0, 1:
			g.say("node", "edge", "graph", "Node")
			g.attrList()
		case 2:
			g.pair()
		default:
			g.compound(depth)
		}
		g.say("", ";")
	}
	g.say("}")
}

func (g *generator) compound(depth int) {
	g.end(depth)
	edges := g.IntN(3)
	for range edges {
		g.say(g.operator)
		g.end(depth)
	}
	for range g.IntN(3) {
		g.attrList()
	}
	if edges > 0 && g.keys && (g.strict || g.IntN(2) == 0) {
		g.say("[key=k1]", "[key=k2]", `[key=k3 "key"=k1]`)
	}
}

func (g *generator) end(depth int) {
	if depth < 3 && g.IntN(4) == 0 {
		g.say("", "subgraph", "subgraph s", `SUBGRAPH "s"`, "subgraph cluster_t")
		g.body(depth + 1)
		return
	}
	for {
		g.say("a", `"a"`, "b", "c", "é", "-1.5", `"d e"`, `"d " + "e"`, `"q\"\\"`, "a_long_name", `"edge"`)
		if g.IntN(6) == 0 {
			g.say(":p", ":n", ": q : sw", `:"r s"`, `:""`)
		}
		if g.IntN(6) > 0 {
			return
		}
		g.say(",")
	}
}

func (g *generator) attrList() {
	g.say("[")
	for range g.IntN(3) {
		g.pair()
		g.say("", ",", ";")
	}
	g.say("]")
}

func (g *generator) pair() {
	g.say("x", `"x"`, "y", `"z z"`, "pos", "lp", "bb", "shape", "tailport")
	g.say("=")
	// Graphviz 2.43 marks all equal strings as HTML, so the HTML values differ.
	g.say("1", "v", `""`, `"w\"\n\\"`, "\"u\\\nv\"", `"t" + "u"`, "<<b>h</b>>", `<"i">`)
}
