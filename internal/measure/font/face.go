// Package font measures lines of text as Graphviz does, without Graphviz.
//
// No one answer is right. A Graphviz built with Pango asks fontconfig, which
// substitutes whatever is installed; one built without it, as for the web,
// estimates from tables of its own. A Ruler models one of these, and a label
// needs the room that the most demanding Ruler gives it. The Graphviz that we
// ship has no fonts, and goes by Shown.
package font

import "strings"

type family uint8

const (
	dejaVuSans family = iota
	dejaVuSerif
	times
	helvetica
	mono
	verdana
)

// Face is a font name, with the family that each Model takes it for.
type Face struct {
	name                    string
	families                [Models]family
	bold, italic, condensed bool
	// shown is the family that a viewer of the picture has.
	shown family
	// pictorial marks Symbol and Dingbats, whose widths we do not have.
	pictorial bool
}

// Font is a face at a size in points, with the styles of an HTML label.
type Font struct {
	Face         Face
	Size         float64
	Bold, Italic bool
}

// Default is Graphviz's default font name.
const Default = "Times-Roman"

// Named returns the face for a fontname attribute.
func Named(name string) Face {
	if name == "" {
		name = Default
	}
	f := Face{name: name}
	lower := strings.ToLower(name)
	has := func(words ...string) bool {
		for _, w := range words {
			if strings.Contains(lower, w) {
				return true
			}
		}
		return false
	}
	f.bold = has("bold", "demi", "black", "heavy")
	f.italic = has("italic", "oblique")
	f.pictorial = lower == "symbol" || has("dingbats", "wingdings")
	f.families[Estimated] = estimatedFamily(lower)
	if ps, ok := postScriptFamily(lower); ok {
		f.families[Debian], f.families[Recent], f.families[Elsewhere] = ps, ps, ps
		f.shown, f.condensed = shownFamily(lower, ps), has("narrow")
		return f
	}
	f.families[Debian] = listedFamily(lower)
	// Elsewhere the font may be installed, or its usual stand-in may be missing.
	switch first, _, _ := strings.Cut(lower, ","); {
	case f.families[Debian] == mono || monospaced(first):
		f.families[Elsewhere] = mono
	case f.families[Debian] == times || f.families[Debian] == dejaVuSerif:
		f.families[Elsewhere] = dejaVuSerif
	}
	f.families[Recent], f.shown = f.families[Elsewhere], shownFamily(lower, f.families[Elsewhere])
	return f
}

func monospaced(name string) bool {
	for _, word := range []string{"mono", "cour", "code", "consol", "menlo", "monaco", "typewriter", "fixed"} {
		if strings.Contains(name, word) {
			return true
		}
	}
	return false
}

// postScriptFamily knows the 35 PostScript names, which Graphviz itself maps
// to DejaVu when the classic fonts are absent.
func postScriptFamily(name string) (family, bool) {
	base, style, _ := strings.Cut(name, "-")
	switch strings.TrimPrefix(strings.TrimPrefix(style, "narrow"), "-") {
	case "":
		if base != "courier" && base != "helvetica" {
			return 0, false
		}
	case "roman", "bold", "italic", "bolditalic", "oblique", "boldoblique", "book", "bookoblique",
		"demi", "demioblique", "demiitalic", "light", "lightitalic", "mediumitalic":
	default:
		return 0, false
	}
	switch base {
	case "courier":
		return mono, true
	case "helvetica", "avantgarde":
		return dejaVuSans, true
	case "times", "palatino", "bookman", "newcenturyschlbk", "zapfchancery":
		return dejaVuSerif, true
	}
	return 0, false
}

// listedFamily reads a Pango description: families parted by commas, then
// style words. Pango takes the Roman of Times New Roman for a style.
func listedFamily(description string) family {
	for {
		at := strings.LastIndexAny(description, " ,")
		if at < 0 || !styleWord(description[at+1:]) {
			break
		}
		description = description[:at]
	}
	for name := range strings.SplitSeq(description, ",") {
		switch strings.ReplaceAll(name, " ", "") {
		case "arial", "helvetica", "liberationsans", "nimbussans", "arimo":
			return helvetica
		case "times", "timesnewroman", "liberationserif", "nimbusroman", "tinos":
			return times
		case "courier", "couriernew", "monospace", "mono", "liberationmono", "dejavusansmono", "consolas",
			"inconsolata", "andalemono", "bitstreamverasansmono", "notomono", "notosansmono", "freemono", "cousine":
			return mono
		case "serif", "dejavuserif", "bitstreamveraserif", "georgia", "garamond", "cambria", "constantia",
			"palatino", "palatinolinotype", "freeserif", "notoserif", "centuryschoolbook", "bookman":
			return dejaVuSerif
		case "sans", "sans-serif", "dejavusans", "bitstreamverasans", "verdana":
			return dejaVuSans
		}
	}
	return dejaVuSans
}

func styleWord(word string) bool {
	switch word {
	case "", "roman", "regular", "normal", "book", "bold", "italic", "oblique", "light", "medium":
		return true
	}
	return strings.Trim(word, "0123456789.") == ""
}

// estimatedFamily follows Graphviz's own tables, which compare letters only
// and fall back to Times. Verdana bounds the families that we have no table for.
func estimatedFamily(name string) family {
	switch letters(name) {
	case "helvetica", "arial", "arialmt", "freesans", "liberationsans", "arimo", "albany",
		"nimbussans", "nimbussansa", "texgyreheros", "calibri":
		return helvetica
	case "cour", "courier", "couriernew", "nimbusmono", "texgyrecursor", "freemono",
		"liberationmono", "cousine", "cumberland", "consolas", "consola":
		return mono
	case "dejavusans":
		return dejaVuSans
	case "verdana", "nunito", "trebuchet", "trebuchetms", "opensans", "georgia":
		return verdana
	}
	return times
}

// letters keeps the letters of a name in lower case.
func letters(name string) string {
	return strings.Map(func(r rune) rune {
		if r < 'a' || r > 'z' {
			return -1
		}
		return r
	}, name)
}
