package layers

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

var thorough = Search{Work: 1 << 24, Starts: 6}

func built(s *scene.Scene, trunks Trunks) *Diagram {
	return Build(s, ranking.Rows(context.Background(), s, ranking.Natural(s), ranking.Options{}), trunks)
}

func randomScene(seed uint64) *scene.Scene {
	return scenes.Of(gen.WithRandomEdges(gen.Tree(16, seed), 10, seed), true)
}

// crossingsByRows counts as a person would: each wire cut into pieces of one row.
func crossingsByRows(d *Diagram) (count int) {
	type piece struct{ channel, upper, lower int32 }
	var pieces []piece
	for _, l := range d.Links {
		pieces = append(pieces, piece{l.Channel, d.Key[l.Ends[l.Upper()].Column], d.Key[l.Ends[1-l.Upper()].Column]})
	}
	for c, column := range d.Columns {
		for row := column.First; row < column.Last; row++ {
			pieces = append(pieces, piece{row, d.Key[c], d.Key[c]})
		}
	}
	for i, a := range pieces {
		for _, b := range pieces[:i] {
			if a.channel == b.channel && (a.upper-b.upper)*(a.lower-b.lower) < 0 {
				count++
			}
		}
	}
	return count
}

func TestCrossingsAgreeWithAPlainCount(t *testing.T) {
	for seed := range uint64(100) {
		s := randomScene(seed)
		d := built(s, NoTrunks)
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(d.Key), func(i, j int) { d.Key[i], d.Key[j] = d.Key[j], d.Key[i] })
		if got, want := d.Crossings(s), crossingsByRows(d); got != want {
			t.Fatalf("seed %d: %d crossings, want %d", seed, got, want)
		}
	}
}

// siftThereAndBack returns the cost after a descent, and after undoing it.
func siftThereAndBack(p *prices) (gained, left int64) {
	down := p.depthFirst(true, nil)
	first := newNest(p).whole(down.numbers())
	z := newSifter(p, first)
	z.descend(p.tiers(down), func() bool { return false })
	gained = z.cost
	z.moveTo(first)
	return gained, z.cost
}

// The cost is a sum of changes, so any way round must come back to where it began.
func TestSiftingKnowsItsCost(t *testing.T) {
	for seed := range uint64(60) {
		s := randomScene(seed)
		scenes.Cluster(s, -1, 1, 5, 9)
		scenes.Cluster(s, 0, 2, 3)
		scenes.Cluster(s, -1, 4, 12)
		s.Ranks = []scene.RankSet{{Nodes: []int32{6, 7, 8, 10}}}
		d := built(s, Trunks(seed%2)*AllTrunks)
		if gained, left := siftThereAndBack(newPrices(s, d, Search{Combs: seed%2 == 1})); left != 0 || gained > 0 {
			t.Fatalf("seed %d: the moves add up to %d, and the way back leaves %d", seed, gained, left)
		}
	}
}

// addPortsBehind makes every third edge go round its nodes.
func addPortsBehind(s *scene.Scene) {
	for i := 0; i < len(s.Edges); i += 3 {
		look := *s.Edges[i].EdgeLook
		look.Ends[0].Port, look.Ends[1].Port = &scene.Port{Sides: scene.Top}, &scene.Port{Sides: scene.Bottom}
		s.Edges[i].EdgeLook = &look
	}
}

func TestSiftingKnowsWhatGoingRoundANodeCosts(t *testing.T) {
	circuits := 0
	for seed := range uint64(60) {
		s := randomScene(seed)
		addPortsBehind(s)
		d := built(s, NoTrunks)
		circuits += len(d.circuits(s))
		if gained, left := siftThereAndBack(newPrices(s, d, Search{})); left != 0 || gained > 0 {
			t.Fatalf("seed %d: the moves add up to %d, and the way back leaves %d", seed, gained, left)
		}
	}
	if circuits == 0 {
		t.Error("no link went round a node")
	}
}

