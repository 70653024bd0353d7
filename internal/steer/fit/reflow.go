package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/route"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// mostFar is the most edges that go round the strips of a part.
const mostFar = 4

// A wrapping is a part in strips, or as it was.
type wrapping struct {
	*piece
	toll float64
	// far lists the edges that have no route yet.
	far []int32
}

// A sheet is the parts of a trial set out on the page.
type sheet struct {
	parts       []*piece
	steps       []scene.Point
	far         []int32
	toll        float64
	scale, cost float64
}

// reflow lets a drawing compete with its long parts wrapped and its parts packed anew, for
// a series of ever smaller rooms. That needs no layout, so every drawing gets it.
func (f *fitter) reflow(t *trial) {
	turned, parts := t.frame().Turn(t.scene), t.parts()
	flows := make([]*flow, len(parts))
	// An edge that passes a strip either follows all its turns, or goes round.
	var ways [2][]wrapping
	for i, p := range parts {
		if t.mayWrap() && p.bounds(turned).Size().H > t.frame().Size(f.room(t.form.scene, 1)).H {
			flows[i] = newFlow(turned, p)
		}
		ways[0], ways[1] = append(ways[0], wrapping{piece: p}), append(ways[1], wrapping{piece: p})
	}
	if len(parts) == 1 && flows[0] == nil {
		return
	}
	best := [2]sheet{{cost: math.Inf(1)}, {cost: math.Inf(1)}}
	chosen := make([][]int, len(parts))
	for _, aim := range f.aims(t) {
		if f.ctx.Err() != nil {
			return
		}
		room := f.room(t.form.scene, aim)
		limit := t.frame().Size(room).H
		for i, flow := range flows {
			if flow == nil {
				continue
			}
			if cuts := flow.choose(limit); !slices.Equal(cuts, chosen[i]) {
				chosen[i], ways[0][i] = cuts, flow.wrapped(cuts)
				ways[1][i] = flow.withoutFar(cuts, limit, ways[0][i])
			}
		}
		for way, wrappings := range ways {
			if way == 1 && !slices.ContainsFunc(wrappings, func(w wrapping) bool { return w.far != nil }) {
				continue
			}
			if s := f.setOut(t, turned, wrappings, room.W); s.cost < best[way].cost && f.wins(s.scale, s.cost) {
				best[way] = s
			}
		}
	}
	for _, s := range best {
		if f.wins(s.scale, s.cost) {
			f.finish(t, s)
		}
	}
}

// aims returns the scales to try for, up to what the area of the parts allows.
func (f *fitter) aims(t *trial) (aims []float64) {
	// Strips lose the room beside them, so they may do better than the area promises.
	const leastStep, mostSteps, beyondArea = 1.04, 20, 1.6
	area := 1.0
	for _, p := range t.parts() {
		size := p.Bounds().Size()
		area += size.W * size.H
	}
	bound := min(1, beyondArea*math.Sqrt(f.page.W*f.height()/area))
	step := max(leastStep, math.Pow(bound/t.scale, 1.0/mostSteps))
	for aim := t.scale; aim < bound; {
		aim = min(aim*step, bound)
		aims = append(aims, aim)
	}
	return aims
}

// setOut packs parts to a width. Their features stay the trial's: it is not the ink of
// a cut that tires a reader but the number of its lanes, and that is in the toll.
func (f *fitter) setOut(t *trial, turned *scene.Scene, parts []wrapping, width float64) (s sheet) {
	const leastPartGap = 24
	boxes, sizes := make([]scene.Box, len(parts)), make([]scene.Size, len(parts))
	for i, w := range parts {
		boxes[i] = t.frame().OutBox(w.bounds(turned))
		sizes[i] = boxes[i].Size()
		s.parts, s.far, s.toll = append(s.parts, w.piece), append(s.far, w.far...), max(s.toll, w.toll)
	}
	var size scene.Size
	s.steps, size = scene.PackWithin(sizes, cmp.Or(turned.Packing.Gap, max(turned.NodeSep, turned.RankSep, leastPartGap)), width)
	for i := range s.steps {
		s.steps[i] = s.steps[i].Sub(boxes[i].Min)
	}
	s.scale, s.cost = f.rate(t, t.features, size)
	s.cost += s.toll
	return s
}

// join draws a sheet, and routes its far edges. It returns nil if one finds no way.
func (f *fitter) join(t *trial, s sheet) *scene.Drawing {
	d := putTogether(t.frame(), t.Drawing, s.parts, s.steps)
	if s.far == nil {
		return d
	}
	routed, err := route.Edges(f.ctx, t.scene, d, s.far, route.Options{Unshared: f.options.Merge == layout.MergeNever})
	if err != nil || len(routed.Forced) > 0 {
		return nil
	}
	return d
}

// finish keeps a sheet if it still wins once it is drawn, and has no new crossing.
func (f *fitter) finish(t *trial, s sheet) {
	d, more := f.join(t, s), 0
	if d == nil {
		return
	}
	if s.far != nil {
		more = score.Crossings(d) - t.features.Crossings
	}
	if scale, cost := f.rate(t, t.features, t.scene.Page(d).Size()); more <= 0 && f.wins(scale, cost+s.toll) {
		f.keep(t, d, scale, cost+s.toll)
		f.best.Crossings += more
	}
}

// toll is what the chosen cuts cost a reader.
func (f *flow) toll(chosen []int) float64 {
	const stubBelow, lastStubBelow = 0.5, 0.3
	lanes, longest, last := 0.0, 1.0, len(chosen)-1
	for k := 1; k <= last; k++ {
		lanes, longest = lanes+f.lanesToFollow(chosen[k-1], chosen[k]), max(longest, f.length(chosen[k-1], chosen[k]))
	}
	stub := max(0, 1-f.length(chosen[last-1], chosen[last])/longest/lastStubBelow)
	for k := 1; k < last; k++ {
		stub = max(stub, 1-f.length(chosen[k-1], chosen[k])/longest/stubBelow)
	}
	// Who has followed one cut knows the next, and hardly minds a stub among many strips.
	cuts := float64(last - 1)
	return tollStrips + (tollLane*lanes+tollStub*stub)/math.Sqrt(cuts)
}

// withoutFar wraps the flow without the edges that pass two of the chosen cuts. If there
// are none, or too many, it returns otherwise.
func (f *flow) withoutFar(chosen []int, limit float64, otherwise wrapping) wrapping {
	strip := func(p scene.Point) int {
		i, _ := slices.BinarySearchFunc(chosen[1:len(chosen)-1], p.Y, func(i int, y float64) int { return cmp.Compare(f.cuts[i].middle(), y) })
		return i
	}
	near, far := *f.piece, []int32(nil)
	near.Routes = slices.Clone(near.Routes)
	for k, e := range f.edges {
		if r := f.Route(int32(k)); len(r) > 1 && !f.scene.Edges[e].Invisible {
			if passed := strip(r[0]) - strip(r[len(r)-1]); max(passed, -passed) > 1 {
				far, near.Routes[k] = append(far, e), scene.Route{}
			}
		}
	}
	if far == nil || len(far) > mostFar || f.frames > 0 {
		return otherwise
	}
	near.Labels = slices.DeleteFunc(slices.Clone(near.Labels), func(l scene.Label) bool {
		return l.Kind <= scene.HeadLabel && slices.Contains(far, l.Owner)
	})
	rest := newFlow(f.scene, &near)
	w := rest.wrapped(rest.choose(limit - 2*gutter))
	w.far, w.toll = far, w.toll+tollFar*float64(len(far))
	return w
}
