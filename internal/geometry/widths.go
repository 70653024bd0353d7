package geometry

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/internal/separation"
	"github.com/dot2seg/dot2seg/internal/upward"
)

// What a point of width costs.
const (
	widthPage    = 24
	widthBar     = 4
	widthRun     = 3
	widthCluster = 4
	widthSpread  = 1   // for wires that crowd together, or to a bar's end
	widthCentre  = 7   // for a lone wire off the middle of its node
	widthBend    = 10  // for a wire that misses a docked node
	widthKeep    = 128 // for a wire that loses the way in that was chosen for it
	widthFirm    = 1 << 10
)

// centredUpTo is the most pairs of neighbours worth a second system.
const centredUpTo = 1500

// solveX places bars and wires. What docked nodes and cluster labels need
// depends on where their wires go, so with those it takes a second look.
func (e *engine) solveX() {
	pairs := e.neighbours()
	e.ends, e.wire = make([][2]int32, len(e.g.Nodes)), make([]int32, len(e.g.Arcs))
	e.makeDocks()
	e.x = e.compact(pairs)
	if e.Rough && !e.hasPorts && len(e.Clusters) == 0 {
		e.tighten()
		return
	}
	if e.docks != nil || len(e.Clusters) > 0 {
		e.chooseApproaches()
		e.chooseTitleSlots()
		e.x = e.compact(pairs)
	}
	if e.Rough {
		e.tighten()
	} else if e.giveUpApproaches() {
		e.x = e.compact(pairs)
	}
}

// compact solves for x. "In the middle of its bar" is no separation
// constraint, but it is the mean of two: near the left end, and near the right.
func (e *engine) compact(pairs [][2]thing) []float64 {
	if e.Rough || len(pairs) > centredUpTo || !slices.Contains(e.docked, false) {
		return separation.Middle(e.system(pairs, none).Solve())
	}
	x := separation.Middle(e.system(pairs, left).Solve())
	return separation.Middle(x, separation.Middle(e.system(pairs, right).Solve()))
}

// system states the constraints, with lone wires held from one end of their
// bars, or with none from both.
func (e *engine) system(pairs [][2]thing, anchor int) *separation.System {
	s := separation.New(len(pairs)+2*len(e.g.Arcs)+3*len(e.g.Nodes), e.Rough)
	e.nameWires(s)
	var wires []int32
	for n := range int32(len(e.g.Nodes)) {
		switch {
		case !e.isBar(n):
		case e.isVertex(n):
			for m := n; m != none; m = e.next[m] {
				e.ends[m] = [2]int32{s.Var(), s.Var()}
				s.Shorten(e.ends[m][left], e.ends[m][right], widthBar)
				if v := e.g.Nodes[m].ID; e.docked[v] {
					e.constrainDock(s, m, e.docks[v])
				} else {
					wires = e.constrainBar(s, m, anchor, wires)
				}
			}
			for m := n; e.next[m] != none; m = e.next[m] {
				s.Require(e.ends[m][right], e.ends[e.next[m]][left], e.flatRoom(e.flatBundle(m)).W)
				s.Shorten(e.ends[m][right], e.ends[e.next[m]][left], widthRun)
			}
		default:
			e.constrainRun(s, n)
		}
	}
	for _, p := range pairs {
		e.separate(s, p[left], p[right])
	}
	s.Shorten(separation.Start, separation.End, widthPage)
	e.steerByHiddenEdges(s)
	return s
}

// separate keeps two things apart. Nodes keep nodesep between their bodies,
// but the wires of a dock may come as near as any others.
func (e *engine) separate(s *separation.System, a, b thing) {
	nodes := a < 0 && b < 0 && e.isVertex(^a) && e.isVertex(^b)
	if !nodes || e.docked[e.g.Nodes[e.last(^a)].ID] || e.docked[e.g.Nodes[^b].ID] {
		s.Require(e.apart(a, b))
	}
	if !nodes {
		return
	}
	from, before := e.body(e.last(^a), right)
	to, after := e.body(^b, left)
	s.Require(from, to, before+max(e.NodeSep, 4)+after)
}

