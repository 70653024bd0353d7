package dot2seg

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/internal/papers/picture"
	"github.com/dot2seg/dot2seg/internal/papers/represent"
	"github.com/dot2seg/dot2seg/internal/papers/show"
)

// usesEngine reports whether the options ask for a drawing by the engine,
// rather than for one of the papers' exact representations.
func (o *Options) usesEngine() bool {
	return (o.Style == StyleVisibility || o.Style == StyleOrtho) && !o.Dual && !o.Thin
}

// mark colours the graph by the structure that Show asks for. Most drawings need
// no chooser, so it is asked for only when one does.
func (j *job) mark(chooser func() *choose.Chooser) (show.Plan, error) {
	plan, err := j.plan(chooser)
	if err != nil {
		return show.Plan{}, err
	}
	j.note(plan.Notes...)
	if j.options.Show == ShowTrunks {
		annotate.ColourTrunks(j.graph)
	}
	j.warn(annotate.Mark(j.graph, plan.Marks)...)
	return plan, nil
}

func (j *job) plan(chooser func() *choose.Chooser) (show.Plan, error) {
	switch o := &j.options; {
	case o.Show == ShowOrientation:
		return show.Orientation(chooser(), o.usesEngine())
	case o.Show == ShowLabeling:
		return show.Labeling(chooser(), o.usesEngine())
	case o.Show == ShowWood:
		return show.Wood(chooser())
	case o.Show == ShowRegular && o.Style != StyleFloorplan: // a plan shows its own
		return show.Regular(chooser())
	case o.Show == ShowWitness:
		return show.Witness(chooser().Graph), nil
	case o.Show == ShowTrees && !represent.Style(o.Style).HasTrees():
		return show.Trees(chooser())
	}
	return show.Plan{}, nil
}

// draw measures and places the graph.
func (j *job) draw(ctx context.Context, chooser func() *choose.Chooser, plan show.Plan) (*picture.Picture, error) {
	o := &j.options
	switch {
	case o.Style == StyleFloorplan:
		return j.drawFloorplan(ctx, chooser())
	case !o.usesEngine():
		return j.drawRepresentation(ctx, chooser())
	}
	// These two bring a guide of their own, which follows the user's choices.
	guided := o.Show == ShowOrientation || o.Show == ShowLabeling
	chosen := len(o.Poles) > 0 || len(o.OuterFace) > 0 || o.Embedding != EmbeddingAuto
	if !guided && (chosen || o.Show == ShowWood) {
		guide, err := chooser().Guide(false)
		if err != nil {
			return nil, err
		}
		plan.Guide = guide
	}
	return j.drawByEngine(ctx, plan)
}

func (j *job) drawRepresentation(ctx context.Context, c *choose.Chooser) (*picture.Picture, error) {
	o, style := &j.options, represent.Style(j.options.Style)
	if err := o.checkStyle(); err != nil {
		return nil, err
	}
	l, notes, err := represent.Find(ctx, c, represent.Request{Style: style, Dual: o.Dual, KeepOrientation: o.Show == ShowOrientation, KeepFrame: o.Show != ShowNone})
	if err != nil {
		return nil, err
	}
	j.note(notes...)
	if grid, ok := l.(represent.Grid); ok {
		j.crossed(grid.Planarization.Crossings)
	}
	p, err := picture.Draw(ctx, j.graph, c.Topology(), l, picture.Options{
		Thin: o.Thin, Neutral: o.Show != ShowNone, Trees: o.Show == ShowTrees && style.HasTrees(),
		Verify: o.Verify, Measure: o.forMeasure(),
	})
	if err != nil {
		return nil, err
	}
	j.note(p.Notes...)
	j.warn(p.Measured.Warnings...)
	j.noteClusters()
	return p, nil
}

func (j *job) noteClusters() {
	if !j.options.Ignore.Clusters && measure.HasClusters(j.graph) {
		j.note("this style does not draw clusters")
	}
}

// checkStyle refuses a style that Dual or Thin does not go with.
func (o *Options) checkStyle() error {
	switch {
	case o.Dual && o.Style != StyleVisibility:
		return &OptionError{Option: "style", Value: string(o.Style), Want: "visibility, or leave out dual"}
	case o.Thin && (o.Style == StyleOrtho || o.Style == StyleFloorplan):
		return &OptionError{Option: "style", Value: string(o.Style), Want: "any other, or leave out thin"}
	}
	return nil
}

func (o *Options) forMeasure() measure.Options {
	how := measure.Options{
		IgnoreClusters:    o.Ignore.Clusters,
		IgnorePorts:       o.Ignore.Ports,
		IgnoreRanks:       o.Ignore.Ranks,
		IgnoreDirections:  o.IgnoreDirections,
		IgnoreClusterEnds: o.IgnoreClusterEnds,
		MaxSize:           float64(o.MaxSize),
		Graphviz:          graphviz.Run,
	}
	if o.Graphviz != nil {
		how.Graphviz, how.AskAboutTables = o.Graphviz, true
	}
	return how
}
