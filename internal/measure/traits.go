package measure

import (
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/shape"
)

// Records marks the nodes that are records.
func (r *Result) Records() []bool {
	records := make([]bool, len(r.FormOf))
	for v, form := range r.FormOf {
		records[v] = r.Forms[form].Shape.Kind == shape.Record
	}
	return records
}

// ColouredEdges marks the edges of g that have a colour.
func ColouredEdges(g *dotio.Graph) []bool {
	coloured := make([]bool, g.NumEdges())
	for e := range coloured {
		coloured[e] = g.EdgeAttrs(e).Get("color") != ""
	}
	return coloured
}

// HasClusters reports whether any subgraph of g is a cluster.
func HasClusters(g *dotio.Graph) bool {
	for s := dotio.Root + 1; s < g.NumSubgraphs(); s++ {
		if IsCluster(g, s) {
			return true
		}
	}
	return false
}

// IsFilled reports whether a node's style fills it.
func IsFilled(style string) bool { return hasStyle(style, "filled", "radial", "striped", "wedged") }

// IsInvisible reports whether a style hides what has it.
func IsInvisible(style string) bool { return isInvisible(style) }
