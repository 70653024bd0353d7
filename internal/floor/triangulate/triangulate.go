// Package triangulate adds edges to a plane graph until its faces are triangles,
// and makes no separating triangle that it can avoid.
//
// It cuts ears off each face. An ear is clean if its new edge closes no other
// triangle. Of two ears in a row, both are unclean only if one vertex is adjacent
// to all their corners. So a face has a clean ear unless it is the rim of a wheel
// (compare Biedl, Kant and Kaufmann, "On triangulating planar graphs under the
// four-connectivity constraint").
package triangulate

import (
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// Price says how unwelcome the edge from u to w is that cuts the corner v off a
// face. The face is to the left of the walk u, v, w.
type Price func(u, v, w int32) float64

// Faces triangulates the simple connected graph p, which stays simple. The
// cheapest ears go first; a nil price spreads the new edges evenly.
func Faces(p *embedder.Plane, price Price) {
	if p.N < 3 || len(p.Edges) == 3*p.N-6 {
		return
	}
	c := cutter{Plane: p, price: price, degree: make([]int32, p.N), adjacent: map[embedder.Edge]struct{}{}}
	var faces []int32
	seen, exposed := make([]bool, len(p.Next)), make([]bool, p.N)
	for start := range int32(len(p.Next)) {
		if seen[start] || c.isTriangle(start) {
			continue
		}
		faces = append(faces, start)
		for h := range p.Boundary(start) {
			seen[h], exposed[p.Tail(h)] = true, true
		}
	}
	for _, e := range p.Edges {
		if exposed[e.U] || exposed[e.V] {
			c.record(e.U, e.V)
		}
	}
	for _, h := range faces {
		c.close(h)
	}
}

type cutter struct {
	*embedder.Plane
	price Price
	// degree and adjacent are complete for the vertices of faces that are no triangles.
	degree   []int32
	adjacent map[embedder.Edge]struct{}
	ears     ints.Queue[ear]
	// offered counts the ears, so that without a price they go in turn.
	offered float64
}

// An ear is two half-edges that follow one another around a face.
type ear struct{ in, out int32 }

func (c *cutter) isTriangle(h int32) bool { return c.FaceNext(h) == c.Prev[c.Prev[h]^1]^1 }

func (c *cutter) record(u, v int32) {
	c.adjacent[embedder.Edge{U: min(u, v), V: max(u, v)}] = struct{}{}
	c.degree[u]++
	c.degree[v]++
}

func (c *cutter) joined(u, v int32) bool {
	_, ok := c.adjacent[embedder.Edge{U: min(u, v), V: max(u, v)}]
	return ok
}

// close triangulates the face to the left of h.
func (c *cutter) close(h int32) {
	for wheel := false; !c.isTriangle(h); {
		before := len(c.Edges)
		c.ears.Clear()
		for in := range c.Boundary(h) {
			c.offer(in, wheel)
		}
		for c.ears.Len() > 0 && !c.isTriangle(h) {
			e := c.ears.Pop()
			u, w := c.Tail(e.in), c.Head(e.out)
			if c.FaceNext(e.in) != e.out || u == w || c.joined(u, w) {
				continue
			}
			if wheel || c.isClean(e) {
				h = c.AddEdge(u, w, e.in, c.FaceNext(e.out))
				c.record(u, w)
				c.offer(c.Prev[h]^1, wheel)
				c.offer(h, wheel)
			}
		}
		stuck := len(c.Edges) == before
		if stuck && wheel {
			return // only if the rotations are not planar
		}
		wheel = stuck
	}
}

// offer queues the ear that begins with a half-edge. The rim of a wheel gets a fan
// from its busiest vertex, since triangles that nest at one corner cost no notch.
func (c *cutter) offer(in int32, wheel bool) {
	out := c.FaceNext(in)
	u, v, w := c.Tail(in), c.Head(in), c.Head(out)
	c.offered++
	key := c.offered
	if wheel {
		key = -float64(max(c.degree[u], c.degree[w]))
	} else if c.price != nil {
		key = c.price(u, v, w)
	}
	c.ears.Push(ear{in, out}, key)
}

// isClean reports whether every triangle that the ear's new edge closes is a face.
func (c *cutter) isClean(e ear) bool {
	u, v, w := c.Tail(e.in), c.Head(e.in), c.Head(e.out)
	opposite := int32(embedder.None)
	if after := c.FaceNext(e.out); c.FaceNext(c.FaceNext(after)) == e.in {
		opposite = c.Head(after)
	}
	if c.degree[u] > c.degree[w] {
		u, w = w, u
	}
	for h := range c.Around(u) {
		if x := c.Head(h); x != v && x != opposite && c.joined(x, w) {
			return false
		}
	}
	return true
}
