package dot2seg

import (
	"github.com/dot2seg/dot2seg/internal/measure/placed"
	"github.com/dot2seg/dot2seg/internal/named"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/pos"
)

// chooser hands the graph and the user's wishes to the papers' algorithms.
func (j *job) chooser() *choose.Chooser {
	g, o := j.graph, &j.options
	wishes := choose.Wishes{
		Poles: o.Poles, OuterFace: o.OuterFace, IgnoreFlow: o.Flow == FlowOff,
		Effort: choose.Effort(o.Effort), Verify: o.Verify, MaxCrossings: o.MaxCrossings,
	}
	switch o.Embedding {
	case EmbeddingPos:
		wishes.Sketch = placed.Sketch(g)
	case EmbeddingGiven:
		wishes.Places = placed.Rotations(g)
	}
	return choose.New(named.Graph{Graph: pos.Topology(g), Names: g, Directed: g.Directed()}, wishes)
}
