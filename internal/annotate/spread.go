package annotate

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// spread honours ratio, and reports whether it changed the drawing.
//
// Each axis is mapped by an increasing function whose slope is never below one,
// so nothing comes to touch or cross that did not. Curves and oblique lines
// would not survive that, so a drawing with any is left alone.
func spread(m *measure.Result, d *scene.Drawing, bounds scene.Box) bool {
	size := bounds.Size()
	if size.W <= 0 || size.H <= 0 || len(d.Nodes) == 0 {
		return false
	}
	wanted := withinFit(m, size, wantedSize(m, size))
	if wanted == size || !rectilinear(d) {
		return false
	}
	for a, extra := range [2]float64{wanted.W - size.W, wanted.H - size.H} {
		if extra >= 1 {
			newStretch(m, d, axis(a), extra).apply(m, d)
		}
	}
	return true
}

// wantedSize follows dot, which only ever enlarges a drawing.
func wantedSize(m *measure.Result, size scene.Size) scene.Size {
	page := m.Page.Size
	scale := min(page.W/size.W, page.H/size.H)
	switch {
	case m.Page.Ratio == "fill" && scale >= 1:
		return page
	case m.Page.Ratio == "expand" && scale > 1:
		return scene.Size{W: size.W * scale, H: size.H * scale}
	case m.Aspect > 0:
		return size.Max(scene.Size{W: size.H / m.Aspect, H: size.W * m.Aspect})
	}
	return size
}

// withinFit gives up as much of a wanted size as would make the text smaller on the page of --fit.
func withinFit(m *measure.Result, size, wanted scene.Size) scene.Size {
	page := m.Page.Fit
	if page.IsZero() {
		return wanted
	}
	if page.H == 0 {
		page.H = math.Inf(1)
	}
	scale := min(1, page.W/size.W, page.H/(size.H+m.Label.H))
	return size.Max(scene.Size{W: min(wanted.W, page.W/scale), H: min(wanted.H, page.H/scale-m.Label.H)})
}

// rounding is how far from upright or level a line may be and count as such.
const rounding = 0.01

func rectilinear(d *scene.Drawing) bool {
	for e, route := range d.Routes {
		points := d.Route(int32(e))
		for i := 1; i < len(points); i++ {
			if step := points[i].Sub(points[i-1]); route.Curved || min(math.Abs(step.X), math.Abs(step.Y)) > rounding {
				return false
			}
		}
	}
	return true
}
