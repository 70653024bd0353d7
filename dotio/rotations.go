package dotio

import (
	"cmp"
	"slices"
)

// rotations lists the half-edges of a graph node by node, each node's clockwise.
type rotations struct {
	tail, head []int32
	// first holds the first half-edge of each node, and then their number.
	first []int32
}

// A bundle is the edges between two nodes: their half-edges at the lower node
// and at the higher, each in the order of the list.
type bundle [2][]int32

// twins pairs the half-edges into edges, without a crossing if it can. If they
// do not pair up, lone is one that is left over, and otherwise it is -1.
func (r *rotations) twins() (twin []int32, lone int32) {
	bundles, lone := r.bundles()
	if lone >= 0 {
		return nil, lone
	}
	twin = make([]int32, len(r.head))
	// The lists leave open which parallel edge is which. In plantri's output, the
	// first edges between a node and its least neighbour are the same one. In any
	// output, single edges are certain.
	leastNeighbour := make([]bool, len(bundles))
	seen := make([]bool, len(r.first))
	for i, b := range bundles {
		if v := r.head[b[0][0]]; !seen[v] {
			leastNeighbour[i], seen[v] = true, true
		}
	}
	for _, trusted := range []func(int) bool{
		func(i int) bool { return leastNeighbour[i] },
		func(i int) bool { return len(bundles[i][0]) == 1 },
	} {
		if r.pairAround(r.span(twin, bundles, trusted), twin) {
			return twin, -1
		}
	}
	for _, b := range bundles {
		for i, h := range b[0] {
			other := b[1][(len(b[1])-i)%len(b[1])]
			twin[h], twin[other] = other, h
		}
	}
	return twin, -1
}

// bundles returns them in the order of their nodes.
func (r *rotations) bundles() (all []bundle, lone int32) {
	ends := func(h int32) int64 { return int64(min(r.tail[h], r.head[h]))<<32 | int64(max(r.tail[h], r.head[h])) }
	halves := make([]int32, len(r.head))
	for h := range halves {
		halves[h] = int32(h)
	}
	slices.SortFunc(halves, func(a, b int32) int { return cmp.Or(cmp.Compare(ends(a), ends(b)), cmp.Compare(a, b)) })
	for len(halves) > 0 {
		h, count, low := halves[0], 0, 0
		for ; count < len(halves) && ends(halves[count]) == ends(h); count++ {
			if r.tail[halves[count]] < r.head[halves[count]] {
				low++
			}
		}
		if r.tail[h] == r.head[h] {
			low = count / 2
		}
		switch {
		case 2*low > count:
			return nil, h
		case 2*low < count:
			return nil, halves[count-1]
		}
		all, halves = append(all, bundle{halves[:low], halves[low:count]}), halves[count:]
	}
	return all, -1
}

// span pairs the half-edges of a spanning forest, of trusted bundles as far as
// they go, and sets the other twins to -1. It returns a node of each tree.
func (r *rotations) span(twin []int32, bundles []bundle, trusted func(int) bool) (roots []int32) {
	for h := range twin {
		twin[h] = -1
	}
	parent := make([]int32, len(r.first)-1)
	for v := range parent {
		parent[v] = int32(v)
	}
	find := func(v int32) int32 {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	for _, wanted := range []bool{true, false} {
		for i, b := range bundles {
			h, other := b[0][0], b[1][0]
			if u, v := find(r.tail[h]), find(r.head[h]); u != v && trusted(i) == wanted {
				parent[v], twin[h], twin[other] = u, other, h
			}
		}
	}
	for v, p := range parent {
		if int32(v) == p && r.first[v] < r.first[v+1] {
			roots = append(roots, p)
		}
	}
	return roots
}

// pairAround walks round each tree, and reports whether it could pair the other
// half-edges. In a plane graph they nest as brackets do.
func (r *rotations) pairAround(roots, twin []int32) bool {
	var open []int32
	for _, root := range roots {
		for h, started := r.first[root], false; !started || h != r.first[root]; started = true {
			switch last := len(open) - 1; {
			case twin[h] >= 0:
				h = twin[h]
			case last >= 0 && r.tail[open[last]] == r.head[h] && r.head[open[last]] == r.tail[h]:
				twin[h], twin[open[last]], open = open[last], h, open[:last]
			default:
				open = append(open, h)
			}
			if v := r.tail[h]; h+1 < r.first[v+1] {
				h++
			} else {
				h = r.first[v]
			}
		}
		if len(open) > 0 {
			return false
		}
	}
	return true
}
