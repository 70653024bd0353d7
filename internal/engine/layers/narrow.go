package layers

import "slices"

// In points: the room that a wire takes in an estimate, the width that is worth
// a crossing, and the most spare room round a node that is still a gain.
const (
	wireWidth        = 12
	widthPerCrossing = 45
	usefulRoom       = 300
)

// narrow moves nodes to where the page has room for them. Wires are straight,
// so every gap between two long ones is as wide as the widest row in it, and
// nodes strewn among many trunks make a page several times too wide. Room to
// spare counts too, or no node would be the first to leave a gap.
func (z *sifter) narrow(spent func() bool) {
	const rounds = 4
	starts, ends := make([]float64, len(z.order)), make([]float64, len(z.order))
	for range rounds {
		for v := range int32(len(z.s.Nodes)) {
			if spent() {
				return
			}
			page := z.pack(v, z.order, starts)
			slices.Reverse(z.order)
			z.pack(v, z.order, ends)
			slices.Reverse(z.order)
			z.sift([]int32{v}, func(before, after int32) int64 {
				through := z.width(v)
				if before != None {
					through += starts[before]
				}
				if after != None {
					through += ends[after]
				}
				return int64(max(through-page, -usefulRoom) * crossingPrice / widthPerCrossing)
			})
		}
	}
}

func (p *prices) width(c int32) float64 {
	if int(c) < len(p.s.Nodes) {
		return p.s.Nodes[c].Size.W + p.s.NodeSep
	}
	return wireWidth
}

// pack pushes the columns but one toward the start of the order, notes where
// each ends, and returns the width of all.
func (z *sifter) pack(without int32, order []int32, ends []float64) (page float64) {
	front := make([]float64, z.d.Rows)
	for _, c := range order {
		if column := z.d.Columns[c]; c != without {
			rows := front[column.First : column.Last+1]
			start := 0.0
			for _, end := range rows {
				if end > start { // far quicker than max, which minds NaN
					start = end
				}
			}
			ends[c] = start + z.width(c)
			for r := range rows {
				rows[r] = ends[c]
			}
			page, z.work = max(page, ends[c]), z.work+len(rows)/2
		}
	}
	return page
}
