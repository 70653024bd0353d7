package score

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// line is a level or upright stretch of an edge: at one coordinate, from one to another.
type line struct {
	at, from, to float64
	edge         int32
}

// lines returns the stretches of all edges in a frame, sorted.
func lines(d *scene.Drawing, frame scene.Frame) (level, upright []line) {
	const inside = 0.25 // so that a line that only ends on another does not cross it
	for e := range int32(len(d.Routes)) {
		route := d.Route(e)
		for i := 1; i < len(route); i++ {
			if b := scene.Span(frame.In(route[i-1]), frame.In(route[i])); b.Size().W > b.Size().H {
				level = append(level, line{b.Min.Y, b.Min.X + inside, b.Max.X - inside, e})
			} else {
				upright = append(upright, line{b.Min.X, b.Min.Y + inside, b.Max.Y - inside, e})
			}
		}
	}
	for _, all := range [2][]line{level, upright} {
		slices.SortFunc(all, func(a, b line) int {
			if a.at != b.at {
				return cmp.Compare(a.at, b.at)
			}
			return cmp.Compare(a.from, b.from)
		})
	}
	return level, upright
}

// Crossings counts the points at which the lines of a rectilinear drawing cross.
// A trunk is crossed once.
func Crossings(d *scene.Drawing) int { return crossings(lines(d, scene.Frame{})) }

func crossings(level, upright []line) (count int) {
	level, upright = united(level), united(upright)
	if len(level) == 0 {
		return 0
	}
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

// united makes one of the sorted lines that overlap, in place.
func united(lines []line) []line {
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

// onTrunks counts the upright lines that run along an earlier one for long. Those to
// leaves are left out: a hub's list of them has no junction to get lost at.
func (r Rubric) onTrunks(upright []line, degree []int32) (count int) {
	var run line
	for _, l := range upright {
		if e := r.Scene.Edges[l.edge]; min(degree[e.Tail], degree[e.Head]) == 1 {
			continue
		}
		if l.at == run.at && min(l.to, run.to)-l.from > r.pastARow() {
			count++
		}
		if l.at != run.at || l.to > run.to {
			run = l
		}
	}
	return count
}
