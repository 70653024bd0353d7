package layout

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func centre(r *Result, v int32) scene.Point { return r.Drawing.Nodes[v].Centre() }

func TestEverySmallGraphIsDrawn(t *testing.T) {
	for n := range 8 {
		count := 0
		for g := range gen.Covering(n) {
			count++
			_, planar := embedder.TryEmbed(g)
			_, figures := draw(t, scenes.Of(gen.Shuffled(g, uint64(count)), count%2 == 0), Options{Effort: Fast, Merge: MergeNever})
			if (figures.Crossings == 0) != planar || planar && figures.Bends > 0 {
				t.Fatalf("%v: planar is %v, but the drawing has %+v", g, planar, figures)
			}
		}
	}
}

func TestLargePlanarGraphsHaveNoCrossingOrBend(t *testing.T) {
	for _, family := range gen.PlanarFamilies() {
		for _, directed := range []bool{false, true} {
			if _, figures := draw(t, scenes.Of(family.Make(12_000, 1), directed), Options{Merge: MergeNever}); figures.Crossings+figures.Bends > 0 {
				t.Errorf("%s, directed %v: %+v", family.Name, directed, figures)
			}
		}
	}
}

func TestRenumberedSceneKeepsItsNumbers(t *testing.T) {
	s := scenes.Of(gen.WithLoopsAndParallels(gen.Shuffled(gen.Triangulation(cached/2, 1), 2), 50, 3), true)
	addLabels(s, rand.New(rand.NewPCG(1, 1)))
	if !scattered(s) {
		t.Fatal("the scene would not be renumbered")
	}
	if _, figures := draw(t, s, Options{}); figures.Crossings != 0 {
		t.Errorf("%+v", figures)
	}
}

func TestKnownCrossingNumbers(t *testing.T) {
	petersen := scenes.Graph(0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 0, 5, 1, 6, 2, 7, 3, 8, 4, 9, 5, 7, 7, 9, 9, 6, 6, 8, 8, 5)
	for _, c := range []struct {
		g    embedder.Graph
		want int
	}{{gen.Complete(5), 1}, {gen.Complete(6), 3}, {gen.Complete(7), 9}, {gen.CompleteBipartite(4, 4), 4}, {petersen, 2}} {
		if _, figures := draw(t, scenes.Of(c.g, false), Options{}); figures.Crossings != c.want {
			t.Errorf("%d nodes, %d edges: %+v, want %d crossings", c.g.N, len(c.g.Edges), figures, c.want)
		}
	}
}

func TestFlow(t *testing.T) {
	// The cube, from one colour to the other, is planar but not upward planar.
	cube := scenes.Graph(0, 4, 0, 5, 0, 6, 1, 4, 1, 5, 1, 7, 2, 4, 2, 6, 2, 7, 3, 5, 3, 6, 3, 7)
	// So is a wheel whose spokes point in and out by turns.
	wheel := scenes.Graph(0, 1, 2, 0, 0, 3, 4, 0, 2, 1, 2, 3, 4, 3, 4, 1)
	if _, f := draw(t, scenes.Of(wheel, true), Options{}); f.Crossings != 0 || f.Backward != 1 {
		t.Errorf("auto: %+v, want no crossing and one arrow up", f)
	}
	if _, f := draw(t, scenes.Of(wheel, true), Options{Flow: Strict}); f.Crossings != 1 || f.Backward != 0 {
		t.Errorf("strict: %+v, want one crossing and no arrow up", f)
	}
	if _, f := draw(t, scenes.Of(cube, true), Options{}); f.Crossings != 0 {
		t.Errorf("cube: %+v, want no crossing", f)
	}
	if _, f := draw(t, scenes.Of(gen.CompleteBipartite(2, 2), true), Options{}); f.Crossings+f.Backward != 0 {
		t.Errorf("two by two: %+v, want no crossing and no arrow up", f)
	}
	if _, f := draw(t, scenes.Of(gen.CompleteBipartite(3, 4), true), Options{}); f.Backward != 0 {
		t.Errorf("not planar: %+v, want no arrow up", f)
	}
	if _, f := draw(t, scenes.Of(gen.Cycle(5), true), Options{Flow: Strict}); f.Backward != 1 {
		t.Errorf("cycle: %+v, want one arrow up", f)
	}
}

// Nesting each child within the next would take a row for each.
func TestPageDoesNotSwellToSaveCrossings(t *testing.T) {
	r, f := draw(t, scenes.Of(gen.CompleteBipartite(3, 30), true), Options{})
	if size := r.Drawing.Bounds().Size(); size.H > 20*72 || f.Crossings >= 3*435 {
		t.Errorf("%v with %d crossings, want under 20 rows and fewer crossings than two rows have", size, f.Crossings)
	}
}

