package dot2seg

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/measure/placed"
)

// drawKept draws a graph as it was drawn earlier, if that is asked for. The fresh
// drawing stays if it is that very drawing, or is better by more than the change costs.
func (j *job) drawKept(ctx context.Context, m *measure.Result, fresh *layout.Result, draw layout.Func) (*layout.Result, error) {
	other := j.options.Earlier
	if other == nil && j.options.Keep {
		other = j.graph
	}
	if other == nil {
		return fresh, nil
	}
	s := placed.Earlier(j.graph, m, other)
	if s == nil {
		if other.NumNodes() > 0 && other != j.graph {
			j.note("no node has a place in the earlier drawing, so none is kept")
		}
		return fresh, nil
	}
	rubric := score.Rubric{Scene: s, Page: j.page(m)}
	// The earlier drawing has been spread by any ratio.
	spread := fresh.Drawing.Clone()
	if annotate.Page(m, spread); !rubric.Change(spread).Moved {
		return fresh, nil
	}
	kept, err := draw(ctx, s, j.options.forEngine())
	if err != nil {
		return nil, err
	}
	old := rubric.Features(kept.Drawing)
	if isWhole := !s.IsEdited() && old.Reordered == 0; isWhole || rubric.Cost(old) <= rubric.Cost(rubric.Features(fresh.Drawing)) {
		return kept, nil
	}
	return fresh, nil
}
