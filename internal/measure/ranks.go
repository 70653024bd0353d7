package measure

import (
	"slices"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

var rankKinds = map[string]scene.RankKind{
	"same": scene.RankSame, "min": scene.RankMin, "max": scene.RankMax, "source": scene.RankSource, "sink": scene.RankSink,
}

// rankRows joins the nodes that the rank sets so far put in one row. After the
// nodes come two members that stand for the first row and the last.
type rankRows struct{ ints.Sets }

// rankSet adds nodes to a rank set, except those that would
// have to be in the first row and in the last.
func (m *measurer) rankSet(members []int, set scene.RankSet, pos dotio.Pos, rows *rankRows) {
	first, last := int32(len(m.Nodes)), int32(len(m.Nodes)+1)
	if rows.Sets == nil {
		rows.Sets = ints.NewSets(len(m.Nodes) + 2)
	}
	for _, member := range members {
		n := int32(member)
		row := [...]int32{first, n, last}[1+set.Kind.Pull()]
		if len(set.Nodes) > 0 {
			row = set.Nodes[0]
		}
		if rows.Same(n, first) && rows.Same(row, last) || rows.Same(n, last) && rows.Same(row, first) {
			m.warn(pos, "this rank is ignored for %.40q: with an earlier one it would put the node in both the first row and the last", m.g.NodeName(member))
			continue
		}
		rows.Join(n, row)
		set.Nodes = append(set.Nodes, n)
	}
	if len(set.Nodes) > 0 {
		m.Ranks = append(m.Ranks, set)
	}
}

// looseMembers lists those of subgraph s that no edge joins to another. Without
// newrank, a cluster's own rank puts only these in a row, and its edges rank the rest.
func (m *measurer) looseMembers(s int) []int {
	members := m.g.Members(s)
	inside, joined := make([]bool, len(m.Nodes)), make([]bool, len(m.Nodes))
	for _, n := range members {
		inside[n] = true
	}
	for e := range m.g.NumEdges() {
		if tail, head := m.g.Ends(e); tail != head && inside[tail] && inside[head] {
			joined[tail], joined[head] = true, true
		}
	}
	return slices.DeleteFunc(slices.Clone(members), func(n int) bool { return joined[n] })
}
