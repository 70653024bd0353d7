package dotio

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Pos is a place in the input. The zero Pos stands for what was not read from
// any. Lines and columns are worked out only when they are asked for.
type Pos struct {
	source *source
	offset uint32
}

// IsValid reports whether p is a place in some input.
func (p Pos) IsValid() bool { return p.source != nil }

// File returns the name that the input was given in [Options].
func (p Pos) File() string {
	if !p.IsValid() {
		return ""
	}
	return p.source.name
}

// Line returns the line, counted from 1, or 0 for the zero Pos.
func (p Pos) Line() int {
	if !p.IsValid() {
		return 0
	}
	return p.source.linesBefore + p.lineInSource()
}

func (p Pos) lineInSource() int {
	line, _ := slices.BinarySearch(p.source.lineStarts(), p.offset+1)
	return line
}

// Column returns the column in characters, counted from 1, or 0 for the zero Pos.
func (p Pos) Column() int {
	if !p.IsValid() {
		return 0
	}
	column := utf8.RuneCountInString(p.lineBefore()) + 1
	if p.lineInSource() == 1 {
		column += p.source.columnsBefore
	}
	return column
}

func (p Pos) lineBefore() string {
	return p.source.text[p.source.lineStarts()[p.lineInSource()-1]:p.offset]
}

// Within returns the place of byte i of the value that is written at p, as
// [Attr.Value] holds it. For a place that starts no such string it returns p.
func (p Pos) Within(i int) Pos {
	if !p.IsValid() || i < 0 {
		return p
	}
	s := scanner{input: p.source.text, end: int(p.offset)}
	for s.next(); s.token == tokenID && s.form != formBare; s.next() {
		if length := len(s.value()); i >= length {
			i -= length
			if s.next(); s.token != '+' {
				break
			}
			continue
		}
		if !s.escaped {
			return Pos{p.source, uint32(s.at + 1 + i)}
		}
		return Pos{p.source, uint32(s.at + 1 + escapedOffset(s.input[s.at+1:s.end], i))}
	}
	return p
}

// escapedOffset returns where byte i of unescape(text) comes from.
func escapedOffset(text string, i int) (at int) {
	for {
		switch {
		case text[at] == '\\' && lineEnd(text[at+1:]) > 0:
			at += 1 + lineEnd(text[at+1:])
		case i == 0:
			return at
		case strings.HasPrefix(text[at:], `\"`):
			at, i = at+2, i-1
		case strings.HasPrefix(text[at:], `\\`) && i > 1:
			at, i = at+2, i-2
		case strings.HasPrefix(text[at:], `\\`):
			return at + 1
		default:
			at, i = at+1, i-1
		}
	}
}

// String returns file:line:column, line:column for unnamed input, or "" for
// the zero Pos.
func (p Pos) String() string {
	if !p.IsValid() {
		return ""
	}
	place := fmt.Sprintf("%d:%d", p.Line(), p.Column())
	if p.File() == "" {
		return place
	}
	return p.File() + ":" + place
}

// Excerpt returns two lines, with no final newline: the input around p, and a
// caret under p. It is safe to print on a terminal, and "" if there is no text.
func (p Pos) Excerpt() string {
	if !p.IsValid() || p.source.text == "" {
		return ""
	}
	const reach = 60
	before, after := p.lineBefore(), p.source.text[p.offset:]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	if len(before) > reach {
		before = "..." + strings.ToValidUTF8(before[len(before)-reach:], "")
	}
	before = printable(before)
	var indent strings.Builder
	for _, r := range before {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			indent.WriteByte('\t')
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			indent.WriteString("  ")
		case !unicode.Is(unicode.Mn, r):
			indent.WriteByte(' ')
		}
	}
	return before + printable(shorten(after, reach)) + "\n" + indent.String() + "^"
}

func shorten(s string, limit int) string {
	if len(s) <= limit {
		return s
	}
	return strings.ToValidUTF8(s[:limit], "") + "..."
}

func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && !unicode.IsGraphic(r) {
			return '?'
		}
		return r
	}, s)
}

// Error is a fault in the input, or a warning about it.
type Error struct {
	Pos Pos
	// Msg says what is wrong and, where that can be told, what to try.
	Msg string
}

// Error returns one line, as file:line:column: message. [Pos.Excerpt] shows
// the place.
func (e *Error) Error() string { return located(e.Pos, e.Msg) }

func located(p Pos, message string) string {
	if !p.IsValid() {
		return message
	}
	return p.String() + ": " + message
}
