package represent

import (
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/book"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// Layout is an exact representation of a graph: a [Grid], [Dual], [Contact],
// [Book], [Circles], [Layers] or [Straight].
type Layout interface{ layout() }

// Grid is a visibility layout of a planarization.
type Grid struct {
	Planarization *embedder.Planarization
	Boxes         *rectilinear.Visibility
}

// Dual is a graph interlocked with its dual.
type Dual struct{ *rectilinear.Interlocked }

// Contact is one or more contact layouts, for one of the three styles that show them.
type Contact struct {
	Style Style
	// Candidates have tiles only for [TilingStyle].
	Candidates []*rectilinear.Tiling
}

// Book is a book embedding.
type Book struct {
	*book.Book
	// Side is nil, or tells the two colour classes apart.
	Side []bool
}

// Circles is the orders on two concentric circles.
type Circles struct{ *twocurve.Orders }

// Layers is the orders on two lines.
type Layers struct{ *twocurve.Orders }

func (Grid) layout()    {}
func (Dual) layout()    {}
func (Contact) layout() {}
func (Book) layout()    {}
func (Circles) layout() {}
func (Layers) layout()  {}

// Verify checks the first candidate against g.
func (c Contact) Verify(g embedder.Graph) error {
	switch l := c.Candidates[0]; c.Style {
	case TilingStyle:
		return l.Verify(g)
	case CrossingStyle:
		return l.Crossing().Verify(g)
	default:
		return l.Contact.Verify(g)
	}
}

// Verify checks that the orders fit two lines.
func (l Layers) Verify(g embedder.Graph) error { return l.VerifyUnpaired(g) }
