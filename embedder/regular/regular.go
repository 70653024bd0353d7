// Package regular finds regular edge labelings, also called transversal
// structures (Kant and He, "Regular edge labeling of 4-connected plane graphs").
//
// A labeling says on which side of each vertex each neighbour lies. It is the
// plan of a rectangular dual: a tiling by rectangles that touch exactly when
// their vertices are adjacent. One exists if the outer face has four vertices,
// all other faces are triangles, and every triangle is a face.
package regular

import (
	"errors"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// Side is a side of a rectangle.
type Side int8

// The sides, clockwise. NoSide marks the four outer edges.
const (
	NoSide Side = iota - 1
	North
	East
	South
	West
)

// Turn returns the side that lies so many quarters further clockwise.
func (s Side) Turn(quarters Side) Side { return (s + quarters) & 3 }

// Opposite returns the side across from s.
func (s Side) Opposite() Side { return s.Turn(2) }

// String returns the side's name in lower case.
func (s Side) String() string {
	if s < North || s > West {
		return "none"
	}
	return [...]string{"north", "east", "south", "west"}[s]
}

// Labeling is a regular edge labeling. Clockwise around an inner vertex come
// its neighbours to the north, east, south and west, at least one of each.
type Labeling struct {
	Plane *embedder.Plane
	// Outer holds the outer vertex on each side. It lies on that side of all its
	// inner neighbours.
	Outer [4]int32
	// Sides holds, for each half-edge, the side of its tail on which its head lies.
	Sides []Side
}

// ErrNoLabeling reports a plane graph that has no regular edge labeling.
var ErrNoLabeling = errors.New("regular: the graph needs an outer face of four vertices around at least one more, triangles for its other faces, and no other cycle shorter than four")

// New returns a labeling of p, in linear time. The half-edge outer has the outer
// face on its left, and runs from the northern vertex to the eastern.
func New(p *embedder.Plane, outer int32) (*Labeling, error) { return label(p, outer, nil) }

// Toward is [New] with a wish: as far as the graph allows, the edges toward
// vertices of a greater height lead north or east. It takes O(n log n) time.
func Toward(p *embedder.Plane, outer int32, height []float64) (*Labeling, error) {
	if p != nil && len(height) != p.N {
		return nil, errors.New("regular: each vertex needs a height")
	}
	return label(p, outer, height)
}

func label(p *embedder.Plane, outer int32, height []float64) (*Labeling, error) {
	if err := p.ValidateRotations(); err != nil {
		return nil, err
	}
	if outer < 0 || int(outer) >= len(p.Next) {
		return nil, errors.New("regular: the outer half-edge is not in the graph")
	}
	l := &Labeling{Plane: p, Sides: make([]Side, len(p.Next))}
	// rim holds the outer half-edge that leaves each outer vertex.
	var rim [4]int32
	h := outer
	for side := range rim {
		rim[side], l.Outer[side] = h, p.Tail(h)
		h = p.FaceNext(h)
	}
	if h != outer || p.N < 5 || len(p.Edges) != 3*p.N-7 {
		return nil, ErrNoLabeling
	}
	s := shelling{Labeling: l, vertices: make([]vertex, p.N), height: height, base: rim[South]}
	if !s.run(rim) {
		return nil, ErrNoLabeling
	}
	for v := range int32(p.N) {
		if v != l.Outer[South] && v != l.Outer[West] {
			s.labelBelow(v)
		}
	}
	for _, h := range rim {
		l.Sides[h], l.Sides[h^1] = NoSide, NoSide
	}
	return l, nil
}

// A shelling finds a canonical ordering backward, in which every inner vertex has
// two neighbours before it and two after. It takes the vertices off from the
// north-east, and what is left lies under a contour from west to south.
type shelling struct {
	*Labeling
	vertices []vertex
	height   []float64
	// ready hands out the highest vertex. Without heights each step takes constant time.
	ready ints.Queue[int32]
	// base is the edge from south to west.
	base int32
}

type vertex struct {
	// left and right lead along the contour, as it was when the vertex went.
	left, right int32
	// above counts the neighbours that are gone.
	above, chords int32
	// number is the place in the ordering.
	number    int32
	onContour bool
}

func (v *vertex) isReady() bool { return v.onContour && v.chords == 0 && v.above >= 2 }

// run reports whether the graph came apart.
func (s *shelling) run(rim [4]int32) bool {
	for side, v := range s.Outer {
		if s.vertices[v].onContour {
			return false
		}
		s.vertices[v] = vertex{left: rim[(side+3)%4] ^ 1, right: rim[side], onContour: true}
	}
	north, east := s.Outer[North], s.Outer[East]
	s.vertices[s.Outer[South]].chords, s.vertices[s.Outer[West]].chords = 1, 1
	number := int32(s.Plane.N - 2)
	for _, v := range [2]int32{east, north} {
		covers := s.Plane.Next[s.vertices[v].right] != s.vertices[v].left
		if s.vertices[v].chords > 0 || !covers && v == east || !s.remove(v, number) {
			return false
		}
		number--
	}
	for s.ready.Len() > 0 {
		v := s.ready.Pop()
		if !s.vertices[v].isReady() {
			continue
		}
		if number == 0 || !s.remove(v, number) {
			return false
		}
		number--
	}
	return number == 0 && s.vertices[s.Outer[South]].left == s.base
}

// remove takes v off the contour. It fails unless the faces below v are triangles.
func (s *shelling) remove(v, number int32) bool {
	p, gone := s.Plane, &s.vertices[v]
	gone.onContour, gone.number = false, number
	right, left := &s.vertices[p.Head(gone.right)], &s.vertices[p.Head(gone.left)]
	along := p.Prev[gone.right^1]
	right.left, left.right = along, p.Next[gone.left^1]
	if p.Next[gone.right] == gone.left && along != s.base {
		right.chords--
		left.chords--
	}
	for h := p.Next[gone.right]; h != gone.left; h = p.Next[h] {
		u := &s.vertices[p.Head(h)]
		if u.above > 0 || u.onContour || p.Next[h^1] != along^1 {
			return false
		}
		*u = vertex{left: p.Prev[h^1], right: along ^ 1, above: 1, onContour: true}
		along = u.left
		s.countChords(u)
	}
	for _, h := range [2]int32{gone.right, gone.left} {
		end := &s.vertices[p.Head(h)]
		if end.above++; end.isReady() {
			s.offer(p.Head(h))
		}
	}
	return left.right == along^1
}

func (s *shelling) offer(v int32) {
	key := 0.0
	if s.height != nil {
		key = -s.height[v]
	}
	s.ready.Push(v, key)
}

func (s *shelling) countChords(u *vertex) {
	for h := s.Plane.Next[u.right]; h != u.left; h = s.Plane.Next[h] {
		if other := &s.vertices[s.Plane.Head(h)]; other.onContour {
			other.chords++
			u.chords++
		}
	}
}

// labelBelow labels the edges from v to the vertices before it. From right to
// left their numbers fall and then rise, and the edges turn from south to west
// at the least of them.
func (s *shelling) labelBelow(v int32) {
	p, at := s.Plane, &s.vertices[v]
	number := func(h int32) int32 { return s.vertices[p.Head(h)].number }
	for h := at.right; ; h = p.Next[h] {
		side := West
		if h == at.right || h != at.left && number(p.Next[h]) < number(h) {
			side = South
		}
		switch v {
		case s.Outer[North]:
			side = South
		case s.Outer[East]:
			side = West
		}
		s.Sides[h], s.Sides[h^1] = side, side.Opposite()
		if h == at.left {
			return
		}
	}
}
