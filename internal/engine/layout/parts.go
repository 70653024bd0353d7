package layout

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// leastPartGap is between unconnected parts, in points.
const leastPartGap = 18

// abreastPage is the breadth, in points, up to which parts lie in one row, as in dot.
const abreastPage = 400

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

// pack arranges the parts, and spreads them under a label that is wider.
func (p *parts) pack(sizes []scene.Size) []scene.Point {
	// Parts that lay as close as neighbours do would seem to belong together.
	s, gap := p.whole, cmp.Or(p.whole.Packing.Gap, max(p.whole.NodeSep, p.whole.RankSep, leastPartGap))
	if s.Packing.Array || s.Packing.Abreast {
		return p.array(sizes, gap, s.Packing.Abreast)
	}
	if s.Aspect == 0 && p.fitAbreast(sizes, gap) {
		return p.array(sizes, gap, true)
	}
	corners := scene.Pack(sizes, gap, s.Aspect)
	var page scene.Size
	for i, corner := range corners {
		page = page.Max(scene.Size{W: corner.X + sizes[i].W, H: corner.Y + sizes[i].H})
	}
	if s.Aspect == 0 && s.Label.W > 1.2*page.W && page.W*page.H > 0 {
		return scene.Pack(sizes, gap, page.W*page.H/(s.Label.W*s.Label.W))
	}
	return corners
}

// fitAbreast reports whether the parts make a small page side by side, where none
// seems to follow from another.
func (p *parts) fitAbreast(sizes []scene.Size, gap float64) bool {
	breadth := -gap
	for _, size := range sizes {
		breadth += scene.Frame{Toward: p.whole.Toward}.Size(size).W + gap
	}
	return breadth <= abreastPage
}

// array sets the parts out in a grid, in the order of their sortv or of the file.
func (p *parts) array(sizes []scene.Size, gap float64, abreast bool) []scene.Point {
	how := p.whole.Packing
	if abreast {
		// Side by side as the flow sees it, and level at its start.
		start := map[scene.Side]scene.Side{scene.Bottom: scene.Top, scene.Top: scene.Bottom, scene.Right: scene.Left, scene.Left: scene.Right}
		how = scene.Packing{Lines: p.n, ByColumn: scene.Frame{Toward: p.whole.Toward}.Sideways(), Flush: start[p.whole.Toward]}
	}
	order := ints.Identity(p.n)
	if how.SortValues != nil {
		values := make([]int32, p.n)
		for v, value := range slices.Backward(how.SortValues) {
			values[p.partOf[v]] = cmp.Or(value, values[p.partOf[v]])
		}
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
	}
	return scene.PackArray(sizes, order, gap, how)
}

// assemble packs the parts' drawings into one of the whole scene.
func (p *parts) assemble(drawings []*scene.Drawing, bounds []scene.Box) *scene.Drawing {
	if p.n == 1 {
		return drawings[0]
	}
	s := p.whole
	sizes := make([]scene.Size, p.n)
	points := 0
	for i, d := range drawings {
		sizes[i] = bounds[i].Size()
		points += len(d.Points)
	}
	all := &scene.Drawing{
		Nodes: make([]scene.Box, len(s.Nodes)), Routes: make([]scene.Route, len(s.Edges)),
		Clusters: make([]scene.Box, len(s.Clusters)), Points: make([]scene.Point, 0, points),
	}
	for i, corner := range p.pack(sizes) {
		d := drawings[i]
		d.Translate(corner.Sub(bounds[i].Min))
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
