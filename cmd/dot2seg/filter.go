package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/plugin"
	"github.com/dot2seg/dot2seg/internal/cli/preset"
	"github.com/dot2seg/dot2seg/internal/cli/stream"
	"github.com/dot2seg/dot2seg/internal/measure"
)

const (
	stdinName = graphviz.StdinName
	// mostWarnings is how many are printed for one graph, without -v.
	mostWarnings = 20
)

// outcome is what became of one graph.
type outcome struct {
	// content is what to write or render, or nil if there is nothing.
	content io.WriterTo
	// flags tell Graphviz what to do with content.
	flags []string
	// source is the graph as it was read, if a stand-in has laid it out.
	source io.WriterTo
	// last marks text past which Graphviz may not be able to read.
	last bool

	messages []string
	// rendererSaid is Graphviz's standard error, if it has run.
	rendererSaid []byte
	err          error
}

// filter lays out every graph of every input.
func (c *command) filter(ctx context.Context) error {
	defer c.countUnopened()
	if c.rendering() && c.autoName {
		// One message will do for all the files.
		if _, err := graphviz.Renderer(ctx); err != nil {
			return err
		}
	}
	if c.rendering() {
		c.options.Graphviz = c.measurer()
	}
	layouts, quit := context.WithCancel(ctx)
	defer quit()
	work := c.layOut
	if c.autoName {
		work = c.writeBeside
	}
	outcomes := c.reported(stream.Map(layouts, c.items(layouts), work))
	switch {
	case c.autoName:
		for range outcomes {
		}
		return nil
	case c.rendering():
		return c.renderAll(ctx, outcomes, quit)
	}
	return c.writeAll(outcomes)
}

// measurer returns the Graphviz that will draw, embedded or not, and that finds
// the same images. It is nil for the library's own choice.
func (c *command) measurer() graphviz.Runner {
	run := graphviz.ForRenderer()
	if c.filePath == "" {
		return run
	} else if run == nil {
		run = graphviz.Run
	}
	return func(ctx context.Context, input []byte, args ...string) ([]byte, error) {
		return run(ctx, input, append([]string{c.filePath}, args...)...)
	}
}

// rendering reports whether the output goes through Graphviz.
func (c *command) rendering() bool {
	return !c.options.Check && !c.options.JSON && (c.standIn || len(c.formats) > 0 || len(c.renderFlags)+len(c.engineFlags) > 0)
}

func (c *command) inputs() []string {
	if len(c.files) == 0 {
		return []string{"-"}
	}
	return c.files
}

// items yields the graphs of all inputs. An input without any yields an empty item.
func (c *command) items(ctx context.Context) iter.Seq[stream.Item] {
	return func(yield func(stream.Item) bool) {
		for _, name := range c.inputs() {
			if !c.readFile(ctx, name, yield) {
				return
			}
		}
	}
}

// unreadableError is that of an input which cannot be opened or read.
type unreadableError struct{ error }

func (e unreadableError) Unwrap() error { return e.error }

func (c *command) readFile(ctx context.Context, name string, yield func(stream.Item) bool) bool {
	file, options := os.Stdin, c.options.Input
	options.File = stdinName
	if name != "-" {
		var err error
		if file, err = os.Open(name); err != nil {
			c.unopened.Add(1)
			c.endedBadly.Store(true)
			return yield(stream.Item{File: name, Err: unreadableError{fileError(name, err)}})
		}
		defer file.Close()
		options.File = name
		c.progress("reading %s", name)
	}
	// A program may keep dot running, and wait for each answer before it asks again.
	if info, err := file.Stat(); err == nil && !info.Mode().IsRegular() {
		options.Eager = c.mimicking()
	}
	empty := true
	for item := range stream.Read(file, options, c.standIn || c.forPlugin) {
		if _, ok := errors.AsType[*os.PathError](item.Err); ok {
			item.Err = unreadableError{fileError(item.File, item.Err)}
		}
		empty = false
		c.endedBadly.Store(item.Graph == nil)
		if !yield(c.withEarlier(item)) {
			return false
		}
		if c.mimicking() && endsInput(ctx, item) {
			return true
		}
	}
	return !empty || yield(stream.Item{File: options.File})
}

