package layout

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A promise counts how often a drawing breaks it. No looks make up for that.
type promise func(p *part, d *drawn) int

// promises are filters, the weightiest first.
var promises = []promise{noCrossing, noBend, startOnTop, arrowsDown, hintsDown}

func noCrossing(p *part, d *drawn) int {
	if !p.promisesNone() {
		return 0
	}
	return d.Crossings
}

// noBend is for a pure visibility drawing, which only a level edge could spoil.
func noBend(p *part, d *drawn) int {
	pure := p.promisesNone() && p.Merge == MergeNever && !p.Ortho
	if !pure || !p.hinted || slices.ContainsFunc(p.Nodes, func(n scene.Node) bool { return n.Rigid }) {
		return 0
	}
	return min(d.Bends, 1)
}

func startOnTop(p *part, d *drawn) int {
	if d.StartTurned || d.Turned > 0 && d.Buried > 0 && p.hasOneSource() {
		return 1
	}
	return 0
}

func arrowsDown(_ *part, d *drawn) int { return d.Turned }

func hintsDown(_ *part, d *drawn) int { return d.Overruled }

func (p *part) keepsPromises(d *drawn) bool {
	return !slices.ContainsFunc(promises, func(broken promise) bool { return broken(p, d) > 0 })
}

// comparePromises puts first the drawing that keeps more of them.
func (p *part) comparePromises(a, b *drawn) int {
	for _, broken := range promises {
		if order := cmp.Compare(broken(p, a), broken(p, b)); order != 0 && !a.kept {
			return order
		}
	}
	return 0
}

// compare weighs looks only where the promises do not decide.
func (p *part) compare(a, b *drawn) int {
	if order := p.comparePromises(a, b); order != 0 {
		return order
	}
	rubric := p.rubric()
	return cmp.Compare(rubric.Cost(a.Features), rubric.Cost(b.Features))
}
