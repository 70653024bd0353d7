package rectilinear

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
)

// Verify checks from the coordinates alone that segments touch exactly when
// they are adjacent in g, and that none cross. It takes O(m log m) time.
func (l *Contact) Verify(g embedder.Graph) error {
	_, err := l.verify(g, false)
	return err
}

// Verify checks from the coordinates alone that segments cross when they are
// adjacent in g, and else do not meet. It takes O(m log m) time.
func (l *Crossing) Verify(g embedder.Graph) error {
	_, err := (*Contact)(l).verify(g, true)
	return err
}

// verify returns the number of adjacent pairs.
func (l *Contact) verify(g embedder.Graph, crossing bool) (int, error) {
	if err := g.Validate(); err != nil {
		return 0, err
	}
	if len(l.Segments) != g.N {
		return 0, fmt.Errorf("rectilinear: %d segments for %d vertices", len(l.Segments), g.N)
	}
	var a arrangement
	for v, s := range l.Segments {
		switch {
		case s.X0 == s.X1 && s.Y0 == s.Y1 || min(s.X0, s.Y0) < 0 || s.X1 >= l.Width || s.Y1 >= l.Height:
			return 0, fmt.Errorf("rectilinear: vertex %d is a point or off the grid", v)
		case s.X0 == s.X1:
			a.addVertical(s, false)
		default:
			a.addHorizontal(s, false)
		}
	}
	pairs := make([]int64, len(g.Edges))
	for i, e := range g.Edges {
		if !l.Vertical(e.U) {
			e.U, e.V = e.V, e.U
		}
		v, h := l.Segments[e.U], l.Segments[e.V]
		if l.Vertical(e.U) == l.Vertical(e.V) || !v.meets(h) || v.crosses(h) != crossing {
			return 0, fmt.Errorf("rectilinear: the adjacent vertices %d and %d do not meet as they should", e.U, e.V)
		}
		pairs[i] = int64(e.U)<<32 | int64(e.V)
	}
	slices.Sort(pairs)
	adjacent := len(slices.Compact(pairs))
	return adjacent, a.check(adjacent)
}

// Verify checks the contacts, that the tiles fill the grid once, and that the
// tiles of each inner face of g fill just what its boundary encloses.
func (t *Tiling) Verify(g embedder.Graph) error {
	adjacent, err := t.verify(g, false)
	if err != nil {
		return err
	}
	parts, err := embedder.Components(g)
	if err != nil {
		return err
	}
	if want := adjacent - g.N + parts.Count; len(t.Boundaries) != want || len(t.Face) != len(t.Tiles) {
		return fmt.Errorf("rectilinear: the tiling does not have the graph's %d inner faces", want)
	}
	var c corners
	c.addBox(embedder.None, Box{X1: t.Width - 1, Y1: t.Height - 1}, -1)
	for i, tile := range t.Tiles {
		if tile.X0 >= tile.X1 || tile.Y0 >= tile.Y1 {
			return fmt.Errorf("rectilinear: tile %d is empty", i)
		}
		c.addBox(embedder.None, tile, 1)
		if t.Face[i] != embedder.None {
			c.addBox(t.Face[i], tile, 1)
		}
	}
	for f, boundary := range t.Boundaries {
		if len(boundary) < 4 || slices.Min(boundary) < 0 || int(slices.Max(boundary)) >= g.N {
			return fmt.Errorf("rectilinear: face %d has no proper boundary", f)
		}
		for i, u := range boundary {
			v, sign := boundary[(i+1)%len(boundary)], int32(-1)
			if !t.Vertical(u) {
				u, v, sign = v, u, 1
			}
			if !t.Segments[u].meets(t.Segments[v]) {
				return fmt.Errorf("rectilinear: the boundary of face %d is broken", f)
			}
			c = append(c, corner{int32(f), t.Segments[u].X0, t.Segments[v].Y0, sign})
		}
	}
	if !c.cancel() {
		return errors.New("rectilinear: tiles overlap, leave a gap or cut across a face")
	}
	return nil
}

// A rectilinear region is determined by its signed corners, and the corners of
// a disjoint union are the sum of the parts' corners.
type (
	corner  struct{ region, x, y, sign int32 }
	corners []corner
)

func (c *corners) addBox(region int32, b Box, sign int32) {
	*c = append(*c, corner{region, b.X0, b.Y0, sign}, corner{region, b.X1, b.Y1, sign},
		corner{region, b.X0, b.Y1, -sign}, corner{region, b.X1, b.Y0, -sign})
}

func (c corners) cancel() bool {
	order := func(a, b corner) int {
		return cmp.Or(cmp.Compare(a.region, b.region), cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y))
	}
	slices.SortFunc(c, order)
	sum := int32(0)
	for i, k := range c {
		if sum += k.sign; sum != 0 && (i+1 == len(c) || order(k, c[i+1]) != 0) {
			return false
		}
	}
	return true
}
