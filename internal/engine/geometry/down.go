package geometry

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/separation"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const up, down = 0, 1

// heights holds the y coordinates.
type heights struct {
	// rows holds the middle of each row.
	rows, tracks []float64
	clusters     [][2]float64
	// titles holds where each label on a cluster's side begins.
	titles []float64
}

// stacker states the heights as a system: rows, and between two rows the tracks
// under the first, the bottoms of clusters, the tracks proper, the tops of
// clusters and the tracks over the second.
type stacker struct {
	*placement
	tracks *tracks
	system *separation.System
	// row, track and frame are the first variables of each kind.
	row, track, frame int32
	// extent is how far each column reaches up and down from the middle of its
	// row, and body how far a row's nodes themselves do.
	extent, rowExtent [][2]float64
	body              []float64
	// arrows tells whether arrowheads meet each row from above and from below.
	arrows [][2]bool
}

// What a point of height costs.
const (
	pageHeightCost    = 64
	clusterHeightCost = 4
	inLineHeightCost  = 16
)

func solveDown(p *placement, t *tracks) *heights {
	s := stacker{placement: p, tracks: t}
	s.measure()
	s.state()
	y := separation.Middle(s.system.SolveContext(p.ctx))
	// These depend on where things have come to lie.
	if again := []bool{s.spaceEqually(y), s.clearSideTitles(y), s.lineUpSiblings(y)}; slices.Contains(again, true) {
		y = separation.Middle(s.system.SolveContext(p.ctx))
	}
	h := &heights{rows: y[s.row:s.track], tracks: y[s.track:s.frame], clusters: make([][2]float64, len(p.Clusters)), titles: make([]float64, len(p.Clusters))}
	for c := range int32(len(p.Clusters)) {
		h.clusters[c] = [2]float64{y[s.side(c, up)], y[s.side(c, down)]}
		if stops := s.sideStops(c, y); stops != nil {
			_, h.titles[c] = fitTitle(heightsOf(stops, y), p.Clusters[c].Label.H, p.Clusters[c].LabelJust, nil)
		}
	}
	return h
}

func (s *stacker) side(cluster int32, way int) int32 { return s.frame + 2*cluster + int32(way) }

func (s *stacker) measure() {
	s.extent, s.rowExtent = make([][2]float64, len(s.Columns)), make([][2]float64, s.Rows)
	s.body, s.arrows = make([]float64, s.Rows), make([][2]bool, s.Rows)
	for c, column := range s.Columns {
		switch column.Kind {
		case layers.Node:
			s.extent[c] = s.nodeExtent(int32(c))
			s.body[column.First] = max(s.body[column.First], s.pins.size[c].H/2)
		case layers.Text:
			s.extent[c] = s.texts[column.ID].extent
		}
		for way, reach := range s.extent[c] {
			s.rowExtent[column.First][way] = max(s.rowExtent[column.First][way], reach)
		}
	}
}

// nodeExtent also notes the arrowheads at the node.
func (s *stacker) nodeExtent(v int32) [2]float64 {
	size := s.pins.size[v]
	extent := s.bodies[v].extent(s.Nodes[v].NodeLook, size, s.pitch)
	for way := range int32(2) {
		for _, q := range s.pins.at(2*v + way) {
			if q.track > 0 {
				extent[1-way] = max(extent[1-way], q.track+s.closePitch/2)
			}
			for _, t := range q.tips {
				if label, ok := s.pinLabel(t); ok {
					extent[way] = max(extent[way], size.H/2+label.H)
				}
				if s.Edges[s.Links[t/2].Edge].Ends[t%2].Arrow.H > 0 && q.approach == layers.Facing {
					s.arrows[s.Row(v)][way] = true
				}
			}
		}
	}
	return extent
}

// stub is the distance from the middle of a row to the nearest track on one side.
func (s *stacker) stub(row int32, way int) float64 {
	run := float64(bareStub)
	if s.arrows[row][way] {
		run = s.arrowRoom
	}
	if s.nodeRow[row] == none {
		return s.rowExtent[row][way] + 2*labelGap
	}
	return max(s.body[row]+run, s.rowExtent[row][way]+wirePitch)
}

