package styles

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A straightener moves the nodes along two circles so that straight edges leave
// as much room as they can. The outer circle has radius 1; the room that is
// left then tells how large it must be drawn.
type straightener struct {
	*circlesPlan
	// x holds the angle of each node, and last the radius of the inner circle.
	x     []float64
	inner []bool
	gaps  []gap
	// scale is the outer radius, and lane the room between parallel edges, in points.
	scale, lane float64

	points []scene.Point
	pulls  []pull
}

// A gap is room to keep between node w and the edge from a to b, or node a if
// b is the same.
type gap struct {
	a, b, w int32
	// side is the sign of the turn from a through b to w, or 0 for either. For
	// two nodes, 1 puts w after a on their circle, once shift is added to it.
	side, shift float64
	// between makes side count only while w's angle lies between the ends'.
	between bool
	pad     float64
}

// A pull is how far a gap is met, and in which direction it grows.
type pull struct {
	room, need, t float64
	normal        scene.Point
}

// straightLane is the room between parallel edges, and between an edge and a node.
const straightLane = 9

// bundles yields each run of parallel spokes.
func (p *circlesPlan) bundles() iter.Seq[[]spoke] {
	return func(yield func([]spoke) bool) {
		for rest := p.spokes; len(rest) > 0; {
			count := 1
			for count < len(rest) && rest[count].outer == rest[0].outer && rest[count].inner == rest[0].inner {
				count++
			}
			if !yield(rest[:count]) {
				return
			}
			rest = rest[count:]
		}
	}
}

// straighten returns nil if straight edges would not be legible.
func (p *circlesPlan) straighten(ctx context.Context, start *rings) *straightener {
	const work, small = 3_000_000, 340
	limit := max(1.75*start.radius[0], small)
	var best *straightener
	for _, ratio := range []float64{start.radius[1] / start.radius[0], 0.8} {
		if best != nil && best.scale < 1.25*start.radius[0] {
			break
		}
		s := p.newStraightener(start, ratio)
		rounds := min(100+20*len(p.Nodes), 600, work/(len(s.gaps)+1))
		if rounds < 10 || ctx.Err() != nil {
			return nil
		}
		s.spread(rounds)
		if s.scale > limit || best != nil && s.scale >= best.scale {
			continue
		}
		// Parallel edges draw closer if they would cross their neighbours.
		for _, s.lane = range []float64{straightLane, 6, 4} {
			if s.isPlane() {
				best = s
				break
			}
		}
	}
	return best
}

func (s *straightener) isPlane() bool {
	d, _ := s.draw(1)
	return s.check(d, promise{}, 2) == nil
}

func (p *circlesPlan) newStraightener(start *rings, ratio float64) *straightener {
	n := len(p.Nodes)
	s := &straightener{circlesPlan: p, x: make([]float64, n+1), inner: make([]bool, n), points: make([]scene.Point, n), scale: start.radius[0]}
	s.x[n] = ratio
	for place, v := range p.nodes[0] {
		s.x[v] = start.rows[0].at[place]
	}
	for place, v := range p.nodes[1] {
		s.x[v], s.inner[v] = start.rows[1].at[p.stopOf[place]], true
	}
	for _, nodes := range p.nodes {
		if len(nodes) < 2 {
			continue
		}
		for i, v := range nodes {
			next := gap{a: v, b: v, w: nodes[(i+1)%len(nodes)], side: 1, pad: max(p.NodeSep, 6)}
			if name := p.Nodes[v].XLabel; !name.IsZero() {
				next.pad += (name.W + name.H) / 4
			}
			if i == len(nodes)-1 {
				next.shift = 2 * math.Pi
			}
			s.gaps = append(s.gaps, next)
		}
	}
	for bundle := range p.bundles() {
		s.addGaps(&bundle[0], len(bundle))
	}
	s.pulls = make([]pull, len(s.gaps))
	return s
}

// addGaps keeps an edge clear of the nodes nearest to where it meets the
// circles. By convexity it then clears all.
func (s *straightener) addGaps(k *spoke, parallel int) {
	pad := straightLane * float64(parallel+1) / 2
	outer, inner := s.nodes[0], s.nodes[1]
	a, b := inner[k.inner], outer[k.outer]
	length, _ := arrows(&s.Edges[k.edge])
	s.gaps = append(s.gaps, gap{a: a, b: a, w: b, pad: max(s.RankSep, length+12)})
	at := func(nodes []int32, i int32) int32 { return nodes[(int(i)+len(nodes))%len(nodes)] }
	add := func(w int32, side float64, between bool) {
		if w != a && w != b {
			s.gaps = append(s.gaps, gap{a: a, b: b, w: w, side: side, between: between, pad: pad})
		}
	}
	add(at(outer, k.outer-1), 0, false)
	add(at(outer, k.outer+1), 0, false)
	sweep := s.x[b] - s.x[a] - k.shift
	if !k.gated() {
		add(at(inner, k.inner+1), 1, true)
		add(at(inner, k.inner-1), -1, true)
		return
	}
	// The nodes that the edge passes behind lie on its left, the others on its right.
	add(inner[k.inner+1], -1, sweep > math.Pi)
	add(inner[k.latest], -1, sweep > math.Pi)
	add(at(inner, k.latest+1), 1, sweep <= math.Pi)
	add(at(inner, k.inner-1), 1, sweep <= math.Pi)
}

func (s *straightener) radius(v int32) float64 {
	if s.inner[v] {
		return s.x[len(s.inner)]
	}
	return 1
}

