package schnyder

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// Grid returns x and y for each vertex, both from 0 to n-2, such that straight
// edges do not cross. With y upward they keep the rotations. It takes linear time.
//
// The three paths from a vertex to the roots cut the graph into three regions,
// and its coordinates count the vertices in two of them.
func (w *Wood) Grid() [][2]int32 {
	n := int32(w.Plane.N)
	orders := [3][]int32{w.parentsFirst(0), w.parentsFirst(1), w.parentsFirst(2)}
	points := make([][2]int32, n)
	for axis, tree := range [2]int{1, 0} {
		size := slices.Repeat([]int32{1}, int(n))
		for _, v := range slices.Backward(orders[tree]) {
			size[w.parent(v, tree)] += size[v]
		}
		// The region opposite a root consists of the subtrees that hang from its two
		// paths. One path is left out, so that the three counts add up to n-1.
		next, previous := (tree+1)%3, (tree+2)%3
		with := w.pathSums(next, orders[next], size, 0)
		without := w.pathSums(previous, orders[previous], size, 1)
		for _, v := range orders[tree] {
			points[v][axis] = with[v] + without[v] - size[v]
		}
		points[w.Roots[tree]][axis], points[w.Roots[previous]][axis] = n-2, 1
	}
	if n == 3 {
		points[w.Roots[0]], points[w.Roots[1]], points[w.Roots[2]] = [2]int32{0, 1}, [2]int32{1, 0}, [2]int32{}
	}
	return points
}

func (w *Wood) parent(v int32, tree int) int32 { return w.Plane.Head(w.Out[v][tree]) }

// pathSums adds up size minus less along the path from each vertex to a root.
func (w *Wood) pathSums(tree int, order, size []int32, less int32) []int32 {
	sums := make([]int32, len(size))
	sums[w.Roots[tree]] = 1 - less
	for _, v := range order {
		sums[v] = sums[w.parent(v, tree)] + size[v] - less
	}
	return sums
}

// parentsFirst lists the inner vertices, each after its parent in a tree.
func (w *Wood) parentsFirst(tree int) []int32 {
	order, listed := make([]int32, 0, len(w.Out)), make([]bool, len(w.Out))
	for start := range int32(len(w.Out)) {
		from := len(order)
		for v := start; !listed[v] && w.Out[v][tree] != embedder.None; v = w.parent(v, tree) {
			listed[v], order = true, append(order, v)
		}
		slices.Reverse(order[from:])
	}
	return order
}
