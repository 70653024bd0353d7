package embedder_test

import (
	"errors"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/gen"
	"github.com/dot2seg/dot2seg/internal/nauty"
)

// certify embeds g, verifies whichever certificate comes back, and returns
// the plane, or nil if g is not planar.
func certify(t *testing.T, g embedder.Graph) *embedder.Plane {
	t.Helper()
	p, err := embedder.Embed(g)
	if nonPlanar, ok := errors.AsType[*embedder.NonPlanarError](err); ok {
		err = nonPlanar.Witness.Verify(g)
	} else if err == nil {
		err = p.Verify()
	}
	if err != nil {
		t.Fatalf("%v: %v", brief(g), err)
	}
	return p
}

// brief keeps a large graph out of a test's log.
func brief(g embedder.Graph) embedder.Graph {
	g.Edges = g.Edges[:min(len(g.Edges), 60)]
	return g
}

// The counts are OEIS A005470.
func TestPlanarCounts(t *testing.T) {
	for i, want := range []int{1, 2, 4, 11, 33, 142, 822, 6966, 79853} {
		got := 0
		for g := range nauty.Graphs(t, i+1) {
			if certify(t, g) != nil {
				got++
			}
		}
		if got != want {
			t.Errorf("%d planar graphs on %d vertices, want %d", got, i+1, want)
		}
	}
}

func TestRandomMultigraphs(t *testing.T) {
	for seed := range uint64(3000) {
		n := 2 + int(seed%97)
		g := gen.WithLoopsAndParallels(gen.Planar(n, n*int(seed%7)/2, seed), int(seed%11), seed)
		p := certify(t, gen.Shuffled(g, seed))
		if p == nil {
			t.Fatalf("seed %d: a planar graph was refused", seed)
		}
		p.Biconnect()
		if err := errors.Join(p.Verify(), p.Dual().Verify()); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		certify(t, gen.Shuffled(gen.WithRandomEdges(g, 1+int(seed%5), seed), seed))
	}
}
