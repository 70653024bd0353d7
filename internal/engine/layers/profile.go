package layers

import (
	"cmp"
	"math"
	"slices"
)

// profile is the cost of an order as a function of where one set of columns
// lies, gathered, among the others. It is a step function, and each link, span
// or wish of the set adds a few steps, so no two strangers are ever compared.
type profile struct {
	*prices
	// slots holds the arms by their slot.
	slots [][]arm
	// banded holds the spans by their band, and firstInBand where each band begins.
	banded      []*span
	firstInBand []int
	// crossers lists the columns that cover each band that has a span.
	crossers [][]int32

	position []int32
	moving   []bool
	// atLeft is the change in cost if the set gathers at the far left, and steps[i]
	// the further change when it passes the column at position i.
	atLeft int64
	steps  []int64
	// work counts the terms looked at.
	work int
	// stairs is room for addCircuit.
	stairs []int32
}

func newProfile(p *prices) *profile {
	n, bands := len(p.d.Columns), 2*int(p.d.Rows)
	f := &profile{
		prices: p, slots: make([][]arm, bands), firstInBand: make([]int, bands+1), crossers: make([][]int32, bands),
		position: make([]int32, n), moving: make([]bool, n), steps: make([]int64, n),
	}
	inBand := make([][]*span, bands)
	for c := range int32(n) {
		for _, a := range p.arms[c] {
			f.slots[a.slot] = append(f.slots[a.slot], a)
		}
		for _, across := range p.spans[c] {
			if across.members[0] == c {
				inBand[across.band] = append(inBand[across.band], across)
			}
		}
	}
	for band, spans := range inBand {
		f.banded = append(f.banded, spans...)
		f.firstInBand[band+1] = len(f.banded)
	}
	for c, column := range p.d.Columns {
		for band := 2 * column.First; band <= 2*column.Last; band++ {
			if inBand[band] != nil {
				f.crossers[band] = append(f.crossers[band], int32(c))
			}
		}
	}
	return f
}

// trace finds the profile of a set.
func (f *profile) trace(set []int32) {
	f.atLeft = 0
	clear(f.steps)
	for _, c := range set {
		f.moving[c] = true
	}
	for _, c := range set {
		for i := range f.arms[c] {
			f.addArm(&f.arms[c][i])
		}
		for _, across := range f.spans[c] {
			f.addSpan(across, c)
		}
		f.addCrosser(c)
		for _, w := range f.wishes[c] {
			f.addPair(c, w.other, w.price)
		}
		f.addBorders(c)
		for _, round := range f.circuits[c] {
			f.addCircuit(round, c)
		}
	}
}

// release undoes the marks of trace.
func (f *profile) release(set []int32) {
	for _, c := range set {
		f.moving[c] = false
	}
}

// sign is -1 for a negative number, and else 1. It has no branch to mispredict.
func sign(n int32) int64 { return int64(n>>31 | 1) }

// addPair adds what it costs that c, which moves, lies right of another column.
func (f *profile) addPair(c, other int32, price int64) {
	if at := f.position[other]; !f.moving[other] {
		f.steps[at] += price
		f.atLeft -= price & int64((at-f.position[c])>>31)
	}
}

// addArm adds the crossings of one link with the others of its channel.
func (f *profile) addArm(a *arm) {
	position, moving, steps, rivals := f.position, f.moving, f.steps, f.slots[a.slot]
	here, far, farMoves := position[a.column], position[a.far], moving[a.far]
	f.work += len(rivals)
	for i := range rivals {
		b := &rivals[i]
		if moving[b.column] {
			continue
		}
		if a.far == b.far {
			f.addPair(a.column, b.column, a.sibling(b))
			continue
		}
		// Passing b gains or loses a crossing, by the side on which a's far end then lies.
		at, price, now := position[b.column], a.crossing(b), sign(far-position[b.far])
		passing, gathering := now, now
		// If one far end moves too, gathering may exchange both pairs of ends. Taking
		// the mean of its side before and after counts that once.
		switch {
		case farMoves == moving[b.far]:
		case farMoves:
			passing, gathering = sign(at-position[b.far]), (now-1)/2
		default:
			passing, gathering = int64(cmp.Compare(far, at)), (now+1)/2
		}
		steps[at] -= passing * price
		f.atLeft += gathering * price & int64((at-here)>>31)
	}
}

// extent is the least and the greatest of some positions.
type extent struct{ low, high int32 }

