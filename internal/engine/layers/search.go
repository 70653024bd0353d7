package layers

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Search says how hard to look for a good order.
type Search struct {
	// Work bounds the search. A unit is about four nanoseconds.
	Work int
	// Starts is the most orders to begin from.
	Starts int
	// Combs says that the edges of a node will share their way across a channel.
	Combs bool
	// AnyClusterOrder lets sibling clusters change places to save one crossing.
	AnyClusterOrder bool
}

// sweepsPerStart is even, so that the last sweep goes the way of the first search.
const sweepsPerStart = 4

// Arrange puts the columns of a diagram from [Build] in a good order. It begins
// with that of the file, and leaves it only for a gain, so that a small edit
// makes a small change. It returns the edges whose ordering attribute
// contradicts another hint.
func (d *Diagram) Arrange(ctx context.Context, s *scene.Scene, o Search) (conflicts []int32) {
	conflicts = d.arrange(ctx, s, o, nil)
	// To lie between two others is no matter of pairs, so it has no price. A second
	// search keeps the edges of each samehead or sametail together, if that is all to keep.
	if intruders := d.intruders(s); intruders > 0 && len(newPrices(s, d, o).precedences()) == 0 {
		second := *d
		second.Links = slices.Clone(d.Links)
		second.arrange(ctx, s, o, second.gatherGroups(s))
		if second.Crossings(s)+second.intruders(s) < d.Crossings(s)+intruders {
			*d = second
		}
	}
	return conflicts
}

// arrange is one search, which keeps some more precedences than the author's.
func (d *Diagram) arrange(ctx context.Context, s *scene.Scene, o Search, more []precedence) (conflicts []int32) {
	defer d.setLonersAside(s)
	p := newPrices(s, d, o)
	down := p.depthFirst(true, nil)
	n := newNest(p)
	conflicts = n.admit(append(p.precedences(), more...), down.numbers())
	for _, c := range n.precedences {
		p.require(c)
	}
	first := n.whole(down.numbers())
	d.Key = ints.Inverse(first)
	plain := len(s.Clusters) == 0 && d.Upright == nil && !slices.ContainsFunc(d.Links, func(l Link) bool { return l.Level || s.Edges[l.Edge].Invisible })
	if plain && d.Crossings(s) == 0 {
		return conflicts
	}
	round := p.roundWork()
	if round > o.Work/8 {
		order := n.sweepOnly(ctx, first, o.Work)
		// Even a part of a round of sifting gains, so care falls off by degrees.
		if round < 8*o.Work {
			z := newSifter(p, order)
			z.descend(p.tiers(), func() bool { return z.work >= o.Work || ctx.Err() != nil })
			order = z.order
		}
		d.Key = ints.Inverse(order)
		return conflicts
	}

	up := p.depthFirst(false, nil)
	tiers, z := p.tiers(down, up), newSifter(p, first)
	best, least := first, int64(0)
	for start := 0; start < o.Starts && z.work < o.Work && ctx.Err() == nil; start++ {
		switch {
		case start == 1:
			z.moveTo(first)
		case start == 2:
			z.moveTo(n.whole(up.numbers()))
		case start > 2:
			z.moveTo(n.whole(p.depthFirst(start%2 == 1, rand.New(rand.NewPCG(uint64(start), 3))).numbers()))
		}
		// On a large graph there is work for one start, and sweeps make the better one.
		if start > 0 || round > o.Work/256 {
			z.sweep(n, start%2 == 0 && start > 0)
		}
		z.descend(tiers, func() bool { return z.work >= o.Work || ctx.Err() != nil })
		if start == 0 || z.cost < least-hiddenWirePrice {
			best, least = slices.Clone(z.order), z.cost
		}
		d.Key = ints.Inverse(best)
		if plain && d.Crossings(s) == 0 {
			break
		}
	}
	if o.Combs {
		z = newSifter(p, best)
		z.narrow(func() bool { return z.work >= o.Work/2 || ctx.Err() != nil })
		d.Key = ints.Inverse(z.order)
	}
	return conflicts
}

// roundWork is about the work of sifting every column once: each passes all the
// others, and each link meets all those of its channel.
func (p *prices) roundWork() int {
	inChannel, pairs := make([]int, p.d.Rows), 0
	for _, l := range p.d.Links {
		pairs += inChannel[l.Channel]
		inChannel[l.Channel]++
	}
	return max(len(p.d.Columns)*len(p.d.Columns), pairs)
}

// setLonersAside moves the nodes without an edge or a cluster out from among the
// others, so that no edge goes round them: to the left if they come first in
// the file, and else to the right.
func (d *Diagram) setLonersAside(s *scene.Scene) {
	linked, led := make([]bool, len(d.Columns)), false
	for _, l := range d.Links {
		linked[l.Ends[0].Column], linked[l.Ends[1].Column] = true, true
	}
	var aside [2][]int32
	moved := make([]bool, len(d.Columns))
	for v, node := range s.Nodes {
		switch {
		case linked[v] || node.Cluster != None:
			led = true
		case led:
			aside[1], moved[v] = append(aside[1], int32(v)), true
		default:
			aside[0], moved[v] = append(aside[0], int32(v)), true
		}
	}
	d.Key = ints.Inverse(slices.Concat(aside[0], slices.DeleteFunc(d.Order(), func(c int32) bool { return moved[c] }), aside[1]))
}

