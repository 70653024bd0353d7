package geometry

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// grid is a diagram in which labels have room: a row of labels lies between two
// rows of nodes wherever one is needed, and each label is a column beside its wire.
type grid struct {
	*plan
	levels *levels
	bodies []body
	// Diagram has no level links, and the links that a trunk's edges share only once.
	layers.Diagram
	// paths lists each edge's links from tail to head: path[first[e]:first[e+1]].
	first, path []int32
	// unseen holds the invisible level edges, which only draw their ends together.
	unseen []int32
	// nodeRow numbers the rows of nodes; it is none for a row of labels.
	nodeRow []int32
	texts   []text
	// atPin marks the ends, by 2*edge+end, whose label lies beside the stub at the node.
	atPin []bool
}

// text is a column of labels: those of one edge beside its wire, or those of a bundle.
type text struct {
	// wire is none for a bundle, and edge then is its index.
	edge, wire int32
	side       int
	sizes      [4]scene.Size
	// extent is how far it reaches up and down from the middle of its row.
	width  float64
	extent [2]float64
	upward bool
	// apart is the bare line on either side of the middle labels, which shows
	// which end a head or tail label is for.
	apart float64
}

// slot is a column's place in the order: at a key of the diagram, then by three ranks.
type slot struct {
	key     int32
	between float64
	order   int32
	beside  int8
}

// gridBuilder holds what the steps of newGrid pass on.
type gridBuilder struct {
	*grid
	from *layers.Diagram
	// links are those of from, with the level ones that go round as turns.
	links  []layers.Link
	byEdge ints.Groups
	// labelled marks the channels that get a row of labels, and newRow maps the rows.
	labelled []bool
	newRow   []int32
	slots    []slot
}

func newGrid(p *plan, d *layers.Diagram, l *levels, bodies []body) *grid {
	b := gridBuilder{grid: &grid{plan: p, levels: l, bodies: bodies}, from: d}
	b.Upright = d.Upright
	b.turnLevels()
	b.byEdge = ints.GroupBy(len(b.links), len(p.Edges), func(i int32) int32 { return b.links[i].Edge })
	b.atPin = b.labelsAtPins()
	sites := b.chooseSites()
	b.insertRows()
	b.relink(sites)
	b.addEdgeTexts(sites)
	b.addBundleTexts()
	b.rekey()
	return b.grid
}

func (g *grid) pathOf(edge int32) []int32 { return g.path[g.first[edge]:g.first[edge+1]] }

func (g *grid) isNode(column int32) bool { return int(column) < len(g.Nodes) }

// turnLevels sends each level edge that cannot run straight through the channel
// that its ports face, or else the one with fewer edges in the way.
func (b *gridBuilder) turnLevels() {
	b.links = b.from.Links
	if !slices.ContainsFunc(b.links, func(l layers.Link) bool { return l.Level }) {
		return
	}
	nodes := nodesInRows(b.plan, b.from)
	place := ints.Inverse(nodes)
	// surplus sums, along the rows, the links above nodes less those below.
	surplus := make([]int, len(nodes)+1)
	for _, l := range b.links {
		for _, end := range l.Ends {
			switch {
			case !b.isNode(end.Column) || l.Level:
			case end.Above:
				surplus[place[end.Column]+1]--
			default:
				surplus[place[end.Column]+1]++
			}
		}
	}
	for i := range nodes {
		surplus[i+1] += surplus[i]
	}
	b.links = make([]layers.Link, 0, len(b.links))
	for _, l := range b.from.Links {
		e := b.Edges[l.Edge]
		switch {
		case !l.Level:
			b.links = append(b.links, l)
		case e.Invisible:
			b.unseen = append(b.unseen, l.Edge)
		case !b.levels.straight[l.Edge]:
			from, to := min(place[e.Tail], place[e.Head]), max(place[e.Tail], place[e.Head])
			under := cmp.Or(downward(e.Ends[0].Port)+downward(e.Ends[1].Port), surplus[to]-surplus[from+1]) > 0
			l.Level, l.Ends[0].Above, l.Ends[1].Above = false, under, under
			if !under {
				l.Channel--
			}
			b.links = append(b.links, l)
		}
	}
}

