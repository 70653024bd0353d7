package twocurve_test

import (
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
)

// K2,3 fits on two ellipse-like curves, but not on two lines.
func Example() {
	g := embedder.Graph{N: 5, Edges: []embedder.Edge{{U: 0, V: 2}, {U: 0, V: 3}, {U: 0, V: 4}, {U: 1, V: 2}, {U: 1, V: 3}, {U: 1, V: 4}}}
	orders, _ := twocurve.Paired(g, nil)
	fmt.Println(len(orders.Outer), "outside,", len(orders.Inner), "inside")

	points, _ := orders.Draw(g, twocurve.Ellipse(3, 2), 1)
	fmt.Println(twocurve.VerifyPoints(g, points))

	_, err := twocurve.Unpaired(g, nil)
	fmt.Println(err)
	// Output:
	// 2 outside, 3 inside
	// <nil>
	// not a forest of caterpillars: it has the cycle [0 3 1 2]
}
