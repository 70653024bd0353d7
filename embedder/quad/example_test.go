package quad_test

import (
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/quad"
)

// The angle graph of a triangle is K2,3, and its black diagonals are the
// triangle again.
func Example() {
	triangle, _ := embedder.Embed(embedder.Graph{N: 3, Edges: []embedder.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}}})
	angles, _ := quad.AngleGraph(triangle)
	q, _ := quad.New(angles, 0)
	black, white := q.Diagonals()
	fmt.Println(q.N, len(q.Edges))
	fmt.Println(black.N, len(black.Edges))
	fmt.Println(white.N, len(white.Edges))
	// Output:
	// 5 6
	// 3 3
	// 2 3
}
