package measure

import (
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/named"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// placeAttr names the side or corner for a legend.
const placeAttr = Own + "place"

var places = map[string]scene.Side{
	"top": scene.Top, "bottom": scene.Bottom, "left": scene.Left, "right": scene.Right,
	"top-left": scene.Top | scene.Left, "top-right": scene.Top | scene.Right,
	"bottom-left": scene.Bottom | scene.Left, "bottom-right": scene.Bottom | scene.Right,
}

// legends reads where unconnected nodes and clusters ask to be.
func (m *measurer) legends() {
	var tied []bool // by node, and then by cluster
	read := func(a dotio.Attr, index int, parent int32) scene.Side {
		place, known := places[strings.ReplaceAll(strings.ToLower(a.Value), " ", "-")]
		if tied == nil {
			tied = m.tied()
		}
		switch {
		case !known && m.err == nil:
			m.err = &dotio.Error{Pos: a.Pos, Msg: placeAttr + " is " + named.Quote(a.Value) + "; want top, bottom, left, right, or a corner such as bottom-right"}
		case tied[index] || parent >= 0:
			m.warn(a.Pos, "%s is ignored: it is for a node or cluster that no edge or cluster joins to the rest", placeAttr)
			return 0
		}
		return place
	}
	for c, s := range m.Subgraphs {
		if a := lookup(m.g.SubgraphAttrs(s), placeAttr); a.Value != "" && a.Value != m.g.SubgraphAttrs(m.g.Parent(s)).Get(placeAttr) {
			m.Clusters[c].Place = read(a, len(m.Nodes)+c, m.Clusters[c].Parent)
		}
	}
	seen := -1
	for v := range m.Nodes {
		if attrs := m.g.NodeAttrs(v); attrs.ID() != seen {
			if a := lookup(attrs, placeAttr); a.Value == "" {
				seen = attrs.ID()
			} else {
				m.Nodes[v].NodeLook = new(*m.Nodes[v].NodeLook)
				m.Nodes[v].Place = read(a, v, m.Nodes[v].Cluster)
			}
		}
	}
}

// tied marks each node, and then each cluster, that an edge joins to something outside it.
func (m *measurer) tied() []bool {
	tied := make([]bool, len(m.Nodes)+len(m.Clusters))
	for _, e := range m.Edges {
		for k := 0; k < 2 && e.Tail != e.Head; k++ {
			tied[e.Node(k)] = true
			for c := m.Nodes[e.Node(k)].Cluster; c != m.Home(e); c = m.Clusters[c].Parent {
				tied[len(m.Nodes)+int(c)] = true
			}
		}
	}
	return tied
}
