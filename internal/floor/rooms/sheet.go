package rooms

import (
	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/internal/pages"
)

// Write overwrites a sheet with the arrangement as it stands.
func (a *Arrangement) Write(s *Sheet) {
	if len(s.Notches) != int(a.rooms) {
		s.Notches, s.Contacts = make([]Notches, a.rooms), pages.Make[Contact](4*int(a.rooms)+frameSize)
	}
	clear(s.Notches)
	s.Contacts = s.Contacts[:0]
	w := writer{Arrangement: a, sheet: s, waiting: make([]place, 1, 16)}
	for d := range regular.West + 1 {
		w.waiting[0].frame[d] = s.OuterWall(d)
	}
	for len(w.waiting) > 0 {
		w.place, w.waiting = w.waiting[len(w.waiting)-1], w.waiting[:len(w.waiting)-1]
		switch p := &a.pieces[w.piece]; {
		case p.lone:
			w.lone(p)
		case p.tiling != nil:
			w.tiling(p.tiling)
		default:
			w.followWood(p)
		}
	}
}

// A place is the rectangle that a piece fills.
type place struct {
	piece int32
	// turn leads from the piece's directions to those of the plan.
	turn regular.Side
	// frame holds the side that bounds it in each of its own directions.
	frame [4]Side
}

// writer writes one piece at a time. All directions that it takes are that piece's.
type writer struct {
	*Arrangement
	place
	sheet   *Sheet
	waiting []place
}

func (w *writer) side(room int32, d regular.Side) Side { return Main(room, d.Turn(w.turn)) }

func (w *writer) notchSide(room int32, corner, d regular.Side) Side {
	return inNotch(room, corner.Turn(w.turn), d.Turn(w.turn))
}

func (w *writer) cut(room int32, corner regular.Side) {
	w.sheet.Notches[room] |= 1 << corner.Turn(w.turn)
}

// touch adds a contact of a kind, unless it stands for no edge.
func (w *writer) touch(a, b Side, edge int32, kind Kind) {
	switch {
	case b.Room() == w.rooms:
		kind = Outside
	case edge == none && kind <= Wall:
		kind = Gap
	}
	w.sheet.Contacts = append(w.sheet.Contacts, Contact{A: a, B: b, Edge: edge, Kind: kind})
}

// nest puts a piece into a corner of a room, between the sides that meet the room there.
func (w *writer) nest(inside, room int32, corner regular.Side, before, after Side) {
	w.cut(room, corner)
	frame := [4]Side{w.notchSide(room, corner, corner.Turn(1)), before, after, w.notchSide(room, corner, corner)}
	w.waiting = append(w.waiting, place{piece: inside, turn: corner.Turn(w.turn + 3), frame: frame})
}

// strip puts a piece between the frame and a room that takes that whole side of it.
func (w *writer) strip(inside, room int32, d regular.Side) {
	at := w.place
	at.piece, at.frame[d.Opposite()] = inside, w.side(room, d)
	w.waiting = append(w.waiting, at)
}

func (w *writer) lone(p *piece) {
	second, strip := regular.North, p.strip()
	if p.westStrip {
		second = regular.West
	}
	for d := range regular.West + 1 {
		side, edge := w.side(p.room, d), p.edges[(p.doubled+int8(d)%3)%3]
		switch {
		case d != second:
			w.touch(side, w.frame[d], edge, Door)
		case strip == none:
			w.touch(side, w.frame[d], edge, Wall)
		default:
			w.strip(strip, p.room, d)
		}
	}
	for corner := range regular.West {
		if inside := p.inside[(p.doubled+int8(corner)+2)%3]; inside != none && inside != strip {
			w.nest(inside, p.room, corner, w.frame[corner], w.frame[corner+1])
		}
	}
}

