// Package drawing holds a laid-out graph as typed values, for programs that
// paint it themselves or look things up in it. Get one from the Drawing method
// of a dot2seg.Output; the field picture of --json is the same.
//
// All lengths are points, to a hundredth. The axes are those of DOT: the origin
// is the lower left corner of the page, and y grows upward.
package drawing

// Graph is where everything in one graph is drawn.
type Graph struct {
	// Width and Height are the size of the page.
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	// Label is the centre of the graph's own label, or nil.
	Label *Point `json:"label,omitzero"`
	// Nodes and Edges are in the order of the file, and have the indices of its
	// dotio.Graph. Those of a dual come last.
	Nodes []Node `json:"nodes"`
	Edges []Edge `json:"edges"`
	// Clusters lists those that are drawn, each before the ones that it holds.
	Clusters []Cluster `json:"clusters"`
	// Rooms holds, in a floor plan, the 4, 6 or 8 corners of each node's room, clockwise.
	Rooms [][]Point `json:"rooms,omitzero"`
}

// Point is a position on the page.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Box is a rectangle from its lower left corner to its upper right one.
type Box struct {
	Min Point `json:"min"`
	Max Point `json:"max"`
}

// Node is the place of a node.
type Node struct {
	Name string `json:"name"`
	// Box is what its shape fills, peripheries included. Its label is in the middle.
	Box Box `json:"box"`
	// XLabel is the centre of its external label, or nil.
	XLabel    *Point `json:"xlabel,omitzero"`
	Invisible bool   `json:"invisible,omitzero"`
}

// Edge is the route of an edge.
type Edge struct {
	// Tail and Head name its nodes.
	Tail string `json:"tail"`
	Head string `json:"head"`
	// Curve holds the 3k+1 control points of k cubic Bézier pieces, from the tail
	// to the head. Every third point is on the line.
	Curve []Point `json:"curve"`
	// TailTip and HeadTip are the points of the arrowheads, or nil. An arrowhead
	// reaches from its end of the curve to its tip.
	TailTip *Point `json:"tail_tip,omitzero"`
	HeadTip *Point `json:"head_tip,omitzero"`
	// The centres of its labels, each nil if it has none.
	Label     *Point `json:"label,omitzero"`
	XLabel    *Point `json:"xlabel,omitzero"`
	TailLabel *Point `json:"tail_label,omitzero"`
	HeadLabel *Point `json:"head_label,omitzero"`
	Invisible bool   `json:"invisible,omitzero"`
}

// Cluster is the rectangle of a cluster.
type Cluster struct {
	// Name is that of its subgraph in the input.
	Name string `json:"name"`
	Box  Box    `json:"box"`
	// Label is the centre of its label, or nil.
	Label     *Point `json:"label,omitzero"`
	Invisible bool   `json:"invisible,omitzero"`
}

// NodesByName returns a new map to the elements of g.Nodes.
func (g *Graph) NodesByName() map[string]*Node {
	nodes := make(map[string]*Node, len(g.Nodes))
	for i := range g.Nodes {
		nodes[g.Nodes[i].Name] = &g.Nodes[i]
	}
	return nodes
}
