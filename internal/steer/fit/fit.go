// Package fit rearranges a drawing so that its text is largest on a page.
//
// Some means change the scene and need another layout: wrapped labels, tighter gaps,
// the other direction, leaves in stacks and folded rows. Others cut up a finished drawing:
// a long flow goes into strips, a broad one into tiers, and parts are packed anew. All
// that comes of them competes under the engine's score.
package fit

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/engine/score"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const (
	// leastGain is the factor of scale below which a change would not be noticed.
	leastGain = 1.06
	// layouts is the work allowed beyond the plain layout, in units of it.
	layouts = 3.3
	// large is the size from which a layout takes linear time, and so few variants are looked at.
	large = 2000
)

// A Goal says what to fit, and by which means.
type Goal struct {
	// Page is the room, in points. Without a height it is a column. Without any, the
	// drawing should come near the scene's Aspect.
	Page scene.Size
	// Literal leaves labels, gaps and the direction as they are. It must be set if there is no page.
	Literal bool
	// Steady allows only the means that leave rows and order alone.
	Steady bool
	// Taut says that the lines will be pulled straight, which lists and tiers do not survive.
	Taut bool
	// MayTurn allows a flow that runs down to run to the right.
	MayTurn bool
	// Measure returns the scene in another form. A rough one is only for estimates.
	Measure func(form Form, rough bool) (*scene.Scene, error)
}

// A Form is a change to the graph itself. The zero Form is none.
type Form struct {
	// Wrap is the width for labels, and Title that for the graph's own.
	Wrap, Title float64
	// spared is empty, or holds 1 for each node that is not wrapped. As a string it leaves forms comparable.
	spared string
	// Snug makes boxes hug their text, and Turned makes the flow run to the right.
	Snug, Turned bool
}

// Spares reports whether a node's label stays as it is.
func (f Form) Spares(node int) bool { return f.spared != "" && f.spared[node] == 1 }

// Result is a drawing of the scene in some form.
type Result struct {
	layout.Result
	Form Form
	// NodeSep and RankSep are the gaps that it was drawn with.
	NodeSep, RankSep float64
	// Scale is what the drawing must still shrink by to fit the page, or 1.
	Scale float64
}

// A formed scene is one as it was measured.
type formed struct {
	Form
	scene *scene.Scene
}

// A trial is one layout. Its scene is the formed one with other gaps and lengths of edges.
type trial struct {
	layout.Result
	form  formed
	scene *scene.Scene
	// toll is that of the means used so far.
	toll float64
	// unstacked is the trial that this one is made from, if that was by stacking.
	unstacked *trial

	features    score.Features
	scale, cost float64
	pieces      []*piece
}

func (t *trial) frame() scene.Frame { return scene.Frame{Toward: t.scene.Toward} }

func (t *trial) parts() []*piece {
	if t.pieces == nil {
		t.pieces = takeApart(t.scene, t.Drawing)
	}
	return t.pieces
}

// mayWrap reports whether strips would keep the hints, and be plain to read.
func (t *trial) mayWrap() bool {
	curved := func(r scene.Route) bool { return r.Curved }
	return t.unstacked == nil && !bindsEnds(t.scene) && !slices.ContainsFunc(t.Drawing.Routes, curved)
}

type fitter struct {
	Goal
	ctx     context.Context
	draw    layout.Func
	options layout.Options
	// page is the goal's, or else one of the wanted shape that is too small.
	page scene.Size
	// work is how many nodes and edges may still be laid out.
	work float64
	// err ends the search.
	err error

	plain *trial
	best  *Result
	// bestToll is the part of bestCost that is paid for the means.
	bestCost, bestToll float64
	// unrouted is the best sheet that waits for the router, or nil.
	unrouted *sheet
	rough    map[Form]*scene.Scene
}

// Draw lays a scene out by draw, and then seeks a better drawing for the goal.
// One that fits is returned as it is.
func Draw(ctx context.Context, s *scene.Scene, o layout.Options, draw layout.Func, goal Goal) (*Result, error) {
	r, err := draw(ctx, s, o)
	if err != nil {
		return nil, err
	}
	f := &fitter{Goal: goal, ctx: ctx, draw: draw, options: o, page: goal.Page, work: layouts * sizeOf(s), rough: map[Form]*scene.Scene{{}: s}}
	if f.page.W == 0 {
		f.page = scene.Size{W: 1 / math.Sqrt(s.Aspect), H: math.Sqrt(s.Aspect)}
	}
	f.best = &Result{Result: *r, NodeSep: s.NodeSep, RankSep: s.RankSep, Scale: f.scale(s, r.Drawing)}
	if f.best.Scale == 1 || len(s.Nodes) == 0 {
		return f.best, nil
	}
	f.plain = &trial{Result: *r, form: formed{scene: s}, scene: s}
	f.enter(f.plain)
	f.search()
	if f.err == nil {
		f.err = ctx.Err()
	}
	return f.best, f.err
}

func sizeOf(s *scene.Scene) float64 { return float64(len(s.Nodes) + len(s.Edges)) }

func (f *fitter) isLarge() bool { return sizeOf(f.plain.scene) > large }

