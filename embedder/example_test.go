package embedder_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
)

func complete(n int32) embedder.Graph {
	g := embedder.Graph{N: int(n)}
	for v := range n {
		for u := range v {
			g.Edges = append(g.Edges, embedder.Edge{U: u, V: v})
		}
	}
	return g
}

func ExampleEmbed() {
	p, _ := embedder.Embed(complete(4))
	for _, first := range p.Faces().First {
		var corners []int32
		for h := range p.Boundary(first) {
			corners = append(corners, p.Tail(h))
		}
		fmt.Println(corners)
	}
	// Output:
	// [0 1 2]
	// [1 0 3]
	// [0 2 3]
	// [2 1 3]
}

func ExampleNonPlanarError() {
	_, err := embedder.Embed(complete(5))
	if e, ok := errors.AsType[*embedder.NonPlanarError](err); ok {
		fmt.Println(e.Witness.Name(), e.Witness.Branch)
	}
	// Output: K5 [0 1 2 3 4]
}

func ExamplePlanarize() {
	z, _ := embedder.Planarize(context.Background(), complete(7), embedder.PlanarizeOptions{Work: 1e6})
	fmt.Println(z.Crossings, "crossings,", z.Plane.N, "vertices")
	// Output: 9 crossings, 16 vertices
}
