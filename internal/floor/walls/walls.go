// Package walls gives lengths to an arrangement of rooms, in whole units. The x
// axis points east and the y axis north.
//
// The sides that face one another along a line move as one wall. Across a gap a
// side stands back from the one that it faces, and the contacts along a wall form
// a tree, so each side keeps a fixed offset. What remains is least distances
// between walls, which have no cycle: they all hold in a large enough tiling.
package walls

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/floor/rooms"
	"github.com/dot2seg/dot2seg/internal/pages"
)

// Needs are the least lengths of a plan.
type Needs struct {
	// Gap parts rooms that are not adjacent. With 0 they tile a rectangle.
	Gap int32
	// Arm is the least width of any part of a room, and the least wall that two adjacent rooms share.
	Arm int32
	// Clear is the band along each wall that is kept for doors. Jamb is the wall
	// beside a door, where no such band ends.
	Clear, Jamb int32
	// Rooms and Doors hold an entry for each room and edge. If they are nil, Arm is all that counts.
	Rooms []Room
	Doors []Door
}

// Room is the rectangle that must fit into a room, within its bands.
type Room struct {
	// Size holds the width and the height.
	Size [2]int32
	// Tall gives an L or a T the rectangle that has its whole height, not its whole width.
	Tall bool
}

// Door is what an edge takes of a level wall (0) or an upright one (1).
type Door struct {
	Tail   int32
	Length [2]int32
	// Depth is how far it reaches into its tail's room and into its head's.
	Depth [2][2]int32
}

// Solver places walls. It keeps its memory from one sheet to the next.
type Solver struct {
	*rooms.Sheet
	needs *Needs
	// sides holds a forest, and after [Solver.number] each side's wall.
	sides []member
	// bands holds the depth that the doors of each side take, if there are doors.
	bands  []int32
	walls  []wall
	limits []limit
	// order lists the walls so that all limits lead forward.
	order []int32
	// after holds the longest path from each wall, for [Solver.Spread].
	after []int64
}

// A member lies offset after its parent. A parent of 0 is none, and the others count from 1.
type member struct{ parent, offset int32 }

type wall struct {
	// first is the wall's latest limit plus one, and waiting counts those that lead to it.
	first, waiting int32
	at             int64
}

// A limit keeps a wall at least so far before another.
type limit struct{ to, next, distance int32 }

// Solve puts each wall as far to the west or south as it can go. It reports
// false if the sheet is none that an arrangement wrote.
func (s *Solver) Solve(sheet *rooms.Sheet, needs *Needs) bool {
	s.Sheet, s.needs = sheet, needs
	s.sides = zeros(s.sides, rooms.Slots*(len(sheet.Notches)+1))
	s.joinSides()
	s.number()
	s.measureBands()
	if s.limits = s.limits[:0]; s.limits == nil {
		s.limits = pages.Make[limit](4 * len(sheet.Contacts))[:0]
	}
	for room := range sheet.Rooms() {
		s.limitRoom(room)
	}
	for _, c := range sheet.Contacts {
		s.limitContact(c)
	}
	return s.push()
}

func zeros[T any](old []T, n int) []T {
	if cap(old) < n {
		return pages.Make[T](n + n/16)[:n]
	}
	clear(old[:n])
	return old[:n]
}

func (s *Solver) joinSides() {
	for _, c := range s.Contacts {
		var apart int32
		switch c.Kind {
		case rooms.Gap:
			if apart = s.needs.Gap; s.Facing(c.A) >= regular.South {
				apart = -apart
			}
		case rooms.CrossAfter, rooms.CrossBefore:
			beforeA, afterA := s.Neighbours(c.A)
			beforeB, afterB := s.Neighbours(c.B)
			if c.Kind == rooms.CrossAfter {
				s.join(afterA, afterB, 0)
			} else {
				s.join(beforeA, beforeB, 0)
			}
		}
		s.join(c.A, c.B, apart)
	}
}

// join puts b so far after a.
func (s *Solver) join(a, b rooms.Side, apart int32) {
	rootA, offsetA := s.find(a)
	rootB, offsetB := s.find(b)
	if rootA != rootB {
		s.sides[rootA] = member{int32(rootB) + 1, offsetB - offsetA - apart}
	}
}

// find returns the root of a side and its offset from that, and halves the path.
func (s *Solver) find(side rooms.Side) (root rooms.Side, offset int32) {
	for s.sides[side].parent > 0 {
		m := &s.sides[side]
		if up := s.sides[m.parent-1]; up.parent > 0 {
			m.parent, m.offset = up.parent, m.offset+up.offset
		}
		side, offset = rooms.Side(m.parent-1), offset+m.offset
	}
	return side, offset
}

// number gives each side the complement of its wall as its parent.
func (s *Solver) number() {
	var count int32
	resolve := func(side rooms.Side) {
		root, offset := s.find(side)
		if s.sides[root].parent == 0 {
			s.sides[root].parent = ^count
			count++
		}
		s.sides[side] = member{s.sides[root].parent, offset + s.sides[root].offset}
	}
	for d := range regular.West + 1 {
		resolve(s.OuterWall(d))
	}
	for room := range s.Rooms() {
		for _, slot := range s.Outline(room) {
			resolve(rooms.Main(room, 0) + slot)
		}
	}
	s.walls = zeros(s.walls, int(count))
}

