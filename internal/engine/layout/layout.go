// Package layout draws a scene in the visibility or ortho style. For each connected
// part, [generators] propose candidates, [promises] filter them, and package score
// picks among them and their [variations]. The parts are packed, and [finishing]
// passes go over the whole.
package layout

import (
	"context"
	"regexp"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/prompt"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Flow says how hard arrows must point down.
type Flow int

// The flows.
const (
	// Auto turns arrows up rather than give a planar graph a crossing.
	Auto Flow = iota
	// Strict turns up only arrows that close a cycle.
	Strict
	// Off ignores directions.
	Off
)

// Merge says when edges share a line.
type Merge int

// The ways to merge.
const (
	// MergeAuto draws combs and trunks where they are clearer.
	MergeAuto Merge = iota
	MergeNever
	MergeAlways
)

// Effort is a budget of counted work.
type Effort int

// The efforts.
const (
	Normal Effort = iota
	Fast
	Max
)

// DefaultMaxCrossings is the limit on crossings unless another is given.
const DefaultMaxCrossings = 2_000_000

// Options says how to draw.
type Options struct {
	// Ortho keeps every node at its own size.
	Ortho bool
	Flow  Flow
	// FlowAsked is set if the user chose Flow, so that no note advises another.
	FlowAsked bool
	Merge     Merge
	Effort    Effort
	// Planar lets rank hints yield where they would cost a crossing.
	Planar bool
	// MaxCrossings is the most crossings to accept; 0 is the default.
	MaxCrossings int

	// Plane, if set, is drawn as it is, without clusters, ports or rank hints.
	// Its edge i is the scene's edge i; further vertices and edges are unseen.
	// Down tells for each edge whether it runs down from U to V, and is a
	// bipolar orientation. Outer has the outer face on its left.
	Plane *embedder.Plane
	Down  []bool
	Outer int32
}

// Refuses reports whether a drawing has too many crossings. The default limit guards
// time and memory, of which the crossings of trunks take none.
func (o Options) Refuses(crossings int) bool {
	return crossings > o.MaxCrossings && (o.Merge == MergeNever || o.MaxCrossings != DefaultMaxCrossings)
}

// Result is a drawing and what is worth saying about it.
type Result struct {
	Drawing *scene.Drawing
	// Crossings counts the points at which lines cross.
	Crossings int
	// Notes tell the user what the drawing had to give up, and what to try.
	Notes []string
	// Conflicts lists the hints that contradict others, and so are not followed.
	Conflicts []Conflict
}

// Include adds what is said of the drawing of an excerpt, which has the given edges of the whole.
func (r *Result) Include(excerpt *Result, edges []int32) {
	for _, c := range excerpt.Conflicts {
		r.Conflicts = append(r.Conflicts, Conflict{edges[c.Edge], c.Msg})
	}
	both := r.Crossings + excerpt.Crossings
	r.Crossings, r.Notes = max(r.Crossings, excerpt.Crossings), slices.Compact(append(r.Notes, excerpt.Notes...))
	r.Recount(both)
}

// Recount sets the crossings, and replaces any note that tells of another number.
func (r *Result) Recount(crossings int) {
	if crossings == r.Crossings {
		return
	}
	r.Crossings, r.Notes = crossings, slices.DeleteFunc(r.Notes, tellsCrossings.MatchString)
	if crossings > 0 {
		r.Notes = append(r.Notes, "drawn with "+counted(crossings, "crossing"))
	}
}

var tellsCrossings = regexp.MustCompile(`\d crossing`)

// Conflict is a hint at an edge that could not be followed.
type Conflict struct {
	Edge int32
	Msg  string
}

// Func is [Draw], or something that steers it.
type Func func(context.Context, *scene.Scene, Options) (*Result, error)

// Draw lays the scene out. It fails with an *embedder.CrossingLimitError, or with
// the error of ctx as soon as that ends.
func Draw(ctx context.Context, s *scene.Scene, o Options) (*Result, error) {
	if o.MaxCrossings <= 0 {
		o.MaxCrossings = DefaultMaxCrossings
	}
	return prompt.UntilDone(ctx, func() (*Result, error) {
		if o.Plane != nil && len(s.Nodes) > 0 {
			return drawGiven(ctx, s, o)
		}
		return drawFreely(ctx, s, o)
	})
}

// finishing lists the passes that each take a drawing of the whole scene to a better one.
var finishing = []func(*scene.Scene, *scene.Drawing){moveEndLabels, roundCorners}

func roundCorners(_ *scene.Scene, d *scene.Drawing) { d.Rounded = true }

func drawFreely(ctx context.Context, s *scene.Scene, o Options) (*Result, error) {
	merged := &twins{Scene: s}
	if s.Concentrate && o.Merge != MergeNever {
		merged, o.Merge = mergeTwins(s), MergeAlways
	}
	all, err := drawParts(ctx, scene.Frame{Toward: s.Toward}.Turn(merged.Scene), o)
	if err != nil {
		return nil, err
	}
	if merged.whole != nil {
		merged.restore(all.drawing)
	}
	for _, pass := range finishing {
		pass(s, all.drawing)
	}
	r := &Result{Drawing: all.drawing, Crossings: all.crossings, Notes: notes(s, o, all)}
	for _, e := range all.conflicts {
		if merged.whole != nil {
			e = merged.kept[e]
		}
		r.Conflicts = append(r.Conflicts, Conflict{e, "ordering contradicts the place that another ordering, a cluster or an edge within a row gives this edge; one of them is not followed"})
	}
	return r, nil
}

// drawParts draws the unconnected parts of a turned scene, and packs them on the page.
func drawParts(ctx context.Context, s *scene.Scene, o Options) (outcome, error) {
	parts := split(s)
	outcomes, errs := make([]outcome, parts.count()), make([]error, parts.count())
	outlines := make([]scene.Outline, parts.count())
	inParallel(len(outcomes), true, func(i int) {
		if errs[i] = ctx.Err(); errs[i] != nil {
			return
		}
		part := parts.scene(i)
		outcomes[i], errs[i] = drawPart(ctx, part, o, newBudget(o.Effort, sizeOf(part), sizeOf(s)))
		if errs[i] != nil {
			return
		}
		if len(outcomes) > 1 {
			outlines[i] = parts.outline(part, outcomes[i].drawing)
		}
		scene.Frame{Toward: s.Toward}.TurnBack(outcomes[i].drawing)
	})
	all := outcome{planar: true}
	drawings := make([]*scene.Drawing, len(outcomes))
	for i, one := range outcomes {
		if errs[i] != nil {
			return all, errs[i]
		}
		drawings[i] = one.drawing
		all.crossings, all.turned, all.overruled = all.crossings+one.crossings, all.turned+one.turned, all.overruled+one.overruled
		all.planar, all.flowLost = all.planar && one.planar, all.flowLost || one.flowLost
		all.yielded, all.clustersMoved = all.yielded || one.yielded, all.clustersMoved || one.clustersMoved
		for _, e := range one.conflicts {
			all.conflicts = append(all.conflicts, parts.edge(i, e))
		}
	}
	all.drawing = parts.assemble(drawings, outlines)
	return all, nil
}

func sizeOf(s *scene.Scene) int { return len(s.Nodes) + len(s.Edges) }
