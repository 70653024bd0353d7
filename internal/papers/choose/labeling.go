package choose

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/labeling"
)

// labelingKinds lists the strongest first.
var labelingKinds = [...]labeling.Kind{labeling.Strong, labeling.Generalized, labeling.Weak}

// labelingWork bounds the edges that the search for one kind visits, beyond its
// first few tries.
const labelingWork = 400_000

// LabelingSearch is what became of the search for a frame with a labeling.
type LabelingSearch struct {
	// Frame has a labeling if Reason is empty.
	Frame  labeling.Frame
	Reason string
	// Open marks a search that left frames untried.
	Open bool
}

// SearchLabeling looks for poles, colours and an embedding that have a labeling
// of the kind, among those that the user's choices leave.
func (c *Chooser) SearchLabeling(f *Frame, kind labeling.Kind) (LabelingSearch, error) {
	switch {
	case f.Plane.N < 3:
		return LabelingSearch{Reason: "the graph has fewer than three nodes"}, nil
	case f.components.Count > 1:
		return LabelingSearch{Reason: labeling.Disconnected.String()}, nil
	case kind != labeling.Generalized && len(f.Plane.Edges) != 2*f.Plane.N-4:
		return LabelingSearch{Reason: fmt.Sprintf("it needs 2n-4 = %d edges, and the graph has %d", 2*f.Plane.N-4, len(f.Plane.Edges))}, nil
	}
	free := !c.Embedded()
	var result LabelingSearch
	tries, adjacent := 6+labelingWork/len(f.Plane.Edges), true
	for candidate := range c.labelingFrames(f, kind) {
		tries--
		if tries < 0 {
			result.Open = true
			break
		}
		err := labeling.Check(candidate, kind)
		why, ok := errors.AsType[*labeling.ObstructionError](err)
		if !ok {
			return LabelingSearch{Frame: candidate}, err
		}
		if why.Obstacle == labeling.RightChord && free {
			if moved, err := labeling.MoveChords(candidate); err != nil || hasOutside(moved, f.required) {
				return LabelingSearch{Frame: moved}, err
			}
		}
		// Adjacent poles are the least telling of reasons.
		if adjacent {
			result.Reason, adjacent = c.describeObstacle(why, candidate), why.Obstacle == labeling.AdjacentPoles
		}
		switch why.Obstacle {
		case labeling.OddCycle, labeling.ParallelEdges, labeling.NotQuadrangle:
			return result, nil
		case labeling.CutVertex: // the first poles are the best there are
			result.Open = free && len(c.OuterFace) > 0 && len(c.Poles) == 0 && c.Chain().chained()
			return result, nil
		case labeling.RightChord:
			result.Open = free
		case labeling.NoTwoOrientation, labeling.NoDualOrientation:
			// Inside a subgraph this dense, either the graph or its dual fails.
			if k, edges := len(why.Vertices), edgesAmong(f.Plane.Graph, why.Vertices); edges > 2*k-2 {
				return LabelingSearch{Reason: fmt.Sprintf("the nodes %s have %d edges among them, and it allows %d", c.List(why.Vertices), edges, 2*k-2)}, nil
			}
			result.Open = free && len(c.OuterFace) > 0 && len(c.Poles) == 0
		}
	}
	return result, nil
}

func edgesAmong(g embedder.Graph, nodes []int32) (edges int) {
	among := make([]bool, g.N)
	for _, v := range nodes {
		among[v] = true
	}
	for _, e := range g.Edges {
		if among[e.U] && among[e.V] {
			edges++
		}
	}
	return edges
}

func hasOutside(f labeling.Frame, nodes []int32) bool {
	outside := make([]bool, f.Plane.N)
	for h := range f.Plane.Boundary(f.Outer) {
		outside[f.Plane.Tail(h)] = true
	}
	return !slices.ContainsFunc(nodes, func(v int32) bool { return !outside[v] })
}