func (w *writer) tiling(t *tiling) {
	p := t.Plane
	// across returns the side that half-edge h reaches.
	across := func(h int32) Side {
		if v := p.Head(h); v >= frameSize {
			return w.side(t.room[v], t.Sides[h^1])
		}
		return w.frame[p.Head(h)]
	}
	for e := int32(frameSize); int(e) < len(t.edge); e++ {
		h := 2 * e
		if p.Tail(h) < frameSize {
			h++
		}
		room, kind := t.room[p.Tail(h)], Door
		switch {
		case h == t.second && t.strip != none:
			w.strip(t.strip, room, t.Sides[h])
			continue
		case h == t.second:
			kind = Wall
		case t.edge[e] == none:
			kind = t.gap(h)
		}
		w.touch(w.side(room, t.Sides[h]), across(h), t.edge[e], kind)
	}
	for h, inside := range t.notch {
		if h := int32(h); inside != none {
			w.nest(inside, t.room[p.Tail(h)], t.Sides[h], across(h), across(p.Next[h]))
		}
	}
}

// gap returns the kind of an added edge. It can shrink to a point if it is the
// diagonal of four rooms, and its own two lie at opposite corners.
func (t *tiling) gap(h int32) Kind {
	p := t.Plane
	around := [4]int32{p.Prev[h], p.Prev[h^1], p.Next[h], p.Next[h^1]}
	for _, k := range around {
		if t.edge[k>>1] == none || p.Head(k) < frameSize {
			return Gap
		}
	}
	switch {
	case t.fixed[h>>1] || p.Head(h) < frameSize:
	case t.Sides[around[0]] == t.Sides[h] && t.Sides[around[1]] == t.Sides[h^1]:
		return CrossAfter
	case t.Sides[around[2]] == t.Sides[h] && t.Sides[around[3]] == t.Sides[h^1]:
		return CrossBefore
	}
	return Gap
}

// followWood makes each room inside a piece's triangle a T with its bar to the
// north. The bar ends at the room's parents in two trees, and the stem at its third.
// Children in those two trees need a notch beside the stem.
func (w *writer) followWood(p *piece) {
	whole, out := w.wood.Plane, w.wood.Out
	west, east, south := p.doubled, (p.doubled+1)%3, (p.doubled+2)%3
	for _, v := range w.inside(p) {
		for _, arm := range [2]struct {
			tree, other int8
			d, corner   regular.Side
			along       []int32
		}{{west, east, regular.West, regular.East, whole.Prev}, {east, west, regular.East, regular.South, whole.Next}} {
			h := out[v][arm.tree]
			parent := whole.Head(h)
			if parent == p.corners[arm.tree] {
				w.touch(w.side(v, arm.d), w.frame[arm.d], w.realEdge(h), Door)
				continue
			}
			w.cut(parent, arm.corner)
			w.touch(w.side(v, arm.d), w.notchSide(parent, arm.corner, arm.d.Opposite()), w.realEdge(h), Door)
			// The first child also lies along its parent's arm.
			if arm.along[h^1] == out[parent][arm.other] {
				w.touch(w.side(v, regular.North), w.notchSide(parent, arm.corner, regular.South), w.realEdge(h), Wall)
			}
		}
		if h := out[v][west]; whole.Next[h] == out[v][east] && whole.Head(h) == p.corners[west] && whole.Head(out[v][east]) == p.corners[east] {
			w.touch(w.side(v, regular.North), w.frame[regular.North], w.realEdge(h), Wall)
		}
		h, beyond := out[v][south], w.frame[regular.South]
		if parent := whole.Head(h); parent != p.corners[south] {
			beyond = w.side(parent, regular.North)
		}
		w.touch(w.side(v, regular.South), beyond, w.realEdge(h), Door)
	}
}

// inside lists all rooms in a piece's triangle.
func (w *writer) inside(p *piece) []int32 {
	whole := w.wood.Plane
	rooms := []int32{p.room}
	seen := map[int32]bool{p.room: true, p.corners[0]: true, p.corners[1]: true, p.corners[2]: true}
	for i := 0; i < len(rooms); i++ {
		for h := range whole.Around(rooms[i]) {
			if v := whole.Head(h); !seen[v] {
				seen[v], rooms = true, append(rooms, v)
			}
		}
	}
	return rooms
}
