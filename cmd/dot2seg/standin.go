package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/stream"
)

// handOver leaves the whole call to Graphviz.
func (c *command) handOver(ctx context.Context) error {
	cmd, err := graphviz.Renderer(ctx, c.dotArgs...)
	if err != nil {
		return err
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	dot, err := startChild(cmd)
	if err != nil {
		return err
	}
	dot.takeAlong()
	return dot.wait()
}

// mimicking reports whether the output is to be what dot's would be.
func (c *command) mimicking() bool { return c.standIn && c.rendering() }

// isForGraphviz reports whether a graph asks for something that is not ours to draw.
func (c *command) isForGraphviz(g *dotio.Graph) bool {
	engine := g.Attrs().Get("layout")
	switch {
	case isEditedDrawing(g):
		return false
	case !ourEngine(engine):
		return true
	case c.namesUs(g):
		return false
	}
	return wantsStraightLines(g) && !c.asksForOurs(g)
}

// wantsStraightLines knows the values that Graphviz takes for splines=line.
func wantsStraightLines(g *dotio.Graph) bool {
	return slices.Contains([]string{"line", "false", "no", "0"}, strings.ToLower(g.Attrs().Get("splines")))
}

// asksForOurs reports whether anyone has asked for a drawing of g that dot cannot make.
func (c *command) asksForOurs(g *dotio.Graph) bool {
	options := []string{"style", "dual", "thin", "show", "fit", "wrap", "keep"}
	return slices.ContainsFunc(options, func(name string) bool { return c.chosen(g, name) != "" })
}

// ownLayoutFlags are the flags with which Graphviz lays out a graph itself.
func (c *command) ownLayoutFlags() []string { return slices.Concat(c.defaults, c.engineFlags) }

// verbatim is an item as it was read.
type verbatim stream.Item

// WriteTo starts with a line of the C preprocessor's, from which Graphviz takes
// the file and line for its messages.
func (v verbatim) WriteTo(w io.Writer) (int64, error) {
	name := strings.NewReplacer(`"`, "'", "\n", " ").Replace(v.File)
	header := fmt.Appendf(nil, "\n# %d \"%s\"\n", v.Line, name)
	return bytes.NewReader(slices.Concat(header, v.Source, []byte("\n"))).WriteTo(w)
}

// asRead leaves one graph to Graphviz.
func (c *command) asRead(item stream.Item) outcome {
	return outcome{content: verbatim(item), flags: c.ownLayoutFlags()}
}

// refuse is the outcome of a graph that was not drawn. A stand-in lets dot try,
// so that one odd graph does not break a build.
func (c *command) refuse(ctx context.Context, item stream.Item, err error) outcome {
	if _, unreadable := errors.AsType[unreadableError](err); unreadable && c.mimicking() && item.File != stdinName {
		return outcome{content: new(bytes.Reader), flags: append(c.ownLayoutFlags(), plainName(item.File)), last: true}
	}
	if !c.mimicking() || len(item.Source) == 0 {
		return outcome{err: err}
	}
	o := c.asRead(item)
	if o.last = item.Graph == nil; !o.last && item.Graph.Attrs().Get("layout") != "" {
		// Without the plugin, Graphviz knows no layout=dot2seg.
		o.flags = append(o.flags, "-Glayout=dot")
	}
	// A syntax error is for Graphviz to report.
	if c.verbose || !c.quiet && !endsInput(ctx, item) {
		first, rest, _ := strings.Cut(c.describe(err), "\n")
		o.messages = []string{strings.TrimSuffix(first+" (left to Graphviz)\n"+rest, "\n")}
	}
	return o
}

// endsInput reports whether dot would give up on a file at this item, as it
// does at a syntax error.
func endsInput(ctx context.Context, item stream.Item) bool {
	if _, broken := errors.AsType[*dotio.Error](item.Err); !broken {
		return false
	}
	_, err := graphviz.Run(ctx, item.Source, "-Tcanon")
	return err != nil
}

// countUnopened sets the exit code as dot does, which adds the files that it
// could not open to the errors since its last graph (gvFreeContext).
func (c *command) countUnopened() {
	// Graphviz has been asked about each such file alone, and said this.
	const oneFileAlone = 2
	code := int(c.unopened.Load())
	if code == 0 || !c.mimicking() || c.status > oneFileAlone || c.status == 0 {
		return
	}
	if c.status = code; c.endedBadly.Load() {
		c.status++
	}
}
