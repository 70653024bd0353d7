package plan

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/floor/triangulate"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

const none = embedder.None

// embeddings makes embeddings of a simple graph in which few triangles have
// anything inside, and none if any embedding allows that.
//
// A triangle is a face of its block if a vertex joined to the middles of its three
// edges keeps the graph planar. The blocks then meet in their longest faces.
type embeddings struct {
	simple embedder.Graph
	// graph adds to it an apex, joined to the vertices that must lie outside.
	graph  embedder.Graph
	blocks embedder.Partition
	// empty holds the triangles that are to be faces, each as its edges.
	empty [][3]int32
}

// triangleWork bounds the vertices and edges of all tests for planarity.
const triangleWork = 1_000_000

func newEmbeddings(g embedder.Graph, required []int32) *embeddings {
	e := &embeddings{simple: g, graph: embedder.Graph{N: g.N + 1, Edges: slices.Clone(g.Edges)}}
	for _, v := range required {
		e.graph.Edges = append(e.graph.Edges, embedder.Edge{U: v, V: int32(g.N)})
	}
	e.blocks, _ = embedder.Blocks(e.graph) // it is valid
	all := triangles(g)
	if len(g.Edges) == 3*g.N-6 {
		return e // there is only one embedding
	}
	if e.canEmpty(all) {
		e.empty = all
		return e
	}
	// Those that are faces already go together. The others join them in halves.
	p, _ := embedder.TryEmbed(e.graph)
	p = e.regroup(p, nil)
	var filled [][3]int32
	for _, t := range all {
		if isFace(p, 2*t[0], t) || isFace(p, 2*t[0]+1, t) {
			e.empty = append(e.empty, t)
		} else {
			filled = append(filled, t)
		}
	}
	tests := triangleWork / (g.N + 2*len(g.Edges) + 4*len(all))
	for queue := [][][3]int32{filled}; len(queue) > 0 && tests > 0; tests-- {
		some := queue[0]
		queue = queue[1:]
		if with := slices.Concat(e.empty, some); e.canEmpty(with) {
			e.empty = with
		} else if half := len(some) / 2; half > 0 {
			queue = append(queue, some[:half], some[half:])
		}
	}
	return e
}

func isFace(p *embedder.Plane, h int32, t [3]int32) bool {
	k := p.FaceNext(h)
	return slices.Contains(t[:], k>>1) && slices.Contains(t[:], p.FaceNext(k)>>1)
}

// triangles lists the triangles of a simple planar graph. Following each edge only
// toward the end of higher degree takes linear time (Chiba and Nishizeki).
func triangles(g embedder.Graph) (all [][3]int32) {
	degree := make([]int32, g.N)
	for _, e := range g.Edges {
		degree[e.U]++
		degree[e.V]++
	}
	up := ints.GroupBy(2*len(g.Edges), g.N, func(h int32) int32 {
		if u, v := g.Tail(h), g.Head(h); cmp.Or(cmp.Compare(degree[u], degree[v]), cmp.Compare(u, v)) < 0 {
			return u
		}
		return none
	})
	reached := ints.Nones(g.N)
	for u := range int32(g.N) {
		for _, h := range up.Of(u) {
			reached[g.Head(h)] = h
		}
		for _, h := range up.Of(u) {
			for _, k := range up.Of(g.Head(h)) {
				if third := reached[g.Head(k)]; third != none && g.Tail(third) == u {
					all = append(all, [3]int32{h >> 1, k >> 1, third >> 1})
				}
			}
		}
	}
	return all
}

func (e *embeddings) canEmpty(triangles [][3]int32) bool {
	braced, _ := e.brace(triangles)
	_, planar := embedder.TryEmbed(braced)
	return planar
}

// brace adds a vertex for each triangle. An edge of one ends at its middle, and a
// later edge stands for its far half.
func (e *embeddings) brace(triangles [][3]int32) (braced embedder.Graph, standsFor []int32) {
	braced = embedder.Graph{N: e.graph.N, Edges: slices.Clone(e.graph.Edges)}
	standsFor = ints.Identity(2 * len(braced.Edges))
	for _, t := range triangles {
		centre := int32(braced.N)
		braced.N++
		for _, edge := range t {
			if far := braced.Edges[edge].V; int(far) < e.graph.N {
				braced.Edges[edge].V = int32(braced.N)
				braced.Edges, standsFor = append(braced.Edges, embedder.Edge{U: far, V: int32(braced.N)}), append(standsFor, 2*edge+1, none)
				braced.N++
			}
			braced.Edges, standsFor = append(braced.Edges, embedder.Edge{U: centre, V: braced.Edges[edge].V}), append(standsFor, none, none)
		}
	}
	return braced, standsFor
}

// next returns a random embedding, or without random the likeliest.
func (e *embeddings) next(random *rand.Rand) triangulate.Simple {
	braced, standsFor := e.brace(e.empty)
	var p *embedder.Plane
	if random == nil {
		p, _ = embedder.TryEmbed(braced)
	} else {
		p = rotation.Shuffled(braced, random)
	}
	p = e.regroup(rotation.Carry(p, e.graph, func(h int32) int32 { return standsFor[h] }), random)
	halves := int32(2 * len(e.simple.Edges))
	s := triangulate.Simple{Plane: rotation.Carry(p, e.simple, func(h int32) int32 {
		if h >= halves {
			return none
		}
		return h
	})}
	faces := s.Faces()
	merit, order := merits(faces, random), ints.Identity(faces.Count())
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(merit[a], merit[b]) })
	for _, face := range order {
		s.Outer = append(s.Outer, faces.First[face])
	}
	for h := halves; int(h) < len(p.Next); h += 2 {
		if p.Next[h] != h {
			s.Outer = append(s.Outer, p.Next[h])
		}
	}
	return s
}

// merits says how fit each face is to hold other things: the longer the better,
// and a triangle last.
func merits(faces *embedder.Faces, random *rand.Rand) []float64 {
	merit := make([]float64, faces.Count())
	for _, face := range faces.Left {
		merit[face]++
	}
	for face, length := range merit {
		if length == 3 {
			merit[face] = 1
		}
		if random != nil {
			merit[face] *= 1 + random.Float64()
		}
	}
	return merit
}

// regroup keeps the embedding of each block, and opens it at each cut vertex
// toward the others at its best face there.
func (e *embeddings) regroup(p *embedder.Plane, random *rand.Rand) *embedder.Plane {
	// In apart, each block has its own copy of its cut vertices.
	apart := rotation.Empty(embedder.Graph{Edges: make([]embedder.Edge, len(p.Edges))})
	var original []int32
	copyIn := ints.Nones(e.blocks.Count)
	for v := range int32(p.N) {
		for h := range p.Around(v) {
			c := &copyIn[e.blocks.Of[h>>1]]
			if *c == none || original[*c] != v {
				*c, original = apart.AddVertex(), append(original, v)
			}
			if h&1 == 0 {
				apart.Edges[h>>1].U = *c
			} else {
				apart.Edges[h>>1].V = *c
			}
			rotation.Append(apart, h)
		}
	}
	faces := apart.Faces()
	merit := merits(faces, random)
	for h := range p.Around(int32(e.simple.N)) {
		merit[faces.Left[h]] += float64(2 * len(p.Next))
	}
	joined := rotation.Empty(p.Graph)
	for c := range int32(apart.N) {
		for h := range apart.Around(c) {
			if merit[faces.Left[h]] > merit[faces.Left[apart.First[c]]] {
				apart.First[c] = h
			}
		}
		for h := range apart.Around(c) {
			rotation.Append(joined, h)
		}
	}
	return joined
}
