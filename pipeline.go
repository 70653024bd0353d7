package dot2seg

import (
	"context"
	"fmt"
	"sync"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/drawing"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/drawcheck"
	"github.com/dot2seg/dot2seg/internal/measure/placed"
	"github.com/dot2seg/dot2seg/internal/measure/spelling"
	"github.com/dot2seg/dot2seg/internal/papers/picture"
	"github.com/dot2seg/dot2seg/internal/report"
)

// A job is one graph with its options, attributes and defaults applied. It
// gathers the result, and passes everything else from stage to stage.
type job struct {
	graph   *dotio.Graph
	options Options
	result  Result
}

// run is the pipeline.
func (j *job) run(ctx context.Context) (*Output, error) {
	if err := j.start(); err != nil {
		return nil, err
	}
	if j.options.Check {
		return j.check(ctx)
	}
	annotate.Restore(j.graph)
	if err := j.wrapLabels(ctx); err != nil {
		return nil, err
	}
	if j.options.JSON {
		return j.describe(ctx)
	}
	chooser := sync.OnceValue(j.chooser)
	plan, err := j.mark(chooser)
	if err != nil {
		return nil, err
	}
	p, err := j.draw(ctx, chooser, plan)
	if err != nil {
		return nil, err
	}
	typed, err := j.write(ctx, p)
	return &Output{Result: j.result, content: j.graph, drawing: typed}, err
}

// start settles the options, and refuses what they rule out.
func (j *job) start() error {
	g := j.graph
	if err := j.options.resolve(g.Attrs()); err != nil {
		return err
	}
	if j.options.Dual && !j.options.Check {
		annotate.RemoveDual(g)
	}
	j.result = Result{Style: j.options.Style, Nodes: g.NumNodes(), Edges: g.NumEdges()}
	j.warn(g.Warnings()...)
	j.warn(j.options.unknownAttributes(g.Attrs())...)
	for _, slip := range spelling.Check(g) {
		j.result.Warnings = append(j.result.Warnings, Warning{Pos: slip.Pos, Msg: slip.Msg, Note: true})
	}
	if !j.options.Planar {
		return nil
	}
	c := j.chooser()
	_, err := embedder.Embed(c.Topology())
	return c.Explain(err, "leave out --planar to draw it with crossings")
}

// write puts the picture into the graph's attributes, and verifies it as written.
// It returns the way to read it back as typed values.
func (j *job) write(ctx context.Context, p *picture.Picture) (func() *drawing.Graph, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var clusters []string
	for _, s := range p.Measured.Subgraphs {
		clusters = append(clusters, j.graph.SubgraphName(s))
	}
	j.result.Bends, j.result.Backward = report.Figures(p.Measured.Scene, p.Drawing)
	// Spreading a representation would part what touches, and bend what is round.
	if err := annotate.Apply(j.graph, p.Measured, p.Drawing, annotate.Options{IgnoreRatio: !j.options.usesEngine()}); err != nil {
		return nil, err
	}
	j.result.Width, j.result.Height = placed.Page(j.graph)
	j.noteScale(p.Measured)
	// A representation has been through verifiers of its own.
	if j.options.Verify && j.options.usesEngine() {
		if _, err := drawcheck.Check(ctx, p.Measured.Scene, p.Drawing); err != nil {
			return nil, fmt.Errorf("the drawing fails verification: %w", err)
		}
	}
	return func() *drawing.Graph { return placed.Drawing(j.graph, p.Measured, p.Drawing, clusters) }, nil
}

// pos is where the graph starts.
func (j *job) pos() dotio.Pos { return j.graph.SubgraphPos(dotio.Root) }

// warn remarks on something wrong in the input.
func (j *job) warn(warnings ...*dotio.Error) {
	for _, w := range warnings {
		j.result.Warnings = append(j.result.Warnings, Warning{Pos: w.Pos, Msg: w.Msg})
	}
}

// note remarks on the drawing as a whole.
func (j *job) note(notes ...string) {
	for _, note := range notes {
		j.result.Warnings = append(j.result.Warnings, Warning{Pos: j.pos(), Msg: note, Note: true})
	}
}

// crossed records the crossings of a planarization.
func (j *job) crossed(crossings int) {
	j.result.Crossings = crossings
	if crossings > 0 {
		j.note(report.NotPlanar(crossings))
	}
}
