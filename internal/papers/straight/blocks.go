package straight

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// A piece is a block of the graph: a bridge, or a part with no cut vertex.
type piece struct {
	// Embedding has vertices and edges of its own.
	Embedding
	// vertices and edges hold the graph's for the piece's own.
	vertices, edges []int32
	// joint is its own vertex by which it hangs toward the root, or None.
	joint int32
	// weight counts its edges and all that hang from it.
	weight int
}

// A seat is a piece with its own number for a vertex.
type seat struct {
	*piece
	vertex int32
}

// A blockTree is a graph in pieces, each of which can be embedded by itself.
type blockTree struct {
	embedder.Graph
	// pieces has the largest first, as the root, and each before those that hang from it.
	pieces []*piece
	// seats holds those of each vertex, in the order of the input.
	seats [][]seat
}

func newBlockTree(g embedder.Graph) *blockTree {
	blocks, _ := embedder.Blocks(g) // the graph is valid
	edges := ints.GroupBy(len(g.Edges), blocks.Count, func(e int32) int32 { return blocks.Of[e] })
	t := &blockTree{Graph: g, seats: make([][]seat, g.N)}
	var root *piece
	for e, b := range blocks.Of {
		if own := edges.Of(b); own[0] == int32(e) {
			if p := t.newPiece(own); root == nil || p.weight > root.weight {
				root = p
			}
		}
	}
	t.pieces = []*piece{root}
	parents := []*piece{nil}
	for i := 0; i < len(t.pieces); i++ {
		p := t.pieces[i]
		for own, v := range p.vertices {
			if int32(own) == p.joint {
				continue
			}
			for _, s := range t.seats[v] {
				if s.piece != p {
					s.joint, t.pieces, parents = s.vertex, append(t.pieces, s.piece), append(parents, p)
				}
			}
		}
	}
	for i := len(t.pieces) - 1; i > 0; i-- {
		parents[i].weight += t.pieces[i].weight
	}
	return t
}

func (t *blockTree) newPiece(edges []int32) *piece {
	p := &piece{edges: edges, joint: embedder.None, weight: len(edges)}
	own := func(v int32) int32 {
		if seats := t.seats[v]; len(seats) == 0 || seats[len(seats)-1].piece != p {
			t.seats[v], p.vertices = append(seats, seat{p, int32(len(p.vertices))}), append(p.vertices, v)
		}
		return t.seats[v][len(t.seats[v])-1].vertex
	}
	var g embedder.Graph
	for _, e := range edges {
		g.Edges = append(g.Edges, embedder.Edge{U: own(t.Edges[e].U), V: own(t.Edges[e].V)})
	}
	g.N = len(p.vertices)
	p.Plane, _ = embedder.TryEmbed(g) // the graph is planar
	return p
}

func (p *piece) whole(h int32) int32 { return 2*p.edges[h>>1] + h&1 }

// joined embeds the graph as its pieces are, with each in the roomiest face at its joint.
func (t *blockTree) joined() Embedding {
	for _, p := range t.pieces {
		p.startAtRoomiestFaces()
	}
	q := rotation.Empty(t.Graph)
	for _, seats := range t.seats {
		for _, s := range t.balanced(seats) {
			for h := range s.Around(s.vertex) {
				rotation.Append(q, s.whole(h))
			}
		}
	}
	root := t.pieces[0]
	return Embedding{q, root.whole(root.Outer)}
}

// startAtRoomiestFaces makes the first half-edge at each vertex one that has the
// outer face on its left, or else the longest.
func (p Embedding) startAtRoomiestFaces() {
	faces := p.Faces()
	room := lengths(faces)
	room[faces.Left[p.Outer]] = len(p.Next)
	for h, f := range faces.Left {
		if first := &p.First[p.Tail(int32(h))]; room[f] > room[faces.Left[*first]] {
			*first = int32(h)
		}
	}
}

func lengths(faces *embedder.Faces) []int {
	length := make([]int, faces.Count())
	for _, f := range faces.Left {
		length[f]++
	}
	return length
}

// balanced puts two branches at a vertex opposite each other, if they outweigh all others.
func (t *blockTree) balanced(seats []seat) []seat {
	if len(seats) < 4 {
		return seats
	}
	rest := len(t.Edges)
	for _, s := range seats {
		if s.joint == s.vertex {
			rest -= s.weight
		}
	}
	weight := func(s seat) int {
		if s.joint == s.vertex {
			return s.weight
		}
		return rest
	}
	heavy := slices.SortedStableFunc(slices.Values(seats), func(a, b seat) int { return cmp.Compare(weight(b), weight(a)) })
	if weight(heavy[1]) == weight(heavy[2]) {
		return seats
	}
	light := slices.DeleteFunc(slices.Clone(seats), func(s seat) bool { return s == heavy[0] || s == heavy[1] })
	return slices.Concat(heavy[:1], light[:len(light)/2], heavy[1:2], light[len(light)/2:])
}