// body returns a variable, and how far beyond it a vertex reaches on one side.
func (e *engine) body(n int32, side int) (variable int32, beyond float64) {
	if v := e.g.Nodes[n].ID; e.docked[v] {
		return e.docks[v].centre, e.size[v].W/2 + e.pad(v, side)
	}
	return e.ends[n][side], 0
}

func (e *engine) last(n int32) int32 {
	for e.next[n] != none {
		n = e.next[n]
	}
	return n
}

// nameWires gives one variable to the arcs that continue each other straight.
func (e *engine) nameWires(s *separation.System) {
	for a := range int32(len(e.g.Arcs)) {
		arc := &e.g.Arcs[a]
		if arc.Edge == upward.Ghost || e.levelArc[a] || !e.isVertex(arc.Tail) && e.spans[arc.Tail].out == a {
			continue
		}
		v := s.Var()
		for b := a; ; {
			e.wire[b] = v
			head := e.g.Arcs[b].Head
			if e.isVertex(head) || e.spans[head].in != b {
				break
			}
			b = e.spans[head].out
		}
	}
}

// inset is how far from the ends of a stretched node its wires stay.
func (e *engine) inset(v int32) float64 {
	if node := e.Nodes[v]; node.Outline != nil {
		if e.extras[v] != nil {
			return max(2*barInset, e.size[v].W/3)
		}
		return min(e.size[v].W/2, max(barInset, e.size[v].W/5))
	}
	return min(e.size[v].W/2, barInset)
}

// pitch is the least distance between two neighbouring wires at vertex v.
func (e *engine) pitch(a, b, v int32) float64 {
	width := func(a int32) float64 { return max(e.endAt(a, v).Arrow.W, e.edgeOf(a).PenWidth+4) }
	return max(wirePitch, (width(a)+width(b))/2+2)
}

// constrainBar lets a node stretch over its wires. It reuses and returns a buffer.
func (e *engine) constrainBar(s *separation.System, n int32, anchor int, wires []int32) []int32 {
	v := e.g.Nodes[n].ID
	l, r := e.ends[n][left], e.ends[n][right]
	width, padLeft, padRight := e.size[v].W, e.pad(v, left), e.pad(v, right)
	s.Require(l, r, padLeft+width+padRight)
	for role := upward.Out; role <= upward.In; role++ {
		if wires = e.appendWires(wires[:0], n, role); len(wires) == 0 {
			continue
		}
		first, last := e.wire[wires[0]], e.wire[wires[len(wires)-1]]
		inset, share := e.inset(v), width/float64(len(wires))
		// The steps of a long staircase tuck under one another.
		tucked := e.Stagger > 2 && e.drop[n] > 0
		pendant := len(wires) == 1 && e.pendant[e.g.Arcs[wires[0]].Edge] && !tucked
		if pendant && e.Rough {
			inset = width / 2
		}
		s.Require(l, first, padLeft+inset)
		s.Require(last, r, inset+padRight)
		for i, a := range wires[1:] {
			pitch := e.pitch(wires[i], a, v)
			if s.Require(e.wire[wires[i]], e.wire[a], pitch); share > pitch {
				s.Prefer(e.wire[wires[i]], e.wire[a], share, widthSpread)
			}
		}
		weight := int32(widthCentre)
		switch {
		case len(wires) > 1:
			if share/2 > inset {
				s.Prefer(l, first, padLeft+share/2, widthSpread)
				s.Prefer(last, r, share/2+padRight, widthSpread)
			}
			continue
		case pendant:
			weight = widthFirm
		}
		switch anchor {
		case left:
			s.Align(l, first, padLeft+width/2, weight)
		case right:
			s.Align(last, r, width/2+padRight, weight)
		default:
			s.Prefer(l, first, padLeft+width/2, weight)
			s.Prefer(last, r, width/2+padRight, weight)
		}
	}
	return wires
}