func (c *command) layOut(ctx context.Context, item stream.Item) outcome {
	g := item.Graph
	switch {
	case item.Err != nil:
		return c.refuse(ctx, item, item.Err)
	case g == nil && (c.quiet || c.standIn):
		return outcome{}
	case g == nil:
		return outcome{messages: []string{item.File + ": the input holds no graph"}}
	}
	c.presets.Apply(g)
	if c.mimicking() && c.isForGraphviz(g) {
		return c.asRead(item)
	}
	if c.rendering() {
		if err := graphviz.CheckDepth(g); err != nil {
			return c.refuse(ctx, item, err)
		}
	}
	options := c.options
	options.Earlier = item.Earlier
	if c.standIn && !c.namesUs(g) {
		options = c.likeDot(options, g)
	}
	repin(g)
	c.progress("laying out %s: %d nodes, %d edges", item.File, g.NumNodes(), g.NumEdges())
	var records plugin.Records
	if c.forPlugin {
		records = plugin.NewRecords(g, item.Source)
	}
	start := time.Now()
	restore := preset.HideEdgeNumbers(g)
	output, err := dot2seg.Layout(ctx, g, options)
	restore()
	if err != nil {
		return c.refuse(ctx, item, placeConflict(g, err))
	}
	o := outcome{content: output, flags: keepPositions, messages: c.warnings(output.Warnings)}
	switch {
	case c.forPlugin:
		unpin(g)
		o.content = records
	case c.mimicking():
		unpin(g)
		o.source = verbatim(item)
		if slices.ContainsFunc(c.targets(nil), func(t target) bool { return holdsAttributes(t.format) }) {
			// The next engine would leave its own drawing off the origin.
			g.OmitGraphAttr("notranslate")
		}
	}
	if c.verbose && !c.options.Check {
		r := &output.Result
		o.messages = append(o.messages, fmt.Sprintf("%s: %s: %d nodes, %d edges, %d crossings, %d bends, %d backward, %.0f by %.0f points, %.3f s",
			item.File, r.Style, r.Nodes, r.Edges, r.Crossings, r.Bends, r.Backward, r.Width, r.Height, time.Since(start).Seconds()))
	}
	return o
}

func (c *command) warnings(all []dot2seg.Warning) (messages []string) {
	for i, w := range all {
		// Graphviz will fail on a broken label, so the reason is more than a warning.
		fatal := c.rendering() && !c.standIn && strings.HasPrefix(w.Msg, measure.BrokenLabel)
		// Some tools take any word from dot for a failure, so a stand-in
		// speaks only when something is wrong.
		if unwanted := w.Note && (c.standIn || c.forPlugin) && !c.verbose; unwanted || c.quiet && !fatal {
			continue
		}
		if len(messages) == mostWarnings && !c.verbose {
			return append(messages, fmt.Sprintf("and %d more warnings; -v prints them", len(all)-i))
		}
		if fatal {
			c.labelFaulted.Store(true)
		}
		messages = append(messages, w.String())
	}
	return messages
}

// reported prints the messages of each outcome, and yields those with content.
func (c *command) reported(outcomes iter.Seq[outcome]) iter.Seq[outcome] {
	return func(yield func(outcome) bool) {
		for o := range outcomes {
			for _, message := range o.messages {
				c.say(message)
			}
			if len(o.rendererSaid) > 0 {
				fmt.Fprintf(c.console, "%s", o.rendererSaid)
			}
			c.fail(o.err)
			if o.content != nil && !yield(o) {
				return
			}
		}
	}
}

func (c *command) progress(format string, args ...any) {
	if c.console.terminal && !c.quiet {
		c.console.show(fmt.Sprintf(format, args...))
	}
}
