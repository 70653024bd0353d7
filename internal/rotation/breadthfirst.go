package rotation

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/pages"
)

// BreadthFirst renumbers a plane graph from a root, so that neighbours are near each
// other in memory, which an algorithm of many passes repays. It returns the old
// number of each new vertex, and the new number of each old half-edge. All are nil
// if the half-edges of some vertex form more than one ring.
func BreadthFirst(p *embedder.Plane, root int32) (q *embedder.Plane, vertex, half []int32) {
	q = &embedder.Plane{
		Graph: embedder.Graph{N: p.N, Edges: pages.Make[embedder.Edge](len(p.Edges))[:0]},
		First: ints.Nones(p.N), Next: pages.Make[int32](len(p.Next)), Prev: pages.Make[int32](len(p.Next)),
	}
	number, half := ints.Nones(p.N), ints.Nones(len(p.Next))
	vertex, number[root] = append(make([]int32, 0, p.N), root), 0
	var around []int32
	nextRoot, met := int32(0), 0
	for v := range int32(p.N) {
		for ; int(v) == len(vertex); nextRoot++ {
			if number[nextRoot] == embedder.None {
				number[nextRoot], vertex = v, append(vertex, nextRoot)
			}
		}
		// A walk that waits for nothing else lets the later misses of the cache overlap.
		around = slices.AppendSeq(around[:0], p.Around(vertex[v]))
		met += len(around)
		for i, h := range around {
			if w := p.Head(h); half[h] == embedder.None {
				if number[w] == embedder.None {
					number[w], vertex = int32(len(vertex)), append(vertex, w)
				}
				half[h], half[h^1] = 2*int32(len(q.Edges)), 2*int32(len(q.Edges))+1
				q.Edges = append(q.Edges, embedder.Edge{U: v, V: number[w]})
			}
			around[i] = half[h]
		}
		for i, h := range around {
			next := around[(i+1)%len(around)]
			q.First[v], q.Next[h], q.Prev[next] = around[0], next, h
		}
	}
	if met != len(p.Next) {
		return nil, nil, nil
	}
	return q, vertex, half
}
