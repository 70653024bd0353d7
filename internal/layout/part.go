package layout

import (
	"context"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/geometry"
	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/internal/upward"
)

// smallPart is the size up to which threads cost more than they save.
const smallPart = 24

// part is the search for one connected part's drawing.
type part struct {
	ctx context.Context
	*scene.Scene
	Options
	budget
	plan *geometry.Plan

	// graph holds the edges that are drawn, loops aside, and origin their
	// indices in the scene. plane embeds it, or is nil.
	graph  embedder.Graph
	origin []int32
	plane  *embedder.Plane

	// directed is set if arrows should point down.
	directed bool
	// ported, hinted and ordered are set if the scene has ports, hints about
	// ranks or the ordering attribute.
	ported, hinted, ordered bool
	// cyclic counts the arrows that close a cycle as the file reads. Fewer may
	// point up in a drawing, but the reader then loses the start.
	cyclic int
	// compact estimates the area of a layered drawing that cares for no
	// crossing, or is 0.
	compact float64
	// isTree is set for a tree with no clusters or hints to obey.
	isTree, isPlanar, flowLost bool
}

func drawPart(ctx context.Context, s *scene.Scene, o Options, b budget) (Result, error) {
	p := &part{ctx: ctx, Scene: s, Options: o, budget: b, plan: geometry.NewPlan(s, o.Ortho), directed: s.Directed && o.Flow != Off}
	p.survey()
	candidates, err := p.candidates()
	if err != nil {
		return Result{}, err
	}
	p.graph, p.origin, p.plane = embedder.Graph{}, nil, nil // geometry needs the memory
	best := p.choose(candidates)
	return Result{Drawing: best.layout.Drawing(), Crossings: best.crossings, Planar: p.isPlanar, FlowLost: p.flowLost}, nil
}

func (p *part) survey() {
	p.graph = embedder.Graph{N: len(p.Nodes), Edges: make([]embedder.Edge, 0, len(p.Edges))}
	p.origin = make([]int32, 0, len(p.Edges))
	p.hinted = len(p.Ranks) > 0
	for i, e := range p.Edges {
		if e.Tail == e.Head {
			continue
		}
		if e.Invisible {
			p.hinted = true
			continue
		}
		p.graph.Edges, p.origin = append(p.graph.Edges, embedder.Edge{U: e.Tail, V: e.Head}), append(p.origin, int32(i))
		p.ported = p.ported || e.Ends[0].Port != nil || e.Ends[1].Port != nil
		p.hinted = p.hinted || e.MinLen == 0
		p.ordered = p.ordered || p.Nodes[e.Tail].OrderOut || p.Nodes[e.Head].OrderIn
	}
	if p.isTree = len(p.graph.Edges) == p.graph.N-1 && len(p.Clusters) == 0 && !p.hinted; p.isTree {
		p.plane = inFileOrder(p.graph)
	} else {
		p.plane, _ = embedder.TryEmbed(p.graph)
	}
	p.isPlanar = p.plane != nil
}

// isDense reports whether the crossing lemma promises so many crossings that
// the planarizer, which routes each edge through all of them, would take minutes.
func (p *part) isDense() bool {
	n, m := float64(p.graph.N), float64(len(p.graph.Edges))
	return m > 7*n && m*m*m/(29*n*n) > 12_000*math.Sqrt(p.scale)
}

func (p *part) parallel(n int, work func(i int)) { inParallel(n, sizeOf(p.Scene) > smallPart, work) }

// candidates returns at least one topology.
func (p *part) candidates() ([]candidate, error) {
	clustered := len(p.Clusters) > 0
	if p.isTree && !p.ported {
		if c, ok := p.rootedTree(); ok {
			return []candidate{c}, nil
		}
	}
	// Without a flow to keep, the planarizer beats any layered start.
	needLayers := clustered || p.plane == nil && (p.directed || p.ported || p.isDense()) || p.directed && p.Flow == Strict
	var found []candidate
	if needLayers || p.exact > 0 && (p.plane != nil || p.hinted) {
		found = p.layered(needLayers || p.directed || p.ported || p.hinted)
	}
	if len(found) == 0 && (clustered || needLayers && (p.ported || p.Flow == Strict || p.isDense())) {
		return nil, &embedder.CrossingLimitError{Limit: p.MaxCrossings}
	}
	switch {
	case clustered, needLayers && len(found) > 0 && (p.plane == nil || p.Flow == Strict):
		return found, nil
	case p.plane != nil && p.directed && slices.ContainsFunc(found, func(c candidate) bool { return c.crossings == 0 && c.backward <= found[0].backward }):
		return found, nil
	case p.plane != nil:
		return append(found, p.planar()...), nil
	}
	p.flowLost = p.directed
	planarized, err := p.planarized()
	if found = append(found, planarized...); len(found) == 0 && err == nil {
		if found = p.layered(true); len(found) == 0 {
			err = &embedder.CrossingLimitError{Limit: p.MaxCrossings}
		}
	}
	return found, err
}

// Prices of an arrow that points up.
const (
	// neverUp outweighs any number of crossings.
	neverUp = 1 << 24
	// ratherUp lets a search give up a few arrows for a crossing.
	ratherUp = upward.CrossingCost / 3
	// lastResort never pays for a crossing.
	lastResort = 1
)

// problem states the part for a search. With ordering, it obeys that attribute.
func (p *part) problem(against int32, ordering bool) *upward.Problem {
	u := &upward.Problem{Cluster: make([]int32, len(p.Nodes)), Edges: make([]upward.Edge, len(p.Edges))}
	for v, n := range p.Nodes {
		u.Cluster[v] = n.Cluster
	}
	for _, c := range p.Clusters {
		u.Parent = append(u.Parent, c.Parent)
	}
	for _, set := range p.Ranks {
		u.Levels = append(u.Levels, upward.Level{Vertices: set.Nodes, Pull: [...]int{0, -1, 1}[set.Kind]})
	}
	for i, e := range p.Edges {
		edge := upward.Edge{
			From: e.Tail, To: e.Head, Weight: geometry.Weight(e.EdgeLook), MinLen: int32(min(e.MinLen, 2)),
			Loose: e.Unconstrained, Hidden: e.Invisible, Places: p.plan.Places(int32(i)),
		}
		if p.directed {
			if edge.Against = against; e.Unconstrained {
				edge.Against = lastResort
			}
		}
		if ordering && edge.Places == nil && !e.Invisible {
			edge.Places = p.orderedPlaces(i)
		}
		u.Edges[i] = edge
	}
	u.Prepare()
	return u
}

// orderedPlaces holds an edge to its place in the file at ends that ask for it.
func (p *part) orderedPlaces(i int) *[2][2]upward.Places {
	e := p.Edges[i]
	out, in := p.Nodes[e.Tail].OrderOut, p.Nodes[e.Head].OrderIn
	if p.ported || !out && !in {
		return nil
	}
	at := upward.Facing.Low + (upward.Facing.High-upward.Facing.Low)*float32(i)/float32(len(p.Edges))
	var places [2][2]upward.Places
	if out {
		places[0][upward.Out] = upward.Places{{Low: at, High: at}}
	}
	if in {
		places[1][upward.In] = upward.Places{{Low: at, High: at}}
	}
	return &places
}
