package styles

import (
	"github.com/dot2seg/dot2seg/internal/papers/compact"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// hasBadges reports whether names sit on their segments. Beside them, they
// would lie in tiles, and seem to name those.
func (p *contactPlan) hasBadges() bool { return p.kind == Tiled && p.Thin }

// makeRoomForBadges adds two tags for each node, after all others: half a badge on either side.
func (p *contactPlan) makeRoomForBadges() {
	// Some of the segment shows at both ends.
	const showing = 8
	for v, node := range p.Nodes {
		half := scene.Size{W: node.XLabel.W + showing, H: node.XLabel.H / 2}
		if p.Pieces[v].Vertical {
			half = scene.Size{W: node.XLabel.W / 2, H: node.XLabel.H + showing}
		}
		for _, after := range []bool{false, true} {
			p.AddTag(compact.Tag{Size: half, Piece: int32(v), End: compact.Free, After: after, Opposite: after})
		}
	}
}

func (p *contactPlan) placeBadges(d *scene.Drawing) {
	halves := p.placed.Tags[len(p.stacks):]
	for v, node := range p.Nodes {
		nodeLabel(int32(v), node.XLabel).place(d, halves[2*v].Union(halves[2*v+1]))
	}
}
