package layers

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A circuit is the links that go round either flank of one node to reach a port,
// and those that simply face the same channel, each by its far column. One that
// goes round crosses all the facing ones on its left, or all on its right.
type circuit struct{ round, facing []int32 }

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

// passRound returns the change for the circuits that a goes round in, when it
// goes from left of b to right. The two lie at here among the other positions.
func (p *prices) passRound(a, b int32, position []int64, here int64) (change int64) {
	for _, c := range p.circuits[a] {
		if _, facing := slices.BinarySearch(c.facing, b); !facing {
			continue
		}
		var left, right int64
		for _, far := range c.facing {
			switch {
			case far == a || far == b:
			case position[far] < here:
				left++
			default:
				right++
			}
		}
		change += crossingPrice * (min(left+1, right) - min(left, right+1))
	}
	return change
}

// circuitWork bounds the columns that passRound looks at for one that moves.
func (p *prices) circuitWork(column int32) (work int) {
	for _, c := range p.circuits[column] {
		work += len(c.facing)
	}
	return work
}
