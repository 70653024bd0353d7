package main

import (
	"bytes"
	"io"
	"sync"
	"sync/atomic"
	"time"
)

// warmUpGraph makes Graphviz load its fonts while we lay out; it does that on
// the first text that it meets, and for a small graph that is half its time.
// The graph leaves no trace in the next picture: a name keeps it from using up
// a number, and this pagedir from leaving a page number in the ids.
const warmUpGraph = "graph warm { pagedir=TL; a [pos=\"0,0\"] }\n"

// warmUpDelay is about what Graphviz takes to start. A layout that is ready by
// then would only wait for the warm-up, which may load a font that it does not use.
const warmUpDelay = 8 * time.Millisecond

// warmUp takes Graphviz's output, and writes all but the SVG of warmUpGraph.
type warmUp struct {
	w       io.Writer
	decided sync.Once
	// awaited is set from the sending of the graph to the end of its picture.
	awaited atomic.Bool
	dropped []byte
}

// send gives Graphviz the graph, unless cancel has come first.
func (u *warmUp) send(stdin io.Writer) {
	u.decided.Do(func() {
		u.awaited.Store(true)
		_, _ = io.WriteString(stdin, warmUpGraph)
	})
}

// cancel returns once the graph is either sent or never will be. u may be nil.
func (u *warmUp) cancel() {
	if u != nil {
		u.decided.Do(func() {})
	}
}

func (u *warmUp) Write(p []byte) (int, error) {
	rest := p
	if u.awaited.Load() {
		var past bool
		u.dropped = append(u.dropped, p...)
		_, rest, _ = bytes.Cut(u.dropped, []byte("</svg>"))
		_, rest, past = bytes.Cut(rest, []byte("\n"))
		u.awaited.Store(!past)
	}
	if len(rest) > 0 {
		if _, err := u.w.Write(rest); err != nil {
			return 0, err
		}
	}
	return len(p), nil
}
