package choose

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// freeEmbedding is the way out of an embedding that the graph itself asks to keep.
const freeEmbedding = "give --embedding auto"

// embedAsGiven sorts the edges around each node by their places.
func (c *Chooser) embedAsGiven(f *Frame, g embedder.Graph) error {
	if e := len(c.Places); e < len(g.Edges) {
		ends := []int32{g.Edges[e].U, g.Edges[e].V}
		return c.Refuse(nil, ends, `the edge %s has no dot2seg_rotation="i,j" to take the embedding from; add one, or %s`, c.List(ends), freeEmbedding)
	}
	var halves []int32
	for h := range int32(2 * len(g.Edges)) {
		if g.Tail(h) != g.Head(h) {
			halves = append(halves, h)
		}
	}
	slices.SortStableFunc(halves, func(a, b int32) int { return cmp.Compare(c.Places[a>>1][a&1], c.Places[b>>1][b&1]) })
	p := rotation.Empty(g)
	for _, h := range halves {
		rotation.Append(p, h)
	}
	rotation.AppendRest(p)
	if p.Verify() != nil {
		return c.Refuse(nil, nil, "the given order of the edges around the nodes cannot be drawn without crossings; %s", freeEmbedding)
	}
	f.setPlane(p)
	return nil
}
