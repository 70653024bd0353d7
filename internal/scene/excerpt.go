package scene

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
)

// A Selection lists some nodes, edges and clusters of a scene, each in ascending order.
type Selection struct{ Nodes, Edges, Clusters []int32 }

// Select returns the nodes and clusters that pass a test, and the edges between those nodes.
func (s *Scene) Select(node, cluster func(int32) bool) (some Selection) {
	passing := func(count int, test func(int32) bool) (all []int32) {
		for i := range int32(count) {
			if test(i) {
				all = append(all, i)
			}
		}
		return all
	}
	edge := func(e int32) bool { return node(s.Edges[e].Tail) && node(s.Edges[e].Head) }
	return Selection{passing(len(s.Nodes), node), passing(len(s.Edges), edge), passing(len(s.Clusters), cluster)}
}

func indexIn(sorted []int32, value int32) int32 {
	if at, found := slices.BinarySearch(sorted, value); found {
		return int32(at)
	}
	return -1
}

// Excerpt returns a selection as a scene of its own, with what it has of some rank sets.
// A selected cluster's parent is selected too, or else all its ancestors are not.
func (s *Scene) Excerpt(some Selection, ranks []RankSet) *Scene {
	x := *s
	x.Nodes, x.Edges, x.Clusters, x.Ranks = make([]Node, len(some.Nodes)), make([]Edge, len(some.Edges)), nil, nil
	for i, v := range some.Nodes {
		x.Nodes[i] = s.Nodes[v]
		x.Nodes[i].Cluster = indexIn(some.Clusters, s.Nodes[v].Cluster)
	}
	for i, index := range some.Edges {
		e := s.Edges[index]
		e.Tail, e.Head = indexIn(some.Nodes, e.Tail), indexIn(some.Nodes, e.Head)
		if e.Ends[0].Cluster >= 0 || e.Ends[1].Cluster >= 0 {
			e.EdgeLook = new(*e.EdgeLook)
			e.Ends[0].Cluster, e.Ends[1].Cluster = indexIn(some.Clusters, e.Ends[0].Cluster), indexIn(some.Clusters, e.Ends[1].Cluster)
		}
		x.Edges[i] = e
	}
	for i, c := range some.Clusters {
		x.Clusters = append(x.Clusters, s.Clusters[c])
		x.Clusters[i].Parent = indexIn(some.Clusters, s.Clusters[c].Parent)
	}
	for _, set := range ranks {
		var nodes []int32
		for _, v := range set.Nodes {
			if at := indexIn(some.Nodes, v); at >= 0 {
				nodes = append(nodes, at)
			}
		}
		if set.Nodes = nodes; len(nodes) > 0 {
			x.Ranks = append(x.Ranks, set)
		}
	}
	return &x
}

// Blank returns a drawing of the scene in which nothing has a place yet.
func (s *Scene) Blank() *Drawing {
	return &Drawing{Nodes: make([]Box, len(s.Nodes)), Routes: make([]Route, len(s.Edges)), Clusters: make([]Box, len(s.Clusters))}
}

// owners returns the list that a label's owner is in.
func (some Selection) owners(kind LabelKind) []int32 {
	switch kind {
	case NodeXLabel:
		return some.Nodes
	case ClusterLabel:
		return some.Clusters
	}
	return some.Edges
}

// Paste copies the drawing of an excerpt into that of the whole.
func (d *Drawing) Paste(excerpt *Drawing, some Selection) {
	for k, v := range some.Nodes {
		d.Nodes[v] = excerpt.Nodes[k]
	}
	for k, e := range some.Edges {
		d.SetRoute(e, excerpt.Route(int32(k))...)
	}
	for k, c := range some.Clusters {
		d.Clusters[c] = excerpt.Clusters[k]
	}
	for _, label := range excerpt.Labels {
		label.Owner = some.owners(label.Kind)[label.Owner]
		d.Labels = append(d.Labels, label)
	}
	d.Rounded = excerpt.Rounded
}

// Excerpt is the inverse of Paste.
func (d *Drawing) Excerpt(some Selection) *Drawing {
	x := &Drawing{Routes: make([]Route, len(some.Edges)), Rounded: d.Rounded}
	for _, v := range some.Nodes {
		x.Nodes = append(x.Nodes, d.Nodes[v])
	}
	for k, e := range some.Edges {
		x.SetRoute(int32(k), d.Route(e)...)
	}
	for _, c := range some.Clusters {
		x.Clusters = append(x.Clusters, d.Clusters[c])
	}
	for _, label := range d.Labels {
		if label.Owner = indexIn(some.owners(label.Kind), label.Owner); label.Owner >= 0 {
			x.Labels = append(x.Labels, label)
		}
	}
	return x
}

// Joined returns the sets of nodes that edges, clusters and rank sets hold together.
// The clusters are numbered after the nodes.
func (s *Scene) Joined() ints.Sets {
	n, sets := int32(len(s.Nodes)), ints.NewSets(len(s.Nodes)+len(s.Clusters))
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
	return sets
}
