package bitmap

import (
	"bytes"
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansbolditalic"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"github.com/go-text/typesetting/font"
)

type family int

const (
	sans family = iota
	serif
	mono
)

// builtIn holds the Liberation fonts, which have the widths of Helvetica, Times
// and Courier, by family and then by the styles bold and italic.
var builtIn = [...][4][]byte{
	sans:  {liberationsansregular.TTF, liberationsansbold.TTF, liberationsansitalic.TTF, liberationsansbolditalic.TTF},
	serif: {liberationserifregular.TTF, liberationserifbold.TTF, liberationserifitalic.TTF, liberationserifbolditalic.TTF},
	mono:  {liberationmonoregular.TTF, liberationmonobold.TTF, liberationmonoitalic.TTF, liberationmonobolditalic.TTF},
}

const (
	bold = 1 << iota
	italic
)

// typeface is the built-in font that stands for a font name.
type typeface struct {
	family family
	styles int
}

// typefaceOf reads a list of families, and words such as bold.
func typefaceOf(families, styles string) typeface {
	first, _, _ := strings.Cut(families, ",")
	description := strings.ToLower(first + " " + styles)
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(description, word) })
	}
	var t typeface
	if has("bold", "demi", "black", "heavy") {
		t.styles |= bold
	}
	if has("italic", "oblique") {
		t.styles |= italic
	}
	switch {
	case has("mono", "cour", "code", "consol", "menlo", "monaco", "typewriter", "fixed"):
		t.family = mono
	case has("sans"):
	case has("times", "serif", "roman", "georgia", "garamond", "cambria", "palatino", "bookman", "century"):
		t.family = serif
	}
	return t
}

func (t typeface) load() (*font.Face, error) {
	return font.ParseTTF(bytes.NewReader(builtIn[t.family][t.styles]))
}
