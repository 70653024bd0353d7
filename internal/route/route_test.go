package route_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/internal/drawcheck"
	"github.com/dot2seg/dot2seg/internal/route"
	"github.com/dot2seg/dot2seg/internal/scene"
)

var (
	box     = &scene.NodeLook{}
	diamond = &scene.NodeLook{Diamond: true, Outline: []scene.Point{{Y: -0.5}, {X: 0.5}, {Y: 0.5}, {X: -0.5}}}
	ellipse = func() *scene.NodeLook {
		look := &scene.NodeLook{}
		for k := range 64 {
			sin, cos := math.Sincos(float64(k) * math.Pi / 32)
			look.Outline = append(look.Outline, scene.Point{X: cos / 2, Y: sin / 2})
		}
		return look
	}()
)

// A board is a scene with its nodes in place.
type board struct {
	s scene.Scene
	d scene.Drawing
}

func newBoard() *board { return &board{s: scene.Scene{Directed: true}} }

func (b *board) node(look *scene.NodeLook, at scene.Box) int32 {
	b.s.Nodes, b.d.Nodes = append(b.s.Nodes, scene.Node{Size: at.Size(), Cluster: -1, NodeLook: look}), append(b.d.Nodes, at)
	return int32(len(b.s.Nodes) - 1)
}

// at adds a node of Graphviz's default size.
func (b *board) at(look *scene.NodeLook, x, y float64) int32 {
	return b.node(look, scene.Size{W: 54, H: 36}.Around(scene.Point{X: x, Y: y}))
}

func (b *board) cluster(parent int32, at scene.Box, members ...int32) int32 {
	b.s.Clusters, b.d.Clusters = append(b.s.Clusters, scene.Cluster{Parent: parent, LabelSide: scene.Top}), append(b.d.Clusters, at)
	c := int32(len(b.s.Clusters) - 1)
	for _, v := range members {
		b.s.Nodes[v].Cluster = c
	}
	return c
}

func (b *board) edge(tail, head int32) scene.Edge {
	e := scene.Edge{Tail: tail, Head: head, EdgeLook: &scene.EdgeLook{PenWidth: 1, Ends: [2]scene.End{{Cluster: -1}, {Cluster: -1}}}}
	if b.s.Directed {
		e.Ends[1].Arrow = scene.Size{W: 7, H: 10}
	}
	b.s.Edges, b.d.Routes = append(b.s.Edges, e), append(b.d.Routes, scene.Route{})
	return e
}

func (b *board) all() (edges []int32) {
	for e := range b.s.Edges {
		edges = append(edges, int32(e))
	}
	return edges
}

func (b *board) routes() (routes [][]scene.Point) {
	for _, e := range b.all() {
		routes = append(routes, slices.Clone(b.d.Route(e)))
	}
	return routes
}

// route routes some edges and verifies the drawing.
func (b *board) route(t *testing.T, edges ...int32) drawcheck.Figures {
	t.Helper()
	if _, err := route.Edges(t.Context(), &b.s, &b.d, edges, route.Options{}); err != nil {
		t.Fatal(err)
	}
	figures, err := drawcheck.Check(t.Context(), &b.s, &b.d)
	if err != nil {
		t.Fatalf("%v in %v", err, b.routes())
	}
	return figures
}

func (b *board) want(t *testing.T, e int32, coordinates ...float64) {
	t.Helper()
	var want []scene.Point
	for pair := range slices.Chunk(coordinates, 2) {
		want = append(want, scene.Point{X: pair[0], Y: pair[1]})
	}
	if !slices.EqualFunc(b.d.Route(e), want, func(p, q scene.Point) bool { return p.Distance(q) < 0.3 }) {
		t.Errorf("edge %d runs %v, want %v", e, b.d.Route(e), want)
	}
}

func compass(size scene.Size, side scene.Side) *scene.Port {
	p := box.Meet(size.Around(scene.Point{}), side, 0)
	return &scene.Port{Box: scene.Box{Min: p, Max: p}, Sides: side}
}

func rectangle(left, top, right, bottom float64) scene.Box {
	return scene.Box{Min: scene.Point{X: left, Y: top}, Max: scene.Point{X: right, Y: bottom}}
}

func TestBoxesThatFaceEachOtherAreJoinedStraight(t *testing.T) {
	b := newBoard()
	b.edge(b.node(box, rectangle(-100, -18, 100, 18)), b.at(box, 50, 100))
	b.route(t, 0)
	b.want(t, 0, 50, 18, 50, 82)
}

