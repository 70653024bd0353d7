package straight

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// embeddings returns a few embeddings of a graph that are worth drawing. Each
// has as much as it can on the outer face, where there is room.
func embeddings(ctx context.Context, g embedder.Graph, work int) (found []Embedding) {
	// A drawing settles in about so much work for each edge, and a test of planarity takes so much.
	const settle, test, most = 8000, 20, 8
	count := max(1, min(most, work/(settle*len(g.Edges))))
	t := newBlockTree(g)
	options := func(p *piece) []Embedding {
		cut := func(v int32) bool { return len(t.seats[p.vertices[v]]) > 1 }
		return p.options(count, allowance{1 + work/(test*count*len(g.Edges)), ctx.Done()}, cut)
	}
	for _, p := range t.pieces[1:] {
		p.Embedding = options(p)[0]
	}
	for _, root := range options(t.pieces[0]) {
		t.pieces[0].Embedding = root
		found = append(found, t.joined())
	}
	return found
}

// options returns up to count embeddings that have the joint outside, the longest
// outer face first.
func (p *piece) options(count int, tests allowance, cut func(v int32) bool) (found []Embedding) {
	const shuffles = 12
	if len(p.Edges) <= p.N {
		return []Embedding{{p.Plane, 0}}
	}
	seen := map[uint64]bool{}
	try := func(e Embedding) {
		if len(found) == count {
			return
		}
		if key := e.signature(cut); !seen[key] {
			e = e.shallower(tests, p.joint).opened(tests, cut)
			if result := e.signature(cut); !seen[result] {
				found, seen[result] = append(found, e), true
			}
			seen[key] = true
		}
	}
	longest := longestFaces(p.Plane, p.joint)
	try(Embedding{p.Plane, longest[0]})
	random := rand.New(rand.NewPCG(1, 1))
	for i := 0; i < shuffles && len(found) < (count+1)/2; i++ {
		other := rotation.Shuffled(p.Graph, random)
		try(Embedding{other, longestFaces(other, p.joint)[0]})
	}
	for _, h := range longest[1:min(len(longest), 4*count)] {
		try(Embedding{p.Plane, h})
	}
	length := func(e Embedding) int { return len(e.border()) }
	slices.SortStableFunc(found, func(a, b Embedding) int { return cmp.Compare(length(b), length(a)) })
	return found
}

// longestFaces returns a half-edge of each face at v, or of each face if v is None.
func longestFaces(p *embedder.Plane, v int32) []int32 {
	faces := p.Faces()
	length, halves := lengths(faces), faces.First
	if v != embedder.None {
		halves = slices.Collect(p.Around(v))
	}
	slices.SortStableFunc(halves, func(a, b int32) int { return cmp.Compare(length[faces.Left[b]], length[faces.Left[a]]) })
	return halves
}

// signature is equal for embeddings that differ only in their names or their
// hand, and seldom for others.
func (p Embedding) signature(marked func(v int32) bool) (sum uint64) {
	const rounds = 12
	mix := func(a, b uint64) uint64 { return rand.NewPCG(a, b).Uint64() }
	for hand, next := range [][]int32{p.Next, p.Prev} {
		colour, refined := make([]uint64, len(next)), make([]uint64, len(next))
		for h := range p.Boundary(p.Outer) {
			colour[h^int32(hand)] = 1
		}
		for h := range colour {
			if marked(p.Tail(int32(h))) {
				colour[h] += 2
			}
		}
		for range rounds {
			for h := range colour {
				refined[h] = mix(mix(colour[h], colour[h^1]), colour[next[h]])
			}
			colour, refined = refined, colour
		}
		for _, c := range colour {
			sum += c
		}
	}
	return sum
}
