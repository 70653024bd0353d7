package bipolar

import (
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
)

// Verify checks that o is a bipolar orientation of g: it is acyclic, the tail
// of its root is the only source, and the head is the only sink.
func (o *Orientation) Verify(g embedder.Graph) error {
	order, err := o.Order(g)
	if err != nil {
		return err
	}
	position := make([]int32, g.N)
	for i, v := range order {
		position[v] = int32(i)
	}
	entered, left := make([]bool, g.N), make([]bool, g.N)
	for e := range int32(len(g.Edges)) {
		u, v := g.Tail(o.Half(e)), g.Head(o.Half(e))
		if position[u] >= position[v] {
			return fmt.Errorf("bipolar: edge %d runs against the topological order", e)
		}
		left[u], entered[v] = true, true
	}
	s, t := g.Tail(o.Root), g.Head(o.Root)
	for v := range int32(g.N) {
		if !entered[v] && v != s {
			return fmt.Errorf("bipolar: vertex %d is a source, and only %d may be", v, s)
		}
		if !left[v] && v != t {
			return fmt.Errorf("bipolar: vertex %d is a sink, and only %d may be", v, t)
		}
	}
	return nil
}
