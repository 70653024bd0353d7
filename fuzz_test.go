package dot2seg

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

// FuzzPipeline runs the whole pipeline with the verifiers on. Mutated text
// seldom makes a graph of any size, so the data may also be a recipe for one.
func FuzzPipeline(f *testing.F) {
	for i, text := range []string{
		`graph {}`,
		`digraph { a -> b -> c -> a; a -> a; a -> b [label="x\ny"]; d }`,
		`strict graph { {a b c} -- {x y z}; rankdir=LR; ratio=2; label=t }`,
		`digraph { compound=true; subgraph cluster_a { label=A; a; subgraph cluster_b { b c } } d -> b [lhead=cluster_b]; a -> c }`,
		`digraph { r [shape=record, label="<p> p|{<q> q|s}"]; r:p -> a:w; r:q:e -> b [dir=both, headlabel=h, xlabel=x] }`,
		`digraph { t [shape=plain, label=<<table><tr><td port="p">p</td><td>q</td></tr></table>>]; t:p -> a; {rank=same; a b} }`,
		`graph { node [shape=diamond, width=2, peripheries=2]; a [pos="0,0"]; b [pos="9,0"]; a -- b [style=invis, minlen=3] }`,
	} {
		f.Add([]byte(text), false, uint16(0))
		f.Add([]byte(text), false, uint16(7919*i+1))
	}
	random := rand.New(rand.NewPCG(3, 4))
	for size := 4; size < 120; size += 2 {
		recipe := make([]byte, size)
		for i := range recipe {
			recipe[i] = byte(random.Uint32())
		}
		f.Add(recipe, true, uint16(random.Uint32()))
	}
	// Sizes come from the built-in metrics alone: quicker, and the same everywhere.
	f.Setenv("PATH", "")

	f.Fuzz(func(t *testing.T, data []byte, isRecipe bool, choice uint16) {
		text, options := string(data), optionsFromChoice(int(choice))
		if isRecipe {
			text = graphFromRecipe(data[:min(len(data), 400)])
		}
		out, results, err := convertText(t.Context(), text, options)
		// Under Verify, pins that contradict each other are an error of the input.
		if is[*InternalError](err) || isRecipe && is[*dotio.Error](err) && !strings.Contains(err.Error(), "pin") {
			t.Fatalf("%v\n%+v\n%s", err, options, text)
		}
		if again, _, _ := convertText(t.Context(), text, options); again != out {
			t.Fatalf("a second run gives other bytes\n%+v\n%s", options, text)
		}
		if err := checkWritten(out, results, options); err != nil {
			t.Fatalf("%v\n%+v\n%s\n%s", err, options, text, out)
		}
	})
}

// checkWritten checks that the output can be read and has lost nothing.
func checkWritten(out string, results []Result, options Options) error {
	values, graphs := json.NewDecoder(strings.NewReader(out)), dotio.NewReader(strings.NewReader(out), dotio.Options{})
	for _, r := range results {
		if options.JSON {
			if err := values.Decode(new(any)); err != nil {
				return err
			}
			continue
		}
		g, err := graphs.Next()
		if err != nil {
			return err
		}
		if g.NumNodes() < r.Nodes || g.NumEdges() < r.Edges {
			return fmt.Errorf("%d nodes and %d edges are left of %d and %d", g.NumNodes(), g.NumEdges(), r.Nodes, r.Edges)
		}
		for n := range g.NumNodes() {
			if g.NodeAttrs(n).Get("pos") == "" {
				return fmt.Errorf("node %q has no pos", g.NodeName(n))
			}
		}
	}
	return nil
}

