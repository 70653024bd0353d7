package geometry

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// isRound reports whether a node is a circle or the like, whose flanks look no
// different from its top and bottom.
func isRound(node scene.Node) bool {
	return node.Rigid && node.Outline != nil && node.Size.W == node.Size.H && node.Size.W >= 2*wirePitch
}

// hasAxes reports whether edges look right on a node only at its four poles.
func hasAxes(node scene.Node) bool { return node.Diamond || isRound(node) }

// prefersFlank reports whether a tip is of a kind that flanks are for, and its
// link leads to where a lane would be.
func (c *chooser) prefersFlank(t tip, flank int) bool {
	l, _ := c.linkOf(t)
	e, v, side := c.Edges[l.Edge], c.endOf(t).Column, sideOf(c.endOf(t))
	returns := c.Directed && c.Row(e.Head) < c.Row(e.Tail)
	// The transitions of an automaton are told apart best by where they meet a state.
	// The one that its state is centred on goes straight on.
	transition := (isRound(c.Nodes[v]) || c.bypasses(c.fans, t)) && e.Labelled() && !c.fans.isCentredOn(side, t)
	// Only a decision branches at its flanks.
	branch := c.Nodes[v].Diamond && t%2 == 0
	if !returns && !transition && !branch || !l.Descends() || c.stem[t] != 0 {
		return false
	}
	switch tips := c.fans.Of(side); {
	case branch && c.Directed && len(tips) == 2 && c.fans.isCentredOn(side, tips[1-flank]):
		return t == tips[flank] // the other goes straight on
	case hasAxes(c.Nodes[v]) && c.fans.isCentredFork(side):
		// Of two like branches both turn, or neither.
		return c.sketch.tipX(tips[right]^1)-c.sketch.tipX(tips[left]^1) > c.Nodes[v].Size.W*branchSpread
	}
	return c.leadsOut(t, flank, snapDistance)
}

// leadsOut reports whether a tip's link goes beyond a flank, and a lane has room to
// lead there if the node's neighbour gives way so far.
func (c *chooser) leadsOut(t tip, flank int, giveWay float64) bool {
	v := c.endOf(t).Column
	out := outward[flank]*(c.sketch.tipX(t^1)-c.sketch.centre(v)) - c.Nodes[v].Size.W/2
	return out > 0 && max(out, c.arrowRoom) <= c.sketch.room[v][flank]+giveWay
}

// useFlanks turns the outermost tips of a node's fans to its flanks, as far as
// they want it and the flanks are free.
func (c *chooser) useFlanks(v int32, wants func(t tip, flank int) bool) {
	if c.bar[v] {
		return
	}
	size, tips := c.Nodes[v].Size, [2][]tip{c.fans.Of(2 * v), c.fans.Of(2*v + 1)}
	var free [2]int
	for flank := range free {
		if c.bodies[v].isBare(flank) && c.levels.flanks[v][flank] == (flankUse{}) && c.Nodes[v].Caption == (scene.Box{}) {
			free[flank] = 1 + int(2*c.reach(v, size.H)/wirePitch)
		}
		if c.Nodes[v].Diamond {
			free[flank] = min(free[flank], 1)
		}
	}
	for _, t := range slices.Concat(tips[0], tips[1]) {
		if _, labelled := c.pinLabel(t); labelled || c.endLook(t).Port.IsPoint() && c.Nodes[v].Outline != nil {
			return
		}
		if c.approach[t] != layers.Facing {
			free[(1+max(-1, min(c.approach[t], 1)))/2]--
		}
	}
	// Edges out of a diamond have the first choice.
	for _, fan := range slices.Backward(tips[:]) {
		facing := slices.DeleteFunc(slices.Clone(fan), func(t tip) bool { return c.isHidden(t) || c.approach[t] != layers.Facing })
		for turned := true; turned; {
			turned = false
			// Both flanks are asked before either turns, so that a fan stays even.
			turns := [2]tip{none, none}
			for flank := 0; flank < 2 && len(facing) > 0; flank++ {
				t := facing[flank*(len(facing)-1)]
				if mayTurn := c.endLook(t).Port == nil && !c.IsUpright(c.Links[t/2].Edge); mayTurn && free[flank] > 0 && wants(t, flank) {
					turns[flank] = t
				}
			}
			for flank, approach := range [2]layers.Approach{layers.BesideLeft, layers.BesideRight} {
				t := turns[flank]
				if t == none || c.approach[t] != layers.Facing {
					continue
				}
				// The tips of one stem go together.
				facing = slices.DeleteFunc(facing, func(other tip) bool {
					goes := other == t || c.stem[t] != 0 && c.stem[other] == c.stem[t]
					if goes {
						c.approach[other] = approach
					}
					return goes
				})
				free[flank], turned = free[flank]-1, true
			}
		}
	}
}

// isCrowdedOut reports whether a fan is so crowded that its outermost tip should
// turn to a flank: gladly if it leads that way, and else only if arrowheads would overlap.
func (c *chooser) isCrowdedOut(t tip, flank int) bool {
	v, side := c.endOf(t).Column, sideOf(c.endOf(t))
	node, tips := c.Nodes[v], c.fans.Of(side)
	room, pitch := 2*c.reach(v, node.Size.W), float64(touchingPitch)
	switch focus := c.fans.focus[side][left]; {
	case c.sketch != nil && c.Links[t/2].Descends() && c.leadsOut(t, flank, 0):
		pitch = roomyPitch
		// A tip that holds the middle leaves each flank's tips half the side.
		if at := slices.Index(tips, focus); c.fans.isCentredOn(side, focus) {
			tips, room = [2][]tip{tips[:at+1], tips[at:]}[flank], room/2
		}
	case c.Stretch != StretchNone && !node.Rigid && !node.Record:
		room = 2 * c.reach(v, node.Size.W*mostGrowth/growthStep)
	}
	need, seen := -pitch, map[int32]bool{}
	for _, t := range tips {
		if c.isHidden(t) || c.isCut(t) || c.approach[t] != layers.Facing || seen[c.stem[t]] {
			continue
		}
		seen[c.stem[t]] = c.stem[t] != 0
		if need += max(pitch, c.endLook(t).Arrow.W); need > room {
			return true
		}
	}
	return false
}
