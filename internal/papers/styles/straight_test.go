package styles

import (
	"errors"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/named"
	"github.com/dot2seg/dot2seg/internal/papers/straight"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func TestASliverThatNoPageCanOpenIsRefused(t *testing.T) {
	g := embedder.Graph{N: 3, Edges: []embedder.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}}}
	plane, _ := embedder.TryEmbed(g)
	f := (&Canvas{Scene: scenes.Of(g, false)}).newFigure(straight.Split(plane, []int32{0}, false)[0])
	for height, refused := range map[float64]bool{0.1: false, 1e-8: true} {
		_, err := f.fitted(t.Context(), []scene.Point{{}, {X: 200}, {X: 100, Y: height}})
		if errors.As(err, new(*named.RefusalError)) != refused {
			t.Errorf("a triangle %g high gives %v", height, err)
		}
	}
}
