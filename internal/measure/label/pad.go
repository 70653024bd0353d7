package label

import (
	"html"
	"strings"

	"github.com/dot2seg/dot2seg/internal/measure/font"
)

// FillerMark stands on both sides of a filler. Graphviz gives it no width.
const FillerMark = "\x7f"

// Pad returns a label with filler after each run of text that a Graphviz without
// fonts would take for narrower than it is shown. A broken label stays broken.
func (c *Context) Pad(label string, html, record bool) string {
	p := padder{Context: c, html: html, record: record, styles: []style{{Font: c.Font}}}
	for label = strings.ReplaceAll(label, FillerMark, ""); label != ""; {
		label = p.step(label)
	}
	p.endRun()
	return p.out.String()
}

type padder struct {
	*Context
	html, record bool
	out          strings.Builder
	// run is the text, as it is written, that has yet to go to out.
	run strings.Builder
	// styles has an entry for the label and for each open tag.
	styles []style
	// owed is what the blank runs before this one lack; they cannot take filler.
	owed float64
}

// step takes a piece of text or of markup from rest.
func (p *padder) step(rest string) string {
	length := 1
	switch b := rest[0]; {
	case b == '<' && p.html:
		return p.tag(rest)
	case b == '<' && p.record:
		p.endRun()
		return p.pass(rest, ">")
	case b == '\\' && len(rest) > 1 && !p.html:
		if length = 2; strings.IndexByte("nlr", rest[1]) < 0 {
			p.run.WriteString(rest[:length])
			return rest[length:]
		}
	case b == '\\' && p.record && strings.IndexAny(rest[1:], "{|}") == 0:
		p.run.WriteString(rest[:2])
		return rest[2:]
	case b == '\n' && !p.html && !p.record:
	case p.record && strings.IndexByte("{|}", b) >= 0:
	default:
		p.run.WriteByte(b)
		return rest[1:]
	}
	p.endRun()
	p.owed = 0
	p.out.WriteString(rest[:length])
	return rest[length:]
}

// pass copies rest up to and including end.
func (p *padder) pass(rest, end string) string {
	_, after, _ := strings.Cut(rest, end)
	p.out.WriteString(rest[:len(rest)-len(after)])
	return after
}

// tag copies what starts with <, and follows the changes of font.
func (p *padder) tag(rest string) string {
	if inside, ok := strings.CutPrefix(rest, "<![CDATA["); ok {
		text, after, _ := strings.Cut(inside, "]]>")
		p.run.WriteString(strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(text))
		return after
	}
	p.endRun()
	switch {
	case strings.HasPrefix(rest, "<!--"):
		return p.pass(rest, "-->")
	case strings.HasPrefix(rest, "<?"):
		return p.pass(rest, "?>")
	case strings.HasPrefix(rest, "</"):
		p.styles = p.styles[:max(1, len(p.styles)-1)]
		return p.pass(rest, ">")
	}
	m := markup{rest: rest[1:]}
	e := element{tag: strings.ToLower(m.name())}
	closed := m.skip("/")
	for ; !closed; closed = m.skip("/") {
		next := m
		a, ok := next.attribute()
		if !ok {
			break
		}
		if m = next; strings.EqualFold(a.name, "face") {
			face, quote := font.Predictable(html.UnescapeString(a.value)), len(rest)-len(m.rest)-1
			p.out.WriteString(rest[:quote-len(a.value)] + html.EscapeString(face))
			rest, a.value = rest[quote:], face
		}
		e.attributes = append(e.attributes, a)
	}
	inner, styles := p.styles[len(p.styles)-1].within(&e)
	if !styles {
		p.owed = 0
	}
	if !closed {
		p.styles = append(p.styles, inner)
	}
	p.out.WriteString(rest[:len(rest)-len(m.rest)])
	return p.pass(m.rest, ">")
}

func (p *padder) endRun() {
	written := p.run.String()
	if written == "" {
		return
	}
	p.run.Reset()
	f := &p.styles[len(p.styles)-1].Font
	p.owed += font.Missing(f, p.shown(written))
	// A record drops the blanks at the end of a field, so the filler comes before them.
	text := strings.TrimRight(written, blanks)
	if escapes := len(text) - len(strings.TrimRight(text, `\`)); escapes%2 == 1 && !p.html {
		text = text[:len(text)-1]
	}
	p.out.WriteString(text)
	if text != "" {
		if filler := font.Filler(f, p.owed); filler != "" {
			p.out.WriteString(FillerMark + filler + FillerMark)
		}
		p.owed = 0
	}
	p.out.WriteString(written[len(text):])
}

var (
	dropControls = strings.NewReplacer("\n", "", "\r", "", "\t", "")
	dropEscapes  = strings.NewReplacer(`\\`, `\`, `\`, "")
)

// shown returns the characters that a run stands for.
func (p *padder) shown(written string) string {
	if p.html || p.record {
		written = dropControls.Replace(written)
	}
	if p.record && !p.html && !strings.Contains(written, `\ `) {
		written = strings.Join(strings.FieldsFunc(written, func(c rune) bool { return c == ' ' }), " ")
	}
	text, _ := decodeEntities(p.Expand(written))
	if p.html || !strings.Contains(text, `\`) {
		return text
	}
	return dropEscapes.Replace(text)
}
