package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

const (
	// mostRouted is the most edges that are routed between tiers. More would be a maze.
	mostRouted = 60
	// deepestTiers is how far into nested clusters tiers are made.
	deepestTiers = 6
)

// inTiers tries a drawing in which clusters and nodes that lay side by side are broken into
// tiers, as words are into lines. Each keeps its own drawing, and the router joins them.
func (f *fitter) inTiers(t *trial) {
	excess := f.excess(t)
	if excess == 1 || f.isLarge() || bindsEnds(t.scene) {
		return
	}
	turned := t.frame().Turn(t.scene)
	var best *sheet
	for _, share := range [...]float64{1.5, 1.2, 1, 0.8} {
		limit := share * breadth(t.parts()) / excess
		var parts []recut
		for _, p := range t.parts() {
			parts = append(parts, tiered(turned, p, limit))
		}
		width := f.page.W * share / (excess * t.scale)
		if s := f.setOut(t, turned, parts, width); s.toll > 0 && len(s.far) <= mostRouted {
			f.foresee(s)
			best = f.better(best, s)
		}
	}
	f.offer(best)
}

// A tierer breaks a part of a turned scene into tiers no broader than limit.
type tierer struct {
	*scene.Scene
	limit float64
	level [][]int32
	// far lists the edges between what has been moved apart, and broken counts the breaks.
	far    []int32
	broken int
}

// tiered returns the part as it was if it needs no break, or a hint forbids one.
func tiered(s *scene.Scene, p *piece, limit float64) recut {
	if p.Bounds().Size().W <= limit {
		return recut{piece: p}
	}
	t := tierer{Scene: s, limit: limit, level: levelSets(s)}
	arranged := t.arrange(p, -1, 0)
	hinted := func(e int32) bool {
		edge := s.Edges[e]
		return s.Nodes[edge.Tail].OrderOut || s.Nodes[edge.Head].OrderIn || s.WithinGroup(edge) || edge.Invisible
	}
	if t.broken == 0 || slices.ContainsFunc(t.far, hinted) {
		return recut{piece: p}
	}
	return recut{arranged, tollTiers + tollRouted*math.Sqrt(float64(len(t.far))), t.far}
}

// A unit is a node or a cluster that lies directly in another.
type unit struct {
	// index is the node's, or the cluster's after those of all nodes.
	index int32
	box   scene.Box
}

// arrange sets out the contents of a cluster, or for -1 a whole part.
func (t *tierer) arrange(p *piece, cluster int32, depth int) *piece {
	var bands [][]int32
	groupOf, count := map[int32]int32{}, int32(0)
	for _, band := range runs(t.units(p, cluster), func(u unit) span { return span{u.box.Min.Y, u.box.Max.Y} }) {
		bands = append(bands, nil)
		for _, group := range runs(t.withRanksJoined(band, cluster), func(u unit) span { return span{u.box.Min.X, u.box.Max.X} }) {
			for _, u := range group {
				groupOf[u.index] = count
			}
			bands[len(bands)-1] = append(bands[len(bands)-1], count)
			count++
		}
	}
	groups, far := p.split(t.Scene, int(count), func(index int32) int32 { return groupOf[t.unitOf(index, cluster)] })
	t.far = append(t.far, far...)
	for i, g := range groups {
		groups[i] = t.narrowed(g, cluster, depth)
	}
	all := &piece{}
	gap, y := t.gaps(len(far)), 0.0
	for _, band := range bands {
		var boxes []scene.Box
		for _, g := range band {
			boxes = append(boxes, groups[g].bounds(t.Scene))
		}
		ends := lineEnds(boxes, gap.W, t.limit)
		t.broken += len(ends) - 1
		for i, start := 0, 0; i < len(ends); i, start = i+1, ends[i] {
			size := lineSize(boxes[start:ends[i]], gap.W)
			x := -size.W / 2
			for k := start; k < ends[i]; k++ {
				all.add(groups[band[k]], whole(scene.Point{X: x, Y: y}.Sub(boxes[k].Min)))
				x += boxes[k].Size().W + gap.W
			}
			y += size.H + gap.H
		}
	}
	return all
}

// gaps returns the room between neighbours and between tiers, for so many edges to route.
func (t *tierer) gaps(edges int) scene.Size {
	const least, channel, perLine, mostLines = 16, 30, 8, 5
	if len(t.far) == 0 {
		return scene.Size{W: max(least, t.NodeSep), H: max(least, t.NodeSep)}
	}
	var label scene.Size
	for _, e := range t.far {
		label = label.Max(t.Edges[e].Label)
	}
	lines := perLine * min(mostLines, math.Floor(math.Sqrt(float64(edges))))
	return scene.Size{W: max(t.NodeSep, channel), H: max(t.RankSep, channel+lines) + label.H}
}

