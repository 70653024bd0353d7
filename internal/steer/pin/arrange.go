package pin

import (
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// An arrangement gives the nodes and clusters of a plan places that do not overlap, as
// near to the wanted ones as the pins allow.
type arrangement struct {
	ctx context.Context
	s   *scene.Scene
	plan
	units []unit
	page  int32
	// squeezed holds how much room each cluster has had to give up.
	squeezed []squeeze
	// loopRoom holds how far the loops of each node reach.
	loopRoom []scene.Point
	work     int

	clashes [][2]Party
	// promise estimates the cost of the drawing.
	promise float64
}

type squeeze uint8

const (
	// asDrawn keeps the box that a cluster had.
	asDrawn squeeze = iota
	// roomy leaves room for edges between its nodes and its border.
	roomy
	// snug has only its margin, and tight not even that.
	snug
	tight
)

func arrange(ctx context.Context, s *scene.Scene, p plan) *arrangement {
	a := &arrangement{ctx: ctx, s: s, plan: p, squeezed: make([]squeeze, len(s.Clusters))}
	a.measureLoops()
	a.tree()
	a.keepGroupsWhole()
	a.placeAll()
	if p.effort > still {
		a.settle()
		a.tree()
		a.placeAll()
	}
	for a.squeezeClashes() {
		a.tree()
		a.placeAll()
	}
	a.promise = faultCost * float64(len(a.clashes))
	for _, e := range s.Edges {
		a.promise += a.edgeCost(e, a.units[e.Tail].box, a.units[e.Head].box)
	}
	for c := range s.Clusters {
		a.promise += perimeter(a.units[len(s.Nodes)+c].box)
	}
	return a
}

func (a *arrangement) measureLoops() {
	const reach, pitch, labelGap = 22, 10, 4
	a.loopRoom = make([]scene.Point, len(a.s.Nodes))
	frame := scene.Frame{Toward: a.s.Toward}
	for _, e := range a.s.Edges {
		if room := &a.loopRoom[e.Tail]; e.Tail == e.Head && !e.Invisible {
			length := max(room.X-room.Y+pitch, reach) + frame.Size(e.Label).W + labelGap
			if *room = (scene.Point{X: length}); frame.Sideways() {
				*room = scene.Point{Y: -length}
			}
		}
	}
}

// keepGroupsWhole makes the members of each group that has no anchor move by their mean step.
func (a *arrangement) keepGroupsWhole() {
	if !a.wholeParts {
		return
	}
	for _, g := range a.groups() {
		if u := a.units[g]; u.hold != scene.Free || a.units[u.parent].hold == scene.Free {
			continue
		}
		var sum scene.Point
		nodes := a.nodesIn(g)
		for _, v := range nodes {
			sum = sum.Add(a.boxes[v].Centre().Sub(a.from.Nodes[v].Centre()))
		}
		step := scene.Point{X: math.Round(sum.X / float64(len(nodes))), Y: math.Round(sum.Y / float64(len(nodes)))}
		for _, v := range nodes {
			a.boxes[v] = a.from.Nodes[v].Add(step)
			a.units[v].box = a.boxes[v]
		}
	}
}

// placeAll places what is pinned, and then the children of each group: those that fit
// where they want to be, and last those that have to make way.
func (a *arrangement) placeAll() {
	groups := a.groups()
	for _, g := range groups {
		a.restoreFrame(g)
	}
	for u := range a.page {
		if a.units[u].hold == scene.Pinned && a.isNode(u) {
			a.put(u)
		}
	}
	for _, g := range groups {
		var displaced []int32
		for _, hold := range [2]scene.Hold{scene.Placed, scene.Free} {
			for _, u := range a.units[g].children {
				switch {
				case a.units[u].hold != hold:
				case a.obstacle(u, a.units[u].box, true) < 0 && a.trespass(u, a.units[u].box) < 0:
					a.put(u)
				default:
					displaced = append(displaced, u)
				}
			}
		}
		for _, u := range displaced {
			if a.ctx.Err() == nil {
				a.move(u, a.nearestRoom(u))
			}
			a.put(u)
		}
	}
}

// restoreFrame gives a cluster the box that it had, if its members mostly moved with it.
func (a *arrangement) restoreFrame(g int32) {
	c := a.cluster(g)
	if c < 0 || a.squeezed[c] > asDrawn || a.from.Clusters[c] == (scene.Box{}) {
		return
	}
	nodes := a.nodesIn(g)
	votes, step := map[scene.Point]int{}, scene.Point{}
	for _, v := range nodes {
		own := a.step(v, a.boxes[v])
		if votes[own]++; votes[own] > votes[step] {
			step = own
		}
	}
	frame, inside := a.from.Clusters[c].Add(step), 0
	for _, v := range nodes {
		if a.step(v, a.boxes[v]) == step && holds(frame, a.boxes[v]) {
			inside++
		}
	}
	if wide := frame.Size().W >= a.s.Clusters[c].Label.W-rounding; wide && 2*inside >= len(nodes) {
		a.units[g].box, a.units[g].boxed = frame, true
	}
}

// step returns how far a node at box has moved from the drawing that the plan starts from.
func (a *arrangement) step(v int32, box scene.Box) scene.Point {
	const parts = 1 << 10
	step := box.Centre().Sub(a.from.Nodes[v].Centre())
	return scene.Point{X: math.Round(step.X*parts) / parts, Y: math.Round(step.Y*parts) / parts}
}

func holds(outer, inner scene.Box) bool {
	outer = outer.Grow(rounding)
	return outer.Contains(inner.Min) && outer.Contains(inner.Max)
}

// put fixes a unit where it is, and lets the groups round it grow.
func (a *arrangement) put(u int32) {
	for {
		own, g := &a.units[u], a.units[u].parent
		if g < 0 || a.isNode(u) && a.s.Nodes[u].Anchor {
			return
		}
		if !own.placed {
			own.placed = true
			a.units[g].board.add(u, a.claim(u, own.box), own.hold == scene.Pinned && !a.isNode(u))
		}
		a.units[g].box, a.units[g].boxed = a.grown(g, u, own.box), true
		if u = g; a.units[g].hold != scene.Pinned {
			return
		}
	}
}

// claim returns the room that a unit takes at box: a node's includes its caption.
func (a *arrangement) claim(u int32, box scene.Box) scene.Box {
	if a.isNode(u) && a.s.Nodes[u].Caption != (scene.Box{}) {
		return box.Union(a.s.Nodes[u].Caption.Add(box.Centre()))
	}
	return box
}

// grown returns the box of group g once it holds its child u at box.
func (a *arrangement) grown(g, u int32, box scene.Box) scene.Box {
	const edgeRoom, leastMargin = 16, 2
	group, c := &a.units[g], a.cluster(g)
	box = a.claim(u, box)
	if c >= 0 {
		cluster := &a.s.Clusters[c]
		if group.boxed && a.squeezed[c] == asDrawn && a.isUndisturbed(u, box) && holds(group.box, titled(cluster, box)) {
			return group.box
		}
		switch a.squeezed[c] {
		case tight:
			box = box.Grow(min(cluster.Margin, leastMargin))
		case snug:
			box = box.Grow(cluster.Margin)
		case asDrawn, roomy:
			if a.isNode(u) {
				box = box.Union(box.Add(a.loopRoom[u]))
			}
			box = box.Grow(max(cluster.Margin, edgeRoom))
		}
		box = titled(cluster, box)
	}
	if group.boxed {
		box = box.Union(group.box)
	}
	if c >= 0 {
		box = box.Union(scene.Size{W: a.s.Clusters[c].Label.W}.Around(box.Centre()))
	}
	return box
}

// isUndisturbed reports whether a unit at box keeps clear of its group's border.
func (a *arrangement) isUndisturbed(u int32, box scene.Box) bool {
	g := a.units[u].parent
	return holds(a.units[g].box, box.Grow(min(a.s.Clusters[a.cluster(g)].Margin, 4)))
}

// titled returns a box with room for a cluster's title on its side.
func titled(cluster *scene.Cluster, box scene.Box) scene.Box {
	if cluster.LabelSide == scene.Bottom {
		box.Max.Y += cluster.Label.H
	} else {
		box.Min.Y -= cluster.Label.H
	}
	return box
}

// gaps returns the room that a unit that makes way leaves on each axis.
func (a *arrangement) gaps() scene.Size {
	const edgeRoom = 28 // for an arrowhead and a line to it
	return scene.Frame{Toward: a.s.Toward}.Size(scene.Size{W: max(a.s.NodeSep, edgeRoom), H: max(a.s.RankSep, edgeRoom)})
}

func padded(b scene.Box, by scene.Size) scene.Box {
	step := scene.Point{X: by.W, Y: by.H}
	return scene.Box{Min: b.Min.Sub(step), Max: b.Max.Add(step)}
}

// obstacle returns a placed sibling that is too near to unit u at box, or -1. A unit
// that is at home, where its plan wants it, puts up with less room.
func (a *arrangement) obstacle(u int32, box scene.Box, atHome bool) int32 {
	own, gap := &a.units[u], min(a.s.NodeSep, a.s.RankSep)
	box = a.claim(u, box)
	room := padded(box, a.gaps()).Grow(-rounding)
	for v := range a.near(own.parent, room) {
		other, needed := &a.units[v], room
		switch {
		case v == u:
			continue
		case !atHome:
		case own.hold == scene.Free && a.units[own.parent].hold != scene.Free:
			needed = box.Grow(gap - rounding)
		case a.isNode(u) && a.isNode(v) && other.hold == scene.Pinned:
			needed = box.Grow(gap / 2)
		default:
			needed = box.Grow(-graze)
		}
		if needed.Overlaps(a.claim(v, other.box)) {
			return v
		}
	}
	return -1
}

// graze is how deep things may reach into each other without it showing.
const graze = 0.4

// trespass returns a pinned group that would come to overlap something new if it had
// to hold unit u at box, or -1.
func (a *arrangement) trespass(u int32, box scene.Box) int32 {
	const air = 8
	for g := a.units[u].parent; g != a.page && a.units[g].hold == scene.Pinned; u, g = g, a.units[g].parent {
		old := a.units[g].box
		if box = a.grown(g, u, box); box == old {
			break
		}
		for v := range a.near(a.units[g].parent, box.Grow(air)) {
			other := a.claim(v, a.units[v].box)
			if v != g && !old.Overlaps(other) && box.Grow(air).Overlaps(other) && (box.Overlaps(other) || !old.Grow(air).Overlaps(other)) {
				return g
			}
		}
	}
	return -1
}

// nearestRoom returns the shortest step that it finds to a free place. It slides the unit
// past one obstacle at a time, which keeps it in line with where it was.
func (a *arrangement) nearestRoom(u int32) scene.Point {
	const mostTries = 300
	home, gaps := a.claim(u, a.units[u].box), a.gaps()
	length := func(p scene.Point) float64 { return math.Abs(p.X) + math.Abs(p.Y) }
	waiting, seen := []scene.Point{{}}, map[scene.Point]bool{{}: true}
	offer := func(steps ...scene.Point) {
		for _, step := range steps {
			if !seen[step] {
				seen[step], waiting = true, append(waiting, step)
			}
		}
	}
	var trespassing []scene.Point
	var step scene.Point
	for tries := 0; tries < mostTries && len(waiting) > 0; tries++ {
		next := 0
		for i := range waiting {
			if length(waiting[i]) < length(waiting[next]) {
				next = i
			}
		}
		step = waiting[next]
		waiting = slices.Delete(waiting, next, next+1)
		box := a.units[u].box.Add(step)
		if v := a.obstacle(u, box, false); v >= 0 {
			other := padded(a.claim(v, a.units[v].box), gaps)
			offer(scene.Point{X: other.Max.X - home.Min.X, Y: step.Y}, scene.Point{X: other.Min.X - home.Max.X, Y: step.Y},
				scene.Point{X: step.X, Y: other.Max.Y - home.Min.Y}, scene.Point{X: step.X, Y: other.Min.Y - home.Max.Y})
		} else if a.trespass(u, box) >= 0 {
			// Toward the siblings, the group need not grow.
			trespassing = append(trespassing, step)
			inner := a.placedChildren(a.units[u].parent)
			offer(scene.Point{X: inner.Min.X - home.Min.X, Y: step.Y}, scene.Point{X: inner.Max.X - home.Max.X, Y: step.Y},
				scene.Point{X: step.X, Y: inner.Min.Y - home.Min.Y}, scene.Point{X: step.X, Y: inner.Max.Y - home.Max.Y})
		} else {
			return step
		}
	}
	if len(trespassing) > 0 {
		return trespassing[0]
	}
	for v := a.obstacle(u, a.units[u].box.Add(step), false); v >= 0; v = a.obstacle(u, a.units[u].box.Add(step), false) {
		step.X = a.claim(v, a.units[v].box).Max.X + gaps.W - home.Min.X
	}
	return step
}

// placedChildren returns the box round the children of a pinned group that have their places.
func (a *arrangement) placedChildren(g int32) (all scene.Box) {
	first := true
	for _, u := range a.units[g].children {
		switch own := &a.units[u]; {
		case !own.placed:
		case first:
			all, first = own.box, false
		default:
			all = all.Union(own.box)
		}
	}
	return all
}
