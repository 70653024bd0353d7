package geometry

import (
	"cmp"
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
				e := s.Edges[d.Links[i].Edge]
				apart := e.Invisible || e.Ends[end].Port != nil || comesFromBorderBeside(s, d, e, end)
				if e.Ends[end].Same != 0 && at.Column == e.Node(end) && !apart {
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
	if len(groups) == 0 {
		return s
	}
	changed, taken, ports := *s, flankPorts(s), map[[2]int32]*scene.Port{}
	changed.Edges = slices.Clone(s.Edges)
	each(func(l *layers.Link, end int, key [2]int32) {
		g, v := groups[key], key[0]
		if g.count == max(1, g.above, g.below) {
			return
		}
		if ports[key] == nil {
			flank := left
			if cmp.Or(taken[v][left]-taken[v][right], g.lean) >= 0 {
				flank = right
			}
			// Points that find the middle taken lie to either side of it in turn.
			drift, k := scene.Point{X: outward[flank] / 2}, taken[v][flank]
			if taken[v][flank]++; k > 0 {
				drift.Y = outward[k%2] / float64(4+(k+1)/2)
			}
			at := scene.Point{X: drift.X * s.Nodes[v].Size.W, Y: drift.Y * s.Nodes[v].Size.H}
			ports[key] = &scene.Port{Box: scene.Span(at, at), Sides: flankSides[flank], Drift: scene.Span(drift, drift)}
		}
		look := *changed.Edges[l.Edge].EdgeLook
		look.Ends[end].Port = ports[key]
		changed.Edges[l.Edge].EdgeLook = &look
	})
	return &changed
}

// comesFromBorderBeside reports whether an edge's other end is at a cluster that lies beside
// this end's node. Two such edges that shared a point would share their whole line.
func comesFromBorderBeside(s *scene.Scene, d *layers.Diagram, e scene.Edge, end int) bool {
	c, row := e.Ends[1-end].Cluster, d.Row(e.Node(end))
	return c != none && d.Columns[layers.LeftBorder(s, c)].Covers(row, row)
}

// flankPorts holds 1 for each flank of a node through which some port may be reached.
func flankPorts(s *scene.Scene) [][2]int {
	taken := make([][2]int, len(s.Nodes))
	for _, e := range s.Edges {
		for k, end := range e.Ends {
			for flank, side := range flankSides {
				if end.Port != nil && end.Port.Sides&side != 0 {
					taken[e.Node(k)][flank] = 1
				}
			}
		}
	}
	return taken
}
