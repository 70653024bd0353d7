package bipolar

import (
	"fmt"

	"github.com/dot2seg/dot2seg/embedder"
)

// Numbering returns an st-numbering of g, which need not be planar: s gets 0,
// t gets N-1, and every other vertex has a lower and a higher neighbour. It
// takes linear time. Loops are ignored, and st need not be an edge. If g with
// that edge is not 2-connected, the error is [ErrNotBiconnected].
func Numbering(g embedder.Graph, s, t int32) ([]int32, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if s == t || min(s, t) < 0 || int(max(s, t)) >= g.N {
		return nil, fmt.Errorf("bipolar: the poles %d and %d are not two of the %d vertices", s, t, g.N)
	}
	tree := searchFrom(g, s, t)
	if len(tree) < g.N {
		return nil, ErrNotBiconnected
	}
	// Tarjan's list: each vertex goes next to its parent, on the side of its lowpoint.
	before, after := make([]int32, g.N), make([]int32, g.N)
	after[0] = 1
	// Whether a vertex follows its child on the path to the vertex in hand.
	follows := make([]bool, g.N)
	for v := int32(2); int(v) < g.N; v++ {
		parent, low := tree[v].parent, tree[v].low
		if low >= parent {
			return nil, ErrNotBiconnected
		}
		a, b := before[parent], parent
		if follows[low] {
			a, b = parent, after[parent]
		}
		follows[parent] = !follows[low]
		after[a], before[v], after[v], before[b] = v, a, b, v
	}
	number := make([]int32, g.N)
	for i, v := int32(0), int32(0); int(i) < g.N; i, v = i+1, after[v] {
		number[tree[v].vertex] = i
	}
	return number, nil
}

// treeNode is a vertex of a depth-first search; parent and low are in preorder.
type treeNode struct{ vertex, parent, low int32 }

// searchFrom returns the vertices reached in preorder, when the search steps
// from s to t and never comes back to s.
func searchFrom(g embedder.Graph, s, t int32) []treeNode {
	// The half-edges still to try at each vertex form a list, offset by one.
	first, next := make([]int32, g.N), make([]int32, 2*len(g.Edges))
	for h := int32(len(next)) - 1; h >= 0; h-- {
		next[h], first[g.Tail(h)] = first[g.Tail(h)], h+1
	}
	preorder := make([]int32, g.N)
	preorder[t] = 1
	tree := append(make([]treeNode, 0, g.N), treeNode{vertex: s}, treeNode{vertex: t})
	for i := int32(1); i > 0; {
		node := &tree[i]
		h := first[node.vertex] - 1
		if h < 0 {
			i = node.parent
			tree[i].low = min(tree[i].low, node.low)
			continue
		}
		first[node.vertex] = next[h]
		if w := g.Head(h); w == s || preorder[w] != 0 {
			node.low = min(node.low, preorder[w])
		} else {
			preorder[w] = int32(len(tree))
			tree = append(tree, treeNode{w, i, i})
			i = preorder[w]
		}
	}
	return tree
}

// Orient returns a bipolar orientation of a 2-connected graph without loops,
// planar or not, from the tail of root to its head. It directs each edge
// towards its higher end in [Numbering].
func Orient(g embedder.Graph, root int32) (*Orientation, error) {
	if err := checkRoot(g, root); err != nil {
		return nil, err
	}
	for _, e := range g.Edges {
		if e.U == e.V {
			return nil, ErrNotBiconnected
		}
	}
	number, err := Numbering(g, g.Tail(root), g.Head(root))
	if err != nil {
		return nil, err
	}
	o := &Orientation{Root: root, Forward: make([]bool, len(g.Edges))}
	for i, e := range g.Edges {
		o.Forward[i] = number[e.U] < number[e.V]
	}
	return o, nil
}