// optionsFromChoice reads choice as digits that pick options, mostly the defaults.
func optionsFromChoice(choice int) Options {
	digit := func(base int) int {
		d := choice % base
		choice /= base
		return d
	}
	o := Options{Verify: true, MaxCrossings: 2000}
	o.Input.Limits = dotio.Limits{Bytes: 1 << 14, Depth: 50, Edges: 200}
	o.Style = append([]Style{"", "", "", "", "", StyleOrtho, StyleOrtho}, styles...)[digit(7+len(styles))]
	o.Flow = []Flow{"", FlowStrict, FlowOff}[digit(3)]
	o.Effort = []Effort{"", EffortFast}[digit(2)]
	switch digit(24) {
	case 1:
		o.Dual = true
	case 2:
		o.Thin = true
	case 3:
		o.JSON = true
	case 4:
		o.JSON, o.Check = true, true
	case 5:
		o.Ignore = Ignore{Clusters: true, Ports: true, Ranks: true}
	case 6, 7:
		o.Show = []Show{ShowOrientation, ShowTrees, ShowLabeling, ShowWitness}[digit(4)]
	case 8:
		o.Poles = []string{"n0", "n1"}
	case 9:
		o.OuterFace = []string{"n0", "n1", "n2"}
	case 10:
		o.Embedding = EmbeddingPos
	case 11, 12, 13:
		o.Fit = []Page{{2, 2}, {Width: 3}, {6, 1}}[digit(3)]
	case 14:
		o.Keep, o.Wrap = true, 0.6
	case 15:
		o.Merge = []Merge{MergeNever, MergeAlways}[digit(2)]
	case 16:
		o.Fill, o.Show = true, []Show{"", ShowTrunks, ShowWood, ShowRegular}[digit(4)]
	}
	return o
}

// graphFromRecipe makes valid DOT of any bytes. After a header of two, each
// three give a statement: what to add, and two nodes.
func graphFromRecipe(recipe []byte) string {
	if len(recipe) < 2 {
		return "graph {}\n"
	}
	nodeLooks := []string{
		"shape=circle", "shape=diamond", "shape=ellipse", "shape=point", "shape=plaintext", "shape=doublecircle",
		`shape=record, label="<p> p|{<q> q|r}"`, `shape=plain, label=<<table><tr><td port="p">p</td></tr><tr><td port="q">q</td></tr></table>>`,
		`label="a rather long\nlabel of two lines"`, "style=invis", "style=rounded, shape=box", "xlabel=beside",
		`fixedsize=true, width=0.3, height=0.3, label=""`, "ordering=out", "height=2", "peripheries=3",
	}
	edgeLooks := []string{
		"label=text", "headlabel=h, taillabel=t", "xlabel=x", "style=invis", "constraint=false", "minlen=3", "weight=9",
		"dir=both, penwidth=4", "tailport=p", "headport=q", "tailport=e, headport=w", "headport=s", "tailport=n", "tailport=sw",
		"lhead=cluster_1", "ltail=cluster_0",
	}
	steering := []string{
		`n%[1]d [pos="%[5]d,%[6]d!"]`, `n%[1]d [pos="%[5]d00,%[6]d00"]`, "key%[1]d [dot2seg_place=left]", "n%[1]d %[2]s n%[3]d [samehead=h]",
		"subgraph cluster_%[4]d { rankdir=LR; n%[3]d }", "n%[3]d %[2]s cluster_%[4]d", "cluster_%[4]d %[2]s cluster_0", "splines=line; n%[1]d",
	}
	head, nodes := int(recipe[0]), 2+int(recipe[1])%30
	kind, arrow, bipartite := "digraph", "->", head&8 != 0
	if head&4 != 0 {
		kind, arrow = "graph", "--"
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s { compound=true; rankdir=%s\n", kind, []string{"TB", "LR", "BT", "RL"}[head&3])
	for rest := recipe[2:]; len(rest) >= 3; rest = rest[3:] {
		what, u, v := int(rest[0]), int(rest[1])%nodes, int(rest[2])%nodes
		if bipartite {
			u, v = u&^1, v|1
		}
		switch what / 16 {
		case 0, 1:
			fmt.Fprintf(&b, "n%d [%s]\n", u, nodeLooks[what%16])
		case 2, 3:
			fmt.Fprintf(&b, "n%d %s n%d [%s]\n", u, arrow, v, edgeLooks[what%16])
		case 4:
			fmt.Fprintf(&b, "subgraph cluster_%d { label=C; n%d; subgraph cluster_in%d { n%d } }\n", what%3, u, what%6, v)
		case 5:
			fmt.Fprintf(&b, "{ rank=%s; n%d; n%d }\n", []string{"same", "same", "min", "max"}[what%4], u, v)
		case 6:
			fmt.Fprintf(&b, steering[what%len(steering)]+"\n", u, arrow, v, u%3, 3*u, 2*v)
		default:
			fmt.Fprintf(&b, "n%d %s n%d\n", u, arrow, v)
		}
	}
	return b.String() + "}\n"
}
