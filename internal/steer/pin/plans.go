package pin

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// plans returns the ways worth trying to meet the pins.
func plans(s *scene.Scene, pins *scene.Pins, plain Plain) []plan {
	switch {
	case plain.Drawing == nil:
		return []plan{{from: pins.Given, boxes: pins.Given.Nodes, holds: pins.Holds}}
	case isSamePage(pins.Page, plain.Page):
		return []plan{onPage(pins, plain)}
	}
	w := warper{s: s, pins: pins, from: plain.Drawing, leaders: leaders(s, pins)}
	if slices.Contains(pins.Holds, scene.Placed) || len(pins.Given.Points) > 0 {
		// The new nodes of an edited drawing go near their neighbours.
		p := w.plan(w.harmonic(), settled)
		p.from, p.wholeParts = pins.Given, false
		return []plan{p}
	}
	if shift, agreed := w.commonShift(); agreed {
		return []plan{w.shifted(shift)}
	}
	all := w.plans()
	if !slices.ContainsFunc(s.Nodes, func(n scene.Node) bool { return n.OrderIn || n.OrderOut }) {
		w.from = mirrored(s, plain.Drawing)
		all = append(all, w.plans()...)
	}
	return all
}

// isSamePage reports whether pins may have been set on the plain drawing's page. Fonts and
// edits change it a little; a bb of quite another size only says that the pins are in points.
func isSamePage(given, plain scene.Box) bool {
	const factor = 2
	a, b := given.Size(), plain.Size()
	return !a.IsZero() && max(a.W/b.W, b.W/a.W, a.H/b.H, b.H/a.H) <= factor
}

// onPage leaves the plain drawing where it is on its page, and moves only the pinned nodes.
func onPage(pins *scene.Pins, plain Plain) plan {
	d := plain.Drawing
	d.Translate(scene.Point{X: pins.Page.Min.X - plain.Page.Min.X, Y: pins.Page.Max.Y - plain.Page.Max.Y})
	p := plan{from: d, boxes: slices.Clone(d.Nodes), holds: slices.Clone(pins.Holds)}
	for v, hold := range pins.Holds {
		if hold == scene.Pinned {
			p.boxes[v] = d.Nodes[v].Size().Around(pins.Given.Nodes[v].Centre())
		} else {
			p.holds[v] = scene.Placed
		}
	}
	return p
}

// mirrored returns a drawing reflected across its flow. Titles are left to be placed again.
func mirrored(s *scene.Scene, d *scene.Drawing) *scene.Drawing {
	point := func(p scene.Point) scene.Point {
		if (scene.Frame{Toward: s.Toward}).Sideways() {
			return scene.Point{X: p.X, Y: -p.Y}
		}
		return scene.Point{X: -p.X, Y: p.Y}
	}
	box := func(b scene.Box) scene.Box { return scene.Span(point(b.Min), point(b.Max)) }
	m := &scene.Drawing{Nodes: mapped(d.Nodes, box), Clusters: mapped(d.Clusters, box), Points: mapped(d.Points, point), Routes: d.Routes}
	for _, l := range d.Labels {
		if l.Box = box(l.Box); l.Kind != scene.ClusterLabel {
			m.Labels = append(m.Labels, l)
		}
	}
	return m
}

func mapped[T any](all []T, change func(T) T) []T {
	changed := make([]T, len(all))
	for i, one := range all {
		changed[i] = change(one)
	}
	return changed
}

// A warper finds how far each node of a drawing should move, for the others to follow the pins.
type warper struct {
	s    *scene.Scene
	pins *scene.Pins
	from *scene.Drawing
	// leaders holds for each node the one with a place that it moves with, or -1.
	leaders []int32
}

