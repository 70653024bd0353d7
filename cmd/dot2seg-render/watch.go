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

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/preset"
	"github.com/dot2seg/dot2seg/internal/cli/preview"
	"github.com/dot2seg/dot2seg/internal/cli/preview/live"
)

// watchRun is one run with --watch.
type watchRun struct {
	*watchCall
	presets preset.Flags
	// page is nil when there are targets.
	page     *live.Preview
	lastGood preview.Frame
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
	w.options.Input.File = w.file
	w.lastGood.Title = filepath.Base(w.file)
	if len(w.targets) == 0 {
		w.page = live.NewPreview(w.lastGood)
		server, url, err := live.Serve(w.page)
		if err != nil {
			return err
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
func (w *watchRun) redraw(ctx context.Context, save live.Save) {
	frame, err := w.draw(ctx, save)
	switch {
	case ctx.Err() != nil:
		return
	case err != nil:
		frame = w.lastGood.Failed(err)
		say(frame.Problem)
	default:
		frame.Title = w.lastGood.Title
		w.lastGood = frame
		if !w.quiet {
			for _, note := range frame.Notes {
				say(note)
			}
			say(fmt.Sprintf("drew %s: %s", w.file, frame.Summary))
		}
	}
	if w.page != nil {
		w.page.Show(frame)
	}
}

func (w *watchRun) draw(ctx context.Context, save live.Save) (preview.Frame, error) {
	if save.Err != nil {
		return preview.Frame{}, save.Err
	}
	options := w.options
	options.Graphviz = graphviz.ForRenderer()
	draft, err := preview.Lay(ctx, save.Source, options, func(g *dotio.Graph) {
		w.presets.Apply(g)
		if w.page != nil {
			preview.MarkEnds(g)
		}
	})
	if err != nil {
		return preview.Frame{}, err
	}
	g, frame := draft.Positioned, draft.Frame
	render := func(format string) ([]byte, error) {
		if format == "" {
			return []byte(g.String()), nil
		}
		data, said, err := renderApart(ctx, g, format)
		for _, line := range said {
			if !slices.Contains(frame.Notes, line) {
				frame.Notes = append(frame.Notes, line)
			}
		}
		return data, err
	}
	if w.page != nil {
		svg, err := render("svg")
		frame.SVG = string(live.InlineImages(svg, g.Attrs().Get("imagepath")))
		return frame, err
	}
	for _, t := range w.targets {
		data, err := render(t.format)
		if err != nil {
			return frame, err
		}
		if err := writeOutput(t.name, data); err != nil {
			return frame, fmt.Errorf("%s: %w", t.name, cause(err))
		}
	}
	return frame, nil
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
