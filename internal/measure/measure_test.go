package measure_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func parse(t *testing.T, text string) *dotio.Graph {
	t.Helper()
	g, err := dotio.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func measured(t *testing.T, text string, opt measure.Options) *measure.Result {
	t.Helper()
	m, err := measure.Scene(t.Context(), parse(t, text), opt)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func plainly(t *testing.T, statements string) *measure.Result {
	t.Helper()
	return measured(t, "digraph G {"+statements+"}", measure.Options{})
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func size(w, h float64) scene.Size { return scene.Size{W: w, H: h} }

func TestNodeSizes(t *testing.T) {
	for attrs, want := range map[string]scene.Size{
		``:                                               size(54, 36),
		`label="Hello world"`:                            size(99, 36),
		`label="Hello world", shape=plain`:               size(83, 18),
		`label="a\nb\nc", margin="0.5,0"`:                size(82, 52),
		`width=2, height=1`:                              size(144, 72),
		`width=2, regular=true`:                          size(144, 144),
		`width=-1, height=NaN, label=""`:                 size(2, 36),
		`width="1.5in"`:                                  size(108, 36),
		`peripheries=3`:                                  size(70, 52),
		`peripheries=3, orientation=90`:                  size(54, 36),
		`shape=doublecircle`:                             size(44, 44),
		`shape=point, width=1, height=0.25`:              size(18, 18),
		`fixedsize=true, width=0.3, height=0.3`:          size(22, 22),
		`fixedsize=true, width=0.3, label="Hello world"`: size(22, 36),
	} {
		equal(t, attrs, plainly(t, "a ["+attrs+"]").Nodes[0].Size, want)
	}
}

func TestWhichNodesStretch(t *testing.T) {
	const table = `label=<<table><tr><td>x</td></tr></table>>`
	for want, all := range map[[2]bool][]string{
		{false, false}: {"", "shape=box", "shape=oval", "shape=Mrecord", "shape=note", "shape=cylinder", "shape=unheard",
			"orientation=30", "label=<<b>x</b>>", "fixedsize=false", "peripheries=0"},
		{true, false}: {"shape=circle", "shape=diamond", "shape=plaintext", "regular=true", "shape=polygon, sides=5", table},
		{true, true}:  {"shape=point", "fixedsize=true", "fixedsize=shape", "image=absent", "shape=none, " + table},
	} {
		for _, attrs := range all {
			text := "graph { a [" + attrs + "] }"
			n := measured(t, text, measure.Options{}).Nodes[0]
			equal(t, attrs+": rigid and fixed", [2]bool{n.Rigid, n.Fixed}, want)
			equal(t, attrs+": rigid as a box", measured(t, text, measure.Options{Boxes: true}).Nodes[0].Rigid, false)
		}
	}
}

func TestEscapesStandForNames(t *testing.T) {
	const rest = `; node [shape=plain]; tail; subgraph cluster_c { head }`
	for escaped, spelled := range map[string]string{
		`x [label="\N of \G"]`:                       `x [label="x of G"]`,
		`x [label="&lt;&#955;&eacute;&nope;\\n"]`:    `x [label="<λé&amp;nope;\\n"]`,
		`x [label=abc, xlabel="\L\L"]`:               `x [label=abc, xlabel=abcabc]`,
		`x [label=<<b>\N\N</b>>]`:                    `x [label=<<b>xx</b>>]`,
		`edge [label="\E"]; a -> b; long -> longer`:  `a -> b [label="a->b"]; long -> longer [label="long->longer"]`,
		`edge [headlabel="\H\T"]; a -> b; ab -> cde`: `a -> b [headlabel=ba]; ab -> cde [headlabel=cdeab]`,
		`a -> b [label="\N"]`:                        `a -> b [label=N]`,
		`label="\G"`:                                 `label=G; subgraph cluster_c { label=cluster_c }`,
	} {
		equal(t, escaped, plainly(t, "node [shape=plain];"+escaped+rest).Scene, plainly(t, "node [shape=plain];"+spelled+rest).Scene)
	}
}

func TestArrowheads(t *testing.T) {
	for attrs, want := range map[string][2]scene.Size{
		"":                                    {{}, size(7, 10)},
		"dir=none":                            {},
		"arrowhead=none":                      {},
		"arrowhead=nonsense":                  {},
		"arrowsize=0":                         {},
		"arrowtail=dot":                       {{}, size(7, 10)},
		"dir=back, arrowtail=odot":            {size(8, 8), {}},
		"dir=both, arrowhead=ediamond":        {size(7, 10), size(8, 12)},
		"arrowhead=halfopen, arrowsize=2":     {{}, size(18, 20)},
		"arrowhead=invempty":                  {{}, size(7, 10)},
		"arrowhead=nonelteeoinv":              {{}, size(10, 20)},
		"arrowhead=teeteeteeteetee":           {{}, size(10, 20)},
		"arrowhead=empty, penwidth=8":         {{}, size(21, 10)},
		`arrowhead=e,style="setlinewidth(3)"`: {{}, size(9, 10)},
	} {
		e := plainly(t, "a -> b ["+attrs+"]").Edges[0]
		equal(t, attrs, [2]scene.Size{e.Ends[0].Arrow, e.Ends[1].Arrow}, want)
	}
}

func TestGraphAndEdgeHints(t *testing.T) {
	m := plainly(t, `rankdir=RL; nodesep=1; ranksep="2 equally"; ratio=fill; size="4,8!"
		a [ordering=in]; { ordering=out; b } { rank=same; a; { b } } { rank=sink; c }
		a -> b [weight=-1, minlen=3, constraint=no, style="dashed,invis"]; b -> c`)
	equal(t, "flow, gaps and aspect", []float64{float64(m.Toward), m.NodeSep, m.RankSep, m.Aspect}, []float64{float64(scene.Left), 72, 144, 2})
	equal(t, "ranks", m.Ranks, []scene.RankSet{{Kind: scene.RankSame, Nodes: []int32{0, 1}}, {Kind: scene.RankSink, Nodes: []int32{2}}})
	equal(t, "ordering", []bool{m.Nodes[0].OrderIn, m.Nodes[1].OrderOut, m.Nodes[2].OrderOut}, []bool{true, true, false})
	equal(t, "edges", fmt.Sprint(m.Edges[0].Weight, m.Edges[0].MinLen, m.Edges[0].Unconstrained, m.Edges[0].Invisible,
		m.Edges[1].Weight, m.Edges[1].MinLen, m.Edges[1].Unconstrained, m.Edges[1].Invisible), "0 3 true true 1 1 false false")
}

const clustered = `digraph { compound=true
	subgraph cluster_a { margin=20; a; { subgraph cluster_inner { labelloc=b; labeljust=r; b } } }
	subgraph cluster_robbed { a; subgraph cluster_too { b } }
	subgraph x { cluster=true; b; c } { rank=same; c; d }
	d -> b:n [lhead=cluster_a] }`

func TestADisputedNodeGoesToTheFirstCluster(t *testing.T) {
	m := measured(t, clustered, measure.Options{})
	equal(t, "clusters", m.Clusters, []scene.Cluster{
		{Parent: -1, Margin: 20, LabelSide: scene.Top},
		{Parent: 0, Margin: 20, LabelSide: scene.Bottom, LabelJust: scene.Right},
		{Parent: -1, Margin: 8, LabelSide: scene.Top},
	})
	for n, want := range []int32{0, 1, 2, -1} {
		equal(t, fmt.Sprint("cluster of node ", n), m.Nodes[n].Cluster, want)
	}
	equal(t, "ltail and lhead", [2]int32{m.Edges[0].Ends[0].Cluster, m.Edges[0].Ends[1].Cluster}, [2]int32{-1, 0})
}

func TestIgnoring(t *testing.T) {
	m := measured(t, clustered, measure.Options{IgnoreClusters: true, IgnorePorts: true, IgnoreRanks: true})
	if end := m.Edges[0].Ends[1]; len(m.Clusters)+len(m.Ranks)+len(m.Warnings) > 0 || m.Nodes[0].Cluster != -1 || end.Port != nil || end.Cluster != -1 {
		t.Errorf("got %+v and %+v", m.Scene, end)
	}
}

func TestPorts(t *testing.T) {
	const nodes = `r [shape=record, width=3, height=1.5, label="<l>|{<t>|<m>|<b>}|<r>"]; o [shape=ellipse, width=2, height=1];
		g [shape=record, width=5, height=1.5, label="|{|<n>|}|"];
		h [shape=plain, label=<<table border="0" cellspacing="0"><tr><td port="A" width="40" height="20"/><td width="40"/></tr></table>>];`
	for _, c := range []struct {
		end   string
		x, y  float64
		sides scene.Side
	}{
		{"r:l", -72, 0, scene.Top | scene.Bottom | scene.Left},
		{"r:t", 0, -36, scene.Top},
		{"r:m", 0, 0, scene.Left | scene.Right},
		{"r:l:s", -72, 54, scene.Bottom},
		{"r:t:s", 0, -36, scene.Top},
		{"r:e", 108, 0, scene.Right},
		{"g:n", 0, 0, scene.Left | scene.Right},
		{"o:w", -72, 0, scene.Left},
		{"o:se", 72 / math.Sqrt2, 36 / math.Sqrt2, scene.Bottom | scene.Right},
		{"h:a", -20, 0, scene.Top | scene.Bottom | scene.Left},
		{"h:a:e", 0, 0, scene.Right},
	} {
		m := plainly(t, nodes+c.end+" -> x; x -> "+c.end)
		p := m.Edges[0].Ends[0].Port
		if p == nil || p != m.Edges[1].Ends[1].Port || p.Sides != c.sides || p.Box.Centre().Distance(scene.Point{X: c.x, Y: c.y}) > 0.1 {
			t.Errorf("%s: got %+v", c.end, p)
		}
	}
	turned := plainly(t, nodes+"rankdir=LR; r:t -> o:c").Edges[0]
	equal(t, "sides under LR", turned.Ends[0].Port.Sides, scene.Left)
	inner := plainly(t, nodes+"r:m -> r:m:e").Edges[0].Ends
	equal(t, "entering an inner field, and stopping at its row", [2]bool{inner[0].Port.Field == scene.Box{}, inner[1].Port.Field == scene.Box{}}, [2]bool{false, true})
	equal(t, "the centre", turned.Ends[1].Port, nil)
}

func TestWarningsNameTheirLine(t *testing.T) {
	for statement, want := range map[string]string{
		`a:nowhere -> b`: `no port "nowhere"`,
		`a [shape=record, label="<p>"]; a:p:up -> b`: `"up" is no compass point`,
		`a [shape=record, label="{x"]`:               `broken label of node "a"`,
		`a [label=<<b>x</i>>]`:                       `broken label of node "a"`,
		`a -> b [label=<x & y>]`:                     `broken label of edge "a->b"`,
		`a [image="no/such.png"]`:                    "cannot read the image",
		`compound=true; a -> b [lhead=cluster_x]`:    "no cluster named",
		`a [label="😀"]`:                              "is an estimate",
	} {
		m := plainly(t, "\n\n"+statement+"\n")
		if len(m.Warnings) != 1 || m.Warnings[0].Pos.Line() != 3 || !strings.Contains(m.Warnings[0].Msg, want) {
			t.Errorf("%s: got %v", statement, m.Warnings)
		}
	}
}

func TestHugeValuesMeetTheLimit(t *testing.T) {
	for _, statement := range []string{
		`a [width="1e9"]`, `a [height=inf]`, `a [fontsize="1e400"]`, `a [margin="0,1e7"]`, `a [peripheries=100000]`,
		`a [shape=polygon, sides=2000000000]`, `a [shape=polygon, skew="1e99"]`, `a -> b [minlen=9999999]`,
		`a -> b [arrowsize="1e9"]`, `a -> b [penwidth="1e9"]`, `a -> b [label=wide, fontsize=900000]`, `a [fontsize=900000]`,
		`nodesep="1e9"`, `ratio="1e-9"`, `subgraph cluster { margin="1e9"; a }`,
		strings.Repeat("n", 50_000) + ` [shape=record, label="` + strings.Repeat(`\N|`, 200_000) + `"]`,
	} {
		_, err := measure.Scene(t.Context(), parse(t, "digraph {\n"+statement+"}"), measure.Options{})
		if limit, ok := errors.AsType[*measure.LimitError](err); !ok || limit.Pos.Line() != 2 {
			t.Errorf("%.50s: got %v", statement, err)
		}
	}
	equal(t, "a raised limit", measured(t, `graph { a [width=100000] }`, measure.Options{MaxSize: 1e7}).Nodes[0].Size.W, 7.2e6)
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := measure.Scene(ctx, parse(t, "graph { a }"), measure.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
