// Package lines draws a scene in rows with straight lines, for splines=line.
package lines

import (
	"cmp"
	"context"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Lengths, in points.
const (
	// clearance is how far a line keeps from a node or label that it passes.
	clearance = 2
	// twinGap lies between lines that join the same nodes.
	twinGap = 9
)

// Straighten pulls each edge of a drawing taut. One keeps a corner only to pass a
// node or a label, or to reach a port or a cluster.
func Straighten(ctx context.Context, s *scene.Scene, r *layout.Result) error {
	const leastWork, workPerEdge = 500_000_000, 2000
	return straighten(ctx, s, r, leastWork+workPerEdge*len(s.Edges))
}

func straighten(ctx context.Context, s *scene.Scene, r *layout.Result, work int) error {
	// Short edges go first, so that in a plane drawing the long ones can keep clear of them.
	order, reach := ints.Identity(len(s.Edges)), func(e int32) float64 {
		return scene.Frame{Toward: s.Toward}.Size(r.Drawing.Nodes[s.Edges[e].Tail].Union(r.Drawing.Nodes[s.Edges[e].Head]).Size()).H
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(reach(a), reach(b)) })
	order = slices.DeleteFunc(order, func(e int32) bool { return s.Edges[e].Invisible })
	// An edge that the others have cut off has its way reserved in the next round. In the last, all have.
	const rounds = 4
	var reserved []int32
	var d *scene.Drawing
	b := &budget{ctx: ctx, left: work}
	for round := 1; round <= rounds; round++ {
		if d = r.Drawing.Clone(); round == rounds {
			reserved = order
		}
		cutOff := newPuller(s, d, b).pullAll(order, reserved, r.Crossings == 0)
		if reserved = append(reserved, cutOff...); len(cutOff) == 0 {
			break
		}
	}
	count := crossings(s, d, b)
	if b.isSpent() {
		r.Notes = append(r.Notes, "too many lines run together to be pulled straight, so they keep their right angles")
		return ctx.Err()
	}
	r.Drawing, d.Oblique, d.Rounded = d, true, false
	r.Recount(count)
	return nil
}

// pullAll returns the edges of a plane drawing that found no way but across another.
func (p *puller) pullAll(order, reserved []int32, plane bool) (cutOff []int32) {
	held := make([][2]int, len(p.s.Edges))
	for _, e := range reserved {
		held[e] = p.uncrossed.addRoute(p.d.Route(e))
	}
	for i := 0; i < len(order) && !p.obstacles.isSpent(); i++ {
		e := order[i]
		p.uncrossed.drop(held[e])
		if p.pull(e); plane {
			if p.uncrossed.crossedByRoute(p.d.Route(e)) > 0 {
				cutOff = append(cutOff, e)
			}
			p.uncrossed.addRoute(p.d.Route(e))
		}
	}
	return cutOff
}

type puller struct {
	s *scene.Scene
	d *scene.Drawing
	// obstacles holds the nodes, and then the labels.
	obstacles *index
	labels    [][]int
	// uncrossed holds the lines that no other may cross.
	uncrossed stretches
	// twins lists the edges between each pair of nodes, in the order of their routes.
	twins map[[2]int32][]int32
}

func pair(e scene.Edge) [2]int32 { return [2]int32{min(e.Tail, e.Head), max(e.Tail, e.Head)} }

func newPuller(s *scene.Scene, d *scene.Drawing, b *budget) *puller {
	p := &puller{s: s, d: d, labels: make([][]int, len(s.Edges)), twins: map[[2]int32][]int32{}}
	boxes := slices.Clone(d.Nodes)
	for i, l := range d.Labels {
		if boxes = append(boxes, l.Box); l.Kind < scene.NodeXLabel {
			p.labels[l.Owner] = append(p.labels[l.Owner], i)
		}
	}
	p.obstacles, p.uncrossed.index = newIndex(d, b), newIndex(d, b)
	for i, box := range boxes {
		p.obstacles.add(i, box)
	}
	for i, e := range s.Edges {
		if !e.Invisible {
			p.twins[pair(e)] = append(p.twins[pair(e)], int32(i))
		}
	}
	return p
}

// pull gives an edge the first way that is clear: from centre to centre, from
// end to end, or else by those of its corners that it needs.
func (p *puller) pull(e int32) {
	edge, route := p.s.Edges[e], slices.Clone(p.d.Route(e))
	if edge.Tail == edge.Head || len(route) < 2 || p.d.Routes[e].Curved {
		return
	}
	ends := [2]scene.Point{route[0], route[len(route)-1]}
	for _, line := range [][2]scene.Point{p.direct(e, ends), ends} {
		if p.isClear(e, line[0], line[1]) && p.bringLabels(e, line) {
			p.d.SetRoute(e, line[:]...)
			return
		}
	}
	if edge.Labelled() {
		return // its labels have room only where it runs now
	}
	taut := route[:1:1]
	for at := 0; at < len(route)-1; {
		next := len(route) - 1
		for next > at+1 && !p.isClear(e, route[at], route[next]) {
			next--
		}
		taut, at = append(taut, route[next]), next
	}
	p.d.SetRoute(e, taut...)
}

