package placed

import (
	"math"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A reader fills a drawing of g with what a layout has left in the graph from, which
// may be g itself. It matches by name, and passes over what it cannot read.
type reader struct {
	g, from *dotio.Graph
	m       *measure.Result
	d       *scene.Drawing
	limit   float64
	// ours marks a drawing whose nodes may have been stretched.
	ours bool
}

func newReader(g *dotio.Graph, m *measure.Result, from *dotio.Graph, d *scene.Drawing, limit float64) *reader {
	return &reader{g: g, from: from, m: m, d: d, limit: limit, ours: measure.IsDrawn(from)}
}

// node returns the attributes that node n has in the drawn graph.
func (r *reader) node(n int) (a dotio.Attrs, found bool) {
	if n, found = r.from.FindNode(r.g.NodeName(n)); !found {
		return a, false
	}
	return r.from.NodeAttrs(n), true
}

// align returns the step from the pins to their places in the drawn graph, if it was
// drawn with them and at least half have not been changed since.
func (r *reader) align(pinned []int) (shift scene.Point, ok bool) {
	votes, most, met := map[scene.Point]int{}, 0, 0
	for _, n := range pinned {
		a, found := r.node(n)
		if !found || !measure.IsPinned(a) {
			continue
		}
		if p, ok := r.point(a, "pos"); ok {
			// A drawing is only ever shifted by whole points.
			step := p.Sub(r.d.Nodes[n].Centre())
			step = scene.Point{X: math.Round(step.X), Y: math.Round(step.Y)}
			if votes[step], met = votes[step]+1, met+1; votes[step] > most {
				shift, most = step, votes[step]
			}
		}
	}
	return shift, met > 1 && 2*most >= met
}

func (r *reader) isNear(p scene.Point) bool { return max(math.Abs(p.X), math.Abs(p.Y)) <= r.limit }

func (r *reader) point(a dotio.Attrs, name string) (scene.Point, bool) {
	p, ok := point(a.Get(name))
	return scene.Point{X: p.X, Y: -p.Y}, ok && r.isNear(p)
}

// size returns the size at which a node was drawn, or that which it needs now.
func (r *reader) size(n int) scene.Size {
	least := r.m.Nodes[n].Size
	a, found := r.node(n)
	if !r.ours || !found {
		return least
	}
	inches, ok := point(a.Get("width") + "," + a.Get("height"))
	written := scene.Point{X: pointsPerInch * inches.X, Y: pointsPerInch * inches.Y}
	if !ok || !r.isNear(written) || min(written.X, written.Y) <= 0 {
		return least
	}
	// Sizes are written rounded up, and should not grow each time.
	const rounding = 0.05
	size := r.m.Forms[r.m.FormOf[n]].Shape.Drawn(scene.Size{W: written.X, H: written.Y}).Max(least)
	if size.W-least.W+size.H-least.H < rounding {
		return least
	}
	return size
}

// read reads the drawing, and reports whether there is one.
func (r *reader) read(holds []scene.Hold) bool {
	nodes, edges := r.nodes(holds), r.edges()
	r.clusters()
	return r.ours || nodes || edges
}

func (r *reader) nodes(holds []scene.Hold) (found bool) {
	for n, node := range r.m.Nodes {
		a, known := r.node(n)
		if !known {
			continue
		}
		if p, ok := r.point(a, "pos"); ok && holds[n] == scene.Free {
			holds[n], r.d.Nodes[n], found = scene.Placed, r.size(n).Around(p), true
		}
		r.label(a, "xlp", scene.NodeXLabel, n, node.XLabel)
	}
	return found
}

func (r *reader) edges() (found bool) {
	names := func(g *dotio.Graph, e int) [2]string {
		tail, head := g.Ends(e)
		return [2]string{g.NodeName(tail), g.NodeName(head)}
	}
	unmatched := map[[2]string][]int{}
	for e := range r.from.NumEdges() {
		unmatched[names(r.from, e)] = append(unmatched[names(r.from, e)], e)
	}
	for e, edge := range r.m.Edges {
		twins := unmatched[names(r.g, e)]
		if len(twins) == 0 {
			continue
		}
		unmatched[names(r.g, e)] = twins[1:]
		a := r.from.EdgeAttrs(twins[0])
		route, ok := readSpline(a.Get("pos"))
		// Of Graphviz's own routes only a few would hold, and they would be in the way of the others.
		if found = found || ok; !ok || !r.ours {
			continue
		}
		r.route(int32(e), route)
		for kind, name := range [...]string{"lp", "xlp", "tail_lp", "head_lp"} {
			r.label(a, name, scene.LabelKind(kind), e, edge.Labels()[kind])
		}
	}
	return found
}

func (r *reader) clusters() {
	named := map[string]int{}
	for s := dotio.Root + 1; s < r.from.NumSubgraphs(); s++ {
		named[r.from.SubgraphName(s)] = s
	}
	for c, s := range r.m.Subgraphs {
		if r.from != r.g {
			s = named[r.g.SubgraphName(s)]
		}
		if s == dotio.Root {
			continue
		}
		// A cluster that has no bb of its own inherits that of what is round it.
		a := r.from.SubgraphAttrs(s)
		own, _ := a.Lookup("bb")
		outer, _ := r.from.SubgraphAttrs(r.from.Parent(s)).Lookup("bb")
		b, ok := box(own.Value)
		if near := r.isNear(b.Min) && r.isNear(b.Max); ok && near && own != outer {
			r.d.Clusters[c] = flipped(b)
			r.label(a, "lp", scene.ClusterLabel, c, r.m.Clusters[c].Label)
		}
	}
}

func (r *reader) label(a dotio.Attrs, name string, kind scene.LabelKind, owner int, size scene.Size) {
	if p, ok := r.point(a, name); ok && !size.IsZero() {
		r.d.Labels = append(r.d.Labels, scene.Label{Kind: kind, Owner: int32(owner), Box: size.Around(p)})
	}
}

// route reads a spline of straight pieces and rounded corners. Any other curve gives
// oblique lines, which no router keeps.
func (r *reader) route(e int32, s spline) {
	points := append(s.start, s.controls[0])
	for c := s.controls; len(c) > 3; c = c[3:] {
		switch from, to := c[0], c[3]; {
		case from.X == to.X || from.Y == to.Y:
			points = append(points, c[1], c[2])
		case c[1].X == from.X && c[2].Y == to.Y:
			points = append(points, scene.Point{X: from.X, Y: to.Y})
		case c[1].Y == from.Y && c[2].X == to.X:
			points = append(points, scene.Point{X: to.X, Y: from.Y})
		}
		points = append(points, c[3])
	}
	points = append(points, s.end...)
	for i := range points {
		if points[i].Y = -points[i].Y; !r.isNear(points[i]) {
			return
		}
	}
	r.d.SetRoute(e, points...)
}
