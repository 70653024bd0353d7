package fontless_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/embedded"
	"github.com/dot2seg/dot2seg/internal/cli/fontless"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

// browser returns the Graphviz of the npm package, as it comes.
func browser(t *testing.T) graphviz.Runner {
	node := testenv.Need(t, "node")
	script, _ := filepath.Abs("../../../js/node_modules/@viz-js/viz/dist/viz.js")
	if _, err := os.Stat(script); err != nil {
		testenv.Missing(t, "@viz-js/viz")
	}
	const program = `const [script, engine, format] = process.argv.slice(1);
		import(url.pathToFileURL(script)).then((viz) => viz.instance())
			.then((viz) => process.stdout.write(viz.renderString(fs.readFileSync(0, "utf8"), { engine, format })))`
	return func(ctx context.Context, input []byte, args ...string) ([]byte, error) {
		engine, format := graphviz.EngineAndFormat(args)
		cmd := exec.CommandContext(ctx, node, "-e", program, script, engine, format)
		cmd.Stdin, cmd.Stderr = bytes.NewReader(input), t.Output()
		return cmd.Output()
	}
}

// sampler has a box, a record and a table for each font and text.
func sampler() string {
	var dot strings.Builder
	for i, name := range []string{"Times-Roman", "Helvetica,Arial,sans-serif", "Consolas", "Helvetica-Bold", "monospace", "'Courier New', monospace", "Courier", "Calibri"} {
		for j, text := range []string{"Customer account details, in full", "数据库连接管理器数据库", "done ✅✅✅ 🚀🚀🚀", "ШИРОКИЕ ЩИТЫ &amp; ЖУКИ", "데이터베이스 연결 관리자"} {
			fmt.Fprintf(&dot, `node [fontname=%[1]q]; "p%[3]s" [shape=box, label="%[2]s\l\N\r"]; "r%[3]s" [shape=record, label="<p> %[2]s | a\|b | %[2]s\l"]
				"t%[3]s" [shape=plain, label=<<table border="0" cellborder="1"><tr><td>%[2]s</td><td><b>Sub</b>%[2]s<font face='Consolas'>system_calls</font></td></tr></table>>]
				"p%[3]s" -> "r%[3]s":p -> "t%[3]s"`+"\n", name, text, fmt.Sprint(i, j))
		}
	}
	return "digraph {\n" + dot.String() + "}"
}

type svgText struct {
	X      float64 `xml:"x,attr"`
	Y      float64 `xml:"y,attr"`
	Size   float64 `xml:"font-size,attr"`
	Anchor string  `xml:"text-anchor,attr"`
	Family string  `xml:"font-family,attr"`
	Weight string  `xml:"font-weight,attr"`
	Text   string  `xml:",chardata"`
}

type svgLines []struct {
	Points string `xml:"points,attr"`
}

type svgGroup struct {
	Class     string    `xml:"class,attr"`
	Title     string    `xml:"title"`
	Texts     []svgText `xml:"text"`
	Polygons  svgLines  `xml:"polygon"`
	Polylines svgLines  `xml:"polyline"`
}

// span returns where a viewer with Liberation and Noto draws the text. It reads
// the fonts themselves, and shares nothing with the tables under test.
func (s svgText) span(t *testing.T) (left, right float64) {
	files := [2][]byte{liberationsansregular.TTF, liberationsansbold.TTF}
	if strings.HasPrefix(s.Family, "Times") {
		files = [2][]byte{liberationserifregular.TTF, liberationserifbold.TTF}
	} else if slices.ContainsFunc([]string{"Cons", "Cour", "'Cour", "mono"}, func(start string) bool { return strings.HasPrefix(s.Family, start) }) {
		files = [2][]byte{liberationmonoregular.TTF, liberationmonoregular.TTF}
	}
	face, err := sfnt.Parse(files[strings.Count(s.Weight, "bold")])
	if err != nil {
		t.Fatal(err)
	}
	ems := 0.0
	for _, c := range s.Text {
		switch glyph, _ := face.GlyphIndex(nil, c); {
		case glyph != 0:
			advance, _ := face.GlyphAdvance(nil, glyph, fixed.I(1000), font.HintingNone)
			ems += float64(advance.Round()) / 1000
		case c == '✅' || c == '🚀':
			ems += 1.245
		case c >= '가':
			ems += 0.92
		default:
			ems++
		}
	}
	left = s.X - ems*s.Size*map[string]float64{"middle": 0.5, "end": 1}[s.Anchor]
	return left, left + ems*s.Size
}

