package straight

import (
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// Part is one component of a multigraph, as a simple graph.
type Part struct {
	Embedding
	// Free allows any other embedding, and Mirror the mirror image of this one.
	Free, Mirror bool
	// Nodes holds the multigraph's vertex for each of the first vertices. The rest are bends.
	Nodes []int32
	// Lines holds what the edges stand for.
	Lines []Line
	// Loops lists the multigraph's loops.
	Loops []int32
}

// Line is parallel edges that are drawn side by side.
type Line struct {
	// Halves holds their half-edges at the line's first vertex, clockwise.
	Halves []int32
	// Through lists the part's vertices on the line: its ends, and perhaps a bend between.
	Through []int32
}

// Split takes a plane multigraph apart. Outer holds a half-edge of each
// component's outer face. Parallel edges make one line, unless the embedding is
// to be kept and something lies between them; then all lines but one get a bend.
func Split(p *embedder.Plane, outer []int32, keep bool) []Part {
	components, _ := embedder.Components(p.Graph) // a plane graph is valid
	s := splitter{Plane: p, keep: keep, local: make([]int32, p.N), image: ints.Nones(len(p.Next)), lineTo: ints.Nones(p.N)}
	parts := make([]Part, components.Count)
	for v, c := range components.Of {
		s.local[v] = int32(len(parts[c].Nodes))
		parts[c].Nodes = append(parts[c].Nodes, int32(v))
	}
	for c := range parts {
		s.fill(&parts[c], outer[c])
	}
	return parts
}

type splitter struct {
	*embedder.Plane
	keep bool
	// local numbers the vertices within their parts.
	local []int32
	// image holds the part's half-edge for the first half-edge of each line, at both ends.
	image []int32
	// lineTo holds the latest line that ends at each vertex.
	lineTo []int32
}

func (s *splitter) fill(part *Part, outer int32) {
	for _, v := range part.Nodes {
		s.addLines(part, v, outer)
	}
	g := embedder.Graph{N: len(part.Nodes)}
	for i := range part.Lines {
		line := &part.Lines[i]
		if len(line.Through) == 3 {
			line.Through[1] = int32(g.N)
			g.N++
		}
		first := line.Halves[0]
		s.image[first] = int32(2 * len(g.Edges))
		for k, v := range line.Through[1:] {
			g.Edges = append(g.Edges, embedder.Edge{U: line.Through[k], V: v})
		}
		s.image[first^1] = int32(2*len(g.Edges) - 1)
	}
	part.Plane, part.Outer = rotation.Empty(g), embedder.None
	for _, v := range part.Nodes {
		for h := range s.Around(v) {
			if s.image[h] != embedder.None {
				rotation.Append(part.Plane, s.image[h])
			}
		}
	}
	rotation.AppendRest(part.Plane)
	// The faces on both sides of an edge that is left out become one.
	for h := outer; outer != embedder.None && part.Outer == embedder.None; h = s.Next[h] {
		part.Outer = s.image[h]
	}
}

// addLines adds the loops at v, and the lines to later vertices.
func (s *splitter) addLines(part *Part, v, outer int32) {
	var around []int32
	for h := range s.Around(v) {
		if s.Head(h) != v {
			around = append(around, h)
		} else if h&1 == 0 {
			part.Loops = append(part.Loops, h>>1)
		}
	}
	// The start must not part the edges of a line.
	start := 0
	for start < len(around) && s.hugs(around[start], outer) {
		start++
	}
	earlier := int32(len(part.Lines))
	for i := range around {
		h := around[(start+i)%len(around)]
		w := s.Head(h)
		switch known := s.lineTo[w] >= earlier; {
		case w < v:
		case known && (!s.keep || s.hugs(h, outer)):
			line := &part.Lines[s.lineTo[w]]
			line.Halves = append(line.Halves, h)
		default:
			through := []int32{s.local[v], s.local[w]}
			if known {
				through = []int32{s.local[v], embedder.None, s.local[w]}
			}
			s.lineTo[w], part.Lines = int32(len(part.Lines)), append(part.Lines, Line{[]int32{h}, through})
		}
	}
}

// hugs reports whether the face to the left of h is an inner one of two edges, loops aside.
func (s *splitter) hugs(h, outer int32) bool {
	next := func(h int32) int32 {
		for h = s.FaceNext(h); s.Head(h) == s.Tail(h); {
			h = s.Next[h]
		}
		return h
	}
	other := next(h)
	return next(other) == h && h != outer && other != outer
}
