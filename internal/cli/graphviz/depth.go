package graphviz

import (
	"fmt"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
)

// mostDepth is safe for Graphviz's parser, whose stack has 10,000 entries. A
// subgraph takes up to four. Fields have no limit there, but the stack's.
const mostDepth = 2400

// CheckDepth refuses a graph that Graphviz may not read. Graphviz itself would
// name a line of the text that it was given, which the user has never seen.
func CheckDepth(g *dotio.Graph) error {
	depths := make([]int, g.NumSubgraphs())
	for s := dotio.Root + 1; s < len(depths); s++ {
		if depths[s] = depths[g.Parent(s)] + 1; depths[s] > mostDepth {
			return tooDeep(g.SubgraphPos(s), "subgraphs")
		}
	}
	for n := range g.NumNodes() {
		attrs := g.NodeAttrs(n)
		if !strings.HasSuffix(attrs.Get("shape"), "record") {
			continue
		}
		if label, _ := attrs.Lookup("label"); fieldDepth(label.Value) > mostDepth {
			return tooDeep(label.Pos, "fields")
		}
	}
	return nil
}

func fieldDepth(label string) (deepest int) {
	for i, depth := 0, 0; i < len(label); i++ {
		switch label[i] {
		case '\\':
			i++
		case '{':
			depth++
			deepest = max(deepest, depth)
		case '}':
			depth--
		}
	}
	return deepest
}

func tooDeep(pos dotio.Pos, what string) error {
	return &dotio.Error{Pos: pos, Msg: fmt.Sprintf("%s are nested over %d deep, which is too deep for Graphviz", what, mostDepth)}
}