// sweep orders the rows by barycentres a few times, and takes on the best result.
func (z *sifter) sweep(n *nest, downFirst bool) {
	best, least := slices.Clone(z.order), z.cost
	for i := range sweepsPerStart {
		order, _ := n.sweep(z.order, (i%2 == 0) == downFirst)
		z.moveTo(order)
		if z.cost < least {
			best, least = order, z.cost
		}
	}
	z.moveTo(best)
}

// sweepOnly is the search for a diagram too large to sift.
func (n *nest) sweepOnly(ctx context.Context, order []int32, work int) []int32 {
	const workPerPlace, mostSweeps = 60, 12
	best, least := order, n.d.Crossings(n.s)
	for i := 0; i < min(mostSweeps, max(2, work/workPerPlace/n.d.Places())) && ctx.Err() == nil; i++ {
		var sound bool
		order, sound = n.sweep(order, i%2 == 1)
		n.d.Key = ints.Inverse(order)
		sound = sound && !slices.ContainsFunc(n.precedences, func(c precedence) bool { return n.d.Key[c.left] > n.d.Key[c.right] })
		if crossings := n.d.Crossings(n.s); sound && crossings < least {
			best, least = order, crossings
		}
	}
	return best
}

// forest is the result of a depth-first search over the columns.
type forest struct {
	preorder []int32
	// size counts the columns in each one's subtree.
	size []int32
}

// numbers returns each column's place in the preorder.
func (f forest) numbers() []float64 {
	numbers := make([]float64, len(f.size))
	for i, c := range f.preorder {
		numbers[c] = float64(i)
	}
	return numbers
}

// depthFirst searches down or up the links, from nodes in the order of the file
// or in a random one. That order draws a tree without crossings.
func (p *prices) depthFirst(down bool, random *rand.Rand) forest {
	behind := int32(0) // the parity of the slots that lead back
	if down {
		behind = 1
	}
	roots := ints.Identity(len(p.s.Nodes))
	if random != nil {
		random.Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
	}
	isSource := func(v int32) bool {
		return !slices.ContainsFunc(p.arms[v], func(a arm) bool { return a.slot%2 == behind })
	}
	beside := p.companions()
	f := forest{size: make([]int32, len(p.d.Columns))}
	type visit struct{ column, parent int32 }
	var stack []visit
	parent := make([]int32, len(f.size))
	for _, root := range roots {
		if !isSource(root) || p.follows(root) {
			continue
		}
		for stack = append(stack, visit{root, None}); len(stack) > 0; {
			at := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if f.size[at.column] > 0 {
				continue
			}
			f.size[at.column], parent[at.column], f.preorder = 1, at.parent, append(f.preorder, at.column)
			next := p.onward(at.column, behind)
			if random != nil {
				random.Shuffle(len(next), func(i, j int) { next[i], next[j] = next[j], next[i] })
			}
			// A node that only level edges reach comes with its neighbour.
			for _, v := range beside[at.column] {
				if isSource(v) {
					next = append(next, v)
				}
			}
			for _, c := range slices.Backward(next) {
				stack = append(stack, visit{c, at.column})
			}
		}
	}
	for _, c := range slices.Backward(f.preorder) {
		if parent[c] != None {
			f.size[parent[c]] += f.size[c]
		}
	}
	return f
}

// onward lists the columns that one leads to, by their ports and then by their turn.
func (p *prices) onward(c, behind int32) (next []int32) {
	var ahead []*arm
	for _, a := range p.arms[c] {
		if a.slot%2 != behind {
			ahead = append(ahead, p.twin(a))
		}
	}
	slices.SortStableFunc(ahead, func(a, b *arm) int {
		return cmp.Or(cmp.Compare(a.farPlace.at, b.farPlace.at), cmp.Compare(a.turn, b.turn))
	})
	for _, a := range ahead {
		next = append(next, a.column)
	}
	return next
}

// companions lists for each node those that a search takes along without a link down or up.
func (p *prices) companions() map[int32][]int32 {
	beside := map[int32][]int32{}
	for _, l := range p.d.Links {
		if a, b := l.Ends[0].Column, l.Ends[1].Column; l.Level {
			beside[a], beside[b] = append(beside[a], b), append(beside[b], a)
		}
	}
	for v := range int32(len(p.s.Nodes)) {
		if p.follows(v) {
			beside[v-1] = append(beside[v-1], v)
		}
	}
	return beside
}

// follows reports whether node v has no link, and so takes its place after the
// node before it in its cluster.
func (p *prices) follows(v int32) bool {
	return v > 0 && len(p.arms[v]) == 0 && p.s.Nodes[v].Cluster != None && p.s.Nodes[v].Cluster == p.s.Nodes[v-1].Cluster
}

// SendGuestsOut moves wires out of the clusters that their edges leave, where
// that costs no crossing. [Diagram.Arrange] has done so already.
func (d *Diagram) SendGuestsOut(ctx context.Context, s *scene.Scene, work int) {
	if len(s.Clusters) == 0 {
		return
	}
	before, crossings := d.Key, d.Crossings(s)
	z := newSifter(newPrices(s, d, Search{}), d.Order())
	var wires [][]int32
	for c, column := range d.Columns {
		if column.IsWire() {
			wires = append(wires, []int32{int32(c)})
		}
	}
	z.descend([][][]int32{wires}, func() bool { return z.work >= work || ctx.Err() != nil })
	if d.Key = ints.Inverse(z.order); d.Crossings(s) > crossings {
		d.Key = before
	}
}
