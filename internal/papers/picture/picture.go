// Package picture draws an exact representation of a DOT graph: it gives the
// graph the attributes that the style needs, measures it, and has package styles
// place it. Package pos and the command both go through it.
package picture

import (
	"cmp"
	"context"
	"fmt"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/papers/represent"
	"github.com/dot2seg/dot2seg/internal/papers/show"
	"github.com/dot2seg/dot2seg/internal/papers/styles"
	"github.com/dot2seg/dot2seg/internal/prompt"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Options say how to draw.
type Options struct {
	// Thin draws nodes as segments or dots, with their labels beside them.
	Thin bool
	// Neutral leaves the two sides uncoloured, since colour has another job.
	Neutral bool
	// Trees colours the two trees of a contact layout or a book.
	Trees bool
	// Verify checks the layout that is chosen, and its drawing.
	Verify bool
	// Measure holds the limits of measuring, and the way to Graphviz.
	Measure measure.Options
}

// Picture is a drawing that is ready for [annotate.Apply].
type Picture struct {
	Measured *measure.Result
	Drawing  *scene.Drawing
	// Layout is what was drawn. A contact layout has just that candidate.
	Layout represent.Layout
	// Curved is set if the edges between two circles could not be straight.
	Curved bool
	Notes  []string
}

// largestChecked is the most nodes and edges whose drawing Verify checks, on top
// of the exact layout.
const largestChecked = 50_000

// Draw draws l, which is a layout of the topology t of g.
func Draw(ctx context.Context, g *dotio.Graph, t embedder.Graph, l represent.Layout, opt Options) (*Picture, error) {
	form := nodeForm(l, opt.Thin)
	strokes := dress(g, t, l, form, opt.Trees)
	measured, err := measureAs(ctx, g, form, opt.Measure)
	if err != nil {
		return nil, err
	}
	canvas := &styles.Canvas{Scene: measured.Scene, Thin: form.Thin}
	usual := float64(styles.Hairline)
	if _, ok := l.(represent.Contact); ok {
		canvas.Records, canvas.Coloured = measured.Records(), measure.ColouredEdges(g)
		if opt.Trees {
			canvas.Striped, usual = true, styles.Stripes
		}
	}
	for _, s := range strokes {
		canvas.Thickness = append(canvas.Thickness, cmp.Or(s.Box, usual))
	}
	p := &Picture{Measured: measured, Layout: l}
	placed, err := prompt.UntilDone(ctx, func() (*styles.Picture, error) { return p.place(ctx, canvas) })
	if err != nil {
		return nil, err
	}
	p.Drawing = placed.Drawing
	paint(g, t, p, placed.Side, form, opt)
	if opt.Verify {
		return p, verify(t, p.Layout, canvas, placed)
	}
	return p, nil
}

func nodeForm(l represent.Layout, thin bool) annotate.NodeForm {
	switch l := l.(type) {
	case represent.Contact:
		return annotate.NodeForm{Bars: true, Thin: thin || l.Style == represent.CrossingStyle, Badges: l.Style == represent.TilingStyle}
	case represent.Grid, represent.Dual:
		return annotate.NodeForm{Bars: true, Thin: thin}
	case represent.Straight:
		return annotate.NodeForm{Round: true, Thin: thin}
	}
	return annotate.NodeForm{Thin: thin}
}

// dress sets the attributes that take room, and returns the strokes of any segments.
func dress(g *dotio.Graph, t embedder.Graph, l represent.Layout, form annotate.NodeForm, trees bool) []measure.Stroke {
	if dual, ok := l.(represent.Dual); ok {
		annotate.AddDual(g, len(dual.Faces), dual.Left, form.Thin)
	}
	if trees {
		annotate.Mark(g, show.TreesOf(t, l))
	}
	annotate.Reshape(g, form)
	if !form.Thin || !form.Bars {
		return nil
	}
	strokes := measure.Strokes(g)
	annotate.SetPens(g, strokes)
	return strokes
}

func measureAs(ctx context.Context, g *dotio.Graph, form annotate.NodeForm, opt measure.Options) (*measure.Result, error) {
	opt.IgnoreClusters, opt.IgnorePorts, opt.IgnoreRanks = true, true, true
	opt.Boxes = form.Bars
	opt.Least = scene.Size{W: 0.4, H: 0.4}
	measured, err := measure.Scene(ctx, g, opt)
	if err == nil && form.Thin {
		for v := range measured.Nodes {
			measured.Nodes[v].Size = styles.Dot
		}
	}
	return measured, err
}

var contactKinds = map[represent.Style]styles.ContactKind{
	represent.ContactStyle: styles.Touching, represent.TilingStyle: styles.Tiled, represent.CrossingStyle: styles.Crossing,
}

// place runs the style, and records in p what it chose.
func (p *Picture) place(ctx context.Context, c *styles.Canvas) (*styles.Picture, error) {
	switch l := p.Layout.(type) {
	case represent.Grid:
		return c.Visibility(l.Planarization, l.Boxes), nil
	case represent.Dual:
		return c.Dual(l.Interlocked), nil
	case represent.Book:
		return c.Book(l.Book), nil
	case represent.Layers:
		return c.Layers(l.Orders), nil
	case represent.Straight:
		return c.Straight(ctx, l.Parts, l.Work, !l.IgnoreFlow)
	case represent.Circles:
		placed, straight, err := c.Circles(ctx, l.Orders)
		p.Curved = !straight
		if p.Curved {
			p.Notes = append(p.Notes, "straight edges would be too cramped to read; they are drawn as curves, with the same orders on the circles")
		}
		return placed, err
	case represent.Contact:
		best, placed, err := c.Contact(ctx, contactKinds[l.Style], l.Candidates)
		l.Candidates = l.Candidates[best : best+1]
		p.Layout = l
		if l.Style == represent.TilingStyle && len(l.Candidates[0].Boundaries) == 0 {
			p.Notes = append(p.Notes, "the graph has no cycle, so it has no inner face to tile")
		}
		return placed, err
	}
	return nil, fmt.Errorf("no style draws a %T", p.Layout)
}

// paint sets the colours, which depend on where the style has put the nodes.
func paint(g *dotio.Graph, t embedder.Graph, p *Picture, side []bool, form annotate.NodeForm, opt Options) {
	tinted := side
	switch l := p.Layout.(type) {
	case represent.Grid, represent.Dual:
		if !form.Thin {
			return
		}
	case represent.Book:
		tinted = l.Side
	case represent.Contact:
		if l.Style == represent.TilingStyle {
			tinted = nil
		}
		for i, tile := range p.Drawing.Backdrop {
			p.Drawing.Backdrop[i].Color = annotate.OnPage(g, tile.Color)
		}
	}
	if opt.Neutral {
		tinted = nil
	}
	annotate.Paint(g, p.Measured.Scene, form, tinted)
	if _, contact := p.Layout.(represent.Contact); contact && opt.Trees {
		annotate.Mark(g, show.TreesOf(t, p.Layout))
		annotate.SplitBars(g, form, side)
	}
}

func verify(t embedder.Graph, l represent.Layout, c *styles.Canvas, placed *styles.Picture) error {
	// A grid layout is verified where it is made, while its dummy edges are known.
	if exact, ok := l.(interface{ Verify(embedder.Graph) error }); ok {
		if err := exact.Verify(t); err != nil {
			return err
		}
	}
	if len(placed.Nodes)+len(placed.Routes) > largestChecked {
		return nil
	}
	if err := c.Verify(placed); err != nil {
		return fmt.Errorf("the drawing fails verification: %w", err)
	}
	return nil
}
