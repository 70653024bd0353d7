package layers

import (
	"cmp"
	"slices"
)

// sifter moves sets of columns to where they cost least.
type sifter struct {
	*profile
	order, spare []int32
	// cost is relative to that of the first order.
	cost int64
}

func newSifter(p *prices, order []int32) *sifter {
	z := &sifter{profile: newProfile(p), order: slices.Clone(order)}
	z.number()
	return z
}

func (z *sifter) number() {
	for i, c := range z.order {
		z.position[c] = int32(i)
	}
}

// moveTo takes on another order, and finds its cost by bringing the columns to
// their places one by one.
func (z *sifter) moveTo(order []int32) {
	for to, c := range order {
		from := int(z.position[c])
		if from == to {
			continue
		}
		z.trace(order[to : to+1])
		z.release(order[to : to+1])
		for i := from; i > to; i-- {
			z.cost -= z.steps[i-1]
			z.order[i] = z.order[i-1]
			z.position[z.order[i]] = int32(i)
		}
		z.order[to], z.position[c] = c, int32(to)
	}
}

// sift gathers a set at the position where it costs least, if that gains, and
// returns the gain. Extra, unless nil, is a further price for lying between two columns.
func (z *sifter) sift(set []int32, extra func(before, after int32) int64) int64 {
	z.trace(set)
	defer z.release(set)
	z.work += len(z.order) / scansPerWork
	if extra == nil && !z.mayGain() {
		return 0
	}
	slices.SortFunc(set, func(a, b int32) int { return cmp.Compare(z.position[a], z.position[b]) })
	others, home := z.neighbours(set), int(z.position[set[len(set)/2]])

	// surcharge is the extra for lying before others[i], beyond that at home.
	surcharge := func(int) int64 { return 0 }
	if extra != nil {
		padded := slices.Concat([]int32{None}, others, []int32{None})
		own := slices.IndexFunc(padded[1:], func(c int32) bool { return c == None || z.position[c] > z.position[set[0]] })
		base := extra(padded[own], padded[own+1])
		surcharge = func(i int) int64 { return extra(padded[i], padded[i+1]) - base }
	}
	total, best := z.atLeft, 0 // best is the index in order before which the set goes
	least := min(0, total+surcharge(0))
	for i, other := range others {
		total += z.steps[z.position[other]]
		// Of equal places, the nearest disturbs the picture least.
		at, cost := int(z.position[other])+1, total+surcharge(i+1)
		if cost < least || cost == least && max(at-home, home-at) < max(best-home, home-best) {
			least, best = cost, at
		}
	}
	if least < 0 {
		z.cost += least
		z.gather(set, best)
	}
	return -least
}

// scansPerWork is how many steps can be added up in a unit of work.
const scansPerWork = 4

// mayGain reports whether the profile falls below the present cost anywhere.
func (z *sifter) mayGain() bool {
	total, least := z.atLeft, z.atLeft
	for _, step := range z.steps {
		total += step
		least = min(least, total)
	}
	return least < 0
}

// neighbours lists in order the columns that stay, in the rows of a set.
func (z *sifter) neighbours(set []int32) []int32 {
	rows := z.d.Columns[set[0]]
	for _, c := range set {
		rows.First, rows.Last = min(rows.First, z.d.Columns[c].First), max(rows.Last, z.d.Columns[c].Last)
	}
	z.spare, z.work = z.spare[:0], z.work+len(z.order)
	for _, c := range z.order {
		if !z.moving[c] && rows.sharesRow(z.d.Columns[c]) {
			z.spare = append(z.spare, c)
		}
	}
	return z.spare
}

// gather moves the set to just before an index of the order.
func (z *sifter) gather(set []int32, before int) {
	order := z.spare[:0]
	for i, c := range z.order {
		if i == before {
			order = append(order, set...)
		}
		if !z.moving[c] {
			order = append(order, c)
		}
	}
	if before == len(z.order) {
		order = append(order, set...)
	}
	z.order, z.spare = order, z.order
	z.number()
}

// descend sifts the sets of each tier until none gains, and goes on to the
// next, dearer tier only then.
func (z *sifter) descend(tiers [][][]int32, spent func() bool) {
	for tier := 0; tier < len(tiers) && !spent(); {
		var gain int64
		for _, set := range tiers[tier] {
			if spent() {
				return
			}
			gain += z.sift(set, nil)
		}
		if gain < hiddenWirePrice {
			tier++
		} else {
			tier = 0
		}
	}
}
