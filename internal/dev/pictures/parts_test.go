package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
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

func TestALegendGoesWhereItAsks(t *testing.T) {
	const wedge = "digraph { a -> b -> c -> d -> {e f g h i j k}; "
	alone := layOut(t, wedge+"}", dot2seg.Options{})
	for place, want := range map[string][2]int{
		"top-left": {-1, 1}, "top-right": {1, 1}, "bottom-left": {-1, -1}, "Bottom Right": {1, -1}, "left": {-1, 0}, "right": {1, 0}, "top": {0, 1}, "bottom": {0, -1},
	} {
		for name, legend := range map[string]string{"key": `key [dot2seg_place="%s"]`, "cluster": `subgraph cluster { dot2seg_place="%s"; x -> y }`} {
			d := layOut(t, wedge+fmt.Sprintf(legend, place)+"}", dot2seg.Options{})
			box := d.box(name)
			at := func(low, high, page float64) int {
				return map[[2]bool]int{{true, false}: -1, {false, true}: 1}[[2]bool{low < 1, high > page-1}]
			}
			if got := [2]int{at(box.Min.X, box.Max.X, d.Width), at(box.Min.Y, box.Max.Y, d.Height)}; got != want {
				t.Errorf("%s %s is at %v on a page of %g by %g", place, name, box, d.Width, d.Height)
			}
			if isFree := want[0] != 0 && want[1] >= 0; isFree && (d.Width > alone.Width+1 || d.Height > alone.Height+1) {
				t.Errorf("%s %s leaves free room unused", place, name)
			}
		}
	}
}

func TestAPlaceThatCannotBeFollowedIsReportedAtItsLine(t *testing.T) {
	if said := layOut(t, "digraph { a -> b\nb [dot2seg_place=top] }", dot2seg.Options{}).said(false); len(said) != 1 || said[0].Pos.Line() != 2 {
		t.Errorf("got %v, want a warning at line 2", said)
	}
	_, err := dot2seg.Convert(t.Context(), io.Discard, strings.NewReader("digraph { a\nkey [dot2seg_place=middle] }"), dot2seg.Options{})
	if wrong, ok := errors.AsType[*dotio.Error](err); !ok || wrong.Pos.Line() != 2 || !strings.Contains(wrong.Msg, "bottom-right") {
		t.Errorf("got %v, want an error at line 2 that names the places", err)
	}
}

func TestALegendGoesWithAChosenOrientation(t *testing.T) {
	d := layOut(t, `digraph { key [dot2seg_place=right]; a -> {b c} }`, dot2seg.Options{Show: dot2seg.ShowOrientation})
	if key := d.box("key"); key.Min.X < max(d.box("a").Max.X, d.box("b").Max.X, d.box("c").Max.X) {
		t.Errorf("the legend lies at %v", key)
	}
}
