package embedded

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flopp/go-findfont"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

func render(t *testing.T, text, format string) Output {
	t.Helper()
	g, err := dotio.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	out, err := Render(t.Context(), g, Job{Engine: "dot", Format: format})
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// paint draws statements on a sheet of 200 by 100 pixels, a point each. y counts from the top.
func paint(t *testing.T, statements string) image.Image {
	t.Helper()
	out := render(t, `digraph { layout=nop2; notranslate=true; dpi=72; pad=0
		lo [pos="1,1", shape=none, label="", width=0.028, height=0.028]; hi [pos="199,99", shape=none, label="", width=0.028, height=0.028]
		node [shape=box, label="", pos="100,50", width=2, height=1]
		`+statements+"}", "png")
	picture, err := png.Decode(bytes.NewReader(out.Data))
	if err != nil || len(out.Warnings) > 0 {
		t.Fatal(err, out.Warnings)
	}
	return picture
}

func hex(picture image.Image, x, y int) string {
	c := color.NRGBAModel.Convert(picture.At(x, y)).(color.NRGBA)
	return fmt.Sprintf("%02x%02x%02x%02x", c.R, c.G, c.B, c.A)
}

func dark(picture image.Image, x, y int) bool {
	return color.GrayModel.Convert(picture.At(x, y)).(color.Gray).Y < 160
}

const (
	white   = "ffffffff"
	black   = "000000ff"
	red     = "ff0000ff"
	stripes = `a [style=striped, fillcolor="red:green:blue"]`
	// bend runs right along y=20 and then down along x=180.
	bend = `lo -> hi [penwidth=2, arrowhead=none, pos="20,80 20,80 180,80 180,80 180,80 180,20 180,20"`
)

func TestPixels(t *testing.T) {
	for _, c := range []struct {
		what, statements string
		x, y             int
		want             string
	}{
		{"a bent edge is drawn", bend + "]", 100, 20, black},
		{"and not filled", bend + "]", 160, 30, white},
		{"a filled node has its fill", "a [style=filled, fillcolor=red, penwidth=4]", 100, 50, red},
		{"and its outline", "a [style=filled, fillcolor=red, penwidth=4]", 100, 14, black},
		{"a square corner", "a [penwidth=4]", 27, 13, black},
		{"a rounded corner", "a [penwidth=4, style=rounded]", 27, 13, white},
		{"a translucent fill", `a [style=filled, fillcolor=red]; b [style=filled, fillcolor="#0000ff80"]`, 100, 50, "7f0080ff"},
		{"a gradient starts", `a [style=filled, fillcolor="red;0.5:blue"]`, 60, 50, red},
		{"and ends", `a [style=filled, fillcolor="red;0.5:blue"]`, 140, 50, "0000ffff"},
		{"green is dot's", "a [style=filled, fillcolor=green]", 100, 50, "00ff00ff"},
		{"so is grey, in any case", "a [style=filled, fillcolor=Gray]", 100, 50, "c0c0c0ff"},
		{"but not in SVG's scheme", "a [style=filled, fillcolor=gray, colorscheme=svg]", 100, 50, "808080ff"},
		{"a colour may name its scheme", `a [style=filled, fillcolor="/svg/green"]`, 100, 50, "008000ff"},
		{"a gradient has any id", `a [style=filled, fillcolor="red;0.5:blue", id="é (1)"]`, 60, 50, red},
		{"even another's", `node [style=filled, id=x]; b [fillcolor="blue;0.5:red"]; a [fillcolor="red;0.5:blue"]`, 60, 50, red},
		{"the first stripe", stripes, 50, 50, red},
		{"the second", stripes, 100, 50, "00ff00ff"},
		{"the third", stripes, 150, 50, "0000ffff"},
		{"a wedge", `a [shape=ellipse, style=wedged, fillcolor="red:green:blue"]`, 60, 50, "00ff00ff"},
		{"a record's rule", `a [shape=record, label="|", penwidth=4]`, 100, 50, black},
		{"a cluster", `subgraph cluster { bb="10,10,190,90"; bgcolor=red; a [shape=none] }`, 15, 15, red},
		{"an arrowhead", `lo -> hi [color=red, pos="e,150,50 20,50 20,50 140,50 140,50"]`, 141, 48, red},
		{"a clear background", "bgcolor=transparent", 100, 50, "00000000"},
		{"the pen grows with the resolution", "dpi=288; a [penwidth=4]", 400, 50, black},
	} {
		if got := hex(paint(t, c.statements), c.x, c.y); got != c.want {
			t.Errorf("%s: %d,%d is %s, want %s", c.what, c.x, c.y, got, c.want)
		}
	}
}

func TestDashes(t *testing.T) {
	for style, want := range map[string]int{"solid": 84, "dashed": 60, "dotted": 14} {
		picture, inked := paint(t, bend+", style="+style+"]"), 0
		for x := range 84 {
			if dark(picture, 20+x, 20) {
				inked++
			}
		}
		if inked != want {
			t.Errorf("%s inks %d pixels of 84, want %d", style, inked, want)
		}
	}
}

func inkOf(picture image.Image) (box image.Rectangle, pixels int) {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if dark(picture, x, y) {
				box, pixels = box.Union(image.Rect(x, y, x+1, y+1)), pixels+1
			}
		}
	}
	return box, pixels
}

