package lines

import (
	"context"
	"iter"
	"math"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// index finds the boxes near another by a grid.
type index struct {
	cell  float64
	cells map[[2]int][]int
	// seen holds the latest query that met each box.
	seen  []int
	query int
	*budget
}

// A budget ends the search when its context does, or too many boxes have been looked at.
type budget struct {
	ctx  context.Context
	left int
}

func (b *budget) isSpent() bool { return b.left < 0 || b.ctx.Err() != nil }

func newIndex(d *scene.Drawing, b *budget) *index {
	const leastCell, cellsAcross = 100, 64
	page := d.Bounds().Size()
	return &index{cell: max(leastCell, math.Sqrt(page.W*page.H)/cellsAcross), cells: map[[2]int][]int{}, budget: b}
}

func (x *index) covered(box scene.Box) iter.Seq[[2]int] {
	return func(yield func([2]int) bool) {
		for i := math.Floor(box.Min.X / x.cell); i*x.cell <= box.Max.X; i++ {
			for j := math.Floor(box.Min.Y / x.cell); j*x.cell <= box.Max.Y; j++ {
				if !yield([2]int{int(i), int(j)}) {
					return
				}
			}
		}
	}
}

func (x *index) add(i int, box scene.Box) {
	if i == len(x.seen) {
		x.seen = append(x.seen, 0)
	}
	for cell := range x.covered(box) {
		x.cells[cell] = append(x.cells[cell], i)
	}
}

// near yields once each box that may meet the given one.
func (x *index) near(box scene.Box) iter.Seq[int] {
	return func(yield func(int) bool) {
		x.query++
		for cell := range x.covered(box) {
			x.left -= len(x.cells[cell])
			for _, i := range x.cells[cell] {
				if x.seen[i] == x.query {
					continue
				}
				if x.seen[i] = x.query; !yield(i) {
					return
				}
			}
		}
	}
}

// stretches holds straight pieces of routes.
type stretches struct {
	*index
	all [][2]scene.Point
}

// addRoute returns the range of the new stretches.
func (s *stretches) addRoute(route []scene.Point) [2]int {
	from := len(s.all)
	for i := 1; i < len(route); i++ {
		s.add(len(s.all), scene.Span(route[i-1], route[i]))
		s.all = append(s.all, [2]scene.Point{route[i-1], route[i]})
	}
	return [2]int{from, len(s.all)}
}

// drop shrinks a range of stretches to points, which nothing crosses.
func (s *stretches) drop(within [2]int) { clear(s.all[within[0]:within[1]]) }

func (s *stretches) crossedByRoute(route []scene.Point) (count int) {
	for i := 1; i < len(route); i++ {
		count += s.crossedBy([2]scene.Point{route[i-1], route[i]})
	}
	return count
}

func (s *stretches) crossedBy(line [2]scene.Point) (count int) {
	for i := range s.near(scene.Span(line[0], line[1])) {
		if parts(line, s.all[i]) && parts(s.all[i], line) {
			count++
		}
	}
	return count
}

// crossings counts the points at which two visible edges cross.
func crossings(s *scene.Scene, d *scene.Drawing, b *budget) (count int) {
	drawn := stretches{index: newIndex(d, b)}
	for e := int32(0); int(e) < len(s.Edges) && !b.isSpent(); e++ {
		if route := d.Route(e); !s.Edges[e].Invisible {
			count += drawn.crossedByRoute(route)
			drawn.addRoute(route)
		}
	}
	return count
}

// parts reports whether the ends of b lie well on opposite sides of the line through a.
func parts(a, b [2]scene.Point) bool {
	const least = 0.25
	along, length := a[1].Sub(a[0]), a[0].Distance(a[1])
	side := func(p scene.Point) float64 { return (along.X*(p.Y-a[0].Y) - along.Y*(p.X-a[0].X)) / length }
	return min(side(b[0]), side(b[1])) < -least && max(side(b[0]), side(b[1])) > least
}
