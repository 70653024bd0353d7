package fit

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/dot2seg/dot2seg/internal/scene"
)

const (
	// mostLanes is the most lines that a reader can follow from one strip to the next.
	mostLanes = 6
	// mostCuts bounds the places among which cuts are chosen.
	mostCuts = 512
	// lead is how far a line runs on past a strip before it turns.
	lead = 10
)

// A span is a range of depths.
type span struct{ from, to float64 }

// A cut is a gap across a piece that only upright lines pass.
type cut struct {
	span
	// lanes holds the x of each of those lines, from left to right.
	lanes []float64
	// edges holds one edge of each, and back counts those that run against the flow.
	edges []int32
	back  int
}

// A flow is a piece with the places where it can be cut. The first and the
// last of those stand for its ends.
type flow struct {
	*piece
	scene *scene.Scene
	cuts  []cut
	// frames counts the clusters that hold all of the piece. They are its first.
	frames int
	// pitch is the distance between lines that run side by side.
	pitch float64
}

// An upright is a line that may be cut.
type upright struct {
	x float64
	span
	edge int32
	back bool
}

func newFlow(s *scene.Scene, p *piece) *flow {
	const leastPitch = 8
	f := &flow{piece: p, scene: s, frames: framesOf(s, p)}
	for _, e := range p.edges {
		f.pitch = max(f.pitch, leastPitch+s.Edges[e].PenWidth)
	}
	solid, lines := f.contents()
	slices.SortFunc(solid, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	var gaps []cut
	top, bottom := solid[0].from, solid[0].to
	for _, next := range solid {
		if next.from > bottom+1 {
			gaps = append(gaps, cut{span: span{bottom, next.from}})
		}
		bottom = max(bottom, next.to)
	}
	f.cuts = slices.Concat([]cut{{span: span{top, top}}}, thinned(passable(gaps, lines)), []cut{{span: span{bottom, bottom}}})
	return f
}

func framesOf(s *scene.Scene, p *piece) int {
	for i, c := range p.clusters {
		outside := func(v int32) bool { return !s.Holds(c, s.Nodes[v].Cluster) }
		if slices.ContainsFunc(p.nodes, outside) {
			return i
		}
	}
	return len(p.clusters)
}

// isFrameLabel reports whether a label is that of a cluster round the whole piece.
func (f *flow) isFrameLabel(l scene.Label) bool {
	return l.Kind == scene.ClusterLabel && slices.Contains(f.clusters[:f.frames], l.Owner)
}

// eachBox visits what has an area, frames aside.
func (f *flow) eachBox(visit func(scene.Box)) {
	for i, v := range f.nodes {
		visit(extent(f.scene, v, f.Nodes[i]))
	}
	for _, box := range f.Clusters[f.frames:] {
		visit(box)
	}
	for _, l := range f.Labels {
		if !f.isFrameLabel(l) {
			visit(l.Box)
		}
	}
}

// contents returns the depths that no cut may touch, and the lines between them.
func (f *flow) contents() (solid []span, lines []upright) {
	f.eachBox(func(b scene.Box) { solid = append(solid, span{b.Min.Y, b.Max.Y}) })
	for k, e := range f.edges {
		edge, route := f.scene.Edges[e], f.Route(int32(k))
		if edge.Invisible {
			continue
		}
		for i := 1; i < len(route); i++ {
			b := scene.Span(route[i-1], route[i])
			if b.Size().W > rounding || f.scene.WithinGroup(edge) {
				solid = append(solid, span{b.Min.Y, b.Max.Y})
				continue
			}
			lines = append(lines, upright{b.Min.X, span{b.Min.Y, b.Max.Y}, e, f.scene.Directed && route[i].Y < route[i-1].Y})
			for end, last := range [2]bool{i == 1, i == len(route)-1} {
				tip, next := route[i-1+end].Y, route[i-end].Y
				base := tip
				if last {
					base += math.Copysign(edge.Ends[end].Arrow.H, next-tip)
				}
				solid = append(solid, span{min(tip, base), max(tip, base)})
			}
		}
	}
	return solid, lines
}

// passable returns the gaps that few lines pass, with their lanes.
func passable(gaps []cut, lines []upright) []cut {
	slices.SortFunc(lines, func(a, b upright) int {
		return cmp.Or(cmp.Compare(math.Round(a.x), math.Round(b.x)), cmp.Compare(a.from, b.from))
	})
	united := lines[:0]
	for _, l := range lines {
		if last := len(united) - 1; last >= 0 && math.Abs(l.x-united[last].x) < rounding && l.from <= united[last].to {
			united[last].to = max(united[last].to, l.to)
		} else {
			united = append(united, l)
		}
	}
	after := func(y float64) int { return sort.Search(len(gaps), func(i int) bool { return gaps[i].middle() > y }) }
	change := make([]int, len(gaps)+1)
	for _, l := range united {
		change[after(l.from)]++
		change[after(l.to)]--
	}
	open, passing := gaps[:0], 0
	for i, gap := range gaps {
		if passing += change[i]; passing <= mostLanes {
			open = append(open, gap)
		}
	}
	gaps = open
	for _, l := range united {
		for i, end := after(l.from), after(l.to); i < end; i++ {
			gaps[i].lanes, gaps[i].edges = append(gaps[i].lanes, l.x), append(gaps[i].edges, l.edge)
			if l.back {
				gaps[i].back++
			}
		}
	}
	return gaps
}

func (s span) middle() float64 { return (s.from + s.to) / 2 }

// thinned keeps the best of every few cuts, if there are too many.
func thinned(cuts []cut) (kept []cut) {
	for few := range slices.Chunk(cuts, 1+len(cuts)/mostCuts) {
		kept = append(kept, slices.MinFunc(few, func(a, b cut) int { return len(a.lanes) - len(b.lanes) }))
	}
	return kept
}

// room is the depth that the lanes of a cut take to turn.
func (f *flow) room(c cut) float64 {
	if len(c.lanes) == 0 {
		return 0
	}
	return lead + f.pitch*float64(len(c.lanes)-1)
}

// length is that of the strip between two cuts.
func (f *flow) length(i, k int) float64 {
	return f.room(f.cuts[i]) + f.cuts[k].from - f.cuts[i].to + f.room(f.cuts[k])
}

// lanesToFollow weighs the lines at cut k, which ends a strip from cut i. One alone is free,
// and a band gets ever harder to follow. A line that runs back, or has passed all of
// the strip, counts for more.
func (f *flow) lanesToFollow(i, k int) float64 {
	const band, back, passing = 1.2, 0.5, 1.5
	c := f.cuts[k]
	lanes := math.Pow(float64(max(0, len(c.lanes)-1)), band) + back*float64(c.back)
	for _, e := range c.edges {
		if slices.Contains(f.cuts[i].edges, e) {
			lanes += passing
		}
	}
	return lanes
}

// choose returns the cuts, ends included, for strips no longer than limit, or as
// little longer as can be. It wants few lanes and even strips, as a line breaker does.
func (f *flow) choose(limit float64) []int {
	const perCut, perLane, uneven = 0.85, 0.6, 1.5
	last := len(f.cuts) - 1
	if f.frames > 0 {
		limit -= f.Clusters[0].Size().H - f.length(0, last)
	}
	if f.length(0, last) <= limit {
		return []int{0, last}
	}
	for i := range last {
		limit = max(limit, f.length(i, i+1))
	}
	cost, before := make([]float64, last+1), make([]int, last+1)
	for k := 1; k <= last; k++ {
		cost[k] = math.Inf(1)
		for i := k - 1; i >= 0 && f.cuts[k].from-f.cuts[i].to <= limit; i-- {
			share := f.length(i, k) / max(limit, 1)
			if c := cost[i] + uneven*share*share + perLane*f.lanesToFollow(i, k); share <= 1 && c < cost[k] {
				cost[k], before[k] = c, i
			}
		}
		cost[k] += perCut
	}
	chosen := []int{last}
	for k := last; k > 0; k = before[k] {
		chosen = append(chosen, before[k])
	}
	slices.Reverse(chosen)
	return chosen
}
