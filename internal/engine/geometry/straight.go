package geometry

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// This file alone decides which links are straight. It weighs what the author asked for
// ([layers.Diagram.Upright]) and what each node is centred on ([fans.focus]).

// aim is what a program wants of a link.
type aim uint8

const (
	// bends leaves the link to the pull on its ends.
	bends aim = iota
	// tied gives its two ends one variable. Links that do not cross can all be
	// tied where they end on bars and wires, as in a visibility drawing, or at the
	// centres of nodes.
	tied
	// straight wishes its ends in line, which nodes that keep their size may deny.
	straight
	// stepsLeft and stepsRight wish for a jog large enough to look meant.
	stepsLeft
	stepsRight
	// denied marks a link that was to be straight and could not.
	denied
)

// alignment chooses the links to be straight: in each channel, the most
// valuable set of which no two cross. With a sketch it also takes those that
// nearly are.
func (p *program) alignment(sketch *placement) []aim {
	aims := make([]aim, len(p.Links))
	f := newFrontier(&p.Diagram)
	channels := ints.GroupBy(len(p.Links), int(p.Rows), func(i int32) int32 { return p.Links[i].Channel })
	var candidates []candidate
	for row := range p.Rows {
		f.enter(row)
		f.leave(row)
		candidates = candidates[:0]
		for _, i := range channels.Of(row) {
			if p.isOpen(i, f) {
				if worth := p.worth(i, sketch); worth > 0 {
					upper := 2*i + int32(p.Links[i].Upper())
					candidates = append(candidates, candidate{i, p.orderOf(upper), p.orderOf(upper ^ 1), worth})
				}
			}
		}
		for _, i := range heaviestChain(candidates) {
			switch {
			case p.Edges[p.Links[i].Edge].Invisible && !p.rough:
			case p.rough || p.isFree(2*i) && p.isFree(2*i+1) || p.isInChain(i):
				aims[i] = tied
			default:
				aims[i] = straight
			}
		}
	}
	return aims
}

// isOpen reports whether a link could be straight for all that passes its channel.
func (p *program) isOpen(link int32, passing *frontier) bool {
	l := &p.Links[link]
	a, b := l.Ends[0].Column, l.Ends[1].Column
	if !l.Descends() || p.Columns[a].Covers(l.Channel, l.Channel+1) || p.Columns[b].Covers(l.Channel, l.Channel+1) {
		return false
	}
	if p.Key[a] > p.Key[b] {
		a, b = b, a
	}
	between := passing.beside(a, right)
	return between == none || p.Key[between] > p.Key[b]
}

// isFree reports whether a tip can go wherever its link needs it.
func (p *program) isFree(t tip) bool {
	column := p.endOf(t).Column
	return !p.isNode(column) || p.bar[column]
}

// orderOf grows from left to right among the tips on one side of a channel. In a
// rough program all the tips of a node that keeps its size count as one.
func (p *program) orderOf(t tip) int64 {
	order := int64(p.Key[p.endOf(t).Column]) << 32
	if p.rough && !p.isFree(t) {
		return order
	}
	return order + int64(p.pins.of[t]) + 1
}

// isFocus reports whether a tip's column would be centred on it.
func (p *program) isFocus(t tip, lean int) bool {
	end := p.endOf(t)
	return !p.isNode(end.Column) || p.fans.focus[sideOf(end)][lean] == t
}

// worth says how much it matters that a link is straight; 0 rules it out.
func (p *program) worth(link int32, sketch *placement) float64 {
	const uprightWorth, focusWorth, nearWorth = 1000, 1, 0.5
	edge := p.Links[link].Edge
	worth := 1 + min(p.Edges[edge].Weight, heaviestPull)/heaviestPull
	for t := 2 * link; t < 2*link+2; t++ {
		if p.isFocus(t, left) || p.isFocus(t, right) {
			worth += focusWorth / 2.0
		}
	}
	isCentral := func(t tip) bool { return p.isFree(t) || p.isFocus(t, left) }
	switch {
	case p.IsUpright(edge):
		return uprightWorth
	case p.Edges[edge].Invisible:
		return 0
	case p.isFree(2*link) && p.isFree(2*link+1):
		return worth
	case p.isInChain(link):
		return worth + nearWorth
	case p.rough && isCentral(2*link) && isCentral(2*link+1):
		return worth
	case p.rough:
		return 0 // to tie a node to its side branches would make a staircase of the main path
	case sketch == nil && (p.onBar(2*link) || p.onBar(2*link+1)):
		return worth // a bar can reach for a node that keeps its size
	case sketch != nil && p.isNearMiss(sketch, link, sketch.miss):
		return worth + nearWorth/(1+abs(sketch.jog(link)))
	}
	return 0
}

