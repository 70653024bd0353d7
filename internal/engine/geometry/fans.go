package geometry

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A tip is one end of a link of the grid: 2*link+end.
type tip = int32

func (g *grid) linkOf(t tip) (*layers.Link, int) { return &g.Links[t/2], int(t % 2) }

func (g *grid) endOf(t tip) layers.End { return g.Links[t/2].Ends[t%2] }

func (g *grid) endLook(t tip) *scene.End { return &g.Edges[g.Links[t/2].Edge].Ends[t%2] }

func (g *grid) isHidden(t tip) bool { return g.Edges[g.Links[t/2].Edge].Invisible }

// isCut reports whether a tip's edge ends at a cluster round its node, and names no port.
func (g *grid) isCut(t tip) bool { return g.endLook(t).Cluster != none && g.endLook(t).Port == nil }

func (g *grid) isWalledOff(t tip) bool { return g.IsWalledOff(g.Scene, g.Edges[g.Links[t/2].Edge]) }

// steps is how many rows of nodes an edge goes down.
func (g *grid) steps(e scene.Edge) int32 { return g.nodeRow[g.Row(e.Head)] - g.nodeRow[g.Row(e.Tail)] }

// farNode returns the node at the other end of a tip's edge.
func (g *grid) farNode(t tip) int32 { return g.Edges[g.Links[t/2].Edge].Node(int(1 - t%2)) }

// fellows counts the tips on the side of the far node that a tip's edge reaches.
func (g *grid) fellows(f *fans, t tip) int {
	return len(f.Of(2*g.farNode(t) + 1 - sideOf(g.endOf(t))%2))
}

// isOrgChart reports whether the tips lead to the next row, each to a node that
// has no other edge on that side.
func (g *grid) isOrgChart(f *fans, tips []tip) bool {
	return !slices.ContainsFunc(tips, func(t tip) bool {
		steps := g.steps(g.Edges[g.Links[t/2].Edge])
		return max(steps, -steps) != 1 || g.fellows(f, t) > 1
	})
}

// bypasses reports whether a tip's edge is a long way to a node that has others.
func (g *grid) bypasses(f *fans, t tip) bool {
	e := g.Edges[g.Links[t/2].Edge]
	return max(g.steps(e), -g.steps(e)) > int32(max(1, e.MinLen)) && g.fellows(f, t) > 1
}

// fans holds the tips at the top and at the bottom of each node.
type fans struct {
	// Groups lists them by [sideOf], from left to right as their links lead.
	ints.Groups
	// focus holds, for each side, the two tips between which the node should be
	// centred. They may be the same, or none.
	focus [][2]tip
}

func sortFans(g *grid) *fans {
	f := &fans{focus: make([][2]tip, 2*len(g.Nodes))}
	f.Groups = ints.GroupBy(2*len(g.Links), len(f.focus), func(t tip) int32 {
		if end := g.endOf(t); g.isNode(end.Column) {
			return sideOf(end)
		}
		return none
	})
	rank := func(t tip) float64 {
		const portShare = 8
		l, end := g.linkOf(t)
		key, far := g.Key[l.Ends[end].Column], g.Key[l.Ends[1-end].Column]
		if !l.Descends() {
			return turnRank(key, far, l.Edge)
		}
		return float64(far) + g.portPlace(l, 1-end)/portShare
	}
	paths := newPathLengths(g)
	for side := range int32(len(f.focus)) {
		tips := f.Of(side)
		slices.SortStableFunc(tips, func(a, b tip) int {
			return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(g.Links[a/2].Order, g.Links[b/2].Order))
		})
		f.focus[side] = focusOf(g, f, tips, paths)
	}
	return f
}

// isCentredOn reports whether a tip alone is the focus of a fan.
func (f *fans) isCentredOn(side int32, t tip) bool { return f.focus[side] == [2]tip{t, t} }

// isCentredFork reports whether a fan has two tips, and its node lies between them.
func (f *fans) isCentredFork(side int32) bool {
	tips := f.Of(side)
	return len(tips) == 2 && f.focus[side] == [2]tip(tips)
}

// The parts of a tip's importance, of which the first counts most.
const (
	byUpright = iota
	byDescent
	byWeight
	byFlow
	byDirectness
	criteria
)

