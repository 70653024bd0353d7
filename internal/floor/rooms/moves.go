package rooms

import (
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/regular"
)

// A handle is an edge of a tiling.
type handle struct {
	*tiling
	edge int32
}

// A change is what a move did to one edge: it had a side, and it may have been flipped.
type change struct {
	half    int32
	had     regular.Side
	flipped bool
}

// Move tries a random change, and reports whether it made one. It turns a wall, or
// all four of a room, or it gives a gap to the two other rooms at its ends. The
// rooms keep their neighbours, the order of those, and their notches.
func (a *Arrangement) Move(random *rand.Rand) bool {
	pick := random.Uint64()
	at := a.loose[pick>>32*uint64(len(a.loose))>>32]
	t, h, by := at.tiling, 2*at.edge+int32(pick&1), regular.Side(pick&2+1)
	a.moved, t.strain, t.changes = t, 0, t.changes[:0]
	switch star, isStar := t.star(h); {
	case t.isOnlyContact(h) && (pick&4 == 0 || !isStar):
		return t.pivot(h, by)
	case !t.fixed[at.edge] && pick&24 != 0:
		return t.reroute(h, regular.Side(pick>>5&3))
	case isStar:
		return t.turn(star[:], by)
	}
	return t.turn([]int32{h}, by)
}

// Undo takes back the change that Move has just made.
func (a *Arrangement) Undo() { a.moved.undo() }

func (t *tiling) undo() {
	for _, c := range slices.Backward(t.changes) {
		if t.count(c.half, -1); c.flipped {
			t.flip(c.half, false)
		}
		t.setSide(c.half, c.had)
		t.count(c.half, 1)
	}
	t.changes = t.changes[:0]
}

// apply gives a half-edge a side, after flipping it if asked.
func (t *tiling) apply(h int32, side regular.Side, flip bool) {
	t.changes = append(t.changes, change{h, t.Sides[h], flip})
	if t.count(h, -1); flip {
		t.flip(h, true)
	}
	t.setSide(h, side)
	t.count(h, 1)
}

func (t *tiling) isOnlyContact(h int32) bool { return t.contacts[t.Plane.Tail(h)][t.Sides[h]] == 1 }

// pivot lets the tail of h, which has no other neighbour on that side, push through
// its head along a wall that they both end at. If the two are a rectangle, the head
// does the same. The neighbours that change hands must be across gaps.
func (t *tiling) pivot(h int32, by regular.Side) bool {
	p, next := t.Plane, t.Plane.Next
	if min(p.Tail(h), p.Head(h)) < frameSize {
		return false
	}
	if by != 1 {
		next = p.Prev
	}
	if t.Sides[next[h^1]] == t.Sides[h^1] {
		return false
	}
	for _, k := range [2]int32{h ^ 1, h} {
		for given := t.Sides[k].Turn(by); t.Sides[next[k]] == given; {
			gap := next[k]
			if t.fixed[gap>>1] {
				t.undo()
				return false
			}
			// Flipped, the gap runs from the corner that was clockwise of it.
			t.apply(gap, t.Sides[next[gap]].Turn(by+1), true)
		}
		if !t.isOnlyContact(h ^ 1) {
			break
		}
	}
	t.apply(h, t.Sides[h].Turn(by), false)
	if !t.fits(h) || !t.fits(h^1) {
		t.undo()
		return false
	}
	return true
}

// count adds an edge to the sides of its ends and to the strain, or takes it away.
func (t *tiling) count(h, by int32) {
	t.contacts[t.Plane.Tail(h)][t.Sides[h]] += by
	t.contacts[t.Plane.Head(h)][t.Sides[h^1]] += by
	if t.places != nil {
		t.strain += float64(by) * t.tension(h)
	}
}

func (t *tiling) setSide(h int32, side regular.Side) {
	t.Sides[h], t.Sides[h^1] = side, side.Opposite()
}

// star returns the half-edges of the tail of h, if it is a room that has just four.
func (t *tiling) star(h int32) (halves [4]int32, ok bool) {
	for i := range halves {
		halves[i], h = h, t.Plane.Next[h]
	}
	return halves, h == halves[0] && t.Plane.Tail(h) >= frameSize
}

// turn turns edges by quarters, if the labeling stays regular.
func (t *tiling) turn(halves []int32, by regular.Side) bool {
	fits := true
	for _, h := range halves {
		t.setSide(h, t.Sides[h].Turn(by))
	}
	for _, h := range halves {
		fits = fits && t.fits(h) && t.fits(h^1)
	}
	for _, h := range halves {
		t.setSide(h, t.Sides[h].Turn(4-by))
	}
	if !fits {
		return false
	}
	for _, h := range halves {
		t.apply(h, t.Sides[h].Turn(by), false)
	}
	return true
}

// reroute flips an edge, if it can then have a side. It tries them from the first given.
func (t *tiling) reroute(h int32, first regular.Side) bool {
	if t.isOnlyContact(h) || t.isOnlyContact(h^1) {
		return false
	}
	t.apply(h, first, true)
	for by := range regular.West + 1 {
		if t.setSide(h, first.Turn(by)); t.fits(h) && t.fits(h^1) {
			t.setSide(h, first)
			t.apply(h, first.Turn(by), false)
			return true
		}
	}
	t.setSide(h, first)
	t.undo()
	return false
}

// flip makes an edge the other diagonal of its two faces, by moving both ends one
// corner on or back.
func (t *tiling) flip(h int32, on bool) {
	p := t.Plane
	before := [2]int32{p.Prev[h] ^ 1, p.Prev[h^1] ^ 1}
	if on {
		before = [2]int32{p.Next[p.Next[h]^1], p.Next[p.Next[h^1]^1]}
	}
	halves := [2]int32{h, h ^ 1}
	for _, k := range halves {
		p.First[p.Tail(k)] = p.Next[k]
		p.Next[p.Prev[k]], p.Prev[p.Next[k]] = p.Next[k], p.Prev[k]
	}
	ends := [2]int32{p.Tail(before[0]), p.Tail(before[1])}
	for i, k := range halves {
		p.Next[k], p.Prev[k] = before[i], p.Prev[before[i]]
		p.Next[p.Prev[k]], p.Prev[before[i]] = k, k
	}
	p.Edges[h>>1] = embedder.Edge{U: ends[h&1], V: ends[1-h&1]}
}

// fits reports whether a half-edge has a side that its tail allows.
func (t *tiling) fits(h int32) bool {
	p := t.Plane
	if v := p.Tail(h); v < frameSize {
		return t.Sides[h^1] == regular.Side(v)
	}
	for _, angle := range [2]int32{p.Prev[h], h} {
		step := t.Sides[p.Next[angle]].Turn(-t.Sides[angle])
		if step > 1 || step == 0 && t.notch[angle] != none {
			return false
		}
	}
	return true
}
