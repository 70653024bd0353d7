package dot2seg

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/measure"
)

const pointsPerInch = 72

// wrapLabels breaks the lines of labels as the options and attributes ask.
func (j *job) wrapLabels(ctx context.Context) error {
	rewrites, err := measure.Wrap(ctx, j.graph, j.options.forMeasure(), measure.Wrapping{Width: j.options.Wrap * pointsPerInch})
	annotate.Rewrite(j.graph, rewrites)
	return err
}

// drawFitted draws a measured graph for its page, if it has one. It returns the
// measure of what it drew, whose labels and direction may differ.
func (j *job) drawFitted(ctx context.Context, m *measure.Result, _ measure.Options, draw layout.Func) (*measure.Result, *layout.Result, error) {
	r, err := draw(ctx, m.Scene, j.options.forEngine())
	return m, r, err
}
