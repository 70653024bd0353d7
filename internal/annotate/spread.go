package annotate

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// spread honours ratio, and reports whether it changed the drawing.
//
// Each axis is mapped by an increasing function whose slope is never below one,
// so nothing comes to touch or cross that did not. Curves and oblique lines
// would not survive that, so a drawing with any is left alone.
func spread(m *measure.Result, d *scene.Drawing, bounds scene.Box) bool {
	size := bounds.Size()
	if size.W <= 0 || size.H <= 0 {
		return false
	}
	wanted := wantedSize(m, size)
	if wanted == size || !rectilinear(d) {
		return false
	}
	for a, extra := range [2]float64{wanted.W - size.W, wanted.H - size.H} {
		if extra >= 1 {
			newStretch(m, d, axis(a), bounds, extra).apply(m, d)
		}
	}
	return true
}

// wantedSize follows dot, which only ever enlarges a drawing.
func wantedSize(m *measure.Result, size scene.Size) scene.Size {
	page := m.Page.Size
	scale := min(page.W/size.W, page.H/size.H)
	switch {
	case m.Page.Ratio == "fill" && scale >= 1:
		return page
	case m.Page.Ratio == "expand" && scale > 1:
		return scene.Size{W: size.W * scale, H: size.H * scale}
	case m.Aspect > 0:
		return size.Max(scene.Size{W: size.H / m.Aspect, H: size.W * m.Aspect})
	}
	return size
}

func rectilinear(d *scene.Drawing) bool {
	const rounding = 0.01
	for e, route := range d.Routes {
		points := d.Route(int32(e))
		for i := 1; i < len(points); i++ {
			if step := points[i].Sub(points[i-1]); route.Curved || min(math.Abs(step.X), math.Abs(step.Y)) > rounding {
				return false
			}
		}
	}
	return true
}

// axis is 0 for x and 1 for y.
type axis int

func (a axis) of(p *scene.Point) *float64 {
	if a == 0 {
		return &p.X
	}
	return &p.Y
}

type interval struct{ from, to float64 }

func (a axis) interval(b scene.Box) interval { return interval{*a.of(&b.Min), *a.of(&b.Max)} }

// stretch maps one axis. It lengthens the gaps evenly and moves the rest.
type stretch struct {
	axis axis
	gaps []interval
	// before holds the length of the gaps before each.
	before []float64
	// gain is the length added to each point of a gap.
	gain float64
}

// newStretch widens the gaps between nodes. Where they are too few, as along
// the bars of a visibility drawing, the nodes that can stretch do so too.
func newStretch(m *measure.Result, d *scene.Drawing, a axis, bounds scene.Box, extra float64) *stretch {
	const enough = 0.2
	whole := a.interval(bounds)
	s := &stretch{axis: a}
	free := s.findGaps(m, d, whole, func(int) bool { return true })
	if free < enough*(whole.to-whole.from) {
		stiff := make([]bool, len(d.Nodes))
		for _, e := range m.Edges {
			stiff[e.Tail] = stiff[e.Tail] || e.Ends[0].Port != nil
			stiff[e.Head] = stiff[e.Head] || e.Ends[1].Port != nil
		}
		free = s.findGaps(m, d, whole, func(n int) bool { return stiff[n] || m.Nodes[n].Rigid })
	}
	if free > 0 {
		s.gain = extra / free
	}
	return s
}

// findGaps finds what the kept nodes leave of whole, and returns its length.
func (s *stretch) findGaps(m *measure.Result, d *scene.Drawing, whole interval, keep func(node int) bool) (free float64) {
	kept := []interval{{whole.to, whole.to}}
	for n, box := range d.Nodes {
		if keep(n) {
			kept = append(kept, s.axis.interval(box))
		}
	}
	// A cluster's label stays at its border.
	for c, box := range d.Clusters {
		if cluster := &m.Clusters[c]; s.axis == 1 {
			kept = append(kept, s.axis.interval(labelIn(box, cluster.Label, cluster.LabelSide, 0)))
		}
	}
	slices.SortFunc(kept, func(a, b interval) int { return cmp.Compare(a.from, b.from) })
	s.gaps, s.before = s.gaps[:0], s.before[:0]
	at := whole.from
	for _, k := range kept {
		if k.from-at >= 1 {
			s.gaps, s.before = append(s.gaps, interval{at, k.from}), append(s.before, free)
			free += k.from - at
		}
		at = max(at, k.to)
	}
	return free
}

