package scene

import "math"

// Add returns p moved by q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns the step from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Distance returns how far p is from q.
func (p Point) Distance(q Point) float64 {
	dx, dy := p.X-q.X, p.Y-q.Y
	return math.Sqrt(dx*dx + dy*dy)
}

// Lerp returns the point at fraction t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point {
	return Point{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y)}
}

// Cubic is the control points of one Bézier piece.
type Cubic [4]Point

// UpTo returns the part of the curve from 0 to t, by de Casteljau's construction.
func (p Cubic) UpTo(t float64) Cubic {
	a, b, c := p[0].Lerp(p[1], t), p[1].Lerp(p[2], t), p[2].Lerp(p[3], t)
	ab := a.Lerp(b, t)
	return Cubic{p[0], a, ab, ab.Lerp(b.Lerp(c, t), t)}
}

// At returns the point of the curve at t.
func (p Cubic) At(t float64) Point { return p.UpTo(t)[3] }

// IsZero reports whether s stands for an absent label.
func (s Size) IsZero() bool { return s == Size{} }

// Max returns the least size that holds both s and t.
func (s Size) Max(t Size) Size { return Size{max(s.W, t.W), max(s.H, t.H)} }

// Around returns the box of size s with the given centre.
func (s Size) Around(centre Point) Box {
	return Box{Point{centre.X - s.W/2, centre.Y - s.H/2}, Point{centre.X + s.W/2, centre.Y + s.H/2}}
}

// At returns the box of size s with the given top left corner.
func (s Size) At(corner Point) Box { return Box{corner, Point{corner.X + s.W, corner.Y + s.H}} }

// Span returns the least box that holds p and q.
func Span(p, q Point) Box {
	return Box{Point{min(p.X, q.X), min(p.Y, q.Y)}, Point{max(p.X, q.X), max(p.Y, q.Y)}}
}

// Size returns the box's width and height.
func (b Box) Size() Size { return Size{b.Max.X - b.Min.X, b.Max.Y - b.Min.Y} }

// Centre returns the middle of the box.
func (b Box) Centre() Point { return Point{(b.Min.X + b.Max.X) / 2, (b.Min.Y + b.Max.Y) / 2} }

// Add returns the box moved by p.
func (b Box) Add(p Point) Box { return Box{b.Min.Add(p), b.Max.Add(p)} }

// Grow returns the box with a margin added on every side.
func (b Box) Grow(margin float64) Box {
	return Box{Point{b.Min.X - margin, b.Min.Y - margin}, Point{b.Max.X + margin, b.Max.Y + margin}}
}

// Union returns the least box that holds both b and c.
func (b Box) Union(c Box) Box {
	return Box{
		Point{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)},
		Point{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)},
	}
}

// Contains reports whether p is in the box or on its border.
func (b Box) Contains(p Point) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y
}

// Overlaps reports whether b and c share more than a border.
func (b Box) Overlaps(c Box) bool {
	return b.Min.X < c.Max.X && c.Min.X < b.Max.X && b.Min.Y < c.Max.Y && c.Min.Y < b.Max.Y
}

// Bounds returns the least box around everything in the drawing.
func (d *Drawing) Bounds() Box {
	inf := math.Inf(1)
	all := Box{Point{inf, inf}, Point{-inf, -inf}}
	for _, b := range d.Nodes {
		all = all.Union(b)
	}
	for _, b := range d.Clusters {
		all = all.Union(b)
	}
	for _, l := range d.Labels {
		all = all.Union(l.Box)
	}
	for _, r := range d.Routes {
		for _, p := range d.Points[r.From:r.To] {
			if !all.Contains(p) {
				all = all.Union(Box{p, p})
			}
		}
	}
	for _, f := range d.Backdrop {
		for _, p := range f.Points {
			all = all.Union(Box{p, p})
		}
	}
	if all.Min.X > all.Max.X {
		return Box{}
	}
	return all
}

