package layers

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// What an order of the columns costs.
const (
	crossingPrice = 1000
	// An invisible edge crosses nothing, but steers only if it is not tangled.
	hiddenPrice = 300
	// hiddenWirePrice is for passing an invisible wire, which harms nobody.
	hiddenWirePrice = 50
	// bentPrice is for anything that makes an upright edge bend.
	bentPrice = 8 * crossingPrice
	// An edge had rather pass the top or bottom of a cluster, where it need not
	// bend, than a side; and either rather than go through a stranger.
	sidePrice = 1300
	capPrice  = 1200
	// guestPrice is for each row in which an edge widens a cluster that it leaves.
	// It is divided by the cluster's breadth: in a wide one, a line hardly shows.
	guestPrice = 150
	// spineFactor is for crossing a chain of nodes, as against any other link.
	spineFactor = 1.06
	// detourPrice is for a node that a level edge has to go round.
	detourPrice = 2 * crossingPrice
	// siblingPrice is for two neighbours of one node out of the file's order.
	siblingPrice = 1
	// cutPrice is for a wire inside the cluster at which its edge ends, if
	// its labels would then be hidden.
	cutPrice = 1 << 24
	// forbidden outweighs all else.
	forbidden = 1 << 40
)

// arm is a link that descends, as seen from one of its columns.
type arm struct {
	// slot is twice the channel, plus one if this column is below it.
	slot, edge  int32
	column, far int32
	// node is the end of the edge that lies on this column's side.
	node     int32
	farPlace place
	// turn is where it would like to be among the arms that lead to the same column.
	turn float32
	// share scales the price of a crossing. It is below 1 for one of many links
	// that are drawn as one comb.
	share           float32
	hidden, upright bool
}

// span is something drawn across the page between its members. It crosses each
// column between them that covers its band.
type span struct {
	// band is twice a row, or one more for the channel below that.
	band    int32
	members []int32
	// price is indexed by what is crossed.
	price [crossables]int32
}

type crossable uint8

const (
	aNode crossable = iota
	aBorder
	aWire
	aHiddenWire
	crossables
)

// precedence asks for one column to be left of another. Its edge is the one that asks.
type precedence struct {
	left, right, edge int32
	// prescribed marks the ordering attribute, as against a level edge.
	prescribed bool
}

// wish prices a column's lying right of another, or if negative, left of it.
type wish struct {
	other int32
	price int64
}

// prices holds all that the cost of an order depends on.
type prices struct {
	s *scene.Scene
	d *Diagram
	// arms, sorted by slot, and the rest are indexed by column.
	arms   [][]arm
	spans  [][]*span
	wishes [][]wish
	kind   []crossable
	// circuits lists those that a column has a link in.
	circuits [][]*circuit
	// siblingClusters prices each cluster's being out of order.
	siblingClusters []int64
	// breadth counts the nodes in each cluster's fullest row.
	breadth []int64
}

func newPrices(s *scene.Scene, d *Diagram, o Search) *prices {
	n := len(d.Columns)
	p := &prices{s: s, d: d, arms: make([][]arm, n), spans: make([][]*span, n), wishes: make([][]wish, n), kind: make([]crossable, n)}
	for c, column := range d.Columns {
		switch {
		case column.Kind == Border:
			p.kind[c] = aBorder
		case column.IsWire() && s.Edges[column.ID].Invisible:
			p.kind[c] = aHiddenWire
		case column.IsWire():
			p.kind[c] = aWire
		}
	}
	for _, links := range d.nets(s, o.Combs) {
		p.addNet(links)
	}
	for _, arms := range p.arms {
		slices.SortStableFunc(arms, func(a, b arm) int { return cmp.Or(cmp.Compare(a.slot, b.slot), cmp.Compare(a.edge, b.edge)) })
	}
	p.circuits = make([][]*circuit, n)
	for _, c := range d.circuits(s) {
		for _, far := range c.all {
			p.circuits[far] = append(p.circuits[far], c)
		}
	}
	p.markSpines()
	p.centreHotPaths()
	p.siblingClusters, p.breadth = clusterOrderPrices(s, o.AnyClusterOrder), d.breadths(s)
	return p
}

