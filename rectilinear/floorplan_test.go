package rectilinear_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/planemaps"
	"github.com/dot2seg/dot2seg/rectilinear"
)

func ExampleNewFloorplan() {
	triangle, _ := embedder.Embed(embedder.Graph{N: 3, Edges: []embedder.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}}})
	plan, _ := rectilinear.NewFloorplan(triangle, rectilinear.FloorplanOptions{})
	for _, room := range plan.Rooms {
		fmt.Println(room)
	}
	fmt.Println(plan.Verify(triangle.Graph))
	// Output:
	// [{1 2} {2 2} {2 0} {1 0}]
	// [{0 1} {1 1} {1 0} {0 0}]
	// [{0 2} {1 2} {1 1} {0 1}]
	// <nil>
}

// notched lays p out with and without gaps, and returns the most rooms that were no rectangles.
func notched(t *testing.T, p *embedder.Plane, outer ...int32) (most int) {
	t.Helper()
	for _, fill := range []bool{false, true} {
		l, err := rectilinear.NewFloorplan(p, rectilinear.FloorplanOptions{Outer: outer, Fill: fill})
		if err == nil {
			err = l.Verify(p.Graph)
		}
		if err != nil {
			t.Fatalf("%v from %v, fill %v: %v", p, outer, fill, err)
		}
		most = max(most, len(slices.DeleteFunc(l.Rooms, func(room []rectilinear.Point) bool { return len(room) == 4 })))
	}
	return most
}

// filledTriangles counts the triangles of a simple connected graph that are no inner faces.
func filledTriangles(p *embedder.Plane, outer int32) int {
	corners, faces := 0, p.Faces()
	for h := range int32(len(p.Next)) {
		for k := range p.Around(p.Head(h)) {
			for l := range p.Around(p.Head(k)) {
				if p.Head(l) == p.Tail(h) {
					corners++
				}
			}
		}
		if p.FaceNext(p.FaceNext(p.FaceNext(h))) == h && faces.Left[h] != faces.Left[outer] {
			corners -= 2
		}
	}
	return corners / 6
}

func TestFloorplansOfAllSmallPlaneGraphs(t *testing.T) {
	for p := range planemaps.All(5, nil) {
		for _, outer := range planemaps.Roots(p) {
			notched(t, p, outer)
		}
	}
	for p := range planemaps.All(7, planemaps.Simple) {
		for _, outer := range p.Faces().First {
			if got, filled := notched(t, p, outer), filledTriangles(p, outer); (got == 0) != (filled == 0) {
				t.Fatalf("%v from %d: %d rooms are no rectangles, for %d filled triangles", p, outer, got, filled)
			}
		}
	}
}

func TestFloorplansOfRandomGraphs(t *testing.T) {
	for seed := range uint64(600) {
		n, random := 4+int(seed%60), rand.New(rand.NewPCG(seed, 0))
		g := gen.Flipped(n, int(seed%3)*5*n, seed)
		g.Edges = slices.DeleteFunc(g.Edges, func(embedder.Edge) bool { return random.Uint64N(8) < seed%7 })
		p, _ := embedder.TryEmbed(gen.WithLoopsAndParallels(g, int(seed%2)*5, seed))
		notched(t, p)
	}
}

func TestGraphsWithoutTrianglesHaveOnlyRectangles(t *testing.T) {
	for _, g := range []embedder.Graph{{}, {N: 1}, {N: 50}, gen.Star(300), gen.Path(300), gen.Cycle(300), gen.Tree(2000, 1), gen.Grid(20, 30), gen.CompleteBipartite(2, 200), gen.Quadrangulation(2000, 1)} {
		if p, _ := embedder.TryEmbed(g); notched(t, p) > 0 {
			t.Errorf("a graph of %d vertices and %d edges has other rooms", g.N, len(g.Edges))
		}
	}
}

// With a vertex in every face, there are just enough corners for the notches, or too few.
func TestRoomsStayAnLOrATWhenEveryFaceIsFilled(t *testing.T) {
	for seed := range uint64(150) {
		p, _ := embedder.TryEmbed(gen.Flipped(6+int(seed%10), 200, seed))
		for range 1 + seed%2 {
			for _, first := range p.Faces().First {
				centre, last := p.AddVertex(), int32(embedder.None)
				for _, h := range slices.Collect(p.Boundary(first)) {
					last = p.AddEdge(centre, p.Tail(h), last, h)
				}
			}
		}
		notched(t, p, int32(seed)%20)
	}
}