// search spends the work on the means that promise most.
func (f *fitter) search() {
	bases := []*trial{f.plain}
	if !f.Literal {
		outline := newOutline(f.plain.scene, f.plain.parts())
		bases[0] = f.reworded(outline, false)
		if f.MayTurn && !f.Steady {
			if turned := f.reworded(outline, true); turned != nil {
				bases = append(bases, turned)
			}
		}
	}
	if f.Steady {
		return
	}
	for _, t := range bases {
		if !f.Taut {
			f.inStacks(t)
			f.inTiers(t)
		}
		f.folded(t)
	}
	if s := f.better(nil, f.unrouted); s != nil && f.err == nil {
		f.join(s)
	}
}

// height is that of the page. A column's is endless.
func (f *fitter) height() float64 {
	if f.page.H == 0 {
		return math.Inf(1)
	}
	return f.page.H
}

// room is what the page holds of a scene at some scale, its title aside.
func (f *fitter) room(s *scene.Scene, scale float64) scene.Size {
	return scene.Size{W: f.page.W / scale, H: f.height()/scale - s.Label.H}
}

func withTitle(s *scene.Scene, size scene.Size) scene.Size {
	return scene.Size{W: max(size.W, s.Label.W), H: size.H + s.Label.H}
}

func (f *fitter) scale(s *scene.Scene, d *scene.Drawing) float64 {
	return score.Scale(withTitle(s, s.Page(d).Size()), f.page)
}

// layOut returns nil if the work is spent, or the scene cannot be drawn.
func (f *fitter) layOut(s *scene.Scene, o layout.Options) *layout.Result {
	const leastShare = 0.25 // for what is done with the drawing
	work := max(sizeOf(s), leastShare*sizeOf(f.plain.scene))
	if f.err != nil || work > f.work {
		return nil
	}
	f.work -= work
	r, err := f.draw(f.ctx, s, o)
	if _, tangled := errors.AsType[*embedder.CrossingLimitError](err); !tangled {
		f.err = err
	}
	if err != nil || len(r.Conflicts) > len(f.plain.Conflicts) || f.spoils(r.Crossings) {
		return nil
	}
	return r
}

// spoils reports whether a drawing crosses where the plain one does not at all.
func (f *fitter) spoils(crossings int) bool { return crossings > 0 && f.plain.Crossings == 0 }

// try lays out a scene that some means has made of a formed one. It may return nil.
func (f *fitter) try(form formed, s *scene.Scene, toll float64) *trial {
	r := f.layOut(s, f.options)
	if r == nil {
		return nil
	}
	t := &trial{Result: *r, form: form, scene: s, toll: toll}
	f.enter(t)
	return t
}

// enter lets a trial compete, as it is and reflowed.
func (f *fitter) enter(t *trial) {
	t.features = f.rubric(t.form.scene).Features(t.Drawing)
	if from := t.unstacked; from != nil {
		// A trunk is one line however many edges share it, and a list is read in order.
		t.features.Length, t.features.Bends = min(t.features.Length, from.features.Length), min(t.features.Bends, from.features.Bends)
		t.features.Disorder, t.features.OnTrunks = from.features.Disorder, from.features.OnTrunks
	}
	t.toll += tollOfBackward(t.features.Backward - f.plain.features.Backward)
	t.scale, t.cost = f.rate(t, t.features, t.scene.Page(t.Drawing).Size())
	if t == f.plain || f.wins(t.scale, t.cost) {
		f.keep(t, t.Drawing, t.scale, t.cost, 0)
	}
	if !f.Steady && t.scale < 1 {
		f.reflow(t)
	}
}

func (f *fitter) rubric(s *scene.Scene) score.Rubric { return score.Rubric{Scene: s, Page: f.page} }

// rate returns the scale and the cost of a trial's drawing, were it of the given size.
func (f *fitter) rate(t *trial, features score.Features, size scene.Size) (scale, cost float64) {
	features.Size = withTitle(t.form.scene, size)
	scale = score.Scale(features.Size, f.page)
	cost = f.rubric(t.form.scene).Cost(features) + t.toll + tollOfScale(scale)
	return scale, cost
}

// wins reports whether a drawing is the best so far, and worth a change.
func (f *fitter) wins(scale, cost float64) bool {
	return cost < f.bestCost && scale >= min(1, leastGain*f.plain.scale)
}

// keep makes a drawing of a trial the best. Its toll is beside the trial's.
func (f *fitter) keep(t *trial, d *scene.Drawing, scale, cost, toll float64) {
	f.best = &Result{Result: t.Result, Form: t.form.Form, NodeSep: t.scene.NodeSep, RankSep: t.scene.RankSep, Scale: scale}
	f.best.Drawing, f.bestCost, f.bestToll = d, cost, t.toll+toll
}

// excess is the factor by which a trial should get narrower, supposing that it gets
// as much longer. It is 1 if that would not better the best so far.
func (f *fitter) excess(t *trial) float64 {
	var sizes []scene.Size
	for _, p := range t.parts() {
		sizes = append(sizes, p.Bounds().Size())
	}
	p := f.prospectOf(t.scene, sizes)
	aim := min(1, math.Sqrt(p.breadth*p.length))
	if aim < leastGain*max(p.breadth, f.best.Scale) {
		return 1
	}
	return aim / p.breadth
}
