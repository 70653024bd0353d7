package dot2seg

import (
	"math"
	"testing"
)

func TestArrowsAtAClusterKeepApartHoweverSmallTheirNode(t *testing.T) {
	d, _ := verified(t, `digraph { compound=true
		subgraph cluster { anchor [shape=point, style=invis, width=0] }
		edge [lhead=cluster]; a -> anchor; a -> anchor; b -> anchor; c -> anchor }`)
	for i, e := range d.Edges {
		for _, other := range d.Edges[:i] {
			if gap := math.Hypot(e.HeadTip.X-other.HeadTip.X, e.HeadTip.Y-other.HeadTip.Y); gap < 7 {
				t.Errorf("the arrowheads from %s and %s are %.1f points apart", e.Tail, other.Tail, gap)
			}
		}
	}
}

func TestAnEdgeThatLeavesAClusterDoesNotWidenIt(t *testing.T) {
	d, _ := verified(t, `digraph { node [shape=ellipse]
		subgraph cluster_1 { a -> b -> c } subgraph cluster_2 { d -> e -> f } c -> d; a -> f }`)
	for _, c := range d.Clusters {
		if width := c.Box.Max.X - c.Box.Min.X; width != 70 {
			t.Errorf("%s is %v wide, want a node and its margins", c.Name, width)
		}
	}
}
