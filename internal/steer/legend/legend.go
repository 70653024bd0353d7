// Package legend puts unconnected nodes and clusters at the side or in the corner
// that they ask for.
package legend

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// leastGap lies between a legend and all else, in points.
const leastGap = 18

// piece is a legend, or with no place all the rest.
type piece struct {
	scene.Selection
	place scene.Side
}

// pieces returns the rest, unless there is none, and then the legends. It returns nil if there is no legend.
func pieces(s *scene.Scene) (all []piece) {
	// Legends are numbered by their first node.
	outermost, first := make([]int32, len(s.Clusters)), map[int32]int32{}
	for c, cluster := range s.Clusters {
		if outermost[c] = int32(c); cluster.Parent >= 0 {
			outermost[c] = outermost[cluster.Parent]
		}
	}
	if !slices.ContainsFunc(s.Nodes, func(n scene.Node) bool { return n.Place != 0 }) && !slices.ContainsFunc(s.Clusters, func(c scene.Cluster) bool { return c.Place != 0 }) {
		return nil
	}
	all, pieceOf := []piece{{}}, make([]int32, len(s.Nodes))
	for v, node := range s.Nodes {
		switch c := node.Cluster; {
		case c < 0 && node.Place != 0:
			pieceOf[v], all = int32(len(all)), append(all, piece{place: node.Place})
		case c >= 0 && s.Clusters[outermost[c]].Place != 0 && first[outermost[c]] == 0:
			pieceOf[v], first[outermost[c]], all = int32(len(all)), int32(len(all)), append(all, piece{place: s.Clusters[outermost[c]].Place})
		case c >= 0:
			pieceOf[v] = first[outermost[c]]
		}
		all[pieceOf[v]].Nodes = append(all[pieceOf[v]].Nodes, int32(v))
	}
	for i, e := range s.Edges {
		all[pieceOf[e.Tail]].Edges = append(all[pieceOf[e.Tail]].Edges, int32(i))
	}
	for c, top := range outermost {
		all[first[top]].Clusters = append(all[first[top]].Clusters, int32(c))
	}
	return slices.DeleteFunc(all, func(p piece) bool { return len(p.Nodes) == 0 })
}

// Apart returns draw, made to draw each legend by itself and to place it.
func Apart(draw layout.Func) layout.Func {
	return func(ctx context.Context, s *scene.Scene, o layout.Options) (*layout.Result, error) {
		each := pieces(s)
		if len(each) < 2 {
			return draw(ctx, s, o)
		}
		all := &layout.Result{Drawing: s.Blank()}
		for _, p := range each {
			r, err := draw(ctx, s.Excerpt(p.Selection, s.Ranks), o)
			if err != nil {
				return nil, err
			}
			all.Include(r, p.Edges)
			all.Drawing.Paste(r.Drawing, p.Selection)
		}
		all.Drawing = Place(s, all.Drawing)
		return all, nil
	}
}

// Place returns a drawing with its legends where they ask to be.
func Place(s *scene.Scene, d *scene.Drawing) *scene.Drawing {
	each := pieces(s)
	if len(each) < 2 {
		return d
	}
	placed, gap := s.Blank(), max(leastGap, s.NodeSep)
	var board *scene.Board
	var page scene.Box
	for _, p := range each {
		own := d.Excerpt(p.Selection)
		outline, shift := s.Excerpt(p.Selection, nil).Outline(own), scene.Point{}
		if board == nil {
			board, page = scene.NewBoard(gap, outline.Bounds().Size().H), outline.Bounds()
		} else {
			outline = scene.Outline{outline.Bounds()}
			shift = findRoom(board, page, outline[0], p.place, score.Rubric{Scene: s})
		}
		board.Put(outline, shift)
		page = page.Union(outline.Bounds().Add(shift))
		own.Translate(shift)
		placed.Paste(own, p.Selection)
	}
	return placed
}

// PlaceFree is [Place], unless a legend holds a pinned node.
func PlaceFree(s *scene.Scene, d *scene.Drawing, holds []scene.Hold) *scene.Drawing {
	for _, p := range pieces(s) {
		if p.place != 0 && slices.ContainsFunc(p.Nodes, func(v int32) bool { return holds[v] == scene.Pinned }) {
			return d
		}
	}
	return Place(s, d)
}

// findRoom returns the shift that takes a box to its place on a page: flush with the
// page's sides if that is free, or else as little beyond them as it must.
func findRoom(board *scene.Board, page, box scene.Box, place scene.Side, rubric score.Rubric) scene.Point {
	const step, sideSteps = 4, 8
	sign := func(low, high scene.Side) float64 { return float64(min(1, place&high)) - float64(min(1, place&low)) }
	out := scene.Point{X: sign(scene.Left, scene.Right), Y: sign(scene.Top, scene.Bottom)}
	spare := scene.Point{X: (page.Size().W - box.Size().W) / 2, Y: (page.Size().H - box.Size().H) / 2}
	flush := page.Centre().Sub(box.Centre()).Add(scene.Point{X: out.X * spare.X, Y: out.Y * spare.Y})
	var found []scene.Point
	leave := func(from, way scene.Point) {
		at := scene.Point{X: math.Round(from.X), Y: math.Round(from.Y)}
		for way != (scene.Point{}) && !board.IsFree(scene.Outline{box}, at) {
			at = at.Add(scene.Point{X: step * way.X, Y: step * way.Y})
		}
		found = append(found, at)
	}
	if out.X != 0 && out.Y != 0 {
		leave(flush, scene.Point{X: out.X})
		leave(flush, scene.Point{Y: out.Y})
	} else {
		// Along a side it may lie anywhere in the middle half, the nearest first.
		for i := range 2*sideSteps + 1 {
			share := float64((i+1)/2*(1-i%2*2)) / sideSteps / 2
			leave(flush.Add(scene.Point{X: share * max(0, spare.X) * out.Y, Y: share * max(0, spare.Y) * out.X}), out)
		}
	}
	return slices.MinFunc(found, func(a, b scene.Point) int {
		return cmp.Compare(rubric.PageCost(page.Union(box.Add(a)).Size()), rubric.PageCost(page.Union(box.Add(b)).Size()))
	})
}
