// Package twocurve draws bipartite graphs with straight edges and no crossing,
// each side on one of two parallel convex curves. The source is Di Giacomo,
// Grilli and Liotta, "Drawing bipartite graphs on two curves".
//
// Two curves are paired if a segment from one to the other can cut the inner
// curve twice, as with concentric circles. Two lines are not paired.
package twocurve

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

const none = embedder.None

// Orders is a drawing on two curves, up to the exact positions.
type Orders struct {
	// Outer and Inner list the vertices of each curve, clockwise.
	// Lone vertices end Outer.
	Outer, Inner []int32
	// Edges lists the edges in the order in which they reach the outer curve.
	// Inner vertices come in the order of their first edges. An edge passes
	// behind those that come between its inner end's first edge and itself,
	// through the inside of the inner curve.
	Edges []int32
}

// Paired tests in linear time whether g can be drawn on two paired curves,
// which it can if one side fits on the outer face (Theorems 2 and 3).
//
// Each component is tried with either side outside: first the side of its
// least vertex if outside says so, or the larger side if outside is nil.
// A refusal is an [*embedder.OddCycleError], an [*embedder.NonPlanarError] or
// a [*HiddenError].
func Paired(g embedder.Graph, outside []bool) (*Orders, error) {
	s, err := newSequencer(g, outside)
	if err != nil {
		return nil, err
	}
	for _, part := range s.parts {
		if !s.hasCycle(part) {
			s.addTree(part)
		} else if p, edge, ok := s.embed(part); ok {
			s.addCyclic(part, p, edge)
		} else {
			return nil, s.explain(part)
		}
	}
	return s.orders(), nil
}

// IsPaired is [Paired] without the orders or the reason, which takes O(log n)
// more planarity tests to find.
func IsPaired(g embedder.Graph) bool {
	s, err := newSequencer(g, nil)
	if err != nil {
		return false
	}
	for _, part := range s.parts {
		if !s.hasCycle(part) {
			continue
		}
		if _, _, ok := s.embed(part); !ok {
			return false
		}
	}
	return true
}

// Unpaired tests in linear time whether g can be drawn on two lines, which it
// can if it is a forest of caterpillars (Theorem 1). Parallel edges count as
// one. Any positions in the returned orders give a drawing.
//
// The sides are chosen as by [Paired]. A refusal is an
// [*embedder.OddCycleError] or a [*CaterpillarError].
func Unpaired(g embedder.Graph, outside []bool) (*Orders, error) {
	s, err := newSequencer(g, outside)
	if err != nil {
		return nil, err
	}
	if err := s.findNonCaterpillar(); err != nil {
		return nil, err
	}
	for _, part := range s.parts {
		s.addTree(part)
	}
	return s.orders(), nil
}

// Verify checks in linear time that o orders all of g as its fields say, and
// that no two edges are forced to cross on paired curves.
func (o *Orders) Verify(g embedder.Graph) error {
	ends, err := o.places(g)
	if err != nil {
		return err
	}
	// Inner vertices that a later edge can still reach, in order.
	var open []int32
	placed := int32(0)
	for i, end := range ends {
		if i > 0 && end.outer < ends[i-1].outer {
			return fmt.Errorf("twocurve: edge %d is out of the outer order", o.Edges[i])
		}
		if end.inner == placed {
			open = append(open, placed)
			placed++
		}
		for len(open) > 0 && open[len(open)-1] > end.inner {
			open = open[:len(open)-1]
		}
		if len(open) == 0 || open[len(open)-1] != end.inner {
			return fmt.Errorf("twocurve: edge %d crosses another", o.Edges[i])
		}
	}
	if int(placed) != len(o.Inner) {
		return fmt.Errorf("twocurve: inner vertex %d has no edge", o.Inner[placed])
	}
	return nil
}

// VerifyUnpaired checks in linear time that o draws g on two lines without a
// crossing.
func (o *Orders) VerifyUnpaired(g embedder.Graph) error {
	ends, err := o.places(g)
	if err != nil {
		return err
	}
	for i := 1; i < len(ends); i++ {
		if ends[i].outer < ends[i-1].outer || ends[i].inner < ends[i-1].inner {
			return fmt.Errorf("twocurve: edges %d and %d cross or are out of order", o.Edges[i-1], o.Edges[i])
		}
	}
	return nil
}

// place holds the indices of an edge's ends in Outer and Inner.
type place struct{ outer, inner int32 }

// places returns the ends of each of o.Edges, once it has checked that o lists
// every vertex and edge once and that edges join the two curves.
func (o *Orders) places(g embedder.Graph) ([]place, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if len(o.Outer)+len(o.Inner) != g.N || len(o.Edges) != len(g.Edges) {
		return nil, errors.New("twocurve: the orders do not have the graph's size")
	}
	index, inner := filled(g.N, none), make([]bool, g.N)
	for curve, list := range [][]int32{o.Outer, o.Inner} {
		for i, v := range list {
			if v < 0 || int(v) >= g.N || index[v] != none {
				return nil, fmt.Errorf("twocurve: vertex %d is unknown or listed twice", v)
			}
			index[v], inner[v] = int32(i), curve == 1
		}
	}
	ends, listed := make([]place, len(o.Edges)), make([]bool, len(o.Edges))
	for i, e := range o.Edges {
		if e < 0 || int(e) >= len(listed) || listed[e] {
			return nil, fmt.Errorf("twocurve: edge %d is unknown or listed twice", e)
		}
		listed[e] = true
		u, v := g.Edges[e].U, g.Edges[e].V
		if inner[u] == inner[v] {
			return nil, fmt.Errorf("twocurve: edge %d stays on one curve", e)
		}
		if inner[u] {
			u, v = v, u
		}
		ends[i] = place{index[u], index[v]}
	}
	return ends, nil
}

func filled(n int, value int32) []int32 { return slices.Repeat([]int32{value}, n) }
