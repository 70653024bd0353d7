package fit

import (
	"cmp"
	"math"

	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/route"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A recut part is one in strips or in tiers, or as it was.
type recut struct {
	*piece
	toll float64
	// far lists the edges that have lost their routes.
	far []int32
}

// A sheet is the parts of a trial set out on the page, with far edges still to be routed.
type sheet struct {
	from  *trial
	parts []*piece
	steps []scene.Point
	far   []int32
	// tiered is set if the lines are so changed that the trial's features no longer hold.
	tiered            bool
	size              scene.Size
	toll, scale, cost float64
}

// setOut packs parts to a width. Their features stay the trial's: it is not the ink of
// a cut that tires a reader but the number of its lanes, and that is in the toll.
func (f *fitter) setOut(t *trial, turned *scene.Scene, parts []recut, width float64) *sheet {
	const leastPartGap = 24
	s := &sheet{from: t}
	boxes, sizes := make([]scene.Box, len(parts)), make([]scene.Size, len(parts))
	for i, part := range parts {
		boxes[i] = t.frame().OutBox(part.bounds(turned))
		sizes[i] = boxes[i].Size()
		s.parts, s.far, s.toll = append(s.parts, part.piece), append(s.far, part.far...), max(s.toll, part.toll)
	}
	s.steps, s.size = scene.PackWithin(sizes, cmp.Or(turned.Packing.Gap, max(turned.NodeSep, turned.RankSep, leastPartGap)), width)
	for i := range s.steps {
		s.steps[i] = s.steps[i].Sub(boxes[i].Min)
	}
	f.rateSheet(s, t.features)
	return s
}

func (f *fitter) rateSheet(s *sheet, features score.Features) {
	s.scale, s.cost = f.rate(s.from, features, s.size)
	s.cost += s.toll
}

func (s *sheet) drawing() *scene.Drawing {
	return putTogether(s.from.frame(), s.from.Drawing, s.parts, s.steps)
}

// better returns the cheaper of two sheets, counting only one that wins. Either may be nil.
func (f *fitter) better(best, s *sheet) *sheet {
	if s != nil && f.wins(s.scale, s.cost) && (best == nil || s.cost < best.cost) {
		return s
	}
	return best
}

// offer lets a sheet compete. Routing takes longer than a layout does, so of those
// that need it only the most promising is kept, for the end.
func (f *fitter) offer(s *sheet) {
	switch {
	case f.better(nil, s) == nil:
	case s.far == nil:
		f.keep(s.from, s.drawing(), s.scale, s.cost, s.toll)
	default:
		f.unrouted = f.better(f.unrouted, s)
	}
}

// foresee rates a sheet of tiers as if its far edges took the shortest ways.
func (f *fitter) foresee(s *sheet) {
	const bends = 2
	t, d := s.from, s.drawing()
	features := f.rubric(t.form.scene).Features(d)
	ends := func(e int32) (p, q scene.Point) {
		return d.Nodes[t.scene.Edges[e].Tail].Centre(), d.Nodes[t.scene.Edges[e].Head].Centre()
	}
	for i, e := range s.far {
		p, q := ends(e)
		features.Length += math.Abs(p.X-q.X) + math.Abs(p.Y-q.Y)
		features.Bends += bends
		for _, other := range s.far[:i] {
			if a, b := ends(other); separates(p, q, a, b) && separates(a, b, p, q) {
				features.Crossings++
			}
		}
	}
	s.tiered = true
	f.rateSheet(s, features)
}

// separates reports whether the line through p and q has a on one side and b on the other.
func separates(p, q, a, b scene.Point) bool {
	side := func(c scene.Point) float64 { return (q.X-p.X)*(c.Y-p.Y) - (q.Y-p.Y)*(c.X-p.X) }
	return side(a)*side(b) < 0
}

// join routes the far edges of a sheet, and keeps it if it then still wins.
func (f *fitter) join(s *sheet) {
	const mostWithCare = 2 // more would take many times as long as a layout
	t, d := s.from, s.drawing()
	how := route.Options{Unshared: f.options.Merge == layout.MergeNever, Quick: len(s.far) > mostWithCare}
	routed, err := route.Edges(f.ctx, t.scene, d, s.far, how)
	if err != nil || len(routed.Forced) > 0 {
		return
	}
	features := t.features
	if s.tiered {
		features = f.rubric(t.form.scene).Features(d)
		s.toll += tollOfBackward(features.Backward - t.features.Backward)
	} else {
		features.Crossings = score.Crossings(d)
	}
	s.size = t.scene.Page(d).Size()
	if f.rateSheet(s, features); f.wins(s.scale, s.cost) && !f.spoils(features.Crossings) {
		f.keep(t, d, s.scale, s.cost, s.toll)
		f.best.Crossings = features.Crossings
	}
}
