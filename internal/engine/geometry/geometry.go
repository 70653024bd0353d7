// Package geometry is the last stage of the engine: it gives a diagram
// coordinates. [Draw] lists its steps, each of which has a file and returns a
// value for the next ones to read.
//
// The flow is always down the page here; the caller turns the scene.
package geometry

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Stretch says which nodes become bars that reach over their edges.
type Stretch int

// The choices of bars.
const (
	// StretchNone keeps every node at its size.
	StretchNone Stretch = iota
	// StretchLittle makes no bars, but lets a box grow a little to hold its edges.
	StretchLittle
	// StretchThin also makes bars of the boxes that are thin along the flow.
	StretchThin
	// StretchAll makes a bar of every node that is not rigid and has no port in use.
	StretchAll
)

// Sharing says when the edges at one side of a node share a stem.
type Sharing int

// The choices of sharing. Edges that name one point share it under all of them.
const (
	ShareNever Sharing = iota
	// ShareBent makes a comb of neighbours that look alike and would have to bend.
	ShareBent
	// ShareNeighbours makes a comb of all neighbours that look alike.
	ShareNeighbours
	// ShareAlways gives all that look alike one stem.
	ShareAlways
)

// Care is how much work goes into the x coordinates.
type Care int

// The degrees of care.
const (
	// Fine centres parents exactly, and removes jogs until none is left.
	Fine Care = iota
	// Plain solves two linear programs.
	Plain
	// Rough takes linear time.
	Rough
)

// Options vary how a diagram is drawn.
type Options struct {
	Stretch Stretch
	Sharing Sharing
	Care    Care
}

// barRounds bounds how often sparse bars are taken back. One round is too few: a
// bar may have to reach further for a node that has stopped being one.
const barRounds = 2

// Draw returns the drawing of a diagram of s. It changes neither. It returns nil
// if ctx ends.
func Draw(ctx context.Context, s *scene.Scene, d *layers.Diagram, o Options) *scene.Drawing {
	p := newProgram(layOut(newPlan(ctx, withCommonPoints(s, d), d, o), d))
	for range barRounds {
		fewer := p.withoutSparseBars()
		if fewer == nil {
			break
		}
		p = newProgram(layOut(fewer, d))
	}
	across := solveAcross(p)
	if ctx.Err() != nil {
		return nil
	}
	tracks := routeChannels(across)
	if ctx.Err() != nil {
		return nil
	}
	down := solveDown(across, tracks)
	if ctx.Err() != nil {
		return nil
	}
	return paint(across, tracks, down)
}

// layOut runs the steps that come before the coordinates.
func layOut(p *plan, d *layers.Diagram) (*grid, *fans) {
	levels := findLevels(p, d)
	g := newGrid(p, d, levels, shapeBodies(p, levels))
	return g, sortFans(g)
}
