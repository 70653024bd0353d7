// Package plan draws a planar graph as a floor plan with real sizes. It searches
// among embeddings and arrangements for plump rooms on a small page, and then puts
// in the doors and labels.
package plan

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/floor/rooms"
	"github.com/dot2seg/dot2seg/internal/floor/triangulate"
	"github.com/dot2seg/dot2seg/internal/floor/walls"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/internal/prompt"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Brief is what a plan has to hold.
type Brief struct {
	*scene.Scene
	Looks []scene.RoomLook
	// Fill closes the gaps.
	Fill bool
	// NoDoors leaves the walls whole.
	NoDoors bool
	// KeepFrame keeps the chooser's embedding, for a structure that is shown in it.
	KeepFrame bool
}

// Plan is an arrangement of rooms that suits a brief.
type Plan struct {
	*site
	sheet rooms.Sheet
	needs []walls.Room
}

// Find arranges the chooser's graph. If that is not planar, the error is the embedder's.
func Find(ctx context.Context, c *choose.Chooser, b Brief) (*Plan, error) {
	site, err := newSite(c, b.Toward)
	if err != nil || c.N == 0 {
		return &Plan{site: site}, err
	}
	if !c.Embedded() && !b.KeepFrame {
		site.free = newEmbeddings(site.Graph, site.required)
	}
	s := search{site: site, judge: site.judge(b), budget: newBudget(c.N, c.Effort), random: rand.New(rand.NewPCG(1, 1)), least: math.Inf(1)}
	if b.Directed && !c.IgnoreFlow && site.sketch == nil {
		s.upstream = map[scene.Side]regular.Side{scene.Top: regular.South, scene.Right: regular.West, scene.Left: regular.East}[b.Toward]
	}
	if _, err := prompt.UntilDone(ctx, func() (*search, error) { return &s, s.run(ctx) }); err != nil {
		return nil, err
	}
	if s.best.needs == nil {
		return nil, errors.New("the walls of the floor plan form a cycle")
	}
	s.best.site = site
	return &s.best, nil
}

func newSite(c *choose.Chooser, toward scene.Side) (*site, error) {
	f, err := c.Frame()
	if err != nil {
		return nil, err
	}
	s := &site{Simple: triangulate.Simplify(f.Plane, f.Outer)}
	s.required, _ = c.Find("outer face", slices.Concat(c.OuterFace, c.Poles)) // the frame has found them
	slices.Sort(s.required)
	s.required = slices.Compact(s.required)
	if c.Sketch != nil {
		s.sketch = unitSquare(c.Sketch.Nodes, toward)
	}
	return s, nil
}

// unitSquare turns a sketch back from upstream to the page, and fits it to the
// unit square, with room round its outermost points.
func unitSquare(sketch []scene.Point, toward scene.Side) []rooms.Point {
	frame, points := scene.Frame{Toward: toward}, make([]scene.Point, len(sketch))
	var bounds scene.Box
	for v, p := range sketch {
		if frame.Mirrors() {
			p.X = -p.X
		}
		if points[v] = frame.OutXY(p.X, -p.Y); v == 0 {
			bounds = scene.Span(points[v], points[v])
		}
		bounds = bounds.Union(scene.Span(points[v], points[v]))
	}
	bounds = bounds.Grow(1e-6 + max(bounds.Size().W, bounds.Size().H)/2/math.Sqrt(float64(len(points))))
	places := make([]rooms.Point, len(points))
	for v, p := range points {
		places[v] = rooms.Point{X: (p.X - bounds.Min.X) / bounds.Size().W, Y: (bounds.Max.Y - p.Y) / bounds.Size().H}
	}
	return places
}

func (s *site) judge(b Brief) *judge {
	j := newJudge(newFittings(b, s.Simple).needs())
	j.aspect, j.places = b.Aspect, s.sketch
	return j
}

// Draw places a plan. The brief may differ from the one that it was found for.
func (p *Plan) Draw(ctx context.Context, b Brief) *scene.Drawing {
	d := &scene.Drawing{Nodes: make([]scene.Box, len(b.Nodes)), Routes: make([]scene.Route, len(b.Edges)), Outlines: make([][]scene.Point, len(b.Nodes))}
	if len(b.Nodes) == 0 {
		return d
	}
	j := p.judge(b)
	for v, room := range p.needs {
		j.needs.Rooms[v].Tall = room.Tall
	}
	j.place(&p.sheet)
	j.polish(ctx)
	draughtsman{fittings: newFittings(b, p.Simple), judge: j, Drawing: d, doorways: map[rooms.Side][][2]float64{}}.draw()
	return d
}
