package quad

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// ErrPoles is returned when the vertex asked for as the second black pole
// cannot be one.
var ErrPoles = errors.New("the poles must be two vertices of one colour on the outer face")

// Completion is a quadrangulation that contains a given graph. The given
// vertices keep their numbers and rotations, and dummy vertices follow them.
// Dummy edges never join two given vertices.
type Completion struct {
	Quadrangulation
	// Given is the graph that was extended.
	Given embedder.Graph
	// Edge maps each given edge to the edge that stands for it. Parallel edges
	// share one, which has the direction of the first of them.
	Edge []int32
}

// Complete extends the bipartite plane graph p to a quadrangulation in linear
// time. The graph need not be connected or simple; a quadrangulation is
// returned as it is. An odd cycle gives an [*embedder.OddCycleError].
//
// The outer face is the one left of the half-edge outer, whose tail becomes
// the first black pole. The vertex far becomes the second. Either may be
// [embedder.None] to leave the choice to Complete. The other components go
// into the outer face, and others may hold a half-edge of each that has its
// own outer face on the left.
func Complete(p *embedder.Plane, outer, far int32, others ...int32) (*Completion, error) {
	if err := p.Verify(); err != nil {
		return nil, err
	}
	if outer == none && len(p.Edges) > 0 {
		outer = 0
	}
	root, corners := int32(none), slices.Clone(others)
	if outer != none {
		corners = append(corners, outer)
	}
	for _, h := range corners {
		if h < 0 || int(h) >= len(p.Next) {
			return nil, fmt.Errorf("quad: there is no half-edge %d", h)
		}
		root = p.Tail(h)
	}
	if far != none && (far < 0 || int(far) >= p.N) {
		return nil, ErrPoles
	}
	black, err := colour(p, root)
	if err != nil {
		return nil, err
	}
	c := &Completion{Quadrangulation: Quadrangulation{Black: black}, Given: p.Graph}
	c.Plane, c.Edge = simplify(p, corners)
	if outer == none {
		corners = append(corners, c.pendant(c.addVertex(true), none))
	}
	c.Outer = corners[len(corners)-1]
	if err := c.connect(corners, far); err != nil {
		return nil, err
	}
	if err := c.frame(far); err != nil {
		return nil, err
	}
	c.fillFaces()
	return c, nil
}

// Verify checks that c is a quadrangulation whose subgraph on the given
// vertices is the given graph, parallel edges aside.
func (c *Completion) Verify() error {
	if c == nil {
		return errors.New("quad: no completion")
	}
	if err := errors.Join(c.Quadrangulation.Verify(), c.Given.Validate()); err != nil {
		return err
	}
	if c.Given.N > c.N || len(c.Edge) != len(c.Given.Edges) {
		return errors.New("quad: the completion does not fit the given graph")
	}
	used := make([]bool, len(c.Edges))
	for e, given := range c.Given.Edges {
		k := c.Edge[e]
		if k < 0 || int(k) >= len(used) || c.Edges[k] != given && c.Edges[k] != (embedder.Edge{U: given.V, V: given.U}) {
			return fmt.Errorf("quad: edge %d is lost", e)
		}
		used[k] = true
	}
	for k, e := range c.Edges {
		if !used[k] && int(max(e.U, e.V)) < c.Given.N {
			return fmt.Errorf("quad: a dummy edge joins the given vertices %d and %d", e.U, e.V)
		}
	}
	return nil
}

// simplify copies p without its parallel edges. It returns the copy of each
// edge, and replaces each of corners by its copy.
func simplify(p *embedder.Plane, corners []int32) (*embedder.Plane, []int32) {
	edge, simple := firstParallels(p.Graph)
	if simple {
		return p.Clone(), edge
	}
	s := &embedder.Plane{Graph: embedder.Graph{N: p.N, Edges: make([]embedder.Edge, 0, len(p.Edges))}, First: filled(p.N, none)}
	kept := make([]bool, len(p.Edges))
	for e, first := range edge {
		if kept[e] = first == int32(e); kept[e] {
			edge[e] = int32(len(s.Edges))
			s.Edges = append(s.Edges, p.Edges[e])
		} else {
			edge[e] = edge[first]
		}
	}
	s.Next, s.Prev = make([]int32, 2*len(s.Edges)), make([]int32, 2*len(s.Edges))
	for v := range int32(p.N) {
		for h := range p.Around(v) {
			if !kept[h>>1] {
				continue
			}
			g := 2*edge[h>>1] + h&1
			if s.First[v] == none {
				s.First[v], s.Prev[g] = g, g
			}
			first := s.First[v]
			last := s.Prev[first]
			s.Next[last], s.Prev[g], s.Next[g], s.Prev[first] = g, last, first, g
		}
	}
	for i, h := range corners {
		for !kept[h>>1] {
			h = p.Next[h]
		}
		corners[i] = 2*edge[h>>1] + h&1
	}
	return s, edge
}

