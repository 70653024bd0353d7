package placed

import (
	"slices"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Earlier returns a copy of m, the scene of g, that knows where its nodes, edges
// and clusters are in another graph's drawing. They are matched by name. It returns
// nil if no node has a place there.
func Earlier(g *dotio.Graph, m *measure.Result, other *dotio.Graph) *scene.Scene {
	s := *m.Scene
	s.Nodes, s.Clusters = slices.Clone(s.Nodes), slices.Clone(s.Clusters)
	s.Earlier = &scene.Earlier{Courses: map[[2]int32][][]scene.Point{}}
	r := reading{other: other, from: scene.Frame{Toward: measure.Toward(other)}, to: scene.Frame{Toward: s.Toward}}
	was := r.matchNodes(g, &s)
	if len(s.Earlier.Places) == 0 {
		return nil
	}
	r.matchEdges(g, &s, was)
	r.matchClusters(g, m.Subgraphs, &s)
	return &s
}

// reading takes a drawing from its own direction to that of the scene.
type reading struct {
	other    *dotio.Graph
	from, to scene.Frame
}

func (r reading) point(p scene.Point) scene.Point {
	return r.to.Out(r.from.In(scene.Point{X: p.X, Y: -p.Y}))
}

// matchNodes returns the Was of each node of the other graph.
func (r reading) matchNodes(g *dotio.Graph, s *scene.Scene) []int32 {
	const pointsPerInch = 72
	was := make([]int32, r.other.NumNodes())
	for v := range g.NumNodes() {
		n, found := r.other.FindNode(g.NodeName(v))
		if !found {
			continue
		}
		a := r.other.NodeAttrs(n)
		centre, ok := point(a.Get("pos"))
		if !ok {
			continue
		}
		size, _ := point(a.Get("width") + "," + a.Get("height"))
		box := scene.Size{W: max(0, size.X) * pointsPerInch, H: max(0, size.Y) * pointsPerInch}.Around(centre)
		s.Earlier.Places = append(s.Earlier.Places, scene.Place{Box: scene.Span(r.point(box.Min), r.point(box.Max))})
		was[n] = int32(len(s.Earlier.Places))
		s.Nodes[v].Was = was[n]
	}
	return was
}

func (r reading) matchEdges(g *dotio.Graph, s *scene.Scene, was []int32) {
	key := func(tail, head int32) [2]int32 {
		if !g.Directed() && head < tail {
			return [2]int32{head, tail}
		}
		return [2]int32{tail, head}
	}
	// Where other edges have a route, one without is new.
	routed := false
	for e := range r.other.NumEdges() {
		routed = routed || r.other.EdgeAttrs(e).Get("pos") != ""
	}
	unmatched := map[[2]int32][]int{}
	for e := range r.other.NumEdges() {
		a := r.other.EdgeAttrs(e)
		if tail, head := r.other.Ends(e); !routed || a.Get("pos") != "" || measure.IsInvisible(a.Get("style")) {
			unmatched[key(was[tail], was[head])] = append(unmatched[key(was[tail], was[head])], e)
		}
	}
	each := func(ends [2]int32, mark func(*scene.Place)) {
		for _, end := range ends {
			if end > 0 {
				mark(&s.Earlier.Places[end-1])
			}
		}
	}
	for _, edge := range s.Edges {
		ends := [2]int32{s.Nodes[edge.Tail].Was, s.Nodes[edge.Head].Was}
		twins := unmatched[key(ends[0], ends[1])]
		if len(twins) == 0 || min(ends[0], ends[1]) == 0 {
			each(ends, func(p *scene.Place) { p.Gained = true })
			continue
		}
		unmatched[key(ends[0], ends[1])] = twins[1:]
		s.Earlier.Courses[ends] = append(s.Earlier.Courses[ends], r.course(twins[0]))
	}
	for ends, left := range unmatched {
		each(ends, func(p *scene.Place) { p.Lost = p.Lost || len(left) > 0 })
	}
}

func (r reading) course(e int) (course []scene.Point) {
	if route, ok := readSpline(r.other.EdgeAttrs(e).Get("pos")); ok {
		for _, p := range route.polyline() {
			course = append(course, r.point(p))
		}
	}
	return course
}

func (r reading) matchClusters(g *dotio.Graph, subgraphs []int, s *scene.Scene) {
	boxes := map[string]scene.Box{}
	for sub := dotio.Root + 1; sub < r.other.NumSubgraphs(); sub++ {
		if b, ok := box(r.other.SubgraphAttrs(sub).Get("bb")); ok {
			boxes[r.other.SubgraphName(sub)] = scene.Span(r.point(b.Min), r.point(b.Max))
		}
	}
	for c, sub := range subgraphs {
		s.Clusters[c].Was = boxes[g.SubgraphName(sub)]
	}
}
