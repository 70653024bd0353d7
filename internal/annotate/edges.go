package annotate

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

func (w *writer) edges() {
	w.tables = slices.ContainsFunc(w.m.Nodes, func(n scene.Node) bool { return !n.Table.IsZero() })
	opposed := w.opposed()
	w.g.SetEdgeColumn("pos", func(dst []byte, e int) ([]byte, bool) {
		var room [16]scene.Point
		route := w.d.Routes[e]
		points := w.d.Points[route.From:route.To]
		switch {
		case w.m.Page.NoEdges:
			return dst, true // Graphviz draws any edge that has a pos
		case route.Curved && len(points) >= 4:
			return w.curve(dst, &w.m.Edges[e], append(room[:0], points...)), true
		case opposed != nil && opposed[e]:
			edge, half := ownHalf(w.m.Edges[e], append(room[:0], points...))
			return w.polyline(dst, edge, half), true
		case len(points) > 0:
			return w.polyline(dst, &w.m.Edges[e], distinct(room[:0], points)), true
		}
		return w.dot(dst, w.contact(&w.m.Edges[e])), true
	})
}

// distinct appends the points that differ from the one before.
func distinct(dst, points []scene.Point) []scene.Point {
	dst = append(dst, points[0])
	for _, p := range points[1:] {
		if last := dst[len(dst)-1]; math.Abs(p.X-last.X)+math.Abs(p.Y-last.Y) > scene.Rounding {
			dst = append(dst, p)
		}
	}
	return dst
}

// contact returns a point of the tail that is near the head.
func (w *writer) contact(e *scene.Edge) scene.Point {
	tail, head := w.d.Nodes[e.Tail], w.d.Nodes[e.Head]
	return clamp(clamp(tail.Centre(), head), tail)
}

func clamp(p scene.Point, b scene.Box) scene.Point {
	return scene.Point{X: min(max(p.X, b.Min.X), b.Max.X), Y: min(max(p.Y, b.Min.Y), b.Max.Y)}
}

// dot writes a curve of no length. Without one Graphviz would route the edge.
func (w *writer) dot(dst []byte, p scene.Point) []byte {
	dst = w.point(dst, p)
	for range 3 {
		dst = w.point(append(dst, ' '), p)
	}
	return dst
}

// tips writes the points of the arrowheads, which come before the curve.
func (w *writer) tips(dst []byte, e *scene.Edge, points []scene.Point) []byte {
	if e.Ends[0].Arrow.H > 0 {
		dst = append(w.point(append(dst, 's', ','), points[0]), ' ')
	}
	if e.Ends[1].Arrow.H > 0 {
		dst = append(w.point(append(dst, 'e', ','), points[len(points)-1]), ' ')
	}
	return dst
}

// polyline writes straight segments as Bézier curves. It changes points.
func (w *writer) polyline(dst []byte, e *scene.Edge, points []scene.Point) []byte {
	if len(points) < 2 {
		return w.dot(dst, points[0])
	}
	if w.unfinished(e) {
		points = w.finish(points, e.Head, &e.Ends[1])
		slices.Reverse(points)
		points = w.finish(points, e.Tail, &e.Ends[0])
		slices.Reverse(points)
	}
	dst = w.tips(dst, e, points)

	// An arrowhead takes at most its own segment, so that it points the right way.
	last := len(points) - 1
	first, final := points[0].Distance(points[1]), points[last].Distance(points[last-1])
	tail, head := e.Ends[0].Arrow.H/first, e.Ends[1].Arrow.H/final
	if both := tail + head; last == 1 && both > 1 {
		tail, head = tail/both, head/both
	}
	points[0], points[last] = points[0].Lerp(points[1], min(tail, 1)), points[last].Lerp(points[last-1], min(head, 1))

	from := points[0]
	dst = w.point(dst, from)
	for i := 1; i < last; i++ {
		corner := points[i]
		radius := w.radius(e, points, i)
		if radius == 0 {
			dst, from = w.line(dst, from, corner), corner
			continue
		}
		in, out := toward(corner, points[i-1], radius), toward(corner, points[i+1], radius)
		if from.Distance(in) > 0.01 {
			dst = w.line(dst, from, in)
		}
		for _, p := range [3]scene.Point{in.Lerp(corner, arcPull), out.Lerp(corner, arcPull), out} {
			dst = w.point(append(dst, ' '), p)
		}
		from = out
	}
	return w.line(dst, from, points[last])
}

