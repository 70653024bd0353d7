// Package book embeds bipartite planar graphs in a book with two pages: the
// vertices lie on a line, and the edges are arcs on either side of it that do
// not cross.
//
// The source is section 2.2 of Felsner, Huemer, Kappes and Orden, "Binary
// labelings for plane quadrangulations and their relatives".
package book

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/labeling"
	"github.com/dot2seg/dot2seg/embedder/quad"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// Book is an embedding in two pages.
type Book struct {
	// Spine lists the vertices from left to right.
	Spine []int32
	// Page holds 0 for each edge above the spine, and 1 for each edge below.
	Page []uint8
}

// New embeds the graph that c extends, in linear time. The pages are the two
// trees of a strong labeling of c, and a vertex's place is the number of faces
// in one of its regions (Theorem 2.14). The black poles come first and last.
func New(c *quad.Completion) (*Book, error) {
	if err := c.Verify(); err != nil {
		return nil, err
	}
	near, vertex, half := rotation.BreadthFirst(c.Plane, c.Tail(c.Outer))
	l, err := labeling.Find(labeling.QuadFrame(near, half[c.Outer]), labeling.Strong)
	if err != nil {
		return nil, err
	}
	whole, err := FromLabeling(l)
	if err != nil {
		return nil, err
	}
	b := &Book{Spine: whole.Spine[:0], Page: make([]uint8, len(c.Edge))}
	for _, v := range whole.Spine {
		if int(vertex[v]) < c.Given.N {
			b.Spine = append(b.Spine, vertex[v])
		}
	}
	for e, k := range c.Edge {
		b.Page[e] = whole.Page[half[2*k]>>1]
	}
	return b, nil
}

// FromLabeling returns the embedding that a strong labeling gives to its
// quadrangulation, in linear time.
func FromLabeling(l *labeling.Labeling) (*Book, error) {
	if l == nil || l.Kind != labeling.Strong {
		return nil, errors.New("book: the labeling must be strong")
	}
	trees, err := l.Trees()
	if err != nil {
		return nil, err
	}
	regions, err := trees.Regions()
	if err != nil {
		return nil, err
	}
	b := &Book{Spine: make([]int32, l.Plane.N), Page: make([]uint8, len(l.Plane.Edges))}
	for v, count := range regions.FaceCounts()[0] {
		b.Spine[count+1] = int32(v)
	}
	for _, h := range trees.Out[1] {
		if h != embedder.None {
			b.Page[h>>1] = 1
		}
	}
	return b, nil
}

// Verify checks that b holds all of g and that no two edges of a page cross.
// It takes O(m log m) time.
func (b *Book) Verify(g embedder.Graph) error {
	pages, err := b.arcs(g)
	if err != nil {
		return err
	}
	for _, arcs := range pages {
		var around []arc
		for _, a := range arcs {
			for len(around) > 0 && around[len(around)-1].right <= a.left {
				around = around[:len(around)-1]
			}
			if n := len(around); n > 0 && around[n-1].right < a.right {
				return fmt.Errorf("book: edges %d and %d cross", around[n-1].edge, a.edge)
			}
			around = append(around, a)
		}
	}
	return nil
}

// VerifyAlternating checks that each page is an alternating forest: within a
// page, all neighbours of a vertex are on one side of it, and there is no cycle
// but those of parallel edges. With 2n-4 distinct edges, each page then spans
// all vertices but one.
func (b *Book) VerifyAlternating(g embedder.Graph) error {
	pages, err := b.arcs(g)
	if err != nil {
		return err
	}
	for page, arcs := range pages {
		forest := embedder.Graph{N: g.N}
		goesLeft := make([]bool, g.N)
		for _, a := range arcs {
			if goesLeft[a.left] {
				return fmt.Errorf("book: vertex %d has neighbours on both sides in page %d", b.Spine[a.left], page)
			}
			goesLeft[a.right] = true
			forest.Edges = append(forest.Edges, embedder.Edge{U: a.left, V: a.right})
		}
		forest.Edges = slices.Compact(forest.Edges)
		if trees, err := embedder.Components(forest); err != nil || trees.Count+len(forest.Edges) != g.N {
			return fmt.Errorf("book: page %d has a cycle", page)
		}
	}
	return nil
}

// An arc is an edge between two places on the spine.
type arc struct{ left, right, edge int32 }

// arcs returns each page from left to right, outer arcs first.
func (b *Book) arcs(g embedder.Graph) (pages [2][]arc, err error) {
	if err := g.Validate(); err != nil {
		return pages, err
	}
	if len(b.Spine) != g.N || len(b.Page) != len(g.Edges) {
		return pages, errors.New("book: the embedding does not have the graph's size")
	}
	place := slices.Repeat([]int32{embedder.None}, g.N)
	for i, v := range b.Spine {
		if v < 0 || int(v) >= g.N || place[v] != embedder.None {
			return pages, fmt.Errorf("book: vertex %d is unknown or listed twice", v)
		}
		place[v] = int32(i)
	}
	for e, edge := range g.Edges {
		if b.Page[e] > 1 || edge.U == edge.V {
			return pages, fmt.Errorf("book: edge %d is a loop or on a third page", e)
		}
		u, v := place[edge.U], place[edge.V]
		pages[b.Page[e]] = append(pages[b.Page[e]], arc{min(u, v), max(u, v), int32(e)})
	}
	for _, arcs := range pages {
		slices.SortFunc(arcs, func(a, c arc) int {
			if a.left != c.left {
				return int(a.left - c.left)
			}
			return int(c.right - a.right)
		})
	}
	return pages, nil
}
