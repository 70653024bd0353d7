package route

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A terminal is where a search starts or ends: a node, a cluster's border, or a point.
type terminal struct {
	box rect
	// aim is what lengths are measured to: a node's centre, so that no side is
	// chosen only for being nearer.
	aim rect
	// node and cluster are -1 unless the terminal is one.
	node, cluster int32
	// inward marks a border that is met from within.
	inward bool
	// stub is the straight run that the end wants, and arrow the length of its arrowhead.
	stub, arrow float64
	gates       []gate
	stems       []stem
}

// A gate is a stretch of one side through which an edge may leave its terminal.
type gate struct {
	// The edge leaves along axis, in the direction of sign, from the coordinate at.
	axis     int
	sign, at float64
	// Across that it may lie from lo to hi, and is best at ideal.
	lo, hi, ideal float64
	// cost is that of the ideal place. Any other costs miss more, and slide for each point.
	cost, miss, slide float64
	// rigid marks a gate along which an end does not move once it is routed.
	rigid bool
}

func (g *gate) price(across float64) float64 {
	if off := math.Abs(across - g.ideal); off > rounding {
		return g.cost + g.miss + g.slide*off
	}
	return g.cost
}

// takenAt returns the wires that leave through a gate, or close beside it.
func (r *router) takenAt(g *gate) (wires []*item) {
	for _, it := range r.space.near(span(on(g.axis, g.at+g.sign, g.lo-pitch), on(g.axis, g.at+g.sign, g.hi+pitch))) {
		if it.kind == wire && int(it.axis) == g.axis {
			wires = append(wires, it)
		}
	}
	return wires
}

// breadth returns the distance that an edge wants from others at its ends.
func (r *router) breadth(e int32) float64 {
	const air = 3
	edge := r.s.Edges[e]
	return max(pitch-1+edge.PenWidth, edge.Ends[0].Arrow.W+air, edge.Ends[1].Arrow.W+air)
}

// jostle is the cost of an end that is too near to others for their arrowheads. Spreading
// can mend that only if the gate has room, and a straight edge only has what both its gates have.
func (g *gate) jostle(across, breadth float64, other *terminal, taken []*item) float64 {
	lo, hi := g.lo, g.hi
	for _, facing := range other.gates {
		if facing.axis == g.axis && facing.lo <= across && across <= facing.hi {
			lo, hi = max(lo, facing.lo), min(hi, facing.hi)
		}
	}
	worst, needed := 0.0, 0.0
	for _, it := range taken {
		if off := it.off(1-g.axis, across); off > 0 {
			worst = max(worst, 1-off/breadth)
		}
		if at := it.lo[1-g.axis]; lo <= at && at <= hi {
			needed += breadth
		}
	}
	if !g.rigid && needed <= hi-lo {
		return 0
	}
	return jostleCost * worst
}

// sideOf names the side of a box that faces along an axis.
func sideOf(axis int, sign float64) scene.Side {
	if sign > 0 {
		return [2]scene.Side{scene.Right, scene.Bottom}[axis]
	}
	return [2]scene.Side{scene.Left, scene.Top}[axis]
}

// gateOf returns the gate through which a route from tip to next leaves, or nil.
func (t *terminal) gateOf(tip, next vec) *gate {
	axis, sign := heading(tip, next)
	for i := range t.gates {
		if g := &t.gates[i]; g.axis == axis && g.sign == sign {
			return g
		}
	}
	return nil
}

// endCluster returns the cluster at whose border an end of an edge lies, or -1.
func (r *router) endCluster(edge scene.Edge, end int) int32 {
	if len(r.d.Clusters) == 0 {
		return -1
	}
	return edge.Ends[end].Cluster
}

// endBox returns the node or the cluster at an end of an edge.
func (r *router) endBox(edge scene.Edge, end int) rect {
	if c := r.endCluster(edge, end); c >= 0 {
		return rectOf(r.d.Clusters[c])
	}
	return rectOf(r.d.Nodes[edge.Node(end)])
}

// within returns the innermost cluster that holds an end of an edge, or -1.
func (r *router) within(edge scene.Edge, end int) int32 {
	if c := r.endCluster(edge, end); c >= 0 {
		return r.s.Clusters[c].Parent
	}
	return r.s.Nodes[edge.Node(end)].Cluster
}

func (r *router) isLoop(edge scene.Edge) bool {
	c := r.endCluster(edge, 0)
	return c == r.endCluster(edge, 1) && (c >= 0 || edge.Tail == edge.Head)
}

// terminal returns one end of edge e with its gates.
func (r *router) terminal(e int32, end int) terminal {
	edge := r.s.Edges[e]
	t := terminal{box: r.endBox(edge, end), node: -1, cluster: r.endCluster(edge, end), arrow: edge.Ends[end].Arrow.H}
	t.stub, t.aim, t.gates = max(bareStub, t.arrow+arrowLead), t.box, make([]gate, 0, 4)
	if t.cluster >= 0 {
		t.inward = r.s.Holds(t.cluster, r.within(edge, 1-end))
	} else {
		t.node, t.aim = edge.Node(end), rect{t.box.centre(), t.box.centre()}
	}
	for axis := range 2 {
		for _, sign := range [2]float64{1, -1} {
			g := sideGate(t.box, axis, sign)
			if t.cluster >= 0 {
				g.forBorder(t.inward)
			} else if !g.forNode(r.s.Nodes[t.node], t.box, edge.Ends[end].Port) {
				continue
			}
			g.cost += r.againstFlow(edge, end, axis, g.sign)
			t.gates = append(t.gates, g)
		}
	}
	return t
}

