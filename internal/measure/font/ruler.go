package font

import (
	"math"
	"strings"
	"unicode"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Model is one way in which a Graphviz measures text.
type Model uint8

// The models.
const (
	// Debian is Graphviz 2.43 with Pango, DejaVu and Liberation.
	Debian Model = iota
	// Estimated is a recent Graphviz without Pango.
	Estimated
	// Recent is Graphviz 14 with Pango, and the fonts of Elsewhere.
	Recent
	// Shipped is a Graphviz that we ship: Estimated, but with the widths of Shown.
	Shipped
	// Elsewhere is Graphviz 2.43 with other fonts installed.
	Elsewhere
	// Models counts them.
	Models
)

// Rounds reports whether the model keeps margins and the cells of tables in whole points.
func (m Model) Rounds() bool { return m == Debian || m == Elsewhere }

// lineSpacing is the height of a line without Pango, in ems.
const lineSpacing = 1.2

// Pango lays text out at 96 dpi.
const pixelsPerPoint = 96.0 / 72

// Run is a line of text, or part of one, in a single font.
type Run struct {
	Font Font
	Text string
}

// Ruler measures text under one Model.
type Ruler struct {
	Model Model
	// Known holds sizes that an installed Graphviz gave; they override the model.
	Known map[Run]scene.Size
	// Doubt, if not nil, is told of each run whose size is a guess, or of every
	// run while DoubtAll is set.
	Doubt    func(Run)
	DoubtAll bool
}

// Name returns the font name that the face was made from.
func (f Face) Name() string { return f.name }

// Settled reports whether Debian and Elsewhere agree on the face.
func (f Face) Settled() bool { return f.families[Debian] == f.families[Elsewhere] }

// Line returns the size of one line of text.
func (r *Ruler) Line(f *Font, text string) scene.Size {
	if r.Model == Estimated || text == "" {
		return scene.Size{W: estimatedWidth(f, text), H: lineSpacing * f.Size}
	}
	if r.Model == Shipped {
		return scene.Size{W: Shown(f, text), H: lineSpacing * f.Size}
	}
	if r.Known != nil {
		if size, ok := r.Known[Run{*f, text}]; ok {
			return size
		}
	}
	pixels, sure := pangoWidth(f, f.Face.families[r.Model], text)
	if (!sure || r.DoubtAll) && r.Doubt != nil {
		r.Doubt(Run{*f, text})
	}
	if r.Model == Recent {
		return scene.Size{W: float64(pixels) / pixelsPerPoint, H: float64(pangoHeight(f, text)) / pixelsPerPoint}
	}
	return scene.Size{W: math.Floor(float64(pixels)/pixelsPerPoint + 1), H: math.Floor(1.1*f.Size + 0.5)}
}

// pangoHeight adds the ascent and the descent of a line's tallest font, each
// rounded up to a pixel.
func pangoHeight(f *Font, text string) int {
	// These are DejaVu's, which Liberation's do not exceed by more than a rounding.
	ascent, descent := 1901.0, 483.0
	switch {
	case strings.ContainsFunc(text, isSquare):
		ascent, descent = 2376, 590 // Noto Sans CJK
	case f.Face.families[Recent] == mono && strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxLatin1 }):
		ascent, descent = 2189, 600 // Noto Sans Mono, which fills Courier's gaps
	case (f.Bold || f.Face.bold) && f.Face.families[Recent] == dejaVuSerif:
		ascent = 1923
	}
	scale := f.Size * pixelsPerPoint / unitsPerEm
	return int(math.Ceil(ascent*scale) + math.Ceil(descent*scale))
}

// pangoWidth adds up advances that are each rounded to a pixel.
func pangoWidth(f *Font, fam family, text string) (sum int, sure bool) {
	const tabStop = 8
	bold := f.Bold || f.Face.bold
	t := fam.table(bold, f.Italic || f.Face.italic)
	scale := f.Size * pixelsPerPoint / unitsPerEm
	if f.Face.condensed {
		scale *= 0.9
	}
	pixels := func(units int) int { return int(float64(units)*scale + 0.5) }
	last := ' '
	sure = !f.Face.pictorial
	for _, c := range text {
		units := t.advance(c)
		// Accents and joined scripts are shaped, and condensed faces have gaps.
		if c >= 0x300 && (c < 0x370 || c >= 0x530 && c < 0x600 || f.Face.condensed) {
			sure = false
		}
		switch {
		case c == '\t':
			stop := max(1, tabStop*pixels(t.advance(' ')))
			// Pango skips a stop that is less than a space away.
			sum = ((sum+pixels(t.advance(' '))-1)/stop + 1) * stop
			sure = sure && !f.Face.condensed
			continue
		case f.Face.pictorial:
			units = unitsPerEm
		case units == missing:
			var known bool
			units, known = substitute(c, bold)
			sure = sure && known
		}
		sum += pixels(units)
		if k := kerning(t, last, c); k != 0 {
			sum += int(math.Ceil(float64(k) * scale))
		}
		last = c
	}
	return sum, sure
}

// estimatedWidth counts each byte beyond ASCII as a space, as Graphviz does.
func estimatedWidth(f *Font, text string) float64 {
	fam := f.Face.families[Estimated]
	t := fam.table(f.Bold, f.Italic)
	sum := 0
	for i := range len(text) {
		c := rune(text[i])
		if c > '~' {
			c = ' '
		}
		units := t.advance(c) % missing
		if fam == verdana {
			units = verdanaBound(c, units, f.Bold)
		}
		sum += units
	}
	return float64(sum) * f.Size / unitsPerEm
}

// verdanaBound returns a width no less than Verdana's, given DejaVu Sans's.
func verdanaBound(c rune, units int, bold bool) int {
	switch {
	case c == '%':
		return unitsPerEm * 13 / 10
	case strings.ContainsRune(`IJ:;()[]/\|-*_"`+"`", c) && bold:
		return unitsPerEm * 72 / 100
	case strings.ContainsRune(`IJ:;()[]/\|-j ,.`, c):
		return unitsPerEm * 46 / 100
	case strings.ContainsRune("*_`", c):
		return unitsPerEm * 64 / 100
	}
	return units * 108 / 100
}
