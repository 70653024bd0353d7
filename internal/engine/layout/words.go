package layout

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
)

// Prices of an arrow that is turned against the reading order.
const (
	// neverUp outweighs any number of crossings.
	neverUp = 1 << 24
	// ratherUp lets a search give up a few arrows for a crossing.
	ratherUp = upward.CrossingCost / 3
	// lastResort never pays for a crossing.
	lastResort = 1
	// startFactor is how much dearer the arrows out of the start are.
	startFactor = 8
)

// problem states the part for a search of words.
func (p *part) problem(against int32) *upward.Problem {
	u := &upward.Problem{Cluster: make([]int32, len(p.Nodes)), Edges: make([]upward.Edge, len(p.Edges))}
	for v, n := range p.Nodes {
		u.Cluster[v] = n.Cluster
	}
	for _, c := range p.Clusters {
		u.Parent = append(u.Parent, c.Parent)
	}
	for i, e := range p.Edges {
		edge := upward.Edge{From: e.Tail, To: e.Head, Hidden: e.Invisible, Places: layers.Places(p.Scene, e)}
		switch {
		case !p.directed || p.flow.Returns[i]:
		case e.Unconstrained:
			edge.Against = lastResort
		case e.Tail == p.flow.Start && against < neverUp:
			edge.Against = startFactor * against
		default:
			edge.Against = against
		}
		u.Edges[i] = edge
	}
	u.Prepare()
	return u
}

// start is a word with what it costs.
type start struct {
	word *upward.Word
	upward.Tally
}

func newStart(w *upward.Word) start { return start{w, w.Tally()} }

func sorted(lists ...[]start) []start {
	all := slices.Concat(lists...)
	slices.SortStableFunc(all, func(a, b start) int { return cmp.Compare(a.Cost, b.Cost) })
	return all
}

// fromWords proposes candidates with fewer crossings than the file's rows have, got
// by moving nodes to other rows and, in a plain planar graph, by turning arrows.
func (p *source) fromWords(found []*candidate) []*candidate {
	at := slices.IndexFunc(found, func(c *candidate) bool { return c.familiar && c.trunks == layers.NoTrunks })
	if at < 0 || p.prescribed {
		return nil
	}
	c := found[at]
	// Embeddings serve an undirected planar graph as well, and sooner.
	if p.isFree() && p.isPlanar && (c.crossings == 0 || p.isTree || p.size > smallUndirected/3) {
		return nil
	}
	word := c.diagram.Layering(p.Scene).Word(p.problem(neverUp), p.wordLimit())
	if word == nil {
		return nil
	}
	first := newStart(word)
	starts := sorted(p.deepen(first), []start{first})
	if p.isPlanar && p.directed && !p.keepsRows() && starts[0].Crossings > 0 {
		freed := sorted(p.improve(starts, p.problem(ratherUp), upward.CrossingCost))
		starts = append(starts, p.improve(freed, p.problem(lastResort), lastResort)...)
	}
	starts = slices.DeleteFunc(starts, func(s start) bool { return s.Crossings >= max(c.crossings, 1) || p.promisesNone() && s.Crossings > 0 })
	return p.inTheirRows(starts[:min(len(starts), p.estimates(c.crossings))])
}

// deepen removes crossings in stages that allow ever more rows, and returns what
// each stage gains. Nesting one vertex within the edges of another saves
// crossings but takes a row, so no stage is best.
func (p *part) deepen(first start) []start {
	chains := make([][]start, p.searches)
	p.parallel(len(chains), func(i int) {
		last := first
		w, work := last.word.Clone(), p.wordWork(last.Crossings)
		if !p.isPlanar {
			work = int(float64(work) * p.nestingShare())
		}
		for stage, s := range []upward.Search{
			{InRows: true, Cautious: true}, {InRows: true}, {InRows: true}, {InRows: true}, {Cautious: true}, {Heat: upward.CrossingCost},
		} {
			if stage >= 3 && p.nestsInVain(last.Crossings) {
				break
			}
			if stage == 2 || stage == 3 {
				w.DoubleRows()
			}
			s.Seed, s.Work, s.Patience = uint64(8*i+stage), work/5, p.patience/4
			if s.Cautious {
				s.Patience = 0
			} else if !s.InRows {
				s.Work, s.Patience = work/3, p.patience
			}
			w.Improve(p.ctx, s)
			if next := newStart(w); next.Cost < last.Cost {
				next.word = w.Clone()
				last, chains[i] = next, append(chains[i], next)
			}
			if last.Crossings == 0 {
				break
			}
		}
	})
	return slices.Concat(chains...)
}

// nestsInVain reports whether so many crossings remain that a drawing with yet
// more rows would not be chosen.
func (p *part) nestsInVain(crossings int) bool {
	const many = 8
	return crossings > many && !p.isPlanar && p.Effort != Max && p.Merge != MergeNever
}

// improve searches on from copies of the first starts, under a problem's prices.
func (p *part) improve(starts []start, problem *upward.Problem, heat int64) []start {
	found := make([]start, min(len(starts), p.searches))
	p.parallel(len(found), func(i int) {
		w := starts[i].word.For(problem)
		w.Improve(p.ctx, upward.Search{Seed: uint64(i), Work: p.wordWork(starts[0].Crossings) / 2, Patience: p.patience, Heat: heat})
		found[i] = newStart(w)
	})
	return found
}

func (p *part) inTheirRows(starts []start) []*candidate {
	found := make([]*candidate, len(starts))
	p.parallel(len(found), func(i int) { found[i] = p.fromGraph(starts[i].word.Graph(), starts[i].Crossings, ranking.Stagger{}) })
	return found
}
