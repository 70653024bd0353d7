package rooms

import "github.com/dot2seg/dot2seg/embedder/regular"

// Side numbers the straight stretches of all outlines, eight to a room. The first
// four are the sides of its bounding box. Each diagonal then has two for a notch.
// One more room, after the last, stands for the four inner sides of the outer wall.
type Side int32

// Slots is how many numbers a room has for its sides.
const Slots = 8

// Main returns the side of a room's bounding box that faces a direction.
func Main(room int32, facing regular.Side) Side { return Side(Slots*room) + Side(facing) }

// inNotch returns the side that faces a direction in the notch at a corner.
// A corner has the name of the side that comes before it, clockwise.
func inNotch(room int32, corner, facing regular.Side) Side {
	return Side(Slots*room) + Side(4+2*(corner&1)+facing&1)
}

// Room returns the room that the side belongs to.
func (s Side) Room() int32 { return int32(s / Slots) }

// Upright reports whether the side runs from south to north.
func (s Side) Upright() bool { return s&1 == 1 }

// IsMain reports whether the side is part of its room's bounding box.
func (s Side) IsMain() bool { return s%Slots < 4 }

// Notches is the set of corners that are cut out of a room. Two are never
// opposite, so the room is a rectangle, an L or a T.
type Notches uint8

// An outline tells how the sides of a room with certain notches follow one another.
type outline struct {
	clockwise             []Side
	before, after, facing [Slots]int8
}

var outlines = func() (all [16]outline) {
	for notches := range all {
		o := &all[notches]
		add := func(s Side, facing regular.Side) {
			o.clockwise, o.facing[s] = append(o.clockwise, s), int8(facing)
		}
		for d := range regular.West + 1 {
			if add(Main(0, d), d); notches>>d&1 == 1 {
				add(inNotch(0, d, d.Turn(1)), d.Turn(1))
				add(inNotch(0, d, d), d)
			}
		}
		for i, s := range o.clockwise {
			next := o.clockwise[(i+1)%len(o.clockwise)]
			o.after[s], o.before[next] = int8(next), int8(s)
		}
	}
	return all
}()

// Kind says what a contact stands for.
type Kind uint8

// The kinds of contact.
const (
	// Door is the wall that stands for an edge.
	Door Kind = iota
	// Wall is one more wall between adjacent rooms.
	Wall
	// Gap is between rooms that are not adjacent.
	Gap
	// Outside is between a room and the outer wall.
	Outside
	// CrossAfter and CrossBefore are gaps that can shrink to the point where four
	// rooms meet. It lies at the clockwise end of both sides, or at the other.
	CrossAfter
	CrossBefore
)

// Contact is a stretch along which two sides face each other.
type Contact struct {
	// A belongs to a room, and B to a room or to the outer wall.
	A, B Side
	// Edge is that of a Door.
	Edge int32
	Kind Kind
}

// Sheet is an arrangement written out as shapes and contacts. If all contacts
// are walls, the rooms tile a rectangle.
type Sheet struct {
	Notches  []Notches
	Contacts []Contact
}

// Rooms is the number of rooms.
func (s *Sheet) Rooms() int32 { return int32(len(s.Notches)) }

// OuterWall returns the side that bounds the plan in a direction.
func (s *Sheet) OuterWall(d regular.Side) Side { return Main(s.Rooms(), d) }

// Outline returns the sides of a room, clockwise from the north, as offsets from the first.
func (s *Sheet) Outline(room int32) []Side { return outlines[s.Notches[room]].clockwise }

// Facing returns the direction in which a side of a room looks out.
func (s *Sheet) Facing(side Side) regular.Side {
	return regular.Side(outlines[s.Notches[side/Slots]].facing[side%Slots])
}

// Neighbours returns the sides before and after a side of a room, clockwise.
func (s *Sheet) Neighbours(side Side) (before, after Side) {
	o, slot := &outlines[s.Notches[side/Slots]], side%Slots
	return side - slot + Side(o.before[slot]), side - slot + Side(o.after[slot])
}

// Ends returns the sides at the western or southern end of a side, and at its other.
func (s *Sheet) Ends(side Side) (low, high Side) {
	low, high = s.Neighbours(side)
	if facing := s.Facing(side); facing == regular.East || facing == regular.South {
		return high, low
	}
	return low, high
}
