package alpha_test

import (
	"fmt"
	"log"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/alpha"
)

// Count the Eulerian orientations of K5, where every vertex has outdegree 2.
func Example() {
	k5 := embedder.Graph{N: 5}
	for u := range int32(5) {
		for v := range u {
			k5.Edges = append(k5.Edges, embedder.Edge{U: u, V: v})
		}
	}
	first, err := alpha.Orient(k5, []int32{2, 2, 2, 2, 2})
	if err != nil {
		log.Fatal(err)
	}
	all, err := alpha.All(k5, first)
	if err != nil {
		log.Fatal(err)
	}
	count := 0
	for range all {
		count++
	}
	fmt.Println(count)

	_, err = alpha.Orient(k5, []int32{0, 0, 4, 3, 3})
	fmt.Println(err)
	// Output:
	// 24
	// alpha: in a set of 2 vertices, the edges number 1 but the outdegrees add up to 0
}
