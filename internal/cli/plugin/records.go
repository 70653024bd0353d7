package plugin

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// Records is what a layout changed in a graph, as the plugin reads it. It is not
// DOT, because Graphviz's parser cannot be used while dot is halfway through a stream.
//
// A record is three strings, each ended by a zero byte:
//
//	g           index   kind    turn to that subgraph; kind is cluster, or empty
//	n or e      index   -       turn to that node or edge
//	X or Y      index   -       delete that node or edge
//	N           name    -       add a node and turn to it
//	E           tail    head    add an edge between those nodes and turn to it
//	a or h      name    value   set an attribute; h marks HTML
type Records struct {
	graph  *dotio.Graph
	source []byte
	// nodes and edges hold where the plugin's text names each. A layout may
	// remove some, such as those of an earlier dual, and add others.
	nodes, edges []dotio.Pos
}

// NewRecords notes what the plugin sent. Call it before g is laid out, and
// write the records afterwards.
func NewRecords(g *dotio.Graph, source []byte) Records {
	return Records{g, source, places(g.NumNodes(), g.NodePos), places(g.NumEdges(), g.EdgePos)}
}

func places(count int, of func(int) dotio.Pos) []dotio.Pos {
	all := make([]dotio.Pos, count)
	for i := range all {
		all[i] = of(i)
	}
	return all
}

// follow returns the plugin's index for each element that there is now, and
// deletes those that are gone. New ones are numbered after all that were sent.
func (w *recordWriter) follow(kind string, sent, now []dotio.Pos) (indices []int) {
	next := len(sent)
	for i, pos := range sent {
		if len(indices) < len(now) && now[len(indices)] == pos {
			indices = append(indices, i)
		} else {
			w.record(kind, strconv.Itoa(i), "")
		}
	}
	for ; len(indices) < len(now); next++ {
		indices = append(indices, next)
	}
	return indices
}

// WriteTo writes the records.
func (r Records) WriteTo(w io.Writer) (int64, error) {
	g := r.graph
	out := recordWriter{legacy: r.legacyEncoder()}
	edges := out.follow("Y", r.edges, places(g.NumEdges(), g.EdgePos))
	nodes := out.follow("X", r.nodes, places(g.NumNodes(), g.NodePos))
	for s := range g.NumSubgraphs() {
		kind := ""
		if s != dotio.Root && measure.IsCluster(g, s) {
			kind = "cluster"
		}
		out.record("g", strconv.Itoa(s), kind)
		out.attributes(g.SubgraphAttrs(s), false)
	}
	for n, index := range nodes {
		isNew := index >= len(r.nodes)
		if isNew {
			out.record("N", g.NodeName(n), "")
		} else {
			out.record("n", strconv.Itoa(index), "")
		}
		out.attributes(g.NodeAttrs(n), isNew)
	}
	for e, index := range edges {
		isNew := index >= len(r.edges)
		if tail, head := g.Ends(e); isNew {
			out.record("E", strconv.Itoa(nodes[tail]), strconv.Itoa(nodes[head]))
		} else {
			out.record("e", strconv.Itoa(index), "")
		}
		out.attributes(g.EdgeAttrs(e), isNew)
	}
	return out.WriteTo(w)
}

// legacyEncoder returns the encoder for a graph that is not held in UTF-8, or
// nil. Its names cannot be changed, so what we add must match them.
func (r Records) legacyEncoder() *encoding.Encoder {
	if utf8.Valid(r.source) {
		return nil
	}
	legacy := encoding.Encoding(charmap.Windows1252)
	if bytes.Contains(bytes.ToLower(r.source), []byte(`"charset"="big`)) {
		legacy = traditionalchinese.Big5
	}
	return encoding.HTMLEscapeUnsupported(legacy.NewEncoder())
}

type recordWriter struct {
	bytes.Buffer
	legacy *encoding.Encoder
}

func (w *recordWriter) record(kind, first, second string) {
	for _, field := range [...]string{kind, first, second} {
		if w.legacy != nil {
			// It escapes what it cannot encode, and so never fails.
			field, _ = w.legacy.String(field)
		}
		w.WriteString(field)
		w.WriteByte(0)
	}
}

// attributes writes those that were not in the input, or all for a new element.
func (w *recordWriter) attributes(attrs dotio.Attrs, isNew bool) {
	for a := range attrs.All() {
		// The plugin chooses the engine itself, and renames no cluster.
		staysAsItIs := slices.Contains([]string{"layout", "notranslate", "lhead", "ltail"}, a.Name) || a.Name == "charset" && w.legacy != nil
		switch {
		case staysAsItIs || a.Pos.IsValid() && !isNew:
		case a.HTML:
			w.record("h", a.Name, a.Value)
		default:
			w.record("a", a.Name, a.Value)
		}
	}
}
