package annotate

import (
	"cmp"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// trunkInks are dark enough for a thin line on white, and far apart in turn.
var trunkInks = [...]string{
	"#0072b2", "#d55e00", "#009e73", "#aa3377", "#997700", "#332288", "#cc3311", "#117733", "#3399cc", "#882255", "#666666", "#7b4fd0", "#8c510a",
}

// hubBias is how many times more edges a tail needs than its head to own the edge.
// A picture whose trunks nearly all lead to heads is the easier to read.
const hubBias = 8

// ColourTrunks gives each node that several edges lead to a colour, and those edges
// too. Only edges that look alike share a line, so each trunk then has its node's colour.
func ColourTrunks(g *dotio.Graph) {
	leaving, entering := make([]int, g.NumNodes()), make([]int, g.NumNodes())
	for e := range g.NumEdges() {
		tail, head := g.Ends(e)
		leaving[tail]++
		entering[head]++
	}
	owner, owned := make([]int, g.NumEdges()), make([]int, g.NumNodes())
	for e := range owner {
		tail, head := g.Ends(e)
		owner[e] = head
		if entering[head] == 1 || leaving[tail] > hubBias*entering[head] {
			owner[e] = tail
		}
		owned[owner[e]]++
	}
	inks, used := make([]string, g.NumNodes()), 0
	for v, edges := range owned {
		if edges > 1 {
			inks[v] = trunkInks[used%len(trunkInks)]
			used++
			outline(g.NodeAttrs(v), inks[v])
		}
	}
	for e, v := range owner {
		if inks[v] != "" {
			g.EdgeAttrs(e).Set("color", inks[v])
			unset(g.EdgeAttrs(e), "fillcolor") // of the arrowheads
		}
	}
}

// outline colours a node's border, and leaves its fill as it was.
func outline(a dotio.Attrs, ink string) {
	if measure.IsFilled(a.Get("style")) && a.Get("fillcolor") == "" {
		a.Set("fillcolor", cmp.Or(a.Get("color"), "lightgrey"))
	}
	a.Set("color", ink)
	a.Set("penwidth", "2")
}
