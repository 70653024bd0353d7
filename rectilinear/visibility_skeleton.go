package rectilinear

import (
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/bipolar"
)

// skeleton is the 2-connected plane graph that is laid out for an input.
type skeleton struct {
	*embedder.Plane
	// The input's number for each vertex, and for each edge that was not added.
	// Both are nil if the skeleton is the input.
	vertices, edges []int32
}

func (s skeleton) inputVertex(v int32) int32 {
	if s.vertices == nil {
		return v
	}
	return s.vertices[v]
}

func (s skeleton) inputEdge(e int32) int32 {
	switch {
	case s.vertices == nil:
		return e
	case int(e) < len(s.edges):
		return s.edges[e]
	}
	return embedder.None
}

// orientedSkeleton augments a copy of p and orients it from root. The
// orientation is nil if there is no edge to orient.
func orientedSkeleton(p *embedder.Plane, root int32) (skeleton, *bipolar.Orientation, error) {
	s, root := copyWithoutLoops(p, root)
	if s.N < 2 {
		return s, nil, nil
	}
	if o, err := bipolar.LeftFirst(s.Plane, root); err == nil {
		return s, o, nil
	}
	s.Biconnect()
	o, err := bipolar.LeftFirst(s.Plane, root)
	return s, o, err
}

// copyWithoutLoops also returns the copy of root, or else 0. It numbers the
// copy breadth first, so that the later passes find neighbours near each other
// in memory.
func copyWithoutLoops(p *embedder.Plane, root int32) (skeleton, int32) {
	m := len(p.Edges)
	room := max(m, min(m+2*p.N, 3*p.N)) // for the edges that Biconnect adds
	s := skeleton{
		Plane: &embedder.Plane{
			Graph: embedder.Graph{N: p.N, Edges: make([]embedder.Edge, 0, room)},
			First: make([]int32, p.N), Next: make([]int32, 2*m, 2*room), Prev: make([]int32, 2*m, 2*room),
		},
		vertices: make([]int32, 0, p.N), edges: make([]int32, 0, m),
	}
	// The copy of each vertex and edge, plus one.
	vertexCopy, edgeCopy := make([]int32, p.N), make([]int32, m)
	reach := func(v int32) int32 {
		if vertexCopy[v] == 0 {
			s.vertices = append(s.vertices, v)
			vertexCopy[v] = int32(len(s.vertices))
		}
		return vertexCopy[v] - 1
	}
	unreached := int32(0)
	for v := range int32(p.N) {
		for ; int(v) == len(s.vertices); unreached++ {
			reach(unreached)
		}
		first, last := int32(embedder.None), int32(embedder.None)
		for h := range p.Around(s.vertices[v]) {
			if edgeCopy[h>>1] == 0 {
				e := p.Edges[h>>1]
				if e.U == e.V {
					continue
				}
				s.Edges = append(s.Edges, embedder.Edge{U: reach(e.U), V: reach(e.V)})
				s.edges = append(s.edges, h>>1)
				edgeCopy[h>>1] = int32(len(s.edges))
			}
			k := 2*(edgeCopy[h>>1]-1) | h&1
			if first == embedder.None {
				first = k
			} else {
				s.Next[last], s.Prev[k] = k, last
			}
			last = k
		}
		if s.First[v] = first; first != embedder.None {
			s.Next[last], s.Prev[first] = first, last
		}
	}
	s.Next, s.Prev = s.Next[:2*len(s.Edges)], s.Prev[:2*len(s.Edges)]
	if m == 0 || edgeCopy[root>>1] == 0 {
		return s, 0
	}
	return s, 2*(edgeCopy[root>>1]-1) | root&1
}