// Translate moves the whole drawing.
func (d *Drawing) Translate(by Point) {
	for i := range d.Nodes {
		d.Nodes[i] = d.Nodes[i].Add(by)
	}
	for i := range d.Clusters {
		d.Clusters[i] = d.Clusters[i].Add(by)
	}
	for i := range d.Labels {
		d.Labels[i].Box = d.Labels[i].Box.Add(by)
	}
	for i := range d.Points {
		d.Points[i] = d.Points[i].Add(by)
	}
	for _, f := range d.Backdrop {
		for i := range f.Points {
			f.Points[i] = f.Points[i].Add(by)
		}
	}
	for _, outline := range d.Outlines {
		for i := range outline {
			outline[i] = outline[i].Add(by)
		}
	}
}

// In returns the port's place on the page, for a node whose least size is
// least and which is drawn as box.
func (p *Port) In(box Box, least Size) Box {
	size := box.Size()
	dw, dh := size.W-least.W, size.H-least.H
	return Box{
		Point{p.Box.Min.X + p.Drift.Min.X*dw, p.Box.Min.Y + p.Drift.Min.Y*dh},
		Point{p.Box.Max.X + p.Drift.Max.X*dw, p.Box.Max.Y + p.Drift.Max.Y*dh},
	}.Add(box.Centre())
}

// Meet returns where a line that comes in through one side of a node drawn as
// box first meets the outline. The line's x (for Top and Bottom) or y is at.
// A line that misses the outline stops at the box.
func (n *NodeLook) Meet(box Box, side Side, at float64) Point {
	vertical := side == Top || side == Bottom
	centre, size := box.Centre(), box.Size()
	if !vertical {
		centre, size = Point{centre.Y, centre.X}, Size{size.H, size.W}
	}
	sign := 1.0
	if side == Top || side == Left {
		sign = -1
	}
	reach := size.H / 2
	if n.Outline != nil && size.W > 0 {
		reach = size.H * outlineReach(n.Outline, vertical, (at-centre.X)/size.W, sign)
	} else if r := min(n.Corner, size.W/3, size.H/3); r > 0 {
		if into := math.Abs(at-centre.X) - (size.W/2 - r); into > 0 && into <= r {
			reach -= r - math.Sqrt(r*r-into*into)
		}
	}
	if vertical {
		return Point{at, centre.Y + sign*reach}
	}
	return Point{centre.Y + sign*reach, at}
}

// outlineReach returns how far from the centre the outline lies on one line.
func outlineReach(outline []Point, vertical bool, at, sign float64) float64 {
	const rounding = 1e-9
	reach := math.Inf(-1)
	last := outline[len(outline)-1]
	for _, next := range outline {
		p, q := last, next
		last = next
		if !vertical {
			p, q = Point{p.Y, p.X}, Point{q.Y, q.X}
		}
		switch {
		case at < min(p.X, q.X)-rounding || at > max(p.X, q.X)+rounding:
		case math.Abs(q.X-p.X) < rounding:
			reach = max(reach, sign*p.Y, sign*q.Y)
		default:
			reach = max(reach, sign*p.Lerp(q, (at-p.X)/(q.X-p.X)).Y)
		}
	}
	if math.IsInf(reach, -1) {
		return 0.5
	}
	return reach
}

// Entry returns the least t >= 0 at which p + t(q-p) is in the box, if there is one.
func (b Box) Entry(p, q Point) (float64, bool) {
	low, high := 0.0, math.Inf(1)
	for _, axis := range [2][4]float64{{p.X, q.X - p.X, b.Min.X, b.Max.X}, {p.Y, q.Y - p.Y, b.Min.Y, b.Max.Y}} {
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

// Cut ends a polyline where it first enters the box, unless it starts there. It changes points.
func (b Box) Cut(points []Point) []Point {
	for i, q := range points[1:] {
		if t, hit := b.Entry(points[i], q); hit && t <= 1 {
			if t == 0 {
				break
			}
			points[i+1] = points[i].Lerp(q, t)
			return points[:i+2]
		}
	}
	return points
}

// Page returns the least box around a drawing of s on the page, with the captions
// that overflow their nodes.
func (s *Scene) Page(d *Drawing) Box {
	page := d.Bounds()
	for v, node := range s.Nodes {
		if node.Caption != (Box{}) {
			page = page.Union(node.Caption.Add(d.Nodes[v].Centre()))
		}
	}
	return page
}
