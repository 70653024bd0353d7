package rectilinear

import (
	"math"

	"github.com/dot2seg/dot2seg/embedder/bipolar"
	"github.com/dot2seg/dot2seg/embedder/quad"
)

// Contact draws the two sides of a bipartite graph as vertical and horizontal
// segments. Two segments meet exactly when their vertices are adjacent, and
// then one ends on the other.
type Contact struct {
	// Segments holds the segment of each vertex. None is a single point.
	Segments []Box
	// Width and Height count the columns and rows.
	Width, Height int32
}

// Vertical reports whether vertex v is a vertical segment.
func (l *Contact) Vertical(v int32) bool { return l.Segments[v].X0 == l.Segments[v].X1 }

// NewContact lays out the graph that c extends, in linear time (de Fraysseix,
// de Mendez and Pach, Theorem 1.5 of "A left-first search algorithm").
//
// The black diagonals are oriented by left-first search, and the white ones
// dually. A black vertex is vertical, at its place in an st-ordering; a white
// one is horizontal. The poles sb, sw, tb and tw are the left, top, right and
// bottom sides, so the layout keeps the rotations.
func NewContact(c *quad.Completion) (*Contact, error) {
	l, err := completeContact(c)
	if err != nil {
		return nil, err
	}
	l.Segments = l.Segments[:c.Given.N]
	return l, nil
}

// completeContact has the dummy segments too.
func completeContact(c *quad.Completion) (*Contact, error) {
	if err := c.Verify(); err != nil {
		return nil, err
	}
	black, white := c.Diagonals()
	across, err := bipolar.LeftFirst(black.Plane, 0)
	if err != nil {
		return nil, err
	}
	columns, err := across.Order(black.Graph)
	if err != nil {
		return nil, err
	}
	rows, err := across.Dual().Order(white.Graph)
	if err != nil {
		return nil, err
	}
	l := &Contact{Segments: make([]Box, c.N), Width: int32(black.N), Height: int32(white.N)}
	for x, v := range columns {
		l.Segments[black.Vertex[v]] = Box{X0: int32(x), X1: int32(x), Y0: math.MaxInt32}
	}
	for i, v := range rows {
		y := l.Height - 1 - int32(i)
		l.Segments[white.Vertex[v]] = Box{Y0: y, Y1: y, X0: math.MaxInt32}
	}
	for _, e := range c.Edges {
		v, h := &l.Segments[e.U], &l.Segments[e.V]
		if c.Black[e.V] {
			v, h = h, v
		}
		v.Y0, v.Y1 = min(v.Y0, h.Y0), max(v.Y1, h.Y0)
		h.X0, h.X1 = min(h.X0, v.X0), max(h.X1, v.X0)
	}
	return l, nil
}

// Tree returns 0 or 1 for the contact of the adjacent vertices u and v: the
// tree of Ringel and Petrović that holds their edge (Corollary 4.1). Tree 0 has
// the contacts at left and lower ends, and tree 1 those at right and upper
// ends. On a quadrangulation, tree 0 spans all vertices but tb, and tree 1 all
// but sb. On a subgraph they are forests.
func (l *Contact) Tree(u, v int32) int {
	if !l.Vertical(u) {
		u, v = v, u
	}
	vertical, horizontal := l.Segments[u], l.Segments[v]
	if horizontal.X0 == vertical.X0 || horizontal.X1 != vertical.X0 && vertical.Y0 == horizontal.Y0 {
		return 0
	}
	return 1
}

// Crossing draws the two sides of a bipartite graph as vertical and horizontal
// segments that cross if their vertices are adjacent, and else do not meet.
type Crossing Contact

// Crossing doubles the grid and lengthens every segment by one at both ends,
// which turns each contact into a crossing (Hartman, Newman and Ziv).
func (l *Contact) Crossing() *Crossing {
	c := &Crossing{Segments: make([]Box, len(l.Segments)), Width: 2*l.Width + 1, Height: 2*l.Height + 1}
	for v, s := range l.Segments {
		if l.Vertical(int32(v)) {
			c.Segments[v] = Box{X0: 2*s.X0 + 1, X1: 2*s.X0 + 1, Y0: 2 * s.Y0, Y1: 2*s.Y1 + 2}
		} else {
			c.Segments[v] = Box{Y0: 2*s.Y0 + 1, Y1: 2*s.Y0 + 1, X0: 2 * s.X0, X1: 2*s.X1 + 2}
		}
	}
	return c
}
