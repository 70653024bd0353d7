package dot2seg

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// drawPinned draws a graph round its pinned nodes. It returns nil if there are none.
func (j *job) drawPinned(context.Context, *measure.Result, layout.Func) (*layout.Result, error) {
	return nil, nil
}
