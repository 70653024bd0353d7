package layers

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// What it costs that two neighbours of an earlier drawing change places. A wire moves
// to save a crossing, and a node to save two, or only where a hint leaves no choice.
const (
	keptWirePrice = crossingPrice / 2
	keptNodePrice = 3 * crossingPrice / 2
	frozenPrice   = 1 << 30
)

// Resume is [Diagram.Arrange] for a scene with an earlier drawing, whose order it
// begins with. If frozen is set, old nodes keep their order whatever that costs.
func (d *Diagram) Resume(ctx context.Context, s *scene.Scene, o Search, frozen bool) (conflicts []int32) {
	x, old := d.earlierPlaces(s)
	p := newPrices(s, d, o)
	n := newNest(p)
	conflicts = n.admit(p.precedences(), x)
	for _, c := range n.precedences {
		p.require(c)
	}
	order := ints.Identity(len(x))
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(x[a], x[b]) })
	p.holdNeighbours(order, func(c int32) bool { return old[c] }, keptWirePrice)
	p.holdNeighbours(order, func(c int32) bool { return old[c] && p.kind[c] == aNode }, [2]int64{keptNodePrice, frozenPrice}[priceIf(frozen, 1)])
	if !n.allows(ints.Inverse(order)) {
		n.goHome()
		copy(n.centre, x)
		order, _ = n.sort(ints.Identity(len(x)), ints.Identity(len(n.precedences)), false)
	}
	// What is new finds its place first, however little work there is.
	var fresh [][]int32
	for c, column := range d.Columns {
		if !old[c] && column.Kind != Border {
			fresh = append(fresh, []int32{int32(c)})
		}
	}
	z := newSifter(p, order)
	z.descend(append([][][]int32{fresh}, p.tiers(p.depthFirst(true, nil), p.depthFirst(false, nil))...), func() bool { return z.work >= o.Work || ctx.Err() != nil })
	d.Key = ints.Inverse(z.order)
	return conflicts
}

// earlierPlaces returns the x that each column had, or else one near its neighbours.
func (d *Diagram) earlierPlaces(s *scene.Scene) (x []float64, old []bool) {
	const aside = 1.0 / 64
	frame := scene.Frame{Toward: s.Toward}
	x, old = make([]float64, len(d.Columns)), make([]bool, len(d.Columns))
	depths := slices.Repeat([]float64{math.NaN()}, int(d.Rows))
	for v := range int32(len(s.Nodes)) {
		if was := s.Was(v); was != nil {
			centre := frame.In(was.Box.Centre())
			x[v], old[v], depths[d.Row(v)] = centre.X, true, centre.Y
		}
	}
	s.Spread(func(v int32) bool { return old[v] }, func(from, to int32) { x[to] = x[from] + aside })
	spans := d.clusterSpans(s, x, old)
	for v, node := range s.Nodes {
		if !old[v] && node.Cluster != None {
			x[v] = min(max(x[v], spans[node.Cluster][0]+aside/2), spans[node.Cluster][1]-aside/2)
		}
	}
	courses, _ := s.Courses()
	for c, column := range d.Columns {
		if column.Kind == Border {
			x[c], old[c] = spans[column.ID/2][column.ID%2], s.Clusters[column.ID/2].Was != scene.Box{}
		} else if column.IsWire() {
			if x[c], old[c] = passes(frame, courses[column.ID], depths[column.First:column.Last+1]); !old[c] {
				x[c] = (x[s.Edges[column.ID].Tail] + x[s.Edges[column.ID].Head]) / 2
			}
		}
	}
	return x, old
}

