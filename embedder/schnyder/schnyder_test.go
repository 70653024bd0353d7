package schnyder_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/alpha"
	"github.com/dot2seg/dot2seg/embedder/schnyder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/planemaps"
)

func wood(t testing.TB, g embedder.Graph, outer int32) *schnyder.Wood {
	t.Helper()
	p, err := embedder.Embed(g)
	if err != nil {
		t.Fatal(err)
	}
	w, err := schnyder.New(p, outer)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func TestWoodsAreValidAndTheirGridsKeepEveryFace(t *testing.T) {
	for seed := range uint64(200) {
		n, g := 3+int(seed), gen.Complete(3)
		if n > 3 {
			g = gen.Flipped(n, int(seed%4)*3*n, seed)
		}
		outer := int32(7 * int(seed) % (2 * len(g.Edges)))
		w := wood(t, g, outer)
		if err := w.Verify(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		p, at, faces := w.Plane, w.Grid(), w.Plane.Faces()
		for f, h := range faces.First {
			a, b, c := at[p.Tail(h)], at[p.Head(h)], at[p.Head(p.FaceNext(h))]
			area := (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0])
			if area == 0 || (area < 0) != (int32(f) == faces.Left[outer]) {
				t.Fatalf("seed %d: the face %v %v %v has the area %d/2", seed, a, b, c, area)
			}
			if min(a[0], a[1]) < 0 || int(max(a[0], a[1])) > n-2 {
				t.Fatalf("seed %d: %v is off the grid", seed, a)
			}
		}
	}
}

func TestAWoodIsAnAlphaOrientation(t *testing.T) {
	w := wood(t, gen.Flipped(30, 200, 1), 0)
	inner, colors := embedder.Graph{N: 30}, w.Colors()
	var forward []bool
	for e, edge := range w.Plane.Edges {
		if max(colors[2*e], colors[2*e+1]) != embedder.None {
			inner.Edges, forward = append(inner.Edges, edge), append(forward, colors[2*e] != embedder.None)
		}
	}
	want := slices.Repeat([]int32{3}, 30)
	for _, root := range w.Roots {
		want[root] = 0
	}
	if err := alpha.Verify(inner, want, forward); err != nil {
		t.Error(err)
	}
}

func TestNewTakesExactlyTheSimpleTriangulations(t *testing.T) {
	for p := range planemaps.All(6, nil) {
		want := p.N >= 3 && len(p.Edges) == 3*p.N-6 && planemaps.Simple(p)
		for outer := range int32(len(p.Next)) {
			if _, err := schnyder.New(p, outer); (err == nil) != want || !want && !errors.Is(err, schnyder.ErrNotTriangulation) {
				t.Fatalf("%v from %d: %v", p, outer, err)
			}
		}
	}
	if _, err := schnyder.New(nil, 0); err == nil {
		t.Error("no error without a graph")
	}
	if _, err := schnyder.New(wood(t, gen.Complete(4), 0).Plane, 12); err == nil {
		t.Error("no error for a half-edge out of range")
	}
}

func TestVerifyRejectsAnyChangeOfOneEdge(t *testing.T) {
	w := wood(t, gen.Flipped(12, 50, 3), 0)
	for v := range w.Out {
		for tree, right := range w.Out[v] {
			for h := int32(-2); int(h) <= len(w.Plane.Next); h++ {
				if w.Out[v][tree] = h; h != right && w.Verify() == nil {
					t.Fatalf("vertex %d may take half-edge %d in tree %d", v, h, tree)
				}
			}
			w.Out[v][tree] = right
		}
		out := w.Out[v]
		if w.Out[v] = [3]int32{out[1], out[2], out[0]}; w.Out[v] != out && w.Verify() == nil {
			t.Fatalf("the trees may be turned at vertex %d", v)
		}
		w.Out[v] = out
	}
	if w.Roots[0], w.Roots[1] = w.Roots[1], w.Roots[0]; w.Verify() == nil {
		t.Error("the roots may be swapped")
	}
}

func BenchmarkNew(b *testing.B) {
	p, _ := embedder.TryEmbed(gen.Triangulation(1_000_000, 1))
	for b.Loop() {
		if _, err := schnyder.New(p, 0); err != nil {
			b.Fatal(err)
		}
	}
}
