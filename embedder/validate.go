package embedder

import (
	"fmt"
	"math"
)

// maxSize keeps half-edges and nesting depths within an int32.
const maxSize = math.MaxInt32/2 - 1

// Validate reports a negative or excessive size, or an edge whose end is not
// a vertex.
func (g Graph) Validate() error {
	if g.N < 0 || g.N > maxSize || len(g.Edges) > maxSize {
		return fmt.Errorf("embedder: a graph cannot have %d vertices and %d edges", g.N, len(g.Edges))
	}
	for i, e := range g.Edges {
		if uint32(e.U) >= uint32(g.N) || uint32(e.V) >= uint32(g.N) {
			return fmt.Errorf("embedder: edge %d joins %d and %d in a graph of %d vertices", i, e.U, e.V, g.N)
		}
	}
	return nil
}
