// Package represent finds the exact representation that one of the papers'
// styles draws: grid coordinates or orders, with no sizes yet.
package represent

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/papers/choose"
)

// Style is a kind of drawing, by the name that the user gives it.
type Style string

// The styles.
const (
	VisibilityStyle Style = "visibility"
	OrthoStyle      Style = "ortho"
	ContactStyle    Style = "contact"
	TilingStyle     Style = "tiling"
	CrossingStyle   Style = "crossing"
	BookStyle       Style = "book"
	CirclesStyle    Style = "circles"
	LayersStyle     Style = "layers"
	FloorplanStyle  Style = "floorplan"
	StraightStyle   Style = "straight"
)

// HasTrees reports whether the style's layout is built on two trees of its own.
func (s Style) HasTrees() bool {
	return s == ContactStyle || s == TilingStyle || s == CrossingStyle || s == BookStyle
}

// Request says which representation to find.
type Request struct {
	// Style is not [OrthoStyle], which has none.
	Style Style
	// Dual goes with [VisibilityStyle].
	Dual bool
	// KeepOrientation makes a grid layout that of the chooser's own orientation.
	KeepOrientation bool
	// KeepFrame makes a straight drawing that of the chooser's own embedding and outer face.
	KeepFrame bool
}

// The nodes that all layouts of one search may hold together, at normal effort.
// A contact layout costs most, as each is compacted before they are compared.
const contactWork, bookWork = 4000, 20_000

type search struct {
	*choose.Chooser
	Request
}

// Find returns a layout of the chooser's graph and notes on it, or a
// [*named.RefusalError] that names a style that works.
func Find(ctx context.Context, chooser *choose.Chooser, r Request) (l Layout, notes []string, err error) {
	c := search{chooser, r}
	switch r.Style {
	case ContactStyle, TilingStyle, CrossingStyle:
		l, err = c.contact(ctx)
	case BookStyle:
		l, err = c.book(ctx)
	case StraightStyle:
		l, err = c.straight()
	case CirclesStyle, LayersStyle:
		return c.twoCurves()
	default:
		if r.Dual {
			l, err = c.dual(ctx)
		} else {
			l, err = c.grid(ctx)
		}
	}
	return l, notes, err
}
