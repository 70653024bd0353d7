package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/preset"
	"github.com/dot2seg/dot2seg/internal/cli/preview"
	"github.com/dot2seg/dot2seg/internal/cli/preview/inline"
	"github.com/dot2seg/dot2seg/internal/cli/preview/live"
)

// watchRun is one run with --watch.
type watchRun struct {
	*watchCall
	presets preset.Flags
	// page is nil when there are targets.
	page     *live.Preview
	lastGood *live.Picture
	memory   *memory
}

// runWatch redraws a file on each save until it is interrupted, and returns the exit code.
func runWatch(ctx context.Context, args []string) int {
	call, err := parseWatchCall(args)
	if err != nil {
		say(fmt.Sprintf("%v; see dot2seg --help", err))
		return exitUsage
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	// A second signal need not wait for the drawing to stop.
	context.AfterFunc(ctx, stop)
	if err := (&watchRun{watchCall: call}).run(ctx); err != nil {
		say(err.Error())
		return exitFailure
	}
	return 0
}

func say(message string) { fmt.Fprintln(os.Stderr, "dot2seg:", message) }

func (w *watchRun) run(ctx context.Context) (err error) {
	if w.presets, err = preset.FromEnvironment(); err != nil {
		return err
	}
	first := live.Read(w.file)
	if first.Err != nil {
		return first.Err
	}
	if err := w.checkFormats(ctx); err != nil {
		return err
	}
	if w.memory, err = newMemory(slices.Concat(w.presets, w.keep), w.options.Input.Limits); err != nil {
		return err
	}
	w.options.Input.File = w.file
	if len(w.targets) == 0 {
		w.page = live.NewPreview(filepath.Base(w.file))
		if w.ports == nil {
			w.ports = live.PortsFor(w.file)
		}
		server, url, err := live.Serve(w.page, w.ports)
		if err != nil {
			return fmt.Errorf("%w; give another --port", err)
		}
		defer server.Close()
		say(fmt.Sprintf("showing %s at %s until you press Ctrl-C", w.file, url))
	}
	live.Watch(ctx, w.file, first, w.redraw)
	return nil
}

// checkFormats finds out now what no later save could mend.
func (w *watchRun) checkFormats(ctx context.Context) error {
	for _, t := range w.targets {
		if t.format == "" {
			continue
		}
		if _, _, err := renderApart(ctx, dotio.New("", false), t.format); err != nil {
			return err
		}
	}
	return nil
}

// redraw draws one save, and tells of it on the terminal and the page.
func (w *watchRun) redraw(ctx context.Context, save live.Save, needs *live.Needs) {
	if w.page != nil {
		w.page.Work()
	}
	picture, err := w.draw(ctx, save, needs)
	var problem string
	switch {
	case ctx.Err() != nil:
		return
	case err != nil:
		problem = err.Error()
		if e, ok := errors.AsType[*dotio.Error](err); ok && e.Pos.IsValid() {
			problem += "\n" + e.Pos.Excerpt()
		}
		say(problem)
	default:
		w.lastGood = picture
		if !w.quiet {
			for _, note := range picture.Notes {
				say(note)
			}
			say(fmt.Sprintf("drew %s: %s", w.file, picture.Summary))
		}
	}
	if w.page != nil {
		w.page.Show(live.Frame{Title: filepath.Base(w.file), Picture: w.lastGood, Problem: problem})
	}
}

func (w *watchRun) draw(ctx context.Context, save live.Save, needs *live.Needs) (*live.Picture, error) {
	if save.Err != nil {
		return nil, save.Err
	}
	g, warnings, err := preview.Read(save.Source, w.options.Input)
	if err != nil {
		return nil, err
	}
	needs.Set(live.ImagePaths(g))
	w.presets.Apply(g)
	options, asked := w.options, settingsOf(g)
	options.Graphviz, options.Earlier = graphviz.ForRenderer(), w.memory.earlier(g, asked)
	out, err := dot2seg.Layout(ctx, g, options)
	if err != nil {
		return nil, err
	}
	picture := describe(out.Result, append(warnings, out.Warnings...))
	if w.page != nil {
		err = renderForPage(ctx, g, picture)
	} else {
		err = w.writeTargets(ctx, g, picture)
	}
	if err == nil {
		w.memory.remember(g, asked)
	}
	return picture, err
}

// describe returns a picture that has only its words.
func describe(result dot2seg.Result, warnings []dot2seg.Warning) *live.Picture {
	const mostNotes = 20
	count := func(n int, noun string) string {
		if n != 1 {
			noun += "s"
		}
		return fmt.Sprint(n, " ", noun)
	}
	picture := &live.Picture{Summary: count(result.Nodes, "node") + ", " + count(result.Edges, "edge") + ", " + count(result.Crossings, "crossing")}
	for _, warning := range warnings[:min(len(warnings), mostNotes)] {
		picture.Notes = append(picture.Notes, warning.String())
	}
	if more := len(warnings) - mostNotes; more > 0 {
		picture.Notes = append(picture.Notes, "and "+count(more, "more warning"))
	}
	return picture
}

func addNotes(picture *live.Picture, notes []string) {
	for _, note := range notes {
		if !slices.Contains(picture.Notes, note) {
			picture.Notes = append(picture.Notes, note)
		}
	}
}

func renderForPage(ctx context.Context, g *dotio.Graph, picture *live.Picture) error {
	picture.Outline = preview.Mark(g)
	svg, said, err := renderApart(ctx, g, "svg")
	if err != nil {
		return err
	}
	image := func(name string) (string, error) { return live.InlineImage(g, name) }
	var dropped []string
	picture.SVG, dropped = inline.Clean(svg, inline.Options{Name: preview.Describe(g), Image: image})
	addNotes(picture, append(said, dropped...))
	return nil
}

func (w *watchRun) writeTargets(ctx context.Context, g *dotio.Graph, picture *live.Picture) (err error) {
	for _, t := range w.targets {
		var data []byte
		var said []string
		if t.format == "" {
			data = []byte(g.String())
		} else if data, said, err = renderApart(ctx, g, t.format); err != nil {
			return err
		}
		addNotes(picture, said)
		if err := writeOutput(t.name, data); err != nil {
			return fmt.Errorf("%s: %w", t.name, cause(err))
		}
	}
	return nil
}

// renderApart renders g with the installed Graphviz, or else with the embedded
// one. That too gets a process, so that it can be stopped and may crash.
func renderApart(ctx context.Context, g *dotio.Graph, format string) (data []byte, warnings []string, err error) {
	cmd, err := graphviz.Renderer(ctx, "-T"+format)
	if err != nil {
		return nil, nil, err
	}
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(g.String()), &stderr
	// A killed wrapper script may leave a child that holds the pipes open.
	cmd.WaitDelay = time.Second
	data, err = cmd.Output()
	said := strings.TrimSpace(stderr.String())
	if _, failed := errors.AsType[*exec.ExitError](err); failed && said != "" {
		return nil, nil, errors.New(said)
	} else if err != nil {
		return nil, nil, fmt.Errorf("running %s: %w", cmd.Path, err)
	}
	return data, strings.FieldsFunc(said, func(c rune) bool { return c == '\n' || c == '\r' }), nil
}
