package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/embedded"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/stream"
)

// dotRun is one run in the place of dot.
type dotRun struct {
	*dotCall
	status int
}

// runDot does what dot would, and returns the exit code.
func runDot(ctx context.Context, args []string) int {
	call, err := parseDotCall(args)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return exitFailure
	}
	run := &dotRun{dotCall: call}
	switch {
	case call.help:
		fmt.Print(usage)
	case call.version:
		run.printVersion(ctx)
	case len(call.files) == 0:
		run.renderFile(ctx, "-")
	default:
		for _, name := range call.files {
			run.renderFile(ctx, name)
		}
	}
	return run.status
}

func (r *dotRun) fail(problem any) {
	fmt.Fprintln(os.Stderr, "Error:", problem)
	r.status = exitFailure
}

func (r *dotRun) printVersion(ctx context.Context) {
	version, err := embedded.Version(ctx)
	if err != nil {
		r.fail(err)
		return
	}
	fmt.Fprintln(os.Stderr, "dot - graphviz version", version)
}

func (r *dotRun) renderFile(ctx context.Context, name string) {
	file, options := os.Stdin, r.input
	options.File = graphviz.StdinName
	if name != "-" {
		var err error
		if file, err = os.Open(name); err != nil {
			r.fail(fmt.Sprintf("dot2seg-render: can't open %s: %v", name, cause(err)))
			return
		}
		defer file.Close()
		options.File = name
	}
	for item := range stream.Read(file, options, false) {
		if item.Err != nil {
			r.fail(item.Err)
			continue
		}
		r.renderGraph(ctx, item)
		// As in dot, an -o takes only the first graph.
		r.outputs = nil
	}
}

func (r *dotRun) renderGraph(ctx context.Context, item stream.Item) {
	// Each format has a layout of its own, which would repeat the messages.
	var said []string
	isNew := func(message string) bool {
		said = append(said, message)
		return slices.Index(said, message) == len(said)-1
	}
	for _, t := range r.targets(item) {
		out, err := embedded.Render(ctx, item.Graph, embedded.Job{Engine: r.engine, Format: plainFormat(t.format), FilePath: r.filePath})
		if err != nil {
			// Standard input is most often dot2seg's output, whose lines mean nothing to the user.
			if _, located := errors.AsType[*dotio.Error](err); !located && item.File != graphviz.StdinName {
				err = &dotio.Error{Pos: item.Graph.SubgraphPos(dotio.Root), Msg: err.Error()}
			}
			r.fail(err)
			return
		}
		for _, warning := range out.Warnings {
			if isNew(warning) && !r.quiet {
				fmt.Fprintln(os.Stderr, "Warning:", warning)
			}
		}
		for _, fault := range out.Faults {
			if isNew(fault) {
				r.fail(fault)
			}
		}
		if err := writeOutput(t.name, out.Data); err != nil {
			r.fail(fmt.Sprintf("Could not open %q for writing : %v", t.name, cause(err)))
		}
	}
}

// target is one -T with its -o.
type target struct{ format, name string }

// targets pairs formats with names in order, with standard output for a missing
// name and the last format for a missing format.
func (r *dotRun) targets(item stream.Item) []target {
	targets := make([]target, max(len(r.formats), len(r.outputs), 1))
	format := "dot"
	for i := range targets {
		if i < len(r.formats) {
			format = r.formats[i]
		}
		targets[i] = target{format, "-"}
		if r.autoName {
			targets[i].name = graphviz.AutoName(item.File, item.Index, format)
		} else if i < len(r.outputs) {
			targets[i].name = r.outputs[i]
		}
	}
	return targets
}

// cause is err without the system call and the name of the file.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}
