package dot2seg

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

// labelingSearch is what became of the search for a frame with a labeling.
type labelingSearch struct {
	// frame has a labeling if reason is empty.
	frame  labeling.Frame
	reason string
	// open marks a search that left frames untried.
	open bool
}

// searchLabeling looks for poles, colours and an embedding that have a labeling
// of the kind, among those that the user's choices leave.
func (j *job) searchLabeling(f *frame, kind labeling.Kind) (labelingSearch, error) {
	switch {
	case f.plane.N < 3:
		return labelingSearch{reason: "the graph has fewer than three nodes"}, nil
	case f.components.Count > 1:
		return labelingSearch{reason: labeling.Disconnected.String()}, nil
	case kind != labeling.Generalized && len(f.plane.Edges) != 2*f.plane.N-4:
		return labelingSearch{reason: fmt.Sprintf("it needs 2n-4 = %d edges, and the graph has %d", 2*f.plane.N-4, len(f.plane.Edges))}, nil
	}
	free := j.options.Embedding == EmbeddingAuto
	var result labelingSearch
	tries, adjacent := 6+labelingWork/len(f.plane.Edges), true
	for candidate := range j.labelingFrames(f, kind) {
		if tries--; tries < 0 {
			result.open = true
			break
		}
		err := labeling.Check(candidate, kind)
		why, ok := errors.AsType[*labeling.ObstructionError](err)
		if !ok {
			return labelingSearch{frame: candidate}, err
		}
		if why.Obstacle == labeling.RightChord && free {
			if moved, err := labeling.MoveChords(candidate); err != nil || hasOutside(moved, f.required) {
				return labelingSearch{frame: moved}, err
			}
		}
		// Adjacent poles are the least telling of reasons.
		if adjacent {
			result.reason, adjacent = j.describeObstacle(why, candidate), why.Obstacle == labeling.AdjacentPoles
		}
		switch why.Obstacle {
		case labeling.OddCycle, labeling.ParallelEdges, labeling.NotQuadrangle:
			return result, nil
		case labeling.CutVertex: // the first poles are the best there are
			result.open = free && len(j.options.OuterFace) > 0 && len(j.options.Poles) == 0 && newBlockChain(f.plane.Graph).chained()
			return result, nil
		case labeling.RightChord:
			result.open = free
		case labeling.NoTwoOrientation, labeling.NoDualOrientation:
			// Inside a subgraph this dense, either the graph or its dual fails.
			if k, edges := len(why.Vertices), edgesAmong(f.plane.Graph, why.Vertices); edges > 2*k-2 {
				return labelingSearch{reason: fmt.Sprintf("the nodes %s have %d edges among them, and it allows %d", j.listNodes(why.Vertices), edges, 2*k-2)}, nil
			}
			result.open = free && len(j.options.OuterFace) > 0 && len(j.options.Poles) == 0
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
func (j *job) labelingFrames(f *frame, kind labeling.Kind) iter.Seq[labeling.Frame] {
	return func(yield func(labeling.Frame) bool) {
		try := func(f *frame, s0, s1 int32) bool {
			c := labeling.Frame{Plane: f.plane, Outer: f.outer[0], Poles: [2]int32{s0, s1}}
			white := c
			white.White = true
			return yield(c) && (kind != labeling.Generalized || yield(white))
		}
		if !try(f, f.poles[0], f.poles[1]) || len(j.options.Poles) > 0 {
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
		if kind != labeling.Weak || j.options.chosen() {
			return
		}
		for s1 := range int32(f.plane.N) {
			for s0 := range s1 {
				// A pair that shares no face still counts as a try.
				other, poles := f, f.poles[:]
				if p := embedTogether(f.plane.Graph, []int32{s0, s1}, nil); p != nil {
					other, poles = &frame{}, []int32{s0, s1}
					other.setPlane(p)
					other.turnOutward(poles, false)
				}
				if !try(other, poles[0], poles[1]) {
					return
				}
			}
		}
	}
}

func (j *job) describeObstacle(why *labeling.ObstructionError, f labeling.Frame) string {
	at, poles := why.Vertices, j.listNodes(f.Poles[:])
	switch why.Obstacle {
	case labeling.OddCycle:
		return "the graph has the odd cycle " + j.listNodes(at)
	case labeling.ParallelEdges:
		return "parallel edges join " + j.listNodes(at)
	case labeling.NotQuadrangle:
		return "the face " + j.listNodes(at) + " is not a quadrangle"
	case labeling.AdjacentPoles:
		return "the poles " + poles + " are adjacent"
	case labeling.CutVertex:
		return fmt.Sprintf("the graph is not weakly 2-connected: %s cuts %s off from the poles %s", j.nodeName(at[0]), j.nodeName(at[1]), poles)
	case labeling.RightChord:
		return fmt.Sprintf("with the poles %s, the block that holds %s has the right chord %s", poles, j.nodeName(at[2]), j.listNodes(at[:2]))
	case labeling.NoTwoOrientation:
		return fmt.Sprintf("with the poles %s there is no 2-orientation: too many edges join %s", poles, j.listNodes(at))
	case labeling.NoDualOrientation:
		return fmt.Sprintf("with the poles %s the split dual has no 2*-orientation: too many edges part the faces around %s", poles, j.listNodes(at))
	}
	return why.Obstacle.String()
}

// strongestLabeling returns a labeling of the strongest kind that there is, or
// else why there is none of each kind.
func (j *job) strongestLabeling(f *frame) (*labeling.Labeling, []string, error) {
	var reasons []string
	for _, kind := range labelingKinds {
		search, err := j.searchLabeling(f, kind)
		if err != nil {
			return nil, nil, err
		}
		if search.reason != "" {
			reasons = append(reasons, search.reason)
			continue
		}
		l, err := labeling.Find(search.frame, kind)
		if err == nil && j.options.Verify {
			err = l.Verify()
		}
		return l, nil, err
	}
	return nil, reasons, nil
}

// labelingFrame ranks the nodes so that T0 runs up to s0 and T1 down to s1,
// which is acyclic (Lemmas 2.8 and 4.8, Proposition 3.6).
func labelingFrame(l *labeling.Labeling, colors []int8) *frame {
	down := embedder.Graph{N: l.Plane.N}
	for h, color := range colors {
		if color != embedder.None {
			h := int32(h) ^ int32(1-color)
			down.Edges = append(down.Edges, embedder.Edge{U: l.Plane.Tail(h), V: l.Plane.Head(h)})
		}
	}
	return &frame{
		plane: l.Plane, components: embedder.Partition{Of: make([]int32, down.N), Count: 1},
		outer: []int32{l.Outer}, poles: l.Poles, rank: flowRanks(down),
	}
}
