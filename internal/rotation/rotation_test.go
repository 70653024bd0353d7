package rotation

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
)

func TestShuffledFindsEveryEmbeddingOfAStar(t *testing.T) {
	star := embedder.Graph{N: 5, Edges: []embedder.Edge{{U: 0, V: 1}, {U: 2, V: 0}, {U: 0, V: 3}, {U: 4, V: 0}}}
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	for range 200 {
		p := Shuffled(star, random)
		if err := p.Verify(); err != nil {
			t.Fatal(err)
		}
		seen[fmt.Sprint(p.Next)] = true
	}
	if len(seen) != 6 {
		t.Errorf("%d embeddings, want the 6 cyclic orders of four edges", len(seen))
	}
}

func TestBreadthFirstKeepsEveryRotationOfEveryComponent(t *testing.T) {
	g := embedder.Graph{N: 7, Edges: []embedder.Edge{{U: 5, V: 1}, {U: 2, V: 0}, {U: 0, V: 3}, {U: 4, V: 0}, {U: 3, V: 4}}}
	p := Shuffled(g, rand.New(rand.NewPCG(1, 2)))
	q, vertex, half := BreadthFirst(p, 2)
	if err := q.Verify(); err != nil || len(vertex) != g.N || vertex[0] != 2 || vertex[1] != 0 {
		t.Fatal(vertex, err)
	}
	for h, k := range half {
		if vertex[q.Tail(k)] != p.Tail(int32(h)) || q.Next[k] != half[p.Next[h]] {
			t.Errorf("half-edge %d became %d", h, k)
		}
	}
}
