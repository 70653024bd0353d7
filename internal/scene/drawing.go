package scene

import "slices"

// Drawing places a Scene. Its origin is arbitrary.
type Drawing struct {
	// Nodes holds each node's outer box, peripheries included.
	Nodes []Box
	// Routes holds each edge's run of Points.
	Routes []Route
	Points []Point
	Labels []Label
	// Clusters holds each cluster's rectangle; it is empty if they are ignored.
	Clusters []Box
	Backdrop []Figure
	// Outlines holds the corners of each room of a floor plan. They lie within the backdrop.
	Outlines [][]Point
	// Rounded asks for the corners of polylines to be written as small arcs.
	Rounded bool
	// Oblique marks a drawing in rows whose lines run at any angle.
	Oblique bool
}

// Route is Points[From:To], from the tail's outline to the head's, arrowheads
// included. An empty route is an edge that no line shows.
type Route struct {
	From, To int32
	// Curved marks 3k+1 Bézier control points; otherwise it is a polyline.
	Curved bool
}

// LabelKind tells which label of its owner a Label places.
type LabelKind uint8

// The labels that a Drawing places.
const (
	EdgeLabel LabelKind = iota
	EdgeXLabel
	TailLabel
	HeadLabel
	NodeXLabel
	ClusterLabel
)

// Label is the place of a text outside any node.
type Label struct {
	Kind LabelKind
	// Owner is an edge, node or cluster, as Kind says.
	Owner int32
	Box   Box
}

// Clone returns a copy whose nodes, routes, labels and clusters can be moved.
func (d *Drawing) Clone() *Drawing {
	c := *d
	c.Nodes, c.Routes, c.Points = slices.Clone(d.Nodes), slices.Clone(d.Routes), slices.Clone(d.Points)
	c.Labels, c.Clusters = slices.Clone(d.Labels), slices.Clone(d.Clusters)
	return &c
}

// SetRoute makes a copy of the polyline the route of edge e.
func (d *Drawing) SetRoute(e int32, polyline ...Point) {
	from := len(d.Points)
	d.Points = append(d.Points, polyline...)
	d.Routes[e] = Route{From: int32(from), To: int32(len(d.Points))}
}

// Route returns the points of edge e.
func (d *Drawing) Route(e int32) []Point { return d.Points[d.Routes[e].From:d.Routes[e].To] }
