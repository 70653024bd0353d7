package gen

import (
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// Flipped returns a triangulation of n >= 4 vertices after so many tries to flip
// a random edge. Unlike a stacked one, it has large parts with no separating triangle.
func Flipped(n, tries int, seed uint64) embedder.Graph {
	p, _ := embedder.TryEmbed(Triangulation(n, seed))
	random := rand.New(rand.NewPCG(seed, 2))
	for range tries {
		h := random.Int32N(int32(len(p.Next)))
		before := [2]int32{p.FaceNext(p.FaceNext(h)), p.FaceNext(p.FaceNext(h ^ 1))}
		u, v := p.Tail(before[0]), p.Tail(before[1])
		if slices.ContainsFunc(slices.Collect(p.Around(u)), func(k int32) bool { return p.Head(k) == v }) {
			continue
		}
		for i, k := range [2]int32{h &^ 1, h | 1} {
			p.First[p.Tail(k)] = p.Next[k]
			p.Next[p.Prev[k]], p.Prev[p.Next[k]] = p.Next[k], p.Prev[k]
			p.Next[p.Prev[before[i]]], p.Prev[k] = k, p.Prev[before[i]]
			p.Next[k], p.Prev[before[i]] = before[i], k
		}
		p.Edges[h>>1] = embedder.Edge{U: u, V: v}
	}
	return p.Graph
}
