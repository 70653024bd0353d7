package measure

import (
	"context"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/font"
)

// Pad adds filler to the labels of g, by which a Graphviz without fonts gives
// each the room that it is shown in.
func Pad(ctx context.Context, g *dotio.Graph) {
	m := newMeasurer(ctx, g, Options{MaxSize: DefaultMaxSize}, answers{})
	// What a subgraph inherits is read before its parent changes.
	for s := g.NumSubgraphs() - 1; s >= 0; s-- {
		m.enter(dotio.GraphKind, s)
		m.padAll(g.SubgraphAttrs(s))
	}
	for n := range g.NumNodes() {
		m.enter(dotio.NodeKind, n)
		m.padAll(g.NodeAttrs(n))
	}
	for e := range g.NumEdges() {
		m.enter(dotio.EdgeKind, e)
		m.padAll(g.EdgeAttrs(e))
	}
}

// padAll pads the labels of the current element.
func (m *measurer) padAll(attrs dotio.Attrs) {
	for _, name := range []string{"fontname", "labelfontname"} {
		if value := attrs.Get(name); font.Predictable(value) != value {
			attrs.Set(name, font.Predictable(value))
		}
	}
	main, given := attrs.Lookup("label")
	if !given && m.kind == dotio.NodeKind {
		main = dotio.Attr{Name: "label", Value: `\N`}
	}
	f := m.font(lookup(attrs, "fontname"), lookup(attrs, "fontsize"), nil)
	m.pad(attrs, main, f, m.kind == dotio.NodeKind && strings.HasSuffix(attrs.Get("shape"), "record"))
	m.mainLabel = &main
	m.pad(attrs, lookup(attrs, "xlabel"), f, false)
	f = m.font(lookup(attrs, "labelfontname"), lookup(attrs, "labelfontsize"), &f)
	m.pad(attrs, lookup(attrs, "headlabel"), f, false)
	m.pad(attrs, lookup(attrs, "taillabel"), f, false)
}

func (m *measurer) pad(attrs dotio.Attrs, text dotio.Attr, f font.Font, record bool) {
	m.context.Font = f
	whole := text.Value
	// A name may hold the ends of lines. One that holds an escape must not be filled in twice.
	if filled := m.context.Expand(whole); !text.HTML && !record && m.context.Expand(filled) == filled {
		whole = filled
	}
	if padded := m.context.Pad(whole, text.HTML, record); padded != whole {
		text.Value = padded
		attrs.SetAttr(text)
	}
}
