package geometry

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// pin is where one or more links begin at a node: a stub from its outline to
// the channel. A facing pin is a straight line. Any other goes out to a lane
// beside the node and along that.
type pin struct {
	spot
	approach layers.Approach
	tips     []tip
	// lane is the least distance of the lane from the node's centre, and track
	// that of the run behind the node.
	lane, track float64
	// cut marks a facing pin whose edge ends at a cluster, and so need not meet the node.
	cut bool
}

// choices are what is decided about each tip at a node.
type choices struct {
	// stem is equal, and positive, for the tips of a fan that share a pin.
	stem []int32
	// approach is Facing unless the tip must or should go round.
	approach []layers.Approach
}

// pins holds all that meets the nodes.
type pins struct {
	// all[first[side]:first[side+1]] are those of one fan, from left to right.
	all   []pin
	first []int32
	// of holds each tip's pin, or none at a wire and for an invisible edge.
	of []int32
	// size is each node's least size, with room for its pins.
	size []scene.Size
	// loopSpots holds two for each loop of a node: by flank, then those with ports.
	loopSpots map[int32][]spot
}

func (p *pins) at(side int32) []pin { return p.all[p.first[side]:p.first[side+1]] }

// around returns the pins of both fans of a node.
func (p *pins) around(v int32) []pin { return p.all[p.first[2*v]:p.first[2*v+2]] }

func placePins(g *grid, f *fans, c choices) *pins {
	p := &pins{
		all: make([]pin, 0, len(f.All())), first: make([]int32, 2*len(g.Nodes)+1), of: slices.Repeat([]int32{none}, 2*len(g.Links)),
		size: make([]scene.Size, len(g.Nodes)), loopSpots: map[int32][]spot{},
	}
	for v := range int32(len(g.Nodes)) {
		for side := 2 * v; side < 2*v+2; side++ {
			p.gather(g, f.Of(side), c)
			p.first[side+1] = int32(len(p.all))
			p.order(g, v, side)
		}
		p.size[v] = p.fit(g, f, v)
		p.layLanes(g, v)
	}
	return p
}

// gather makes the pins of one fan.
func (p *pins) gather(g *grid, tips []tip, c choices) {
	var stems map[int32]int
	for i, t := range tips {
		if g.isHidden(t) {
			continue
		}
		l, end := g.linkOf(t)
		e := g.Edges[l.Edge]
		if at, known := stems[c.stem[t]]; known {
			p.all[at].tips = append(p.all[at].tips, t)
			p.all[at].hold(e.EdgeLook, end)
			continue
		}
		if c.stem[t] > 0 {
			if stems == nil {
				stems = map[int32]int{}
			}
			stems[c.stem[t]] = len(p.all)
		}
		p.all = append(p.all, pin{
			spot:     spot{side: c.approach[t].Side(l.Ends[end].Above), port: e.Ends[end].Port},
			approach: c.approach[t], tips: tips[i : i+1 : i+1], cut: g.isCut(t) && c.stem[t] == 0 && c.approach[t] == layers.Facing,
		})
		p.all[len(p.all)-1].hold(e.EdgeLook, end)
	}
}

// order sorts a fan's pins by approach, and those with ports by where they are.
func (p *pins) order(g *grid, v, side int32) {
	pins := p.at(side)
	slices.SortStableFunc(pins, func(a, b pin) int { return cmp.Compare(a.approach, b.approach) })
	var ported []pin
	for _, q := range pins {
		if q.port != nil {
			ported = append(ported, q)
		}
	}
	place := func(q *pin) float64 { return q.approach.Place(q.port, g.Nodes[v].Size, side%2 == 1) }
	slices.SortStableFunc(ported, func(a, b pin) int { return cmp.Compare(place(&a), place(&b)) })
	for i := range pins {
		if pins[i].port != nil {
			pins[i], ported = ported[0], ported[1:]
		}
	}
	for i := range pins {
		for _, t := range pins[i].tips {
			p.of[t] = p.first[side] + int32(i)
			if size, ok := g.pinLabel(t); ok {
				flank := right
				if i == 0 && len(pins) > 1 || len(pins) == 1 && g.labelLeftOf(t) {
					flank = left
				}
				pins[i].text[flank] = labelOffset(g.Edges[g.Links[t/2].Edge].EdgeLook) + size.W
			}
		}
	}
}