func TestRoundShapesAreMetAtTheirAxes(t *testing.T) {
	b := newBoard()
	b.edge(b.at(diamond, 0, 0), b.at(ellipse, 100, 100))
	b.route(t, 0)
	b.want(t, 0, 27, 0, 100, 0, 100, 82)
}

func TestAnEdgeGoesRoundANode(t *testing.T) {
	b := newBoard()
	b.edge(b.at(box, 0, 0), b.at(box, 0, 200))
	b.node(box, rectangle(-60, 80, 30, 120))
	b.route(t, 0)
	b.want(t, 0, 27, 0, 49, 0, 49, 200, 27, 200)
}

func TestParallelEdgesAreEvenlySpaced(t *testing.T) {
	b := newBoard()
	top, bottom := b.node(box, rectangle(0, 0, 120, 36)), b.node(box, rectangle(0, 100, 120, 136))
	for range 3 {
		b.edge(top, bottom)
	}
	b.route(t, b.all()...)
	var xs []float64
	for _, r := range b.routes() {
		xs = append(xs, math.Round(r[0].X))
	}
	if slices.Sort(xs); !slices.Equal(xs, []float64{30, 60, 90}) {
		t.Errorf("the edges lie at %v", xs)
	}
}

func TestOnlyEdgesThatLookAlikeShareAStem(t *testing.T) {
	for name, c := range map[string]struct {
		change func(scene.Edge)
		tips   int
	}{
		"alike":       {func(scene.Edge) {}, 1},
		"other pens":  {func(e scene.Edge) { e.Pen = e.Head }, 3},
		"translucent": {func(e scene.Edge) { e.Translucent = true }, 3},
		"sametail":    {func(e scene.Edge) { e.Pen, e.Ends[0].Same = e.Head, 1 }, 1},
	} {
		b := newBoard()
		root := b.at(ellipse, 0, 0)
		for x := 100.0; x <= 300; x += 100 {
			c.change(b.edge(root, b.at(box, x, 120)))
		}
		b.route(t, b.all()...)
		tips := map[scene.Point]bool{}
		for _, r := range b.routes() {
			tips[r[0]] = true
		}
		if len(tips) != c.tips {
			t.Errorf("%s: the edges start at %v", name, tips)
		}
	}
}

func TestALabelWithNoRoomTakesItsEdgeAlong(t *testing.T) {
	b := newBoard()
	b.edge(b.at(box, 0, 0), b.at(box, 0, 60)).Label = scene.Size{W: 80, H: 30}
	for _, x := range []float64{-70, 70} {
		b.at(box, x, 0)
		b.at(box, x, 60)
	}
	b.route(t, 0)
	points, near := b.d.Route(0), b.d.Labels[0].Box.Grow(6)
	for i := 1; i < len(points); i++ {
		if near.Overlaps(scene.Span(points[i-1], points[i])) {
			return
		}
	}
	t.Errorf("the label at %v is far from %v", b.d.Labels[0].Box, points)
}

func TestEndsOnAClustersBorder(t *testing.T) {
	b := newBoard()
	member, outsider := b.at(box, 100, 100), b.at(box, 100, 300)
	frame := rectangle(0, 0, 200, 200)
	c := b.cluster(-1, frame, member)
	b.edge(member, outsider).Ends[0].Cluster = c
	b.edge(member, member).Ends[0].Cluster = c
	loop := b.edge(member, member)
	loop.Ends[0].Cluster, loop.Ends[1].Cluster = c, c
	b.route(t, b.all()...)
	b.want(t, 0, 100, 200, 100, 282)
	if inner := b.d.Route(1); len(inner) != 2 || math.Round(inner[0].Distance(inner[1])) < 73 || !frame.Contains(inner[0]) {
		t.Errorf("the edge to a member runs %v", inner)
	}
	b.want(t, 2, 200, 91, 222, 91, 222, 109, 200, 109)
}

func TestAnEdgeKeepsOutOfAForeignCluster(t *testing.T) {
	b := newBoard()
	b.edge(b.at(box, 0, 0), b.at(box, 0, 300))
	b.cluster(-1, rectangle(-150, 100, 20, 200), b.at(box, -100, 150))
	b.route(t, 0)
	b.want(t, 0, 27, 0, 49, 0, 49, 300, 27, 300)
}

