package plan

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/floor/triangulate"
	"github.com/dot2seg/dot2seg/internal/floor/walls"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Lengths, in points.
const (
	// doorWidth is also how far a door swings.
	doorWidth = 13
	// pier is the wall between two doors, and jamb that between a door and a corner.
	pier, jamb = 8, 7
	// shaft is the part of an arrow on each side of the wall, besides its heads.
	shaft = 3
	// pad parts a label from what it belongs to.
	pad = 3
	// arm is the narrowest part of a room, within the bands for its doors.
	arm = 10
	// loopRadius is that of the ring that shows a loop.
	loopRadius = 8
	// gapShare is the share of nodesep that parts rooms.
	gapShare = 2.0 / 3
)

// fittings are the things in a plan that take room: labels, doors and loops.
type fittings struct {
	Brief
	simple triangulate.Simple
	// doors holds the edges that are seen in each shared wall, and loops those in each room.
	doors, loops ints.Groups
}

func newFittings(b Brief, simple triangulate.Simple) *fittings {
	f := &fittings{Brief: b, simple: simple}
	seen := func(e int32) bool { return !b.NoDoors && !b.Edges[e].Invisible }
	f.doors = ints.GroupBy(len(b.Edges), len(simple.Edges), func(e int32) int32 {
		if !seen(e) {
			return none
		}
		return simple.Half(2*e) >> 1
	})
	f.loops = ints.GroupBy(len(b.Edges), len(b.Nodes), func(e int32) int32 {
		if !seen(e) || b.Edges[e].Tail != b.Edges[e].Head {
			return none
		}
		return b.Edges[e].Tail
	})
	return f
}

func whole(length float64) int32 { return int32(math.Ceil(length)) }

func (f *fittings) needs() walls.Needs {
	n := walls.Needs{Arm: arm, Clear: doorWidth + 2, Jamb: jamb, Rooms: make([]walls.Room, len(f.Nodes)), Doors: make([]walls.Door, len(f.simple.Edges))}
	if !f.Fill {
		n.Gap = whole(max(gapShare*f.NodeSep, 2*pad))
	}
	for v := range n.Rooms {
		size := f.content(int32(v))
		n.Rooms[v].Size = [2]int32{whole(size.W), whole(size.H)}
		if !f.Fill {
			n.Gap = max(n.Gap, whole(f.Looks[v].Pen.Width+2*pad))
		}
	}
	for k := range n.Doors {
		door := &n.Doors[k]
		door.Tail = f.simple.Edges[k].U
		for upright := range door.Length {
			door.Length[upright] = whole(max(arm, f.row(int32(k), upright == 1)))
			for _, e := range f.doors.Of(int32(k)) {
				for end := range 2 {
					_, across := turned(stack(labelsAt(f.Edges[e], end)), upright == 1)
					depth := &door.Depth[upright][int32(end)^f.simple.Half(2*e)&1]
					*depth = max(*depth, whole(reach(f.Edges[e], end)+across))
				}
			}
		}
	}
	return n
}

// content is the size of a node with its external label above it and its loops below.
// Its own label stays in the middle.
func (f *fittings) content(v int32) scene.Size {
	node, loops, pen := f.Nodes[v], f.loopRow(v), f.Looks[v].Pen.Width
	size := node.Size.Max(node.Caption.Size())
	thick := max(0, pen-2)
	return scene.Size{W: thick + max(size.W, node.XLabel.W, loops.W), H: thick + size.H + 2*max(node.XLabel.H, loops.H)}
}

func (f *fittings) loopRow(v int32) (row scene.Size) {
	for _, e := range f.loops.Of(v) {
		size := loopSize(f.Edges[e])
		row = scene.Size{W: row.W + size.W, H: max(row.H, size.H)}
	}
	return row
}

// loopSize is that of a ring with its labels to the right.
func loopSize(e scene.Edge) scene.Size {
	labels, ring := stack(loopLabels(e)), 2*(ringRadius(e)+pad)
	return scene.Size{W: ring + labels.W, H: max(ring, labels.H)}
}

func ringRadius(e scene.Edge) float64 {
	return max(loopRadius, (e.Ends[0].Arrow.H+e.Ends[1].Arrow.H)*0.8)
}

// row is the length of wall that the doors of one contact take.
func (f *fittings) row(k int32, upright bool) (length float64) {
	for _, e := range f.doors.Of(k) {
		length += slot(f.Edges[e], upright) + pier
	}
	return length - pier
}

// slot is the length of wall that a door takes, with its labels in front of it.
func slot(e scene.Edge, upright bool) float64 {
	tail, _ := turned(stack(labelsAt(e, 0)), upright)
	head, _ := turned(stack(labelsAt(e, 1)), upright)
	return max(opening(e), tail, head)
}

func opening(e scene.Edge) float64 {
	return max(doorWidth, e.Ends[0].Arrow.W+2*pad, e.Ends[1].Arrow.W+2*pad, e.PenWidth+2*pad)
}

// swings reports whether an edge is drawn as a door leaf, rather than as an arrow through the doorway.
func swings(e scene.Edge) bool { return e.Ends[0].Arrow.H == 0 && e.Ends[1].Arrow.H == 0 }

// reach is how far an edge goes into the room at one of its ends. A door swings into its head's.
func reach(e scene.Edge, end int) float64 {
	switch arrow := e.Ends[end].Arrow.H; {
	case swings(e):
		return float64(end) * opening(e)
	case arrow == 0:
		return doorWidth - shaft
	default:
		return arrow + shaft
	}
}

// turned returns how long a size is along a wall, and how deep across it.
func turned(size scene.Size, upright bool) (along, across float64) {
	if upright {
		return size.H, size.W
	}
	return size.W, size.H
}

// A label is one of an edge's.
type label struct {
	kind scene.LabelKind
	size scene.Size
}

// labelsAt returns the labels in the room at one end of an edge. They go with its tail, but for the head's.
func labelsAt(e scene.Edge, end int) []label {
	if end == 1 {
		return labels(e, scene.HeadLabel)
	}
	return labels(e, scene.TailLabel, scene.EdgeLabel, scene.EdgeXLabel)
}

func loopLabels(e scene.Edge) []label { return append(labelsAt(e, 0), labelsAt(e, 1)...) }

func labels(e scene.Edge, kinds ...scene.LabelKind) (given []label) {
	for _, kind := range kinds {
		if size := e.Labels()[kind]; !size.IsZero() {
			given = append(given, label{kind, size})
		}
	}
	return given
}

// stack is the size of labels set one above the other, with their padding.
func stack(labels []label) (size scene.Size) {
	for _, l := range labels {
		size = scene.Size{W: max(size.W, l.size.W+2*pad), H: max(size.H, 2*pad) + l.size.H}
	}
	return size
}
