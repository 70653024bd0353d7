package drawcheck

import (
	"context"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// checkOblique is Check for a drawing whose lines run at any angle. They must join
// their nodes, and keep out of the middle of all others. It counts no crossings.
func checkOblique(ctx context.Context, s *scene.Scene, d *scene.Drawing) (Figures, error) {
	bare, rest := *s, *d
	bare.Edges, rest.Routes, rest.Oblique = nil, nil, false
	rest.Labels = slices.DeleteFunc(slices.Clone(d.Labels), func(l scene.Label) bool { return l.Kind < scene.NodeXLabel })
	figures, err := Check(ctx, &bare, &rest)
	for e := 0; e < len(s.Edges) && err == nil; e++ {
		if !s.Edges[e].Invisible {
			err = checkLine(s, d, int32(e))
		}
		if err == nil {
			err = ctx.Err()
		}
	}
	return figures, err
}

func checkLine(s *scene.Scene, d *scene.Drawing, e int32) error {
	edge, route := s.Edges[e], d.Route(e)
	if len(route) < 2 {
		return fault(Unplaced, "edge %d", e)
	}
	for end, tip := range [2]scene.Point{route[0], route[len(route)-1]} {
		if edge.Ends[end].Cluster < 0 && !d.Nodes[edge.Node(end)].Grow(reach).Contains(tip) {
			return fault(Detached, "edge %d ends at %v", e, tip)
		}
	}
	for i := 1; i < len(route); i++ {
		for n, box := range d.Nodes {
			// Every outline holds the middle half of its box, but for a star's or the like.
			middle := scene.Size{W: box.Size().W / 2, H: box.Size().H / 2}.Around(box.Centre())
			if foreign := int32(n) != edge.Tail && int32(n) != edge.Head; foreign && !s.Nodes[n].Invisible && middle.Meets(route[i-1], route[i]) {
				return fault(Through, "edge %d runs through node %d", e, n)
			}
		}
		for _, l := range d.Labels {
			if l.Kind != scene.ClusterLabel && l.Box.Grow(-graze).Meets(route[i-1], route[i]) {
				return fault(Through, "edge %d runs through a label at %v", e, l.Box)
			}
		}
	}
	return nil
}
