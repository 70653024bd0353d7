package dot2seg

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/drawing"
)

var fitRounds = flag.Int("fit-rounds", 60, "random graphs to fit")

var letter = Page{6.5, 9}

// repeated joins a pattern for 0 to count-1. In it %[1]d is the number, and %[2]d the next.
func repeated(count int, pattern string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, pattern+"%.0[3]s", i, i+1, "")
	}
	return text.String()
}

func middleOf(b drawing.Box) drawing.Point {
	return drawing.Point{X: (b.Min.X + b.Max.X) / 2, Y: (b.Min.Y + b.Max.Y) / 2}
}

func scaleOn(page Page, r Result) float64 {
	scale := min(1, page.Width*pointsPerInch/r.Width)
	if page.Height > 0 {
		scale = min(scale, page.Height*pointsPerInch/r.Height)
	}
	return scale
}

func TestEachMeansFits(t *testing.T) {
	const team = "subgraph cluster_%[1]d { label=Team; api%[1]d -> {database%[1]d message_queue%[1]d cache%[1]d} } "
	const sentence = `n%[1]d [label="a sentence of a good many words that goes on and on"]; a -> n%[1]d -> z; `
	for _, c := range []struct {
		name, body string
		page       Page
		least      float64
	}{
		{"rows", "rankdir=LR;" + repeated(20, "step%[1]d -> step%[2]d;"), letter, 0.95},
		{"rows in a column", "rankdir=RL;" + repeated(60, "step%[1]d -> step%[2]d;"), Page{Width: 5}, 0.95},
		{"columns", "rankdir=TB;" + repeated(30, "step%[1]d -> step%[2]d;"), Page{10, 5.6}, 0.95},
		{"rows and a return", "rankdir=LR;" + repeated(20, "step%[1]d -> step%[2]d;") + "step20 -> step0 [label=again]", letter, 0.9},
		{"rows in a cluster", "rankdir=LR; subgraph cluster_a { label=A;" + repeated(20, "step%[1]d -> step%[2]d;") + "}", letter, 0.9},
		{"stacked leaves", "rankdir=TB;" + repeated(40, "hub -> leaf_%[1]d;"), letter, 0.9},
		{"stacked subtrees", "rankdir=BT;" + repeated(6, "{closed_error%[1]d timeout_error%[1]d denied_error%[1]d} -> error%[1]d -> root;"), letter, 0.7},
		{"folded rows", "rankdir=TB; ordering=out;" + repeated(12, "main -> module_%[1]d -> library;"), letter, 0.55},
		{"tiers", "rankdir=TB;" + repeated(6, team+"gateway -> api%[1]d [lhead=cluster_%[1]d];") + "compound=true", letter, 0.55},
		{"tiers in a cluster", "rankdir=TB; subgraph cluster_all {" + repeated(6, team) + "}", letter, 0.6},
		{"parts", "rankdir=TB;" + repeated(6, team), Page{Width: 5}, 0.95},
		{"labels", "rankdir=TB; {rank=same; n0 n1 n2}" + repeated(3, sentence), letter, 0.9},
		{"gaps", "rankdir=TB; nodesep=2; {rank=same; a b c d}", letter, 0.95},
		{"a turn", "ordering=out;" + repeated(12, "main -> a_long_name_%[1]d -> library;"), letter, 0.9},
		{"the title", `label="` + strings.Repeat("a long title ", 20) + `"; a`, letter, 0.95},
	} {
		text := "digraph {" + c.body + "}"
		_, plain := drawnGraph(t, text, Options{})
		_, fitted := drawnGraph(t, text, Options{Fit: c.page})
		if before, after := scaleOn(c.page, plain), scaleOn(c.page, fitted); after < c.least || before >= c.least || fitted.Crossings > 0 {
			t.Errorf("%s: the scale goes from %.2f to %.2f with %d crossings, want %v and none", c.name, before, after, fitted.Crossings, c.least)
		}
	}
}

func TestStripsAreReadAsText(t *testing.T) {
	_, out := laidOut(t, `digraph { rankdir=LR; size="7,5"; ratio=compress;`+repeated(15, "step%[1]d -> step%[2]d;")+"}", Options{Verify: true})
	if scale := scaleOn(Page{7, 5}, out.Result); scale < 0.8 {
		t.Errorf("the scale is %v", scale)
	}
	nodes := out.Drawing().Nodes
	for i := 1; i < len(nodes); i++ {
		a, b := middleOf(nodes[i-1].Box), middleOf(nodes[i].Box)
		if next, newLine := b.Y == a.Y && b.X > a.X, b.Y < a.Y && b.X < a.X; !next && !newLine {
			t.Errorf("step %d is at %v, after one at %v", i, b, a)
		}
	}
}