func (s *stacker) state() {
	trackCount := s.tracks.first[len(s.tracks.first)-1]
	s.system = separation.New(int(4*s.Rows+trackCount), s.Care == Rough || len(s.Clusters) == 0)
	s.row = s.system.Var()
	s.track, s.frame = s.row+s.Rows, s.row+s.Rows+trackCount
	for range int(s.frame-s.row) + 2*len(s.Clusters) - 1 {
		s.system.Var()
	}
	s.system.Shorten(separation.Start, separation.End, pageHeightCost)
	ends := [2]ints.Groups{}
	for way := range ends {
		ends[way] = ints.GroupBy(len(s.Clusters), int(s.Rows), func(c int32) int32 { return s.rowOf(c, way) })
	}
	s.stateClusters()
	previous := int32(0)
	for row := int32(1); row < s.Rows; row++ {
		s.stateChannel(row-1, ends[down].Of(row-1), ends[up].Of(row))
		if s.nodeRow[row] == none {
			continue
		}
		gap := max(s.RankSep, s.arrowRoom)
		if row-previous > 1 {
			// A row of labels takes the place of part of the gap.
			gap = max(gap, gap/2+s.rowExtent[row-1][up]+s.rowExtent[row-1][down])
		}
		if previous > 0 && row < s.Rows-1 {
			s.system.Require(s.row+previous, s.row+row, s.body[previous]+gap+s.body[row])
		}
		previous = row
	}
}

func (s *stacker) rowOf(cluster int32, way int) int32 {
	border := s.Columns[layers.LeftBorder(s.Scene, cluster)]
	return [2]int32{border.First, border.Last}[way]
}

// padding is the room inside a cluster's top or bottom, with any label there.
func (s *stacker) padding(cluster int32, way int) float64 {
	c := &s.Clusters[cluster]
	if c.LabelSide == [2]scene.Side{scene.Top, scene.Bottom}[way] {
		return s.innerMargin(cluster) + c.Label.H
	}
	return s.innerMargin(cluster)
}

// keepOut keeps outer at least gap further up or down than inner.
func (s *stacker) keepOut(inner, outer int32, way int, gap float64) {
	if way == up {
		inner, outer = outer, inner
	}
	s.system.Require(inner, outer, gap)
}

func (s *stacker) stateClusters() {
	if len(s.Clusters) == 0 {
		return
	}
	order := s.Order()
	for c := range int32(len(s.Clusters)) {
		cluster := &s.Clusters[c]
		s.system.Shorten(s.side(c, up), s.side(c, down), clusterHeightCost)
		if !cluster.Label.IsZero() && !hasTopTitle(cluster) {
			s.system.Require(s.side(c, up), s.side(c, down), cluster.Label.H)
		}
		for way := range 2 {
			row, reach := s.rowOf(c, way), 0.0
			s.within(order, c, row, func(column int32) { reach = max(reach, s.extent[column][way]) })
			s.keepOut(s.row+row, s.side(c, way), way, reach+s.padding(c, way))
			if parent := cluster.Parent; parent != none && s.rowOf(parent, way) == row {
				gap := s.padding(parent, way)
				if s.endsEdge[c] {
					gap = max(gap, s.arrowRoom)
				}
				s.keepOut(s.side(c, way), s.side(parent, way), way, gap)
			}
		}
	}
}

// stateChannel stacks all that lies between a row and the next.
func (s *stacker) stateChannel(row int32, closing, opening []int32) {
	floor, ceiling := s.edgeOfChannel(row, down, closing), s.edgeOfChannel(row+1, up, opening)
	first, end := s.tracks.first[zones*row+betweenRows], s.tracks.first[zones*row+betweenRows+1]
	air := float64(labelGap / 2)
	if s.nodeRow[row] == none && s.arrows[row+1][up] || s.nodeRow[row+1] == none && s.arrows[row][down] {
		air = labelLead
	}
	s.system.Require(s.row+row, s.row+row+1, s.rowExtent[row][down]+air+s.rowExtent[row+1][up])
	if first == end {
		for _, upper := range floor {
			for _, lower := range ceiling {
				s.system.Require(upper.variable, lower.variable, upper.solid+lower.solid+max(upper.gap, lower.gap))
			}
		}
		return
	}
	for _, upper := range floor {
		s.system.Require(upper.variable, s.track+first, upper.toTrack)
	}
	pitch := s.pitch
	if end-first > crowdedChannel {
		pitch = s.closePitch
	}
	for t := first + 1; t < end; t++ {
		s.system.Require(s.track+t-1, s.track+t, pitch)
	}
	for _, lower := range ceiling {
		s.system.Require(s.track+end-1, lower.variable, lower.toTrack)
	}
}

// bound is something at the top or bottom of a channel's middle zone. It reaches
// solid beyond its variable and wants a gap beyond that, or toTrack to a track.
type bound struct {
	variable            int32
	solid, gap, toTrack float64
}

