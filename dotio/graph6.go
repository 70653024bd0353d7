package dotio

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"
)

// sixReader reads graph6, sparse6 and digraph6, as formats.txt of nauty defines
// them. Each line is a graph, and its first character tells which of the three.
//
// gonum reads graph6 and digraph6, but not sparse6, and of a broken line it tells
// neither where nor why. Once the size and the bits are read here for those
// purposes, all that it would save is the loop in matrix.
type sixReader struct {
	codeInput
	lines int
	// previous is the graph that a line of incremental sparse6 changes.
	previous *coded
}

func (r *sixReader) next() (*coded, error) {
	for !r.ended {
		line, err := r.line()
		if err != nil {
			r.ended = true
			return nil, err
		}
		if start := codeStart(line); start < len(line) {
			src := &source{name: r.options.File, text: line, linesBefore: r.lines - 1}
			if r.previous, err = r.decode(sixBits{source: src, at: start}); err != nil {
				r.previous = nil
			}
			return r.previous, err
		}
	}
	return nil, io.EOF
}

// line returns the next line, without the space at its end.
func (r *sixReader) line() (string, error) {
	var line strings.Builder
	for {
		chunk, err := r.input.ReadSlice('\n')
		if err := r.take(len(chunk)); err != nil {
			return "", err
		}
		line.Write(chunk)
		if errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if r.ended = errors.Is(err, io.EOF); err != nil && !r.ended {
			return "", err
		}
		r.lines++
		return strings.TrimRight(line.String(), " \t\r\n"), nil
	}
}

// codeStart skips what may come before a code. Joined files have several headers.
func codeStart(line string) int {
	code := strings.TrimLeft(line, " \t"+byteOrderMark)
	for _, h := range headers {
		if h.format != FormatPlanarCode {
			code = strings.TrimPrefix(code, h.text)
		}
	}
	return len(line) - len(code)
}

func (r *sixReader) decode(b sixBits) (*coded, error) {
	c, format, incremental := &coded{source: b.source}, FormatGraph6, false
	switch b.text[b.at] {
	case ':', ';':
		format, incremental = FormatSparse6, b.text[b.at] == ';'
		b.at++
	case '&':
		format, c.directed = FormatDigraph6, true
		b.at++
	}
	if i := strings.IndexFunc(b.text[b.at:], func(r rune) bool { return r < '?' || r > '~' }); i >= 0 {
		stray, _ := utf8.DecodeRuneInString(b.text[b.at+i:])
		return nil, b.fault(b.at+i, "%q cannot be part of %s, whose characters are those from ? to ~", stray, format)
	}
	if incremental {
		return c, r.change(c, b)
	}
	nodes, ok := b.size()
	if !ok {
		return nil, b.fault(len(b.text), "the line ends within the number of nodes")
	}
	if err := r.admit(Pos{source: b.source}, nodes, 0); err != nil {
		return nil, err
	}
	c.nodes = int(nodes)
	read := r.matrix
	if format == FormatSparse6 {
		read = r.list
	}
	return c, read(c, b)
}

// matrix reads the adjacency matrix: all of it row by row for a digraph, and
// otherwise its upper triangle column by column.
func (r *sixReader) matrix(c *coded, b sixBits) error {
	n, format := int64(c.nodes), FormatGraph6
	cells := n * (n - 1) / 2
	if c.directed {
		cells, format = n*n, FormatDigraph6
	}
	if want := int64(b.at) + (cells+5)/6; want != int64(len(b.text)) {
		return b.fault(int(min(want, int64(len(b.text)))), "%s with %d nodes takes %d characters after its size, but this line has %d",
			format, n, want-int64(b.at), len(b.text)-b.at)
	}
	for v := range int32(n) {
		others := v
		if c.directed {
			others = int32(n)
		}
		for u := range others {
			if b.read(1) == 0 {
				continue
			}
			if c.directed {
				c.edges = append(c.edges, [2]int32{v, u})
			} else {
				c.edges = append(c.edges, [2]int32{u, v})
			}
		}
		if err := r.admit(Pos{source: b.source}, 0, int64(len(c.edges))); err != nil {
			return err
		}
	}
	return nil
}

// list reads the edges of sparse6. Each step may move on to the next node, and
// then names an earlier neighbour, or a later node to go on from.
func (r *sixReader) list(c *coded, b sixBits) error {
	n, width := int64(c.nodes), bits.Len(uint(max(c.nodes-1, 0)))
	for v := int64(0); b.left() > width; {
		// Only the padding, within the last character, may lead past the last node.
		at, padding := b.at, b.left() < 6
		v += b.read(1)
		switch u := b.read(width); {
		case max(u, v) >= n && padding:
			return nil
		case max(u, v) >= n:
			return b.fault(at, "this names node %d, but the graph has %d nodes, counted from 0", max(u, v), n)
		case u > v:
			v = u
		default:
			c.edges = append(c.edges, [2]int32{int32(u), int32(v)})
		}
		if err := r.admit(Pos{source: b.source}, 0, int64(len(c.edges))); err != nil {
			return err
		}
	}
	if b.left() >= 6 {
		return b.fault(len(b.text), "the line ends within an edge")
	}
	return nil
}

// change reads incremental sparse6: the edges to add to the previous graph or
// to take from it.
func (r *sixReader) change(c *coded, b sixBits) error {
	if r.previous == nil || r.previous.directed {
		return b.fault(b.at-1, `a line that starts with ";" changes the undirected graph before it, but there is none`)
	}
	c.nodes = r.previous.nodes
	if err := r.list(c, b); err != nil {
		return err
	}
	both := slices.Concat(r.previous.edges, c.edges)
	slices.SortFunc(both, func(a, b [2]int32) int { return cmp.Or(cmp.Compare(a[1], b[1]), cmp.Compare(a[0], b[0])) })
	c.edges = both[:0]
	for _, e := range both {
		if last := len(c.edges) - 1; last >= 0 && c.edges[last] == e {
			c.edges = c.edges[:last]
		} else {
			c.edges = append(c.edges, e)
		}
	}
	return r.admit(Pos{source: b.source}, 0, int64(len(c.edges)))
}

// sixBits reads a line in which each character holds six bits.
type sixBits struct {
	*source
	// at is the offset of a character, and used counts its bits that are read.
	at, used int
}

func (b *sixBits) left() int { return 6*(len(b.text)-b.at) - b.used }

func (b *sixBits) read(width int) (value int64) {
	for range width {
		value = value<<1 | int64(b.text[b.at]-'?')>>(5-b.used)&1
		if b.used++; b.used == 6 {
			b.at, b.used = b.at+1, 0
		}
	}
	return value
}

// size reads the number of nodes. Each ~ before it makes it longer.
func (b *sixBits) size() (nodes int64, ok bool) {
	width := 6
	for _, longer := range [...]int{18, 36} {
		if !strings.HasPrefix(b.text[b.at:], "~") {
			break
		}
		b.at, width = b.at+1, longer
	}
	if b.left() < width {
		return 0, false
	}
	return b.read(width), true
}

func (b *sixBits) fault(at int, format string, args ...any) error {
	return &Error{Pos{b.source, uint32(at)}, fmt.Sprintf(format, args...)}
}

// looksLikeSix reports whether the first line of a text is a graph in one of the three formats.
func looksLikeSix(text string, options *Options) bool {
	line, _, _ := strings.Cut(text, "\n")
	r := sixReader{codeInput: codeInput{input: bufio.NewReader(strings.NewReader(line)), options: options}}
	_, err := r.next()
	return err == nil
}
