package annotate

import (
	"fmt"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// Ink is the part that an edge has in a structure. The zero Ink leaves it as it is.
type Ink uint8

// The inks.
const (
	First Ink = 1 + iota
	Second
	// FirstThenSecond changes halfway from the tail to the head.
	FirstThenSecond
	SecondThenFirst
	// Faded is no part of the structure.
	Faded
	// Witness is Second, and heavier.
	Witness
	// Third is for the third tree of a wood.
	Third
)

// Arrows is the ends of an edge that get a plain arrowhead. The zero Arrows
// leaves them as they are.
type Arrows uint8

// The ends.
const (
	AtHead Arrows = 1 << iota
	AtTail
)

// Marks show a structure by colours, arrows and labels.
type Marks struct {
	// Edges is nil, or holds a mark for each edge.
	Edges []EdgeMark
	// Heavy widens the coloured edges, for a style that draws them short.
	Heavy bool
	Nodes []NodeMark
	// Angles is nil, or holds the label of the angle to the left of each half-edge.
	Angles []uint8
}

// EdgeMark is how one edge is shown.
type EdgeMark struct {
	Ink    Ink
	Arrows Arrows
}

// NodeMark fills a node.
type NodeMark struct {
	Node int32
	// Colour is 0, 1 or 2.
	Colour int
	// Caption, if any, stands beside a node that has no xlabel.
	Caption string
}

// The colours of a structure, for lines and for fills. They stay apart
// under colour blindness.
var (
	markInks  = [3]string{"#0072b2", "#d55e00", "#009e73"}
	markTints = [3]string{"#cce3f0", "#f7dfcc", "#ccece3"}
)

const fadedInk = "#b0b0b0"

// Mark writes the marks into g. It comes before measuring, since arrowheads and
// labels take room, and warns if a label of the user's has to go.
func Mark(g *dotio.Graph, m Marks) []*dotio.Error {
	pen := "1.5"
	if m.Heavy {
		pen = "3.5"
	}
	for e, mark := range m.Edges {
		inkEdge(g.EdgeAttrs(e), mark.Ink, pen)
		pointEdge(g.EdgeAttrs(e), mark.Arrows)
	}
	for _, mark := range m.Nodes {
		fillNode(g.NodeAttrs(int(mark.Node)), mark)
	}
	return labelAngles(g, m.Angles)
}

func inkEdge(a dotio.Attrs, ink Ink, pen string) {
	var colour string
	switch ink {
	case First, Second:
		colour = markInks[ink-First]
	case Third:
		colour = markInks[2]
	case FirstThenSecond:
		colour = markInks[0] + ";0.5:" + markInks[1]
	case SecondThenFirst:
		colour = markInks[1] + ";0.5:" + markInks[0]
	case Witness:
		colour, pen = markInks[1], "2.5"
	case Faded:
		a.Set("color", fadedInk)
		return
	default:
		return
	}
	a.Set("color", colour)
	a.Set("penwidth", pen)
	unset(a, "fillcolor") // of the arrowheads
}

func pointEdge(a dotio.Attrs, arrows Arrows) {
	if arrows == 0 {
		return
	}
	a.Set("dir", [...]string{AtHead: "forward", AtTail: "back", AtHead | AtTail: "both"}[arrows])
	for _, name := range [...]string{"arrowhead", "arrowtail"} {
		if a.Get(name) != "" {
			a.Set(name, "normal")
		}
	}
}

func fillNode(a dotio.Attrs, mark NodeMark) {
	if style := a.Get("style"); !measure.IsFilled(style) {
		a.Set("style", strings.TrimPrefix(style+",filled", ","))
	}
	a.Set("fillcolor", markTints[mark.Colour])
	a.Set("color", markInks[mark.Colour])
	if a.Get("fontcolor") != "" {
		a.Set("fontcolor", "black")
	}
	if mark.Caption != "" && a.Get("xlabel") == "" {
		a.Set("xlabel", mark.Caption)
	}
}

// labelAngles gives each end of an edge the label of the angle on its left.
func labelAngles(g *dotio.Graph, labels []uint8) (warnings []*dotio.Error) {
	const start = `<font point-size="12" face="Helvetica" color="`
	for h, label := range labels {
		a, name := g.EdgeAttrs(h/2), [2]string{"taillabel", "headlabel"}[h%2]
		if old, _ := a.Lookup(name); old.Value != "" && !strings.HasPrefix(old.Value, start) && warnings == nil {
			warnings = []*dotio.Error{{Pos: old.Pos, Msg: "the labels of the angles replace taillabel and headlabel"}}
		}
		a.SetAttr(dotio.Attr{Name: name, Value: fmt.Sprintf(start+`%s">%d</font>`, markInks[label], label), HTML: true})
	}
	return warnings
}
