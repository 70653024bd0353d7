package triangulate

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/pages"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// Simple is a plane graph less its loops and repeated edges.
type Simple struct {
	*embedder.Plane
	// Outer holds half-edges that have the outer face of their component on the left.
	Outer []int32
	// half is what became of the first half of each edge, or nil if nothing was dropped.
	half []int32
}

// Half returns the half-edge that runs as half-edge h of the whole graph does,
// or None for a loop.
func (s Simple) Half(h int32) int32 {
	switch {
	case s.half == nil:
		return h
	case s.half[h>>1] == embedder.None:
		return embedder.None
	}
	return s.half[h>>1] ^ h&1
}

// Simplify keeps the first of each set of parallel edges. Outer may hold None.
func Simplify(p *embedder.Plane, outer []int32) Simple {
	s := Simple{Plane: p, Outer: slices.DeleteFunc(slices.Clone(outer), func(h int32) bool { return h == embedder.None })}
	first := firstOfParallels(p.Graph)
	if first == nil {
		return s
	}
	g := embedder.Graph{N: p.N}
	s.half = ints.Nones(len(p.Edges))
	for e, edge := range p.Edges {
		switch k := first[e]; {
		case k == embedder.None:
		case int(k) == e:
			s.half[e], g.Edges = 2*int32(len(g.Edges)), append(g.Edges, edge)
		case edge == p.Edges[k]:
			s.half[e] = s.half[k]
		default:
			s.half[e] = s.half[k] ^ 1
		}
	}
	kept := func(h int32) int32 {
		if first[h>>1] != h>>1 {
			return embedder.None
		}
		return s.Half(h)
	}
	s.Plane, s.Outer = rotation.Carry(p, g, kept), nil
	for _, start := range outer {
		if start == embedder.None {
			continue
		}
		// The face of a dropped edge becomes that of the next one clockwise.
		h := start
		for kept(h) == embedder.None && p.Next[h] != start {
			h = p.Next[h]
		}
		if kept(h) != embedder.None {
			s.Outer = append(s.Outer, kept(h))
		}
	}
	return s
}

// firstOfParallels returns the first edge with the same ends as each, or None for
// a loop. It returns nil for a simple graph.
func firstOfParallels(g embedder.Graph) []int32 {
	var first []int32
	groups := ints.GroupBy(len(g.Edges), g.N, func(e int32) int32 { return max(g.Edges[e].U, g.Edges[e].V) })
	latest := make([]struct{ from, edge int32 }, g.N)
	for u := range int32(g.N) {
		for _, e := range groups.Of(u) {
			v := min(g.Edges[e].U, g.Edges[e].V)
			seen := &latest[v]
			if v != u && seen.from != u {
				seen.from, seen.edge = u, e
				continue
			}
			if first == nil {
				first = ints.Identity(len(g.Edges))
			}
			if first[e] = seen.edge; v == u {
				first[e] = embedder.None
			}
		}
	}
	return first
}

// Connected returns a copy of the graph with room for spare more vertices, whose
// components are chained through their outer faces, and a half-edge of that face.
// If there is no edge, that is None. A component that Outer leaves out turns its
// longest face outward.
func (s Simple) Connected(spare int) (*embedder.Plane, int32) {
	n, edges := s.N+spare, 3*(s.N+spare)
	p := &embedder.Plane{
		Graph: embedder.Graph{N: s.N, Edges: append(pages.Make[embedder.Edge](edges)[:0], s.Edges...)},
		First: append(pages.Make[int32](n)[:0], s.First...),
		Next:  append(pages.Make[int32](2 * edges)[:0], s.Next...),
		Prev:  append(pages.Make[int32](2 * edges)[:0], s.Prev...),
	}
	if len(s.Edges) == 3*s.N-6 && s.N > 2 {
		return p, append(s.Outer, 0)[0]
	}
	parts, _ := embedder.Components(s.Graph) // a plane graph is valid
	gates := make([]struct{ vertex, half int32 }, parts.Count)
	for v, part := range parts.Of {
		gates[part].vertex, gates[part].half = int32(v), embedder.None
	}
	for _, h := range append(byLength(s.Plane), s.Outer...) {
		gate := &gates[parts.Of[s.Tail(h)]]
		gate.vertex, gate.half = s.Tail(h), h
	}
	outer := int32(embedder.None)
	for i, gate := range gates {
		if outer = gate.half; i > 0 {
			outer = p.AddEdge(gates[i-1].vertex, gate.vertex, gates[i-1].half, gate.half)
		}
	}
	return p, outer
}

// byLength returns a half-edge of each face, the shortest faces first.
func byLength(p *embedder.Plane) []int32 {
	faces := p.Faces()
	length := make([]int32, faces.Count())
	for _, face := range faces.Left {
		length[face]++
	}
	order := ints.GroupBy(len(length), len(p.Next)+1, func(face int32) int32 { return length[face] }).All()
	for i, face := range order {
		order[i] = faces.First[face]
	}
	return order
}
