package layout

import (
	"math"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/engine/geometry"
)

// budget is the counted work that one part may take.
type budget struct {
	// scale is the effort, and share that times the part's share of the scene.
	scale, share float64
	// size counts the part's nodes and edges.
	size int
	// sweeps counts the starts from an embedding, and searches the runs of each
	// local search.
	sweeps, searches int
	// patience is how many rounds a search goes on without a gain.
	patience int
	// places is the largest layered graph to build, unless nothing else will do.
	places int
	// finalists counts the diagrams that are drawn to be compared. With none,
	// the part is large, and every stage takes about linear time.
	finalists int
	// drawings bounds those that are drawn with care, variations included.
	drawings int
	// rough is set if even the coordinates must take linear time.
	rough bool
}

// newBudget shares the work among the parts of a scene whose size is whole.
// Each count falls as the whole grows, down to what linear time allows.
func newBudget(effort Effort, size, whole int) budget {
	scale := [...]float64{Fast: 0.15, Normal: 1, Max: 20}[effort]
	fewer := func(most int, work float64) int {
		return max(1, min(int(float64(most)*min(scale, 8)), int(scale*work/float64(whole))))
	}
	b := budget{
		scale: scale, share: scale * float64(size) / float64(whole), size: size,
		sweeps: fewer(16, 24_000), finalists: fewer(2, 600), drawings: fewer(8, 3000),
		searches: 2, patience: 6, places: int(max(scale/4, 1) * 300_000),
	}
	if effort == Max {
		b.searches, b.patience = 8, 40
	}
	if whole > 100_000 {
		b.searches = 1
	}
	if b.rough = float64(whole) > 30_000*scale; b.rough || float64(size) > b.exactLimit() {
		b.finalists = 0
	}
	return b
}

// isLarge reports whether the part is beyond linear programs.
func (b budget) isLarge() bool { return b.finalists == 0 }

// isMesh reports whether a plane graph is so large and rigid that a search and a
// linear program would gain little for their time.
func (b budget) isMesh(g embedder.Graph) bool {
	return float64(b.size) > b.exactLimit()/4 && 2*len(g.Edges) > 5*g.N
}

// exactLimit is the largest size for a linear program, whose time grows about
// with its square.
func (b budget) exactLimit() float64 { return 8000 * min(b.scale+0.25, 3) }

// ranksRoughly reports whether so many nodes and edges are beyond the linear program for rows.
func (b budget) ranksRoughly(size int) bool { return float64(size) > 4*b.exactLimit() }

// care is that for a diagram with so many columns and links.
func (b budget) care(size int) geometry.Care {
	switch limit := b.exactLimit(); {
	case b.rough || float64(size) > 6*limit:
		return geometry.Rough
	case float64(size) > limit/12:
		return geometry.Plain
	}
	return geometry.Fine
}

// orderWork bounds the search for the order of the columns.
func (b budget) orderWork() int {
	const proportionalUpTo = 600 // beyond which it grows with the root of the size
	size := float64(b.size)
	return int(b.share * min(2.5e6+16_000*min(size, math.Sqrt(proportionalUpTo*size)), 1e8))
}

// orderStarts is the most orders that it begins from.
func (b budget) orderStarts() int { return int(2 + 4*math.Sqrt(b.scale)) }

// prescribedStarts takes its place where no search of words will follow.
func (b budget) prescribedStarts() int {
	const factor = 3
	return factor * b.orderStarts()
}

// planarizerWork bounds one run of the planarizer on a graph with so many edges
// for each node. The denser it is, the more there is to gain.
func (b budget) planarizerWork(density float64) int64 {
	if b.searches == 1 {
		return 0
	}
	return int64(b.share * min(16*float64(b.size*b.size)*max(1, density*density*density*density/4.4), 2.5e7) / float64(b.searches))
}

// planarizerLimit is the most crossings to ask of the planarizer, whose time
// grows about with their square unless they are spread over a large graph.
// Layers have more of them, but take linear time.
func (b budget) planarizerLimit(limit int) int {
	return min(limit, max(limit/40, int(50_000*math.Sqrt(max(1, b.scale))), b.size))
}

// denseFrom is the crossing lemma's bound from which the planarizer, which
// routes each edge through all crossings, would take minutes.
func (b budget) denseFrom() float64 { return 12_000 * math.Sqrt(b.scale) }

// wordWork bounds one search of words from a start with so many crossings.
func (b budget) wordWork(crossings int) int {
	return int(b.share * float64(min(b.size*(100*b.size+300*crossings), 200_000_000)) / float64(b.searches))
}

// nestingShare is the part of that work which a graph gets that keeps crossings
// anyway. The larger it is, the more rows a search adds for the few that it saves.
func (b budget) nestingShare() float64 {
	return min(1, b.scale*math.Pow(500/float64(b.size), 2))
}

// denseCrossings is how many crossings for each edge a quick order may have before
// only trunks are tried. The larger a graph, the surer they are to win.
func (b budget) denseCrossings() float64 { return max(1, min(3, 3000*b.scale/float64(b.size))) }

// wordLimit is the most crossings that a search of words could hope to undo.
func (b budget) wordLimit() int { return int(100_000 * max(1, b.scale/4)) }

// estimates is how many topologies with so many crossings can be put in rows.
func (b budget) estimates(crossings int) int {
	return max(1, int(max(b.share, 0.1)*200_000)/(b.size+3*crossings))
}
