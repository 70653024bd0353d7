package layout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/geometry"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// rated is a candidate with its demerit.
type rated struct {
	*candidate
	demerit float64
}

// choose draws the candidates that promise most, and returns the best.
func (p *part) choose(found []*candidate) *candidate {
	if len(found) > max(1, p.finalists) {
		found = p.finalistsOf(found)
	}
	p.parallel(len(found), func(i int) { p.draw(found[i]) })
	if len(found) > 1 {
		found = p.ranked(found)
	}
	return p.folded(found[0])
}

// finalistsOf sifts the candidates by rough drawings. The familiar ones stay in.
func (p *part) finalistsOf(found []*candidate) []*candidate {
	estimates := make([]*candidate, len(found))
	own := map[*candidate]*candidate{}
	p.parallel(len(found), func(i int) {
		c, rough := found[i], p.geometry(found[i].trunks, p.isChart)
		rough.Care = geometry.Rough
		estimates[i] = new(*c)
		estimates[i].figures = measure(p.Scene, geometry.Draw(context.WithoutCancel(p.ctx), p.Scene, c.diagram, rough))
		estimates[i].crossings = c.crossings
	})
	for i, c := range found {
		own[estimates[i]] = c
	}
	var finalists []*candidate
	for i, c := range p.ranked(estimates) {
		if i < max(1, p.finalists) || c.familiar && (c.crossings == 0 || !p.promisesNone()) {
			finalists = append(finalists, own[c])
		}
	}
	return finalists
}

// promisesNone reports whether no crossing may be had for anything.
func (p *part) promisesNone() bool { return p.isPlanar && (!p.keepsRows() || p.Planar) }

// ranked sorts candidates from the best to the worst.
func (p *part) ranked(found []*candidate) []*candidate {
	compact, rows := math.Inf(1), math.Inf(1)
	var own *layers.Diagram
	for _, c := range found {
		if c.familiar {
			compact, rows = min(compact, c.area()), min(rows, float64(c.diagram.Rows))
			own = cmp.Or(own, c.diagram)
		}
	}
	all := make([]rated, len(found))
	for i, c := range found {
		swelling := c.area() / compact
		all[i] = rated{c, p.demerit(c) + uglySwelling*max(0, math.Log(swelling/swollen))}
		if p.directed {
			weight := float64(uglyRows)
			if c.crossings > fewCrossings && p.Merge != MergeNever {
				weight = uglyVainRows
			}
			all[i].demerit += weight * max(0, math.Log((float64(c.diagram.Rows)+rowsTaken)/(rows+rowsTaken)))
		}
		if !c.familiar && own != nil && c.diagram.ShiftsSiblings(p.Scene, own) {
			all[i].demerit += uglyShift
		}
		if swelling > oversize {
			all[i].demerit += uglyOversize
		}
	}
	slices.SortStableFunc(all, p.compare)
	sorted := make([]*candidate, len(all))
	for i, r := range all {
		sorted[i] = r.candidate
	}
	return sorted
}

// compare puts first what is promised, and only then weighs looks.
func (p *part) compare(a, b rated) int {
	crossings := 0
	// The planarizer has counted the crossings of an undirected graph with care.
	if p.promisesNone() || !p.directed && !p.keepsRows() && a.trunks == b.trunks && !p.hinted {
		crossings = cmp.Compare(a.crossings, b.crossings)
	}
	lost := func(r rated) int {
		if r.startLost {
			return 1
		}
		return 0
	}
	return cmp.Or(crossings, lost(a)-lost(b), a.turned-b.turned, a.overruled-b.overruled, cmp.Compare(a.demerit, b.demerit))
}

// area is that of the page, but hardly varies among pages that are all small.
func (f figures) area() float64 { return f.size.W*f.size.H + smallPage }

func (p *part) demerit(c *candidate) float64 {
	w, h := c.size.W+1, c.size.H+1
	sliver := max(1, w/h/pleasantAspect, h/w/pleasantAspect)
	if p.Aspect != 0 {
		page := scene.Frame{Toward: p.Toward}.Size(scene.Size{W: w, H: h})
		miss := page.H / page.W / p.Aspect
		sliver = max(miss, 1/miss) * max(miss, 1/miss)
	}
	crossings := float64(c.crossings)
	if !p.Planar {
		crossings += c.diagram.ClusterDisorder(p.Scene)
	}
	d := math.Log(c.area()) + uglySliver*math.Log(sliver*max(1, sliver/2)) + uglyInk*math.Log(1+c.length+bendLength*float64(c.bends)) +
		uglyCrossings*math.Log(min(crossingsTaken, 1+float64(len(p.Edges))/edgesPerTaken)+crossings) + uglyDisorder*c.diagram.Disorder(p.Scene)
	d += uglyClusters * math.Log1p(c.clusters)
	if (c.trunks == layers.AllTrunks) != (p.Merge == MergeAlways) {
		d += uglyTrunks
	}
	if !c.familiar {
		d += uglyStrange
	}
	if !c.familiar && !p.directed && c.crossings == 0 {
		d += uglyRerooted
	}
	if above := c.diagram.Row(p.flow.Start) - 1; !p.directed && c.crossings == 0 && above > 0 {
		d += uglyBuriedStart * (1 + float64(2*above)/float64(c.diagram.Rows))
	}
	return d
}

// folded tries to mend a drawing that is far too wide by staggering leaves.
func (p *part) folded(best *candidate) *candidate {
	size := best.size
	if size.W < widestPage || size.W < foldedFrom*pleasantAspect*size.H || p.Aspect != 0 || best.restagger == nil ||
		p.estimates(best.crossings) < 8 || !ranking.MayStagger(p.Scene) {
		return best
	}
	// So many rows would make a page of nothing but leaves pleasant.
	ideal := math.Sqrt(size.W / size.H / pleasantAspect)
	plain := best
	for _, rows := range slices.Compact([]int{max(2, int(ideal)), max(3, int(ideal+1)), max(3, int(1.7*ideal))}) {
		c := plain.restagger(ranking.Stagger{Rows: rows})
		if c.crossings > plain.crossings && c.trunks != layers.AllTrunks {
			break
		}
		p.draw(c)
		if c.crossings > plain.crossings || p.demerit(c) >= p.demerit(best) {
			break
		}
		best = c
	}
	return best
}
