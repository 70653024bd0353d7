package straight

import (
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/schnyder"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// settle returns an even drawing, and the symmetries that it has. Tutte's drawing
// has all that the embedding has, and is the better start. But it can be so crowded
// that numbers or work run out, which Schnyder's cannot.
func settle(e *energy, work int) (*state, symmetries, error) {
	s := newScaffold(e)
	grid, err := s.schnyder()
	if err != nil {
		return nil, nil, err
	}
	safe := e.sized(grid[:e.N])
	if springs := s.tutte(e.ctx); springs != nil {
		if start := e.sized(centred(springs[:e.N])); !math.IsInf(start.value, 1) {
			kept := symmetriesOf(e.Embedding, start.at)
			if end := descend(e, start.at, kept, work); end.value <= safe.value {
				return end, kept, nil
			}
		}
	}
	return descend(e, safe.at, nil, work), nil, e.ctx.Err()
}

// sized gives a drawing the scale at which its energy is least.
func (e *energy) sized(at []scene.Point) *state {
	logs := 0.0
	for i, edge := range e.Edges {
		logs += math.Log(e.Length[i] / at[edge.U].Distance(at[edge.V]))
	}
	s := e.evaluate(scaled(at, math.Exp(logs/float64(len(e.Edges)))))
	const mostDoublings = 64 // vertices at one point never part
	for i := 0; s.jammed && i < mostDoublings; i++ {
		s = e.evaluate(scaled(s.at, 2))
	}
	factor := 1.5
	if inner(s.at, s.slope) > 0 {
		factor = 1 / factor
	}
	for !math.IsInf(s.value, 1) {
		next := e.evaluate(scaled(s.at, factor))
		if next.value >= s.value {
			break
		}
		s = next
	}
	return s
}

// A scaffold makes all inner faces triangles and loses no symmetry. A face gets
// a hub and, if it meets a vertex twice, a ring between. The outer face gets a ring.
type scaffold struct {
	embedder.Graph
	// border is that ring, clockwise.
	border []int32
}

func newScaffold(e *energy) scaffold {
	g := embedder.Graph{N: e.N, Edges: slices.Clone(e.Edges)}
	join := func(u, v int32) { g.Edges = append(g.Edges, embedder.Edge{U: u, V: v}) }
	var border []int32
	for _, f := range e.faces {
		rim := make([]int32, 0, len(f.corners))
		for _, c := range f.corners {
			if c.firstVisit {
				rim = append(rim, c.tail)
			}
		}
		if k := len(f.corners); f.outer || len(rim) < k {
			rim = rim[:0]
			for i, c := range f.corners {
				rim = append(rim, int32(g.N+i))
				join(rim[i], c.tail)
				join(rim[i], c.head)
				join(rim[i], int32(g.N+(i+1)%k))
			}
			g.N += k
		}
		if f.outer {
			border = rim
		} else if len(rim) > 3 {
			for _, v := range rim {
				join(int32(g.N), v)
			}
			g.N++
		}
	}
	return scaffold{g, border}
}

// tutte puts each vertex at the mean of its neighbours, inside a regular polygon.
// It returns nil if it gives up.
func (s scaffold) tutte(ctx context.Context) []scene.Point {
	// Beyond this, solving takes many seconds.
	const largest = 150_000
	if s.N > largest {
		return nil
	}
	at, fixed := make([]scene.Point, s.N), make([]bool, s.N)
	for i, v := range s.border {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(s.border)))
		at[v], fixed[v] = scene.Point{X: cos, Y: sin}, true
	}
	springs, force := newSystem(s.N), slices.Clone(at)
	for _, edge := range s.Edges {
		u, v := edge.U, edge.V
		if fixed[u] {
			u, v = v, u
		}
		switch {
		case !fixed[v]:
			springs.spring(u, v, diagonal(1))
		case !fixed[u]:
			springs.own[u].add(diagonal(1))
			force[u] = force[u].Add(at[v])
		}
	}
	for _, v := range s.border {
		springs.own[v] = diagonal(1)
	}
	return springs.solve(ctx, force)
}

// schnyder closes the border with one more hub, and draws on the grid.
func (s scaffold) schnyder() ([]scene.Point, error) {
	g, hub := embedder.Graph{N: s.N + 1, Edges: slices.Clone(s.Edges)}, int32(s.N)
	for _, v := range s.border {
		g.Edges = append(g.Edges, embedder.Edge{U: hub, V: v})
	}
	// A triangulation has one embedding, and its mirror image.
	p, err := embedder.Embed(g)
	if err != nil {
		return nil, err
	}
	outer := int32(2 * len(s.Edges))
	if p.Head(p.Prev[outer]) != s.border[1] {
		p.Next, p.Prev = p.Prev, p.Next
	}
	wood, err := schnyder.New(p, outer)
	if err != nil {
		return nil, err
	}
	at := make([]scene.Point, g.N)
	for v, point := range wood.Grid() {
		// The shear makes the grid's triangle equilateral.
		x, y := float64(point[0]), float64(point[1])
		at[v] = scene.Point{X: x + y/2, Y: -y * math.Sqrt(3) / 2}
	}
	return at, nil
}
