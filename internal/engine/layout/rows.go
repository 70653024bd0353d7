package layout

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/engine/ranking"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// An embedding will do for a planar graph, so it gets rows only if they take a
// planeShare-th of the usual room. Rows of an undirected one above smallUndirected
// are not worth a search: they have no crossing at once, or hardly ever.
const (
	planeShare      = 15
	smallUndirected = 300
)

// Trunks are tried from tangledCrossings on, if there is also one for every edge.
// Nothing else is tried from denseEdges on, if a quick order has far more.
const (
	tangledCrossings = 60
	denseEdges       = 100
)

// needsRows reports whether only rows made from the file will do.
func (p *source) needsRows() bool {
	return p.keepsRows() || p.leastCrossings > p.denseFrom() || p.Merge == MergeAlways && !p.isPlanar
}

// roomForRows is the most places that rows made from the file are worth.
func (p *source) roomForRows() int {
	switch {
	case p.needsRows():
		return p.mostPlaces()
	case p.isPlanar && !p.isLarge():
		return p.places / planeShare
	case !p.isPlanar && (p.directed || p.hinted && !p.isLarge()):
		return p.places
	}
	return 0
}

func (p *part) mostPlaces() int { return max(p.places, 16*p.MaxCrossings) }

// plainRows returns the file's rows with a wire for each edge, or nil if they need more room.
func (p *part) plainRows(room int) *layers.Diagram {
	if room == 0 {
		return nil
	}
	if d := layers.Build(p.Scene, p.fileRows(), layers.NoTrunks); d.Places() <= room {
		return d
	}
	return nil
}

// askedTrunks draws the file's rows with trunks, if those are asked for.
func (p *source) askedTrunks([]*candidate) []*candidate {
	if p.Merge != MergeAlways {
		return nil
	}
	return p.withTrunks(p.plainRows(p.roomForRows()))
}

// fromFile begins as dot's drawing does, with rows made from the file.
func (p *source) fromFile(trunked []*candidate) []*candidate {
	// Labels need lines of their own for part of the way, and may do better without trunks.
	if len(trunked) > 0 && p.needsRows() && !slices.ContainsFunc(p.Edges, func(e scene.Edge) bool { return e.Labelled() }) {
		return nil
	}
	return p.inRows(p.plainRows(p.roomForRows()), len(trunked) > 0)
}

// lastResort gives rows all the room there is.
func (p *source) lastResort(found []*candidate) []*candidate {
	if len(found) > 0 {
		return nil
	}
	return p.inRows(p.plainRows(p.mostPlaces()), false)
}

// inRows puts a plain diagram in order, unless a quick order shows that to be in vain.
func (p *source) inRows(plain *layers.Diagram, hasTrunks bool) []*candidate {
	if plain == nil {
		return nil
	}
	mayBeDense := p.Merge != MergeNever && !p.isPlanar && len(p.Edges) >= denseEdges
	if mayBeDense && float64(p.quickCrossings(plain)) > p.denseCrossings()*float64(len(p.Edges)) {
		if hasTrunks {
			return nil
		}
		return p.withTrunks(plain)
	}
	if p.isFree() && p.isPlanar && p.size > smallUndirected && p.quickCrossings(plain) > 0 {
		return nil
	}
	return []*candidate{p.arranged(plain, layers.NoTrunks)}
}

// fromTrunks tries trunks on a tangle. Their price is that a reader must follow junctions.
func (p *source) fromTrunks(found []*candidate) []*candidate {
	if len(found) == 0 || slices.ContainsFunc(found, func(c *candidate) bool { return c.trunks == layers.AllTrunks || !p.isTangled(c.crossings) }) {
		return nil
	}
	if p.isLarge() && !found[0].familiar {
		return nil
	}
	return p.withTrunks(p.plainRows(p.mostPlaces()))
}

func (p *part) isTangled(crossings int) bool {
	return p.Merge != MergeNever && !p.isPlanar && crossings >= max(tangledCrossings, len(p.Edges))
}

// withTrunks returns the candidate with trunks for a plain diagram, unless that is nil.
func (p *part) withTrunks(plain *layers.Diagram) []*candidate {
	if plain == nil {
		return nil
	}
	rows := p.fileRows()
	// A trunk makes a long edge cheap, and a wide row dear: each node needs a track.
	if !p.isSteered() && len(p.Clusters) == 0 && p.isTangled(plain.Crossings(p.Scene)) {
		rows = ranking.Narrowed(p.Scene, p.flow, rows)
	}
	return []*candidate{p.arranged(layers.Build(p.Scene, rows, layers.AllTrunks), layers.AllTrunks)}
}

// quickCrossings counts those of a diagram after a sweep or two.
func (p *part) quickCrossings(d *layers.Diagram) int {
	quick := *d
	quick.Arrange(p.ctx, p.Scene, layers.Search{})
	return quick.Crossings(p.Scene)
}

func (p *part) rowsFor(stagger ranking.Stagger) []int32 {
	return ranking.Rows(p.ctx, p.Scene, p.flow, ranking.Options{Rough: p.ranksRoughly(p.size), Stagger: stagger})
}

// arranged puts the columns of rows made from the file in order.
func (p *part) arranged(d *layers.Diagram, trunks layers.Trunks) *candidate {
	c := &candidate{diagram: d, trunks: trunks, familiar: true}
	starts := p.orderStarts()
	if p.prescribed {
		starts = p.prescribedStarts()
	}
	c.conflicts = d.Arrange(p.ctx, p.Scene, layers.Search{Work: p.orderWork(), Starts: starts, Combs: trunks == layers.AllTrunks, AnyClusterOrder: p.Planar})
	if trunks == layers.LeafTrunks {
		d.CentreTrunks(p.Scene)
	}
	c.crossings = d.Crossings(p.Scene)
	c.fold = func(stagger ranking.Stagger) *candidate {
		folded := trunks
		if stagger.Lines = p.Merge != MergeNever; stagger.Lines {
			folded = max(trunks, layers.LeafTrunks)
		}
		return p.arranged(layers.Build(p.Scene, p.rowsFor(stagger), folded), folded)
	}
	return c
}
