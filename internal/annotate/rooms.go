package annotate

import (
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Unwall takes the single border off each node, since the walls of a floor plan have
// doorways and are painted in the backdrop. It comes before measuring.
func Unwall(g *dotio.Graph) {
	for v := range g.NumNodes() {
		a, ch := g.NodeAttrs(v), change{{Name: "orientation"}}
		shape, rings := a.Get("shape"), a.Get("peripheries")
		ringed := strings.HasPrefix(shape, "double") || strings.HasPrefix(shape, "triple")
		if rings == "1" || rings == "" && !ringed {
			ch = ch.set("peripheries", "0")
		}
		ch.apply(g, a)
	}
}

// unseen is a fill that cannot be seen, but can be clicked.
const unseen = "#ffffff01"

// Uncover leaves a sheer floor to the backdrop where the node would cover only part of it.
func Uncover(g *dotio.Graph, looks []scene.RoomLook, outlines [][]scene.Point) {
	for v, look := range looks {
		if look.Sheer && len(outlines[v]) > 4 {
			change{}.set("fillcolor", unseen).apply(g, g.NodeAttrs(v))
		}
	}
}

// outlines writes the corners of each room, or clears those of an earlier drawing with a backdrop.
func (w *writer) outlines(earlier bool) {
	if w.d.Outlines == nil {
		for v := 0; earlier && v < w.g.NumNodes(); v++ {
			unset(w.g.NodeAttrs(v), measure.Outline)
		}
		return
	}
	w.g.SetNodeColumn(measure.Outline, func(dst []byte, n int) ([]byte, bool) {
		for i, p := range w.d.Outlines[n] {
			if i > 0 {
				dst = append(dst, ' ')
			}
			dst = w.point(dst, p)
		}
		return dst, true
	})
}
