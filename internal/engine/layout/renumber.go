package layout

import "github.com/dot2seg/dot2seg/internal/scene"

// cached is the most edges whose data fits a processor's cache in any order.
const cached = 40_000

// renumbering puts the nodes and edges of a large scene in an order in which
// neighbours lie near each other in memory, as every later pass walks the graph.
type renumbering struct {
	// nodes and edges hold the old number of each new one.
	nodes, edges []int32
}

// scattered reports whether a connected scene is worth renumbering.
func scattered(s *scene.Scene) bool {
	if len(s.Edges) < cached || len(s.Clusters) > 0 || s.Earlier != nil || prescribesRows(s) {
		return false
	}
	far := 0
	for i := 1; i < len(s.Edges); i += 16 {
		a, b := s.Edges[i-1], s.Edges[i]
		if max(a.Tail-b.Tail, b.Tail-a.Tail, a.Head-b.Head, b.Head-a.Head) > cached/8 {
			far++
		}
	}
	return far > len(s.Edges)/64
}

// renumber searches from the first node. A node's new edges keep their order,
// so siblings do.
func renumber(s *scene.Scene) (*scene.Scene, *renumbering) {
	type neighbour struct{ node, half int32 }
	first := make([]int32, len(s.Nodes)+2)
	for _, e := range s.Edges {
		first[e.Tail+2]++
		first[e.Head+2]++
	}
	for v := range s.Nodes {
		first[v+2] += first[v+1]
	}
	around := make([]neighbour, 2*len(s.Edges))
	for i, e := range s.Edges {
		around[first[e.Tail+1]] = neighbour{e.Head, int32(2 * i)}
		first[e.Tail+1]++
		around[first[e.Head+1]] = neighbour{e.Tail, int32(2*i + 1)}
		first[e.Head+1]++
	}

	t := *s
	t.Nodes, t.Edges = make([]scene.Node, len(s.Nodes)), make([]scene.Edge, 0, len(s.Edges))
	r := &renumbering{append(make([]int32, 0, len(s.Nodes)), 0), make([]int32, 0, len(s.Edges))}
	// number holds a node's new number plus one, negated once it is visited.
	number := make([]int32, len(s.Nodes))
	number[0] = 1
	for stack := []int32{0}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		here := number[v] - 1
		for _, n := range around[first[v]:first[v+1]] {
			if number[n.node] == 0 {
				r.nodes, stack = append(r.nodes, n.node), append(stack, n.node)
				number[n.node] = int32(len(r.nodes))
			}
			if there := number[n.node] - 1; there >= 0 && n.half&1 == 0 {
				r.edges, t.Edges = append(r.edges, n.half>>1), append(t.Edges, scene.Edge{Tail: here, Head: there})
			} else if there >= 0 && n.node != v {
				r.edges, t.Edges = append(r.edges, n.half>>1), append(t.Edges, scene.Edge{Tail: there, Head: here})
			}
		}
		number[v] = -number[v]
	}
	for i, v := range r.nodes {
		t.Nodes[i] = s.Nodes[v]
	}
	for i, e := range r.edges {
		t.Edges[i].EdgeLook = s.Edges[e].EdgeLook
	}
	return &t, r
}

// undo gives a drawing the old numbers.
func (r *renumbering) undo(d *scene.Drawing) {
	nodes, routes := make([]scene.Box, len(d.Nodes)), make([]scene.Route, len(d.Routes))
	for i, v := range r.nodes {
		nodes[v] = d.Nodes[i]
	}
	for i, e := range r.edges {
		routes[e] = d.Routes[i]
	}
	// The points follow, since they are written in the order of the file.
	points := make([]scene.Point, 0, len(d.Points))
	for e, route := range routes {
		routes[e].From = int32(len(points))
		points = append(points, d.Points[route.From:route.To]...)
		routes[e].To = int32(len(points))
	}
	d.Nodes, d.Routes, d.Points = nodes, routes, points
	for i := range d.Labels {
		if l := &d.Labels[i]; l.Kind == scene.NodeXLabel {
			l.Owner = r.nodes[l.Owner]
		} else {
			l.Owner = r.edges[l.Owner]
		}
	}
}
