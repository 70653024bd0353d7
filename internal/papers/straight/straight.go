// Package straight places the vertices of a plane graph so that its edges are
// straight, cross nowhere and are evenly spread.
//
// It starts from Tutte's drawing, or from Schnyder's where Tutte's is too crowded.
// Then it lowers an energy that is infinite for any drawing with a crossing.
package straight

import (
	"context"
	"math"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Embedding is a connected simple plane graph with an outer face.
type Embedding struct {
	*embedder.Plane
	// Outer has the outer face on its left. It is None for a lone vertex.
	Outer int32
}

func (p Embedding) mirror() Embedding {
	return Embedding{&embedder.Plane{Graph: p.Graph, First: p.First, Next: p.Prev, Prev: p.Next}, p.Outer ^ 1}
}

// Room is what the vertices and edges would like to have, in points.
type Room struct {
	// Clear holds for each vertex the half-axes of an ellipse that no edge should enter.
	Clear []scene.Size
	// Length holds the length of each edge, and Width how far it reaches to either side.
	Length, Width []float64
}

// Request says what to draw.
type Request struct {
	Part
	Room
	// Flow is nil, or holds the direction on the page in which each edge should run.
	Flow []scene.Point
	// Work bounds the terms of the energy that are evaluated, beyond those of the start.
	Work int
}

// Draw returns the places of the vertices. The wishes for room are met as far as
// the embedding allows, so the caller still has to scale the result to fit.
func Draw(ctx context.Context, r Request) ([]scene.Point, error) {
	if len(r.Edges) < 2 {
		points, _ := orient(r, segment(r))
		return points, nil
	}
	rivals := []Embedding{r.Embedding}
	if r.Free {
		rivals = embeddings(ctx, r.Graph, r.Work)
	}
	// Round vertices let the drawing turn freely until it is set upright.
	round, stretched := r.round()
	work := r.Work / len(rivals)
	var best Embedding
	var points []scene.Point
	least := math.Inf(1)
	for _, rival := range rivals {
		e := newEnergy(ctx, rival, round)
		s, kept, err := settle(e, work)
		if err != nil {
			return nil, err
		}
		if cost := ink(rival, s, kept); points == nil || cost < 0.999*least {
			best, points, least = rival, s.at, cost
		}
	}
	r.Embedding = best
	points, mirrored := orient(r, points)
	if mirrored {
		best = best.mirror()
	}
	if stretched {
		var kept symmetries
		if s, ok := symmetryBy(upright, best, points); ok {
			kept = symmetries{s}
		}
		points = descend(newEnergy(ctx, best, r.Room), points, kept, work/2).at
	}
	return points, ctx.Err()
}

// segment places a graph of at most one edge.
func segment(r Request) []scene.Point {
	points := make([]scene.Point, r.N)
	if len(r.Edges) == 1 {
		points[1].X = r.Length[0]
	}
	return points
}

// round returns the room with circles for ellipses, and whether any is far from one.
func (r Room) round() (_ Room, stretched bool) {
	circles := make([]scene.Size, len(r.Clear))
	for v, s := range r.Clear {
		circles[v] = scene.Size{W: (s.W + s.H) / 2, H: (s.W + s.H) / 2}
		stretched = stretched || max(s.W, s.H) > 1.2*min(s.W, s.H)
	}
	r.Clear = circles
	return r, stretched
}

// ink compares drawings by the length of their edges at the scale at which all
// vertices are clear. Symmetry is worth some length.
func ink(p Embedding, s *state, kept symmetries) (length float64) {
	const discount = 0.85
	for _, edge := range p.Edges {
		length += s.at[edge.U].Distance(s.at[edge.V])
	}
	return length / s.clearance * math.Pow(discount, float64(len(kept)))
}
