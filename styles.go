package dot2seg

import (
	"context"
	"errors"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// drawStyle draws the other styles, and any style with Dual or Thin.
func (j *job) drawStyle(ctx context.Context) (*scene.Drawing, error) {
	return nil, errors.New("this style is not written yet")
}
