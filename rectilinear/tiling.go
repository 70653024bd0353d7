package rectilinear

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/quad"
)

// Tiling is a contact layout with the rectangles between its segments. There is
// one tile for each inner face of the quadrangulation, and together they fill
// the grid (de Fraysseix, de Mendez and Pach, Lemma 2 of "Representation of
// planar graphs by segments").
type Tiling struct {
	Contact
	// Tiles holds the rectangles.
	Tiles []Box
	// Face holds the inner face of the given graph that each tile is part of,
	// or None for its outer face. A face of four edges is a single tile.
	Face []int32
	// Boundaries lists the vertices around each inner face, counterclockwise.
	Boundaries [][]int32
}

// NewTiling is [NewContact] with the tiles, in linear time.
func NewTiling(c *quad.Completion) (*Tiling, error) {
	all, err := completeContact(c)
	if err != nil {
		return nil, err
	}
	t := &Tiling{Contact: *all}
	t.Segments = all.Segments[:c.Given.N]
	faces := c.Faces()
	dummy := func(h int32) bool { return int(max(c.Tail(h), c.Head(h))) >= c.Given.N }

	// Quadrangles that share a dummy edge are parts of one given face.
	const unseen = embedder.None - 1
	given := slices.Repeat([]int32{unseen}, faces.Count())
	var queue []int32
	flood := func(start, face int32) {
		queue, given[start] = append(queue[:0], start), face
		for i := 0; i < len(queue); i++ {
			for h := range c.Boundary(faces.First[queue[i]]) {
				if next := faces.Left[h^1]; dummy(h) && given[next] == unseen {
					queue, given[next] = append(queue, next), face
				}
			}
		}
	}
	flood(faces.Left[c.Outer], embedder.None)
	for start, f := range faces.Left {
		if given[f] != unseen || dummy(int32(start)) {
			continue
		}
		flood(f, int32(len(t.Boundaries)))
		var boundary []int32
		for h := int32(start); boundary == nil || h != int32(start); {
			boundary = append(boundary, c.Tail(h))
			for h = c.FaceNext(h); dummy(h); {
				h = c.Next[h]
			}
		}
		t.Boundaries = append(t.Boundaries, boundary)
	}

	for f, h := range faces.First {
		if int32(f) == faces.Left[c.Outer] {
			continue
		}
		if !c.Black[c.Tail(h)] {
			h = c.FaceNext(h)
		}
		g := c.FaceNext(c.FaceNext(h))
		x0, x1 := all.Segments[c.Tail(h)].X0, all.Segments[c.Tail(g)].X0
		y0, y1 := all.Segments[c.Head(h)].Y0, all.Segments[c.Head(g)].Y0
		t.Tiles = append(t.Tiles, Box{X0: min(x0, x1), Y0: min(y0, y1), X1: max(x0, x1), Y1: max(y0, y1)})
		t.Face = append(t.Face, given[f])
	}
	return t, nil
}
