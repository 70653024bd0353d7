// Package rooms arranges the rooms of a floor plan: it says which room lies on
// which side of which, and leaves the lengths open.
//
// The graph is put in a frame of four vertices and triangulated; an added edge
// is a gap between two rooms. The separating triangles cut that into pieces. A
// piece becomes rectangles by a regular edge labeling. What lies inside one of its
// faces goes into a notch, cut from the corner of one of the three rooms that meet
// there (Yeap and Sarrafzadeh, "Floor-planning by graph dualization"). A room takes
// at most one notch on each diagonal, so it is an L or a T. In the rare piece
// where that cannot be, the rooms follow a Schnyder wood (Alam, Biedl, Felsner,
// Kaufmann, Kobourov and Ueckerdt, "Computing cartograms with optimal complexity").
package rooms

import (
	"math/rand/v2"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/embedder/schnyder"
	"github.com/dot2seg/dot2seg/internal/floor/triangulate"
)

const none = embedder.None

// Site is the graph that is to become rooms.
type Site struct {
	// Plane is simple and connected. [Arrange] adds [Spare] vertices to it.
	Plane *embedder.Plane
	// Edges counts the first edges, whose rooms share a wall. The others only connect.
	Edges int
	// Outer has the outer face on its left. It is None if there is no edge.
	Outer int32
	// Anchors tie rooms to the outer wall. They come in the order of the outer face,
	// and their sides never turn back. A room has at most one.
	Anchors []Anchor
	// Sketch, if not nil, holds a place for each room to follow, with y to the north.
	Sketch []Point
	// Random makes the free choices. If it is nil, the first is taken.
	Random *rand.Rand
}

// Spare is the number of vertices that [Arrange] adds: the frame, and one beyond it.
const Spare = 5

// Anchor makes the tail of a half-edge of the outer face touch a side of the plan.
type Anchor struct {
	Half int32
	Side regular.Side
}

// Arrangement is a tree of pieces, of which the first holds the others.
type Arrangement struct {
	rooms, edges int32
	wood         *schnyder.Wood
	pieces       []piece
	// loose lists the edges at which the arrangement can change.
	loose []handle
	// moved is where the last change was made.
	moved *tiling
}

// Arrange takes time about linear in the size of a site of at least one room.
func Arrange(s Site) (*Arrangement, error) {
	a := &Arrangement{rooms: int32(s.Plane.N), edges: int32(s.Edges)}
	var price triangulate.Price
	if s.Sketch != nil {
		price = newSketch(s.Sketch).price
	}
	outer, firstFree := frame(s)
	triangulate.Faces(s.Plane, price)
	var err error
	if a.wood, err = schnyder.New(s.Plane, outer); err != nil {
		return nil, err
	}
	b := builder{Arrangement: a, site: s, anchors: [2]int32{firstFree - int32(len(s.Anchors)), firstFree}}
	return a, b.build()
}

// frame surrounds the site with four vertices, numbered by their sides after the
// rooms, and joins those to a fifth. It returns a half-edge of a face at the fifth,
// and the number of the edge after the anchors.
func frame(s Site) (outer, firstFree int32) {
	p, n := s.Plane, int32(s.Plane.N)
	anchors := s.Anchors
	if len(anchors) == 0 {
		anchors = []Anchor{{Half: topmost(s), Side: regular.North}}
	}
	for range Spare {
		p.AddVertex()
	}
	var rim [4]int32
	for d := range int32(4) {
		rim[d] = p.AddEdge(n+d, n+(d+1)%4, none, none)
	}
	for d := int32(3); d >= 0; d-- {
		outer = p.AddEdge(n+4, n+d, none, rim[d])
	}
	for _, anchor := range anchors {
		room := int32(0)
		if anchor.Half != none {
			room = p.Tail(anchor.Half)
		}
		p.AddEdge(room, n+int32(anchor.Side), anchor.Half, p.Next[rim[anchor.Side]])
	}
	return outer, int32(len(p.Edges))
}
