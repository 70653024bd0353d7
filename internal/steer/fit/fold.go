package fit

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// folded tries a drawing in which every second node of a wide row lies lower, as
// bricks do. The nodes keep their order, and their lines pass between the others.
func (f *fitter) folded(t *trial) {
	const leastRow, nearly = 3, 0.7
	excess := f.excess(t)
	if excess == 1 {
		return
	}
	s, frame := t.scene, t.frame()
	level := levelled(s)
	// sunk is 1 for a node in the upper half of a folded row, and 2 in the lower.
	sunk, rowOf := make([]int, len(s.Nodes)), make([]int, len(s.Nodes))
	limit := nearly * breadth(t.parts()) / excess
	for _, p := range t.parts() {
		for r, row := range p.rows() {
			width := 0.0
			for _, v := range row {
				width, rowOf[v] = width+frame.Size(s.Nodes[v].Size).W+s.NodeSep, r
			}
			if width < limit || len(row) < leastRow {
				continue
			}
			for i, v := range row {
				if sunk[v] = 1; i > 0 && sunk[row[i-1]] == 1 && !level[v] {
					sunk[v] = 2
				}
			}
			if !slices.ContainsFunc(row, func(v int32) bool { return sunk[v] == 2 }) {
				for _, v := range row {
					sunk[v] = 0
				}
			}
		}
	}
	folded, changed := *s, false
	folded.Edges = slices.Clone(s.Edges)
	for i, e := range s.Edges {
		upper, lower := e.Tail, e.Head
		if rowOf[upper] > rowOf[lower] {
			upper, lower = lower, upper
		}
		longer := sunk[upper]%2 + sunk[lower]/2
		if longer > 0 && rowOf[lower]-rowOf[upper] == e.MinLen {
			look := *e.EdgeLook
			look.MinLen += longer
			folded.Edges[i].EdgeLook, changed = &look, true
		}
	}
	if changed {
		f.try(t.form, &folded, t.toll+tollFold)
	}
}

// levelSets lists the nodes that hints keep level with one another.
func levelSets(s *scene.Scene) (sets [][]int32) {
	for _, set := range s.Ranks {
		sets = append(sets, set.Nodes)
	}
	for _, e := range s.Edges {
		if e.MinLen == 0 {
			sets = append(sets, []int32{e.Tail, e.Head})
		}
	}
	return sets
}

// levelled marks the nodes of those sets.
func levelled(s *scene.Scene) []bool {
	level := make([]bool, len(s.Nodes))
	for _, v := range slices.Concat(levelSets(s)...) {
		level[v] = true
	}
	return level
}

// breadth is that of the broadest part.
func breadth(parts []*piece) (most float64) {
	for _, p := range parts {
		most = max(most, p.Bounds().Size().W)
	}
	return most
}
