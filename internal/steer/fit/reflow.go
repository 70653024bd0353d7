package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// mostFar is the most edges that go round the strips of a part.
const mostFar = 3

// reflow lets a drawing compete with its long parts wrapped and its parts packed anew, for
// a series of ever smaller rooms. That needs no layout, so every drawing gets it.
func (f *fitter) reflow(t *trial) {
	turned, parts := t.frame().Turn(t.scene), t.parts()
	flows := make([]*flow, len(parts))
	// An edge that passes a strip either follows all its turns, or goes round.
	var ways [2][]recut
	for i, p := range parts {
		if t.mayWrap() && p.bounds(turned).Size().H > t.frame().Size(f.room(t.form.scene, 1)).H {
			flows[i] = newFlow(turned, p)
		}
		ways[0], ways[1] = append(ways[0], recut{piece: p}), append(ways[1], recut{piece: p})
	}
	if len(parts) == 1 && flows[0] == nil {
		return
	}
	var best [2]*sheet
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
		for way, recuts := range ways {
			if way == 1 && !slices.ContainsFunc(recuts, func(w recut) bool { return w.far != nil }) {
				continue
			}
			best[way] = f.better(best[way], f.setOut(t, turned, recuts, room.W))
		}
	}
	f.offer(best[0])
	f.offer(best[1])
}

// aims returns the scales to try for, up to what the area of the parts allows.
func (f *fitter) aims(t *trial) (aims []float64) {
	// Strips lose the room beside them, so they may do better than the area promises.
	const leastStep, mostSteps, fewSteps, beyondArea = 1.04, 20, 4, 1.6
	area := 1.0
	for _, p := range t.parts() {
		size := p.Bounds().Size()
		area += size.W * size.H
	}
	bound := min(1, beyondArea*math.Sqrt(f.page.W*f.height()/area))
	aim, steps := t.scale, float64(mostSteps)
	if f.isLarge() {
		aim, steps = max(aim, bound/fewSteps), fewSteps
	}
	step := max(leastStep, math.Pow(bound/aim, 1/steps))
	for aim < bound {
		aim = min(aim*step, bound)
		aims = append(aims, aim)
	}
	return aims
}

// toll is what the chosen cuts cost a reader.
func (f *flow) toll(chosen []int) float64 {
	const stubBelow, lastStubBelow = 0.5, 0.45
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
	return tollStrips + tollCut*math.Log(cuts) + (tollLane*lanes+tollStub*stub)/math.Cbrt(cuts)
}

// withoutFar wraps the flow without the edges that pass two of the chosen cuts. If there
// are none, or too many, it returns otherwise.
func (f *flow) withoutFar(chosen []int, limit float64, otherwise recut) recut {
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
