package layout

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

const (
	// atItsEnd is how near its tip a head or tail label is left alone.
	atItsEnd = 16
	// endLabelWork bounds the comparisons that moving those labels may take.
	endLabelWork = 20_000_000
	// endLabelGap is the least room round a label that is moved.
	endLabelGap = 2
)

// moveEndLabels takes head and tail labels from the room that they were given
// to where labeldistance and labelangle ask, or else close to their end of the
// edge, if nothing is in the way there.
func moveEndLabels(s *scene.Scene, d *scene.Drawing) {
	work := 0
	for i := range d.Labels {
		l := &d.Labels[i]
		if l.Kind != scene.TailLabel && l.Kind != scene.HeadLabel || work > endLabelWork {
			continue
		}
		edge, route := s.Edges[l.Owner], slices.Clone(d.Route(l.Owner))
		if len(route) < 2 {
			continue
		}
		if l.Kind == scene.HeadLabel {
			slices.Reverse(route)
		}
		tip := route[0]
		places := aimedPlaces(edge.Aim, tip, direction(tip, route[1]))
		if !l.Box.Grow(atItsEnd).Contains(tip) {
			places = append(places, placesNearer(s, d, *l, route)...)
			work += len(places) * len(d.Points)
		}
		for _, centre := range places {
			work += len(d.Nodes) + len(d.Points) + len(d.Labels)
			if box := l.Box.Size().Around(centre); isFree(s, d, box.Grow(endLabelGap), i) {
				l.Box = box
				break
			}
		}
	}
}

func direction(from, to scene.Point) scene.Point { return from.Lerp(to, 1/from.Distance(to)).Sub(from) }

// aimedPlaces returns the centre that an aim asks for, and a few further out.
func aimedPlaces(aim scene.Aim, tip, ahead scene.Point) (places []scene.Point) {
	const step, steps = 4, 4
	if aim == (scene.Aim{}) {
		return nil
	}
	// The page's y runs down, so counterclockwise turns the other way.
	sin, cos := math.Sincos(-aim.Angle)
	aside := scene.Point{X: -ahead.Y, Y: ahead.X}
	for k := range steps {
		along, across := aim.Distance*cos, aim.Distance*sin+math.Copysign(float64(step*k), sin)
		places = append(places, tip.Add(scene.Point{X: along*ahead.X + across*aside.X, Y: along*ahead.Y + across*aside.Y}))
	}
	return places
}

// placesNearer returns centres for a label that are nearer to the start of its
// route than it is now: beside the first stretch, or else just past the bend.
func placesNearer(s *scene.Scene, d *scene.Drawing, l scene.Label, route []scene.Point) []scene.Point {
	edge := s.Edges[l.Owner]
	places := placesBeside(edge, l.Box.Size(), route[0], route[1])
	if len(route) > 2 {
		places = append(places, slices.DeleteFunc(placesBeside(edge, l.Box.Size(), route[1], route[2]), func(centre scene.Point) bool {
			return isByAnother(s, d, l.Box.Size().Around(centre).Grow(2*sideGap(edge)), l.Owner)
		})...)
	}
	return slices.DeleteFunc(places, func(centre scene.Point) bool { return centre.Distance(route[0]) >= l.Box.Centre().Distance(route[0]) })
}

// isByAnother reports whether a box meets an edge other than its own.
func isByAnother(s *scene.Scene, d *scene.Drawing, box scene.Box, own int32) bool {
	for e := range int32(len(s.Edges)) {
		if e != own && meetsRoute(box, d.Route(e)) {
			return true
		}
	}
	return false
}

func meetsRoute(box scene.Box, route []scene.Point) bool {
	for i := 1; i < len(route); i++ {
		if box.Overlaps(scene.Span(route[i-1], route[i])) {
			return true
		}
	}
	return false
}

// sideGap is from the middle of an edge's line to a label that is moved beside it.
func sideGap(edge scene.Edge) float64 {
	return max(edge.Ends[0].Arrow.W, edge.Ends[1].Arrow.W, edge.PenWidth)/2 + endLabelGap + 1
}

// placesBeside returns centres on both sides of the stretch from tip to next, the nearest first.
func placesBeside(edge scene.Edge, size scene.Size, tip, next scene.Point) (places []scene.Point) {
	const step, steps = 6, 4
	ahead := direction(tip, next)
	length, breadth := size.H, size.W
	if math.Abs(ahead.X) > math.Abs(ahead.Y) {
		length, breadth = breadth, length
	}
	for k := range steps {
		for _, side := range [2]float64{1, -1} {
			along, across := length/2+endLabelGap+1+float64(step*k), side*(breadth/2+sideGap(edge))
			if along > tip.Distance(next) {
				return places
			}
			places = append(places, tip.Add(scene.Point{X: along*ahead.X + across*math.Abs(ahead.Y), Y: along*ahead.Y - across*math.Abs(ahead.X)}))
		}
	}
	return places
}

// isFree reports whether a box meets no node, line, border or label but the one given.
func isFree(s *scene.Scene, d *scene.Drawing, box scene.Box, label int) bool {
	for v, node := range d.Nodes {
		if box.Overlaps(node.Union(s.Nodes[v].Caption.Add(node.Centre()))) {
			return false
		}
	}
	for i, other := range d.Labels {
		if i != label && box.Overlaps(other.Box) {
			return false
		}
	}
	for _, cluster := range d.Clusters {
		if box.Overlaps(cluster) && cluster.Union(box) != cluster {
			return false
		}
	}
	for e, edge := range s.Edges {
		if meetsRoute(box.Grow(edge.PenWidth/2), d.Route(int32(e))) {
			return false
		}
	}
	return true
}
