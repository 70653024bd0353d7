package layout

// budget is the counted work that one part may take.
type budget struct {
	// sweeps and layerings count the starts of each kind.
	sweeps, layerings int
	// searches counts the runs of each local search, and the fields after it
	// are the work of one run, in the units of its package.
	searches       int
	planarizerWork int64
	upwardWork     int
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
	b.upwardWork = int(share * float64(min(size*size*600, 60_000_000)) / float64(b.searches))
	if float64(size) > 3000*min(scale+0.5, 3) || float64(whole) > 30_000*scale {
		b.exact = 0
	}
	if whole > 100_000 {
		b.searches, b.planarizerWork = 1, 0
	}
	return b
}
