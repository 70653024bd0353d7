package dot2seg

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/internal/steer/clusters"
	"github.com/dot2seg/dot2seg/internal/steer/fit"
)

const pointsPerInch = 72

// legibleScale is that below which text is too small to read.
const legibleScale = 0.5

// wrapLabels breaks the lines of labels as the options and attributes ask.
func (j *job) wrapLabels(ctx context.Context) error {
	rewrites, err := measure.Wrap(ctx, j.graph, j.options.forMeasure(), measure.Wrapping{Width: j.options.Wrap * pointsPerInch})
	annotate.Rewrite(j.graph, rewrites)
	return err
}

// drawFitted draws a measured graph for its page, if it has one. It returns the
// measure of what it drew, whose labels and direction may differ.
func (j *job) drawFitted(ctx context.Context, m *measure.Result, how measure.Options, draw layout.Func) (*measure.Result, *layout.Result, error) {
	page := j.page(m)
	if page.IsZero() && m.Aspect == 0 {
		r, err := draw(ctx, m.Scene, j.options.forEngine())
		return m, r, err
	}
	measured := map[fit.Form]*measure.Result{{}: m}
	goal := fit.Goal{
		Page: page, Literal: j.askedPage().IsZero() && (m.Page.Ratio != "compress" || page.IsZero()),
		Steady: j.options.fixesEmbedding() || clusters.AreComposed(m.Scene),
		Taut:   j.options.lines, MayTurn: j.graph.Attrs().Get("rankdir") == "",
	}
	goal.Measure = func(form fit.Form, rough bool) (*scene.Scene, error) {
		g, how := j.graph.Clone(), how
		if how.Snug = form.Snug; rough {
			how.Graphviz = nil
		}
		if err := reform(ctx, g, how, form); err != nil {
			return nil, err
		}
		other, err := measure.Scene(ctx, g, how)
		if err != nil {
			return nil, err
		}
		if !rough {
			measured[form] = other
		}
		return other.Scene, nil
	}
	r, err := fit.Draw(ctx, m.Scene, j.options.forEngine(), draw, goal)
	if err != nil {
		return nil, nil, err
	}
	m = measured[r.Form]
	m.NodeSep, m.RankSep, m.Page.Fit = r.NodeSep, r.RankSep, j.askedPage()
	return m, &r.Result, reform(ctx, j.graph, how, r.Form)
}

// page returns the room to fit, in points, or zero.
func (j *job) page(m *measure.Result) scene.Size {
	return cmp.Or(j.askedPage(), m.Page.Room())
}

// askedPage is that of Options.Fit, as it lies before Graphviz rotates the picture.
func (j *job) askedPage() scene.Size {
	const endless = 1e9
	page := j.options.Fit.inPoints()
	if page.IsZero() || !measure.IsLandscape(j.graph) {
		return page
	}
	return scene.Size{W: cmp.Or(page.H, endless), H: page.W}
}

func (p Page) inPoints() scene.Size {
	return scene.Size{W: p.Width * pointsPerInch, H: p.Height * pointsPerInch}
}

// fixesEmbedding reports whether the picture must show a chosen embedding or orientation.
func (o *Options) fixesEmbedding() bool {
	shown := o.Show == ShowOrientation || o.Show == ShowLabeling
	named := len(o.Poles) > 0 || len(o.OuterFace) > 0
	return shown || named || o.Embedding == EmbeddingPos
}

// reform gives a graph the labels and the direction of a form.
func reform(ctx context.Context, g *dotio.Graph, how measure.Options, form fit.Form) error {
	if how.Snug = form.Snug; form.Wrap > 0 || form.Title > 0 {
		rewrites, err := measure.Wrap(ctx, g, how, measure.Wrapping{Width: form.Wrap, Title: form.Title, Sparing: true, Spared: form.Spares})
		if err != nil {
			return err
		}
		annotate.Rewrite(g, rewrites)
	}
	if form.Turned {
		annotate.Rewrite(g, measure.Turn(g))
	}
	return nil
}

// noteScale remarks on a written drawing that is too small to read on its page.
func (j *job) noteScale(m *measure.Result) {
	page := j.page(m)
	if page.IsZero() {
		return
	}
	if scale := score.Scale(scene.Size{W: j.result.Width, H: j.result.Height}, page); scale < legibleScale {
		j.note(tooLarge(cmp.Or(j.options.Fit.inPoints(), page), scale))
	}
}

func tooLarge(page scene.Size, scale float64) string {
	room := fmt.Sprintf("a column of %.3g inches", page.W/pointsPerInch)
	if page.H > 0 {
		room = fmt.Sprintf("a page of %.3g by %.3g inches", page.W/pointsPerInch, page.H/pointsPerInch)
	}
	// Rounded down, so that it never reads as a half.
	unit := math.Pow(10, math.Floor(math.Log10(scale))-1)
	return fmt.Sprintf("the drawing fits %s only at a scale of %.2g; shorten its labels, or split the graph", room, math.Floor(scale/unit)*unit)
}
