package layers

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Crossings counts those between visible edges if no two share a way across a
// channel. A level edge counts one for each node or wire between its ends. Links
// that turn round are left out.
func (d *Diagram) Crossings(s *scene.Scene) (count int) {
	starting, ending := d.ByRow()
	channels := ints.GroupBy(len(d.Links), int(d.Rows), func(i int32) int32 {
		if l := &d.Links[i]; !s.Edges[l.Edge].Invisible && !d.Repeats(l) {
			return l.Channel
		}
		return None
	})
	present := ints.NewTally(len(d.Columns))
	mark := func(columns []int32, by int32) {
		for _, c := range columns {
			if column := d.Columns[c]; column.Kind == Node || column.IsWire() && !s.Edges[column.ID].Invisible {
				present.Add(d.Key[c], by)
			}
		}
	}
	between := func(l *Link) int {
		a, b := d.Key[l.Ends[0].Column], d.Key[l.Ends[1].Column]
		return int(present.Below(max(a, b)) - present.Below(min(a, b)+1))
	}
	var descending []*Link
	for r := range d.Rows {
		mark(starting.Of(r), 1)
		descending = descending[:0]
		for _, i := range channels.Of(r) {
			if l := &d.Links[i]; l.Level {
				count += between(l)
			} else if l.Descends() {
				descending = append(descending, l)
			}
		}
		mark(ending.Of(r), -1)
		for _, l := range descending {
			count += between(l)
		}
		count += d.inversions(s, descending)
	}
	for _, c := range d.circuits(s) {
		count += c.crossings(d.Key)
	}
	return count
}

// inversions counts the pairs of links whose upper and lower ends are in opposite order.
func (d *Diagram) inversions(s *scene.Scene, links []*Link) (count int) {
	type ends [2]float64
	all := make([]ends, len(links))
	for i, l := range links {
		for end, at := range l.Ends {
			const placeWidth = 8 // places are within 2.5 of 0
			all[i][end^l.Upper()] = float64(d.Key[at.Column]) + float64(d.placeAt(s, l, end).at)/placeWidth
		}
	}
	slices.SortFunc(all, func(a, b ends) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	byLower := ints.Identity(len(all))
	slices.SortStableFunc(byLower, func(a, b int32) int { return cmp.Compare(all[a][1], all[b][1]) })
	seen := ints.NewTally(len(all))
	for done, i := range byLower {
		count += done - int(seen.Below(i))
		seen.Add(i, 1)
	}
	return count
}
