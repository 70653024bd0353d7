package annotate

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

func (w *writer) edges() {
	w.tables = slices.ContainsFunc(w.m.Nodes, func(n scene.Node) bool { return !n.Table.IsZero() })
	w.g.SetEdgeColumn("pos", func(dst []byte, e int) ([]byte, bool) {
		var room [16]scene.Point
		route := w.d.Routes[e]
		points := w.d.Points[route.From:route.To]
		switch {
		case route.Curved && len(points) >= 4:
			return w.curve(dst, &w.m.Edges[e], append(room[:0], points...)), true
		case len(points) > 0:
			return w.polyline(dst, &w.m.Edges[e], distinct(room[:0], points)), true
		}
		return w.dot(dst, w.contact(&w.m.Edges[e])), true
	})
}

// distinct appends the points that differ from the one before.
func distinct(dst, points []scene.Point) []scene.Point {
	const same = 0.02
	dst = append(dst, points[0])
	for _, p := range points[1:] {
		if last := dst[len(dst)-1]; math.Abs(p.X-last.X)+math.Abs(p.Y-last.Y) > same {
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

	dst = w.point(dst, points[0])
	for i, q := range points[1:] {
		// Control points apart from the ends let Graphviz offset and taper the line.
		p := points[i]
		step := scene.Point{X: third(q.X-p.X, q.Y-p.Y), Y: third(q.Y-p.Y, q.X-p.X)}
		dst = w.point(append(dst, ' '), p.Add(step))
		dst = w.point(append(dst, ' '), q.Sub(step))
		dst = w.point(append(dst, ' '), q)
	}
	return dst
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
	return w.tables || tail.Port != nil || head.Port != nil || tail.Cluster >= 0 || head.Cluster >= 0
}

// finish moves the last point back to the end's cluster, or on to its table.
func (w *writer) finish(points []scene.Point, node int32, end *scene.End) []scene.Point {
	if end.Cluster >= 0 && len(w.d.Clusters) > 0 {
		return cutAt(points, w.d.Clusters[end.Cluster])
	}
	n, box := &w.m.Nodes[node], w.d.Nodes[node]
	tip, before := &points[len(points)-1], points[len(points)-2]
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

// entry returns the least t at which p + t(q-p) is in the box, if there is one
// for some t >= 0.
func entry(p, q scene.Point, box scene.Box) (float64, bool) {
	low, high := 0.0, math.Inf(1)
	for _, axis := range [2][4]float64{{p.X, q.X - p.X, box.Min.X, box.Max.X}, {p.Y, q.Y - p.Y, box.Min.Y, box.Max.Y}} {
		at, step, from, to := axis[0], axis[1], axis[2], axis[3]
		if step != 0 {
			s, t := (from-at)/step, (to-at)/step
			low, high = max(low, min(s, t)), min(high, max(s, t))
		} else if at < from || at > to {
			return 0, false
		}
	}
	return low, low <= high
}

// lengthen moves the tip straight on to the box, and reports whether it is in line.
func lengthen(tip *scene.Point, before scene.Point, box scene.Box) bool {
	t, hit := entry(before, *tip, box)
	if hit && t > 1 {
		*tip = before.Lerp(*tip, t)
	}
	return hit
}

// cutAt ends a polyline where it first enters the box.
func cutAt(points []scene.Point, box scene.Box) []scene.Point {
	for i, q := range points[1:] {
		if t, hit := entry(points[i], q, box); hit && t <= 1 {
			if t == 0 {
				break // it starts in the box
			}
			points[i+1] = points[i].Lerp(q, t)
			return points[:i+2]
		}
	}
	return points
}