// firmness is what it costs, beyond its pull, that the ends of a link are out of line.
// Focused says that both its columns would be centred on it.
func (p *program) firmness(link int32, focused bool) int32 {
	l, a, b := &p.Links[link], 2*link, 2*link+1
	switch e := p.Edges[l.Edge]; {
	case p.IsUpright(l.Edge):
		return uprightCost
	case focused && e.Weight >= layers.Heavy && p.isNode(l.Ends[0].Column) && p.isNode(l.Ends[1].Column):
		return tiedUprightCost // it would be upright, but for others that are as heavy
	case !focused || p.onBar(a) || p.onBar(b):
		return 0
	case p.isAlone(a) || p.isAlone(b):
		// No cluster may narrow at the price of a tree within it.
		cost := int32(focusCost)
		for c := p.Home(e); c != none; c = p.Clusters[c].Parent {
			cost += clusterCost
		}
		return cost
	}
	return focusCost
}

// isAlone reports whether no other link meets a tip's side of its column.
func (p *program) isAlone(t tip) bool {
	pin := p.pins.of[t]
	return pin == none || p.pins.all[pin].approach != layers.Facing || len(p.fans.Of(sideOf(p.endOf(t)))) == 1
}

// isInChain reports whether a link within one cluster is the only one at both its
// ends, and may meet them in the middle.
func (p *program) isInChain(link int32) bool {
	e := p.Edges[p.Links[link].Edge]
	isOnly := func(t tip) bool {
		end := p.endOf(t)
		if !p.isNode(end.Column) {
			return p.Columns[end.Column].Kind == layers.Wire
		}
		return len(p.fans.Of(sideOf(end))) == 1 && e.Ends[t%2].Port == nil && p.pins.all[p.pins.of[t]].offset() == 0
	}
	return !e.Invisible && !e.Unconstrained && p.Nodes[e.Tail].Cluster == p.Nodes[e.Head].Cluster && isOnly(2*link) && isOnly(2*link+1)
}

// isNearMiss reports whether a link is so nearly straight that nodes should move for
// it. That is less near where it would leave a fork lopsided.
func (p *program) isNearMiss(placed *placement, link int32, miss func(link int32) float64) bool {
	most := float64(snapDistance)
	for t := 2 * link; t < 2*link+2; t++ {
		pin := p.pins.of[t]
		if pin == none {
			continue
		}
		q, side := &p.pins.all[pin], sideOf(p.endOf(t))
		switch focus := p.fans.focus[side]; {
		case q.port == nil && float64(q.approach)*(placed.tipX(t^1)-placed.tipX(t)) < 0:
			return true // it would leave by a flank and curl back under its node
		case focus[left] == focus[right] || q.port != nil || q.approach != layers.Facing:
		case p.fans.isBalanced(placed, side) && (len(q.tips) > 1 || miss(focus[left]/2)+miss(focus[right]/2) > 0):
			return false
		case len(q.tips) > 1:
			most = min(most, leastJog)
		}
	}
	return miss(link) <= most
}

// isBalanced reports whether a fan has two tips, and its node has come to lie about
// midway between their far ends.
func (f *fans) isBalanced(placed *placement, side int32) bool {
	if !f.isCentredFork(side) {
		return false
	}
	tips, centre := f.Of(side), placed.centre(side/2)
	a, b := centre-placed.tipX(tips[left]^1), placed.tipX(tips[right]^1)-centre
	return min(a, b) > max(a, b)/2
}

func (p *program) onBar(t tip) bool { return p.isNode(p.endOf(t).Column) && p.isFree(t) }

type candidate struct {
	link         int32
	upper, lower int64
	worth        float64
}

