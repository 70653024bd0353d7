package plan

import (
	"math"

	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/floor/rooms"
	"github.com/dot2seg/dot2seg/internal/floor/walls"
)

// The weights of a plan's faults. The logarithm of its area weighs 1.
const (
	// perNotched outweighs all else: a room is an L or a T only where it must be.
	perNotched = 10
	// perLoose is for a plan whose required rooms may be outside only through gaps.
	perLoose = 3
	// thinWeight is for the mean of the rooms' thinness.
	thinWeight = 3
	// swollenWeight is for the mean square of the logarithm of a room's area over its need.
	swollenWeight = 0.3
	// pageWeight is for the square of the logarithm by which the page misses its shape.
	pageWeight = 0.8
	// strayWeight is for the mean square distance of the rooms from their places
	// in a sketch, when both fill a unit square.
	strayWeight = 25
	// backwardWeight is for the share of arrows that point against rankdir.
	backwardWeight = 0.4
)

const (
	// pleasantAspect is height over width, and pageTolerance the logarithm by which any page may miss it.
	pleasantAspect, pageTolerance = 0.8, 0.2
	// plump is the slenderness of a room of 3 by 2.
	plump = 25.0 / 24
)

// A judge prices plans.
type judge struct {
	walls.Solver
	needs walls.Needs
	// natural holds the area and slenderness of each room at its least size.
	natural []struct{ area, slenderness float64 }
	// aspect is the height over width that the user wants, or 0.
	aspect float64
	// places is nil, or holds where each room should lie in the unit square.
	places []rooms.Point
	// upstream is where arrows should come from, or NoSide.
	upstream regular.Side
}

func newJudge(needs walls.Needs) *judge {
	j := &judge{needs: needs, upstream: regular.NoSide, natural: make([]struct{ area, slenderness float64 }, len(needs.Rooms))}
	for v, room := range needs.Rooms {
		w, h := float64(room.Size[0]+2*needs.Clear), float64(room.Size[1]+2*needs.Clear)
		j.natural[v].area, j.natural[v].slenderness = w*h, max(plump, slenderness(w, h, w*h))
	}
	return j
}

// slenderness compares the outline with that of a square of the same area.
func slenderness(width, height, area float64) float64 {
	return (width + height) * (width + height) / (4 * area)
}

// place gives a sheet its lengths, and returns its cost.
func (j *judge) place(sheet *rooms.Sheet) float64 {
	if !j.Solve(sheet, &j.needs) {
		return math.Inf(1)
	}
	j.Spread()
	cost := j.pageCost() + j.flowCost()
	for v, notches := range sheet.Notches {
		if cost += j.roomCost(int32(v)); notches != 0 {
			cost += perNotched
		}
	}
	return cost
}

func (j *judge) pageCost() float64 {
	width, height := j.Size()
	cost, aspect := math.Log(float64(width)*float64(height)), float64(height)/float64(width)
	if j.aspect > 0 {
		return cost + 4*pageWeight*square(math.Log(aspect/j.aspect))
	}
	return cost + pageWeight*square(max(0, math.Abs(math.Log(aspect/pleasantAspect))-pageTolerance))
}

func (j *judge) flowCost() float64 {
	if j.upstream == regular.NoSide {
		return 0
	}
	backward := 0
	for _, c := range j.Contacts {
		if c.Kind == rooms.Door && j.Facing(j.fromTail(c).A) == j.upstream {
			backward++
		}
	}
	return backwardWeight * float64(backward) / float64(max(1, len(j.needs.Doors)))
}

// fromTail turns a door so that A is in the room of its edge's tail.
func (j *judge) fromTail(c rooms.Contact) rooms.Contact {
	if c.A.Room() != j.needs.Doors[c.Edge].Tail {
		c.A, c.B = c.B, c.A
	}
	return c
}

// roomCost is one room's share of the cost.
func (j *judge) roomCost(v int32) float64 {
	at := func(d regular.Side) float64 { return float64(j.At(rooms.Main(v, d))) }
	north, east, south, west := at(regular.North), at(regular.East), at(regular.South), at(regular.West)
	width, height := east-west, north-south
	area := width * height
	if j.Notches[v] != 0 {
		area = j.area(v)
	}
	cost := thinWeight*max(0, slenderness(width, height, area)-j.natural[v].slenderness) + swollenWeight*square(math.Log(area/j.natural[v].area))
	if j.places != nil {
		planWidth, planHeight := j.Size()
		cost += strayWeight * (square((west+east)/float64(2*planWidth)-j.places[v].X) + square((south+north)/float64(2*planHeight)-j.places[v].Y))
	}
	return cost / float64(len(j.natural))
}

func (j *judge) area(v int32) (area float64) {
	var room [rooms.Slots][2]int64
	corners := j.Corners(room[:0], v)
	for i := 0; i < len(corners); i += 2 {
		area += float64(corners[i+1][0]-corners[i][0]) * float64(corners[i][1])
	}
	return area
}

func square(x float64) float64 { return x * x }
