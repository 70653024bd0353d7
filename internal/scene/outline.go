package scene

import (
	"cmp"
	"math"
	"slices"
)

// An Outline is the boxes that a drawing covers.
type Outline []Box

// Outline returns that of a drawing of s. A line is covered piece by piece.
func (s *Scene) Outline(d *Drawing) Outline {
	o := slices.Clone(Outline(d.Clusters))
	for v, box := range d.Nodes {
		o = append(o, box.Union(s.Nodes[v].Caption.Add(box.Centre())))
	}
	for _, l := range d.Labels {
		o = append(o, l.Box)
	}
	for e := range int32(len(d.Routes)) {
		for i, route := 1, d.Route(e); i < len(route); i++ {
			o = append(o, Span(route[i-1], route[i]))
		}
	}
	return o
}

// Bounds returns the least box round an outline, which must not be empty.
func (o Outline) Bounds() Box {
	all := o[0]
	for _, b := range o {
		all = all.Union(b)
	}
	return all
}

// stretch is from one x to another.
type stretch struct{ from, to float64 }

// A Board holds outlines that keep a gap between them. It sees each in level bands,
// from its leftmost point to its rightmost, so that none ends up inside another.
type Board struct {
	gap, band float64
	taken     map[int][]stretch
}

// NewBoard returns an empty one for a page of about so many points in height.
func NewBoard(gap, height float64) *Board {
	const bands = 160
	return &Board{gap: gap, band: max(2, gap/4, height/bands), taken: map[int][]stretch{}}
}

// profile returns the stretch of an outline in each band, from the first one that it has.
func (b *Board) profile(o Outline, shift Point, margin float64) (first int, all []stretch) {
	bandOf := func(y float64) int { return int(math.Floor((y + shift.Y) / b.band)) }
	bounds := o.Bounds().Grow(margin)
	first = bandOf(bounds.Min.Y)
	all = slices.Repeat([]stretch{{math.Inf(1), math.Inf(-1)}}, bandOf(bounds.Max.Y)-first+1)
	for _, box := range o {
		box = box.Grow(margin)
		for k := bandOf(box.Min.Y) - first; k <= bandOf(box.Max.Y)-first; k++ {
			all[k] = stretch{min(all[k].from, box.Min.X+shift.X), max(all[k].to, box.Max.X+shift.X)}
		}
	}
	return first, all
}

// Put takes the room of an outline that is moved by shift.
func (b *Board) Put(o Outline, shift Point) {
	first, all := b.profile(o, shift, 0)
	for k, s := range all {
		b.taken[first+k] = append(b.taken[first+k], s)
	}
}

// push returns how far right a profile must go to be clear of all that is taken,
// or some distance over the limit.
func (b *Board) push(first int, all []stretch, limit float64) (by float64) {
	const rounding = 1e-6
	for k, settled := 0, 0; settled < len(all) && by <= limit; k = (k + 1) % len(all) {
		settled++
		for _, s := range b.taken[first+k] {
			if s.from < all[k].to+by-rounding && all[k].from+by < s.to-rounding {
				by, settled = s.to-all[k].from, 0
			}
		}
	}
	return by
}

// IsFree reports whether there is room for an outline that is moved by shift.
func (b *Board) IsFree(o Outline, shift Point) bool {
	first, all := b.profile(o, shift, b.gap)
	return b.push(first, all, 0) == 0
}

// firstFit returns the highest shift from the given one on, and then the leftmost,
// that is free and at most so far to the right.
func (b *Board) firstFit(o Outline, shift Point, limit float64) Point {
	first, all := b.profile(o, shift, b.gap)
	for down := 0; ; down++ {
		if by := b.push(first+down, all, max(0, limit)); by <= max(0, limit) {
			return shift.Add(Point{by, float64(down) * b.band})
		}
	}
}

// nearestFit returns the free shift that is least to the right and down from the given one.
func (b *Board) nearestFit(o Outline, shift Point) Point {
	first, all := b.profile(o, shift, b.gap)
	best := Point{X: math.Inf(1)}
	for down := 0; float64(down)*b.band < best.X+best.Y; down++ {
		if step := (Point{b.push(first+down, all, best.X+best.Y), float64(down) * b.band}); step.X+step.Y < best.X+best.Y {
			best = step
		}
	}
	return shift.Add(best)
}

