// Package stream reads the graphs of DOT streams and works on them on all
// cores, keeping their order.
package stream

import (
	"bytes"
	"context"
	"errors"
	"io"
	"iter"

	"github.com/dot2seg/dot2seg/dotio"
)

// largeGraph is the count of nodes and edges from which a graph is worked on
// alone, so that a stream needs no more memory than its largest graph.
const largeGraph = 200_000

// Item is one graph of a stream, or the error in its place.
type Item struct {
	Graph *dotio.Graph
	Err   error
	// File names the stream, and Index counts its items from 0.
	File  string
	Index int
	// Source is the text of the item, and Line the line on which that starts,
	// if Read was asked for them.
	Source []byte
	Line   int
	// Earlier is the drawing to keep, for a caller that has one.
	Earlier *dotio.Graph
}

// Read yields the items of r.
func Read(r io.Reader, options dotio.Options, withSource bool) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		reader := dotio.NewReader(r, options)
		for i, line := 0, 1; ; i++ {
			g, err := reader.Next()
			if errors.Is(err, io.EOF) {
				return
			}
			item := Item{Graph: g, Err: err, File: options.File, Index: i}
			if withSource {
				item.Source, item.Line = reader.Source(), line
				line += bytes.Count(item.Source, []byte("\n"))
			}
			if !yield(item) {
				return
			}
		}
	}
}

// Map yields work(ctx, item) for each item, in order. It ends early when ctx
// is done.
func Map[Out any](ctx context.Context, items iter.Seq[Item], work func(context.Context, Item) Out) iter.Seq[Out] {
	return inOrder(ctx, items, func(item Item) bool {
		return item.Graph != nil && item.Graph.NumNodes()+item.Graph.NumEdges() >= largeGraph
	}, work)
}
