package styles

import (
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/named"
	"github.com/dot2seg/dot2seg/internal/papers/straight"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Straight draws each part with straight lines, within a budget for all, and
// packs them. With flow, each is turned so that its arrows follow rankdir.
func (c *Canvas) Straight(ctx context.Context, parts []straight.Part, work int, flow bool) (*Picture, error) {
	drawings, sizes := make([]*scene.Drawing, len(parts)), make([]scene.Size, len(parts))
	figures := make([]*figure, len(parts))
	for i, part := range parts {
		f := c.newFigure(part)
		r := straight.Request{Part: part, Room: f.room()}
		r.Work = int(float64(work) * float64(len(f.Edges)) / float64(len(c.Edges)+1))
		if flow && c.Directed {
			r.Flow = f.flow(scene.Frame{Toward: c.Toward}.OutXY(0, 1))
		}
		at, err := straight.Draw(ctx, r)
		if err != nil {
			return nil, err
		}
		if drawings[i], err = f.fitted(ctx, at); err != nil {
			return nil, err
		}
		figures[i], sizes[i] = f, drawings[i].Bounds().Size()
	}
	d := c.newDrawing()
	for i, corner := range scene.Pack(sizes, max(c.Packing.Gap, 2*c.NodeSep, 8), c.Aspect) {
		drawings[i].Translate(corner.Sub(drawings[i].Bounds().Min))
		figures[i].copyTo(d, drawings[i])
	}
	return &Picture{Drawing: d}, nil
}

// A figure is one part, on a canvas that holds nothing else.
type figure struct {
	*Canvas
	part straight.Part
	// origin holds the whole scene's edge for each of the figure's. Those of the lines come first, in order.
	origin []int32
	// loops holds the loops at each node.
	loops [][]int32
}

func (c *Canvas) newFigure(part straight.Part) *figure {
	own := *c.Scene
	own.Nodes, own.Edges = nil, nil
	f := &figure{Canvas: &Canvas{Scene: &own, Thin: c.Thin}, part: part, loops: make([][]int32, len(part.Nodes))}
	for _, v := range part.Nodes {
		own.Nodes = append(own.Nodes, c.Nodes[v])
	}
	local := func(v int32) int32 {
		i, _ := slices.BinarySearch(part.Nodes, v)
		return int32(i)
	}
	for _, line := range part.Lines {
		for _, h := range line.Halves {
			f.origin = append(f.origin, h>>1)
		}
	}
	f.origin = append(f.origin, part.Loops...)
	for i, e := range f.origin {
		edge := scene.Edge{Tail: local(c.Edges[e].Tail), Head: local(c.Edges[e].Head), EdgeLook: c.Edges[e].EdgeLook}
		if own.Edges = append(own.Edges, edge); edge.Tail == edge.Head {
			f.loops[edge.Tail] = append(f.loops[edge.Tail], int32(i))
		}
	}
	return f
}

func (f *figure) copyTo(whole, d *scene.Drawing) {
	for i, v := range f.part.Nodes {
		whole.Nodes[v] = d.Nodes[i]
	}
	for i, e := range f.origin {
		whole.SetRoute(e, d.Route(int32(i))...)
		whole.Routes[e].Curved = d.Routes[i].Curved
	}
	for _, l := range d.Labels {
		if l.Kind == scene.NodeXLabel {
			l.Owner = f.part.Nodes[l.Owner]
		} else {
			l.Owner = f.origin[l.Owner]
		}
		whole.Labels = append(whole.Labels, l)
	}
}

// flow returns for each edge of the part the way in which it should run.
func (f *figure) flow(toward scene.Point) (ways []scene.Point) {
	for _, line := range f.part.Lines {
		var way scene.Point
		for _, h := range line.Halves {
			way = way.Add(scaled(toward, float64(1-2*(h&1))/float64(len(line.Halves))))
		}
		ways = append(ways, slices.Repeat([]scene.Point{way}, len(line.Through)-1)...)
	}
	return ways
}

// room makes the wishes of the nodes, labels, arrowheads, loops and parallel edges.
func (f *figure) room() (room straight.Room) {
	const visible, shortest = 32, 44
	gap := max(0.8*f.NodeSep, 6)
	radius := make([]float64, f.part.N)
	room.Clear = slices.Repeat([]scene.Size{{W: gap, H: gap}}, f.part.N)
	for v, node := range f.Nodes {
		// An ellipse has to be larger than a box to hold most of it.
		share, around := 0.5, gap+(node.XLabel.W+node.XLabel.H)/4
		if node.Outline == nil {
			share = 0.6
		}
		if f.loops[v] != nil {
			around += 1.5 * loopRadius
		}
		room.Clear[v] = scene.Size{W: share*node.Size.W + around, H: share*node.Size.H + around}
		radius[v] = max(room.Clear[v].W, room.Clear[v].H) - gap
	}
	e := int32(0)
	for _, line := range f.part.Lines {
		open, count := max(visible, 2*gap), int32(len(line.Halves))
		for k := e; k < e+count; k++ {
			heads, _ := arrows(&f.Edges[k])
			labels := stack(nil).add(f.Canvas, k, true).size()
			open = max(open, heads+max(visible-6, labels.W, labels.H))
		}
		width := f.lane(e, count) * float64(count-1) / 2
		for k, v := range line.Through[1:] {
			room.Length = append(room.Length, max(shortest, radius[line.Through[k]]+radius[v]+max(open, 3*width)))
			room.Width = append(room.Width, width)
		}
		e += count
	}
	level(room.Length)
	return room
}

// level gives all edges one length, except the few that need much more.
func level(lengths []float64) {
	const most, muchMore = 0.8, 1.3
	if len(lengths) == 0 {
		return
	}
	sorted := slices.Sorted(slices.Values(lengths))
	usual, _ := slices.BinarySearch(sorted, muchMore*sorted[int(most*float64(len(sorted)))])
	for e, length := range lengths {
		lengths[e] = max(length, sorted[usual-1])
	}
}

// fitted draws the figure at the least scale at which nothing touches, or a larger
// one if the labels need it. Nodes, arcs and loops keep their sizes, so there is one.
func (f *figure) fitted(ctx context.Context, at []scene.Point) (*scene.Drawing, error) {
	const margin, precision = 3, 1.04
	// Graphviz counts points in 32 bits.
	const widestPage = 1e9
	size := f.draw(at, 1).Bounds().Size()
	largest := widestPage / max(size.W, size.H, 1)
	fits := func(scale float64) bool {
		d := f.draw(at, scale)
		return f.arrowsFit(d) && f.check(d, promise{}, margin) == nil
	}
	low, high := 1.0, 1.0
	for step := 1.1; high < largest && ctx.Err() == nil && !fits(high); step *= step {
		low, high = high, high*min(step, 4)
	}
	if high >= largest {
		return nil, &named.RefusalError{Msg: "straight lines that keep clear of the nodes would need a page too large for Graphviz; --style visibility can draw it"}
	}
	for high > precision*low && ctx.Err() == nil {
		if middle := math.Sqrt(low * high); fits(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return f.roomy(func(room float64) (*scene.Drawing, int) {
		scale := high * (1 + room/80)
		if room > 0 && !fits(scale) {
			return nil, math.MaxInt
		}
		d := f.draw(at, scale)
		return d, f.placeLabels(d, func(v int32) scene.Point { return heading(widest(f.gaps(at, v)).middle()) })
	}), nil
}

// arrowsFit reports whether some line shows of every edge, beside its arrowheads.
func (f *figure) arrowsFit(d *scene.Drawing) bool {
	const shaft = 6
	for e := range f.Edges {
		edge, route := &f.Edges[e], d.Route(int32(e))
		if heads, _ := arrows(edge); edge.Tail != edge.Head && route[0].Distance(route[len(route)-1]) < heads+shaft {
			return false
		}
	}
	return true
}

func (f *figure) draw(at []scene.Point, scale float64) *scene.Drawing {
	d := f.newDrawing()
	for v, node := range f.Nodes {
		d.Nodes[v] = node.Size.Around(scaled(at[v], scale))
	}
	e := int32(0)
	for _, line := range f.part.Lines {
		var through []scene.Point
		for _, v := range line.Through {
			through = append(through, scaled(at[v], scale))
		}
		f.drawLine(d, line, e, through)
		e += int32(len(line.Halves))
	}
	for v, loops := range f.loops {
		if loops == nil {
			continue
		}
		for i, room := range petals(f.gaps(at, int32(v)), len(loops)) {
			f.drawLoop(d, loops[i], room)
		}
	}
	return d
}
