package layers

import (
	"cmp"
	"slices"
)

// positionStep leaves room between two columns for a set that passes.
const positionStep = 1 << 24

// swapWork is what pricing a swap takes before any link is looked at.
const swapWork = 4

// sifter moves sets of columns to where they cost least.
type sifter struct {
	*prices
	order    []int32
	position []int64
	// cost is relative to that of the first order.
	cost int64
	// work counts the pairs of columns looked at.
	work   int
	moving []bool
	spare  []int32
}

func newSifter(p *prices, order []int32) *sifter {
	z := &sifter{prices: p, order: slices.Clone(order), position: make([]int64, len(order)), moving: make([]bool, len(order))}
	z.number()
	return z
}

func (z *sifter) number() {
	for i, c := range z.order {
		z.position[c] = int64(i) * positionStep
	}
}

// change prices a swap of any two neighbours.
func (z *sifter) change(a, b int32, here int64) int64 {
	x, y := &z.d.Columns[a], &z.d.Columns[b]
	if x.First > y.Last || y.First > x.Last {
		z.work++
		return 0
	}
	z.work += swapWork + len(z.arms[a]) + len(z.arms[b]) + z.circuitWork(a) + z.circuitWork(b)
	return z.swap(a, b, z.position, here)
}

// moveTo takes on another order, and finds its cost by swapping neighbours.
func (z *sifter) moveTo(order []int32) {
	key := make([]int, len(order))
	for i, c := range order {
		key[c] = i
	}
	for i := range z.order {
		for k := i; k > 0 && key[z.order[k-1]] > key[z.order[k]]; k-- {
			a, b := z.order[k-1], z.order[k]
			z.cost += z.change(a, b, z.position[a])
			z.order[k-1], z.order[k] = b, a
			z.position[a], z.position[b] = z.position[b], z.position[a]
		}
	}
}

// sift gathers a set at the far left, tries it at every position from there,
// and leaves it at the best if that gains. It returns the gain. Extra, unless nil,
// is a further price for lying between two columns.
func (z *sifter) sift(set []int32, extra func(before, after int32) int64) int64 {
	slices.SortFunc(set, func(a, b int32) int { return cmp.Compare(z.position[a], z.position[b]) })
	rows, home := z.d.Columns[set[0]], int(z.position[set[len(set)/2]]/positionStep)
	for _, c := range set {
		z.moving[c] = true
		rows.First, rows.Last = min(rows.First, z.d.Columns[c].First), max(rows.Last, z.d.Columns[c].Last)
	}
	others := z.spare[:0]
	for _, c := range z.order {
		if column := &z.d.Columns[c]; !z.moving[c] && column.First <= rows.Last && rows.First <= column.Last {
			others = append(others, c)
		}
	}
	z.spare, z.work = others, z.work+len(z.order)

	// surcharge is the extra for lying before others[i], beyond that at home.
	surcharge := func(int) int64 { return 0 }
	if extra != nil {
		padded := slices.Concat([]int32{None}, others, []int32{None})
		own := slices.IndexFunc(padded[1:], func(c int32) bool { return c == None || z.position[c] > z.position[set[0]] })
		base := extra(padded[own], padded[own+1])
		surcharge = func(i int) int64 { return extra(padded[i], padded[i+1]) - base }
	}
	var total int64
	for k, c := range set {
		from := z.position[c]
		passed, _ := slices.BinarySearchFunc(others, from, func(o int32, at int64) int { return cmp.Compare(z.position[o], at) })
		for _, other := range slices.Backward(others[:passed]) {
			total += z.change(other, c, z.position[other])
		}
		z.position[c] = int64(k - len(set))
	}
	best := 0 // the index in order before which the set goes
	least := min(0, total+surcharge(0))
	for i, other := range others {
		here := z.position[other]
		for k, c := range slices.Backward(set) {
			total += z.change(c, other, here)
			z.position[c] = here + int64(k) + 1
		}
		// Of equal places, the nearest disturbs the picture least.
		at, cost := int(here/positionStep)+1, total+surcharge(i+1)
		if cost < least || cost == least && max(at-home, home-at) < max(best-home, home-best) {
			least, best = cost, at
		}
	}
	if least < 0 {
		z.cost += least
		z.gather(set, best)
	}
	for _, c := range set {
		z.moving[c] = false
	}
	z.number()
	return -least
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
