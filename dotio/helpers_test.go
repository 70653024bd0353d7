package dotio_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

func parse(t testing.TB, text string) *dotio.Graph {
	t.Helper()
	g, err := dotio.Parse(text)
	if err != nil {
		t.Fatalf("%v\nin: %.2000s", err, text)
	}
	return g
}

func readAll(text string, options dotio.Options) (graphs []*dotio.Graph, faults []error) {
	r := dotio.NewReader(strings.NewReader(text), options)
	for {
		g, err := r.Next()
		switch {
		case errors.Is(err, io.EOF):
			return graphs, faults
		case err != nil:
			faults = append(faults, err)
		default:
			graphs = append(graphs, g)
		}
	}
}

// attrText lists the attributes that are not empty, sorted, as [a=1 b=<2>].
func attrText(attrs dotio.Attrs) string {
	var list []string
	for a := range attrs.All() {
		if looked, ok := attrs.Lookup(a.Name); !ok || looked != a {
			panic(fmt.Sprintf("All gives %v, but Lookup %v", a, looked))
		}
		if a.HTML && a.Value != "" {
			list = append(list, a.Name+"=<"+a.Value+">")
		} else if a.Value != "" {
			list = append(list, a.Name+"="+a.Value)
		}
	}
	if slices.Sort(list); list == nil {
		return ""
	}
	return fmt.Sprint(list)
}

// meaning describes a graph in one line: its attributes, then its nodes, edges
// and subgraphs in order.
func meaning(g *dotio.Graph) string {
	words := []string{attrText(g.Attrs())}
	for n := range g.NumNodes() {
		words = append(words, g.NodeName(n)+attrText(g.NodeAttrs(n)))
	}
	for e := range g.NumEdges() {
		tail, head := g.Ends(e)
		words = append(words, g.NodeName(tail)+">"+g.NodeName(head)+attrText(g.EdgeAttrs(e)))
	}
	for s := 1; s < g.NumSubgraphs(); s++ {
		words = append(words, fmt.Sprintf("%d/%s{%s}%s", g.Parent(s), g.SubgraphName(s),
			strings.Join(memberNames(g, s), " "), attrText(g.SubgraphAttrs(s))))
	}
	return strings.TrimPrefix(strings.Join(words, " "), " ")
}

func memberNames(g *dotio.Graph, s int) []string {
	var names []string
	for _, n := range g.Members(s) {
		names = append(names, g.NodeName(n))
	}
	return names
}

// checkRoundTrip tests that g's output means the same, and is written the
// same when it is read again.
func checkRoundTrip(t testing.TB, g *dotio.Graph) {
	t.Helper()
	text := g.String()
	again := parse(t, text)
	if got, want := meaning(again), meaning(g); got != want {
		t.Fatalf("output means\n%q, want\n%q\noutput:\n%s", got, want, text)
	}
	if again.Name() != g.Name() || again.Directed() != g.Directed() || again.Strict() != g.Strict() {
		t.Fatalf("the header changed:\n%s", text)
	}
	if second := again.String(); second != text {
		t.Fatalf("written again as\n%q, want\n%q", second, text)
	}
}