func (s *Solver) measureBands() {
	if s.bands = s.bands[:0]; s.needs.Doors == nil {
		return
	}
	s.bands = slices.Grow(s.bands, len(s.sides))[:len(s.sides)]
	for i := range s.bands {
		s.bands[i] = s.needs.Clear
	}
	for _, c := range s.Contacts {
		if c.Kind == rooms.Door {
			door, tail, head := &s.needs.Doors[c.Edge], c.A, c.B
			if tail.Room() != door.Tail {
				tail, head = head, tail
			}
			depth := door.Depth[tail&1]
			s.bands[tail], s.bands[head] = max(s.bands[tail], depth[0]), max(s.bands[head], depth[1])
		}
	}
}

// Band returns the depth along a side that its doors take.
func (s *Solver) Band(side rooms.Side) int32 {
	if len(s.bands) == 0 {
		return 0
	}
	return s.bands[side]
}

// require keeps side b at least so far after a.
func (s *Solver) require(a, b rooms.Side, distance int32) {
	from, to := s.sides[a], s.sides[b]
	w := &s.walls[^from.parent]
	s.limits = append(s.limits, limit{to: ^to.parent, next: w.first, distance: max(0, distance+from.offset-to.offset)})
	w.first = int32(len(s.limits))
	s.walls[^to.parent].waiting++
}

// limitRoom keeps apart each two sides of a room that look in opposite directions.
func (s *Solver) limitRoom(room int32) {
	need := Room{Size: [2]int32{s.needs.Arm, s.needs.Arm}}
	if s.needs.Rooms != nil {
		need = s.needs.Rooms[room]
	}
	base, outline := rooms.Main(room, 0), s.Outline(room)
	for _, slot := range outline {
		low := base + slot
		facing := s.Facing(low)
		if facing < regular.South {
			continue
		}
		for _, slot := range outline {
			high := base + slot
			if s.Facing(high) != facing.Opposite() {
				continue
			}
			length := s.needs.Arm
			if need.Bounds(low) && need.Bounds(high) {
				length = need.Size[1-low&1]
			}
			s.require(low, high, length+s.Band(low)+s.Band(high))
		}
	}
}

// Bounds reports whether the room's rectangle must stay within one of its sides.
func (r Room) Bounds(side rooms.Side) bool { return side.IsMain() || side.Upright() == r.Tall }

// limitContact makes the two sides of a contact overlap.
func (s *Solver) limitContact(c rooms.Contact) {
	length := s.needs.Arm
	switch {
	case c.Kind == rooms.Gap && s.needs.Gap > 0:
		length = s.needs.Gap
	case c.Kind >= rooms.Gap:
		return
	}
	lowA, highA := s.Ends(c.A)
	lowB, highB := s.Ends(c.B)
	if c.Kind != rooms.Door || s.needs.Doors == nil {
		s.require(lowA, highB, length)
		s.require(lowB, highA, length)
		return
	}
	length = s.needs.Doors[c.Edge].Length[c.A&1]
	for _, low := range [2]rooms.Side{lowA, lowB} {
		for _, high := range [2]rooms.Side{highA, highB} {
			s.require(low, high, s.Margin(low)+length+s.Margin(high))
		}
	}
}

// Margin returns how far a door stays from a side at the end of its wall. The
// corners of a room belong to the doors of its upright walls.
func (s *Solver) Margin(end rooms.Side) int32 {
	if end.Upright() {
		return s.Band(end)
	}
	return s.needs.Jamb
}

// push finds the longest path to each wall.
func (s *Solver) push() bool {
	s.order = slices.Grow(s.order[:0], len(s.walls))
	// Going depth first stays among walls that are near in memory.
	stack := []int32{s.WallOf(s.OuterWall(regular.West)), s.WallOf(s.OuterWall(regular.South))}
	for len(stack) > 0 {
		w := stack[len(stack)-1]
		stack, s.order = stack[:len(stack)-1], append(s.order, w)
		for i := s.walls[w].first; i > 0; i = s.limits[i-1].next {
			l := s.limits[i-1]
			to := &s.walls[l.to]
			to.at = max(to.at, s.walls[w].at+int64(l.distance))
			if to.waiting--; to.waiting == 0 {
				stack = append(stack, l.to)
			}
		}
	}
	return len(s.order) == len(s.walls)
}

// WallOf returns the wall that a side moves with.
func (s *Solver) WallOf(side rooms.Side) int32 { return ^s.sides[side].parent }

// At returns the x of an upright side, or the y of a level one.
func (s *Solver) At(side rooms.Side) int64 {
	return s.walls[s.WallOf(side)].at + int64(s.sides[side].offset)
}

// Size returns the width and height of the plan.
func (s *Solver) Size() (width, height int64) {
	return s.At(s.OuterWall(regular.East)), s.At(s.OuterWall(regular.North))
}

// Corners appends the corners of a room, clockwise from the west end of its northern side.
func (s *Solver) Corners(corners [][2]int64, room int32) [][2]int64 {
	base, outline := rooms.Main(room, 0), s.Outline(room)
	var corner [2]int64
	corner[0] = s.At(base + outline[len(outline)-1])
	for _, slot := range outline {
		corner[1-slot&1] = s.At(base + slot)
		corners = append(corners, corner)
	}
	return corners
}
