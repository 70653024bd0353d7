package rooms

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder/regular"
)

// cutNotches finds a notch for each piece inside a face, and reports whether it could.
//
// Three rooms meet at a face, and two of them have a corner there. Opposite
// corners of a room chain such faces into paths and cycles. Directed along its
// chain, each face takes the corner ahead, so that no diagonal gets two notches.
// That fails only if a chain runs from one corner of the frame to another.
func (b *builder) cutNotches(t *tiling, within []int32) bool {
	c := carver{tiling: t, pieces: b.pieces, within: within, corners: make([][4]int32, len(t.room))}
	var filled []int32
	for h := range int32(len(within)) {
		if t.isCorner(h) {
			c.corners[t.Plane.Tail(h)][t.Sides[h]] = h
			if within[h] != none {
				filled = append(filled, h)
			}
		}
	}
	for _, h := range filled {
		if within[h] != none && t.otherCorner(h) == none && !c.carve(h) {
			return false
		}
	}
	for _, h := range filled {
		if within[h] == none {
			continue
		}
		other := t.otherCorner(h)
		if lead := c.appeal(other) - c.appeal(h); lead > 0 || lead == 0 && b.choose(2) == 1 {
			h = other
		}
		c.carve(h)
	}
	return true
}

type carver struct {
	*tiling
	pieces []piece
	// within holds the pieces that have no notch yet.
	within []int32
	// corners holds the angle at each corner of each room.
	corners [][4]int32
}

// carve cuts a notch at a corner and goes on along its chain. It reports whether the chain's end found one.
func (c *carver) carve(h int32) bool {
	for ; h != none; h = c.otherCorner(h) {
		c.notch[h], c.within[h] = c.within[h], none
		if other := c.otherCorner(h); other != none {
			c.within[other] = none
		}
		if h = c.corners[c.Plane.Tail(h)][c.Sides[h].Opposite()]; c.within[h] == none {
			return true
		}
	}
	return false
}

// appeal is greater for a corner that leaves more rectangles: if its room will be
// notched anyway, or if a lone room inside can then do with a strip.
func (c *carver) appeal(h int32) (appeal int) {
	v := c.Plane.Tail(h)
	for _, by := range [2]regular.Side{1, 3} {
		if beside := c.corners[v][c.Sides[h].Turn(by)]; c.notch[beside] != none {
			appeal = 2
		} else if c.within[beside] != none {
			appeal = max(appeal, 1)
		}
	}
	if p := &c.pieces[c.within[h]]; p.lone && p.inside[slices.Index(p.corners[:], c.room[v])] == none {
		appeal += 2
	}
	return appeal
}

// isCorner reports whether an angle is a corner of a room.
func (t *tiling) isCorner(h int32) bool {
	return t.Plane.Tail(h) >= frameSize && t.Sides[t.Plane.Next[h]] != t.Sides[h]
}

// otherCorner returns the second corner at the face of a corner, or None.
func (t *tiling) otherCorner(h int32) int32 {
	for _, other := range [2]int32{t.Plane.Prev[h^1], t.Plane.Next[h] ^ 1} {
		if t.isCorner(other) {
			return other
		}
	}
	return none
}
