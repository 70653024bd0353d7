package layout

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// largestTable is the most nodes in a scene whose unconnected chains are drawn together.
const largestTable = 1000

// isTable reports whether the parts that have edges are chains that should share their
// rows, as they do in dot: because invisible edges set them out, or because they are
// few and about equally long. Drawn apart, their nodes would not line up.
func isTable(s *scene.Scene, parts ints.Sets) bool {
	if s.Packing.Array || s.Packing.Gap != 0 || s.Aspect != 0 || len(s.Clusters) > 0 || len(s.Ranks) > 0 || len(s.Nodes) > largestTable {
		return false
	}
	// These are indexed by node, or by the first node of a part.
	left, entered := make([]bool, len(s.Nodes)), make([]bool, len(s.Nodes))
	length, breadth := make([]int, len(s.Nodes)), make([]float64, len(s.Nodes))
	for _, e := range s.Edges {
		if left[e.Tail] || entered[e.Head] || e.Unconstrained || e.MinLen == 0 {
			return false
		}
		left[e.Tail], entered[e.Head] = true, true
		part := parts.Find(e.Tail)
		length[part]++
		breadth[part] = max(breadth[part], s.Nodes[e.Tail].Size.W, s.Nodes[e.Head].Size.W)
	}
	chains, total := 0, 0.0
	for v := range int32(len(s.Nodes)) {
		if left[v] && !entered[v] {
			chains, total = chains+1, total+breadth[parts.Find(v)]+s.NodeSep
		}
	}
	length = slices.DeleteFunc(length, func(edges int) bool { return edges == 0 })
	if chains < 2 || chains < len(length) { // a part that no node begins is a ring
		return false
	}
	visible := slices.ContainsFunc(s.Edges, func(e scene.Edge) bool { return !e.Invisible })
	return !visible || total <= widestPage && slices.Max(length) <= slices.Min(length)+1
}