func TestText(t *testing.T) {
	ink := func(attrs string) (image.Rectangle, int) {
		return inkOf(paint(t, "a [shape=none, fontsize=30, "+attrs+"]"))
	}
	// Five letters take five advances, less the margins of one.
	for font, want := range map[string]int{"Times-Roman": 108, "Helvetica": 104, "Courier": 85} {
		box, _ := ink(`label=HHHHH, fontname="` + font + `"`)
		if middle := (box.Min.X + box.Max.X) / 2; box.Dx() < want-2 || box.Dx() > want+2 || middle < 99 || middle > 101 {
			t.Errorf("%s: the text takes %v, want it %d wide around 100", font, box, want)
		}
	}
	plain, plainInk := ink("label=<HH>")
	if _, boldInk := ink("label=<<b>HH</b>>"); boldInk < plainInk*5/4 {
		t.Errorf("bold has %d pixels, and plain %d", boldInk, plainInk)
	}
	if underlined, _ := ink("label=<<u>HH</u>>"); underlined.Max.Y < plain.Max.Y+3 {
		t.Errorf("underlined text takes %v, and plain %v", underlined, plain)
	}
	if turned, _ := inkOf(paint(t, "rotate=90; a [shape=none, fontsize=30, label=HHHHH]")); turned.Dy() < 100 {
		t.Errorf("landscape text takes %v", turned)
	}
	for _, unseen := range []string{`label=""`, "label=H, fontcolor=transparent", "label=H, fontcolor=none", "label=H, fontcolor=invis",
		`label=<<font color="transparent"><u>H</u></font>>`, `label=H, fontcolor="#00000000"`} {
		if _, pixels := ink(unseen); pixels > 0 {
			t.Errorf("%s shows", unseen)
		}
	}
}

func TestAnAlignedLabelIsPainted(t *testing.T) {
	const edge = bend + `, color=transparent, label=HHHHH, lp="100,50"`
	_, want := inkOf(paint(t, edge+"]"))
	if box, got := inkOf(paint(t, edge+", labelaligned=true]")); got != want || !image.Pt(100, 50).In(box) {
		t.Errorf("it has %d pixels in %v, want %d round 100,50", got, box, want)
	}
}

func TestHebrewRunsFromTheRight(t *testing.T) {
	// Only the lamed rises above the other letters.
	picture := paint(t, `a [shape=none, fontsize=40, fontname=Helvetica, label="לםםם"]`)
	box, _ := inkOf(picture)
	for x := box.Min.X; x < 100; x++ {
		if dark(picture, x, box.Min.Y+1) {
			t.Fatalf("the first letter is at %d, in %v", x, box)
		}
	}
}

