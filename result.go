package dot2seg

import (
	"io"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/drawing"
)

// Result is what became of one graph.
type Result struct {
	// Style is the style that was asked for, by option, attribute or default.
	Style    Style
	Warnings []Warning

	// Nodes and Edges count those of the input.
	Nodes, Edges int
	// Crossings counts the crossings of two edges.
	Crossings int
	// Bends counts the corners of all edges.
	Bends int
	// Backward counts the arrows of a digraph that point against rankdir.
	Backward int
	// Width and Height are the size of the drawing in points.
	Width, Height float64
}

// Warning is a remark on a graph that was drawn all the same.
type Warning struct {
	Pos dotio.Pos
	Msg string
	// Note marks a remark that need not mean a mistake in the input, such as that
	// the drawing has crossings, or that a word looks misspelt.
	Note bool
}

// String returns one line, as file:line:column: message.
func (w Warning) String() string { return located(w.Pos, w.Msg) }

// Output is a [Result] that can be written.
type Output struct {
	Result
	content io.WriterTo
	drawing func() *drawing.Graph
}

// Drawing returns the picture as typed values, with the coordinates that the DOT
// has. Each call makes them anew from the graph, so call it before that changes.
// It returns nil under [Options.Check], and where [Options.JSON] has no picture.
func (o *Output) Drawing() *drawing.Graph {
	if o.drawing == nil {
		return nil
	}
	return o.drawing()
}

// WriteTo writes the graph as DOT, or what [Options.Check] or [Options.JSON] ask for.
func (o *Output) WriteTo(w io.Writer) (int64, error) { return o.content.WriteTo(w) }
