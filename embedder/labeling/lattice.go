package labeling

import (
	"iter"

	"github.com/dot2seg/dot2seg/embedder/alpha"
)

// Model returns the labeling's model, and the α-orientation that stands for it.
func (l *Labeling) Model() (*Model, []bool, error) {
	s, err := l.checked()
	if err != nil {
		return nil, nil, err
	}
	m := s.model(l.Kind)
	return m, m.encode(l), nil
}

// All returns an iterator over the labelings of the same frame and kind,
// beginning with l. Each takes linear time.
func (l *Labeling) All() (iter.Seq[*Labeling], error) {
	m, start, err := l.Model()
	if err != nil {
		return nil, err
	}
	orientations, err := alpha.All(m.Plane.Graph, start)
	if err != nil {
		return nil, err
	}
	return func(yield func(*Labeling) bool) {
		for x := range orientations {
			if !yield(m.decode(x)) {
				return
			}
		}
	}, nil
}

// Flip reverses a directed cycle of the model, given as its half-edges in
// order. For a simple cycle of a quadrangulation or of S_G, that complements
// the labels inside it (Lemma 2.19, section 4.1).
func (l *Labeling) Flip(cycle []int32) (*Labeling, error) {
	m, x, err := l.Model()
	if err != nil {
		return nil, err
	}
	if err := alpha.Flip(m.Plane.Graph, x, cycle); err != nil {
		return nil, err
	}
	return m.decode(x), nil
}

// Min returns the least labeling in the lattice that holds l, in linear time.
// Flipping a clockwise cycle leads upward (section 2.4).
func (l *Labeling) Min() (*Labeling, error) {
	return l.inLattice(l, func(t *alpha.Lattice, _, _ []bool) ([]bool, error) { return t.Min(), nil })
}

// Max returns the greatest labeling in the lattice that holds l, in linear time.
func (l *Labeling) Max() (*Labeling, error) {
	return l.inLattice(l, func(t *alpha.Lattice, _, _ []bool) ([]bool, error) { return t.Max(), nil })
}

// Meet returns the greatest labeling below or equal to both, in linear time.
func (l *Labeling) Meet(other *Labeling) (*Labeling, error) {
	return l.inLattice(other, (*alpha.Lattice).Meet)
}

// Join returns the least labeling above or equal to both, in linear time.
func (l *Labeling) Join(other *Labeling) (*Labeling, error) {
	return l.inLattice(other, (*alpha.Lattice).Join)
}

func (l *Labeling) inLattice(other *Labeling, op func(t *alpha.Lattice, x, y []bool) ([]bool, error)) (*Labeling, error) {
	m, x, err := l.Model()
	if err != nil {
		return nil, err
	}
	y, err := m.Orientation(other)
	if err != nil {
		return nil, err
	}
	lattice, err := alpha.NewLattice(m.Plane, x, m.Outer...)
	if err != nil {
		return nil, err
	}
	z, err := op(lattice, x, y)
	if err != nil {
		return nil, err
	}
	return m.decode(z), nil
}
