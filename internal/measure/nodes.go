package measure

import (
	"math"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/measure/label"
	"github.com/dot2seg/dot2seg/internal/measure/shape"
	"github.com/dot2seg/dot2seg/internal/scene"
)

type nodeCache struct {
	// sets holds the last few attribute sets met, each at its ID modulo the length.
	sets   []nodeSet
	styles map[styleKey]*nodeStyle
	looks  map[lookKey]*scene.NodeLook
}

// nodeSet is what nodes with the same attributes have in common.
type nodeSet struct {
	id            int
	style         *nodeStyle
	label, xlabel dotio.Attr
	leftovers     Leftovers
	// node is the node as measured, if that does not depend on its name.
	node   scene.Node
	shared bool
}

// lookKey is what a node adds to the look of its style.
type lookKey struct {
	style *nodeStyle
	// written is the node's size, if its outline depends on that.
	written, xlabel, table scene.Size
	caption                scene.Box
}

// cacheSize bounds the attribute sets remembered, since files that give every
// element a position have a set for each.
const cacheSize = 1024

func (m *measurer) nodes() {
	count := m.g.NumNodes()
	m.Nodes, m.FormOf = make([]scene.Node, count), make([]int32, count)
	m.sets = make([]nodeSet, min(cacheSize, m.g.NumAttrSets()))
	m.styles, m.looks = map[styleKey]*nodeStyle{}, map[lookKey]*scene.NodeLook{}
	m.unshaped = m.defaultShape()
	for n := range count {
		if n%checkEvery == 0 && m.stopped() {
			return
		}
		set := m.nodeSet(n)
		if !set.shared || set.node.NodeLook == nil {
			set.node = m.node(n, set)
		}
		m.Nodes[n], m.FormOf[n] = set.node, set.style.form
		note(&m.StaleNodes, count, n, set.leftovers)
	}
}

// defaultShape is a box, which makes the better bar, unless the author tells
// some nodes from the rest by that shape, or rings some as an automaton's final states.
func (m *measurer) defaultShape() string {
	seen := make([]bool, m.g.NumAttrSets())
	var placedBox, placedEllipse, accepts bool
	for n := 0; n < m.g.NumNodes() && m.opt.diagram(); n++ {
		attrs := m.g.NodeAttrs(n)
		if seen[attrs.ID()] {
			continue
		}
		seen[attrs.ID()] = true
		// A box that has been laid out may be our own default, unless there are ellipses too.
		name, placed := attrs.Get("shape"), attrs.Get("pos") != "" && attrs.Get("height") != ""
		placedBox, placedEllipse = placedBox || placed && name == "box", placedEllipse || placed && name == "ellipse"
		toldApart := name == "box" && !placed || name == "rect" || name == "rectangle"
		if toldApart || placedBox && placedEllipse {
			return "ellipse"
		}
		accepts = accepts || name == "doublecircle" || name == "" && attrs.Get("peripheries") == "2"
	}
	if accepts && m.hasTransitions() {
		return "ellipse"
	}
	return "box"
}

// hasTransitions reports whether most edges have a label.
func (m *measurer) hasTransitions() bool {
	labelled := 0
	for e := range m.g.NumEdges() {
		if m.g.EdgeAttrs(e).Get("label") != "" {
			labelled++
		}
	}
	return 2*labelled > m.g.NumEdges()
}

func (m *measurer) nodeSet(n int) *nodeSet {
	attrs := m.g.NodeAttrs(n)
	set := &m.sets[attrs.ID()%len(m.sets)]
	if set.style == nil || set.id != attrs.ID() {
		m.readNodeSet(set, attrs)
	}
	return set
}

