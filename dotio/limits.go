package dotio

import (
	"cmp"
	"fmt"
	"math"
)

// Limits bound what a [Reader] accepts. A field that is not positive takes
// its default.
type Limits struct {
	// Bytes bounds the whole input, and apart from that, what one graph repeats
	// when each edge gets its own statement. It cannot be raised beyond 2 GiB.
	Bytes int
	// Depth bounds the nesting of subgraphs.
	Depth int
	// Edges bounds the edges stated in one graph; {a b} -> {c d} states four.
	Edges int
}

// The default [Limits].
const (
	DefaultMaxBytes = 1 << 30
	DefaultMaxDepth = 5000
	DefaultMaxEdges = 10_000_000
)

func (l Limits) orDefaults() Limits {
	// Offsets and indices are 32 bits wide.
	return Limits{
		Bytes: min(cmp.Or(max(l.Bytes, 0), DefaultMaxBytes), 1<<31-2),
		Depth: cmp.Or(max(l.Depth, 0), DefaultMaxDepth),
		Edges: min(cmp.Or(max(l.Edges, 0), DefaultMaxEdges), 1<<29),
	}
}

// Limit names one of the [Limits], or a limit of a later stage.
type Limit string

// The limits.
const (
	LimitBytes Limit = "bytes"
	LimitDepth Limit = "depth"
	LimitEdges Limit = "edges"
)

// LimitError reports input that exceeds a limit.
type LimitError struct {
	Pos   Pos
	Limit Limit
	// Max is the value of the limit.
	Max int
	// What is the message, if the limit's name alone does not explain it.
	What string
}

// Error returns one line that names the limit.
func (e *LimitError) Error() string {
	if e.What != "" {
		return located(e.Pos, e.What)
	}
	what := "the graph has more than %d edges"
	switch e.Limit {
	case LimitBytes:
		what = "the input is longer than %d bytes"
	case LimitDepth:
		what = "subgraphs are nested more than %d deep"
	}
	return located(e.Pos, fmt.Sprintf(what+", the limit on %s", e.Max, e.Limit))
}

// gathersPerEdge bounds the work on subgraph ends that yields no edges, such
// as one node named over and over.
const gathersPerEdge = 4

// countEdges counts the edges between two sides of an operator against the limits.
func (p *parser) countEdges(tails, heads []terminal, list listID, chained bool, at uint32) {
	count := int64(len(tails)) * int64(len(heads))
	p.stated += count
	if limit := p.options.Limits.Edges; max(p.stated, p.gathered/gathersPerEdge) > int64(limit) {
		p.fail(&LimitError{Pos: p.g.pos(at), Limit: LimitEdges, Max: limit})
	} else if count > 1 || count == 1 && chained {
		p.repeat(count, p.listBytes(list), at)
		p.repeat(int64(len(heads)), p.terminalBytes(tails), at)
		p.repeat(int64(len(tails)), p.terminalBytes(heads), at)
	}
}

// repeat counts copies of a text that will be written, and reports whether
// they are within the limit. A short file could otherwise fill a disk.
func (p *parser) repeat(copies, bytes int64, at uint32) bool {
	limit := p.options.Limits.Bytes
	if p.repeatedBytes += copies * min(bytes, math.MaxInt32); p.repeatedBytes > int64(limit) {
		what := fmt.Sprintf("with a line for each node and edge, the graph would take more than %d bytes, the limit on bytes", limit)
		p.fail(&LimitError{Pos: p.g.pos(at), Limit: LimitBytes, Max: limit, What: what})
	}
	return p.err == nil
}

func (p *parser) listBytes(list listID) (bytes int64) {
	const overhead = 24 // a pair in memory
	for _, given := range p.g.list(list) {
		bytes += int64(len(p.g.str(given.name)) + len(p.g.str(given.value)) + overhead)
	}
	return bytes
}

func (p *parser) terminalBytes(terminals []terminal) (bytes int64) {
	for _, t := range terminals {
		bytes += int64(len(p.g.NodeName(int(t.node))) + len(p.g.str(t.port)))
	}
	return bytes
}
