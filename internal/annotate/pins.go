package annotate

import (
	"math"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// KeepPins marks the pinned nodes with pin=true, since their pos is written without its "!".
func KeepPins(g *dotio.Graph, holds []scene.Hold) {
	g.SetNodeColumn("pin", func(dst []byte, n int) ([]byte, bool) {
		if holds[n] != scene.Pinned {
			return dst, false
		}
		return append(dst, "true"...), true
	})
}

// Page spreads a drawing as [Apply] would, and returns the box that would be its bb.
func Page(m *measure.Result, d *scene.Drawing) scene.Box {
	backdrop := d.Backdrop
	page, _ := paginate(m, d, m.Scene.Page(d), Options{})
	d.Backdrop = backdrop
	return scene.Box{
		Min: scene.Point{X: math.Floor(page.Min.X), Y: math.Floor(page.Min.Y)},
		Max: scene.Point{X: math.Ceil(page.Max.X), Y: math.Ceil(page.Max.Y)},
	}
}
