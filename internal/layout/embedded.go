package layout

import (
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/upward"
)

// inFileOrder embeds a tree so that each node's edges go from left to right
// as they come in the file.
func inFileOrder(g embedder.Graph) *embedder.Plane {
	p := &embedder.Plane{Graph: g, First: make([]int32, g.N), Next: make([]int32, 2*len(g.Edges)), Prev: make([]int32, 2*len(g.Edges))}
	for v := range p.First {
		p.First[v] = embedder.None
	}
	for h := range int32(len(p.Next)) {
		// First is the latest half-edge, and the earliest lies counterclockwise of it.
		latest, earliest := p.First[g.Tail(h)], h
		if latest == embedder.None {
			latest = h
		} else {
			earliest = p.Prev[latest]
		}
		p.Prev[latest], p.Next[h], p.Prev[h], p.Next[earliest] = h, latest, earliest, h
		p.First[g.Tail(h)] = h
	}
	return p
}

// rootedTree draws a tree from its only source, or an undirected one from its
// first node. It fails for a directed tree with several sources.
func (p *part) rootedTree() (candidate, bool) {
	ins := make([]int32, p.graph.N)
	for _, e := range p.graph.Edges {
		ins[e.V]++
	}
	root := int32(slices.Index(ins, 0))
	if slices.Max(ins) > 1 {
		if p.directed {
			return candidate{}, false
		}
		root = 0
	}
	// A sweep goes round a node from the edge it came by, so that edge must be
	// the first in the file's order.
	order := []int32{root}
	sorted := embedder.Graph{N: p.graph.N, Edges: make([]embedder.Edge, 0, len(p.graph.Edges))}
	origin := make([]int32, 0, len(p.graph.Edges))
	seen := make([]bool, p.graph.N)
	for i := 0; i < len(order); i++ {
		v := order[i]
		seen[v] = true
		last := p.plane.First[v]
		for h, more := last, last != embedder.None; more; more = h != last {
			h = p.plane.Prev[h]
			if u := p.graph.Head(h); !seen[u] {
				order, origin = append(order, u), append(origin, p.origin[h>>1])
				sorted.Edges = append(sorted.Edges, embedder.Edge{U: v, V: u})
			}
		}
	}
	e := upward.Embedded{Plane: inFileOrder(sorted), Vertices: int32(sorted.N), Origin: origin}
	g, ok := e.Sweep(upward.Start{Corner: e.Plane.First[root]})
	return candidate{graph: g, familiar: true}, ok
}

// embed readies a plane graph for sweeps; origin holds each edge's index in p.graph.
func (p *part) embed(plane *embedder.Plane, origin []int32) *upward.Embedded {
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
			e.Down[2*i] = !p.Edges[o].Unconstrained
		}
	}
	return e
}

// planar returns topologies without crossings, from several embeddings.
func (p *part) planar() []candidate {
	embeddings := make([]*upward.Embedded, (p.sweeps+4)/5)
	for i := range embeddings {
		if i == 0 && p.directed {
			embeddings[i] = p.embedForFlow()
		} else if i == 0 {
			embeddings[i] = p.embed(p.plane, nil)
		} else {
			embeddings[i] = p.embed(shuffledEmbedding(p.graph, uint64(i)))
		}
	}
	found := p.sweepAll(embeddings)
	if !p.ported && (!p.directed || p.exact == 0) {
		return found
	}
	problem := p.problem(lastResort, false)
	starts := make([]start, len(found))
	for i, c := range found {
		starts[i] = newStart(c.graph.Word(problem), false)
	}
	if slices.SortStableFunc(starts, byCost); starts[0].Cost > 0 {
		starts = sorted(starts, p.search(starts, problem, upward.Search{Heat: lastResort}))
	}
	found = found[:0]
	for _, s := range starts {
		if s.Cost == starts[0].Cost {
			found = append(found, p.fromWord(s))
		}
	}
	return found
}

