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
	d := found.Draw(ctx, brief)
	exact := plan.Exact(d.Outlines, brief.Fill)
	if j.options.Verify {
		if err := cmp.Or(exact.Verify(c.Topology()), plan.Verify(brief, d)); err != nil {
			return nil, fmt.Errorf("the drawing fails verification: %w", err)
		}
	}
	annotate.Uncover(j.graph, brief.Looks, d.Outlines)
	j.warn(measured.Warnings...)
	j.noteClusters()
	return &picture.Picture{Measured: measured, Drawing: d, Layout: represent.Floorplan{Floorplan: exact}}, nil
}

// measureRooms also tints the rooms that have no colour, which tells them from the gaps.
func (j *job) measureRooms(ctx context.Context) (*measure.Result, plan.Brief, error) {
	how := j.options.forMeasure()
	how.IgnoreClusters, how.IgnorePorts, how.IgnoreRanks = true, true, true
	how.Boxes, how.Least = true, scene.Size{W: 0.5, H: 0.35}
	measured, err := measure.Scene(ctx, j.graph, how)
	if err != nil {
		return nil, plan.Brief{}, err
	}
	annotate.Paint(j.graph, measured.Scene, annotate.NodeForm{Bars: true}, nil)
	return measured, plan.Brief{Scene: measured.Scene, Looks: measure.RoomLooks(j.graph), Fill: j.options.Fill, NoDoors: measured.Page.NoEdges}, nil
}
