package dot2seg

import (
	"context"
	"errors"

	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/internal/papers/picture"
)

func (j *job) drawStraight(context.Context, *choose.Chooser) (*picture.Picture, error) {
	return nil, errors.ErrUnsupported
}
