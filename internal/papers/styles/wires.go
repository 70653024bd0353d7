package styles

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/papers/compact"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A circuit is bars joined by wires, on a board in the frame of rankdir.
type circuit struct {
	barPlan
	// flip is -1 if the grid's x must be mirrored to keep the rotations.
	flip int
	// loops lists the nodes whose tag holds loops.
	loops []loopRow
}

type loopRow struct {
	node, tag int32
	edges     []int32
}

const (
	nameGap = 5
	// A loop is loopSize wide and deep.
	loopSize = 16
)

func (c *Canvas) newCircuit() *circuit {
	k := &circuit{barPlan: barPlan{Canvas: c, frame: scene.Frame{Toward: c.Toward}}, flip: -1}
	k.Pitch = 12
	// The grid's y axis points up and the frame's down, which is a mirror too.
	if k.frame.Mirrors() {
		k.flip = 1
	}
	return k
}

// add adds the piece from (x0, y0) to (x1, y1) on the grid.
func (k *circuit) add(p compact.Piece, x0, y0, x1, y1 int) int32 {
	x0, x1 = k.flip*x0, k.flip*x1
	p.At, p.From, p.To = y0, min(x0, x1), max(x0, x1)
	if p.Vertical {
		p.At, p.From, p.To = x0, min(y0, y1), max(y0, y1)
	}
	return k.Add(p)
}

// bar returns the piece for node v.
func (k *circuit) bar(v int32, vertical bool) compact.Piece {
	// The sizes are turned so that W runs along the bar.
	size, name := k.frame.Size(k.Nodes[v].Size), k.frame.Size(k.Nodes[v].XLabel)
	if vertical {
		size, name = scene.Size{W: size.H, H: size.W}, scene.Size{W: name.H, H: name.W}
	}
	p := compact.Piece{Vertical: vertical, Thick: math.Ceil(size.H), Long: math.Ceil(size.W), Pad: k.pad(), Clear: [2]float64{8, 8}, Weight: 1, Ranked: true}
	if k.Thin {
		p.Thick, p.Long, p.Clear = math.Ceil(k.Thickness[v]), 16, [2]float64{3, 3}
	}
	if !name.IsZero() {
		p.Lead = math.Ceil(name.W) + nameGap
		p.Thick = max(p.Thick, math.Ceil(name.H))
	}
	return p
}

// wire returns a piece for edge e. Least is its length if it joins two bars.
func (k *circuit) wire(e int32, vertical bool, least float64) compact.Piece {
	length, width := arrows(&k.Edges[e])
	if least > 0 {
		least = math.Ceil(max(least, length+6))
	}
	return compact.Piece{Vertical: vertical, Thick: math.Ceil(width), Long: least, Pad: 6, Weight: 2}
}

// label puts the labels of edge e along one of its pieces, which may run back.
func (k *circuit) label(e, piece int32, back bool) {
	s := stack(nil).add(k.Canvas, e, true)
	for i := range s {
		// Labels that follow each other along a line of text need a space.
		size := k.frame.Size(s[i].Box.Size())
		if k.frame.Sideways() && len(s) > 1 {
			size.H += 8
		}
		s[i].Box = size.At(scene.Point{})
	}
	if back {
		slices.Reverse(s)
	}
	k.tag(s, compact.Tag{Piece: piece, After: true, End: compact.Free})
}

// loopRoom returns the room for a loop with its labels below it.
func (k *circuit) loopRoom(e int32) (stack, scene.Size) {
	s := stack(nil).add(k.Canvas, e, true)
	size := k.frame.Size(s.size())
	return s, scene.Size{W: max(size.W, loopSize) + 10, H: size.H + loopSize + 2}
}

// hangLoops reserves a row of loops below node v.
func (k *circuit) hangLoops(v int32, edges []int32) {
	var row scene.Size
	for _, e := range edges {
		_, room := k.loopRoom(e)
		row = scene.Size{W: row.W + room.W, H: max(row.H, room.H)}
	}
	k.stacks = append(k.stacks, nil)
	k.loops = append(k.loops, loopRow{v, k.AddTag(compact.Tag{Size: row, Piece: v, After: true, End: compact.Free}), edges})
}

// solve places the board, and draws all but the routes of the wires.
func (k *circuit) solve() *scene.Drawing {
	aspect := k.Aspect
	if k.frame.Sideways() && aspect > 0 {
		aspect = 1 / aspect
	}
	k.placed = k.Solve(aspect)
	d := k.newDrawing()
	for v := range int32(len(k.Nodes)) {
		at := k.placed.Pieces[v]
		d.Nodes[v] = k.barBox(v, at.From, at.To)
		name := k.on(v, at.From-(k.Pieces[v].Lead+nameGap)/2, 0)
		nodeLabel(v, k.Nodes[v].XLabel).place(d, scene.Box{Min: name, Max: name})
	}
	from := len(d.Labels)
	for t, s := range k.stacks {
		s.place(d, k.placed.Tags[t])
	}
	for i := from; i < len(d.Labels); i++ {
		d.Labels[i].Box = k.frame.OutBox(d.Labels[i].Box)
	}
	for _, row := range k.loops {
		x, top := k.placed.Tags[row.tag].Min.X, k.placed.Pieces[row.node].At+k.half(row.node)
		bottom := k.placed.Tags[row.tag].Min.Y + loopSize
		for _, e := range row.edges {
			s, room := k.loopRoom(e)
			left, right := x+(room.W-loopSize)/2, x+(room.W+loopSize)/2
			d.SetRoute(e, k.frame.OutXY(left, top), k.frame.OutXY(left, bottom), k.frame.OutXY(right, bottom), k.frame.OutXY(right, top))
			s.place(d, k.frame.OutBox(scene.Box{Min: scene.Point{X: x, Y: bottom + 2}, Max: scene.Point{X: x + room.W, Y: bottom + room.H - loopSize}}))
			x += room.W
		}
	}
	return d
}

// route draws edge e along pieces that turn at every step. The first and the
// last are not drawn: where they are bars, the route stops at their sides.
func (k *circuit) route(d *scene.Drawing, e int32, pieces []int32) {
	points := make([]scene.Point, len(pieces)-1)
	for i := range points {
		bar, next := pieces[i], pieces[i+1]
		beyond := i + 2
		if i == len(points)-1 {
			bar, next, beyond = next, bar, i-1
		}
		across := 0.0
		if int(bar) < len(k.Nodes) {
			across = math.Copysign(k.half(bar), k.placed.Pieces[pieces[beyond]].At-k.placed.Pieces[bar].At)
		}
		points[i] = k.on(bar, k.placed.Pieces[next].At, across)
	}
	d.SetRoute(e, points...)
}
