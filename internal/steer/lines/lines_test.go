package lines

import (
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
)

func TestLinesKeepTheirCornersOnceTheWorkIsSpent(t *testing.T) {
	s := scenes.Of(embedder.Graph{N: 4, Edges: []embedder.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}}}, true)
	for work, want := range map[int]struct{ points, notes int }{1: {4, 1}, 1000: {2, 0}} {
		r, err := layout.Draw(t.Context(), s, layout.Options{Ortho: true})
		if err == nil {
			err = straighten(t.Context(), s, r, work)
		}
		if err != nil || len(r.Drawing.Route(0)) != want.points || len(r.Notes) != want.notes {
			t.Errorf("with a budget of %d: %v, %q, %v", work, r.Drawing.Route(0), r.Notes, err)
		}
	}
}
