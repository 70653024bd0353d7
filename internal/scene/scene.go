// Package scene is the contract between DOT and the layout engines. A Scene
// says what has to be drawn and how large it is; a Drawing says where.
//
// Lengths are points. Both use page axes, x to the right and y downward,
// whatever the rankdir.
package scene

// Point is a position on the page.
type Point struct{ X, Y float64 }

// Size is a width and a height. The zero Size stands for an absent label.
type Size struct{ W, H float64 }

// Box is an axis-parallel rectangle; Min is its top left corner.
type Box struct{ Min, Max Point }

// Side is a set of sides of a box.
type Side uint8

// The four sides.
const (
	Top Side = 1 << iota
	Right
	Bottom
	Left
)

// Scene is one graph, measured. Nodes and edges keep their dotio indices.
type Scene struct {
	Directed bool
	// Toward is the side that arrows point to: Bottom for rankdir=TB.
	Toward           Side
	NodeSep, RankSep float64
	// Aspect is the height over width that ratio asks for, or 0.
	Aspect float64
	// Label is the size of the graph's own label.
	Label Size

	Nodes []Node
	Edges []Edge
	// Clusters lists those that hold a node, parents before children.
	Clusters []Cluster
	Ranks    []RankSet
}

// Node is a node to draw.
type Node struct {
	// Size is the least size, with label, margin and peripheries.
	Size Size
	// Cluster is the innermost cluster that holds the node, or -1.
	Cluster int32
	// NodeLook is never nil; nodes that look alike share one.
	*NodeLook
}

// NodeLook is what many nodes have in common.
type NodeLook struct {
	// Rigid marks a shape that would look wrong stretched.
	Rigid bool
	// Fixed marks a rigid node that should not be scaled up either.
	Fixed bool
	// Outline is the outer border as a polygon within the square from
	// (-0.5,-0.5) to (0.5,0.5), to be scaled by the node's size. Nil is a box.
	Outline []Point
	// Corner is the radius of a rounded box's corners.
	Corner    float64
	Invisible bool
	// OrderOut and OrderIn ask for edges in file order (ordering).
	OrderOut, OrderIn bool
	XLabel            Size
	// Table is the size of an HTML table that is all there is to see of the
	// node. Routes are lengthened to reach it when they are written.
	Table Size
}

// Edge is an edge to draw.
type Edge struct {
	Tail, Head int32
	// EdgeLook is never nil; edges that look alike share one.
	*EdgeLook
}

// EdgeLook is what many edges have in common.
type EdgeLook struct {
	Invisible bool
	// Unconstrained is constraint=false.
	Unconstrained bool
	Weight        float64
	MinLen        int
	PenWidth      float64
	Label, XLabel Size
	// Ends holds the tail's end, then the head's.
	Ends [2]End
}

// End is one end of an edge.
type End struct {
	// Arrow is the arrowhead's width across the edge (W) and length (H).
	Arrow Size
	// Label is the size of taillabel or headlabel.
	Label Size
	// Port is nil where the edge may meet the node anywhere.
	Port *Port
	// Cluster is the cluster named by a valid ltail or lhead, or -1.
	Cluster int32
}

// Port is where an edge must meet a node.
type Port struct {
	// Box is the field or cell, or a single point for a compass point,
	// relative to the centre of the node at its least size.
	Box Box
	// Sides holds the sides of the node through which the port can be reached
	// in a straight line without running through another field. Never empty.
	Sides Side
	// Drift is how far each corner of Box moves for each point that the node
	// is wider (X) or taller (Y) than its least size. In applies it.
	Drift Box
	// Field is the field or cell as it is drawn, where Box is only the part
	// that all versions of Graphviz agree on. Engines need not read it: a route
	// ends at the node's outline and is lengthened to Field when it is written.
	Field, FieldDrift Box
}

// Cluster is a rectangle around nodes.
type Cluster struct {
	// Parent is the enclosing cluster, or -1.
	Parent int32
	Margin float64
	// Label is the label's size with its padding.
	Label Size
	// LabelSide is Top or Bottom; LabelJust is Left, Right, or 0 for centred.
	LabelSide, LabelJust Side
	Invisible            bool
}

// RankKind is the value of a subgraph's rank attribute.
type RankKind uint8

// The rank hints. RankMin covers source, and RankMax covers sink.
const (
	RankSame RankKind = iota
	RankMin
	RankMax
)

// RankSet is a set of nodes that should share a level.
type RankSet struct {
	Kind  RankKind
	Nodes []int32
}
