package main

import (
	"testing"

	"github.com/dot2seg/dot2seg"
)

func TestSmallPartsLieSideBySide(t *testing.T) {
	if r := layOut(t, `digraph { subgraph cluster_1 {a} subgraph cluster_2 {b} subgraph cluster_3 {c} }`, dot2seg.Options{}); r.Height > 60 {
		t.Errorf("got %+v, want one row", r.Result)
	}
}

func TestASmallPartTakesTheFreeCornerOfALargeOne(t *testing.T) {
	const large = "a -> b -> c -> d -> e -> {f g h i j k l m n}; "
	alone, both := layOut(t, "digraph {"+large+"}", dot2seg.Options{}), layOut(t, "digraph {"+large+"x -> y -> z }", dot2seg.Options{})
	if both.Width > alone.Width+1 || both.Height > alone.Height+1 {
		t.Errorf("the page grows from %g by %g to %g by %g", alone.Width, alone.Height, both.Width, both.Height)
	}
}
