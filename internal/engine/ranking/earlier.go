package ranking

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/separation"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// What it costs that a node leaves its earlier row: much, or less than an edge if
// it has lost one and may have to close up.
const (
	keptCost  = 64
	looseCost = edgeCost - 1
)

// EarlierRows numbers the rows of the scene's earlier drawing from 1. A new node has 0.
func EarlierRows(s *scene.Scene) []int32 {
	depth := func(v int32) float64 { return scene.Frame{Toward: s.Toward}.In(s.Was(v).Box.Centre()).Y }
	known := slices.DeleteFunc(ints.Identity(len(s.Nodes)), func(v int32) bool { return s.Was(v) == nil })
	slices.SortStableFunc(known, func(a, b int32) int { return cmp.Compare(depth(a), depth(b)) })
	rows := make([]int32, len(s.Nodes))
	for i, first := 0, int32(none); i < len(known); i++ {
		// A node that was moved by hand stays in the row that it still reaches.
		v := known[i]
		if first == none {
			first, rows[v] = v, 1
		} else if rows[v] = rows[first]; depth(v)-depth(first) > (s.Nodes[v].Size.H+s.Nodes[first].Size.H)/4 {
			first, rows[v] = v, rows[first]+1
		}
	}
	return rows
}

// Following returns the reading order in which old edges run as they did between the
// earlier rows. New ones run as written, unless that closes a cycle or says nothing.
func Following(s *scene.Scene, rows []int32, old []bool, directed bool) Flow {
	turned := make([]bool, len(s.Edges))
	for i, e := range s.Edges {
		turned[i] = old[i] && rows[e.Head] < rows[e.Tail]
	}
	if flow := naturalAfter(s, turned); directed && slices.Equal(flow.Returns, turned) {
		return flow
	}
	// A new node comes right after the neighbour that first reaches it.
	depth := make([]float64, len(rows))
	for v, row := range rows {
		depth[v] = float64(row)
	}
	s.Spread(func(v int32) bool { return rows[v] > 0 }, func(from, to int32) { depth[to] = depth[from] + 1/float64(len(rows)) })
	for i, e := range s.Edges {
		turned[i] = depth[e.Head] < depth[e.Tail]
	}
	return naturalAfter(s, turned)
}

// naturalAfter is Natural for the scene with some edges turned round.
func naturalAfter(s *scene.Scene, turned []bool) Flow {
	t := *s
	t.Edges = slices.Clone(s.Edges)
	for i, e := range t.Edges {
		if turned[i] {
			t.Edges[i].Tail, t.Edges[i].Head = e.Head, e.Tail
		}
	}
	flow := Natural(&t)
	for i := range turned {
		flow.Returns[i] = flow.Returns[i] != turned[i]
	}
	return flow
}

// keepRows holds nodes to their earlier rows, which may move apart or close up.
func keepRows(system *separation.System, s *scene.Scene, vars, earlier []int32) {
	rows := make([]int32, slices.Max(earlier)+1)
	for r := range rows {
		if rows[r] = system.Var(); r > 1 {
			system.Require(rows[r-1], rows[r], 1)
			system.Shorten(rows[r-1], rows[r], 1)
		}
	}
	for v, row := range earlier {
		if row > 0 && s.Was(int32(v)).Lost {
			system.Align(rows[row], vars[v], 0, looseCost)
		} else if row > 0 {
			system.Align(rows[row], vars[v], 0, keptCost)
		}
	}
}
