package ranking

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Stagger folds what would be one long row. The zero Stagger folds nothing.
type Stagger struct {
	// Rows is the most rows to fold it into.
	Rows int
	// Lines fills row after row, as text does, which suits leaves that hang from
	// a trunk. Otherwise they make staircases, each leaf on a line of its own.
	Lines bool
}

// leastLine is the fewest nodes worth a row of their own.
const leastLine = 4

// Drops returns how many rows further from its hub each node goes.
func (g Stagger) Drops(s *scene.Scene) []int {
	drop := make([]int, len(s.Nodes))
	if g.Rows < 2 {
		return drop
	}
	for _, leaves := range leaves(s) {
		for i, leaf := range leaves {
			if g.Lines {
				drop[leaf] = i / g.line(len(leaves))
			} else {
				drop[leaf] = i % min(g.Rows, (len(leaves)+1)/2)
			}
		}
	}
	return drop
}

// line is how many of so many nodes go in one row: an even number, so that a
// trunk can run down the middle.
func (g Stagger) line(count int) int { return max(leastLine, (count+2*g.Rows-1)/(2*g.Rows)*2) }

// leaves lists the nodes with one edge that may be staggered. Entry 2v holds
// those that v points to, and 2v+1 those that point to v.
func leaves(s *scene.Scene) [][]int32 {
	degree, held := s.Degrees(), inRankSets(s)
	leaves := make([][]int32, 2*len(s.Nodes))
	for _, e := range s.Edges {
		for end := range 2 {
			hub, leaf := e.Node(end), e.Node(1-end)
			look := s.Nodes[hub].NodeLook
			if degree[leaf] == 1 && degree[hub] > 1 && !held[leaf] && !e.Invisible && !e.Unconstrained && e.MinLen == 1 &&
				!look.OrderOut && !look.OrderIn && e.Ends[end].Port == nil {
				leaves[2*int(hub)+end] = append(leaves[2*int(hub)+end], leaf)
			}
		}
	}
	return leaves
}

// lonerRows returns the row within its cluster of each node without an edge.
func (g Stagger) lonerRows(s *scene.Scene) []int {
	if g.Rows < 2 || len(s.Clusters) == 0 {
		return nil
	}
	degree, held := s.Degrees(), inRankSets(s)
	loners := make([][]int, len(s.Clusters))
	for v, node := range s.Nodes {
		if degree[v] == 0 && !held[v] && node.Cluster != none {
			loners[node.Cluster] = append(loners[node.Cluster], v)
		}
	}
	rows := make([]int, len(s.Nodes))
	for _, nodes := range loners {
		for i, v := range nodes {
			rows[v] = i / max(leastLine-1, (len(nodes)+g.Rows-1)/g.Rows)
		}
	}
	return rows
}

// MayStagger reports whether a Stagger could change anything.
func MayStagger(s *scene.Scene) bool {
	return slices.ContainsFunc(leaves(s), func(some []int32) bool { return len(some) > leastLine }) ||
		slices.ContainsFunc(Stagger{Rows: 2}.lonerRows(s), func(row int) bool { return row > 0 })
}
