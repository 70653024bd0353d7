package styles

import (
	"fmt"
	"math"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A promise is what a style allows beyond a plain drawing, in which nothing
// meets but an edge and its ends.
type promise struct {
	// contacts makes adjacent nodes touch, and overlaps lets them cross.
	contacts, overlaps bool
	// badges lets a node's external label lie on it.
	badges    bool
	crossings int
}

// Verify checks a picture of c against what its style promises.
func (c *Canvas) Verify(p *Picture) error { return c.check(p.Drawing, p.promise, 0) }

// check also keeps each edge a margin away from other nodes.
func (c *Canvas) check(d *scene.Drawing, want promise, margin float64) (err error) {
	const slack = 0.25
	adjacent := map[[2]int32]bool{}
	for e, edge := range c.Edges {
		tail, head := d.Nodes[edge.Tail], d.Nodes[edge.Head]
		if len(d.Route(int32(e))) < 2 || want.contacts && !tail.Grow(1+slack).Overlaps(head) {
			return fmt.Errorf("edge %d is not drawn", e)
		}
		if want.contacts {
			adjacent[[2]int32{min(edge.Tail, edge.Head), max(edge.Tail, edge.Head)}] = true
		}
	}
	index := c.newObstacles(d)
	// Routes may share a stretch, so crossings are counted by place.
	crossings := map[[2]int64]bool{}
	isBadge := func(label, node *obstacle) bool {
		if !want.badges || label.kind != labelBox || node.kind != nodeBox {
			return false
		}
		return d.Labels[label.owner].Kind == scene.NodeXLabel && d.Labels[label.owner].Owner == node.owner
	}
	meet := func(o, p *obstacle) bool {
		switch {
		case o.kind > p.kind || o == p:
			return false
		case o.kind == edgeStep:
			before, after := turn(o.a, o.b, p.a), turn(o.a, o.b, p.b)
			if o.owner < p.owner && before*after < -1e-6 && turn(p.a, p.b, o.a)*turn(p.a, p.b, o.b) < -1e-6 {
				at := p.a.Lerp(p.b, before/(before-after))
				crossings[[2]int64{int64(math.Round(at.X)), int64(math.Round(at.Y))}] = true
			}
			return false
		case o.kind == nodeBox && p.kind == edgeStep:
			edge := &c.Edges[p.owner]
			return edge.Tail != o.owner && edge.Head != o.owner && p.enters(o.box().Grow(margin-slack))
		case isBadge(p, o):
			return false
		case p.kind == nodeBox && adjacent[[2]int32{min(o.owner, p.owner), max(o.owner, p.owner)}]:
			return !want.overlaps && p.enters(o.box().Grow(-slack))
		case p.kind == nodeBox:
			return p.enters(o.box().Grow(1))
		}
		return p.enters(o.box().Grow(-slack))
	}
	names := [...]string{nodeBox: "node", labelBox: "label", edgeStep: "edge"}
	for i := range index.all {
		o := &index.all[i]
		if math.IsNaN(o.a.X + o.a.Y + o.b.X + o.b.Y) {
			return fmt.Errorf("%s %d has no place", names[o.kind], o.owner)
		}
		around := *o
		if o.kind != edgeStep {
			box := o.box().Grow(margin + 1)
			around.a, around.b = box.Min, box.Max
		}
		if index.near(around, func(p *obstacle) bool {
			if meet(o, p) {
				err = fmt.Errorf("%s %d meets %s %d", names[o.kind], o.owner, names[p.kind], p.owner)
			}
			return err != nil
		}) {
			return err
		}
	}
	if len(crossings) != want.crossings {
		return fmt.Errorf("the drawing has %d crossings instead of %d", len(crossings), want.crossings)
	}
	return nil
}
