package fit

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Distances within a block, in points.
const (
	listGap   = 10 // between the entries of a list
	branch    = 14 // from a trunk or a track to an arrowhead
	indent    = 14 // from a box's left side to the trunk of its list
	columnGap = 18 // between neighbours under one track
	air       = 3  // between a label and its line
)

// A block is some trees, drawn downward as an org chart. The open routes lead from their
// roots to the origin, where they go on as one line.
type block struct {
	nodes  []placed
	labels []placed
	// routes run from the child to the parent.
	routes, open []strand
	bounds       scene.Box
	// stacked is set if there is a list in it, and twoSided if one has entries on both
	// sides of its trunk. listed is set if the block is just a list with one side.
	stacked, twoSided, listed bool
}

// placed is the box of a node, or of an edge's label.
type placed struct {
	index int32
	box   scene.Box
}

// A strand is the route of the edge by which a child hangs.
type strand struct {
	child  int32
	points []scene.Point
}

// transform moves or mirrors a block.
func (b *block) transform(to func(scene.Point) scene.Point) {
	for _, boxes := range [2][]placed{b.nodes, b.labels} {
		for i, p := range boxes {
			boxes[i].box = scene.Span(to(p.box.Min), to(p.box.Max))
		}
	}
	for _, strands := range [2][]strand{b.routes, b.open} {
		for _, s := range strands {
			for i, p := range s.points {
				s.points[i] = to(p)
			}
		}
	}
	b.bounds = scene.Span(to(b.bounds.Min), to(b.bounds.Max))
}

// take adds another block, with its origin at a point from which its open routes go on by way.
func (b *block) take(other *block, at scene.Point, way ...scene.Point) {
	other.transform(at.Add)
	for _, s := range other.open {
		b.open = append(b.open, strand{s.child, append(s.points, way...)})
	}
	b.nodes, b.labels, b.routes = append(b.nodes, other.nodes...), append(b.labels, other.labels...), append(b.routes, other.routes...)
	b.bounds, b.stacked, b.twoSided = b.bounds.Union(other.bounds), b.stacked || other.stacked, b.twoSided || other.twoSided
}

// A chart draws the trees of a forest by one policy.
type chart struct {
	*forest
	// levels is how many levels of each tree, from its leaves up, go in lists.
	levels int32
	// longest is the most entries for one column of a list.
	longest int
}

// arrow returns the length of the arrowhead on a child's edge, at the child or at its parent.
func (c chart) arrow(child int32, atChild bool) float64 {
	ends := c.Edges[c.edgeOf[child]].Ends
	if c.ties[child].outward == atChild {
		return math.Ceil(ends[1].Arrow.H)
	}
	return math.Ceil(ends[0].Arrow.H)
}

// tree draws a node with its descendants. Its origin is the node's centre.
func (c chart) tree(v int32, inList bool) *block {
	node := c.Nodes[v]
	box := node.Size.Around(scene.Point{})
	b := &block{nodes: []placed{{v, box}}, bounds: box}
	children := c.children[v]
	if len(children) == 0 {
		return b
	}
	var below *block
	if inList {
		below = c.list(children, 1)
	} else {
		below = c.brood(children)
	}
	start := scene.Point{Y: box.Max.Y}
	switch {
	case !below.listed || node.Diamond:
	case node.Outline == nil:
		start.X = min(0, box.Min.X+indent)
	default:
		start.X = math.Round(box.Min.X / 2)
	}
	stem := c.arrow(children[0], false) + listGap
	b.take(below, start.Add(scene.Point{Y: stem}), start)
	b.routes, b.open = append(b.routes, b.open...), nil
	return b
}

// brood draws siblings side by side, with those that are low enough in lists.
func (c chart) brood(children []int32) *block {
	var blocks []*block
	isHigh := func(v int32) bool { return c.height[v] >= c.levels }
	for len(children) > 0 {
		low := slices.IndexFunc(children, isHigh)
		if low < 0 {
			low = len(children)
		}
		if low < 2 {
			blocks, children = append(blocks, c.fromAbove(children[0])), children[1:]
			continue
		}
		blocks, children = append(blocks, c.lists(children[:low])...), children[low:]
	}
	return c.comb(blocks)
}