func (m *measurer) readNodeSet(set *nodeSet, attrs dotio.Attrs) {
	*set = nodeSet{id: attrs.ID(), label: dotio.Attr{Name: "label", Value: `\N`}}
	var key styleKey
	for a := range attrs.All() {
		switch field := key.field(a.Name); {
		case field != nil:
			*field = a.Value
		case a.Name == "label":
			set.label = a
		case a.Name == "xlabel":
			set.xlabel = a
		default:
			set.leftovers |= leftover(a)
		}
	}
	if m.drawn && key.position != "" {
		key.width, key.height = key.ownWidth, key.ownHeight
	}
	key.position = ""
	key.table = set.label.HTML && strings.Contains(strings.ToLower(set.label.Value), "<table")
	if set.style = m.styles[key]; set.style == nil {
		key := key // so that the first stays on the stack
		set.style = m.newStyle(attrs, &key)
		m.styles[key] = set.style
	}
	// A label that Graphviz cannot read shows the node's name.
	simple := !set.label.HTML && !set.xlabel.HTML && set.style.shape.Kind != shape.Record
	set.shared = simple && !namesItsOwner(set.label.Value) && !namesItsOwner(set.xlabel.Value)
}

func (m *measurer) node(n int, set *nodeSet) scene.Node {
	m.enter(dotio.NodeKind, n)
	style := set.style
	key := lookKey{style: style}
	written := style.least
	if style.shape.Kind != shape.Point {
		content := m.content(set)
		for i := range content.rulers {
			content.sizes[i] = m.measureContent(style, &content, i)
		}
		written = m.fit(style, &content)
		if style.fixed && content.record == nil && m.opt.diagram() {
			written = style.shape.Proportioned(wholePoints(style.least.Max(scene.Size{W: 2, H: 2})))
			key.caption = caption(content.largest(), written, style.gravity)
		}
		if content.html != nil && content.html.IsTable() {
			key.table = m.settleTable(style, &content)
		}
	}
	if style.shape.OutlineVaries() && !style.bare {
		key.written = written
	}
	if set.xlabel.Value != "" {
		m.mainLabel = &set.label
		key.xlabel = m.labelSize(&set.xlabel, &style.font)
	}
	size := style.shape.Drawn(written)
	if !(size.W <= m.opt.MaxSize && size.H <= m.opt.MaxSize) {
		m.within(m.place(), "the size of the node", math.Inf(1), m.opt.MaxSize)
	}
	return scene.Node{Size: size, Cluster: -1, NodeLook: m.nodeLook(key)}
}

// caption returns the box of a label that overflows its node, or the zero Box.
func caption(label, node scene.Size, gravity float64) scene.Box {
	if label.Max(node) == node {
		return scene.Box{}
	}
	return label.Around(scene.Point{Y: gravity * max(0, node.H-label.H) / 2})
}

func (m *measurer) nodeLook(key lookKey) *scene.NodeLook {
	style := key.style
	if key.written.IsZero() && key.xlabel.IsZero() && key.table.IsZero() && key.caption == (scene.Box{}) {
		return &style.look
	}
	look := m.looks[key]
	if look == nil {
		look = new(style.look)
		look.XLabel, look.Table, look.Caption = key.xlabel, key.table, key.caption
		if !key.written.IsZero() {
			look.Outline = style.shape.Outline(key.written)
		}
		m.looks[key] = look
	}
	return look
}

// content is a node's label, parsed and then measured by each ruler.
type content struct {
	label  *dotio.Attr
	html   *label.HTML
	record *label.Record
	rulers int
	// sizes holds what measureContent gives, and padded what inner makes of it.
	sizes, padded [font.Models]scene.Size
}

// largest returns the room that the content needs by any ruler.
func (c *content) largest() (size scene.Size) {
	for _, s := range c.sizes[:c.rulers] {
		size = size.Max(s)
	}
	return size
}

// content parses a node's label, and makes its font the one to measure with.
func (m *measurer) content(set *nodeSet) content {
	style := set.style
	c := content{label: &set.label, rulers: len(m.rulersFor(&style.font, set.label.HTML))}
	m.context.Font = style.font
	if style.shape.Kind == shape.Record {
		var err error
		if c.record, err = label.ParseRecord(c.label.Value, c.label.HTML); err != nil {
			m.warnOfBroken(err, c.label.Pos, 0)
			c.label = &dotio.Attr{Value: `\N`}
			c.record, _ = label.ParseRecord(c.label.Value, false) // this one is well formed
		}
	} else if c.label.HTML {
		c.html = m.parseHTML(c.label.Value, c.label.Pos, &style.font)
	}
	return c
}