// downward is 1 for a port that faces down only, -1 for one that faces up only, and else 0.
func downward(port *scene.Port) int {
	if port == nil {
		return 0
	}
	return cmp.Compare(port.Sides&scene.Bottom/scene.Bottom, port.Sides&scene.Top/scene.Top)
}

// insertRows copies the columns into the rows that the label rows leave them.
func (b *gridBuilder) insertRows() {
	b.newRow = make([]int32, b.from.Rows)
	for r := range b.from.Rows {
		b.newRow[r], b.nodeRow = int32(len(b.nodeRow)), append(b.nodeRow, r)
		if b.labelled[r] {
			b.nodeRow = append(b.nodeRow, none)
		}
	}
	b.Rows = int32(len(b.nodeRow))
	b.Columns, b.slots = slices.Clone(b.from.Columns), make([]slot, len(b.from.Columns))
	for c := range b.Columns {
		column := &b.Columns[c]
		column.First, column.Last, b.slots[c].key = b.newRow[column.First], b.newRow[column.Last], b.from.Key[c]
	}
}

func (b *gridBuilder) addColumn(column layers.Column, at slot) int32 {
	b.Columns, b.slots = append(b.Columns, column), append(b.slots, at)
	return int32(len(b.Columns) - 1)
}

// relink leads each link through the row of labels in its channel, if there is one.
func (b *gridBuilder) relink(sites []site) {
	b.Links, b.first = make([]layers.Link, 0, len(b.links)), make([]int32, len(b.Edges)+1)
	// shared holds what became of the link between each trunk and its node.
	shared := map[int32][]int32{}
	for e := range int32(len(b.Edges)) {
		for _, i := range b.byEdge.Of(e) {
			l := b.links[i]
			trunk, from := b.trunkOf(&l), len(b.path)
			if links, done := shared[trunk]; done {
				b.path = append(b.path, links...)
				continue
			}
			b.lead(l, sites != nil && sites[e] == site{l.Channel, true})
			if trunk != none {
				shared[trunk] = slices.Clone(b.path[from:])
			}
		}
		b.first[e+1] = int32(len(b.path))
	}
}

// trunkOf returns the trunk that a link joins to the node that its edges share, or none.
func (b *gridBuilder) trunkOf(l *layers.Link) int32 {
	for _, end := range l.Ends {
		if kind := b.from.Columns[end.Column].Kind; kind == layers.Fork && !end.Above || kind == layers.Merge && end.Above {
			return end.Column
		}
	}
	return none
}

func (b *gridBuilder) link(of layers.Link, channel int32, from, to layers.End) {
	of.Channel, of.Ends = channel, [2]layers.End{from, to}
	b.path, b.Links = append(b.path, int32(len(b.Links))), append(b.Links, of)
}

// lead adds the pieces of one link. In a row of labels the links lie in the order
// of their lower ends, so that all that cross do so above it, and only once.
func (b *gridBuilder) lead(l layers.Link, hasLabel bool) {
	row := b.newRow[l.Channel] + 1 // of labels, if there is one
	channelAt := func(end layers.End) int32 {
		if end.Above || !b.labelled[l.Channel] {
			return row - 1
		}
		return row
	}
	from, to := l.Ends[0], l.Ends[1]
	lower := l.Ends[1-l.Upper()].Column
	switch kind := b.Columns[lower].Kind; {
	case !b.labelled[l.Channel] || !l.Descends() && !hasLabel:
		b.link(l, channelAt(from), from, to)
	case !l.Descends():
		rise, fall := b.riser(&l, 0, row), b.riser(&l, 1, row)
		turn := 2*row - 1 - channelAt(from)
		b.link(l, channelAt(from), from, layers.End{Column: rise, Above: !from.Above})
		b.link(l, turn, layers.End{Column: rise, Above: from.Above}, layers.End{Column: fall, Above: from.Above})
		b.link(l, channelAt(to), layers.End{Column: fall, Above: !to.Above}, to)
	case kind != layers.Node && (kind == layers.Wire || !hasLabel):
		b.Columns[lower].First = min(b.Columns[lower].First, row)
		b.link(l, row-1, from, to)
	default:
		wire := b.addColumn(layers.Column{Kind: layers.Wire, ID: l.Edge, First: row, Last: row}, b.slotAbove(&l, row))
		b.link(l, channelAt(from), from, layers.End{Column: wire, Above: !from.Above})
		b.link(l, channelAt(to), layers.End{Column: wire, Above: !to.Above}, to)
	}
}

