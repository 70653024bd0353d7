package labeling

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// Colors returns the coloring and orientation that l induces on the edges
// (Observations 2.2 and 3.2). A half-edge has the color 0 or 1 if its edge is
// directed that way, and otherwise [embedder.None]. Only generalized labelings
// have bidirected edges, with one color each way.
func (l *Labeling) Colors() ([]int8, error) {
	s, err := l.checked()
	if err != nil {
		return nil, err
	}
	p := l.Plane
	colors := make([]int8, len(l.Labels))
	for h := range int32(len(colors)) {
		switch {
		case !l.outgoing(h):
			colors[h] = embedder.None
		case !l.outgoing(h ^ 1):
			colors[h] = int8(l.Labels[h^1])
		default: // white-right, black-left, as for the other edges (Lemma 4.7)
			colors[h] = int8(l.Labels[h] ^ bit(s.white[p.Tail(h)]))
		}
	}
	return colors, nil
}

// Trees is a pair of directed trees: T_i has the sink s_i and spans all vertices
// but the other pole. On a quadrangulation it is a separating decomposition
// (Definition 2.15). Elsewhere both trees may use an edge, one each way.
type Trees struct {
	Frame
	// Out[i][v] is the half-edge of T_i that leaves v, or None at the poles.
	Out [2][]int32
}

// Trees returns the two trees of a strong or generalized labeling, in linear
// time (Corollary 2.9, Lemma 4.8).
func (l *Labeling) Trees() (*Trees, error) {
	if l.Kind == Weak {
		return nil, errors.New("labeling: the colors of a weak labeling need not form trees")
	}
	colors, err := l.Colors()
	if err != nil {
		return nil, err
	}
	t := &Trees{Frame: l.Frame}
	for i := range t.Out {
		t.Out[i] = slices.Repeat([]int32{embedder.None}, l.Plane.N)
	}
	for h, c := range colors {
		if c != embedder.None {
			t.Out[c][l.Plane.Tail(int32(h))] = int32(h)
		}
	}
	return t, nil
}

// Labeling returns the labeling whose trees these are, in linear time (Theorem
// 2.16). It is strong on a quadrangulation, and otherwise generalized.
func (t *Trees) Labeling() (*Labeling, error) {
	s, _, err := t.checked()
	if err != nil {
		return nil, err
	}
	p := t.Plane
	l := &Labeling{t.Frame, Generalized, make([]uint8, len(p.Next))}
	if s.quadrangular() == nil {
		l.Kind = Strong
	}
	for h := range p.Around(t.Poles[1]) {
		l.Labels[h] = 1
	}
	for v, white := range s.white {
		// The 1s lie clockwise after T_0's edge at black, and after T_1's at white.
		from, to := t.Out[bit(white)][v], t.Out[1-bit(white)][v]
		for h := from; h != to; h = p.Next[h] {
			l.Labels[p.Next[h]] = 1
		}
	}
	return l, s.verify(l.Kind, l.Labels)
}

// Verify checks in linear time that the trees reach their sinks, hold every
// edge, and follow the turning rule (Lemma 2.5). On a quadrangulation, that is
// Definition 2.15.
func (t *Trees) Verify() error {
	_, _, err := t.checked()
	return err
}

// checked also returns the vertices of each tree, parents first.
func (t *Trees) checked() (s *survey, order [2][]int32, err error) {
	if s, err = t.survey(Generalized); err != nil {
		return nil, order, err
	}
	p := t.Plane
	color := slices.Repeat([]int8{embedder.None}, len(p.Next))
	for i, out := range t.Out {
		if len(out) != p.N {
			return nil, order, fmt.Errorf("labeling: T%d has %d entries for %d vertices", i, len(out), p.N)
		}
		for v, h := range out {
			switch pole := s.special(int32(v)); {
			case pole && h == embedder.None:
			case pole || h < 0 || int(h) >= len(color) || int(p.Tail(h)) != v || color[h] != embedder.None:
				return nil, order, fmt.Errorf("labeling: half-edge %d cannot lead from vertex %d in T%d", h, v, i)
			default:
				color[h] = int8(i)
			}
		}
	}
	for e := range p.Edges {
		if color[2*e] == embedder.None && color[2*e+1] == embedder.None {
			return nil, order, fmt.Errorf("labeling: edge %d is in neither tree", e)
		}
	}
	for i := range order {
		order[i] = append(make([]int32, 0, p.N-1), t.Poles[i])
		for k := 0; k < len(order[i]); k++ {
			for h := range p.Around(order[i][k]) {
				if int(color[h^1]) == i {
					order[i] = append(order[i], p.Head(h))
				}
			}
		}
		if len(order[i]) != p.N-1 {
			return nil, order, fmt.Errorf("labeling: T%d is not a tree with the sink s%d", i, i)
		}
	}
	for v, white := range s.white {
		if !s.special(int32(v)) && !t.separated(int32(v), white, color) {
			return nil, order, fmt.Errorf("labeling: vertex %d breaks the turning rule", v)
		}
	}
	return s, order, nil
}

// separated reports whether, clockwise at black and counterclockwise at white,
// the incoming edges of each tree come just before its outgoing edge.
func (t *Trees) separated(v int32, white bool, color []int8) bool {
	turn := t.Plane.Next
	if white {
		turn = t.Plane.Prev
	}
	for i, out := range t.Out {
		for h := turn[t.Out[1-i][v]]; h != out[v]; h = turn[h] {
			if int(color[h^1]) != i {
				return false
			}
		}
	}
	return true
}
