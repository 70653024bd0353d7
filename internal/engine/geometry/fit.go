package geometry

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// fit spaces all that meets node v, and returns the size that this takes.
func (p *pins) fit(g *grid, f *fans, v int32) scene.Size {
	node, size := g.Nodes[v], g.bodies[v].size
	if flanks := g.levels.flanks[v]; len(p.around(v)) > 1 || (flanks[left] != flankUse{} && flanks[right] != flankUse{}) {
		size = size.Max(scene.Size{W: leastPitch, H: leastPitch})
	}
	if p.meetsAtCorner(g, v) || len(p.around(v))+2*g.bodies[v].loopCount() > 2 {
		size = size.Max(scene.Size{W: leastNode, H: leastNode})
	}
	if g.bar[v] && node.Outline != nil {
		size.H = max(size.H, wirePitch) // or the edges above and below its thin ends would touch
	}
	// Growing does nothing for lines that a port holds together, so it has a limit.
	least, lines := size, float64(len(p.around(v))+1)+2*float64(g.bodies[v].loopCount())
	most := min(size.W, size.H) + mostRoomPerLine*lines
	textRoom := 0.0 // ample for the labels between the pins
	for _, q := range p.around(v) {
		textRoom += 2 * (q.text[left] + q.text[right])
	}
	// The first try keeps the edges without ports in their order among the others.
	for how := (spacing{inOrder: true, stray: leastStray}); ; {
		tight, share, piled := p.spaceSides(g, f, v, size, how)
		wider := tight&(scene.Top|scene.Bottom) != 0
		growth := (size.W - textRoom) * size.H * growthStep / (node.Size.W * node.Size.H)
		cramped := share < crampedShare && !node.Rigid && growth <= mostGrowth || piled && !node.Fixed && growth <= mostSwelling
		length := size.H
		if wider {
			length = size.W
		}
		switch {
		case share == 0 && how.inOrder:
			how.inOrder = false
		case share == 0 && length < most+textRoom:
			size = grown(node, size, wider)
		case share == 0 && how.stray < length:
			size, how.stray, how.fields = least, 2*how.stray, true
		case cramped && share > 0 && g.Stretch != StretchNone && !node.Record:
			size, how.inOrder = grown(node, size, wider), true
		default:
			return size
		}
	}
}

// spacing says what may be given up to fit the lines at a node.
type spacing struct {
	// inOrder keeps the pins without a port in their order among the others.
	inOrder bool
	// stray is how far a line may miss a compass point and, with fields, any port.
	stray  float64
	fields bool
}

const (
	// crampedShare is the share of their width below which lines make a box grow.
	crampedShare = 0.85
	// leastStray tells apart different ports that fall on one point.
	leastStray = 4
	// mostRoomPerLine is the length of side, in points, beyond which more will not help.
	mostRoomPerLine = 60
)

// meetsAtCorner reports whether lines meet node v both on a flank and on another side.
func (p *pins) meetsAtCorner(g *grid, v int32) bool {
	own, flanks := p.around(v), g.levels.flanks[v]
	return len(own) > 0 && (flanks[left] != flankUse{} || flanks[right] != flankUse{}) ||
		len(own) > 1 && slices.ContainsFunc(own, func(q pin) bool { return q.approach != layers.Facing })
}

// spaceSides tries one size, and returns the tightest side with its share of room,
// and whether arrowheads pile up there, though no port holds them together.
func (p *pins) spaceSides(g *grid, f *fans, v int32, size scene.Size, how spacing) (tight scene.Side, share float64, piled bool) {
	var sides [4][]*spot
	add := func(s *spot) {
		sides[bits.TrailingZeros8(uint8(s.side))] = append(sides[bits.TrailingZeros8(uint8(s.side))], s)
	}
	for side := 2 * v; side < 2*v+2 && !g.bar[v]; side++ {
		p.aim(g, f, side, size, how.inOrder)
		for i := range p.at(side) {
			add(&p.at(side)[i].spot)
		}
	}
	if g.bodies[v].extras != nil {
		p.loopSpots[v] = loopSpots(g, v, size)
		for i := range p.loopSpots[v] {
			add(&p.loopSpots[v][i])
		}
	}
	share = 1
	for i, spots := range sides {
		if len(spots) == 0 {
			continue
		}
		slices.SortStableFunc(spots, byPlace)
		got := space(spots)
		if got == 0 {
			low, high := g.stretchOn(v, size, nil, 1<<i)
			got = spaceLoosely(spots, low, high, how)
		}
		if got < share {
			tight, share, piled = 1<<i, got, pileUp(spots)
		}
	}
	return tight, share, piled
}

// spaceLoosely lets spots stray from their ports, within a side from low to high.
func spaceLoosely(spots []*spot, low, high float64, how spacing) float64 {
	// No other line may lie among those at one point.
	place := func(s *spot) float64 {
		if s.port.IsPoint() {
			return math.Nextafter(s.low, math.Inf(-1))
		}
		return s.at
	}
	slices.SortStableFunc(spots, func(a, b *spot) int { return cmp.Compare(place(a), place(b)) })
	for _, s := range spots {
		if s.port.IsPoint() || how.fields {
			s.low, s.high, s.width = min(s.low, max(s.low-how.stray, low)), max(s.high, min(s.high+how.stray, high)), leastPitch
		}
	}
	share := space(spots)
	for _, s := range spots {
		if s.port.IsPoint() {
			s.low, s.high = s.at, s.at
		}
	}
	return share
}

