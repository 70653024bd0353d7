package main

import (
	"slices"
	"strings"
	"unicode"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

// meaninglessToDot is what a file that was written for dot may hold by accident.
var meaninglessToDot = []string{"pins", "directions", "cluster-ends"}

// likeDot adds the stand-in's defaults to the options for g. It keeps the flow,
// and gives no meaning to what dot ignores.
func (c *command) likeDot(o dot2seg.Options, g *dotio.Graph) dot2seg.Options {
	if planar, _ := parseSwitch(c.chosen(g, "planar")); !planar && c.chosen(g, "flow") == "" {
		o.Flow = dot2seg.FlowStrict
	}
	// A list that speaks only of other things, such as ports, leaves these ignored.
	words := strings.FieldsFunc(strings.ToLower(c.chosen(g, "ignore")), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	if !slices.ContainsFunc(words, func(w string) bool { return w == "none" || slices.Contains(meaninglessToDot, w) }) {
		// A wrong word sets nothing here, and the layout reports it with its place.
		_ = o.Set("ignore", strings.Join(append(words, meaninglessToDot...), ","))
	}
	return o
}

// chosen returns the value that a flag, an attribute or a preset gives a layout option.
func (c *command) chosen(g *dotio.Graph, option string) string {
	for _, flag := range slices.Backward(c.layoutFlags) {
		if flag.Name == option {
			return flag.Value
		}
	}
	return g.Attrs().Get("dot2seg_" + option)
}

// namesUs reports whether g, or -K, asks for dot2seg by name.
func (c *command) namesUs(g *dotio.Graph) bool {
	return strings.EqualFold(g.Attrs().Get("layout"), "dot2seg") || strings.EqualFold(c.engine, "dot2seg")
}
