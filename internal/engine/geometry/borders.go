package geometry

import "github.com/dot2seg/dot2seg/internal/engine/layers"

// aloneAtBorders returns the tips at which a chain meets a cluster: the edge ends on its
// top or bottom, and has that and the side of its other end to itself.
func (g *grid) aloneAtBorders(f *fans) (tips []tip) {
	if len(g.Clusters) == 0 || g.Care != Fine { // only that takes the mean of two leans
		return nil
	}
	// passing counts the edges that meet each cluster from above and from below.
	passing := make([][2]int, len(g.Clusters))
	for _, e := range g.Edges {
		for end := range 2 {
			own, other := e.Node(end), e.Node(1-end)
			for c := g.Nodes[own].Cluster; c != none && !g.Holds(c, g.Nodes[other].Cluster); c = g.Clusters[c].Parent {
				if g.Row(other) <= g.Row(own) {
					passing[c][up]++
				}
				if g.Row(other) >= g.Row(own) {
					passing[c][down]++
				}
			}
		}
	}
	for t := range int32(2 * len(g.Links)) {
		if v := g.endOf(t).Column; !g.isNode(v) || g.bar[v] || g.isHidden(t) || !g.isCut(t) || g.fellows(f, t) > 1 {
			continue
		}
		c := g.endLook(t).Cluster
		border, far := g.Columns[layers.LeftBorder(g.Scene, c)], g.Columns[g.endOf(t^1).Column]
		if far.Last < border.First && passing[c][up] == 1 || far.First > border.Last && passing[c][down] == 1 {
			tips = append(tips, t)
		}
	}
	return tips
}

// centreOnBorders ties the pins of those tips to their cluster, and not to their node. Each
// lean of [program.solve] puts them equally far inside one border, so their mean is the middle.
func (v *variables) centreOnBorders() {
	for _, t := range v.atBorders {
		pin, border := v.program.pins.of[t], layers.LeftBorder(v.Scene, v.endLook(t).Cluster)
		if !v.program.pins.all[pin].cut {
			continue
		}
		inset := v.Clusters[v.endLook(t).Cluster].Margin + v.program.pins.size[v.endOf(t).Column].W/2
		at, x := v.sides[border+int32(v.lean)][left].plus(-outward[v.lean]*inset), v.fresh()
		v.system.Tether(at.variable, x.variable, at.offset, at.offset)
		v.pins[pin], v.ideal[pin] = x, x
	}
}