// aim gives each pin of a fan its stretch, and its ideal place in that.
func (p *pins) aim(g *grid, f *fans, side int32, size scene.Size, inOrder bool) {
	const nudge = 1e-3 // keeps pins of equal place in their order
	v, above, pins := side/2, side%2 == 1, p.at(side)
	from, to := 0, 0
	for i := range pins {
		q := &pins[i]
		q.low, q.high = g.stretchOn(v, size, q.port, q.side)
		q.at = (q.low + q.high) / 2
		if q.cut {
			spare := q.width * float64(len(pins)-1)
			q.low, q.high = min(q.low, -spare), max(q.high, spare)
		}
		switch {
		case q.approach < layers.Facing:
			from, to = i+1, i+1
		case q.approach == layers.Facing:
			to = i + 1
		}
		if q.approach.Reversed(above) {
			q.at -= nudge * float64(i) / float64(len(pins))
		} else {
			q.at += nudge * float64(i) / float64(len(pins))
		}
		// On a flank, those from above end above those from below, and spread if there is room.
		if q.approach != layers.Facing && q.port == nil {
			q.at += 2 * nudge * outward[side%2]
			q.width = max(q.width, min(widestPitch, (q.high-q.low)/float64(len(f.Of(side))+len(f.Of(side^1)))))
		}
	}
	facing := pins[from:to]
	if len(facing) == 0 {
		return
	}
	if slices.ContainsFunc(facing, func(q pin) bool { return q.port != nil }) {
		spreadBetweenPorts(facing, g.reach(v, size.W), inOrder)
		return
	}
	middle, count := 0.0, 0.0
	for _, t := range f.focus[side] {
		if at := int(p.of[t]-p.first[side]) - from; p.of[t] != none && at >= 0 && at < len(facing) {
			middle, count = middle+float64(at), count+1
		}
	}
	if count < 2 {
		middle, count = float64(len(facing)-1), 2
	}
	spreadAbout(facing, middle/count, g.reach(v, size.W))
}

// spreadAbout spaces pins evenly, with the given index at the node's centre.
func spreadAbout(pins []pin, middle, reach float64) {
	arm := max(middle, float64(len(pins)-1)-middle)
	pitch := min(max(widestPitch, reach/(arm+1)), reach/(arm+0.25))
	pins[0].at = 0
	for i := 1; i < len(pins); i++ {
		pins[i].at = pins[i-1].at + max(pitch, pins[i-1].gap(&pins[i].spot, 1))
	}
	centre := (pins[int(middle)].at + pins[int(middle+0.5)].at) / 2
	squeeze := min(1, 2*reach/max(pins[len(pins)-1].at, 1)) // evenly, if the side is too short
	for i := range pins {
		pins[i].at = (pins[i].at - centre) * squeeze
	}
}

// spreadBetweenPorts spaces the pins without a port evenly between their
// neighbours with one, or if not inOrder over the whole side.
func spreadBetweenPorts(pins []pin, reach float64, inOrder bool) {
	low := -reach
	for from, to := 0, 0; from < len(pins); from, to = to+1, to+1 {
		for to < len(pins) && (pins[to].port == nil || !inOrder) {
			to++
		}
		high := reach
		if to < len(pins) {
			high = pins[to].at
		}
		for i := from; i < to; i++ {
			if pins[i].port == nil {
				pins[i].at = low + (high-low)*float64(i-from+1)/float64(to-from+1)
			}
		}
		low = high
	}
}

// loopSpots returns the ends of a node's loops, tail first.
func loopSpots(g *grid, v int32, size scene.Size) (spots []spot) {
	b := &g.bodies[v]
	for side, f := range b.flanks {
		low, high := g.stretchOn(v, size, nil, flankSides[side])
		for _, l := range f.loops {
			for _, at := range l.at {
				spots = append(spots, spot{side: flankSides[side], low: low, high: high, at: at, width: min(wirePitch, l.at[1]-l.at[0]-0.5), pen: penOf(g.Edges[l.edge].EdgeLook)})
			}
		}
	}
	for _, edge := range b.ported {
		ends := g.Edges[edge].Ends
		for k, end := range ends {
			// An end without a port goes beside the other one.
			sides := cmp.Or(end.Port, ends[1-k].Port).Sides
			s := spot{side: flankSides[g.topFlank()], port: end.Port, width: wirePitch, pen: penOf(g.Edges[edge].EdgeLook), apart: k == 1 && samePort(ends[0].Port, end.Port)}
			if sides&s.side == 0 {
				s.side = 1 << bits.TrailingZeros8(uint8(sides))
			}
			s.low, s.high = g.stretchOn(v, size, end.Port, s.side)
			s.at = (s.low + s.high) / 2
			// It must not come between the lines that share a point.
			if s.apart || end.Port == nil {
				s.at += 0.01
			}
			spots = append(spots, s)
		}
	}
	return spots
}