// clusterSpans returns the sides that each cluster had, widened to hold its old
// members, or failing those its new ones.
func (d *Diagram) clusterSpans(s *scene.Scene, x []float64, old []bool) [][2]float64 {
	const margin = 0.25
	frame := scene.Frame{Toward: s.Toward}
	spans := slices.Repeat([][2]float64{{math.Inf(1), math.Inf(-1)}}, len(s.Clusters))
	hold := func(c int32, low, high float64) {
		if c != None {
			spans[c] = [2]float64{min(spans[c][0], low-margin), max(spans[c][1], high+margin)}
		}
	}
	for c, cluster := range s.Clusters {
		if was := scene.Span(frame.In(cluster.Was.Min), frame.In(cluster.Was.Max)); was != (scene.Box{}) {
			spans[c] = [2]float64{was.Min.X, was.Max.X}
		}
	}
	for _, wanted := range [2]bool{true, false} {
		for v, node := range s.Nodes {
			if old[v] == wanted && node.Cluster != None && (wanted || math.IsInf(spans[node.Cluster][0], 1)) {
				hold(node.Cluster, x[v], x[v])
			}
		}
	}
	for c, cluster := range slices.Backward(s.Clusters) {
		hold(cluster.Parent, spans[c][0], spans[c][1])
	}
	return spans
}

// passes returns the median x at which a course comes through some depths.
func passes(frame scene.Frame, course []scene.Point, depths []float64) (x float64, ok bool) {
	var all []float64
	for i := 1; i < len(course); i++ {
		a, b := frame.In(course[i-1]), frame.In(course[i])
		for _, y := range depths {
			if min(a.Y, b.Y) <= y && y < max(a.Y, b.Y) {
				all = append(all, a.Lerp(b, (y-a.Y)/(b.Y-a.Y)).X)
			}
		}
	}
	if len(all) == 0 {
		return 0, false
	}
	slices.Sort(all)
	return all[len(all)/2], true
}

// EarlierTrunks tells from a diagram without trunks which ones the earlier drawing had.
func (d *Diagram) EarlierTrunks(s *scene.Scene) Trunks {
	type line struct {
		node int32
		x    float64
	}
	x, old := d.earlierPlaces(s)
	degree, trunks, seen := s.Degrees(), NoTrunks, map[line]Column{}
	for c, column := range d.Columns {
		for end := 0; end < 2 && old[c] && column.IsWire(); end++ {
			e := s.Edges[column.ID]
			at := line{e.Node(end), math.Round(x[c])}
			if other, shared := seen[at]; shared && other.sharesRow(column) && degree[e.Node(1-end)] > 2 {
				return AllTrunks
			} else if shared && other.sharesRow(column) {
				trunks = LeafTrunks
			}
			seen[at] = column
		}
	}
	return trunks
}

// holdNeighbours prices the parting of held columns that follow one another in a row.
func (p *prices) holdNeighbours(order []int32, held func(c int32) bool, price int64) {
	latest := slices.Repeat([]int32{None}, int(p.d.Rows))
	for _, c := range order {
		if !held(c) {
			continue
		}
		rows := latest[p.d.Columns[c].First : p.d.Columns[c].Last+1]
		for r, left := range rows {
			if left != None && (r == 0 || left != rows[r-1]) {
				p.wishes[left], p.wishes[c] = append(p.wishes[left], wish{c, price}), append(p.wishes[c], wish{left, -price})
			}
		}
		for r := range rows {
			rows[r] = c
		}
	}
}

// allows reports whether an order keeps the precedences, and each cluster round its own.
func (n *nest) allows(key []int32) bool {
	for cluster := range int32(len(n.s.Clusters)) {
		left := LeftBorder(n.s, cluster)
		for c := range LeftBorder(n.s, int32(len(n.s.Clusters))) {
			inside := key[left] < key[c] && key[c] < key[left+1]
			if n.d.Columns[c].sharesRow(n.d.Columns[left]) && inside != n.s.Holds(cluster, n.home(c)) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(n.precedences, func(c precedence) bool { return key[c.left] > key[c.right] })
}

// HasStraightWires reports whether no edge has a second wire or turns round, as after [Build].
func (d *Diagram) HasStraightWires() bool {
	for i := range d.Links {
		if l := &d.Links[i]; !l.Descends() && !l.Level || i > 1 && d.Links[i-2].Edge == l.Edge {
			return false
		}
	}
	return true
}
