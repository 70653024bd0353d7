package styles

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/papers/compact"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// A barPlan is a board, in a frame, whose first pieces are the bars of the nodes.
type barPlan struct {
	*Canvas
	compact.Board
	frame scene.Frame
	// stacks holds the labels of each tag, turned into the frame.
	stacks []stack
	placed *compact.Layout
}

// pad returns the clearance that nodesep gives a bar.
func (p *barPlan) pad() float64 { return math.Ceil(max(p.NodeSep*0.4, 3)) }

// half returns half the drawn thickness of the bar of node v.
func (p *barPlan) half(v int32) float64 {
	if p.Thin {
		return p.Thickness[v] / 2
	}
	return p.Pieces[v].Thick / 2
}

// tag adds a tag that holds the labels, if there are any.
func (p *barPlan) tag(s stack, t compact.Tag) {
	t.Size = s.size()
	if s != nil {
		p.stacks = append(p.stacks, s)
		p.AddTag(t)
	}
}

// on returns a point of the page by its offset from a placed piece's centre line.
func (p *barPlan) on(piece int32, along, across float64) scene.Point {
	across += p.placed.Pieces[piece].At
	if p.Pieces[piece].Vertical {
		return p.frame.OutXY(across, along)
	}
	return p.frame.OutXY(along, across)
}

// barBox returns the bar of node v, drawn between two places along its line.
func (p *barPlan) barBox(v int32, from, to float64) scene.Box {
	return scene.Span(p.on(v, from, -p.half(v)), p.on(v, to, p.half(v)))
}
