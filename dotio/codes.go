package dotio

import (
	"bufio"
	"fmt"
	"strconv"
)

// A coded graph is one of the formats of nauty and plantri, decoded.
type coded struct {
	// source places the graph, and all its nodes and edges.
	source   *source
	directed bool
	// The nodes are named by their numbers, counted from firstName.
	nodes, firstName int
	edges            [][2]int32
	// places is nil, or holds each edge's place in the clockwise order at its two ends.
	places [][2]int32
}

// codeReader reads the graphs of such a format, one at a time.
type codeReader interface {
	// next returns io.EOF after the last graph, and after a fault that hides
	// where the next one starts.
	next() (*coded, error)
}

// codeInput is a stream of codes, held to the limits.
type codeInput struct {
	input   *bufio.Reader
	options *Options
	// taken counts the bytes read.
	taken int
	ended bool
}

// take counts bytes against the limit.
func (in *codeInput) take(bytes int) error {
	if in.taken += bytes; in.taken > in.options.Limits.Bytes {
		in.ended = true
		return &LimitError{Pos: Pos{source: &source{name: in.options.File}}, Limit: LimitBytes, Max: in.options.Limits.Bytes}
	}
	return nil
}

// admit holds a graph's size to the limit on edges. That bounds the nodes too,
// since a few bytes can claim billions.
func (in *codeInput) admit(at Pos, nodes, edges int64) error {
	switch limit := in.options.Limits.Edges; {
	case edges > int64(limit):
		return &LimitError{Pos: at, Limit: LimitEdges, Max: limit}
	case nodes > int64(limit)+1:
		return &LimitError{Pos: at, Limit: LimitEdges, Max: limit,
			What: fmt.Sprintf("the graph has %d nodes, too many for %d, the limit on edges", nodes, limit)}
	}
	return nil
}

// graph builds the graph that the same statements in DOT would.
func (c *coded) graph(options *Options) *Graph {
	g := newGraph(c.source)
	g.directed = c.directed
	g.subgraphs[Root].name = text{form: formAbsent}
	if c.places != nil {
		g.SetDefault(GraphKind, Attr{Name: "dot2seg_embedding", Value: "given"})
	}
	for kind, attrs := range [kinds][]Attr{options.Graph, options.Node, options.Edge} {
		for _, attr := range attrs {
			g.SetDefault(Kind(kind), attr)
		}
	}
	for v := range c.nodes {
		n, _ := g.nameNode(g.spill(strconv.Itoa(c.firstName+v), 0, 0))
		g.stateNode(n, emptyList, 0)
	}
	for e, ends := range c.edges {
		list := emptyList
		if c.places != nil {
			list = g.listOf(Attr{Name: "dot2seg_rotation", Value: fmt.Sprintf("%d,%d", c.places[e][0], c.places[e][1])})
		}
		g.stateEdge(g.newEdge(ends[0], ends[1]), list, 0)
	}
	return g
}
