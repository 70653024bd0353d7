package main

import (
	"testing"

	"github.com/dot2seg/dot2seg"
)

func TestSplinesLineJoinsRowsByStraightLines(t *testing.T) {
	for _, value := range []string{"line", "false"} {
		d := layOut(t, `digraph { rankdir=LR; splines=`+value+`; node [shape=circle]; {a b c} -> {x y z} -> out }`, dot2seg.Options{})
		d.wantRows("a b c | x y z | out")
		d.wantCount("bends", d.Bends, 0)
		d.wantCount("crossings", d.Crossings, 9)
		d.wantNote("9 crossings")
		// A line aims at the centre, and so meets a circle square on.
		from, _ := d.tips("a", "z")
		if centre := d.box("a").Centre(); !near(from.Distance(centre), d.box("a").Size().W/2) || near(from.Y, centre.Y) {
			t.Errorf("the line leaves a, at %v, from %v", centre, from)
		}
	}
}

func TestAStraightLineGoesRoundANodeAndBesideItsTwin(t *testing.T) {
	d := layOut(t, `digraph { splines=line; node [group=g]; a -> b -> c; a -> c; c -> d; d -> c }`, dot2seg.Options{})
	if len(d.route("a", "c")) < 3 {
		t.Errorf("the long edge runs %v", d.route("a", "c"))
	}
	if there, back := d.route("c", "d"), d.route("d", "c"); len(there) != 2 || len(back) != 2 || there[0].Distance(back[1]) < 6 {
		t.Errorf("the pair runs %v and %v", there, back)
	}
}

func TestANamedStyleWinsOverSplinesLine(t *testing.T) {
	d := layOut(t, `digraph { splines=line; a -> {b c d} }`, dot2seg.Options{Style: dot2seg.StyleOrtho})
	d.wantCount("bends", d.Bends, 4)
}

func TestEveryInputCanBeDrawnInStraightLines(t *testing.T) {
	for _, in := range allInputs(t) {
		t.Run(in.name, func(t *testing.T) {
			bent := layOut(t, withStatements(in.source, "splines=ortho"), dot2seg.Options{})
			if straight := layOut(t, withStatements(in.source, "splines=line"), dot2seg.Options{}); straight.Bends > bent.Bends {
				t.Errorf("%d bends, and %d at right angles", straight.Bends, bent.Bends)
			}
		})
	}
}
