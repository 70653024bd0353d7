package fit

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// widths are those at which labels may be wrapped, in points.
var widths = [...]float64{320, 200, 130, 85}

// reworded lays the scene out in one direction, with the gaps and the width of labels
// that promise most. It returns the plain trial if that would change nothing, and nil
// for a turn that promises nothing.
func (f *fitter) reworded(o outline, turned bool) *trial {
	unchanged := f.plain
	form, toll := Form{Turned: turned}, 0.0
	if turned {
		unchanged, toll = nil, tollTurn
	}
	outlook := func(s *scene.Scene) prospect {
		if turned {
			s = new(*s)
			s.Toward = scene.Right
		}
		return f.prospectOf(s, o.sizes(s))
	}
	s, tollOfLabels := f.plain.scene, 0.0
	hope := outlook(s)
	consider := func(other Form, price float64) {
		changed := f.roughly(other)
		if changed == nil {
			return
		}
		if other.Wrap > 0 {
			price += tollLines * math.Log(textHeight(changed)/textHeight(f.roughly(Form{Snug: other.Snug})))
		}
		if p := outlook(changed); worth(p.scale())-price > worth(hope.scale())-tollOfLabels {
			form.Snug, form.Wrap, hope, tollOfLabels = other.Snug, other.Wrap, p, price
		}
	}
	consider(Form{Snug: true}, tollSnug)
	snug, price := form.Snug, tollOfLabels+tollBreaks
	for _, width := range widths {
		if hope.scale() < 1 && width < widestLabel(s) {
			consider(Form{Snug: snug, Wrap: width}, price)
		}
	}
	if f.err != nil {
		return unchanged
	}
	// Estimates are rough, and strips or stacks may yet add to them.
	const doubt = 1.1
	if turned && worth(doubt*hope.scale())-toll < worth(f.best.Scale)-max(f.bestToll, tollTurn/2) {
		return nil
	}
	if form.Wrap > 0 {
		form.spared = o.unhindering(f.roughly(Form{Snug: form.Snug}), f.roughly(Form{Snug: form.Snug, Wrap: form.Wrap}), turned)
	}
	if title := f.page.W / max(hope.scale(), f.best.Scale); s.Label.W > title {
		form.Title = title
	}
	if form != (Form{}) && f.err == nil {
		if s, f.err = f.Measure(form, false); f.err != nil {
			return unchanged
		}
	}
	tight, tollOfGaps := f.tightened(s, hope)
	if tight == f.plain.scene {
		return f.plain
	}
	t := f.try(formed{form, s}, tight, toll+tollOfLabels+tollOfGaps)
	if t == nil {
		return unchanged
	}
	return t
}

// roughly returns the scene in another form, or nil after an error.
func (f *fitter) roughly(form Form) *scene.Scene {
	if f.rough[form] == nil && f.err == nil {
		f.rough[form], f.err = f.Measure(form, true)
	}
	return f.rough[form]
}

func eachLabel(s *scene.Scene, visit func(scene.Size)) {
	for _, node := range s.Nodes {
		visit(node.Size)
	}
	for _, e := range s.Edges {
		visit(e.Label)
	}
	for _, c := range s.Clusters {
		visit(c.Label)
	}
}

func widestLabel(s *scene.Scene) (widest float64) {
	eachLabel(s, func(size scene.Size) { widest = max(widest, size.W) })
	return widest
}

func textHeight(s *scene.Scene) float64 {
	sum := 1.0
	eachLabel(s, func(size scene.Size) { sum += size.H })
	return sum
}

// tightened narrows the gaps along each axis that is short of room, and across the flow
// lets lines bend to save more.
func (f *fitter) tightened(s *scene.Scene, p prospect) (_ *scene.Scene, toll float64) {
	// Rows keep room for an elbow and an arrowhead.
	const leastNodeSep, leastRankSep, nearly = 10, 24, 1.15
	isShort := func(scale float64) bool { return min(scale, p.area) < nearly*p.scale() }
	tight := *s
	if isShort(p.breadth) {
		tight.Narrow, tight.NodeSep, toll = true, min(s.NodeSep, max(leastNodeSep, math.Round(s.NodeSep/3))), tollNodeSep
	}
	if isShort(p.length) && s.RankSep > leastRankSep {
		tight.RankSep, toll = max(leastRankSep, math.Round(s.RankSep/3)), toll+tollRankSep
	}
	if toll == 0 {
		return s, 0
	}
	return &tight, toll
}
