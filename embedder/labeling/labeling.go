// Package labeling builds the binary angle labelings of Felsner, Huemer, Kappes
// and Orden, "Binary labelings for plane quadrangulations and their relatives".
// Numbered definitions, lemmas and theorems refer to that paper.
//
// Angles are numbered as half-edges: angle h lies at the tail of h, in the face
// to the left of h. Faces are numbered as by [embedder.Plane.Faces].
//
// The labelings of each [Kind] are in bijection with the α-orientations of a
// [Model], which gives their existence, flips, lattice and enumeration.
package labeling

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// Kind tells which rules a labeling follows.
type Kind uint8

// The kinds of labeling. A strong labeling also follows the other two sets of
// rules.
const (
	// Strong labelings exist on quadrangulations (Definition 2.1).
	Strong Kind = iota
	// Generalized strong labelings exist on many bipartite graphs (Definition 4.1).
	Generalized
	// Weak labelings exist on some graphs with 2n-4 edges (Definition 3.1).
	Weak
)

// String returns "strong", "generalized" or "weak".
func (k Kind) String() string {
	switch k {
	case Strong:
		return "strong"
	case Generalized:
		return "generalized"
	case Weak:
		return "weak"
	}
	return fmt.Sprintf("Kind(%d)", uint8(k))
}

// Frame is what a labeling labels: a connected plane graph with two special
// vertices on its outer face.
type Frame struct {
	Plane *embedder.Plane
	// Outer is a half-edge with the outer face on its left.
	Outer int32
	// Poles holds the special vertices s0 and s1.
	Poles [2]int32
	// White makes s0 white instead of black, which decides the colors of a
	// bipartite graph. A strong labeling is then the mirror image of the
	// paper's. Weak labelings ignore it.
	White bool
}

// QuadFrame returns the frame of a quadrangulation whose outer face is to the
// left of outer: s0 is the tail of outer, and s1 the opposite vertex.
func QuadFrame(p *embedder.Plane, outer int32) Frame {
	f := Frame{Plane: p, Outer: outer}
	if p.Verify() == nil && outer >= 0 && int(outer) < len(p.Next) {
		f.Poles = [2]int32{p.Tail(outer), p.Head(p.FaceNext(outer))}
	}
	return f
}

// Labeling gives each angle of a frame the label 0 or 1. Methods that return a
// labeling leave their receiver as it is.
type Labeling struct {
	Frame
	Kind Kind
	// Labels is indexed by angle.
	Labels []uint8
}

// survey is a frame that has been checked, with what every algorithm needs.
type survey struct {
	Frame
	faces *embedder.Faces
	// corner holds an angle of each pole in the outer face.
	corner [2]int32
	// white is nil for weak labelings.
	white []bool
}

// survey checks that labelings of the kind are defined on the frame.
func (f Frame) survey(kind Kind) (*survey, error) {
	p := f.Plane
	if err := p.Verify(); err != nil {
		return nil, err
	}
	switch {
	case kind > Weak:
		return nil, fmt.Errorf("labeling: unknown %v", kind)
	case f.Outer < 0 || int(f.Outer) >= len(p.Next):
		return nil, fmt.Errorf("labeling: there is no half-edge %d", f.Outer)
	case f.Poles[0] == f.Poles[1]:
		return nil, errors.New("labeling: s0 and s1 are the same vertex")
	}
	s := &survey{Frame: f, faces: p.Faces(), corner: [2]int32{embedder.None, embedder.None}}
	for h := range p.Boundary(f.Outer) {
		for i, pole := range f.Poles {
			if p.Tail(h) == pole {
				s.corner[i] = h
			}
		}
	}
	for i, h := range s.corner {
		if h == embedder.None {
			return nil, fmt.Errorf("labeling: s%d, vertex %d, is not on the outer face", i, f.Poles[i])
		}
	}
	parts, err := embedder.Components(p.Graph)
	if err != nil {
		return nil, err
	}
	if parts.Count > 1 {
		return nil, obstruction(Disconnected, 0, int32(slices.Index(parts.Of, 1)))
	}
	if kind == Weak {
		return s, nil
	}
	if err := s.color(); err != nil {
		return nil, err
	}
	if kind == Strong {
		if err := s.quadrangular(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *survey) outerFace() int32 { return s.faces.Left[s.Outer] }

func (s *survey) special(v int32) bool { return v == s.Poles[0] || v == s.Poles[1] }

func (s *survey) color() error {
	side, err := embedder.Bipartition(s.Plane.Graph)
	if odd, ok := errors.AsType[*embedder.OddCycleError](err); ok {
		cycle := make([]int32, len(odd.Cycle))
		for i, h := range odd.Cycle {
			cycle[i] = s.Plane.Tail(h)
		}
		return obstruction(OddCycle, cycle...)
	} else if err != nil {
		return err
	}
	if side[s.Poles[0]] != s.White {
		for v := range side {
			side[v] = !side[v]
		}
	}
	s.white = side
	return nil
}

func (s *survey) quadrangular() error {
	p := s.Plane
	var corners []int32
	for f := range int32(s.faces.Count()) {
		corners = corners[:0]
		for h := range p.Boundary(s.faces.First[f]) {
			corners = append(corners, p.Tail(h))
		}
		if len(corners) != 4 || corners[0] == corners[2] || corners[1] == corners[3] {
			return obstruction(NotQuadrangle, corners...)
		}
	}
	if err := s.simple(); err != nil {
		return err
	}
	if s.white[s.Poles[0]] != s.white[s.Poles[1]] {
		return obstruction(AdjacentPoles, s.Poles[:]...)
	}
	return nil
}

func (s *survey) simple() error {
	p := s.Plane
	seenFrom := make([]int32, p.N)
	for v := range int32(p.N) {
		for h := range p.Around(v) {
			w := p.Head(h)
			if seenFrom[w] == v+1 {
				return obstruction(ParallelEdges, v, w)
			}
			seenFrom[w] = v + 1
		}
	}
	return nil
}

// outgoing reports whether the labels differ across h at its tail, which
// directs its edge away from there (Observation 2.2).
func (l *Labeling) outgoing(h int32) bool { return l.Labels[h] != l.Labels[l.Plane.Next[h]] }

// changes reports whether the labels differ along the left side of h.
func (l *Labeling) changes(h int32) bool { return l.Labels[h] != l.Labels[l.Plane.FaceNext(h)] }

// facePrev returns the half-edge before h on the face to its left.
func facePrev(p *embedder.Plane, h int32) int32 { return p.Prev[h] ^ 1 }
