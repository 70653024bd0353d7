package gonumdot_test

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio/gonumdot"
)

func ExampleLayout() {
	g := simple.NewDirectedGraph()
	g.SetEdge(simple.Edge{F: simple.Node(1), T: simple.Node(2)})
	g.SetEdge(simple.Edge{F: simple.Node(1), T: simple.Node(3)})

	drawing, err := gonumdot.Layout(context.Background(), g, dot2seg.Options{})
	if err != nil {
		panic(err)
	}
	// drawing.WriteTo gives DOT for neato -n2.
	root, _ := drawing.Node(g.Node(1))
	fmt.Println(root.Get("shape"), root.Get("pos") != "", drawing.Crossings)
	// Output: box true 0
}

func ExampleIsPlanar() {
	g := simple.NewUndirectedGraph()
	for house := range simple.Node(3) {
		for well := range simple.Node(3) {
			g.SetEdge(simple.Edge{F: house, T: 10 + well})
		}
	}
	fmt.Println(gonumdot.IsPlanar(context.Background(), g))
	// Output: false <nil>
}
