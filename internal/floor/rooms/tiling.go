package rooms

import (
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// frameSize counts the first vertices of a tiling, which are its sides, and the
// first edges, which join them.
const frameSize = 4

// A tiling is a piece of several rooms, as a labeled graph of its own. An angle
// has the name of the half-edge before it, clockwise.
type tiling struct {
	*regular.Labeling
	// room holds each vertex's room, and edge each edge's real edge or None.
	room, edge []int32
	// fixed marks the edges that cannot be flipped.
	fixed []bool
	// notch holds the piece in the notch at each angle, or None.
	notch []int32
	// second is the half-edge of the wall that the doubled corner has twice, or None.
	// If strip is a piece, it lies in place of that wall.
	second, strip int32
	// contacts counts the edges on each side of each vertex.
	contacts [][4]int32
	// places holds a point for each room, while the tiling is relaxed.
	places []Point
	// changes is what the last move did, and strain what it added to the tension.
	changes []change
	strain  float64
}

// tile lays out a piece of several rooms, or leaves it to follow the wood.
func (b *builder) tile(i int32) error {
	// Only a strip can leave too few notches, and then one on the other side may not.
	first := b.choose(2)
	for try := range 2 {
		t, within := b.localGraph(i, (first+try)%2 == 1)
		if err := b.label(t); err != nil {
			return err
		}
		if !b.cutNotches(t, within) {
			continue
		}
		p := &b.pieces[i]
		p.tiling = t
		for h, inside := range t.notch {
			if inside != none {
				b.double(inside, t.room[t.Plane.Tail(int32(h))])
			}
		}
		if t.strip != none {
			b.double(t.strip, p.corners[p.doubled])
		}
		for e := frameSize; e < len(t.edge); e++ {
			b.loose = append(b.loose, handle{t, int32(e)})
		}
		break
	}
	return nil
}

// localGraph copies a piece into a frame. It also returns the piece inside the
// face at each angle, or None.
func (b *builder) localGraph(i int32, preferWest bool) (t *tiling, within []int32) {
	rooms := slices.DeleteFunc(slices.Clone(b.membersOf(i)), func(v int32) bool { return v >= b.rooms })
	t = &tiling{room: append(ints.Nones(frameSize), rooms...), second: none, strip: none}
	edges := 3*len(t.room) - 7
	p := rotation.Empty(embedder.Graph{N: len(t.room), Edges: make([]embedder.Edge, edges)})
	t.Labeling, t.edge, t.fixed = &regular.Labeling{Plane: p}, ints.Nones(edges), make([]bool, edges)
	within = ints.Nones(2 * edges)
	b.copyRooms(i, t, within)
	var borders [frameSize][]int32
	for d := range int32(frameSize) {
		p.Edges[d] = embedder.Edge{U: d, V: (d + 1) % frameSize}
		borders[d] = border(p, d)
	}
	if i > 0 {
		split := b.split(t, borders[regular.North], within, preferWest)
		borders[regular.West], borders[regular.North] = t.double(borders[regular.North], split, within)
	}
	for d, border := range borders {
		rotation.Append(p, 2*int32(d))
		for _, h := range border {
			rotation.Append(p, h^1)
		}
		rotation.Append(p, 2*int32((d+3)%frameSize)+1)
	}
	for h, inside := range within {
		if inside != none {
			t.fixed[h>>1], t.fixed[p.Next[h]>>1] = true, true
		}
	}
	if t.strip != none {
		within[t.stripAngle()] = none
	}
	return t, within
}

// copyRooms gives the rooms of a tiling their edges. An edge to the frame runs from its room.
func (b *builder) copyRooms(i int32, t *tiling, within []int32) {
	whole, p := b.site.Plane, t.Plane
	for v, room := range t.room[frameSize:] {
		b.localVertex[room] = int32(frameSize + v)
	}
	next := int32(frameSize)
	for _, room := range t.room[frameSize:] {
		v, start := b.localVertex[room], b.wood.Out[room][0]
		var local int32
		for h, more := start, true; more; h, more = whole.Next[h], whole.Next[h] != start {
			head := whole.Head(h)
			if inside := b.pieceOf[head]; inside > i {
				if within[local] == none || inside < within[local] {
					within[local] = inside
				}
				continue
			}
			if u := b.vertexIn(i, head); u >= frameSize && u < v {
				local = 2*b.localEdge[h>>1] + 1
			} else {
				p.Edges[next], t.edge[next] = embedder.Edge{U: v, V: u}, b.realEdge(h)
				t.fixed[next] = h>>1 < b.edges || b.anchors[0] <= h>>1 && h>>1 < b.anchors[1]
				b.localEdge[h>>1], local = next, 2*next
				next++
			}
			rotation.Append(p, local)
		}
	}
}

// vertexIn returns the number that a room or a corner of a piece has in its
// tiling. The doubled corner is the north.
func (b *builder) vertexIn(i, v int32) int32 {
	switch p := &b.pieces[i]; {
	case i == 0 && v >= b.rooms:
		return v - b.rooms
	case b.pieceOf[v] == i:
		return b.localVertex[v]
	default:
		return int32(slices.Index(p.corners[:], v)+3-int(p.doubled)) % 3
	}
}

// border lists the half-edges from rooms to one vertex of the frame, clockwise around it.
func border(p *embedder.Plane, side int32) (halves []int32) {
	for h := int32(2 * frameSize); int(h) < len(p.Next); h += 2 {
		if p.Next[h] == none || p.Head(h) != side || p.Head(p.Next[h]) >= frameSize {
			continue
		}
		if p.Head(p.Next[h]) != (side+1)%frameSize && (side != int32(regular.South) || p.Head(p.Next[h]) != int32(regular.North)) {
			continue
		}
		for halves = []int32{h}; p.Head(p.Prev[h]) >= frameSize; halves = append(halves, h) {
			h = p.Prev[p.Prev[h]^1]
		}
		break
	}
	return halves
}

// split chooses the neighbour of the doubled corner that touches it twice. One at
// either end takes a whole side, so that a piece beyond it can be a strip.
func (b *builder) split(t *tiling, border, within []int32, preferWest bool) int {
	last := len(border) - 1
	north, west := within[border[0]], within[t.Plane.Prev[border[last]]]
	switch {
	case west != none && (preferWest || north == none):
		t.strip = west
		return last
	case north != none:
		t.strip = north
		return 0
	}
	return b.choose(len(border))
}

// double moves the northern border to the west from a room on, which keeps both.
func (t *tiling) double(border []int32, split int, within []int32) (west, north []int32) {
	p, h, extra := t.Plane, border[split], int32(len(t.Plane.Next)-2)
	p.Edges[extra>>1], t.edge[extra>>1] = embedder.Edge{U: p.Tail(h)}, t.edge[h>>1]
	t.fixed[h>>1], t.fixed[extra>>1] = true, true
	p.Next[extra], p.Prev[extra] = h, p.Prev[h]
	p.Next[p.Prev[h]], p.Prev[h] = extra, extra
	west = append([]int32{extra}, border[split+1:]...)
	for _, k := range west {
		p.Edges[k>>1].V = int32(regular.West)
	}
	if t.second = extra; t.strip != none && within[h] == t.strip {
		t.second = h
	}
	return west, border[:split+1]
}

// stripAngle returns the angle whose face holds the strip.
func (t *tiling) stripAngle() int32 {
	if t.Plane.Head(t.second) == int32(regular.North) {
		return t.second
	}
	return t.Plane.Prev[t.second]
}

// label finds the labeling of a tiling, as near to the sketch as it can.
func (b *builder) label(t *tiling) (err error) {
	// Other pieces may be turned, so the sketch would mislead them.
	follow := b.site.Sketch != nil && t.second == none
	var height []float64
	if follow || b.site.Random != nil {
		height = make([]float64, len(t.room))
		for v := frameSize; v < len(height); v++ {
			if follow {
				height[v] = b.site.Sketch[t.room[v]].X + b.site.Sketch[t.room[v]].Y
			} else {
				height[v] = b.site.Random.Float64()
			}
		}
		t.Labeling, err = regular.Toward(t.Plane, 0, height)
	} else {
		t.Labeling, err = regular.New(t.Plane, 0)
	}
	if err != nil {
		return err
	}
	t.notch, t.contacts = ints.Nones(len(t.Sides)), make([][4]int32, len(t.room))
	for e := frameSize; e < len(t.edge); e++ {
		t.count(2*int32(e), 1)
	}
	if follow {
		t.steer(b.site.Sketch)
	}
	return nil
}
