package layout

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"strings"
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

func TestArrowsFollowRankdir(t *testing.T) {
	for toward, want := range map[scene.Side]scene.Point{
		scene.Bottom: {Y: 72}, scene.Top: {Y: -72}, scene.Right: {X: 90}, scene.Left: {X: -90},
	} {
		s := scenes.Of(gen.Path(4), true)
		s.Toward = toward
		r, _ := draw(t, s, Options{})
		for v := range int32(3) {
			if step := centre(r, v+1).Sub(centre(r, v)); step != want {
				t.Errorf("toward %v: a step of the path is %v, want %v", toward, step, want)
			}
		}
	}
}

func TestTreeIsAnOrgChart(t *testing.T) {
	g := scenes.Graph(0, 1, 0, 2, 0, 3, 1, 4, 1, 5, 3, 6, 3, 7, 3, 8, 6, 9, 6, 10)
	s := scenes.Of(g, true)
	r, _ := draw(t, s, Options{})
	for i, e := range g.Edges {
		route := r.Drawing.Route(int32(i))
		if route[0].X != centre(r, e.U).X || route[len(route)-1].X != centre(r, e.V).X {
			t.Errorf("edge %v does not join the middles of its nodes: %v", e, route)
		}
		if i > 0 && g.Edges[i-1].U == e.U && centre(r, e.V-1).X >= centre(r, e.V).X {
			t.Errorf("node %d is not right of its elder sibling", e.V)
		}
		if size := r.Drawing.Nodes[e.U].Size(); size != s.Nodes[e.U].Size {
			t.Errorf("node %d is stretched to %v", e.U, size)
		}
	}
	for parent, children := range map[int32][2]int32{0: {2, 2}, 1: {4, 5}, 3: {7, 7}, 6: {9, 10}} {
		if middle := (centre(r, children[0]).X + centre(r, children[1]).X) / 2; centre(r, parent).X != middle {
			t.Errorf("node %d is at %v, its children's middle at %v", parent, centre(r, parent).X, middle)
		}
	}
}

func TestGridWithRanksIsAGrid(t *testing.T) {
	s := scenes.Of(gen.Grid(3, 4), false)
	for row := range int32(3) {
		s.Ranks = append(s.Ranks, scene.RankSet{Nodes: []int32{4 * row, 4*row + 1, 4*row + 2, 4*row + 3}})
	}
	r, _ := draw(t, s, Options{})
	for v := range int32(12) {
		want := scene.Point{X: float64(v%4) * 82, Y: float64(v/4) * 72}
		if got := centre(r, v).Sub(centre(r, 0)); got != want {
			t.Errorf("node %d is at %v, want %v", v, got, want)
		}
	}
}

func TestRankSetsYieldOnlyToPlanar(t *testing.T) {
	s := scenes.Of(gen.CompleteBipartite(2, 2), true)
	s.Ranks = []scene.RankSet{{Nodes: []int32{0, 1}}, {Nodes: []int32{2, 3}}}
	r, _ := draw(t, s, Options{Merge: MergeNever})
	if r.Crossings != 1 || centre(r, 0).Y != centre(r, 1).Y || centre(r, 2).Y != centre(r, 3).Y {
		t.Errorf("%d crossings, want one, and both rows kept", r.Crossings)
	}
	if len(r.Notes) != 1 || !strings.Contains(r.Notes[0], "--planar or --ignore ranks") {
		t.Errorf("notes %q", r.Notes)
	}
	if r, f := draw(t, s, Options{Planar: true}); f.Crossings != 0 || len(r.Notes) != 1 {
		t.Errorf("planar: %+v, notes %q", f, r.Notes)
	}
}

