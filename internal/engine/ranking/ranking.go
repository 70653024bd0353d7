// Package ranking is the first stage of the engine: it finds the reading order
// of a scene, and puts its nodes in rows. Every rank hint is kept.
package ranking

import (
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/separation"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const none = -1

// What a row of length costs.
const (
	edgeCost = 4 // times the edge's weight
	// clusterCost outweighs a few edges, so that a cluster is not drawn out
	// toward its members' neighbours.
	clusterCost = 14
	// overlapCost is for an edge that ends at a cluster beside it, and so would
	// have to bend to reach the border.
	overlapCost = 64
)

// Bounds on attributes, beyond which a drawing would gain nothing.
const (
	longestEdge  = 64
	heaviestEdge = 10_000
)

// Options vary a ranking.
type Options struct {
	// Rough takes linear time, and does not keep the edges as short.
	Rough bool
	// Stagger spreads the leaves of a hub, and the unconnected nodes of a
	// cluster, over several rows.
	Stagger Stagger
	// Earlier, unless nil, holds the [EarlierRows] to keep.
	Earlier []int32
}

// Length returns the least number of rows that an edge goes down.
func Length(e *scene.EdgeLook) int { return min(e.MinLen, longestEdge) }

// Weight returns an edge's weight as a whole number.
func Weight(e *scene.EdgeLook) int32 { return int32(min(math.Ceil(e.Weight), heaviestEdge)) }

// Rows returns each node's row, from 1 on, such that the edges follow the flow
// and are short: the method of Gansner, Koutsofios, North and Vo.
func Rows(ctx context.Context, s *scene.Scene, flow Flow, o Options) []int32 {
	shared := joinRows(s)
	system := separation.New(len(s.Edges), o.Rough)
	vars := make([]int32, len(s.Nodes))
	for v := range int32(len(vars)) {
		if root := shared.Find(v); root == v {
			vars[v] = system.Var()
		} else {
			vars[v] = vars[root]
		}
	}
	frames := enclose(system, s, vars)
	drop := o.Stagger.Drops(s)
	for i, e := range s.Edges {
		upper, lower := flow.Ends(s, i)
		if e.Unconstrained || vars[upper] == vars[lower] {
			continue
		}
		system.Require(vars[upper], vars[lower], float64(Length(e.EdgeLook)+drop[upper]+drop[lower]))
		system.Shorten(vars[upper], vars[lower], max(1, edgeCost*Weight(e.EdgeLook)))
		if from, to := e.Ends[0].Cluster, e.Ends[1].Cluster; (from != none || to != none) && !flow.Returns[i] {
			system.Prefer(frames.orNode(from, bottom, vars[upper]), frames.orNode(to, top, vars[lower]), 1, overlapCost)
		}
	}
	for v, rows := range o.Stagger.lonerRows(s) {
		if rows > 0 {
			system.Require(frames[s.Nodes[v].Cluster][top], vars[v], float64(rows))
		}
	}
	shared.pinPoles(system, vars)
	pullWithinClusters(system, s, vars)
	if o.Earlier != nil {
		keepRows(system, s, vars, o.Earlier)
	}

	least, _ := system.SolveContext(ctx)
	rows := make([]int32, len(vars))
	for v := range rows {
		rows[v] = 1 + int32(least[vars[v]])
	}
	if o.Rough && len(s.Ranks) == 0 {
		lowerSources(s, flow, rows)
	}
	if !o.Rough && o.Earlier == nil {
		evenOut(s, flow, shared, rows)
	}
	balance(s, flow, shared, rows)
	return rows
}

const top, bottom = 0, 1

// frames holds the variables of each cluster's first and last row.
type frames [][2]int32

func enclose(system *separation.System, s *scene.Scene, vars []int32) frames {
	f := make(frames, len(s.Clusters))
	hold := func(c, first, last int32) {
		if c != none {
			system.Require(f[c][top], first, 0)
			system.Require(last, f[c][bottom], 0)
		}
	}
	for c, cluster := range s.Clusters {
		f[c] = [2]int32{system.Var(), system.Var()}
		system.Shorten(f[c][top], f[c][bottom], clusterCost)
		hold(cluster.Parent, f[c][top], f[c][bottom])
	}
	for v, node := range s.Nodes {
		hold(node.Cluster, vars[v], vars[v])
	}
	return f
}

func (f frames) orNode(cluster int32, end int, node int32) int32 {
	if cluster == none {
		return node
	}
	return f[cluster][end]
}

// pinPoles keeps all other nodes below the first row's set and above the last's.
func (r sharedRows) pinPoles(system *separation.System, vars []int32) {
	gap := func(alone bool) float64 {
		if alone {
			return 1
		}
		return 0
	}
	for v := range int32(len(vars)) {
		if r.Find(v) != v {
			continue
		}
		if r.first != none && v != r.first {
			system.Require(vars[r.first], vars[v], gap(r.firstAlone))
		}
		if r.last != none && v != r.last {
			system.Require(vars[v], vars[r.last], gap(r.lastAlone))
		}
	}
}

// pullWithinClusters takes the sets that ask for it to the first or last row of
// their cluster, as far as the edges allow.
func pullWithinClusters(system *separation.System, s *scene.Scene, vars []int32) {
	for _, set := range s.Ranks {
		if set.Within == scene.RankSame {
			continue
		}
		own, gap := set.Nodes[0], 0.0
		if set.Within == scene.RankSource || set.Within == scene.RankSink {
			gap = 1
		}
		for v, node := range s.Nodes {
			upper, lower := vars[own], vars[v]
			if set.Within.Pull() > 0 {
				upper, lower = lower, upper
			}
			if s.Holds(s.Nodes[own].Cluster, node.Cluster) {
				system.Prefer(upper, lower, gap, hintCost)
			}
		}
	}
}

// slack returns how many rows each node could go up and down on its own, or
// math.MaxInt32 if no edge holds it.
func slack(s *scene.Scene, flow Flow, rows []int32) [][2]int32 {
	room := make([][2]int32, len(rows))
	for v := range room {
		room[v] = [2]int32{math.MaxInt32, math.MaxInt32}
	}
	for i, e := range s.Edges {
		if upper, lower := flow.Ends(s, i); !e.Unconstrained && upper != lower {
			spare := rows[lower] - rows[upper] - int32(Length(e.EdgeLook))
			room[upper][bottom], room[lower][top] = min(room[upper][bottom], spare), min(room[lower][top], spare)
		}
	}
	return room
}

// lowerSources moves each source down to its first successor.
func lowerSources(s *scene.Scene, flow Flow, rows []int32) {
	for v, room := range slack(s, flow, rows) {
		if room[top] == math.MaxInt32 && room[bottom] != math.MaxInt32 {
			rows[v] += room[bottom]
		}
	}
}

// evenOut moves each node that could lie in several rows at no cost out of the
// widest, as dot does.
func evenOut(s *scene.Scene, flow Flow, shared sharedRows, rows []int32) {
	widths := make([]float64, slices.Max(rows)+1)
	for v, node := range s.Nodes {
		widths[rows[v]] += node.Size.W + s.NodeSep
	}
	pull := make([]int32, len(rows))
	for i, e := range s.Edges {
		if upper, lower := flow.Ends(s, i); !e.Unconstrained {
			pull[upper] += Weight(e.EdgeLook)
			pull[lower] -= Weight(e.EdgeLook)
		}
	}
	// Nodes only go down, so what slack found stays free.
	held := inRankSets(s)
	for v, room := range slack(s, flow, rows) {
		if pull[v] != 0 || held[v] || s.Nodes[v].Cluster != none || room[bottom] == math.MaxInt32 || shared.last != none {
			continue
		}
		width, from := s.Nodes[v].Size.W+s.NodeSep, rows[v]
		widths[from] -= width
		for row := from + 1; row <= from+room[bottom] && widths[from]+width >= crowdedRow*slices.Max(widths); row++ {
			if widths[row] < widths[rows[v]] {
				rows[v] = row
			}
		}
		widths[rows[v]] += width
	}
}

// crowdedRow is the share of the widest row from which a row is worth relieving.
const crowdedRow = 0.9

// balance obeys TBbalance for the nodes that no rank set or cluster holds.
func balance(s *scene.Scene, flow Flow, shared sharedRows, rows []int32) {
	if s.Balance == 0 {
		return
	}
	held := inRankSets(s)
	end, row := top, int32(1)
	if s.Balance == scene.Bottom {
		end = bottom
		for v, r := range rows {
			if !shared.lastAlone || shared.Find(int32(v)) != shared.last {
				row = max(row, r)
			}
		}
	} else if shared.firstAlone {
		row++
	}
	for v, room := range slack(s, flow, rows) {
		if room[end] == math.MaxInt32 && !held[v] && s.Nodes[v].Cluster == none {
			rows[v] = row
		}
	}
}

func inRankSets(s *scene.Scene) []bool {
	held := make([]bool, len(s.Nodes))
	for _, set := range s.Ranks {
		for _, v := range set.Nodes {
			held[v] = true
		}
	}
	return held
}
