package layers

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Heavy is the weight from which an edge is meant to be straight.
const Heavy = 10

// uprights picks the edges that the author wants in a straight column, at most
// one above and one below each node: an edge within a group, the heaviest of
// heavy ones, or a lone short invisible edge between visible nodes. It may return nil.
func (d *Diagram) uprights(s *scene.Scene) []bool {
	sides := func(i int) [2]int32 { return d.sidesOf(s.Edges[i]) }
	// Of two equally heavy edges at a node the shorter wins, and of more the middle one.
	type fan struct {
		side   int32
		weight float64
	}
	equals := map[fan]int{}
	for i, e := range s.Edges {
		if e.Weight >= Heavy && d.ranksApart(e) && !d.IsWalledOff(s, e) {
			for _, side := range sides(i) {
				equals[fan{side, e.Weight}]++
			}
		}
	}
	// claim says how much an edge wants it. Of equal claims at one node
	// none wins here: the middle one will, once they are in order.
	claim := func(i int) float64 {
		const grouped, tieBreak = 1e10, 1e-6
		e := s.Edges[i]
		wanted := e.Weight >= Heavy || e.Invisible
		if !wanted && s.Nodes[e.Tail].Group == 0 {
			return 0
		}
		tail, head := s.Nodes[e.Tail], s.Nodes[e.Head]
		span := float64(d.Row(e.Head) - d.Row(e.Tail))
		switch {
		case !d.ranksApart(e) || d.IsWalledOff(s, e):
			return 0
		case s.WithinGroup(e):
			return grouped - 2*max(span, 0.5-span) - float64(i)/float64(len(s.Edges))
		case e.Weight >= Heavy && max(equals[fan{sides(i)[0], e.Weight}], equals[fan{sides(i)[1], e.Weight}]) > 2:
			return e.Weight
		case e.Weight >= Heavy:
			return e.Weight - tieBreak*max(span, -span)
		case e.Invisible && !tail.Invisible && !head.Invisible && e.Weight > 0 && max(span, -span) <= float64(max(1, e.MinLen)):
			return e.Weight
		}
		return 0
	}
	var candidates []int
	for i := range s.Edges {
		if claim(i) > 0 {
			candidates = append(candidates, i)
		}
	}
	if candidates == nil {
		return nil
	}
	slices.SortStableFunc(candidates, func(a, b int) int { return cmp.Compare(claim(b), claim(a)) })
	upright, taken := make([]bool, len(s.Edges)), make([]bool, 2*len(s.Nodes))
	for from, to := 0, 0; from < len(candidates); from = to {
		rivals := map[int32]int{}
		for ; to < len(candidates) && claim(candidates[to]) == claim(candidates[from]); to++ {
			for _, side := range sides(candidates[to]) {
				rivals[side]++
			}
		}
		for _, i := range candidates[from:to] {
			if both := sides(i); rivals[both[0]]+rivals[both[1]] == 2 && !taken[both[0]] && !taken[both[1]] {
				upright[i], taken[both[0]], taken[both[1]] = true, true, true
			}
		}
		// A side where claims tie is kept for one of them, and not left to a lesser one.
		for side, count := range rivals {
			taken[side] = taken[side] || count > 1
		}
	}
	return upright
}

// sidesOf returns the sides that an edge meets at its tail and its head: twice
// the node, and one more for its bottom.
func (d *Diagram) sidesOf(e scene.Edge) [2]int32 {
	if d.Row(e.Tail) < d.Row(e.Head) {
		return [2]int32{2*e.Tail + 1, 2 * e.Head}
	}
	return [2]int32{2 * e.Tail, 2*e.Head + 1}
}

// ranksApart reports whether an edge holds its ends in different rows.
func (d *Diagram) ranksApart(e scene.Edge) bool {
	return !e.Unconstrained && d.Row(e.Tail) != d.Row(e.Head)
}

// IsWalledOff reports whether one end of an edge lies beside a cluster that
// holds the other, so that the two cannot be in line.
func (d *Diagram) IsWalledOff(s *scene.Scene, e scene.Edge) bool {
	for end := range 2 {
		far := e.Node(1 - end)
		for c := s.Nodes[e.Node(end)].Cluster; c != None && !s.Holds(c, s.Nodes[far].Cluster); c = s.Clusters[c].Parent {
			if d.Columns[LeftBorder(s, c)].Covers(d.Row(far), d.Row(far)) {
				return true
			}
		}
	}
	return false
}
