package font

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Widths, in units, that no table of ours has and few fonts exceed.
const (
	emojiUnits  = unitsPerEm * 14 / 10
	joinedUnits = unitsPerEm * 7 / 10 // Arabic and its neighbours
)

// Shown returns the width that a line takes in a viewer of SVG, or in a bitmap
// of ours. It is what a Graphviz without fonts is told.
func Shown(f *Font, text string) float64 {
	bold := f.Bold || f.Face.bold
	t := f.Face.shown.table(bold, f.Italic || f.Face.italic)
	units, state := 0, -1
	for text != "" {
		// A byte of ASCII that another follows is a whole character.
		if c := text[0]; c < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
			units, text, state = units+f.Face.shownAdvance(t, rune(c), bold), text[1:], -1
			continue
		}
		var character string
		character, text, _, state = uniseg.FirstGraphemeClusterInString(text, state)
		if IsEmoji(character) {
			units += emojiUnits
			continue
		}
		for _, c := range character {
			units += f.Face.shownAdvance(t, c, bold)
		}
	}
	return float64(units) * f.Size / unitsPerEm
}

// IsEmoji reports whether a character, of however many code points, is shown as an emoji.
func IsEmoji(character string) bool {
	const asEmoji = '\uFE0F'
	first, _ := utf8.DecodeRuneInString(character)
	if unicode.Is(unicode.So, first) && !isSquare(first) && uniseg.StringWidth(character) > 1 {
		return true
	}
	return first != asEmoji && strings.ContainsRune(character, asEmoji)
}

func (f *Face) shownAdvance(t table, c rune, bold bool) int {
	switch {
	case c < ' ':
		return t.advance(' ')
	case c > '~' && unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf, unicode.Cc):
		return 0
	case f.pictorial:
		return unitsPerEm
	}
	if units := t.advance(c); units != missing {
		if f.shown == verdana {
			return verdanaBound(c, units, bold)
		}
		return units
	}
	if units := dejaVuSans.table(bold, false).advance(c); units != missing {
		return units
	}
	switch {
	case unicode.Is(unicode.So, c) && !isSquare(c):
		return emojiUnits
	case c >= 0x600 && c < 0x900:
		return joinedUnits
	}
	return unitsPerEm
}

// shownFamily returns the family that bounds what a viewer makes of a name. Only
// Arial, Times and Courier have stand-ins of the same widths everywhere.
func shownFamily(name string, elsewhere family) family {
	first, _, _ := strings.Cut(name, ",")
	if _, ok := postScriptFamily(name); ok {
		first, _, _ = strings.Cut(name, "-")
	}
	switch letters(first) {
	case "arial", "helvetica", "liberationsans", "nimbussans", "arimo":
		return helvetica
	case "times", "timesroman", "timesnewroman", "liberationserif", "nimbusroman", "tinos":
		return times
	case "verdana":
		return verdana
	}
	return elsewhere
}

// The fonts for which Graphviz has tables that we lack, each with a generic family.
var foreignTables = map[string]string{
	"calibri": "sans-serif", "dejavusans": "sans-serif", "nunito": "sans-serif", "opensans": "sans-serif",
	"trebuchet": "sans-serif", "trebuchetms": "sans-serif", "verdana": "sans-serif",
	"georgia": "serif", "consola": "monospace", "consolas": "monospace",
}

var markup = regexp.MustCompile(`&#?\w+;|[&<"]`)

// ForSVG returns a name that can stand between double quotes in XML.
func ForSVG(name string) string {
	if !strings.ContainsAny(name, `&<"`) {
		return name
	}
	return markup.ReplaceAllStringFunc(name, func(found string) string {
		return cmp.Or(map[string]string{`"`: "'", "&": " ", "<": " "}[found], found)
	})
}

// Predictable returns a name for the same font whose estimate by Graphviz we
// know exactly: it takes any list of fonts for Times. The name is fit [ForSVG].
func Predictable(name string) string {
	name = ForSVG(name)
	if generic, foreign := foreignTables[letters(strings.ToLower(name))]; foreign {
		return name + "," + generic
	}
	return name
}

// Missing returns how much narrower than Shown a Graphviz without fonts takes a
// line to be, if the name of its font is Predictable.
func Missing(f *Font, text string) float64 { return Shown(f, text) - estimatedWidth(f, text) }

// Filler returns the letters whose estimate comes nearest to a width.
func Filler(f *Font, width float64) string {
	const mostLetters = 1 << 16
	ends := []string{"", "i", "r", "ii", "n", "ir", "rr", "in", "rn", "nn"}
	step := estimatedWidth(f, "n")
	count := int(min(mostLetters, max(0, width/step-1)))
	rest := width - float64(count)*step
	miss := func(end string) float64 { return math.Abs(estimatedWidth(f, end) - rest) }
	return strings.Repeat("n", count) + slices.MinFunc(ends, func(a, b string) int { return cmp.Compare(miss(a), miss(b)) })
}
