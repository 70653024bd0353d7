package geometry

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/drawcheck"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

var combs = Options{Stretch: StretchNone, Sharing: ShareBent}

// inRows returns a diagram with the given rows, and its columns in the order of their numbers.
func inRows(s *scene.Scene, rows ...int32) *layers.Diagram {
	return layers.Build(s, rows, layers.NoTrunks)
}

func gridOf(s *scene.Scene, d *layers.Diagram, o Options) *grid {
	p := newPlan(context.Background(), s, d, o)
	l := findLevels(p, d)
	return newGrid(p, d, l, shapeBodies(p, l))
}

func TestPlanChoosesBars(t *testing.T) {
	// Nodes 0 and 2 have a long edge beside a short one; 2 also forks to leaves.
	s := scenes.Digraph(0, 1, 1, 2, 0, 2, 2, 3, 2, 4, 4, 5, 4, 6)
	d := inRows(s, 1, 2, 3, 4, 4, 5, 5)
	s.Nodes[2].Size.H = 2 * thinBar
	for stretch, want := range map[Stretch][]bool{
		StretchNone: make([]bool, 7),
		StretchThin: {true, false, false, false, false, false, false},
		StretchAll:  slices.Repeat([]bool{true}, 7),
	} {
		if got := newPlan(context.Background(), s, d, Options{Stretch: stretch}).bar; !slices.Equal(got, want) {
			t.Errorf("stretch %d: bars %v, want %v", stretch, got, want)
		}
	}
}

func TestLevelEdgesRunStraightOnlyBetweenNeighbours(t *testing.T) {
	s := scenes.Digraph(0, 1, 1, 0, 0, 2)
	d := inRows(s, 1, 1, 1)
	l := findLevels(newPlan(context.Background(), s, d, combs), d)
	if len(l.bundles) != 1 || !slices.Equal(l.bundles[0].heights, [][2]float64{{-5, -5}, {5, 5}}) || l.straight[2] {
		t.Errorf("bundles %+v", l.bundles)
	}
	if links := gridOf(s, d, combs).Links; len(links) != 1 || links[0].Channel != 0 || links[0].Descends() {
		t.Errorf("links %+v, want one that turns above the row", links)
	}
}

func TestLabelsOfLoopsKeepApart(t *testing.T) {
	s := scenes.Digraph(slices.Repeat([]int32{0, 0}, 6)...)
	for e := range s.Edges {
		scenes.Edge(s, e).Label = scene.Size{W: 15, H: 60}
	}
	for _, f := range gridOf(s, inRows(s, 1), combs).bodies[0].flanks {
		if len(f.loops) != 3 || f.loops[1].reach <= f.loops[0].reach {
			t.Fatalf("loops %+v, want three that rise to the middle", f.loops)
		}
		for i, a := range f.texts {
			if slices.ContainsFunc(f.texts[:i], func(b scene.Label) bool { return a.Box.Overlaps(b.Box) }) {
				t.Errorf("labels overlap: %+v", f.texts)
			}
		}
	}
}

func TestGridGivesShortLabelledEdgesARow(t *testing.T) {
	s := scenes.Digraph(0, 1, 0, 2, 2, 3)
	scenes.Edge(s, 1).Label = scene.Size{W: 30, H: 15}
	g := gridOf(s, inRows(s, 1, 2, 2, 3), combs)
	if want := []int32{0, 1, none, 2, 3, 4}; !slices.Equal(g.nodeRow, want) {
		t.Errorf("rows %v, want %v", g.nodeRow, want)
	}
	label, wire := int32(len(g.Columns)-1), g.texts[0].wire
	if len(g.pathOf(0)) != 2 || len(g.pathOf(2)) != 1 || g.Columns[wire].ID != 1 || g.Key[label] != g.Key[wire]+1 {
		t.Errorf("columns %v with keys %v", g.Columns, g.Key)
	}
}

