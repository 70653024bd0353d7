package dot2seg

import (
	"context"
	"errors"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// json describes the finished drawing. Work that can fail belongs here; the
// report only writes.
func (j *job) json(ctx context.Context, d *scene.Drawing) (report, error) {
	return nil, errors.New("JSON is not written yet")
}