const (
	// cornerRadius is large enough to show which way a line joins another.
	cornerRadius = 10
	// arcPull is how far toward the corner a quarter circle's control points lie.
	arcPull = 0.55
)

// radius is that of the arc at corner i, or 0. It leaves each neighbouring
// corner half of their segment, and each end a little of its own.
func (w *writer) radius(e *scene.Edge, points []scene.Point, i int) float64 {
	radius := e.Radius
	if w.d.Rounded && !e.HasRadius {
		radius = cornerRadius
	}
	if radius == 0 {
		return 0
	}
	for _, k := range [2]int{i - 1, i + 1} {
		room := points[i].Distance(points[k]) - 1
		if k > 0 && k < len(points)-1 {
			room = (room + 1) / 2
		}
		radius = min(radius, math.Floor(room+scene.Rounding))
	}
	return max(radius, 0)
}

func toward(from, to scene.Point, distance float64) scene.Point {
	return from.Lerp(to, distance/from.Distance(to))
}

// line writes a straight piece. Control points apart from its ends let Graphviz
// offset and taper it.
func (w *writer) line(dst []byte, p, q scene.Point) []byte {
	step := scene.Point{X: third(q.X-p.X, q.Y-p.Y), Y: third(q.Y-p.Y, q.X-p.X)}
	dst = w.point(append(dst, ' '), p.Add(step))
	dst = w.point(append(dst, ' '), q.Sub(step))
	return w.point(append(dst, ' '), q)
}

// third returns about a third of length: a whole number, which is shorter to
// write, unless the line is oblique.
func third(length, across float64) float64 {
	if across == 0 && math.Abs(length) >= 3 {
		return math.Trunc(length / 3)
	}
	return length / 3
}

// unfinished reports whether finish may have work to do on the edge. It looks at
// nodes only if it must, since a large graph's are seldom in the cache.
func (w *writer) unfinished(e *scene.Edge) bool {
	tail, head := &e.Ends[0], &e.Ends[1]
	return w.tables || tail.Port != nil || head.Port != nil || tail.Cluster >= 0 || head.Cluster >= 0 || tail.Unclipped || head.Unclipped
}

// finish moves the last point back to the end's cluster, or on to its table.
func (w *writer) finish(points []scene.Point, node int32, end *scene.End) []scene.Point {
	if end.Cluster >= 0 && len(w.d.Clusters) > 0 {
		return w.d.Clusters[end.Cluster].Cut(points)
	}
	n, box := &w.m.Nodes[node], w.d.Nodes[node]
	tip, before := &points[len(points)-1], points[len(points)-2]
	if end.Unclipped {
		middle := box.Centre()
		if end.Port != nil {
			middle = end.Port.In(box, n.Size).Centre()
		}
		if math.Abs(tip.X-before.X) < math.Abs(tip.Y-before.Y) {
			tip.Y = middle.Y
		} else {
			tip.X = middle.X
		}
		return points
	}
	if end.Port != nil && end.Port.Field != (scene.Box{}) {
		if field := (scene.Port{Box: end.Port.Field, Drift: end.Port.FieldDrift}); lengthen(tip, before, field.In(box, n.Size)) {
			return points
		}
	}
	if !n.Table.IsZero() {
		table := n.Table.Around(box.Centre())
		// A line that would pass the table by stops level with it.
		if tip.X == before.X {
			table.Min.X, table.Max.X = box.Min.X, box.Max.X
		} else {
			table.Min.Y, table.Max.Y = box.Min.Y, box.Max.Y
		}
		lengthen(tip, before, table)
	}
	return points
}

// lengthen moves the tip straight on to the box, and reports whether it is in line.
func lengthen(tip *scene.Point, before scene.Point, box scene.Box) bool {
	t, hit := box.Entry(before, *tip)
	if hit && t > 1 {
		*tip = before.Lerp(*tip, t)
	}
	return hit
}
