package geometry

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// withCommonPoints returns the scene with a port on a flank for each samehead or
// sametail whose edges do not all come from above, or all from below.
func withCommonPoints(s *scene.Scene, d *layers.Diagram) *scene.Scene {
	type group struct{ count, above, below, lean int }
	groups := map[[2]int32]group{}
	each := func(visit func(l *layers.Link, end int, key [2]int32)) {
		for i := range d.Links {
			for end, at := range d.Links[i].Ends {
				if e := s.Edges[d.Links[i].Edge]; e.Ends[end].Same != 0 && at.Column == e.Node(end) && e.Ends[end].Port == nil && !e.Invisible {
					visit(&d.Links[i], end, [2]int32{at.Column, e.Ends[end].Same})
				}
			}
		}
	}
	each(func(l *layers.Link, end int, key [2]int32) {
		g := groups[key]
		switch g.count++; {
		case l.Level:
		case l.Ends[end].Above:
			g.below++
		default:
			g.above++
		}
		g.lean += int(clamp(float64(d.Key[l.Ends[1-end].Column]-d.Key[key[0]]), -1, 1))
		groups[key] = g
	})
	changed := *s
	each(func(l *layers.Link, end int, key [2]int32) {
		g, flank := groups[key], right
		if g.count == max(1, g.above, g.below) {
			return
		}
		if g.lean < 0 {
			flank = left
		}
		if &changed.Edges[0] == &s.Edges[0] {
			changed.Edges = slices.Clone(s.Edges)
		}
		// It lies a hair from the compass point, and from the next group's.
		at, drift := scene.Point{X: outward[flank] * s.Nodes[key[0]].Size.W / 2, Y: float64(1+key[1]%4) / 4}, scene.Point{X: outward[flank] / 2}
		look := *changed.Edges[l.Edge].EdgeLook
		look.Ends[end].Port = &scene.Port{Box: scene.Span(at, at), Sides: flankSides[flank], Drift: scene.Span(drift, drift)}
		changed.Edges[l.Edge].EdgeLook = &look
	})
	return &changed
}
