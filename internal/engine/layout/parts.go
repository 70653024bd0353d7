package layout

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// parts divides a scene into what can be drawn apart: what no edge, cluster or
// rank hint joins. They come in the order of their first nodes.
type parts struct {
	whole                         *scene.Scene
	n                             int
	partOf                        []int32
	nodes, edges, clusters, ranks ints.Groups
}

func split(s *scene.Scene) *parts {
	n := int32(len(s.Nodes))
	sets := s.Joined()
	// The first and the last row are those of the whole drawing.
	if s.Balance != 0 || slices.ContainsFunc(s.Ranks, func(set scene.RankSet) bool { return set.Kind.Pull() != 0 }) {
		for v := range n {
			sets.Join(0, v)
		}
	}
	joinUnseen(s, sets)
	p := &parts{whole: s}
	partOf := make([]int32, len(sets))
	for v := range partOf {
		if root := sets.Find(int32(v)); int(root) == v {
			partOf[v] = int32(p.n)
			p.n++
		} else {
			partOf[v] = partOf[root]
		}
	}
	if p.n > 1 {
		p.partOf = partOf
		p.nodes = ints.GroupBy(len(s.Nodes), p.n, func(v int32) int32 { return partOf[v] })
		p.edges = ints.GroupBy(len(s.Edges), p.n, func(i int32) int32 { return partOf[s.Edges[i].Tail] })
		p.clusters = ints.GroupBy(len(s.Clusters), p.n, func(c int32) int32 { return partOf[n+c] })
		p.ranks = ints.GroupBy(len(s.Ranks), p.n, func(i int32) int32 { return partOf[s.Ranks[i].Nodes[0]] })
	}
	return p
}

// joinUnseen makes one part of a scene whose edges are all invisible. They set out a
// grid, whose rows would not line up if its columns were drawn apart.
func joinUnseen(s *scene.Scene, sets ints.Sets) {
	packed := s.Packing.Array || s.Packing.Gap != 0 || s.Aspect != 0
	if packed || slices.ContainsFunc(s.Edges, func(e scene.Edge) bool { return !e.Invisible }) {
		return
	}
	for _, e := range s.Edges {
		sets.Join(s.Edges[0].Tail, e.Tail)
	}
}

func (p *parts) count() int { return p.n }

func (p *parts) selection(part int) scene.Selection {
	return scene.Selection{Nodes: p.nodes.Of(int32(part)), Edges: p.edges.Of(int32(part)), Clusters: p.clusters.Of(int32(part))}
}

// edge returns the whole scene's index of a part's edge.
func (p *parts) edge(part int, e int32) int32 {
	if p.n == 1 {
		return e
	}
	return p.selection(part).Edges[e]
}

// scene returns one part as a scene of its own.
func (p *parts) scene(part int) *scene.Scene {
	if p.n == 1 {
		return p.whole
	}
	var ranks []scene.RankSet
	for _, r := range p.ranks.Of(int32(part)) {
		ranks = append(ranks, p.whole.Ranks[r])
	}
	s := p.whole.Excerpt(p.selection(part), ranks)
	s.Aspect = 0
	return s
}

// assemble packs the parts' drawings into one of the whole scene.
func (p *parts) assemble(drawings []*scene.Drawing, outlines []scene.Outline) *scene.Drawing {
	if p.n == 1 {
		return drawings[0]
	}
	all := p.whole.Blank()
	if p.n == 0 {
		return all
	}
	for i, shift := range p.shifts(drawings, outlines) {
		drawings[i].Translate(shift)
		all.Paste(drawings[i], p.selection(i))
	}
	return all
}
