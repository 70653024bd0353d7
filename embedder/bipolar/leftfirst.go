package bipolar

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// LeftFirst orients a 2-connected plane graph from the tail of root to its
// head, by left-first search in linear time (de Fraysseix, de Mendez and Pach,
// section 2.2). For any other plane graph it returns [ErrNotBiconnected].
//
// The rotations are not checked: p must pass [embedder.Plane.Verify].
func LeftFirst(p *embedder.Plane, root int32) (*Orientation, error) {
	if err := checkRoot(p.Graph, root); err != nil {
		return nil, err
	}
	s, t := p.Tail(root), p.Head(root)
	if s == t {
		return nil, ErrNotBiconnected
	}
	o := &Orientation{Root: root, Forward: make([]bool, len(p.Edges))}
	oriented, edges := make([]bool, len(p.Edges)), 0
	orient := func(h int32) {
		o.Forward[h>>1], oriented[h>>1] = h&1 == 0, true
		edges++
	}
	orient(root)

	// The paper's LINK list, reversed. For each vertex that may be unsaturated
	// it holds the last half-edge oriented away from it.
	link := append(make([]int32, 0, p.N), root)
	// The handle on which each vertex was first visited, from 1.
	handleOf, handle, vertices := make([]int32, p.N), int32(1), 2
	handleOf[s], handleOf[t] = handle, handle
	for len(link) > 0 {
		last := link[len(link)-1]
		link = link[:len(link)-1]
		x := p.Tail(last)
		for first := p.Next[last]; !oriented[first>>1]; first = p.Next[first] {
			handle++
			inner, h := len(link), first
			for orient(h); handleOf[p.Head(h)] == 0; orient(h) {
				handleOf[p.Head(h)] = handle
				vertices++
				h = p.Next[h^1]
				link = append(link, h)
			}
			if y := p.Head(h); y == x || handleOf[y] == handle {
				return nil, ErrNotBiconnected
			}
			slices.Reverse(link[inner:])
		}
	}
	if edges < len(p.Edges) || vertices < p.N {
		return nil, ErrNotBiconnected
	}
	return o, nil
}
