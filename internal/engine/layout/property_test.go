package layout

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/drawcheck"
	"github.com/dot2seg/dot2seg/internal/scene"
)

var rounds = flag.Int("rounds", 150, "random scenes for each feature")

// draw lays a scene out and has the drawing verified.
func draw(t *testing.T, s *scene.Scene, o Options) (*Result, drawcheck.Figures) {
	t.Helper()
	r, err := Draw(t.Context(), s, o)
	if err != nil {
		t.Fatal(err)
	}
	figures, err := drawcheck.Check(t.Context(), s, r.Drawing)
	if err != nil {
		t.Fatal(err)
	}
	return r, figures
}

func polygon(sides int) (outline []scene.Point) {
	for i := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		outline = append(outline, scene.Point{X: cos / 2, Y: sin / 2})
	}
	return outline
}

func randomSize(r *rand.Rand) scene.Size {
	return scene.Size{W: 10 + 90*r.Float64(), H: 10 + 30*r.Float64()}
}

// someEdges changes about a third of the edges.
func someEdges(s *scene.Scene, r *rand.Rand, change func(e *scene.Edge)) {
	for i := range s.Edges {
		if e := &s.Edges[i]; r.IntN(3) == 0 {
			look := *e.EdgeLook
			e.EdgeLook = &look
			change(e)
		}
	}
}

func addShapes(s *scene.Scene, r *rand.Rand) {
	looks := []*scene.NodeLook{{}, {Outline: polygon(32)}, {Rigid: true, Outline: polygon(32)}, {Rigid: true, Outline: polygon(4)}, {Rigid: true}, {Corner: 12}}
	for v := range s.Nodes {
		s.Nodes[v].NodeLook, s.Nodes[v].Size = looks[r.IntN(len(looks))], randomSize(r)
	}
}

func addLabels(s *scene.Scene, r *rand.Rand) {
	someEdges(s, r, func(e *scene.Edge) {
		for _, label := range []*scene.Size{&e.Label, &e.XLabel, &e.Ends[0].Label, &e.Ends[1].Label} {
			if r.IntN(3) == 0 {
				*label = randomSize(r)
			}
		}
	})
	look := *s.Nodes[0].NodeLook
	look.XLabel, s.Nodes[0].NodeLook = randomSize(r), &look
}

func addPorts(s *scene.Scene, r *rand.Rand) {
	someEdges(s, r, func(e *scene.Edge) {
		for k, v := range [2]int32{e.Tail, e.Head} {
			box := s.Nodes[v].Size.Around(scene.Point{})
			ports := []scene.Port{
				{Box: scene.Span(scene.Point{Y: box.Min.Y}, scene.Point{Y: box.Min.Y}), Sides: scene.Top},
				{Box: scene.Span(scene.Point{Y: box.Max.Y}, scene.Point{Y: box.Max.Y}), Sides: scene.Bottom},
				{Box: scene.Span(scene.Point{X: box.Min.X}, scene.Point{X: box.Min.X}), Sides: scene.Left},
				{Box: scene.Span(scene.Point{X: box.Max.X}, scene.Point{X: box.Max.X}), Sides: scene.Right},
				{Box: scene.Span(box.Min, scene.Point{Y: box.Max.Y}), Sides: scene.Top | scene.Bottom | scene.Left},
				{Box: scene.Span(scene.Point{X: box.Min.X, Y: box.Min.Y / 2}, scene.Point{X: box.Max.X}), Sides: scene.Left | scene.Right},
			}
			if s.Nodes[v].Outline != nil {
				ports = ports[:4] // only boxes have fields
			}
			if r.IntN(3) > 0 {
				port, size := &ports[r.IntN(len(ports))], s.Nodes[v].Size
				share := func(p scene.Point) scene.Point { return scene.Point{X: p.X / size.W, Y: p.Y / size.H} }
				port.Drift, e.Ends[k].Port = scene.Box{Min: share(port.Box.Min), Max: share(port.Box.Max)}, port
			}
		}
	})
}

func addClusters(s *scene.Scene, r *rand.Rand) {
	for c := range int32(min(len(s.Nodes), 1+r.IntN(4))) {
		s.Clusters = append(s.Clusters, scene.Cluster{
			Parent: r.Int32N(c+1) - 1, Margin: 8, Label: randomSize(r),
			LabelSide: []scene.Side{scene.Top, scene.Bottom}[r.IntN(2)], LabelJust: []scene.Side{0, scene.Left, scene.Right}[r.IntN(3)],
		})
	}
	for i, v := range r.Perm(len(s.Nodes)) {
		s.Nodes[v].Cluster = r.Int32N(int32(len(s.Clusters))+1) - 1
		if i < len(s.Clusters) {
			s.Nodes[v].Cluster = int32(i)
		}
	}
}

func addHints(s *scene.Scene, r *rand.Rand) {
	someEdges(s, r, func(e *scene.Edge) {
		e.MinLen, e.Weight, e.Unconstrained, e.Invisible = r.IntN(3), float64(r.IntN(4)), r.IntN(4) == 0, r.IntN(4) == 0
	})
}

