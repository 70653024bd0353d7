// Package alpha finds and explores α-orientations: the orientations of a
// multigraph in which each vertex v has the outdegree α(v).
//
// Any two of them differ by the reversal of directed cycles. On a plane graph
// they form a distributive lattice (Felsner, "Lattice structures from planar
// graphs"). Bipolar markings and the binary labelings of plane graphs are
// α-orientations of derived graphs.
//
// An orientation is a []bool that tells, for each edge, whether it runs from U
// to V. A loop has two orientations, like any other edge.
package alpha

import (
	"errors"
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
)

// along returns the half-edge of e that runs with the orientation.
func along(forward []bool, e int32) int32 {
	if forward[e] {
		return 2 * e
	}
	return 2*e + 1
}

// leaves reports whether half-edge h runs with the orientation.
func leaves(forward []bool, h int32) bool { return forward[h>>1] == (h&1 == 0) }

func checkOrientation(g embedder.Graph, forward []bool) error {
	if err := g.Validate(); err != nil {
		return err
	}
	if len(forward) != len(g.Edges) {
		return fmt.Errorf("alpha: %d directions for %d edges", len(forward), len(g.Edges))
	}
	return nil
}

// Outdegrees returns the α for which forward is an α-orientation of g.
func Outdegrees(g embedder.Graph, forward []bool) ([]int32, error) {
	if err := checkOrientation(g, forward); err != nil {
		return nil, err
	}
	out := make([]int32, g.N)
	for e := range forward {
		out[g.Tail(along(forward, int32(e)))]++
	}
	return out, nil
}

// Verify returns an error unless forward is an α-orientation of g.
func Verify(g embedder.Graph, alpha []int32, forward []bool) error {
	out, err := Outdegrees(g, forward)
	if err != nil {
		return err
	}
	if len(alpha) != g.N {
		return fmt.Errorf("alpha: %d outdegrees for %d vertices", len(alpha), g.N)
	}
	for v, d := range out {
		if d != alpha[v] {
			return fmt.Errorf("alpha: vertex %d has outdegree %d, not %d", v, d, alpha[v])
		}
	}
	return nil
}

// Flip reverses a directed cycle in place, which keeps every outdegree. The
// cycle lists half-edges in order, and may visit a vertex more than once. If it
// is not a directed cycle, nothing changes.
func Flip(g embedder.Graph, forward []bool, cycle []int32) error {
	if err := checkOrientation(g, forward); err != nil {
		return err
	}
	if len(cycle) == 0 {
		return errors.New("alpha: the cycle is empty")
	}
	used := make([]bool, len(forward))
	for _, h := range cycle {
		switch {
		case h < 0 || int(h>>1) >= len(forward):
			return fmt.Errorf("alpha: there is no half-edge %d", h)
		case !leaves(forward, h):
			return fmt.Errorf("alpha: half-edge %d runs against the orientation", h)
		case used[h>>1]:
			return fmt.Errorf("alpha: the cycle uses edge %d twice", h>>1)
		}
		used[h>>1] = true
	}
	for i, h := range cycle {
		if next := cycle[(i+1)%len(cycle)]; g.Head(h) != g.Tail(next) {
			return fmt.Errorf("alpha: half-edge %d does not continue half-edge %d", next, h)
		}
	}
	for _, h := range cycle {
		forward[h>>1] = !forward[h>>1]
	}
	return nil
}

// Difference returns edge-disjoint simple directed cycles of the orientation
// from, whose reversal gives the orientation to. It takes linear time.
func Difference(g embedder.Graph, from, to []bool) ([][]int32, error) {
	out, err := Outdegrees(g, from)
	if err != nil {
		return nil, err
	}
	if err := Verify(g, out, to); err != nil {
		return nil, err
	}
	adj := incidence(g)
	next := adj.cursors()
	depth := make([]int32, g.N) // one more than the place on the walk, or 0
	var cycles [][]int32
	var walk []int32
	for start := range int32(g.N) {
		// The differing edges are Eulerian, so a walk only ever stops where it began.
		for v := start; next[v] < adj.start[v+1]; {
			h := adj.arcs[next[v]].half
			next[v]++
			if !leaves(from, h) || leaves(to, h) {
				continue
			}
			walk = append(walk, h)
			depth[v] = int32(len(walk))
			v = g.Head(h)
			if at := depth[v] - 1; at >= 0 {
				cycles = append(cycles, append([]int32(nil), walk[at:]...))
				for _, h := range walk[at:] {
					depth[g.Tail(h)] = 0
				}
				walk = walk[:at]
			}
		}
	}
	return cycles, nil
}

// adjacency lists the half-edges that leave v in arcs[start[v]:start[v+1]].
type adjacency struct {
	start []int32
	arcs  []arc
}

type arc struct{ half, head int32 }

func incidence(g embedder.Graph) adjacency {
	a := adjacency{make([]int32, g.N+1), make([]arc, 2*len(g.Edges))}
	for _, e := range g.Edges {
		a.start[e.U+1]++
		a.start[e.V+1]++
	}
	for v := range g.N {
		a.start[v+1] += a.start[v]
	}
	next := a.cursors()
	for h := range int32(len(a.arcs)) {
		v := g.Tail(h)
		a.arcs[next[v]] = arc{h, g.Head(h)}
		next[v]++
	}
	return a
}

func (a adjacency) at(v int32) []arc { return a.arcs[a.start[v]:a.start[v+1]] }

func (a adjacency) cursors() []int32 { return append([]int32(nil), a.start...) }
