package main

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestLinesAreSharedOnlyWhereTheyKeepTheirLook(t *testing.T) {
	for look, want := range map[string][2]int{
		"color=black":         {1, 1},
		"style=dashed":        {1, 6},
		"style=dotted":        {1, 6},
		`color="#00000040"`:   {6, 6},
		`color="0 0 0.2 0.5"`: {6, 6},
		`color="#000000ff"`:   {1, 1},
	} {
		source := `digraph { dot2seg_merge=always; edge [` + look + `]; main -> {a b c d e f} -> log [minlen=2] }`
		inBothStyles(t, look, source, func(d drawn) {
			d.wantEnds("main", want[0], 0)
			d.wantEnds("log", 0, want[1])
		})
	}
}

func TestParallelEdgesBetweenTheSamePointsAreTwoLines(t *testing.T) {
	for name, source := range map[string]string{
		"compass points": `digraph { a:s -> b:n [color=red]; a:s -> b:n [color=blue] }`,
		"corners":        `digraph { node [shape=ellipse]; a:se -> b:ne; a:se -> b:ne }`,
		"fields":         `digraph { rankdir=LR; node [shape=record, label="<p>p|q"]; a:p:e -> b:p:w [color=red]; a:p:e -> b:p:w }`,
		"many at a dot":  `digraph { a [shape=point]; edge [tailport=s, headport=n, penwidth=2]; ` + numbered(8, "a -> b;") + ` }`,
		"same ends":      `digraph { edge [samehead=h, sametail=t]; a -> b [color=red]; a -> b }`,
	} {
		inBothStyles(t, name, source, func(d drawn) {
			a, b := d.picture.Edges[0], d.picture.Edges[1]
			if max(math.Hypot(a.Curve[0].X-b.Curve[0].X, a.Curve[0].Y-b.Curve[0].Y), math.Abs(a.HeadTip.X-b.HeadTip.X)) < 5 {
				d.t.Errorf("the edges run along %v and %v", a.Curve, b.Curve)
			}
		})
	}
}

func TestThickLinesAtASmallNodeKeepApart(t *testing.T) {
	const source = `digraph { rankdir=LR; node [shape=diamond]; edge [penwidth=2]
		hub -> {a b c d}; hub -> a; hub -> a; hub -> b; {a c d} -> hub }`
	inBothStyles(t, "diamond", source, func(d drawn) {
		var heights []float64
		for _, e := range d.picture.Edges {
			if tip := e.Curve[0]; e.Tail == "hub" && near(tip.Y, e.Curve[1].Y) {
				heights = append(heights, tip.Y)
			}
		}
		slices.Sort(heights)
		for i, y := range slices.Compact(heights)[1:] {
			if y-heights[i] < 3 {
				d.t.Errorf("lines leave at %v", heights)
			}
		}
	})
}

func TestAnOppositePairIsInkedOnceWhereTwiceWouldShow(t *testing.T) {
	for _, look := range []string{"style=dashed", "arrowhead=empty", "arrowhead=odot"} {
		inBothStyles(t, look, `digraph { concentrate=true; a -> b -> a [`+look+`] }`, func(d drawn) {
			down, up := d.edge("a", "b"), d.edge("b", "a")
			if down.Curve[0] != up.Curve[0] || down.HeadTip == nil || up.HeadTip == nil {
				d.t.Errorf("the halves %v and %v do not run from one point to two heads", down.Curve, up.Curve)
			}
		})
	}
}

func TestSameheadIsOnePointFromAnyDirection(t *testing.T) {
	for name, rest := range map[string]string{"above and below": `x -> b`, "above and beside": `{rank=same; x; b}`} {
		inBothStyles(t, name, `digraph { `+rest+`; {a b} -> x [samehead=h]; x -> c }`, func(d drawn) {
			_, one := d.tips("a", "x")
			if _, other := d.tips("b", "x"); one != other {
				d.t.Errorf("the edges end at %v and %v", one, other)
			}
		})
	}
}

func TestSameheadLeavesACompassPointAlone(t *testing.T) {
	const source = `digraph { x -> b; a -> x [samehead=h, penwidth=6]; b -> x [samehead=h]; c -> x:e; x -> d }`
	inBothStyles(t, "east", source, func(d drawn) {
		_, shared := d.tips("a", "x")
		if _, east := d.tips("c", "x"); math.Hypot(shared.X-east.X, shared.Y-east.Y) < 7 {
			d.t.Errorf("the edges end at %v and %v", shared, east)
		}
	})
}

func TestRadiusIsThatOfTheCorners(t *testing.T) {
	for radius, want := range map[string]float64{"": 10, "0": 0, "4": 4} {
		inBothStyles(t, "radius="+radius, `digraph { edge [radius="`+radius+`"]; a -> {b c d} }`, func(d drawn) {
			curve, widest := d.edge("a", "b").Curve, 0.0
			for i := 3; i < len(curve); i += 3 {
				widest = max(widest, min(math.Abs(curve[i].X-curve[i-3].X), math.Abs(curve[i].Y-curve[i-3].Y)))
			}
			if !near(widest, want) || !strings.Contains(d.text, "radius") {
				d.t.Errorf("the corners have a radius of %g, want %g", widest, want)
			}
		})
	}
}
