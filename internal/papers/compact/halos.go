package compact

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/separation"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const (
	// A tag is tagGap from its piece, and keeps tagPad from all else.
	tagGap, tagPad = 3, 3
	// cell is a grid step in the first arrangement, which only fixes the order.
	// There a halo reaches 1 across and 7 past a free end; a corner tag lies 1
	// to 3 from a grid point, and a sliding one 4 to 6.
	cell = 16
)

// An anchor is a variable plus an offset.
type anchor struct {
	v   int32
	off float64
}

func (a anchor) plus(d float64) anchor { return anchor{a.v, a.off + d} }

// An extent is a halo along one axis.
type extent struct {
	side [2]anchor
	at   [2]float64
}

// A rule keeps one anchor at or before another.
type rule struct{ before, after anchor }

// An axis holds the extents of all halos along x or along y.
type axis struct {
	extents []extent
	rules   []rule
	// free tells for each variable whether it is a From (1) or To (2) end.
	free  []int8
	value []float64
	// ranks holds the variable of each line of the grid that has a ranked piece.
	ranks map[int]anchor
}

func (a *axis) variable(free int8) anchor {
	a.free = append(a.free, free)
	return anchor{v: int32(len(a.free) - 1)}
}

// line returns the variable for the centre line of a piece.
func (a *axis) line(p *Piece) anchor {
	if !p.Ranked {
		return a.variable(0)
	}
	if _, known := a.ranks[p.At]; !known {
		a.ranks[p.At] = a.variable(0)
	}
	return a.ranks[p.At]
}

// orderRanks keeps them at least a pitch apart, even where nothing lies between.
func (a *axis) orderRanks(pitch float64) {
	lines := slices.Sorted(maps.Keys(a.ranks))
	for i := 1; i < len(lines); i++ {
		a.keep(a.ranks[lines[i-1]].plus(pitch), a.ranks[lines[i]])
	}
}

func (a *axis) keep(before, after anchor) {
	if before.v != after.v {
		a.rules = append(a.rules, rule{before, after})
	}
}

// halos holds one part of a board: first its pieces, then its tags.
type halos struct {
	*Board
	part
	// index maps the board's pieces to the part's.
	index []int32
	axes  [2]axis
	cost  float64
}

// axesOf returns the axis across a piece and the axis along it.
func (h *halos) axesOf(p *Piece) (across, along *axis) {
	if p.Vertical {
		return &h.axes[0], &h.axes[1]
	}
	return &h.axes[1], &h.axes[0]
}

func newHalos(b *Board, pt part, index []int32) *halos {
	h := &halos{Board: b, part: pt, index: index}
	for i := range h.axes {
		h.axes[i] = axis{extents: make([]extent, len(pt.pieces)+len(pt.tags)), free: make([]int8, separation.End+1), ranks: map[int]anchor{}}
	}
	for i, id := range pt.pieces {
		p := &b.Pieces[id]
		index[id] = int32(i)
		across, _ := h.axesOf(p)
		centre := anchor{v: across.extents[index[p.line]].side[0].v}
		if p.line == id {
			centre = across.line(p)
		}
		half, at := p.Thick/2+p.Pad, float64(cell*p.At)
		across.extents[i] = extent{[2]anchor{centre.plus(-half), centre.plus(half)}, [2]float64{at - 1, at + 1}}
	}
	for i, id := range pt.pieces {
		h.addEnds(i, &b.Pieces[id])
	}
	for i, id := range pt.pieces {
		h.addJoints(i, &b.Pieces[id])
	}
	for i, id := range pt.tags {
		h.addTag(len(pt.pieces)+i, &b.Tags[id])
	}
	for i := range h.axes {
		h.axes[i].orderRanks(b.Pitch)
	}
	if b.Stagger > 0 {
		h.stagger()
	}
	return h
}

// inset returns how far the drawn end of a piece lies within its halo.
func (h *halos) inset(p *Piece, end int) float64 {
	if host := p.rests[end]; host != Free {
		return -h.Pieces[host].Pad
	}
	return p.Pad + p.Lead*float64(1-end)
}

func (h *halos) addEnds(i int, p *Piece) {
	_, along := h.axesOf(p)
	e := &along.extents[i]
	e.at = [2]float64{float64(cell*p.From - 7), float64(cell*p.To + 7)}
	for end, host := range p.rests {
		if host == Free {
			e.side[end] = along.variable(int8(end + 1))
		} else {
			e.side[end], e.at[end] = along.extents[h.index[host]].side[1-end], along.extents[h.index[host]].at[1-end]
		}
	}
	along.keep(e.side[0].plus(max(1, p.Long+h.inset(p, 0)+h.inset(p, 1))), e.side[1])
}

// contain keeps an extent, less its pad, within the length of a piece.
func (h *halos) contain(piece int32, inner *extent, pad float64) {
	p := &h.Pieces[piece]
	_, along := h.axesOf(p)
	outer := &along.extents[h.index[piece]]
	margin := func(end int) float64 { return max(0, h.inset(p, end)+p.Clear[end]-pad) }
	along.keep(outer.side[0].plus(margin(0)), inner.side[0])
	along.keep(inner.side[1].plus(margin(1)), outer.side[1])
}

