package annotate_test

import "testing"

func TestSplinesNoneLeavesEdgesUndrawn(t *testing.T) {
	const edge = `; a -> b [label=x, pos="0,0 1,1 2,2 3,3", lp="1,1"] }`
	for _, splines := range []string{`splines=none`, `splines=None`, `splines=""`} {
		g := drawn(t, "digraph { "+splines+edge, nil)
		expect(t, g.EdgeAttrs(0), "pos", "", "lp", "", "label", "x")
		expect(t, g.NodeAttrs(1), "pos", "27,18")
	}
	for _, splines := range []string{`splines=curved`, `{ splines=none }`} {
		g := drawn(t, "digraph { "+splines+edge, nil)
		expect(t, g.EdgeAttrs(0), "pos", "e,36,36 36,72 36,64 36,54 36,46", "lp", "43.5,59")
	}
}
