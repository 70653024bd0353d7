package main

import (
	"bytes"
	"cmp"
	"context"
	"iter"
	"os"
	"slices"

	"golang.org/x/term"

	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/stream"
)

// writeAll writes the outcomes, unrendered, to each -o or to standard output.
func (c *command) writeAll(outcomes iter.Seq[outcome]) error {
	names := c.outputs
	if len(names) == 0 {
		names = []string{"-"}
	}
	out, err := createAll(names)
	if err != nil {
		return err
	}
	wrote := false
	for o := range outcomes {
		c.writing(names)
		if _, err := o.content.WriteTo(out); err != nil {
			// Any error of closing repeats this one.
			_ = out.close(false)
			return err
		}
		wrote = true
	}
	if input := slices.IndexFunc(c.outputs, c.isInput); input >= 0 && (c.status != 0 || !wrote) {
		c.say(c.outputs[input] + ": left as it was, since it is an input and not all was drawn")
		return out.close(false)
	}
	return out.close(wrote || c.status == 0)
}

// writing keeps the progress line from mixing with output on the terminal.
func (c *command) writing(names []string) {
	if !c.console.terminal {
		return
	}
	if slices.Contains(names, "-") && term.IsTerminal(int(os.Stdout.Fd())) {
		c.console.hide()
	}
	c.progress("writing")
}

// writeBeside lays out one graph, and writes it to the files that -O names.
func (c *command) writeBeside(ctx context.Context, item stream.Item) (o outcome) {
	if c.rendering() && (item.Err == nil || c.standIn) {
		return c.renderBeside(ctx, item)
	}
	if o = c.layOut(ctx, item); o.content == nil {
		return o
	}
	format := "dot"
	if c.options.JSON {
		format = "json"
	} else if c.options.Check {
		format = "txt"
	}
	o.err = writeFile(graphviz.AutoName(item.File, item.Index, format), o.content)
	return o
}

func (c *command) renderBeside(ctx context.Context, item stream.Item) (o outcome) {
	targets := c.targets(nil)
	for i, t := range targets {
		targets[i].name = graphviz.AutoName(item.File, item.Index, t.format)
	}
	laidOut := func(yield func(outcome) bool) {
		if o = c.layOut(ctx, item); o.content != nil {
			yield(o)
		}
	}
	var said bytes.Buffer
	var refusal error
	err := c.render(ctx, laidOut, targets, sink{stderr: c.rendererStderr(&said), refused: func(err error) { refusal = err }, quit: func() {}})
	o.rendererSaid, o.err = said.Bytes(), cmp.Or(o.err, err, refusal)
	return o
}

// checkOutputs refuses to replace an input with something that is not DOT.
func (c *command) checkOutputs() error {
	if c.autoName {
		return nil
	}
	for _, t := range c.targets(c.outputs) {
		if (!isDOT(t.format) || c.options.Check || c.options.JSON) && c.isInput(t.name) {
			return usagef("%s is an input, and the output would not be DOT; give -o another name", t.name)
		}
	}
	return nil
}

// isInput counts the file of --keep, which a failed run must not spoil either.
func (c *command) isInput(name string) bool {
	output, err := os.Stat(name)
	if name == "-" || err != nil || !output.Mode().IsRegular() {
		return false
	}
	return slices.ContainsFunc(append([]string{c.keptFile()}, c.inputs()...), func(name string) bool {
		input, err := os.Stat(name)
		if name == "-" {
			input, err = os.Stdin.Stat()
		}
		return err == nil && os.SameFile(input, output)
	})
}
