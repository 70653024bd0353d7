package score

import (
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func points(xy ...float64) (all []scene.Point) {
	for p := range slices.Chunk(xy, 2) {
		all = append(all, scene.Point{X: p[0], Y: p[1]})
	}
	return all
}

// placed puts the nodes at their centres, and joins them by lines that go down, across and down.
func placed(s *scene.Scene, xy ...float64) *scene.Drawing {
	d, centres := &scene.Drawing{Routes: make([]scene.Route, len(s.Edges))}, points(xy...)
	for v, centre := range centres {
		d.Nodes = append(d.Nodes, s.Nodes[v].Size.Around(centre))
	}
	for i, e := range s.Edges {
		from, to := centres[e.Tail], centres[e.Head]
		if d.SetRoute(int32(i), from, to); from.X != to.X {
			d.SetRoute(int32(i), points(from.X, from.Y, from.X, to.Y-36, to.X, to.Y-36, to.X, to.Y)...)
		}
	}
	return d
}

func TestATrunkIsCrossedOnce(t *testing.T) {
	d := &scene.Drawing{Routes: make([]scene.Route, 4)}
	d.SetRoute(0, points(0, 0, 0, 50, 40, 50)...) // a fork
	d.SetRoute(1, points(0, 0, 0, 90)...)
	d.SetRoute(2, points(-20, 20, 20, 20)...) // crosses its stem
	d.SetRoute(3, points(-20, 70, 0, 70)...)  // only ends on it
	if got := Crossings(d); got != 1 {
		t.Errorf("%d crossings, want 1", got)
	}
}

func TestFeaturesOfADiamond(t *testing.T) {
	s := scenes.Digraph(0, 1, 0, 2, 1, 3, 2, 3)
	r := Rubric{Scene: s, Directed: true, Rows: []int32{1, 2, 2, 3}}
	own := r.Features(placed(s, 0, 0, -50, 72, 50, 72, 0, 144))
	if want := (Features{Arrows: Arrows{Bends: 8}, Size: scene.Size{W: 154, H: 180}, Elbows: 4, Length: 488, Rows: 3, OwnRows: 3}); own != want {
		t.Errorf("got %+v, want %+v", own, want)
	}
	mirrored := r.Features(placed(s, 0, 0, 50, 72, -50, 72, 0, 144))
	if mirrored.Disorder != 1 || r.Cost(mirrored) <= r.Cost(own) {
		t.Errorf("the mirror image has %+v", mirrored)
	}
	turned := r.Features(placed(s, 0, 72, -50, 0, 50, 144, 0, 216))
	if turned.Turned != 1 || !turned.StartTurned || !turned.Strange || turned.Buried == 0 {
		t.Errorf("with a node above the start: %+v", turned)
	}
}

func TestOnAPageOnlyTheScaleCounts(t *testing.T) {
	r := Rubric{Scene: scenes.Digraph(0, 1), Page: scene.Size{W: 400, H: 800}}
	cost := func(w, h float64) float64 { return r.Cost(Features{Size: scene.Size{W: w, H: h}}) }
	if cost(10, 10) != cost(400, 800) || cost(800, 100) != cost(100, 1600) || cost(500, 1000) >= cost(600, 10) {
		t.Error("drawings are not ranked by their scale")
	}
}
