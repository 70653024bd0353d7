package pin

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const rounding = scene.Rounding

// leastNode is the size of a point, below which the edges that meet it would touch.
var leastNode = scene.Size{W: 3.6, H: 3.6}

// A unit is a node, or a group of units that others keep out of: a cluster, an
// unconnected part, or the page. Units are numbered in that order.
type unit struct {
	box      scene.Box
	parent   int32
	children []int32
	// hold is the firmest of its nodes'. A group that is not pinned moves as one.
	hold scene.Hold
	// placed marks a unit that has its place in its parent, and boxed a group that has a box.
	placed, boxed bool
	// board holds a group's placed children.
	board board
}

// tree makes the units of a plan.
func (a *arrangement) tree() {
	s, nodes := a.s, int32(len(a.s.Nodes))
	a.units = make([]unit, len(s.Nodes)+len(s.Clusters))
	group := a.partGroups()
	a.page = int32(len(a.units))
	a.units = append(a.units, unit{parent: -1, hold: scene.Pinned})
	for v := range nodes {
		a.units[v].box, a.units[v].hold = a.boxes[v].Union(leastNode.Around(a.boxes[v].Centre())), a.holds[v]
		outermost := v
		for c := s.Nodes[v].Cluster; c >= 0; c = s.Clusters[c].Parent {
			a.units[outermost].parent, outermost = nodes+c, nodes+c
		}
		if a.units[outermost].parent = a.page; group[v] >= 0 {
			a.units[outermost].parent, a.units[group[v]].parent = group[v], a.page
		}
		for u := a.units[v].parent; u >= 0; u = a.units[u].parent {
			a.units[u].hold = max(a.units[u].hold, a.holds[v])
		}
	}
	for u := range a.page {
		parent := &a.units[a.units[u].parent]
		parent.children = append(parent.children, u)
	}
}

// partGroups adds a unit for each unconnected part that moves as one, and returns each node's, or -1.
func (a *arrangement) partGroups() []int32 {
	group := ints.Nones(len(a.s.Nodes))
	if !a.wholeParts {
		return group
	}
	parts, pinned := ints.NewSets(len(group)), make([]bool, len(group))
	eachTie(a.s, parts.Join)
	for v, hold := range a.holds {
		part := parts.Find(int32(v))
		pinned[part] = pinned[part] || hold == scene.Pinned
	}
	for v := range int32(len(group)) {
		part := parts.Find(v)
		if group[part] < 0 && !pinned[part] {
			group[part], a.units = int32(len(a.units)), append(a.units, unit{})
		}
		group[v] = group[part]
	}
	return group
}

func (a *arrangement) isNode(u int32) bool { return int(u) < len(a.s.Nodes) }

// cluster returns the cluster that a unit is, or -1.
func (a *arrangement) cluster(u int32) int32 {
	if c := int(u) - len(a.s.Nodes); c >= 0 && c < len(a.s.Clusters) {
		return int32(c)
	}
	return -1
}

// groups returns the groups, each after those within it.
func (a *arrangement) groups() []int32 {
	groups := ints.Identity(len(a.units))[len(a.s.Nodes):]
	slices.Reverse(groups[:len(a.s.Clusters)])
	return groups
}

// within returns a unit and all that it holds.
func (a *arrangement) within(u int32) []int32 {
	all := []int32{u}
	for i := 0; i < len(all); i++ {
		all = append(all, a.units[all[i]].children...)
	}
	return all
}

func (a *arrangement) nodesIn(u int32) []int32 {
	return slices.DeleteFunc(a.within(u), func(v int32) bool { return !a.isNode(v) })
}

func (a *arrangement) move(u int32, by scene.Point) {
	for _, v := range a.within(u) {
		a.units[v].box = a.units[v].box.Add(by)
	}
}

// A board finds the units that may be near a box.
type board struct {
	cells map[[2]int32][]int32
	// large holds the units that cover many cells, or that may still grow.
	large []int32
}

// cellsOf returns the first and last of the cells under a box, and whether they are few.
func cellsOf(b scene.Box) (first, last [2]int32, few bool) {
	const side, most = 160, 64
	first, last = [2]int32{int32(b.Min.X / side), int32(b.Min.Y / side)}, [2]int32{int32(b.Max.X / side), int32(b.Max.Y / side)}
	return first, last, float64(last[0]-first[0]+1)*float64(last[1]-first[1]+1) <= most
}

func (b *board) add(u int32, box scene.Box, grows bool) {
	first, last, few := cellsOf(box)
	if grows || !few {
		b.large = append(b.large, u)
		return
	}
	if b.cells == nil {
		b.cells = map[[2]int32][]int32{}
	}
	for x := first[0]; x <= last[0]; x++ {
		for y := first[1]; y <= last[1]; y++ {
			b.cells[[2]int32{x, y}] = append(b.cells[[2]int32{x, y}], u)
		}
	}
}

func (b *board) remove(u int32, box scene.Box) {
	is := func(v int32) bool { return v == u }
	first, last, few := cellsOf(box)
	if !few {
		b.large = slices.DeleteFunc(b.large, is)
		return
	}
	for x := first[0]; x <= last[0]; x++ {
		for y := first[1]; y <= last[1]; y++ {
			b.cells[[2]int32{x, y}] = slices.DeleteFunc(b.cells[[2]int32{x, y}], is)
		}
	}
}

// near yields the placed children of a group that may meet a box, some more than once.
func (a *arrangement) near(group int32, box scene.Box) func(func(int32) bool) {
	return func(yield func(int32) bool) {
		g := &a.units[group]
		all := func(units []int32) bool {
			a.work += len(units) + 1
			return !slices.ContainsFunc(units, func(u int32) bool { return a.units[u].placed && !yield(u) })
		}
		first, last, few := cellsOf(box)
		if !few {
			all(g.children)
			return
		}
		for x := first[0]; x <= last[0]; x++ {
			for y := first[1]; y <= last[1]; y++ {
				if !all(g.board.cells[[2]int32{x, y}]) {
					return
				}
			}
		}
		all(g.board.large)
	}
}
