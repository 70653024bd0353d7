package measure

import (
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/measure/label"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// padding is Graphviz's default room around a label, both sides together.
var padding = scene.Size{W: 16, H: 8}

// texts is the state for measuring labels.
type texts struct {
	context label.Context
	faces   map[string]font.Face
	// kind and index are the element whose label is being measured.
	kind  dotio.Kind
	index int
	// mainLabel is what \L stands for, or nil within that label itself.
	mainLabel *dotio.Attr
}

func (m *measurer) enter(kind dotio.Kind, index int) {
	m.kind, m.index, m.mainLabel, m.context.Expanded = kind, index, nil, 0
}

// place returns where the element being measured is written.
func (m *measurer) place() dotio.Pos {
	switch m.kind {
	case dotio.NodeKind:
		return m.g.NodePos(m.index)
	case dotio.EdgeKind:
		return m.g.EdgePos(m.index)
	}
	return m.g.SubgraphPos(m.index)
}

// name returns what an escape stands for in a label of the current element.
func (m *measurer) name(letter byte) (string, bool) {
	switch {
	case letter == 'N' && m.kind == dotio.NodeKind:
		return m.g.NodeName(m.index), true
	case letter == 'G' && m.kind == dotio.GraphKind:
		return m.g.SubgraphName(m.index), true
	case letter == 'G':
		return m.g.Name(), true
	case letter == 'L' && m.mainLabel != nil:
		main := m.mainLabel
		m.mainLabel = nil
		text := m.context.Expand(main.Value)
		m.mainLabel = main
		return text, true
	case m.kind != dotio.EdgeKind:
		return "", letter == 'E'
	}
	tail, head := m.g.Ends(m.index)
	switch letter {
	case 'T':
		return m.g.NodeName(tail), true
	case 'H':
		return m.g.NodeName(head), true
	case 'E':
		end := func(node int, attribute string) string {
			if port := m.g.EdgeAttrs(m.index).Get(attribute); port != "" {
				return m.g.NodeName(node) + ":" + port
			}
			return m.g.NodeName(node)
		}
		if m.Directed {
			return end(tail, "tailport") + "->" + end(head, "headport"), true
		}
		return end(tail, "tailport") + "--" + end(head, "headport"), true
	}
	return "", false
}

// namesItsOwner reports whether a label may differ among elements that share it.
func namesItsOwner(text string) bool {
	for {
		_, after, found := strings.Cut(text, `\`)
		if !found || after == "" {
			return false
		}
		if strings.IndexByte("NETHL", after[0]) >= 0 {
			return true
		}
		text = after[1:]
	}
}

// ownerName is what Graphviz shows in place of a label that it cannot read.
func (m *measurer) ownerName() string {
	name, _ := m.name([...]byte{dotio.GraphKind: 'G', dotio.NodeKind: 'N', dotio.EdgeKind: 'E'}[m.kind])
	return name
}

func (m *measurer) font(name, size dotio.Attr, otherwise *font.Font) font.Font {
	const defaultSize = 14
	f := font.Font{Size: defaultSize}
	if otherwise != nil {
		f = *otherwise
	}
	f.Size = m.points(size, f.Size, 1)
	if name.Value == "" && otherwise != nil {
		return f
	}
	var known bool
	if f.Face, known = m.faces[name.Value]; !known {
		if m.faces == nil {
			m.faces = map[string]font.Face{}
		}
		f.Face = font.Named(name.Value)
		m.faces[name.Value] = f.Face
	}
	return f
}

// rulersFor returns the rulers that may disagree about a label.
func (m *measurer) rulersFor(f *font.Font, html bool) []font.Ruler {
	if html || !f.Face.Settled() {
		return m.rulers[:]
	}
	return m.rulers[:font.Elsewhere]
}

// parseHTML returns nil, with a warning, for a label that Graphviz cannot read.
func (m *measurer) parseHTML(text string, pos dotio.Pos, f *font.Font) *label.HTML {
	h, err := label.ParseHTML(text, *f)
	if err != nil {
		m.warnOfBroken(err, pos, 0)
		return nil
	}
	return h
}

// bareSize measures a plain or HTML label with the context's ruler and font.
func (m *measurer) bareSize(a *dotio.Attr, h *label.HTML) scene.Size {
	switch {
	case h != nil:
		return h.Measure(&m.context)
	case a.HTML:
		return m.context.Literal(m.ownerName())
	}
	return m.context.Text(a.Value)
}

// labelSize returns the room for a label outside any node.
func (m *measurer) labelSize(a *dotio.Attr, f *font.Font) (size scene.Size) {
	if a.Value == "" {
		return size
	}
	var h *label.HTML
	if a.HTML {
		h = m.parseHTML(a.Value, a.Pos, f)
	}
	m.context.Font = *f
	for i := range m.rulersFor(f, a.HTML) {
		m.context.Ruler = &m.rulers[i]
		size = size.Max(m.bareSize(a, h))
	}
	m.within(a.Pos, "the size of "+a.Name, max(size.W, size.H), m.opt.MaxSize)
	return wholePoints(size.Max(scene.Size{W: 1, H: 1}))
}

// graphLabel returns the padded size and the place of a subgraph's label.
func (m *measurer) graphLabel(s int, side scene.Side) (size scene.Size, _, just scene.Side) {
	a := m.g.SubgraphAttrs(s)
	if text := lookup(a, "label"); text.Value != "" {
		m.enter(dotio.GraphKind, s)
		f := m.font(lookup(a, "fontname"), lookup(a, "fontsize"), nil)
		size = m.labelSize(&text, &f)
		size = scene.Size{W: size.W + padding.W, H: size.H + padding.H}
	}
	switch initial(a.Get("labelloc")) {
	case 't':
		side = scene.Top
	case 'b':
		side = scene.Bottom
	}
	switch initial(a.Get("labeljust")) {
	case 'l':
		just = scene.Left
	case 'r':
		just = scene.Right
	}
	return size, side, just
}

func initial(text string) byte {
	if text == "" {
		return 0
	}
	return text[0]
}
