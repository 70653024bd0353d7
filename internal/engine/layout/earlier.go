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
func (p *source) fromEarlier([]*candidate) []*candidate {
	if !resumes(p.Scene) {
		return nil
	}
	earlier, flow := ranking.EarlierRows(p.Scene), p.flow
	if _, old := p.Courses(); !p.directed || p.Flow != Strict {
		flow = ranking.Following(p.Scene, earlier, old, p.directed)
	}
	rows := ranking.Rows(p.ctx, p.Scene, flow, ranking.Options{Earlier: earlier, Rough: p.ranksRoughly(p.size)})
	plain := layers.Build(p.Scene, rows, layers.NoTrunks)
	if plain.Places() > p.mostPlaces() {
		return nil
	}
	trunks := map[Merge]layers.Trunks{MergeAuto: plain.EarlierTrunks(p.Scene), MergeAlways: layers.AllTrunks}[p.Merge]
	found := []*candidate{p.resumed(rows, trunks, true)}
	if !p.IsEdited() {
		return found
	}
	found = append(found, p.resumed(rows, trunks, false), p.resumed(p.fileRows(), trunks, false))
	if found[1].crossings > 0 {
		for _, c := range p.fromWords(found[1:]) {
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
