package fit

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// rounding is the least difference of coordinates that means anything.
const rounding = 0.01

// A piece is some of a drawing, turned so that the flow runs down. Its lists give the
// scene's index of each node, route and cluster. Labels name their owners by those.
type piece struct {
	scene.Drawing
	nodes, edges, clusters []int32
}

func (p *piece) addNode(v int32, box scene.Box) {
	p.nodes, p.Nodes = append(p.nodes, v), append(p.Nodes, box)
}

func (p *piece) addRoute(e int32, points []scene.Point) {
	p.edges, p.Routes = append(p.edges, e), append(p.Routes, scene.Route{})
	p.SetRoute(int32(len(p.Routes)-1), points...)
}

// extent is the box of node v, drawn as box, with its caption.
func extent(s *scene.Scene, v int32, box scene.Box) scene.Box {
	if caption := s.Nodes[v].Caption; caption != (scene.Box{}) {
		return box.Union(caption.Add(box.Centre()))
	}
	return box
}

// bounds is the least box round a piece of the turned scene s.
func (p *piece) bounds(s *scene.Scene) scene.Box {
	all := p.Bounds()
	for i, v := range p.nodes {
		all = all.Union(extent(s, v, p.Nodes[i]))
	}
	return all
}

func turnIn(frame scene.Frame, b scene.Box) scene.Box {
	return scene.Span(frame.In(b.Min), frame.In(b.Max))
}

// bindsEnds reports whether a hint names the first or the last row of the whole drawing.
func bindsEnds(s *scene.Scene) bool {
	return s.Balance != 0 || slices.ContainsFunc(s.Ranks, func(set scene.RankSet) bool { return set.Kind.Pull() != 0 })
}

// partsOf numbers what nothing joins, in the order of the file. The clusters follow the nodes.
func partsOf(s *scene.Scene) (partOf []int32, count int) {
	partOf = make([]int32, len(s.Nodes)+len(s.Clusters))
	if bindsEnds(s) || s.Packing.Array || s.Packing.Abreast {
		return partOf, 1
	}
	sets := s.Joined()
	numbers := ints.Nones(len(partOf))
	for v := range partOf {
		root := sets.Find(int32(v))
		if numbers[root] < 0 {
			numbers[root] = int32(count)
			count++
		}
		partOf[v] = numbers[root]
	}
	return partOf, count
}

// add puts another piece into p, moved by a step.
func (p *piece) add(q *piece, step scene.Point) {
	for k, v := range q.nodes {
		p.addNode(v, q.Nodes[k].Add(step))
	}
	for k, c := range q.clusters {
		p.clusters, p.Clusters = append(p.clusters, c), append(p.Clusters, q.Clusters[k].Add(step))
	}
	from := len(p.Points)
	for k, e := range q.edges {
		p.addRoute(e, q.Route(int32(k)))
	}
	for i := from; i < len(p.Points); i++ {
		p.Points[i] = p.Points[i].Add(step)
	}
	for _, l := range q.Labels {
		l.Box = l.Box.Add(step)
		p.Labels = append(p.Labels, l)
	}
}

// whole rounds a step, so that coordinates stay as short as the engine made them.
func whole(step scene.Point) scene.Point {
	return scene.Point{X: math.Round(step.X), Y: math.Round(step.Y)}
}

