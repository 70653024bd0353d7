// Package render turns DOT into a picture, with nothing else installed.
//
// It lays a graph out with dot2seg and renders it with Graphviz, which it holds
// as WebAssembly. The first call compiles that, and keeps the machine code under
// [os.UserCacheDir] if it can. Nothing else passes from one call to the next.
package render

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/embedded"
)

// Format is a kind of picture.
type Format string

// The formats.
const (
	SVG Format = "svg"
	// PNG has 96 pixels to the inch, unless the graph's dpi says otherwise.
	PNG Format = "png"
	// ImageMap is the HTML map element that makes the links of the PNG work.
	ImageMap Format = "cmapx"
)

// Picture is a rendered graph.
type Picture struct {
	// Data is the content of the file.
	Data []byte
	// Result describes the drawing. Its warnings include those of Graphviz.
	dot2seg.Result
}

// Draw lays out the one DOT graph in src and renders it. Its errors are those
// of [dot2seg.Layout] and [dotio.Reader.Next], or else Graphviz's.
//
// Calls may run at once, each with a Graphviz of its own, which ctx stops too.
// Images that the graph names are read from disk.
func Draw(ctx context.Context, src io.Reader, format Format, options dot2seg.Options) (*Picture, error) {
	if format != SVG && format != PNG && format != ImageMap {
		return nil, &dot2seg.OptionError{Option: "format", Value: string(format), Want: "one of svg, png, cmapx"}
	}
	if options.Check || options.JSON {
		return nil, errors.New("the options Check and JSON give text, not a picture; use dot2seg.Convert")
	}
	g, err := readOne(src, options.Input)
	if err != nil {
		return nil, err
	}
	options.Graphviz = embedded.Measure
	laidOut, err := dot2seg.Layout(ctx, g, options)
	if err != nil {
		return nil, err
	}
	out, err := embedded.Render(ctx, g, embedded.Job{Engine: "nop2", Format: string(format)})
	if err != nil {
		return nil, fmt.Errorf("rendering: %w", err)
	}
	picture := &Picture{Data: out.Data, Result: laidOut.Result}
	for _, message := range append(out.Faults, out.Warnings...) {
		picture.Warnings = append(picture.Warnings, dot2seg.Warning{Pos: g.SubgraphPos(dotio.Root), Msg: message})
	}
	return picture, nil
}

func readOne(src io.Reader, options dotio.Options) (*dotio.Graph, error) {
	if src == nil {
		return nil, errors.New("the reader is nil")
	}
	reader := dotio.NewReader(src, options)
	g, err := reader.Next()
	if errors.Is(err, io.EOF) {
		return nil, &dotio.Error{Msg: "the input holds no graph"}
	} else if err != nil {
		return nil, err
	}
	second, err := reader.Next()
	switch {
	case errors.Is(err, io.EOF):
		return g, nil
	case err != nil:
		return nil, err
	}
	return nil, &dotio.Error{Pos: second.SubgraphPos(dotio.Root), Msg: "a picture takes one graph, and this is a second"}
}