func (s *stretch) shift(x float64) float64 {
	i := sort.Search(len(s.gaps), func(i int) bool { return s.gaps[i].from > x }) - 1
	if i < 0 {
		return 0
	}
	return s.gain * (s.before[i] + min(x, s.gaps[i].to) - s.gaps[i].from)
}

func (s *stretch) move(p *scene.Point) { *s.axis.of(p) += s.shift(*s.axis.of(p)) }

func (s *stretch) apply(m *measure.Result, d *scene.Drawing) {
	for i := range d.Labels {
		s.moveLabel(m, d, &d.Labels[i])
	}
	for _, boxes := range [][]scene.Box{d.Nodes, d.Clusters} {
		for i := range boxes {
			s.move(&boxes[i].Min)
			s.move(&boxes[i].Max)
		}
	}
	for i := range d.Points {
		s.move(&d.Points[i])
	}
	for e, edge := range m.Edges {
		if route := d.Route(int32(e)); len(route) >= 2 {
			reattach(&route[0], route[1], m.Nodes[edge.Tail], d.Nodes[edge.Tail])
			reattach(&route[len(route)-1], route[len(route)-2], m.Nodes[edge.Head], d.Nodes[edge.Head])
		}
	}
}

// moveLabel keeps a label's size. Within the room that its box is stretched to,
// it stays as near to its owner as it can.
func (s *stretch) moveLabel(m *measure.Result, d *scene.Drawing, l *scene.Label) {
	anchor := l.Box.Centre()
	switch route := d.Routes; {
	case l.Kind == scene.NodeXLabel:
		anchor = clamp(anchor, d.Nodes[l.Owner])
	case l.Kind == scene.ClusterLabel:
		if just := m.Clusters[l.Owner].LabelJust; just == scene.Left {
			anchor = l.Box.Min
		} else if just == scene.Right {
			anchor = l.Box.Max
		}
	case route[l.Owner].From == route[l.Owner].To:
	case l.Kind == scene.TailLabel:
		anchor = d.Points[route[l.Owner].From]
	case l.Kind == scene.HeadLabel:
		anchor = d.Points[route[l.Owner].To-1]
	default:
		anchor = nearest(d.Route(l.Owner), anchor)
	}
	span := s.axis.interval(l.Box)
	var by scene.Point
	*s.axis.of(&by) = s.shift(min(max(*s.axis.of(&anchor), span.from), span.to))
	l.Box = l.Box.Add(by)
}

// nearest returns the point of a rectilinear route that is nearest to p.
func nearest(route []scene.Point, p scene.Point) scene.Point {
	best := route[0]
	for i, q := range route[1:] {
		if on := clamp(p, scene.Span(route[i], q)); on.Distance(p) < best.Distance(p) {
			best = on
		}
	}
	return best
}

// reattach puts a tip back on a curved outline that was stretched unevenly.
func reattach(tip *scene.Point, before scene.Point, node scene.Node, box scene.Box) {
	if node.Rigid || node.Outline == nil && node.Corner == 0 {
		return
	}
	switch step := tip.Sub(before); {
	case math.Abs(step.Y) > math.Abs(step.X) && step.Y > 0:
		*tip = node.Meet(box, scene.Top, tip.X)
	case math.Abs(step.Y) > math.Abs(step.X):
		*tip = node.Meet(box, scene.Bottom, tip.X)
	case step.X > 0:
		*tip = node.Meet(box, scene.Left, tip.Y)
	case step.X < 0:
		*tip = node.Meet(box, scene.Right, tip.Y)
	}
}
