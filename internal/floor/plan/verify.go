package plan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// slack allows for rounding, in points.
const slack = 0.01

// Verify checks from a drawing alone what is in its rooms: each holds its node at
// full size, its loops and its labels, clear of one another; and each edge passes a wall that its two
// rooms share. [Exact] gives the rooms themselves to their verifier.
func Verify(b Brief, d *scene.Drawing) error {
	contents := make([][]scene.Box, len(b.Nodes))
	for v, node := range b.Nodes {
		if size := d.Nodes[v].Size(); size.W < node.Size.W-slack || size.H < node.Size.H-slack || !holds(d.Outlines[v], d.Nodes[v]) {
			return fmt.Errorf("node %d does not fit its room", v)
		}
		contents[v] = append(contents[v], node.Size.Around(d.Nodes[v].Centre()))
	}
	for e, edge := range b.Edges {
		if edge.Invisible || b.NoDoors {
			continue
		}
		route := d.Route(int32(e))
		if len(route) < 2 {
			return fmt.Errorf("edge %d has no door", e)
		}
		box := scene.Span(route[0], route[0])
		for _, p := range route {
			box = box.Union(scene.Span(p, p))
		}
		if !passes(d.Outlines[edge.Tail], d.Outlines[edge.Head], box, edge.Tail == edge.Head) {
			return fmt.Errorf("edge %d is not in a wall between its rooms", e)
		}
		if contents[edge.Tail] = append(contents[edge.Tail], box); edge.Head != edge.Tail {
			contents[edge.Head] = append(contents[edge.Head], box)
		}
	}
	for _, l := range d.Labels {
		v := l.Owner
		if l.Kind == scene.HeadLabel {
			v = b.Edges[l.Owner].Head
		} else if l.Kind != scene.NodeXLabel {
			v = b.Edges[l.Owner].Tail
		}
		if contents[v] = append(contents[v], l.Box); !holds(d.Outlines[v], l.Box) {
			return fmt.Errorf("a label leaves the room of node %d", v)
		}
	}
	if v := slices.IndexFunc(contents, overlap); v >= 0 {
		return fmt.Errorf("labels or doors overlap in the room of node %d", v)
	}
	return nil
}

// holds reports whether a box lies in a room: no wall enters it, and an odd number pass to its west.
func holds(outline []scene.Point, box scene.Box) bool {
	inside, centre := false, box.Centre()
	for i, p := range outline {
		wall := scene.Span(p, outline[(i+1)%len(outline)])
		if wall.Overlaps(box.Grow(-slack)) {
			return false
		}
		if wall.Max.X < centre.X && wall.Min.Y <= centre.Y && centre.Y < wall.Max.Y {
			inside = !inside
		}
	}
	return inside
}

// passes reports whether a wall of both rooms goes right through the box of a door, or a loop's is in its room.
func passes(tail, head []scene.Point, door scene.Box, loop bool) bool {
	if loop {
		return holds(tail, door)
	}
	for i, p := range tail {
		for k, q := range head {
			a, b := scene.Span(p, tail[(i+1)%len(tail)]), scene.Span(q, head[(k+1)%len(head)])
			if cut, ok := across(a, door); ok && b.Contains(cut.Min) && b.Contains(cut.Max) {
				return true
			}
		}
	}
	return false
}

// across returns the stretch of a wall within a box, if it goes right through.
func across(wall, box scene.Box) (scene.Box, bool) {
	cut := box
	if wall.Min.X == wall.Max.X {
		cut.Min.X, cut.Max.X = wall.Min.X, wall.Min.X
	} else {
		cut.Min.Y, cut.Max.Y = wall.Min.Y, wall.Min.Y
	}
	return cut, box.Contains(cut.Min) && wall.Contains(cut.Min) && wall.Contains(cut.Max)
}

// overlap sweeps over boxes. A room's doors line its walls, so it sweeps along a
// diagonal, on which neither a row nor a column of them piles up.
func overlap(boxes []scene.Box) bool {
	start := func(b scene.Box) float64 { return b.Min.X + b.Min.Y }
	slices.SortFunc(boxes, func(a, b scene.Box) int { return cmp.Compare(start(a), start(b)) })
	for i, a := range boxes {
		for _, b := range boxes[i+1:] {
			if start(b) >= a.Max.X+a.Max.Y {
				break
			}
			if a.Grow(-slack).Overlaps(b) {
				return true
			}
		}
	}
	return false
}