func TestStacksKeepTheRootOnItsSide(t *testing.T) {
	for _, pattern := range []string{"root -- n%[1]d -- {first%[1]d second%[1]d third%[1]d};", "root; {first%[1]d second%[1]d third%[1]d} -- n%[1]d -- root;"} {
		text := "graph { rankdir=TB;" + repeated(8, pattern) + "}"
		rootAt := func(out *Output) [2]bool {
			root := out.Drawing().Nodes[0].Box
			return [2]bool{root.Min.Y < 1, root.Max.Y > out.Height-1}
		}
		_, plain := laidOut(t, text, Options{})
		_, fitted := laidOut(t, text, Options{Fit: letter, Verify: true})
		if scale := scaleOn(letter, fitted.Result); scale < 0.6 || rootAt(fitted) != rootAt(plain) {
			t.Errorf("at a scale of %v the root is at the bottom and the top %v, want %v", scale, rootAt(fitted), rootAt(plain))
		}
	}
}

func TestOnlyCompressTurnsAGraph(t *testing.T) {
	for ratio, want := range map[string]string{"compress": "LR", "fill": "", "expand": "", "0.1": ""} {
		g, _ := drawnGraph(t, `digraph { size="9,1"; ratio=`+ratio+";"+repeated(6, "step%[1]d -> step%[2]d;")+"}", Options{})
		if got := g.Attrs().Get("rankdir"); got != want {
			t.Errorf("with ratio=%s the rankdir is %q, want %q", ratio, got, want)
		}
	}
}

func TestStraightLinesFitWithoutLists(t *testing.T) {
	if _, r := drawnGraph(t, "digraph { splines=line;"+repeated(20, "hub -> leaf_%[1]d;")+"}", Options{Fit: letter}); r.Crossings > 0 || scaleOn(letter, r) < 0.6 {
		t.Errorf("%d crossings at a scale of %v", r.Crossings, scaleOn(letter, r))
	}
}

func TestLandscapeFitsThePageAsRotated(t *testing.T) {
	_, r := drawnGraph(t, "digraph { rotate=90; rankdir=LR;"+repeated(20, "step%[1]d -> step%[2]d;")+"}", Options{Fit: Page{2.5, 12}})
	if scale := scaleOn(Page{12, 2.5}, r); scale < 0.95 {
		t.Errorf("the scale is %v", scale)
	}
}

func TestWhatFitsIsLeftAlone(t *testing.T) {
	const text = `digraph { a -> {b c "a node with some words"} }`
	plain, _ := drawnGraph(t, text, Options{})
	if fitted, _ := drawnGraph(t, text, Options{Fit: letter}); fitted.String() != plain.String() {
		t.Errorf("got %s\nwant %s", fitted, plain)
	}
}

func TestRatioRearrangesBeforeItSpreads(t *testing.T) {
	_, r := drawnGraph(t, "digraph { rankdir=TB; ratio=1;"+repeated(40, "hub -> leaf%[1]d;")+"}", Options{})
	if r.Width > 700 || r.Width < r.Height-2 || r.Width > r.Height+2 {
		t.Errorf("the star is %v by %v", r.Width, r.Height)
	}
}

func TestRatioYieldsToFit(t *testing.T) {
	if _, r := drawnGraph(t, "digraph { ratio=0.1; a -> {b c} -> d }", Options{Fit: letter}); scaleOn(letter, r) < 1 || r.Width < 400 {
		t.Errorf("the drawing is %v by %v", r.Width, r.Height)
	}
}

func TestTurnIsUndone(t *testing.T) {
	text := `digraph { ordering=out; main [shape=record, label="x|y"];` + repeated(12, "main -> a_long_name_%[1]d -> library;") + "}"
	turned, _ := drawnGraph(t, text, Options{Fit: letter})
	if rankdir, label := turned.Attrs().Get("rankdir"), turned.NodeAttrs(0).Get("label"); rankdir != "LR" || label != "{x|y}" {
		t.Errorf("rankdir is %q, and the record %q", rankdir, label)
	}
	_, plain := drawnGraph(t, text, Options{})
	back, r := drawnGraph(t, turned.String(), Options{})
	if back.Attrs().Get("rankdir") != "" || r.Width != plain.Width || r.Height != plain.Height {
		t.Errorf("laid out again it is %v by %v, want %v by %v", r.Width, r.Height, plain.Width, plain.Height)
	}
}

func TestSmallScaleGetsANote(t *testing.T) {
	for _, attributes := range []string{"", `pos="0,0!"`} {
		_, r := drawnGraph(t, "digraph { a [width=20 "+attributes+"] }", Options{Fit: letter})
		if len(r.Warnings) != 1 || !r.Warnings[0].Note || !strings.Contains(r.Warnings[0].Msg, "6.5 by 9 inches only at a scale of 0.32") {
			t.Errorf("got %v", r.Warnings)
		}
	}
}

