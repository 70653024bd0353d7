package dot2seg

import (
	"context"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/scene"
	pictures "github.com/dot2seg/dot2seg/internal/styles"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// drawThin draws the grid layout of Rosenstiehl and Tarjan.
func (j *job) drawThin(ctx context.Context, c *pictures.Canvas) (*scene.Drawing, error) {
	f, z, err := j.planarFrame(ctx)
	if err != nil {
		return nil, err
	}
	p := f.plane
	l := &rectilinear.Visibility{Vertices: make([]rectilinear.Box, p.N), Edges: make([]rectilinear.Box, len(p.Edges))}
	if p.N >= 2 {
		o := j.structures.oriented
		if o == nil {
			if o, err = j.orientGrid(f); err != nil {
				return nil, err
			}
		}
		all, err := rectilinear.NewVisibility(o.plane, rectilinear.VisibilityOptions{Orientation: o.Orientation})
		if err == nil && j.options.Verify {
			err = all.Verify(o.plane)
		}
		if err != nil {
			return nil, err
		}
		l.Vertices = all.Vertices[:p.N]
		for i, e := range o.edge {
			l.Edges[e] = all.Edges[i]
		}
	}
	j.structures.layout = func() any { return describeThin(z, l) }
	return c.Visibility(ctx, z, l)
}

// orientGrid orients a frame for a grid layout: by a bipolar orientation of the
// graph itself where it has one that no arrows object to.
func (j *job) orientGrid(f *frame) (*oriented, error) {
	own := *f
	if j.options.Flow == FlowOff {
		own.rank = nil
	}
	return j.orient(&own, j.options.Show == ShowOrientation || own.rank == nil && newBlockChain(f.plane.Graph).biconnected())
}

// planarFrame returns the frame of the graph, or of a planarization of it.
func (j *job) planarFrame(ctx context.Context) (*frame, *embedder.Planarization, error) {
	f, witness, err := j.frameOrWitness()
	if err != nil {
		return nil, nil, err
	}
	if witness == nil {
		return f, &embedder.Planarization{Plane: f.plane, Origin: allNodes(len(f.plane.Edges))}, nil
	}
	work := map[Effort]int64{EffortFast: 1e5, EffortNormal: 1e6, EffortMax: 5e7}[j.options.Effort]
	z, err := embedder.Planarize(ctx, j.topology(), embedder.PlanarizeOptions{Work: work, MaxCrossings: j.options.MaxCrossings})
	if is[*embedder.CrossingLimitError](err) {
		return nil, nil, j.tooManyCrossings()
	} else if err != nil {
		return nil, nil, err
	}
	if j.result.Crossings = z.Crossings; z.Crossings == 1 {
		j.notef("the graph is not planar; drawn with 1 crossing")
	} else {
		j.notef("the graph is not planar; drawn with %d crossings", z.Crossings)
	}
	f = &frame{}
	if f.setPlane(z.Plane); j.graph.Directed() {
		f.rank = flowRanks(z.Plane.Graph)
	}
	f.choosePoles(newBlockChain(z.Plane.Graph))
	return f, z, j.verify(z.Verify)
}
