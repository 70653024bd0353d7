package dot2seg

import (
	"context"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/drawcheck"
	"github.com/dot2seg/dot2seg/internal/layout"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// drawVisibility draws the visibility and ortho styles.
func (j *job) drawVisibility(ctx context.Context) (*scene.Drawing, error) {
	return j.drawWith(ctx, j.layoutOptions())
}

func (j *job) layoutOptions() layout.Options {
	o := &j.options
	return layout.Options{
		Ortho:        o.Style == StyleOrtho,
		Flow:         map[Flow]layout.Flow{FlowStrict: layout.Strict, FlowOff: layout.Off}[o.Flow],
		Effort:       map[Effort]layout.Effort{EffortFast: layout.Fast, EffortMax: layout.Max}[o.Effort],
		MaxCrossings: o.MaxCrossings,
	}
}

// drawWith runs the engine, and says why the drawing has crossings if it has.
func (j *job) drawWith(ctx context.Context, o layout.Options) (*scene.Drawing, error) {
	r, err := layout.Draw(ctx, j.scene, o)
	if is[*embedder.CrossingLimitError](err) {
		return nil, j.tooManyCrossings()
	} else if err != nil {
		return nil, err
	}
	// An edge that goes round a node to its port may cross others there.
	if slices.ContainsFunc(j.scene.Edges, func(e scene.Edge) bool { return e.Ends[0].Port != nil || e.Ends[1].Port != nil }) && o.Plane == nil {
		if figures, err := drawcheck.Check(ctx, j.scene, r.Drawing); err == nil {
			r.Crossings = figures.Crossings
		}
	}
	j.result.Crossings = r.Crossings
	crossings := "crossings"
	if r.Crossings == 1 {
		crossings = "crossing"
	}
	switch {
	case r.Crossings == 0:
	case r.FlowLost:
		j.notef("the graph is not planar; drawn with %d %s, and it is too large to keep every arrow in the flow", r.Crossings, crossings)
	case !r.Planar:
		j.notef("the graph is not planar; drawn with %d %s", r.Crossings, crossings)
	case o.Flow == layout.Strict && j.scene.Directed:
		j.notef("the graph is planar, but has %d %s with every arrow in the flow; try --flow auto", r.Crossings, crossings)
	default:
		j.notef("the graph is planar, but its clusters or ports cost %d %s; --ignore clusters,ports draws it without", r.Crossings, crossings)
	}
	return r.Drawing, nil
}
