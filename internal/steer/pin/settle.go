package pin

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// settle moves one free unit at a time into line with its neighbours, while that promises
// better edges. It leaves the places that it finds in the plan.
func (a *arrangement) settle() {
	const mostSweeps, budget = 12, 12_000_000
	edgesAt := make([][]int32, len(a.units))
	for e, edge := range a.s.Edges {
		if tail, head := a.mover(edge.Tail), a.mover(edge.Head); tail != head {
			edgesAt[tail], edgesAt[head] = append(edgesAt[tail], int32(e)), append(edgesAt[head], int32(e))
		}
	}
	a.work = 0
	for sweep, moved := 0, true; sweep < mostSweeps && moved; sweep++ {
		moved = false
		for u := range a.page {
			if a.work > budget || a.ctx.Err() != nil {
				break
			}
			if a.units[u].hold == scene.Free && len(edgesAt[u]) > 0 {
				moved = a.settleUnit(u, edgesAt[u]) || moved
			}
		}
	}
	for v := range a.boxes {
		a.boxes[v] = a.units[v].box
	}
}

// mover returns the outermost unit round a node that is free to move, or the node.
func (a *arrangement) mover(v int32) int32 {
	for a.units[a.units[v].parent].hold == scene.Free {
		v = a.units[v].parent
	}
	return v
}

func (a *arrangement) settleUnit(u int32, edges []int32) bool {
	const worthwhile = 1
	xs, ys := a.steps(u, edges)
	var best scene.Point
	least := a.costAt(u, edges, best, math.Inf(1)) - worthwhile
	for _, x := range xs {
		for _, y := range ys {
			step := scene.Point{X: x, Y: y}
			box := a.units[u].box.Add(step)
			if cost := a.costAt(u, edges, step, least); cost < least && a.obstacle(u, box, false) < 0 && a.trespass(u, box) < 0 {
				best, least = step, cost
			}
		}
	}
	if best == (scene.Point{}) {
		return false
	}
	a.move(u, best)
	a.units[u].placed = false
	a.put(u)
	return true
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
	const evenLength, crampCost, jog, jogCost = 500, 4, 24, 60
	if e.Tail == e.Head {
		return 0
	}
	to, room := head.Centre().Sub(tail.Centre()), a.roomFor(e)
	dx, dy := math.Abs(to.X), math.Abs(to.Y)
	gapX, gapY := dx-(tail.Size().W+head.Size().W)/2, dy-(tail.Size().H+head.Size().H)/2
	length := max(gapX, 0) + max(gapY, 0)
	cost := (dx+dy)/2 + length*length/evenLength + crampCost*max(0, min(room.W-gapX, room.H-gapY))
	if off := min(dx, dy); off > jog {
		cost += bendCost
	} else if off > rounding {
		cost += bendCost + jogCost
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
func (a *arrangement) costAt(u int32, edges []int32, step scene.Point, bound float64) (cost float64) {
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
	own := a.units[u].box.Add(step)
	for _, f := range a.s.Edges {
		if passes(a.units[f.Tail].box.Centre(), a.units[f.Head].box.Centre(), own) && a.mover(f.Tail) != u && a.mover(f.Head) != u {
			cost += blockCost
		}
	}
	return cost
}

// passes reports whether a level or upright line runs through a box.
func passes(p, q scene.Point, box scene.Box) bool {
	return min(math.Abs(p.X-q.X), math.Abs(p.Y-q.Y)) <= rounding && scene.Span(p, q).Overlaps(box)
}

// cross reports whether the segments pq and rs cross.
func cross(p, q, r, s scene.Point) bool {
	turn := func(a, b, c scene.Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }
	return turn(p, q, r)*turn(p, q, s) < 0 && turn(r, s, p)*turn(r, s, q) < 0
}