func TestFloorplanRefusesWhatIsNotPlane(t *testing.T) {
	p, _ := embedder.TryEmbed(gen.Triangulation(12, 1))
	for _, outer := range []int32{-2, 60} {
		if _, err := rectilinear.NewFloorplan(p, rectilinear.FloorplanOptions{Outer: []int32{outer}}); err == nil {
			t.Errorf("no error for the outer half-edge %d", outer)
		}
	}
	if _, err := rectilinear.NewFloorplan(nil, rectilinear.FloorplanOptions{}); err == nil {
		t.Error("no error without a graph")
	}
	for seed := range uint64(200) {
		p, _ := embedder.TryEmbed(gen.Planar(12, 20, seed))
		for p.Verify() == nil {
			h := int32(seed) % int32(len(p.Next))
			k := int32(len(p.Next)) - 1 - int32(seed)%7
			p.AddEdge(p.Tail(h), p.Tail(k), h, k)
			seed += 11
		}
		// Dropping a parallel edge may leave a plane graph.
		if l, err := rectilinear.NewFloorplan(p, rectilinear.FloorplanOptions{}); err == nil && l.Verify(p.Graph) != nil {
			t.Fatalf("%v: %v", p, l.Verify(p.Graph))
		}
	}
}

func TestFloorplanVerifyFindsEachFault(t *testing.T) {
	box := func(x0, y0, x1, y1 int32) []rectilinear.Point {
		return []rectilinear.Point{{x0, y1}, {x1, y1}, {x1, y0}, {x0, y0}}
	}
	edge, none := gen.Path(2), embedder.Graph{N: 2}
	for name, c := range map[string]struct {
		g      embedder.Graph
		second []rectilinear.Point
		filled bool
		valid  bool
	}{
		"a shared wall":       {edge, box(4, 1, 6, 2), false, true},
		"a shared corner":     {none, box(4, 4, 6, 6), false, true},
		"only a corner":       {edge, box(4, 4, 6, 6), false, false},
		"a wall with no edge": {none, box(4, 1, 6, 2), false, false},
		"an overlap":          {none, box(3, 3, 6, 6), false, false},
		"a room in a room":    {none, box(1, 1, 2, 2), false, false},
		"a gap":               {edge, box(4, 0, 9, 4), true, false},
		"off the plan":        {none, box(5, 5, 10, 6), false, false},
		"counterclockwise":    {none, box(5, 6, 6, 5), false, false},
		"no room":             {none, nil, false, false},
		"a slanted wall":      {none, []rectilinear.Point{{5, 7}, {7, 8}, {7, 5}, {5, 5}}, false, false},
		"a T":                 {none, []rectilinear.Point{{5, 9}, {8, 9}, {8, 8}, {7, 8}, {7, 7}, {6, 7}, {6, 8}, {5, 8}}, false, true},
		"a Z":                 {none, []rectilinear.Point{{5, 9}, {7, 9}, {7, 8}, {8, 8}, {8, 7}, {6, 7}, {6, 8}, {5, 8}}, false, false},
	} {
		l := rectilinear.Floorplan{Rooms: [][]rectilinear.Point{box(0, 0, 4, 4), c.second}, Width: 9, Height: 9, Filled: c.filled}
		if err := l.Verify(c.g); (err == nil) != c.valid {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// The exact plan should take at most three times as long as the visibility representation.
func BenchmarkTriangulationOfAMillion(b *testing.B) {
	const n = 1_000_000
	for _, kind := range []struct {
		name  string
		flips int
	}{{"stacked", 0}, {"flipped", 3 * n}} {
		b.Run(kind.name, func(b *testing.B) {
			p, _ := embedder.TryEmbed(gen.Flipped(n, kind.flips, 1))
			b.Run("visibility", func(b *testing.B) {
				for b.Loop() {
					if _, err := rectilinear.NewVisibility(p, rectilinear.VisibilityOptions{}); err != nil {
						b.Fatal(err)
					}
				}
			})
			b.Run("floorplan", func(b *testing.B) {
				for b.Loop() {
					if _, err := rectilinear.NewFloorplan(p, rectilinear.FloorplanOptions{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		})
	}
}
