package drawcheck

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dot2seg/dot2seg/internal/scene"
)

func box(x0, y0, x1, y1 float64) scene.Box {
	return scene.Box{Min: scene.Point{X: x0, Y: y0}, Max: scene.Point{X: x1, Y: y1}}
}

func route(d *scene.Drawing, e int32, xy ...float64) {
	var points []scene.Point
	for i := 0; i < len(xy); i += 2 {
		points = append(points, scene.Point{X: xy[i], Y: xy[i+1]})
	}
	d.SetRoute(e, points...)
}

func edge(tail, head int32) scene.Edge {
	return scene.Edge{Tail: tail, Head: head, EdgeLook: &scene.EdgeLook{Ends: [2]scene.End{{Cluster: -1}, {Cluster: -1}}}}
}

// sample is a bar (0) above a box (1) and a diamond (2) in a cluster. Edge 0 has
// a label, edge 1 a port, and edge 2 runs back up across edge 1.
func sample() (*scene.Scene, *scene.Drawing) {
	size := scene.Size{W: 40, H: 20}
	diamond := []scene.Point{{Y: -0.5}, {X: 0.5}, {Y: 0.5}, {X: -0.5}}
	s := &scene.Scene{
		Directed: true, Toward: scene.Bottom,
		Nodes: []scene.Node{
			{Size: size, Cluster: -1, NodeLook: &scene.NodeLook{}},
			{Size: size, Cluster: -1, NodeLook: &scene.NodeLook{}},
			{Size: size, Cluster: 0, NodeLook: &scene.NodeLook{Rigid: true, Outline: diamond}},
		},
		Edges:    []scene.Edge{edge(0, 1), edge(0, 2), edge(1, 0)},
		Clusters: []scene.Cluster{{Parent: -1, Label: scene.Size{W: 20, H: 10}, LabelSide: scene.Bottom}},
	}
	s.Edges[0].Label = scene.Size{W: 10, H: 10}
	s.Edges[1].Ends[1].Port = &scene.Port{Box: box(10, -5, 10, -5), Sides: scene.Top}
	d := &scene.Drawing{
		Nodes:    []scene.Box{box(0, 0, 200, 20), box(0, 100, 40, 120), box(100, 100, 140, 120)},
		Routes:   make([]scene.Route, 3),
		Labels:   []scene.Label{{Box: box(12, 30, 22, 40)}},
		Clusters: []scene.Box{box(90, 90, 150, 140)},
	}
	route(d, 0, 10, 20, 10, 50, 10, 100)
	route(d, 1, 130, 20, 130, 105)
	route(d, 2, 30, 100, 30, 60, 180, 60, 180, 20)
	return s, d
}

