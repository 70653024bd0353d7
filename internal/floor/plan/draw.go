package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/floor/rooms"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A draughtsman turns placed walls into a drawing, whose y grows to the south.
type draughtsman struct {
	*fittings
	*judge
	*scene.Drawing
	// doorways holds where each side is open, in the coordinate along it.
	doorways map[rooms.Side][][2]float64
}

func (d draughtsman) draw() {
	for v := range d.Rooms() {
		for _, c := range d.Corners(nil, v) {
			d.Outlines[v] = append(d.Outlines[v], onPage(float64(c[0]), float64(c[1])))
		}
		d.furnish(v)
	}
	for _, c := range d.Contacts {
		if c.Kind == rooms.Door {
			d.hangDoors(d.fromTail(c))
		}
	}
	d.paint()
}

func onPage(x, y float64) scene.Point { return scene.Point{X: x, Y: -y} }

// outward returns the step out of a room through a side that faces a direction.
func outward(facing regular.Side) scene.Point {
	return [...]scene.Point{{Y: -1}, {X: 1}, {Y: 1}, {X: -1}}[facing]
}

func along(p, direction scene.Point, length float64) scene.Point {
	return scene.Point{X: p.X + length*direction.X, Y: p.Y + length*direction.Y}
}

// within returns the largest rectangle of a room, with each side moved in by its inset.
func (d draughtsman) within(v int32, inset func(rooms.Side) float64) scene.Box {
	bounds := [4]float64{math.Inf(1), math.Inf(1), math.Inf(1), math.Inf(1)}
	for _, slot := range d.judge.Outline(v) {
		side := rooms.Main(v, 0) + slot
		if facing := d.Facing(side); d.judge.needs.Rooms[v].Bounds(side) {
			at := float64(d.At(side))
			if facing >= regular.South {
				at = -at
			}
			bounds[facing] = min(bounds[facing], at-inset(side))
		}
	}
	return scene.Span(onPage(-bounds[regular.West], bounds[regular.North]), onPage(bounds[regular.East], -bounds[regular.South]))
}

// furnish puts a node in the middle of its room, or as near as the doors allow, with its loops.
func (d draughtsman) furnish(v int32) {
	floor := d.within(v, func(rooms.Side) float64 { return max(1, d.Looks[v].Pen.Width/2) })
	free, content := d.within(v, func(side rooms.Side) float64 { return float64(d.Band(side)) }), d.content(v)
	centre := scene.Point{
		X: min(max(floor.Centre().X, free.Min.X+content.W/2), free.Max.X-content.W/2),
		Y: min(max(floor.Centre().Y, free.Min.Y+content.H/2), free.Max.Y-content.H/2),
	}
	d.Nodes[v] = scene.Size{
		W: 2 * min(centre.X-floor.Min.X, floor.Max.X-centre.X), H: 2 * min(centre.Y-floor.Min.Y, floor.Max.Y-centre.Y),
	}.Around(centre)
	if node := d.Scene.Nodes[v]; node.Record { // its fields would run through the doors
		d.Nodes[v] = node.Size.Around(centre)
	}
	box := content.Around(centre)
	if size := d.Scene.Nodes[v].XLabel; !size.IsZero() {
		d.Labels = append(d.Labels, scene.Label{Kind: scene.NodeXLabel, Owner: v, Box: size.At(scene.Point{X: centre.X - size.W/2, Y: box.Min.Y})})
	}
	row := d.loopRow(v)
	at := scene.Point{X: centre.X - row.W/2, Y: box.Max.Y - row.H/2}
	for _, e := range d.loops.Of(v) {
		edge := d.Edges[e]
		radius, labels := ringRadius(edge), loopLabels(edge)
		d.ring(e, scene.Point{X: at.X + pad + radius, Y: at.Y}, radius)
		at.X += loopSize(edge).W
		d.setLabels(e, labels, scene.Point{X: at.X - stack(labels).W/2, Y: at.Y})
	}
}

// arcPull is how far along their tangents the control points of a quarter circle lie.
const arcPull = 0.5523

// arc returns the Bézier points after the first of a quarter circle between two directions.
func arc(centre, from, to scene.Point, radius float64) []scene.Point {
	start, end := along(centre, from, radius), along(centre, to, radius)
	return []scene.Point{along(start, to, arcPull*radius), along(end, from, arcPull*radius), end}
}

func (d draughtsman) ring(e int32, centre scene.Point, radius float64) {
	points := []scene.Point{along(centre, outward(regular.North), radius)}
	for facing := range regular.West + 1 {
		points = append(points, arc(centre, outward(facing), outward(facing.Turn(1)), radius)...)
	}
	d.SetRoute(e, points...)
	d.Routes[e].Curved = true
}

