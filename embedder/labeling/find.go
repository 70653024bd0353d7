package labeling

import (
	"errors"
	"slices"

	"github.com/dot2seg/dot2seg/embedder/alpha"
)

// Find returns a labeling of the frame, or an [*ObstructionError].
//
// A strong labeling takes linear time (Theorem 2.6). The others take
// O(n^1.5) (Theorems 3.5 and 4.10).
func Find(f Frame, kind Kind) (*Labeling, error) {
	s, err := f.survey(kind)
	if err != nil {
		return nil, err
	}
	if kind == Weak && len(f.Plane.Edges) != 2*f.Plane.N-4 {
		return nil, obstruction(EdgeCount)
	}
	m := s.model(kind)
	forward, err := alpha.Orient(m.Plane.Graph, m.Alpha)
	if dense, ok := errors.AsType[*alpha.InfeasibleError](err); ok && kind == Weak {
		return nil, s.explainWeak(dense.Vertices)
	} else if err != nil {
		return nil, err
	}
	return m.decode(forward), nil
}

// explainWeak names a set of the model that has too many edges. The set is
// connected, so it lies in the graph or in the split dual.
func (s *survey) explainWeak(dense []int32) error {
	p := s.Plane
	n := int32(p.N)
	if dense[0] >= n {
		faces := dense
		dense = nil
		for _, f := range faces {
			if f -= n; int(f) == s.faces.Count() {
				f = s.outerFace()
			}
			for h := range p.Boundary(s.faces.First[f]) {
				dense = append(dense, p.Tail(h))
			}
		}
		slices.Sort(dense)
		return obstruction(NoDualOrientation, slices.Compact(dense)...)
	}
	slices.Sort(dense)
	return obstruction(NoTwoOrientation, dense...)
}
