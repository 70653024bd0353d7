package annotate

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"strconv"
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
	// Badges gives those labels a plate, so that they can lie on their segments.
	Badges bool
}

// Reshape gives the nodes of g a form. It comes before measuring.
func Reshape(g *dotio.Graph, f NodeForm) {
	switch {
	case f.Thin && f.Bars:
		moveLabelsOut(g, "box", f.Badges)
	case f.Thin:
		moveLabelsOut(g, "point", false)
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

// SetPens gives the nodes the borders of their strokes.
func SetPens(g *dotio.Graph, strokes []measure.Stroke) {
	for v, s := range strokes {
		if s.Pen > 0 {
			change{}.set("penwidth", strconv.FormatFloat(s.Pen, 'g', 2, 64)).apply(g, g.NodeAttrs(v))
		}
	}
}

// moveLabelsOut empties every node, and makes its label an external one.
func moveLabelsOut(g *dotio.Graph, shape string, badges bool) {
	for v := range g.NumNodes() {
		a := g.NodeAttrs(v)
		label := outsideLabel(a)
		if badges && label.Value != "" {
			label = badge(label, g.Attrs().Get("bgcolor"))
		}
		ch := change{label}.set("label", "")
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

// badge puts a label on a plate in the colour of the page.
func badge(label dotio.Attr, page string) dotio.Attr {
	if page == "" || page == "transparent" || page == "none" {
		page = "white"
	}
	const plate = `<TABLE STYLE="rounded" CELLBORDER="0" CELLSPACING="0" CELLPADDING="3" BGCOLOR="%s">%s</TABLE>`
	return dotio.Attr{Name: label.Name, Value: fmt.Sprintf(plate, html.EscapeString(page), tableRow(label)), HTML: true}
}

func tableRow(label dotio.Attr) string {
	if !label.HTML {
		label.Value = markup(label.Value)
	}
	return "<TR><TD>" + label.Value + "</TD></TR>"
}

// markup returns the HTML for a plain label. Graphviz reads entities, and names such as \N, in both.
func markup(text string) string {
	const left, right = `<BR ALIGN="LEFT"/>`, `<BR ALIGN="RIGHT"/>`
	escapes := strings.NewReplacer(`\\`, `\\`, `\n`, "<BR/>", "\n", "<BR/>", `\l`, left, `\r`, right, `\{`, "{", `\}`, "}", `\|`, "|", `\ `, " ")
	return escapes.Replace(html.EscapeString(html.UnescapeString(text)))
}
