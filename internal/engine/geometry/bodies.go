package geometry

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// body is a node with its loops and the texts beside it.
type body struct {
	// size is the least size, with room for the loops.
	size scene.Size
	// extras is nil for a node with nothing beside it.
	*extras
}

type extras struct {
	flanks [2]flank
	// ported lists the loops that have a port. They go round the node in rings,
	// the outermost at a distance of ring.
	ported []int32
	ring   float64
}

// flank is what lies on the left or right of a node.
type flank struct {
	loops []loop
	// texts are placed with x outward from the node's side, and y from its centre.
	texts []scene.Label
	// reach is how far out the loops go, and textFrom and width how far out the
	// texts start and end.
	reach, textFrom, width float64
}

// loop leaves a flank and comes back at two heights.
type loop struct {
	edge  int32
	at    [2]float64
	reach float64
}

// labelsAlong is the order of an edge's labels from its tail to its head.
var labelsAlong = []scene.LabelKind{scene.TailLabel, scene.EdgeLabel, scene.EdgeXLabel, scene.HeadLabel}

func shapeBodies(p *plan, l *levels) []body {
	bodies := make([]body, len(p.Nodes))
	for v, node := range p.Nodes {
		bodies[v].size = node.Size
		if !node.XLabel.IsZero() {
			bodies[v].extras = new(extras)
		}
	}
	for i, e := range p.Edges {
		if e.Tail == e.Head && !e.Invisible {
			bodies[e.Tail].addLoop(p, int32(i), l.flanks[e.Tail])
		}
	}
	for v := range int32(len(bodies)) {
		if b := &bodies[v]; b.extras != nil {
			b.makeRoomForLoops(p, v)
			b.ring = b.outermostRing(p)
			for side := range b.flanks {
				b.arrange(p, v, side, l.flanks[v][side])
			}
			b.addXLabel(p, v, l.flanks[v])
		}
	}
	return bodies
}

func (b *body) addLoop(p *plan, edge int32, use [2]flankUse) {
	if b.extras == nil {
		b.extras = new(extras)
	}
	if ends := p.Edges[edge].Ends; ends[0].Port != nil || ends[1].Port != nil {
		b.ported = append(b.ported, edge)
		return
	}
	side := p.topFlank()
	if !use[side].loops || use[1-side].loops && len(b.flanks[1-side].loops) < len(b.flanks[side].loops) {
		side = 1 - side
	}
	b.flanks[side].loops = append(b.flanks[side].loops, loop{edge: edge})
}

// outermostRing is how far the loops with ports reach, round any others.
func (b *body) outermostRing(p *plan) float64 {
	rings := len(b.ported)
	if rings == 0 {
		return 0
	}
	if len(b.flanks[left].loops)+len(b.flanks[right].loops) == 0 {
		rings--
	}
	return max(loopReach, p.arrowRoom) + float64(rings)*p.pitch
}

// makeRoomForLoops enlarges a node until the ends of its loops are apart.
func (b *body) makeRoomForLoops(p *plan, v int32) {
	count := float64(max(len(b.flanks[left].loops), len(b.flanks[right].loops)))
	pitch := 2 * pitchOf(p.widestPen)
	if p.Stretch != StretchNone && !p.Nodes[v].Rigid {
		pitch = max(pitch, wirePitch)
	}
	for count > 0 && 2*p.reach(v, b.size.H) < (2*count-1)*pitch {
		b.size = grown(p.Nodes[v], b.size, false)
	}
}

// grown returns a size that is a step wider or taller, or both for a rigid node.
func grown(node scene.Node, size scene.Size, wider bool) scene.Size {
	if wider || node.Rigid {
		size.W = max(size.W, 1) * growthStep
	}
	if !wider || node.Rigid {
		size.H = max(size.H, 1) * growthStep
	}
	return size
}

// stack returns the size of an edge's labels one below another.
func stack(sizes [4]scene.Size) (all scene.Size) {
	for _, size := range sizes {
		all = scene.Size{W: max(all.W, size.W), H: all.H + size.H}
	}
	return all
}

// addTexts stacks an edge's labels from a corner on.
func (f *flank) addTexts(p *plan, edge int32, corner scene.Point) {
	sizes := p.Edges[edge].Labels()
	for _, kind := range labelsAlong {
		if !sizes[kind].IsZero() {
			f.addText(scene.Label{Kind: kind, Owner: edge, Box: sizes[kind].At(corner)})
			corner.Y += sizes[kind].H
		}
	}
}

func (f *flank) addText(label scene.Label) {
	if len(f.texts) == 0 || label.Box.Min.X < f.textFrom {
		f.textFrom = label.Box.Min.X
	}
	f.texts, f.width = append(f.texts, label), max(f.width, label.Box.Max.X)
}

