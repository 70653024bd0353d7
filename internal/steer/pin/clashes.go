package pin

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// squeezeClashes lists what overlaps. It has the clusters among that give up some room,
// and reports whether any had some left.
func (a *arrangement) squeezeClashes() (squeezed bool) {
	const mostClashes = 10_000
	a.clashes = nil
	crowded := make([]bool, len(a.s.Clusters))
	for u := range a.page {
		var met []int32
		for v := range a.near(a.units[u].parent, a.units[u].box) {
			if len(a.clashes)+len(met) == mostClashes {
				break
			}
			if v > u && a.clash(u, v) && !slices.Contains(met, v) {
				met = append(met, v)
			}
		}
		slices.Sort(met)
		for _, v := range met {
			a.clashes = append(a.clashes, [2]Party{a.party(u), a.party(v)})
			for _, w := range append(a.within(u), a.within(v)...) {
				if c := a.cluster(w); c >= 0 {
					crowded[c] = true
				}
			}
		}
	}
	for c := range crowded {
		if crowded[c] && a.squeezed[c] < tight {
			a.squeezed[c]++
			squeezed = true
		}
	}
	return squeezed && a.ctx.Err() == nil
}

func (a *arrangement) clash(u, v int32) bool {
	unseen := func(u int32) bool { return a.isNode(u) && a.s.Nodes[u].Invisible }
	return !unseen(u) && !unseen(v) && a.units[u].box.Grow(-graze).Overlaps(a.units[v].box)
}

func (a *arrangement) party(u int32) Party {
	nodes := a.nodesIn(u)
	slices.Sort(nodes)
	pinned := slices.DeleteFunc(slices.Clone(nodes), func(v int32) bool { return a.holds[v] != scene.Pinned })
	if len(pinned) == 0 {
		return Party{a.cluster(u), nodes[:1]}
	}
	var outermost [4]int32
	for side := range outermost {
		reach := func(v int32) float64 {
			b := a.units[v].box
			return [4]float64{-b.Min.X, -b.Min.Y, b.Max.X, b.Max.Y}[side]
		}
		outermost[side] = pinned[0]
		for _, v := range pinned {
			if reach(v) > reach(outermost[side]) {
				outermost[side] = v
			}
		}
	}
	slices.Sort(outermost[:])
	return Party{a.cluster(u), slices.Compact(outermost[:])}
}
