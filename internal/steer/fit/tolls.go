package fit

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Each means takes a picture away from what its author expects, which the score does
// not see. These are added to its cost, where 0.2 is worth a tenth more text.
const (
	// Tighter gaps save ink, which the score rewards and a reader does not.
	tollRankSep, tollNodeSep, tollSnug = 0.1, 0.05, 0.04
	// tollLines is times the logarithm of how much taller the labels get.
	tollBreaks, tollLines = 0.04, 0.4
	tollTurn              = 0.3
	// tollCut is times the logarithm of the cuts, and tollLane for each further line at one.
	tollStrips, tollCut, tollLane = 0.22, 0.06, 0.2
	// tollStub is for a strip that holds next to nothing, and tollFar for an edge that goes round the strips.
	tollStub, tollFar = 0.5, 0.1
	// tollRouted is times the root of the edges between tiers.
	tollTiers, tollRouted = 0.05, 0.06
	tollFold              = 0.3
	// tollStacks is for each level of a tree that is in lists. Those with two
	// sides, and those that run across the page, are less plain to read.
	tollStacks, tollTwoSides, tollAcross = 0.1, 0.08, 0.25
	// tollBackward is times the logarithm of the arrows that newly point back.
	tollBackward = 0.4
	// Text beyond the comfortable scale is easily read, so tollLarge takes back half of what it gains.
	tollLarge, comfortable = 1.0, 0.62
	// Between the illegible scale and that one, each gain decides whether it is read at all.
	tollSmall, illegible = 0.8, 0.35
)

func tollOfBackward(more int) float64 { return tollBackward * math.Log1p(float64(max(0, more))) }

func tollOfScale(scale float64) float64 {
	if scale > comfortable {
		return tollLarge * math.Log(scale/comfortable)
	}
	return tollSmall * math.Log(comfortable/max(scale, illegible))
}

// worth is what a scale takes off the cost, all else being equal.
func worth(scale float64) float64 {
	const side = 1e9
	rubric := score.Rubric{Scene: &scene.Scene{}, Page: scene.Size{W: side * scale}}
	return -rubric.Cost(score.Features{Size: scene.Size{W: side}}) - tollOfScale(scale)
}
