package fit

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// tallestTree is the most levels of a tree that are drawn apart from the rest.
const tallestTree = 10

// A tie is how a node hangs from its parent. Children with equal ties can share a line.
type tie struct {
	below, outward bool
	pen            int32
}

// A brood is the children of one node that share a line.
type brood struct {
	parent   int32
	children []int32
}

// A forest holds the trees that hang from the rest of a turned scene by one edge
// each, and that no hint keeps in place.
type forest struct {
	*scene.Scene
	// edgeOf holds each node's edge to its parent, or -1, and height its levels of descendants.
	edgeOf, height []int32
	ties           []tie
	children       [][]int32
	// broods lists those of two or more that hang from the rest.
	broods []brood
}

func newForest(s *scene.Scene, depth func(v int32) float64) *forest {
	n := len(s.Nodes)
	f := &forest{Scene: s, edgeOf: ints.Nones(n), height: make([]int32, n), ties: make([]tie, n), children: make([][]int32, n)}
	// Once a node has one edge left, the sum of their indices is that edge.
	degree, sum := make([]int, n), make([]int, n)
	for i, e := range s.Edges {
		for end := range 2 {
			degree[e.Node(end)]++
			sum[e.Node(end)] += i
		}
	}
	level := levelled(s)
	queue := slices.DeleteFunc(ints.Identity(n), func(v int32) bool { return degree[v] != 1 })
	// Leaves that hang down go first, so that a tree keeps its root.
	slices.SortStableFunc(queue, func(u, v int32) int { return int(depth(v) - depth(u)) })
	for ; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		if degree[v] != 1 || level[v] || f.height[v] >= tallestTree {
			continue
		}
		e := s.Edges[sum[v]]
		parent := e.Tail + e.Head - v
		f.ties[v] = tie{below: depth(v) > depth(parent), outward: e.Head == v, pen: e.Pen}
		if !f.isLoose(v, parent, e) || !f.leadsOn(v) {
			continue
		}
		f.edgeOf[v], f.children[parent] = int32(sum[v]), append(f.children[parent], v)
		f.height[parent] = max(f.height[parent], f.height[v]+1)
		degree[v], degree[parent], sum[parent] = 0, degree[parent]-1, sum[parent]-sum[v]
		queue = append(queue, parent)
	}
	f.gather()
	return f
}

// isLoose reports whether a node and the edge to its parent may be drawn anywhere.
func (f *forest) isLoose(v, parent int32, e scene.Edge) bool {
	node, above := f.Nodes[v], f.Nodes[parent]
	switch {
	case node.Invisible, node.Group != 0, node.Cluster != above.Cluster, above.OrderOut, above.OrderIn:
		return false
	case !node.XLabel.IsZero(), node.Caption != scene.Box{}:
		return false
	case e.Invisible, e.Unconstrained, e.MinLen != 1, !e.XLabel.IsZero():
		return false
	}
	return !slices.ContainsFunc(e.Ends[:], func(end scene.End) bool {
		return end != scene.End{Arrow: end.Arrow, Unclipped: end.Unclipped, Cluster: -1}
	})
}

// leadsOn reports whether a node's children share one line, away from its parent.
func (f *forest) leadsOn(v int32) bool {
	return !slices.ContainsFunc(f.children[v], func(c int32) bool {
		return f.ties[c] != f.ties[f.children[v][0]] || f.ties[c].below != f.ties[v].below
	})
}

// gather finds the broods. An only child is left with the rest.
func (f *forest) gather() {
	var parents []int32
	for v, children := range f.children {
		slices.SortFunc(children, func(a, b int32) int { return int(f.edgeOf[a] - f.edgeOf[b]) })
		if f.edgeOf[v] < 0 {
			parents = append(parents, int32(v))
		}
	}
	for ; len(parents) > 0; parents = parents[1:] {
		var ties []tie
		alike := map[tie][]int32{}
		for _, c := range f.children[parents[0]] {
			if alike[f.ties[c]] == nil {
				ties = append(ties, f.ties[c])
			}
			alike[f.ties[c]] = append(alike[f.ties[c]], c)
		}
		for _, t := range ties {
			if children := alike[t]; len(children) > 1 {
				f.broods = append(f.broods, brood{parents[0], children})
			} else {
				parents = append(parents, children[0])
			}
		}
	}
}
