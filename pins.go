package dot2seg

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/measure/placed"
	"github.com/dot2seg/dot2seg/internal/route"
	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/internal/steer/legend"
	"github.com/dot2seg/dot2seg/internal/steer/pin"
)

// drawPinned draws a graph round its pinned nodes. It returns nil if there are none.
func (j *job) drawPinned(ctx context.Context, m *measure.Result, draw layout.Func) (*layout.Result, error) {
	if j.options.IgnorePins {
		return nil, nil
	}
	pins, warnings, err := placed.Pins(j.graph, m, j.options.Earlier, float64(j.options.MaxSize))
	if j.warn(warnings...); pins == nil {
		return nil, err
	}
	var plain pin.Plain
	if slices.Contains(pins.Holds, scene.Free) {
		if plain, err = j.drawUnpinned(ctx, m, draw, pins.Page != scene.Box{}); err != nil {
			return nil, err
		}
	}
	r, err := pin.Draw(ctx, m.Scene, pins, plain, route.Options{Unshared: j.options.Merge == MergeNever})
	if err != nil {
		return nil, err
	}
	complaints := j.complainOfPins(m, pins, r)
	if j.options.Verify && len(complaints) > 0 {
		// The verifier would take the same overlap for a fault of ours.
		return nil, complaints[0]
	}
	j.warn(complaints...)
	m.Page.Pinned = true
	annotate.KeepPins(j.graph, pins.Holds)
	return &layout.Result{Drawing: legend.PlaceFree(m.Scene, r.Drawing, pins.Holds), Crossings: r.Crossings}, nil
}

// drawUnpinned draws a graph as if it had no pins. If they were set on that drawing's
// page, it is fitted and spread as it was then, which may change m.
func (j *job) drawUnpinned(ctx context.Context, m *measure.Result, draw layout.Func, onPage bool) (pin.Plain, error) {
	if !onPage {
		r, err := draw(ctx, m.Scene, j.options.forEngine())
		if err == nil && j.options.Earlier != nil {
			r, err = j.drawKept(ctx, m, r, draw)
		}
		if err != nil {
			return pin.Plain{}, err
		}
		return pin.Plain{Drawing: r.Drawing}, nil
	}
	fitted, r, err := j.drawFitted(ctx, m, j.options.forMeasure(), draw)
	if err != nil {
		return pin.Plain{}, err
	}
	*m = *fitted
	return pin.Plain{Drawing: r.Drawing, Page: annotate.Page(m, r.Drawing)}, nil
}

// complainOfPins tells what the pins have ruled out.
func (j *job) complainOfPins(m *measure.Result, pins *scene.Pins, r *pin.Result) (all []*dotio.Error) {
	const mostWarnings = 20
	for _, c := range r.Clashes[:min(len(r.Clashes), mostWarnings)] {
		var at dotio.Pos
		var names [2]string
		for k, party := range c {
			var pos dotio.Pos
			if names[k], pos = j.describeParty(m, pins, party); k == 0 || !at.IsValid() {
				at = pos
			}
		}
		advice := "move a pin, or give --ignore pins"
		if c[1].Cluster >= 0 {
			advice = "move a pin, or give --ignore pins or --ignore clusters"
		}
		all = append(all, &dotio.Error{Pos: at, Msg: fmt.Sprintf("%s overlaps %s; %s", names[0], names[1], advice)})
	}
	if more := len(r.Clashes) - mostWarnings; more > 0 {
		all = append(all, &dotio.Error{Pos: j.pos(), Msg: fmt.Sprintf("the pins cause %d more overlaps; their unit is the inch, unless inputscale or -s gives another", more)})
	}
	if len(r.Forced) > 0 && len(r.Clashes) == 0 {
		others := ""
		if len(r.Forced) > 1 {
			others = fmt.Sprintf(" and %d more", len(r.Forced)-1)
		}
		all = append(all, &dotio.Error{Pos: j.graph.EdgePos(int(r.Forced[0])), Msg: "the pins leave no clear way for this edge" + others + "; move them further apart"})
	}
	return all
}

// describeParty names a node or a cluster with the lines of the pins that hold it, and returns the place of the first.
func (j *job) describeParty(m *measure.Result, pins *scene.Pins, party pin.Party) (name string, at dotio.Pos) {
	name = fmt.Sprintf("node %.40q", j.graph.NodeName(int(party.Nodes[0])))
	if party.Cluster >= 0 {
		name = fmt.Sprintf("cluster %.40q", j.graph.SubgraphName(m.Subgraphs[party.Cluster]))
	}
	at = j.graph.NodePos(int(party.Nodes[0]))
	var lines []int
	for _, n := range slices.Backward(party.Nodes) {
		if pos, _ := j.graph.NodeAttrs(int(n)).Lookup("pos"); pins.Holds[n] == scene.Pinned && pos.Pos.IsValid() {
			at, lines = pos.Pos, append(lines, pos.Pos.Line())
		}
	}
	slices.Sort(lines)
	var words []string
	for _, line := range slices.Compact(lines) {
		words = append(words, strconv.Itoa(line))
	}
	switch len(words) {
	case 0:
		return name, at
	case 1:
		return name + " (pinned on line " + words[0] + ")", at
	}
	return name + " (pinned on lines " + strings.Join(words, ", ") + ")", at
}
