package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os/exec"
	"slices"
)

// keepPositions has Graphviz render a graph that we have laid out.
var keepPositions = []string{"-Knop2"}

// renderAll renders the outcomes to each -o or to standard output. It calls
// quit if Graphviz refuses the flags.
func (c *command) renderAll(ctx context.Context, outcomes iter.Seq[outcome], quit func()) error {
	if input := slices.IndexFunc(c.outputs, c.isInput); input >= 0 {
		all := slices.Collect(outcomes)
		if len(all) > 1 {
			return errors.New("-o names an input, but would take only the first of several graphs; leave out -T, or give -o another name")
		} else if len(all) > 0 && c.status != 0 {
			return fmt.Errorf("%s: left as it was, since it is an input and not all was drawn", c.outputs[input])
		}
		outcomes = slices.Values(all)
	}
	targets := c.targets(c.outputs)
	announced := func(yield func(outcome) bool) {
		for o := range outcomes {
			c.writing([]string{targets[len(targets)-1].name})
			c.progress("rendering with Graphviz")
			if !yield(o) {
				return
			}
		}
	}
	return c.render(ctx, announced, targets, sink{stderr: c.rendererStderr(c.console.forChild()), refused: c.fail, quit: quit})
}

// sink takes all that Graphviz gives but files.
type sink struct {
	// stdout is nil for our own.
	stdout, stderr io.Writer
	// refused is given each exit that does not end the call.
	refused func(error)
	quit    func()
}

// render starts Graphviz, so that it loads while we lay out, and then gives it
// the outcomes.
func (c *command) render(ctx context.Context, outcomes iter.Seq[outcome], targets []target, s sink) (err error) {
	if len(targets) == 1 && targets[0].name != "-" && hasPages(targets[0].format) {
		// If this fails, so will the attempt below, with the right message.
		if file, err := create(targets[0].name); err == nil {
			return c.renderPages(ctx, outcomes, targets[0].format, file, s)
		}
	}
	queues := []*renderQueue{{command: c, sink: s, targets: targets}}
	// The stand-in's -Tcanon shows no layout, even beside a format that does.
	apart := c.standIn && slices.ContainsFunc(targets, func(t target) bool { return !needsLayout(t.format) })
	if apart {
		queues = nil
		for _, t := range targets {
			queues = append(queues, &renderQueue{command: c, sink: s, targets: []target{t}})
		}
	}
	defer func() {
		for _, q := range queues {
			err = errors.Join(err, q.flush())
		}
	}()
	first := keepPositions
	if c.standIn && c.verbose {
		// This is how users ask dot about its plugins.
		first = c.ownLayoutFlags()
	}
	if err := queues[0].start(ctx, first); err != nil {
		return err
	}
	for o := range outcomes {
		for _, q := range queues {
			o := o
			o.last = o.last || apart
			if apart && !needsLayout(q.targets[0].format) && o.source != nil {
				o.content, o.flags = o.source, c.ownLayoutFlags()
			}
			if err := q.add(ctx, o); err != nil {
				return err
			}
		}
	}
	return nil
}

// renderPages puts all graphs into one file. It goes by standard output, since
// with -o dot crashes on the second page.
func (c *command) renderPages(ctx context.Context, outcomes iter.Seq[outcome], format string, file *destination, s sink) error {
	whole, report := true, s.refused
	s.stdout, s.refused = file, func(err error) {
		whole = false
		report(err)
	}
	err := c.render(ctx, outcomes, []target{{format, "-"}}, s)
	return cmp.Or(file.close(file.written && err == nil && (whole || c.standIn)), err)
}

// renderQueue takes graphs to their targets in as few runs of Graphviz as it
// can. As in dot, a file takes only the first picture, and later ones go to
// standard output.
type renderQueue struct {
	*command
	sink
	targets []target
	running *renderer
}

func (q *renderQueue) start(ctx context.Context, flags []string) (err error) {
	q.running, err = q.startRenderer(ctx, flags, q.targets, q.sink)
	return err
}

// add renders one graph.
func (q *renderQueue) add(ctx context.Context, o outcome) error {
	if q.running != nil && !slices.Equal(q.running.flags, o.flags) {
		if err := q.flush(); err != nil {
			return err
		}
	}
	if q.running == nil {
		if err := q.start(ctx, o.flags); err != nil {
			return err
		}
	}
	q.running.draw(o.content)
	if o.last || q.running.toFiles {
		return q.flush()
	}
	return nil
}

// flush ends the run that is under way, and puts its files in place.
func (q *renderQueue) flush() error {
	r := q.running
	if r == nil {
		return nil
	}
	q.running = nil
	err := r.wait()
	// dot draws what it can of a faulty graph and then exits 1; its stand-in does the same.
	exit, refused := errors.AsType[*exec.ExitError](err)
	kept := r.given.Load() && (err == nil && !r.empty || refused && exit.Exited() && q.standIn && r.out[len(r.out)-1].written)
	if closing := r.out.close(kept); closing != nil {
		return closing
	}
	if kept {
		q.targets = slices.Clone(q.targets)
		for i := range q.targets {
			q.targets[i].name = "-"
		}
	}
	// With no graph to refuse, Graphviz has refused the flags.
	if refused && r.given.Load() {
		q.refused(err)
		return nil
	}
	return err
}
