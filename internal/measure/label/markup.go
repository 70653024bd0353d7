package label

import (
	"fmt"
	"slices"
	"strings"
)

// element is a node of an HTML label's tree: a tag, or text if tag is empty.
type element struct {
	tag, text  string
	attributes []attribute
	children   []element
	// at is the offset of a tag in the label.
	at int
}

type attribute struct{ name, value string }

const (
	blanks        = " \t\r\n"
	maxAttributes = 64
)

// attribute returns the value of the attribute, whose name is in lower case.
func (e *element) attribute(name string) string {
	for _, a := range slices.Backward(e.attributes) {
		if strings.EqualFold(a.name, name) {
			return a.value
		}
	}
	return ""
}

// number reads a leading integer. Like Graphviz, it ignores one out of range.
func (e *element) number(name string, low, high int, otherwise float64) float64 {
	digits, negative := strings.CutPrefix(strings.TrimLeft(e.attribute(name), blanks+"+"), "-")
	value, count := 0, 0
	for ; count < len(digits) && digits[count]-'0' < 10 && value <= high; count++ {
		value = 10*value + int(digits[count]-'0')
	}
	if negative {
		value = -value
	}
	if count == 0 || value < low || value > high {
		return otherwise
	}
	return float64(value)
}

// markup reads the XML that an HTML label is written in.
type markup struct {
	rest string
	// length is that of the whole label, and open holds the tags around rest.
	length int
	open   []tag
}

type tag struct {
	name string
	at   int
}

func (m *markup) offset() int { return m.length - len(m.rest) }

// content reads elements up to the end of the innermost open tag, or of the label.
func (m *markup) content() ([]element, error) {
	if len(m.open) > maxDepth {
		return nil, faultAt(m.offset(), "tags are nested too deeply")
	}
	var children []element
	for {
		raw, rest, more := strings.Cut(m.rest, "<")
		text, ok := decodeEntities(raw)
		if !ok {
			return nil, unknownEntity(raw, m.offset())
		}
		at := m.offset() + len(raw)
		m.rest = rest
		children = appendText(children, text)
		switch {
		case !more && len(m.open) == 0:
			return children, nil
		case !more:
			return nil, m.unclosed("")
		case strings.HasPrefix(rest, "!--"):
			if _, m.rest, ok = strings.Cut(rest[3:], "-->"); !ok {
				return nil, faultAt(at, "a comment is not closed")
			}
		case strings.HasPrefix(rest, "![CDATA["):
			if text, m.rest, ok = strings.Cut(rest[len("![CDATA["):], "]]>"); !ok {
				return nil, faultAt(at, "a CDATA section is not closed")
			}
			// Graphviz replaces entities here too, when it measures.
			text, _ = decodeEntities(text)
			children = appendText(children, text)
		case strings.HasPrefix(rest, "?"):
			if _, m.rest, ok = strings.Cut(rest[1:], "?>"); !ok {
				return nil, faultAt(at, "a <? is not closed")
			}
		case strings.HasPrefix(rest, "/"):
			m.rest = rest[1:]
			return children, m.endTag(at)
		default:
			child, err := m.element(at)
			if err != nil {
				return nil, err
			}
			children = append(children, child)
		}
	}
}

// endTag reads the end of the innermost open tag. If it is that of an outer one,
// the mistake lies with the tag that is left open.
func (m *markup) endTag(at int) error {
	name := m.name()
	switch last := len(m.open) - 1; {
	case !m.skip(">"):
		return faultAt(at, "</%.20s lacks its >", name)
	case last < 0:
		return faultAt(at, "</%.20s> closes no tag", name)
	case m.open[last].name == name:
		m.open = m.open[:last]
		return nil
	case slices.ContainsFunc(m.open, func(t tag) bool { return t.name == name }):
		return m.unclosed(fmt.Sprintf(" before </%.20s>", name))
	default:
		return faultAt(at, "</%.20s> does not match the open <%.20s>", name, m.open[last].name)
	}
}

func (m *markup) unclosed(where string) error {
	t := m.open[len(m.open)-1]
	if slices.Contains([]string{"br", "hr", "vr", "img"}, strings.ToLower(t.name)) {
		return faultAt(t.at, "<%s> is not closed; write <%[1]s/>", t.name)
	}
	return faultAt(t.at, "<%.20s> is not closed%s", t.name, where)
}

// unknownEntity finds the first faulty & of the text at an offset.
func unknownEntity(text string, at int) error {
	for i, piece := range strings.Split(text, "&") {
		if i > 0 {
			piece = "&" + piece
		}
		if _, known := decodeEntities(piece); !known {
			break
		}
		at += len(piece)
	}
	return faultAt(at, "this & starts no known entity; write &amp; for the sign")
}

// appendText drops control characters, line ends among them, as Graphviz does.
func appendText(children []element, text string) []element {
	text = strings.Map(func(r rune) rune {
		if r < ' ' {
			return -1
		}
		return r
	}, text)
	if text == "" {
		return children
	}
	return append(children, element{text: text})
}

func (m *markup) element(at int) (element, error) {
	name := m.name()
	e := element{tag: strings.ToLower(name), at: at}
	if name == "" {
		return e, faultAt(at, "this < starts no tag; write &lt; for the sign")
	}
	for !m.skip("/>") {
		if m.skip(">") {
			var err error
			m.open = append(m.open, tag{name, at})
			e.children, err = m.content()
			return e, err
		}
		from := m.offset()
		a, ok := m.attribute()
		if !ok || len(e.attributes) == maxAttributes {
			return e, faultAt(from, `<%.20s> has an attribute that is not name="value"`, name)
		}
		raw := a.value
		if a.value, ok = decodeEntities(raw); !ok {
			return e, unknownEntity(raw, m.offset()-len(raw)-1)
		}
		if slices.ContainsFunc(e.attributes, func(b attribute) bool { return b.name == a.name }) {
			return e, faultAt(from, "<%.20s> has %.20s twice", name, a.name)
		}
		e.attributes = append(e.attributes, a)
	}
	return e, nil
}

func (m *markup) attribute() (a attribute, ok bool) {
	if a.name = m.name(); a.name == "" || !m.skip("=") {
		return a, false
	}
	quote := `"`
	if !m.skip(quote) {
		if quote = "'"; !m.skip(quote) {
			return a, false
		}
	}
	a.value, m.rest, ok = strings.Cut(m.rest, quote)
	return a, ok && !strings.Contains(a.value, "<")
}

func (m *markup) name() string {
	end := strings.IndexAny(m.rest, blanks+`/>="'<`)
	if end < 0 {
		end = len(m.rest)
	}
	name := m.rest[:end]
	m.rest = m.rest[end:]
	return name
}

// skip passes over blanks, and then over token if it comes next.
func (m *markup) skip(token string) (found bool) {
	m.rest, found = strings.CutPrefix(strings.TrimLeft(m.rest, blanks), token)
	return found
}
