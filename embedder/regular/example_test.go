package regular_test

import (
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/regular"
)

// Two rooms, 4 and 5, lie side by side within the outer vertices 0 to 3.
func Example() {
	p, _ := embedder.Embed(embedder.Graph{N: 6, Edges: []embedder.Edge{
		{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}, {U: 3, V: 0},
		{U: 4, V: 5}, {U: 4, V: 0}, {U: 4, V: 2}, {U: 4, V: 3}, {U: 5, V: 0}, {U: 5, V: 1}, {U: 5, V: 2},
	}})
	l, _ := regular.New(p, 0)
	for e := 4; e < 8; e++ {
		fmt.Println(p.Edges[e].V, "is", l.Sides[2*e], "of", p.Edges[e].U)
	}
	fmt.Println(l.Verify())
	// Output:
	// 5 is east of 4
	// 0 is north of 4
	// 2 is south of 4
	// 3 is west of 4
	// <nil>
}
