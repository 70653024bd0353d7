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
		if hasOneBorder(a) && a.Get("colorscheme") == "" {
			ch = ch.set("peripheries", "0")
		}
		ch.apply(g, a)
	}
}

func hasOneBorder(a dotio.Attrs) bool {
	shape, rings := a.Get("shape"), a.Get("peripheries")
	if rings == "" {
		return !strings.HasPrefix(shape, "double") && !strings.HasPrefix(shape, "triple")
	}
	return rings == "1"
}

// unseen is a fill that cannot be seen, but can be clicked.
const unseen = "#ffffff01"

// Uncover comes after the looks are read. It leaves a sheer floor to the backdrop. And
// it takes the pen from a node with a colour scheme, in which
// Graphviz finds no colour for a missing border.
func Uncover(g *dotio.Graph, looks []scene.RoomLook) {
	for v, look := range looks {
		a, ch := g.NodeAttrs(v), change{}
		if look.Sheer {
			ch = ch.set("fillcolor", unseen)
		}
		if hasOneBorder(a) && !strings.HasSuffix(a.Get("shape"), "record") {
			ch = ch.set("penwidth", "0")
		}
		ch.apply(g, a)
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
