package scene

// Meets reports whether the stretch from p to q has a point in the box.
func (b Box) Meets(p, q Point) bool {
	t, hit := b.Entry(p, q)
	return hit && t <= 1 && b.Min.X <= b.Max.X && b.Min.Y <= b.Max.Y
}

// lastCut returns the greatest t up to 1 at which p + t(q-p) is on the outline of a
// node drawn as box, or -1.
func (n *NodeLook) lastCut(box Box, p, q Point) float64 {
	outline := n.Outline
	if outline == nil {
		outline = []Point{{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}}
	}
	centre, size, along := box.Centre(), box.Size(), q.Sub(p)
	at := func(corner Point) Point { return centre.Add(Point{corner.X * size.W, corner.Y * size.H}) }
	cross := func(a, b Point) float64 { return a.X*b.Y - a.Y*b.X }
	last, from := -1.0, at(outline[len(outline)-1])
	for _, corner := range outline {
		const rounding = 1e-9
		side, start := at(corner).Sub(from), from.Sub(p)
		t, u := cross(start, side)/cross(along, side), cross(start, along)/cross(along, side)
		if from = at(corner); min(t, u) >= -rounding && max(t, u) <= 1+rounding {
			last = max(last, t)
		}
	}
	return last
}

// Meets reports whether the stretch from p to q cuts the outline of a node drawn as box.
func (n *NodeLook) Meets(box Box, p, q Point) bool {
	return box.Meets(p, q) && n.lastCut(box, p, q) >= 0
}

// Leave returns where the stretch from p, within a node drawn as box, to q leaves it.
func (n *NodeLook) Leave(box Box, p, q Point) Point { return p.Lerp(q, max(0, n.lastCut(box, p, q))) }