// measureContent returns a label's size by one ruler. Only a record's includes margins.
func (m *measurer) measureContent(style *nodeStyle, c *content, ruler int) scene.Size {
	m.context.Ruler = &m.rulers[ruler]
	if c.record == nil {
		return m.bareSize(c.label, c.html)
	}
	whole := *c.label
	return c.record.Measure(m.recordsAcross, func(text string) scene.Size {
		field := dotio.Attr{Value: text, HTML: whole.HTML && text != " "}
		var h *label.HTML
		if field.HTML {
			var err error
			if h, err = label.ParseHTML(text, style.font); err != nil {
				h = nil
				m.warnOfBroken(err, whole.Pos, fieldOffset(whole.Value, text))
			}
		}
		return m.padded(style, m.bareSize(&field, h))
	})
}

// fieldOffset finds a field in its record by its start, since line ends are gone from it.
func fieldOffset(record, field string) int {
	for !strings.Contains(record, field) {
		field = field[:len(field)/2]
	}
	return strings.Index(record, field)
}

// padded adds the margin, which Graphviz 2.43 rounds to points.
func (m *measurer) padded(style *nodeStyle, s scene.Size) scene.Size {
	if s.IsZero() {
		return s
	}
	margin := style.margin
	if m.context.Ruler.Model.Rounds() && margin != padding {
		margin = scene.Size{W: 2 * math.Round(margin.W/2), H: 2 * math.Round(margin.H/2)}
	}
	return scene.Size{W: s.W + margin.W, H: s.H + margin.H}
}

// fit returns the width and height that no Graphviz would enlarge.
func (m *measurer) fit(style *nodeStyle, c *content) scene.Size {
	size := style.least.Max(scene.Size{W: 2, H: 2})
	switch {
	case c.record != nil || style.fixed:
		// Where a caption gets no room of its own, a fixed size yields to it.
		size = size.Max(c.largest())
	default:
		var inner scene.Size
		for i, s := range c.sizes[:c.rulers] {
			m.context.Ruler = &m.rulers[i]
			c.padded[i] = m.inner(style, s)
			inner = style.shape.Fit(c.padded[i], style.least.H, style.centred())
			size.H = max(size.H, inner.H)
			if !style.shape.IsEllipse() || style.shape.Regular {
				size.W = max(size.W, inner.W)
			}
		}
		// The height that one Graphviz needs may spare another some width.
		size = wholePoints(size)
		for _, s := range c.padded[:c.rulers] {
			size = size.Max(style.shape.Fit(s, size.H, style.centred()))
		}
	}
	if style.shape.Regular {
		size.W = max(size.W, size.H)
		size.H = size.W
	}
	return style.shape.Proportioned(wholePoints(size))
}

// inner returns the room that a shape must hold for its label and image.
func (m *measurer) inner(style *nodeStyle, bare scene.Size) scene.Size {
	s := m.padded(style, bare)
	if q := m.quantum; q > 0 {
		s = scene.Size{W: q * math.Ceil(s.W/q), H: q * math.Ceil(s.H/q)}
	}
	if style.image != "" {
		const frame = 2
		image := m.image(style.image)
		s = s.Max(scene.Size{W: image.W + frame, H: image.H + frame})
	}
	return s
}

// settleTable asks about a table that Graphviz versions draw at very different
// sizes, and returns its size if edges should be lengthened to reach it.
func (m *measurer) settleTable(style *nodeStyle, c *content) scene.Size {
	const noticeable = 8
	installed, largest := c.sizes[0], c.largest()
	if m.opt.Graphviz == nil {
		installed = largest
	} else if w, h := math.Abs(installed.W-c.sizes[1].W), math.Abs(installed.H-c.sizes[1].H); m.opt.AskAboutTables || max(w, h, largest.W-installed.W) > noticeable {
		m.rulers[0].DoubtAll = true
		m.measureContent(style, c, 0)
		m.rulers[0].DoubtAll = false
	}
	if !style.bare || !style.centred() || style.image != "" {
		return scene.Size{}
	}
	return installed
}
