package fit

import (
	"context"
	"errors"
	"testing"

	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/drawcheck"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// strands returns some long chains between one source and one sink.
func strands(count, length int32) *scene.Scene {
	var ends []int32
	for strand := range count {
		last := int32(0)
		for i := range length {
			next := 2 + strand*length + i
			ends, last = append(ends, last, next), next
		}
		ends = append(ends, last, 1)
	}
	return scenes.Digraph(ends...)
}

func goalFor(s *scene.Scene, page scene.Size) Goal {
	return Goal{Page: page, Measure: func(Form, bool) (*scene.Scene, error) { return s, nil }}
}

func TestLanesDoNotCrossBetweenStrips(t *testing.T) {
	for _, toward := range []scene.Side{scene.Bottom, scene.Top, scene.Left, scene.Right} {
		s := strands(3, 40)
		s.Toward = toward
		r, err := Draw(t.Context(), s, layout.Options{}, layout.Draw, goalFor(s, scene.Size{W: 800, H: 800}))
		if err != nil {
			t.Fatal(err)
		}
		if seen, err := drawcheck.Check(t.Context(), s, r.Drawing); err != nil || seen.Crossings > 0 || r.Scale < 0.6 {
			t.Errorf("toward %v: %d crossings at a scale of %v, %v", toward, seen.Crossings, r.Scale, err)
		}
	}
}

func TestSteadyKeepsTheRows(t *testing.T) {
	s := strands(1, 40)
	goal := goalFor(s, scene.Size{W: 500, H: 500})
	goal.Steady = true
	r, err := Draw(t.Context(), s, layout.Options{}, layout.Draw, goal)
	if err != nil {
		t.Fatal(err)
	}
	if size := r.Drawing.Bounds().Size(); size.W != s.Nodes[0].Size.W || r.RankSep >= s.RankSep {
		t.Errorf("the drawing is %v, with rows %v apart", size, r.RankSep)
	}
}

func TestCancelledSearchFails(t *testing.T) {
	s := strands(1, 40)
	ctx, cancel := context.WithCancel(t.Context())
	draw := func(ctx context.Context, s *scene.Scene, o layout.Options) (*layout.Result, error) {
		defer cancel()
		return layout.Draw(ctx, s, o)
	}
	if _, err := Draw(ctx, s, layout.Options{}, draw, goalFor(s, scene.Size{W: 500, H: 500})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
