// Dot2seg-render is the part of dot2seg that is slow to start. Dot2seg runs it
// when it needs to, so install the two side by side.
//
// It takes the command line of Graphviz's dot, and renders with an embedded
// Graphviz. It also does the work of dot2seg --watch.
//
//	dot2seg g.gv | dot2seg-render -Tpng -o g.png
//	dot2seg-render --watch g.gv
package main

import (
	"context"
	"os"
	"slices"
	"strings"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

func main() {
	run, args := runDot, os.Args[1:]
	if slices.ContainsFunc(args, func(arg string) bool { return arg == "--watch" || strings.HasPrefix(arg, "--watch=") }) {
		run = runWatch
	}
	os.Exit(run(context.Background(), args))
}
