package measure

import (
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// scope is what a subgraph passes on to those within it.
type scope struct {
	// cluster is the innermost cluster, -1 for none, or emptied.
	cluster int32
	// rank is the rank attribute that an enclosing subgraph has dealt with, and
	// ordered is set if one has dealt with ordering.
	rank    string
	ordered bool
}

// emptied stands for a cluster that is left with no node.
const emptied = -2

// subgraphs finds the clusters, the rank sets and subgraphs with an ordering.
func (m *measurer) subgraphs() {
	scopes := make([]scope, m.g.NumSubgraphs())
	scopes[dotio.Root] = scope{cluster: -1, ordered: m.g.Attrs().Get("ordering") != ""}
	newRank := truth(m.g.Attrs().Get("newrank"), false)
	var rows rankRows
	orderedLooks := map[*scene.NodeLook]*[2]scene.NodeLook{}
	for s := dotio.Root + 1; s < len(scopes) && !m.stopped(); s++ {
		a, in := m.g.SubgraphAttrs(s), scopes[m.g.Parent(s)]
		isCluster := IsCluster(m.g, s)
		if isCluster && !m.opt.IgnoreClusters && in.cluster != emptied {
			in.cluster = m.cluster(s, in.cluster)
		}
		rank := lookup(a, "rank")
		switch kind, ok := rankKinds[rank.Value]; {
		case !ok || rank.Value == in.rank || m.opt.IgnoreRanks:
		case isCluster && !newRank:
			if rank.Value != m.g.SubgraphAttrs(m.g.Parent(s)).Get("rank") {
				m.rankSet(m.looseMembers(s), scene.RankSet{}, rank.Pos, &rows)
			}
		default:
			in.rank = rank.Value
			// Within a cluster, dot means the cluster's first or last row, not the page's.
			set := scene.RankSet{Kind: kind}
			if scopes[m.g.Parent(s)].cluster >= 0 {
				set = scene.RankSet{Within: kind}
			}
			m.rankSet(m.g.Members(s), set, rank.Pos, &rows)
		}
		if ordering := a.Get("ordering"); (ordering == "out" || ordering == "in") && !in.ordered && !m.opt.IgnoreRanks {
			in.ordered = true
			m.order(s, ordering == "in", orderedLooks)
		}
		scopes[s] = in
	}
}

// IsCluster reports whether subgraph s asks to be drawn as a cluster.
func IsCluster(g *dotio.Graph, s int) bool {
	const prefix = "cluster"
	name := g.SubgraphName(s)
	return strings.EqualFold(name[:min(len(name), len(prefix))], prefix) ||
		truth(g.SubgraphAttrs(s).Get("cluster"), false)
}

// cluster claims the members of subgraph s that no earlier cluster has, since
// Graphviz gives a disputed node to the first.
func (m *measurer) cluster(s int, parent int32) int32 {
	// titlePadding, for both sides of a centred title, is less than Graphviz's: it is
	// measured in the widest font, and often has to fit between two edges.
	const defaultMargin, titlePadding = 8, 10
	c, claimed := int32(len(m.Clusters)), false
	for _, n := range m.g.Members(s) {
		if node := &m.Nodes[n]; node.Cluster == parent {
			node.Cluster, claimed = c, true
		}
	}
	if !claimed {
		return emptied
	}
	a := m.g.SubgraphAttrs(s)
	cluster := scene.Cluster{Parent: parent, Toward: m.direction(s), Invisible: isInvisible(a.Get("style"))}
	// The graph's own margin is in inches; inherited, dot reads it as whole points.
	cluster.Margin = float64(int(m.points(lookup(a, "margin"), defaultMargin, 0)))
	cluster.Label, cluster.LabelSide, cluster.LabelJust = m.graphLabel(s, scene.Top)
	if !cluster.Label.IsZero() && cluster.LabelJust == 0 {
		cluster.Label.W += titlePadding - padding.W
	}
	// dot places the label before it turns the drawing over.
	if m.Toward == scene.Top {
		cluster.LabelSide ^= scene.Top | scene.Bottom
	}
	if m.Toward == scene.Left && cluster.LabelJust != 0 {
		cluster.LabelJust ^= scene.Left | scene.Right
	}
	m.Clusters, m.Subgraphs = append(m.Clusters, cluster), append(m.Subgraphs, s)
	if m.clusterNamed == nil {
		m.clusterNamed = map[string]int32{}
	}
	if _, taken := m.clusterNamed[m.g.SubgraphName(s)]; !taken {
		m.clusterNamed[m.g.SubgraphName(s)] = c
	}
	return c
}

// order gives the members of subgraph s a copy of their look with an ordering.
func (m *measurer) order(s int, in bool, copies map[*scene.NodeLook]*[2]scene.NodeLook) {
	for _, n := range m.g.Members(s) {
		node := &m.Nodes[n]
		pair := copies[node.NodeLook]
		if pair == nil {
			pair = &[2]scene.NodeLook{*node.NodeLook, *node.NodeLook}
			pair[0].OrderOut, pair[1].OrderIn = true, true
			copies[node.NodeLook] = pair
		}
		node.NodeLook = &pair[0]
		if in {
			node.NodeLook = &pair[1]
		}
	}
}

// endCluster returns the cluster that an lhead or ltail names, if it holds the node at that end.
func (m *measurer) endCluster(a dotio.Attr, node, other int) int32 {
	if a.Value == "" || !m.compound || m.opt.IgnoreClusters {
		return -1
	}
	c, found := m.clusterNamed[a.Value]
	switch {
	case !found:
		m.warn(a.Pos, "%s is ignored: no cluster named %.40q holds a node", a.Name, a.Value)
	case !m.Holds(c, m.Nodes[node].Cluster):
		m.warn(a.Pos, "%s is ignored: %.40q does not hold %.40q", a.Name, a.Value, m.g.NodeName(node))
	case m.opt.IgnoreClusterEnds && m.Holds(c, m.Nodes[other].Cluster):
		m.warn(a.Pos, "%s is ignored: %.40q holds both ends of the edge", a.Name, a.Value)
	default:
		return c
	}
	return -1
}

// direction returns a cluster's own rankdir, or 0.
func (m *measurer) direction(s int) scene.Side {
	own := m.g.SubgraphAttrs(s).Get("rankdir")
	if m.opt.IgnoreDirections || own == m.g.SubgraphAttrs(m.g.Parent(s)).Get("rankdir") {
		return 0
	}
	return directions[strings.ToUpper(own)]
}

var directions = map[string]scene.Side{"TB": scene.Bottom, "LR": scene.Right, "RL": scene.Left, "BT": scene.Top}
