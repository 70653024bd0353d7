package layout

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/engine/geometry"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// drawGiven draws the caller's own embedding and orientation.
func drawGiven(ctx context.Context, s *scene.Scene, o Options) (*Result, error) {
	frame := scene.Frame{Toward: s.Toward}
	s = frame.Turn(s)
	bare := *s
	bare.Clusters, bare.Ranks = nil, nil
	bare.Nodes, bare.Edges = make([]scene.Node, o.Plane.N), make([]scene.Edge, len(s.Edges))
	unseen := &scene.NodeLook{Invisible: true}
	for v := range bare.Nodes {
		bare.Nodes[v].NodeLook = unseen
		if v < len(s.Nodes) {
			bare.Nodes[v] = s.Nodes[v]
		}
		bare.Nodes[v].Cluster = upward.None
	}
	plain := scene.Restyler(func(look *scene.EdgeLook) {
		look.Unconstrained, look.MinLen = false, max(1, look.MinLen)
		for k := range look.Ends {
			look.Ends[k].Port, look.Ends[k].Cluster, look.Ends[k].Same = nil, upward.None, 0
		}
	})
	for i, e := range s.Edges {
		bare.Edges[i] = scene.Edge{Tail: e.Tail, Head: e.Head, EdgeLook: plain(e.EdgeLook)}
	}
	m := len(o.Plane.Edges)
	embedded := upward.Embedded{Plane: o.Plane, Vertices: int32(o.Plane.N), Origin: make([]int32, m), Down: make([]bool, 2*m)}
	for i, e := range o.Plane.Edges {
		embedded.Origin[i] = int32(i)
		if i >= len(s.Edges) || s.Edges[i].Invisible {
			embedded.Origin[i] = upward.Ghost
		}
		if e.U != e.V {
			embedded.Down[2*i], embedded.Down[2*i+1] = o.Down[i], !o.Down[i]
		}
	}
	start := upward.Start{Corner: o.Outer}
	if m == 0 {
		start.Corner = upward.None
	}
	g, _ := embedded.Sweep(start) // only a crossing can make it fail
	b := newBudget(o.Effort, sizeOf(s), sizeOf(s))
	diagram := layers.FromGraph(&bare, g, ranking.OfGraph(ctx, &bare, g, layers.None, ranking.Options{Rough: b.isLarge()}))
	// The picture is to show the structure, so each edge has its own line.
	o.Merge = MergeNever
	style := o.look(&candidate{})
	style.Care = b.care(len(diagram.Columns) + len(diagram.Links))
	d := geometry.Draw(ctx, &bare, diagram, style)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	d.Nodes = d.Nodes[:len(s.Nodes)]
	frame.TurnBack(d)
	roundCorners(s, d)
	return &Result{Drawing: d}, nil
}
