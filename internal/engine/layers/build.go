package layers

import (
	"maps"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Trunks says which long edges share their wire.
type Trunks int

// The choices of trunks.
const (
	NoTrunks Trunks = iota
	// LeafTrunks is for the edges between a hub and its leaves.
	LeafTrunks
	AllTrunks
)

// Build returns the diagram of a ranking, its columns not yet in order.
func Build(s *scene.Scene, rows []int32, trunks Trunks) *Diagram {
	d := newDiagram(s, rows, 0)
	d.Links = make([]Link, 0, len(s.Edges))
	shares := chooseTrunks(s, d, trunks)
	wireOf := make([]int32, len(s.Edges))
	for i, e := range s.Edges {
		edge, from, to := int32(i), rows[e.Tail], rows[e.Head]
		down := from < to
		link := func(channel, a, b int32) {
			d.Links = append(d.Links, Link{Edge: edge, Channel: channel, Order: edge, Ends: [2]End{{a, down}, {b, !down}}})
		}
		first, last := min(from, to)+1, max(from, to)-1
		switch {
		case e.Tail == e.Head:
		case from == to:
			d.Links = append(d.Links, Link{Edge: edge, Channel: from, Ends: [2]End{{Column: e.Tail}, {Column: e.Head}}, Level: true})
		case first > last:
			link(last, e.Tail, e.Head)
		default:
			share := share{Wire, edge}
			if shares != nil {
				share = shares[i]
			}
			if share.leader == edge {
				wireOf[i] = int32(len(d.Columns))
				d.Columns = append(d.Columns, Column{share.kind, edge, first, last})
			}
			wire := wireOf[share.leader]
			column := &d.Columns[wire]
			column.First, column.Last = min(column.First, first), max(column.Last, last)
			channels := [2]int32{first - 1, last}
			if !down {
				channels = [2]int32{last, first - 1}
			}
			link(channels[0], e.Tail, wire)
			link(channels[1], wire, e.Head)
		}
	}
	d.Key = ints.Identity(len(d.Columns))
	return d
}

// Classes numbers the edges so that only those of one class may share a line:
// they look alike, and no two of them join the same nodes, or one would be
// hidden behind the other.
func Classes(s *scene.Scene) []int32 {
	type key struct{ pen, copy int32 }
	numbers, classes := map[key]int32{}, make([]int32, len(s.Edges))
	byNode := ints.GroupBy(len(s.Edges), len(s.Nodes), func(i int32) int32 { return min(s.Edges[i].Tail, s.Edges[i].Head) })
	copies := make([]int32, 2*len(s.Nodes))
	far := func(e scene.Edge) *int32 {
		if s.Directed && e.Tail > e.Head {
			return &copies[2*e.Tail+1]
		}
		return &copies[2*max(e.Tail, e.Head)]
	}
	for v := range int32(len(s.Nodes)) {
		for _, i := range byNode.Of(v) {
			e := s.Edges[i]
			k := key{e.Pen, *far(e)}
			*far(e)++
			number, known := numbers[k]
			if !known {
				number = int32(len(numbers))
				numbers[k] = number
			}
			classes[i] = number
		}
		for _, i := range byNode.Of(v) {
			*far(s.Edges[i]) = 0
		}
	}
	return classes
}

// share is the kind of an edge's wire, and the first edge that uses it.
type share struct {
	kind   Kind
	leader int32
}

// bundle names the edges that could share a trunk at one node.
type bundle struct {
	node, class, same int32
	end               int
	kind              Kind
	port              *scene.Port
}

// chooseTrunks puts each long edge into the larger of the two bundles at its
// ends. It returns nil if there are to be no trunks.
func chooseTrunks(s *scene.Scene, d *Diagram, trunks Trunks) []share {
	if trunks == NoTrunks {
		return nil
	}
	classes, degree := Classes(s), s.Degrees()
	bundleAt := func(i, end int) (bundle, bool) {
		e := s.Edges[i]
		v, far := e.Node(end), e.Node(1-end)
		b := bundle{v, classes[i], e.Ends[end].Same, end, Merge, e.Ends[end].Port}
		span := d.Row(v) - d.Row(far)
		if span < 0 {
			b.kind, span = Fork, -span
		}
		ordered := s.Nodes[e.Tail].OrderOut || s.Nodes[e.Head].OrderIn
		return b, span > 1 && !e.Invisible && !ordered && !d.IsUpright(int32(i)) && (trunks == AllTrunks || degree[far] == 1) &&
			e.MayShare(end) && e.Ends[end].Label.IsZero() && e.Ends[0].Cluster == None && e.Ends[1].Cluster == None
	}
	size := map[bundle]int{}
	for i := range s.Edges {
		for end := range 2 {
			if b, ok := bundleAt(i, end); ok {
				size[b]++
			}
		}
	}
	shares, leaders := make([]share, len(s.Edges)), map[bundle]int32{}
	for i := range s.Edges {
		shares[i] = share{Wire, int32(i)}
		tail, _ := bundleAt(i, 0)
		b, ok := bundleAt(i, 1)
		if !ok || size[b] == 1 || size[tail] > tailBias*size[b] {
			b, ok = bundleAt(i, 0)
		}
		if !ok {
			continue
		}
		if leader, led := leaders[b]; led {
			shares[i] = share{b.kind, leader}
			shares[leader].kind = b.kind
		} else {
			leaders[b] = int32(i)
		}
	}
	return shares
}

// tailBias is how many times larger the bundle at an edge's tail must be to be
// chosen. A picture whose trunks nearly all lead to heads is the easier to read.
const tailBias = 8

// CentreTrunks moves each trunk that leads to leaves into the middle of their
// rows, unless that adds a crossing.
func (d *Diagram) CentreTrunks(s *scene.Scene) {
	degree := s.Degrees()
	before, crossings := slices.Clone(d.Key), d.Crossings(s)
	byNode := ints.GroupBy(2*len(s.Edges), len(s.Nodes), func(end int32) int32 { return s.Edges[end/2].Node(int(end % 2)) })
	for c, trunk := range d.Columns {
		if trunk.Kind != Fork && trunk.Kind != Merge {
			continue
		}
		hub := s.Edges[trunk.ID].Tail
		if degree[hub] == 1 {
			hub = s.Edges[trunk.ID].Head
		}
		inRow, keys := map[int32][]int32{}, []int32{d.Key[c]}
		for _, end := range byNode.Of(hub) {
			leaf := s.Edges[end/2].Node(int(1 - end%2))
			if degree[leaf] == 1 && (d.Row(leaf) > d.Row(hub)) == (trunk.Kind == Fork) && s.Nodes[leaf].Cluster == s.Nodes[hub].Cluster {
				inRow[d.Row(leaf)], keys = append(inRow[d.Row(leaf)], leaf), append(keys, d.Key[leaf])
			}
		}
		var halves [2][]int32
		for _, row := range slices.Sorted(maps.Keys(inRow)) {
			middle := (len(inRow[row]) + 1) / 2
			halves[0], halves[1] = append(halves[0], inRow[row][:middle]...), append(halves[1], inRow[row][middle:]...)
		}
		slices.Sort(keys)
		for i, column := range slices.Concat(halves[0], []int32{int32(c)}, halves[1]) {
			d.Key[column] = keys[i]
		}
	}
	// The keys exchanged are those of different rows, which a border may lie between.
	if len(s.Clusters) > 0 || slices.ContainsFunc(d.Links, func(l Link) bool { return l.Level }) || d.Crossings(s) > crossings {
		d.Key = before
	}
}
