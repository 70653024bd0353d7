package pin

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// settleWork is the budget of each of the two searches for better places.
const settleWork = 6_000_000

// A mover is a free unit, with the edges that leave it.
type mover struct {
	unit  int32
	edges []int32
}

// settle moves one free unit at a time into line with its neighbours, while that promises
// better edges. It leaves the places that it finds in the plan.
func (a *arrangement) settle() {
	const mostSweeps = 12
	movers := a.movers()
	if a.effort == shaken {
		a.anneal(movers)
	}
	a.work = 0
	for sweep, moved := 0, true; sweep < mostSweeps && moved; sweep++ {
		moved = false
		for _, m := range movers {
			if a.work < settleWork && a.ctx.Err() == nil {
				moved = a.descend(m) || moved
			}
		}
	}
	for v := range a.boxes {
		a.boxes[v] = a.units[v].box
	}
}

func (a *arrangement) movers() (movers []mover) {
	edgesAt := make([][]int32, len(a.units))
	for e, edge := range a.s.Edges {
		if tail, head := a.mover(edge.Tail), a.mover(edge.Head); tail != head {
			edgesAt[tail], edgesAt[head] = append(edgesAt[tail], int32(e)), append(edgesAt[head], int32(e))
		}
	}
	for u, edges := range edgesAt {
		if a.units[u].hold == scene.Free && len(edges) > 0 {
			movers = append(movers, mover{int32(u), edges})
		}
	}
	return movers
}

// anneal takes random steps, at first also bad ones. A row can then shift along, which
// no one node would begin.
func (a *arrangement) anneal(movers []mover) {
	const hot, cold, stepsEach = bendCost, 3, 600
	random, steps := rand.New(rand.NewPCG(1, 1)), stepsEach*len(movers)
	a.work = 0
	for i := 0; i < steps && a.work < settleWork && a.ctx.Err() == nil; i++ {
		done := max(float64(i)/float64(steps), float64(a.work)/settleWork)
		m := movers[random.IntN(len(movers))]
		xs, ys := a.steps(m.unit, m.edges)
		step := scene.Point{X: xs[random.IntN(len(xs))], Y: ys[random.IntN(len(ys))]}
		if random.IntN(2) == 0 {
			step = [2]scene.Point{{X: step.X}, {Y: step.Y}}[random.IntN(2)]
		}
		if !a.mayStep(m.unit, step) {
			continue
		}
		bound := a.costAt(m, scene.Point{}, math.Inf(1)) + hot*math.Pow(cold/float64(hot), done)*random.ExpFloat64()
		if a.costAt(m, step, bound) < bound {
			a.shift(m.unit, step)
		}
	}
}

// mover returns the outermost unit round a node that is free to move, or the node.
func (a *arrangement) mover(v int32) int32 {
	for a.units[a.units[v].parent].hold == scene.Free {
		v = a.units[v].parent
	}
	return v
}

// descend takes the best step of a unit, and reports whether there is one.
func (a *arrangement) descend(m mover) bool {
	const worthwhile = 1
	xs, ys := a.steps(m.unit, m.edges)
	var best scene.Point
	least := a.costAt(m, best, math.Inf(1)) - worthwhile
	for _, x := range xs {
		for _, y := range ys {
			step := scene.Point{X: x, Y: y}
			if cost := a.costAt(m, step, least); cost < least && a.mayStep(m.unit, step) {
				best, least = step, cost
			}
		}
	}
	a.shift(m.unit, best)
	return best != scene.Point{}
}

func (a *arrangement) mayStep(u int32, step scene.Point) bool {
	box := a.units[u].box.Add(step)
	return a.obstacle(u, box, false) < 0 && a.trespass(u, box) < 0
}

// shift moves a unit that has been placed, and fits the clusters round it again.
func (a *arrangement) shift(u int32, step scene.Point) {
	g := a.units[u].parent
	a.units[g].board.remove(u, a.claim(u, a.units[u].box))
	a.move(u, step)
	a.units[g].board.add(u, a.claim(u, a.units[u].box), false)
	for ; g != a.page; g = a.units[g].parent {
		a.units[g].boxed = false
		for _, child := range a.units[g].children {
			a.units[g].box, a.units[g].boxed = a.grown(g, child, a.units[child].box), true
		}
		a.work += len(a.units[g].children)
	}
}

// steps returns the moves to try on each axis: into line with a neighbour, beside one, or amid them all.
func (a *arrangement) steps(u int32, edges []int32) (xs, ys []float64) {
	const mostNeighbours = 6
	xs, ys = []float64{0}, []float64{0}
	var sum scene.Point
	edges = edges[:min(len(edges), mostNeighbours)]
	for _, e := range edges {
		edge := a.s.Edges[e]
		own, other := a.units[edge.Tail].box, a.units[edge.Head].box
		if a.mover(edge.Tail) != u {
			own, other = other, own
		}
		to, room := other.Centre().Sub(own.Centre()), a.roomFor(edge)
		beside := scene.Point{X: (own.Size().W+other.Size().W)/2 + room.W, Y: (own.Size().H+other.Size().H)/2 + room.H}
		xs, ys = append(xs, to.X, to.X-beside.X, to.X+beside.X), append(ys, to.Y, to.Y-beside.Y, to.Y+beside.Y)
		sum = sum.Add(to)
	}
	xs, ys = append(xs, math.Round(sum.X/float64(len(edges)))), append(ys, math.Round(sum.Y/float64(len(edges))))
	slices.Sort(xs)
	slices.Sort(ys)
	return slices.Compact(xs), slices.Compact(ys)
}

