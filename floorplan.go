package dot2seg

import (
	"cmp"
	"context"
	"fmt"

	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/floor/plan"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/internal/papers/picture"
	"github.com/dot2seg/dot2seg/internal/papers/represent"
	"github.com/dot2seg/dot2seg/internal/papers/show"
	"github.com/dot2seg/dot2seg/internal/prompt"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// drawFloorplan makes each node a room, and each edge a door.
func (j *job) drawFloorplan(ctx context.Context, c *choose.Chooser) (*picture.Picture, error) {
	if err := j.options.checkStyle(); err != nil {
		return nil, err
	}
	if _, err := c.Frame(); err != nil {
		return nil, c.Explain(err, "--style floorplan cannot draw it, but --style visibility can")
	}
	annotate.Unwall(j.graph)
	measured, brief, err := j.measureRooms(ctx)
	if err != nil {
		return nil, err
	}
	found, err := plan.Find(ctx, c, brief)
	if err != nil {
		return nil, err
	}
	if j.options.Show == ShowRegular {
		if found.Notched() > 0 {
			j.note("the graph has no regular edge labeling, since a triangle has a node inside; the colours show which walls are level")
		}
		annotate.Mark(j.graph, show.Arcs(c.Topology(), found.Walls(c)))
		if measured, brief, err = j.measureRooms(ctx); err != nil {
			return nil, err
		}
	}
	d, err := prompt.UntilDone(ctx, func() (*scene.Drawing, error) { return found.Draw(ctx, brief), nil })
	if err != nil {
		return nil, err
	}
	exact := represent.Floorplan{Floorplan: plan.Exact(d.Outlines, brief.Fill)}
	if j.options.JSON && found.Notched() == 0 {
		exact.Regular = found.Walls(c)
	}
	if j.options.Verify {
		if err := cmp.Or(exact.Verify(c.Topology()), plan.Verify(brief, d)); err != nil {
			return nil, fmt.Errorf("the drawing fails verification: %w", err)
		}
	}
	annotate.Uncover(j.graph, brief.Looks)
	j.warn(measured.Warnings...)
	j.noteClusters()
	return &picture.Picture{Measured: measured, Drawing: d, Layout: exact}, nil
}

// measureRooms also tints the rooms that have no colour, which tells them from the gaps.
func (j *job) measureRooms(ctx context.Context) (*measure.Result, plan.Brief, error) {
	how := j.options.forMeasure()
	how.IgnoreClusters, how.IgnorePorts, how.IgnoreRanks = true, true, true
	how.Boxes, how.Rooms, how.Least = true, true, scene.Size{W: 0.5, H: 0.35}
	measured, err := measure.Scene(ctx, j.graph, how)
	if err != nil {
		return nil, plan.Brief{}, err
	}
	annotate.Paint(j.graph, measured.Scene, annotate.NodeForm{Bars: true}, nil)
	return measured, plan.Brief{
		Scene: measured.Scene, Looks: measure.RoomLooks(j.graph), Fill: j.options.Fill, NoDoors: measured.Page.NoEdges,
		KeepFrame: j.options.Show == ShowWood || j.options.Show == ShowLabeling,
	}, nil
}
