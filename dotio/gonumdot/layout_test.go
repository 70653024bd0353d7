package gonumdot_test

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/dotio/gonumdot"
)

var verify = dot2seg.Options{Verify: true}

type node struct {
	id    int64
	name  string
	attrs encoding.Attributes
}

func (n *node) ID() int64                               { return n.id }
func (n *node) DOTID() string                           { return n.name }
func (n *node) SetDOTID(name string)                    { n.name = name }
func (n *node) Attributes() []encoding.Attribute        { return n.attrs }
func (n *node) SetAttribute(a encoding.Attribute) error { return n.attrs.SetAttribute(a) }

type portEdge struct{ simple.Edge }

func (portEdge) FromPort() (port, compass string) { return "out", "s" }
func (portEdge) ToPort() (port, compass string)   { return "", "n" }

type line struct {
	multi.Line
	attrs encoding.Attributes
}

func (l *line) Attributes() []encoding.Attribute        { return l.attrs }
func (l *line) SetAttribute(a encoding.Attribute) error { return l.attrs.SetAttribute(a) }
func (l *line) ReversedLine() graph.Line {
	return &line{multi.Line{F: l.T, T: l.F, UID: l.UID}, l.attrs}
}

type structured struct {
	*simple.DirectedGraph
	name  string
	parts []dot.Graph
}

func (g structured) DOTID() string          { return g.name }
func (g structured) Structure() []dot.Graph { return g.parts }
func (g structured) DOTAttributers() (graph, node, edge encoding.Attributer) {
	return &encoding.Attributes{{Key: "label", Value: g.name}}, &encoding.Attributes{{Key: "color", Value: "blue"}}, nil
}

type subgraphNode struct {
	simple.Node
	inner graph.Graph
}

func (n subgraphNode) Subgraph() graph.Graph { return n.inner }