// heaviestChain returns the links of greatest worth whose ends both increase.
func heaviestChain(candidates []candidate) (links []int32) {
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.upper, b.upper), cmp.Compare(b.lower, a.lower)) })
	lowers := make([]int64, len(candidates))
	for i, c := range candidates {
		lowers[i] = c.lower
	}
	slices.Sort(lowers)
	// best is a Fenwick tree of the heaviest chains' last candidates, from 1 on.
	best := make([]int32, len(candidates)+1)
	total, previous := make([]float64, len(candidates)+1), make([]int32, len(candidates)+1)
	heaviest := func(below int) (found int32) {
		for ; below > 0; below &= below - 1 {
			if total[best[below]] > total[found] {
				found = best[below]
			}
		}
		return found
	}
	for i, c := range candidates {
		rank, _ := slices.BinarySearch(lowers, c.lower)
		previous[i+1] = heaviest(rank)
		total[i+1] = total[previous[i+1]] + c.worth
		for at := rank + 1; at < len(best); at += at & -at {
			if total[i+1] > total[best[at]] {
				best[at] = int32(i + 1)
			}
		}
	}
	for at := heaviest(len(candidates)); at > 0; at = previous[at] {
		links = append(links, candidates[at-1].link)
	}
	return links
}

// correct changes the aims after a placement, and reports whether another is
// worth making. A link that missed its aim is let go, and a small jog is to be
// removed or, failing that or in the last round, widened.
func (p *program) correct(placed *placement, last bool) (changed bool) {
	step := func(link int32) float64 { return quarters(abs(placed.jog(link))) }
	for i, was := range p.aims {
		link := int32(i)
		jog := placed.jog(link)
		if !p.Links[i].Descends() || p.Edges[p.Links[i].Edge].Invisible || placed.isStraight(link) {
			continue
		}
		mayTry := was == bends && !last && placed.isOnlyLink(link)
		switch small := abs(jog) < leastJog-1; {
		case mayTry && p.isNearMiss(placed, link, step):
			p.aims[i] = straight
		case was == straight && !last && abs(jog) < pinSqueeze:
			changed = true // it may get its way once its rivals have been let go
		case small && jog < 0:
			p.aims[i] = stepsLeft
		case small:
			p.aims[i] = stepsRight
		case was == straight:
			p.aims[i] = denied
		case mayTry && p.bendsInVain(placed, link):
			p.aims[i] = straight
		}
		changed = changed || p.aims[i] != was
	}
	return changed
}

// refocused returns the fans with each one that has a single straight link
// centred on that, so that it runs through the middle of the node.
func (p *program) refocused() *fans {
	f := &fans{p.fans.Groups, slices.Clone(p.fans.focus)}
	for side := range int32(len(f.focus)) {
		tips := slices.DeleteFunc(slices.Clone(f.Of(side)), func(t tip) bool { return p.aims[t/2] == bends })
		if len(tips) == 1 && !slices.ContainsFunc(f.Of(side), p.isHidden) {
			f.focus[side] = [2]tip{tips[0], tips[0]}
		}
	}
	return f
}

// isOnlyLink reports whether no other link at either pin of this one is straight.
func (p *placement) isOnlyLink(link int32) bool {
	return !slices.ContainsFunc(p.pins.of[2*link:2*link+2], func(pin int32) bool {
		return pin != none && slices.ContainsFunc(p.pins.all[pin].tips, func(other tip) bool { return p.isStraight(other / 2) })
	})
}

// bendsInVain reports whether a link is a step at one end of a wire that the other
// end could take for it: by a longer step the same way, or in a lane beside its
// node, which can lie further out.
func (p *program) bendsInVain(placed *placement, link int32) bool {
	l := &p.Links[link]
	for end, other := range [2]int32{link - 1, link + 1} {
		if column := l.Ends[end].Column; p.isNode(column) || p.Columns[column].ID != l.Edge || other < 0 || int(other) == len(p.Links) ||
			p.Links[other].Edge != l.Edge {
			continue
		}
		a, b := placed.jog(link), placed.jog(other)
		longer := p.aims[other] != straight && a*b > 0 && (abs(a) < abs(b) || abs(a) == abs(b) && end == 0)
		wire, lane := 2*link+int32(end), p.pins.of[2*other+int32(end)]
		outward := lane != none && float64(p.pins.all[lane].approach)*(placed.tipX(wire^1)-placed.tipX(wire)) > 0
		if longer || outward {
			return true
		}
	}
	return false
}
