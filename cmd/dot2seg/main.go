// Dot2seg lays out DOT graphs as rectilinear drawings.
//
//	dot2seg g.gv | neato -n2 -Tsvg > g.svg
//	dot2seg -o g.svg g.gv
//
// Under the name dot it stands in for Graphviz's dot. Run dot2seg --help for
// the flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync/atomic"

	"golang.org/x/term"

	"github.com/dot2seg/dot2seg/internal/cli/earlier"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/manual"
	"github.com/dot2seg/dot2seg/internal/cli/plugin"
	"github.com/dot2seg/dot2seg/internal/cli/preset"
)

// release is set by the linker in release builds.
var release string

func main() {
	tuneCollector()
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(os.Args[0])), ".exe")
	c := &command{request: request{standIn: name == "dot"}, console: newConsole(os.Stderr)}
	c.fail(c.run(context.Background(), os.Args[1:]))
	c.console.hide()
	os.Exit(c.status)
}

// command is one run of the program.
type command struct {
	request
	// presets are the layout flags for what neither a flag nor a graph chooses.
	presets preset.Flags
	// earlier holds the drawings in the file of --keep.
	earlier earlier.Drawings
	console *console
	// status is the exit code so far.
	status int
	// unopened counts the inputs that could not be opened, and endedBadly is set
	// while no graph has followed the latest fault in the input.
	unopened   atomic.Int32
	endedBadly atomic.Bool
	// labelFaulted is set once a broken label has been reported.
	labelFaulted atomic.Bool
}

func (c *command) run(ctx context.Context, args []string) error {
	err := c.parse(args)
	if err == nil {
		err = c.checkConflicts(ctx)
	}
	switch {
	case c.action == "watch":
		return watch(c.forWatch(args))
	case c.standIn && (c.foreign || c.action == "help" || c.action == "version"):
		return c.handOver(ctx)
	case err != nil:
		return err
	case graphviz.Mistaken() && !c.forPlugin:
		return c.handOver(ctx)
	case c.action != "":
		return c.act(ctx)
	}
	if !c.forGraphviz {
		if err := c.loadPresets(); err != nil {
			return err
		}
	}
	if err := c.checkOutputs(); err != nil {
		return err
	}
	if c.forGraphviz {
		return c.handOver(ctx)
	}
	if len(c.files) == 0 && !c.standIn && term.IsTerminal(int(os.Stdin.Fd())) {
		fmt.Fprint(os.Stderr, manual.ShortHelp())
		c.status = exitUsage
		return nil
	}
	if err := c.loadEarlier(); err != nil {
		return err
	}
	return c.filter(ctx)
}

func (c *command) loadPresets() error {
	var linked preset.Flags
	if c.standIn {
		var err error
		if linked, err = preset.FromLink(os.Args[0]); err != nil {
			return err
		}
	}
	inEnvironment, err := preset.FromEnvironment()
	if err != nil {
		return usagef("%v", err)
	}
	c.presets = append(linked, inEnvironment...)
	return nil
}

// act does what a flag asks for in place of a layout.
func (c *command) act(ctx context.Context) error {
	var text string
	switch c.action {
	case "help":
		text = manual.Help()
	case "man":
		text = manual.Man(version())
	case "version":
		text = "dot2seg " + version() + "\n"
	case "V":
		fmt.Fprintln(os.Stderr, "dot2seg", version())
		if err := c.handOver(ctx); !errors.Is(err, graphviz.ErrMissing) {
			return err
		}
	case "completion":
		var known bool
		if text, known = manual.Completion(c.actionValue); !known {
			return usagef("--completion cannot be %q; give one of bash, zsh, fish", c.actionValue)
		}
	case "link-dot":
		return c.linkDot(c.actionValue)
	case "install-plugin":
		self, err := lastingExecutable()
		if err != nil {
			return err
		}
		if text, err = plugin.Install(ctx, self, c.actionValue); err != nil {
			return err
		}
	}
	_, err := io.WriteString(os.Stdout, text)
	return err
}

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}
