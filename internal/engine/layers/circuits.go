package layers

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A circuit is the links that go round either flank of one node to reach a port,
// and those that simply face the same channel, each by its far column. One that
// goes round crosses all the facing ones on its left, or all on its right.
type circuit struct{ round, facing, all []int32 }

// circuits returns those in which a link could lie between two facing ones.
func (d *Diagram) circuits(s *scene.Scene) []*circuit {
	type side struct{ node, channel int32 }
	var all []*circuit
	at := map[side]*circuit{}
	visit := func(approach Approach, add func(near side, far int32)) {
		for i := range d.Links {
			l := &d.Links[i]
			for end, near := range l.Ends {
				first, last := Approaches(d.PortAt(s, l, end), near.Above)
				if first == approach && last == -approach && l.Descends() && !s.Edges[l.Edge].Invisible && !d.Repeats(l) {
					add(side{near.Column, l.Channel}, l.Ends[1-end].Column)
				}
			}
		}
	}
	visit(BehindLeft, func(near side, far int32) {
		if at[near] == nil {
			at[near] = &circuit{}
			all = append(all, at[near])
		}
		at[near].round = append(at[near].round, far)
	})
	if all == nil {
		return nil
	}
	visit(Facing, func(near side, far int32) {
		if c := at[near]; c != nil {
			c.facing = append(c.facing, far)
		}
	})
	for _, c := range all {
		slices.Sort(c.facing)
		c.facing = slices.Compact(c.facing)
		c.all = slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.round, c.facing))))
	}
	return slices.DeleteFunc(all, func(c *circuit) bool { return len(c.facing) < 2 })
}

// crossings counts those of the links that go round, each by its better flank.
func (c *circuit) crossings(key []int32) (count int) {
	keys := make([]int32, len(c.facing))
	for i, far := range c.facing {
		keys[i] = key[far]
	}
	slices.Sort(keys)
	for _, far := range c.round {
		left, _ := slices.BinarySearch(keys, key[far])
		notRight, _ := slices.BinarySearch(keys, key[far]+1)
		count += min(left, len(keys)-notRight)
	}
	return count
}
