package dot2seg

import (
	"context"
	"errors"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// drawVisibility draws the visibility and ortho styles.
func (j *job) drawVisibility(ctx context.Context) (*scene.Drawing, error) {
	return nil, errors.New("the visibility style is not written yet")
}
