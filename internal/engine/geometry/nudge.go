package geometry

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// partCrossings moves a pin aside where it is in line with the end of another
// link across the channel. The two would look like one edge, and if their links
// cross they would have to run together.
func (p *placement) partCrossings() {
	const apart = 0.8 * wirePitch
	tips := ints.GroupBy(2*len(p.Links), 2*int(p.Rows), func(t tip) int32 {
		if p.isHidden(t) {
			return none
		}
		return 2*p.Links[t/2].Channel + sideOf(p.endOf(t))%2
	})
	var opposite []float64
	for group := range 2 * p.Rows {
		opposite = opposite[:0]
		for _, t := range tips.Of(group ^ 1) {
			opposite = append(opposite, p.tipX(t))
		}
		slices.Sort(opposite)
		nearest := func(x float64) float64 {
			i, _ := slices.BinarySearch(opposite, x)
			return min(abs(opposite[max(i-1, 0)]-x), abs(opposite[min(i, len(opposite)-1)]-x))
		}
		for _, t := range tips.Of(group) {
			if len(opposite) == 0 || p.isStraight(t/2) || nearest(p.tipX(t)) >= apart/2 || !p.mayMove(t) {
				continue
			}
			index := p.pins.of[t]
			low, high := p.freePlay(index)
			x, far := p.pinX[index], p.tipX(t^1)
			toward := apart * clamp(far-x, -1, 1)
			for _, to := range [...]float64{x + toward, x - toward, x + toward/2, x - toward/2} {
				if low <= to && to <= high && nearest(to) >= apart/2 && abs(far-to) >= leastJog {
					p.pinX[index] = to
					break
				}
			}
		}
	}
}

// mayMove reports whether a tip has a pin to itself on which nothing else depends.
func (p *placement) mayMove(t tip) bool {
	index, v := p.pins.of[t], p.endOf(t).Column
	if index == none || !p.Links[t/2].Descends() {
		return false
	}
	q := &p.pins.all[index]
	if len(q.tips) > 1 || q.approach != layers.Facing || !p.pins.maySlide(p.grid, sideOf(p.endOf(t))) {
		return false
	}
	for c := p.Nodes[v].Cluster; c != none; c = p.Clusters[c].Parent {
		if border := p.Columns[layers.LeftBorder(p.Scene, c)]; hasTopTitle(&p.Clusters[c]) && (border.First == p.Row(v) || border.Last == p.Row(v)) {
			return false
		}
	}
	return !slices.ContainsFunc(p.pins.at(sideOf(p.endOf(t))), func(other pin) bool { return other.text != [2]float64{} })
}

// freePlay returns where a facing pin can go without crowding its neighbours.
func (p *placement) freePlay(index int32) (low, high float64) {
	q := &p.pins.all[index]
	end := p.endOf(q.tips[0])
	v := end.Column
	low, high = p.centre(v)+q.low, p.centre(v)+q.high
	if p.bar[v] {
		low, high = p.sides[v][left]+p.barInset(v), p.sides[v][right]-p.barInset(v)
	}
	x := p.pinX[index]
	if q.cut {
		// Its cluster has been made to hold it only where it is.
		low, high = max(low, min(x, p.sides[v][left])), min(high, max(x, p.sides[v][right]))
	}
	for i := max(p.pins.first[sideOf(end)], index-1); i < min(p.pins.first[sideOf(end)+1], index+2); i++ {
		switch gap := q.gap(&p.pins.all[i].spot, 0.8); {
		case i == index:
		case p.pinX[i] <= x:
			low = max(low, p.pinX[i]+gap)
		default:
			high = min(high, p.pinX[i]-gap)
		}
	}
	return low, high
}
