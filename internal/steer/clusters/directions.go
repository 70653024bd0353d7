// Package clusters gives clusters what the engine's rows cannot: a direction of
// their own, and edges that end on their border from within.
package clusters

import (
	"context"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/route"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// WithDirections returns draw, made to follow each cluster's own direction. Such a
// cluster is drawn apart, takes its place as one node, and the edges across its
// border are routed last.
func WithDirections(draw layout.Func) layout.Func {
	var nested layout.Func
	nested = func(ctx context.Context, s *scene.Scene, o layout.Options) (*layout.Result, error) {
		islands, islandOf := findIslands(s)
		if len(islands) == 0 {
			return draw(ctx, s, o)
		}
		all := &layout.Result{Drawing: s.Blank()}
		for _, i := range islands {
			inner := s.Excerpt(i.Selection, s.Ranks)
			inner.Toward, inner.Aspect, inner.Label, inner.Balance = s.Clusters[i.cluster].Toward, 0, scene.Size{}, 0
			r, err := nested(ctx, inner, o)
			if err != nil {
				return nil, err
			}
			i.drawing = r.Drawing
			all.Include(r, i.Edges)
		}
		outer, some, across := collapse(s, islands, islandOf)
		r, err := draw(ctx, outer, o)
		if err != nil {
			return nil, err
		}
		all.Include(r, some.Edges)
		d := all.Drawing
		d.Paste(r.Drawing, some)
		d.Labels = slices.DeleteFunc(d.Labels, func(l scene.Label) bool {
			_, crosses := slices.BinarySearch(across, l.Owner)
			return crosses && l.Kind < scene.NodeXLabel
		})
		for _, i := range islands {
			i.drawing.Translate(d.Nodes[i.Nodes[0]].Centre().Sub(i.drawing.Bounds().Centre()))
			d.Paste(i.drawing, i.Selection)
		}
		_, err = reroute(ctx, s, all, across, o)
		return all, err
	}
	return nested
}

// An island is an outermost cluster that has another direction than the scene.
type island struct {
	cluster int32
	scene.Selection
	drawing *scene.Drawing
}

// findIslands also returns the island of each cluster, or nil, with an entry for none first.
func findIslands(s *scene.Scene) (islands, islandOf []*island) {
	islandOf = make([]*island, len(s.Clusters)+1)
	for c, cluster := range s.Clusters {
		i := islandOf[cluster.Parent+1]
		if i == nil && cluster.Toward != 0 && cluster.Toward != s.Toward {
			i = &island{cluster: int32(c)}
			islands = append(islands, i)
		}
		if islandOf[c+1] = i; i != nil {
			i.Clusters = append(i.Clusters, int32(c))
		}
	}
	for v := 0; v < len(s.Nodes) && len(islands) > 0; v++ {
		if i := islandOf[s.Nodes[v].Cluster+1]; i != nil {
			i.Nodes = append(i.Nodes, int32(v))
		}
	}
	for e := 0; e < len(s.Edges) && len(islands) > 0; e++ {
		if i := islandOf[s.Home(s.Edges[e])+1]; i != nil {
			i.Edges = append(i.Edges, int32(e))
		}
	}
	return islands, islandOf
}

// collapse returns the scene in which the first node of each island stands for all
// of it, what that is of the whole, and the edges that cross an island's border.
func collapse(s *scene.Scene, islands, islandOf []*island) (outer *scene.Scene, some scene.Selection, across []int32) {
	t := *s
	t.Nodes, t.Edges, t.Ranks = slices.Clone(s.Nodes), slices.Clone(s.Edges), nil
	at := func(v int32) *island { return islandOf[s.Nodes[v].Cluster+1] }
	standIn := func(v int32) int32 {
		if at(v) != nil {
			return at(v).Nodes[0]
		}
		return v
	}
	if s.Earlier != nil {
		t.Earlier = &scene.Earlier{Places: slices.Clone(s.Earlier.Places), Courses: s.Earlier.Courses}
	}
	block := &scene.NodeLook{Rigid: true, Fixed: true}
	for _, i := range islands {
		node := scene.Node{Size: i.drawing.Bounds().Size(), Cluster: s.Clusters[i.cluster].Parent, NodeLook: block}
		if was := s.Clusters[i.cluster].Was; was != (scene.Box{}) {
			t.Earlier.Places = append(t.Earlier.Places, scene.Place{Box: was})
			node.Was = int32(len(t.Earlier.Places))
		}
		t.Nodes[i.Nodes[0]] = node
	}
	for index, e := range s.Edges {
		if at(e.Tail) == at(e.Head) {
			continue
		}
		across, t.Edges[index] = append(across, int32(index)), scene.Edge{Tail: standIn(e.Tail), Head: standIn(e.Head), EdgeLook: new(*e.EdgeLook)}
		for k := range e.Ends {
			if end, i := &t.Edges[index].Ends[k], at(e.Node(k)); i != nil {
				end.Port, end.Same, end.Unclipped = nil, 0, false
				// A plain node goes in line with the member that it leads to. Two islands would make stairs.
				if end.Cluster < 0 && at(e.Node(1-k)) == nil {
					end.Port = i.portAt(e.Node(k), s.Toward)
				}
			}
		}
	}
	for _, set := range s.Ranks {
		if slices.ContainsFunc(set.Nodes, func(v int32) bool { return at(v) == nil || at(v) != at(set.Nodes[0]) }) {
			set.Nodes = slices.Clone(set.Nodes)
			for k, v := range set.Nodes {
				set.Nodes[k] = standIn(v)
			}
			t.Ranks = append(t.Ranks, set)
		}
	}
	some = t.Select(func(v int32) bool { return standIn(v) == v }, func(c int32) bool { return islandOf[c+1] == nil })
	some.Edges = slices.DeleteFunc(some.Edges, func(e int32) bool { return islandOf[s.Home(s.Edges[e])+1] != nil })
	return t.Excerpt(some, t.Ranks), some, across
}

// portAt returns the strip of an island, along the flow round it, in which a member lies.
func (i *island) portAt(v int32, toward scene.Side) *scene.Port {
	at, _ := slices.BinarySearch(i.Nodes, v)
	whole := i.drawing.Bounds()
	shift := scene.Point{}.Sub(whole.Centre())
	port := &scene.Port{Box: i.drawing.Nodes[at].Add(shift), Sides: scene.Top | scene.Bottom}
	if whole = whole.Add(shift); (scene.Frame{Toward: toward}).Sideways() {
		port.Box.Min.X, port.Box.Max.X, port.Sides = whole.Min.X, whole.Max.X, scene.Left|scene.Right
	} else {
		port.Box.Min.Y, port.Box.Max.Y = whole.Min.Y, whole.Max.Y
	}
	return port
}

// reroute gives some edges new routes, and reports whether all found a clear way.
func reroute(ctx context.Context, s *scene.Scene, r *layout.Result, edges []int32, o layout.Options) (clear bool, err error) {
	routed, err := route.Edges(ctx, s, r.Drawing, edges, route.Options{Unshared: o.Merge == layout.MergeNever})
	if err != nil {
		return false, err
	}
	r.Recount(score.Crossings(r.Drawing))
	return len(routed.Forced) == 0, nil
}
