package dot2seg

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/quad"
)

// completions yields quadrangulations around the graph for a style to choose
// from. They differ in whatever the user has left open of the embedding, the
// outer face and the poles. At normal effort they hold about so many nodes in all.
func (j *job) completions(ctx context.Context, work int) iter.Seq2[*quad.Completion, error] {
	return func(yield func(*quad.Completion, error) bool) {
		g := j.topology()
		f, err := j.bipartiteFrame(g)
		if err != nil {
			yield(nil, err)
			return
		}
		work *= map[Effort]int{EffortNormal: 1, EffortMax: 20}[j.options.Effort]
		tries := min(1+work/(16+g.N+len(g.Edges)/2), 1+len(g.Edges)*len(g.Edges))
		random := rand.New(rand.NewPCG(1, 1))
		for try := range tries {
			if try > 0 && !j.options.chosen() {
				f.setPlane(reembed(g, random))
			}
			c, err := j.complete(f, random, try > 0)
			if !yield(c, errors.Join(err, ctx.Err())) {
				return
			}
		}
	}
}

// bipartiteFrame embeds the graph, or refuses the style.
func (j *job) bipartiteFrame(g embedder.Graph) (*frame, error) {
	if _, err := embedder.Bipartition(g); err != nil {
		return nil, j.refuseStyle(err)
	}
	if j.options.chosen() {
		f, err := j.frame()
		if err != nil {
			return nil, j.refuseStyle(err)
		}
		return f, nil
	}
	p, err := embedder.Embed(g)
	if err != nil {
		return nil, j.refuseStyle(err)
	}
	f := &frame{}
	f.setPlane(p)
	return f, nil
}

// reembed returns another embedding of a planar graph, by testing its edges in
// another order.
func reembed(g embedder.Graph, random *rand.Rand) *embedder.Plane {
	order, name := random.Perm(len(g.Edges)), random.Perm(g.N)
	shuffled := embedder.Graph{N: g.N, Edges: make([]embedder.Edge, len(order))}
	for i, e := range order {
		shuffled.Edges[i] = embedder.Edge{U: int32(name[g.Edges[e].U]), V: int32(name[g.Edges[e].V])}
	}
	p, _ := embedder.TryEmbed(shuffled)
	q := lonePlane(g)
	for v := range int32(g.N) {
		for h := range p.Around(v) {
			appendHalf(q, 2*int32(order[h>>1])+h&1)
		}
	}
	return q
}

// complete quadrangulates a frame from the user's poles, or from random corners
// of its outer faces if vary is set.
func (j *job) complete(f *frame, random *rand.Rand, vary bool) (*quad.Completion, error) {
	p, far := f.plane, int32(embedder.None)
	var roots []int32
	largest := 0
	for _, h := range f.outer {
		if h == embedder.None {
			continue
		}
		corners := slices.Collect(p.Boundary(h))
		if vary {
			h = corners[random.IntN(len(corners))]
		}
		weight := len(corners)
		if len(j.options.Poles) > 0 {
			if i := slices.IndexFunc(corners, func(h int32) bool { return p.Tail(h) == f.poles[0] }); i >= 0 {
				h, weight = corners[i], len(p.Next)+1
			}
		}
		// The first root is the main one.
		if roots = append(roots, h); weight > largest {
			roots[0], roots[len(roots)-1], largest = h, roots[0], weight
		}
	}
	if roots == nil {
		roots = []int32{embedder.None}
	}
	if len(j.options.Poles) > 0 {
		if far = f.poles[1]; roots[0] == embedder.None || p.Tail(roots[0]) != f.poles[0] {
			return nil, j.obstruction(nil, f.poles[:1], "the first pole, %s, has no edge; choose another", j.nodeName(f.poles[0]))
		}
	}
	c, err := quad.Complete(p, roots[0], far, roots[1:]...)
	if errors.Is(err, quad.ErrPoles) {
		return nil, j.obstruction(err, f.poles[:], "the poles %s are on opposite sides of the bipartition; --style %s needs two of one side",
			j.listNodes(f.poles[:]), j.options.Style)
	}
	return c, err
}
