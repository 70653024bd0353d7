package quad

import (
	"errors"

	"github.com/dot2seg/dot2seg/embedder"
)

func checkPlane(p *embedder.Plane) error {
	if p == nil || len(p.First) != p.N || len(p.Next) != 2*len(p.Edges) || len(p.Prev) != len(p.Next) {
		return errors.New("quad: malformed plane graph")
	}
	return nil
}

// colour 2-colours p so that root is black.
func colour(p *embedder.Plane, root int32) ([]bool, error) {
	black, seen := make([]bool, p.N), make([]bool, p.N)
	var queue []int32
	for r := range int32(p.N) {
		if seen[r] {
			continue
		}
		seen[r] = true
		queue = append(queue[:0], r)
		for i := 0; i < len(queue); i++ {
			for h := range around(p, queue[i]) {
				if w := p.Head(h); !seen[w] {
					seen[w], black[w] = true, !black[queue[i]]
					queue = append(queue, w)
				} else if black[w] == black[queue[i]] {
					return nil, errors.New("odd cycle")
				}
			}
		}
	}
	if root != none && !black[root] {
		for v := range black {
			black[v] = !black[v]
		}
	}
	return black, nil
}