func TestAWalledInEdgeIsDrawnAndReported(t *testing.T) {
	b := newBoard()
	b.edge(b.at(box, 0, 0), b.at(box, 300, 0))
	for _, p := range []scene.Point{{X: -54}, {X: 54}, {Y: -36}, {Y: 36}} {
		b.at(box, p.X, p.Y)
	}
	result, err := route.Edges(t.Context(), &b.s, &b.d, b.all(), route.Options{})
	if err != nil || !slices.Equal(result.Forced, []int32{0}) || len(b.d.Route(0)) < 2 {
		t.Errorf("got %v, %v and the route %v", result, err, b.d.Route(0))
	}
}

func TestMendRoutesOnlyWhatAMoveHasBroken(t *testing.T) {
	b := newBoard()
	b.edge(b.at(box, 0, 0), b.at(box, 0, 200))
	b.edge(b.at(box, 200, 0), b.at(box, 200, 200))
	b.edge(b.at(box, 400, 0), b.at(box, 400, 200))
	for e, x := range []float64{10, 200, 400} {
		b.d.SetRoute(int32(e), scene.Point{X: x, Y: 18}, scene.Point{X: x, Y: 182})
	}
	b.d.Nodes[5] = b.d.Nodes[5].Add(scene.Point{X: -200, Y: -100})
	if _, err := route.Mend(t.Context(), &b.s, &b.d, route.Options{}); err != nil {
		t.Fatal(err)
	}
	if _, err := drawcheck.Check(t.Context(), &b.s, &b.d); err != nil {
		t.Error(err)
	}
	b.want(t, 0, 10, 18, 10, 182)
}

func TestMendMovesALineThatANodeHasComeToTouch(t *testing.T) {
	b := newBoard()
	b.edge(b.at(box, 0, 0), b.at(box, 0, 200))
	b.edge(b.at(box, -27.25, 100), b.at(box, 200, 100))
	b.d.SetRoute(0, scene.Point{Y: 18}, scene.Point{Y: 182})
	if _, err := route.Mend(t.Context(), &b.s, &b.d, route.Options{}); err != nil {
		t.Fatal(err)
	}
	if _, err := drawcheck.Check(t.Context(), &b.s, &b.d); err != nil {
		t.Error(err)
	}
}

func TestACancelledContextEndsRouting(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	b := scattered(100, 150, 3)
	if _, err := route.Edges(ctx, &b.s, &b.d, b.all(), route.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// scattered returns boxes of many sizes near the points of a square lattice, with
// edges that reach up to so many rows and columns.
func scattered(nodes, edges, reach int) *board {
	random, b, side := rand.New(rand.NewPCG(1, 2)), newBoard(), int(math.Ceil(math.Sqrt(float64(nodes))))
	for v := range nodes {
		centre := scene.Point{X: float64(v%side*150 + random.IntN(40)), Y: float64(v/side*110 + random.IntN(30))}
		b.node(box, scene.Size{W: float64(54 + random.IntN(30)), H: 36}.Around(centre))
	}
	for len(b.s.Edges) < edges {
		tail := random.IntN(nodes)
		x, y := tail%side+random.IntN(2*reach+1)-reach, tail/side+random.IntN(2*reach+1)-reach
		if head := y*side + x; uint(x) < uint(side) && uint(head) < uint(nodes) && head != tail {
			b.edge(int32(tail), int32(head))
		}
	}
	return b
}

func TestRoutingGivesUpAtItsLimit(t *testing.T) {
	b := scattered(50, 80, 2)
	if _, err := route.Edges(t.Context(), &b.s, &b.d, b.all(), route.Options{MostLooks: 100}); !errors.Is(err, route.ErrCrowded) {
		t.Errorf("got %v, want %v", err, route.ErrCrowded)
	}
}

func BenchmarkThousandNodes(b *testing.B) {
	for _, c := range []struct {
		name  string
		reach int
	}{{"near", 2}, {"farther", 6}} {
		b.Run(c.name, func(b *testing.B) {
			var routed *board
			for b.Loop() {
				routed = scattered(1000, 1500, c.reach)
				if _, err := route.Edges(b.Context(), &routed.s, &routed.d, routed.all(), route.Options{}); err != nil {
					b.Fatal(err)
				}
			}
			figures, err := drawcheck.Check(b.Context(), &routed.s, &routed.d)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(float64(figures.Crossings), "crossings")
			b.ReportMetric(float64(figures.Bends), "bends")
		})
	}
}
