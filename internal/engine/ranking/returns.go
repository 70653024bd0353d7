package ranking

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Flow is the reading order of a scene.
type Flow struct {
	// Start is the node at which reading begins.
	Start int32
	// Returns marks the edges that run from a later node to an earlier one.
	Returns []bool
}

// Natural finds the edges that return: those that close a cycle in a depth-first
// search in the order of the file, and those that enter the first row or leave the
// last. A rank set counts as one node.
func Natural(s *scene.Scene) Flow {
	rows := joinRows(s)
	flow := Flow{Returns: make([]bool, len(s.Edges))}
	entered := make([]bool, len(s.Nodes))
	outs := ints.GroupBy(len(s.Edges), len(s.Nodes), func(i int32) int32 {
		e := s.Edges[i]
		from, to := rows.Find(e.Tail), rows.Find(e.Head)
		if from == to || e.Unconstrained {
			return none
		}
		if to == rows.first || from == rows.last {
			flow.Returns[i] = true
			return none
		}
		entered[to] = true
		return from
	})

	// As in dot, successors are taken in the order of the nodes.
	for v := range int32(len(s.Nodes)) {
		slices.SortStableFunc(outs.Of(v), func(a, b int32) int { return cmp.Compare(s.Edges[a].Head, s.Edges[b].Head) })
	}

	const unseen, open, closed = 0, 1, 2
	type visit struct {
		node    int32
		pending []int32
	}
	state := make([]int8, len(s.Nodes))
	var stack []visit
	search := func(root int32) {
		if state[root] != unseen {
			return
		}
		state[root], stack = open, append(stack, visit{root, outs.Of(root)})
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			if len(top.pending) == 0 {
				state[top.node], stack = closed, stack[:len(stack)-1]
				continue
			}
			e, last := top.pending[0], len(top.pending)-1
			to := rows.Find(s.Edges[e].Head)
			if state[to] == open {
				// Dot goes on from a return with the node's last edge. Doing so too
				// keeps the arrows that authors are used to seeing point forward.
				flow.Returns[e], top.pending[0], top.pending = true, top.pending[last], top.pending[:last]
				continue
			}
			top.pending = top.pending[1:]
			if state[to] == unseen {
				state[to], stack = open, append(stack, visit{to, outs.Of(to)})
			}
		}
	}
	roots := slices.DeleteFunc(searchOrder(s, rows, entered), func(v int32) bool { return len(outs.Of(v)) == 0 })
	for _, root := range roots {
		search(root)
	}
	flow.Start = flow.firstUnentered(s, rows, roots)
	return flow
}

// searchOrder lists the rank sets from which to search: the sources, and then the rest.
// But an author who begins both the nodes and the edges with one node starts there. A
// later source is then a side input, unless it only marks the start.
func searchOrder(s *scene.Scene, rows sharedRows, entered []bool) []int32 {
	var sources, rest []int32
	for v := range int32(len(s.Nodes)) {
		if set := rows.Find(v); entered[set] {
			rest = append(rest, set)
		} else {
			sources = append(sources, set)
		}
	}
	marked := slices.ContainsFunc(s.Edges, func(e scene.Edge) bool { return !entered[rows.Find(e.Tail)] && isMarker(s.Nodes[e.Tail]) })
	if len(s.Edges) > 0 && s.Edges[0].Tail == 0 && rows.first == none && !marked {
		return slices.Concat([]int32{rows.Find(0)}, sources, rest)
	}
	return slices.Concat(sources, rest)
}

// isMarker reports whether a node could be what points at the start of an automaton.
func isMarker(node scene.Node) bool {
	const largestDot = 22 // points
	return node.Invisible || node.Bare || max(node.Size.W, node.Size.H) <= largestDot
}

// firstUnentered returns the first of the rank sets that only returns lead to, or else 0.
func (f Flow) firstUnentered(s *scene.Scene, rows sharedRows, sets []int32) int32 {
	entered := make([]bool, len(s.Nodes))
	for i, e := range s.Edges {
		if !f.Returns[i] && !e.Unconstrained && !rows.Same(e.Tail, e.Head) {
			entered[rows.Find(e.Head)] = true
		}
	}
	if at := slices.IndexFunc(sets, func(v int32) bool { return !entered[v] }); at >= 0 {
		return sets[at]
	}
	return 0
}

// Outward directs the edges away from the first node, however they are written.
func Outward(s *scene.Scene) Flow {
	around := ints.GroupBy(2*len(s.Edges), len(s.Nodes), func(end int32) int32 { return s.Edges[end/2].Node(int(end % 2)) })
	number := make([]int32, len(s.Nodes)) // from 1, in the order met
	queue := make([]int32, 0, len(s.Nodes))
	meet := func(v int32) {
		if number[v] == 0 {
			queue = append(queue, v)
			number[v] = int32(len(queue))
		}
	}
	done := 0
	for root := range int32(len(s.Nodes)) {
		for meet(root); done < len(queue); done++ {
			for _, end := range around.Of(queue[done]) {
				meet(s.Edges[end/2].Node(int(1 - end%2)))
			}
		}
	}
	flow := Flow{Returns: make([]bool, len(s.Edges))}
	for i, e := range s.Edges {
		flow.Returns[i] = number[e.Tail] > number[e.Head]
	}
	return flow
}

// Ends returns the node of edge e that is read first, and the other.
func (f Flow) Ends(s *scene.Scene, e int) (upper, lower int32) {
	if edge := s.Edges[e]; f.Returns[e] {
		return edge.Head, edge.Tail
	}
	return s.Edges[e].Tail, s.Edges[e].Head
}

// sharedRows joins the nodes that rank sets put in one row.
type sharedRows struct {
	ints.Sets
	// first and last name the sets that belong in those rows, or are none.
	first, last int32
	// firstAlone and lastAlone are set if no other node may join them there.
	firstAlone, lastAlone bool
}

func joinRows(s *scene.Scene) sharedRows {
	r := sharedRows{Sets: ints.NewSets(len(s.Nodes)), first: none, last: none}
	for _, set := range s.Ranks {
		for _, v := range set.Nodes {
			r.Join(set.Nodes[0], v)
		}
		r.firstAlone = r.firstAlone || set.Kind == scene.RankSource
		r.lastAlone = r.lastAlone || set.Kind == scene.RankSink
		if pole := [...]*int32{&r.first, nil, &r.last}[1+set.Kind.Pull()]; pole != nil {
			if *pole == none {
				*pole = set.Nodes[0]
			}
			r.Join(*pole, set.Nodes[0])
		}
	}
	for _, pole := range [2]*int32{&r.first, &r.last} {
		if *pole != none {
			*pole = r.Find(*pole)
		}
	}
	if r.last == r.first {
		r.last = none
	}
	return r
}
