package plan

import (
	"context"
	"slices"

	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/floor/rooms"
	"github.com/dot2seg/dot2seg/internal/floor/walls"
)

const (
	// polishWork bounds the walls and rooms that polishing looks at.
	polishWork = 3_000_000
	// nearMiss is the most points by which two walls are moved into line.
	nearMiss = 14
)

// A polisher slides the walls of a placed sheet. A wall pushes those in its way.
type polisher struct {
	*judge
	// limits holds those that a wall can run into, backward (0) and forward (1).
	limits [2][][]walls.Limit
	// rooms holds the rooms along each wall.
	rooms [][]int32
	// pushed lists the steps of the present slide.
	pushed []step
	work   int
}

type step struct {
	wall int32
	by   int64
}

// polish makes the rooms plumper and more even, and then lines up walls that nearly are.
func (j *judge) polish(ctx context.Context) {
	p := polisher{judge: j, rooms: make([][]int32, j.Walls()), work: polishWork}
	p.limits = [2][][]walls.Limit{make([][]walls.Limit, j.Walls()), make([][]walls.Limit, j.Walls())}
	for _, l := range j.Limits() {
		p.add(l)
	}
	for v := range j.Rooms() {
		for _, slot := range j.Outline(v) {
			w := j.WallOf(rooms.Main(v, 0) + slot)
			p.rooms[w] = append(p.rooms[w], v)
		}
	}
	for _, length := range []int64{32, 16, 8, 4, 2, 1} {
		for better := true; better && p.work > 0 && ctx.Err() == nil; {
			better = false
			for w := range j.Walls() {
				better = p.work > 0 && (p.improve(w, length) || p.improve(w, -length)) || better
			}
		}
	}
	for _, c := range j.Contacts {
		if c.Kind <= rooms.Gap {
			lowA, highA := j.Ends(c.A)
			lowB, highB := j.Ends(c.B)
			for _, pair := range [4][2]rooms.Side{{lowA, highB}, {lowB, highA}, {lowA, lowB}, {highA, highB}} {
				p.align(pair[0], pair[1])
			}
		}
	}
}

func (p *polisher) add(l walls.Limit) {
	p.limits[0][l.To], p.limits[1][l.From] = append(p.limits[0][l.To], l), append(p.limits[1][l.From], l)
}

// slide moves a wall and those in its way. It gives up at the origin, or if they are many.
func (p *polisher) slide(w int32, by int64) bool {
	const most = 100
	p.pushed = append(p.pushed[:0], step{w, by})
	p.Move(w, by)
	for i := 0; i < len(p.pushed); i++ {
		w := p.pushed[i].wall
		if i == most || w == p.WallOf(p.OuterWall(regular.South)) || w == p.WallOf(p.OuterWall(regular.West)) {
			p.takeBack()
			return false
		}
		limits := p.limits[0][w]
		if by > 0 {
			limits = p.limits[1][w]
		}
		p.work -= len(limits)
		for _, l := range limits {
			if slack := p.Slack(l); slack < 0 {
				next := step{l.From, slack}
				if by > 0 {
					next = step{l.To, -slack}
				}
				p.pushed = append(p.pushed, next)
				p.Move(next.wall, next.by)
			}
		}
	}
	return true
}

func (p *polisher) takeBack() { p.replay(-1) }

func (p *polisher) replay(times int64) {
	for _, s := range p.pushed {
		p.Move(s.wall, times*s.by)
	}
}

// improve slides a wall if that lowers the cost.
func (p *polisher) improve(w int32, by int64) bool {
	const gain = 1e-9
	if !p.slide(w, by) {
		return false
	}
	var touched []int32
	for _, s := range p.pushed {
		touched = append(touched, p.rooms[s.wall]...)
	}
	slices.Sort(touched)
	touched = slices.Compact(touched)
	p.work -= 4 * len(touched)
	cost := func() float64 {
		sum := p.pageCost()
		for _, v := range touched {
			sum += p.roomCost(v)
		}
		return sum
	}
	after := cost()
	p.takeBack()
	if after > cost()-gain {
		return false
	}
	p.replay(1)
	return true
}

// align brings two sides into line if they nearly are, and keeps them so.
func (p *polisher) align(a, b rooms.Side) {
	miss, wallA, wallB := p.At(b)-p.At(a), p.WallOf(a), p.WallOf(b)
	if max(miss, -miss) > nearMiss || wallA == wallB {
		return
	}
	for _, try := range [2]step{{wallA, miss}, {wallB, -miss}} {
		if p.At(a) != p.At(b) && p.slide(try.wall, try.by) && p.At(a) != p.At(b) {
			p.takeBack()
		}
	}
	if p.At(a) == p.At(b) {
		weld := walls.Limit{From: wallA, To: wallB}
		weld.Distance = int32(p.Slack(weld))
		p.add(weld)
		p.add(walls.Limit{From: wallB, To: wallA, Distance: -weld.Distance})
	}
}