// units lists those of a piece that lie directly in a cluster.
func (t *tierer) units(p *piece, cluster int32) (units []unit) {
	for i, v := range p.nodes {
		if t.Nodes[v].Cluster == cluster {
			units = append(units, unit{v, p.Nodes[i]})
		}
	}
	for i, c := range p.clusters {
		if t.Clusters[c].Parent == cluster {
			units = append(units, unit{int32(len(t.Nodes)) + c, p.Clusters[i]})
		}
	}
	return units
}

// unitOf returns the unit in a cluster that holds a node or a cluster.
func (t *tierer) unitOf(index, cluster int32) int32 {
	n := int32(len(t.Nodes))
	if index < n {
		if t.Nodes[index].Cluster == cluster {
			return index
		}
		index = n + t.Nodes[index].Cluster
	}
	for index >= n && t.Clusters[index-n].Parent != cluster {
		index = n + t.Clusters[index-n].Parent
	}
	return index
}

// withRanksJoined widens the units of a band that must stay level, so that they overlap.
func (t *tierer) withRanksJoined(band []unit, cluster int32) []unit {
	at := map[int32]int{}
	for i, u := range band {
		at[u.index] = i
	}
	for _, set := range t.level {
		last := -1
		for _, v := range set {
			if i, here := at[t.unitOf(v, cluster)]; here {
				if last >= 0 {
					band[i].box = band[i].box.Union(band[last].box)
				}
				last = i
			}
		}
	}
	return band
}

// runs sorts units along an axis, and cuts them up where none overlaps the next.
func runs(units []unit, along func(unit) span) (runs [][]unit) {
	slices.SortStableFunc(units, func(a, b unit) int { return cmp.Compare(along(a).from, along(b).from) })
	end := math.Inf(-1)
	for _, u := range units {
		if along(u).from >= end {
			runs = append(runs, nil)
		}
		runs[len(runs)-1], end = append(runs[len(runs)-1], u), max(end, along(u).to)
	}
	return runs
}

// narrowed makes tiers within a lone cluster that is too broad, and takes a lone bar back to its own size.
func (t *tierer) narrowed(g *piece, within int32, depth int) *piece {
	units := t.units(g, within)
	switch {
	case len(units) > 1:
	case len(g.clusters) == 0 && len(g.edges) == 0 && len(g.Labels) == 0:
		g.Nodes[0] = t.Nodes[g.nodes[0]].Size.Around(g.Nodes[0].Centre())
	case len(g.clusters) > 0 && units[0].box.Size().W > t.limit && depth < deepestTiers:
		c := units[0].index - int32(len(t.Nodes))
		at := slices.Index(g.clusters, c)
		g.clusters, g.Clusters = slices.Delete(g.clusters, at, at+1), slices.Delete(g.Clusters, at, at+1)
		g.Labels = slices.DeleteFunc(g.Labels, func(l scene.Label) bool { return l.Kind == scene.ClusterLabel && l.Owner == c })
		g = t.arrange(g, c, depth+1)
		contents := g.bounds(t.Scene)
		if len(t.far) > 0 {
			contents = contents.Grow(gutter)
		}
		g.clusters, g.Clusters = append(g.clusters, c), append(g.Clusters, framed(contents, t.Clusters[c]))
	}
	return g
}

func lineSize(boxes []scene.Box, gap float64) scene.Size {
	size := scene.Size{W: -gap}
	for _, b := range boxes {
		size = scene.Size{W: size.W + gap + b.Size().W, H: max(size.H, b.Size().H)}
	}
	return size
}

// lineEnds breaks boxes into the fewest lines within a limit, and evenly.
func lineEnds(boxes []scene.Box, gap, limit float64) []int {
	const step, tries = 0.93, 10
	fill := func(limit float64) (ends []int) {
		width := -gap
		for i, b := range boxes {
			if width += gap + b.Size().W; width > limit && i > 0 {
				ends, width = append(ends, i), b.Size().W
			}
		}
		return append(ends, len(boxes))
	}
	ends := fill(limit)
	for range tries {
		limit *= step
		if evener := fill(limit); len(evener) == len(ends) {
			ends = evener
		}
	}
	return ends
}
