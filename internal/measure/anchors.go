package measure

import (
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/internal/measure/shape"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// anchors finds the nodes that stand for the cluster of their name, as in fdp. Their
// edges are led to a member instead, and end at the border.
func (m *measurer) anchors() {
	if m.opt.IgnoreClusterEnds || !m.opt.diagram() || len(m.Clusters) == 0 {
		return
	}
	degree, named := m.Degrees(), map[int32]int32{}
	for _, e := range m.Edges {
		degree[e.Tail]++ // so that a loop counts
	}
	for c, s := range m.Subgraphs {
		name := m.g.SubgraphName(s)
		n, found := m.g.FindNode(name)
		if !found || degree[n] == 0 || m.clusterNamed[name] != int32(c) || !strings.HasPrefix(strings.ToLower(name), "cluster") {
			continue
		}
		// One with a text of its own is a node in its own right.
		if label := m.g.NodeAttrs(n).Get("label"); label == "" || label == `\N` {
			named[int32(n)] = int32(c)
		}
	}
	// So is one without which some cluster would be empty.
	for c := range int32(len(m.Clusters)) {
		if len(named) > 0 && len(m.members(c, named)) == 0 {
			for _, v := range m.members(c, nil) {
				delete(named, v)
			}
		}
	}
	doors := map[int32][2]int32{}
	for v, c := range named {
		doors[v] = m.doors(m.members(c, named))
	}
	for i := 0; i < len(m.Edges) && len(named) > 0; i++ {
		e := &m.Edges[i]
		for k, node := range [2]*int32{&e.Tail, &e.Head} {
			if c, isAnchor := named[*node]; isAnchor {
				e.EdgeLook, *node = new(*e.EdgeLook), doors[*node][k]
				e.Ends[k].Cluster, e.Ends[k].Port, e.Ends[k].Unclipped = c, nil, false
			}
		}
	}
	for _, set := range m.Ranks {
		for k, v := range set.Nodes {
			if _, isAnchor := named[v]; isAnchor {
				set.Nodes[k] = doors[v][1]
			}
		}
	}
	anchor := &scene.NodeLook{Anchor: true, Invisible: true, Rigid: true, Fixed: true}
	if len(named) > 0 {
		m.Forms = append(m.Forms, Form{Shape: shape.Box()})
	}
	for v, c := range named {
		m.Nodes[v], m.FormOf[v] = scene.Node{Size: scene.Size{W: 1, H: 1}, Cluster: c, NodeLook: anchor}, int32(len(m.Forms)-1)
	}
}

// members lists the nodes of a cluster, at any depth, that name no cluster.
func (m *measurer) members(c int32, named map[int32]int32) (all []int32) {
	for _, n := range m.g.Members(m.Subgraphs[c]) {
		if _, isAnchor := named[int32(n)]; !isAnchor && m.Holds(c, m.Nodes[n].Cluster) {
			all = append(all, int32(n))
		}
	}
	slices.Sort(all)
	return all
}

// doors returns the member by which edges leave a cluster, and the one by which they
// enter: the middle one of its ends and of its starts.
func (m *measurer) doors(members []int32) (doors [2]int32) {
	inner := [2]map[int32]bool{{}, {}}
	for _, e := range m.Edges {
		_, tail := slices.BinarySearch(members, e.Tail)
		if _, head := slices.BinarySearch(members, e.Head); tail && head && e.Tail != e.Head {
			inner[0][e.Tail], inner[1][e.Head] = true, true
		}
	}
	for k, inCycle := range [2]int32{members[len(members)-1], members[0]} {
		doors[k] = inCycle
		if free := slices.DeleteFunc(slices.Clone(members), func(v int32) bool { return inner[k][v] }); len(free) > 0 {
			doors[k] = free[(len(free)-1)/2]
		}
	}
	return doors
}