// roomFor returns the gap that an edge wants between its nodes, if it is level and if it is upright.
func (a *arrangement) roomFor(e scene.Edge) scene.Size {
	const labelLead = 24
	return a.gaps().Max(scene.Size{W: e.Label.W + labelLead, H: e.Label.H + labelLead})
}

// edgeCost estimates what an edge between two boxes will cost, apart from what is in its way.
func (a *arrangement) edgeCost(e scene.Edge, tail, head scene.Box) float64 {
	// The square of the length spaces a chain evenly.
	const evenLength, crampCost, stub, jogCost = 500, 4, 16, 50
	if e.Tail == e.Head {
		return 0
	}
	to, room := head.Centre().Sub(tail.Centre()), a.roomFor(e)
	dx, dy := math.Abs(to.X), math.Abs(to.Y)
	gapX, gapY := dx-(tail.Size().W+head.Size().W)/2, dy-(tail.Size().H+head.Size().H)/2
	length := max(gapX, 0) + max(gapY, 0)
	cost := (dx+dy)/2 + length*length/evenLength + crampCost*max(0, min(room.W-gapX, room.H-gapY))
	if min(dx, dy) > rounding {
		cost += bendCost
		// One bend needs room beside both nodes. Without it, the edge is a near miss.
		if size := tail.Size().Max(head.Size()); dx < size.W/2+stub || dy < size.H/2+stub {
			cost += jogCost
		}
	}
	switch along := (scene.Frame{Toward: a.s.Toward}).In(to).Y; {
	case !a.s.Directed || e.Unconstrained:
	case along < -rounding:
		cost += backwardCost
	case along < rounding:
		cost += backwardCost / 3
	}
	return cost
}

// costAt estimates what the edges of a unit cost after a step. It gives up at a bound.
func (a *arrangement) costAt(m mover, step scene.Point, bound float64) (cost float64) {
	u, edges := m.unit, m.edges
	own := a.units[u].box.Add(step)
	cost = a.sprawl(u, own)
	boxes := func(e scene.Edge) (tail, head scene.Box) {
		if tail, head = a.units[e.Tail].box, a.units[e.Head].box; a.mover(e.Tail) == u {
			return tail.Add(step), head
		}
		return tail, head.Add(step)
	}
	for _, e := range edges {
		tail, head := boxes(a.s.Edges[e])
		cost += a.edgeCost(a.s.Edges[e], tail, head)
	}
	a.work += len(edges)
	if cost >= bound {
		return cost
	}
	// Edges are taken for straight lines, to see what they would cross or have to go round.
	const blockCost = 2 * bendCost
	a.work += (len(edges) + 1) * (len(a.s.Nodes) + len(a.s.Edges))
	for _, e := range edges {
		edge := a.s.Edges[e]
		tail, head := boxes(edge)
		p, q := tail.Centre(), head.Centre()
		for v := range int32(len(a.s.Nodes)) {
			if passes(p, q, a.units[v].box) && a.mover(v) != u && v != edge.Tail && v != edge.Head {
				cost += blockCost
			}
		}
		for _, f := range a.s.Edges {
			if cross(p, q, a.units[f.Tail].box.Centre(), a.units[f.Head].box.Centre()) && a.mover(f.Tail) != u && a.mover(f.Head) != u {
				cost += crossingCost / 2
			}
		}
	}
	for _, f := range a.s.Edges {
		if passes(a.units[f.Tail].box.Centre(), a.units[f.Head].box.Centre(), own) && a.mover(f.Tail) != u && a.mover(f.Head) != u {
			cost += blockCost
		}
	}
	return cost
}

// sprawl is how much longer and wider a unit at box makes the rest of its cluster.
func (a *arrangement) sprawl(u int32, box scene.Box) float64 {
	g := a.units[u].parent
	if g == a.page {
		return 0
	}
	a.work += len(a.units[g].children)
	for _, other := range a.units[g].children {
		if other != u {
			box = box.Union(a.units[other].box)
		}
	}
	return perimeter(box)
}

func perimeter(b scene.Box) float64 { return 2 * (b.Size().W + b.Size().H) }

// passes reports whether a level or upright line runs through a box.
func passes(p, q scene.Point, box scene.Box) bool {
	return min(math.Abs(p.X-q.X), math.Abs(p.Y-q.Y)) <= rounding && scene.Span(p, q).Overlaps(box)
}

// cross reports whether the segments pq and rs cross.
func cross(p, q, r, s scene.Point) bool {
	turn := func(a, b, c scene.Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }
	return turn(p, q, r)*turn(p, q, s) < 0 && turn(r, s, p)*turn(r, s, q) < 0
}
