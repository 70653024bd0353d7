package styles

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/papers/straight"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// lane returns the distance between the count parallel edges from first on.
// Those in the middle need room for their labels.
func (f *figure) lane(first, count int32) float64 {
	lane := 14.0
	for e := first; e < first+count; e++ {
		_, width := arrows(&f.Edges[e])
		lane = max(lane, 1.5*width+5)
		if label := stack(nil).add(f.Canvas, e, false).size(); count > 2 && !label.IsZero() {
			lane = max(lane, math.Hypot(label.W, label.H)+8)
		}
	}
	return lane
}

// drawLine routes the edges of a line, from first on. Parallel ones make a lens.
func (f *figure) drawLine(d *scene.Drawing, line straight.Line, first int32, through []scene.Point) {
	u, v, count := line.Through[0], line.Through[len(through)-1], int32(len(line.Halves))
	from, to := through[0], through[len(through)-1]
	lane := f.lane(first, count)
	for i, h := range line.Halves {
		off := lane * (float64(i) - float64(count-1)/2)
		var route []scene.Point
		switch {
		case len(through) == 3:
			before, after := rightOf(from, through[1]), rightOf(through[1], to)
			bend := through[1].Add(scaled(before.Add(after), off/2))
			route = []scene.Point{f.clip(d, u, bend, from), bend, f.clip(d, v, bend, to)}
		case off == 0:
			route = []scene.Point{f.clip(d, u, to, from), f.clip(d, v, from, to)}
		default:
			middle := f.clip(d, u, to, from).Lerp(f.clip(d, v, from, to), 0.5)
			control := middle.Add(scaled(rightOf(from, to), 1.5*off))
			start, end := f.clip(d, u, control, from), f.clip(d, v, control, to)
			route = []scene.Point{start, start.Lerp(control, 2.0/3), end.Lerp(control, 2.0/3), end}
		}
		if h&1 == 1 {
			slices.Reverse(route)
		}
		e := first + int32(i)
		d.SetRoute(e, route...)
		d.Routes[e].Curved = len(route) == 4
	}
}

// rightOf returns the unit step that is a quarter turn clockwise from the way from p to q.
func rightOf(p, q scene.Point) scene.Point {
	return scaled(scene.Point{X: p.Y - q.Y, Y: q.X - p.X}, 1/p.Distance(q))
}

func heading(angle float64) scene.Point {
	sin, cos := math.Sincos(angle)
	return scene.Point{X: cos, Y: sin}
}

// A wedge is a free angle at a node, clockwise from one direction.
type wedge struct{ from, size float64 }

func (w wedge) middle() float64 { return w.from + w.size/2 }

// widest prefers the upper of two that are alike.
func widest(all []wedge) wedge {
	merit := func(w wedge) float64 { return w.size - heading(w.middle()+0.3).Y/100 }
	return slices.MaxFunc(all, func(a, b wedge) int { return cmp.Compare(merit(a), merit(b)) })
}

// gaps returns the angles between the lines at node v.
func (f *figure) gaps(at []scene.Point, v int32) []wedge {
	var angles []float64
	for h := range f.part.Around(v) {
		d := at[f.part.Head(h)].Sub(at[v])
		angles = append(angles, math.Atan2(d.Y, d.X))
	}
	if angles == nil {
		angles = []float64{math.Pi / 2}
	}
	slices.Sort(angles)
	gaps := make([]wedge, len(angles))
	for i, angle := range append(angles[1:], angles[0]+2*math.Pi) {
		gaps[i] = wedge{angles[i], angle - angles[i]}
	}
	return gaps
}

const loopRadius = 10

// petals shares the gaps among a number of loops, so that the narrowest share is widest.
func petals(gaps []wedge, loops int) (shares []wedge) {
	count, next := make([]int, len(gaps)), slices.Clone(gaps)
	for range loops {
		i := slices.Index(next, widest(next))
		count[i]++
		next[i].size = gaps[i].size / float64(count[i]+1)
	}
	for i, gap := range gaps {
		for k := range count[i] {
			size := gap.size / float64(count[i])
			shares = append(shares, wedge{gap.from + float64(k)*size, size})
		}
	}
	return shares
}

// drawLoop draws a circle in a wedge, with two tangents that lead to its node's centre.
func (f *figure) drawLoop(d *scene.Drawing, e int32, room wedge) {
	const pieces = 3
	v := f.Edges[e].Tail
	centre, size := d.Nodes[v].Centre(), d.Nodes[v].Size()
	heads, width := arrows(&f.Edges[e])
	radius := max(loopRadius, width, 0.8*heads)
	outline := func(angle float64) scene.Point {
		return f.clip(d, v, centre.Add(scaled(heading(angle), size.W+size.H)), centre)
	}
	axis := room.middle()
	half := min(0.3*room.size, math.Pi/5, math.Atan2(radius, outline(axis).Distance(centre)+heads/2))
	start, end := outline(axis-half), outline(axis+half)
	tangent := max(radius/math.Tan(half), start.Distance(centre)+1, end.Distance(centre)+1)
	// Many loops in one angle become thin rather than long.
	tangent = min(tangent, max(start.Distance(centre), end.Distance(centre))+4*radius)
	radius = tangent * math.Tan(half)
	middle := centre.Add(scaled(heading(axis), tangent/math.Cos(half)))
	on := func(angle float64) scene.Point { return middle.Add(scaled(heading(angle), radius)) }

	angle, step := axis-half-math.Pi/2, (math.Pi+2*half)/pieces
	handle := 4.0 / 3 * math.Tan(step/4) * radius
	route := []scene.Point{start, start.Lerp(on(angle), 1.0/3), start.Lerp(on(angle), 2.0/3), on(angle)}
	for range pieces {
		route = append(route, on(angle).Add(scaled(heading(angle+math.Pi/2), handle)), on(angle+step).Add(scaled(heading(angle+step-math.Pi/2), handle)), on(angle+step))
		angle += step
	}
	setCurve(d, e, append(route, on(angle).Lerp(end, 1.0/3), on(angle).Lerp(end, 2.0/3), end))
}