func TestFocusIsTheMainPath(t *testing.T) {
	for name, c := range map[string]struct {
		s     *scene.Scene
		rows  []int32
		edges [2]int32
	}{
		"the middle of three":  {scenes.Digraph(0, 1, 0, 2, 0, 3), []int32{1, 2, 2, 2}, [2]int32{1, 1}},
		"between two":          {scenes.Digraph(0, 1, 0, 2), []int32{1, 2, 2}, [2]int32{0, 1}},
		"the step, not a skip": {scenes.Digraph(0, 1, 1, 2, 0, 2), []int32{1, 2, 3}, [2]int32{0, 0}},
	} {
		g := gridOf(c.s, inRows(c.s, c.rows...), combs)
		focus := sortFans(g).focus[1]
		if got := [2]int32{g.Links[focus[left]/2].Edge, g.Links[focus[right]/2].Edge}; got != c.edges {
			t.Errorf("%s: edges %v, want %v", name, got, c.edges)
		}
	}
}

func TestSpaceKeepsSpotsApartWithinTheirStretches(t *testing.T) {
	spots := []*spot{{low: -20, high: 20, width: 10}, {low: -20, high: 20, width: 10}, {low: 12, high: 12, at: 12, width: 10}}
	if share := space(spots); share != 1 || spots[1].at-spots[0].at < 10 || spots[1].at > 2 || spots[2].at != 12 {
		t.Errorf("share %v, at %v %v %v", share, spots[0].at, spots[1].at, spots[2].at)
	}
	spots[0].low, spots[0].high = 11, 11
	if share := space(spots); share != 0 {
		t.Errorf("three spots within a point got the share %v", share)
	}
}

func TestOnlyEdgesThatLookAlikeShareAPin(t *testing.T) {
	s := scenes.Digraph(0, 1, 0, 2, 0, 3, 0, 4, 0, 5)
	scenes.Edge(s, 4).Pen = 1
	for sharing, want := range map[Sharing]int{ShareNever: 5, ShareBent: 2, ShareAlways: 2} {
		g := gridOf(s, inRows(s, 1, 2, 2, 2, 2, 2), Options{Sharing: sharing})
		if got := len(solveAcross(newProgram(g, sortFans(g))).pins.at(1)); got != want {
			t.Errorf("sharing %d: %d pins, want %d", sharing, got, want)
		}
	}
}

func TestHeaviestChainAgreesWithTryingAll(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		all := make([]candidate, 8)
		for i := range all {
			all[i] = candidate{int32(i), random.Int64N(6), random.Int64N(6), float64(1 + random.IntN(5))}
		}
		// worth is 0 for a set in which two links cross or share an end.
		worth := func(has func(i int) bool) (sum float64) {
			for i, a := range all {
				for k, b := range all[:i] {
					if has(i) && has(k) && (a.upper-b.upper)*(a.lower-b.lower) <= 0 {
						return 0
					}
				}
				if has(i) {
					sum += a.worth
				}
			}
			return sum
		}
		best := 0.0
		for set := range 1 << len(all) {
			best = max(best, worth(func(i int) bool { return set>>i&1 == 1 }))
		}
		chain := heaviestChain(slices.Clone(all))
		if got := worth(func(i int) bool { return slices.Contains(chain, int32(i)) }); got != best {
			t.Fatalf("%v: the chain %v is worth %v, the best %v", all, chain, got, best)
		}
	}
}

func netOf(link int32, from, to float64) *net {
	return &net{links: []int32{link}, xs: [2][]float64{{from}, {to}}, low: min(from, to), high: max(from, to)}
}

func TestNetsThatStepOneWayDoNotCross(t *testing.T) {
	nets := stackNets([]*net{netOf(0, 0, 50), netOf(1, 20, 70), netOf(2, 100, 140)}, nil)
	got := tracks{of: make([]int32, 3)}
	if count := got.assign(nets, 0, false); count != 2 || !slices.Equal(got.of, []int32{1, 0, 0}) {
		t.Errorf("%d tracks, %v", count, got.of)
	}
}

