package geometry

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
)

// class is equal for the tips that may share a stem unasked.
func (c *chooser) class(t tip) int32 {
	l, end := c.linkOf(t)
	e := c.Edges[l.Edge]
	if _, labelled := c.pinLabel(t); labelled || !l.Descends() || c.steps(e) == 0 || e.Ends[end].Cluster != none {
		return -1 - t
	}
	// An edge that ends at a cluster would vanish in another that goes on into it.
	if !e.MayShare(end) || c.entering[[2]int32{sideOf(c.endOf(t)), e.Ends[1-end].Cluster}] > 1 {
		return -1 - t
	}
	if !c.Directed && e.Ends[0].Arrow == e.Ends[1].Arrow {
		end = 0
	}
	// Parallel edges may share a stem at one end, since the other still shows them all.
	side, far := sideOf(c.endOf(t)), &e.Ends[1-t%2]
	sharedThere := far.Port.IsPoint() || far.Same != 0 || side%2 == down && c.isOverrun(2*c.farNode(t)+up)
	if c.isOverrun(side) && !sharedThere {
		return 2*(int32(len(c.Edges))+e.Pen) + int32(end)
	}
	return 2*c.classes()[l.Edge] + int32(end)
}

// isOverrun reports whether a fan has more tips than its side and the flanks could hold.
func (c *chooser) isOverrun(side int32) bool {
	size := c.Nodes[side/2].Size
	return !c.bar[side/2] && float64(len(c.fans.Of(side)))*wirePitch > size.W+2*size.H
}

func (c *chooser) countEntering() {
	if !slices.Contains(c.endsEdge, true) {
		return
	}
	c.entering = map[[2]int32]int{}
	for _, t := range c.fans.All() {
		for cluster := c.Nodes[c.farNode(t)].Cluster; cluster != none; cluster = c.Clusters[cluster].Parent {
			if c.endsEdge[cluster] {
				c.entering[[2]int32{sideOf(c.endOf(t)), cluster}]++
			}
		}
	}
}

// run is neighbouring tips of one fan that could share a stem.
type run struct {
	tips []tip
	// tight is set if the node's side has no room for them all, or they end at its centre.
	tight bool
}

// makeCombs joins the runs that would bend, the longest first. A link that is
// in a comb at one end stays out of one at the other, if there is room for it:
// forks and merges that chain are hard to follow.
func (c *chooser) makeCombs() {
	var runs []run
	for side := range int32(2 * len(c.Nodes)) {
		if !c.bar[side/2] && len(c.fans.Of(side)) > 1 {
			runs = append(runs, c.runsOf(side)...)
		}
	}
	slices.SortStableFunc(runs, func(a, b run) int { return cmp.Compare(len(b.tips), len(a.tips)) })
	combed := make([]bool, len(c.Edges))
	// The forks of a chart look alike: if one has to be a comb, all are.
	allCombs := slices.ContainsFunc(runs, func(r run) bool { return c.isOrgChart(c.fans, r.tips) && !c.liesOver(r.tips) })
	for _, r := range runs {
		for from, to := 0, 0; from < len(r.tips); from, to = to+1, to+1 {
			for to < len(r.tips) && (r.tight || !c.staysApart(r.tips[to], combed)) {
				to++
			}
			if part := r.tips[from:to]; len(part) > 1 && (r.tight || c.wouldBend(part, allCombs && c.isOrgChart(c.fans, part))) {
				c.stems++
				for _, t := range part {
					c.stem[t], combed[c.Links[t/2].Edge] = c.stems, true
				}
			}
		}
	}
}

// staysApart reports whether a tip had better have a pin of its own. A fork is
// easy to follow; a merge only if nothing else happens to its edges.
func (c *chooser) staysApart(t tip, combed []bool) bool {
	edge := c.Links[t/2].Edge
	e := c.Edges[edge]
	if combed[edge] || c.approach[t] != layers.Facing && c.endLook(t).Port == nil {
		return true
	}
	isMerge := !c.endOf(t).Above && !hasAxes(c.Nodes[c.endOf(t).Column])
	return isMerge && (e.Labelled() || c.fellows(c.fans, t) > 1 && c.Care != Rough)
}

func (c *chooser) runsOf(side int32) (runs []run) {
	v, need := side/2, -float64(wirePitch)
	var previous tip = none
	for _, t := range c.fans.Of(side) {
		if c.isHidden(t) {
			continue
		}
		l, end := c.linkOf(t)
		if c.approach[t] == layers.Facing {
			need += lineWidth(c.Edges[l.Edge].EdgeLook, end)
		}
		switch {
		case c.stem[t] != 0:
			previous = none
			continue
		case previous == none || c.class(t) != c.class(previous) || c.approach[t] != c.approach[previous] ||
			c.endLook(t).Unclipped != c.endLook(previous).Unclipped || !samePort(c.endLook(t).Port, c.endLook(previous).Port):
			runs = append(runs, run{})
		}
		runs[len(runs)-1].tips, previous = append(runs[len(runs)-1].tips, t), t
	}
	for i, r := range runs {
		t := r.tips[0]
		low, high := c.stretchOn(v, c.Nodes[v].Size, c.endLook(t).Port, c.approach[t].Side(side%2 == 1))
		runs[i].tight = c.Sharing == ShareNeighbours || c.endLook(t).Unclipped || float64(len(r.tips)-1)*wirePitch > high-low || c.endLook(t).Port == nil && need > high-low
	}
	return slices.DeleteFunc(runs, func(r run) bool { return len(r.tips) < 2 })
}

// wouldBend reports whether a comb is the tidier picture for some tips, because
// enough of their links miss their node or for the sake of its likes.
func (c *chooser) wouldBend(tips []tip, likeOthers bool) bool {
	v := c.endOf(tips[0]).Column
	if c.sketch == nil {
		return c.Care == Rough
	}
	if c.fans.isBalanced(c.sketch, sideOf(c.endOf(tips[0]))) && c.sketch.miss(tips[0]/2)+c.sketch.miss(tips[1]/2) > 0 {
		return true
	}
	bent := 0
	for _, t := range tips {
		if c.approach[t] != layers.Facing || c.sketch.miss(t/2) > leastJog {
			bent++
		}
	}
	return bent >= 2 || likeOthers || hasAxes(c.Nodes[v])
}

// liesOver reports whether a node reaches over the middles of all that some of its tips lead to.
func (c *chooser) liesOver(tips []tip) bool {
	v := c.endOf(tips[0]).Column
	return c.sketch != nil && !slices.ContainsFunc(tips, func(t tip) bool {
		return abs(c.sketch.centre(c.farNode(t))-c.sketch.centre(v)) > c.reach(v, c.Nodes[v].Size.W)
	})
}
