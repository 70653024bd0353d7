package scene

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
)

// Earlier is a drawing to start from. It is on the page, with the scene's direction.
type Earlier struct {
	// Places is indexed by [Node.Was], less one.
	Places []Place
	// Courses holds the routes of the edges that were there, by the Was of their
	// tail and head, in the order of the file. A route is nil if it is not known.
	Courses map[[2]int32][][]Point
}

// Place is where a node was.
type Place struct {
	// Box has no size if that is not known.
	Box Box
	// Gained and Lost are set if the node has an edge more, or fewer.
	Gained, Lost bool
}

// Was returns the earlier place of a node, or nil.
func (s *Scene) Was(v int32) *Place {
	if s.Earlier == nil || s.Nodes[v].Was == 0 {
		return nil
	}
	return &s.Earlier.Places[s.Nodes[v].Was-1]
}

// IsEdited reports whether a node is new since the earlier drawing, or has other edges.
func (s *Scene) IsEdited() bool {
	for v := range int32(len(s.Nodes)) {
		if was := s.Was(v); was == nil || was.Gained || was.Lost {
			return true
		}
	}
	return false
}

// Courses returns each edge's earlier route, and whether it was there at all.
func (s *Scene) Courses() (routes [][]Point, old []bool) {
	routes, old = make([][]Point, len(s.Edges)), make([]bool, len(s.Edges))
	taken := map[[2]int32]int{}
	for i, e := range s.Edges {
		ends := [2]int32{s.Nodes[e.Tail].Was, s.Nodes[e.Head].Was}
		if all := s.Earlier.Courses[ends]; taken[ends] < len(all) {
			routes[i], old[i] = all[taken[ends]], true
			taken[ends]++
		}
	}
	return routes, old
}

// Spread goes out from the known nodes breadth first, and calls reach for each other
// node with the neighbour that comes to it first.
func (s *Scene) Spread(known func(v int32) bool, reach func(from, to int32)) {
	around := ints.GroupBy(2*len(s.Edges), len(s.Nodes), func(end int32) int32 { return s.Edges[end/2].Node(int(end % 2)) })
	queue := slices.DeleteFunc(ints.Identity(len(s.Nodes)), func(v int32) bool { return !known(v) })
	reached := make([]bool, len(s.Nodes))
	for ; len(queue) > 0; queue = queue[1:] {
		for _, end := range around.Of(queue[0]) {
			if v := s.Edges[end/2].Node(int(1 - end%2)); !reached[v] && !known(v) {
				reached[v], queue = true, append(queue, v)
				reach(queue[0], v)
			}
		}
	}
}
