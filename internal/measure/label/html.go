package label

import (
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// HTML is an HTML label, or the content of a cell: a table, an image or text.
type HTML struct {
	table *table
	image string
	lines [][]run
	// mixed marks text in several fonts, whose lines Graphviz sets closer.
	mixed bool
}

type run struct {
	font font.Font
	text string
}

// style is the font in force, and whether any tag but <FONT> changed it.
type style struct {
	font.Font
	marked bool
}

// ParseHTML reads an HTML label, given without its outer angle brackets.
func ParseHTML(label string, f font.Font) (*HTML, error) {
	// Graphviz 2.43 refuses this one, but current versions draw no label.
	if label == "" {
		return &HTML{}, nil
	}
	m := markup{rest: label, length: len(label)}
	children, err := m.content()
	if err != nil {
		return nil, err
	}
	if len(children) == 0 {
		return nil, faultAt(0, "it is empty")
	}
	p := htmlParser{spans: maxSpans}
	h, err := p.content(children, style{Font: f})
	if err == nil && h.image != "" {
		return nil, faultAt(0, "<IMG> must be in a table cell")
	}
	return h, err
}

// maxSpans bounds the rows and columns that the cells of one label span.
const maxSpans = 1 << 20

type htmlParser struct{ spans int }

func isBlank(e element) bool { return e.tag == "" && strings.Trim(e.text, " ") == "" }

// only returns the one child that is not blank, if there is just one.
func only(children []element) *element {
	at := slices.IndexFunc(children, func(e element) bool { return !isBlank(e) })
	if at < 0 || slices.ContainsFunc(children[at+1:], func(e element) bool { return !isBlank(e) }) {
		return nil
	}
	return &children[at]
}

func (p *htmlParser) content(children []element, s style) (*HTML, error) {
	h := &HTML{}
	var err error
	if e := only(children); e != nil {
		inner, styles := s.within(e)
		switch {
		case e.tag == "table":
			h.table, err = p.table(e, s)
			return h, err
		case e.tag == "img":
			if h.image = e.attribute("src"); h.image == "" || len(children) > 1 {
				err = faultAt(e.at, "<IMG> needs a SRC, and a cell to itself with no spaces")
			}
			return h, err
		case styles && len(children) == 1:
			if t := only(e.children); t != nil && t.tag == "table" {
				h.table, err = p.table(t, inner)
				return h, err
			}
		}
	}
	t := textBuilder{HTML: h}
	err = t.add(children, s)
	if len(t.line) > 0 {
		t.endLine(s)
	}
	return h, err
}

// within returns the style inside a tag, and whether the tag is one of style.
func (s style) within(e *element) (style, bool) {
	switch e.tag {
	case "font":
		if name := e.attribute("face"); name != "" {
			s.Face = font.Named(name)
		}
		s.Size = e.number("point-size", 1, 255, s.Size)
		return s, true
	case "b":
		s.Bold = true
	case "i":
		s.Italic = true
	case "u", "o", "s", "sub", "sup":
	default:
		return s, false
	}
	s.marked = true
	return s, true
}

type textBuilder struct {
	*HTML
	line []run
}

func (t *textBuilder) add(children []element, s style) error {
	for i := range children {
		e := &children[i]
		inner, styles := s.within(e)
		switch {
		case e.tag == "":
			t.line = append(t.line, run{s.Font, e.text})
			t.mixed = t.mixed || s.marked
		case e.tag == "br" && len(e.children) == 0:
			t.endLine(s)
		case styles && len(e.children) == 0:
			return faultAt(e.at, "<%s> is empty", strings.ToUpper(e.tag))
		case styles:
			if err := t.add(e.children, inner); err != nil {
				return err
			}
		default:
			return misplaced(e, "among text")
		}
	}
	return nil
}

func misplaced(e *element, where string) error {
	return faultAt(e.at, "Graphviz allows no <%.20s> %s", strings.ToUpper(e.tag), where)
}

func (t *textBuilder) endLine(s style) {
	if len(t.line) == 0 {
		t.line = []run{{font: s.Font}}
		t.mixed = t.mixed || s.marked
	}
	t.lines = append(t.lines, t.line)
	t.mixed = t.mixed || len(t.line) > 1 || t.line[0].font != t.lines[0][0].font
	t.line = nil
}

// IsTable reports whether the label is a table.
func (h *HTML) IsTable() bool { return h.table != nil }

// Measure returns the label's size, without any margin.
func (h *HTML) Measure(c *Context) scene.Size {
	switch {
	case h.table != nil:
		return h.table.measure(c)
	case h.image != "":
		return c.Image(h.image)
	}
	var size scene.Size
	for _, line := range h.lines {
		var width, height, fontSize float64
		for i := range line {
			s := c.Ruler.Line(&line[i].font, strings.ReplaceAll(c.Expand(line[i].text), `\\`, `\`))
			width, height, fontSize = width+s.W, max(height, s.H), max(fontSize, line[i].font.Size)
		}
		if h.mixed && len(h.lines) > 1 {
			height = fontSize
		}
		size = scene.Size{W: max(size.W, width), H: size.H + height}
	}
	return size
}

// Ports places the ports of a measured label.
func (h *HTML) Ports() []Port {
	if h.table == nil {
		return nil
	}
	return h.table.appendPorts(nil, h.table.size.Around(scene.Point{}), Depths{})
}
