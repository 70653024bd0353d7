package rooms

import (
	"math"
	"math/rand/v2"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/regular"
)

// A handle is an edge of a tiling.
type handle struct {
	*tiling
	edge int32
}

// A change is a move that can be undone. It either turns edges, or flips one that had a side.
type change struct {
	*tiling
	halves  [4]int32
	turned  int
	by, had regular.Side
}

// Freedom is the number of edges at which [Arrangement.Move] can try a change.
func (a *Arrangement) Freedom() int { return len(a.loose) }

// Move tries a random change, and reports whether it made one. It turns a wall,
// or all four of a room, or it gives a gap to the two other rooms at its ends.
// The rooms keep their neighbours, the order of those, and their notches.
func (a *Arrangement) Move(random *rand.Rand) bool {
	pick := random.Uint64()
	at := a.loose[pick>>32*uint64(len(a.loose))>>32]
	t, h := at.tiling, 2*at.edge+int32(pick&1)
	by := regular.Side(pick&2 + 1)
	a.last = change{tiling: t, halves: [4]int32{h}, by: by, had: t.Sides[h]}
	if !t.fixed[at.edge] && pick&12 != 0 {
		return t.reroute(h, regular.Side(pick>>4&3))
	}
	if star, ok := t.star(h); ok {
		a.last.halves, a.last.turned = star, len(star)
	} else {
		a.last.turned = 1
	}
	return t.turn(a.last.halves[:a.last.turned], by)
}

// Undo takes back the change that Move has just made.
func (a *Arrangement) Undo() {
	c := &a.last
	if c.turned > 0 {
		c.turn(c.halves[:c.turned], 4-c.by)
		return
	}
	h := c.halves[0]
	c.count(h, -1)
	c.flip(h, false)
	c.setSide(h, c.had)
	c.count(h, 1)
}

// Relax makes so many tries to give all sides about equally many neighbours, by
// simulated annealing. That makes for plump rooms, and a try takes constant time.
func (a *Arrangement) Relax(tries int, random *rand.Rand) {
	const hottest = 1.2
	for i := 0; i < tries && len(a.loose) > 0; i++ {
		if !a.Move(random) {
			continue
		}
		// Each tiling's strain starts from 0 at a move.
		if rise := a.last.strain; rise > 0 && rise > hottest*float64(tries-i)/float64(tries)*random.ExpFloat64() {
			a.Undo()
		}
	}
}

// count adds an edge to the sides of its ends, or takes it away, and adds to the
// strain: the squared distance of each side from its fair number of neighbours.
func (t *tiling) count(h, by int32) {
	for _, k := range [2]int32{h, h ^ 1} {
		v, fair, weight := t.Plane.Tail(k), 1.5, 1.0
		if v < frameSize {
			fair = math.Sqrt(float64(len(t.room) - frameSize))
			weight = 2 / fair
		}
		count := &t.contacts[v][t.Sides[k]]
		t.strain += weight * (2*float64(by)*(float64(*count)-fair) + 1)
		*count += by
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
	t.strain = 0
	for _, h := range halves {
		t.count(h, -1)
		t.setSide(h, t.Sides[h].Turn(by))
		t.count(h, 1)
	}
	return true
}

// reroute flips an edge, if it can then have a side. It tries them from the first given.
func (t *tiling) reroute(h int32, first regular.Side) bool {
	for _, k := range [2]int32{h, h ^ 1} {
		if v := t.Plane.Tail(k); t.contacts[v][t.Sides[k]] == 1 {
			return false
		}
	}
	had := t.Sides[h]
	t.strain = 0
	t.count(h, -1)
	t.flip(h, true)
	for by := range regular.West + 1 {
		if t.setSide(h, first.Turn(by)); t.fits(h) && t.fits(h^1) {
			t.count(h, 1)
			return true
		}
	}
	t.flip(h, false)
	t.setSide(h, had)
	t.count(h, 1)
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
