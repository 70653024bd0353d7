package labeling

import "fmt"

// Obstacle is a reason why a frame has no labeling of some kind. Each constant
// says what [ObstructionError.Vertices] holds.
type Obstacle uint8

// The obstacles.
const (
	// Disconnected: two vertices that no path joins.
	Disconnected Obstacle = iota
	// OddCycle: a cycle of odd length, in order.
	OddCycle
	// ParallelEdges: two vertices with several edges between them.
	ParallelEdges
	// NotQuadrangle: the boundary of a face that is not a 4-cycle.
	NotQuadrangle
	// AdjacentPoles, condition 1 of Theorem 4.11: s0 and s1.
	AdjacentPoles
	// CutVertex, condition 2 of Theorem 4.11: a vertex, and another that it
	// cuts off from the poles.
	CutVertex
	// RightChord, condition 3 of Theorem 4.11: the black and the white end of
	// the chord, and a vertex in the block to its left.
	RightChord
	// EdgeCount, where there are not 2n-4 edges: nothing.
	EdgeCount
	// NoTwoOrientation: vertices with more edges among them than can leave them.
	NoTwoOrientation
	// NoDualOrientation: the vertices around faces that have more edges
	// between them than a 2*-orientation allows.
	NoDualOrientation
)

// String describes the obstacle.
func (o Obstacle) String() string {
	texts := [...]string{
		Disconnected:      "the graph is not connected",
		OddCycle:          "the graph has an odd cycle",
		ParallelEdges:     "the graph has parallel edges",
		NotQuadrangle:     "a face is not a quadrangle",
		AdjacentPoles:     "the poles are adjacent",
		CutVertex:         "the graph is not weakly 2-connected",
		RightChord:        "a block has a right chord",
		EdgeCount:         "the graph does not have 2n-4 edges",
		NoTwoOrientation:  "the graph has no 2-orientation",
		NoDualOrientation: "the split dual has no 2*-orientation",
	}
	if int(o) >= len(texts) {
		return fmt.Sprintf("Obstacle(%d)", uint8(o))
	}
	return texts[o]
}

// ObstructionError tells why a frame has no labeling of some kind, and where.
type ObstructionError struct {
	Obstacle Obstacle
	Vertices []int32
}

func (e *ObstructionError) Error() string {
	const most = 12
	switch n := len(e.Vertices); {
	case n == 0:
		return "labeling: " + e.Obstacle.String()
	case n > most:
		return fmt.Sprintf("labeling: %v, at the vertices %v and %d more", e.Obstacle, e.Vertices[:most], n-most)
	}
	return fmt.Sprintf("labeling: %v, at the vertices %v", e.Obstacle, e.Vertices)
}

func obstruction(o Obstacle, vertices ...int32) error {
	return &ObstructionError{o, append([]int32(nil), vertices...)}
}