// leaders lets a node that has a place lead itself. If it is the only such node of its
// cluster, it leads the others too, so that the cluster keeps its drawing.
func leaders(s *scene.Scene, pins *scene.Pins) []int32 {
	leaders, own, count := ints.Nones(len(s.Nodes)), ints.Nones(len(s.Clusters)), make([]int, len(s.Clusters))
	for v, n := range s.Nodes {
		if pins.Holds[v] == scene.Free {
			continue
		}
		if leaders[v] = int32(v); n.Cluster >= 0 {
			own[n.Cluster] = int32(v)
		}
		for c := n.Cluster; c >= 0; c = s.Clusters[c].Parent {
			count[c]++
		}
	}
	for v, n := range s.Nodes {
		for c := n.Cluster; c >= 0 && leaders[v] < 0; c = s.Clusters[c].Parent {
			if count[c] == 1 {
				leaders[v] = own[c]
			}
		}
	}
	return leaders
}

func (w warper) plans() []plan {
	shift, _ := w.commonShift()
	steps := w.harmonic()
	all := []plan{w.shifted(shift), w.plan(w.stretched(), still), w.plan(steps, settled)}
	// In a larger graph, the budget would end before the nodes come to rest.
	const mostShaken = 120
	if len(w.s.Nodes)+len(w.s.Edges) <= mostShaken {
		all = append(all, w.plan(steps, shaken))
	}
	return all
}

// anchors returns the nodes that have a leader.
func (w warper) anchors() []int32 {
	return slices.DeleteFunc(ints.Identity(len(w.s.Nodes)), func(v int32) bool { return w.leaders[v] < 0 })
}

// pull returns how far an anchor has to move.
func (w warper) pull(v int32) scene.Point {
	v = w.leaders[v]
	return w.pins.Given.Nodes[v].Centre().Sub(w.from.Nodes[v].Centre())
}

// commonShift returns the median pull, and whether all are the same.
func (w warper) commonShift() (shift scene.Point, agreed bool) {
	var xs, ys []float64
	for _, v := range w.anchors() {
		xs, ys = append(xs, w.pull(v).X), append(ys, w.pull(v).Y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	last := len(xs) - 1
	return scene.Point{X: xs[last/2], Y: ys[last/2]}, xs[last]-xs[0]+ys[last]-ys[0] < rounding
}

// shifted moves the drawing as a whole, and then each pinned node to its place.
func (w warper) shifted(shift scene.Point) plan {
	p := plan{from: w.from, holds: slices.Clone(w.pins.Holds), wholeParts: true}
	for v, box := range w.from.Nodes {
		step := shift
		if w.leaders[v] >= 0 {
			step = w.pull(int32(v))
		}
		p.holds[v], p.boxes = max(p.holds[v], scene.Placed), append(p.boxes, box.Add(step))
	}
	return p
}

// plan moves each free node by its own step. A bar has no use once its edges have moved.
func (w warper) plan(steps []scene.Point, effort effort) plan {
	p := plan{from: w.from, boxes: slices.Clone(w.pins.Given.Nodes), holds: w.pins.Holds, wholeParts: true, effort: effort}
	for v, hold := range p.holds {
		if hold == scene.Free && w.leaders[v] >= 0 {
			p.boxes[v] = w.from.Nodes[v].Add(w.pull(int32(v)))
		} else if hold == scene.Free {
			p.boxes[v] = w.s.Nodes[v].Size.Around(w.from.Nodes[v].Centre().Add(steps[v]))
		}
	}
	return p
}

// stretched moves nodes by one increasing function of x and one of y, which keeps
// rows and columns. Each follows as many anchors as it can without shrinking a gap.
func (w warper) stretched() []scene.Point {
	steps := make([]scene.Point, len(w.s.Nodes))
	for _, of := range [2]func(*scene.Point) *float64{func(p *scene.Point) *float64 { return &p.X }, func(p *scene.Point) *float64 { return &p.Y }} {
		var knots []knot
		for _, v := range w.anchors() {
			knots = append(knots, knot{*of(new(w.from.Nodes[v].Centre())), *of(new(w.pull(v)))})
		}
		knots = longestRise(knots)
		for v, box := range w.from.Nodes {
			*of(&steps[v]) = interpolate(knots, *of(new(box.Centre())))
		}
	}
	return steps
}

// A knot is the step that a coordinate has to take.
type knot struct{ at, step float64 }

// longestRise returns as many knots as it can, in order, whose steps do not fall.
func longestRise(knots []knot) (rise []knot) {
	slices.SortFunc(knots, func(a, b knot) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.step, b.step)) })
	knots = slices.CompactFunc(knots, func(a, b knot) bool { return a.at == b.at })
	// ends[k] is the lowest knot that ends a rise of k+1.
	var ends []int
	before := make([]int, len(knots))
	for i, k := range knots {
		length, _ := slices.BinarySearchFunc(ends, k.step+rounding, func(end int, step float64) int { return cmp.Compare(knots[end].step, step) })
		if before[i] = -1; length > 0 {
			before[i] = ends[length-1]
		}
		ends = slices.Replace(ends, length, min(length+1, len(ends)), i)
	}
	for i := ends[len(ends)-1]; i >= 0; i = before[i] {
		rise = append(rise, knots[i])
	}
	slices.Reverse(rise)
	return rise
}

