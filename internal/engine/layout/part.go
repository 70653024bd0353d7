package layout

import (
	"context"
	"slices"
	"sync"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// part is one connected part of a scene, with what is known of it before any search.
// Nothing changes it afterwards.
type part struct {
	ctx context.Context
	*scene.Scene
	Options
	budget
	flow ranking.Flow
	// fileRows returns the rows that the file gives the nodes, much as in dot.
	fileRows func() []int32

	// directed is set if arrows should point down.
	directed bool
	// prescribed is set if the author fixes rows, columns or the order of edges.
	// Hinted is set for weaker wishes that only rows made from the file follow.
	prescribed, hinted, ported bool
	isTree, isPlanar           bool
}

// source is a part with the graph that generators work on. Candidates hold no
// reference to it, so that its memory is free for their coordinates.
type source struct {
	*part
	// graph holds the edges that are drawn, loops aside, and origin their
	// indices in the scene. plane embeds it, or is nil.
	graph  embedder.Graph
	origin []int32
	plane  *embedder.Plane
	// leastCrossings is a lower bound.
	leastCrossings float64
}

// outcome is the drawing of a part, and what had to be given up for it.
type outcome struct {
	drawing                      *scene.Drawing
	crossings, turned, overruled int
	// conflicts lists the edges whose ordering could not be followed.
	conflicts []int32
	// planar says that the graph is planar, flowLost that it was too large to keep its flow,
	// yielded that its rank hints were left out, and clustersMoved that siblings changed places.
	planar, flowLost, yielded, clustersMoved bool
}

func drawPart(ctx context.Context, s *scene.Scene, o Options, b budget) (outcome, error) {
	if scattered(s) {
		near, renumbered := renumber(s)
		out, err := search(ctx, near, o, b)
		if err == nil {
			renumbered.undo(out.drawing)
		}
		return out, err
	}
	out, err := search(ctx, s, o, b)
	if mayYield := o.Planar && prescribesRows(s); mayYield && out.planar && out.crossings > 0 {
		out, err = search(ctx, withoutPrescriptions(s), o, b)
		out.yielded = true
	}
	return out, err
}

// search generates candidates, and returns the best of their drawings.
func search(ctx context.Context, s *scene.Scene, o Options, b budget) (outcome, error) {
	src := survey(ctx, s, o, b)
	p := src.part
	best := p.choose(src.generate())
	if err := ctx.Err(); err != nil {
		return outcome{}, err
	}
	if best == nil || o.Refuses(best.Crossings) {
		return outcome{}, &embedder.CrossingLimitError{Limit: o.MaxCrossings}
	}
	return outcome{
		drawing: best.drawing, crossings: best.Crossings, turned: best.Turned, overruled: best.Overruled, conflicts: best.conflicts,
		planar: p.isPlanar, flowLost: best.flowLost, clustersMoved: best.SwappedClusters > 0,
	}, nil
}

// prescribesRows reports whether a scene has any of what --ignore ranks leaves out.
func prescribesRows(s *scene.Scene) bool {
	return len(s.Ranks) > 0 || s.Balance != 0 ||
		slices.ContainsFunc(s.Nodes, func(n scene.Node) bool { return n.OrderOut || n.OrderIn || n.Group != 0 })
}

func withoutPrescriptions(s *scene.Scene) *scene.Scene {
	free := *s
	free.Ranks, free.Balance, free.Nodes = nil, 0, slices.Clone(s.Nodes)
	plain := scene.Restyler(func(look *scene.NodeLook) { look.OrderOut, look.OrderIn, look.Group = false, false, 0 })
	for v := range free.Nodes {
		free.Nodes[v].NodeLook = plain(free.Nodes[v].NodeLook)
	}
	return &free
}

// survey finds out what kind of graph a part is.
func survey(ctx context.Context, s *scene.Scene, o Options, b budget) *source {
	p := &part{ctx: ctx, Scene: s, Options: o, budget: b, directed: s.Directed && o.Flow != Off, prescribed: prescribesRows(s)}
	src := &source{part: p, graph: embedder.Graph{N: len(s.Nodes), Edges: make([]embedder.Edge, 0, len(s.Edges))}, origin: make([]int32, 0, len(s.Edges))}
	for i, e := range s.Edges {
		if e.Tail == e.Head {
			continue
		}
		p.hinted = p.hinted || e.Invisible || e.MinLen == 0 || e.Unconstrained
		if !e.Invisible {
			src.graph.Edges, src.origin = append(src.graph.Edges, embedder.Edge{U: e.Tail, V: e.Head}), append(src.origin, int32(i))
			p.ported = p.ported || e.Ends[0].Port != nil || e.Ends[1].Port != nil
		}
	}
	p.isTree = len(src.graph.Edges) == src.graph.N-1 && len(s.Clusters) == 0 && !p.isSteered()
	if p.isTree {
		src.plane = inFileOrder(src.graph)
	} else if src.plane, _ = embedder.TryEmbed(src.graph); src.plane == nil {
		src.leastCrossings = crossingLemma(src.graph)
	}
	p.isPlanar = src.plane != nil
	if p.isFree() && p.isPlanar && p.isMesh(src.graph) {
		p.finalists, p.sweeps, p.rough = 0, 1, true
	}
	p.flow = src.readingOrder()
	p.fileRows = sync.OnceValue(func() []int32 { return p.rowsFor(ranking.Stagger{}) })
	return src
}

// readingOrder is that of the edges as written. Where those say nothing, leading
// them away from the first node makes fewer rows.
func (p *source) readingOrder() ranking.Flow {
	switch {
	case p.directed || p.isSteered():
	case p.isFree() && p.isLarge() && p.isPlanar && p.Earlier == nil:
		return ranking.Flow{} // it gets no rows
	case p.isLarge():
		return ranking.Outward(p.Scene)
	}
	return ranking.Natural(p.Scene)
}

// isSteered reports whether the author has a say in the rows.
func (p *part) isSteered() bool { return p.prescribed || p.hinted }

// isFree reports whether nothing but the graph itself shapes the drawing.
func (p *part) isFree() bool {
	return !p.directed && !p.isSteered() && !p.hasPlaces()
}

// hasPlaces reports whether some edge or node belongs at a port or in a cluster.
func (p *part) hasPlaces() bool { return p.ported || len(p.Clusters) > 0 }

// keepsRows reports whether the author has asked for something that comes before
// the absence of crossings.
func (p *part) keepsRows() bool {
	portsFirst := p.ported && !p.Planar && (p.directed || !p.isPlanar)
	flowFirst := p.directed && p.Flow == Strict
	return p.prescribed || len(p.Clusters) > 0 || portsFirst || flowFirst
}

// promisesNone reports whether no crossing may be had for anything.
func (p *part) promisesNone() bool { return p.isPlanar && (!p.keepsRows() || p.Planar) }

// hasOneSource reports whether all nodes but one are led to in the reading order.
func (p *part) hasOneSource() bool {
	entered := make([]bool, len(p.Nodes))
	count := len(p.Nodes)
	for i, e := range p.Edges {
		if _, lower := p.flow.Ends(p.Scene, i); !e.Unconstrained && e.Tail != e.Head && !entered[lower] {
			entered[lower] = true
			count--
		}
	}
	return count == 1
}

// crossingLemma is the lemma's bound, in Ackerman's form. It is 0 for a graph with
// under seven edges to a node, parallel ones counted once.
func crossingLemma(g embedder.Graph) float64 {
	if len(g.Edges) < 7*g.N {
		return 0
	}
	pairs := make([]int64, len(g.Edges))
	for i, e := range g.Edges {
		pairs[i] = int64(min(e.U, e.V))<<32 | int64(max(e.U, e.V))
	}
	slices.Sort(pairs)
	n, m := float64(g.N), float64(len(slices.Compact(pairs)))
	if m < 7*n {
		return 0
	}
	return m * m * m / (29 * n * n)
}

// smallPart is the size up to which threads cost more than they save.
const smallPart = 128

func (p *part) frame() scene.Frame { return scene.Frame{Toward: p.Toward} }

func (p *part) parallel(n int, work func(i int)) { inParallel(n, p.size > smallPart, work) }