// pinLabel returns the size of the label at a tip's pin, if there is one.
func (g *grid) pinLabel(t tip) (scene.Size, bool) {
	edge := g.Links[t/2].Edge
	return g.Edges[edge].Ends[t%2].Label, g.atPin != nil && g.atPin[2*edge+t%2]
}

// labelLeftOf reports whether the label at a lone pin goes on the left: as the
// edge's own label does on a page turned sideways, and else opposite it.
func (g *grid) labelLeftOf(t tip) bool {
	return g.topFlank() == left || !g.Edges[g.Links[t/2].Edge].Label.IsZero()
}

// layLanes nests the lanes on each flank of node v, those to the channel above
// innermost, and the runs behind it.
func (p *pins) layLanes(g *grid, v int32) {
	b, size := &g.bodies[v], p.size[v]
	ring := 0.0
	if b.extras != nil && b.ring > 0 {
		ring = b.ring + g.pitch
	}
	tracks := [2]float64{size.H/2 + max(g.arrowRoom, ring), size.H/2 + max(g.arrowRoom, ring)}
	for flank := range 2 {
		loops, _ := b.beyond(g.Nodes[v].NodeLook, size, flank)
		first := p.firstLane(g, v, flank)
		lane := max(first, size.W/2+loops+g.pitch*min(loops, 1))
		for side := 2 * v; side < 2*v+2; side++ {
			for q := range p.lanes(side, flank) {
				p.holdCutPins(side, flank, quarters(first-g.pitch))
				q.lane, lane = quarters(lane+0.25), lane+g.pitch
				if q.approach == layers.BehindLeft || q.approach == layers.BehindRight {
					q.track, tracks[side%2] = tracks[side%2], tracks[side%2]+g.pitch
				}
			}
		}
	}
}

// firstLane is the least distance from the centre of node v to a lane on one flank.
func (p *pins) firstLane(g *grid, v int32, flank int) float64 {
	half := p.size[v].W / 2
	lane := half + leastJog
	for _, q := range p.around(v) {
		switch {
		case q.cut:
			lane = max(lane, outward[flank]*q.at+g.pitch)
		case q.approach == layers.Facing:
		case !hasAxes(g.Nodes[v]) || slices.ContainsFunc(q.tips, func(t tip) bool { return g.endLook(t).Arrow.H > 0 }):
			lane = max(lane, half+max(g.arrowRoom, nodeClearance))
		}
	}
	return lane
}

// holdCutPins keeps those of a fan from sliding beyond a distance toward one flank.
func (p *pins) holdCutPins(side int32, flank int, most float64) {
	for i := range p.at(side) {
		if q := &p.at(side)[i]; q.cut && flank == left {
			q.low = max(q.low, -most)
		} else if q.cut {
			q.high = min(q.high, most)
		}
	}
}

// lanes yields the pins of a fan that go round one flank, from the inside out.
func (p *pins) lanes(side int32, flank int) func(yield func(*pin) bool) {
	return func(yield func(*pin) bool) {
		pins := p.at(side)
		for k := range pins {
			q := &pins[k]
			if flank == left {
				q = &pins[len(pins)-1-k]
			}
			if float64(q.approach)*outward[flank] > 0 && !yield(q) {
				return
			}
		}
	}
}

// offset is where a pin meets the channel, from its node's centre, unless it slides.
func (q *pin) offset() float64 {
	switch {
	case q.approach < layers.Facing:
		return -q.lane
	case q.approach > layers.Facing:
		return q.lane
	}
	return q.at
}

// maySlide reports whether the facing pins of a fan have their side of the node
// to themselves, and lie on it in their own order.
func (p *pins) maySlide(g *grid, side int32) bool {
	if b := &g.bodies[side/2]; b.extras != nil && len(b.ported) > 0 {
		return false
	}
	previous := math.Inf(-1)
	for _, q := range p.at(side) {
		if q.approach == layers.Facing && q.at < previous {
			return false
		}
		if q.approach == layers.Facing {
			previous = q.at
		}
	}
	return !slices.ContainsFunc(p.at(side^1), func(q pin) bool { return q.track > 0 })
}