func (d *Diagram) breadths(s *scene.Scene) []int64 {
	breadth, inRow := slices.Repeat([]int64{1}, len(s.Clusters)), map[[2]int32]int64{}
	for v, node := range s.Nodes {
		if c := node.Cluster; c != None {
			at := [2]int32{c, d.Row(int32(v))}
			inRow[at]++
			breadth[c] = max(breadth[c], inRow[at])
		}
	}
	for c, cluster := range slices.Backward(s.Clusters) {
		if cluster.Parent != None {
			breadth[cluster.Parent] = max(breadth[cluster.Parent], breadth[c])
		}
	}
	return breadth
}

// markSpines makes the links of a chain of nodes a little dearer to cross. Of
// two equal ways round, an edge then takes the one that stays on its own side.
func (p *prices) markSpines() {
	alone := func(c, slot int32) bool {
		at, _ := slices.BinarySearchFunc(p.arms[c], slot, func(a arm, slot int32) int { return cmp.Compare(a.slot, slot) })
		return p.kind[c] == aNode && (at+1 == len(p.arms[c]) || p.arms[c][at+1].slot != slot)
	}
	for c, arms := range p.arms {
		for i, a := range arms {
			if alone(int32(c), a.slot) && alone(a.far, a.slot^1) {
				arms[i].share *= spineFactor
			}
		}
	}
}

// centreHotPaths asks for an edge that is far thicker than its siblings to lie amid
// them, so that it runs down the middle of the page.
func (p *prices) centreHotPaths() {
	const thicker = 1.5
	pen := func(a arm) float64 { return p.s.Edges[a.edge].PenWidth }
	for _, arms := range p.arms {
		below := slices.DeleteFunc(slices.Clone(arms), func(a arm) bool { return a.slot%2 == 1 })
		if len(below) < 3 {
			continue
		}
		slices.SortStableFunc(below, func(a, b arm) int { return cmp.Compare(pen(b), pen(a)) })
		if hot, rest := below[0], below[1:]; pen(hot) > thicker*pen(rest[0]) {
			slices.SortFunc(rest, func(a, b arm) int { return cmp.Compare(p.twin(a).turn, p.twin(b).turn) })
			p.twin(hot).turn = p.twin(rest[len(rest)/2]).turn - 0.5
		}
	}
}

// twin returns an arm as it is seen from its far column.
func (p *prices) twin(a arm) *arm {
	back := p.arms[a.far]
	at, _ := slices.BinarySearchFunc(back, a, func(b, a arm) int { return cmp.Or(cmp.Compare(b.slot, a.slot^1), cmp.Compare(b.edge, a.edge)) })
	return &back[at]
}

func clusterOrderPrices(s *scene.Scene, free bool) []int64 {
	children := make([]int, len(s.Clusters)+1)
	for _, c := range s.Clusters {
		children[c.Parent+1]++
	}
	price := make([]int64, len(s.Clusters))
	for c, cluster := range s.Clusters {
		price[c] = int64(crossingPrice*score.ClusterOrderWorth(children[cluster.Parent+1])) + siblingPrice
		if free {
			price[c] = siblingPrice
		}
	}
	return price
}

// nets groups the links that will be drawn as one line across a channel.
func (d *Diagram) nets(s *scene.Scene, combs bool) (nets [][]*Link) {
	type key struct{ column, channel, class int32 }
	var classes []int32
	if combs {
		classes = Classes(s)
	}
	index := map[key]int{}
	for i := range d.Links {
		l := &d.Links[i]
		if d.Repeats(l) {
			continue
		}
		at := len(nets)
		if combs && l.Descends() && !s.Edges[l.Edge].Invisible && !d.IsUpright(l.Edge) {
			stem := l.Upper()
			if d.Columns[l.Ends[stem].Column].IsWire() {
				stem = 1 - stem
			}
			k := key{l.Ends[stem].Column, l.Channel, 2*classes[l.Edge] + int32(l.Upper())}
			if known, ok := index[k]; ok {
				at = known
			}
			index[k] = at
		}
		if at == len(nets) {
			nets = append(nets, nil)
		}
		nets[at] = append(nets[at], l)
	}
	return nets
}