// edgeOfChannel stacks the turns and the ends of clusters on one side of a row.
func (s *stacker) edgeOfChannel(row int32, way int, clusters []int32) []bound {
	zone := zones*row + underRow
	if way == up {
		zone = zones*(row-1) + overRow
	}
	first, end := s.tracks.first[zone], s.tracks.first[zone+1]
	inner := bound{s.row + row, s.rowExtent[row][way], 0, s.stub(row, way)}
	for k := range end - first {
		t := s.track + [2]int32{end - 1 - k, first + k}[way]
		s.keepOut(inner.variable, t, way, inner.toTrack)
		inner = bound{t, 0, s.pitch, s.pitch}
	}
	if len(clusters) == 0 {
		return []bound{inner}
	}
	outermost, gap := s.system.Var(), 0.0
	for _, c := range clusters {
		gap = max(gap, s.outsideCluster(c))
		if first < end {
			s.keepOut(inner.variable, s.side(c, way), way, max(s.padding(c, way), s.pitch))
		}
		s.keepOut(s.side(c, way), outermost, way, 0)
	}
	return []bound{inner, {outermost, 0, gap, gap - 2}}
}

// spaceEqually sets the rows of nodes as far apart as the two furthest are.
func (s *stacker) spaceEqually(y []float64) bool {
	var rows []int32
	for row := int32(1); row < s.Rows-1 && s.EqualRanks; row++ {
		if s.nodeRow[row] != none {
			rows = append(rows, s.row+row)
		}
	}
	step := 0.0
	for i := 1; i < len(rows); i++ {
		step = max(step, y[rows[i]]-y[rows[i-1]])
	}
	for i := 1; i < len(rows); i++ {
		s.system.Require(rows[i-1], rows[i], step)
	}
	return len(rows) > 1
}

// lineUpSiblings levels the tops or bottoms of sibling clusters that nearly are.
func (s *stacker) lineUpSiblings(y []float64) (changed bool) {
	s.EachSiblings(func(a, b int32) {
		for way := range 2 {
			if apart := abs(y[s.side(a, way)] - y[s.side(b, way)]); s.rowOf(a, way) == s.rowOf(b, way) && apart < nearlyInLine {
				s.system.Align(s.side(a, way), s.side(b, way), 0, inLineHeightCost)
				changed = changed || apart > 0
			}
		}
	})
	return changed
}

// sideStops lists, from the top, the ends of the side of a cluster that holds its
// label and the lines that cross it. It returns nil if no side does.
func (s *stacker) sideStops(c int32, y []float64) []anchor {
	cluster := &s.Clusters[c]
	if cluster.Label.IsZero() || hasTopTitle(cluster) {
		return nil
	}
	border := layers.LeftBorder(s.Scene, c)
	low := s.centre(border)
	if cluster.LabelSide == scene.Right {
		low = s.centre(border+1) - cluster.Label.W
	}
	high, first, last := low+cluster.Label.W, s.rowOf(c, up), s.rowOf(c, down)
	var stops []anchor
	runs := s.tracks.runs
	from, _ := slices.BinarySearchFunc(runs, s.tracks.first[zones*(first-1)+overRow], func(h horizontal, track int32) int { return cmp.Compare(h.track, track) })
	for _, h := range runs[from:] {
		if h.track >= s.tracks.first[zones*last+betweenRows] {
			break
		}
		if h.low < high && h.high > low {
			stops = append(stops, anchor{variable: s.track + h.track})
		}
	}
	for _, b := range s.levels.bundles {
		if row := s.Row(b.nodes[left]); first <= row && row <= last && s.centre(b.nodes[left]) < high && s.centre(b.nodes[right]) > low {
			for _, at := range b.heights {
				stops = append(stops, anchor{s.row + row, at[left]}, anchor{s.row + row, at[right]})
			}
		}
	}
	slices.SortStableFunc(stops, func(a, b anchor) int { return cmp.Compare(a.in(y), b.in(y)) })
	return slices.Concat([]anchor{{variable: s.side(c, up)}}, stops, []anchor{{variable: s.side(c, down)}})
}

func heightsOf(stops []anchor, y []float64) (at []float64) {
	for _, stop := range stops {
		at = append(at, stop.in(y))
	}
	return at
}

// clearSideTitles makes room for the labels on the sides of clusters that edges cross.
func (s *stacker) clearSideTitles(y []float64) (changed bool) {
	for c := range int32(len(s.Clusters)) {
		stops := s.sideStops(c, y)
		if len(stops) <= 2 {
			continue
		}
		length := s.Clusters[c].Label.H
		gap, _ := fitTitle(heightsOf(stops, y), length, s.Clusters[c].LabelJust, func(i int) bool { return stops[i].variable != stops[i+1].variable })
		a, b := stops[gap], stops[gap+1]
		s.system.Require(a.variable, b.variable, a.offset+length-b.offset)
		changed = changed || b.in(y)-a.in(y) < length
	}
	return changed
}
