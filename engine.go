package dot2seg

import (
	"context"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/papers/follow"
	"github.com/dot2seg/dot2seg/internal/papers/picture"
	"github.com/dot2seg/dot2seg/internal/papers/show"
	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/internal/steer/clusters"
	"github.com/dot2seg/dot2seg/internal/steer/legend"
	"github.com/dot2seg/dot2seg/internal/steer/lines"
)

func (j *job) drawByEngine(ctx context.Context, plan show.Plan) (*picture.Picture, error) {
	how, angles := j.options.forMeasure(), plan.Marks.Angles != nil
	if angles {
		how.Boxes = true
		annotate.Reshape(j.graph, annotate.NodeForm{Bars: true})
	}
	m, err := measure.Scene(ctx, j.graph, how)
	if err != nil {
		return nil, err
	}
	j.warn(m.Warnings...)
	if follow.Clashes(m.Scene, plan.Guide) {
		j.note("clusters, ports and rank hints are left out, to keep the embedding and its orientation")
		how.IgnoreClusters, how.IgnorePorts, how.IgnoreRanks = true, true, true
		m, err = measure.Scene(ctx, j.graph, how)
	}
	if err != nil {
		return nil, err
	}
	var draw layout.Func = func(ctx context.Context, s *scene.Scene, o layout.Options) (*layout.Result, error) {
		return follow.Draw(ctx, s, plan.Guide, angles, o)
	}
	// A guide is one of the whole scene, which must then not be taken apart.
	if plan.Guide.Oriented == nil && plan.Guide.Number == nil {
		draw = legend.Apart(clusters.WithEnds(clusters.WithDirections(draw)))
	}
	// Pins come before everything else that is wished for.
	r, err := j.drawPinned(ctx, m, draw)
	if r == nil && err == nil {
		if m, r, err = j.drawFitted(ctx, m, how, draw); err == nil {
			r.Drawing = legend.Place(m.Scene, r.Drawing)
			r, err = j.drawKept(ctx, m, r, draw)
		}
	}
	if j.options.lines && err == nil {
		err = lines.Straighten(ctx, m.Scene, r)
	}
	if err != nil {
		return nil, err
	}
	if j.options.forEngine().Refuses(r.Crossings) {
		return nil, &embedder.CrossingLimitError{Limit: j.options.MaxCrossings}
	}
	j.result.Crossings = r.Crossings
	for _, c := range r.Conflicts {
		j.warn(&dotio.Error{Pos: j.graph.EdgePos(int(c.Edge)), Msg: c.Msg})
	}
	j.note(r.Notes...)
	return &picture.Picture{Measured: m, Drawing: r.Drawing}, nil
}

func (o *Options) forEngine() layout.Options {
	return layout.Options{
		Ortho:        o.Style == StyleOrtho,
		Flow:         map[Flow]layout.Flow{FlowStrict: layout.Strict, FlowOff: layout.Off}[o.Flow],
		FlowAsked:    o.flowAsked,
		Merge:        map[Merge]layout.Merge{MergeNever: layout.MergeNever, MergeAlways: layout.MergeAlways}[o.Merge],
		Planar:       o.Planar,
		Effort:       map[Effort]layout.Effort{EffortFast: layout.Fast, EffortMax: layout.Max}[o.Effort],
		MaxCrossings: o.MaxCrossings,
	}
}
