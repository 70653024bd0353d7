package layout

// budget is the counted work that one part may take.
type budget struct {
	// share scales the work of searches by the effort and by the part's size.
	share float64
	size  int
	// sweeps and layerings count the starts of each kind.
	sweeps, layerings int
	// searches counts the runs of each local search, planarizerWork bounds one
	// run of that, and patience is the rounds that one goes on without a gain.
	searches       int
	planarizerWork int64
	patience       int
	// places is the largest layered graph to build.
	places int
	// exact counts the topologies that get exact geometry; with none, the
	// drawing is rough.
	exact int
}

// newBudget shares the work among the parts by their size, nodes plus edges.
// Each count falls as the whole grows, down to what linear time allows.
func newBudget(effort Effort, size, whole int) budget {
	scale := map[Effort]float64{Fast: 0.15, Normal: 1, Max: 20}[effort]
	fewer := func(most int, work float64) int {
		return max(1, min(int(float64(most)*min(scale, 8)), int(scale*work/float64(whole))))
	}
	share := scale * float64(size) / float64(whole)
	b := budget{
		share: share, size: size,
		sweeps:    fewer(40, 8_000),
		layerings: fewer(8, 4_000),
		searches:  2,
		exact:     fewer(3, 900),
		patience:  8,
		places:    int(max(share, 1) * 400_000),
	}
	if effort == Max {
		b.searches, b.patience = 8, 40
	}
	b.planarizerWork = int64(share * float64(min(size*size*30, 20_000_000)) / float64(b.searches))
	if float64(size) > 3000*min(scale+0.5, 3) || float64(whole) > 30_000*scale {
		b.exact = 0
	}
	if whole > 100_000 {
		b.searches, b.planarizerWork = 1, 0
	}
	return b
}

// upwardWork is the work of one upward search from a start with so many crossings.
func (b budget) upwardWork(crossings int) int {
	return int(b.share * float64(min(b.size*(600*b.size+250*crossings), 200_000_000)) / float64(b.searches))
}
