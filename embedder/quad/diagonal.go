package quad

import (
	"github.com/dot2seg/dot2seg/embedder"
)

// AngleGraph returns the angle graph of p (Definition 1.7). Its vertices are
// those of p, followed by its faces as [embedder.Plane.Faces] numbers
// them. Its edge h is the angle on the left of p's half-edge h, and runs
// from the tail of h to that face.
//
// The angle graph is a quadrangulation exactly when p is 2-connected
// (Remark 1.8); [New] then roots it.
func AngleGraph(p *embedder.Plane) (*embedder.Plane, error) {
	if err := p.Verify(); err != nil {
		return nil, err
	}
	faces, angles := p.Faces(), len(p.Next)
	a := &embedder.Plane{
		Graph: embedder.Graph{N: p.N + faces.Count(), Edges: make([]embedder.Edge, angles)},
		First: filled(p.N, none), Next: make([]int32, 2*angles), Prev: make([]int32, 2*angles),
	}
	for h := range int32(angles) {
		a.Edges[h] = embedder.Edge{U: p.Tail(h), V: int32(p.N) + faces.Left[h]}
		a.Next[2*h], a.Prev[2*h] = 2*p.Next[h], 2*p.Prev[h]
		a.Prev[2*h+1], a.Next[2*p.FaceNext(h)+1] = 2*p.FaceNext(h)+1, 2*h+1
	}
	for _, h := range faces.First {
		a.First = append(a.First, 2*h+1)
	}
	for v, h := range p.First {
		if h != none {
			a.First[v] = 2 * h
		}
	}
	return a, nil
}

// Diagonals is the graph of the black, or of the white, diagonals of a
// quadrangulation: a 2-connected plane multigraph with one edge in each face.
type Diagonals struct {
	*embedder.Plane
	// Vertex maps each vertex to the quadrangulation's.
	Vertex []int32
	// Corner maps each half-edge to the quadrangulation's half-edge that leaves
	// the same vertex and has the diagonal's face on its left.
	Corner []int32
}

// Diagonals returns the two diagonal graphs of q, which are dual to each other
// (Lemma 1.9, Corollary 1.10). White edge f crosses black edge f from its left
// to its right. Edge 0 lies in the outer face: the black one runs from sb to
// tb, and the white one from tw to sw.
//
// It expects a q that passes [Quadrangulation.Verify].
func (q *Quadrangulation) Diagonals() (black, white *Diagonals) {
	faces := q.N - 2
	black, white = newDiagonals(faces), newDiagonals(faces)
	of := func(v int32) *Diagonals {
		if q.Black[v] {
			return black
		}
		return white
	}
	index := make([]int32, q.N)
	for v := range int32(q.N) {
		d := of(v)
		index[v] = int32(len(d.Vertex))
		d.Vertex = append(d.Vertex, v)
	}
	diagonalAt := filled(len(q.Next), none)
	add := func(d *Diagonals, from, to int32) {
		h := int32(len(d.Corner))
		diagonalAt[from], diagonalAt[to] = h, h^1
		d.Corner = append(d.Corner, from, to)
		d.Edges = append(d.Edges, embedder.Edge{U: index[q.Tail(from)], V: index[q.Tail(to)]})
	}
	addFace := func(h0 int32) {
		h1 := q.FaceNext(h0)
		h2 := q.FaceNext(h1)
		add(black, h0, h2)
		add(white, q.FaceNext(h2), h1)
	}
	addFace(q.Outer)
	for h := range int32(len(q.Next)) {
		if diagonalAt[h] == none && q.Black[q.Tail(h)] {
			addFace(h)
		}
	}
	for _, d := range []*Diagonals{black, white} {
		d.N = len(d.Vertex)
		d.First = make([]int32, d.N)
		for i, v := range d.Vertex {
			d.First[i] = diagonalAt[q.First[v]]
		}
		for h, corner := range d.Corner {
			d.Next[h], d.Prev[h] = diagonalAt[q.Next[corner]], diagonalAt[q.Prev[corner]]
		}
	}
	return black, white
}

func newDiagonals(edges int) *Diagonals {
	return &Diagonals{
		Plane: &embedder.Plane{
			Graph: embedder.Graph{Edges: make([]embedder.Edge, 0, edges)},
			Next:  make([]int32, 2*edges), Prev: make([]int32, 2*edges),
		},
		Corner: make([]int32, 0, 2*edges),
	}
}
