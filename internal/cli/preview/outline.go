package preview

import (
	"math"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/preview/inline"
)

// Outline tells a page what is joined to what. The titles in an SVG are ambiguous.
type Outline struct {
	Directed bool   `json:"directed"`
	Nodes    []Node `json:"nodes"`
	Edges    []Edge `json:"edges"`
}

// Node is a node's name and its centre in points, if it has been placed.
type Node struct {
	Name string  `json:"name"`
	X    float64 `json:"x"`
	Y    float64 `json:"y"`
}

// Edge holds the indices of two nodes.
type Edge struct {
	Tail int `json:"tail"`
	Head int `json:"head"`
}

// Mark returns the outline of g, and gives each node and edge a class that
// [inline.Clean] turns into its index there. It comes after the layout, which
// must see the graph as the command does.
func Mark(g *dotio.Graph) Outline {
	outline := Outline{g.Directed(), make([]Node, g.NumNodes()), make([]Edge, g.NumEdges())}
	mark := func(attrs dotio.Attrs, i int) {
		attrs.Set("class", inline.IndexClass+strconv.Itoa(i)+" "+attrs.Get("class"))
	}
	for n := range outline.Nodes {
		x, y := point(g.NodeAttrs(n).Get("pos"))
		outline.Nodes[n] = Node{g.NodeName(n), x, y}
		mark(g.NodeAttrs(n), n)
	}
	for e := range outline.Edges {
		tail, head := g.Ends(e)
		outline.Edges[e] = Edge{tail, head}
		mark(g.EdgeAttrs(e), e)
	}
	return outline
}

// point reads a pos, with 0 for what JSON cannot hold.
func point(pos string) (x, y float64) {
	number := func(text string) float64 {
		if value, _ := strconv.ParseFloat(strings.Trim(text, " !"), 64); math.Abs(value) <= math.MaxFloat64 {
			return value
		}
		return 0
	}
	left, right, _ := strings.Cut(pos, ",")
	return number(left), number(right)
}
