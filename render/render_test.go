package render_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/render"
)

func draw(t testing.TB, text string, format render.Format) *render.Picture {
	t.Helper()
	picture, err := render.Draw(t.Context(), strings.NewReader(text), format, dot2seg.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

// numbers returns those in the first group of a pattern.
func numbers(t *testing.T, data []byte, pattern string) (list []float64) {
	t.Helper()
	match := regexp.MustCompile(pattern).FindSubmatch(data)
	if match == nil {
		t.Fatalf("no %s in\n%s", pattern, data)
	}
	for _, word := range regexp.MustCompile(`-?[0-9.]+`).FindAllString(string(match[1]), -1) {
		n, _ := strconv.ParseFloat(word, 64)
		list = append(list, n)
	}
	return list
}

func TestTheMapLiesOnThePNG(t *testing.T) {
	const text = `digraph { node [shape=box]; a -> {b c}; c [href="c.html", label="", style=filled, color=red] }`
	box := numbers(t, draw(t, text, render.ImageMap).Data, `href="c.html".* coords="([^"]*)"`)
	pixels, err := png.Decode(bytes.NewReader(draw(t, text, render.PNG).Data))
	if err != nil {
		t.Fatal(err)
	}
	left, top, right, bottom := int(box[0]), int(box[1]), int(box[2]), int(box[3])
	for _, p := range []struct {
		x, y   int
		inside bool
	}{{left + 2, top + 2, true}, {right - 2, bottom - 2, true}, {left - 3, bottom - 2, false}, {right - 2, bottom + 3, false}} {
		if red := color.RGBAModel.Convert(pixels.At(p.x, p.y)) == (color.RGBA{R: 255, A: 255}); red != p.inside {
			t.Errorf("the area is %v, and red at %d,%d is %t", box, p.x, p.y, red)
		}
	}
}

// Versions of Graphviz differ in the width of a table: by much, and by little.
func TestAnArrowReachesATable(t *testing.T) {
	for _, text := range []string{"a rather long line of text in a table", `<font face="Helvetica" point-size="12"><b>book</b></font>`} {
		svg := draw(t, `digraph { rankdir=LR; a -> b
			b [shape=plain, label=<<table color="red"><tr><td border="0">`+text+`</td></tr></table>>] }`, render.SVG).Data
		tableLeft := numbers(t, svg, `stroke="red" points="([^"]*)"`)[0]
		arrowTip := numbers(t, svg, `fill="black" stroke="black" points="([^"]*)"`)[2]
		// The tip's stroke reaches 1.5 points further.
		if math.Abs(tableLeft-arrowTip-1.5) > 1 {
			t.Errorf("%q: the arrow ends at %g, and the table starts at %g", text, arrowTip, tableLeft)
		}
	}
}

func TestWarningsOfGraphvizComeThrough(t *testing.T) {
	picture := draw(t, "digraph { a [color=nosuch] }", render.SVG)
	if got := fmt.Sprint(picture.Warnings); !strings.Contains(got, "1:1: nosuch is not a known color") {
		t.Errorf("the warnings are %s", got)
	}
	if picture = draw(t, `digraph { "größe" }`, render.SVG); len(picture.Warnings) > 0 {
		t.Errorf("a sound graph has the warnings %v", picture.Warnings)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		text    string
		format  render.Format
		options dot2seg.Options
		want    string
	}{
		{"digraph {\n a -> }", render.SVG, dot2seg.Options{}, "2:7: "},
		{"", render.SVG, dot2seg.Options{}, "holds no graph"},
		{"graph {}\ngraph {}", render.PNG, dot2seg.Options{}, "2:1: a picture takes one graph"},
		{"graph {}", "pdf", dot2seg.Options{}, `format cannot be "pdf"`},
		{"graph {}", render.SVG, dot2seg.Options{JSON: true}, "not a picture"},
		{"graph { {a b c} -- {x y z} }", render.SVG, dot2seg.Options{Planar: true}, "K3,3"},
	} {
		if _, err := render.Draw(t.Context(), strings.NewReader(c.text), c.format, c.options); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%q: the error is %v, want %q", c.text, err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := render.Draw(ctx, strings.NewReader("graph {}"), render.SVG, dot2seg.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after a cancel the error is %v", err)
	}
}

func TestConcurrentCallsGiveTheSameBytes(t *testing.T) {
	const text = "digraph { a -> {b c} -> d }"
	want := draw(t, text, render.PNG).Data
	var calls sync.WaitGroup
	for range 8 {
		calls.Go(func() {
			picture, err := render.Draw(t.Context(), strings.NewReader(text), render.PNG, dot2seg.Options{})
			if err != nil || !bytes.Equal(picture.Data, want) {
				t.Errorf("another picture, or the error %v", err)
			}
		})
	}
	calls.Wait()
}

func TestEachCallIsAsTheFirst(t *testing.T) {
	path := filepath.Join(t.TempDir(), "icon.png")
	text := `digraph { subgraph cluster { a [style=filled, fillcolor="red:blue"] } d [style=odd]
		a -> b; b [label=<<table><tr><td href="x">text</td></tr></table>>]; c [image=` + dotio.Quote(path) + `] }`
	withImage := func(side int) *render.Picture {
		var data bytes.Buffer
		if err := png.Encode(&data, image.NewGray(image.Rect(0, 0, side, side))); err != nil || os.WriteFile(path, data.Bytes(), 0o666) != nil {
			t.Fatal("cannot write the image", err)
		}
		return draw(t, text, render.SVG)
	}
	first, larger, again := withImage(96), withImage(192), withImage(96)
	if small, large := numbers(t, first.Data, `<image .*?width="(.*?)"`), numbers(t, larger.Data, `<image .*?width="(.*?)"`); math.Round(small[0]) != 74 || math.Round(large[0]) != 146 {
		t.Errorf("the image is %g points wide and then %g, want an inch and two, with a frame of 2", small[0], large[0])
	}
	if !bytes.Equal(first.Data, again.Data) {
		t.Errorf("the first picture is\n%s\nand the third\n%s", first.Data, again.Data)
	}
	if !strings.Contains(fmt.Sprint(again.Warnings), "unsupported style odd") || fmt.Sprint(first.Warnings) != fmt.Sprint(again.Warnings) {
		t.Errorf("the warnings are %v, and then %v", first.Warnings, again.Warnings)
	}
}

func TestCallsKeepNoMemory(t *testing.T) {
	const calls, noise = 20, 1 << 20
	// What Graphviz would keep of one call is well above the noise.
	text := `digraph { a [label="数据", tooltip="` + strings.Repeat("x", noise/4) + `"] }`
	inUse := func() int64 {
		var stats runtime.MemStats
		// The second collection empties the pools.
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	draw(t, "digraph { a }", render.PNG)
	before := inUse()
	draw(t, text, render.PNG)
	for range calls {
		draw(t, text, render.SVG)
	}
	if kept := inUse() - before; kept > noise {
		t.Errorf("%d calls have kept %d bytes", calls, kept)
	}
}

func BenchmarkDraw(b *testing.B) {
	const text = "digraph { fetch -> {lib app} -> {test pack}; pack -> {deb rpm zip}; zip -> fetch }"
	for _, format := range []render.Format{render.SVG, render.PNG} {
		b.Run(string(format), func(b *testing.B) {
			draw(b, text, format)
			b.ReportAllocs()
			for b.Loop() {
				draw(b, text, format)
			}
		})
	}
}