// importance orders the tips of a fan by their claim to the middle of the node.
func importance(g *grid, f *fans, t tip) [criteria]float64 {
	l, _ := g.linkOf(t)
	e := g.Edges[l.Edge]
	steps := g.steps(e)
	claims := [criteria]float64{byWeight: e.Weight}
	for i, claim := range [criteria]bool{
		byUpright: g.IsUpright(l.Edge), byDescent: steps != 0 && l.Descends(),
		byFlow: steps > 0 || !g.Directed, byDirectness: !g.bypasses(f, t),
	} {
		if claim {
			claims[i] = 1
		}
	}
	if e.Unconstrained {
		claims[byWeight] = 0
	} else if e.Weight > 1 && g.isWalledOff(t) {
		claims[byWeight] = 1 // as for a plain edge, since no weight can make it straight
	}
	// A node's own trunk stands for many edges.
	if far := g.endOf(t ^ 1); g.Columns[far.Column].Kind == layers.Fork && !far.Above || g.Columns[far.Column].Kind == layers.Merge && far.Above {
		claims[byDescent]++
	}
	return claims
}

// focusOf returns the medians of a fan's most important tips.
func focusOf(g *grid, f *fans, tips []tip, paths pathLengths) [2]tip {
	if len(tips) == 0 {
		return [2]tip{none, none}
	}
	if len(tips) == 1 {
		return [2]tip{tips[0], tips[0]}
	}
	var best []int
	var most [criteria]float64
	for i, t := range tips {
		claims := importance(g, f, t)
		switch order := slices.Compare(claims[:], most[:]); {
		case order > 0 || i == 0:
			best, most = append(best[:0], i), claims
		case order == 0:
			best = append(best, i)
		}
	}
	if len(best) == 2 && g.isWalledOff(tips[best[0]]) != g.isWalledOff(tips[best[1]]) {
		best = slices.DeleteFunc(best, func(i int) bool { return g.isWalledOff(tips[i]) })
	} else if len(best) == 2 {
		best = paths.mainOf(g, tips, best)
	}
	first, last := best[(len(best)-1)/2], best[len(best)/2]
	if g.Care == Rough {
		return [2]tip{tips[first], tips[first]}
	}
	// In a tree a parent with no middle child is centred on its whole comb.
	if paths == nil && first != last {
		first, last = best[0], best[len(best)-1]
	}
	if paths != nil && g.Edges[g.Links[tips[first]/2].Edge].Weight >= layers.Heavy && paths.beyond(g, tips[first])+paths.beyond(g, tips[last]) > 0 {
		// Of two heavy edges, one at least can be straight, unless both just end.
		// It is that with the longer path, or else the one nearer the middle of the fan.
		if cmp.Or(int(paths.beyond(g, tips[last])-paths.beyond(g, tips[first])), len(tips)-1-first-last) > 0 {
			first = last
		}
		last = first
	}
	// Edges between the same two nodes lie alike about their common axis.
	if far := g.farNode(tips[first]); far == g.farNode(tips[last]) {
		for first > 0 && g.farNode(tips[first-1]) == far {
			first--
		}
		for last+1 < len(tips) && g.farNode(tips[last+1]) == far {
			last++
		}
		first, last = (first+last)/2, (first+last+1)/2
	}
	return [2]tip{tips[first], tips[last]}
}

// pathLengths holds, for each node, the rows of its longest path up and down.
// It is nil for a tree, in which no branch is the main one.
type pathLengths [][2]int32

func (g *grid) isTree() bool { return len(g.Edges) < len(g.Nodes) }

func newPathLengths(g *grid) pathLengths {
	if g.isTree() || g.Care == Rough {
		return nil
	}
	lengths := make(pathLengths, len(g.Nodes))
	edges := ints.GroupBy(len(g.Edges), int(g.Rows), func(i int32) int32 {
		if e := g.Edges[i]; g.Row(e.Tail) < g.Row(e.Head) {
			return g.Row(e.Tail)
		}
		return none
	}).All()
	for _, i := range edges {
		e := g.Edges[i]
		lengths[e.Head][0] = max(lengths[e.Head][0], lengths[e.Tail][0]+1)
	}
	for _, i := range slices.Backward(edges) {
		e := g.Edges[i]
		lengths[e.Tail][1] = max(lengths[e.Tail][1], lengths[e.Head][1]+1)
	}
	return lengths
}

// beyond is how long the path goes on that a tip leads to.
func (p pathLengths) beyond(g *grid, t tip) int32 { return p[g.farNode(t)][sideOf(g.endOf(t))%2] }

// mainOf keeps of two branches one that goes on where the other just ends, or else both.
func (p pathLengths) mainOf(g *grid, tips []tip, two []int) []int {
	const goesOn = 2
	if p == nil || g.isHidden(tips[two[0]]) || g.isHidden(tips[two[1]]) {
		return two
	}
	a, b := p.beyond(g, tips[two[0]]), p.beyond(g, tips[two[1]])
	switch {
	case a >= goesOn && b == 0:
		return two[:1]
	case b >= goesOn && a == 0:
		return two[1:]
	}
	return two
}