// embedForFlow prefers an embedding with all sources and sinks outside, or
// failing that all sources, since it lets most arrows point down.
func (p *part) embedForFlow() *upward.Embedded {
	n, m := int32(p.graph.N), len(p.graph.Edges)
	entered, leftBy := make([]bool, n), make([]bool, n)
	for _, e := range p.graph.Edges {
		leftBy[e.U], entered[e.V] = true, true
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
		if count > 3*g.N-6 && p.exact == 0 || sources == m {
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

// shuffledEmbedding returns another embedding of a planar graph, and where its
// edges came from.
func shuffledEmbedding(g embedder.Graph, seed uint64) (*embedder.Plane, []int32) {
	origin := make([]int32, len(g.Edges))
	shuffled := embedder.Graph{N: g.N, Edges: make([]embedder.Edge, len(g.Edges))}
	for i, from := range rand.New(rand.NewPCG(seed, 4)).Perm(len(g.Edges)) {
		origin[i], shuffled.Edges[i] = int32(from), g.Edges[from]
	}
	plane, _ := embedder.TryEmbed(shuffled)
	return plane, origin
}

// planarized returns topologies with as few crossings as the planarizer finds.
func (p *part) planarized() ([]candidate, error) {
	runs, errs := make([]*embedder.Planarization, p.searches), make([]error, p.searches)
	p.parallel(len(runs), func(i int) {
		options := embedder.PlanarizeOptions{Seed: uint64(i), Work: p.planarizerWork(), MaxCrossings: p.MaxCrossings}
		runs[i], errs[i] = embedder.Planarize(p.ctx, p.graph, options)
	})
	if runs = slices.DeleteFunc(runs, func(z *embedder.Planarization) bool { return z == nil }); len(runs) == 0 {
		return nil, errs[0]
	}
	slices.SortStableFunc(runs, func(a, b *embedder.Planarization) int { return a.Crossings - b.Crossings })
	var embeddings []*upward.Embedded
	for _, z := range runs {
		if z.Crossings == runs[0].Crossings {
			embeddings = append(embeddings, p.embed(z.Plane, z.Origin))
		}
	}
	return p.sweepAll(embeddings), nil
}

// sweepAll sweeps the embeddings from several corners, mostly of large faces,
// since a long outer face leaves less to nest inside.
func (p *part) sweepAll(embeddings []*upward.Embedded) []candidate {
	faces := make([][]face, len(embeddings))
	for i, e := range embeddings {
		faces[i] = largestFaces(e.Plane, 4)
	}
	found := make([]candidate, min(p.sweeps, (p.placings(embeddings[0].Plane.N-p.graph.N)+3)/4))
	p.parallel(len(found), func(i int) {
		e, choice := embeddings[i%len(embeddings)], faces[i%len(embeddings)]
		start := upward.Start{Corner: upward.None, Patience: 1}
		if random := rand.New(rand.NewPCG(uint64(i), 5)); len(choice) > 0 {
			f := choice[0]
			if start.Corner = f.corner; i > 0 {
				f = choice[random.IntN(1+random.IntN(len(choice)))]
				start = upward.Start{Corner: f.corner, Stretch: random.IntN(1 + f.length/2), Patience: random.Int32N(3)}
				for range random.IntN(f.length) {
					start.Corner = e.Plane.FaceNext(start.Corner)
				}
			} else if e.Outer != upward.None {
				start.Corner = e.Outer
			}
		}
		if g, ok := e.Sweep(start); ok {
			found[i] = candidate{graph: g, crossings: e.Plane.N - p.graph.N}
		}
	})
	return slices.DeleteFunc(found, func(c candidate) bool { return c.graph == nil })
}

// face is a face's length, and its corner at the node that comes first in the file.
type face struct {
	corner int32
	length int
}

func largestFaces(p *embedder.Plane, count int) []face {
	var largest []face
	seen := make([]bool, len(p.Next))
	for start := range int32(len(seen)) {
		f, rank := face{corner: start}, int64(1<<62)
		for h := start; !seen[h]; h = p.FaceNext(h) {
			seen[h] = true
			if f.length++; int64(p.Tail(h)) < rank {
				f.corner, rank = h, int64(p.Tail(h))
			}
		}
		at := len(largest)
		for at > 0 && largest[at-1].length < f.length {
			at--
		}
		if at < count && f.length > 0 {
			largest = slices.Insert(largest, at, f)
			largest = largest[:min(count, len(largest))]
		}
	}
	return largest
}
