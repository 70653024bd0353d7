package scene

// MayShare reports whether edges of this look keep it where they run as one line from
// their tails (end 0) or into their heads. Dashes fall on each other only if they
// start together, and a translucent line darkens wherever it is drawn twice.
func (e *EdgeLook) MayShare(end int) bool { return !e.Translucent && (end == 0 || !e.Dashed) }

// IsPoint reports whether the port, which may be nil, is a single point.
func (p *Port) IsPoint() bool { return p != nil && p.Box.Size().IsZero() }

// mostParted is the most edges that [Scene.PartHidden] spreads about a compass point to keep their look.
const mostParted = 4

// PartHidden gives lines of their own to edges that would lie on each other from end to
// end, or lose their look, because their ends name the same points. A compass point
// becomes a short stretch of the side, and a sametail is kept only for the first edge.
func (s *Scene) PartHidden() {
	type point struct {
		node, same int32
		at         Point
	}
	pointOf := func(e Edge, end int) (point, bool) {
		if port := e.Ends[end].Port; port.IsPoint() {
			return point{node: e.Node(end), at: port.Box.Min}, true
		}
		return point{node: e.Node(end), same: e.Ends[end].Same}, e.Ends[end].Same != 0
	}
	ways, meeting := map[[2]point]int{}, map[point]int{}
	each := func(visit func(e *Edge, way [2]point, named [2]bool)) {
		for i := range s.Edges {
			e := &s.Edges[i]
			tail, atTail := pointOf(*e, 0)
			head, atHead := pointOf(*e, 1)
			if (atTail || atHead) && !e.Invisible && e.Tail != e.Head {
				visit(e, [2]point{tail, head}, [2]bool{atTail, atHead})
			}
		}
	}
	each(func(_ *Edge, way [2]point, named [2]bool) {
		meeting[way[0]]++
		meeting[way[1]]++
		if named == [2]bool{true, true} {
			ways[way]++
			ways[[2]point{way[1], way[0]}]++
		}
	})
	kept := map[[2]point]bool{}
	each(func(e *Edge, way [2]point, _ [2]bool) {
		look := *e.EdgeLook
		for end, at := range way {
			lines := ways[way]
			if !e.MayShare(end) && meeting[at] <= mostParted {
				lines = meeting[at]
			}
			if port := look.Ends[end].Port; port.IsPoint() && lines > 1 {
				look.Ends[end].Port, look.Ends[end].Same = port.widened(s.Nodes[at.node], lines), 0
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

// widened returns a point's port with room for so many lines, as far as its node has it.
func (p *Port) widened(node Node, lines int) *Port {
	const pitch, inset = 10, 4
	half, at := pitch*float64(lines-1)/2+inset, p.Box.Min
	most := Point{node.Size.W / 2, node.Size.H / 2}
	if node.Outline != nil {
		// Further out, a line would only graze the outline.
		most = Point{max(at.X, -at.X, most.X*2/3), max(at.Y, -at.Y, most.Y*2/3)}
	}
	about := func(x, most float64) (low, high float64) {
		low = max(-most, min(x-half, most-2*half))
		return min(low, x), max(x, min(low+2*half, most))
	}
	wide := *p
	if p.Sides&(Top|Bottom) != 0 {
		wide.Box.Min.X, wide.Box.Max.X = about(at.X, most.X)
	}
	if p.Sides&(Left|Right) != 0 {
		wide.Box.Min.Y, wide.Box.Max.Y = about(at.Y, most.Y)
	}
	return &wide
}
