package scene

// Pen is how a line is drawn.
type Pen struct {
	Width float64
	// Style is solid, dashed or dotted.
	Style string
}

// RoomLook is how a node is painted as a room of a floor plan. Colours are in
// Graphviz's words, and empty for none.
type RoomLook struct {
	Floor, Wall string
	// Sheer marks a floor that would show if it were painted twice.
	Sheer bool
	Pen   Pen
}

// PlainWall is the colour of a wall whose room has none.
const PlainWall = "black"

// PlainPen draws the walls of a room that asks for no other.
var PlainPen = Pen{Width: 2, Style: "solid"}
