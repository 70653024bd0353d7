package clusters

import (
	"context"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// lead is the room, in points, that an edge at a border needs beside its arrowheads and label.
const lead = 14

// WithEnds returns draw, made to take a cluster's loops and the edges between it and
// its members, which are routed last. Nodes that only name a cluster take no room.
func WithEnds(draw layout.Func) layout.Func {
	return func(ctx context.Context, s *scene.Scene, o layout.Options) (*layout.Result, error) {
		if len(s.Clusters) == 0 {
			return draw(ctx, s, o)
		}
		some := s.Select(func(v int32) bool { return !s.Nodes[v].Anchor }, func(int32) bool { return true })
		var own []int32
		some.Edges = slices.DeleteFunc(some.Edges, func(e int32) bool {
			if ownerOf(s, s.Edges[e]) >= 0 {
				own = append(own, e)
			}
			return ownerOf(s, s.Edges[e]) >= 0
		})
		if len(own) == 0 && len(some.Nodes) == len(s.Nodes) {
			return draw(ctx, s, o)
		}
		r, clear, err := drawWithout(ctx, s, some, own, false, draw, o)
		if err == nil && !clear {
			r, _, err = drawWithout(ctx, s, some, own, true, draw, o)
		}
		return r, err
	}
}

// ownerOf returns a cluster at which an edge ends though it holds both its nodes, or -1.
func ownerOf(s *scene.Scene, e scene.Edge) int32 {
	for k, end := range e.Ends {
		if end.Cluster >= 0 && s.Holds(end.Cluster, s.Nodes[e.Node(1-k)].Cluster) {
			return end.Cluster
		}
	}
	return -1
}

// drawWithout draws a selection, and then adds the clusters' own edges. Wide asks for
// gaps that hold any loop. It reports whether those edges are clear of all else.
func drawWithout(ctx context.Context, s *scene.Scene, some scene.Selection, own []int32, wide bool, draw layout.Func, o layout.Options) (*layout.Result, bool, error) {
	rest := s.Excerpt(some, s.Ranks)
	for _, e := range own {
		edge := s.Edges[e]
		cluster, room := &rest.Clusters[ownerOf(s, edge)], lead+edge.Ends[0].Arrow.H+edge.Ends[1].Arrow.H
		if edge.Ends[0].Cluster != edge.Ends[1].Cluster {
			cluster.Margin = max(cluster.Margin, room+edge.Label.H)
			continue
		}
		if room += max(edge.Label.W, edge.Label.H) + lead; wide {
			rest.NodeSep, rest.RankSep = max(rest.NodeSep, room), max(rest.RankSep, room)
		}
		if cluster.Parent >= 0 {
			rest.Clusters[cluster.Parent].Margin = max(rest.Clusters[cluster.Parent].Margin, room)
		}
	}
	r, err := draw(ctx, rest, o)
	if err != nil {
		return nil, false, err
	}
	all := &layout.Result{Drawing: s.Blank()}
	all.Include(r, some.Edges)
	all.Drawing.Paste(r.Drawing, some)
	for v, node := range s.Nodes {
		if node.Anchor {
			all.Drawing.Nodes[v] = node.Size.At(all.Drawing.Clusters[node.Cluster].Min)
		}
	}
	if len(own) == 0 {
		return all, true, nil
	}
	clear, err := reroute(ctx, s, all, own, o)
	return all, clear && all.Crossings <= r.Crossings, err
}

// AreComposed reports whether a scene's drawing has clusters that are not plain rows
// with a box round them, so that it cannot be taken apart by rows.
func AreComposed(s *scene.Scene) bool {
	islands, _ := findIslands(s)
	return len(islands) > 0 || slices.ContainsFunc(s.Edges, func(e scene.Edge) bool { return ownerOf(s, e) >= 0 })
}
