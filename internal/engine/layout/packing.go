package layout

import (
	"cmp"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// leastPartGap is between unconnected parts, in points.
const leastPartGap = 18

// abreastPage is the breadth, in points, up to which parts lie in one row, as in dot.
const abreastPage = 400

// Up to mostNested parts are packed by their outlines too. That wins if it saves
// nestingGain of the page's cost, since parts in rows read more plainly. Parts that
// are kept slide together if that saves slidingGain.
const (
	mostNested  = 200
	nestingGain = 0.06
	slidingGain = 0.2
)

// shifts returns how far each part's drawing moves.
func (p *parts) shifts(drawings []*scene.Drawing, outlines []scene.Outline) []scene.Point {
	// Parts that lay as close as neighbours do would seem to belong together.
	s, gap := p.whole, cmp.Or(p.whole.Packing.Gap, max(p.whole.NodeSep, p.whole.RankSep, leastPartGap))
	sizes := make([]scene.Size, p.n)
	for i := range sizes {
		sizes[i] = outlines[i].Bounds().Size()
	}
	toCorners := func(corners []scene.Point) []scene.Point {
		for i := range corners {
			corners[i] = corners[i].Sub(outlines[i].Bounds().Min)
		}
		return corners
	}
	cost := score.Rubric{Scene: s}.PageCost
	better := func(plain, tight []scene.Point, gain float64) []scene.Point {
		if cost(scene.Extent(outlines, tight))+gain < cost(scene.Extent(outlines, plain)) {
			return tight
		}
		return plain
	}
	switch {
	case s.Packing.Array || s.Packing.Abreast:
		return toCorners(p.array(sizes, gap, s.Packing.Abreast))
	case p.n > mostNested:
		return toCorners(p.inLines(sizes, gap))
	case resumes(s):
		wanted := p.earlierShifts(drawings)
		return better(scene.Settle(outlines, wanted, gap, false), scene.Settle(outlines, wanted, gap, s.IsEdited()), slidingGain)
	}
	// Side by side, no part seems to follow from another.
	abreast := toCorners(p.array(sizes, gap, true))
	if s.Aspect == 0 && (scene.Frame{Toward: s.Toward}).Size(scene.Extent(outlines, abreast)).W <= abreastPage {
		return abreast
	}
	return better(better(abreast, toCorners(p.inLines(sizes, gap)), nestingGain), scene.Nest(outlines, gap, cost), nestingGain)
}

// outline returns that of a part's drawing on the page. In a large scene it is a box.
func (p *parts) outline(part *scene.Scene, d *scene.Drawing) scene.Outline {
	const largestNested = 20_000
	outline := scene.Outline{part.Page(d)}
	if sizeOf(p.whole) <= largestNested {
		outline = part.Outline(d)
	}
	for i, box := range outline {
		outline[i] = scene.Frame{Toward: part.Toward}.OutBox(box)
	}
	return outline
}

// earlierShifts returns what takes each part's old nodes to their earlier centre, or NaN.
func (p *parts) earlierShifts(drawings []*scene.Drawing) []scene.Point {
	shifts := make([]scene.Point, p.n)
	for i, d := range drawings {
		count := 0.0
		for k, v := range p.selection(i).Nodes {
			if was := p.whole.Was(v); was != nil {
				shifts[i], count = shifts[i].Add(was.Box.Centre().Sub(d.Nodes[k].Centre())), count+1
			}
		}
		shifts[i] = scene.Point{X: shifts[i].X / count, Y: shifts[i].Y / count}
	}
	return shifts
}

// inLines sets the parts out as text is, and spreads them under a label that is wider.
func (p *parts) inLines(sizes []scene.Size, gap float64) []scene.Point {
	s := p.whole
	corners := scene.Pack(sizes, gap, s.Aspect)
	var page scene.Size
	for i, corner := range corners {
		page = page.Max(scene.Size{W: corner.X + sizes[i].W, H: corner.Y + sizes[i].H})
	}
	if s.Aspect == 0 && s.Label.W > 1.2*page.W && page.W*page.H > 0 {
		return scene.Pack(sizes, gap, page.W*page.H/(s.Label.W*s.Label.W))
	}
	return corners
}

// array sets the parts out in a grid, in the order of their sortv or of the file.
func (p *parts) array(sizes []scene.Size, gap float64, abreast bool) []scene.Point {
	how := p.whole.Packing
	if abreast {
		// Side by side as the flow sees it, and level at its start.
		start := map[scene.Side]scene.Side{scene.Bottom: scene.Top, scene.Top: scene.Bottom, scene.Right: scene.Left, scene.Left: scene.Right}
		how = scene.Packing{Lines: p.n, ByColumn: scene.Frame{Toward: p.whole.Toward}.Sideways(), Flush: start[p.whole.Toward]}
	}
	order := ints.Identity(p.n)
	if how.SortValues != nil {
		values := make([]int32, p.n)
		for v, value := range slices.Backward(how.SortValues) {
			values[p.partOf[v]] = cmp.Or(value, values[p.partOf[v]])
		}
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
	}
	return scene.PackArray(sizes, order, gap, how)
}
