package straight

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A corner is the angle before a half-edge, with that half-edge.
type corner struct {
	half, tail, head int32
	// A face meets a cut vertex and a bridge more than once. These mark the first time.
	firstVisit, firstSide bool
}

type face struct {
	corners []corner
	outer   bool
	// For a long face, boxes is a binary tree of boxes over byHub, which holds the corners
	// in another order. hubs holds for each box a hub at which all its edges end, or None.
	byHub []corner
	boxes []scene.Box
	hubs  []int32
}

// longFace is the length from which a tree of boxes is faster than a list.
const longFace = 12

// A hub is a vertex of at least hubDegree edges.
const hubDegree = 12

func facesOf(p Embedding) []face {
	all := p.Faces()
	faces := make([]face, all.Count())
	visited, passed := ints.Nones(p.N), ints.Nones(len(p.Edges))
	degree := make([]int, p.N)
	for h := range int32(len(p.Next)) {
		degree[p.Tail(h)]++
	}
	for i, first := range all.First {
		f, id := &faces[i], int32(i)
		for h := range p.Boundary(first) {
			v := p.Tail(h)
			f.corners = append(f.corners, corner{h, v, p.Head(h), visited[v] != id, passed[h>>1] != id})
			visited[v], passed[h>>1] = id, id
		}
		if len(f.corners) >= longFace {
			f.groupByHub(degree)
		}
	}
	faces[all.Left[p.Outer]].outer = true
	return faces
}

// groupByHub makes the tree, with the edges of each hub together. Their boxes all touch,
// but they cannot cross each other, so a search can pass them at once.
func (f *face) groupByHub(degree []int) {
	hub := func(c corner) int32 {
		switch {
		case max(degree[c.tail], degree[c.head]) < hubDegree:
			return embedder.None
		case degree[c.tail] > degree[c.head]:
			return c.tail
		}
		return c.head
	}
	n := len(f.corners)
	f.byHub = slices.SortedStableFunc(slices.Values(f.corners), func(a, b corner) int { return cmp.Compare(hub(a), hub(b)) })
	f.boxes, f.hubs = make([]scene.Box, 2*n), ints.Nones(2*n)
	for i, c := range f.byHub {
		f.hubs[n+i] = hub(c)
	}
	for i := n - 1; i > 0; i-- {
		if f.hubs[2*i] == f.hubs[2*i+1] {
			f.hubs[i] = f.hubs[2*i]
		}
	}
}

func (f *face) angleSum() float64 {
	if f.outer {
		return math.Pi * float64(len(f.corners)+2)
	}
	return math.Pi * float64(len(f.corners)-2)
}

// index puts a box round each corner's edge and the room of its vertex.
func (f *face) index(e *energy, at []scene.Point) {
	if f.boxes == nil {
		return
	}
	n := len(f.corners)
	for i, c := range f.byHub {
		room := max(e.Clear[c.tail].W, e.Clear[c.tail].H)
		f.boxes[n+i] = scene.Span(at[c.tail], at[c.head]).Grow(e.Width[c.half>>1]).Union(scene.Span(at[c.tail], at[c.tail]).Grow(room))
	}
	for i := n - 1; i > 0; i-- {
		f.boxes[i] = f.boxes[2*i].Union(f.boxes[2*i+1])
	}
}

// near yields at least the corners whose boxes touch the room of c's vertex, and those
// whose edges may cross c's.
func (f *face) near(c corner, room, edge scene.Box) iter.Seq[corner] {
	both := room.Union(edge)
	matters := func(i int) bool {
		if f.hubs[i] == c.tail || f.hubs[i] == c.head {
			return c.firstVisit && touch(f.boxes[i], room)
		}
		return touch(f.boxes[i], both)
	}
	return func(yield func(corner) bool) {
		n := len(f.corners)
		for i := 0; f.boxes == nil && i < n; i++ {
			if !yield(f.corners[i]) {
				return
			}
		}
		for i := 1; f.boxes != nil; i++ {
			for i < n && matters(i) {
				i *= 2
			}
			if i >= n && matters(i) && !yield(f.byHub[i-n]) {
				return
			}
			for i&1 == 1 {
				i /= 2
			}
			if i == 0 {
				return
			}
		}
	}
}

// wishedAngles gives each inner face the angles of a regular polygon, and the
// outer face what is left, so that a piece of a regular tiling gets every wish.
func wishedAngles(p Embedding, faces []face) []float64 {
	// What is left counts as a notch in the border only if it is wide enough.
	const notch = math.Pi/3 - 1e-6
	share, wish := branchShares(p, faces), make([]float64, len(p.Next))
	taken := make([]float64, p.N)
	var outer *face
	for i := range faces {
		f := &faces[i]
		if f.outer {
			outer = f
			continue
		}
		for _, c := range f.corners {
			wish[c.half] = f.angleSum() / float64(len(f.corners)) * share[c.half]
			taken[c.tail] += wish[c.half]
		}
	}
	for _, c := range outer.corners {
		left := 2*math.Pi - taken[c.tail]
		if left < notch {
			left = math.Pi
		}
		wish[c.half] = left * share[c.half]
	}
	for v := range int32(p.N) {
		sum := 0.0
		for h := range p.Around(v) {
			sum += wish[h]
		}
		for h := range p.Around(v) {
			wish[h] *= 2 * math.Pi / sum
		}
	}
	return wish
}

// branchShares divides the angle that a face has at a vertex among its corners
// there. Each branch between them gets a wedge that grows with its leaves, as in
// the radial drawing of a tree.
func branchShares(p Embedding, faces []face) []float64 {
	// At 1 no two wedges of a tree would meet, but those of small branches would be slivers.
	const growth = 0.75
	share := make([]float64, len(p.Next))
	// For each vertex: its latest corner, the leaves passed by then, and the sum of its shares.
	latest, passed, sum := ints.Nones(p.N), make([]float64, p.N), make([]float64, p.N)
	for _, f := range faces {
		leaves := 0.0
		for lap := range 2 {
			for _, c := range f.corners {
				v := c.tail
				if lap == 0 && c.firstVisit {
					sum[v] = 0
				} else if lap == 1 {
					wedge := math.Pow(leaves-passed[v], growth)
					share[c.half] += wedge
					share[latest[v]] += wedge
					sum[v] += 2 * wedge
				}
				latest[v], passed[v] = c.half, leaves
				leaves += leafLike(p, c.half)
			}
		}
		for _, c := range f.corners {
			share[c.half] /= sum[c.tail]
		}
	}
	return share
}

// leafLike is 1 for a half-edge that ends at a leaf. Any other takes a little room too.
func leafLike(p Embedding, h int32) float64 {
	if p.Next[h^1] == h^1 {
		return 1
	}
	return 0.25
}
