package plan

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/floor/rooms"
)

// A border is the outer face of a connected graph, divided among the four sides of the plan.
type border struct {
	*embedder.Plane
	// walk goes clockwise from the north-west.
	walk []int32
	// starts holds where each side begins in the walk, and then its length.
	starts [5]int
}

// guessBorder takes for corners four vertices of low degree that lie far apart,
// give or take so much noise.
func guessBorder(p *embedder.Plane, outer int32, noise float64, random *rand.Rand) border {
	const spread = 0.9 // less than one edge counts
	walk := slices.Collect(p.Boundary(outer))
	degree := make([]float64, p.N)
	for h := range int32(len(p.Next)) {
		degree[p.Tail(h)]++
	}
	merit, room := make([]float64, len(walk)), make([]float64, len(walk))
	for i, h := range walk {
		merit[i], room[i] = noise*random.Float64()-degree[p.Tail(h)], 1
	}
	var corners [4]int
	for k := range corners {
		best := 0
		for i := range walk {
			if merit[i]+(spread+2*noise)*room[i] > merit[best]+(spread+2*noise)*room[best] {
				best = i
			}
		}
		corners[k], merit[best] = best, math.Inf(-1)
		for i := range room {
			apart := max(i-best, best-i)
			room[i] = min(room[i], 4*float64(min(apart, len(walk)-apart))/float64(len(walk)))
		}
	}
	slices.Sort(corners[:])
	turn := random.IntN(4)
	return newBorder(p, walk, [4]int(slices.Concat(corners[turn:], corners[:turn])))
}

// sketchBorder takes for corners the vertices that lie furthest along the diagonals.
func sketchBorder(p *embedder.Plane, outer int32, sketch []rooms.Point) border {
	walk := slices.Collect(p.Boundary(outer))
	var corners [4]int
	for k, diagonal := range [4]rooms.Point{{X: -1, Y: 1}, {X: 1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}} {
		reach := func(i int) float64 {
			return diagonal.X*sketch[p.Tail(walk[i])].X + diagonal.Y*sketch[p.Tail(walk[i])].Y
		}
		for i := range walk {
			if reach(i) > reach(corners[k]) {
				corners[k] = i
			}
		}
	}
	return newBorder(p, walk, corners)
}

func newBorder(p *embedder.Plane, walk []int32, corners [4]int) border {
	b := border{Plane: p, walk: slices.Concat(walk[corners[0]:], walk[:corners[0]])}
	for k := 1; k < 4; k++ {
		b.starts[k] = max(b.starts[k-1], (corners[k]-corners[0]+len(walk))%len(walk))
	}
	b.starts[4] = len(walk)
	return b
}

func (b border) side(d regular.Side) []int32 { return b.walk[b.starts[d]:b.starts[d+1]] }

// anchors ties each of the required vertices to the first side that passes it.
func (b border) anchors(required []int32) (anchors []rooms.Anchor) {
	waiting := make([]bool, b.N)
	for _, v := range required {
		waiting[v] = true
	}
	for d := range regular.West + 1 {
		for _, h := range b.side(d) {
			if waiting[b.Tail(h)] {
				waiting[b.Tail(h)], anchors = false, append(anchors, rooms.Anchor{Half: h, Side: d})
			}
		}
	}
	return anchors
}

// tutte sketches the graph by springs: along its edges, to the middles of its
// faces, and from its border to a rectangle.
func (b border) tutte() []rooms.Point {
	pull, ties := b.rectangle(), make([]float64, b.N)
	faces := b.Faces()
	outer, length := faces.Left[b.walk[0]], make([]float64, faces.Count())
	for h, face := range faces.Left {
		length[face]++
		ties[b.Tail(int32(h))] += 2
	}
	// Overrelaxation settles a mesh in about as many rounds as it is wide.
	width := math.Sqrt(float64(b.N))
	over := 2 / (1 + 3/(width+2))
	points, sums := make([]rooms.Point, b.N), make([]rooms.Point, faces.Count())
	for range min(10+int(2*width), 1+sketchWork/len(b.Next)) {
		for v := range int32(b.N) {
			to := pull[v]
			for h := range b.Around(v) {
				to = plus(to, points[b.Head(h)], 1)
				if face := faces.Left[h]; face != outer {
					to = plus(to, sums[face], 1/length[face])
				}
			}
			step := plus(rooms.Point{}, plus(to, points[v], -ties[v]), over/ties[v])
			points[v] = plus(points[v], step, 1)
			for h := range b.Around(v) {
				sums[faces.Left[h]] = plus(sums[faces.Left[h]], step, 1)
			}
		}
	}
	return points
}

// sketchWork bounds the steps along edges that a sketch takes.
const sketchWork = 50_000_000

// rectangle returns, for each vertex, the sum of its places on a rectangle round the origin.
func (b border) rectangle() []rooms.Point {
	x := float64(1+len(b.side(regular.North))+len(b.side(regular.South))) / 4
	y := float64(1+len(b.side(regular.East))+len(b.side(regular.West))) / 4
	corners := [5]rooms.Point{{X: -x, Y: y}, {X: x, Y: y}, {X: x, Y: -y}, {X: -x, Y: -y}, {X: -x, Y: y}}
	sums := make([]rooms.Point, b.N)
	for d := range regular.West + 1 {
		for i, h := range b.side(d) {
			along := float64(i) / float64(len(b.side(d)))
			sums[b.Tail(h)] = plus(plus(sums[b.Tail(h)], corners[d], 1-along), corners[d+1], along)
		}
	}
	return sums
}

func plus(p, q rooms.Point, times float64) rooms.Point {
	return rooms.Point{X: p.X + times*q.X, Y: p.Y + times*q.Y}
}
