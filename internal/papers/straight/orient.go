package straight

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// orient turns a drawing upright, and mirrors it if that is allowed and reads better.
func orient(r Request, at []scene.Point) (best []scene.Point, mirrored bool) {
	if len(r.Edges) == 0 {
		return at, false
	}
	at = centred(at)
	best, least := at, math.Inf(1)
	for _, down := range directions(r.Embedding, at) {
		for range 4 {
			down = scene.Point{X: -down.Y, Y: down.X}
			for _, hand := range []float64{1, -1} {
				if hand < 0 && !r.Mirror {
					continue
				}
				turned := facing(at, down, hand)
				if cost := awkwardness(r, turned); cost < least-1e-6 {
					best, least, mirrored = turned, cost, hand < 0
				}
			}
		}
	}
	return best, mirrored
}

// awkwardness weighs, in this order: no upright axis of symmetry, slanted edges,
// arrows against the flow, a page that is large or tall, and early vertices that are not first.
func awkwardness(r Request, at []scene.Point) (cost float64) {
	const asymmetric, slanted, against, large, tall, late = 1, 2.5, 0.6, 0.5, 0.1, 0.03
	if _, ok := symmetryBy(upright, r.Embedding, at); !ok {
		cost += asymmetric
	}
	length, level, flow := 0.0, 0.0, 0.0
	for e, edge := range r.Edges {
		d := at[edge.V].Sub(at[edge.U])
		l := math.Sqrt(dot(d, d))
		if length += l; min(math.Abs(d.X), math.Abs(d.Y)) < 0.003*l {
			level += l
		}
		if r.Flow != nil {
			flow += dot(d, r.Flow[e])
		}
	}
	cost -= (slanted*level + against*flow) / length
	var page scene.Box
	order := 0.0
	for v, p := range at {
		page = page.Union(scene.Span(p, p))
		order += (p.Y + p.X/2) / float64((v+1)*(v+1))
	}
	size := page.Grow(length / float64(len(r.Edges))).Size()
	cost += large*math.Log(size.W*size.H) + late*order/max(size.W, size.H)
	// A tall page is worse, and so is one that stands on a point.
	top := (page.Max.Y + page.Min.Y) / size.H
	return cost + tall*((size.H-size.W)/(size.H+size.W)+top)
}

func centred(at []scene.Point) []scene.Point {
	var sum scene.Point
	for _, p := range at {
		sum = sum.Add(p)
	}
	moved := make([]scene.Point, len(at))
	for v, p := range at {
		moved[v] = p.Sub(times(sum, 1/float64(len(at))))
	}
	return moved
}

// facing turns a drawing so that a unit direction points down. A negative hand mirrors it.
func facing(at []scene.Point, down scene.Point, hand float64) []scene.Point {
	turned := make([]scene.Point, len(at))
	for v, p := range at {
		turned[v] = scene.Point{X: hand * (p.X*down.Y - p.Y*down.X), Y: dot(p, down)}
	}
	return turned
}

// directions lists the likely axes of a centred drawing: those that would mirror
// its farthest vertex onto itself or another, and those of its longest outer edges.
func directions(p Embedding, at []scene.Point) (all []scene.Point) {
	most := max(4, min(24, 100_000/p.N))
	add := func(d scene.Point) {
		if l := math.Sqrt(dot(d, d)); l > 1e-6 {
			all = append(all, times(d, 1/l))
		}
	}
	far := slices.SortedStableFunc(slices.Values(at), func(a, b scene.Point) int { return cmp.Compare(dot(b, b), dot(a, a)) })
	add(far[0])
	for _, other := range far[1:min(most, len(far))] {
		add(far[0].Sub(other))
	}
	var sides []scene.Point
	for h := range p.Boundary(p.Outer) {
		sides = append(sides, at[p.Head(h)].Sub(at[p.Tail(h)]))
	}
	slices.SortStableFunc(sides, func(a, b scene.Point) int { return cmp.Compare(dot(b, b), dot(a, a)) })
	for _, side := range sides[:min(most, len(sides))] {
		add(side)
	}
	return all
}
