package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"syscall"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

const (
	exitFailure     = 1
	exitUsage       = 2
	exitObstruction = 3
	// exitSignal plus its number is the shell's code for death by a signal.
	exitSignal = 128
)

type usageError string

func (e usageError) Error() string { return string(e) + "; see dot2seg --help" }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// fail reports an error, if there is one, and records its exit code.
func (c *command) fail(err error) {
	if err == nil {
		return
	}
	code, message := exitFailure, c.describe(err)
	if renderer, ok := errors.AsType[*exec.ExitError](err); ok && renderer.Exited() {
		// Graphviz has spoken for itself.
		code, message = renderer.ExitCode(), ""
	} else if errors.Is(err, syscall.EPIPE) {
		// The reader has seen enough, as with head.
		code, message = exitSignal+int(syscall.SIGPIPE), ""
	} else if _, ok := errors.AsType[usageError](err); ok {
		code = exitUsage
	} else if _, ok := errors.AsType[*dot2seg.ObstructionError](err); ok {
		code = exitObstruction
	}
	if message != "" {
		c.say(message)
	}
	// Code 3 promises that nothing else went wrong.
	if c.status == 0 || c.status == exitObstruction {
		c.status = code
	}
}

func (c *command) say(message string) {
	// The plugin's input is text that no user wrote, so a place in it is no help.
	if c.forPlugin && strings.HasPrefix(message, stdinName) {
		message, _, _ = strings.Cut(message, "\n")
		_, message, _ = strings.Cut(message, " ")
	}
	fmt.Fprintf(c.console, "dot2seg: %s\n", message)
}

// describe adds to an error what only the command knows: its flags, and that
// there is room for more than a line.
func (c *command) describe(err error) string {
	if e, ok := errors.AsType[*dotio.Error](err); ok && e.Pos.IsValid() {
		return e.Error() + "\n" + e.Pos.Excerpt()
	}
	if e, ok := errors.AsType[*dotio.LimitError](err); ok {
		return fmt.Sprintf("%v; raise it with --max-%s", e, e.Limit)
	}
	if e, ok := errors.AsType[*dot2seg.InternalError](err); ok && c.verbose {
		return fmt.Sprintf("%v\n%s", e, e.Stack)
	}
	return err.Error()
}

// fileError is err as "name: cause", without the system call and the name of
// a temporary file.
func fileError(name string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}
