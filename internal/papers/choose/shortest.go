package choose

import (
	"slices"

	"github.com/dot2seg/dot2seg/rectilinear"
)

// gridWork is the nodes that all layouts of one search may hold together, at normal effort.
const gridWork = 6000

// Shortest returns the frame with the shortest grid layout, among f and others of
// its graph. All that shows an orientation takes it from here, so that the figures
// match. A rigid embedding only gets other outer faces. The search stops early if done closes.
func (c *Chooser) Shortest(done <-chan struct{}, f *Frame, rigid bool) (*Frame, error) {
	tries := c.Tries(f.Plane.Graph, gridWork)
	if c.Chosen() || f.Plane.N < 2 || tries == 1 {
		return f, nil
	}
	best, least := f, -1
	for other := range f.Variants(tries, rigid) {
		select {
		case <-done:
			return best, nil
		default:
		}
		o, err := c.OrientGrid(other, false)
		if err != nil {
			return nil, err
		}
		l, err := o.Visibility(false)
		if err != nil {
			return nil, err
		}
		if cost := c.gridCost(other, l); least < 0 || cost < least {
			best, least = other, cost
		}
	}
	return best, nil
}

// gridCost is the length of all segments, with a heavy charge for each arrow that points back.
func (c *Chooser) gridCost(f *Frame, l *rectilinear.Visibility) (cost int) {
	for _, b := range slices.Concat(l.Vertices, l.Edges) {
		cost += int(b.X1-b.X0) + int(b.Y1-b.Y0)
	}
	for _, e := range f.Plane.Edges {
		if l.Vertices[e.V].Y0 < l.Vertices[e.U].Y0 && c.Directed && !c.IgnoreFlow {
			cost += 4 * len(f.Plane.Edges)
		}
	}
	return cost
}

// Visibility lays out the graph with its dummies, leaves those out, and shortens
// each bar to its own edges.
func (o *Oriented) Visibility(verify bool) (*rectilinear.Visibility, error) {
	all, err := rectilinear.NewVisibility(o.Plane, rectilinear.VisibilityOptions{Orientation: o.Orientation})
	if err == nil && verify {
		err = all.Verify(o.Plane)
	}
	if err != nil {
		return nil, err
	}
	p := o.Frame.Plane
	l := &rectilinear.Visibility{Vertices: make([]rectilinear.Box, p.N), Edges: make([]rectilinear.Box, len(p.Edges)), Height: all.Height}
	for v, bar := range all.Vertices[:p.N] {
		l.Vertices[v] = rectilinear.Box{X0: bar.X1, Y0: bar.Y0, X1: bar.X0, Y1: bar.Y1}
	}
	for i, e := range o.Origin {
		l.Edges[e] = all.Edges[i]
		for _, v := range []int32{p.Edges[e].U, p.Edges[e].V} {
			bar := &l.Vertices[v]
			bar.X0, bar.X1 = min(bar.X0, all.Edges[i].X0), max(bar.X1, all.Edges[i].X0)
		}
	}
	for v, bar := range l.Vertices {
		l.Vertices[v].X0, l.Width = min(bar.X0, bar.X1), max(l.Width, bar.X1+1)
	}
	for e, edge := range p.Edges {
		if bar := l.Vertices[edge.U]; edge.U == edge.V {
			l.Edges[e] = rectilinear.Box{X0: bar.X0, Y0: bar.Y0, X1: bar.X0, Y1: bar.Y0}
		}
	}
	return l, nil
}