func TestEmojiAndCJKArePaintedWithinTheirRoom(t *testing.T) {
	for _, name := range []string{"NotoColorEmoji.ttf", "DroidSansFallbackFull.ttf"} {
		if _, err := findfont.Find(name); err != nil {
			testenv.Missing(t, name)
		}
	}
	const attrs = `a [shape=none, fontsize=20, label="%s"]`
	// The ink of each is a little narrower than its ems. A family is one emoji.
	for text, ems := range map[string]int{"数据库连接": 5, "👨‍👩‍👧": 1, "🇩🇪🇩🇪": 2} {
		if box, _ := inkOf(paint(t, fmt.Sprintf(attrs, text))); box.Dx() < 17*ems || box.Dx() > 28*ems {
			t.Errorf("%s takes %v, want about %d ems of 20 pixels", text, box, ems)
		}
	}
	if r, g, b, _ := paint(t, fmt.Sprintf(attrs, "🟥")).At(100, 48).RGBA(); r < 2*g || r < 2*b || r < 0x8000 {
		t.Errorf("a red square has the colour %x %x %x", r, g, b)
	}
}

func TestABitmapHas96DotsToTheInchUnlessToldOtherwise(t *testing.T) {
	for setting, want := range map[string]int{"": 192, "dpi=0": 192, `dpi=""`: 192, "dpi=x": 192, "resolution=0": 192, "dpi=50": 100, "resolution=50": 100} {
		text := "graph { pad=0 " + setting + " a [shape=box, width=2, href=x] }"
		size, err := png.DecodeConfig(bytes.NewReader(render(t, text, "png").Data))
		area := render(t, text, "cmapx").Data
		if err != nil || size.Width != want || !bytes.Contains(area, fmt.Appendf(nil, `0,%d,%d"`, want, want/4)) {
			t.Errorf("%s: %d pixels, want %d; %v\n%s", setting, size.Width, want, err, area)
		}
	}
}

