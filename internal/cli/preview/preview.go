// Package preview prepares a graph for a web page: for the live preview, and for
// the JavaScript package.
package preview

import (
	"bytes"
	"errors"
	"io"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

// Read returns the first graph of source, and a warning if there are more.
func Read(source []byte, options dotio.Options) (*dotio.Graph, []dot2seg.Warning, error) {
	reader := dotio.NewReader(bytes.NewReader(source), options)
	g, err := reader.Next()
	if errors.Is(err, io.EOF) {
		return nil, nil, &dotio.Error{Msg: "there is no graph yet; try digraph { a -> b }"}
	} else if err != nil {
		return nil, nil, err
	}
	// A stray closing brace shows only as a fault after the graph.
	second, err := reader.Next()
	if errors.Is(err, io.EOF) {
		return g, nil, nil
	} else if err != nil {
		return nil, nil, err
	}
	return g, []dot2seg.Warning{{Pos: second.SubgraphPos(dotio.Root), Msg: "only the first graph is drawn"}}, nil
}
