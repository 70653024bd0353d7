package regular_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/planemaps"
)

// opened embeds a triangulation less one edge, and returns a half-edge of the face of four.
func opened(g embedder.Graph, e int) (*embedder.Plane, int32) {
	p, _ := embedder.TryEmbed(embedder.Graph{N: g.N, Edges: slices.Delete(slices.Clone(g.Edges), e, e+1)})
	for h := int32(0); ; h++ {
		if len(slices.Collect(p.Boundary(h))) == 4 {
			return p, h
		}
	}
}

// everyTriangleIsAFace counts the triangles of a triangulation of a quadrangle.
func everyTriangleIsAFace(g embedder.Graph) bool {
	neighbours, corners := make([]uint64, g.N), 0
	for _, e := range g.Edges {
		neighbours[e.U] |= 1 << e.V
		neighbours[e.V] |= 1 << e.U
	}
	for _, e := range g.Edges {
		for common := neighbours[e.U] & neighbours[e.V]; common != 0; common &= common - 1 {
			corners++
		}
	}
	return corners == 3*(2*g.N-6)
}

func TestALabelingIsFoundExactlyIfEveryTriangleIsAFace(t *testing.T) {
	found := 0
	for seed := range uint64(1500) {
		g := gen.Flipped(5+int(seed%8), 100, seed)
		for e := range g.Edges {
			p, outer := opened(g, e)
			l, err := regular.New(p, outer)
			if (err == nil) != everyTriangleIsAFace(p.Graph) {
				t.Fatalf("%v: %v", p.Graph, err)
			}
			if err != nil {
				continue
			}
			if found++; l.Verify() != nil {
				t.Fatalf("%v: %v", p.Graph, l.Verify())
			}
		}
	}
	if found < 1000 {
		t.Errorf("only %d graphs had a labeling", found)
	}
}

// mesh is a grid with a diagonal in each cell, and four more vertices around it.
func mesh(side int) (*embedder.Plane, int32) {
	g, n := gen.Grid(side, side), int32(side)
	for v := range n * (n - 1) {
		if v%n < n-1 {
			g.Edges = append(g.Edges, embedder.Edge{U: v, V: v + n + 1})
		}
	}
	for i := range n {
		for k, v := range [4]int32{i, i*n + n - 1, n*(n-1) + i, i * n} {
			g.Edges = append(g.Edges, embedder.Edge{U: v, V: n*n + int32(k)})
		}
	}
	for k := range int32(4) {
		g.Edges = append(g.Edges, embedder.Edge{U: n*n + k, V: n*n + (k+1)%4})
	}
	g.N += 4
	g.Edges = append(g.Edges, embedder.Edge{U: n * n, V: n*n + 2})
	return opened(g, len(g.Edges)-1)
}

func TestTowardIsValidForAnyHeightsAndFollowsThoseOfALabeling(t *testing.T) {
	p, outer := mesh(9)
	random := rand.New(rand.NewPCG(1, 1))
	height := make([]float64, p.N)
	for range 50 {
		for v := range height {
			height[v] = random.Float64()
		}
		if l, err := regular.Toward(p, outer, height); err != nil || l.Verify() != nil {
			t.Fatal(err, l.Verify())
		}
	}
	l, _ := regular.Toward(p, outer, height)
	for range p.N {
		for h, side := range l.Sides {
			if side == regular.North || side == regular.East {
				height[p.Head(int32(h))] = max(height[p.Head(int32(h))], height[p.Tail(int32(h))]+1)
			}
		}
	}
	again, _ := regular.Toward(p, outer, height)
	for h, side := range again.Sides {
		if (side == regular.North || side == regular.East) && height[p.Head(int32(h))] < height[p.Tail(int32(h))] {
			t.Fatalf("half-edge %d leads %v and down", h, side)
		}
	}
}

func TestOtherGraphsAreRefused(t *testing.T) {
	for p := range planemaps.All(6, nil) {
		for outer := range int32(len(p.Next)) {
			if _, err := regular.New(p, outer); !errors.Is(err, regular.ErrNoLabeling) {
				t.Fatalf("%v from %d: %v", p, outer, err)
			}
		}
	}
	p, outer := mesh(2)
	_, noGraph := regular.New(nil, 0)
	_, noEdge := regular.New(p, -1)
	_, noHeights := regular.Toward(p, outer, nil)
	_, innerFace := regular.New(p, outer^1)
	if slices.Contains([]error{noGraph, noEdge, noHeights, innerFace}, nil) {
		t.Error(noGraph, noEdge, noHeights, innerFace)
	}
}

func TestVerifyRejectsAWrongSide(t *testing.T) {
	l, _ := regular.New(mesh(4))
	for h, side := range l.Sides {
		twin := l.Sides[h^1]
		if l.Sides[h] = side.Turn(1); l.Verify() == nil {
			t.Fatalf("half-edge %d may turn without its twin", h)
		}
		if l.Sides[h], l.Sides[h^1] = side.Opposite(), twin.Opposite(); l.Verify() == nil {
			t.Fatalf("edge %d may be reversed", h>>1)
		}
		l.Sides[h], l.Sides[h^1] = side, twin
	}
	if l.Outer = [4]int32(append(l.Outer[1:], l.Outer[0])); l.Verify() == nil {
		t.Error("the outer vertices may be turned")
	}
}

func BenchmarkNew(b *testing.B) {
	p, outer := mesh(1000)
	for b.Loop() {
		if _, err := regular.New(p, outer); err != nil {
			b.Fatal(err)
		}
	}
}