// labelingFrames yields the frame's own poles, then the other pairs on its
// outer face. A weak labeling depends on the poles but not on the embedding, so
// for that kind all other pairs follow, each in an embedding of its own.
func (c *Chooser) labelingFrames(f *Frame, kind labeling.Kind) iter.Seq[labeling.Frame] {
	return func(yield func(labeling.Frame) bool) {
		try := func(f *Frame, s0, s1 int32) bool {
			black := labeling.Frame{Plane: f.Plane, Outer: f.Outer[0], Poles: [2]int32{s0, s1}}
			white := black
			white.White = true
			return yield(black) && (kind != labeling.Generalized || yield(white))
		}
		if !try(f, f.Poles[0], f.Poles[1]) || len(c.Poles) > 0 {
			return
		}
		outside := f.outside(0)
		for k := range len(outside) - 1 {
			gap := 1 + (k+1)%(len(outside)-1) // neighbours last
			for i := range len(outside) - gap {
				if !try(f, outside[i], outside[i+gap]) {
					return
				}
			}
		}
		if kind != labeling.Weak || c.Chosen() {
			return
		}
		for s1 := range int32(f.Plane.N) {
			for s0 := range s1 {
				// A pair that shares no face still counts as a try.
				other, poles := f, f.Poles[:]
				if p := embedTogether(f.Plane.Graph, []int32{s0, s1}, nil); p != nil {
					other, poles = NewFrame(p), []int32{s0, s1}
					other.turnOutward(poles, false)
				}
				if !try(other, poles[0], poles[1]) {
					return
				}
			}
		}
	}
}

func (c *Chooser) describeObstacle(why *labeling.ObstructionError, f labeling.Frame) string {
	at, poles := why.Vertices, c.List(f.Poles[:])
	switch why.Obstacle {
	case labeling.OddCycle:
		return "the graph has the odd cycle " + c.List(at)
	case labeling.ParallelEdges:
		return "parallel edges join " + c.List(at)
	case labeling.NotQuadrangle:
		return "the face " + c.List(at) + " is not a quadrangle"
	case labeling.AdjacentPoles:
		return "the poles " + poles + " are adjacent"
	case labeling.CutVertex:
		return fmt.Sprintf("the graph is not weakly 2-connected: %s cuts %s off from the poles %s", c.Name(at[0]), c.Name(at[1]), poles)
	case labeling.RightChord:
		return fmt.Sprintf("with the poles %s, the block that holds %s has the right chord %s", poles, c.Name(at[2]), c.List(at[:2]))
	case labeling.NoTwoOrientation:
		return fmt.Sprintf("with the poles %s there is no 2-orientation: too many edges join %s", poles, c.List(at))
	case labeling.NoDualOrientation:
		return fmt.Sprintf("with the poles %s the split dual has no 2*-orientation: too many edges part the faces around %s", poles, c.List(at))
	}
	return why.Obstacle.String()
}

// StrongestLabeling returns a labeling of the strongest kind that there is, or
// else why there is none of each kind.
func (c *Chooser) StrongestLabeling(f *Frame) (*labeling.Labeling, []string, error) {
	var reasons []string
	for _, kind := range labelingKinds {
		search, err := c.SearchLabeling(f, kind)
		if err != nil {
			return nil, nil, err
		}
		if search.Reason != "" {
			reasons = append(reasons, search.Reason)
			continue
		}
		l, err := labeling.Find(search.Frame, kind)
		if err == nil && c.Verify {
			err = l.Verify()
		}
		return l, nil, err
	}
	return nil, reasons, nil
}

// LabelingFrame ranks the nodes so that T0 runs up to s0 and T1 down to s1,
// which is acyclic (Lemmas 2.8 and 4.8, Proposition 3.6).
func LabelingFrame(l *labeling.Labeling, colors []int8) *Frame {
	down := embedder.Graph{N: l.Plane.N}
	for h, color := range colors {
		if color != embedder.None {
			h := int32(h) ^ int32(1-color)
			down.Edges = append(down.Edges, embedder.Edge{U: l.Plane.Tail(h), V: l.Plane.Head(h)})
		}
	}
	return &Frame{
		Plane: l.Plane, components: embedder.Partition{Of: make([]int32, down.N), Count: 1},
		Outer: []int32{l.Outer}, Poles: l.Poles, rank: flowRanks(down),
	}
}
