package scene

// Frame maps between the page and axes in which the flow runs down. The first
// of two siblings is on the left in the frame, and so left or on top on the page.
type Frame struct {
	// Toward is the side of the page that arrows point to; 0 counts as Bottom.
	Toward Side
}

func (f Frame) upright() bool { return f.Toward == Bottom || f.Toward == 0 }

// Sideways reports whether the flow runs across the page.
func (f Frame) Sideways() bool { return f.Toward == Left || f.Toward == Right }

// Mirrors reports whether the frame turns clockwise into counterclockwise.
func (f Frame) Mirrors() bool { return f.Toward == Top || f.Toward == Right }

// In returns a point of the page in the frame.
func (f Frame) In(p Point) Point {
	switch f.Toward {
	case Top:
		return Point{p.X, -p.Y}
	case Right:
		return Point{p.Y, p.X}
	case Left:
		return Point{p.Y, -p.X}
	}
	return p
}

// Out returns a point of the frame on the page.
func (f Frame) Out(p Point) Point {
	if f.Toward == Left {
		return Point{-p.Y, p.X}
	}
	return f.In(p)
}

// OutXY is Out for a pair of coordinates.
func (f Frame) OutXY(x, y float64) Point { return f.Out(Point{x, y}) }

// OutBox returns a box of the frame on the page.
func (f Frame) OutBox(b Box) Box { return Span(f.Out(b.Min), f.Out(b.Max)) }

// Size converts between the page and the frame, either way.
func (f Frame) Size(s Size) Size {
	if f.Sideways() {
		return Size{s.H, s.W}
	}
	return s
}

func (f Frame) sides(sides Side) (turned Side) {
	normals := [4]Point{{Y: -1}, {X: 1}, {Y: 1}, {X: -1}}
	for i, normal := range normals {
		for j := range normals {
			if sides&(1<<i) != 0 && f.In(normal) == normals[j] {
				turned |= 1 << j
			}
		}
	}
	return turned
}

// corners turns a box whose corners need not be in order.
func (f Frame) corners(b Box) Box {
	b = Box{Min: f.In(b.Min), Max: f.In(b.Max)}
	if f.Toward != Right {
		b.Min.Y, b.Max.Y = b.Max.Y, b.Min.Y
	}
	return b
}

// Turn returns the scene as seen in the frame.
func (f Frame) Turn(s *Scene) *Scene {
	if f.upright() {
		return s
	}
	t := *s
	t.Nodes, t.Edges, t.Clusters = make([]Node, len(s.Nodes)), make([]Edge, len(s.Edges)), make([]Cluster, len(s.Clusters))
	nodeLook, edgeLook := Restyler(f.nodeLook), Restyler(f.edgeLook)
	for v, n := range s.Nodes {
		t.Nodes[v] = Node{Size: f.Size(n.Size), Cluster: n.Cluster, Was: n.Was, NodeLook: nodeLook(n.NodeLook)}
	}
	for i, e := range s.Edges {
		t.Edges[i] = Edge{Tail: e.Tail, Head: e.Head, EdgeLook: edgeLook(e.EdgeLook)}
	}
	for i, c := range s.Clusters {
		c.Label, c.LabelSide, c.LabelJust = f.Size(c.Label), f.sides(c.LabelSide), f.sides(c.LabelJust)
		t.Clusters[i] = c
	}
	return &t
}

// Restyler returns a function that makes a changed copy of each look once, so
// that looks stay shared.
func Restyler[T any](change func(*T)) func(*T) *T {
	copies := map[*T]*T{}
	var last, lastCopy *T
	return func(look *T) *T {
		if look != last {
			if last, lastCopy = look, copies[look]; lastCopy == nil {
				c := *look
				change(&c)
				lastCopy, copies[look] = &c, &c
			}
		}
		return lastCopy
	}
}

func (f Frame) nodeLook(look *NodeLook) {
	look.XLabel = f.Size(look.XLabel)
	look.Caption = Span(f.In(look.Caption.Min), f.In(look.Caption.Max))
	var outline []Point
	for _, p := range look.Outline {
		outline = append(outline, f.In(p))
	}
	look.Outline = outline
}

func (f Frame) edgeLook(look *EdgeLook) {
	look.Label, look.XLabel = f.Size(look.Label), f.Size(look.XLabel)
	for k := range look.Ends {
		end := &look.Ends[k]
		end.Label = f.Size(end.Label)
		if end.Port != nil {
			end.Port = &Port{Box: f.corners(end.Port.Box), Drift: f.corners(end.Port.Drift), Sides: f.sides(end.Port.Sides)}
		}
	}
}

// TurnBack moves a drawing from the frame to the page.
func (f Frame) TurnBack(d *Drawing) {
	if f.upright() {
		return
	}
	box := func(b *Box) { *b = f.OutBox(*b) }
	for i := range d.Nodes {
		box(&d.Nodes[i])
	}
	for i := range d.Clusters {
		box(&d.Clusters[i])
	}
	for i := range d.Labels {
		box(&d.Labels[i].Box)
	}
	for i, p := range d.Points {
		d.Points[i] = f.Out(p)
	}
}
