package labeling

import (
	"errors"
	"slices"

	"github.com/dot2seg/dot2seg/embedder/alpha"
	"github.com/dot2seg/dot2seg/embedder/bipolar"
	"github.com/dot2seg/dot2seg/embedder/quad"
)

// Find returns a labeling of the frame, or an [*ObstructionError].
//
// On a quadrangulation with opposite poles it takes linear time (Theorem 2.6),
// and elsewhere O(n^1.5) (Theorems 3.5 and 4.10).
func Find(f Frame, kind Kind) (*Labeling, error) {
	s, err := f.survey(kind)
	if err != nil {
		return nil, err
	}
	if kind == Strong || s.strong() {
		l, err := s.findStrong()
		if err == nil {
			l.Kind = kind
		}
		return l, err
	}
	if err := s.obstacle(kind); err != nil {
		return nil, err
	}
	m := s.model(kind)
	forward, err := m.orient()
	if err != nil {
		return nil, err
	}
	return m.decode(forward), nil
}

// Check returns nil if the frame has a labeling of the kind, and otherwise an
// [*ObstructionError]. It takes linear time for strong and generalized
// labelings (Theorems 2.6 and 4.11), and O(n^1.5) for weak ones.
func Check(f Frame, kind Kind) error {
	s, err := f.survey(kind)
	if err != nil || kind == Strong || s.strong() {
		return err
	}
	if err := s.obstacle(kind); err != nil || kind == Generalized {
		return err
	}
	_, err = s.model(kind).orient()
	return err
}

// strong reports whether the frame has a strong labeling.
func (s *survey) strong() bool {
	return len(s.Plane.Edges) == 2*s.Plane.N-4 && (s.white != nil || s.color() == nil) && s.quadrangular() == nil
}

// obstacle makes the checks that need no flow.
func (s *survey) obstacle(kind Kind) error {
	if kind == Weak {
		if len(s.Plane.Edges) != 2*s.Plane.N-4 {
			return obstruction(EdgeCount)
		}
		return nil
	}
	chords, err := s.rightChords()
	if len(chords) == 0 {
		return err
	}
	p, c := s.Plane, chords[0]
	black, white := p.Tail(c.half), p.Head(c.half)
	return obstruction(RightChord, black, white, p.Head(c.atBlack))
}

// findStrong orients the diagonals between the vertices of the poles' color.
// The quadrangulation is their angle graph, so their bipolar marking is its
// 2-orientation.
func (s *survey) findStrong() (*Labeling, error) {
	p := s.Plane
	q := quad.Quadrangulation{Plane: p, Outer: s.corner[0], Black: make([]bool, p.N)}
	for v, white := range s.white {
		q.Black[v] = white == s.White
	}
	diagonals, _ := q.Diagonals()
	o, err := bipolar.LeftFirst(diagonals.Plane, 0)
	if err != nil {
		return nil, err
	}
	marking, err := o.Marking(diagonals.Plane)
	if err != nil {
		return nil, err
	}
	forward := make([]bool, len(p.Edges))
	for angle, leaves := range marking.Marks {
		h := p.Prev[diagonals.Corner[angle]]
		forward[h>>1] = leaves == (h&1 == 0)
	}
	return s.model(Strong).decode(forward), nil
}

// orient runs the flow, and explains the failure of a weak labeling.
func (m *Model) orient() ([]bool, error) {
	forward, err := alpha.Orient(m.Plane.Graph, m.Alpha)
	dense, ok := errors.AsType[*alpha.InfeasibleError](err)
	if !ok || m.kind != Weak {
		return forward, err
	}
	// The dense set is connected, so it lies in the graph or in the split dual.
	s, p := m.s, m.s.Plane
	slices.Sort(dense.Vertices)
	if int(dense.Vertices[0]) < p.N {
		return nil, obstruction(NoTwoOrientation, dense.Vertices...)
	}
	var around []int32
	for _, f := range dense.Vertices {
		if f -= int32(p.N); int(f) == s.faces.Count() {
			f = s.outerFace()
		}
		for h := range p.Boundary(s.faces.First[f]) {
			around = append(around, p.Tail(h))
		}
	}
	slices.Sort(around)
	return nil, obstruction(NoDualOrientation, slices.Compact(around)...)
}
