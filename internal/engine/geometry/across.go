package geometry

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/separation"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// placement is a grid with x coordinates.
type placement struct {
	*grid
	fans *fans
	pins *pins
	// sides holds the left and right side of each node, and the x of any other column twice.
	sides [][2]float64
	// pinX is where each pin meets its channel.
	pinX []float64
	// room is the free space on each side of each node.
	room [][2]float64
}

// mostRounds bounds the corrections to a placement.
const mostRounds = 3

// solveAcross places the columns. A sketch with every edge at the centre of its
// node shows which edges could be straight and which make a comb. The placement
// proper keeps to that, and is corrected where it leaves a small jog.
func solveAcross(p *program) *placement {
	if placed := solveExactly(*p); placed != nil || p.ctx.Err() != nil {
		return placed
	}
	p.rough = true
	p.aims = p.alignment(nil)
	p.titles = titleSlots(p.grid, p.pins, nil)
	placed := p.solve() // longest paths cannot fail
	placed.tighten()
	return placed
}

// sketch solves a new program with its pins at the centres. It returns nil if
// that takes too many pivots.
func (p *program) sketch() *placement {
	if p.sketched == nil {
		centred := *p
		centred.aims, centred.sketching = p.alignment(nil), true
		p.sketched = centred.solve()
	}
	return p.sketched
}

// decide makes the choices that take a sketch. Bars alone need none.
func (p *program) decide() bool {
	if len(p.Clusters) == 0 && !slices.Contains(p.bar, false) {
		p.aims = p.alignment(nil)
		return true
	}
	sketch := p.sketch()
	if sketch == nil {
		return false
	}
	sketch.measureRoom(p.pairs)
	chosen := choose(p.grid, p.fans, sketch)
	p.pins = placePins(p.grid, p.fans, chosen)
	p.aims = p.alignment(sketch.withPins(p.pins))
	p.fans = p.refocused()
	p.pins = placePins(p.grid, p.fans, chosen)
	p.titles = titleSlots(p.grid, p.pins, sketch.withPins(p.pins))
	return true
}

// solveExactly returns nil if there is no time for that, or a program takes too many pivots.
func solveExactly(p program) *placement {
	if p.Care == Rough || !p.decide() {
		return nil
	}
	for round := 0; ; round++ {
		placed := p.solve()
		if placed == nil || p.Care != Fine || round == mostRounds || !p.correct(placed, round == mostRounds-1) {
			return placed
		}
	}
}

// solve returns the mean of two placements: one with each node over the left of
// its two middle links, and one over the right. "Centred between them" is no
// linear wish, but it is that mean (Brandes and Köpf). It returns nil if the solver gives up.
func (p *program) solve() *placement {
	var x []float64
	var v *variables
	for lean := left; lean <= right; lean++ {
		var system *separation.System
		system, v = p.state(lean)
		least, greatest, ok := system.Cheapest(p.ctx)
		if !ok {
			return nil
		}
		if lean == left {
			x = separation.Middle(least, greatest)
		} else {
			x = separation.Middle(x, separation.Middle(least, greatest))
		}
		if p.Care != Fine || p.rough {
			break
		}
	}
	placed := &placement{grid: p.grid, fans: p.fans, pins: p.pins, sides: make([][2]float64, len(p.Columns)), pinX: make([]float64, len(p.pins.all))}
	for c, sides := range v.sides {
		placed.sides[c] = [2]float64{sides[left].in(x), sides[right].in(x)}
	}
	for i, a := range v.pins {
		placed.pinX[i] = a.in(x)
	}
	return placed
}

func (p *placement) centre(column int32) float64 {
	return (p.sides[column][left] + p.sides[column][right]) / 2
}

// tipX is where a link meets the channel at one end.
func (p *placement) tipX(t tip) float64 {
	if pin := p.pins.of[t]; pin != none {
		return p.pinX[pin]
	}
	return p.centre(p.endOf(t).Column)
}

// jog is the step from a link's first end to its second.
func (p *placement) jog(link int32) float64 { return p.tipX(2*link+1) - p.tipX(2*link) }

// isStraight allows for the error of arithmetic on half sizes.
func (p *placement) isStraight(link int32) bool { return abs(p.jog(link)) < 1e-6 }

// withPins returns the placement with other pins, each at its ideal place.
func (p *placement) withPins(pins *pins) *placement {
	q := *p
	q.pins, q.pinX = pins, make([]float64, len(pins.all))
	for i := range pins.all {
		t := pins.all[i].tips[0]
		v := p.endOf(t).Column
		q.pinX[i] = p.centre(v) + pins.all[i].offset()
		if p.bar[v] {
			q.pinX[i] = p.tipX(t)
		}
	}
	return &q
}

// slide returns how far a pin of a node that keeps its size may go from the
// centre. A lone one keeps to the axis, unless it is one edge at a long box.
func (g *grid) slide(pins *pins, index int32) (low, high float64) {
	q := &pins.all[index]
	t := q.tips[0]
	node, side := g.Nodes[g.endOf(t).Column], sideOf(g.endOf(t))
	hasFellow := slices.ContainsFunc(pins.at(side), func(other pin) bool {
		return other.tips[0] != t && other.approach == layers.Facing && (q.cut || !other.cut)
	})
	if hasFellow || q.port != nil {
		return min(q.low, q.at), max(q.high, q.at)
	}
	most := 0.0
	if node.Outline == nil && !node.Bare && len(q.tips) == 1 && !g.endLook(t).Unclipped {
		most = quarters(max(0, node.Size.W-longSide) / 3)
	}
	return min(max(q.low, -most), q.at), max(min(q.high, most), q.at)
}

