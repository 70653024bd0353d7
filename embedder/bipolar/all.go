package bipolar

import (
	"iter"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/alpha"
	"github.com/dot2seg/dot2seg/embedder/quad"
)

// firstMarking returns the angle graph, and the marking of left-first search.
func firstMarking(p *embedder.Plane, root int32) (*embedder.Plane, *Marking, error) {
	a, err := quad.AngleGraph(p)
	if err != nil {
		return nil, nil, err
	}
	o, err := LeftFirst(p, root)
	if err != nil {
		return nil, nil, err
	}
	m, err := o.Marking(p)
	return a, m, err
}

// All returns an iterator over the bipolar orientations of a 2-connected plane
// graph from the tail of root to its head, beginning with that of [LeftFirst].
// Each comes once, after linear time. There may be exponentially many.
func All(p *embedder.Plane, root int32) (iter.Seq[*Orientation], error) {
	a, first, err := firstMarking(p, root)
	if err != nil {
		return nil, err
	}
	markings, err := alpha.All(a.Graph, first.Marks)
	if err != nil {
		return nil, err
	}
	return func(yield func(*Orientation) bool) {
		for marks := range markings {
			if !yield((&Marking{root, marks}).orient(p)) {
				return
			}
		}
	}, nil
}

// Extremes returns the two ends of the lattice of bipolar orientations with the
// given root, in linear time. With angles directed as [Marking] says, the least
// has no counterclockwise alternating cycle and the greatest no clockwise one.
func Extremes(p *embedder.Plane, root int32) (least, greatest *Orientation, err error) {
	a, first, err := firstMarking(p, root)
	if err != nil {
		return nil, nil, err
	}
	lattice, err := alpha.NewLattice(a, first.Marks, 2*root)
	if err != nil {
		return nil, nil, err
	}
	return (&Marking{root, lattice.Min()}).orient(p), (&Marking{root, lattice.Max()}).orient(p), nil
}
