package annotate

import (
	"bytes"
	"fmt"
	"strings"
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
	w.outlines(found)
	if len(w.d.Backdrop) == 0 {
		return
	}
	ops := []byte(own + backdropMark)
	for _, f := range w.d.Backdrop {
		ops = fmt.Appendf(ops, " c %d -%s", len(f.Color), f.Color)
		switch {
		case f.Pen.Width > 0:
			width := fmt.Sprintf("setlinewidth(%g)", f.Pen.Width)
			ops = fmt.Appendf(ops, " S %d -%s S %d -%s L %d", len(width), width, len(f.Pen.Style), f.Pen.Style, len(f.Points))
		case f.Open:
			ops = fmt.Appendf(ops, " S 6 -dashed L %d", len(f.Points))
		default:
			ops = fmt.Appendf(ops, " C %d -%s P %d", len(f.Color), f.Color, len(f.Points))
		}
		for _, p := range f.Points {
			ops = append(append(ops, ' '), bytes.Replace(w.point(nil, p), []byte(","), []byte(" "), 1)...)
		}
	}
	a.Set("_background", string(ops)+" S 5 -solid ")
}
