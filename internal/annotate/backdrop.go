package annotate

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// backdropMark starts our part of _background. It sets a font that no text uses.
const backdropMark = " F 14 7 -dot2seg"

// backdrop appends the figures to the user's _background, in place of those of
// an earlier drawing.
func (w *writer) backdrop() {
	a := w.g.Attrs()
	own, _, found := strings.Cut(a.Get("_background"), backdropMark)
	if found {
		a.Set("_background", own)
	}
	if len(w.d.Backdrop) == 0 {
		return
	}
	ops := []byte(own + backdropMark)
	add := func(p scene.Point) {
		ops = append(append(ops, ' '), bytes.Replace(w.point(nil, p), []byte(","), []byte(" "), 1)...)
	}
	for _, f := range w.d.Backdrop {
		ops = fmt.Appendf(ops, " c %d -%s", len(f.Color), f.Color)
		switch {
		case f.Round:
			box := scene.Span(f.Points[0], f.Points[1])
			ops = append(ops, " S 6 -dashed e"...)
			add(box.Centre())
			ops = fmt.Appendf(ops, " %.2f %.2f", box.Size().W/2, box.Size().H/2)
			continue
		case len(f.Points) == 2:
			ops = append(ops, " S 6 -dashed L 2"...)
		default:
			ops = fmt.Appendf(ops, " C %d -%s P %d", len(f.Color), f.Color, len(f.Points))
		}
		for _, p := range f.Points {
			add(p)
		}
	}
	a.Set("_background", string(ops)+" S 5 -solid ")
}
