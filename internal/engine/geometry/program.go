package geometry

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/separation"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// program states the x coordinates of a grid as a linear program.
type program struct {
	*grid
	fans  *fans
	pins  *pins
	pairs [][2]int32
	aims  []aim
	// atBorders holds the tips that are to meet a cluster in its middle.
	atBorders []tip
	// sketched keeps the result of [program.sketch].
	sketched *placement
	// titles holds the gap for each cluster's label.
	titles []titleSlot
	// sketching puts the pins without a port at the centre of their node.
	// A rough program has no wishes.
	sketching, rough bool
}

// newProgram begins with the pins that can be chosen without a sketch.
func newProgram(g *grid, f *fans) *program {
	return &program{grid: g, fans: f, pairs: neighbours(&g.Diagram), atBorders: g.aloneAtBorders(f), pins: placePins(g, f, choose(g, f, nil))}
}

// anchor is a point at a fixed distance from a variable.
type anchor struct {
	variable int32
	offset   float64
}

func (a anchor) plus(offset float64) anchor { return anchor{a.variable, a.offset + offset} }

func (a anchor) in(x []float64) float64 { return x[a.variable] + a.offset }

// variables names the unknowns of a program, and states things about them.
type variables struct {
	*program
	system *separation.System
	lean   int
	// sides are those of a column itself, and hull those of all that goes with it.
	sides, hull [][2]anchor
	// pins are where they meet their channel, and ideal where they would like to.
	pins, ideal []anchor
}

func (v *variables) require(a, b anchor, gap float64) {
	if a.variable != b.variable {
		v.system.Require(a.variable, b.variable, a.offset+gap-b.offset)
	}
}

func (v *variables) prefer(a, b anchor, gap float64, weight int32) {
	v.system.Prefer(a.variable, b.variable, a.offset+gap-b.offset, weight)
}

func (v *variables) align(a, b anchor, weight int32) {
	v.system.Align(a.variable, b.variable, a.offset-b.offset, weight)
}

func (v *variables) fresh() anchor { return anchor{variable: v.system.Var()} }

// state returns the system in which each node leans to one of its middle links.
func (p *program) state(lean int) (*separation.System, *variables) {
	v := &variables{
		program: p, lean: lean, system: separation.New(len(p.pairs)+2*len(p.pins.all)+len(p.Nodes), p.rough),
		sides: make([][2]anchor, len(p.Columns)), hull: make([][2]anchor, len(p.Columns)),
		pins: make([]anchor, len(p.pins.all)), ideal: make([]anchor, len(p.pins.all)),
	}
	named := v.nameTied()
	for c, column := range p.Columns {
		switch {
		case column.Kind != layers.Node:
			v.stateColumn(int32(c), named(int32(c)))
		case p.bar[c]:
			v.stateBar(int32(c), named)
		default:
			v.stateNode(int32(c), named(int32(c)))
		}
	}
	for _, pair := range p.pairs {
		gap := p.clearance(pair[left], pair[right])
		if p.hasLane(pair[left], right) || p.hasLane(pair[right], left) {
			gap = max(gap, laneClearance)
		}
		a, b, roomy := p.Columns[pair[left]], p.Columns[pair[right]], gap
		switch {
		case a.IsWire() && b.IsWire() && p.pitch > wirePitch:
			roomy = lineGap
		case a.IsWire() && b.Kind == layers.Text, b.IsWire() && a.Kind == layers.Text:
			// Rather than bend, a line may come nearly as close to a label as the label's own.
			gap = min(gap, labelGap+2)
		}
		v.require(v.hull[pair[left]][right], v.hull[pair[right]][left], gap)
		if roomy > gap {
			v.prefer(v.hull[pair[left]][right], v.hull[pair[right]][left], roomy, lineGapCost)
		}
	}
	v.stateLevels()
	v.stateClusters()
	if !p.rough {
		v.centreOnBorders()
		v.stateLinks()
		cost := pageCost * max(1, slices.Max(p.nodeRow)/pageRows)
		if p.Narrow {
			cost = max(cost, narrowCost)
		}
		v.system.Shorten(separation.Start, separation.End, cost)
	}
	return v.system, v
}

// hasLane reports whether an edge runs along one flank of a column.
func (p *program) hasLane(column int32, flank int) bool {
	return p.isNode(column) && slices.ContainsFunc(p.pins.around(column), func(q pin) bool {
		return float64(q.approach)*outward[flank] > 0
	})
}

