package prompt

import (
	"context"
	"errors"
	"testing"
)

func TestACancelledDrawingDoesNotWaitForItsWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	released := make(chan struct{})
	defer close(released)
	_, err := UntilDone(ctx, func() (*int, error) {
		cancel()
		<-released
		return new(1), nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}
