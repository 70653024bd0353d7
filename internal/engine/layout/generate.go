package layout

import "slices"

// A generator proposes candidates within the part's budget, knowing those found
// before it. It proposes none where it has nothing to add.
type generator func(s *source, found []*candidate) []*candidate

// generators are tried in this order, until a candidate needs no rival.
var generators = []generator{
	(*source).fromEarlier,
	(*source).fromTree,
	(*source).askedTrunks,
	(*source).fromFile,
	(*source).fromFirstNode,
	(*source).fromPlanarizer,
	(*source).fromTrunks,
	(*source).fromWords,
	(*source).fromEmbeddings,
	(*source).lastResort,
}

func (p *source) generate() (found []*candidate) {
	if p.Merge == MergeNever && p.leastCrossings > float64(p.MaxCrossings) {
		return nil
	}
	for _, propose := range generators {
		proposed := propose(p, found)
		found = append(found, proposed...)
		if p.ctx.Err() != nil || slices.ContainsFunc(proposed, p.needsNoRival) {
			break
		}
	}
	return found
}

// needsNoRival reports whether a candidate looks as the author expects, and keeps
// every promise. An undirected graph has no look that is expected, unless it is a tree with a root.
func (p *source) needsNoRival(c *candidate) bool {
	_, rooted := p.root()
	expected := p.directed || p.isSteered() || p.keepsRows() || p.isTree && rooted
	if !c.familiar || !expected || c.crossings > 0 {
		return c.kept
	}
	// Level edges and ports may spoil it only in the drawing.
	return c.kept || p.keepsRows() || p.keepsPromises(p.draw(c))
}
