package plan

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/embedder/schnyder"
	"github.com/dot2seg/dot2seg/internal/floor/rooms"
	"github.com/dot2seg/dot2seg/internal/floor/triangulate"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Structure colours and directs the edges of a triangulation around a graph.
type Structure struct {
	// Edges holds an arc for each edge of the graph, and Added the others.
	Edges, Added []Arc
	// Roots holds the outer vertices of a wood, clockwise.
	Roots []int32
}

// Arc is a directed edge. Its colour is None for a loop, and between two roots.
type Arc struct {
	From, To int32
	Colour   int8
}

// Wood returns a Schnyder wood in the chooser's frame, or nil for fewer than three
// nodes. An arc leads to the parent in the tree of its colour.
func Wood(c *choose.Chooser) (*Structure, error) {
	f, err := c.Frame()
	if err != nil || c.N < 3 {
		return nil, err
	}
	simple := triangulate.Simplify(f.Plane, f.Outer)
	p, outer := simple.Connected(0)
	triangulate.Faces(p, nil)
	w, err := schnyder.New(p, outer)
	if err == nil && c.Verify {
		err = w.Verify()
	}
	if err != nil {
		return nil, err
	}
	arcs, colours := make([]Arc, len(p.Edges)), w.Colors()
	for e, edge := range p.Edges {
		if arcs[e] = (Arc{edge.U, edge.V, colours[2*e]}); colours[2*e+1] != none {
			arcs[e] = Arc{edge.V, edge.U, colours[2*e+1]}
		}
	}
	return &Structure{Edges: ofEdges(c, simple, arcs), Added: arcs[len(simple.Edges):], Roots: w.Roots[:]}, nil
}

// ofEdges gives each edge of the whole graph the arc of its simple edge.
func ofEdges(c *choose.Chooser, simple triangulate.Simple, arcs []Arc) []Arc {
	all := make([]Arc, len(c.Edges))
	for e, edge := range c.Edges {
		if all[e] = (Arc{edge.U, edge.V, none}); edge.U != edge.V {
			all[e] = arcs[simple.Half(2*int32(e))>>1]
		}
	}
	return all
}

// Regular returns a regular edge labeling, as [Plan.Walls] does, or nil if there is
// none. It keeps to the chooser's frame if it can.
func Regular(c *choose.Chooser) (*Structure, error) {
	s, err := newSite(c, scene.Bottom)
	if err != nil || c.N == 0 {
		return nil, err
	}
	p := &Plan{site: s}
	if err = p.arrange(s.Simple); err == nil && p.Notched() > 0 && !c.Embedded() {
		err = p.arrange(newEmbeddings(s.Graph, s.required).next(nil))
	}
	if err != nil || p.Notched() > 0 {
		return nil, err
	}
	return p.Walls(c), nil
}

// arrange takes the first arrangement of an embedding.
func (p *Plan) arrange(embedding triangulate.Simple) error {
	plane, outer := embedding.Connected(rooms.Spare)
	a, err := rooms.Arrange(rooms.Site{Plane: plane, Edges: len(p.Edges), Outer: outer})
	if err == nil {
		a.Write(&p.sheet)
	}
	return err
}

// Notched counts the rooms that are no rectangles.
func (p *Plan) Notched() int {
	return len(slices.DeleteFunc(slices.Clone(p.sheet.Notches), func(n rooms.Notches) bool { return n == 0 }))
}

// Walls returns the contacts of a plan as arcs: colour 0 leads north, and 1 east.
// The four sides of the plan are the vertices after the last room, clockwise from
// the north. If all rooms are rectangles, it is a regular edge labeling.
func (p *Plan) Walls(c *choose.Chooser) *Structure {
	s, arcs := &Structure{}, make([]Arc, len(p.Edges))
	for _, contact := range p.sheet.Contacts {
		facing := p.sheet.Facing(contact.A)
		arc := Arc{contact.A.Room(), contact.B.Room(), int8(facing & 1)}
		if contact.Kind == rooms.Outside {
			arc.To += int32(facing)
		}
		if facing >= regular.South {
			arc.From, arc.To = arc.To, arc.From
		}
		if contact.Kind == rooms.Door {
			arcs[contact.Edge] = arc
		} else {
			s.Added = append(s.Added, arc)
		}
	}
	slices.SortFunc(s.Added, func(a, b Arc) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
	s.Edges = ofEdges(c, p.Simple, arcs)
	return s
}
