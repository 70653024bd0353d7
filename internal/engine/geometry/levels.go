package geometry

import (
	"cmp"
	"slices"
	"sync"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// bundle is the level edges that run straight between two neighbours in a row.
type bundle struct {
	nodes [2]int32
	// edges go from top to bottom.
	edges []int32
	// heights holds where each meets the two nodes, from their centres. They
	// differ only for a single edge between ports that are not in line.
	heights [][2]float64
}

// levels says how the level edges run. Those in no bundle go round, over or
// under the nodes between their ends.
type levels struct {
	bundles  []bundle
	straight map[int32]bool
	// flanks tells for each node and flank what meets it there.
	flanks [][2]flankUse
	// loops counts those of each node.
	loops map[int32]int
}

type flankUse struct {
	// ports counts the ends whose port may have to be reached from this side.
	ports int32
	// loops is set if the node's loops are on this side, and level if a bundle is.
	loops, level bool
}

func findLevels(p *plan, d *layers.Diagram) *levels {
	l := &levels{straight: map[int32]bool{}, loops: map[int32]int{}, flanks: make([][2]flankUse, len(p.Nodes))}
	l.countPorts(p)
	candidates := neighbourBundles(p, d)
	for _, b := range candidates {
		l.flanks[b.nodes[left]][right].level, l.flanks[b.nodes[right]][left].level = true, true
	}
	l.placeLoops(p, d)
	for _, b := range candidates {
		from, to := &l.flanks[b.nodes[left]][right], &l.flanks[b.nodes[right]][left]
		b = l.fit(p, b)
		from.level, to.level = len(b.edges) > 0, len(b.edges) > 0
		for _, e := range b.edges {
			l.straight[e] = true
		}
		if len(b.edges) > 0 {
			l.bundles = append(l.bundles, b)
		}
	}
	return l
}

// needsFlank reports whether an edge from above or below may have to reach the
// port by a flank.
func needsFlank(port *scene.Port, flank int) bool {
	const both = scene.Top | scene.Bottom
	return port != nil && port.Sides&both != both && port.Sides&flankSides[flank] != 0
}

func (l *levels) countPorts(p *plan) {
	for _, e := range p.Edges {
		for end := 0; end < 2 && !e.Invisible; end++ {
			port := e.Ends[end].Port
			for flank := 0; flank < 2 && port != nil; flank++ {
				if needsFlank(port, flank) || e.Tail == e.Head {
					l.flanks[e.Node(end)][flank].ports++
				}
			}
		}
	}
}

// neighbourBundles groups the visible level edges that have no node between their ends.
func neighbourBundles(p *plan, d *layers.Diagram) (bundles []bundle) {
	if !slices.ContainsFunc(d.Links, func(l layers.Link) bool { return l.Level }) {
		return nil
	}
	place := ints.Inverse(nodesInRows(p, d))
	index := map[int32]int{}
	for _, link := range d.Links {
		a, b := link.Ends[0].Column, link.Ends[1].Column
		if !link.Level || p.Edges[link.Edge].Invisible {
			continue
		}
		if place[a] > place[b] {
			a, b = b, a
		}
		if place[b] != place[a]+1 {
			continue
		}
		if _, known := index[a]; !known {
			index[a], bundles = len(bundles), append(bundles, bundle{nodes: [2]int32{a, b}})
		}
		bundles[index[a]].edges = append(bundles[index[a]].edges, link.Edge)
	}
	return bundles
}

// nodesInRows lists the nodes as text is read.
func nodesInRows(p *plan, d *layers.Diagram) []int32 {
	nodes := ints.Identity(len(p.Nodes))
	slices.SortFunc(nodes, func(a, b int32) int { return cmp.Or(cmp.Compare(d.Row(a), d.Row(b)), cmp.Compare(d.Key[a], d.Key[b])) })
	return nodes
}

// placeLoops chooses the flanks for each node's loops: the free ones. On an upright
// page they leave the right one to an edge that wants it; across the page they stay on top.
func (l *levels) placeLoops(p *plan, d *layers.Diagram) {
	wanted := sync.OnceValue(func() [][2]bool { return wantedFlanks(p, d) })
	for _, e := range p.Edges {
		if e.Tail != e.Head || e.Invisible {
			continue
		}
		l.loops[e.Tail]++
		first, other := &l.flanks[e.Tail][p.topFlank()], &l.flanks[e.Tail][1-p.topFlank()]
		free := func(f *flankUse) bool { return f.ports == 0 && !f.level }
		if p.topFlank() == right && wanted()[e.Tail] == [2]bool{right: true} && free(other) {
			first, other = other, first
		}
		switch {
		case !free(first) && free(other), first.loops && free(other) && p.Nodes[e.Tail].XLabel.IsZero():
			other.loops = true
		default:
			first.loops = true
		}
	}
}

// fit drops from a bundle the edges that the flanks cannot take, and spaces the rest.
func (l *levels) fit(p *plan, b bundle) bundle {
	var spots [2][]spot
	for side, v := range b.nodes {
		use := l.flanks[v][1-side]
		for _, i := range b.edges {
			e := p.Edges[i]
			port := e.Ends[slices.Index([]int32{e.Tail, e.Head}, v)].Port
			// A node may yet grow to hold its loops, and take its ports along.
			if port != nil && (port.Sides&flankSides[1-side] == 0 || l.loops[v] > 1 && port.Box.Centre().Y != 0) {
				return bundle{}
			}
			if needsFlank(port, 1-side) {
				use.ports--
			}
			low, high := p.stretchOn(v, p.Nodes[v].Size, port, flankSides[1-side])
			if p.bar[v] && p.Nodes[v].Outline != nil {
				low, high = 0, 0 // the tips of a long ellipse are thin
			}
			spots[side] = append(spots[side], spot{low: low, high: high, width: max(lineWidth(e.EdgeLook, 0), lineWidth(e.EdgeLook, 1)), pen: penOf(e.EdgeLook), port: port})
		}
		if use.ports > 0 || use.loops {
			return bundle{}
		}
	}
	if a, z := spots[left][0], spots[right][0]; len(b.edges) == 1 && (a.high < z.low || z.high < a.low) {
		b.heights = [][2]float64{{quarters((a.low + a.high) / 2), quarters((z.low + z.high) / 2)}}
		return b
	}
	ported := slices.ContainsFunc(slices.Concat(spots[:]...), func(s spot) bool { return s.port != nil })
	for count := min(len(b.edges), mostInBundle); count > 0; count-- {
		if fitted, ok := spaceBundle(p, b, spots, count); ok && (!ported || count == len(b.edges)) {
			return fitted
		}
	}
	return bundle{}
}

// mostInBundle bounds the search for how many level edges fit between two nodes.
const mostInBundle = 32

// leastBundleShare is how much of their width the lines of a bundle must keep.
const leastBundleShare = 0.75

// spaceBundle finds common heights for the first count edges. Only the
// outermost two have room for labels.
func spaceBundle(p *plan, b bundle, spots [2][]spot, count int) (bundle, bool) {
	common := make([]*spot, count)
	for i := range common {
		a, z := spots[left][i], spots[right][i]
		common[i] = &spot{low: max(a.low, z.low), high: min(a.high, z.high), width: a.width, pen: a.pen, owner: b.edges[i]}
		common[i].at = (common[i].low + common[i].high) / 2
	}
	// As in dot, edges with no label in the middle are stacked from the bottom up.
	if !slices.ContainsFunc(b.edges, func(i int32) bool { return !p.Edges[i].Label.IsZero() }) {
		slices.Reverse(common)
	}
	slices.SortStableFunc(common, byPlace)
	if space(common) < leastBundleShare {
		return b, false
	}
	fitted := bundle{nodes: b.nodes}
	for i, s := range common {
		if 0 < i && i < count-1 && p.Edges[s.owner].Labelled() {
			return b, false
		}
		fitted.edges, fitted.heights = append(fitted.edges, s.owner), append(fitted.heights, [2]float64{s.at, s.at})
	}
	return fitted, true
}
