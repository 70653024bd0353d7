package schnyder

import (
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// Verify checks the definition, in linear time: the graph is a plane
// triangulation, each inner edge is in one tree, and each vertex sees the trees
// in the right order. That the trees have no cycles follows.
func (w *Wood) Verify() error {
	if w == nil {
		return errors.New("schnyder: no wood")
	}
	p := w.Plane
	if err := p.Verify(); err != nil {
		return err
	}
	if len(w.Out) != p.N || len(p.Edges) != 3*p.N-6 {
		return fmt.Errorf("schnyder: a wood of %d vertices does not fit %d vertices and %d edges", len(w.Out), p.N, len(p.Edges))
	}
	if !w.hasOuterFace() {
		return fmt.Errorf("schnyder: the roots %v do not go clockwise round a face", w.Roots)
	}
	tree, err := w.treesOfEdges()
	if err != nil {
		return err
	}
	for h := range int32(len(p.Next)) {
		if p.FaceNext(p.FaceNext(p.FaceNext(h))) != h || p.Tail(h) == p.Head(h) {
			return ErrNotTriangulation
		}
		if !w.mayFollow(tree, h, p.Next[h]) {
			return fmt.Errorf("schnyder: the trees are out of order at vertex %d", p.Tail(h))
		}
	}
	return nil
}

func (w *Wood) hasOuterFace() bool {
	p := w.Plane
	for h := range int32(len(p.Next)) {
		if w.Roots == [3]int32{p.Tail(h), p.Head(h), p.Head(p.FaceNext(h))} {
			return true
		}
	}
	return false
}

// treesOfEdges returns the tree of each edge, or None for the outer three.
func (w *Wood) treesOfEdges() ([]int8, error) {
	p := w.Plane
	tree := slices.Repeat([]int8{embedder.None}, len(p.Edges))
	for v, out := range w.Out {
		isRoot := slices.Contains(w.Roots[:], int32(v))
		for i, h := range out {
			switch {
			case isRoot && h == embedder.None:
			case isRoot:
				return nil, fmt.Errorf("schnyder: root %d has a parent", v)
			case uint(h) >= uint(len(p.Next)) || int(p.Tail(h)) != v:
				return nil, fmt.Errorf("schnyder: half-edge %d does not leave vertex %d", h, v)
			case tree[h>>1] != embedder.None:
				return nil, fmt.Errorf("schnyder: edge %d is in two trees", h>>1)
			default:
				tree[h>>1] = int8(i)
			}
		}
	}
	return tree, nil
}

// mayFollow reports whether half-edge k may come just after h, clockwise.
func (w *Wood) mayFollow(tree []int8, h, k int32) bool {
	v := w.Plane.Tail(h)
	if root := slices.Index(w.Roots[:], v); root >= 0 {
		return tree[h>>1] == embedder.None || int(tree[h>>1]) == root
	}
	if tree[h>>1] == embedder.None || tree[k>>1] == embedder.None {
		return false
	}
	// The six sectors: an edge that leaves in tree i is 2i, and those that enter are opposite.
	sector := func(h int32) int8 {
		i := tree[h>>1]
		if w.Out[v][i] == h {
			return 2 * i
		}
		return (2*i + 3) % 6
	}
	step := (sector(k) - sector(h) + 6) % 6
	if sector(h)%2 == 0 {
		return step == 1 || step == 2
	}
	return step <= 1
}
