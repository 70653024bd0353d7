package annotate

import (
	"cmp"
	"html"
	"regexp"
	"strings"
	"sync"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// NodeForm is how one of the papers' styles draws nodes.
type NodeForm struct {
	// Bars replaces the user's shapes with boxes.
	Bars bool
	// Round makes a node with no shape a circle, or an ellipse if its label needs one.
	Round bool
	// Thin makes bars segments and shapes dots, with their labels beside them.
	Thin bool
}

// Reshape gives the nodes of g a form. It comes before measuring.
func Reshape(g *dotio.Graph, f NodeForm) {
	switch {
	case f.Thin && f.Bars:
		moveLabelsOut(g, "box")
	case f.Thin:
		moveLabelsOut(g, "point")
	case f.Round:
		for v := range g.NumNodes() {
			if a := g.NodeAttrs(v); a.Get("shape") == "" {
				change{}.set("shape", "ellipse").set("margin", cmp.Or(a.Get("margin"), "0.03,0.01")).apply(g, a)
			}
		}
	case f.Bars:
		// A turned box is no bar.
		for v := range g.NumNodes() {
			change{{Name: "orientation"}}.apply(g, g.NodeAttrs(v))
		}
	}
}

// moveLabelsOut empties every node, and makes its label an external one.
func moveLabelsOut(g *dotio.Graph, shape string) {
	for v := range g.NumNodes() {
		a := g.NodeAttrs(v)
		ch := change{outsideLabel(a)}.set("label", "")
		for _, name := range []string{"image", "shapefile", "peripheries", "orientation", "regular", "fixedsize", measure.Own + "shape", measure.Own + "regular"} {
			ch = ch.set(name, "")
		}
		ch = ch.set("shape", shape)
		// A font colour that suits the fill may vanish on the page.
		if isFilled(a) && g.Attrs().Get("bgcolor") == "" {
			ch = ch.set("fontcolor", "")
		}
		ch.apply(g, a)
	}
	for e := range g.NumEdges() {
		change{}.set("tailport", "").set("headport", "").apply(g, g.EdgeAttrs(e))
	}
}

var recordMarkup = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\.|<[^>]*>|[{}|]`) })

// outsideLabel returns the xlabel that shows a node's label above its own xlabel.
func outsideLabel(a dotio.Attrs) dotio.Attr {
	label, given := a.Lookup("label")
	if !given {
		label.Value = `\N`
	}
	if shape := a.Get("shape"); shape == "point" {
		label = dotio.Attr{}
	} else if !label.HTML && (shape == "record" || shape == "Mrecord") {
		label.Value = recordMarkup().ReplaceAllStringFunc(label.Value, func(markup string) string {
			switch {
			case markup == "|":
				return " | "
			case markup[0] == '\\':
				return markup
			}
			return ""
		})
	}
	switch extra, _ := a.Lookup("xlabel"); {
	case extra.Value == "":
	case label.Value == "":
		label = extra
	case !label.HTML && !extra.HTML:
		label.Value += `\n` + extra.Value
	default:
		label.Value, label.HTML = `<TABLE BORDER="0">`+tableRow(label)+tableRow(extra)+`</TABLE>`, true
	}
	return dotio.Attr{Name: "xlabel", Value: label.Value, HTML: label.HTML}
}

func tableRow(label dotio.Attr) string {
	if !label.HTML {
		label.Value = strings.ReplaceAll(html.EscapeString(label.Value), `\n`, "<BR/>")
	}
	return "<TR><TD>" + label.Value + "</TD></TR>"
}