func (h *halos) addJoints(i int, p *Piece) {
	across, _ := h.axesOf(p)
	for _, host := range p.rests {
		if host != Free {
			h.contain(host, &across.extents[i], p.Pad)
		}
	}
}

// beside returns the extent of a tag of the given size next to a piece's.
func beside(piece *extent, pad, size float64, after bool) extent {
	size = max(1, math.Ceil(size)+tagGap+tagPad-pad)
	if after {
		return extent{[2]anchor{piece.side[1], piece.side[1].plus(size)}, [2]float64{piece.at[1], piece.at[1] + 2}}
	}
	return extent{[2]anchor{piece.side[0].plus(-size), piece.side[0]}, [2]float64{piece.at[0] - 2, piece.at[0]}}
}

func (t *Tag) sizes(p *Piece) (across, along float64) {
	if p.Vertical {
		return t.Size.W, t.Size.H
	}
	return t.Size.H, t.Size.W
}

func (h *halos) addTag(i int, t *Tag) {
	p := &h.Pieces[t.Piece]
	across, along := h.axesOf(p)
	wide, long := t.sizes(p)
	across.extents[i] = beside(&across.extents[h.index[t.Piece]], p.Pad, wide, t.After)
	switch {
	case t.Opposite:
		along.extents[i] = along.extents[i-1]
	case t.End == Free:
		centre, half, at := along.variable(0), math.Ceil(long/2)+tagPad, float64(cell*(p.From+(p.To-p.From)/2))
		along.extents[i] = extent{[2]anchor{centre.plus(-half), centre.plus(half)}, [2]float64{at + 4, at + 6}}
	default:
		host := p.rests[t.End]
		along.extents[i] = beside(&along.extents[h.index[host]], h.Pieces[host].Pad, long, t.End == 0)
		h.contain(host, &across.extents[i], math.Inf(1))
	}
	h.contain(t.Piece, &along.extents[i], tagPad)
}

func (h *halos) stagger() {
	type joint struct{ host, piece int32 }
	var joints []joint
	for _, id := range h.pieces {
		for _, host := range h.Pieces[id].rests {
			if host != Free {
				joints = append(joints, joint{host, id})
			}
		}
	}
	slices.SortFunc(joints, func(a, b joint) int {
		return cmp.Or(cmp.Compare(a.host, b.host), cmp.Compare(h.Pieces[a.piece].At, h.Pieces[b.piece].At))
	})
	for i := 1; i < len(joints); i++ {
		if a, b := joints[i-1], joints[i]; a.host == b.host {
			across, _ := h.axesOf(&h.Pieces[a.piece])
			centre := func(p int32) anchor { return anchor{v: across.extents[h.index[p]].side[0].v} }
			across.keep(centre(a.piece).plus(h.Stagger), centre(b.piece))
		}
	}
}

func (h *halos) bounds() scene.Box {
	var at [2][2]float64
	for i := range h.axes {
		at[i] = h.axes[i].extents[0].at
		for _, e := range h.axes[i].extents {
			at[i] = [2]float64{min(at[i][0], e.at[0]), max(at[i][1], e.at[1])}
		}
	}
	return scene.Box{Min: scene.Point{X: at[0][0], Y: at[1][0]}, Max: scene.Point{X: at[0][1], Y: at[1][1]}}
}

func (h *halos) write(l *Layout) {
	for i, id := range h.pieces {
		p := &h.Pieces[id]
		across, along := h.axesOf(p)
		e := along.extents[i]
		ends := [2]float64{e.at[0] + h.inset(p, 0), e.at[1] - h.inset(p, 1)}
		for end, host := range p.rests {
			if host != Free {
				ends[end] = along.value[e.side[end].v]
			}
		}
		l.Pieces[id] = Placed{across.value[across.extents[i].side[0].v], ends[0], ends[1]}
	}
	for i, id := range h.tags {
		t := &h.Tags[id]
		p := &h.Pieces[t.Piece]
		across, along := h.axesOf(p)
		wide, long := t.sizes(p)
		// next is the middle of a tag that lies next to a piece.
		next := func(e extent, pad, size float64, after bool) float64 {
			if after {
				return e.at[0] - pad + tagGap + size/2
			}
			return e.at[1] + pad - tagGap - size/2
		}
		e := along.extents[len(h.pieces)+i]
		centre := scene.Point{X: (e.at[0] + e.at[1]) / 2, Y: next(across.extents[len(h.pieces)+i], p.Pad, wide, t.After)}
		if t.End != Free {
			centre.X = next(e, h.Pieces[p.rests[t.End]].Pad, long, t.End == 0)
		}
		if p.Vertical {
			centre.X, centre.Y = centre.Y, centre.X
		}
		l.Tags[id] = t.Size.Around(centre)
	}
}
