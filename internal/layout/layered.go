package layout

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/upward"
)

// start is a word with what it costs.
type start struct {
	word *upward.Word
	upward.Tally
	// familiar marks the order of the file.
	familiar bool
}

func newStart(w *upward.Word, familiar bool) start { return start{w, w.Tally(), familiar} }

func byCost(a, b start) int { return cmp.Compare(a.Cost, b.Cost) }

// layered returns topologies that begin as dot's do, on levels. With search,
// it goes on to move vertices until few crossings are left.
func (p *part) layered(search bool) []candidate {
	var found []candidate
	if p.ordered {
		found = p.layeredFor(true, search)
		if len(found) > 0 && cheapest(found).crossings == 0 {
			return found
		}
	}
	return append(found, p.layeredFor(false, search)...)
}

func (p *part) layeredFor(ordering, search bool) []candidate {
	problem := p.problem(neverUp, ordering)
	starts := p.arrange(problem)
	if len(starts) == 0 {
		return nil
	}
	settled := starts[0].Backward == 0
	if search && (starts[0].Crossings > 0 || starts[0].Backward > 0 || len(p.Clusters) > 0) {
		starts = append(starts, p.search(starts, problem, 0)...)
		slices.SortStableFunc(starts, byCost)
		settled = true
		if p.plane != nil && p.directed && p.Flow == Auto && starts[0].Crossings > 0 {
			freed := p.search(starts, p.problem(ratherUp, ordering), upward.CrossingCost)
			slices.SortStableFunc(freed, byCost)
			starts = append(starts, p.search(freed, p.problem(lastResort, ordering), lastResort)...)
			settled = false
		}
	}
	found := make([]candidate, len(starts))
	for i, s := range starts {
		found[i] = p.fromWord(s)
		found[i].settled, found[i].ordering = settled, ordering
	}
	return found
}

// arrange returns the layered starts, cheapest first.
func (p *part) arrange(problem *upward.Problem) []start {
	rankings := []*upward.Ranking{problem.Rank(upward.Orient{Yield: p.directed && p.Flow == Strict})}
	size := rankings[0].Size()
	if size > p.places && len(p.Clusters) == 0 && !p.ported && p.Flow != Strict || size > 50*p.places {
		return nil
	}
	count := max(1, min(p.layerings, p.places/4/size))
	if !p.directed && !p.hinted && count > 1 {
		rankings = append(rankings, problem.Rank(upward.Orient{Breadth: true}))
	} else if p.hinted && count > 1 {
		rankings = append(rankings, problem.Rank(upward.Orient{Yield: true}))
	}
	starts := make([]start, count)
	one := func(i int) {
		arrange := upward.Arrange{Seed: uint64(i), Sweeps: max(2, min(8, p.places/size)), MaxCrossings: p.MaxCrossings}
		if w := rankings[(i+1)/2%len(rankings)].Arrange(arrange); w != nil {
			starts[i] = newStart(w, i == 0)
		}
	}
	if one(0); starts[0].word == nil || starts[0].Crossings > 0 || !p.directed || p.hinted || len(p.Clusters) > 0 {
		p.parallel(count-1, func(i int) { one(i + 1) })
	}
	starts = slices.DeleteFunc(starts, func(s start) bool { return s.word == nil })
	slices.SortStableFunc(starts, byCost)
	return starts
}

// search improves copies of the first starts under a problem's prices: with
// care first, which keeps them orderly, and freely if crossings remain.
func (p *part) search(starts []start, problem *upward.Problem, heat int64) []start {
	careful := make([]start, min(len(starts), p.searches))
	p.parallel(len(careful), func(i int) {
		w := starts[i].word.For(problem)
		w.Improve(p.ctx, upward.Search{Seed: uint64(i), Work: p.upwardWork / 3, Patience: 1, Cautious: true})
		careful[i] = newStart(w, starts[i].familiar)
	})
	if best := slices.MinFunc(careful, byCost); best.Crossings == 0 && (heat == 0 || best.Backward == 0) {
		return careful
	}
	free := make([]start, p.searches)
	p.parallel(len(free), func(i int) {
		w := careful[i%len(careful)].word.Clone()
		w.Improve(p.ctx, upward.Search{Seed: uint64(100 + i), Work: p.upwardWork, Patience: p.patience, Heat: max(heat, upward.CrossingCost*min(1, int64(careful[0].Crossings)))})
		free[i] = newStart(w, false)
	})
	return append(careful, free...)
}

func (p *part) fromWord(s start) candidate {
	c := candidate{graph: s.word.Graph(), crossings: s.Crossings, familiar: s.familiar}
	c.borders = -s.Crossings
	for _, n := range c.graph.Nodes {
		if n.Kind == upward.Crossing {
			c.borders++
		}
	}
	return c
}