func (e extent) isEmpty() bool { return e.low > e.high }

// extents returns those of the columns that stay, and of those that move.
func (f *profile) extents(columns []int32) (staying, moving extent) {
	staying, moving = extent{math.MaxInt32, -1}, extent{math.MaxInt32, -1}
	for _, c := range columns {
		if at := f.position[c]; f.moving[c] {
			moving = extent{min(moving.low, at), max(moving.high, at)}
		} else {
			staying = extent{min(staying.low, at), max(staying.high, at)}
		}
	}
	f.work += len(columns)
	return staying, moving
}

// priceIf returns the price or nothing.
func priceIf(due bool, price int64) int64 {
	if due {
		return price
	}
	return 0
}

// addSpan adds the crossings of a span with the columns that stay, if c is its
// first member to move.
func (f *profile) addSpan(across *span, c int32) {
	staying, moving := f.extents(across.members)
	if f.position[c] != moving.low {
		return
	}
	low, high, crossers := min(staying.low, moving.low), max(staying.high, moving.high), f.crossers[across.band]
	f.work += len(crossers)
	for _, w := range crossers {
		at, price := f.position[w], priceIf(!f.moving[w], int64(across.price[f.kind[w]]))
		fromLeft := priceIf(at < staying.high, price)
		f.steps[at] += priceIf(staying.low < at, price) - fromLeft
		f.atLeft += fromLeft - priceIf(at < high, priceIf(low < at, price))
	}
}

// addCrosser adds the crossings of a column that moves with the spans of others.
func (f *profile) addCrosser(c int32) {
	column, at := f.d.Columns[c], f.position[c]
	for _, across := range f.banded[f.firstInBand[2*column.First]:f.firstInBand[2*column.Last+1]] {
		staying, moving := f.extents(across.members)
		if staying.isEmpty() {
			continue
		}
		// Members that move along stay on their side of c.
		price, onLeft, onRight := int64(across.price[f.kind[c]]), moving.low < at, at < moving.high
		f.steps[staying.low] += priceIf(!onLeft, price)
		f.steps[staying.high] -= priceIf(!onRight, price)
		f.atLeft += priceIf(onLeft, price) - priceIf((onLeft || staying.low < at) && (onRight || at < staying.high), price)
	}
}

// addBorders adds what it costs that a column lies within a cluster, or a border round a column.
func (f *profile) addBorders(c int32) {
	from, to := LeftBorder(f.s, 0), LeftBorder(f.s, int32(len(f.s.Clusters)))
	if f.kind[c] == aBorder {
		from, to = 0, int32(len(f.d.Columns))
	}
	f.work += int(to - from)
	for other := from; other < to; other++ {
		if !f.moving[other] && f.d.Columns[c].sharesRow(f.d.Columns[other]) {
			f.work += borderWork
			f.addPair(c, other, f.swapBorders(c, other))
		}
	}
}

// borderWork is what pricing a border against a column takes.
const borderWork = 4

// addCircuit adds the crossings of the links that go round a node, if c is the
// circuit's first column to move.
func (f *profile) addCircuit(c *circuit, first int32) {
	if _, moving := f.extents(c.all); f.position[first] != moving.low {
		return
	}
	for _, round := range c.round {
		// These count the facing columns that move, and those on round's left.
		var moving, movingLeft, stayingLeft int64
		at := f.position[round]
		f.stairs, f.work = f.stairs[:0], f.work+len(c.facing)
		for _, far := range c.facing {
			switch left := priceIf(f.position[far] < at, 1); {
			case far == round:
			case f.moving[far]:
				moving, movingLeft = moving+1, movingLeft+left
			default:
				f.stairs, stayingLeft = append(f.stairs, f.position[far]), stayingLeft+left
			}
		}
		cost := func(left int64) int64 { return crossingPrice * min(left, moving+int64(len(f.stairs))-left) }
		now := cost(movingLeft + stayingLeft)
		if !f.moving[round] {
			f.atLeft += cost(moving+stayingLeft) - now
			f.steps[at] += cost(stayingLeft) - cost(moving+stayingLeft)
			continue
		}
		f.atLeft += cost(movingLeft) - now
		slices.Sort(f.stairs)
		for passed, stair := range f.stairs {
			f.steps[stair] += cost(movingLeft+int64(passed)+1) - cost(movingLeft+int64(passed))
		}
	}
}