func interpolate(knots []knot, at float64) float64 {
	i, _ := slices.BinarySearchFunc(knots, at, func(k knot, at float64) int { return cmp.Compare(k.at, at) })
	if i == 0 || i == len(knots) {
		return knots[max(i-1, 0)].step
	}
	a, b := knots[i-1], knots[i]
	return a.step + (b.step-a.step)*(at-a.at)/(b.at-a.at)
}

// harmonic moves each free node by the mean of its neighbours' steps, as in Tutte's
// drawing. Every edge then keeps as much of its length and direction as it can.
func (w warper) harmonic() []scene.Point {
	const work, mostSweeps = 4_000_000, 500
	shift, _ := w.commonShift()
	steps, reached := slices.Repeat([]scene.Point{shift}, len(w.s.Nodes)), make([]bool, len(w.s.Nodes))
	order, next := w.anchors(), w.neighbours()
	anchors := len(order)
	for _, v := range order {
		steps[v], reached[v] = w.pull(v), true
	}
	for i := 0; i < len(order); i++ {
		for _, v := range next[order[i]] {
			if !reached[v] {
				steps[v], reached[v], order = steps[order[i]], true, append(order, v)
			}
		}
	}
	for range min(mostSweeps, 1+work/(len(steps)+len(w.s.Edges))) {
		for _, v := range order[anchors:] {
			var sum scene.Point
			for _, u := range next[v] {
				sum = sum.Add(steps[u])
			}
			steps[v] = scene.Point{}.Lerp(sum, 1/float64(len(next[v])))
		}
	}
	return mapped(steps, func(p scene.Point) scene.Point { return scene.Point{X: math.Round(p.X), Y: math.Round(p.Y)} })
}

// neighbours returns for each node those that it has an edge with, and those next to it in its cluster.
func (w warper) neighbours() [][]int32 {
	next := make([][]int32, len(w.s.Nodes))
	eachTie(w.s, func(u, v int32) { next[u], next[v] = append(next[u], v), append(next[v], u) })
	return next
}

// eachTie visits pairs of nodes that belong together: the ends of each edge, and enough
// of the members of each cluster to connect them all.
func eachTie(s *scene.Scene, visit func(u, v int32)) {
	for _, e := range s.Edges {
		if e.Tail != e.Head {
			visit(e.Tail, e.Head)
		}
	}
	latest := ints.Nones(len(s.Clusters))
	for v, n := range s.Nodes {
		tied := false
		for c := n.Cluster; c >= 0; c = s.Clusters[c].Parent {
			if latest[c] >= 0 && !tied {
				visit(latest[c], int32(v))
				tied = true
			}
			latest[c] = int32(v)
		}
	}
}
