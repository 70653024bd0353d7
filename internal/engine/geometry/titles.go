package geometry

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// stop is a line that a cluster's label must keep off: a border or wire, or
// with pin set, that of a node.
type stop struct{ column, pin int32 }

// titleSlot is the two stops between which a cluster's label lies.
type titleSlot [2]stop

// hasTopTitle reports whether a cluster has a label along its top or bottom.
func hasTopTitle(c *scene.Cluster) bool {
	return !c.Label.IsZero() && c.LabelSide&(scene.Top|scene.Bottom) != 0
}

// within visits the columns of one row between a cluster's borders, those included.
func (g *grid) within(order []int32, cluster, row int32, visit func(column int32)) {
	border := layers.LeftBorder(g.Scene, cluster)
	for _, c := range order[g.Key[border] : g.Key[border+1]+1] {
		if g.Columns[c].Covers(row, row) {
			visit(c)
		}
	}
}

// titleStops lists, from left to right, a cluster's sides and what crosses the
// border that its label lies along.
func titleStops(g *grid, pins *pins, order []int32, cluster int32) (stops []stop) {
	border := layers.LeftBorder(g.Scene, cluster)
	row, bottom := g.Columns[border].First, int32(0)
	if g.Clusters[cluster].LabelSide == scene.Bottom {
		row, bottom = g.Columns[border].Last, 1
	}
	g.within(order, cluster, row, func(c int32) {
		switch column := g.Columns[c]; {
		case c == border || c == border+1 || column.IsWire() && !g.Edges[column.ID].Invisible:
			stops = append(stops, stop{c, none})
		case column.Kind == layers.Node:
			from := len(stops)
			for i := pins.first[2*c+bottom]; i < pins.first[2*c+bottom+1]; i++ {
				// An edge that ends at the cluster does not come in.
				if t := pins.all[i].tips[0]; len(pins.all[i].tips) > 1 || !g.endsOutside(t, cluster) {
					stops = append(stops, stop{c, i})
				}
			}
			// A pin without a port may have had to pass one with.
			slices.SortStableFunc(stops[from:], func(a, b stop) int { return cmp.Compare(pins.all[a.pin].offset(), pins.all[b.pin].offset()) })
		}
	})
	return stops
}

func (g *grid) endsOutside(t tip, cluster int32) bool {
	cut := g.Edges[g.Links[t/2].Edge].Ends[t%2].Cluster
	return cut != none && g.Holds(cut, cluster)
}

func (p *placement) stopXs(stops []stop) []float64 {
	xs := make([]float64, len(stops))
	for i, s := range stops {
		if xs[i] = p.sides[s.column][left]; s.pin != none {
			xs[i] = p.pinX[s.pin]
		}
	}
	return xs
}

// titleSlots picks the gap for each label along a top or bottom: the one that
// suits the sketch best, or with nil the first.
func titleSlots(g *grid, pins *pins, sketch *placement) []titleSlot {
	if len(g.Clusters) == 0 {
		return nil
	}
	slots, order := make([]titleSlot, len(g.Clusters)), g.Order()
	for c := range int32(len(slots)) {
		cluster := &g.Clusters[c]
		if !hasTopTitle(cluster) {
			continue
		}
		stops, at := titleStops(g, pins, order, c), 0
		if sketch != nil {
			// The pins of a node that keeps its size cannot be forced apart.
			at, _ = fitTitle(sketch.stopXs(stops), cluster.Label.W, cluster.LabelJust, func(i int) bool {
				return stops[i].column != stops[i+1].column || g.bar[stops[i].column]
			})
		}
		slots[c] = titleSlot{stops[at], stops[at+1]}
	}
	return slots
}

// fitTitle returns the allowed gap between stops that suits a label best, and
// where the label starts in it: one that holds it, as near as can be to its place.
func fitTitle(stops []float64, length float64, just scene.Side, allowed func(gap int) bool) (gap int, start float64) {
	const shortageCost, rounding = 1e4, 0.01
	low, high := stops[0], stops[len(stops)-1]-length
	wanted := (low + high) / 2
	if just&(scene.Left|scene.Top) != 0 {
		wanted = low
	} else if just != 0 {
		wanted = high
	}
	least := math.Inf(1)
	for i, from := range stops[:len(stops)-1] {
		at := max(from, min(wanted, stops[i+1]-length))
		cost := shortageCost*max(0, length-(stops[i+1]-from)-rounding) + abs(at-wanted)
		if cost < least-rounding && (allowed == nil || allowed(i)) {
			least, gap, start = cost, i, at
		}
	}
	return gap, start
}

// placeTitle returns where a label along a top or bottom starts. One that an edge keeps
// from the middle stands off from it, or it would seem to be that edge's.
func placeTitle(stops []float64, length float64, just scene.Side) float64 {
	gap, start := fitTitle(stops, length, just, nil)
	if just != 0 {
		return start
	}
	from, to := stops[gap], stops[gap+1]-length
	aside := max(0, min(titleStandOff, (to-from)/2))
	return clamp(start, from+aside, to-aside)
}
