package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// inStacks tries drawings in which leaves, and low subtrees, hang in lists.
func (f *fitter) inStacks(t *trial) {
	const mostTried = 3
	if f.options.Merge == layout.MergeNever || t.scene.Balance != 0 || f.excess(t) == 1 {
		return
	}
	frame := t.frame()
	depth := func(v int32) float64 { return frame.In(t.Drawing.Nodes[v].Centre()).Y }
	found := f.stackings(t, newForest(frame.Turn(t.scene), depth))
	slices.SortStableFunc(found, func(a, b *stacking) int { return cmp.Compare(b.hope, a.hope) })
	found = slices.CompactFunc(found, func(a, b *stacking) bool { return slices.EqualFunc(a.blocks, b.blocks, sameSize) })
	for _, s := range found[:min(len(found), mostTried)] {
		if s.hope+s.toll < worth(f.best.Scale) {
			continue
		}
		if r := f.layOut(s.scene, s.keepDirections(f.options, depth)); r != nil {
			whole := s.expand(r)
			if !t.scene.Directed || f.options.Flow == layout.Off {
				whole.Notes = t.Notes // the others would speak of a flow
			}
			f.enter(&trial{Result: whole, form: t.form, scene: t.scene, toll: s.toll, unstacked: t})
		}
	}
}

// stackings returns those worth a look. More levels in lists make a drawing narrower and
// longer, and shorter lists do the reverse.
func (f *fitter) stackings(t *trial, trees *forest) (found []*stacking) {
	const shortest = 2
	rows := newOutline(t.scene, t.parts())
	levels, most := trees.limits()
	first, shorter := int32(1), func(longest int) int { return min(longest-1, (3*longest+3)/5) }
	if f.isLarge() {
		first, shorter = levels, func(longest int) int { return int(math.Sqrt(float64(longest))) }
	}
	for level, before := max(1, first), 0.0; level <= levels; level++ {
		best := 0.0
		for longest := most; longest >= shortest && f.ctx.Err() == nil; longest = shorter(longest) {
			c := chart{trees, level, longest}
			s := newStacking(t.scene, c, rows.rowOf)
			if s == nil {
				break
			}
			p := f.prospectOf(s.scene, s.outline(rows).sizes(s.scene))
			s.toll = t.toll + s.tollOf(c)
			s.hope = worth(p.scale()) - s.toll
			found, best = append(found, s), max(best, p.scale())
			if p.breadth < p.length {
				break
			}
		}
		if best == 1 || best < before {
			break
		}
		before = best
	}
	return found
}

func (st *stacking) tollOf(c chart) float64 {
	toll := tollStacks * float64(c.levels)
	if slices.ContainsFunc(st.blocks, func(b hung) bool { return b.twoSided }) {
		toll += tollTwoSides
	}
	if (scene.Frame{Toward: st.scene.Toward}).Sideways() {
		toll += tollAcross
	}
	return toll
}

func sameSize(a, b hung) bool { return a.bounds == b.bounds }

// limits returns the levels of the tallest brood, and the most children of one node.
func (f *forest) limits() (levels int32, most int) {
	for _, b := range f.broods {
		levels = max(levels, f.height[b.parent])
	}
	for _, children := range f.children {
		most = max(most, len(children))
	}
	return levels, most
}

// A stacking is a scene in which blocks stand for broods, each as one node with one edge.
type stacking struct {
	scene  *scene.Scene
	forest *forest
	blocks []hung
	// nodes and edges hold the whole scene's index of each. A block has those of its first child.
	nodes, edges []int32
	// turned lists the edges that point the other way than in the whole scene.
	turned     []int32
	toll, hope float64
}

// hung is a block with its node and edge in the stacking.
type hung struct {
	*block
	node, edge int32
}

