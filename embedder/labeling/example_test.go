package labeling_test

import (
	"fmt"
	"log"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/labeling"
)

// Count the strong labelings of the cube.
func Example() {
	cube := embedder.Graph{N: 8}
	for v := range int32(8) {
		for _, bit := range []int32{1, 2, 4} {
			if v&bit == 0 {
				cube.Edges = append(cube.Edges, embedder.Edge{U: v, V: v | bit})
			}
		}
	}
	plane, err := embedder.Embed(cube)
	if err != nil {
		log.Fatal(err)
	}
	first, err := labeling.Find(labeling.QuadFrame(plane, 0), labeling.Strong)
	if err != nil {
		log.Fatal(err)
	}
	all, err := first.All()
	if err != nil {
		log.Fatal(err)
	}
	count := 0
	for range all {
		count++
	}
	fmt.Println(count, "strong labelings")
	// Output: 2 strong labelings
}

// A failure says which condition of Theorem 4.11 is broken, and where.
func ExampleCheck() {
	path := embedder.Graph{N: 4, Edges: []embedder.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}}}
	plane, err := embedder.Embed(path)
	if err != nil {
		log.Fatal(err)
	}
	for s1 := range int32(3) {
		frame := labeling.Frame{Plane: plane, Poles: [2]int32{0, s1 + 1}}
		fmt.Println(labeling.Check(frame, labeling.Generalized))
	}
	// Output:
	// labeling: the poles are adjacent, at the vertices [0 1]
	// labeling: the graph is not weakly 2-connected, at the vertices [2 3]
	// <nil>
}
