package labeling

import (
	"errors"
	"fmt"
	"slices"
)

// editable returns a generalized copy of l that shares nothing with it.
func (l *Labeling) editable() (*Labeling, *survey, error) {
	if l.Kind == Weak {
		return nil, nil, errors.New("labeling: a weak labeling cannot be split or merged")
	}
	s, err := l.checked()
	if err != nil {
		return nil, nil, err
	}
	c := &Labeling{l.Frame, Generalized, slices.Clone(l.Labels)}
	c.Plane, c.Outer = l.Plane.Clone(), s.corner[0]
	return c, s, nil
}

// Split makes the bidirected edge of h point only toward the tail of h, which
// gets a new outgoing edge instead (Lemma 4.4). The new edge is numbered last.
//
// It ends in the angle to. That must lie in the face to the right of the
// bidirected edge as it runs from white to black, at a vertex of the other
// color than the tail of h, and have the same label as the tail has in that
// face. A split of the outer face must not part the poles.
func (l *Labeling) Split(h, to int32) (*Labeling, error) {
	c, s, err := l.editable()
	if err != nil {
		return nil, err
	}
	p := l.Plane
	if min(h, to) < 0 || int(max(h, to)) >= len(p.Next) {
		return nil, fmt.Errorf("labeling: there is no half-edge %d or no angle %d", h, to)
	}
	if !l.outgoing(h) || !l.outgoing(h^1) {
		return nil, fmt.Errorf("labeling: edge %d is not bidirected", h>>1)
	}
	white, from := s.white[p.Tail(h)], h
	if white {
		from = p.Next[h]
	}
	if s.faces.Left[to] != s.faces.Left[from] || s.white[p.Tail(to)] == white || l.Labels[to] != l.Labels[from] {
		return nil, fmt.Errorf("labeling: a split of half-edge %d cannot end in angle %d", h, to)
	}
	c.split(from, to, white)
	if s.faces.Left[from] == s.outerFace() && !c.findOuter() {
		return nil, errors.New("labeling: the split would part the poles")
	}
	return c, nil
}

// split joins two angles with the same label, and returns the new half-edge.
// The part of the angle from that lies beside the bidirected edge changes.
func (l *Labeling) split(from, to int32, white bool) int32 {
	p := l.Plane
	h := p.AddEdge(p.Tail(from), p.Tail(to), from, to)
	l.Labels = append(l.Labels, l.Labels[from], l.Labels[to])
	if white {
		l.Labels[h] ^= 1
	} else {
		l.Labels[from] ^= 1
	}
	return h
}

// findOuter moves Outer, an angle of s0, to the part of its face that holds s1.
func (l *Labeling) findOuter() bool {
	p := l.Plane
	candidates := []int32{l.Outer}
	if added := p.Prev[l.Outer]; int(added>>1) == len(p.Edges)-1 {
		candidates = append(candidates, added)
	}
	for _, start := range candidates {
		for h := range p.Boundary(start) {
			if p.Tail(h) == l.Poles[1] {
				l.Outer = start
				return true
			}
		}
	}
	return false
}

// Merge undoes a split (Lemma 4.4). It removes the edge of the outgoing
// half-edge h, and makes bidirected the incoming edge that comes next around
// its tail: clockwise at black, counterclockwise at white. The last edge takes
// the number of the removed one.
func (l *Labeling) Merge(h int32) (*Labeling, error) {
	c, s, err := l.editable()
	if err != nil {
		return nil, err
	}
	p := l.Plane
	if h < 0 || int(h) >= len(p.Next) || !l.outgoing(h) || l.outgoing(h^1) {
		return nil, fmt.Errorf("labeling: half-edge %d is not an edge directed one way", h)
	}
	white, incoming := s.white[p.Tail(h)], p.Next[h]
	if white {
		incoming = p.Prev[h]
	}
	if l.outgoing(incoming) {
		return nil, fmt.Errorf("labeling: no incoming edge lies next to half-edge %d", h)
	}
	if p.Next[h^1] == h^1 {
		return nil, errors.New("labeling: the merge would cut off a pole")
	}
	if !white {
		c.Labels[incoming] = c.Labels[h]
	}
	if c.Outer == h^1 {
		c.Outer = p.Next[h^1]
	}
	c.remove(h >> 1)
	return c, nil
}

// remove deletes an edge that is neither a loop nor a bridge.
func (l *Labeling) remove(e int32) {
	p := l.Plane
	for _, h := range [2]int32{2 * e, 2*e + 1} {
		p.Next[p.Prev[h]] = p.Next[h]
	}
	last := int32(len(p.Edges) - 1)
	renamed := func(h int32) int32 {
		if h>>1 == last {
			return 2*e + h&1
		}
		return h
	}
	p.Edges[e] = p.Edges[last]
	copy(p.Next[2*e:], p.Next[2*last:])
	copy(l.Labels[2*e:], l.Labels[2*last:])
	next := p.Next[:2*last]
	for h := range next {
		next[h] = renamed(next[h])
	}
	l.Plane, l.Labels, l.Outer = assemble(p.N, p.Edges[:last], next), l.Labels[:2*last], renamed(l.Outer)
}

// Quadrangulate splits every bidirected edge, in linear time, and returns the
// strong labeling that results (Corollary 4.6). The poles must have the same
// color, and the graph four vertices or more.
func (l *Labeling) Quadrangulate() (*Labeling, error) {
	c, s, err := l.editable()
	if err != nil {
		return nil, err
	}
	p := c.Plane
	if s.white[l.Poles[0]] != s.white[l.Poles[1]] || p.N < 4 {
		return nil, errors.New("labeling: splits lead to a quadrangulation only with poles of one color and four vertices")
	}
	// Leave a quadrangle outside: each pole's neighbor gets an edge to the other pole.
	corner := s.corner
	for i := range corner {
		from, bidirected := facePrev(p, corner[i]), facePrev(p, facePrev(p, corner[i]))
		if l.White {
			from = p.FaceNext(corner[i])
			bidirected = from
		}
		if c.changes(bidirected) {
			if h := c.split(from, corner[1-i], !l.White); !l.White {
				corner[1-i] = h ^ 1
			}
		}
	}
	c.Outer = corner[0]
	// Inside, cut off the quadrangle around each pair of equal labels (Lemma 4.3).
	for pair := range int32(len(p.Next)) {
		for h := pair; !c.changes(h); {
			before := facePrev(p, facePrev(p, h))
			if !c.changes(before) {
				break
			}
			c.split(facePrev(p, h), p.FaceNext(p.FaceNext(h)), true)
			h = before
		}
	}
	c.Kind = Strong
	return c, nil
}
