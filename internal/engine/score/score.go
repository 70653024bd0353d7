// Package score says how good a drawing of a scene is, however it was made.
package score

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// A drawing's cost is the logarithm of its area, plus these. So 0.15 is worth
// about a sixth more area.
const (
	// uglyCrossings, times their logarithm, makes halving them worth about twice
	// the area. The first few count for less: one for every edgesPerTaken edges,
	// up to crossingsTaken.
	uglyCrossings  = 1.25
	crossingsTaken = 6
	edgesPerTaken  = 8
	// uglyTangle is for each crossing that the average edge has. From a few on, a
	// reader loses the line, which no smaller page makes up for.
	uglyTangle = 0.3
	// smallPage is an area, in square points, that fits into any document.
	smallPage = 300 * 300
	// uglySliver, times the logarithm, is for a ratio of sides beyond PleasantAspect.
	uglySliver = 0.5
	// uglyShrinking, times the logarithm of the scale, takes the place of area and
	// sliver on a given page. A tenth more text is worth a quarter more ink.
	uglyShrinking = 2
	// uglyInk is times the logarithm of the length of all lines, in which a bend
	// counts as bendLength. An edge had as soon bend twice as meet its node off the axis.
	uglyInk      = 0.7
	bendsOffAxis = 2
	bendLength   = 40
	// uglyElbows is for one on every edge. A small graph counts as edgesTaken more.
	uglyElbows = 1.0
	edgesTaken = 12
	// uglyBars, times the logarithm of the nodes' growth, is for the false weight
	// that a bar gives its node.
	uglyBars     = 0.5
	uglyDisorder = 0.3 // for all siblings out of the file's order
	// uglyStrange is for any rows but the file's own, which the author expects
	// and which stay put when the file is edited.
	uglyStrange = 0.2
	// uglyShift is for sibling clusters that lie level in those rows, and no longer do.
	uglyShift = 0.6
	// uglyRows, times the logarithm, is for more rows than the file's own, which
	// scatters siblings. The first few, up to rowsTaken, count for less.
	uglyRows  = 2
	rowsTaken = 6
	// uglyBuriedStart is for an undirected plane drawing with something above its
	// first node. It doubles for a node that is halfway down.
	uglyBuriedStart = 0.3
	// uglyTrunks is for the junctions that a reader has to follow or, where trunks
	// were asked for, for their absence. It is due in full from trunkShare of the edges on.
	uglyTrunks = 0.4
	trunkShare = 0.1
	// A reader who knows the earlier drawing has to find every node again that has
	// changed sides, and minds most those that leave their place in a row.
	uglyMoved     = 0.5
	uglyCrossed   = 3
	uglyReordered = 0.3 // times the logarithm, in which a pair counts as firstPair
	firstPair     = 4
	uglyReshaped  = 2
	// keptTaken takes the place of crossingsTaken, so that crossings do not creep in edit by edit.
	keptTaken = 1.5
	// uglyTurned, times the logarithm, is for arrows against the flow, where no promise rules them out.
	uglyTurned = 0.3
)

// PleasantAspect is the ratio of sides beyond which a page is a sliver.
const PleasantAspect = 2.5

// Rubric is what the drawings of a scene are held against. Only Scene is needed.
type Rubric struct {
	Scene *scene.Scene
	// InFrame is set if the scene and its drawings are turned so that the flow runs down.
	InFrame bool
	// Page is the room to fit, in points. Without a height it is a column.
	Page scene.Size
	// Directed is set if arrows should follow the flow, except those marked in Returns.
	Directed bool
	Returns  []bool
	// Rows holds the row that the file gives each node, and Start is the node at
	// which reading begins.
	Rows  []int32
	Start int32
	// Trunks is set if they were asked for, and AnyClusterOrder if sibling clusters
	// may change places freely.
	Trunks, AnyClusterOrder bool
}

// Cost weighs the features of a drawing. Only differences mean anything.
func (r Rubric) Cost(f Features) float64 {
	edges := float64(max(1, len(r.Scene.Edges)))
	crossings := float64(f.Crossings)
	if !r.AnyClusterOrder {
		crossings += f.SwappedClusters
	}
	taken := min(crossingsTaken, 1+edges/edgesPerTaken)
	if r.Scene.Earlier != nil {
		taken = keptTaken
	}
	cost := r.PageCost(f.Size) +
		uglyCrossings*math.Log(taken+crossings) +
		uglyTangle*crossings/edges +
		uglyInk*math.Log(1+f.Length+bendLength*float64(f.Bends+bendsOffAxis*f.OffAxis)) +
		uglyElbows*float64(f.Elbows)/(edges+edgesTaken) +
		uglyBars*math.Log1p(f.Growth) +
		uglyDisorder*f.Disorder +
		uglyTurned*math.Log1p(float64(f.Turned)) +
		uglyCrossed*f.Crossed + uglyReordered*math.Log1p(firstPair*float64(f.Reordered)) + uglyReshaped*f.Reshaped
	if trunks := uglyTrunks * min(1, float64(f.OnTrunks)/edges/trunkShare); r.Trunks {
		cost -= trunks
	} else {
		cost += trunks
	}
	if f.Moved {
		cost += uglyMoved
	}
	if f.Strange {
		cost += uglyStrange
	}
	if f.Shifted {
		cost += uglyShift
	}
	if r.Directed {
		return cost + uglyRows*max(0, math.Log(float64(f.Rows+rowsTaken)/float64(f.OwnRows+rowsTaken)))
	}
	if f.Crossings == 0 && f.Buried > 0 {
		cost += uglyBuriedStart * (1 + 2*f.Buried)
	}
	return cost
}

// PageCost is the part of the cost that depends only on the size.
func (r Rubric) PageCost(size scene.Size) float64 {
	w, h := size.W+1, size.H+1
	if r.Page.W > 0 {
		return -uglyShrinking * math.Log(Scale(size, r.Page))
	}
	sliver := max(1, w/h/PleasantAspect, h/w/PleasantAspect)
	if aspect := r.Scene.Aspect; aspect != 0 {
		sliver = math.Pow(max(h/w/aspect, w/h*aspect), 2)
	}
	return math.Log(size.W*size.H+smallPage) + uglySliver*math.Log(sliver*max(1, sliver/2))
}

// Scale is the factor by which a drawing must shrink to fit a page, or 1.
func Scale(size, page scene.Size) float64 {
	scale := min(1, page.W/max(size.W, 1))
	if page.H > 0 {
		scale = min(scale, page.H/max(size.H, 1))
	}
	return scale
}