func (d draughtsman) setLabels(e int32, labels []label, centre scene.Point) {
	y := centre.Y - stack(labels).H/2 + pad
	for _, l := range labels {
		d.Labels = append(d.Labels, scene.Label{Kind: l.kind, Owner: e, Box: l.size.At(scene.Point{X: centre.X - l.size.W/2, Y: y})})
		y += l.size.H
	}
}

// hangDoors sets the doors of a contact side by side in the middle of its wall.
func (d draughtsman) hangDoors(c rooms.Contact) {
	low, high := math.Inf(-1), math.Inf(1)
	for _, side := range [2]rooms.Side{c.A, c.B} {
		from, to := d.Ends(side)
		low, high = max(low, float64(d.At(from)+int64(d.Margin(from)))), min(high, float64(d.At(to)-int64(d.Margin(to))))
	}
	upright := c.A.Upright()
	at := math.Floor((low + high - d.row(c.Edge, upright)) / 2)
	for _, e := range d.doors.Of(c.Edge) {
		edge, tail := d.Edges[e], c.A
		if edge.Tail != tail.Room() {
			tail = c.B
		}
		middle, width := at+slot(edge, upright)/2, opening(edge)
		for _, side := range [2]rooms.Side{c.A, c.B} {
			d.doorways[side] = append(d.doorways[side], [2]float64{middle - width/2, middle + width/2})
		}
		d.hang(e, d.pointOn(tail, middle), d.Facing(tail))
		at += slot(edge, upright) + pier
	}
}

func (d draughtsman) pointOn(side rooms.Side, at float64) scene.Point {
	if side.Upright() {
		return onPage(float64(d.At(side)), at)
	}
	return onPage(at, float64(d.At(side)))
}

// hang draws an edge that leaves its tail's room through a doorway, and its labels.
func (d draughtsman) hang(e int32, middle scene.Point, facing regular.Side) {
	edge, ahead := d.Edges[e], outward(facing)
	if swings(edge) {
		latch, width := outward(facing.Turn(1)), opening(edge)
		hinge := along(middle, latch, -width/2)
		points := []scene.Point{hinge, along(hinge, ahead, width/3), along(hinge, ahead, 2*width/3), along(hinge, ahead, width)}
		d.SetRoute(e, append(points, arc(hinge, ahead, latch, width)...)...)
		d.Routes[e].Curved = true
	} else {
		d.SetRoute(e, along(middle, ahead, -reach(edge, 0)), along(middle, ahead, reach(edge, 1)))
	}
	for end, sign := range [2]float64{-1, 1} {
		labels := labelsAt(edge, end)
		_, across := turned(stack(labels), ahead.X != 0)
		d.setLabels(e, labels, along(middle, ahead, sign*(reach(edge, end)+across/2)))
	}
}

// paint fills the backdrop: floors, then plain walls, and over them those that have a look of their own.
func (d draughtsman) paint() {
	var plain, special []scene.Figure
	for v, look := range d.Looks {
		// A clear floor still keeps its room on the page.
		floor := scene.Figure{Points: slices.Clone(d.Outlines[v]), Color: look.Floor}
		if look.Floor == "" {
			floor.Color = "#ffffff00"
		}
		d.Backdrop = append(d.Backdrop, floor)
		switch {
		case look.Wall == "" || look.Pen.Width == 0:
		case look.Wall == scene.PlainWall && look.Pen == scene.PlainPen:
			plain = append(plain, d.wallsOf(int32(v))...)
		default:
			special = append(special, d.wallsOf(int32(v))...)
		}
	}
	d.Backdrop = slices.Concat(d.Backdrop, plain, special)
}

// wallsOf returns the outline of a room from doorway to doorway.
func (d draughtsman) wallsOf(v int32) (figures []scene.Figure) {
	outline := d.Outlines[v]
	lines := [][]scene.Point{nil}
	for i, slot := range d.judge.Outline(v) {
		side := rooms.Main(v, 0) + slot
		lines[len(lines)-1] = append(lines[len(lines)-1], outline[i])
		doorways := slices.SortedFunc(slices.Values(d.doorways[side]), func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
		jambs := make([]scene.Point, 0, 2*len(doorways))
		for _, doorway := range doorways {
			jambs = append(jambs, d.pointOn(side, doorway[0]), d.pointOn(side, doorway[1]))
		}
		if facing := d.Facing(side); facing == regular.East || facing == regular.South {
			slices.Reverse(jambs)
		}
		for pair := range slices.Chunk(jambs, 2) {
			lines[len(lines)-1] = append(lines[len(lines)-1], pair[0])
			lines = append(lines, pair[1:2:2])
		}
	}
	if last := len(lines) - 1; last > 0 {
		lines[0] = slices.Concat(lines[last], lines[0])
		lines = lines[:last]
	} else {
		lines[0] = append(lines[0], outline[0], outline[1])
	}
	for _, line := range lines {
		figures = append(figures, scene.Figure{Points: line, Color: d.Looks[v].Wall, Pen: d.Looks[v].Pen})
	}
	return figures
}
