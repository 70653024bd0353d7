// Package fontless makes text fit its box in the browser's Graphviz.
//
// That Graphviz has no fonts. It takes a list of fonts for Times, and each byte
// beyond ASCII for a space, so cells and fields come out too narrow. It cannot
// be given another measure. So each run of text goes in with filler that makes
// up the difference, and the filler is taken out of what comes back.
package fontless

import (
	"context"
	"regexp"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/measure/label"
)

// Fitted returns run with [Pad] before it and [Strip] after it. A layout must be
// measured by the same runner that draws it.
func Fitted(run graphviz.Runner) graphviz.Runner {
	return func(ctx context.Context, input []byte, args ...string) ([]byte, error) {
		out, err := run(ctx, []byte(Pad(ctx, string(input))), args...)
		return Strip(out), err
	}
}

// Pad returns a graph with filler in its labels. What is not one graph is left
// for Graphviz to refuse.
func Pad(ctx context.Context, dot string) string {
	g, err := dotio.Parse(dot)
	if err != nil {
		return dot
	}
	measure.Pad(ctx, g)
	return g.String()
}

var filler = regexp.MustCompile(label.FillerMark + "[a-z]+" + label.FillerMark)

// Strip takes the filler out of an SVG or an image map.
func Strip(picture []byte) []byte { return filler.ReplaceAll(picture, nil) }
