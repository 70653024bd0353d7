package dotio

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Format is a language of input.
type Format string

// The formats. All but DOT are those of nauty and plantri, whose nodes have
// numbers for names: from 0, or in planar_code from 1. As in nauty, any of
// graph6, sparse6 and digraph6 reads lines of all three.
const (
	FormatDOT      Format = "dot"
	FormatGraph6   Format = "graph6"
	FormatSparse6  Format = "sparse6"
	FormatDigraph6 Format = "digraph6"
	// FormatPlanarCode lists the neighbours of each node in clockwise order. Each
	// edge gets its places in those two lists as dot2seg_rotation="i,j". A [Pos]
	// has the number of the graph for its line, and that of the byte for its column.
	FormatPlanarCode Format = "planar_code"
)

// Formats returns all formats.
func Formats() []Format {
	return []Format{FormatDOT, FormatGraph6, FormatSparse6, FormatDigraph6, FormatPlanarCode}
}

// suffixes holds the endings of the files of each format but DOT.
var suffixes = map[string]Format{
	".g6": FormatGraph6, ".graph6": FormatGraph6, ".s6": FormatSparse6, ".sparse6": FormatSparse6,
	".d6": FormatDigraph6, ".digraph6": FormatDigraph6,
	".pc": FormatPlanarCode, ".plc": FormatPlanarCode, ".planar_code": FormatPlanarCode,
}

// A codeHeader may open a stream of codes.
type codeHeader struct {
	text   string
	format Format
	// order is that of the bytes in a long number, if the header tells it.
	order binary.ByteOrder
}

var headers = []codeHeader{
	{">>graph6<<", FormatGraph6, nil},
	{">>sparse6<<", FormatSparse6, nil},
	{">>digraph6<<", FormatDigraph6, nil},
	{">>planar_code<<", FormatPlanarCode, nil},
	{">>planar_code le<<", FormatPlanarCode, binary.LittleEndian},
	{">>planar_code be<<", FormatPlanarCode, binary.BigEndian},
}

// peekHeader returns the header that r starts with, or the zero header. It waits
// for no more input than it needs to tell.
func peekHeader(r *bufio.Reader) codeHeader {
	for _, h := range headers {
		for n := 1; ; n++ {
			if start, _ := r.Peek(n); string(start) != h.text[:n] {
				break
			} else if n == len(h.text) {
				return h
			}
		}
	}
	return codeHeader{}
}

// chooseFormat settles the format, and sets r.codes unless that is DOT.
func (r *Reader) chooseFormat() error {
	o := &r.options
	if o.Format != "" && !slices.Contains(Formats(), o.Format) {
		return &Error{Msg: fmt.Sprintf("there is no input format %q", o.Format)}
	}
	r.size = sizeOf(r.input, o.Limits.Bytes)
	if o.Format == FormatDOT {
		return nil
	}
	input := bufio.NewReader(&sticky{Reader: r.input})
	r.input = input
	switch cmp.Or(o.Format, peekHeader(input).format, suffixes[strings.ToLower(filepath.Ext(o.File))]) {
	case FormatGraph6, FormatSparse6, FormatDigraph6:
		r.codes = &sixReader{codeInput: codeInput{input: input, options: o}}
	case FormatPlanarCode:
		r.codes = &planarReader{codeInput: codeInput{input: input, options: o}}
	}
	return nil
}

// sticky repeats the first error of a reader, which a look ahead would swallow.
type sticky struct {
	io.Reader
	err error
}

func (s *sticky) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Reader.Read(p)
	}
	return n, s.err
}
