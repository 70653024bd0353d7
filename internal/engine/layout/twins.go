package layout

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// twins is a scene in which edges that concentrate makes one line are one edge.
type twins struct {
	*scene.Scene
	whole *scene.Scene
	// kept holds the whole scene's index of each edge, and as the edge that
	// stands for each of the whole scene's.
	kept, as []int32
}

// mergeTwins keeps one of the edges that look alike and join the same two nodes,
// in either direction, with room for the arrowheads of all.
func mergeTwins(s *scene.Scene) *twins {
	t := &twins{Scene: new(*s), whole: s, as: make([]int32, len(s.Edges))}
	t.Edges = nil
	type key struct{ low, high, pen int32 }
	first := map[key]int32{}
	for i, e := range s.Edges {
		plain := e.Tail != e.Head && !e.Invisible && !e.Labelled() && !e.Translucent &&
			!slices.ContainsFunc(e.Ends[:], func(end scene.End) bool { return end.Port != nil || end.Cluster >= 0 || end.Same != 0 })
		k := key{min(e.Tail, e.Head), max(e.Tail, e.Head), e.Pen}
		at, known := first[k]
		if !plain || !known {
			at = int32(len(t.Edges))
			t.Edges, t.kept = append(t.Edges, e), append(t.kept, int32(i))
		}
		if plain {
			first[k] = at
		}
		t.as[i] = at
		if own := &t.Edges[at]; own.Tail != e.Tail && own.Pen == e.Pen && (s.Directed || e.Dashed) {
			// A line with two heads looks like none with one.
			look := *own.EdgeLook
			// Dashes that begin at both its ends fall on no others, so it is shared as little as a translucent one.
			look.Pen, look.Translucent = -1-e.Pen, e.Dashed
			for end := range look.Ends {
				look.Ends[end].Arrow = look.Ends[end].Arrow.Max(e.Ends[1-end].Arrow)
			}
			own.EdgeLook = &look
		}
	}
	return t
}

// restore gives every edge of the whole scene its route.
func (t *twins) restore(d *scene.Drawing) {
	merged := *d
	d.Routes, d.Points = make([]scene.Route, len(t.as)), nil
	for e, as := range t.as {
		d.SetRoute(int32(e), merged.Route(as)...)
		if t.whole.Edges[e].Tail != t.Edges[as].Tail {
			slices.Reverse(d.Route(int32(e)))
		}
	}
	for i, l := range d.Labels {
		if l.Kind < scene.NodeXLabel {
			d.Labels[i].Owner = t.kept[l.Owner]
		}
	}
}
