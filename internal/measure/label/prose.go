package label

import (
	"html"
	"strings"
	"unicode/utf8"

	"github.com/dot2seg/dot2seg/internal/measure/font"
)

// fieldSigns part the fields of a record.
const fieldSigns = "{|}"

// hardSpace shows for a space at which no line may break.
const hardSpace = "\u00a0"

var escapeField = strings.NewReplacer("{", `\{`, "|", `\|`, "}", `\}`, "<", `\<`, ">", `\>`)

// Prose reads a label for breaking. It returns nil for one that Graphviz cannot read.
// Lines that the author has set flush left or right are listings, and are never broken.
func (c *Context) Prose(label string, isHTML, record bool, gauge Gauge) *Prose {
	var err error
	escape := func(name string) string { return name }
	switch {
	case record && !isHTML:
		_, err = ParseRecord(label, false)
		escape = escapeField.Replace
	case isHTML:
		_, err = ParseHTML(label, c.Font)
		escape = html.EscapeString
	}
	if err != nil {
		return nil
	}
	// Names are spelt out, since they may need breaks too.
	spelling := Context{Name: func(letter byte) (string, bool) {
		name, ok := c.name(letter)
		return escape(name), ok
	}}
	r := proseReader{Prose: Prose{source: spelling.Expand(label)}, gauge: gauge, record: record}
	if isHTML {
		r.markup(c.Font)
	} else {
		r.plain(new(c.Font))
	}
	return &r.Prose
}

type proseReader struct {
	Prose
	gauge  Gauge
	record bool
	at     int
	line   []glyph
}

// take adds the next so many bytes to the line, which show as text.
func (r *proseReader) take(length int, text string, f *font.Font) {
	if text != "" {
		r.line = append(r.line, glyph{text, r.at, r.at + length, f})
	}
	r.at += length
}

// character takes one character or entity.
func (r *proseReader) character(f *font.Font) {
	const longestEntity = 12
	rest := r.source[r.at:]
	if name, _, closed := strings.Cut(rest[1:min(len(rest), longestEntity+1)], ";"); rest[0] == '&' && closed && entity(name) != "" {
		r.take(len(name)+2, entity(name), f)
		return
	}
	_, length := utf8.DecodeRuneInString(rest)
	r.take(length, rest[:length], f)
}

// endLine passes over so many bytes, which end a line.
func (r *proseReader) endLine(length int, kept bool, mark, last string) {
	r.add(r.line, r.gauge, kept, mark, last)
	r.line, r.at = r.line[:0], r.at+length
}

// plain reads text with escapes, or a record of it.
func (r *proseReader) plain(f *font.Font) {
	const mark = `\n`
	for r.at < len(r.source) {
		rest := r.source[r.at:]
		switch b := rest[0]; {
		case b == '\\' && len(rest) > 1:
			_, length := utf8.DecodeRuneInString(rest[1:])
			if strings.IndexByte("nlr", rest[1]) >= 0 {
				r.endLine(2, rest[1] != 'n', mark, "")
			} else {
				r.take(1+length, strings.Replace(rest[1:1+length], " ", hardSpace, 1), f)
			}
		case r.record && b < ' ':
			r.at++
		case b == '\n' || r.record && strings.IndexByte(fieldSigns, b) >= 0:
			r.endLine(1, false, mark, "")
		case r.record && b == '<':
			r.at += portLength(rest)
		default:
			r.character(f)
		}
	}
	r.endLine(0, false, mark, "")
}

// portLength returns the length of the <port> that text starts with.
func portLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '>':
			return i + 1
		}
	}
	return len(text)
}

// A setting is how text is set within a tag.
type setting struct {
	font *font.Font
	// align is where the cell puts its text, and lineAlign its lines.
	align, lineAlign string
}

const htmlBreak = "<BR/>"

// markup reads HTML that is known to be well formed.
func (r *proseReader) markup(f font.Font) {
	open := []setting{{font: &f}}
	for r.at < len(r.source) {
		rest, in := r.source[r.at:], open[len(open)-1]
		switch b := rest[0]; {
		case b < ' ':
			r.at++
		case r.record && strings.IndexByte(fieldSigns, b) >= 0:
			r.endLine(1, false, htmlBreak, "")
		case b != '<':
			r.character(in.font)
		case strings.HasPrefix(rest, "<![CDATA["):
			text, after, _ := strings.Cut(rest[len("<![CDATA["):], "]]>")
			r.take(len(rest)-len(after), strings.ReplaceAll(text, " ", hardSpace), in.font)
		case strings.HasPrefix(rest, "<!--"):
			_, after, _ := strings.Cut(rest[len("<!--"):], "-->")
			r.at += len(rest) - len(after)
		case strings.HasPrefix(rest, "<?"):
			_, after, _ := strings.Cut(rest[len("<?"):], "?>")
			r.at += len(rest) - len(after)
		case strings.HasPrefix(rest, "</"):
			name, after, _ := strings.Cut(rest[len("</"):], ">")
			if strings.EqualFold(strings.Trim(name, blanks), "td") {
				r.endCell(in)
			}
			r.at, open = r.at+len(rest)-len(after), open[:max(1, len(open)-1)]
		default:
			if inner, opens := r.tag(in); opens {
				open = append(open, inner)
			}
		}
	}
	r.endLine(0, false, htmlBreak, "")
}

func isFlush(align string) bool { return align == "left" || align == "right" }

// endCell ends the last line of a cell, and keeps it to the cell's side.
func (r *proseReader) endCell(in setting) {
	if !isFlush(in.align) || in.lineAlign != "" {
		r.endLine(0, false, htmlBreak, "")
		return
	}
	mark := `<BR ALIGN="` + strings.ToUpper(in.align) + `"/>`
	r.endLine(0, false, mark, mark)
}

// tag reads a start tag. It returns the setting within, and whether an end tag follows.
func (r *proseReader) tag(in setting) (setting, bool) {
	m := markup{rest: r.source[r.at+1:]}
	e := element{tag: strings.ToLower(m.name())}
	for m.skip("") {
		a, ok := m.attribute()
		if !ok {
			break
		}
		e.attributes = append(e.attributes, a)
	}
	opens := !m.skip("/>") && m.skip(">")
	r.at = len(r.source) - len(m.rest)
	align := strings.ToLower(e.attribute("align"))
	switch inner, styles := (style{Font: *in.font}).within(&e); {
	case styles:
		in.font = &inner.Font
	case e.tag == "br":
		r.endLine(0, isFlush(align), htmlBreak, "")
	default:
		// Only blanks come between the tags of a table.
		r.line = r.line[:0]
		in.align, in.lineAlign = align, e.attribute("balign")
	}
	return in, opens
}
