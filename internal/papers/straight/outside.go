package straight

import (
	"iter"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// An allowance counts down the tests of planarity that a search may make.
type allowance struct {
	tests int
	done  <-chan struct{}
}

func (a *allowance) spend() bool {
	select {
	case <-a.done:
		return false
	default:
		a.tests--
		return a.tests >= 0
	}
}

// border lists the vertices on the outer face of a block, clockwise.
func (p Embedding) border() (vertices []int32) {
	for h := range p.Boundary(p.Outer) {
		vertices = append(vertices, p.Tail(h))
	}
	return vertices
}

// withOutside embeds a block with the given vertices on the outer face. They
// share a face if one more vertex can be joined to them all.
func withOutside(g embedder.Graph, vertices []int32) (Embedding, bool) {
	joined := embedder.Graph{N: g.N + 1, Edges: slices.Clone(g.Edges)}
	for _, v := range vertices {
		joined.Edges = append(joined.Edges, embedder.Edge{U: v, V: int32(g.N)})
	}
	p, ok := embedder.TryEmbed(joined)
	if !ok {
		return Embedding{}, false
	}
	firstSpoke := 2 * len(g.Edges)
	own := append(ints.Identity(firstSpoke), ints.Nones(2*len(vertices))...)
	return Embedding{rotation.Carry(p, g, func(h int32) int32 { return own[h] }), p.Next[firstSpoke]}, true
}

// opened adds vertices to the outer face of a block, the urgent ones first.
func (p Embedding) opened(tests allowance, urgent func(v int32) bool) Embedding {
	outside := p.border()
	place := placesIn(outside, p.N)
	groups := make([][]int32, 2)
	for v := range int32(p.N) {
		switch {
		case place[v] != embedder.None:
		case urgent(v):
			groups[0] = append(groups[0], v)
		default:
			groups[1] = append(groups[1], v)
		}
	}
	groups = slices.DeleteFunc(groups, func(group []int32) bool { return group == nil })
	for ; len(groups) > 0 && tests.spend(); groups = groups[1:] {
		group := groups[0]
		if more, ok := withOutside(p.Graph, slices.Concat(outside, group)); ok {
			p, outside = more, append(outside, group...)
		} else if half := len(group) / 2; half > 0 {
			groups = append(groups, group[:half], group[half:])
		}
	}
	return p
}

func placesIn(vertices []int32, n int) []int32 {
	place := ints.Nones(n)
	for i, v := range vertices {
		place[v] = int32(i)
	}
	return place
}

// shallower turns over and reorders what hangs between two vertices of the outer
// face while that lessens the depth. The joint stays outside.
func (p Embedding) shallower(tests allowance, joint int32) Embedding {
	for gained := true; gained; {
		depth := p.depth()
		gained = false
		for outside := range p.detours() {
			if !tests.spend() {
				return p
			}
			if joint != embedder.None && !slices.Contains(outside, joint) {
				continue
			}
			if other, ok := withOutside(p.Graph, outside); ok && other.depth() < depth {
				p, gained = other, true
				break
			}
		}
	}
	return p
}

// detours yields the border with a stretch, of at most half of it, replaced by a
// path along an inner face.
func (p Embedding) detours() iter.Seq[[]int32] {
	border := p.border()
	place, twice := placesIn(border, p.N), slices.Concat(border, border)
	return func(yield func([]int32) bool) {
		for h := range int32(len(p.Next)) {
			from := place[p.Tail(h)]
			if from == embedder.None || place[p.Head(h)] != embedder.None {
				continue
			}
			var path []int32
			for ; place[p.Head(h)] == embedder.None; h = p.FaceNext(h) {
				path = append(path, p.Head(h))
			}
			low, high := int(min(from, place[p.Head(h)])), int(max(from, place[p.Head(h)]))
			if 2*(high-low) < len(border) {
				low, high = high, low+len(border)
			}
			if !yield(append(path, twice[low:high+1]...)) {
				return
			}
		}
	}
}

// depth adds up how many faces lie between each vertex and the outer one.
func (p Embedding) depth() (sum int) {
	faces := p.Faces()
	level, seen := ints.Nones(faces.Count()), make([]bool, p.N)
	queue := []int32{faces.Left[p.Outer]}
	level[queue[0]] = 0
	for ; len(queue) > 0; queue = queue[1:] {
		f := queue[0]
		for side := range p.Boundary(faces.First[f]) {
			v := p.Tail(side)
			if seen[v] {
				continue
			}
			seen[v], sum = true, sum+int(level[f])
			for h := range p.Around(v) {
				if next := faces.Left[h]; level[next] == embedder.None {
					level[next], queue = level[f]+1, append(queue, next)
				}
			}
		}
	}
	return sum
}