// reachOf returns where a tip could meet the channel without moving any column.
func (p *placement) reachOf(t tip) (low, high float64) {
	index, column := p.pins.of[t], p.endOf(t).Column
	if index == none {
		return p.tipX(t), p.tipX(t)
	}
	q, centre := &p.pins.all[index], p.centre(column)
	switch {
	case p.bar[column]:
		return math.Inf(-1), math.Inf(1)
	case q.approach < layers.Facing:
		return min(centre-q.lane, p.sides[column][left]-p.room[column][left]), centre - q.lane
	case q.approach > layers.Facing:
		return centre + q.lane, max(centre+q.lane, p.sides[column][right]+p.room[column][right])
	}
	low, high = p.slide(p.pins, index)
	// Its fellows without a port need their share of the side.
	if q.port == nil {
		side := sideOf(p.endOf(t))
		low = min(q.at, max(low, q.low+wirePitch*float64(index-p.pins.first[side])))
		high = max(q.at, min(high, q.high-wirePitch*float64(p.pins.first[side+1]-1-index)))
	}
	return centre + low, centre + high
}

// miss returns how far the columns of a link would have to move for it to be straight.
func (p *placement) miss(link int32) float64 {
	low, high := p.reachOf(2 * link)
	otherLow, otherHigh := p.reachOf(2*link + 1)
	return max(0, low-otherHigh, otherLow-high)
}

func (p *placement) measureRoom(pairs [][2]int32) {
	p.room = make([][2]float64, len(p.Nodes))
	for v := range p.room {
		p.room[v] = [2]float64{math.Inf(1), math.Inf(1)}
	}
	for _, pair := range pairs {
		free := p.sides[pair[right]][left] - p.sides[pair[left]][right] - nodeClearance
		for side, c := range pair {
			if p.isNode(c) {
				p.room[c][1-side] = min(p.room[c][1-side], free)
			}
		}
	}
}

// tighten shrinks each bar of a rough placement onto its pins.
func (p *placement) tighten() {
	for v := range int32(len(p.Nodes)) {
		if !p.bar[v] {
			continue
		}
		sides := &p.sides[v]
		low, high := math.Inf(1), math.Inf(-1)
		for i := p.pins.first[2*v]; i < p.pins.first[2*v+2]; i++ {
			low, high = min(low, p.pinX[i]), max(high, p.pinX[i])
		}
		*sides = barOver(*sides, low, high, p.pins.size[v].W, p.barInset(v))
	}
}

// barOver returns the shortest bar within the given sides that holds pins
// from low to high. There are none if low is the greater.
func barOver(within [2]float64, low, high, least, inset float64) [2]float64 {
	if low > high {
		low, high = (within[left]+within[right])/2, (within[left]+within[right])/2
	}
	width := max(least, high-low+2*inset)
	start := max(within[left], min((low+high-width)/2, within[right]-width))
	return [2]float64{start, start + width}
}

// barInset is how far from the ends of a bar its pins stay: clear of loops and thin
// ends, however small the node.
func (g *grid) barInset(v int32) float64 {
	switch node, looped := g.Nodes[v], g.bodies[v].extras != nil; {
	case node.Outline != nil && looped:
		return max(2*sideInset, node.Size.W/3)
	case node.Outline != nil || looped:
		return max(sideInset, insetOf(node))
	}
	return insetOf(g.Nodes[v])
}

func insetOf(node scene.Node) float64 {
	if node.Outline != nil {
		return min(node.Size.W/2, max(sideInset, node.Size.W/5))
	}
	return min(node.Size.W/2, max(sideInset, node.Corner))
}

// withoutSparseBars returns a plan in which no bar is long for only a few edges,
// which would give its node a false weight. It returns nil if p's is one.
func (p *program) withoutSparseBars() *plan {
	g, f := p.grid, p.fans
	if g.Stretch != StretchThin || g.Care == Rough || !g.Directed || !slices.Contains(g.bar, true) {
		return nil
	}
	sketch := p.sketch()
	if sketch == nil {
		return nil
	}
	fewer, classes := *g.plan, g.classes()
	fewer.bar = slices.Clone(g.bar)
	for v := range int32(len(g.Nodes)) {
		// Edges that cannot share a comb have more need of the bar, and count twice.
		edges := 0
		for side := 2 * v; side < 2*v+2; side++ {
			tips := f.Of(side)
			edges = max(edges, len(tips))
			if len(tips) > 2 && slices.ContainsFunc(tips, func(t tip) bool { return classes[g.Links[t/2].Edge] != classes[g.Links[tips[0]/2].Edge] }) {
				edges = max(edges, 2*len(tips))
			}
		}
		width := sketch.sides[v][right] - sketch.sides[v][left]
		if width > longBar*g.Nodes[v].Size.W && width > sparsePitch*float64(edges) {
			fewer.bar[v] = false
		}
	}
	if slices.Equal(fewer.bar, g.bar) {
		return nil
	}
	return &fewer
}