func TestSmallNodesKeepTheirEdgesApart(t *testing.T) {
	for name, c := range map[string]struct {
		size scene.Size
		look scene.NodeLook
	}{
		"a junction of no size": {scene.Size{}, scene.NodeLook{Rigid: true, Fixed: true, Outline: polygon(32)}},
		"a point":               {scene.Size{W: 3.6, H: 3.6}, scene.NodeLook{Rigid: true, Outline: polygon(32)}},
		"a rounded box":         {scene.Size{W: 21, H: 21}, scene.NodeLook{Rigid: true, Fixed: true, Corner: 12}},
		"a blunt diamond":       {scene.Size{W: 65, H: 36}, scene.NodeLook{Rigid: true, Outline: []scene.Point{{X: 0.39}, {Y: 0.45}, {X: -0.39}, {Y: -0.45}}}},
	} {
		for extra := range 12 {
			t.Run(name, func(t *testing.T) {
				s := scenes.Of(gen.WithLoopsAndParallels(scenes.Graph(1, 0, 0, 2, 0, 3), extra, uint64(extra)), true)
				s.Nodes[0].Size, s.Nodes[0].NodeLook = c.size, &c.look
				if _, f := draw(t, s, Options{}); f.Crossings != 0 {
					t.Errorf("%d crossings with %d more edges", f.Crossings, extra)
				}
			})
		}
	}
}

func TestMoreEffortIsNoWorse(t *testing.T) {
	s := scenes.Of(gen.Planar(12, 22, 5), false)
	cost := func(effort Effort) float64 {
		r, _ := draw(t, s, Options{Effort: effort})
		rubric := score.Rubric{Scene: s}
		return rubric.Cost(rubric.Features(r.Drawing))
	}
	if most, fast := cost(Max), cost(Fast); most > fast {
		t.Errorf("max effort costs %v, fast %v", most, fast)
	}
}

func TestSameDrawingOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, directed := range []bool{false, true} {
		s := scenes.Of(gen.WithRandomEdges(gen.SmallComponents(80, 1), 40, 2), directed)
		runtime.GOMAXPROCS(1)
		one, _ := draw(t, s, Options{})
		runtime.GOMAXPROCS(4)
		if four, _ := draw(t, s, Options{}); !reflect.DeepEqual(one, four) {
			t.Errorf("directed %v: the drawings differ", directed)
		}
	}
}

func TestLimitAndCancellation(t *testing.T) {
	for _, directed := range []bool{false, true} {
		_, err := Draw(t.Context(), scenes.Of(gen.Complete(70), directed), Options{MaxCrossings: 100_000, Merge: MergeNever})
		if _, ok := errors.AsType[*embedder.CrossingLimitError](err); !ok {
			t.Errorf("directed %v: got %v, want the limit on crossings", directed, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Draw(ctx, scenes.Of(gen.Complete(9), true), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func BenchmarkDraw(b *testing.B) {
	for name, s := range map[string]*scene.Scene{
		"triangulation": scenes.Of(gen.Triangulation(100_000, 1), false),
		"sparse":        scenes.Of(gen.WithRandomEdges(gen.Tree(60, 1), 25, 1), false),
		"digraph":       scenes.Of(gen.WithRandomEdges(gen.Tree(60, 1), 25, 1), true),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Draw(b.Context(), s, Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestABarIsNotLongForTwoEdges(t *testing.T) {
	// Node 0 leads to both ends of a wide row.
	var ends []int32
	for leaf := int32(2); leaf < 12; leaf++ {
		ends = append(ends, 1, leaf, leaf, 12)
	}
	s := scenes.Digraph(append(ends, 0, 2, 0, 11, 0, 1)...)
	src := survey(t.Context(), s, Options{}, newBudget(Normal, sizeOf(s), sizeOf(s)))
	bars := src.draw(src.fromFile(nil)[0]).drawing
	if few, many := bars.Nodes[0].Size().W, bars.Nodes[1].Size().W; few > 3*54 || many < 8*54 {
		t.Errorf("widths %g for three edges and %g for ten", few, many)
	}
}

func TestOnlyAGivenLimitRefusesTrunks(t *testing.T) {
	const many = DefaultMaxCrossings + 1
	for o, want := range map[*Options]bool{
		{MaxCrossings: DefaultMaxCrossings}: false, {MaxCrossings: DefaultMaxCrossings, Merge: MergeNever}: true, {MaxCrossings: 1000}: true,
	} {
		if o.Refuses(many) != want {
			t.Errorf("%+v: refused is %v", *o, !want)
		}
	}
}

// expiring is a context that ends after it has been asked so many times.
type expiring struct {
	context.Context
	left atomic.Int64
}

func (e *expiring) Err() error {
	if e.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestEveryStageSurvivesTheEndOfItsContext(t *testing.T) {
	for _, directed := range []bool{false, true} {
		for _, extra := range []int{3, 30} {
			s := scenes.Of(gen.WithRandomEdges(gen.Tree(20, 1), extra, 1), directed)
			for asked, ended := int64(0), true; ended; asked += 1 + asked/4 {
				ctx := &expiring{Context: t.Context()}
				ctx.left.Store(asked)
				_, err := Draw(ctx, s, Options{})
				if ended = ctx.left.Load() < 0; ended != errors.Is(err, context.Canceled) {
					t.Fatalf("after %d looks at the context: %v", asked, err)
				}
			}
		}
	}
}