func TestClustersAndPrecedencesHoldAtAnyEffort(t *testing.T) {
	for seed := range uint64(120) {
		s := randomScene(seed)
		scenes.Cluster(s, -1, 1, 5, 9)
		scenes.Cluster(s, 0, 2, 3)
		scenes.Cluster(s, -1, 4, 12)
		s.Edges = append(s.Edges, scenes.Digraph(14, 6).Edges...)
		s.Edges = slices.DeleteFunc(s.Edges, func(e scene.Edge) bool { return e.Tail == 6 && e.Head == 14 })
		s.Ranks = []scene.RankSet{{Nodes: []int32{6, 14}}}
		d := built(s, NoTrunks)
		d.Arrange(t.Context(), s, Search{Work: int(seed%2) << 22, Starts: 4})
		if d.Key[14] > d.Key[6] {
			t.Fatalf("seed %d: the tail of a level edge is on the right", seed)
		}
		for v, node := range s.Nodes {
			for c := range int32(len(s.Clusters)) {
				border := LeftBorder(s, c)
				inside := d.Columns[border].Covers(d.Row(int32(v)), d.Row(int32(v))) && d.Key[border] < d.Key[v] && d.Key[v] < d.Key[border+1]
				if inside != s.Holds(c, node.Cluster) {
					t.Fatalf("seed %d: node %d, cluster %d: inside is %v", seed, v, c, inside)
				}
			}
		}
	}
}

func TestArrangeUntanglesAGridWrittenInAnyOrder(t *testing.T) {
	s := scenes.Of(gen.Grid(4, 5), true)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(s.Edges), func(i, j int) { s.Edges[i], s.Edges[j] = s.Edges[j], s.Edges[i] })
	d := built(s, NoTrunks)
	if d.Arrange(t.Context(), s, thorough); d.Crossings(s) != 0 {
		t.Errorf("%d crossings", d.Crossings(s))
	}
}

func TestContradictoryOrderingsAreReported(t *testing.T) {
	s := scenes.Digraph(0, 2, 0, 3, 1, 3, 1, 2)
	scenes.Node(s, 0).OrderOut, scenes.Node(s, 1).OrderOut = true, true
	d := built(s, NoTrunks)
	if conflicts := d.Arrange(t.Context(), s, thorough); !slices.Equal(conflicts, []int32{3}) || d.Key[2] > d.Key[3] {
		t.Errorf("conflicts at %v, keys %v; want the later ordering to yield", conflicts, d.Key)
	}
}

func TestTrunksHoldOnlyEdgesThatLookAlike(t *testing.T) {
	s := scenes.Digraph(0, 1, 1, 2, 2, 3, 3, 4, 0, 4, 1, 4, 2, 4, 0, 4)
	scenes.Edge(s, 6).Pen = 1
	wires := built(s, AllTrunks).Columns[len(s.Nodes):]
	// The second edge from 0 to 4 would be hidden behind the first.
	if want := []Column{{Merge, 4, 2, 4}, {Wire, 6, 4, 4}, {Wire, 7, 2, 4}}; !slices.Equal(wires, want) {
		t.Errorf("wires %v, want %v", wires, want)
	}
}

func TestOneEdgeOnEachSideIsUpright(t *testing.T) {
	s := scenes.Digraph(0, 1, 0, 2, 1, 3, 1, 4, 2, 5, 2, 6)
	scenes.Node(s, 0).Group, scenes.Node(s, 2).Group = 1, 1
	scenes.Edge(s, 0).Weight, scenes.Edge(s, 2).Weight, scenes.Edge(s, 3).Weight = 100, 10, 10
	scenes.Edge(s, 5).Invisible = true
	if got, want := built(s, NoTrunks).Upright, []bool{false, true, false, false, false, true}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFromGraphAddsNoCrossing(t *testing.T) {
	for seed := range uint64(50) {
		graph := gen.Planar(20, 40, seed)
		s := scenes.Of(graph, false)
		plane, _ := embedder.TryEmbed(graph)
		g, _ := (&upward.Embedded{Plane: plane, Vertices: int32(graph.N), Origin: ints.Identity(len(graph.Edges))}).Sweep(upward.Start{Corner: 0})
		d := FromGraph(s, g, ranking.OfGraph(t.Context(), s, g, None, ranking.Options{Rough: seed%2 == 0}))
		if count := crossingsByRows(d); count != 0 || len(d.Links) != len(s.Edges)+len(d.Columns)-len(s.Nodes) {
			t.Fatalf("seed %d: %d crossings, %d links", seed, count, len(d.Links))
		}
	}
}

// Counting only columns once let a dense channel overdraw the budget a hundredfold.
func TestARoundOfSiftingCountsThePairsOfLinksInAChannel(t *testing.T) {
	s := scenes.Of(gen.CompleteBipartite(20, 20), true)
	if got, want := newPrices(s, built(s, NoTrunks), Search{}).roundWork(), 400*399/2; got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}
