package schnyder_test

import (
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/schnyder"
)

// The inner vertex of K4 has one edge in each tree, straight to its root.
func Example() {
	k4, _ := embedder.Embed(embedder.Graph{N: 4, Edges: []embedder.Edge{
		{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}, {U: 3, V: 0}, {U: 3, V: 1}, {U: 3, V: 2},
	}})
	wood, _ := schnyder.New(k4, 0)
	for v, out := range wood.Out {
		if out[0] != embedder.None {
			fmt.Println(v, "has the parents", k4.Head(out[0]), k4.Head(out[1]), k4.Head(out[2]))
		}
	}
	fmt.Println(wood.Roots, wood.Verify())
	fmt.Println(wood.Grid())
	// Output:
	// 3 has the parents 0 1 2
	// [0 1 2] <nil>
	// [[1 2] [2 0] [0 1] [1 1]]
}
