package placed

import (
	"math"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/drawing"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Drawing returns the picture that d, a drawing of m, has become in the
// attributes of g. It reads them back, since a route is finished only as it is
// written: cut at a cluster, lengthened to a port, and shortened for its arrows.
// Clusters holds the names that the subgraphs of m had before they were written.
func Drawing(g *dotio.Graph, m *measure.Result, d *scene.Drawing, clusters []string) *drawing.Graph {
	all := &drawing.Graph{
		Label: place(g.Attrs(), "lp"),
		Nodes: make([]drawing.Node, len(d.Nodes)), Edges: make([]drawing.Edge, len(d.Routes)), Clusters: make([]drawing.Cluster, len(d.Clusters)),
	}
	all.Width, all.Height = Page(g)
	for n := range all.Nodes {
		// Some shapes are drawn larger than their width and height say.
		a := g.NodeAttrs(n)
		centre, _ := point(a.Get("pos"))
		all.Nodes[n] = drawing.Node{Name: g.NodeName(n), Box: rounded(d.Nodes[n].Size().Around(centre)), XLabel: place(a, "xlp"), Invisible: m.Nodes[n].Invisible}
		if d.Outlines != nil {
			all.Rooms = append(all.Rooms, outline(a))
		}
	}
	for e := range all.Edges {
		all.Edges[e] = edge(g, e)
		all.Edges[e].Invisible = m.Edges[e].Invisible || m.Page.NoEdges
	}
	for c := range all.Clusters {
		a := g.SubgraphAttrs(m.Subgraphs[c])
		bb, _ := box(a.Get("bb"))
		all.Clusters[c] = drawing.Cluster{Name: clusters[c], Box: rounded(bb), Label: place(a, "lp"), Invisible: m.Clusters[c].Invisible}
	}
	return all
}

func edge(g *dotio.Graph, e int) drawing.Edge {
	tail, head := g.Ends(e)
	a := g.EdgeAttrs(e)
	route, _ := readSpline(a.Get("pos"))
	typed := drawing.Edge{
		Tail: g.NodeName(tail), Head: g.NodeName(head),
		Curve: make([]drawing.Point, len(route.controls)), TailTip: tip(route.start), HeadTip: tip(route.end),
		Label: place(a, "lp"), XLabel: place(a, "xlp"), TailLabel: place(a, "tail_lp"), HeadLabel: place(a, "head_lp"),
	}
	for i, p := range route.controls {
		typed.Curve[i] = drawing.Point(p)
	}
	return typed
}

func outline(a dotio.Attrs) (corners []drawing.Point) {
	for text := range strings.FieldsSeq(a.Get(measure.Outline)) {
		p, _ := point(text)
		corners = append(corners, drawing.Point(p))
	}
	return corners
}

func tip(points []scene.Point) *drawing.Point {
	if points == nil {
		return nil
	}
	return (*drawing.Point)(&points[0])
}

// place returns the point in an attribute, or nil.
func place(a dotio.Attrs, name string) *drawing.Point {
	if text := a.Get(name); text != "" {
		p, _ := point(text)
		return (*drawing.Point)(&p)
	}
	return nil
}

func rounded(b scene.Box) drawing.Box {
	// Adding zero turns -0 into 0.
	round := func(p scene.Point) drawing.Point {
		return drawing.Point{X: math.Round(100*p.X)/100 + 0, Y: math.Round(100*p.Y)/100 + 0}
	}
	return drawing.Box{Min: round(b.Min), Max: round(b.Max)}
}
