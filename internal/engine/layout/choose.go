package layout

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/score"
)

// A variation returns other ways to draw what has been chosen so far.
type variation func(p *part, best *drawn) []*candidate

// variations compete with it, one after another.
var variations = []variation{mirrored, withCombs, folded}

// choose returns the best drawing, or nil if there is no candidate.
func (p *part) choose(found []*candidate) *drawn {
	if len(found) == 0 || p.ctx.Err() != nil {
		return nil
	}
	finalists := p.shortlist(found)
	if p.isLarge() {
		return p.draw(finalists[0])
	}
	// Where there is work for one drawing only, sketches decide.
	judge := p.draw
	if p.drawings < len(finalists)+len(variations) {
		judge = p.sketch
	}
	best := p.best(finalists, judge)
	for _, vary := range variations {
		if p.ctx.Err() == nil {
			best = p.best(append([]*candidate{best.candidate}, vary(p, best)...), judge)
		}
	}
	// The full drawing may break a promise for which its sketch was chosen.
	if careful := p.draw(best.candidate); p.comparePromises(careful, best) <= 0 {
		return careful
	}
	return best
}

// ranked draws candidates, and sorts them from the best to the worst.
func (p *part) ranked(found []*candidate, draw func(*candidate) *drawn) []*drawn {
	all := make([]*drawn, len(found))
	p.parallel(len(found), func(i int) { all[i] = draw(found[i]) })
	slices.SortStableFunc(all, p.compare)
	return all
}

func (p *part) best(found []*candidate, draw func(*candidate) *drawn) *drawn {
	return p.ranked(found, draw)[0]
}

// shortlist sifts the candidates by their sketches. The familiar ones stay in.
func (p *part) shortlist(found []*candidate) (finalists []*candidate) {
	if len(found) <= max(1, p.finalists) {
		return found
	}
	for i, d := range p.ranked(found, p.sketch) {
		if i < max(1, p.finalists) || d.kept || d.familiar && noCrossing(p, d) == 0 {
			finalists = append(finalists, d.candidate)
		}
	}
	return finalists
}

// mirrored is for a drawing that is mostly against the order of the file, unless
// something tells left from right.
func mirrored(p *part, best *drawn) []*candidate {
	sided := p.hasPlaces() || p.prescribed || slices.ContainsFunc(best.diagram.Links, func(l layers.Link) bool { return l.Level })
	if sided || best.kept || best.Disorder <= 0.5 {
		return nil
	}
	c := best.variant()
	c.diagram = best.diagram.Mirrored()
	return []*candidate{c}
}

func withCombs(p *part, best *drawn) []*candidate {
	c := best.variant()
	if c.combs = true; p.look(c) == p.look(best.candidate) {
		return nil
	}
	return []*candidate{c}
}

// A row is folded if the page is wider than widestPage, in points, and a sliver
// by over foldedFrom.
const (
	widestPage = 700
	foldedFrom = 2
)

// folded tries to mend a drawing that is far too wide by staggering leaves.
func folded(p *part, best *drawn) (found []*candidate) {
	size := p.frame().Size(best.Size)
	tooWide := size.W >= max(widestPage, foldedFrom*score.PleasantAspect*size.H) && p.Aspect == 0
	affordable := best.fold != nil && p.estimates(best.Crossings) >= 8
	if !tooWide || !affordable || !ranking.MayStagger(p.Scene) {
		return nil
	}
	// So many rows would make a page of nothing but leaves pleasant.
	ideal := math.Sqrt(size.W / size.H / score.PleasantAspect)
	for _, rows := range slices.Compact([]int{max(2, int(ideal)), max(3, int(ideal+1)), max(3, int(1.7*ideal))}) {
		c := best.fold(ranking.Stagger{Rows: rows})
		if c.combs = best.combs; c.crossings > best.crossings && c.trunks != layers.AllTrunks {
			break
		}
		found = append(found, c)
	}
	return found
}
