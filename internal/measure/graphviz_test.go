package measure_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/goccy/go-graphviz"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/cli/embedded"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func renderShipped(t *testing.T, text string) string {
	out, err := embedded.Measure(t.Context(), []byte(text), "-Knop2", "-Txdot")
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

// renderEstimating uses a Graphviz that has no fonts, and is told no widths.
func renderEstimating(t *testing.T, text string) string {
	g, err := graphviz.ParseBytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	renderer, err := graphviz.New(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer renderer.Close()
	var out bytes.Buffer
	if err := renderer.SetLayout(graphviz.NOP2).Render(t.Context(), g, "xdot", &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func renderInstalled(t *testing.T, text string) string {
	var warnings bytes.Buffer
	cmd := exec.CommandContext(t.Context(), testenv.Need(t, "dot"), "-Knop2", "-Txdot")
	cmd.Stdin, cmd.Stderr = strings.NewReader(text), &warnings
	out, err := cmd.Output()
	// dot says the same of a label that overflows a fixed size.
	if err != nil || strings.Count(warnings.String(), "Warning") > strings.Count(warnings.String(), "size too small for label") {
		t.Fatal(err, warnings.String())
	}
	return string(out)
}

func numbers(text string) (all []float64) {
	for _, word := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		value, _ := strconv.ParseFloat(word, 64)
		all = append(all, value)
	}
	return all
}

// rendering is a drawing with every node that may stretch stretched, and what
// Graphviz made of it.
type rendering struct {
	*measure.Result
	boxes []scene.Box
	input *dotio.Graph
	drawn *dotio.Graph
}

func render(t *testing.T, text string, with func(*testing.T, string) string) rendering {
	return renderAsMeasured(t, text, with, measure.Options{})
}

func renderAsMeasured(t *testing.T, text string, with func(*testing.T, string) string, options measure.Options) rendering {
	g := parse(t, text)
	m := measured(t, text, options)
	d := &scene.Drawing{Routes: make([]scene.Route, len(m.Edges))}
	for n, node := range m.Nodes {
		if !node.Rigid {
			node.Size.W += float64(n % 2 * 90)
		}
		d.Nodes = append(d.Nodes, node.Size.Around(scene.Point{}))
	}
	if err := annotate.Apply(g, m, d, annotate.Options{}); err != nil {
		t.Fatal(err)
	}
	return rendering{m, d.Nodes, parse(t, text), parse(t, with(t, g.String()))}
}

func (r rendering) attrs(n int) dotio.Attrs {
	n, _ = r.drawn.FindNode(r.input.NodeName(n))
	return r.drawn.NodeAttrs(n)
}

// points turns Graphviz's coordinates into ours, relative to a node's centre.
func (r rendering) points(n int, text string) (all []scene.Point) {
	centre, xy := numbers(r.attrs(n).Get("pos")), numbers(text)
	for i := 0; i < len(xy); i += 2 {
		all = append(all, scene.Point{X: xy[i] - centre[0], Y: centre[1] - xy[i+1]})
	}
	return all
}

func (r rendering) size(n int) scene.Size {
	a := r.attrs(n)
	s := size(72*numbers(a.Get("width"))[0], 72*numbers(a.Get("height"))[0])
	if a.Get("rects") != "" {
		s.H-- // Graphviz adds a point to records that it does not draw
	}
	return s
}

func (r rendering) field(n, port int) scene.Box {
	if rects := r.attrs(n).Get("rects"); rects != "" {
		p := r.points(n, strings.Fields(rects)[port])
		return scene.Span(p[0], p[1])
	}
	fill := regexp.MustCompile(fmt.Sprintf(`#%06d(?:ff)? P 4 ((?:\S+ ){8})`, port))
	p := r.points(n, fill.FindStringSubmatch(r.attrs(n).Get("_ldraw_"))[1])
	return scene.Span(p[0], p[2])
}

func TestGraphvizKeepsSizesAndPorts(t *testing.T) {
	for name, with := range map[string]func(*testing.T, string) string{"estimating": renderEstimating, "shipped": renderShipped, "installed": renderInstalled} {
		t.Run(name, func(t *testing.T) {
			options := map[string]measure.Options{"shipped": {Graphviz: embedded.Measure, AskAboutTables: true}}[name]
			g := generator{Rand: rand.New(rand.NewPCG(7, 8))}
			ports, missed := 0, 0
			for range 4 {
				r := renderAsMeasured(t, g.graph(100), with, options)
				for n, box := range r.boxes {
					if r.Nodes[n].Caption != (scene.Box{}) && r.input.NodeAttrs(n).Get("fixedsize") == "shape" {
						continue // Graphviz reports the room for shape and label together
					}
					if got, want := r.size(n), box.Size(); math.Abs(got.W-want.W) > 1 || math.Abs(got.H-want.H) > 1 {
						t.Errorf("%v became %v: %s", want, got, r.input.NodePos(n).Excerpt())
					}
				}
				for e, edge := range r.Edges {
					n, port := int(edge.Tail), edge.Ends[0].Port
					at := port.In(r.boxes[n], r.Nodes[n].Size).Centre().Sub(r.boxes[n].Centre())
					field := r.field(n, int(numbers(r.input.EdgeAttrs(e).Get("tailport")[1:])[0]))
					ports++
					if !field.Grow(1).Contains(at) {
						missed++
						t.Logf("port at %v is outside %v: %s", at, field, r.input.NodePos(n).Excerpt())
					}
				}
			}
			// The versions draw a long row so differently that a narrow field's
			// places do not overlap. The one with Pango then decides.
			t.Logf("%d of %d ports missed their field", missed, ports)
			if allowed := map[string]int{"estimating": ports / 40}[name]; ports < 500 || missed > allowed {
				t.Fail()
			}
		})
	}
}

func TestSizesAreTight(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(9, 10))}
	text := strings.NewReplacer("[", `[pos="0,0" `, "fixedsize", "unused").Replace(g.graph(200))
	text = regexp.MustCompile(`(?m)^.* -- .*$`).ReplaceAllString(text, "")
	r := rendering{Result: measured(t, text, measure.Options{}), input: parse(t, text), drawn: parse(t, renderInstalled(t, text))}
	excess := 0.0
	for n, node := range r.Nodes {
		theirs := r.size(n)
		excess += math.Log(node.Size.W * node.Size.H / (theirs.W * theirs.H))
	}
	if excess = math.Exp(excess / float64(len(r.Nodes))); excess > 1.2 {
		t.Errorf("nodes have %.2f times the area that Graphviz gives them", excess)
	}
}

func TestOutlinesAreWhatGraphvizDraws(t *testing.T) {
	var text strings.Builder
	for shape := range strings.SplitSeq("polygon;egg;triangle;diamond;Mdiamond;trapezium;parallelogram;house;hexagon;invhouse;star", ";") {
		for i, attrs := range []string{"", "orientation=20", "peripheries=3", "sides=7 skew=0.5 distortion=0.3", "style=rounded", `style="rounded,diagonals"`} {
			fmt.Fprintf(&text, "%s%d [shape=%[1]s %[3]s]\n", shape, i, attrs)
		}
	}
	r := render(t, "graph {"+text.String()+"}", renderEstimating)
	for n, node := range r.Nodes {
		if node.Outline == nil {
			continue
		}
		rings := regexp.MustCompile(`([pB]) \d+ ((?:-?[\d.]+ )+)`).FindAllStringSubmatch(r.attrs(n).Get("_draw_"), -1)
		outer := rings[len(rings)-1]
		for i, p := range r.points(n, outer[2]) {
			nearest := math.Inf(1)
			for _, q := range node.Outline {
				nearest = min(nearest, p.Distance(scene.Point{X: q.X * node.Size.W, Y: q.Y * node.Size.H}))
			}
			if onCurve := outer[1] == "p" || i%3 == 0; onCurve && nearest > 1 {
				t.Errorf("%s: %v is %.1f from the outline", r.input.NodeName(n), p, nearest)
				break
			}
		}
	}
}
