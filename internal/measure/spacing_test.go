package measure_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/internal/dev/testenv"
	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/measure/label"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// drawnBare returns the sizes that Graphviz gives nodes with no margin and the given attributes.
func drawnBare(t *testing.T, attrs []string, with func(*testing.T, string) string) (sizes []scene.Size) {
	var text strings.Builder
	for n, a := range attrs {
		fmt.Fprintf(&text, "n%d [pos=\"0,0\" margin=0 width=0 height=0 fontname=Courier %s]\n", n, a)
	}
	input := "graph {" + text.String() + "}"
	r := rendering{input: parse(t, input), drawn: parse(t, with(t, input))}
	for n := range attrs {
		sizes = append(sizes, r.size(n))
	}
	return sizes
}

func courier(model font.Model) *label.Context {
	return &label.Context{Ruler: &font.Ruler{Model: model}, Font: font.Font{Face: font.Named("Courier"), Size: 14}}
}

func TestSpanningCellsAreSizedAsGraphvizSizesThem(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(11, 12))}
	var tables, attrs []string
	for range 400 {
		rows := g.some(4, "", func() string {
			return "<tr>" + g.some(3, "", func() string {
				return fmt.Sprintf(`<td colspan="%s" rowspan="%s" width="%d" height="%d"></td>`, g.pick("1;1;2;3"), g.pick("1;1;1;2"), 10+g.IntN(200), 10+g.IntN(90))
			}) + "</tr>"
		})
		table := "<table" + g.sometimes(`cellspacing="0";cellspacing="7"`) + ">" + rows + "</table>"
		tables, attrs = append(tables, table), append(attrs, "shape=plain label=<"+table+">")
	}
	installed := font.Debian
	if testenv.HasRecentGraphviz(t) {
		installed = font.Recent
	}
	for model, with := range map[font.Model]func(*testing.T, string) string{installed: renderInstalled, font.Estimated: renderEstimating} {
		t.Run(fmt.Sprint("model ", model), func(t *testing.T) {
			c := courier(model)
			for n, want := range drawnBare(t, attrs, with) {
				h, err := label.ParseHTML(tables[n], c.Font)
				if err != nil {
					t.Fatal(err)
				}
				// Estimated stands for several versions, and takes the largest.
				got := h.Measure(c)
				if got.W < want.W-1 || got.H < want.H-1 || model == installed && (got.W > want.W+1 || got.H > want.H+1) {
					t.Errorf("got %v, want %v: %s", got, want, tables[n])
				}
			}
		})
	}
}

func TestRecordsKeepTheSpacesThatGraphvizKeeps(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(13, 14))}
	var field func(depth int) string
	field = func(depth int) string {
		if depth < 2 && g.IntN(4) == 0 {
			return g.pick(`; `) + "{" + g.some(3, "|", func() string { return field(depth + 1) }) + "}" + g.pick(`; ;\ `)
		}
		return g.pick(`;;<p>;< p\ q >`) + g.some(5, "", func() string { return g.pick(`ab;ab;c; ; ;  ;\ ;\|`) })
	}
	var records, attrs []string
	for range 400 {
		record := g.some(4, "|", func() string { return field(0) })
		records, attrs = append(records, record), append(attrs, `shape=record label="`+record+`"`)
	}
	c := courier(font.Estimated)
	for n, want := range drawnBare(t, attrs, renderEstimating) {
		r, err := label.ParseRecord(records[n], false)
		if err != nil {
			t.Fatalf("%s: %v", records[n], err)
		}
		// A space is 8 points wide.
		if got := r.Measure(true, c.Text); math.Abs(got.W-want.W) > 4 {
			t.Errorf("got %v, want %v: %q", got.W, want.W, records[n])
		}
	}
}