func layout(t *testing.T, g graph.Graph) *gonumdot.Drawing {
	t.Helper()
	d, err := gonumdot.Layout(t.Context(), g, verify)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func height(t *testing.T, d *gonumdot.Drawing, n graph.Node) float64 {
	t.Helper()
	attrs, ok := d.Node(n)
	if !ok {
		t.Fatalf("node %v is not found", n)
	}
	_, y, _ := strings.Cut(attrs.Get("pos"), ",")
	value, err := strconv.ParseFloat(y, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestEncodingInterfacesCount(t *testing.T) {
	record := &node{1, "a record", encoding.Attributes{{Key: "shape", Value: "record"}, {Key: "label", Value: "x|<out>y"}}}
	inside, x, y := &node{id: 2, name: "inside"}, &node{id: 3, name: "x"}, &node{id: 4, name: "y"}
	cluster := structured{simple.NewDirectedGraph(), "cluster_c", nil}
	cluster.AddNode(inside)
	pair := simple.NewDirectedGraph()
	pair.AddNode(x)
	pair.AddNode(y)
	g := structured{simple.NewDirectedGraph(), "G", []dot.Graph{cluster}}
	g.SetEdge(portEdge{simple.Edge{F: record, T: inside}})
	g.SetEdge(simple.Edge{F: inside, T: subgraphNode{9, pair}})

	d := layout(t, g)
	attrs, _ := d.Node(record)
	edge, _ := d.Edge(record, inside)
	got := fmt.Sprintln(d.Graph.Name(), attrs.Get("shape"), attrs.Get("color"), edge.Get("tailport"), edge.Get("headport"), d.Edges)
	if want := "G record blue out:s n 3\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if d.Graph.SubgraphName(1) != "cluster_c" || d.Graph.SubgraphAttrs(1).Get("bb") == "" {
		t.Errorf("the cluster has no rectangle:\n%s", d.Graph)
	}
	if height(t, d, record) <= height(t, d, inside) || height(t, d, inside) <= max(height(t, d, x), height(t, d, y)) {
		t.Errorf("the arrows do not point down:\n%s", d.Graph)
	}
	_, hasReverse := d.Edge(inside, record)
	if _, hasStranger := d.Node(simple.Node(77)); hasReverse || hasStranger {
		t.Error("found what is not in the graph")
	}
}

func TestEveryIDIsFound(t *testing.T) {
	names := []string{"plain", "two words", "node", `"quoted"`, `say "hi"`, `back\slash`, `"bad\Nescape"`, "<<b>x</b>>", "é漢", "tab\t", "", "-1.5", "a<b"}
	g := simple.NewUndirectedGraph()
	for i, name := range names {
		g.AddNode(&node{int64(i), name, encoding.Attributes{{Key: "label", Value: strconv.Itoa(i)}}})
	}
	d := layout(t, g)
	for i, name := range names {
		if attrs, ok := d.Node(g.Node(int64(i))); !ok || attrs.Get("label") != strconv.Itoa(i) {
			t.Errorf("node %q is not found", name)
		}
	}
}

func TestParallelLinesKeepTheirOwnRoutes(t *testing.T) {
	for _, g := range []interface {
		graph.Graph
		SetLine(graph.Line)
	}{multi.NewDirectedGraph(), multi.NewUndirectedGraph()} {
		var lines []*line
		for i, ends := range [][2]multi.Node{{1, 2}, {2, 1}, {1, 2}, {1, 1}} {
			id := int64(10 - i)
			lines = append(lines, &line{multi.Line{F: ends[0], T: ends[1], UID: id}, encoding.Attributes{{Key: "id", Value: fmt.Sprint(id)}}})
			g.SetLine(lines[i])
		}
		d, routes := layout(t, g), map[string]bool{"": true}
		for _, l := range lines {
			attrs, ok := d.Line(l)
			if !ok || attrs.Get("id") != fmt.Sprint(l.UID) || routes[attrs.Get("pos")] {
				t.Fatalf("line %d has no route of its own:\n%s", l.UID, d.Graph)
			}
			routes[attrs.Get("pos")] = true
		}
		if _, ok := d.Line(multi.Line{F: multi.Node(1), T: multi.Node(2), UID: 99}); ok {
			t.Error("found a line that is not in the graph")
		}
	}
}

func TestErrors(t *testing.T) {
	var obstruction *dot2seg.ObstructionError
	if _, err := gonumdot.Layout(t.Context(), complete(5), dot2seg.Options{Planar: true}); !errors.As(err, &obstruction) {
		t.Errorf("K5 gives %v", err)
	}
	g := simple.NewUndirectedGraph()
	g.AddNode(&node{name: "<unbalanced<>"})
	var syntax *dotio.Error
	if _, err := gonumdot.Layout(t.Context(), g, verify); !errors.As(err, &syntax) {
		t.Errorf("broken HTML gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, layoutErr := gonumdot.Layout(ctx, complete(3), verify)
	if _, err := gonumdot.Embed(ctx, complete(3)); !errors.Is(err, context.Canceled) || !errors.Is(layoutErr, context.Canceled) {
		t.Errorf("after cancelling: %v, %v", layoutErr, err)
	}
}

func TestConcurrentCallsAgree(t *testing.T) {
	g := complete(6)
	want := layout(t, g).Graph.String()
	var calls sync.WaitGroup
	for range 8 {
		calls.Go(func() {
			if d, err := gonumdot.Layout(t.Context(), g, verify); err != nil || d.Graph.String() != want {
				t.Errorf("another drawing, or error %v", err)
			}
		})
	}
	calls.Wait()
}

// loaded keeps what gonum's decoder tells it.
type loaded struct{ *multi.DirectedGraph }

func (g loaded) NewNode() graph.Node { return &node{id: g.DirectedGraph.NewNode().ID()} }
func (g loaded) NewLine(from, to graph.Node) graph.Line {
	return &line{Line: g.DirectedGraph.NewLine(from, to).(multi.Line)}
}

func TestOutputLoadsInGonum(t *testing.T) {
	// gonum refuses this input: it has a list, a joined string, Latin-1 and a
	// comment with no line end.
	const input = "digraph { charset=latin1\n# note\n a, \"b\" + \"c\" -> {caf\xe9 d} [label=\"\\\"x\\\"\"] # end\n" +
		"subgraph cluster_s { label=<<b>s</b>> d:n -> d } } // last"
	if dot.UnmarshalMulti([]byte(input), loaded{multi.NewDirectedGraph()}) == nil {
		t.Error("gonum reads the input; the docs say that it cannot")
	}
	var output strings.Builder
	if _, err := dot2seg.Convert(t.Context(), &output, strings.NewReader(input), verify); err != nil {
		t.Fatal(err)
	}
	g := loaded{multi.NewDirectedGraph()}
	if err := dot.UnmarshalMulti([]byte(output.String()), g); err != nil {
		t.Fatalf("%v in\n%s", err, &output)
	}
	positioned := 0
	count := func(attrs encoding.Attributes) {
		for _, a := range attrs {
			if a.Key == "pos" {
				positioned++
			}
		}
	}
	for _, from := range graph.NodesOf(g.Nodes()) {
		count(from.(*node).attrs)
		for _, to := range graph.NodesOf(g.From(from.ID())) {
			for _, l := range graph.LinesOf(g.Lines(from.ID(), to.ID())) {
				count(l.(*line).attrs)
			}
		}
	}
	if g.Nodes().Len() != 4 || positioned != 4+5 {
		t.Errorf("gonum finds %d nodes and %d positions in\n%s", g.Nodes().Len(), positioned, &output)
	}
}