// lists shares entries among as many columns as they need, two to a trunk.
func (c chart) lists(entries []int32) (lists []*block) {
	if len(entries) <= c.longest {
		return []*block{c.list(entries, 1)}
	}
	rows := (len(entries) + 1) / 2
	trunks := (rows + c.longest - 1) / c.longest
	for some := range slices.Chunk(entries, 2*((rows+trunks-1)/trunks)) {
		lists = append(lists, c.list(some, 2))
	}
	return lists
}

// list hangs trees from one or both sides of a trunk, to be read row by row.
func (c chart) list(entries []int32, sides int) *block {
	b := &block{stacked: len(entries) > 1, twoSided: sides == 2, listed: sides == 1}
	top := 0.0
	for row := range slices.Chunk(entries, sides) {
		var blocks []*block
		y := top + listGap
		for i, v := range row {
			entry := c.fromLeft(v)
			if i < sides-1 {
				entry.transform(func(p scene.Point) scene.Point { return scene.Point{X: -p.X, Y: p.Y} })
			}
			blocks, y = append(blocks, entry), max(y, top-entry.bounds.Min.Y)
		}
		for _, entry := range blocks {
			b.take(entry, scene.Point{Y: y}, scene.Point{})
		}
		if top = b.bounds.Max.Y + listGap; slices.ContainsFunc(row, func(v int32) bool { return c.height[v] > 0 }) {
			top += listGap
		}
	}
	return b
}

// comb sets blocks side by side under one track.
func (c chart) comb(blocks []*block) *block {
	if len(blocks) == 1 {
		return blocks[0]
	}
	xs := make([]float64, len(blocks))
	for i := 1; i < len(blocks); i++ {
		xs[i] = xs[i-1] + math.Ceil(blocks[i-1].bounds.Max.X+max(c.NodeSep, columnGap)-blocks[i].bounds.Min.X)
	}
	// The stem goes straight on to a block that is nearly under it.
	middle := math.Round(xs[len(xs)-1] / 2)
	if i := slices.IndexFunc(xs, func(x float64) bool { return math.Abs(x-middle) < 2*branch }); i >= 0 {
		middle = xs[i]
	}
	b := &block{}
	for i, one := range blocks {
		// A list's first entry is level with the nodes beside it.
		at := scene.Point{X: xs[i] - middle}
		if child := one.open[0].child; len(one.open) > 1 || one.listed {
			at.Y = branch + c.arrow(child, true)
		}
		b.take(one, at, scene.Point{X: at.X}, scene.Point{})
	}
	return b
}

// fromAbove draws a tree whose edge comes straight down to it from the origin.
func (c chart) fromAbove(v int32) *block {
	b, label := c.tree(v, false), c.Edges[c.edgeOf[v]].Label
	top := b.nodes[0].box.Min.Y
	origin := scene.Point{Y: top - c.arrow(v, true) - branch - label.H}
	b.enter(v, scene.Point{Y: top}, origin, c.edgeOf[v], label.At(origin.Add(scene.Point{X: air, Y: branch - air})))
	return b
}

// fromLeft draws a tree whose edge comes to it from the origin, on its left.
func (c chart) fromLeft(v int32) *block {
	b, label := c.tree(v, true), c.Edges[c.edgeOf[v]].Label
	left := b.nodes[0].box.Min.X
	origin := scene.Point{X: min(left-max(listGap, c.arrow(v, true))-label.W, b.bounds.Min.X) - branch}
	b.enter(v, scene.Point{X: left}, origin, c.edgeOf[v], label.At(origin.Add(scene.Point{X: branch - air, Y: -label.H - air})))
	return b
}

// enter opens the route from a tree's root to a point, which becomes the origin.
func (b *block) enter(root int32, tip, origin scene.Point, edge int32, label scene.Box) {
	b.open, b.bounds = []strand{{root, []scene.Point{tip, origin}}}, b.bounds.Union(scene.Box{Min: origin, Max: origin})
	if !label.Size().IsZero() {
		b.labels, b.bounds = append(b.labels, placed{edge, label}), b.bounds.Union(label)
	}
	b.transform(func(p scene.Point) scene.Point { return p.Sub(origin) })
}