// walls returns the x of each upright line of a node that passes a height.
func (g svgGroup) walls(y float64) (xs []float64) {
	for _, line := range slices.Concat(g.Polygons, g.Polylines) {
		var v []float64
		for word := range strings.FieldsSeq(strings.ReplaceAll(line.Points, ",", " ")) {
			number, _ := strconv.ParseFloat(word, 64)
			v = append(v, number)
		}
		for i := 0; i+3 < len(v); i += 2 {
			if v[i] == v[i+2] && (v[i+1] < y) != (v[i+3] < y) {
				xs = append(xs, v[i])
			}
		}
	}
	return xs
}

// misfits lays the sampler out, and returns the texts that cross a line or
// another text, and the nodes that the renderer has enlarged.
func misfits(t *testing.T, measure, draw graphviz.Runner) (crossing, grown []string) {
	g, err := dotio.Parse(sampler())
	if err != nil {
		t.Fatal(err)
	}
	if _, err := dot2seg.Layout(t.Context(), g, dot2seg.Options{Graphviz: measure}); err != nil {
		t.Fatal(err)
	}
	svg, err := draw(t.Context(), []byte(g.String()), "-Knop2", "-Tsvg")
	var page struct {
		Groups []svgGroup `xml:"g>g"`
	}
	if err != nil || xml.Unmarshal(svg, &page) != nil || bytes.Count(svg, []byte(">a|b<")) != g.NumNodes()/3 {
		t.Fatalf("%v: %.2000s", err, svg)
	}
	for _, group := range page.Groups {
		for i, text := range group.Texts {
			const bearing = 1 // glyphs do not fill their advance
			left, right := text.span(t)
			walls := group.walls(text.Y)
			if i+1 < len(group.Texts) && math.Abs(group.Texts[i+1].Y-text.Y) < text.Size/2 {
				next, _ := group.Texts[i+1].span(t)
				walls = append(walls, next+bearing)
			}
			if slices.ContainsFunc(walls, func(x float64) bool { return x > left+bearing && x < right-bearing }) {
				crossing = append(crossing, fmt.Sprintf("%s: %q in %s takes %.0f to %.0f, among %.0f", group.Title, text.Text, text.Family, left, right, walls))
			}
		}
		if n, found := g.FindNode(group.Title); found {
			walls := group.walls(group.Texts[0].Y)
			if inches, _ := strconv.ParseFloat(g.NodeAttrs(n).Get("width"), 64); slices.Max(walls)-slices.Min(walls) > 72*inches+2 {
				grown = append(grown, fmt.Sprintf("%s has grown from %.0f to span %.0f", group.Title, 72*inches, walls))
			}
		}
	}
	return crossing, grown
}

func TestTextFitsInTheBrowser(t *testing.T) {
	run := fontless.Fitted(browser(t))
	for _, fault := range slices.Concat(misfits(t, run, run)) {
		t.Error(fault)
	}
}

func TestTextDoesNotFitThereByItself(t *testing.T) {
	run := browser(t)
	if crossing, _ := misfits(t, run, run); len(crossing) == 0 {
		t.Error("all text fits without filler")
	}
}

func TestTextFitsInTheEmbeddedGraphviz(t *testing.T) {
	// The second layout is that of the plain filter, piped into dot2seg-render.
	for _, measure := range []graphviz.Runner{embedded.Measure, unavailable} {
		for _, fault := range slices.Concat(misfits(t, measure, embedded.Measure)) {
			t.Error(fault)
		}
	}
}

func unavailable(context.Context, []byte, ...string) ([]byte, error) { return nil, graphviz.ErrMissing }

// It sizes cells by the fonts that it paints with, so only a node can be too small.
func TestTextFitsInTheInstalledGraphviz(t *testing.T) {
	testenv.Need(t, "dot")
	_, grown := misfits(t, nil, graphviz.Run)
	for _, fault := range grown {
		t.Error(fault)
	}
}