func (p *prices) addNet(links []*Link) {
	first := links[0]
	hidden, upright := p.s.Edges[first.Edge].Invisible, p.d.IsUpright(first.Edge)
	across := &span{band: 2*first.Channel + 1, price: [...]int32{0, sidePrice, crossingPrice, hiddenWirePrice}}
	switch {
	case upright:
		across.price = [...]int32{0, bentPrice, bentPrice, bentPrice}
	case hidden:
		across.price = [...]int32{hiddenPrice, hiddenPrice, hiddenPrice, hiddenWirePrice}
	case first.Level:
		across.price[aNode] = detourPrice
	}
	if first.Level {
		across.band--
	}
	for _, l := range links {
		for end, at := range l.Ends {
			if spans := p.spans[at.Column]; len(spans) == 0 || spans[len(spans)-1] != across {
				across.members, p.spans[at.Column] = append(across.members, at.Column), append(spans, across)
			}
			if !l.Descends() {
				continue
			}
			a := arm{
				slot: 2 * l.Channel, edge: l.Edge, column: at.Column, far: l.Ends[1-end].Column, node: p.s.Edges[l.Edge].Node(end),
				farPlace: p.d.placeAt(p.s, l, 1-end), share: float32(1 / math.Sqrt(float64(len(links)))), hidden: hidden, upright: upright,
			}
			if !at.Above {
				a.slot++
			}
			// A return goes outside the other edges, where it reads as one.
			if a.turn = float32(a.node); p.s.Directed && l.Upper() == 1 {
				a.turn += float32(len(p.s.Nodes))
			}
			p.arms[at.Column] = append(p.arms[at.Column], a)
		}
	}
}

func (p *prices) require(c precedence) {
	p.wishes[c.left] = append(p.wishes[c.left], wish{c.right, forbidden})
	p.wishes[c.right] = append(p.wishes[c.right], wish{c.left, -forbidden})
}

// sibling is what it costs that a lies right of b, which leads to the same column.
func (a *arm) sibling(b *arm) int64 {
	if side := a.farPlace.compare(b.farPlace); side != 0 {
		return -int64(side) * a.crossing(b)
	}
	// The order of a node's edges out counts for more than of those in.
	return -int64(cmp.Or(cmp.Compare(a.turn, b.turn), cmp.Compare(a.edge, b.edge))) * siblingPrice * int64(1+2*(a.slot&1))
}

func (a *arm) crossing(b *arm) int64 {
	switch {
	case a.upright && b.upright:
		return bentPrice
	case a.hidden || b.hidden:
		return hiddenPrice
	}
	return int64(crossingPrice * float64(a.share*b.share))
}

// swapBorders is what it costs that a lies right of b, if either is a border.
func (p *prices) swapBorders(a, b int32) (change int64) {
	// Going right, a column enters a cluster at its left border, and leaves it at the right.
	enters := func(border int32) int64 { return int64(1 - 2*(p.d.Columns[border].ID%2)) }
	if p.kind[b] == aBorder {
		change += enters(b) * p.inside(a, p.d.Columns[b])
	}
	if p.kind[a] == aBorder {
		change -= enters(a) * p.inside(b, p.d.Columns[a])
	}
	if x, y := p.d.Columns[a], p.d.Columns[b]; x.Kind == Border && y.Kind == Border && x.ID%2+y.ID%2 == 0 &&
		p.s.Clusters[x.ID/2].Parent == p.s.Clusters[y.ID/2].Parent {
		change += int64(cmp.Compare(y.ID, x.ID)) * p.siblingClusters[x.ID/2]
	}
	return change
}

// inside is what a column costs more within the cluster of a border than outside.
func (p *prices) inside(c int32, border Column) (price int64) {
	column, cluster := p.d.Columns[c], border.ID/2
	if !column.IsWire() {
		if p.s.Holds(cluster, p.home(c)) {
			return -forbidden
		}
		return forbidden
	}
	edge := p.s.Edges[column.ID]
	if edge.Ends[0].Cluster == cluster || edge.Ends[1].Cluster == cluster {
		if _, open := p.d.OpenChannel(p.s, edge); open {
			return -capPrice // so that it leaves by the top or bottom, with no bend
		}
		return cutPrice
	}
	if !edge.Invisible && !p.s.Holds(cluster, p.home(c)) {
		price = guestPrice * int64(min(column.Last, border.Last)-max(column.First, border.First)+1) / p.breadth[cluster]
	}
	for _, row := range [2]int32{border.First, border.Last} {
		if column.Covers(row, row) && edge.Invisible {
			price += hiddenPrice
		} else if column.Covers(row, row) {
			price += capPrice
		}
	}
	return price
}

// home returns the innermost cluster that holds a node, a cluster's border, or
// both ends of a wire's edge.
func (p *prices) home(c int32) int32 {
	switch column := p.d.Columns[c]; column.Kind {
	case Node:
		return p.s.Nodes[c].Cluster
	case Border:
		return p.s.Clusters[column.ID/2].Parent
	default:
		return p.s.Home(p.s.Edges[column.ID])
	}
}