func addPens(s *scene.Scene, r *rand.Rand) {
	someEdges(s, r, func(e *scene.Edge) {
		size, style := 1+r.Int32N(3), r.Int32N(3)
		e.Pen, e.Dashed, e.Translucent = 3*size+style, style == 1, style == 2
		e.PenWidth, e.Ends[1].Arrow = float64(size*size), scene.Size{W: 7 * float64(size), H: 10 * float64(size)}
	})
}

func addSharing(s *scene.Scene, r *rand.Rand) {
	s.Concentrate, s.EqualRanks = r.IntN(3) == 0, r.IntN(3) == 0
	someEdges(s, r, func(e *scene.Edge) { e.Ends[r.IntN(2)].Same = r.Int32N(2) })
}

func addClusterEnds(s *scene.Scene, r *rand.Rand) {
	someEdges(s, r, func(e *scene.Edge) {
		end := r.IntN(2)
		if c := s.Nodes[e.Node(end)].Cluster; c >= 0 && !s.Holds(c, s.Nodes[e.Node(1-end)].Cluster) {
			e.Ends[end].Cluster = c
		}
	})
}

func addPrescriptions(s *scene.Scene, r *rand.Rand) {
	for v := range s.Nodes {
		look := *s.Nodes[v].NodeLook
		look.Group, look.OrderOut, s.Nodes[v].NodeLook = r.Int32N(3), r.IntN(4) == 0, &look
	}
	s.Ranks = []scene.RankSet{{Kind: scene.RankKind(r.IntN(5))}, {}}
	for v := range int32(len(s.Nodes)) {
		if k := r.IntN(4); k < 2 {
			s.Ranks[k].Nodes = append(s.Ranks[k].Nodes, v)
		}
	}
	for k := 1; k >= 0; k-- {
		if len(s.Ranks[k].Nodes) == 0 {
			s.Ranks = append(s.Ranks[:k], s.Ranks[k+1:]...)
		}
	}
}

func TestRandomScenesVerify(t *testing.T) {
	type feature = func(*scene.Scene, *rand.Rand)
	for name, c := range map[string]struct {
		features []feature
		// straight and uncrossed tell what must hold if the graph is planar.
		straight, uncrossed bool
	}{
		"plain":      {nil, true, true},
		"labels":     {[]feature{addLabels}, true, true},
		"hints":      {[]feature{addLabels, addHints}, true, true},
		"shapes":     {[]feature{addShapes, addPens, addLabels, addHints}, false, true},
		"prescribed": {[]feature{addShapes, addLabels, addHints, addPrescriptions}, false, false},
		"ports":      {[]feature{addPorts}, false, false},
		"clusters":   {[]feature{addClusters, addClusterEnds}, false, false},
		"all":        {[]feature{addShapes, addPens, addLabels, addHints, addPrescriptions, addPorts, addClusters, addClusterEnds, addSharing}, false, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			seeds := []uint64{3924} // with hints, care bends an edge that is straight in the sketch
			for seed := range uint64(*rounds) {
				seeds = append(seeds, seed)
			}
			for _, seed := range seeds {
				r := rand.New(rand.NewPCG(seed, 7))
				n := 3 + r.IntN(14)
				g := gen.WithRandomEdges(gen.Planar(n, r.IntN(2*n+4), seed), r.IntN(2)*r.IntN(n), seed)
				g = gen.Shuffled(gen.WithLoopsAndParallels(g, r.IntN(4), seed), seed)
				s := scenes.Of(g, r.IntN(3) > 0)
				s.Toward = 1 << r.IntN(4)
				for _, add := range c.features {
					add(s, r)
				}
				s.PartHidden()
				o := Options{Flow: Flow(r.IntN(3)), Effort: Effort(min(1, r.IntN(4))), Merge: Merge(r.IntN(3)), Ortho: r.IntN(3) == 0}
				result, err := Draw(t.Context(), s, o)
				if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				figures, err := drawcheck.Check(t.Context(), s, result.Drawing)
				if err != nil {
					t.Errorf("seed %d: %v", seed, err)
					continue
				}
				_, planar := embedder.TryEmbed(g)
				if o.Merge == MergeNever && c.uncrossed && figures.Crossings != result.Crossings {
					t.Errorf("seed %d: %d crossings drawn, %d reported", seed, figures.Crossings, result.Crossings)
				}
				promised := planar && c.uncrossed && (o.Flow != Strict || !s.Directed)
				if promised && figures.Crossings+result.Crossings > 0 {
					t.Errorf("seed %d: %d crossings in a planar graph", seed, figures.Crossings)
				}
				if promised && c.straight && o.Merge == MergeNever && !o.Ortho && figures.Bends > 0 {
					t.Errorf("seed %d: %d bends in a visibility drawing", seed, figures.Bends)
				}
				for _, set := range s.Ranks {
					along := func(v int32) float64 { return scene.Frame{Toward: s.Toward}.In(centre(result, v)).Y }
					if slices.ContainsFunc(set.Nodes, func(v int32) bool { return math.Abs(along(v)-along(set.Nodes[0])) > 1e-6 }) {
						t.Errorf("seed %d: the rank set %v is not in one row", seed, set.Nodes)
					}
				}
			}
		})
	}
}
