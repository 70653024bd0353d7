// Package quad handles quadrangulations: simple plane graphs whose faces all
// have four edges. It extends any bipartite plane graph to one, and goes back
// and forth between quadrangulations and 2-connected plane graphs through angle
// graphs and diagonal graphs.
//
// The source is de Fraysseix, de Mendez and Pach, "A left-first search
// algorithm for planar graphs", Definition 1.6 to Corollary 1.10.
package quad

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

const none = embedder.None

// ErrNotQuadrangulation is wrapped by the errors that say why a plane graph is
// not a quadrangulation.
var ErrNotQuadrangulation = errors.New("not a quadrangulation")

// Quadrangulation is a rooted quadrangulation with its two colour classes.
type Quadrangulation struct {
	*embedder.Plane
	// Outer is a half-edge that leaves a black vertex and has the outer face
	// on its left.
	Outer int32
	// Black holds each vertex's colour.
	Black []bool
}

// New roots the quadrangulation p at the half-edge outer, whose tail becomes
// black. It shares p.
func New(p *embedder.Plane, outer int32) (*Quadrangulation, error) {
	if err := checkRoot(p, outer); err != nil {
		return nil, err
	}
	black, err := colour(p, p.Tail(outer))
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotQuadrangulation, err)
	}
	q := &Quadrangulation{Plane: p, Outer: outer, Black: black}
	if err := q.checkFaces(); err != nil {
		return nil, err
	}
	return q, nil
}

// Poles returns the vertices of the outer face in clockwise order. The first
// and third are black.
func (q *Quadrangulation) Poles() (sb, sw, tb, tw int32) {
	opposite := q.FaceNext(q.FaceNext(q.Outer))
	return q.Tail(q.Outer), q.Head(q.Outer), q.Tail(opposite), q.Head(opposite)
}

// Verify checks that q is a properly coloured quadrangulation.
func (q *Quadrangulation) Verify() error {
	if err := checkRoot(q.Plane, q.Outer); err != nil {
		return err
	}
	return q.checkFaces()
}

func (q *Quadrangulation) checkFaces() error {
	if q.N < 4 || len(q.Edges) != 2*q.N-4 {
		return fmt.Errorf("%w: %d vertices and %d edges", ErrNotQuadrangulation, q.N, len(q.Edges))
	}
	if len(q.Black) != q.N || !q.Black[q.Tail(q.Outer)] {
		return fmt.Errorf("%w: the root is not black", ErrNotQuadrangulation)
	}
	if v := slices.Index(q.First, none); v >= 0 {
		return fmt.Errorf("%w: vertex %d has no edge", ErrNotQuadrangulation, v)
	}
	first, _ := firstParallels(q.Graph)
	for i, e := range q.Edges {
		switch h := 2 * int32(i); {
		case q.Black[e.U] == q.Black[e.V]:
			return fmt.Errorf("%w: edge %d joins two vertices of one colour", ErrNotQuadrangulation, i)
		case int(first[i]) != i:
			return fmt.Errorf("%w: two edges join %d and %d", ErrNotQuadrangulation, e.U, e.V)
		case !isQuadrangle(q.Plane, h):
			return fmt.Errorf("%w: the face left of half-edge %d is not a 4-cycle", ErrNotQuadrangulation, h)
		case !isQuadrangle(q.Plane, h^1):
			return fmt.Errorf("%w: the face left of half-edge %d is not a 4-cycle", ErrNotQuadrangulation, h^1)
		}
	}
	return nil
}

// firstParallels returns for each edge the first one with the same ends, and
// whether that is always the edge itself. It sorts by counting, which is kinder
// to the cache than walking the rotations.
func firstParallels(g embedder.Graph) (first []int32, simple bool) {
	end := make([]int32, g.N+1)
	for _, e := range g.Edges {
		end[max(e.U, e.V)+1]++
	}
	for v := range g.N {
		end[v+1] += end[v]
	}
	type entry struct{ edge, low int32 }
	sorted := make([]entry, len(g.Edges))
	for i, e := range g.Edges {
		sorted[end[max(e.U, e.V)]] = entry{int32(i), min(e.U, e.V)}
		end[max(e.U, e.V)]++
	}
	first, simple = make([]int32, len(g.Edges)), true
	latest, from := filled(g.N, none), int32(0)
	for _, to := range end[:g.N] {
		for i := from; i < to; i++ {
			e := sorted[i]
			if latest[e.low] < from {
				latest[e.low] = i
			}
			first[e.edge], simple = sorted[latest[e.low]].edge, simple && latest[e.low] == i
		}
		from = to
	}
	return first, simple
}

// isQuadrangle reports whether the face left of h is a cycle of four vertices.
func isQuadrangle(p *embedder.Plane, h int32) bool {
	g := p.FaceNext(p.FaceNext(h))
	return p.FaceNext(p.FaceNext(g)) == h && p.Tail(g) != p.Tail(h) && p.Head(g) != p.Head(h)
}

func checkRoot(p *embedder.Plane, outer int32) error {
	if err := p.Verify(); err != nil {
		return err
	}
	if outer < 0 || int(outer) >= len(p.Next) {
		return fmt.Errorf("quad: there is no half-edge %d", outer)
	}
	return nil
}

// colour 2-colours p so that root, unless it is none, is black.
func colour(p *embedder.Plane, root int32) ([]bool, error) {
	black, err := embedder.Bipartition(p.Graph)
	if err == nil && root != none && !black[root] {
		for v := range black {
			black[v] = !black[v]
		}
	}
	return black, err
}

func filled(n int, value int32) []int32 { return slices.Repeat([]int32{value}, n) }
