package dot2seg

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/labeling"
)

// structures is what a drawing is built from.
type structures struct {
	// frame and noFrame keep what [job.frame] returns.
	frame   *frame
	noFrame error
	// oriented, or number if the graph is not planar, is what the drawing has to
	// follow; see [job.prepare].
	oriented *oriented
	number   []int32
	// labeling is set if its labels are to be written in the angles.
	labeling *labeling.Labeling
	// layout describes the exact layout that [job.drawStyle] has drawn.
	layout func() any
}

// chosen reports whether the user has a say in the embedding; see [job.frame].
func (o *Options) chosen() bool {
	return len(o.Poles) > 0 || len(o.OuterFace) > 0 || o.Embedding == EmbeddingPos
}

// carry returns the embedding that p gives to g. Half-edge h of p becomes to(h),
// or is left out if that is None. The vertices of g are the first of p. Its
// loops that nothing becomes are put where they enclose nothing.
func carry(p *embedder.Plane, g embedder.Graph, to func(h int32) int32) *embedder.Plane {
	q := lonePlane(g)
	for v := range int32(g.N) {
		for h := range p.Around(v) {
			if h = to(h); h != embedder.None {
				appendHalf(q, h)
			}
		}
	}
	appendLoops(q)
	return q
}

// lonePlane returns g with no half-edge in any rotation yet.
func lonePlane(g embedder.Graph) *embedder.Plane {
	return &embedder.Plane{Graph: g, First: nones(g.N), Next: nones(2 * len(g.Edges)), Prev: nones(2 * len(g.Edges))}
}

// appendHalf makes h the last in the rotation of its tail.
func appendHalf(p *embedder.Plane, h int32) {
	v := p.Tail(h)
	if p.First[v] == embedder.None {
		p.First[v], p.Prev[h] = h, h
	}
	first := p.First[v]
	last := p.Prev[first]
	p.Next[last], p.Prev[h], p.Next[h], p.Prev[first] = h, last, first, h
}

func appendLoops(p *embedder.Plane) {
	for h, next := range p.Next {
		if next == embedder.None {
			appendHalf(p, int32(h))
		}
	}
}

func nones(n int) []int32 { return slices.Repeat([]int32{embedder.None}, n) }
