// Package schnyder finds Schnyder woods: the inner edges of a plane
// triangulation as three trees, each of which leads from every inner vertex to
// one corner (Schnyder, "Embedding planar graphs on the grid").
//
// Without its colours a wood is an α-orientation with α = 3 at the inner
// vertices, so package alpha can list and order the woods of a triangulation.
package schnyder

import (
	"errors"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/pages"
)

// Wood is a Schnyder wood. Clockwise around an inner vertex come its edge in
// tree 0, those that enter it in tree 2, its edge in tree 1, those that enter
// in tree 0, its edge in tree 2, and those that enter in tree 1.
type Wood struct {
	Plane *embedder.Plane
	// Roots holds the outer vertices, clockwise. Tree i ends at Roots[i].
	Roots [3]int32
	// Out holds, for each vertex and tree, the half-edge to its parent. A root
	// has None.
	Out [][3]int32
}

// ErrNotTriangulation reports a plane graph that has a loop, parallel edges, or
// a face that is no triangle.
var ErrNotTriangulation = errors.New("schnyder: the graph is not a simple triangulation")

// New returns a wood of the simple triangulation p, in linear time. The
// half-edge outer has the outer face on its left, and runs from Roots[0] to Roots[1].
func New(p *embedder.Plane, outer int32) (*Wood, error) {
	if err := p.ValidateRotations(); err != nil {
		return nil, err
	}
	if p.N < 3 || len(p.Edges) != 3*p.N-6 {
		return nil, ErrNotTriangulation
	}
	if outer < 0 || int(outer) >= len(p.Next) {
		return nil, errors.New("schnyder: the outer half-edge is not in the graph")
	}
	base := p.FaceNext(outer)
	w := &Wood{Plane: p, Roots: [3]int32{p.Tail(outer), p.Head(outer), p.Head(base)}, Out: pages.Make[[3]int32](p.N)}
	if !w.shell(outer, base) {
		return nil, ErrNotTriangulation
	}
	for _, root := range w.Roots {
		w.Out[root] = [3]int32{embedder.None, embedder.None, embedder.None}
	}
	return w, nil
}

// A shelling takes the vertices off one by one, from Roots[0] down to the base
// edge. What is left lies under a contour from Roots[2] to Roots[1]. A vertex on
// the contour has its half-edges along it in Out[1] and Out[2], and they stay
// there when it goes: it is the reverse of a canonical ordering.
type shelling struct {
	*Wood
	// state is hidden, gone, or onContour plus the number of the vertex's chords.
	state []int32
	ready []int32
}

const (
	gone = iota - 1
	hidden
	onContour
)

// shell reports whether the graph came apart as only a triangulation does.
func (w *Wood) shell(outer, base int32) bool {
	p, top := w.Plane, w.Roots[0]
	last := p.FaceNext(base)
	if p.FaceNext(last) != outer {
		return false
	}
	s := shelling{Wood: w, state: pages.Make[int32](p.N), ready: []int32{top}}
	// The base is a chord that keeps the other two roots to the end.
	s.state[top], s.state[w.Roots[1]], s.state[w.Roots[2]] = onContour, onContour+1, onContour+1
	w.Out[top] = [3]int32{1: outer, 2: last ^ 1}
	left := p.N
	for len(s.ready) > 0 {
		v := s.ready[len(s.ready)-1]
		s.ready = s.ready[:len(s.ready)-1]
		if s.state[v] != onContour {
			continue
		}
		if left--; left < 2 || !s.remove(v, base) {
			return false
		}
	}
	return left == 2 && w.Out[w.Roots[1]][2] == base
}

// remove takes v off the contour, which then runs through its lower neighbours.
func (s *shelling) remove(v, base int32) bool {
	p, toRight, toLeft := s.Plane, s.Out[v][1], s.Out[v][2]
	right, left := p.Head(toRight), p.Head(toLeft)
	s.state[v] = gone
	// along is the half-edge of the new contour that arrives from the right.
	along := p.Prev[toRight^1]
	s.Out[right][2], s.Out[left][1] = along, p.Next[toLeft^1]
	if p.Next[toRight] == toLeft && along != base {
		s.loseChord(right)
		s.loseChord(left)
	}
	for h := p.Next[toRight]; h != toLeft; h = p.Next[h] {
		u := p.Head(h)
		if s.state[u] != hidden || p.Next[h^1] != along^1 {
			return false
		}
		s.Out[u] = [3]int32{h ^ 1, along ^ 1, p.Prev[h^1]}
		along = s.Out[u][2]
		s.expose(u)
	}
	return s.Out[left][1] == along^1
}

func (s *shelling) loseChord(v int32) {
	if s.state[v]--; s.state[v] == onContour {
		s.ready = append(s.ready, v)
	}
}

// expose puts u on the contour and counts its chords.
func (s *shelling) expose(u int32) {
	p, state := s.Plane, int32(onContour)
	for h := p.Next[s.Out[u][1]]; h != s.Out[u][2]; h = p.Next[h] {
		if other := p.Head(h); s.state[other] >= onContour {
			s.state[other]++
			state++
		}
	}
	if s.state[u] = state; state == onContour {
		s.ready = append(s.ready, u)
	}
}

// Colors returns the tree of each half-edge that leads to a parent, and None
// for the others.
func (w *Wood) Colors() []int8 {
	colors := make([]int8, len(w.Plane.Next))
	for h := range colors {
		colors[h] = embedder.None
	}
	for _, out := range w.Out {
		for tree, h := range out {
			if h != embedder.None {
				colors[h] = int8(tree)
			}
		}
	}
	return colors
}
