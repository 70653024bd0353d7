package geometry

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func pull(e *scene.EdgeLook) int32 { return max(1, pullCost*min(ranking.Weight(e), heaviestPull)) }

func (v *variables) stateLinks() {
	for i := range int32(len(v.Links)) {
		l, a, b := &v.Links[i], 2*i, 2*i+1
		if v.aims[i] == tied {
			continue
		}
		from, to, weight := v.tipAt(a, v.ideal), v.tipAt(b, v.ideal), pull(v.Edges[l.Edge].EdgeLook)
		focused := l.Descends() && v.isFocus(a, v.lean) && v.isFocus(b, v.lean)
		if v.isAxis(a) && v.isAxis(b) && (focused || v.IsUpright(l.Edge)) || v.goesRound(i) {
			from, to = v.middle(l.Ends[0].Column), v.middle(l.Ends[1].Column)
		}
		weight += v.firmness(i, focused)
		// Of the two ends of a wire one must win, or it would bend at both.
		if v.isNode(l.Ends[1].Column) && !v.isNode(l.Ends[0].Column) {
			weight++
		}
		v.align(from, to, weight)

		from, to = v.tipAt(a, v.pins), v.tipAt(b, v.pins)
		switch v.aims[i] {
		case straight:
			// Unequal weights settle a conflict for one link, and do not bend both.
			// A sketch stays even, to show which forks can be.
			const scatter = 37 // coprime to straightCost, so that neighbours differ
			cost := int32(straightCost)
			if !v.sketching {
				cost += i * scatter % straightCost
			}
			v.align(from, to, cost)
		case stepsLeft:
			v.prefer(to, from, leastJog, jogCost)
		case stepsRight:
			v.prefer(from, to, leastJog, jogCost)
		}
	}
}

// middle is the centre of a column, or of a bar if it were not stretched.
func (v *variables) middle(c int32) anchor {
	if !v.isNode(c) {
		return v.sides[c][left]
	}
	return v.sides[c][v.lean].plus(-outward[v.lean] * v.program.pins.size[c].W / 2)
}

func (v *variables) tipAt(t tip, among []anchor) anchor {
	if pin := v.program.pins.of[t]; pin != none {
		return among[pin]
	}
	return v.middle(v.endOf(t).Column)
}

// isAxis reports whether a tip stands for the middle of its column.
func (v *variables) isAxis(t tip) bool {
	end, pin := v.endOf(t), v.program.pins.of[t]
	if pin == none {
		return true
	}
	q, focus := &v.program.pins.all[pin], v.fans.focus[sideOf(end)]
	return !v.bar[end.Column] && !slices.Contains(v.atBorders, t) && q.port == nil && q.approach == layers.Facing && (focus[left] == focus[right] || v.IsUpright(v.Links[t/2].Edge))
}

// goesRound reports whether a link between two nodes uses a lane to reach a
// port. The nodes then line up with each other, and not with the lane.
func (v *variables) goesRound(link int32) bool {
	pins := v.program.pins
	a, b := pins.of[2*link], pins.of[2*link+1]
	return a != none && b != none && (pins.all[a].port != nil && pins.all[a].approach != layers.Facing || pins.all[b].port != nil && pins.all[b].approach != layers.Facing)
}

// stateLevels draws together the ends of level edges, but for their length.
func (v *variables) stateLevels() {
	join := func(edge int32) {
		e := v.Edges[edge]
		a, b := e.Tail, e.Head
		if v.Key[a] > v.Key[b] {
			a, b = b, a
		}
		length := v.NodeSep * float64(ranking.Length(e.EdgeLook))
		if arrows := e.Ends[0].Arrow.H + e.Ends[1].Arrow.H; !e.Invisible {
			length = max(length, arrows+levelRun)
		}
		v.require(v.sides[a][right], v.sides[b][left], length)
		v.system.Shorten(v.sides[a][right].variable, v.sides[b][left].variable, pull(e.EdgeLook))
	}
	for _, b := range v.levels.bundles {
		for _, edge := range b.edges {
			join(edge)
		}
	}
	for _, edge := range v.unseen {
		join(edge)
	}
}
