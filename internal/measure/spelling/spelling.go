// Package spelling finds the slips that leave a graph valid: names and values that
// Graphviz passes over in silence, or complains of without saying where they are.
package spelling

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
)

// mostElements bounds the nodes, edges and subgraphs that are read. Nobody types
// more, and a program repeats its slips.
const mostElements = 2000

// Check returns a remark for each slip in g, once, in the order of the file.
func Check(g *dotio.Graph) []*dotio.Error {
	c := checker{seen: map[int]bool{}, remarks: map[string]dotio.Pos{}}
	c.elements(g.NumSubgraphs(), g.SubgraphAttrs)
	c.elements(g.NumNodes(), g.NodeAttrs)
	c.elements(g.NumEdges(), g.EdgeAttrs)
	c.keywords(g)
	var all []*dotio.Error
	for _, message := range slices.Sorted(maps.Keys(c.remarks)) {
		all = append(all, &dotio.Error{Pos: c.remarks[message], Msg: message})
	}
	slices.SortStableFunc(all, func(a, b *dotio.Error) int { return cmp.Compare(a.Pos.Line(), b.Pos.Line()) })
	return all
}

type checker struct {
	// seen holds the sets of attributes that have been read.
	seen    map[int]bool
	remarks map[string]dotio.Pos
}

func (c *checker) remark(pos dotio.Pos, message string) {
	if _, said := c.remarks[message]; !said && message != "" {
		c.remarks[message] = pos
	}
}

func (c *checker) elements(count int, attrs func(int) dotio.Attrs) {
	for i := range min(count, mostElements) {
		set := attrs(i)
		if c.seen[set.ID()] {
			continue
		}
		c.seen[set.ID()] = true
		for a := range set.All() {
			switch {
			case a.Value == "", ofOtherEngines().has(a.Name):
			case attributes().has(a.Name):
				c.remark(a.Pos, wrongValue(a.Name, a.Value))
			default:
				c.remark(a.Pos, wrongName(a.Name, set))
			}
		}
	}
}

// wrongName speaks only of a near miss, since programs may keep any data in attributes.
func wrongName(name string, beside dotio.Attrs) string {
	meant := attributes().nearest(name)
	switch {
	case meant == "", beside.Get(meant) != "":
		return ""
	case strings.EqualFold(name, meant):
	case len(name) < 5, strings.HasSuffix(name, meant), strings.TrimRight(name, "s_0123456789") == meant:
		// Any short word is near another, _label has been put aside, and labels or label2 is data.
		return ""
	}
	return noSuch("attribute", name, meant)
}

// keywords finds a misspelt keyword, which is read as a node without edges.
func (c *checker) keywords(g *dotio.Graph) {
	if g.NumNodes()+g.NumEdges() > mostElements {
		return
	}
	joined := make([]bool, g.NumNodes())
	for e := range g.NumEdges() {
		tail, head := g.Ends(e)
		joined[tail], joined[head] = true, true
	}
	for n, hasEdge := range joined {
		name := g.NodeName(n)
		meant := words{"subgraph"}.nearest(name)
		if name == "nodes" || name == "edges" {
			meant = name[:4]
		}
		if meant != "" && !hasEdge && !strings.EqualFold(name, meant) {
			c.remark(g.NodePos(n), fmt.Sprintf("%q is read as a node; did you mean the keyword %s?", name, meant))
		}
	}
}

func noSuch(kind, word, meant string) string {
	if meant == "" {
		return fmt.Sprintf("Graphviz has no %s %.40q", kind, word)
	}
	return fmt.Sprintf("Graphviz has no %s %.40q; did you mean %q?", kind, word, meant)
}
