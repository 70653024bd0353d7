package styles

import (
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/embedder/twocurve"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Layers draws the outer side in the first rank and the inner side in the second.
func (c *Canvas) Layers(ctx context.Context, o *twocurve.Orders) (*scene.Drawing, error) {
	if err := c.measure(ctx, shapes); err != nil {
		return nil, err
	}
	slots, inner := c.slots(o)
	p := layersPlan{Canvas: c, frame: frame(c.Toward), nodes: [2][]int32{o.Outer, o.Inner}, slots: slots}
	d := c.roomy(func(room float64) (*scene.Drawing, int) {
		d := p.draw(room)
		return d, c.placeLabels(d, func(v int32) scene.Point { return p.point(0, float64(2*index(inner[v])-1)) })
	})
	c.paint(shapes, func(v int32) int { return index(inner[v]) })
	return d, nil
}

type layersPlan struct {
	*Canvas
	frame
	nodes [2][]int32
	slots []slot
}

func (p *layersPlan) draw(room float64) *scene.Drawing {
	// Each edge has a lane at both its nodes, wider if it has a parallel one.
	fans := [2][]float64{make([]float64, len(p.nodes[0])), make([]float64, len(p.nodes[1]))}
	links, lanes := make([]link, len(p.slots)), make([][2]float64, len(p.slots))
	for i, s := range p.slots {
		_, width := arrows(&p.Edges[s.edge])
		width = max(width+3, 7)
		links[i].item = [2]int32{s.outer, s.inner}
		for side, place := range links[i].item {
			if i > 0 && links[i].item == links[i-1].item {
				fans[side][place] += room
			}
			lanes[i][side] = fans[side][place] + width/2
			fans[side][place] += width
		}
	}
	var sizes [2][]scene.Size
	rows := [2]*row{{}, {}}
	for side, nodes := range p.nodes {
		for place, v := range nodes {
			size := p.size(p.Nodes[v].Size)
			if !p.Nodes[v].Rigid && p.Nodes[v].Outline == nil {
				size.W = max(size.W, fans[side][place])
			}
			sizes[side] = append(sizes[side], size)
			rows[side].width = append(rows[side].width, max(size.W, p.size(p.Nodes[v].XLabel).W)+max(p.NodeSep, 8)+room)
		}
	}
	align(rows, links)
	// The ranks part far enough that no edge is very shallow.
	gap := 1.25*p.RankSep + room
	for _, s := range p.slots {
		length, _ := arrows(&p.Edges[s.edge])
		gap = max(gap, length+16, math.Abs(rows[0].at[s.outer]-rows[1].at[s.inner])/3)
	}
	d := p.newDrawing()
	for side, nodes := range p.nodes {
		for place, v := range nodes {
			size := sizes[side][place]
			d.Nodes[v] = p.box(size.Around(scene.Point{X: rows[side].at[place], Y: float64(2*side-1) * (gap + size.H) / 2}))
		}
	}
	for i, s := range p.slots {
		var ends [2]scene.Point
		for side, place := range links[i].item {
			v, fan, size, sign := p.nodes[side][place], fans[side][place], sizes[side][place], float64(2*side-1)
			// Edges meet a curved outline near its tip, so that they clear its neighbours.
			mouth := min(fan, size.W)
			if p.Nodes[v].Outline != nil {
				mouth = min(fan, 0.5*size.W)
			}
			x := rows[side].at[place] + (lanes[i][side]/fan-0.5)*mouth
			ends[side] = p.clip(d, v, p.point(x, 0), p.point(x, sign*(gap+size.H)/2))
		}
		if p.Edges[s.edge].Tail != p.nodes[0][s.outer] {
			slices.Reverse(ends[:])
		}
		d.SetRoute(s.edge, ends[:]...)
	}
	return d
}