// arrange sets a flank's loops side by side, each with its labels just beyond it.
// Where the labels are too long for that, the loops make steps that rise toward
// the middle, so that each label passes beyond the loop before.
func (b *body) arrange(p *plan, v int32, side int, use flankUse) {
	f, half := &b.flanks[side], p.reach(v, b.size.H)
	count := len(f.loops)
	share := 2 * half / float64(max(1, 2*count-1)) // one for each loop, and for each gap
	spread, step := min(share/2, loopSpread), min(2*share, 2*loopSpread+widestPitch)
	f.reach = b.ring
	for i := range f.loops {
		middle := (float64(i) - float64(count-1)/2) * step
		f.loops[i].at, f.loops[i].reach = [2]float64{middle - spread, middle + spread}, max(loopReach, p.arrowRoom)
		f.reach = max(b.ring, f.loops[i].reach)
	}
	// The ends of the loops may still have to give way, so the labels keep clear of all.
	if use.ports > 0 || p.bar[v] && p.Nodes[v].Outline != nil {
		b.column(p, side)
		f.width = max(f.width, f.reach)
		return
	}
	var cleared [2]float64 // how far out the steps reach from the top and from the bottom
	for k := range count {
		i, from := k/2, k%2
		if from == 1 {
			i = count - 1 - i
		}
		l := &f.loops[i]
		size, middle := stack(p.Edges[l.edge].Labels()), (l.at[0]+l.at[1])/2
		top, overhang := middle-size.H/2, max(0, size.H-step+labelGap)/2
		switch {
		case 2*i == count-1:
			cleared[from] = max(cleared[0], cleared[1])
		case from == 0:
			top -= overhang
		default:
			top += overhang
		}
		if overhang > 0 {
			l.reach = max(l.reach, cleared[from])
		}
		f.addTexts(p, l.edge, scene.Point{X: l.reach + labelGap, Y: top})
		cleared[from], f.reach = max(cleared[from], l.reach+2*labelGap+size.W), max(f.reach, l.reach)
	}
	f.width = max(f.width, f.reach)
}

// column stacks the labels of a flank's loops beyond them all.
func (b *body) column(p *plan, side int) {
	f := &b.flanks[side]
	var edges []int32
	for _, l := range f.loops {
		edges = append(edges, l.edge)
	}
	if side == p.topFlank() {
		edges = append(edges, b.ported...)
	}
	y := 0.0
	for _, e := range edges {
		y -= stack(p.Edges[e].Labels()).H / 2
	}
	for _, e := range edges {
		f.addTexts(p, e, scene.Point{X: f.reach + labelGap, Y: y})
		y += stack(p.Edges[e].Labels()).H
	}
}

// addXLabel puts a node's outside label on the emptier flank, above any level edge.
func (b *body) addXLabel(p *plan, v int32, use [2]flankUse) {
	size := p.Nodes[v].XLabel
	if size.IsZero() {
		return
	}
	busy := func(side int) bool { return use[side] != flankUse{} }
	side := 1 - p.topFlank()
	if busy(side) && !busy(1-side) {
		side = 1 - side
	}
	f := &b.flanks[side]
	corner := scene.Point{X: f.width + labelGap, Y: -size.H / 2}
	if use[side].level {
		corner.Y = -b.size.H/2 - size.H
	}
	f.addText(scene.Label{Kind: scene.NodeXLabel, Owner: v, Box: size.At(corner)})
}

// isBare reports whether nothing lies on one flank.
func (b *body) isBare(side int) bool {
	return b.extras == nil || b.ring == 0 && len(b.flanks[side].loops)+len(b.flanks[side].texts) == 0
}

// beyond returns how far loops, and texts or a caption, reach past one flank.
func (b *body) beyond(look *scene.NodeLook, size scene.Size, side int) (loops, all float64) {
	all = max(0, [2]float64{-look.Caption.Min.X, look.Caption.Max.X}[side]-size.W/2)
	if b.extras == nil {
		return 0, all
	}
	return b.flanks[side].reach, max(all, b.flanks[side].width)
}

// extent returns how far the node and all beside it reach up and down from its centre.
// A loop at a port needs half a pitch of air beyond its line.
func (b *body) extent(look *scene.NodeLook, size scene.Size, pitch float64) (reach [2]float64) {
	reach = [2]float64{max(size.H/2, -look.Caption.Min.Y), max(size.H/2, look.Caption.Max.Y)}
	if b.extras == nil {
		return reach
	}
	if ring := size.H/2 + b.ring + pitch/2; b.ring > 0 {
		reach = [2]float64{max(reach[0], ring), max(reach[1], ring)}
	}
	for _, text := range slices.Concat(b.flanks[left].texts, b.flanks[right].texts) {
		reach = [2]float64{max(reach[0], -text.Box.Min.Y), max(reach[1], text.Box.Max.Y)}
	}
	return reach
}

func (b *body) loopCount() int {
	if b.extras == nil {
		return 0
	}
	return len(b.flanks[left].loops) + len(b.flanks[right].loops) + len(b.ported)
}
