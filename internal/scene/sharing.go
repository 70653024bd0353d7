package scene

// MayShare reports whether edges of this look keep it where they run as one line from
// their tails (end 0) or into their heads. Dashes fall on each other only if they
// start together, and a translucent line darkens wherever it is drawn twice.
func (e *EdgeLook) MayShare(end int) bool { return !e.Translucent && (end == 0 || !e.Dashed) }

// IsPoint reports whether the port, which may be nil, is a single point.
func (p *Port) IsPoint() bool { return p != nil && p.Box.Size().IsZero() }

// [Scene.PartHidden] sets lines partedPitch apart. Just to keep their look, it spreads
// no more than mostParted about a compass point.
const partedPitch, mostParted = 10, 4

// PartHidden gives lines of their own to edges that would lie on each other from end to
// end, or lose their look, because their ends name the same points. A compass point
// becomes a short stretch of the side, and a sametail is kept only for the first edge.
func (s *Scene) PartHidden() {
	type point struct {
		node, same int32
		at         Point
	}
	pointOf := func(e Edge, end int) (point, bool) {
		if c := e.Ends[end].Cluster; c >= 0 && e.Ends[1-end].Port.IsPoint() {
			return point{node: -1 - c}, true
		}
		if port := e.Ends[end].Port; port.IsPoint() {
			return point{node: e.Node(end), at: port.Box.Min}, true
		}
		return point{node: e.Node(end), same: e.Ends[end].Same}, e.Ends[end].Same != 0
	}
	s.partAtBorders()
	ways, meeting := map[[2]point]int{}, map[point]int{}
	each := func(visit func(e *Edge, way [2]point, named [2]bool)) {
		for i := range s.Edges {
			e := &s.Edges[i]
			tail, atTail := pointOf(*e, 0)
			head, atHead := pointOf(*e, 1)
			if (atTail || atHead) && !e.Invisible {
				visit(e, [2]point{tail, head}, [2]bool{atTail, atHead})
			}
		}
	}
	each(func(_ *Edge, way [2]point, named [2]bool) {
		meeting[way[0]]++
		meeting[way[1]]++
		if named == [2]bool{true, true} && way[0].node != way[1].node {
			ways[way]++
			ways[[2]point{way[1], way[0]}]++
		}
	})
	kept := map[[2]point]bool{}
	each(func(e *Edge, way [2]point, _ [2]bool) {
		look := *e.EdgeLook
		for end, at := range way {
			if at.node < 0 {
				continue
			}
			size := s.Nodes[at.node].Size
			blurs := !e.MayShare(end) && meeting[at] > 1 && float64(meeting[at]) <= min(mostParted, 1+min(size.W, size.H)/partedPitch)
			if port := look.Ends[end].Port; port.IsPoint() && e.Tail != e.Head && (blurs || ways[way] > 1) {
				// Lines that keep the point itself may push all the others to one side of it.
				gaps := meeting[at] - 1
				if meeting[at] > ways[way] {
					gaps *= 2
				}
				look.Ends[end].Port, look.Ends[end].Same = port.widened(s.Nodes[at.node], float64(gaps)*max(partedPitch, 2*e.PenWidth)), 0
			}
		}
		if kept[way] && !e.Ends[0].Port.IsPoint() {
			look.Ends[0].Same = 0
		}
		if ways[way] > 1 {
			kept[way], kept[[2]point{way[1], way[0]}] = true, true
		}
		if look != *e.EdgeLook {
			e.EdgeLook = &look
		}
	})
}

// partAtBorders drops the samehead or sametail of an end on a cluster's border, unless
// all that name that point end there.
func (s *Scene) partAtBorders() {
	const mixed = -2
	border := map[[2]int32]int32{}
	for _, e := range s.Edges {
		for k, end := range e.Ends {
			if key := [2]int32{e.Node(k), end.Same}; end.Same != 0 {
				if c, known := border[key]; known && c != end.Cluster {
					end.Cluster = mixed
				}
				border[key] = end.Cluster
			}
		}
	}
	for i := 0; i < len(s.Edges) && len(border) > 0; i++ {
		e := &s.Edges[i]
		for k, end := range e.Ends {
			if end.Cluster >= 0 && border[[2]int32{e.Node(k), end.Same}] == mixed {
				e.EdgeLook = new(*e.EdgeLook)
				e.Ends[k].Same = 0
			}
		}
	}
}

// widened returns a point's port with room for lines that spread so far. On a side too short for
// that it takes all of the side, and grows with it.
func (p *Port) widened(node Node, spread float64) *Port {
	const inset = 4
	wide, half := *p, spread/2+inset
	widen := func(low, high, lowDrift, highDrift *float64, side float64) {
		most := side / 2
		if node.Outline != nil {
			most = max(*low, -*low, side/6) // further out, a line could meet those of the next side
		}
		if most < half && side > 0 {
			*lowDrift, *highDrift = -most/side, most/side
		}
		from := max(-most, min(*low-half, most-2*half))
		*low, *high = min(from, *low), max(*high, min(from+2*half, most))
	}
	if p.Sides&(Top|Bottom) != 0 {
		widen(&wide.Box.Min.X, &wide.Box.Max.X, &wide.Drift.Min.X, &wide.Drift.Max.X, node.Size.W)
	}
	if p.Sides&(Left|Right) != 0 {
		widen(&wide.Box.Min.Y, &wide.Box.Max.Y, &wide.Drift.Min.Y, &wide.Drift.Max.Y, node.Size.H)
	}
	return &wide
}