// nameTied returns the variable of each column, and after them of each pin of a
// bar. Those that a tied link joins have the same one, and so do a wire and its label.
func (v *variables) nameTied() func(unknown int32) anchor {
	sets := ints.NewSets(len(v.Columns) + len(v.pins))
	unknown := func(t tip) int32 {
		if pin := v.program.pins.of[t]; pin != none && v.onBar(t) {
			return int32(len(v.Columns)) + pin
		}
		return v.endOf(t).Column
	}
	for i, a := range v.aims {
		if a == tied {
			sets.Join(unknown(int32(2*i)), unknown(int32(2*i+1)))
		}
	}
	for c, column := range v.Columns {
		if column.Kind == layers.Text && v.texts[column.ID].wire != none {
			sets.Join(int32(c), v.texts[column.ID].wire)
		}
	}
	names := make([]int32, len(sets))
	return func(unknown int32) anchor {
		root := sets.Find(unknown)
		if names[root] == 0 {
			names[root] = v.system.Var()
		}
		return anchor{variable: names[root]}
	}
}

func (v *variables) stateColumn(c int32, x anchor) {
	var beyond [2]float64
	switch column := v.Columns[c]; column.Kind {
	case layers.Border:
		if cluster := &v.Clusters[column.ID/2]; cluster.LabelSide == flankSides[column.ID%2] {
			beyond[1-column.ID%2] = cluster.Label.W
		}
	case layers.Text:
		if t := &v.texts[column.ID]; t.wire != none {
			beyond[t.side] = labelOffset(v.Edges[t.edge].EdgeLook) + t.width
		} else {
			// A jog in the middle needs its run to either node.
			half := max(t.width/2-labelClearance/2, v.arrowRoom-labelClearance)
			beyond = [2]float64{half, half}
		}
	default:
		half := max(0, v.Edges[column.ID].PenWidth-1) / 2
		beyond = [2]float64{half, half}
	}
	v.sides[c], v.hull[c] = [2]anchor{x, x}, [2]anchor{x.plus(-beyond[left]), x.plus(beyond[right])}
}

// enclose makes the hull of node c hold a point. It gives the hull a variable of
// its own when it needs one.
func (v *variables) enclose(c int32, flank int, point anchor) {
	hull := &v.hull[c][flank]
	if hull.variable == point.variable {
		hull.offset = outward[flank] * max(outward[flank]*hull.offset, outward[flank]*point.offset)
		return
	}
	inner := []anchor{point}
	if hull.variable == v.sides[c][flank].variable {
		inner, *hull = append(inner, *hull), v.fresh()
	}
	for _, a := range inner {
		if flank == left {
			v.require(*hull, a, 0)
		} else {
			v.require(a, *hull, 0)
		}
	}
}

func (v *variables) stateHull(c int32) {
	for flank := range 2 {
		_, all := v.bodies[c].beyond(v.Nodes[c].NodeLook, v.program.pins.size[c], flank)
		v.hull[c][flank] = v.sides[c][flank].plus(outward[flank] * all)
	}
	for i := v.program.pins.first[2*c]; i < v.program.pins.first[2*c+2]; i++ {
		q := &v.program.pins.all[i]
		for flank := range 2 {
			beyond := q.text[flank]
			if float64(q.approach)*outward[flank] <= 0 && beyond == 0 && !q.cut {
				continue
			}
			// The texts of a flank go outside its lanes.
			if b := &v.bodies[c]; b.extras != nil && len(b.flanks[flank].texts) > 0 {
				beyond = labelGap + b.flanks[flank].width - b.flanks[flank].textFrom
			}
			v.enclose(c, flank, v.pins[i].plus(outward[flank]*beyond))
		}
	}
}

// stateNode is for a node that keeps its size.
func (v *variables) stateNode(c int32, centre anchor) {
	pins := v.program.pins
	half, exact := pins.size[c].W/2, !v.sketching && !v.rough
	isAimed := func(t tip) bool { return v.aims[t/2] > tied }
	v.sides[c] = [2]anchor{centre.plus(-half), centre.plus(half)}
	for side := 2 * c; side < 2*c+2; side++ {
		for i := pins.first[side]; i < pins.first[side+1]; i++ {
			q := &pins.all[i]
			v.pins[i] = centre.plus(q.offset())
			v.ideal[i] = v.pins[i]
			if v.sketching && q.port == nil {
				v.ideal[i] = centre
			}
		}
		if exact && slices.ContainsFunc(v.fans.Of(side), isAimed) && pins.maySlide(v.grid, side) {
			v.letSlide(side, centre)
		}
	}
	if exact {
		v.letLanesOut(c, centre)
	}
	v.stateHull(c)
}

