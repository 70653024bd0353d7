package layout

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// grouping sorts things by part; local is each one's index in its part.
type grouping struct {
	ints.Groups
	local []int32
}

func group(count, parts int, partOf func(i int32) int32) grouping {
	g := grouping{ints.GroupBy(count, parts, partOf), make([]int32, count)}
	for part := range parts {
		for i, member := range g.of(part) {
			g.local[member] = int32(i)
		}
	}
	return g
}

func (g grouping) of(part int) []int32 { return g.Of(int32(part)) }

// parts divides a scene into what can be drawn apart: what no edge, cluster,
// rank hint or table joins. They come in the order of their first nodes.
type parts struct {
	whole                         *scene.Scene
	n                             int
	partOf                        []int32
	nodes, edges, clusters, ranks grouping
}

func split(s *scene.Scene) *parts {
	n := int32(len(s.Nodes))
	sets := ints.NewSets(len(s.Nodes) + len(s.Clusters))
	for _, e := range s.Edges {
		sets.Join(e.Tail, e.Head)
	}
	for v, node := range s.Nodes {
		if node.Cluster >= 0 {
			sets.Join(int32(v), n+node.Cluster)
		}
	}
	for c, cluster := range s.Clusters {
		if cluster.Parent >= 0 {
			sets.Join(n+int32(c), n+cluster.Parent)
		}
	}
	for _, set := range s.Ranks {
		for _, v := range set.Nodes {
			sets.Join(set.Nodes[0], v)
		}
	}
	// The first and the last row are those of the whole drawing.
	if s.Balance != 0 || slices.ContainsFunc(s.Ranks, func(set scene.RankSet) bool { return set.Kind.Pull() != 0 }) {
		for v := range n {
			sets.Join(0, v)
		}
	} else if isTable(s, sets) {
		for _, e := range s.Edges {
			sets.Join(s.Edges[0].Tail, e.Tail)
		}
	}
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
		p.nodes = group(len(s.Nodes), p.n, func(v int32) int32 { return partOf[v] })
		p.edges = group(len(s.Edges), p.n, func(i int32) int32 { return partOf[s.Edges[i].Tail] })
		p.clusters = group(len(s.Clusters), p.n, func(c int32) int32 { return partOf[n+c] })
		p.ranks = group(len(s.Ranks), p.n, func(i int32) int32 { return partOf[s.Ranks[i].Nodes[0]] })
	}
	return p
}

func (p *parts) count() int { return p.n }

// edge returns the whole scene's index of a part's edge.
func (p *parts) edge(part int, e int32) int32 {
	if p.n == 1 {
		return e
	}
	return p.edges.of(part)[e]
}

// scene returns one part as a scene of its own.
func (p *parts) scene(part int) *scene.Scene {
	if p.n == 1 {
		return p.whole
	}
	s := *p.whole
	s.Nodes, s.Edges = make([]scene.Node, len(p.nodes.of(part))), make([]scene.Edge, len(p.edges.of(part)))
	s.Clusters, s.Ranks, s.Aspect = nil, nil, 0
	cluster := func(c *int32) {
		if *c >= 0 {
			*c = p.clusters.local[*c]
		}
	}
	for i, v := range p.nodes.of(part) {
		s.Nodes[i] = p.whole.Nodes[v]
		cluster(&s.Nodes[i].Cluster)
	}
	for i, index := range p.edges.of(part) {
		e := p.whole.Edges[index]
		e.Tail, e.Head = p.nodes.local[e.Tail], p.nodes.local[e.Head]
		if e.Ends[0].Cluster >= 0 || e.Ends[1].Cluster >= 0 {
			look := *e.EdgeLook
			cluster(&look.Ends[0].Cluster)
			cluster(&look.Ends[1].Cluster)
			e.EdgeLook = &look
		}
		s.Edges[i] = e
	}
	for i, c := range p.clusters.of(part) {
		s.Clusters = append(s.Clusters, p.whole.Clusters[c])
		cluster(&s.Clusters[i].Parent)
	}
	for _, r := range p.ranks.of(part) {
		set := p.whole.Ranks[r]
		set.Nodes = nil
		for _, v := range p.whole.Ranks[r].Nodes {
			set.Nodes = append(set.Nodes, p.nodes.local[v])
		}
		s.Ranks = append(s.Ranks, set)
	}
	return &s
}

// assemble packs the parts' drawings into one of the whole scene.
func (p *parts) assemble(drawings []*scene.Drawing, outlines []scene.Outline) *scene.Drawing {
	if p.n == 1 {
		return drawings[0]
	}
	s := p.whole
	points := 0
	for _, d := range drawings {
		points += len(d.Points)
	}
	all := &scene.Drawing{
		Nodes: make([]scene.Box, len(s.Nodes)), Routes: make([]scene.Route, len(s.Edges)),
		Clusters: make([]scene.Box, len(s.Clusters)), Points: make([]scene.Point, 0, points),
	}
	for i, shift := range p.shifts(drawings, outlines) {
		d := drawings[i]
		d.Translate(shift)
		for k, v := range p.nodes.of(i) {
			all.Nodes[v] = d.Nodes[k]
		}
		for k, e := range p.edges.of(i) {
			all.SetRoute(e, d.Route(int32(k))...)
		}
		for k, c := range p.clusters.of(i) {
			all.Clusters[c] = d.Clusters[k]
		}
		for _, label := range d.Labels {
			owners := p.edges
			switch label.Kind {
			case scene.NodeXLabel:
				owners = p.nodes
			case scene.ClusterLabel:
				owners = p.clusters
			}
			label.Owner = owners.of(i)[label.Owner]
			all.Labels = append(all.Labels, label)
		}
	}
	return all
}
