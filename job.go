package dot2seg

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/pos"
)

// job holds the state of one graph on its way through the pipeline.
type job struct {
	graph *dotio.Graph
	// options has attributes and defaults applied.
	options Options
	// scene is the part of measured that layouts see. Both are nil under Check.
	measured *measure.Result
	scene    *scene.Scene
	result   Result
	// structures is what Show and the choice of embedding ask the drawing to follow.
	structures structures
}

// run is the pipeline. It returns what is to be written.
func (j *job) run(ctx context.Context) (io.WriterTo, error) {
	if err := j.options.resolve(j.graph.Attrs()); err != nil {
		return nil, err
	}
	j.result = Result{Style: j.options.Style, Nodes: j.graph.NumNodes(), Edges: j.graph.NumEdges()}
	for _, w := range j.graph.Warnings() {
		j.warnf(w.Pos, "%s", w.Msg)
	}
	for _, attr := range j.options.unknownAttributes(j.graph.Attrs()) {
		j.warnf(attr.Pos, "%s is no option of dot2seg and has no effect; see --help", quoteName(attr.Name))
	}
	if j.options.Planar {
		if _, err := embedder.Embed(j.topology()); err != nil {
			return nil, j.explain(err, "leave out --planar to draw it with crossings")
		}
	}
	if j.options.Check {
		return j.check(ctx)
	}
	j.restoreStyle()
	if j.options.JSON {
		return j.json(ctx)
	}

	if err := j.prepare(); err != nil {
		return nil, err
	}
	drawing, err := j.draw(ctx)
	if err != nil {
		return nil, err
	}
	if err := j.finish(ctx, drawing); err != nil {
		return nil, err
	}
	return j.graph, nil
}

// draw measures and places the graph, and sets j.result.Crossings.
func (j *job) draw(ctx context.Context) (*scene.Drawing, error) {
	if !j.options.plain() {
		return j.drawStyle(ctx)
	}
	if err := j.measure(ctx); err != nil {
		return nil, err
	}
	return j.drawStructure(ctx)
}

// plain reports whether the options ask for what drawStructure draws.
func (o *Options) plain() bool {
	return (o.Style == StyleVisibility || o.Style == StyleOrtho) && !o.Dual && !o.Thin
}

// topology returns the nodes and edges of j.graph, with the same indices.
func (j *job) topology() embedder.Graph { return pos.Topology(j.graph) }

// pos is where the graph starts.
func (j *job) pos() dotio.Pos { return j.graph.SubgraphPos(dotio.Root) }

// warnf remarks on something wrong in the input.
func (j *job) warnf(at dotio.Pos, format string, args ...any) {
	j.result.Warnings = append(j.result.Warnings, Warning{Pos: at, Msg: fmt.Sprintf(format, args...)})
}

// notef remarks on the drawing as a whole.
func (j *job) notef(format string, args ...any) {
	j.result.Warnings = append(j.result.Warnings, Warning{Pos: j.pos(), Msg: fmt.Sprintf(format, args...), Note: true})
}

// tooManyCrossings is the error for a drawing past j.options.MaxCrossings.
func (j *job) tooManyCrossings() error {
	what := fmt.Sprintf("the drawing would have more than %d crossings, the limit on crossings", j.options.MaxCrossings)
	return &dotio.LimitError{Pos: j.pos(), Limit: LimitCrossings, Max: j.options.MaxCrossings, What: what}
}

// obstruction refuses the graph because of the given nodes. The proof may be nil.
func (j *job) obstruction(proof error, nodes []int32, format string, args ...any) error {
	return &ObstructionError{Pos: j.pos(), Msg: fmt.Sprintf(format, args...), Nodes: j.names(nodes), Err: proof}
}

// names returns the names of nodes, unquoted.
func (j *job) names(nodes []int32) []string {
	names := make([]string, len(nodes))
	for i, n := range nodes {
		names[i] = j.graph.NodeName(int(n))
	}
	return names
}

// explain turns a Kuratowski subgraph or an odd cycle of j.topology into an
// obstruction that ends with the advice. Other errors pass through.
func (j *job) explain(err error, advice string) error {
	if proof, ok := errors.AsType[*embedder.NonPlanarError](err); ok {
		return j.obstruction(err, proof.Witness.Branch, "the graph is not planar: it contains %s; %s", j.describeWitness(proof.Witness), advice)
	}
	if proof, ok := errors.AsType[*embedder.OddCycleError](err); ok {
		cycle := tails(j.topology(), proof.Cycle)
		return j.obstruction(err, cycle, "the graph is not bipartite: it has the odd cycle %s; %s", j.listNodes(cycle), advice)
	}
	return err
}

// tails returns the nodes along a walk of half-edges.
func tails(g embedder.Graph, walk []int32) []int32 {
	nodes := make([]int32, len(walk))
	for i, h := range walk {
		nodes[i] = g.Tail(h)
	}
	return nodes
}

func (j *job) describeWitness(k *embedder.Kuratowski) string {
	if len(k.Branch) == 5 {
		return "a K5 on " + j.listNodes(k.Branch)
	}
	return fmt.Sprintf("a K3,3 between %s and %s", j.listNodes(k.Branch[:3]), j.listNodes(k.Branch[3:]))
}

// listNodes names nodes in a message: {a, "b c"}. A long list is cut short.
func (j *job) listNodes(nodes []int32) string {
	const most = 15
	var names []string
	for _, n := range nodes[:min(len(nodes), most)] {
		names = append(names, j.nodeName(n))
	}
	if len(nodes) > most {
		names = append(names, fmt.Sprintf("and %d more", len(nodes)-most))
	}
	return "{" + strings.Join(names, ", ") + "}"
}

func (j *job) nodeName(n int32) string { return quoteName(j.graph.NodeName(int(n))) }

// quoteName makes a name safe to print and easy to tell from the words around it.
func quoteName(name string) string {
	odd := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	if name == "" || strings.ContainsFunc(name, odd) {
		return strconv.Quote(name)
	}
	return name
}

// typed makes sure that err is one of the documented errors. Whatever else a
// stage returns, a verifier's complaint included, is our own fault.
func (j *job) typed(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if is[*dotio.Error](err) || is[*dotio.LimitError](err) || is[*OptionError](err) || is[*ObstructionError](err) || is[*InternalError](err) {
		return err
	}
	return &InternalError{Pos: j.pos(), Err: err}
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
