package straight

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/rotation"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// randomRequest asks for a connected plane graph with a random embedding and outer face.
func randomRequest(seed uint64, n int) Request {
	random := rand.New(rand.NewPCG(seed, 1))
	p := rotation.Shuffled(gen.Planar(n, n+random.IntN(2*n), seed), random)
	p.Connect()
	r := Request{Part: Part{Embedding: Embedding{p, random.Int32N(int32(len(p.Next)))}}, Work: 200_000}
	for range p.N {
		r.Clear = append(r.Clear, scene.Size{W: 20 + 30*random.Float64(), H: 20})
	}
	r.Length, r.Width = slices.Repeat([]float64{60}, len(p.Edges)), slices.Repeat([]float64{2}, len(p.Edges))
	return r
}

// crossings tries all pairs of edges.
func crossings(g embedder.Graph, at []scene.Point) (count int) {
	side := func(e embedder.Edge, v int32) float64 {
		d, to := at[e.V].Sub(at[e.U]), at[v].Sub(at[e.U])
		return d.X*to.Y - d.Y*to.X
	}
	for i, a := range g.Edges {
		for _, b := range g.Edges[:i] {
			if side(a, b.U)*side(a, b.V) < -1e-3 && side(b, a.U)*side(b, a.V) < -1e-3 {
				count++
			}
		}
	}
	return count
}

func TestBothStartsArePlaneAndKeepTheEmbedding(t *testing.T) {
	for seed := range uint64(60) {
		r := randomRequest(seed, 3+int(seed)/3)
		e := newEnergy(t.Context(), r.Embedding, r.Room)
		s := newScaffold(e)
		grid, err := s.schnyder()
		if err != nil {
			t.Fatal(seed, err)
		}
		for i, at := range [][]scene.Point{grid, s.tutte(t.Context())} {
			if start := e.sized(at[:r.N]); math.IsInf(start.value, 1) || crossings(r.Graph, start.at) > 0 {
				t.Errorf("seed %d: start %d is not plane", seed, i)
			}
		}
	}
}

func TestTheEnergyIsInfiniteForACrossing(t *testing.T) {
	random, crossed := rand.New(rand.NewPCG(5, 6)), 0
	for seed := range uint64(20) {
		r := randomRequest(seed, 25)
		at, err := Draw(t.Context(), r)
		if err != nil || crossings(r.Graph, at) > 0 {
			t.Fatal(seed, err)
		}
		e := newEnergy(t.Context(), r.Embedding, r.Room)
		for range 100 {
			moved, v := slices.Clone(at), random.IntN(r.N)
			moved[v] = moved[v].Add(scene.Point{X: 60 * random.NormFloat64(), Y: 60 * random.NormFloat64()})
			if crossings(r.Graph, moved) == 0 {
				continue
			}
			if crossed++; !math.IsInf(e.evaluate(moved).value, 1) {
				t.Fatalf("seed %d: vertex %d may go to %v", seed, v, moved[v])
			}
		}
	}
	if crossed < 500 {
		t.Errorf("only %d moves made a crossing", crossed)
	}
}

func starRequest(n int) Request {
	p, _ := embedder.TryEmbed(gen.Star(n))
	edges := len(p.Edges)
	return Request{Part: Part{Embedding: Embedding{p, 0}}, Room: Room{
		Clear:  slices.Repeat([]scene.Size{{W: 20, H: 20}}, p.N),
		Length: slices.Repeat([]float64{60}, edges), Width: slices.Repeat([]float64{2}, edges),
	}}
}

func TestTheLeavesOfAHubAreNotComparedInPairs(t *testing.T) {
	const n = 2000
	r := starRequest(n)
	e := newEnergy(t.Context(), r.Embedding, r.Room)
	start := e.sized(newScaffold(e).tutte(t.Context())[:r.N])
	e.work = 0
	if e.evaluate(start.at); math.IsInf(start.value, 1) || e.work > 100*n || cap(e.terms) > 200*n {
		t.Errorf("an energy of %g takes %d steps and room for %d terms", start.value, e.work, cap(e.terms))
	}
}

func TestTheSlopeIsThatOfTheEnergy(t *testing.T) {
	const step = 1e-5
	for seed := range uint64(10) {
		r := randomRequest(seed, 20)
		at, _ := Draw(t.Context(), r)
		at = scaled(at, 0.8)
		e := newEnergy(t.Context(), r.Embedding, r.Room)
		s := e.evaluate(at)
		for v := range at {
			moved, way := slices.Clone(at), scene.Point{X: 0.6, Y: -0.8}
			moved[v] = moved[v].Add(times(way, step))
			if got, want := dot(s.slope[v], way), (e.evaluate(moved).value-s.value)/step; !(math.Abs(got-want) < 1e-4) {
				t.Fatalf("seed %d: the slope at %d is %g, want %g", seed, v, got, want)
			}
		}
	}
}

func TestSolveInvertsTheSystem(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	point := func() scene.Point { return scene.Point{X: random.NormFloat64(), Y: random.NormFloat64()} }
	// The second has hubs, which go last.
	for _, g := range []embedder.Graph{gen.WithRandomEdges(gen.Grid(9, 9), 20, 1), gen.WithRandomEdges(gen.CompleteBipartite(3, 200), 50, 1)} {
		s, want, force := newSystem(g.N), make([]scene.Point, g.N), make([]scene.Point, g.N)
		for v := range want {
			want[v], s.own[v] = point(), diagonal(1)
			force[v] = want[v]
		}
		for _, e := range g.Edges {
			p, q := point(), point()
			s.own[e.U].add(outerProduct(p, p))
			s.own[e.V].add(outerProduct(q, q))
			s.couple(e.U, e.V, outerProduct(p, q))
			strain := dot(p, want[e.U]) + dot(q, want[e.V])
			force[e.U], force[e.V] = force[e.U].Add(times(p, strain)), force[e.V].Add(times(q, strain))
		}
		for v, got := range s.solve(t.Context(), force) {
			if !(got.Distance(want[v]) < 1e-8) {
				t.Fatalf("vertex %d of %d is at %v, want %v", v, g.N, got, want[v])
			}
		}
	}
}

func TestDrawStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := randomRequest(1, 50)
	r.Free = true
	if _, err := Draw(ctx, r); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
