// Package layers is the second stage of the engine: it says what lies left of
// what. Its result is a [Diagram], made either from a ranking, by [Build] and
// [Diagram.Arrange], or from a plane topology, by [FromGraph].
package layers

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// None stands for no column or cluster.
const None = -1

// Kind tells what a Column is.
type Kind uint8

// The kinds of column.
const (
	Node   Kind = iota // ID is the node
	Border             // ID is 2c for the left side of cluster c, 2c+1 for the right
	Text               // room for labels; ID is the caller's
	Wire               // a straight stretch of the edge ID
	// Fork and Merge are trunks: wires shared by edges that have their upper or
	// their lower node in common. ID is the first of those edges.
	Fork
	Merge
)

// Column is something upright that takes room in the rows First to Last.
type Column struct {
	Kind            Kind
	ID, First, Last int32
}

// IsWire reports whether edges run along the column.
func (c Column) IsWire() bool { return c.Kind >= Wire }

// Covers reports whether the column is in all rows from first to last.
func (c Column) Covers(first, last int32) bool { return c.First <= first && last <= c.Last }

func (c Column) sharesRow(other Column) bool { return c.First <= other.Last && other.First <= c.Last }

// End is one end of a Link.
type End struct {
	Column int32
	// Above is set if the column is met in the row above the link's channel.
	Above bool
}

// Link is the piece of an edge that leads from one column to the next, through
// the channel below the row Channel.
type Link struct {
	Edge, Channel int32
	// Ends holds the end nearer to the edge's tail, then the other.
	Ends [2]End
	// Order grows from left to right among the links between the same two columns.
	Order int32
	// Level marks a whole edge between two nodes of the row Channel.
	Level bool
}

// Descends reports whether the link joins two rows. Otherwise it is level, or
// turns round within its channel.
func (l *Link) Descends() bool { return l.Ends[0].Above != l.Ends[1].Above }

// Upper returns the index of the upper end of a link that descends.
func (l *Link) Upper() int {
	if l.Ends[0].Above {
		return 0
	}
	return 1
}

// Diagram is a drawing without coordinates. Its first and last row are empty.
type Diagram struct {
	// Columns holds the nodes, then the borders, then the wires.
	Columns []Column
	// Key numbers the columns so that, of two in one row, the left one has the
	// smaller key. One order for all rows keeps every wire straight, and the
	// diagram no larger than the graph (Bachmaier, Brandenburg, Brunner, Hübner).
	Key []int32
	// Links are sorted by edge, from tail to head. Loops have none.
	Links []Link
	Rows  int32
	// Upright marks the edges that should be one straight line; it may be nil.
	Upright []bool
}

// newDiagram returns the nodes and the borders of the clusters.
func newDiagram(s *scene.Scene, rows []int32, wires int) *Diagram {
	d := &Diagram{Columns: make([]Column, 0, len(rows)+2*len(s.Clusters)+wires)}
	for v, row := range rows {
		d.Columns = append(d.Columns, Column{Node, int32(v), row, row})
		d.Rows = max(d.Rows, row+2)
	}
	for side := range int32(2 * len(s.Clusters)) {
		d.Columns = append(d.Columns, Column{Border, side, d.Rows, 0})
	}
	widen := func(cluster int32, by Column) {
		for side := int32(0); side < 2 && cluster != None; side++ {
			border := &d.Columns[LeftBorder(s, cluster)+side]
			border.First, border.Last = min(border.First, by.First), max(border.Last, by.Last)
		}
	}
	for v, node := range s.Nodes {
		widen(node.Cluster, d.Columns[v])
	}
	for c := int32(len(s.Clusters)) - 1; c >= 0; c-- {
		widen(s.Clusters[c].Parent, d.Columns[LeftBorder(s, c)])
	}
	d.Upright = d.uprights(s)
	return d
}

// LeftBorder returns the column of a cluster's left side; the next is its right.
func LeftBorder(s *scene.Scene, cluster int32) int32 { return int32(len(s.Nodes)) + 2*cluster }

// IsUpright reports whether an edge should be one straight line.
func (d *Diagram) IsUpright(edge int32) bool { return d.Upright != nil && d.Upright[edge] }

// Row returns the row of a node, or the first of another column.
func (d *Diagram) Row(v int32) int32 { return d.Columns[v].First }

// Order lists the columns by their keys.
func (d *Diagram) Order() []int32 { return ints.Inverse(d.Key) }

// Repeats reports whether the link is one that an earlier edge has too: that
// between a trunk and the node that its edges share.
func (d *Diagram) Repeats(l *Link) bool {
	for _, end := range l.Ends {
		if c := d.Columns[end.Column]; c.Kind == Fork && !end.Above || c.Kind == Merge && end.Above {
			return c.ID != l.Edge
		}
	}
	return false
}

// Mirrored returns a copy with left and right exchanged. The diagram must have no clusters.
func (d Diagram) Mirrored() *Diagram {
	d.Key, d.Links = slices.Clone(d.Key), slices.Clone(d.Links)
	for c, key := range d.Key {
		d.Key[c] = int32(len(d.Key)) - 1 - key
	}
	for i := range d.Links {
		d.Links[i].Order *= -1
	}
	return &d
}

// ByRow groups the columns by their first row, and by their last.
func (d *Diagram) ByRow() (starting, ending ints.Groups) {
	return ints.GroupBy(len(d.Columns), int(d.Rows), func(c int32) int32 { return d.Columns[c].First }),
		ints.GroupBy(len(d.Columns), int(d.Rows), func(c int32) int32 { return d.Columns[c].Last })
}

// Places counts the rows that all columns take together.
func (d *Diagram) Places() (places int) {
	for _, c := range d.Columns {
		places += int(c.Last-c.First) + 1
	}
	return places
}

// keyList builds one order from those of the rows, given one after another.
type keyList struct {
	// next is a linked list; entry 0 is its head, and column c is entry c+1.
	next   []int32
	listed []bool
}

func newKeyList(columns int) keyList {
	return keyList{make([]int32, columns+1), make([]bool, columns)}
}

// add puts each new column of a row right after its left neighbour.
func (l keyList) add(row []int32) {
	previous := int32(0)
	for _, c := range row {
		if !l.listed[c] {
			l.listed[c] = true
			l.next[c+1], l.next[previous] = l.next[previous], c+1
		}
		previous = c + 1
	}
}

func (l keyList) order() []int32 {
	order := make([]int32, 0, len(l.listed))
	for at := l.next[0]; at != 0; at = l.next[at] {
		order = append(order, at-1)
	}
	return order
}

// OpenChannel returns a channel in which an edge that ends at a cluster is clear
// of it whichever way it runs: one between the cluster and the edge's other end.
func (d *Diagram) OpenChannel(s *scene.Scene, e scene.Edge) (channel int32, ok bool) {
	var ends [2]Column
	for end := range ends {
		ends[end] = d.Columns[e.Node(end)]
		if c := e.Ends[end].Cluster; c != None {
			ends[end] = d.Columns[LeftBorder(s, c)]
		}
	}
	from, to := min(ends[0].Last, ends[1].Last), max(ends[0].First, ends[1].First)
	return (from + to - 1) / 2, from < to
}
