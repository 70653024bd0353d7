package drawcheck

import (
	"errors"
	"testing"

	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Nodes 0 and 1 lie above 2 and 3. The edges are 0→2, 0→3 and 1→3.
func TestTheRuleForSharedLines(t *testing.T) {
	forkThenMerge := func(_ *scene.Scene, d *scene.Drawing) {
		route(d, 1, 27, 36, 27, 60, 127, 60, 127, 100)
		route(d, 2, 127, 36, 127, 100)
	}
	sideBySide := func(pen float64) func(*scene.Scene, *scene.Drawing) {
		return func(s *scene.Scene, d *scene.Drawing) {
			route(d, 1, 40, 36, 40, 60, 125.5, 60, 125.5, 100)
			route(d, 2, 127, 36, 127, 100)
			scenes.Edge(s, 1).PenWidth, scenes.Edge(s, 2).PenWidth = pen, pen
		}
	}
	for name, c := range map[string]struct {
		draw func(*scene.Scene, *scene.Drawing)
		want Rule
	}{
		"a fork, then a merge": {forkThenMerge, ""},
		"edges that differ": {func(s *scene.Scene, d *scene.Drawing) {
			forkThenMerge(s, d)
			scenes.Edge(s, 0).Pen = 1
		}, Touching},
		"edges that differ, with one samehead": {func(s *scene.Scene, d *scene.Drawing) {
			forkThenMerge(s, d)
			scenes.Edge(s, 1).Ends[1].Same = 1
			look := scenes.Edge(s, 2)
			look.Pen, look.Ends[1].Same = 1, 1
		}, ""},
		"one leaves and one enters": {func(s *scene.Scene, d *scene.Drawing) {
			forkThenMerge(s, d)
			s.Edges[0].Tail, s.Edges[0].Head = 2, 0
			route(d, 0, 27, 100, 27, 36)
		}, Touching},
		"they meet again after parting": {func(_ *scene.Scene, d *scene.Drawing) {
			route(d, 1, 27, 36, 27, 45, 50, 45, 50, 60, 27, 60, 27, 80, 110, 80, 110, 100)
			route(d, 2, 127, 36, 127, 100)
		}, Touching},
		// 1→3 joins the stem of 0, and so seems to lead to 2 as well.
		"a merge, then a fork": {func(_ *scene.Scene, d *scene.Drawing) {
			route(d, 1, 27, 36, 27, 80, 127, 80, 127, 100)
			route(d, 2, 127, 36, 127, 50, 27, 50, 27, 80, 127, 80, 127, 100)
		}, Touching},
		"a merge with two that have not parted": {func(s *scene.Scene, d *scene.Drawing) {
			s.Edges[2].Head = 2
			route(d, 1, 27, 36, 27, 80, 127, 80, 127, 100)
			route(d, 2, 127, 36, 127, 50, 27, 50, 27, 100)
		}, FalsePath},
		"one wholly on another, between the same compass points": {func(s *scene.Scene, d *scene.Drawing) {
			forkThenMerge(s, d)
			s.Edges[1].Head = 2
			route(d, 1, 27, 36, 27, 100)
			for e := range 2 {
				look, south, north := scenes.Edge(s, e), box(0, 18, 0, 18), box(0, -18, 0, -18)
				look.Pen = int32(e)
				look.Ends[0].Port, look.Ends[1].Port = &scene.Port{Box: south, Sides: scene.Bottom}, &scene.Port{Box: north, Sides: scene.Top}
			}
		}, Hidden},
		"dashes that fork": {func(s *scene.Scene, d *scene.Drawing) {
			route(d, 1, 27, 36, 27, 60, 110, 60, 110, 100)
			route(d, 2, 127, 36, 127, 100)
			scenes.Edge(s, 0).Dashed, scenes.Edge(s, 1).Dashed = true, true
		}, ""},
		"dashes that merge": {func(s *scene.Scene, d *scene.Drawing) {
			forkThenMerge(s, d)
			scenes.Edge(s, 1).Dashed, scenes.Edge(s, 2).Dashed = true, true
		}, Blurred},
		"translucent lines that fork": {func(s *scene.Scene, d *scene.Drawing) {
			forkThenMerge(s, d)
			scenes.Edge(s, 0).Translucent, scenes.Edge(s, 1).Translucent = true, true
		}, Blurred},
		"thin lines side by side":  {sideBySide(1), ""},
		"thick lines side by side": {sideBySide(2), Fused},
	} {
		s := scenes.Digraph(0, 2, 0, 3, 1, 3)
		d := &scene.Drawing{Nodes: []scene.Box{box(0, 0, 54, 36), box(100, 0, 154, 36), box(0, 100, 54, 136), box(100, 100, 154, 136)}, Routes: make([]scene.Route, 3)}
		route(d, 0, 27, 36, 27, 100)
		c.draw(s, d)
		_, err := Check(t.Context(), s, d)
		if f, _ := errors.AsType[*FaultError](err); (err == nil) != (c.want == "") || f != nil && f.Rule != c.want {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}