// riser adds the wire by which one end of a turn passes a row of labels.
func (b *gridBuilder) riser(l *layers.Link, end int, row int32) int32 {
	key, far := b.from.Key[l.Ends[end].Column], b.from.Key[l.Ends[1-end].Column]
	return b.addColumn(layers.Column{Kind: layers.Wire, ID: l.Edge, First: row, Last: row}, slot{key: key, between: turnRank(key, far, l.Edge)})
}

// turnRank orders the turns at a column outside its other links, the shortest outermost.
func turnRank(key, far, edge int32) float64 {
	const beyondKeys = 1 << 33
	rank := beyondKeys - abs(float64(far-key)) - float64(edge)/(float64(edge)+64)
	if far < key {
		return -rank
	}
	return rank
}

// slotAbove returns the place of a link's wire in the row of labels above its
// lower end: outside any cluster at which the edge ends, where it will be seen.
func (b *gridBuilder) slotAbove(l *layers.Link, row int32) slot {
	const keyRange, portShare = 1 << 31, 8
	up := l.Upper()
	upper, lower := b.from.Key[l.Ends[up].Column], b.from.Key[l.Ends[1-up].Column]
	if c := b.Edges[l.Edge].Ends[1-up].Cluster; c != none && b.Columns[layers.LeftBorder(b.Scene, c)].Covers(row, row) {
		border := layers.LeftBorder(b.Scene, c)
		if upper > b.from.Key[border] {
			border++
		}
		lower = b.from.Key[border]
	}
	between := float64(upper) + 1 + cmp.Or(b.portPlace(l, up), b.portPlace(l, 1-up)/portShare)/portShare
	if upper < lower {
		between -= keyRange
	}
	return slot{key: lower, between: between, order: l.Order}
}

// portPlace is where a link's port lies among those of its node, or 0.
func (g *grid) portPlace(l *layers.Link, end int) float64 {
	port, at := g.PortAt(g.Scene, l, end), l.Ends[end]
	first, last := layers.Approaches(port, at.Above)
	if port == nil || first != last {
		return 0
	}
	return first.Place(port, g.Nodes[at.Column].Size, at.Above)
}

// rekey numbers the columns by their slots.
func (b *gridBuilder) rekey() {
	if len(b.Columns) == len(b.from.Columns) {
		b.Key = b.from.Key
		return
	}
	wireOf := func(c int32) int32 {
		if column := b.Columns[c]; column.Kind == layers.Text && b.texts[column.ID].wire != none {
			return b.texts[column.ID].wire
		}
		return c
	}
	byKey := ints.GroupBy(len(b.slots), len(b.from.Key), func(c int32) int32 { return b.slots[c].key })
	for key := range int32(len(b.from.Key)) {
		slices.SortFunc(byKey.Of(key), func(x, y int32) int {
			p, q := b.slots[x], b.slots[y]
			return cmp.Or(cmp.Compare(p.between, q.between), cmp.Compare(p.order, q.order), cmp.Compare(wireOf(x), wireOf(y)), cmp.Compare(p.beside, q.beside))
		})
	}
	b.Key = ints.Inverse(byKey.All())
}
