package stages

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/engine/geometry"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

var update = flag.Bool("update", false, "rewrite the pictures in docs/img")

const docs = "../../../docs"

// plenty is more work, and a higher price, than so small a graph can use up.
const plenty = 1 << 22

// example is the graph that the page follows.
type example struct {
	*scene.Scene
	names []string
}

func readExample(t *testing.T, page string) example {
	t.Helper()
	block := regexp.MustCompile("(?s)```dot\n(.*?)```").FindStringSubmatch(page)
	if block == nil {
		t.Fatal("the page has no block of DOT")
	}
	g, err := dotio.Parse(block[1])
	if err != nil {
		t.Fatal(err)
	}
	measured, err := measure.Scene(t.Context(), g, measure.Options{})
	if err != nil {
		t.Fatal(err)
	}
	x := example{Scene: measured.Scene}
	for v := range g.NumNodes() {
		x.names = append(x.names, g.NodeName(v))
	}
	return x
}

// problem lets only the returns point up.
func (x example) problem(flow ranking.Flow) *upward.Problem {
	p := &upward.Problem{Cluster: slices.Repeat([]int32{upward.None}, len(x.Nodes))}
	for i, e := range x.Edges {
		edge := upward.Edge{From: e.Tail, To: e.Head}
		if !flow.Returns[i] {
			edge.Against = plenty
		}
		p.Edges = append(p.Edges, edge)
	}
	p.Prepare()
	return p
}

func captioned(what string, crossings int, d *scene.Drawing) string {
	size := d.Bounds().Size()
	return fmt.Sprintf("%s: %.0f × %.0f, crossings %d", what, size.W, size.H, crossings)
}

// pictures calls the stages as package layout does for a small chart, and checks
// that they do what the page says.
func (x example) pictures(t *testing.T) map[string]string {
	t.Helper()
	flow := ranking.Natural(x.Scene)
	rows := ranking.Rows(t.Context(), x.Scene, flow, ranking.Options{})
	layered := layers.Build(x.Scene, rows, layers.NoTrunks)
	layered.Arrange(t.Context(), x.Scene, layers.Search{Work: plenty, Starts: 1})

	tangled := layered.Layering(x.Scene).Word(x.problem(flow), plenty)
	word := tangled.Clone()
	word.DoubleRows()
	word.Improve(t.Context(), upward.Search{Work: plenty, Patience: 1, InRows: true})
	before, after := tangled.Tally().Crossings, word.Tally().Crossings
	if before == 0 || after > 0 {
		t.Fatalf("the search leaves %d of %d crossings; the page says that it removes them", after, before)
	}
	topology := word.Graph()
	nested := layers.FromGraph(x.Scene, topology, ranking.OfGraph(t.Context(), x.Scene, topology, flow.Start, ranking.Options{}))

	chart := geometry.Options{Stretch: geometry.StretchLittle, Sharing: geometry.ShareBent}
	drawing, rival := geometry.Draw(t.Context(), x.Scene, nested, chart), geometry.Draw(t.Context(), x.Scene, layered, chart)
	chosen, err := layout.Draw(t.Context(), x.Scene, layout.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if chosen.Crossings > 0 {
		t.Fatalf("the engine keeps a drawing with %d crossings; the page says none", chosen.Crossings)
	}
	return map[string]string{
		"rows":     svg(x.rowsPanel(flow, rows)),
		"diagram":  svg(x.diagramPanel("layers.Build and Arrange", layered)),
		"words":    svg(x.wordPanel("the diagram's word", tangled), x.wordPanel("after Improve", word), x.diagramPanel("layers.FromGraph", nested)),
		"geometry": svg(x.acrossPanel(drawing), x.channelsPanel(nested, drawing), x.drawingPanel("the drawing", drawing)),
		"choice":   svg(x.drawingPanel(captioned("first rows", before, rival), rival), x.drawingPanel(captioned("kept", chosen.Crossings, chosen.Drawing), chosen.Drawing)),
	}
}

func TestPicturesAreCurrent(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(docs, "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	for stage, picture := range readExample(t, string(page)).pictures(t) {
		name := "img/stage-" + stage + ".svg"
		if !strings.Contains(string(page), "("+name+")") {
			t.Errorf("the page does not show %s", name)
		}
		if *update {
			if err := os.WriteFile(filepath.Join(docs, name), []byte(picture), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if stored, err := os.ReadFile(filepath.Join(docs, name)); err != nil || string(stored) != picture {
			t.Errorf("docs/%s is stale: run go test ./internal/dev/stages -update, and see that the page still describes it", name)
		}
	}
}
