package measure

import (
	"github.com/dot2seg/dot2seg/internal/measure/shape"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// snugSize is the default size of a box under Options.Snug, in inches.
var snugSize = scene.Size{W: 0.5, H: 0.36}

// isElastic reports whether a node is a box that takes the size of its text.
func (r *styleReader) isElastic() bool {
	boxy := r.shape.IsBox() || r.shape.Kind == shape.Record
	return boxy && !r.shape.Regular && r.key.fixedsize != "shape" && !truth(r.key.fixedsize, false)
}
