package bitmap

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
)

// element is an SVG element with all that it holds.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Children []element  `xml:",any"`
	Text     string     `xml:",chardata"`
}

func (e *element) get(name string) string {
	if i := slices.IndexFunc(e.Attrs, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return e.Attrs[i].Value
	}
	return ""
}

// number returns an attribute without its unit, or 0.
func (e *element) number(name string) float64 {
	value, _ := strconv.ParseFloat(strings.TrimRight(e.get(name), "ptx"), 64)
	return value
}

func (e *element) add(name, value string) {
	e.Attrs = append(e.Attrs, xml.Attr{Name: xml.Name{Local: name}, Value: value})
}

// forOksvg rewords what oksvg would misread. The user's id of a gradient may be
// any text, so each gets the one given; it is used only by the shape that follows.
func (e *element) forOksvg(gradient string) *element {
	switch e.XMLName.Local {
	case "polyline":
		// It drops a polyline of two points.
		e.XMLName.Local = "path"
		e.add("d", "M"+e.get("points"))
	case "linearGradient":
		// It applies the graph's transform only to a gradient that has one too.
		e.add("gradientTransform", "scale(1 1)")
	case "stop":
		for declaration := range strings.SplitSeq(e.get("style"), ";") {
			if name, value, ok := strings.Cut(declaration, ":"); ok {
				e.add(name, value)
			}
		}
	}
	for i, attr := range e.Attrs {
		if attr.Name.Local == "id" {
			e.Attrs[i].Value = gradient
		} else if strings.HasPrefix(attr.Value, "url(") {
			e.Attrs[i].Value = "url(#" + gradient + ")"
		}
	}
	for i := range e.Children {
		e.Children[i].forOksvg(gradient)
	}
	return e
}
