package bitmap

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"github.com/rivo/uniseg"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"

	measure "github.com/dot2seg/dot2seg/internal/measure/font"
)

// em is the size at which text is set.
const em = fixed.Int26_6(2048 << 6)

func ems(length fixed.Int26_6) float64 { return float64(length) / float64(em) }

// asMeasured keeps Latin letters at their own widths, by which Graphviz has placed
// the parts of a line.
var asMeasured = []shaping.FontFeature{{Tag: opentype.MustNewTag("kern")}, {Tag: opentype.MustNewTag("liga")}}

// typesetter turns text into glyphs. The zero value is ready to use.
type typesetter struct {
	builtIn   [len(builtIn)][bold | italic + 1]*font.Face
	installed installedFonts
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
}

// line is text as glyphs, from left to right.
type line struct {
	runs []shaping.Output
	// width is in ems.
	width float64
	// lacking is the first character that no font has. A square stands for each.
	lacking string
}

// set joins and orders the characters of text, as their scripts demand.
func (t *typesetter) set(face typeface, text string) (l line, err error) {
	wanted := &t.builtIn[face.family][face.styles]
	if *wanted == nil {
		if *wanted, err = face.load(); err != nil {
			return line{}, err
		}
	}
	var points []rune
	var fonts []*font.Face
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		character, f := characters.Runes(), t.fontFor(*wanted, characters.Str())
		if f == nil {
			l.lacking, character, f = cmp.Or(l.lacking, characters.Str()), []rune{'□'}, *wanted
		}
		for _, c := range character {
			if unicode.IsControl(c) {
				c = ' '
			}
			points, fonts = append(points, c), append(fonts, f)
		}
	}
	whole := shaping.Input{Text: points, RunEnd: len(points), Size: em, FontFeatures: asMeasured, Direction: directionOf(text)}
	for _, run := range t.segmenter.Split(whole, oneFont{*wanted}) {
		for end := run.RunEnd; run.RunStart < end; run.RunStart = run.RunEnd {
			run.Face, run.RunEnd = fonts[run.RunStart], run.RunStart+1
			for run.RunEnd < end && fonts[run.RunEnd] == run.Face {
				run.RunEnd++
			}
			l.add(t.shaper.Shape(run))
		}
	}
	reorder(l.runs, whole.Direction)
	return l, nil
}

func (l *line) add(run shaping.Output) {
	l.runs = append(l.runs, run)
	for _, glyph := range run.Glyphs {
		l.width += ems(glyph.Advance)
	}
}

// oneFont has the segmenter leave fonts to us. It would part an emoji of several
// code points, and give the space after one the width of an emoji.
type oneFont struct{ face *font.Face }

func (f oneFont) ResolveFace(rune) *font.Face { return f.face }

// fontFor returns the font that draws a character, or nil.
func (t *typesetter) fontFor(wanted *font.Face, character string) *font.Face {
	first, _ := utf8.DecodeRuneInString(character)
	_, has := wanted.NominalGlyph(first)
	if !has && unicode.In(first, unicode.White_Space, unicode.Cc, unicode.Cf, unicode.Variation_Selector) {
		return wanted
	}
	emoji := measure.IsEmoji(character)
	if !has || emoji {
		if other := t.installed.with(request{first, emoji}); other != nil || !has {
			return other
		}
	}
	return wanted
}

// directionOf goes by the first letter, as Pango does.
func directionOf(text string) di.Direction {
	for _, c := range text {
		switch properties, _ := bidi.LookupRune(c); properties.Class() {
		case bidi.L:
			return di.DirectionLTR
		case bidi.R, bidi.AL:
			return di.DirectionRTL
		}
	}
	return di.DirectionLTR
}

// reorder puts runs from the order of reading into that from left to right.
func reorder(runs []shaping.Output, direction di.Direction) {
	start := 0
	for end := range len(runs) + 1 {
		if end == len(runs) || runs[end].Direction == direction {
			slices.Reverse(runs[start:end])
			start = end + 1
		}
	}
	if direction == di.DirectionRTL {
		slices.Reverse(runs)
	}
}