// measure returns the room in a gap.
func (s *straightener) measure(g *gap) pull {
	a, b, w := s.points[g.a], s.points[g.b], s.points[g.w]
	var p pull
	along, signed := b.Sub(a), g.side != 0
	if g.a != g.b {
		p.t = ((w.X-a.X)*along.X + (w.Y-a.Y)*along.Y) / (along.X*along.X + along.Y*along.Y)
	}
	if g.between {
		var centre scene.Point
		signed = turn(centre, a, w)*g.side > 0 && turn(centre, w, b)*g.side > 0 && turn(centre, a, b)*g.side > 0
	}
	switch {
	case signed && g.a == g.b:
		apart := s.x[g.w] + g.shift - s.x[g.a]
		p.normal = polar(1, s.x[g.a]+apart/2+math.Pi/2)
		p.room = 2 * s.radius(g.a) * math.Sin(min(apart, 2*math.Pi-0.5, math.Pi)/2)
	case signed:
		p.normal = scaled(scene.Point{X: -along.Y, Y: along.X}, g.side/a.Distance(b))
		p.room = (w.X-a.X)*p.normal.X + (w.Y-a.Y)*p.normal.Y
	default:
		p.t = min(max(p.t, 0), 1)
		nearest := a.Lerp(b, p.t)
		p.room = w.Distance(nearest) + 1e-12
		p.normal = scaled(w.Sub(nearest), 1/p.room)
	}
	p.need = support(s.Nodes[g.w].Size, p.normal) + g.pad
	if g.a == g.b {
		p.need += support(s.Nodes[g.a].Size, p.normal)
	}
	return p
}

// spread climbs a soft minimum of room over need, which hardens as it goes,
// and keeps the best placement.
func (s *straightener) spread(rounds int) {
	n := len(s.inner)
	var band [2]float64
	for v, inner := range s.inner {
		band[index(inner)] = max(band[index(inner)], s.diameter(int32(v))/2)
	}
	// The circles stay apart, and the inner one stays a circle.
	apart, least := band[0]+band[1]+12, band[1]+12
	unit, best, bestRatio := s.scale, slices.Clone(s.x), 0.0
	slope, mean, square := make([]float64, n+1), make([]float64, n+1), make([]float64, n+1)
	for round := range rounds {
		for v := range int32(n) {
			s.points[v] = polar(s.radius(v), s.x[v])
		}
		worst := min((1-s.x[n])/apart, s.x[n]/least)
		for i := range s.gaps {
			s.pulls[i] = s.measure(&s.gaps[i])
			worst = min(worst, s.pulls[i].room/s.pulls[i].need)
		}
		// A later round is more even, so it wins a near tie.
		if worst > 0.99*bestRatio {
			s.scale, bestRatio = 1/worst, max(worst, bestRatio)
			copy(best, s.x)
		}
		progress := float64(round) / float64(rounds)
		softness := 0.3 * math.Pow(0.08, progress) / unit
		weight := func(room, need float64) float64 { return math.Exp((worst-room/need)/softness) / need }
		clear(slope)
		slope[n] = weight(s.x[n], least) - weight(1-s.x[n], apart)
		push := func(v int32, force scene.Point) {
			p := s.points[v]
			slope[v] += force.Y*p.X - force.X*p.Y
			if s.inner[v] {
				slope[n] += (force.X*p.X + force.Y*p.Y) / s.x[n]
			}
		}
		for i, g := range s.gaps {
			p := &s.pulls[i]
			force := scaled(p.normal, weight(p.room, p.need))
			push(g.w, force)
			push(g.a, scaled(force, p.t-1))
			push(g.b, scaled(force, -p.t))
		}
		// Steps are scaled by each variable's recent slopes, as in Adam.
		step := 6 / unit * math.Pow(0.03, progress)
		for i, g := range slope {
			mean[i], square[i] = 0.8*mean[i]+0.2*g, 0.95*square[i]+0.05*g*g
			s.x[i] += step * mean[i] / (math.Sqrt(square[i]) + 1e-9)
		}
		s.x[n] = min(max(s.x[n], 0.1), 0.97)
	}
	s.x = best
	if bestRatio == 0 {
		s.scale = math.Inf(1)
	}
}

// draw returns the drawing, enlarged by a factor, and its two radii.
func (s *straightener) draw(factor float64) (*scene.Drawing, [2]float64) {
	d, scale := s.newDrawing(), s.scale*factor
	for v := range int32(len(s.Nodes)) {
		d.Nodes[v] = s.Nodes[v].Size.Around(polar(scale*s.radius(v), s.x[v]))
	}
	for bundle := range s.bundles() {
		u, v, count := s.nodes[1][bundle[0].inner], s.nodes[0][bundle[0].outer], len(bundle)
		a, b := d.Nodes[u].Centre(), d.Nodes[v].Centre()
		// Parallel edges run side by side.
		first, second := s.Nodes[u].Size, s.Nodes[v].Size
		lane := min(s.lane, 0.8*min(first.W, first.H, second.W, second.H)/float64(count))
		across := scaled(scene.Point{X: a.Y - b.Y, Y: b.X - a.X}, lane/a.Distance(b))
		for i, k := range bundle {
			by := scaled(across, float64(i)-float64(count-1)/2)
			line := []scene.Point{s.clip(d, u, b.Add(by), a.Add(by)), s.clip(d, v, a.Add(by), b.Add(by))}
			if s.Edges[k.edge].Tail != u {
				slices.Reverse(line)
			}
			d.SetRoute(k.edge, line...)
		}
	}
	// What is checked must be what is written.
	for i, point := range d.Points {
		d.Points[i] = scene.Point{X: math.Round(point.X*100) / 100, Y: math.Round(point.Y*100) / 100}
	}
	return d, [2]float64{scale, scale * s.x[len(s.inner)]}
}