// letSlide frees the facing pins of a fan within their stretches and their order.
func (v *variables) letSlide(side int32, centre anchor) {
	pins, previous := v.program.pins, int32(none)
	for i := pins.first[side]; i < pins.first[side+1]; i++ {
		q := &pins.all[i]
		if q.approach != layers.Facing {
			continue
		}
		low, high := v.slide(pins, i)
		v.pins[i] = v.fresh()
		v.system.Tether(centre.variable, v.pins[i].variable, low, high)
		cost := int32(slideCost)
		switch t := q.tips[0]; {
		case q.at != 0 || q.port != nil:
		case v.IsUpright(v.Links[t/2].Edge):
			cost = uprightCost
		default:
			cost = centreCost
		}
		v.align(v.ideal[i], v.pins[i], cost)
		if previous != none {
			before := &pins.all[previous]
			gap := min(q.at-before.at, before.gap(&q.spot, 1))
			v.require(v.pins[previous], v.pins[i], min(gap, max(before.gap(&q.spot, 0), before.gap(&q.spot, 1)-pinSqueeze)))
			v.prefer(v.pins[previous], v.pins[i], gap, lineGapCost)
		}
		previous = i
	}
}

// letLanesOut lets the lanes of a node move away from it, in their order.
func (v *variables) letLanesOut(c int32, centre anchor) {
	pins := v.program.pins
	ported := slices.ContainsFunc(pins.around(c), func(q pin) bool { return q.approach != layers.Facing && q.port != nil })
	for flank := range 2 {
		inner, lane := centre, 0.0
		for side := 2 * c; side < 2*c+2; side++ {
			restarts := side%2 == down && !ported
			for q := range pins.lanes(side, flank) {
				// Lanes without ports that go opposite ways never pass each other.
				if restarts {
					inner, lane, restarts = centre, q.lane-pins.firstLane(v.grid, c, flank), false
					v.ideal[pins.of[q.tips[0]]].offset -= outward[flank] * quarters(lane)
				}
				x := v.fresh()
				from, to := inner, x
				if flank == left {
					from, to = x, inner
				}
				v.require(from, to, q.lane-quarters(lane))
				v.system.Shorten(from.variable, to.variable, laneCost)
				v.pins[pins.of[q.tips[0]]], inner, lane = x, x, q.lane
			}
		}
	}
}

// stateBar is for a node that stretches over its pins.
func (v *variables) stateBar(c int32, named func(int32) anchor) {
	pins := v.program.pins
	l, r := v.fresh(), v.fresh()
	width, inset := pins.size[c].W, v.barInset(c)
	v.sides[c] = [2]anchor{l, r}
	v.require(l, r, width)
	v.system.Shorten(l.variable, r.variable, barCost)
	for side := 2 * c; side < 2*c+2; side++ {
		first, last := pins.first[side], pins.first[side+1]-1
		if first > last {
			continue
		}
		share := width / float64(last-first+1)
		for i := first; i <= last; i++ {
			v.pins[i] = named(int32(len(v.Columns)) + i)
			v.ideal[i] = v.pins[i]
			if i > first {
				v.require(v.pins[i-1], v.pins[i], pins.all[i-1].gap(&pins.all[i].spot, 1))
				v.prefer(v.pins[i-1], v.pins[i], share, slideCost)
			}
		}
		v.require(l, v.pins[first], inset)
		v.require(v.pins[last], r, inset)
		switch {
		case first < last:
			v.prefer(l, v.pins[first], share/2, slideCost)
			v.prefer(v.pins[last], r, share/2, slideCost)
		case v.rough:
			v.require(l, v.pins[first], width/2)
			v.require(v.pins[first], r, width/2)
		case v.Care != Fine:
			v.prefer(l, v.pins[first], width/2, centreCost)
			v.prefer(v.pins[first], r, width/2, centreCost)
		case v.lean == left:
			v.align(l.plus(width/2), v.pins[first], centreCost)
		default:
			v.align(v.pins[first], r.plus(-width/2), centreCost)
		}
	}
	if v.rough {
		// A tied invisible edge holds the bar by its column's own variable.
		v.require(l, named(c), width/2)
		v.require(named(c), r, width/2)
	}
	v.stateHull(c)
}

func (v *variables) stateClusters() {
	for c, cluster := range v.Clusters {
		border := layers.LeftBorder(v.Scene, int32(c))
		l, r := v.sides[border][left], v.sides[border+1][right]
		v.system.Shorten(l.variable, r.variable, clusterCost)
		if !hasTopTitle(&cluster) {
			continue
		}
		v.require(l, r, cluster.Label.W)
		if v.titles != nil {
			v.require(v.stopAt(v.titles[c][left]), v.stopAt(v.titles[c][right]), cluster.Label.W)
		}
	}
}

func (v *variables) stopAt(s stop) anchor {
	if s.pin != none {
		return v.pins[s.pin]
	}
	return v.sides[s.column][left]
}
