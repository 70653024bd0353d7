package rooms

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/pages"
)

// A piece is the rooms inside a triangle that are inside no smaller one. Its
// corners are numbered by the trees of the wood, clockwise. It is laid out in a
// rectangle that has the doubled corner to the north and west, the next one to
// the east, and the third to the south.
type piece struct {
	corners [3]int32
	// doubled is None until the piece around this one has made room for it.
	doubled int8
	// lone marks a piece of one room. It has an edge to each corner, and opposite
	// each corner a face with a piece inside, or None.
	lone, westStrip bool
	room            int32
	edges, inside   [3]int32
	// tiling is nil for a lone room, and for a piece that follows the wood.
	tiling *tiling
}

type builder struct {
	*Arrangement
	site Site
	// anchors is the range of edges that must stay.
	anchors [2]int32
	// pieceOf holds each vertex's piece. One that lies inside another has a higher number.
	pieceOf []int32
	// members lists the vertices piece by piece, each from its start.
	members, starts []int32
	// localVertex and localEdge hold the numbers within a tiling.
	localVertex, localEdge []int32
}

func (b *builder) build() error {
	parents := b.parents()
	b.findPieces(parents)
	b.pieces = pages.Make[piece](len(b.starts) - 1)
	for i := range int32(len(b.pieces)) {
		b.describe(i, parents)
	}
	b.localVertex, b.localEdge = make([]int32, len(parents)), make([]int32, len(b.site.Plane.Edges))
	b.pieces[0].doubled = 0
	for i := range int32(len(b.pieces)) {
		switch p := &b.pieces[i]; {
		case p.doubled == none:
		case p.lone:
			b.furnishLone(p)
		default:
			if err := b.tile(i); err != nil {
				return err
			}
		}
	}
	return nil
}

// parents returns the heads of the wood's edges. The roots are their own.
func (b *builder) parents() [][3]int32 {
	parents := pages.Make[[3]int32](len(b.wood.Out))
	for v, out := range b.wood.Out {
		for tree, h := range out {
			if parents[v][tree] = int32(v); h != none {
				parents[v][tree] = b.wood.Plane.Head(h)
			}
		}
	}
	return parents
}

// findPieces finds the strong components of the wood, by Tarjan's algorithm. They
// are the pieces: no edge leads into a separating triangle, and a set that no edge
// leaves has as many edges as a triangulation.
func (b *builder) findPieces(parents [][3]int32) {
	type call struct{ v, tree, low int32 }
	// While a vertex is on the stack, mark is minus its height there. Later it is its piece plus one.
	mark := pages.Make[int32](len(parents))
	for _, root := range b.wood.Roots {
		mark[root] = 1
	}
	b.members, b.starts = pages.Make[int32](len(parents))[:0], append(pages.Make[int32](len(parents))[:0], 0)
	var stack []int32
	var calls []call
	enter := func(v int32) {
		stack = append(stack, v)
		mark[v] = -int32(len(stack))
		calls = append(calls, call{v: v, low: int32(len(stack))})
	}
	for start := range int32(len(parents)) {
		if mark[start] == 0 {
			enter(start)
		}
		for len(calls) > 0 {
			c := &calls[len(calls)-1]
			if c.tree < 3 {
				next := parents[c.v][c.tree]
				if c.tree++; mark[next] == 0 {
					enter(next)
				} else if mark[next] < 0 {
					c.low = min(c.low, -mark[next])
				}
				continue
			}
			calls = calls[:len(calls)-1]
			if c.low < -mark[c.v] {
				calls[len(calls)-1].low = min(calls[len(calls)-1].low, c.low)
				continue
			}
			for _, v := range stack[c.low-1:] {
				mark[v], b.members = int32(len(b.starts)), append(b.members, v)
			}
			stack, b.starts = stack[:c.low-1], append(b.starts, int32(len(b.members)))
		}
	}
	for v := range mark {
		mark[v]--
	}
	b.pieceOf = mark
}

func (b *builder) membersOf(i int32) []int32 { return b.members[b.starts[i]:b.starts[i+1]] }

// describe finds the corners of a piece, and makes it known to a lone room around it.
func (b *builder) describe(i int32, parents [][3]int32) {
	members := b.membersOf(i)
	p := &b.pieces[i]
	*p = piece{doubled: none, lone: len(members) == 1, room: members[0], inside: [3]int32{none, none, none}}
	if i == 0 {
		return
	}
	around, nearest := int32(none), 0
	for _, v := range members {
		for tree, parent := range parents[v] {
			other := b.pieceOf[parent]
			if other == i {
				continue
			}
			p.corners[tree], p.edges[tree] = parent, b.realEdge(b.wood.Out[v][tree])
			if other > around {
				around, nearest = other, tree
			}
		}
	}
	b.pieces[around].inside[nearest] = i
}

// realEdge returns the edge of a half-edge, or None if it was added.
func (a *Arrangement) realEdge(h int32) int32 {
	if h>>1 >= a.edges {
		return none
	}
	return h >> 1
}

// furnishLone makes room for the pieces around a lone room. One of the two at the
// doubled corner lies in a strip along the room, and the others in notches.
func (b *builder) furnishLone(p *piece) {
	north, west := p.inside[(p.doubled+2)%3], p.inside[(p.doubled+1)%3]
	p.westStrip = west != none && (north == none || b.choose(2) == 1)
	for corner, inside := range p.inside {
		if inside != none {
			b.pieces[inside].doubled = int8(corner)
		}
	}
	if strip := p.strip(); strip != none {
		b.pieces[strip].doubled = p.doubled
	}
}

// strip returns the piece that lies along a lone room, or None.
func (p *piece) strip() int32 {
	if p.westStrip {
		return p.inside[(p.doubled+1)%3]
	}
	return p.inside[(p.doubled+2)%3]
}

// double puts a room on two sides of a piece.
func (b *builder) double(inside, room int32) {
	p := &b.pieces[inside]
	p.doubled = int8(slices.Index(p.corners[:], room))
}

func (b *builder) choose(n int) int {
	if b.site.Random == nil {
		return n / 2
	}
	return b.site.Random.IntN(n)
}
