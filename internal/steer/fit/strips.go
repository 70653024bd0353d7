package fit

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// gutter is the room between a strip and the lines that go back beside it.
const gutter = 16

// strips is a flow cut up and set side by side, to be read as lines of text are. The
// lines at a cut go back through the gutter as one band, so that none comes to cross.
type strips struct {
	*flow
	// cuts[i] and cuts[i+1] bound strip i. Once closed up it lies in boxes[i], and moves by steps[i].
	cuts    []cut
	closing []squeeze
	boxes   []scene.Box
	steps   []scene.Point
}

// wrapped returns the flow in strips between the chosen cuts.
func (f *flow) wrapped(chosen []int) recut {
	if len(chosen) == 2 {
		return recut{piece: f.piece}
	}
	s := &strips{flow: f}
	for _, i := range chosen {
		s.cuts = append(s.cuts, f.cuts[i])
	}
	s.measure()
	s.place()
	p := &piece{}
	for i, v := range f.nodes {
		p.addNode(v, s.moved(f.Nodes[i]))
	}
	for _, l := range f.Labels {
		if !f.isFrameLabel(l) {
			l.Box = s.moved(l.Box)
			p.Labels = append(p.Labels, l)
		}
	}
	for k, e := range f.edges {
		p.addRoute(e, s.route(f.Route(int32(k)), f.scene.Edges[e].Invisible))
	}
	for _, box := range f.Clusters[f.frames:] {
		p.Clusters = append(p.Clusters, s.moved(box))
	}
	for _, c := range slices.Backward(f.clusters[:f.frames]) {
		p.Clusters = slices.Insert(p.Clusters, 0, framed(p.bounds(f.scene), f.scene.Clusters[c]))
	}
	p.clusters = f.clusters
	return recut{piece: p, toll: f.toll(chosen)}
}

// at returns the strip that holds a depth.
func (s *strips) at(y float64) int {
	return sort.Search(len(s.cuts)-2, func(i int) bool { return s.cuts[i+1].middle() > y })
}

// step returns how far a point moves.
func (s *strips) step(strip int, x float64) scene.Point {
	return s.steps[strip].Add(scene.Point{X: s.closing[strip].shift(x)})
}

func (s *strips) moved(b scene.Box) scene.Box {
	return b.Add(s.step(s.at(b.Centre().Y), b.Centre().X))
}

// measure finds the box of each strip, without the room that only other strips needed.
func (s *strips) measure() {
	const widestGap = 30 // holds an elbow and an arrowhead
	used := make([][]span, len(s.cuts)-1)
	for i := range used {
		for _, x := range slices.Concat(s.cuts[i].lanes, s.cuts[i+1].lanes) {
			used[i] = append(used[i], span{x, x})
		}
	}
	s.eachBox(func(b scene.Box) {
		i := s.at(b.Centre().Y)
		used[i] = append(used[i], span{b.Min.X, b.Max.X})
	})
	for k, e := range s.edges {
		edge, route := s.scene.Edges[e], s.Route(int32(k))
		for j, p := range route {
			arrow := 0.0
			if end := min(j, 1); j == 0 || j == len(route)-1 {
				arrow = edge.Ends[end].Arrow.H - lead
			}
			if i := s.at(p.Y); !edge.Invisible {
				used[i] = append(used[i], span{p.X - max(0, arrow), p.X + max(0, arrow)})
			}
		}
	}
	for i, spans := range used {
		closing, all := newSqueeze(spans, max(widestGap, s.scene.NodeSep))
		s.closing = append(s.closing, closing)
		s.boxes = append(s.boxes, scene.Span(scene.Point{X: all.from, Y: s.cuts[i].to}, scene.Point{X: all.to, Y: s.cuts[i+1].from}))
	}
}

// A squeeze narrows the gaps along one axis: what lies beyond at[i] moves by by[i].
type squeeze struct{ at, by []float64 }

// newSqueeze leaves no gap among some spans wider than widest. It also returns what they then cover.
func newSqueeze(spans []span, widest float64) (q squeeze, all span) {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	all = spans[0]
	by := 0.0
	for _, next := range spans {
		if excess := math.Floor(next.from - all.to - widest); excess > 0 {
			by -= excess
			q.at, q.by = append(q.at, span{all.to, next.from}.middle()), append(q.by, by)
		}
		all.to = max(all.to, next.to)
	}
	return q, span{all.from, all.to + by}
}

func (q squeeze) shift(x float64) float64 {
	if i := sort.SearchFloat64s(q.at, x); i > 0 {
		return q.by[i-1]
	}
	return 0
}

// place sets the strips side by side, with their first nodes level.
func (s *strips) place() {
	first := slices.Repeat([]float64{math.Inf(1)}, len(s.boxes))
	for _, box := range s.Nodes {
		i := s.at(box.Centre().Y)
		first[i] = min(first[i], box.Min.Y)
	}
	// A strip that begins with a long way to its first node need not push the others down.
	const mostIndent = 60
	x := 0.0
	for i, box := range s.boxes {
		s.steps = append(s.steps, scene.Point{X: math.Round(x - box.Min.X), Y: -math.Round(min(first[i], box.Min.Y+mostIndent))})
		x += box.Size().W + 2*gutter + s.pitch*float64(max(0, len(s.cuts[i+1].lanes)-1))
	}
}

// route returns a route as it runs through the strips.
func (s *strips) route(old []scene.Point, invisible bool) (points []scene.Point) {
	for i, p := range old {
		to := s.at(p.Y)
		from := s.at(old[max(0, i-1)].Y)
		if invisible && (from != to || s.closing[to].at != nil) {
			return nil
		}
		for ; from < to; from++ {
			points = append(points, s.turn(from, p.X)...)
		}
		for ; from > to; from-- {
			turn := s.turn(from-1, p.X)
			slices.Reverse(turn)
			points = append(points, turn...)
		}
		points = append(points, p.Add(s.step(to, p.X)))
	}
	return points
}

// turn returns the corners by which the lane at x gets from strip i to the next.
func (s *strips) turn(i int, x float64) []scene.Point {
	lanes := s.cuts[i+1].lanes
	// The band turns one way and then the other, so the lane that is inside first is outside next.
	in := s.pitch * float64(sort.SearchFloat64s(lanes, x-rounding))
	out := s.pitch*float64(len(lanes)-1) - in
	left, right := s.boxes[i].Add(s.steps[i]), s.boxes[i+1].Add(s.steps[i+1])
	bottom, between, top := left.Max.Y+lead+out, left.Max.X+gutter+out, right.Min.Y-lead-in
	return []scene.Point{{X: x + s.step(i, x).X, Y: bottom}, {X: between, Y: bottom}, {X: between, Y: top}, {X: x + s.step(i+1, x).X, Y: top}}
}

// framed returns the box of a cluster round its contents.
func framed(contents scene.Box, c scene.Cluster) scene.Box {
	const leastMargin = 8
	box := contents.Grow(max(c.Margin, leastMargin))
	switch c.LabelSide {
	case scene.Top:
		box.Min.Y -= c.Label.H
	case scene.Bottom:
		box.Max.Y += c.Label.H
	case scene.Left:
		box.Min.X -= c.Label.W
	case scene.Right:
		box.Max.X += c.Label.W
	}
	return box.Size().Max(c.Label).Around(box.Centre())
}
