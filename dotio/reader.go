package dotio

import (
	"errors"
	"fmt"
	"io"
	"strings"
)

// Options configure a [Reader]. The zero value is ready to use.
type Options struct {
	// File names the input in positions.
	File string
	// Format is the language of the input. If it is zero, a header such as
	// >>graph6<< decides, then the suffix of File, and failing both it is DOT.
	Format Format
	Limits Limits
	// Graph, Node and Edge are the defaults of dot's -G, -N and -E. As in dot,
	// they win over defaults at the top level of the file, but not over those
	// in a subgraph, nor over an element's own attributes. They are written out.
	Graph, Node, Edge []Attr
	// Eager gives each graph as soon as its closing brace arrives, for input
	// that stays open. Comments after the last graph are then dropped, and input
	// that is not UTF-8 is still read to its end.
	Eager bool
}

// maxFaults is the number of bad graphs after which a stream is given up.
const maxFaults = 100

// Reader reads the graphs of a stream.
type Reader struct {
	input io.Reader
	// size is that of the input, or 0 if it is not known.
	size    int
	options Options
	// codes is set if the format is not DOT.
	codes codeReader
	// source is the whole input or, if pieces is set, the latest piece.
	source *source
	pieces *pieces
	// more is set while input may follow source.
	more bool
	// from and to bound what Next last read.
	from, to      int
	faults        int
	started, done bool
}

// NewReader returns a reader of r. Without [Options.Eager], the first call of
// [Reader.Next] reads DOT to its end; other formats are read graph by graph.
func NewReader(r io.Reader, options Options) *Reader {
	options.Limits = options.Limits.orDefaults()
	return &Reader{input: r, options: options}
}

// Next returns the next graph, or io.EOF after the last. Any other error is an
// [*Error], a [*LimitError] or that of the underlying reader. After one, Next
// goes on with the following graph, if it can find it, so a loop until io.EOF always ends.
func (r *Reader) Next() (*Graph, error) {
	if r.done {
		return nil, io.EOF
	}
	if !r.started {
		if err := r.chooseFormat(); err != nil {
			r.done = true
			return nil, err
		}
		if r.started = true; r.options.Eager {
			r.pieces = &pieces{input: r.input, limit: r.options.Limits.Bytes}
		}
	}
	if r.codes != nil {
		return r.nextCoded()
	}
	if r.source == nil || r.to == len(r.source.text) {
		if err := r.load(); err != nil {
			if limit, ok := errors.AsType[*LimitError](err); ok {
				limit.Pos = Pos{source: &source{name: r.options.File}}
			}
			r.done, r.from = true, r.to
			return nil, err
		}
	}
	r.from = r.to
	if r.faults == maxFaults {
		r.done, r.to = true, len(r.source.text)
		return nil, giveUp(Pos{r.source, uint32(r.from)})
	}
	p := newParser(r.source, r.from, &r.options)
	g, err := p.parse()
	switch {
	case errors.Is(err, io.EOF):
		r.to = len(r.source.text)
	case err != nil:
		r.faults++
		r.to = nextHeader(r.source.text, p.resume)
		if r.from == 0 && r.to == len(r.source.text) && looksLikeSix(r.source.text, &r.options) {
			err = &Error{Pos{r.source, 0}, "this is not DOT, but may be graph6, sparse6 or digraph6; say so with --from graph6, or name the file *.g6"}
		}
	default:
		r.to = g.to
		g.settleCharset()
	}
	r.done = r.to == len(r.source.text) && !r.more
	return g, err
}

func giveUp(at Pos) error {
	return &Error{at, fmt.Sprintf("gave up after %d graphs with errors; the rest is not read", maxFaults)}
}

func (r *Reader) nextCoded() (*Graph, error) {
	r.source = nil
	c, err := r.codes.next()
	if fault, ok := errors.AsType[*Error](err); ok {
		if r.faults++; r.faults > maxFaults {
			r.done, err = true, giveUp(fault.Pos)
		}
	}
	if err != nil {
		return nil, err
	}
	r.source, c.source.coded = c.source, c
	return c.graph(&r.options), nil
}

// load reads the input, or its next piece.
func (r *Reader) load() error {
	var raw string
	var err error
	last := true
	if r.pieces != nil {
		raw, last, err = r.pieces.next()
	} else {
		raw, err = readAll(r.input, r.size, r.options.Limits.Bytes)
	}
	if err != nil {
		return err
	}
	next := decode(r.options.File, raw)
	if r.source != nil {
		end := Pos{r.source, uint32(len(r.source.text))}
		next.linesBefore, next.columnsBefore = end.Line()-1, end.Column()-1
	}
	r.source, r.to, r.more = next, 0, !last
	return nil
}

// Source is [Graph.Source] for what [Reader.Next] last read, even if that was
// not valid DOT. A graph in another format is given as DOT, a faulty one as nil.
func (r *Reader) Source() []byte { return r.source.original(r.from, r.to) }

// Parse reads text that holds exactly one graph, with default options.
func Parse(text string) (*Graph, error) {
	r := NewReader(strings.NewReader(text), Options{})
	g, err := r.Next()
	if errors.Is(err, io.EOF) {
		return nil, &Error{Pos{r.source, 0}, "the input holds no graph"}
	} else if err != nil {
		return nil, err
	}
	second, err := r.Next()
	if err == nil {
		return nil, &Error{second.SubgraphPos(Root), "the input holds more than one graph; use a Reader"}
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return g, nil
}

// settleCharset makes the graph say that it is now UTF-8.
func (g *Graph) settleCharset() {
	if !isUTF8Name(g.Attrs().Get("charset")) {
		g.Attrs().Set("charset", "UTF-8")
		return
	}
	if at, ok := g.source.firstGuess(g.from, g.to); ok {
		g.warn(at, "text that is not UTF-8 is read as Windows-1252; if that is wrong, save the file as UTF-8")
	}
}

func (g *Graph) warn(at uint32, format string, args ...any) {
	const maxWarnings = 20
	if len(g.warnings) < maxWarnings {
		g.warnings = append(g.warnings, &Error{g.pos(at), fmt.Sprintf(format, args...)})
	}
}

// nextHeader returns where the next graph seems to start: a header that is
// first on its line or follows a closing brace. It searches the plain text,
// since after a lost quote the tokens mean nothing.
func nextHeader(text string, from int) int {
	const longestHeader = 1000
	mayStart := true
	for i := from; i < len(text); i++ {
		switch text[i] {
		case '\n', '\r', '}':
			mayStart = true
		case ' ', '\t', ';':
		default:
			if mayStart && strings.IndexByte("sdgSDG", text[i]) >= 0 && isHeader(text[i:min(len(text), i+longestHeader)]) {
				return i
			}
			mayStart = false
		}
	}
	return len(text)
}

func isHeader(text string) bool {
	s := scanner{input: text}
	s.next()
	if s.token == tokenStrict {
		s.next()
	}
	if s.token != tokenGraph && s.token != tokenDigraph {
		return false
	}
	s.next()
	if s.token == tokenID {
		s.next()
	}
	return s.token == '{'
}