func TestEdgeHints(t *testing.T) {
	s := scenes.Of(scenes.Graph(0, 1, 0, 2), true)
	scenes.Edge(s, 1).MinLen = 3
	if r, _ := draw(t, s, Options{}); centre(r, 2).Y-centre(r, 1).Y < 2*s.RankSep {
		t.Errorf("minlen=3 puts a node only %v lower", centre(r, 2).Y-centre(r, 1).Y)
	}

	// Node 4 can lie on either of two rows, and goes near the heavier edge.
	for heavy, row := range map[int]int32{3: 1, 4: 2} {
		s = scenes.Of(scenes.Graph(0, 1, 1, 2, 2, 3, 0, 4, 4, 3), true)
		scenes.Edge(s, heavy).Weight = 5
		if r, _ := draw(t, s, Options{}); centre(r, 4).Y != centre(r, row).Y {
			t.Errorf("with edge %d heavy, node 4 is not beside node %d", heavy, row)
		}
	}

	s = scenes.Of(scenes.Graph(0, 1, 0, 2, 1, 2), true)
	scenes.Edge(s, 2).Unconstrained = true
	if r, _ := draw(t, s, Options{}); centre(r, 1).Y != centre(r, 2).Y {
		t.Error("an edge with constraint=false parts two siblings")
	}
}

func TestOrderingKeepsTheFilesOrder(t *testing.T) {
	// Left to itself, the search would put nodes 1 and 3 side by side.
	s := scenes.Of(scenes.Graph(0, 1, 0, 2, 0, 3, 1, 4, 3, 4, 2, 5, 5, 6, 6, 7), true)
	s.Nodes[0].NodeLook = &scene.NodeLook{OrderOut: true}
	r, f := draw(t, s, Options{})
	if x := func(e int32) float64 { return centre(r, e).X }; x(1) >= x(2) || x(2) >= x(3) {
		t.Errorf("the children are at %v, %v, %v, with %+v", x(1), x(2), x(3), f)
	}
}

func TestInvisibleEdgesSteerButNeverCross(t *testing.T) {
	s := scenes.Of(gen.Complete(5), true)
	scenes.Edge(s, 0).Invisible = true
	if _, f := draw(t, s, Options{}); f.Crossings != 0 {
		t.Errorf("K5 with one edge unseen has %d crossings", f.Crossings)
	}
	s = scenes.Of(scenes.Graph(1, 0), true)
	scenes.Edge(s, 0).Invisible = true
	if r, _ := draw(t, s, Options{}); centre(r, 0).Sub(centre(r, 1)) != (scene.Point{Y: 72}) {
		t.Errorf("the head is at %v from the tail", centre(r, 0).Sub(centre(r, 1)))
	}
}

func TestPortsOrderTheEdges(t *testing.T) {
	s := scenes.Of(scenes.Graph(0, 1, 0, 2), true)
	for edge, x := range []float64{0, -27} {
		scenes.Edge(s, edge).Ends[0].Port = &scene.Port{Box: scene.Size{W: 27, H: 36}.At(scene.Point{X: x, Y: -18}), Sides: scene.Top | scene.Bottom}
	}
	if r, f := draw(t, s, Options{}); f.Crossings != 0 || centre(r, 2).X > centre(r, 1).X {
		t.Errorf("the child of the left field is on the right, with %+v", f)
	}
}

func TestEdgesEnterClustersStraight(t *testing.T) {
	s := scenes.Of(gen.Path(4), true)
	s.Clusters = []scene.Cluster{{Parent: -1, Margin: 8}, {Parent: 0, Margin: 8}}
	s.Nodes[1].Cluster, s.Nodes[2].Cluster = 0, 1
	if r, f := draw(t, s, Options{}); f.Bends != 0 || r.Drawing.Clusters[1].Size() != (scene.Size{W: 70, H: 52}) {
		t.Errorf("%+v, inner cluster %v; want no bend, and the node with its margin", f, r.Drawing.Clusters[1].Size())
	}
}

// Clusters that only an invisible edge joins once made a staircase.
func TestClustersInARowStayInLine(t *testing.T) {
	s := scenes.Of(gen.Path(3), true)
	s.RankSep = 10
	for v := range s.Nodes {
		s.Clusters, s.Nodes[v].Cluster = append(s.Clusters, scene.Cluster{Parent: -1, Margin: 8}), int32(v)
	}
	scenes.Edge(s, 0).Invisible, scenes.Edge(s, 1).Invisible = true, true
	if r, _ := draw(t, s, Options{}); centre(r, 0).X != centre(r, 2).X {
		t.Errorf("the first cluster is at %v, the last at %v", centre(r, 0).X, centre(r, 2).X)
	}
}

