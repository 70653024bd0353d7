package dot2seg

import (
	"context"
	"errors"
)

// check reports on the graph, as JSON if j.options.JSON is set.
func (j *job) check(ctx context.Context) (report, error) {
	return nil, errors.New("the check is not written yet")
}
