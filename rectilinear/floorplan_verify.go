package rectilinear

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// Verify checks from the coordinates alone that each room is a rectangle, an L or
// a T, that none overlap, and that rooms share a wall if they are adjacent in g.
// In a filled plan they must leave no gap, and in any other share no more walls.
// It takes O(m log m) time.
func (l *Floorplan) Verify(g embedder.Graph) error {
	if err := g.Validate(); err != nil {
		return err
	}
	if l == nil || len(l.Rooms) != g.N {
		return errors.New("rectilinear: the floor plan does not have a room for each vertex")
	}
	var upright, level []wall
	var area int64
	for v, room := range l.Rooms {
		if !l.isRoom(room) {
			return fmt.Errorf("rectilinear: room %d is no rectangle, L or T within the plan: %v", v, room)
		}
		for i, p := range room {
			if q := room[(i+1)%len(room)]; p.X == q.X {
				upright = append(upright, wall{p.X, min(p.Y, q.Y), max(p.Y, q.Y), int32(v), p.Y < q.Y})
			} else {
				level = append(level, wall{p.Y, min(p.X, q.X), max(p.X, q.X), int32(v), q.X < p.X})
				area += int64(q.X-p.X) * int64(p.Y)
			}
		}
	}
	shared := append(sharedWalls(upright), sharedWalls(level)...)
	if err := checkApart(upright); err != nil {
		return err
	}
	if l.Filled && area != int64(l.Width)*int64(l.Height) {
		return errors.New("rectilinear: the rooms leave a gap")
	}
	return l.checkNeighbours(g, shared)
}

// isRoom goes by the turns: a T has two to the left, three corners apart.
func (l *Floorplan) isRoom(room []Point) bool {
	var left []int
	for i, p := range room {
		q, r := room[(i+1)%len(room)], room[(i+2)%len(room)]
		if p.X < 0 || p.Y < 0 || p.X > l.Width || p.Y > l.Height {
			return false
		}
		turn := cmp.Compare(q.X, p.X)*cmp.Compare(r.Y, q.Y) - cmp.Compare(q.Y, p.Y)*cmp.Compare(r.X, q.X)
		if turn == 0 || (p.X == q.X) == (p.Y == q.Y) {
			return false
		}
		if turn > 0 {
			left = append(left, i)
		}
	}
	if len(room) != 4+2*len(left) || len(left) > 2 {
		return false
	}
	return len(left) < 2 || left[1]-left[0] == 3 || left[1]-left[0] == 5
}

// A wall is one side of a room, from lo to hi on the line at. It opens the room
// if that lies toward greater coordinates.
type wall struct {
	at, lo, hi, room int32
	opens            bool
}

// sharedWalls sorts parallel walls, and returns the pairs of rooms whose walls overlap.
func sharedWalls(walls []wall) (pairs []embedder.Edge) {
	slices.SortFunc(walls, func(a, b wall) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.lo, b.lo)) })
	// Unless rooms overlap, a wall begins beside at most one earlier wall: the one that reaches furthest.
	var furthest wall
	for i, w := range walls {
		sameLine := i > 0 && furthest.at == w.at
		if sameLine && w.lo < furthest.hi {
			pairs = append(pairs, embedder.Edge{U: w.room, V: furthest.room})
		}
		if !sameLine || w.hi > furthest.hi {
			furthest = w
		}
	}
	return pairs
}

// checkApart sweeps over the upright walls. It keeps the heights at which the sweep
// line enters or leaves the rooms, and no wall may pass one.
func checkApart(walls []wall) error {
	var heights []int32
	for _, w := range walls {
		heights = append(heights, w.lo, w.hi)
	}
	slices.Sort(heights)
	heights = slices.Compact(heights)
	borders := ints.NewTally(len(heights) + 1)
	toggle := func(i int32) { borders.Add(i, 1-2*(borders.Below(i+1)-borders.Below(i))) }
	for len(walls) > 0 {
		line := walls
		if end := slices.IndexFunc(walls, func(w wall) bool { return w.at != walls[0].at }); end >= 0 {
			line = walls[:end]
		}
		for _, opening := range [2]bool{false, true} {
			for _, w := range line {
				if w.opens != opening {
					continue
				}
				lo, _ := slices.BinarySearch(heights, w.lo)
				hi, _ := slices.BinarySearch(heights, w.hi)
				below := borders.Below(int32(lo) + 1)
				if inside := below%2 == 1; inside == opening || borders.Below(int32(hi)) != below {
					return fmt.Errorf("rectilinear: room %d overlaps a room at x = %d", w.room, w.at)
				}
				toggle(int32(lo))
				toggle(int32(hi))
			}
		}
		walls = walls[len(line):]
	}
	return nil
}

func (l *Floorplan) checkNeighbours(g embedder.Graph, shared []embedder.Edge) error {
	order := func(a, b embedder.Edge) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) }
	set := func(pairs []embedder.Edge) []embedder.Edge {
		for i, e := range pairs {
			pairs[i] = embedder.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
		}
		slices.SortFunc(pairs, order)
		return slices.Compact(pairs)
	}
	adjacent := set(slices.DeleteFunc(slices.Clone(g.Edges), func(e embedder.Edge) bool { return e.U == e.V }))
	shared = set(shared)
	for _, e := range adjacent {
		if _, ok := slices.BinarySearchFunc(shared, e, order); !ok {
			return fmt.Errorf("rectilinear: rooms %d and %d are adjacent but share no wall", e.U, e.V)
		}
	}
	for _, e := range shared {
		if _, ok := slices.BinarySearchFunc(adjacent, e, order); !ok && !l.Filled {
			return fmt.Errorf("rectilinear: rooms %d and %d share a wall but are not adjacent", e.U, e.V)
		}
	}
	return nil
}
