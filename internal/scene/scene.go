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
	// EqualRanks spaces the rows' centres evenly.
	EqualRanks bool
	// Balance is TBbalance: Top puts all sources in the first row, Bottom all
	// sinks in the last.
	Balance Side
	// Concentrate asks that edges share lines wherever they can.
	Concentrate bool
	Packing     Packing
	// Aspect is the height over width that ratio asks for, or 0.
	Aspect float64
	// Narrow asks for little breadth across the flow, even at the cost of straight lines.
	Narrow bool
	// Label is the size of the graph's own label.
	Label Size

	Nodes []Node
	Edges []Edge
	// Clusters lists those that hold a node, parents before children.
	Clusters []Cluster
	Ranks    []RankSet
	// Earlier is a drawing to start from, or nil.
	Earlier *Earlier
}

// Packing says how unconnected parts are set out.
type Packing struct {
	// Gap is the room between parts; 0 leaves it to the layout.
	Gap float64
	// Abreast keeps the parts side by side, as pack=false does.
	Abreast bool
	// Array sets them out in a grid, of Lines columns unless that is 0. With
	// ByColumn it is filled downward, and Lines counts its rows.
	Array, ByColumn bool
	Lines           int
	// Flush holds the sides of its cell that a part keeps to.
	Flush Side
	// SortValues holds each node's sortv, if that decides the order.
	SortValues []int32
}

// Node is a node to draw.
type Node struct {
	// Size is the least size, with label, margin and peripheries.
	Size Size
	// Cluster is the innermost cluster that holds the node, or -1.
	Cluster int32
	// Was numbers the node's place in the earlier drawing; 0 is none.
	Was int32
	// NodeLook is never nil; nodes that look alike share one.
	*NodeLook
}

// NodeLook is what many nodes have in common.
type NodeLook struct {
	// Rigid marks a shape that would look wrong stretched.
	Rigid bool
	// Fixed marks a rigid node that should not be scaled up either.
	Fixed bool
	// Record marks a node with fields, and Diamond one whose edges may use its tips.
	Record, Diamond bool
	// Bare marks a text or picture with no outline round it.
	Bare bool
	// Caption is the box of a label that overflows a node of fixed size,
	// relative to the node's centre.
	Caption Box
	// Group numbers the node's group attribute; 0 is none.
	Group int32
	// Outline is the outer border as a polygon within the square from
	// (-0.5,-0.5) to (0.5,0.5), to be scaled by the node's size. Nil is a box.
	Outline []Point
	// Corner is the radius of a rounded box's corners.
	Corner    float64
	Invisible bool
	// Anchor marks a node that only names its cluster, and has no edge.
	Anchor bool
	// Place holds the sides of the page that a legend asks for.
	Place Side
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
	// Pen is equal for edges that look alike. Dashed marks a broken line.
	Pen    int32
	Dashed bool
	// Translucent marks a line that shows what is under it, and Hollow such an arrowhead.
	Translucent, Hollow bool
	// Radius is that of the route's corners, if HasRadius.
	Radius        float64
	HasRadius     bool
	Label, XLabel Size
	// Aim is where labeldistance and labelangle put the labels of the ends.
	Aim Aim
	// Ends holds the tail's end, then the head's.
	Ends [2]End
}

// Aim places a label from the tip of an edge. The zero Aim leaves it to the layout.
type Aim struct {
	Distance float64
	// Angle turns counterclockwise from the edge, in radians.
	Angle float64
}

// End is one end of an edge.
type End struct {
	// Arrow is the arrowhead's width across the edge (W) and length (H).
	Arrow Size
	// Label is the size of taillabel or headlabel.
	Label Size
	// Port is nil where the edge may meet the node anywhere.
	Port *Port
	// Same numbers the end's samehead or sametail; 0 is none.
	Same int32
	// Unclipped marks an end that goes on to the middle of its node or field
	// when the route is written.
	Unclipped bool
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
	// Toward is its own direction, and Place the sides of the page that it asks for. Either may be 0.
	Toward, Place Side
	// Was is its box in the earlier drawing, or zero.
	Was Box
}

// Rounding is the error of coordinates that have been through a file.
const Rounding = 0.02

// RankKind is the value of a subgraph's rank attribute.
type RankKind uint8

// The rank hints. Source and sink are min and max with a row of their own.
const (
	RankSame RankKind = iota
	RankMin
	RankMax
	RankSource
	RankSink
)

// RankSet is a set of nodes that should share a level.
type RankSet struct {
	Kind  RankKind
	Nodes []int32
	// Within is the kind that a set of kind RankSame has within its cluster.
	Within RankKind
}

// Pull is -1 for a kind that belongs in the first row, 1 in the last, else 0.
func (k RankKind) Pull() int { return [...]int{0, -1, 1, -1, 1}[k] }

// Holds reports whether cluster inner, which may be -1, is outer or lies in it.
func (s *Scene) Holds(outer, inner int32) bool {
	for inner > outer {
		inner = s.Clusters[inner].Parent
	}
	return inner == outer
}

// Home returns the innermost cluster that holds both ends of an edge, or -1.
func (s *Scene) Home(e Edge) int32 {
	a, b := s.Nodes[e.Tail].Cluster, s.Nodes[e.Head].Cluster
	for a != b {
		a, b = min(a, b), s.Clusters[max(a, b)].Parent
	}
	return a
}

// Directs reports whether an edge has a say in the order of its ends, should it be level.
// As in dot, one across a cluster's border has none.
func (s *Scene) Directs(e Edge) bool {
	return e.Tail != e.Head && !e.Unconstrained && e.Weight > 0 && s.Nodes[e.Tail].Cluster == s.Nodes[e.Head].Cluster
}

// WithinGroup reports whether both ends of an edge have the same group.
func (s *Scene) WithinGroup(e Edge) bool {
	group := s.Nodes[e.Tail].Group
	return group != 0 && group == s.Nodes[e.Head].Group
}

// Node returns the edge's tail for end 0, and its head for end 1.
func (e Edge) Node(end int) int32 { return [2]int32{e.Tail, e.Head}[end] }

// Labels returns the sizes of an edge's labels, indexed by their [LabelKind].
func (e *EdgeLook) Labels() [4]Size {
	return [4]Size{e.Label, e.XLabel, e.Ends[0].Label, e.Ends[1].Label}
}

// Labelled reports whether the edge has any label.
func (e *EdgeLook) Labelled() bool { return e.Labels() != [4]Size{} }

// EachSiblings visits each cluster b with the sibling a before it in the file.
func (s *Scene) EachSiblings(visit func(a, b int32)) {
	latest := make([]int32, len(s.Clusters)+1)
	for c, cluster := range s.Clusters {
		if before := latest[cluster.Parent+1]; before > 0 {
			visit(before-1, int32(c))
		}
		latest[cluster.Parent+1] = int32(c) + 1
	}
}

// Degrees counts each node's edges, loops aside.
func (s *Scene) Degrees() []int32 {
	degree := make([]int32, len(s.Nodes))
	for _, e := range s.Edges {
		if e.Tail != e.Head {
			degree[e.Tail]++
			degree[e.Head]++
		}
	}
	return degree
}
