package labeling

import (
	"cmp"
	"errors"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/bipolar"
)

// chord is an edge whose ends cut off blocks to its left, going from black to
// white.
type chord struct {
	// half runs from black to white. The others leave its ends, and are the
	// leftmost edges of those blocks.
	half, atBlack, atWhite int32
	// span is larger for a chord that has another in its blocks.
	span int32
}

// rightChords checks conditions 1 and 2 of Theorem 4.11, and returns the edges
// that break condition 3, in linear time.
//
// The ends of an edge cut off a block exactly when they share a face that the
// edge does not border. A bipolar orientation from s0 to s1 tells on which side
// the block lies, and leaves few faces to try: a vertex is the source or the
// sink of all its faces but two.
func (s *survey) rightChords() ([]chord, error) {
	for h := range s.Plane.Around(s.Poles[0]) {
		if s.Plane.Head(h) == s.Poles[1] {
			return nil, obstruction(AdjacentPoles, s.Poles[:]...)
		}
	}
	p := s.Plane.Clone()
	root := p.AddEdge(s.Poles[0], s.Poles[1], s.corner[0], s.corner[1])
	o, err := bipolar.LeftFirst(p, root)
	if errors.Is(err, bipolar.ErrNotBiconnected) {
		return nil, cutVertex(p, root)
	} else if err != nil {
		return nil, err
	}
	if err := s.simple(); err != nil {
		return nil, err
	}
	level, err := o.Levels(p.Graph, nil)
	if err != nil {
		return nil, err
	}
	sweep := newChordSweep(p, o)
	var chords []chord
	for v := range int32(p.N) {
		chords = sweep.from(v, s.white[v], chords)
	}
	for i, c := range chords {
		rise := level[p.Head(c.half)] - level[p.Tail(c.half)]
		chords[i].span = max(rise, -rise)
	}
	return chords, nil
}

// cutVertex finds a block that hangs from the block of the root.
func cutVertex(p *embedder.Plane, root int32) error {
	blocks, err := embedder.Blocks(p.Graph)
	if err != nil {
		return err
	}
	main := blocks.Of[root>>1]
	for h, next := range p.Next {
		if blocks.Of[h>>1] == main && blocks.Of[next>>1] != main {
			return obstruction(CutVertex, p.Tail(next), p.Head(next))
		}
	}
	return bipolar.ErrNotBiconnected
}

// chordSweep pictures the edges as pointing up. Arrays of two hold the left
// side, then the right. Except for first, their values are angles.
type chordSweep struct {
	p    *embedder.Plane
	o    *bipolar.Orientation
	left []int32
	// first holds each vertex's outermost outgoing half-edge.
	first [2][]int32
	// side holds each vertex's angles between incoming and outgoing edges.
	side [2][]int32
	// sink holds each face's angle at its top.
	sink []int32
	// The current vertex's angle in a face, and in its outermost face with a given sink.
	inFace, underSink []int32
}

func newChordSweep(p *embedder.Plane, o *bipolar.Orientation) *chordSweep {
	faces := p.Faces()
	none := func(n int) []int32 { return slices.Repeat([]int32{embedder.None}, n) }
	c := &chordSweep{
		p: p, o: o, left: faces.Left,
		first: [2][]int32{none(p.N), none(p.N)}, side: [2][]int32{none(p.N), none(p.N)},
		sink: none(faces.Count()), inFace: none(faces.Count()), underSink: none(p.N),
	}
	for h := range int32(len(p.Next)) {
		switch v, out, previousOut := p.Tail(h), o.Along(h), o.Along(p.Prev[h]); {
		case out && !previousOut:
			c.side[0][v], c.first[0][v] = h, h
		case !out && previousOut:
			c.side[1][v], c.first[1][v] = h, p.Prev[h]
		case !out:
			c.sink[c.left[h]] = h
		}
	}
	source := p.Tail(o.Root)
	c.first[0][source], c.first[1][source] = p.Next[o.Root], p.Prev[o.Root]
	return c
}

// from appends the right chords that rise from v. Their blocks lie to the left
// if v is black, and otherwise to the right; the sweep starts on that side.
func (c *chordSweep) from(v int32, white bool, chords []chord) []chord {
	p, side := c.p, bit(white)
	here := func(angle int32) bool { return angle != embedder.None && p.Tail(angle) == v }
	for h := c.first[side][v]; h != embedder.None; {
		beside, next := h, p.Next[h]
		if white {
			beside, next = p.Next[h], p.Prev[h]
		}
		c.inFace[c.left[beside]] = beside
		if top := p.Tail(c.sink[c.left[beside]]); !here(c.underSink[top]) {
			c.underSink[top] = beside
		}
		// low and high are the angles of the ends of h in their outermost common face.
		var low int32
		high := c.side[side][p.Head(h)]
		if high != embedder.None && here(c.inFace[c.left[high]]) {
			low = c.inFace[c.left[high]]
		} else {
			low = c.underSink[p.Head(h)]
			high = c.sink[c.left[low]]
		}
		switch {
		case low == beside:
		case white:
			chords = append(chords, chord{half: h ^ 1, atBlack: high, atWhite: p.Prev[low]})
		default:
			chords = append(chords, chord{half: h, atBlack: low, atWhite: p.Prev[high]})
		}
		if h == c.first[1-side][v] {
			break
		}
		h = next
	}
	return chords
}

// MoveChords returns the frame with each right chord moved to the other side of
// its blocks, in O(n log n) time. That meets condition 3 of Theorem 4.11, so the
// result has a generalized labeling. If no embedding with these poles has one,
// the error is an [*ObstructionError].
func MoveChords(f Frame) (Frame, error) {
	s, err := f.survey(Generalized)
	if err != nil {
		return f, err
	}
	chords, err := s.rightChords()
	if len(chords) == 0 {
		return f, err
	}
	// The edge between the poles keeps track of the outer face.
	p := f.Plane.Clone()
	root := p.AddEdge(f.Poles[0], f.Poles[1], s.corner[0], s.corner[1])
	unlink := func(h int32) { p.Next[p.Prev[h]], p.Prev[p.Next[h]] = p.Next[h], p.Prev[h] }
	link := func(before, h, after int32) {
		p.Next[before], p.Prev[h], p.Next[h], p.Prev[after] = h, before, after, h
	}
	slices.SortStableFunc(chords, func(a, b chord) int { return cmp.Compare(b.span, a.span) })
	for _, c := range chords {
		unlink(c.half)
		unlink(c.half ^ 1)
		link(p.Prev[c.atBlack], c.half, c.atBlack)
		link(c.atWhite, c.half^1, p.Next[c.atWhite])
	}
	f.Outer = p.Next[root]
	unlink(root)
	unlink(root ^ 1)
	f.Plane = assemble(p.N, p.Edges[:root>>1], p.Next[:root])
	return f, nil
}
