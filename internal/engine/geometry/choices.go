package geometry

import (
	"iter"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// chooser decides which tips share a pin, and which go round to a flank.
type chooser struct {
	*grid
	fans *fans
	choices
	// sketch is a first placement that shows where the links lead. It may be nil.
	sketch *placement
	stems  int32
	// entering counts, by fan and cluster, the edges that lead into a cluster at which some end.
	entering map[[2]int32]int
	// leanings is filled by [chooser.leaning].
	leanings []int32
}

// choose returns the choices that suit a sketch, or with nil those that can be
// made without one.
func choose(g *grid, f *fans, sketch *placement) choices {
	c := chooser{grid: g, fans: f, sketch: sketch}
	c.choices = choices{make([]int32, 2*len(g.Links)), make([]layers.Approach, 2*len(g.Links))}
	c.countEntering()
	for side := range int32(2 * len(g.Nodes)) {
		c.obeyPorts(side)
	}
	if sketch != nil {
		for v := range int32(len(g.Nodes)) {
			c.useFlanks(v, c.prefersFlank)
		}
	}
	if g.Sharing != ShareNever {
		c.makeCombs()
	}
	for v := range int32(len(g.Nodes)) {
		if sketch != nil || g.Care == Rough {
			c.useFlanks(v, c.isCrowdedOut)
		}
	}
	return c.choices
}

// obeyPorts sends each tip the way to its port, and joins those that name one
// point, or that are to share a stem in any case.
func (c *chooser) obeyPorts(side int32) {
	type key struct {
		approach    layers.Approach
		port        scene.Box
		same, class int32
	}
	var stems map[key]int32
	for _, t := range c.fans.Of(side) {
		end := c.endLook(t)
		if c.isHidden(t) {
			continue
		}
		first, last := layers.Approaches(end.Port, side%2 == 1)
		c.approach[t] = first
		if first != last && c.leansRight(t) {
			c.approach[t] = last
		}
		k := key{approach: c.approach[t], same: end.Same}
		switch _, labelled := c.pinLabel(t); {
		case end.Port.IsPoint():
			k.port, k.same = end.Port.Box, none
		case end.Cluster != none, comesFromBorderBeside(c.Scene, &c.Diagram, c.Edges[c.Links[t/2].Edge], int(t%2)):
			continue
		case end.Same != 0:
		case c.Sharing == ShareAlways && !labelled:
			k.class = c.class(t)
		default:
			continue
		}
		if end.Port != nil {
			k.port = end.Port.Box
		}
		if stems == nil {
			stems = map[key]int32{}
		}
		if stems[k] == 0 {
			c.stems++
			stems[k] = c.stems
		}
		c.stem[t] = stems[k]
	}
}

// leansRight reports whether a tip had better go round the right of its node.
func (c *chooser) leansRight(t tip) bool {
	v := c.endOf(t).Column
	if b := &c.bodies[v]; b.isBare(left) != b.isBare(right) {
		return b.isBare(right)
	}
	// One flank for both ends, or the edge would cut between the nodes.
	both, leaning := c.circlesBoth(t/2), c.leaning(t)
	if both {
		leaning += c.leaning(t ^ 1)
	}
	if leaning != 0 {
		return leaning > 0
	}
	if upper := t/2*2 + int32(c.Links[t/2].Upper()); both {
		tips := c.fans.Of(sideOf(c.endOf(upper)))
		return c.farNode(tips[len(tips)-1]) == c.farNode(upper)
	}
	if c.sketch != nil {
		return c.sketch.tipX(t^1) >= c.sketch.centre(v)
	}
	return c.Key[c.endOf(t^1).Column] > c.Key[v]
}

// leaning is how many more of its node's facing links a tip would cross round the
// left than round the right. Those that lead to its own far column can give way.
func (c *chooser) leaning(t tip) int32 {
	if c.leanings != nil {
		return c.leanings[t]
	}
	c.leanings = make([]int32, 2*len(c.Links))
	for side := range int32(2 * len(c.Nodes)) {
		add := func(tips iter.Seq2[int, tip], sign int32) {
			// passed counts the facing links to earlier columns, and abreast those to this one.
			var passed, abreast int32
			column := int32(none)
			for _, t := range tips {
				if far := c.endOf(t ^ 1).Column; far != column {
					column, passed, abreast = far, passed+abreast, 0
				}
				c.leanings[t] += sign * passed
				if first, _ := layers.Approaches(c.endLook(t).Port, side%2 == 1); first == layers.Facing && !c.isHidden(t) {
					abreast++
				}
			}
		}
		add(slices.All(c.fans.Of(side)), 1)
		add(slices.Backward(c.fans.Of(side)), -1)
	}
	return c.leanings[t]
}

// circlesBoth reports whether a link may go round either flank of both its nodes,
// of which one lies over the other.
func (c *chooser) circlesBoth(link int32) bool {
	ends := c.Links[link].Ends
	for i, end := range ends {
		if first, last := layers.Approaches(c.endLook(2*link+int32(i)).Port, end.Above); !c.isNode(end.Column) || first == last {
			return false
		}
	}
	a, b := ends[0].Column, ends[1].Column
	return c.Links[link].Descends() && (c.sketch == nil || abs(c.sketch.centre(a)-c.sketch.centre(b)) < (c.Nodes[a].Size.W+c.Nodes[b].Size.W)/2)
}