// newStacking returns nil if the chart stacks nothing.
func newStacking(whole *scene.Scene, c chart, rowOf []int32) *stacking {
	st := &stacking{scene: new(*whole), forest: c.forest}
	gone, goneEdge := make([]bool, len(whole.Nodes)), make([]bool, len(whole.Edges))
	// Blocks in one row are equally long, so that they begin level.
	lengths := map[int32]float64{}
	for _, brood := range c.broods {
		b, first := c.brood(brood.children), brood.children[0]
		if !b.stacked {
			continue
		}
		for _, p := range b.nodes {
			gone[p.index], goneEdge[c.edgeOf[p.index]] = p.index != first, p.index != first
		}
		st.blocks, lengths[rowOf[first]] = append(st.blocks, hung{b, first, c.edgeOf[first]}), max(lengths[rowOf[first]], b.bounds.Max.Y)
	}
	if st.blocks == nil {
		return nil
	}
	nodeAt, edgeAt := st.keep(whole, gone, goneEdge)
	for i, b := range st.blocks {
		b.bounds.Max.Y = lengths[rowOf[b.node]]
		st.blocks[i].node, st.blocks[i].edge = nodeAt[b.node], edgeAt[b.edge]
		st.standIn(st.blocks[i], c.ties[b.node])
	}
	return st
}

// keep fills the scene with what is not gone, and returns the new indices.
func (st *stacking) keep(whole *scene.Scene, gone, goneEdge []bool) (nodeAt, edgeAt []int32) {
	s := st.scene
	s.Nodes, s.Edges, s.Ranks, s.Packing.SortValues = nil, nil, nil, nil
	nodeAt, edgeAt = ints.Nones(len(gone)), ints.Nones(len(goneEdge))
	for v, node := range whole.Nodes {
		if gone[v] {
			continue
		}
		nodeAt[v], s.Nodes, st.nodes = int32(len(s.Nodes)), append(s.Nodes, node), append(st.nodes, int32(v))
		if whole.Packing.SortValues != nil {
			s.Packing.SortValues = append(s.Packing.SortValues, whole.Packing.SortValues[v])
		}
	}
	for i, e := range whole.Edges {
		if !goneEdge[i] {
			e.Tail, e.Head = nodeAt[e.Tail], nodeAt[e.Head]
			edgeAt[i], s.Edges, st.edges = int32(len(s.Edges)), append(s.Edges, e), append(st.edges, int32(i))
		}
	}
	for _, set := range whole.Ranks {
		set.Nodes = slices.Clone(set.Nodes)
		for i, v := range set.Nodes {
			set.Nodes[i] = nodeAt[v]
		}
		s.Ranks = append(s.Ranks, set)
	}
	return nodeAt, edgeAt
}

// standIn makes a block's node as large as the block, with a port at its origin.
func (st *stacking) standIn(b hung, t tie) {
	s, frame := st.scene, scene.Frame{Toward: st.scene.Toward}
	outward := scene.Point{Y: -1}
	if !t.below {
		b.transform(func(p scene.Point) scene.Point { return scene.Point{X: p.X, Y: -p.Y} })
		outward.Y = 1
	}
	s.Nodes[b.node].Size, s.Nodes[b.node].NodeLook = frame.Size(b.bounds.Size()), &scene.NodeLook{Rigid: true, Fixed: true}
	origin := frame.Out(scene.Point{}.Sub(b.bounds.Centre()))
	look, end := *s.Edges[b.edge].EdgeLook, 0
	if t.outward {
		end = 1
	}
	look.Label = scene.Size{}
	look.Ends[end] = scene.End{Cluster: -1, Port: &scene.Port{Box: scene.Box{Min: origin, Max: origin}, Sides: sideToward(frame.Out(outward))}}
	s.Edges[b.edge].EdgeLook = &look
}

// keepDirections gives a scene without a flow that of the whole scene's drawing, or
// else a block might come to lie on the wrong side of its parent.
func (st *stacking) keepDirections(o layout.Options, depth func(v int32) float64) layout.Options {
	s := st.scene
	if s.Directed && o.Flow != layout.Off {
		return o
	}
	for i, e := range s.Edges {
		labelled := !e.Ends[0].Label.IsZero() || !e.Ends[1].Label.IsZero()
		if depth(st.nodes[e.Tail]) > depth(st.nodes[e.Head])+1 && !labelled && !s.Directed {
			look := *e.EdgeLook
			look.Ends[0], look.Ends[1] = look.Ends[1], look.Ends[0]
			s.Edges[i], st.turned = scene.Edge{Tail: e.Head, Head: e.Tail, EdgeLook: &look}, append(st.turned, int32(i))
		}
	}
	s.Directed, o.Flow = true, layout.Auto
	return o
}