func TestUnconnectedNodesOfAClusterReadAsText(t *testing.T) {
	s := scenes.Of(embedder.Graph{N: 24}, true)
	s.Clusters = []scene.Cluster{{Parent: -1, Margin: 8}}
	for v := range s.Nodes {
		s.Nodes[v].Cluster = 0
	}
	r, _ := draw(t, s, Options{})
	for v := range int32(23) {
		if a, b := centre(r, v), centre(r, v+1); b.Y < a.Y || b.Y == a.Y && b.X < a.X {
			t.Errorf("node %d at %v comes before node %d at %v", v+1, b, v, a)
		}
	}
	if size := r.Drawing.Clusters[0].Size(); size.W > 3*size.H {
		t.Errorf("the cluster is a sliver, %v", size)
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

func TestOrthoKeepsSizes(t *testing.T) {
	s := scenes.Of(gen.Grid(4, 4), true)
	r, f := draw(t, s, Options{Ortho: true})
	for v, box := range r.Drawing.Nodes {
		if box.Size() != s.Nodes[v].Size {
			t.Errorf("node %d is %v", v, box.Size())
		}
	}
	if f.Crossings != 0 || f.Bends > len(s.Edges) {
		t.Errorf("%+v, want no crossing and at most a bend for each edge", f)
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

// Pins were once spread by their own widths, and so changed places.
func TestThickAndThinEdgesKeepTheirOrder(t *testing.T) {
	s := scenes.Digraph(0, 1, 0, 1, 0, 1, 2, 1)
	s.Toward, scenes.Edge(s, 2).PenWidth = scene.Right, 8
	if r, f := draw(t, s, Options{}); f.Crossings+r.Crossings != 0 {
		t.Errorf("%+v", f)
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

func TestALongInvisibleEdgeLeavesAVisibleOneStraight(t *testing.T) {
	s := scenes.Digraph(0, 1, 1, 2, 1, 3, 1, 4, 4, 2, 0, 3)
	scenes.Edge(s, 5).Invisible = true
	if r, _ := draw(t, s, Options{}); len(r.Drawing.Route(0)) != 2 {
		t.Errorf("the route is %v", r.Drawing.Route(0))
	}
}

func TestLooseNodesOfAClusterKeepTheirOrder(t *testing.T) {
	s := scenes.Digraph(3, 4, 4, 0)
	scenes.Cluster(s, -1, 0, 1, 2)
	if r, _ := draw(t, s, Options{}); centre(r, 0).X > centre(r, 1).X || centre(r, 1).X > centre(r, 2).X {
		t.Errorf("the nodes lie at %v", r.Drawing.Nodes[:3])
	}
}

func TestAPlaneGraphWithoutArrowsStartsAtItsFirstNode(t *testing.T) {
	g := scenes.Graph(0, 1, 1, 2, 1, 3, 1, 4, 1, 5, 2, 6, 2, 7, 3, 6, 3, 8, 3, 7, 4, 9, 9, 10, 9, 11, 9, 12, 10, 11, 5, 2)
	r, _ := draw(t, scenes.Of(g, false), Options{})
	if top := r.Drawing.Bounds().Min.Y; r.Drawing.Nodes[0].Min.Y != top {
		t.Errorf("the first node is %v, and the top at %g", r.Drawing.Nodes[0], top)
	}
}

func TestMergeAlwaysSharesStemsWhereTrunksWouldCross(t *testing.T) {
	r, f := draw(t, scenes.Digraph(0, 3, 1, 3, 2, 3, 3, 4, 0, 4, 1, 4), Options{Merge: MergeAlways})
	tip := func(e int32) scene.Point { return r.Drawing.Route(e)[len(r.Drawing.Route(e))-1] }
	if f.Crossings != 0 || tip(0) != tip(1) || tip(1) != tip(2) {
		t.Errorf("%d crossings, and arrowheads at %v, %v and %v", f.Crossings, tip(0), tip(1), tip(2))
	}
}

func TestTinyNodesHoldTheirEdges(t *testing.T) {
	s := scenes.Digraph(0, 1, 0, 0, 2, 0, 0, 2)
	s.Nodes[0].Size = scene.Size{W: 0.7, H: 0.7}
	if _, f := draw(t, s, Options{}); f.Crossings != 0 {
		t.Errorf("%+v", f)
	}
}
