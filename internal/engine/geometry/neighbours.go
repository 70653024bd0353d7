package geometry

import (
	"github.com/dot2seg/dot2seg/internal/engine/keyset"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// frontier holds the columns that a line moving down the page meets.
type frontier struct {
	d                *layers.Diagram
	keys             keyset.Set
	order            []int32
	starting, ending ints.Groups
}

func newFrontier(d *layers.Diagram) *frontier {
	f := &frontier{d: d, keys: keyset.New(len(d.Columns)), order: d.Order()}
	f.starting, f.ending = d.ByRow()
	return f
}

// enter moves the line into a row, and leave on into the channel below it.
func (f *frontier) enter(row int32) {
	for _, c := range f.starting.Of(row) {
		f.keys.Add(f.d.Key[c])
	}
}

func (f *frontier) leave(row int32) {
	for _, c := range f.ending.Of(row) {
		f.keys.Remove(f.d.Key[c])
	}
}

// beside returns the nearest column on one side of c, or none.
func (f *frontier) beside(c int32, side int) int32 {
	if key := f.keys.Beside(f.d.Key[c], side == right); key != keyset.None {
		return f.order[key]
	}
	return none
}

// neighbours returns the pairs of columns, left one first, that must be kept apart.
// It is enough to pair each column with what lies beside it as it begins.
func neighbours(d *layers.Diagram) [][2]int32 {
	f, pairs := newFrontier(d), make([][2]int32, 0, 2*len(d.Columns))
	for row := range d.Rows {
		f.enter(row)
		for _, c := range f.starting.Of(row) {
			if other := f.beside(c, left); other != none {
				pairs = append(pairs, [2]int32{other, c})
			}
			if other := f.beside(c, right); other != none && d.Columns[other].First < row {
				pairs = append(pairs, [2]int32{c, other})
			}
		}
		f.leave(row)
	}
	return pairs
}

// clearance is the least distance between two columns side by side.
func (g *grid) clearance(a, b int32) float64 {
	x, y := g.Columns[a], g.Columns[b]
	switch {
	case x.Kind == layers.Node && y.Kind == layers.Node:
		return max(g.NodeSep, labelGap)
	case x.Kind == layers.Border && x.ID%2 == 0:
		return g.margin(x.ID/2, y)
	case y.Kind == layers.Border && y.ID%2 == 1:
		return g.margin(y.ID/2, x)
	case x.Kind == layers.Border || y.Kind == layers.Border:
		return max(g.outsideBorder(x), g.outsideBorder(y))
	case x.Kind == layers.Node && y.IsWire() || y.Kind == layers.Node && x.IsWire():
		return max(nodeClearance, g.NodeSep/2)
	case x.Kind == layers.Text && y.Kind == layers.Text:
		return labelsApart
	case x.Kind == layers.Text || y.Kind == layers.Text:
		return labelClearance
	}
	return wirePitch
}

// margin is the least distance from a cluster's border to a column within it.
func (g *grid) margin(cluster int32, inner layers.Column) float64 {
	switch {
	case inner.IsWire():
		return max(g.Clusters[cluster].Margin, borderGap)
	case inner.Kind == layers.Border && g.endsEdge[inner.ID/2]:
		return max(g.Clusters[cluster].Margin, g.outsideCluster(inner.ID/2))
	}
	return g.innerMargin(cluster)
}

// innerMargin is a cluster's margin, but no less than keeps an edge that ends at
// the border off those that end at a node.
func (p *plan) innerMargin(cluster int32) float64 {
	if p.endsEdge[cluster] {
		return max(p.Clusters[cluster].Margin, labelGap)
	}
	return p.Clusters[cluster].Margin
}

// outsideCluster is the room round a cluster, enough for an arrow that ends there.
func (p *plan) outsideCluster(cluster int32) float64 {
	if p.endsEdge[cluster] {
		return p.arrowRoom + labelGap
	}
	return borderGap
}

// outsideBorder is outsideCluster for a column that is a border, and else 0.
func (p *plan) outsideBorder(column layers.Column) float64 {
	if column.Kind != layers.Border {
		return 0
	}
	return p.outsideCluster(column.ID / 2)
}
