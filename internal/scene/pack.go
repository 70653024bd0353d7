package scene

import (
	"cmp"
	"math"
	"slices"
)

// Pack arranges rectangles in rows, at least gap apart, and returns their top
// left corners. Aspect is the wanted height over width, or 0 for any pleasant
// one. Rectangles of like height keep their order, read as text is.
func Pack(sizes []Size, gap, aspect float64) []Point {
	p := packer{sizes: sizes, gap: gap, corners: make([]Point, len(sizes))}
	if len(sizes) < 2 {
		return p.corners
	}
	insist := 1.0
	if !(aspect > 0) {
		aspect, insist = 2.0/3, 0.3
	}
	var widest, row, area float64
	for _, s := range sizes {
		widest, row, area = max(widest, s.W), row+s.W+gap, area+(s.W+gap)*(s.H+gap)
	}
	// The more rectangles, the less the exact width matters.
	tries := min(48, max(4, 400_000/len(sizes)))
	spread := 1 + float64(tries)/24
	ideal := math.Sqrt(area / aspect)
	low := max(widest, ideal/spread)
	high := min(row, max(2*widest+gap, ideal*spread))

	var best struct {
		order       []int32
		width, cost float64
	}
	for _, o := range orders(sizes, gap) {
		p.order = o.order
		for i := range tries + 1 {
			width := low + max(0, high-low)*float64(i)/float64(tries)
			s := p.pack(width)
			s.W, s.H = s.W+1, s.H+1 // so that points have an aspect too
			cost := o.handicap * s.W * s.H * math.Exp(insist*math.Abs(math.Log(s.H/s.W/aspect)))
			if best.order == nil || cost < best.cost {
				best.order, best.width, best.cost = o.order, width, cost
			}
		}
	}
	p.order = best.order
	p.pack(best.width)
	return p.corners
}

// packOrder is an order to try, and how much tighter it must be to win.
type packOrder struct {
	order    []int32
	handicap float64
}

// orders returns the given order and ever stricter sortings by height.
func orders(sizes []Size, gap float64) []packOrder {
	given := make([]int32, len(sizes))
	lowest := math.Inf(1)
	for i, s := range sizes {
		given[i], lowest = int32(i), min(lowest, s.H)
	}
	all := []packOrder{{given, 1}}
	class := make([]int32, len(sizes))
	for _, by := range []struct{ factor, handicap float64 }{{2, 1.08}, {1.3, 1.25}} {
		for i, s := range sizes {
			class[i] = int32(math.Log((s.H+gap+1)/(lowest+gap+1)) / math.Log(by.factor))
		}
		taller := func(a, b int32) int { return cmp.Or(cmp.Compare(class[b], class[a]), cmp.Compare(a, b)) }
		if !slices.IsSortedFunc(all[len(all)-1].order, taller) {
			all = append(all, packOrder{slices.SortedFunc(slices.Values(given), taller), by.handicap})
		}
	}
	return all
}

type packer struct {
	sizes   []Size
	gap     float64
	corners []Point
	order   []int32
	next    int // the first of order that has no place yet
	used    Size
}

func (p *packer) pack(width float64) Size {
	p.next, p.used = 0, Size{}
	p.fill(Box{Max: Point{width, math.Inf(1)}}, 0)
	return p.used
}

// fill puts rows into room until a rectangle does not fit. The space beside a
// much taller rectangle is filled with rows of its own.
func (p *packer) fill(room Box, depth int) {
	const maxDepth, rounding = 8, 1e-6
	at, rowHeight := room.Min, 0.0
	for p.next < len(p.order) {
		i := p.order[p.next]
		s := p.sizes[i]
		if at.X > room.Min.X {
			beside := depth < maxDepth && 2*s.H+p.gap <= rowHeight && rowHeight > 0
			if beside {
				before := p.next
				p.fill(Box{at, Point{room.Max.X, at.Y + rowHeight}}, depth+1)
				beside = p.next > before
			}
			if beside || at.X+s.W > room.Max.X+rounding {
				at, rowHeight = Point{room.Min.X, at.Y + rowHeight + p.gap}, 0
				continue
			}
		}
		if at.Y+s.H > room.Max.Y+rounding || at.X+s.W > room.Max.X+rounding {
			return
		}
		p.corners[i] = at
		p.used = p.used.Max(Size{at.X + s.W, at.Y + s.H})
		at.X, rowHeight = at.X+s.W+p.gap, max(rowHeight, s.H)
		p.next++
	}
}
