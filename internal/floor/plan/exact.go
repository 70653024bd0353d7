package plan

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// Exact puts the outlines of a drawing on the least grid that keeps the order of all their coordinates.
func Exact(outlines [][]scene.Point, filled bool) *rectilinear.Floorplan {
	var xs, ys []float64
	for _, p := range slices.Concat(outlines...) {
		xs, ys = append(xs, p.X), append(ys, -p.Y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	xs, ys = slices.Compact(xs), slices.Compact(ys)
	l := &rectilinear.Floorplan{Rooms: make([][]rectilinear.Point, len(outlines)), Filled: filled}
	for v, outline := range outlines {
		for _, p := range outline {
			x, _ := slices.BinarySearch(xs, p.X)
			y, _ := slices.BinarySearch(ys, -p.Y)
			l.Rooms[v] = append(l.Rooms[v], rectilinear.Point{X: int32(x), Y: int32(y)})
			l.Width, l.Height = max(l.Width, int32(x)), max(l.Height, int32(y))
		}
	}
	return l
}