func sideGate(box rect, axis int, sign float64) gate {
	g := gate{axis: axis, sign: sign, at: box.lo[axis], ideal: box.middle(1 - axis), miss: offCentreCost, slide: slideCost}
	if sign > 0 {
		g.at = box.hi[axis]
	}
	g.lo, g.hi = box.lo[1-axis], box.hi[1-axis]
	return g
}

func (g *gate) inset(by float64) {
	by = min(by, (g.hi-g.lo)/3)
	g.lo, g.hi = g.lo+by, g.hi-by
}

func (g *gate) forBorder(inward bool) {
	const slide = 0.1 // a border is long, and its middle means little
	g.inset(2 * sideInset)
	g.slide = slide
	if inward {
		g.sign = -g.sign
	}
}

// forNode fits a gate to a node's shape and port, and reports whether it can be used.
func (g *gate) forNode(n scene.Node, box rect, port *scene.Port) bool {
	const roundShare = 0.12 // of an outline's width, at each side, which a line would only graze
	across, side := 1-g.axis, sideOf(g.axis, g.sign)
	g.cost = box.length(g.axis) / 2
	switch {
	case port != nil:
		place := rectOf(port.In(box.box(), n.Size))
		g.ideal = place.middle(across)
		g.cost += math.Abs(g.ideal - box.middle(across))
		if place.length(across) == 0 {
			slide := float64(compassSlide)
			if place.length(g.axis) > 0 {
				slide = 1
			}
			g.lo, g.hi = min(g.ideal, max(g.lo+1, g.ideal-slide)), max(g.ideal, min(g.hi-1, g.ideal+slide))
			g.miss, g.slide, g.rigid = 2*offTipCost, roundSlideCost, true
		} else {
			g.lo, g.hi = place.lo[across], place.hi[across]
			g.inset(min(sideInset/2, place.length(across)/5))
			g.rigid = n.Outline != nil
		}
		return port.Sides&side != 0
	case n.Outline == nil:
		g.inset(min(max(sideInset, n.Corner), box.length(across)/4))
	default:
		g.inset(roundShare * box.length(across))
		// The flatter a side, the less its axis shows.
		middle, quarter := n.Meet(box.box(), side, g.ideal), n.Meet(box.box(), side, (g.ideal+g.hi)/2)
		if g.rigid = math.Abs(vecOf(middle)[g.axis]-vecOf(quarter)[g.axis]) > rounding; g.rigid {
			g.miss, g.slide = offAxisCost, roundSlideCost
		} else {
			g.inset(roundShare * box.length(across))
			g.rigid = true
		}
		if n.Diamond {
			g.miss = offTipCost
		}
	}
	return true
}

// againstFlow is the cost of leaving an end in a direction. An edge that follows
// the flow keeps to the sides that face along it, and leaves the flanks to the others.
func (r *router) againstFlow(edge scene.Edge, end, axis int, sign float64) float64 {
	flow, forward := heading(vec{}, vecOf(scene.Frame{Toward: r.s.Toward}.OutXY(0, 1)))
	if r.isLoop(edge) {
		if axis == flow {
			return flankCost
		}
		// As in dot: on the right, or on top.
		return (1 + sign*float64(2*axis-1)) / 2
	}
	tail, head := r.endBox(edge, 0), r.endBox(edge, 1)
	ahead := forward*(head.middle(flow)-tail.middle(flow)) > (head.length(flow)+tail.length(flow))/2
	if end == 1 {
		forward = -forward
	}
	switch {
	case !ahead && axis == flow:
		return flankCost / 2
	case !ahead:
		return 0
	case axis != flow:
		// An arrow into a flank is harder to read than a line out of one.
		return flankCost * (1 + float64(end)/2)
	case sign != forward:
		return backCost
	}
	return 0
}

// tip returns where a line through a gate meets the terminal's outline.
func (r *router) tip(t *terminal, g *gate, across float64) vec {
	if t.node < 0 {
		return on(g.axis, g.at, across)
	}
	return vecOf(r.s.Nodes[t.node].Meet(t.box.box(), sideOf(g.axis, g.sign), across))
}

// loopEnds returns the terminals of a loop that leaves by gate k of its tail. They
// have no point in common, or the loop would shrink to nothing.
func loopEnds(tail, head terminal, k int, breadth float64) [2]terminal {
	out := tail.gates[k]
	gates := make([]gate, 0, len(head.gates))
	for _, in := range head.gates {
		sameSide := in.axis == out.axis && in.sign == out.sign
		if sameSide && in.lo < out.hi && out.lo < in.hi {
			first, second := &out, &in
			if in.ideal < out.ideal {
				first, second = second, first
			}
			part(first, second, loopSpread+(breadth-pitch)/2)
		}
		gates = append(gates, in)
	}
	tail.gates, head.gates = []gate{out}, gates
	return [2]terminal{tail, head}
}

// part gives two gates that overlap each a share of their side.
func part(first, second *gate, spread float64) {
	middle := (max(first.lo, second.lo) + min(first.hi, second.hi)) / 2
	spread = min(spread, 0.7*(middle-first.lo), 0.7*(second.hi-middle))
	first.hi, second.lo = middle-spread/2, middle+spread/2
	first.ideal, second.ideal = min(first.ideal, middle-spread), max(second.ideal, middle+spread)
	for _, g := range [2]*gate{first, second} {
		g.miss, g.slide = min(g.miss, offCentreCost), roundSlideCost
	}
}
