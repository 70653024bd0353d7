package annotate

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// ownBackground holds how many bytes of _background are the user's.
const ownBackground = measure.Own + "background"

// backdrop appends the figures to the user's _background, in place of those of
// an earlier drawing.
func (w *writer) backdrop() {
	a := w.g.Attrs()
	own := a.Get("_background")
	if n, err := strconv.Atoi(a.Get(ownBackground)); err == nil && 0 <= n && n <= len(own) {
		own = own[:n]
		a.Set("_background", own)
		a.Set(ownBackground, "")
	}
	if len(w.d.Backdrop) == 0 {
		return
	}
	ops := []byte(own)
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
	a.Set(ownBackground, strconv.Itoa(len(own)))
}
