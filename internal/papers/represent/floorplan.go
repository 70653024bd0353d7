package represent

import (
	"github.com/dot2seg/dot2seg/internal/floor/plan"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// Floorplan is the rooms of a floor plan. Their sizes decide on the arrangement,
// so it is found with the picture and not by [Find].
type Floorplan struct {
	*rectilinear.Floorplan
	// Regular is the labeling of a plan that has only rectangles, or nil.
	Regular *plan.Structure
}

func (Floorplan) layout() {}