func (c *Completion) addVertex(black bool) int32 {
	c.Black = append(c.Black, black)
	return c.AddVertex()
}

// pendant hangs a new vertex from v, and returns the half-edge toward it.
func (c *Completion) pendant(v, at int32) int32 {
	return c.AddEdge(v, c.addVertex(!c.Black[v]), at, none)
}

// bridge joins two corners of one colour by a path through a new vertex. The
// returned half-edge leaves the first corner's vertex, and the face on its
// left goes on with b.
func (c *Completion) bridge(a, b int32) int32 {
	h := c.pendant(c.Tail(a), a)
	c.AddEdge(c.Head(h), c.Tail(b), h^1, b)
	return h
}

// connect ties every other component to the root's outer corner, at one of
// corners if it has one. The component of far is coloured to make it black.
func (c *Completion) connect(corners []int32, far int32) error {
	parts, err := embedder.Components(c.Graph)
	if err != nil || parts.Count == 1 {
		return err
	}
	root := c.Tail(c.Outer)
	if far != none && parts.Of[far] != parts.Of[root] && !c.Black[far] {
		for v, part := range parts.Of {
			c.Black[v] = c.Black[v] != (part == parts.Of[far])
		}
	}
	tied := make([]bool, parts.Count)
	tied[parts.Of[root]] = true
	tie := func(v, at int32) {
		if tied[parts.Of[v]] {
			return
		}
		tied[parts.Of[v]] = true
		h := c.pendant(root, c.Outer)
		if !c.Black[v] {
			h = c.pendant(c.Head(h), h^1)
		}
		c.AddEdge(c.Head(h), v, h^1, at)
	}
	for _, h := range corners {
		tie(c.Tail(h), h)
	}
	for v := range parts.Of {
		tie(int32(v), none)
	}
	return nil
}

// frame makes the outer face a 4-cycle from the root through far.
func (c *Completion) frame(far int32) error {
	if isQuadrangle(c.Plane, c.Outer) && (far == none || far == c.Head(c.FaceNext(c.Outer))) {
		return nil
	}
	root := c.Tail(c.Outer)
	var corners []int32
	for h := c.FaceNext(c.Outer); h != c.Outer; h = c.FaceNext(h) {
		if v := c.Tail(h); c.Black[v] && v != root && (far == none || far == v) {
			corners = append(corners, h)
		}
	}
	if len(corners) == 0 {
		if far != none {
			return ErrPoles
		}
		corners = append(corners, c.pendant(c.Head(c.Outer), c.FaceNext(c.Outer))^1)
	}
	opposite := corners[len(corners)/2]
	c.Outer = c.bridge(c.Outer, opposite)
	c.bridge(opposite, c.Outer)
	return nil
}

// fillFaces cuts every face into quadrangles: a new vertex is joined to the
// corners of one colour, after a detour has replaced each repeated vertex.
func (c *Completion) fillFaces() {
	done := make([]bool, len(c.Next))
	metIn := filled(c.N, none)
	var walk []int32
	var repeated []bool
	for start := range int32(len(done)) {
		if done[start] {
			continue
		}
		walk, repeated = walk[:0], repeated[:0]
		var repeats [2]int
		for h := start; !done[h]; h = c.FaceNext(h) {
			again := metIn[c.Tail(h)] == start
			if again {
				repeats[len(walk)&1]++
			}
			done[h], metIn[c.Tail(h)] = true, start
			walk, repeated = append(walk, h), append(repeated, again)
		}
		if len(walk) == 4 && repeats == [2]int{} {
			continue
		}
		parity := 0
		if repeats[1] < repeats[0] {
			parity = 1
		}
		for i := parity; i < len(walk); i += 2 {
			if repeated[i] {
				walk[i-1] = c.bridge(walk[i-1], walk[(i+1)%len(walk)])
				walk[i] = c.FaceNext(walk[i-1])
			}
		}
		spoke := c.pendant(c.Tail(walk[parity]), walk[parity]) ^ 1
		for i := parity + 2; i < len(walk); i += 2 {
			spoke = c.AddEdge(c.Tail(spoke), c.Tail(walk[i]), spoke, walk[i])
		}
	}
}
