package embedder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
)

// DefaultMaxCrossings is the limit when [PlanarizeOptions] sets none.
const DefaultMaxCrossings = 250_000

// PlanarizeOptions steers [Planarize]. The zero value is the quickest.
type PlanarizeOptions struct {
	// Seed selects the random choices. Equal options give equal results.
	Seed uint64
	// Work is the budget of the search for fewer crossings. A unit is one step
	// along a face: 5 to 10 ns, and more in a drawing too large for the cache.
	// A first drawing and a brief polish come on top, and 0 asks for no more.
	// The search stops early when it keeps finding the same result.
	//
	// For a graph of m edges, min(2,000m, 5e6) is fast, min(15,000m, 6e7) is
	// normal and min(500,000m, 1e9) comes close to the best that it can find.
	// Beyond 50,000 edges these budgets gain little over 0.
	Work int64
	// MaxCrossings is the most crossings to accept; 0 means DefaultMaxCrossings.
	MaxCrossings int
}

// CrossingLimitError reports that [Planarize] gave up on a graph.
type CrossingLimitError struct {
	// Limit is the number of crossings that was exceeded, or was going to be.
	Limit int
}

func (e *CrossingLimitError) Error() string {
	return fmt.Sprintf("the drawing would have more than %d crossings", e.Limit)
}

// Planarization is a drawing of a graph in which each crossing is a vertex.
// Every crossing is proper, and its two edges have no end in common.
type Planarization struct {
	// Plane starts with the vertices of the input. The others are crossings:
	// they have degree 4, and their opposite half-edges belong together.
	Plane *Plane
	// Origin holds the input edge of each edge of Plane. Each piece runs from
	// U to V in the direction of its input edge, and piece e is the first of
	// input edge e.
	Origin []int32
	// Crossings is the number of vertices that were added.
	Crossings int
}

// Planarize draws g with few crossings, and with none if g is planar. It fails
// with a [*CrossingLimitError], or with the error of ctx.
//
// Each non-planar block loses its edges in series and in parallel. If it is
// nearly planar, a planar subgraph is embedded and the other edges take
// shortest routes through the dual. Otherwise neighbours are contracted level
// by level, and the drawing of each level is unfolded into the next. Simulated
// annealing then removes and reinserts edges and whole stars, from several
// starts if Work allows. It all runs on one goroutine.
func Planarize(ctx context.Context, g Graph, opt PlanarizeOptions) (*Planarization, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if opt.Work < 0 || opt.MaxCrossings < 0 {
		return nil, errors.New("embedder: Work and MaxCrossings cannot be negative")
	}
	z := &planarizer{
		ctx: ctx, random: random(opt.Seed),
		limit: int64(min(cmp.Or(opt.MaxCrossings, DefaultMaxCrossings), (maxSize-len(g.Edges))/2)),
	}
	var found crossingLists
	if !z.planar(g) {
		cores, size := z.cores(g), 0.0
		slices.SortStableFunc(cores, func(a, b *core) int { return cmp.Compare(len(a.Edges), len(b.Edges)) })
		for _, c := range cores {
			size += float64(len(c.Edges))
		}
		// What the small cores leave of their share goes to the large ones.
		left := min(opt.Work, 1<<60)
		for _, c := range cores {
			d, spent, err := z.minimize(c, int64(float64(left)*(float64(len(c.Edges))/size)))
			if err != nil {
				return nil, err
			}
			left, size = max(0, left-spent), size-float64(len(c.Edges))
			z.settled += d.crossings
			found.lift(c, d)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return found.planarization(g, &z.lr)
}

// planarizer holds what the stages of one call of Planarize share.
type planarizer struct {
	ctx context.Context
	random
	lr leftRight
	// work counts the steps taken so far. Beyond overdue no drawing is begun.
	work, overdue int64
	// The crossings allowed, and those in the cores that are finished.
	limit, settled int64
}

// testWork is the cost of a planarity test for each vertex and edge.
const testWork = 4

func (z *planarizer) planar(g Graph) bool {
	z.work += testWork * int64(g.N+len(g.Edges))
	return z.lr.planar(g)
}

// check fails if the call is cancelled, or the core in hand cannot have that
// many crossings.
func (z *planarizer) check(crossings int64) error {
	if z.settled+crossings > z.limit {
		return &CrossingLimitError{int(z.limit)}
	}
	return z.ctx.Err()
}

// random is the generator SplitMix64, which is small enough to inline.
type random uint64

func (r *random) uint64() uint64 {
	*r += 0x9e3779b97f4a7c15
	x := uint64(*r)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// below returns a number from 0 to n-1.
func (r *random) below(n int) int { return int(r.uint64() >> 32 * uint64(n) >> 32) }

func (r *random) shuffle(s []int32) {
	for i := 1; i < len(s); i++ {
		j := r.below(i + 1)
		s[i], s[j] = s[j], s[i]
	}
}
