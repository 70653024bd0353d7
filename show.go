package dot2seg

import (
	"context"
	"errors"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// show colours j.graph by j.options.Show. The graph already has the attributes
// of the drawing.
func (j *job) show(ctx context.Context, d *scene.Drawing) error {
	return errors.New("showing is not written yet")
}