// direct returns the line between the centres of an edge's nodes, from outline to
// outline. An end at a port or a cluster stays where it is.
func (p *puller) direct(e int32, ends [2]scene.Point) [2]scene.Point {
	edge, aims := p.s.Edges[e], ends
	twins, nodes := p.twins[pair(edge)], pair(edge)
	along := p.d.Nodes[nodes[1]].Centre().Sub(p.d.Nodes[nodes[0]].Centre())
	room := min(p.breadth(edge.Tail), p.breadth(edge.Head)) / float64(len(twins)+1)
	aside := min(twinGap, room) * (float64(slices.Index(twins, e)) - float64(len(twins)-1)/2) / max(1, along.Distance(scene.Point{}))
	free := [2]bool{}
	for k, end := range edge.Ends {
		if free[k] = end.Port == nil && end.Cluster < 0; free[k] {
			aims[k] = p.d.Nodes[edge.Node(k)].Centre().Add(scene.Point{X: along.Y * aside, Y: -along.X * aside})
		}
	}
	for k := range ends {
		if free[k] {
			ends[k] = p.s.Nodes[edge.Node(k)].Leave(p.d.Nodes[edge.Node(k)], aims[k], aims[1-k])
		}
	}
	return ends
}

func (p *puller) breadth(v int32) float64 { return min(p.d.Nodes[v].Size().W, p.d.Nodes[v].Size().H) }

// isClear reports whether a stretch of an edge runs through no node, and no label but its own.
func (p *puller) isClear(e int32, a, b scene.Point) bool {
	edge := p.s.Edges[e]
	for i := range p.obstacles.near(scene.Span(a, b).Grow(clearance)) {
		if label := i - len(p.d.Nodes); label >= 0 {
			if !slices.Contains(p.labels[e], label) && p.d.Labels[label].Box.Grow(clearance).Meets(a, b) {
				return false
			}
			continue
		}
		margin := float64(clearance)
		if int32(i) == edge.Tail || int32(i) == edge.Head {
			margin = -clearance
		}
		if node := p.s.Nodes[i]; !node.Invisible && node.Meets(p.d.Nodes[i].Grow(margin), a, b) {
			return false
		}
	}
	return p.uncrossed.crossedBy([2]scene.Point{a, b}) == 0
}

// bringLabels moves an edge's labels beside a line, and reports whether all found room.
func (p *puller) bringLabels(e int32, line [2]scene.Point) bool {
	var boxes []scene.Box
	for _, i := range p.labels[e] {
		box, ok := p.roomBeside(e, p.d.Labels[i], line, boxes)
		if !ok {
			return false
		}
		boxes = append(boxes, box)
	}
	for k, i := range p.labels[e] {
		p.d.Labels[i].Box = boxes[k]
		p.obstacles.add(len(p.d.Nodes)+i, boxes[k])
	}
	return true
}

// shares holds how far along its line each kind of label would like to be, the best first.
var shares = [...][]float64{
	scene.EdgeLabel: {0.5, 0.4, 0.6, 0.3, 0.7}, scene.EdgeXLabel: {0.5, 0.4, 0.6, 0.3, 0.7},
	scene.TailLabel: {0.15, 0.25, 0.35}, scene.HeadLabel: {0.85, 0.75, 0.65},
}

func (p *puller) roomBeside(e int32, l scene.Label, line [2]scene.Point, taken []scene.Box) (scene.Box, bool) {
	size, along := l.Box.Size(), line[1].Sub(line[0])
	length := max(1, along.Distance(scene.Point{}))
	normal := scene.Point{X: along.Y / length, Y: -along.X / length}
	reach := (max(normal.X, -normal.X)*size.W+max(normal.Y, -normal.Y)*size.H)/2 + 2*clearance
	for _, share := range shares[l.Kind] {
		for _, side := range [2]float64{reach, -reach} {
			box := size.Around(line[0].Lerp(line[1], share).Add(scene.Point{X: side * normal.X, Y: side * normal.Y}))
			if !slices.ContainsFunc(taken, box.Overlaps) && p.isFree(e, box.Grow(clearance)) {
				return box, true
			}
		}
	}
	return scene.Box{}, false
}

// isFree reports whether a box meets nothing but what belongs to an edge.
func (p *puller) isFree(e int32, box scene.Box) bool {
	for i := range p.obstacles.near(box) {
		label := i - len(p.d.Nodes)
		if label < 0 && p.d.Nodes[i].Overlaps(box) || label >= 0 && !slices.Contains(p.labels[e], label) && p.d.Labels[label].Box.Overlaps(box) {
			return false
		}
	}
	if slices.ContainsFunc(p.d.Clusters, func(c scene.Box) bool { return c.Overlaps(box) && c.Union(box) != c }) {
		return false
	}
	for other := range int32(len(p.s.Edges)) {
		for i, route := 1, p.d.Route(other); i < len(route) && other != e; i++ {
			if !p.s.Edges[other].Invisible && box.Meets(route[i-1], route[i]) {
				return false
			}
		}
	}
	return true
}
