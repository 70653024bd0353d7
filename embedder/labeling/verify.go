package labeling

import (
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
)

// Rule is one of the four rules that define a labeling of any kind.
type Rule uint8

// The rules, with the paper's names.
const (
	SpecialVertexRule Rule = iota // G0
	VertexRule                    // G1
	EdgeRule                      // G2, or G2g
	FaceRule                      // G3, G3w or G3g
)

// RuleError tells which rule a labeling breaks, and where.
type RuleError struct {
	Rule Rule
	// At is a vertex, an edge or a face, as the rule says.
	At int32
}

func (e *RuleError) Error() string {
	subject := "vertex"
	switch e.Rule {
	case EdgeRule:
		subject = "edge"
	case FaceRule:
		subject = "face"
	}
	return fmt.Sprintf("labeling: %s %d breaks rule G%d", subject, e.At, e.Rule)
}

// Verify checks the definition of l's kind in linear time. It returns a
// [*RuleError] for the first rule that is broken, or an [*ObstructionError] if
// the kind is not defined on such a graph.
func (l *Labeling) Verify() error {
	_, err := l.checked()
	return err
}

func (l *Labeling) checked() (*survey, error) {
	s, err := l.survey(l.Kind)
	if err != nil {
		return nil, err
	}
	return s, s.verify(l.Kind, l.Labels)
}

func (s *survey) verify(kind Kind, labels []uint8) error {
	if len(labels) != len(s.Plane.Next) {
		return fmt.Errorf("labeling: %d labels for %d angles", len(labels), len(s.Plane.Next))
	}
	for h, label := range labels {
		if label > 1 {
			return fmt.Errorf("labeling: angle %d has the label %d", h, label)
		}
	}
	for rule, breach := range [...]func(Kind, []uint8) int32{s.specialVertexRule, s.vertexRule, s.edgeRule, s.faceRule} {
		if at := breach(kind, labels); at != embedder.None {
			return &RuleError{Rule(rule), at}
		}
	}
	return nil
}

// Each rule returns the first place that breaks it, or None.

func (s *survey) specialVertexRule(_ Kind, labels []uint8) int32 {
	for i, pole := range s.Poles {
		for h := range s.Plane.Around(pole) {
			if int(labels[h]) != i {
				return pole
			}
		}
	}
	return embedder.None
}

func (s *survey) vertexRule(_ Kind, labels []uint8) int32 {
	p := s.Plane
	changes := make([]int32, p.N)
	for h, next := range p.Next {
		changes[p.Tail(int32(h))] += int32(labels[h] ^ labels[next])
	}
	for v, c := range changes {
		if c != 2 && !s.special(int32(v)) {
			return int32(v)
		}
	}
	return embedder.None
}

// edgeRule knows the six patterns of the generalized rule as follows. Going
// from white to black, the labels on the left differ. Then either those on the
// right agree, which gives the four directed edges of Lemma 2.4; or labels
// differ on both sides and at both ends, and the edge is bidirected.
func (s *survey) edgeRule(kind Kind, labels []uint8) int32 {
	p := s.Plane
	for e := range int32(len(p.Edges)) {
		h := 2 * e
		if kind == Generalized && !s.white[p.Tail(h)] {
			h++
		}
		tailLeft, tailRight := labels[h], labels[p.Next[h]]
		headLeft, headRight := labels[p.Next[h^1]], labels[h^1]
		ok := (tailLeft == tailRight) != (headLeft == headRight)
		if kind == Generalized {
			ok = tailLeft != headLeft && (tailRight == headRight || tailLeft != tailRight)
		}
		if !ok {
			return e
		}
	}
	return embedder.None
}

func (s *survey) faceRule(kind Kind, labels []uint8) int32 {
	p := s.Plane
	for f := range int32(s.faces.Count()) {
		var pairs [2]int // of adjacent 0s, and of adjacent 1s
		changes := 0
		for h := range p.Boundary(s.faces.First[f]) {
			if labels[h] == labels[p.FaceNext(h)] {
				pairs[labels[h]]++
			} else {
				changes++
			}
		}
		// In a quadrangle, one pair of each label means 0011.
		if kind == Weak && changes != 2 || kind != Weak && pairs != [2]int{1, 1} {
			return f
		}
	}
	if kind == Strong && labels[p.FaceNext(s.corner[0])] != bit(s.White) {
		return s.outerFace()
	}
	return embedder.None
}
