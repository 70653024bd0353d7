package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// figures tell how good a drawing is.
type figures struct {
	size scene.Size
	// length sums the edges, and half of what bars have gained in width.
	length float64
	// clusters sums their areas.
	clusters         float64
	crossings, bends int
}

// measure returns all figures but the crossings.
func measure(s *scene.Scene, d *scene.Drawing) figures {
	f := figures{size: d.Bounds().Size()}
	for v, box := range d.Nodes {
		f.length += (box.Size().W - s.Nodes[v].Size.W) / 2
	}
	for _, box := range d.Clusters {
		f.clusters += box.Size().W * box.Size().H
	}
	for e, edge := range s.Edges {
		route := d.Route(int32(e))
		for i := 1; i < len(route); i++ {
			f.length += math.Abs(route[i].X-route[i-1].X) + math.Abs(route[i].Y-route[i-1].Y)
		}
		if edge.Tail != edge.Head {
			f.bends += max(0, len(route)-2)
		}
	}
	return f
}

// line is a level or upright stretch: at one coordinate, from one to another.
type line struct{ at, from, to float64 }

// countCrossings counts the points at which lines cross. A trunk is crossed once.
func countCrossings(s *scene.Scene, d *scene.Drawing) (count int) {
	const inside = 0.25 // so that a line that only ends on another does not count
	var level, upright []line
	for e := range int32(len(s.Edges)) {
		route := d.Route(e)
		for i := 1; i < len(route); i++ {
			if b := scene.Span(route[i-1], route[i]); b.Size().W > b.Size().H {
				level = append(level, line{b.Min.Y, b.Min.X + inside, b.Max.X - inside})
			} else {
				upright = append(upright, line{b.Min.X, b.Min.Y + inside, b.Max.Y - inside})
			}
		}
	}
	if len(level) == 0 {
		return 0
	}
	level, upright = united(level), united(upright)
	begins, ends := ints.Identity(len(upright)), ints.Identity(len(upright))
	slices.SortFunc(begins, func(a, b int32) int { return cmp.Compare(upright[a].from, upright[b].from) })
	slices.SortFunc(ends, func(a, b int32) int { return cmp.Compare(upright[a].to, upright[b].to) })
	index := func(x float64) int32 {
		i, _ := slices.BinarySearchFunc(upright, x, func(l line, x float64) int { return cmp.Compare(l.at, x) })
		return int32(i)
	}
	present := ints.NewTally(len(upright))
	for _, l := range level {
		for ; len(begins) > 0 && upright[begins[0]].from < l.at; begins = begins[1:] {
			present.Add(begins[0], 1)
		}
		for ; len(ends) > 0 && upright[ends[0]].to < l.at; ends = ends[1:] {
			present.Add(ends[0], -1)
		}
		count += int(present.Below(index(l.to)) - present.Below(index(l.from)))
	}
	return count
}

// united sorts lines, and makes one of those that overlap.
func united(lines []line) []line {
	slices.SortFunc(lines, func(a, b line) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.from, b.from)) })
	kept := lines[:0]
	for _, l := range lines {
		switch last := len(kept) - 1; {
		case l.from >= l.to:
		case last >= 0 && kept[last].at == l.at && l.from < kept[last].to:
			kept[last].to = max(kept[last].to, l.to)
		default:
			kept = append(kept, l)
		}
	}
	return kept
}