func sideToward(step scene.Point) scene.Side {
	switch {
	case math.Abs(step.X) > math.Abs(step.Y) && step.X < 0:
		return scene.Left
	case math.Abs(step.X) > math.Abs(step.Y):
		return scene.Right
	case step.Y < 0:
		return scene.Top
	}
	return scene.Bottom
}

// outline returns that of the stacking, given the whole scene's. Blocks are not loose.
func (st *stacking) outline(whole outline) outline {
	o := outline{partOf: whole.partOf, looseness: slices.Clone(whole.looseness)}
	for _, v := range st.nodes {
		o.rowOf = append(o.rowOf, whole.rowOf[v])
	}
	for _, b := range st.blocks {
		o.looseness[o.partOf[o.rowOf[b.node]]] = scene.Size{W: 1, H: 1}
	}
	return o
}

// expand turns a drawing of the stacking into one of the whole scene.
func (st *stacking) expand(r *layout.Result) layout.Result {
	frame := scene.Frame{Toward: st.scene.Toward}
	small := turnedIn(frame, r.Drawing)
	d := &scene.Drawing{
		Nodes: make([]scene.Box, len(st.forest.Nodes)), Routes: make([]scene.Route, len(st.forest.Edges)),
		Points: small.Points, Clusters: small.Clusters, Labels: small.Labels, Rounded: r.Drawing.Rounded,
	}
	for v, own := range st.nodes {
		d.Nodes[own] = small.Nodes[v]
	}
	for e, own := range st.edges {
		d.Routes[own] = small.Routes[e]
	}
	for _, e := range st.turned {
		slices.Reverse(d.Route(st.edges[e]))
	}
	for i, l := range d.Labels {
		switch l.Kind {
		case scene.ClusterLabel:
		case scene.NodeXLabel:
			d.Labels[i].Owner = st.nodes[l.Owner]
		default:
			d.Labels[i].Owner = st.edges[l.Owner]
		}
	}
	for _, b := range st.blocks {
		st.unfold(d, b)
	}
	frame.TurnBack(d)
	whole := *r
	whole.Drawing, whole.Conflicts = d, slices.Clone(r.Conflicts)
	for i, c := range r.Conflicts {
		whole.Conflicts[i].Edge = st.edges[c.Edge]
	}
	return whole
}

// unfold draws a block at the end of its edge.
func (st *stacking) unfold(d *scene.Drawing, b hung) {
	trees := st.forest
	stem := slices.Clone(d.Route(st.edges[b.edge]))
	if trees.ties[st.nodes[b.node]].outward {
		slices.Reverse(stem)
	}
	b.transform(stem[0].Add)
	for _, p := range b.nodes {
		d.Nodes[p.index] = p.box
	}
	for _, p := range b.labels {
		d.Labels = append(d.Labels, scene.Label{Kind: scene.EdgeLabel, Owner: p.index, Box: p.box})
	}
	for i, s := range slices.Concat(b.open, b.routes) {
		e, route := trees.edgeOf[s.child], s.points
		if i < len(b.open) {
			route = append(route, stem...)
		}
		route = corners(route)
		meet(d, trees.Scene, s.child, &route[0], route[1])
		if last := len(route) - 1; i >= len(b.open) {
			meet(d, trees.Scene, trees.Edges[e].Tail+trees.Edges[e].Head-s.child, &route[last], route[last-1])
		}
		if trees.ties[s.child].outward {
			slices.Reverse(route)
		}
		d.SetRoute(e, route...)
	}
}

// meet moves the tip of a route from the box of node v to its outline.
func meet(d *scene.Drawing, s *scene.Scene, v int32, tip *scene.Point, next scene.Point) {
	side, at := sideToward(next.Sub(*tip)), tip.X
	if side == scene.Left || side == scene.Right {
		at = tip.Y
	}
	*tip = s.Nodes[v].Meet(d.Nodes[v], side, at)
}
