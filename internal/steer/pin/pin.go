// Package pin draws a scene round its pinned nodes.
//
// It starts from a drawing that ignores the pins: the one that the input brings, or
// the engine's. That is moved or warped to meet them, what then overlaps is pushed
// aside, and the edges that no longer hold are routed again.
package pin

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/route"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Plain is the scene drawn as if it had no pins. It is needed only if some node is free.
type Plain struct {
	Drawing *scene.Drawing
	// Page is its bb. It is needed only if the pins have a page.
	Page scene.Box
}

// Result is a drawing, and what the pins have ruled out.
type Result struct {
	Drawing   *scene.Drawing
	Crossings int
	// Clashes lists what overlaps, a node before a cluster.
	Clashes [][2]Party
	// Forced lists the edges that run over something.
	Forced []int32
}

// A Party is a node or a cluster that overlaps another.
type Party struct {
	// Cluster is -1 for a node.
	Cluster int32
	// Nodes holds the node, or the outermost pins of the cluster, or else one of its members.
	Nodes []int32
}

// A plan says where everything would like to be.
type plan struct {
	// from is the drawing whose routes, labels and clusters are kept where they still hold.
	from *scene.Drawing
	// boxes holds the wanted place of each node.
	boxes []scene.Box
	holds []scene.Hold
	// wholeParts moves each unconnected part that has no pin as one.
	wholeParts bool
	effort     effort
}

// effort says how far free nodes may stray from their plan to find better places.
type effort uint8

const (
	still effort = iota
	// settled nodes take only steps that gain, and shaken ones first take others too.
	settled
	shaken
)

// Draw places the free nodes round the others and routes the edges. The error is that of ctx.
func Draw(ctx context.Context, s *scene.Scene, pins *scene.Pins, plain Plain, opt route.Options) (*Result, error) {
	var all []*arrangement
	for _, p := range plans(s, pins, plain) {
		all = append(all, arrange(ctx, s, p))
	}
	// Routing is the dear part, so a large graph routes only the most promising.
	const routedEdges = 400
	slices.SortStableFunc(all, func(a, b *arrangement) int { return cmp.Compare(a.promise, b.promise) })
	var best *Result
	least := math.Inf(1)
	for _, a := range all[:min(len(all), 1+routedEdges/(len(s.Edges)+1))] {
		r := &Result{Drawing: a.drawing(), Clashes: a.clashes}
		routed, err := route.Mend(ctx, s, r.Drawing, opt)
		if err != nil {
			return nil, err
		}
		r.Forced, r.Crossings = routed.Forced, score.Crossings(r.Drawing)
		// The estimate knows of near misses and uneven gaps, which the routes do not show.
		if cost := r.cost(s) + a.promise; best == nil || cost < least {
			best, least = r, cost
		}
	}
	return best, nil
}

// Costs of a drawing, in points of line.
const (
	bendCost     = 50
	crossingCost = 200
	// backwardCost is for an arrow that points against the flow.
	backwardCost = 60
	// faultCost is for things that overlap.
	faultCost = 100_000
)

func (r *Result) cost(s *scene.Scene) float64 {
	d, frame := r.Drawing, scene.Frame{Toward: s.Toward}
	cost := float64(crossingCost*r.Crossings + faultCost*(len(r.Clashes)+len(r.Forced)))
	for e, edge := range s.Edges {
		points := d.Route(int32(e))
		for i := 1; i < len(points); i++ {
			cost += points[i].Distance(points[i-1]) + bendCost
		}
		if s.Directed && frame.In(d.Nodes[edge.Head].Centre()).Y < frame.In(d.Nodes[edge.Tail].Centre()).Y {
			cost += backwardCost
		}
	}
	size := d.Bounds().Size()
	return cost + size.W + size.H
}
