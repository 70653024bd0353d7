package layout

import (
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/bipolar"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/engine/upward"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// embed readies a plane graph for sweeps; origin holds each edge's index in p.graph.
func (p *source) embed(plane *embedder.Plane, origin []int32) *upward.Embedded {
	e := &upward.Embedded{Plane: plane, Vertices: int32(p.graph.N), Origin: p.origin, Outer: upward.None}
	if origin != nil {
		e.Origin = make([]int32, len(origin))
		for i, o := range origin {
			e.Origin[i] = p.origin[o]
		}
	}
	if p.directed {
		e.Down = make([]bool, 2*len(plane.Edges))
		for i, o := range e.Origin {
			constrains, returns := !p.Edges[o].Unconstrained, p.flow.Returns[o]
			e.Down[2*i], e.Down[2*i+1] = constrains && !returns, constrains && returns
		}
	}
	return e
}

// fromEmbeddings sweeps several embeddings of a planar graph, which cannot fail
// to keep it free of crossings.
func (p *source) fromEmbeddings(earlier []*candidate) []*candidate {
	flows := func(c *candidate) bool { return p.directed && c.crossings == 0 && p.keepsPromises(p.sketch(c)) }
	served := len(earlier) > 0 && (p.isLarge() || p.isTree && p.isFree())
	if !p.isPlanar || p.keepsRows() || served || slices.ContainsFunc(earlier, flows) {
		return nil
	}
	embeddings := make([]*upward.Embedded, (p.sweeps+4)/5)
	for i := range embeddings {
		if i == 0 && p.directed {
			embeddings[i] = p.embedForFlow()
		} else if i == 0 {
			embeddings[i] = p.embed(p.plane, nil)
		} else {
			embeddings[i] = p.embed(rotation.Shuffled(p.graph, rand.New(rand.NewPCG(uint64(i), 4))), nil)
		}
	}
	found := p.sweepAll(embeddings)
	if p.Effort == Max && !p.directed {
		found = append(found, p.leastArea()...)
	}
	if !p.ported && !p.directed && !p.isLarge() && p.size <= smallUndirected {
		found = append(found, p.sweepFromStart(embeddings, startSweeps)...)
	}
	if !p.ported && (!p.directed || p.isLarge()) {
		return p.fromGraphs(found, 0)
	}
	// A search of words turns fewer arrows, and mends the order of ports.
	problem := p.problem(lastResort)
	starts := make([]start, len(found))
	for i, g := range found {
		starts[i] = newStart(g.Word(problem))
	}
	starts = sorted(starts)
	if starts[0].Cost > 0 {
		starts = sorted(starts, p.improve(starts, problem, lastResort))
	}
	least := starts[0].Cost
	candidates := p.inTheirRows(slices.DeleteFunc(starts, func(s start) bool { return s.Cost > least }))
	if !p.ported && least > 0 { // the arrows that were turned may have buried the start
		candidates = append(candidates, p.fromGraphs(p.sweepFromStart(embeddings, p.sweeps), 0)...)
	}
	return candidates
}

// startSweeps is how many topologies of an undirected graph begin at its first node.
const startSweeps = 2

// sweepFromStart returns up to most topologies that have the start on top.
func (p *source) sweepFromStart(embeddings []*upward.Embedded, most int) (found []*upward.Graph) {
	for _, e := range embeddings {
		for corner := range e.Plane.Around(p.flow.Start) {
			if len(found) < most {
				g, _ := e.Sweep(upward.Start{Corner: corner, Patience: 1}) // only a crossing can make it fail
				found = append(found, g)
			}
		}
	}
	return found
}

func (p *source) fromGraphs(graphs []*upward.Graph, crossings int) []*candidate {
	found := make([]*candidate, len(graphs))
	p.parallel(len(found), func(i int) {
		found[i], graphs[i] = p.fromGraph(graphs[i], crossings, ranking.Stagger{}), nil
	})
	return found
}

// embedForFlow prefers an embedding with all sources and sinks outside, or
// failing that all sources, since it lets most arrows point down.
func (p *source) embedForFlow() *upward.Embedded {
	n, m := int32(p.graph.N), len(p.graph.Edges)
	entered, leftBy := make([]bool, n), make([]bool, n)
	for _, e := range p.origin {
		upper, lower := p.flow.Ends(p.Scene, int(e))
		leftBy[upper], entered[lower] = true, true
	}
	g := embedder.Graph{N: p.graph.N + 2, Edges: slices.Clone(p.graph.Edges)}
	tie := func(pole int32, skip []bool) int {
		for v := range n {
			if !skip[v] {
				g.Edges = append(g.Edges, embedder.Edge{U: pole, V: v})
			}
		}
		return len(g.Edges)
	}
	sources := tie(n, entered)
	tie(n+1, leftBy)
	g.Edges = append(g.Edges, embedder.Edge{U: n, V: n + 1})
	for _, count := range [2]int{len(g.Edges), sources} {
		// A graph with few edges to spare is nearly rigid, and not worth the time.
		if count > 3*g.N-6 && p.isLarge() || sources == m {
			continue
		}
		if plane, ok := embedder.TryEmbed(embedder.Graph{N: g.N, Edges: g.Edges[:count]}); ok {
			// The outer face is where the first source's tie was.
			outer := plane.Next[2*m+1]
			if count > sources {
				outer = plane.Next[plane.Next[2*(count-1)]^1]
			}
			e := p.embed(restrict(plane, p.graph), nil)
			if int(outer) < 2*m {
				e.Outer = outer
			}
			return e
		}
	}
	return p.embed(p.plane, nil)
}

// restrict returns the embedding that plane gives g, whose edges are its first.
func restrict(plane *embedder.Plane, g embedder.Graph) *embedder.Plane {
	halves := int32(2 * len(g.Edges))
	r := &embedder.Plane{Graph: g, First: make([]int32, g.N), Next: make([]int32, halves), Prev: make([]int32, halves)}
	for v := range r.First {
		r.First[v] = embedder.None
	}
	for h := range halves {
		next := plane.Next[h]
		for next >= halves {
			next = plane.Next[next]
		}
		r.Next[h], r.Prev[next], r.First[g.Tail(h)] = next, h, h
	}
	return r
}

// leastAreaWork is the edges that the search for the least area may visit.
const leastAreaWork = 3_000_000

// leastArea returns the topology of the bipolar orientation with the smallest
// grid, found by going through them all if the graph is small (Rosenstiehl and
// Tarjan, section 4).
func (p *source) leastArea() []*upward.Graph {
	plane, m := p.plane.Clone(), len(p.graph.Edges)
	plane.Biconnect()
	limit := int(p.share/p.scale*leastAreaWork) / max(1, len(plane.Edges)*len(plane.Edges))
	if m < 3 || limit == 0 {
		return nil
	}
	best, err := bipolar.LeastArea(plane, embedder.None, limit)
	if err != nil {
		return nil // the other candidates do not depend on this one
	}
	e, o := p.embed(p.plane, nil), best.Orientation
	e.Down = make([]bool, 2*m)
	for h := range e.Down {
		e.Down[h] = o.Along(int32(h))
	}
	for h := range plane.Boundary(o.Root ^ 1) {
		if int(h) < 2*m {
			g, _ := e.Sweep(upward.Start{Corner: h}) // only a crossing can make it fail
			return []*upward.Graph{g}
		}
	}
	return nil
}
