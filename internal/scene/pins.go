package scene

// Hold is how firmly a node keeps its place.
type Hold uint8

// The holds, the weakest first.
const (
	// Free is a node that has no place yet.
	Free Hold = iota
	// Placed is a node that an earlier drawing has placed. It only makes way for pins.
	Placed
	// Pinned is a node that never moves.
	Pinned
)

// Pins are the places that the input prescribes.
type Pins struct {
	Holds []Hold
	// Given has the boxes of the nodes that are not free, and what else the input has of
	// an earlier drawing. A cluster that it lacks is the zero Box.
	Given *Drawing
	// Page, unless zero, is the page of the drawing without pins, on which they were set.
	Page Box
}
