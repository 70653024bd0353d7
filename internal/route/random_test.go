package route_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/internal/drawcheck"
	"github.com/dot2seg/dot2seg/internal/route"
	"github.com/dot2seg/dot2seg/internal/scene"
)

var rounds = flag.Int("rounds", 30, "how many random scenes to route")

// randomBoard scatters nodes of all kinds, some in clusters, and joins them at random.
func randomBoard(random *rand.Rand) *board {
	b := &board{}
	b.s.Directed, b.s.Toward = random.IntN(4) > 0, scene.Top<<random.IntN(4)
	looks := []*scene.NodeLook{box, box, {Corner: 12}, ellipse, diamond, {XLabel: scene.Size{W: 30, H: 14}}}
	var taken []scene.Box
	for range random.IntN(3) {
		frame := scene.Size{W: 260, H: 220}.At(scene.Point{X: 500 * random.Float64(), Y: 400 * random.Float64()})
		if !slices.ContainsFunc(b.d.Clusters, frame.Grow(20).Overlaps) {
			c := b.cluster(-1, frame)
			b.s.Clusters[c].Label = scene.Size{W: 60, H: 20}
			taken = append(taken, scene.Size{W: 260, H: 10}.At(frame.Min))
		}
	}
	for count := 2 + random.IntN(14); len(b.s.Nodes) < count; {
		size := scene.Size{W: float64(30 + random.IntN(70)), H: float64(24 + random.IntN(30))}
		at := size.Around(scene.Point{X: 700 * random.Float64(), Y: 600 * random.Float64()})
		if random.IntN(2) == 0 {
			at = size.Around(scene.Point{X: float64(120 * random.IntN(6)), Y: float64(90 * random.IntN(6))})
		}
		in := slices.IndexFunc(b.d.Clusters, at.Grow(14).Overlaps)
		straddles := in >= 0 && b.d.Clusters[in].Union(at.Grow(8)) != b.d.Clusters[in]
		if straddles || slices.ContainsFunc(taken, at.Grow(18).Overlaps) {
			continue
		}
		taken = append(taken, at)
		b.s.Nodes[b.node(looks[random.IntN(len(looks))], at)].Cluster = int32(in)
	}
	for range 1 + random.IntN(2*len(b.s.Nodes)) {
		e := b.edge(random.Int32N(int32(len(b.s.Nodes))), random.Int32N(int32(len(b.s.Nodes))))
		randomLook(random, b, e)
	}
	b.s.PartHidden()
	return b
}

func randomLook(random *rand.Rand, b *board, e scene.Edge) {
	switch e.Pen = max(0, random.Int32N(8)-4); e.Pen {
	case 1:
		e.PenWidth = 3
	case 2:
		e.Dashed = true
	case 3:
		e.Translucent = true
	}
	if random.IntN(4) == 0 {
		e.Label = scene.Size{W: float64(20 + random.IntN(50)), H: 16}
	}
	for k := range e.Ends {
		switch n, end := b.s.Nodes[e.Node(k)], &e.Ends[k]; random.IntN(16) {
		case 0:
			end.Label = scene.Size{W: 14, H: 14}
		case 1:
			end.Port = compass(n.Size, scene.Top<<random.IntN(4))
		case 2:
			if n.NodeLook == box {
				end.Port = &scene.Port{Box: scene.Box{Min: scene.Point{Y: -n.Size.H / 2}, Max: scene.Point{X: n.Size.W / 2, Y: n.Size.H / 2}}, Sides: scene.Top | scene.Bottom}
			}
		case 3, 4:
			end.Cluster = n.Cluster
		}
	}
}

func TestRandomScenesAreRoutedWithoutFault(t *testing.T) {
	for seed := range uint64(*rounds) {
		b := randomBoard(rand.New(rand.NewPCG(seed, 1)))
		result, err := route.Edges(t.Context(), &b.s, &b.d, b.all(), route.Options{Unshared: seed%5 == 0, Quick: seed%2 == 0})
		if err == nil {
			_, err = drawcheck.Check(t.Context(), &b.s, &b.d)
		}
		if err != nil || len(result.Forced) > 0 {
			t.Errorf("seed %d: %v, forced %v", seed, err, result.Forced)
		}
	}
}

func TestRandomSubsetsLeaveTheOthersAlone(t *testing.T) {
	for seed := range uint64(*rounds / 3) {
		random := rand.New(rand.NewPCG(seed, 2))
		b := randomBoard(random)
		b.route(t, b.all()...)
		before := b.routes()
		some := slices.DeleteFunc(b.all(), func(int32) bool { return random.IntN(3) > 0 })
		b.route(t, some...)
		for e, now := range b.routes() {
			if !slices.Contains(some, int32(e)) && !slices.Equal(now, before[e]) {
				t.Errorf("seed %d: edge %d went from %v to %v", seed, e, before[e], now)
			}
		}
		before = b.routes()
		if _, err := route.Mend(t.Context(), &b.s, &b.d, route.Options{}); err != nil || !slices.EqualFunc(before, b.routes(), slices.Equal) {
			t.Errorf("seed %d: mending a sound drawing changes it, or fails: %v", seed, err)
		}
	}
}
