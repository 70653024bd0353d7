package annotate_test

import (
	"math"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/drawcheck"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func parse(t testing.TB, text string) *dotio.Graph {
	t.Helper()
	g, err := dotio.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func measured(t testing.TB, g *dotio.Graph) *measure.Result {
	t.Helper()
	m, err := measure.Scene(t.Context(), g, measure.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func points(xy ...float64) (all []scene.Point) {
	for i := 0; i < len(xy); i += 2 {
		all = append(all, scene.Point{X: xy[i], Y: xy[i+1]})
	}
	return all
}

// column draws the nodes one below the other, 36 apart and wider by extra if they
// may stretch. Edges join neighbours, with any label to their right.
func column(m *measure.Result, extra float64) *scene.Drawing {
	d := &scene.Drawing{Routes: make([]scene.Route, len(m.Edges)), Clusters: make([]scene.Box, len(m.Clusters))}
	y := 0.0
	for _, n := range m.Nodes {
		if !n.Rigid {
			n.Size.W += extra
		}
		box := n.Size.At(scene.Point{X: -n.Size.W / 2, Y: y})
		d.Nodes, y = append(d.Nodes, box), box.Max.Y+36
		if n.Cluster >= 0 {
			d.Clusters[n.Cluster] = box.Grow(8)
			d.Clusters[n.Cluster].Min.Y -= m.Clusters[n.Cluster].Label.H
		}
	}
	for e, edge := range m.Edges {
		from := m.Nodes[edge.Tail].Meet(d.Nodes[edge.Tail], scene.Bottom, 9)
		d.SetRoute(int32(e), from, m.Nodes[edge.Head].Meet(d.Nodes[edge.Head], scene.Top, 9))
		if !edge.Label.IsZero() {
			box := edge.Label.At(scene.Point{X: 12, Y: d.Nodes[edge.Tail].Max.Y + 4})
			d.Labels = append(d.Labels, scene.Label{Owner: int32(e), Box: box})
		}
	}
	return d
}

// drawn lays text out as a column, which change may alter, and reads the output back.
func drawn(t *testing.T, text string, change func(*scene.Drawing)) *dotio.Graph {
	t.Helper()
	g := parse(t, text)
	m := measured(t, g)
	d := column(m, 0)
	if change != nil {
		change(d)
	}
	if err := annotate.Apply(g, m, d, annotate.Options{}); err != nil {
		t.Fatal(err)
	}
	return parse(t, g.String())
}

func expect(t *testing.T, a dotio.Attrs, namesAndValues ...string) {
	t.Helper()
	for i := 0; i < len(namesAndValues); i += 2 {
		if name, want := namesAndValues[i], namesAndValues[i+1]; a.Get(name) != want {
			t.Errorf("%s is %q, want %q", name, a.Get(name), want)
		}
	}
}

func TestWritesPositionsWithYUpward(t *testing.T) {
	g := drawn(t, `digraph { a -> b [label=x]; b [shape=doublecircle] }`, nil)
	expect(t, g.Attrs(), "layout", "nop2", "notranslate", "true", "bb", "0,0,54,116")
	expect(t, g.NodeAttrs(0), "shape", "ellipse", "pos", "27,98", "width", "0.75", "height", "0.5")
	expect(t, g.NodeAttrs(1), "shape", "doublecircle", "pos", "27,22", "width", "0.5", "height", "0.5")
	expect(t, g.EdgeAttrs(0), "lp", "43.5,67")
}

func TestArrowheadsShortenTheLine(t *testing.T) {
	for _, c := range []struct {
		attrs string
		route []scene.Point
		want  string
	}{
		{"", points(0, 36, 0, 72), "e,27,36 27,72 27,64 27,54 27,46"},
		{"dir=none", points(0, 36, 0, 36, 0, 72), "27,72 27,60 27,48 27,36"},
		{"dir=back, arrowtail=tee", points(0, 36, 0, 72), "s,27,72 27,67 27,57 27,46 27,36"},
		{"dir=both, arrowsize=3", points(0, 36, 0, 72), "s,27,72 e,27,36 27,54 27,54 27,54 27,54"},
		{"", points(0, 36, 0, 66, 3, 66), "e,30,42 27,72 27,62 27,52 27,42 27,42 27,42 27,42"},
		{"", points(0, 36, 0, 36), "27,72 27,72 27,72 27,72"},
		{"", nil, "27,72 27,72 27,72 27,72"},
	} {
		g := drawn(t, "digraph { a -> b ["+c.attrs+"] }", func(d *scene.Drawing) { d.SetRoute(0, c.route...) })
		expect(t, g.EdgeAttrs(0), "pos", c.want)
	}
}

func TestCurvesAreShortenedAlongThemselves(t *testing.T) {
	for want, route := range map[string][]scene.Point{
		"e,27,36 27,72 27,63.33 27,54.67 27,46": points(0, 36, 0, 48, 0, 60, 0, 72),
		// The last piece is shorter than the arrowhead, and goes.
		"e,27,36 27,72 27,63.33 27,54.67 27,46 ": points(0, 36, 0, 46, 0, 56, 0, 66, 0, 68, 0, 70, 0, 72),
	} {
		g := drawn(t, "digraph { a -> b }", func(d *scene.Drawing) {
			d.SetRoute(0, route...)
			d.Routes[0].Curved = true
		})
		expect(t, g.EdgeAttrs(0), "pos", strings.TrimSpace(want))
	}
}

func TestRoutesStopAtTheirCluster(t *testing.T) {
	g := drawn(t, `graph { compound=true; subgraph cluster_a { a } subgraph cluster_b { b }
		a -- b [ltail=cluster_a, lhead=cluster_b] }`, nil)
	expect(t, g.SubgraphAttrs(1), "bb", "0,72,70,124")
	expect(t, g.EdgeAttrs(0), "pos", "44,72 44,66 44,58 44,52")
}

func TestRoutesGoOnToTheirCell(t *testing.T) {
	g := drawn(t, `graph { a [shape=box]; a -- b:p
		b [shape=box, label=<<table cellspacing="5"><tr><td port="p" width="40" height="40"></td></tr></table>>] }`, nil)
	// The node's top is at 60; its margin, the table's border and spacing take 10.
	if pos := g.EdgeAttrs(0).Get("pos"); !strings.HasSuffix(pos, ",50") {
		t.Errorf("pos is %q", pos)
	}
}

func TestLabelsOfGraphAndCluster(t *testing.T) {
	g := drawn(t, `graph { subgraph cluster_a { label=c; labeljust=l; a } label=g; labelloc=t }`, nil)
	expect(t, g.Attrs(), "bb", "0,0,70,120", "lp", "35,99")
	expect(t, g.SubgraphAttrs(1), "bb", "0,0,70,78", "lp", "12,65")
}

func TestStaleLayoutIsReplaced(t *testing.T) {
	g := drawn(t, `digraph { layout=dot; bb="0,0,9,9"; lp="1,1"; _draw_="x"; subgraph cluster_empty { }
		a [pos="5,5!", xlp="1,1", rects="1,2,3,4"]; a -> b [lp="3,3", head_lp="3,3"] }`, nil)
	expect(t, g.Attrs(), "layout", "nop2", "lp", "", "_draw_", "")
	expect(t, g.SubgraphAttrs(1), "bb", "", "lp", "")
	expect(t, g.NodeAttrs(0), "pos", "27,90", "xlp", "", "rects", "")
	expect(t, g.EdgeAttrs(0), "lp", "", "head_lp", "")
}

func TestOwnOutputIsDrawnAlike(t *testing.T) {
	redraw := func(text string, opt measure.Options) string {
		g := parse(t, text)
		m, err := measure.Scene(t.Context(), g, opt)
		if err == nil {
			err = annotate.Apply(g, m, column(m, 50), annotate.Options{})
		}
		if err != nil {
			t.Fatal(err)
		}
		return g.String()
	}
	const input = `digraph { ratio=3; label=title; a -> b -> c -> d -> e -> f -> g
		b [width=2]; c [shape=plain]; d [shape=doublecircle]; e [shape=parallelogram, height=1]
		f [shape=none, label=<<table><tr><td>x</td></tr></table>>]; g [regular=true] }`
	first := redraw(input, measure.Options{})
	if second := redraw(first, measure.Options{}); second != first {
		t.Errorf("first\n%s\nthen\n%s", first, second)
	}
	want, got := parse(t, first), parse(t, redraw(redraw(input, measure.Options{Boxes: true}), measure.Options{}))
	for n := range want.NumNodes() {
		for _, name := range []string{"shape", "regular", "pos", "width", "height"} {
			expect(t, got.NodeAttrs(n), name, want.NodeAttrs(n).Get(name))
		}
	}
}

func TestAGraphCanBeExtendedAndDrawnAgain(t *testing.T) {
	g := parse(t, `graph { a [width=2] }`)
	for _, name := range []string{"b", "c"} {
		g.NodeAttrs(g.AddNode(name)).Set("width", "1")
		m := measured(t, g)
		if err := annotate.Apply(g, m, column(m, 72), annotate.Options{}); err != nil {
			t.Fatal(err)
		}
	}
	expect(t, g.NodeAttrs(0), "shape", "box", "width", "3", "dot2seg_width", "2")
	expect(t, g.NodeAttrs(2), "shape", "box", "width", "2", "dot2seg_width", "1")
}

func TestRatioSpreadsAndKeepsTheDrawingValid(t *testing.T) {
	for attrs, want := range map[string]func(natural scene.Size) scene.Size{
		`ratio=5`:                  func(s scene.Size) scene.Size { return scene.Size{W: s.W, H: 5 * s.W} },
		`ratio=0.5`:                func(s scene.Size) scene.Size { return scene.Size{W: 2 * s.H, H: s.H} },
		`ratio=fill; size="10,20"`: func(scene.Size) scene.Size { return scene.Size{W: 720, H: 1440} },
		`ratio=fill; size=1`:       func(s scene.Size) scene.Size { return scene.Size{W: s.H, H: s.H} },
		`ratio=expand; size=10`:    func(s scene.Size) scene.Size { return scene.Size{W: s.W * 720 / s.H, H: 720} },
		`ratio=compress; size=1`:   func(s scene.Size) scene.Size { return s },
	} {
		g := parse(t, `digraph { `+attrs+`; a [shape=ellipse]; b [shape=diamond]; subgraph cluster_c { c }
			a -> b [label=x]; b -> c }`)
		m := measured(t, g)
		d := column(m, 100)
		size := want(d.Bounds().Size())
		if err := annotate.Apply(g, m, d, annotate.Options{}); err != nil {
			t.Fatal(err)
		}
		if got := d.Bounds().Size(); math.Abs(got.W-size.W)+math.Abs(got.H-size.H) > 0.01 {
			t.Errorf("%s: size is %v, want %v", attrs, got, size)
		}
		if got := d.Nodes[1].Size(); math.Abs(got.W-m.Nodes[1].Size.W)+math.Abs(got.H-m.Nodes[1].Size.H) > 0.01 {
			t.Errorf("%s: the diamond became %v", attrs, got)
		}
		if _, err := drawcheck.Check(t.Context(), m.Scene, d); err != nil {
			t.Errorf("%s: %v", attrs, err)
		}
		expect(t, g.Attrs(), "ratio", "")
	}
}

func TestRatioPartsRigidNodesThatLeaveNoGap(t *testing.T) {
	g := parse(t, `digraph { ratio=0.25; node [shape=circle]; a -> b; a -> c }`)
	m := measured(t, g)
	d := &scene.Drawing{Routes: make([]scene.Route, 2)}
	for n, centre := range points(30, 0, 0, 72, 60, 72) {
		d.Nodes = append(d.Nodes, m.Nodes[n].Size.Around(centre))
	}
	d.SetRoute(0, points(12, 0, 0, 0, 0, 54)...)
	d.SetRoute(1, points(48, 0, 60, 0, 60, 54)...)
	if err := annotate.Apply(g, m, d, annotate.Options{}); err != nil {
		t.Fatal(err)
	}
	if _, err := drawcheck.Check(t.Context(), m.Scene, d); err != nil {
		t.Error(err)
	}
	expect(t, g.Attrs(), "bb", "0,0,432,108")
	expect(t, g.NodeAttrs(0), "pos", "216,90", "width", "0.5")
}

func TestRatioLeavesLoopsAndOuterLabelsAlone(t *testing.T) {
	g := parse(t, `graph { ratio=0.1; a [xlabel="a label far wider than the rest"]; a -- a; b }`)
	m := measured(t, g)
	d := &scene.Drawing{Routes: make([]scene.Route, 1)}
	d.Nodes = []scene.Box{m.Nodes[0].Size.At(scene.Point{}), m.Nodes[1].Size.At(scene.Point{X: 120})}
	d.Labels = []scene.Label{{Kind: scene.NodeXLabel, Box: m.Nodes[0].XLabel.At(scene.Point{X: -m.Nodes[0].XLabel.W})}}
	d.SetRoute(0, points(54, 10, 70, 10, 70, 50, 27, 50, 27, 36)...)
	if err := annotate.Apply(g, m, d, annotate.Options{}); err != nil {
		t.Fatal(err)
	}
	expect(t, g.Attrs(), "bb", "0,0,500,50")
	if loop := d.Route(0); loop[0].Distance(loop[1]) != 16 || d.Labels[0].Box.Max.X != d.Nodes[0].Min.X {
		t.Errorf("got %+v", d)
	}
}

func TestRefusesADrawingThatCannotBeWritten(t *testing.T) {
	for name, spoil := range map[string]func(*scene.Drawing){
		"a node short": func(d *scene.Drawing) { d.Nodes = d.Nodes[1:] },
		"NaN":          func(d *scene.Drawing) { d.Points[0].X = math.NaN() },
		"infinite":     func(d *scene.Drawing) { d.Nodes[0].Max.X = math.Inf(1) },
	} {
		g := parse(t, "graph { a -- b }")
		m := measured(t, g)
		d := column(m, 0)
		spoil(d)
		if err := annotate.Apply(g, m, d, annotate.Options{}); err == nil || g.Attrs().Get("layout") != "" {
			t.Errorf("%s: got %v and\n%s", name, err, g)
		}
	}
}
