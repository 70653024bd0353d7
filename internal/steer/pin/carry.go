package pin

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// drawing returns the arranged nodes and clusters, with the routes and labels that could
// move along with them. The router tells which of those still hold.
func (a *arrangement) drawing() *scene.Drawing {
	s, from := a.s, a.from
	d := &scene.Drawing{Routes: make([]scene.Route, len(s.Edges)), Rounded: true}
	for v := range s.Nodes {
		d.Nodes = append(d.Nodes, a.units[v].box)
	}
	for c := range s.Clusters {
		d.Clusters = append(d.Clusters, a.units[len(s.Nodes)+c].box)
	}
	for v, node := range s.Nodes {
		if node.Anchor {
			d.Nodes[v] = node.Size.At(d.Clusters[node.Cluster].Min)
		}
	}
	step := func(v int32) scene.Point { return a.step(v, d.Nodes[v]) }
	withLoops := slices.Clone(d.Nodes)
	for e, edge := range s.Edges {
		if by := step(edge.Tail); by == step(edge.Head) && !from.Routes[e].Curved {
			d.SetRoute(int32(e), mapped(from.Route(int32(e)), by.Add)...)
		}
		if edge.Tail == edge.Head {
			for _, p := range d.Route(int32(e)) {
				withLoops[edge.Tail] = withLoops[edge.Tail].Union(scene.Span(p, p))
			}
		}
	}
	for _, l := range from.Labels {
		var kept bool
		switch l.Kind {
		case scene.ClusterLabel:
			was, is := from.Clusters[l.Owner], d.Clusters[l.Owner]
			l.Box = l.Box.Add(is.Min.Sub(was.Min))
			kept = is.Max.Sub(is.Min).Distance(was.Max.Sub(was.Min)) < rounding && holds(is, l.Box)
		case scene.NodeXLabel:
			// In an edited file, only its distance shows that a label's node has moved.
			const beside = 16
			l.Box = l.Box.Add(step(l.Owner))
			kept = l.Box.Grow(beside).Overlaps(withLoops[l.Owner])
		default:
			l.Box = l.Box.Add(step(s.Edges[l.Owner].Tail))
			kept = len(d.Route(l.Owner)) > 0
		}
		if kept {
			d.Labels = append(d.Labels, l)
		}
	}
	return d
}
