package main

import (
	"bytes"
	"io"
	"regexp"
	"sync/atomic"
)

// aboutLabels matches the lines in which Graphviz refuses a label, but for its
// excerpt. Its line numbers count from the start of the label.
var aboutLabels = regexp.MustCompile(`^(Error: (bad label format|Unknown HTML element|.* in line \d+ *\r?\n)|in label of )`)

// withoutLabelFaults is Graphviz's standard error, less what dot2seg has said with
// the place in the user's file.
type withoutLabelFaults struct {
	w    io.Writer
	said *atomic.Bool
	// partial is a line whose end has not come yet.
	partial []byte
	// inExcerpt is set between the dots that enclose a piece of a label.
	inExcerpt bool
}

func (f *withoutLabelFaults) Write(p []byte) (int, error) {
	if !f.said.Load() {
		return f.w.Write(p)
	}
	text := append(f.partial, p...)
	f.partial = nil
	for line := range bytes.Lines(text) {
		if line[len(line)-1] != '\n' {
			f.partial = line
		} else if !f.drops(line) {
			if _, err := f.w.Write(line); err != nil {
				return 0, err
			}
		}
	}
	return len(p), nil
}

func (f *withoutLabelFaults) drops(line []byte) bool {
	if f.inExcerpt || bytes.HasPrefix(line, []byte("... ")) {
		f.inExcerpt = !bytes.HasSuffix(bytes.TrimSpace(line), []byte("..."))
		return true
	}
	return aboutLabels.Match(line)
}

// rendererStderr returns where Graphviz's messages go. A stand-in leaves them as they are.
func (c *command) rendererStderr(w io.Writer) io.Writer {
	if c.standIn {
		return w
	}
	return &withoutLabelFaults{w: w, said: &c.labelFaulted}
}
