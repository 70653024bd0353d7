// Package examples_test renders the example graphs through real Graphviz.
package examples_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/embedded"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

// A renderer returns Graphviz's -Tdot output. A warning is an error.
type renderer func(t *testing.T, text []byte) ([]byte, error)

func installed(program string, args ...string) renderer {
	return func(t *testing.T, text []byte) ([]byte, error) {
		var stderr bytes.Buffer
		cmd := exec.CommandContext(t.Context(), testenv.Need(t, program), append(args, "-Tdot")...)
		cmd.Stdin, cmd.Stderr = bytes.NewReader(text), &stderr
		out, err := cmd.Output()
		if stderr.Len() > 0 {
			return nil, errors.New(stderr.String())
		}
		return out, err
	}
}

func ownGraphviz(t *testing.T, text []byte) ([]byte, error) {
	g, err := dotio.Parse(string(text))
	if err != nil {
		return nil, err
	}
	out, err := embedded.Render(t.Context(), g, embedded.Job{Engine: "nop2", Format: "dot"})
	if said := append(out.Faults, out.Warnings...); len(said) > 0 {
		return nil, errors.New(strings.Join(said, "\n"))
	}
	return out.Data, err
}

var renderers = map[string]renderer{
	"embedded":  ownGraphviz,
	"neato -n2": installed("neato", "-n2"),
	"neato -n":  installed("neato", "-n"),
	"dot":       installed("dot"),
}

func TestGraphvizMovesNothing(t *testing.T) {
	files, _ := filepath.Glob("dot/*.gv")
	if len(files) == 0 {
		t.Fatal("there are no examples")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			g := draw(t, string(text))
			for name, render := range renderers {
				t.Run(name, func(t *testing.T) {
					if err := unmoved(t, g, render); err != nil {
						t.Error(err)
					}
				})
			}
		})
	}
}

// This shows that the test above can fail.
func TestSpoiltDrawingsAreCaught(t *testing.T) {
	for fault, spoil := range map[string]func(*dotio.Graph){
		"a label outgrows its node": func(g *dotio.Graph) { g.NodeAttrs(0).Set("fontsize", "90") },
		"edges are routed anew":     func(g *dotio.Graph) { g.Attrs().Set("layout", "nop") },
		"a warning":                 func(g *dotio.Graph) { g.EdgeAttrs(0).Set("tailport", "nowhere") },
	} {
		for name, render := range renderers {
			t.Run(fault+"/"+name, func(t *testing.T) {
				g := draw(t, "digraph { a -> {b c} }")
				if spoil(g); unmoved(t, g, render) == nil {
					t.Error("not caught")
				}
			})
		}
	}
}

// draw returns the output for text, read back, with each edge's index as its id.
func draw(t *testing.T, text string) *dotio.Graph {
	t.Helper()
	var out strings.Builder
	results, err := dot2seg.Convert(t.Context(), &out, strings.NewReader(text), dot2seg.Options{Verify: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range results[0].Warnings {
		if !w.Note && !strings.Contains(w.Msg, "Graphviz") {
			t.Error(w)
		}
	}
	g, err := dotio.Parse(out.String())
	if err != nil {
		t.Fatal(err)
	}
	for e := range g.NumEdges() {
		g.EdgeAttrs(e).Set("id", strconv.Itoa(e))
	}
	return g
}

func unmoved(t *testing.T, g *dotio.Graph, render renderer) error {
	out, err := render(t, []byte(g.String()))
	if err != nil {
		return err
	}
	drawn, err := dotio.Parse(string(out))
	if err != nil {
		return err
	}
	if drawn.NumNodes() != g.NumNodes() || drawn.NumEdges() != g.NumEdges() {
		return fmt.Errorf("the renderer sees %d nodes and %d edges", drawn.NumNodes(), drawn.NumEdges())
	}
	var faults []error
	compare := func(what string, ours, theirs dotio.Attrs, slack float64, names ...string) {
		for _, name := range names {
			if a, b := ours.Get(name), theirs.Get(name); a != "" && !near(a, b, slack) {
				faults = append(faults, fmt.Errorf("%s: %s=%q became %q", what, name, a, b))
			}
		}
	}
	const points, inches = 0.1, 1.0 / 72
	for n := range drawn.NumNodes() {
		name := drawn.NodeName(n)
		ours, _ := g.FindNode(name)
		compare(name, g.NodeAttrs(ours), drawn.NodeAttrs(n), points, "pos", "xlp")
		compare(name, g.NodeAttrs(ours), drawn.NodeAttrs(n), inches*(1+rings(g.NodeAttrs(ours))), "width", "height")
	}
	for e := range drawn.NumEdges() {
		ours, _ := strconv.Atoi(drawn.EdgeAttrs(e).Get("id"))
		compare(fmt.Sprint("edge ", ours), g.EdgeAttrs(ours), drawn.EdgeAttrs(e), points, "pos", "lp", "xlp", "head_lp", "tail_lp")
	}
	for s := 1; s < drawn.NumSubgraphs(); s++ {
		for ours := 1; ours < g.NumSubgraphs(); ours++ {
			if name := drawn.SubgraphName(s); strings.HasPrefix(name, "cluster") && name == g.SubgraphName(ours) {
				compare(name, g.SubgraphAttrs(ours), drawn.SubgraphAttrs(s), points, "bb", "lp")
			}
		}
	}
	return errors.Join(faults...)
}

// rings returns the points that extra peripheries add to the written size.
func rings(node dotio.Attrs) float64 {
	count, err := strconv.Atoi(node.Get("peripheries"))
	if err != nil {
		count = map[string]int{"doublecircle": 2, "doubleoctagon": 2, "tripleoctagon": 3}[node.Get("shape")]
	}
	return 8 * float64(max(count-1, 0))
}

// near compares lists of numbers, which Graphviz rounds to five digits.
func near(a, b string, slack float64) bool {
	separator := func(r rune) bool { return strings.ContainsRune(", ;se", r) }
	as, bs := strings.FieldsFunc(a, separator), strings.FieldsFunc(b, separator)
	if len(as) != len(bs) {
		return false
	}
	for i := range as {
		x, errX := strconv.ParseFloat(as[i], 64)
		y, errY := strconv.ParseFloat(bs[i], 64)
		if errX != nil || errY != nil || math.Abs(x-y) > slack+math.Abs(x)*1e-4 {
			return false
		}
	}
	return true
}
