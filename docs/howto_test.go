package docs_test

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/drawing"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

type picture struct {
	*dot2seg.Output
	graph *dotio.Graph
}

func (p picture) box(node string) drawing.Box { return p.Drawing().NodesByName()[node].Box }

func (p picture) x(node string) float64 { return (p.box(node).Min.X + p.box(node).Max.X) / 2 }

func (p picture) colour(edge int) string { return p.graph.EdgeAttrs(edge).Get("color") }

// claims holds what the page says of each of its graphs.
var claims = map[string]func(p picture) bool{
	"fit":        func(p picture) bool { return p.Width <= 5*72 && p.Height <= 3*72 },
	"straighten": func(p picture) bool { return p.x("request") == p.x("serve") && p.x("serve") == p.x("reply") },
	"move":       func(p picture) bool { return math.Abs(p.x("east")-p.x("west")-3.5*72) < 0.1 },
	"keep":       func(p picture) bool { return p.x("till") < p.x("store") && p.x("store") < p.x("office") },
	"legend":     func(p picture) bool { return p.box("key").Min.X < 1 && p.box("key").Max.Y > p.Height-1 },
	"lanes":      func(p picture) bool { return p.x("arrive") < p.x("order") && p.x("serve") < p.x("cook") },
	"dense":      func(p picture) bool { return p.colour(8) == p.colour(9) && p.colour(8) != p.colour(14) },
}

func TestEachHowToDoesWhatItSaysAndHasItsPicture(t *testing.T) {
	count := 0
	for _, s := range snippets(t, fenced("dot")) {
		if !strings.HasPrefix(s.place, "howto.md") {
			continue
		}
		count++
		g, err := dotio.Parse(s.text)
		if err != nil {
			t.Fatal(err)
		}
		output, err := dot2seg.Layout(t.Context(), g, dot2seg.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if holds := claims[g.Name()]; holds == nil || !holds(picture{output, g}) {
			t.Errorf("%s: the drawing is not as the page says", s.place)
		}
		if _, err := os.Stat("img/howto-" + g.Name() + ".svg"); err != nil {
			t.Error(err)
		}
	}
	if count != len(claims) {
		t.Errorf("the page has %d graphs, want %d", count, len(claims))
	}
}

func TestTheMakefileKeepsALayout(t *testing.T) {
	program, folder := testenv.Need(t, "make"), t.TempDir()
	putCommandOnPath(t)
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write("Makefile", snippets(t, fenced("make"))[0].text)
	for _, source := range []string{"digraph { top -> {a b} }", "digraph { top -> {b a new} }"} {
		write("g.gv", source)
		if out, err := exec.CommandContext(t.Context(), program, "-B", "-C", folder).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	text, err := os.ReadFile(filepath.Join(folder, "g.pos.gv"))
	if err != nil {
		t.Fatal(err)
	}
	g, err := dotio.Parse(string(text))
	if err != nil {
		t.Fatal(err)
	}
	output, err := dot2seg.Layout(t.Context(), g, dot2seg.Options{Keep: true})
	if p := (picture{output, g}); err != nil || p.x("a") > p.x("b") {
		t.Errorf("a and b have changed sides: %v\n%s", err, text)
	}
}
