// Package drawcheck verifies a rectilinear drawing of a scene. It shares no
// logic with the engines, and takes O((n + crossings) log n) time.
package drawcheck

import (
	"context"
	"fmt"
	"math"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Figures sum up a drawing. Invisible edges count for nothing, loops have no
// bends, and a line that edges share is crossed once.
type Figures struct {
	Crossings, Bends int
	// Backward counts the arrows whose head's centre comes before their tail's.
	Backward int
	// Area is that of the drawing's bounds, in square points.
	Area float64
}

// Rule is one thing that must hold of a drawing.
type Rule string

// The rules, worded as their breach.
const (
	Malformed      Rule = "the drawing does not match its scene"
	TooSmall       Rule = "there is too little room"
	Overlap        Rule = "two things overlap"
	Oblique        Rule = "a route is not rectilinear"
	Detached       Rule = "a route does not end on its node"
	WrongPort      Rule = "a route does not end at its port"
	Through        Rule = "a route runs through something"
	Touching       Rule = "routes touch or run together"
	FalsePath      Rule = "shared lines show an edge that is not there"
	Hidden         Rule = "an edge lies wholly on another"
	Blurred        Rule = "a shared line changes the look of its edges"
	Fused          Rule = "lines are too near to be told apart at their width"
	Unplaced       Rule = "something is not drawn"
	OutsideCluster Rule = "something is outside its cluster"
	ForeignCluster Rule = "a cluster covers something that is not in it"
)

// FaultError is the first breach found.
type FaultError struct {
	Rule Rule
	// Where names the nodes, edges, labels or clusters at fault by their indices.
	Where string
}

func (f *FaultError) Error() string { return string(f.Rule) + ": " + f.Where }

func fault(rule Rule, format string, args ...any) error {
	return &FaultError{rule, fmt.Sprintf(format, args...)}
}

// Tolerances, in points.
const (
	// rounding is the error allowed of arithmetic.
	rounding = 0.02
	// graze is how deep things may reach into each other without it showing.
	graze = 0.5
	// apart is how near two lines may come: the width of the usual pen.
	apart = 1 - rounding
	// widestPen is the width from which a line is a band, on which others may lie.
	widestPen = 20
	// reach is how far a route may end from where it should.
	reach = 1.5
	// compassReach is how far beside a compass point a route may end, since
	// different ports may fall on one point and their edges must still be apart.
	compassReach = 12
)

type checker struct {
	ctx context.Context
	s   *scene.Scene
	d   *scene.Drawing
	Figures
	items []item
	// corners holds the routes without the points at which they do not turn.
	corners scene.Drawing
	// sharedFor holds how far each edge runs with others from its tail, and from its head.
	sharedFor [][2]float64
}

// Check returns a drawing's figures, or a *FaultError, or the context's error.
func Check(ctx context.Context, s *scene.Scene, d *scene.Drawing) (Figures, error) {
	if d.Oblique {
		return checkOblique(ctx, s, d)
	}
	c := &checker{ctx: ctx, s: s, d: d}
	for _, step := range []func() error{c.wellFormed, c.nodes, c.labels, c.routes, c.lines, c.clearances, c.paths, c.clusters} {
		if err := step(); err != nil {
			return Figures{}, err
		}
	}
	size := d.Bounds().Size()
	c.Area = size.W * size.H
	return c.Figures, nil
}

func (c *checker) wellFormed() error {
	s, d := c.s, c.d
	if len(d.Nodes) != len(s.Nodes) || len(d.Routes) != len(s.Edges) || len(d.Clusters) != 0 && len(d.Clusters) != len(s.Clusters) {
		return fault(Malformed, "it has %d nodes, %d edges and %d clusters", len(d.Nodes), len(d.Routes), len(d.Clusters))
	}
	segments := 0
	for e, r := range d.Routes {
		if r.From < 0 || r.From > r.To || int(r.To) > len(d.Points) {
			return fault(Malformed, "edge %d has points %d to %d", e, r.From, r.To)
		}
		for _, p := range d.Points[r.From:r.To] {
			if math.IsNaN(p.X+p.Y) || math.IsInf(p.X+p.Y, 0) {
				return fault(Malformed, "edge %d has the point %v", e, p)
			}
		}
		segments += max(0, int(r.To-r.From)-1)
	}
	c.items = make([]item, 0, segments+len(d.Nodes)+len(d.Labels))
	return nil
}

// holds reports whether a box is finite and at least of the given size.
func holds(b scene.Box, least scene.Size) bool {
	size := b.Size()
	return size.W >= least.W-rounding && size.H >= least.H-rounding && !math.IsInf(size.W+size.H, 0)
}

func (c *checker) nodes() error {
	for n, node := range c.s.Nodes {
		box := c.d.Nodes[n]
		if !holds(box, node.Size) {
			return fault(TooSmall, "node %d needs %v and has %v", n, node.Size, box)
		}
		if !node.Invisible {
			c.items = append(c.items, item{box: box, kind: nodeItem, owner: int32(n)})
		}
	}
	return nil
}

// wanted returns the size of a label, and whether anything of it is seen.
func (c *checker) wanted(kind scene.LabelKind, owner int) (size scene.Size, seen bool) {
	switch kind {
	case scene.NodeXLabel:
		size, seen = c.s.Nodes[owner].XLabel, !c.s.Nodes[owner].Invisible
	case scene.ClusterLabel:
		size, seen = c.s.Clusters[owner].Label, !c.s.Clusters[owner].Invisible
	default:
		e := c.s.Edges[owner]
		size, seen = [...]scene.Size{e.Label, e.XLabel, e.Ends[0].Label, e.Ends[1].Label}[kind], !e.Invisible
	}
	return size, seen && !size.IsZero()
}

func (c *checker) labels() error {
	edges := len(c.s.Edges)
	var placed [scene.ClusterLabel + 1][]bool
	for kind, owners := range [...]int{edges, edges, edges, edges, len(c.s.Nodes), len(c.d.Clusters)} {
		placed[kind] = make([]bool, owners)
	}
	for i, l := range c.d.Labels {
		if l.Kind > scene.ClusterLabel || l.Owner < 0 || int(l.Owner) >= len(placed[l.Kind]) || placed[l.Kind][l.Owner] {
			return fault(Malformed, "label %d has no owner of its own", i)
		}
		placed[l.Kind][l.Owner] = true
		if err := c.label(l); err != nil {
			return err
		}
	}
	for kind := range placed {
		for owner, done := range placed[kind] {
			l := scene.Label{Kind: scene.LabelKind(kind), Owner: int32(owner)}
			if _, seen := c.wanted(l.Kind, owner); done || !seen {
				continue
			}
			if l.Kind != scene.ClusterLabel {
				return fault(Unplaced, "%v", labelOf(l))
			}
			l.Box = impliedLabel(&c.s.Clusters[owner], c.d.Clusters[owner])
			if err := c.label(l); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *checker) label(l scene.Label) error {
	size, seen := c.wanted(l.Kind, int(l.Owner))
	switch {
	case !seen:
		return nil
	case !holds(l.Box, size):
		return fault(TooSmall, "%v needs %v and has %v", labelOf(l), size, l.Box)
	case l.Kind == scene.ClusterLabel && !inside(l.Box, c.d.Clusters[l.Owner]):
		return fault(OutsideCluster, "%v", labelOf(l))
	}
	c.items = append(c.items, labelOf(l))
	return nil
}
