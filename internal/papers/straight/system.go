package straight

import (
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A block is a matrix of two rows and two columns, row by row.
type block [4]float64

func diagonal(value float64) block { return block{value, 0, 0, value} }

func outerProduct(p, q scene.Point) block { return block{p.X * q.X, p.X * q.Y, p.Y * q.X, p.Y * q.Y} }

func (a *block) add(b block) { a[0], a[1], a[2], a[3] = a[0]+b[0], a[1]+b[1], a[2]+b[2], a[3]+b[3] }

func (a block) times(b block) block {
	return block{a[0]*b[0] + a[1]*b[2], a[0]*b[1] + a[1]*b[3], a[2]*b[0] + a[3]*b[2], a[2]*b[1] + a[3]*b[3]}
}

func (a block) of(p scene.Point) scene.Point {
	return scene.Point{X: a[0]*p.X + a[1]*p.Y, Y: a[2]*p.X + a[3]*p.Y}
}

func (a block) transposed() block { return block{a[0], a[2], a[1], a[3]} }

func (a block) negatedInverse() block {
	det := a[0]*a[3] - a[1]*a[2]
	return block{-a[3] / det, a[1] / det, a[2] / det, -a[0] / det}
}

type entry struct {
	column int32
	value  block
}

// A system is a sparse positive definite matrix with a block for each pair of
// vertices. gonum has no sparse matrices.
type system struct {
	own []block
	// rows holds the other blocks. A column may come several times until solve adds them up.
	rows [][]entry
	// work counts the blocks that solve has computed.
	work int
}

func newSystem(n int) *system { return &system{own: make([]block, n), rows: make([][]entry, n)} }

func (s *system) reset() {
	s.work = 0
	clear(s.own)
	for v, row := range s.rows {
		s.rows[v] = row[:0]
	}
}

// couple adds a block in row u and column v, and its mirror image.
func (s *system) couple(u, v int32, b block) {
	s.rows[u], s.rows[v] = append(s.rows[u], entry{v, b}), append(s.rows[v], entry{u, b.transposed()})
}

// spring resists any step of u away from v, as a symmetric block says.
func (s *system) spring(u, v int32, b block) {
	s.own[u].add(b)
	s.own[v].add(b)
	s.couple(u, v, b.times(diagonal(-1)))
}

// solve returns the x for which s x = force, or nil if the context ends. It uses s up.
// Eliminating a vertex of least degree each time keeps a planar graph sparse.
func (s *system) solve(ctx context.Context, force []scene.Point) []scene.Point {
	const checkEvery = 256
	e := newElimination(s)
	x := slices.Clone(force)
	var order []int32
	for e.queue.Len() > 0 {
		v := e.next()
		if len(order)%checkEvery == 0 && ctx.Err() != nil {
			return nil
		}
		e.eliminate(v, x)
		order = append(order, v)
	}
	for _, v := range slices.Backward(order) {
		rest := times(x[v], -1)
		for _, b := range s.rows[v] {
			rest = rest.Add(b.value.of(x[b.column]))
		}
		x[v] = s.own[v].negatedInverse().of(rest)
	}
	return x
}

type elimination struct {
	*system
	queue byDegree
	// hub marks vertices of so high a degree that they go last. Their rows hold only
	// each other, which saves reading a long row for each neighbour that goes.
	hub []bool
	// place holds each column's place in the row in hand, or -1.
	place []int32
}

func newElimination(s *system) *elimination {
	n := len(s.rows)
	e := &elimination{system: s, hub: make([]bool, n), place: ints.Nones(n)}
	for v, row := range s.rows {
		s.rows[v] = e.merged(row, -1)
		e.release(s.rows[v])
		e.hub[v] = len(s.rows[v]) > 32+4*int(math.Sqrt(float64(n)))
	}
	e.queue = byDegree{vertices: ints.Identity(n), place: ints.Identity(n), degree: make([]int, n)}
	for v := range int32(n) {
		if e.hub[v] {
			s.rows[v] = slices.DeleteFunc(s.rows[v], func(b entry) bool { return !e.hub[b.column] })
		}
		e.queue.degree[v] = e.degree(v)
	}
	heap.Init(&e.queue)
	return e
}

func (e *elimination) degree(v int32) int {
	if e.hub[v] {
		return len(e.rows) + len(e.rows[v])
	}
	return len(e.rows[v])
}

func (e *elimination) next() int32 {
	v := e.queue.vertices[0]
	heap.Pop(&e.queue)
	return v
}

// merged adds up the blocks of each column but one, and notes their places.
func (e *elimination) merged(row []entry, without int32) []entry {
	e.work += len(row)
	kept := row[:0]
	for _, b := range row {
		if i := e.place[b.column]; i >= 0 {
			kept[i].value.add(b.value)
		} else if b.column != without {
			e.place[b.column], kept = int32(len(kept)), append(kept, b)
		}
	}
	return kept
}

func (e *elimination) release(row []entry) {
	for _, b := range row {
		e.place[b.column] = -1
	}
}

// eliminate takes a multiple of row v from the row of each of its neighbours.
func (e *elimination) eliminate(v int32, force []scene.Point) {
	pivot := e.own[v].negatedInverse()
	for _, neighbour := range e.rows[v] {
		u, multiple := neighbour.column, neighbour.value.transposed().times(pivot)
		force[u] = force[u].Add(multiple.of(force[v]))
		row := e.merged(e.rows[u], v)
		for _, b := range e.rows[v] {
			switch value := multiple.times(b.value); {
			case b.column == u:
				e.own[u].add(value)
			case e.place[b.column] >= 0:
				row[e.place[b.column]].value.add(value)
			case !e.hub[u] || e.hub[b.column]:
				row = append(row, entry{b.column, value})
			}
		}
		e.release(row)
		e.rows[u] = row
		e.queue.degree[u] = e.degree(u)
		heap.Fix(&e.queue, int(e.queue.place[u]))
	}
}

// byDegree is a heap of vertices that knows the place of each.
type byDegree struct {
	vertices, place []int32
	degree          []int
}

func (q *byDegree) Len() int           { return len(q.vertices) }
func (q *byDegree) Less(i, k int) bool { return q.degree[q.vertices[i]] < q.degree[q.vertices[k]] }

func (q *byDegree) Swap(i, k int) {
	q.vertices[i], q.vertices[k] = q.vertices[k], q.vertices[i]
	q.place[q.vertices[i]], q.place[q.vertices[k]] = int32(i), int32(k)
}

// Push is never called: all vertices are there from the start.
func (q *byDegree) Push(any) {}

func (q *byDegree) Pop() any {
	q.vertices = q.vertices[:len(q.vertices)-1]
	return nil
}
