package bipolar

import (
	"github.com/dot2seg/dot2seg/embedder"
)

// AreaSearch is the outcome of [LeastArea].
type AreaSearch struct {
	Orientation *Orientation
	// Width and Height count the columns and rows of its visibility layout.
	Width, Height int32
	// Tried counts the orientations that were measured.
	Tried int
	// Exhaustive reports that no orientation was left out, so the area is least.
	Exhaustive bool
}

// LeastArea searches the bipolar orientations of a 2-connected plane graph for
// the visibility layout with the fewest grid points (Rosenstiehl and Tarjan,
// section 4). If root is [embedder.None], every edge is tried as the root.
//
// Each orientation takes linear time. If limit is positive, the search takes at
// most so many from [All] for each root; where that leaves some out, it also
// tries the two [Extremes].
func LeastArea(p *embedder.Plane, root int32, limit int) (*AreaSearch, error) {
	if err := p.Verify(); err != nil {
		return nil, err
	}
	roots := []int32{root}
	if root == embedder.None && len(p.Edges) > 0 {
		// Exchanging s and t keeps the size of the layout.
		roots = roots[:0]
		for e := range int32(len(p.Edges)) {
			roots = append(roots, 2*e)
		}
	}
	best, dual := &AreaSearch{Exhaustive: true}, p.Dual().Graph
	for _, root := range roots {
		all, err := All(p, root)
		if err != nil {
			return nil, err
		}
		taken, cut := 0, false
		for o := range all {
			if cut = limit > 0 && taken == limit; cut {
				break
			}
			taken++
			if err := best.try(p.Graph, dual, o); err != nil {
				return nil, err
			}
		}
		if cut {
			if err := best.tryExtremes(p, dual, root); err != nil {
				return nil, err
			}
		}
	}
	return best, nil
}

func (a *AreaSearch) tryExtremes(p *embedder.Plane, dual embedder.Graph, root int32) error {
	a.Exhaustive = false
	least, greatest, err := Extremes(p, root)
	if err != nil {
		return err
	}
	if err := a.try(p.Graph, dual, least); err != nil {
		return err
	}
	return a.try(p.Graph, dual, greatest)
}

// try keeps o if it is the smallest so far. The sink lies in the last row, and
// the root in the last column.
func (a *AreaSearch) try(g, dual embedder.Graph, o *Orientation) error {
	a.Tried++
	rows, err := o.Levels(g, nil)
	if err != nil {
		return err
	}
	width, height := int32(1), rows[g.Head(o.Root)]+1
	if len(g.Edges) > 1 {
		columns, err := o.Dual().Levels(dual, nil)
		if err != nil {
			return err
		}
		width += columns[dual.Tail(o.Root)]
	}
	if a.Orientation == nil || int64(width)*int64(height) < int64(a.Width)*int64(a.Height) {
		a.Orientation, a.Width, a.Height = o, width, height
	}
	return nil
}
