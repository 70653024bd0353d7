package layout

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// resumes reports whether some node has a place in an earlier drawing.
func resumes(s *scene.Scene) bool {
	return s.Earlier != nil && slices.ContainsFunc(s.Nodes, func(n scene.Node) bool { return n.Was != 0 })
}

// fromEarlier keeps the rows and the order of an earlier drawing. After an edit it
// also proposes repairs, so that many edits do not add up to a tangle: nodes move within
// their rows to save crossings, or to the rows that the file now gives them, or to others.
func (s *source) fromEarlier([]*candidate) []*candidate {
	if !resumes(s.Scene) {
		return nil
	}
	earlier, flow := ranking.EarlierRows(s.Scene), s.flow
	if _, old := s.Courses(); !s.directed || s.Flow != Strict {
		flow = ranking.Following(s.Scene, earlier, old, s.directed)
	}
	rows := ranking.Rows(s.ctx, s.Scene, flow, ranking.Options{Earlier: earlier})
	plain := layers.Build(s.Scene, rows, layers.NoTrunks)
	if plain.Places() > s.mostPlaces() {
		return nil
	}
	trunks := map[Merge]layers.Trunks{MergeAuto: plain.EarlierTrunks(s.Scene), MergeAlways: layers.AllTrunks}[s.Merge]
	found := []*candidate{s.resumed(rows, trunks, true)}
	if !s.IsEdited() {
		return found
	}
	found = append(found, s.resumed(rows, trunks, false), s.resumed(s.fileRows(), trunks, false))
	if found[1].crossings > 0 {
		for _, c := range s.fromWords(found[1:]) {
			// The next run must be able to read it back.
			if c.kept = true; c.diagram.HasStraightWires() {
				found = append(found, c)
			}
		}
	}
	return found
}

func (p *part) resumed(rows []int32, trunks layers.Trunks, frozen bool) *candidate {
	c := &candidate{diagram: layers.Build(p.Scene, rows, trunks), trunks: trunks, familiar: true, kept: true}
	c.conflicts = c.diagram.Resume(p.ctx, p.Scene, layers.Search{Work: p.orderWork(), Combs: trunks == layers.AllTrunks}, frozen)
	c.crossings = c.diagram.Crossings(p.Scene)
	return c
}
