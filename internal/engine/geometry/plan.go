package geometry

import (
	"context"
	"sync"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const none = layers.None

// Left and right, as indices.
const (
	left = iota
	right
)

var (
	flankSides = [2]scene.Side{scene.Left, scene.Right}
	// outward is the sign of a step away from a node on each flank.
	outward = [2]float64{-1, 1}
)

// plan is what every step knows of the scene.
type plan struct {
	ctx context.Context
	*scene.Scene
	Options
	// bar marks the nodes that stretch over their edges.
	bar []bool
	// arrowRoom is the straight run that the longest arrowhead needs, and pitch
	// the distance between the thickest lines, or closePitch where room is short.
	arrowRoom, pitch, closePitch float64
	widestPen                    float64
	// endsEdge marks the clusters at which some edge ends.
	endsEdge []bool
	// inner holds, for each outline, the share of its width and height that a
	// centred box within it takes. Edges that aim at that box from different
	// sides cannot meet outside the outline.
	inner map[*scene.NodeLook]float64
	// classes returns [layers.Classes], which only some steps need.
	classes func() []int32
}

func newPlan(ctx context.Context, s *scene.Scene, d *layers.Diagram, o Options) *plan {
	p := &plan{
		ctx: ctx, Scene: s, Options: o, bar: make([]bool, len(s.Nodes)), endsEdge: make([]bool, len(s.Clusters)),
		arrowRoom: bareStub, widestPen: 1, inner: map[*scene.NodeLook]float64{},
		classes: sync.OnceValue(func() []int32 { return layers.Classes(s) }),
	}
	for v, node := range s.Nodes {
		p.bar[v] = o.Stretch.MakesBar(node)
		if node.Outline != nil && p.inner[node.NodeLook] == 0 {
			p.inner[node.NodeLook] = innerShare(node.NodeLook)
		}
	}
	for i, e := range s.Edges {
		// The author's column should run through the centres of nodes of their own size.
		if o.Stretch != StretchAll && d.IsUpright(int32(i)) {
			p.bar[e.Tail], p.bar[e.Head] = false, false
		}
		if e.Invisible {
			continue
		}
		p.widestPen = max(p.widestPen, penOf(e.EdgeLook))
		for k := range e.Ends {
			end := &e.Ends[k]
			p.arrowRoom = max(p.arrowRoom, end.Arrow.H+arrowLead)
			if end.Cluster != none {
				p.endsEdge[end.Cluster] = true
			}
			if end.Port != nil || end.Unclipped && o.Stretch != StretchAll {
				p.bar[e.Node(k)] = false
			}
		}
	}
	p.closePitch = max(wirePitch, p.widestPen+wirePitch/2)
	if p.pitch = p.closePitch; o.Sharing != ShareAlways && o.Care != Rough {
		p.pitch = max(p.pitch, lineGap)
	}
	if o.Stretch == StretchThin && o.Care != Rough && s.Directed {
		for v, needed := range needsBar(s, d) {
			p.bar[v] = p.bar[v] && needed
		}
	}
	return p
}

// needsBar marks the nodes whose edges a comb would not serve: those with
// several on a side, of which one is long or meets others at its far end.
func needsBar(s *scene.Scene, d *layers.Diagram) []bool {
	count, needed := make([]int, 2*len(s.Nodes)), make([]bool, len(s.Nodes))
	each := func(visit func(upper, lower int32)) {
		for _, e := range s.Edges {
			if d.Row(e.Tail) < d.Row(e.Head) && !e.Invisible {
				visit(e.Tail, e.Head)
			} else if d.Row(e.Tail) > d.Row(e.Head) && !e.Invisible {
				visit(e.Head, e.Tail)
			}
		}
	}
	each(func(upper, lower int32) {
		count[2*upper+down]++
		count[2*lower+up]++
	})
	each(func(upper, lower int32) {
		forks, merges, long := count[2*upper+down] > 1, count[2*lower+up] > 1, d.Row(lower) > d.Row(upper)+1
		needed[upper] = needed[upper] || forks && (merges || long)
		needed[lower] = needed[lower] || merges && (forks || long)
	})
	return needed
}

// MakesBar reports whether a node is of a kind that stretches.
func (s Stretch) MakesBar(node scene.Node) bool {
	thin := node.Outline == nil && !node.Record && node.Size.H <= thinBar && !node.Invisible
	return !node.Rigid && (s == StretchAll || s == StretchThin && thin)
}

func innerShare(look *scene.NodeLook) float64 {
	const most, least, step = 0.8, 0.25, 0.05
	var bounds scene.Box
	for _, q := range look.Outline {
		bounds = bounds.Union(scene.Span(q, q))
	}
	unit := scene.Size{W: 2, H: 2}.Around(scene.Point{})
	// A rounded or lopsided outline does not reach all sides of its box.
	share := max(step, min(most, -1.8*bounds.Min.X, 1.8*bounds.Max.X))
	for ; share > least; share -= step {
		reach := 1.0
		for _, x := range [2]float64{-share, share} {
			reach = min(reach, -look.Meet(unit, scene.Top, x).Y, look.Meet(unit, scene.Bottom, x).Y)
		}
		if reach >= share-0.01 {
			break
		}
	}
	return share
}

// reach returns how far from its middle a side of node v, of the given length,
// can take an edge.
func (p *plan) reach(v int32, length float64) float64 {
	look := p.Nodes[v].NodeLook
	if look.Outline != nil {
		// Edges at the very corner of the inner box would touch those round it.
		return quarters(max(0, length*p.inner[look]/2-leastPitch/2))
	}
	return quarters(max(0, length/2-max(leastPitch, min(max(sideInset, look.Corner*0.8), length/6))))
}

// stretchOn returns the part of a side, from the node's centre, where an edge
// may meet a port, or for nil any.
func (p *plan) stretchOn(v int32, size scene.Size, port *scene.Port, side scene.Side) (low, high float64) {
	const fieldInset, textShare = 4, 0.7
	upright := side&(scene.Left|scene.Right) != 0
	if port == nil && upright {
		return -p.reach(v, size.H), p.reach(v, size.H)
	}
	if port == nil && p.Nodes[v].Bare {
		// Nothing shows where the node ends, so edges aim at its text.
		return -p.reach(v, size.W*textShare), p.reach(v, size.W*textShare)
	}
	if port == nil {
		return -p.reach(v, size.W), p.reach(v, size.W)
	}
	box := port.In(size.Around(scene.Point{}), p.Nodes[v].Size)
	low, high = box.Min.X, box.Max.X
	if upright {
		low, high = box.Min.Y, box.Max.Y
	}
	inset := min(fieldInset, (high-low)/4)
	return quarters(low + inset), quarters(high - inset)
}

// penOf is the width of a line, up to that of a band which other lines may lie on.
func penOf(e *scene.EdgeLook) float64 { return min(e.PenWidth, 2*wirePitch) }

// lineWidth is the room that an edge's end takes along a node's side.
func lineWidth(e *scene.EdgeLook, end int) float64 {
	return max(wirePitch, e.Ends[end].Arrow.W+2, e.PenWidth+wirePitch/2)
}

// labelOffset is the distance from the middle of an edge's line to its labels.
func labelOffset(e *scene.EdgeLook) float64 {
	return max(labelGap+e.PenWidth/2, max(e.Ends[0].Arrow.W, e.Ends[1].Arrow.W)/2+1)
}

// topFlank is the flank that ends up on the right of the page, or at its top.
func (p *plan) topFlank() int {
	if (scene.Frame{Toward: p.Toward}).Sideways() {
		return left
	}
	return right
}

// quarters rounds toward zero to what the solver can hold exactly.
func quarters(x float64) float64 { return float64(int64(x*4)) / 4 }

func samePort(a, b *scene.Port) bool { return a == b || a != nil && b != nil && a.Box == b.Box }

func clamp(x, low, high float64) float64 { return max(low, min(x, high)) }

func abs(x float64) float64 { return max(x, -x) }
