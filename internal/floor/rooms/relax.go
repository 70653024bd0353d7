package rooms

import (
	"math"
	"math/rand/v2"

	"github.com/dot2seg/dot2seg/embedder/regular"
)

const (
	// hottest is the temperature at the start, in squared steps.
	hottest = 1.5
	// shear is the stiffness of a spring across its direction.
	shear = 0.5
	// cling keeps rooms at the frame, which they would leave for the freedom of the inside.
	cling = 1
)

// Relax makes so many tries to pack the rooms like squares of one size, by simulated
// annealing. Each edge is a spring that wants its head one step to its side, and the
// frame is just large enough. A try takes constant time, unlike placing the walls.
func (a *Arrangement) Relax(tries int, random *rand.Rand) {
	const triesPerSettling = 8
	var tilings []*tiling
	for _, at := range a.loose {
		if at.places == nil {
			at.places, tilings = make([]Point, len(at.room)), append(tilings, at.tiling)
		}
	}
	for i := range tries {
		if i%(triesPerSettling*int(a.rooms)) == 0 {
			for _, t := range tilings {
				t.settle()
			}
		}
		if !a.Move(random) {
			continue
		}
		if rise := a.moved.strain; rise > 0 && rise > hottest*float64(tries-i)/float64(tries)*random.ExpFloat64() {
			a.Undo()
		}
	}
	for _, t := range tilings {
		t.places = nil
	}
}

// spring returns where a half-edge wants its tail, and how stiff it is in x and y.
func (t *tiling) spring(h int32) (rest, stiffness Point) {
	side, head := t.Sides[h], t.Plane.Head(h)
	step := [...]Point{{Y: 1}, {X: 1}, {Y: -1}, {X: -1}}[side]
	across := shear
	if rest = t.places[head].sub(step); head < frameSize {
		reach := t.reach()
		rest, across = Point{reach * step.X, reach * step.Y}, 0
	}
	if side == regular.North || side == regular.South {
		return rest, Point{across, 1}
	}
	return rest, Point{1, across}
}

// reach is how far from the middle the outermost rooms of a square packing lie.
func (t *tiling) reach() float64 { return (math.Sqrt(float64(len(t.room)-frameSize)) - 1) / 2 }

func (t *tiling) tension(h int32) float64 {
	if t.Plane.Tail(h) < frameSize {
		h ^= 1
	}
	if t.Plane.Tail(h) < frameSize {
		return 0
	}
	rest, stiffness := t.spring(h)
	miss := t.places[t.Plane.Tail(h)].sub(rest)
	tension := stiffness.X*miss.X*miss.X + stiffness.Y*miss.Y*miss.Y
	if t.Plane.Head(h) < frameSize {
		return tension - cling
	}
	return tension
}

// settle moves each room to where its springs balance, within the frame.
func (t *tiling) settle() {
	reach := t.reach()
	for v := int32(frameSize); int(v) < len(t.room); v++ {
		var sum, total Point
		for h := range t.Plane.Around(v) {
			rest, stiffness := t.spring(h)
			sum = Point{sum.X + stiffness.X*rest.X, sum.Y + stiffness.Y*rest.Y}
			total = Point{total.X + stiffness.X, total.Y + stiffness.Y}
		}
		t.places[v] = Point{max(-reach, min(reach, sum.X/total.X)), max(-reach, min(reach, sum.Y/total.Y))}
	}
}