// Extent returns the size of the page that shifted outlines take.
func Extent(outlines []Outline, shifts []Point) Size {
	all := make(Outline, len(outlines))
	for k, o := range outlines {
		all[k] = o.Bounds().Add(shifts[k])
	}
	return all.Bounds().Size()
}

// Nest packs outlines in their order, each as high and then as far left as it fits
// among the others (Freivalds, Dogrusoz, Kikusts). It tries several widths, and returns
// the shifts that give the page of least cost.
func Nest(outlines []Outline, gap float64, cost func(Size) float64) (best []Point) {
	const tries = 12
	var widest, area float64
	for _, o := range outlines {
		size := o.Bounds().Size()
		widest, area = max(widest, size.W), area+(size.W+gap)*(size.H+gap)
	}
	for i := range tries {
		width := widest + max(widest/2, 1.5*math.Sqrt(area)-widest)*float64(i)/tries
		board, shifts := NewBoard(gap, area/max(1, width)), make([]Point, len(outlines))
		for k, o := range outlines {
			bounds := o.Bounds()
			shifts[k] = board.firstFit(o, Point{}.Sub(bounds.Min), width-bounds.Size().W)
			board.Put(o, shifts[k])
		}
		if best == nil || cost(Extent(outlines, shifts)) < cost(Extent(outlines, best)) {
			best = shifts
		}
	}
	return best
}

// Settle moves outlines by the shifts that they want, and on to the right or down
// where they would meet. One that wants NaN takes the first free place. Strips that
// none of them covers close up, and with gravity each also slides up and to the left.
func Settle(outlines []Outline, wanted []Point, gap float64, gravity bool) []Point {
	var old, fresh []int
	var placed Outline
	for k, o := range outlines {
		if math.IsNaN(wanted[k].X) {
			fresh = append(fresh, k)
		} else {
			old, placed = append(old, k), append(placed, o.Bounds().Add(wanted[k]))
		}
	}
	corner := func(k int) Point { return outlines[k].Bounds().Min.Add(wanted[k]) }
	slices.SortStableFunc(old, func(a, b int) int { return cmp.Compare(corner(a).X+corner(a).Y, corner(b).X+corner(b).Y) })
	page, shifts := placed.Bounds(), slices.Clone(wanted)
	// What has lain a gap apart must pass the test, though the bands are others now.
	loose, board := NewBoard(gap/4, 0), NewBoard(gap, page.Size().H)
	for _, k := range old {
		if o := outlines[k]; gravity {
			shifts[k] = board.firstFit(o, Point{shifts[k].X, page.Min.Y - o.Bounds().Min.Y}, 0)
			shifts[k] = board.firstFit(o, Point{page.Min.X - o.Bounds().Min.X, shifts[k].Y}, math.Inf(1))
		} else if !loose.IsFree(o, shifts[k]) {
			shifts[k] = board.nearestFit(o, shifts[k])
		}
		loose.Put(outlines[k], shifts[k])
		board.Put(outlines[k], shifts[k])
	}
	for _, k := range fresh {
		bounds := outlines[k].Bounds()
		shifts[k] = board.firstFit(outlines[k], page.Min.Sub(bounds.Min), max(page.Size().W-bounds.Size().W, min(page.Size().W+gap, page.Size().H)))
		board.Put(outlines[k], shifts[k])
	}
	closeUp(outlines, shifts, gap, func(p *Point) *float64 { return &p.X })
	closeUp(outlines, shifts, gap, func(p *Point) *float64 { return &p.Y })
	// In whole points they come out the same when they are read back, rounded as in a file.
	for k, origin := 0, shifts[0]; k < len(shifts); k++ {
		shifts[k] = Point{math.Round(shifts[k].X - origin.X), math.Round(shifts[k].Y - origin.Y)}
	}
	return shifts
}

// closeUp narrows to one gap each free strip of over two.
func closeUp(outlines []Outline, shifts []Point, gap float64, axis func(*Point) *float64) {
	boxes, order := make([]Box, len(outlines)), make([]int, len(outlines))
	for k, o := range outlines {
		boxes[k], order[k] = o.Bounds().Add(shifts[k]), k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(*axis(&boxes[a].Min), *axis(&boxes[b].Min)) })
	reached, closed := *axis(&boxes[order[0]].Min), 0.0
	for _, k := range order {
		if free := *axis(&boxes[k].Min) - reached; free > 2*gap {
			closed += free - gap
		}
		reached = max(reached, *axis(&boxes[k].Max))
		*axis(&shifts[k]) -= closed
	}
}