func TestImages(t *testing.T) {
	top := t.TempDir()
	square := image.NewRGBA(image.Rect(0, 0, 40, 40))
	draw.Draw(square, square.Rect, image.NewUniform(color.RGBA{R: 255, A: 255}), image.Point{}, draw.Src)
	var data bytes.Buffer
	if err := png.Encode(&data, square); err != nil {
		t.Fatal(err)
	}
	if err := os.MkdirAll(filepath.Join(top, "work", "icons"), 0o777); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"above.png", "absolute.png", "work/here.png", "work/icons/below.png"} {
		if err := os.WriteFile(filepath.Join(top, name), data.Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(filepath.Join(top, "work"))
	for _, statements := range []string{
		`a [image="here.png"]`, `a [image="../above.png"]`, `imagepath=icons; a [image="below.png"]`,
		"a [image=" + dotio.Quote(filepath.Join(top, "absolute.png")) + "]",
	} {
		picture := paint(t, statements)
		if inside, outside := hex(picture, 83, 33), hex(picture, 77, 33); inside != red || outside != white {
			t.Errorf("%s: %s within the image and %s beside it", statements, inside, outside)
		}
	}
	for statements, found := range map[string]bool{
		`a [image="below.png"]`: true, `a [image="/no/such/below.png"]`: true, `imagepath=".."; a [image="above.png"]`: false,
		`a [image="here.png"]`: false, `a [image="../here.png"]`: false, "a [image=" + dotio.Quote(filepath.Join(top, "absolute.png")) + "]": false,
	} {
		g, _ := dotio.Parse("graph {" + statements + "}")
		out, err := Render(t.Context(), g, Job{Engine: "dot", Format: "svg", FilePath: "none" + string(filepath.ListSeparator) + "icons"})
		if err != nil || bytes.Contains(out.Data, []byte("<image")) != found || (len(out.Warnings) == 0) != found {
			t.Errorf("%s with a file path: %v, %q\n%s", statements, err, out.Warnings, out.Data)
		}
	}
	for attrs, want := range map[string]int{"": 0, "imagepath=icons": 1} {
		if text := render(t, "graph {"+attrs+"}", "dot").Data; bytes.Count(text, []byte("imagepath")) != want || bytes.Count(text, []byte("icons")) != want {
			t.Errorf("graph {%s} comes back as %s", attrs, text)
		}
	}
}

func TestAHugeBitmapIsScaledDown(t *testing.T) {
	out := render(t, `digraph { a [shape=box, width=700, height=0.1] }`, "png")
	size, err := png.DecodeConfig(bytes.NewReader(out.Data))
	if err != nil || size.Width < 32766 || size.Width > 32767 || !strings.Contains(fmt.Sprint(out.Warnings), "too large") {
		t.Error(size.Width, err, out.Warnings)
	}
}

func TestOddTextStillGivesABitmap(t *testing.T) {
	out := render(t, "digraph { a [label=\"\x01 & &nbsp; &nosuch; <\U000F1234\", URL=\"?a&b\", id=\"--:;\", style=filled, fillcolor=\"red:blue\"] }", "png")
	if _, err := png.Decode(bytes.NewReader(out.Data)); err != nil || !strings.Contains(fmt.Sprint(out.Warnings), "no installed font has") {
		t.Error(err, out.Warnings)
	}
}

func TestAFontsNameKeepsTheSVGWellFormed(t *testing.T) {
	const text = `graph { a [fontname="\"Segoe UI\", B&H <Lucida>, &apos;x&apos;"]; b [label=<<font face='"Courier New", monospace'>x</font>>] }`
	var page struct {
		Texts []struct {
			Family string `xml:"font-family,attr"`
		} `xml:"g>g>text"`
	}
	err := xml.Unmarshal(render(t, text, "svg").Data, &page)
	if want := "[{'Segoe UI', B H  Lucida>, 'x'} {'Courier New', monospace}]"; err != nil || fmt.Sprint(page.Texts) != want {
		t.Errorf("the fonts are %v, want %s; %v", page.Texts, want, err)
	}
	if _, err := png.Decode(bytes.NewReader(render(t, text, "png").Data)); err != nil {
		t.Error(err)
	}
}

func TestEveryFormatAndEngineWorks(t *testing.T) {
	for _, format := range Formats {
		if out := render(t, `digraph { a [shape=box, href=x]; a -> b }`, format); len(out.Data) == 0 || len(out.Warnings) > 0 {
			t.Errorf("%s: %d bytes, and %q", format, len(out.Data), out.Warnings)
		}
	}
	for _, engine := range Engines {
		out := render(t, `graph { layout=`+engine+`; a [pos="0,0"]; b [pos="99,0"]; a -- b }`, "plain")
		if bytes.Count(out.Data, []byte("\nnode ")) != 2 {
			t.Errorf("%s gives %s", engine, out.Data)
		}
	}
}

func TestMessagesHaveTheirLevels(t *testing.T) {
	for attrs, want := range map[string][2]int{
		`fontname="Vera Sans", label="größe"`: {0, 0},
		`color=nosuch`:                        {1, 0},
		`label=<<table fixedsize="true" width="5" height="5"><tr><td>text</td></tr></table>>`: {1, 0},
		`color=nosuch, style=odd, fontcolor=nosuch`:                                           {2, 0},
		`image="nosuch.png"`:       {1, 0},
		`label=<<b>text>`:          {0, 1},
		`shape=record, label="{a"`: {0, 1},
	} {
		if out := render(t, "graph { a ["+attrs+"] }", "svg"); [2]int{len(out.Warnings), len(out.Faults)} != want {
			t.Errorf("%s: the warnings are %q, and the faults %q", attrs, out.Warnings, out.Faults)
		}
	}
}

func TestDeepNesting(t *testing.T) {
	nested := func(subgraphs, tables, fields int) string {
		wrap := func(n int, before, inside, after string) string {
			return strings.Repeat(before, n) + inside + strings.Repeat(after, n)
		}
		return "graph {" + wrap(subgraphs, "subgraph cluster {", `
			a [label=<`+wrap(tables, "<TABLE><tr><td>", "cell", "</td></tr></TABLE>")+`>]
			b [shape=record, label="`+wrap(fields, `{\}|`, "field", "}")+`"]`, "}") + "}"
	}
	out := render(t, nested(400, 200, 2000), "svg")
	if !bytes.Contains(out.Data, []byte(">cell<")) || !bytes.Contains(out.Data, []byte(">field<")) || len(out.Faults) > 0 {
		t.Errorf("a label is missing; the faults are %q", out.Faults)
	}
	for want, text := range map[string]string{"1:43217: subgraphs are nested": nested(3000, 1, 1), "3:27: fields are nested": nested(1, 1, 3000)} {
		g, err := dotio.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := Render(t.Context(), g, Job{Engine: "dot", Format: "svg"}); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("the error is %v, want %s", err, want)
		}
	}
}
