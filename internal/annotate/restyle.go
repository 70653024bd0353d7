package annotate

import (
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// was lists the attributes of an element that a style has changed, and was_NAME
// holds what the user had given. The graph has it if any element does.
const was = measure.Own + "was"

// somewhere stands in the graph's list for the changes to its elements.
const somewhere = "true"

// ownName is the label of a node that has none.
const ownName = `\N`

// A change is attributes to set on one element.
type change []dotio.Attr

func (ch change) set(name, value string) change {
	return append(ch, dotio.Attr{Name: name, Value: value})
}

// apply makes the change on one element of g, so that Restore can undo it.
func (ch change) apply(g *dotio.Graph, a dotio.Attrs) {
	before := a.Get(was)
	changed := strings.Fields(before)
	for _, attr := range ch {
		old, given := a.Lookup(attr.Name)
		if old.Value == attr.Value && old.HTML == attr.HTML && (given || attr.Name != "label") {
			continue
		}
		if !slices.Contains(changed, attr.Name) {
			changed = append(changed, attr.Name)
			if old.Value != "" && (attr.Name != "label" || old.Value != ownName) {
				a.SetAttr(dotio.Attr{Name: was + "_" + attr.Name, Value: old.Value, HTML: old.HTML})
			}
		}
		a.SetAttr(attr)
	}
	if list := strings.Join(changed, " "); list != before {
		a.Set(was, list)
		if g.Attrs().Get(was) == "" {
			g.Attrs().Set(was, somewhere)
		}
	}
}

// Rewrite gives labels their new text, so that Restore can undo it.
func Rewrite(g *dotio.Graph, rewrites []measure.Rewrite) {
	for _, r := range rewrites {
		change{r.Label}.apply(g, r.Of(g))
	}
}

// Restore undoes what a style or wrapping changed in a graph that is read back in.
func Restore(g *dotio.Graph) {
	if g.Attrs().Get(was) != "" {
		undoChanges(g)
	}
	if !measure.IsDrawn(g) {
		return
	}
	for v := range g.NumNodes() {
		if a := g.NodeAttrs(v); isTinted(a) {
			a.Set("style", strings.TrimSuffix(strings.TrimSuffix(a.Get("style"), "filled"), ","))
			a.Set("fillcolor", "")
		}
	}
}

func undoChanges(g *dotio.Graph) {
	restore := func(a dotio.Attrs) {
		list := a.Get(was)
		for name := range strings.FieldsSeq(list) {
			if name == somewhere {
				continue
			}
			old, _ := a.Lookup(was + "_" + name)
			if old.Value != "" {
				a.Set(old.Name, "")
			} else if name == "label" {
				old.Value = ownName
			}
			a.SetAttr(dotio.Attr{Name: name, Value: old.Value, HTML: old.HTML})
		}
		if list != "" {
			a.Set(was, "")
		}
	}
	for s := range g.NumSubgraphs() {
		restore(g.SubgraphAttrs(s))
	}
	for v := range g.NumNodes() {
		restore(g.NodeAttrs(v))
	}
	for e := range g.NumEdges() {
		restore(g.EdgeAttrs(e))
	}
}
