package drawcheck

import (
	"fmt"

	"github.com/dot2seg/dot2seg/internal/scene"
)

type itemKind uint8

const (
	segmentItem itemKind = iota
	nodeItem
	labelItem
	clusterItem
)

// item is a rectangle that others must keep clear of.
type item struct {
	box scene.Box
	// part is a segment's place in its route, or a label's kind.
	owner, part int32
	kind        itemKind
}

func labelOf(l scene.Label) item {
	return item{box: l.Box, kind: labelItem, owner: l.Owner, part: int32(l.Kind)}
}

func (i item) String() string {
	what := [...]string{segmentItem: "edge", nodeItem: "node", clusterItem: "cluster"}[i.kind]
	if i.kind == labelItem {
		what = [...]string{"the label of edge", "the xlabel of edge", "the taillabel of edge",
			"the headlabel of edge", "the xlabel of node", "the label of cluster"}[i.part]
	}
	return fmt.Sprintf("%s %d", what, i.owner)
}

// clash reports whether two boxes reach visibly into each other.
func clash(a, b scene.Box) bool { return a.Grow(-graze).Overlaps(b) }

func (c *checker) clearances() error {
	return meetings(c.ctx, c.items, func(a, b *item) error {
		if a.kind > b.kind {
			a, b = b, a
		}
		switch {
		case b.kind == segmentItem:
			return c.segments(a, b)
		case a.kind == segmentItem:
			return c.segmentAndBox(a, b)
		case clash(a.box, b.box):
			return fault(Overlap, "%v and %v", a, b)
		}
		return nil
	})
}

// stroke returns a segment as wide as the usual pen.
func (c *checker) stroke(segment *item) scene.Box {
	corners := c.corners.Route(segment.owner)
	return scene.Span(corners[segment.part], corners[segment.part+1]).Grow(apart / 2)
}

// inked returns a segment as wide as its own pen.
func (c *checker) inked(e, part int32) scene.Box {
	box, more := c.stroke(&item{owner: e, part: part}), max(0, min(c.s.Edges[e].PenWidth, widestPen)-1)/2
	step := scene.Point{X: more}
	if size := box.Size(); size.W > size.H {
		step = scene.Point{Y: more}
	}
	return scene.Box{Min: box.Min.Sub(step), Max: box.Max.Add(step)}
}

// fuse checks two segments that meet only by the width of their pens. That may be at a
// corner, or as they part from a common end, but not while they run side by side.
func (c *checker) fuse(a, b *item) error {
	both, width := shared(a.box, b.box).Size(), c.s.Edges[a.owner].PenWidth+c.s.Edges[b.owner].PenWidth
	if a.owner == b.owner || max(both.W, both.H) <= 2*width {
		return nil
	}
	for i := range 2 {
		for k := range 2 {
			if c.walk(a.owner, i).at(0).Distance(c.walk(b.owner, k).at(0)) <= rounding {
				return nil
			}
		}
	}
	return fault(Fused, "edge %d and edge %d, near %v", a.owner, b.owner, shared(a.box, b.box).Centre())
}

func (c *checker) segments(a, b *item) error {
	p, q := c.stroke(a), c.stroke(b)
	if both := shared(p, q).Size(); min(both.W, both.H) < 0 {
		return c.fuse(a, b)
	}
	if a.owner == b.owner {
		e := c.s.Edges[a.owner]
		// A short step brings its neighbours together, as a port does a loop's ends.
		if max(a.part-b.part, b.part-a.part) <= 2 || e.Tail == e.Head && samePort(e.Ends[0].Port, e.Ends[1].Port) {
			return nil
		}
		return fault(Touching, "edge %d meets itself", a.owner)
	}
	if crosses(p, q) || crosses(q, p) {
		c.Crossings++
		return nil
	}
	return c.touch(a.owner, b.owner, shared(p, q).Centre())
}

// crosses reports whether across and down each stick out of both sides of the other.
func crosses(across, down scene.Box) bool {
	return across.Min.X < down.Min.X-graze && across.Max.X > down.Max.X+graze &&
		down.Min.Y < across.Min.Y-graze && down.Max.Y > across.Max.Y+graze
}

func samePort(p, q *scene.Port) bool { return p != nil && q != nil && p.Box == q.Box }

func shared(a, b scene.Box) scene.Box {
	return scene.Box{
		Min: scene.Point{X: max(a.Min.X, b.Min.X), Y: max(a.Min.Y, b.Min.Y)},
		Max: scene.Point{X: min(a.Max.X, b.Max.X), Y: min(a.Max.Y, b.Max.Y)},
	}
}

// segmentAndBox lets a route into the box of its own node, but not its outline.
func (c *checker) segmentAndBox(segment, other *item) error {
	stroke := c.stroke(segment)
	if !clash(other.box, stroke) {
		return nil
	}
	if e := c.s.Edges[segment.owner]; other.kind == nodeItem && (other.owner == e.Tail || other.owner == e.Head) {
		const samples = 4
		part, deepest := shared(stroke.Grow(-apart/2), other.box), 0.0
		for i := range samples + 1 {
			at := part.Min.Lerp(part.Max, float64(i)/samples)
			deepest = max(deepest, depthInNode(at, c.s.Nodes[other.owner], other.box))
		}
		if deepest <= reach {
			return nil
		}
	}
	return fault(Through, "%v and %v", segment, other)
}