// split shares a piece among others, by the index of each node, or of each cluster after
// those. It also returns the edges between them, whose routes and labels are dropped.
func (p *piece) split(s *scene.Scene, count int, into func(index int32) int32) (parts []*piece, between []int32) {
	n := int32(len(s.Nodes))
	for range count {
		parts = append(parts, &piece{})
	}
	for k, v := range p.nodes {
		parts[into(v)].addNode(v, p.Nodes[k])
	}
	for k, c := range p.clusters {
		q := parts[into(n+c)]
		q.clusters, q.Clusters = append(q.clusters, c), append(q.Clusters, p.Clusters[k])
	}
	for k, e := range p.edges {
		if part := into(s.Edges[e].Tail); part == into(s.Edges[e].Head) {
			parts[part].addRoute(e, p.Route(int32(k)))
		} else {
			between = append(between, e)
		}
	}
	for _, l := range p.Labels {
		ends := [2]int32{l.Owner, l.Owner}
		switch l.Kind {
		case scene.NodeXLabel:
		case scene.ClusterLabel:
			ends = [2]int32{n + l.Owner, n + l.Owner}
		default:
			ends = [2]int32{s.Edges[l.Owner].Tail, s.Edges[l.Owner].Head}
		}
		if part := into(ends[0]); part == into(ends[1]) {
			parts[part].Labels = append(parts[part].Labels, l)
		}
	}
	return parts, between
}

// turnedIn returns a whole drawing as a piece.
func turnedIn(frame scene.Frame, d *scene.Drawing) *piece {
	p := &piece{}
	p.add(&piece{*d, ints.Identity(len(d.Nodes)), ints.Identity(len(d.Routes)), ints.Identity(len(d.Clusters))}, scene.Point{})
	for _, boxes := range [2][]scene.Box{p.Nodes, p.Clusters} {
		for i, box := range boxes {
			boxes[i] = turnIn(frame, box)
		}
	}
	for i, l := range p.Labels {
		p.Labels[i].Box = turnIn(frame, l.Box)
	}
	for i, point := range p.Points {
		p.Points[i] = frame.In(point)
	}
	return p
}

// takeApart returns the unconnected parts of a drawing.
func takeApart(s *scene.Scene, d *scene.Drawing) []*piece {
	partOf, count := partsOf(s)
	parts, _ := turnedIn(scene.Frame{Toward: s.Toward}, d).split(s, count, func(index int32) int32 { return partOf[index] })
	return parts
}

// putTogether makes a drawing like d of the parts, each moved by its step on the page.
func putTogether(frame scene.Frame, like *scene.Drawing, parts []*piece, steps []scene.Point) *scene.Drawing {
	all := &piece{}
	for i, p := range parts {
		all.add(p, frame.In(whole(steps[i])))
	}
	d := &scene.Drawing{
		Nodes: make([]scene.Box, len(like.Nodes)), Routes: make([]scene.Route, len(like.Routes)),
		Clusters: make([]scene.Box, len(like.Clusters)), Points: all.Points, Labels: all.Labels, Rounded: like.Rounded,
	}
	for k, v := range all.nodes {
		d.Nodes[v] = all.Nodes[k]
	}
	for k, c := range all.clusters {
		d.Clusters[c] = all.Clusters[k]
	}
	for k, e := range all.edges {
		d.Routes[e] = all.Routes[k]
		d.Routes[e].Curved = like.Routes[e].Curved
	}
	frame.TurnBack(d)
	return d
}

// corners drops the points at which a rectilinear route does not turn, in place.
func corners(route []scene.Point) []scene.Point {
	kept := route[:0]
	for _, p := range route {
		if n := len(kept); n > 1 {
			if size := scene.Span(kept[n-2], p).Union(scene.Box{Min: kept[n-1], Max: kept[n-1]}).Size(); min(size.W, size.H) < rounding {
				kept = kept[:n-1]
			}
		}
		kept = append(kept, p)
	}
	return kept
}

// rows returns the indices of a piece's nodes row by row, from left to right.
func (p *piece) rows() (rows [][]int32) {
	order := ints.Identity(len(p.nodes))
	depth := func(i int32) float64 { return math.Round(p.Nodes[i].Centre().Y) }
	slices.SortFunc(order, func(a, b int32) int {
		if depth(a) != depth(b) {
			return int(depth(a) - depth(b))
		}
		return int(math.Round(p.Nodes[a].Min.X) - math.Round(p.Nodes[b].Min.X))
	})
	for k, i := range order {
		if k == 0 || depth(i) > depth(order[k-1])+1 {
			rows = append(rows, nil)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], p.nodes[i])
	}
	return rows
}