// constrainRun spaces the wires of a bar in a channel.
func (e *engine) constrainRun(s *separation.System, first int32) {
	title, slot := 0.0, none
	weight := int32(widthRun)
	if node := e.capOf(first); node != nil {
		weight = widthCluster
		if c := &e.Clusters[node.ID]; holdsTitle(node, c) {
			if title = c.Label.W; e.titleSlot != nil {
				slot = e.titleSlot[node.ID]
			}
		}
	}
	previous, count := int32(none), 0
	e.pins(first, func(a int32) {
		if previous == none {
			e.ends[first][left] = e.wire[a]
		} else {
			from, to, gap := e.apart(previous, a)
			if count++; count-1 == slot {
				gap = max(gap, title)
			}
			s.Require(from, to, gap)
		}
		previous = a
	})
	e.ends[first][right] = e.wire[previous]
	if title > 0 {
		s.Require(e.ends[first][left], e.ends[first][right], title)
	}
	s.Shorten(e.ends[first][left], e.ends[first][right], weight)
}

func holdsTitle(node *upward.Node, c *scene.Cluster) bool {
	return !c.Label.IsZero() && c.LabelSide == [2]scene.Side{scene.Top, scene.Bottom}[node.Kind-upward.ClusterTop]
}

// chooseTitleSlots picks the gap between wires in which each cluster's label sits.
func (e *engine) chooseTitleSlots() {
	e.titleSlot = make([]int, len(e.Clusters))
	for n := range int32(len(e.g.Nodes)) {
		if !e.isBar(n) {
			continue
		}
		if node := e.capOf(n); node != nil && holdsTitle(node, &e.Clusters[node.ID]) {
			c := &e.Clusters[node.ID]
			e.titleSlot[node.ID], _ = fitTitle(e.pinPositions(n), c.Label.W, c.LabelJust)
		}
	}
}

func (e *engine) pinPositions(first int32) []float64 {
	var xs []float64
	e.pins(first, func(a int32) { xs = append(xs, e.x[e.wire[a]]) })
	return xs
}

// fitTitle returns the gap between stops that suits a label best, and where
// the label starts in it: one that holds it, as near as can be to its place.
func fitTitle(stops []float64, length float64, just scene.Side) (slot int, start float64) {
	low, high := stops[0], stops[len(stops)-1]-length
	wanted := (low + high) / 2
	if just&(scene.Left|scene.Top) != 0 {
		wanted = low
	} else if just != 0 {
		wanted = high
	}
	least := math.Inf(1)
	for i, from := range stops[:len(stops)-1] {
		at := max(from, min(wanted, stops[i+1]-length))
		if cost := 1e4*max(0, length-(stops[i+1]-from)-0.01) + math.Abs(at-wanted); cost < least {
			least, slot, start = cost, i, at
		}
	}
	return slot, start
}

// steerByHiddenEdges lines up the nodes that invisible edges join.
func (e *engine) steerByHiddenEdges(s *separation.System) {
	for _, edge := range e.Edges {
		if a, b := e.nodeOf[edge.Tail], e.nodeOf[edge.Head]; edge.Invisible && e.rank[a] != e.rank[b] {
			shift := (e.size[edge.Tail].W-e.size[edge.Head].W)/2 + e.pad(edge.Tail, left) - e.pad(edge.Head, left)
			s.Align(e.ends[a][left], e.ends[b][left], shift, Weight(edge.EdgeLook))
		}
	}
}

// tighten shrinks each node of a rough drawing onto its wires.
func (e *engine) tighten() {
	for v, n := range e.nodeOf {
		low, high := math.Inf(1), math.Inf(-1)
		for role := upward.Out; role <= upward.In; role++ {
			for a := range e.wires(n, role) {
				low, high = min(low, e.x[e.wire[a]]), max(high, e.x[e.wire[a]])
			}
		}
		l, r := &e.x[e.ends[n][left]], &e.x[e.ends[n][right]]
		from, to := *l+e.pad(int32(v), left), *r-e.pad(int32(v), right)
		if low > high {
			low, high = (from+to)/2, (from+to)/2
		}
		width := e.size[v].W
		if !e.docked[v] {
			width = max(width, high-low+2*e.inset(int32(v)))
		}
		start := max(from, min((low+high-width)/2, to-width))
		if !e.docked[v] {
			*l, *r = *l+start-from, *r+start+width-to
		} else if x := e.extras[v]; x == nil || !x.sideways {
			e.x[e.docks[v].centre] = start + width/2
		}
	}
}
