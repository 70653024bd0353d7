package font

import (
	"math"
	"strings"
	"testing"
)

// The widths are those of Debian's Graphviz 2.43 and of Graphviz 16 for the web.
func TestLineWidths(t *testing.T) {
	for _, c := range []struct {
		name, text        string
		size              float64
		debian, estimated float64
	}{
		{"", "Hello world", 14, 83, 67.27},
		{"", strings.Repeat("i", 40), 14, 181, 155.59},
		{"", "приветпривет", 14, 103, 84},
		{"", "日本語日本語", 14, 86, 63},
		{"", "é\ta", 14, 45, 13.21},
		{"", "TThread", 14, 61, 48.19},
		{"Helvetica", strings.Repeat("i", 40), 10, 121, 88.87},
		{"Helvetica-Bold", "Hello world", 14, 89, 67.27},
		{"Helvetica,Arial,sans-serif", "Hello world", 14, 67, 67.27},
		{"Times New Roman", "Hello world", 14, 78, 67.27},
	} {
		f := Font{Face: Named(c.name), Size: c.size}
		for model, want := range map[Model]float64{Debian: c.debian, Estimated: c.estimated} {
			ruler := Ruler{Model: model, Doubt: func(r Run) { t.Errorf("%q is doubted", r.Text) }}
			if got := ruler.Line(&f, c.text).W; math.Abs(got-want) > 0.01 {
				t.Errorf("%q in %q by model %d: got %v, want %v", c.text, c.name, model, got, want)
			}
		}
	}
}

// The heights are those of Graphviz 14.1 with Pango 1.58.
func TestRecentLinesAreAsTallAsTheirFont(t *testing.T) {
	for _, c := range []struct {
		name, text   string
		size, height float64
	}{
		{"", "Hello", 14, 17.25},
		{"Helvetica", "Hello", 10, 12.75},
		{"Helvetica", "Hello", 40, 47.25},
		{"Times-Bold", "Hello", 12, 15},
		{"Courier", "λ", 14, 19.5},
	} {
		ruler := Ruler{Model: Recent}
		if got := ruler.Line(&Font{Face: Named(c.name), Size: c.size}, c.text).H; math.Abs(got-c.height) > 0.01 {
			t.Errorf("%q in %q at %v: got %v, want %v", c.text, c.name, c.size, got, c.height)
		}
	}
}

func TestUnknownGlyphsAreDoubted(t *testing.T) {
	for _, c := range [][2]string{{"", "😀"}, {"", "한"}, {"", "مرحبا"}, {"", "e\u0301"}, {"", "\xff\x01"}, {"Symbol", "a"}} {
		doubted := false
		ruler := Ruler{Doubt: func(Run) { doubted = true }}
		if ruler.Line(&Font{Face: Named(c[0]), Size: 14}, c[1]); !doubted {
			t.Errorf("%q in %q is not doubted", c[1], c[0])
		}
	}
}

func TestTheTableMatchesItsLayout(t *testing.T) {
	if want := 2 * tableLength * int(helveticaTable+2); len(advances) != want {
		t.Errorf("advances.bin has %d bytes, want %d", len(advances), want)
	}
}