func TestFigures(t *testing.T) {
	s, d := sample()
	got, err := Check(t.Context(), s, d)
	if want := (Figures{Crossings: 1, Bends: 2, Backward: 1, Area: 200 * 140}); err != nil || got != want {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestRejectsEachBrokenKind(t *testing.T) {
	type (
		S = scene.Scene
		D = scene.Drawing
	)
	add := func(s *S, d *D, b scene.Box) {
		s.Nodes, d.Nodes = append(s.Nodes, scene.Node{Cluster: -1, NodeLook: &scene.NodeLook{}}), append(d.Nodes, b)
	}
	for name, c := range map[string]struct {
		rule  Rule
		spoil func(*S, *D)
	}{
		"missing node":        {Malformed, func(_ *S, d *D) { d.Nodes = d.Nodes[:2] }},
		"NaN point":           {Malformed, func(_ *S, d *D) { d.Points[0].X = math.NaN() }},
		"label twice":         {Malformed, func(_ *S, d *D) { d.Labels = append(d.Labels, d.Labels[0]) }},
		"NaN node":            {TooSmall, func(_ *S, d *D) { d.Nodes[1].Min.X = math.NaN() }},
		"small node":          {TooSmall, func(_ *S, d *D) { d.Nodes[1].Max.Y-- }},
		"small label":         {TooSmall, func(_ *S, d *D) { d.Labels[0].Box.Max.X-- }},
		"no label":            {Unplaced, func(_ *S, d *D) { d.Labels = nil }},
		"no route":            {Unplaced, func(_ *S, d *D) { route(d, 0) }},
		"nodes overlap":       {Overlap, func(s *S, d *D) { add(s, d, box(50, 10, 70, 30)) }},
		"node within node":    {Overlap, func(s *S, d *D) { add(s, d, box(50, 5, 70, 15)) }},
		"label on node":       {Overlap, func(_ *S, d *D) { d.Labels[0].Box = box(12, 15, 22, 25) }},
		"node on title":       {Overlap, func(s *S, _ *D) { s.Clusters[0].Label.H = 30 }},
		"oblique":             {Oblique, func(_ *S, d *D) { route(d, 0, 10, 20, 9, 100) }},
		"short of a box":      {Detached, func(_ *S, d *D) { route(d, 0, 10, 20, 10, 96) }},
		"short of an outline": {Detached, func(_ *S, d *D) { route(d, 1, 130, 20, 130, 100) }},
		"beside the port":     {WrongPort, func(_ *S, d *D) { route(d, 1, 110, 20, 110, 105) }},
		"beside the field":    {WrongPort, func(s *S, _ *D) { s.Edges[1].Ends[1].Port.Box = box(0, -5, 7, 5) }},
		"port's wrong side":   {WrongPort, func(_ *S, d *D) { route(d, 1, 145, 20, 145, 105, 130, 105) }},
		"through a node":      {Through, func(s *S, d *D) { add(s, d, box(50, 50, 70, 70)) }},
		"through its own box": {Through, func(_ *S, d *D) { route(d, 0, 10, 20, 10, 120) }},
		"through its outline": {Through, func(_ *S, d *D) { route(d, 1, 130, 20, 130, 115) }},
		"through a label":     {Through, func(_ *S, d *D) { d.Labels[0].Box = box(50, 55, 60, 65) }},
		"run together":        {Touching, func(_ *S, d *D) { route(d, 2, 10, 100, 10, 60, 180, 60, 180, 20) }},
		"doubles back":        {Touching, func(_ *S, d *D) { route(d, 0, 10, 20, 10, 60, 10, 50, 10, 100) }},
		"crosses itself":      {Touching, func(_ *S, d *D) { route(d, 0, 10, 20, 10, 80, 2, 80, 2, 70, 20, 70, 20, 100) }},
		"member outside":      {OutsideCluster, func(_ *S, d *D) { d.Clusters[0].Min.X = 105 }},
		"title outside":       {OutsideCluster, func(s *S, _ *D) { s.Clusters[0].Label.W = 70 }},
		"stranger inside":     {ForeignCluster, func(_ *S, d *D) { d.Clusters[0].Min.X = -5 }},
		"clusters overlap": {ForeignCluster, func(s *S, d *D) {
			s.Nodes[1].Cluster, s.Clusters = 1, append(s.Clusters, scene.Cluster{Parent: -1})
			d.Clusters = append(d.Clusters, box(-5, 90, 95, 130))
		}},
	} {
		s, d := sample()
		c.spoil(s, d)
		_, err := Check(t.Context(), s, d)
		if f, ok := errors.AsType[*FaultError](err); !ok || f.Rule != c.rule {
			t.Errorf("%s: got %v, want %q", name, err, c.rule)
		}
	}
}

func TestSharedPortsAndUnseenThingsMayTouch(t *testing.T) {
	for name, allow := range map[string]func(*scene.Scene){
		"shared port": func(s *scene.Scene) {
			port := &scene.Port{Box: box(-10, -10, -10, -10), Sides: scene.Top}
			s.Edges[0].Ends[1].Port, s.Edges[2].Ends[0].Port = port, port
		},
		"invisible": func(s *scene.Scene) { s.Edges[2].Invisible = true },
	} {
		s, d := sample()
		route(d, 2, 10, 100, 10, 60, 180, 60, 180, 20)
		allow(s)
		if _, err := Check(t.Context(), s, d); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s, d := sample()
	if _, err := Check(ctx, s, d); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestMeetingsAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for count := 0; count < 700; count += 1 + count/8 {
		items, want := make([]item, count), map[[2]int32]bool{}
		for i := range items {
			x, y := float64(random.IntN(100)), float64(random.IntN(100))
			items[i] = item{box: box(x, y, x+float64(random.IntN(20)), y+float64(random.IntN(20))), owner: int32(i)}
			for j, other := range items[:i] {
				if both := shared(other.box, items[i].box).Size(); both.W >= 0 && both.H >= 0 {
					want[[2]int32{int32(j), int32(i)}] = true
				}
			}
		}
		err := meetings(t.Context(), items, func(a, b *item) error {
			pair := [2]int32{min(a.owner, b.owner), max(a.owner, b.owner)}
			if !want[pair] {
				return errors.New("a pair is reported twice or wrongly")
			}
			delete(want, pair)
			return nil
		})
		if err != nil || len(want) > 0 {
			t.Fatalf("%d items: %v, %d pairs missed", count, err, len(want))
		}
	}
}

// BenchmarkMillionNodes checks rows of bars, each joined thrice to the next.
func BenchmarkMillionNodes(b *testing.B) {
	const side = 1000
	s, d := &scene.Scene{}, &scene.Drawing{}
	look, e := &scene.NodeLook{}, edge(0, 0)
	for n := range int32(side * side) {
		x, y := float64(n%side*60), float64(n/side*60)
		s.Nodes, d.Nodes = append(s.Nodes, scene.Node{Cluster: -1, NodeLook: look}), append(d.Nodes, box(x, y, x+40, y+20))
		for k := 10.0; k < 40 && n >= side; k += 10 {
			e.Tail, e.Head = n-side, n
			s.Edges, d.Routes = append(s.Edges, e), append(d.Routes, scene.Route{})
			route(d, int32(len(s.Edges)-1), x+k, y-40, x+k, y)
		}
	}
	for b.Loop() {
		if _, err := Check(b.Context(), s, d); err != nil {
			b.Fatal(err)
		}
	}
}
