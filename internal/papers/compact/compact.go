// Package compact gives real sizes to horizontal and vertical segments that end
// on one another, and draws them as close together as those sizes allow.
//
// Each segment is wrapped in a halo, a rectangle that includes its clearance.
// Where a segment ends on another, its halo stops at the other's. The halos are
// then disjoint, and stay so while they are pushed together along x and y in turn.
package compact

import (
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Free marks an end that rests on no other piece.
const Free = embedder.None

// Piece is a segment of a drawing on the integer grid. Pieces meet only where
// one rests on another.
type Piece struct {
	Vertical bool
	// The piece lies on the line At, and runs From one grid point To another.
	At, From, To int
	// Thick is its width, Long its least length between the pieces that it rests
	// on, and Pad its clearance. Each is best a whole number.
	Thick, Long, Pad float64
	// Lead is room kept empty before a free From end.
	Lead float64
	// Clear is the stretch at each end on which nothing rests.
	Clear [2]float64
	// Weight is the cost of its length.
	Weight int32
	// Ranked keeps it in line with the other ranked pieces on its line of the grid.
	Ranked bool

	rests [2]int32
	line  int32
}

// Tag is a box beside a piece.
type Tag struct {
	Size  scene.Size
	Piece int32
	// After puts the tag on the side of the greater coordinates.
	After bool
	// End is 0 or 1 for the corner where that end of the piece rests, which the
	// other piece must go past. Free lets the tag slide along the piece.
	End int
	// Opposite keeps a sliding tag level with the one added before it, on the other side.
	Opposite bool
}

// Board is a set of pieces and tags.
type Board struct {
	Pieces []Piece
	Tags   []Tag
	// Stagger keeps pieces that rest on the two sides of another out of line.
	Stagger float64
	// Pitch is the least distance between two lines of ranked pieces.
	Pitch float64
}

// Add adds a piece with free ends.
func (b *Board) Add(p Piece) int32 {
	p.rests, p.line = [2]int32{Free, Free}, int32(len(b.Pieces))
	b.Pieces = append(b.Pieces, p)
	return p.line
}

// Rest makes the end of piece p that lies on host rest there, and returns
// which end that is.
func (b *Board) Rest(p, host int32) int {
	end := 0
	if b.Pieces[p].From != b.Pieces[host].At {
		end = 1
	}
	b.Pieces[p].rests[end] = host
	return end
}

// Host returns the piece on which an end rests, or Free.
func (b *Board) Host(p int32, end int) int32 { return b.Pieces[p].rests[end] }

// Cross lets piece p pass through another: it is cut there, and goes on in line
// as a new piece.
func (b *Board) Cross(p, other int32) {
	rest := b.Pieces[p]
	rest.From, rest.rests[0] = b.Pieces[other].At, other
	b.Pieces[p].To, b.Pieces[p].rests[1] = rest.From, other
	b.Pieces = append(b.Pieces, rest)
}

// Overshoot lets an end of piece p go on in line past the piece that it rests
// on, as a new piece of the given length.
func (b *Board) Overshoot(p int32, end int, long float64) {
	stub := b.Pieces[p]
	host := stub.rests[end]
	stub.From, stub.To, stub.Long = b.Pieces[host].At, b.Pieces[host].At, long
	stub.rests[end], stub.rests[1-end] = Free, host
	b.Pieces = append(b.Pieces, stub)
}

// AddTag adds a tag and returns it. A piece can have one sliding tag a side.
func (b *Board) AddTag(t Tag) int32 {
	b.Tags = append(b.Tags, t)
	return int32(len(b.Tags) - 1)
}

// Placed is a piece on the page: its centre line, and its two ends. An end that
// rests on another piece lies on that one's centre line.
type Placed struct{ At, From, To float64 }

// Layout places a board.
type Layout struct {
	Pieces []Placed
	Tags   []scene.Box
	// Cost is lower for a better picture: small, not a sliver, with short pieces.
	Cost float64
}

// Solve compacts each connected part of the board, and packs the parts. Aspect
// is the wanted height over width, or 0.
func (b *Board) Solve(aspect float64) *Layout {
	l := &Layout{Pieces: make([]Placed, len(b.Pieces)), Tags: make([]scene.Box, len(b.Tags))}
	parts := b.parts()
	sizes, corners := make([]scene.Size, len(parts)), make([]scene.Point, len(parts))
	index := make([]int32, len(b.Pieces))
	for i, part := range parts {
		var best *halos
		// Whichever axis goes first gets the shorter.
		for first := range 2 {
			if first == 1 && (len(part.pieces) < 3 || len(b.Pieces) > exactLimit) {
				break
			}
			h := newHalos(b, part, index)
			h.compact(first, aspect)
			if best == nil || h.cost < best.cost {
				best = h
			}
		}
		best.write(l)
		bounds := best.bounds()
		sizes[i], corners[i] = bounds.Size(), bounds.Min
		l.Cost += best.cost
	}
	const gap = 16
	for i, corner := range scene.Pack(sizes, gap, aspect) {
		by := corner.Sub(corners[i])
		for _, p := range parts[i].pieces {
			across, along := by.Y, by.X
			if b.Pieces[p].Vertical {
				across, along = along, across
			}
			l.Pieces[p] = Placed{l.Pieces[p].At + across, l.Pieces[p].From + along, l.Pieces[p].To + along}
		}
		for _, t := range parts[i].tags {
			l.Tags[t] = l.Tags[t].Add(by)
		}
	}
	return l
}

type part struct{ pieces, tags []int32 }

func (b *Board) parts() []part {
	joints := embedder.Graph{N: len(b.Pieces)}
	for i, p := range b.Pieces {
		for _, host := range p.rests {
			if host != Free {
				joints.Edges = append(joints.Edges, embedder.Edge{U: int32(i), V: host})
			}
		}
	}
	components, _ := embedder.Components(joints) // Rest has indexed every host
	parts := make([]part, components.Count)
	for p, c := range components.Of {
		parts[c].pieces = append(parts[c].pieces, int32(p))
	}
	for t, tag := range b.Tags {
		c := components.Of[tag.Piece]
		parts[c].tags = append(parts[c].tags, int32(t))
	}
	return parts
}