func TestNetsThatSwapPlacesGetADogleg(t *testing.T) {
	a, b := netOf(0, 0, 60), netOf(1, 60, 0)
	a.below, b.below = []order{{b, true}}, []order{{a, true}}
	got := tracks{of: make([]int32, 2), doglegs: map[int32]dogleg{}}
	got.assign(stackNets([]*net{a, b}, func() []float64 { return []float64{0, 60} }), 0, false)
	if len(got.doglegs) != 1 || got.doglegs[0] != (dogleg{30, 2}) || !slices.Equal(got.of, []int32{0, 1}) {
		t.Errorf("tracks %v, doglegs %v", got.of, got.doglegs)
	}
}

func TestRowsMakeRoomForTracksAndTitles(t *testing.T) {
	s := scenes.Digraph(0, 1, 0, 2, 2, 3)
	scenes.Cluster(s, -1, 3)
	s.Clusters[0].Label = scene.Size{W: 20, H: 25}
	d := inRows(s, 1, 2, 2, 3)
	d.Key = []int32{0, 1, 2, 4, 3, 5}
	g := gridOf(s, d, combs)
	across := solveAcross(newProgram(g, sortFans(g)))
	y := solveDown(across, routeChannels(across))
	// Below the first row: a stub, the comb's track, and the run for an arrowhead.
	if got := y.rows[2] - y.rows[1]; got != 36+bareStub+10+arrowLead || y.tracks[0]-y.rows[1] != 18+bareStub {
		t.Errorf("rows at %v, tracks at %v", y.rows, y.tracks)
	}
	if want := [2]float64{y.rows[3] - 18 - 8 - 25, y.rows[3] + 18 + 8}; y.clusters[0] != want {
		t.Errorf("the cluster spans %v, want %v", y.clusters[0], want)
	}
}

// Whatever the order and the care, the drawing is valid.
func TestAnyDiagramIsDrawn(t *testing.T) {
	for seed := range uint64(240) {
		s := scenes.Of(gen.WithLoopsAndParallels(gen.WithRandomEdges(gen.Tree(12, seed), 10, seed), 2, seed), true)
		scenes.Edge(s, 3).Label, scenes.Node(s, 2).Rigid = scene.Size{W: 30, H: 15}, true
		o := Options{Stretch: Stretch(seed % 4), Sharing: Sharing(seed / 4 % 3), Care: Care(seed / 12 % 3)}
		d := layers.Build(s, ranking.Rows(t.Context(), s, ranking.Natural(s), ranking.Options{}), layers.Trunks(o.Sharing/ShareAlways)*layers.AllTrunks)
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(d.Key), func(i, j int) { d.Key[i], d.Key[j] = d.Key[j], d.Key[i] })
		if _, err := drawcheck.Check(t.Context(), s, Draw(t.Context(), s, d, o)); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func TestBarsHaveNoBendOrCrossing(t *testing.T) {
	graph := gen.Triangulation(200, 1)
	s := scenes.Of(graph, true)
	plane, _ := embedder.TryEmbed(graph)
	g, _ := (&upward.Embedded{Plane: plane, Vertices: int32(graph.N), Origin: ints.Identity(len(graph.Edges))}).Sweep(upward.Start{Corner: 0})
	figures, err := drawcheck.Check(t.Context(), s, Bars(s, g, ranking.OfGraph(t.Context(), s, g, none, ranking.Options{Rough: true})))
	if err != nil || figures.Bends+figures.Crossings > 0 || !IsBare(s, StretchThin) {
		t.Errorf("%+v, %v", figures, err)
	}
	scenes.Edge(s, 7).Label.W = 1
	if IsBare(s, StretchThin) {
		t.Error("a scene with a label counts as bare")
	}
}