// sprawling returns a graph of chains, fans and clusters, and the nodes of its rank set.
func sprawling(r *rand.Rand) (text string, level []string) {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	rarely := func(choices ...string) string {
		if r.IntN(12) > 0 {
			return ""
		}
		return pick(choices...)
	}
	var b strings.Builder
	fmt.Fprintf(&b, "digraph { compound=true; %s %s\n", pick("", "rankdir=TB;", "rankdir=LR;", "rankdir=BT;", "rankdir=RL;"),
		pick("", "", "node [shape=ellipse];", "edge [dir=both];", `edge [label="on time"];`, "label=Title;", "concentrate=true;", "ratio=0.7;"))
	n, chainy, clusters := 5+r.IntN(35), r.Float64(), r.IntN(3) == 0
	for v, open := 0, 0; v < n; v++ {
		if clusters && r.IntN(4) == 0 {
			fmt.Fprintf(&b, "subgraph cluster_%d { label=%q\n", v, pick("", "A cluster"))
			open++
		}
		fmt.Fprintf(&b, "n%d [%s %s]\n", v, pick("", `label="some more words of text"`), rarely("shape=diamond", "shape=triangle", "xlabel=x",
			"style=rounded", "style=invis", `shape=record label="a b|c"`, "shape=point", "shape=circle fixedsize=true width=.2", "group=g"))
		for ; open > 0 && (v == n-1 || r.IntN(3) == 0); open-- {
			b.WriteString("}\n")
		}
	}
	edge := func(u, v int) {
		fmt.Fprintf(&b, "n%d -> n%d [%s]\n", u, v, rarely("label=yes", "color=red", "style=invis", "headlabel=1", "tailport=e",
			"constraint=false", "arrowsize=2.5", "penwidth=5", "minlen=2"))
	}
	for v := 1; v < n; v++ {
		if parent := r.IntN(1 + v/4); r.Float64() < chainy {
			edge(v-1, v)
		} else if r.IntN(10) > 0 {
			edge(parent, v)
		}
	}
	for range r.IntN(4) {
		edge(r.IntN(n), r.IntN(n))
	}
	if !clusters && r.IntN(3) == 0 {
		level = []string{fmt.Sprint("n", r.IntN(n)), fmt.Sprint("n", r.IntN(n))}
		fmt.Fprintf(&b, "{ rank=same; %s }", strings.Join(level, " "))
	}
	if text = b.String() + "}"; r.IntN(5) == 0 {
		text = strings.NewReplacer("digraph", "graph", "->", "--").Replace(text)
	}
	return text, level
}

func TestRandomGraphsFit(t *testing.T) {
	for seed := range uint64(*fitRounds) {
		r := rand.New(rand.NewPCG(seed, 0))
		text, level := sprawling(r)
		o := Options{Verify: true, Fit: []Page{letter, {10, 3}, {Width: 4}, {3, 3}}[r.IntN(4)]}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Log(o.Fit, text)
			_, plain := laidOut(t, text, Options{})
			g, fitted := laidOut(t, text, o)
			if before, after := scaleOn(o.Fit, plain.Result), scaleOn(o.Fit, fitted.Result); after < 0.99*before && !strings.Contains(text, "ratio") {
				t.Errorf("the scale falls from %v to %v", before, after)
			}
			if plain.Crossings == 0 && fitted.Crossings > 0 {
				t.Errorf("fitting brings %d crossings", fitted.Crossings)
			}
			var rows []float64
			for _, node := range fitted.Drawing().Nodes {
				if at := middleOf(node.Box); slices.Contains(level, node.Name) {
					rows = append(rows, map[bool]float64{true: at.X, false: at.Y}[strings.Contains(g.Attrs().Get("rankdir"), "L")])
				}
			}
			if len(rows) == 2 && max(rows[0]-rows[1], rows[1]-rows[0]) > 1 {
				t.Errorf("the rank set lies at %v", rows)
			}
		})
	}
}

// BenchmarkFit gives the time of a fitted layout beside that of a plain one.
func BenchmarkFit(b *testing.B) {
	var texts []string
	for seed := range uint64(30) {
		text, _ := sprawling(rand.New(rand.NewPCG(seed, 0)))
		texts = append(texts, strings.Replace(text, "ratio=0.7;", "", 1))
	}
	for _, page := range []Page{{}, letter} {
		b.Run(fmt.Sprint(page), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := convertText(b.Context(), strings.Join(texts, "\n"), Options{Fit: page}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
