package ranking

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func TestReturnsAreTheEdgesThatCloseCycles(t *testing.T) {
	// The start is named last, and two ways lead back to its successor.
	s := scenes.Digraph(0, 1, 1, 2, 2, 0, 1, 3, 3, 0, 4, 0)
	flow := Natural(s)
	if want := []bool{false, false, true, false, true, false}; flow.Start != 4 || !slices.Equal(flow.Returns, want) {
		t.Errorf("got %+v, want the start 4 and %v", flow, want)
	}
	if rows, want := Rows(t.Context(), s, flow, Options{}), []int32{2, 3, 4, 4, 1}; !slices.Equal(rows, want) {
		t.Errorf("rows %v, want %v", rows, want)
	}
}

func TestOutwardIgnoresHowEdgesAreWritten(t *testing.T) {
	s := scenes.Of(scenes.Graph(1, 0, 2, 1, 0, 3), false)
	if rows, want := Rows(t.Context(), s, Outward(s), Options{}), []int32{1, 2, 3, 2}; !slices.Equal(rows, want) {
		t.Errorf("rows %v, want %v", rows, want)
	}
}

func TestHints(t *testing.T) {
	set := func(kind scene.RankKind, nodes ...int32) func(*scene.Scene) {
		return func(s *scene.Scene) { s.Ranks = []scene.RankSet{{Kind: kind, Nodes: nodes}} }
	}
	for name, c := range map[string]struct {
		hint func(*scene.Scene)
		want []int32
	}{
		"none":   {func(*scene.Scene) {}, []int32{1, 2, 3, 2, 2}},
		"same":   {set(scene.RankSame, 1, 2), []int32{1, 2, 2, 2, 1}},
		"min":    {set(scene.RankMin, 4), []int32{1, 2, 3, 2, 1}},
		"source": {set(scene.RankSource, 4), []int32{2, 3, 4, 3, 1}},
		"max":    {set(scene.RankMax, 3), []int32{1, 2, 3, 3, 2}},
		"sink":   {set(scene.RankSink, 3), []int32{1, 2, 3, 4, 2}},
		"minlen": {func(s *scene.Scene) { scenes.Edge(s, 2).MinLen = 3 }, []int32{1, 2, 3, 4, 2}},
		"top":    {func(s *scene.Scene) { s.Balance = scene.Top }, []int32{1, 2, 3, 2, 1}},
		"bottom": {func(s *scene.Scene) { s.Balance = scene.Bottom }, []int32{1, 2, 3, 3, 2}},
		"cluster's": {func(s *scene.Scene) {
			scenes.Cluster(s, -1, 1, 2, 3)
			s.Ranks = []scene.RankSet{{Nodes: []int32{3}, Within: scene.RankMax}}
		}, []int32{1, 2, 3, 3, 2}},
	} {
		s := scenes.Digraph(0, 1, 1, 2, 0, 3, 4, 2)
		c.hint(s)
		if rows := Rows(t.Context(), s, Natural(s), Options{}); !slices.Equal(rows, c.want) {
			t.Errorf("%s: rows %v, want %v", name, rows, c.want)
		}
	}
}

func TestEdgesFollowTheFlowAndSetsShareARow(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		s := scenes.Of(gen.WithRandomEdges(gen.Tree(14, seed), 12, seed), true)
		for i, nodes := range slices.Collect(slices.Chunk(random.Perm(14), 3))[:seed%4] {
			kind := []scene.RankKind{scene.RankSame, scene.RankSource, scene.RankMax}[i]
			s.Ranks = append(s.Ranks, scene.RankSet{Kind: kind, Nodes: []int32{int32(nodes[0]), int32(nodes[1]), int32(nodes[2])}})
		}
		flow := Natural(s)
		rows, shared := Rows(t.Context(), s, flow, Options{Rough: seed%8 < 4}), joinRows(s)
		if len(s.Ranks) == 0 {
			rows = Narrowed(s, flow, rows)
		}
		for e := range s.Edges {
			upper, lower := flow.Ends(s, e)
			if level := shared.Same(upper, lower); level != (rows[upper] == rows[lower]) || rows[upper] > rows[lower] {
				t.Fatalf("seed %d: edge %d joins rows %d and %d", seed, e, rows[upper], rows[lower])
			}
		}
	}
}

func TestLongRowsAreFolded(t *testing.T) {
	s := scenes.Of(gen.CompleteBipartite(1, 24), true)
	count := func(rows []int32, row int32) int {
		return len(slices.DeleteFunc(slices.Clone(rows), func(r int32) bool { return r != row }))
	}
	lines := Rows(t.Context(), s, Natural(s), Options{Stagger: Stagger{Rows: 3, Lines: true}})
	if !MayStagger(s) || !slices.IsSorted(lines) || count(lines, 2) != 8 || count(lines, 4) != 8 {
		t.Errorf("in lines: %v", lines)
	}
	if narrowed := Narrowed(s, Natural(s), Rows(t.Context(), s, Natural(s), Options{})); count(narrowed, 2) != 10 {
		t.Errorf("narrowed: %v", narrowed)
	}
}

func TestAfterAReturnComesTheLastEdge(t *testing.T) {
	// From node 1 the search goes to 3 before 2, so it is 2→3 that returns.
	flow := Natural(scenes.Digraph(0, 1, 1, 0, 1, 2, 1, 3, 2, 3, 3, 2))
	if want := []bool{false, true, false, false, true, false}; !slices.Equal(flow.Returns, want) {
		t.Errorf("got %v, want %v", flow.Returns, want)
	}
}
