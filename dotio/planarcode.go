package dotio

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// planarReader reads the planar_code of plantri: the number of nodes, and then
// for each node its neighbours in clockwise order and a zero. Numbers take one
// byte; after a first zero they take two, and after another four.
//
// The code has no lines, so a place is the graph's number and the byte's.
type planarReader struct {
	codeInput
	graphs int
	// order is nil unless the header tells it.
	order binary.ByteOrder
}

func (r *planarReader) next() (*coded, error) {
	if r.ended {
		return nil, io.EOF
	}
	// Joined files have several headers.
	for h := peekHeader(r.input); h.format == FormatPlanarCode; h = peekHeader(r.input) {
		_, _ = r.input.Discard(len(h.text)) // it has been peeked at
		if err := r.take(len(h.text)); err != nil {
			return nil, err
		}
		r.order = h.order
	}
	if _, err := r.input.Peek(1); err != nil {
		r.ended = true
		return nil, err
	}
	r.graphs++
	c := &coded{source: r.place(r.taken).source, firstName: 1}
	rotations, err := r.rotations()
	if err != nil {
		r.ended = true
		return nil, err
	}
	twin, lone := rotations.twins()
	if lone >= 0 {
		u, v := rotations.tail[lone]+1, rotations.head[lone]+1
		if u == v {
			return nil, r.fault(c.source.columnsBefore, "node %d lists itself an odd number of times, but a loop has two ends", u)
		}
		return nil, r.fault(c.source.columnsBefore, "node %d lists node %d more often than %d lists %d", u, v, v, u)
	}
	c.nodes, c.places = len(rotations.first)-1, [][2]int32{}
	for h, other := range twin {
		if u, v := rotations.tail[h], rotations.head[h]; int32(h) < other {
			c.edges = append(c.edges, [2]int32{u, v})
			c.places = append(c.places, [2]int32{int32(h) - rotations.first[u], other - rotations.first[v]})
		}
	}
	return c, nil
}

func (r *planarReader) rotations() (*rotations, error) {
	start, width, order := r.place(r.taken), 1, cmp.Or[binary.ByteOrder](r.order, binary.BigEndian)
	nodes, err := r.number(width, order)
	for err == nil && nodes == 0 && width < 4 {
		if width *= 2; r.order == nil {
			order = r.guessOrder(width)
		}
		nodes, err = r.number(width, order)
	}
	if err = cmp.Or(err, r.admit(start, nodes, 0)); err != nil {
		return nil, err
	}
	all := &rotations{first: []int32{0}}
	for v := int32(0); int64(v) < nodes; {
		neighbour, err := r.number(width, order)
		switch {
		case err != nil:
			return nil, err
		case neighbour > nodes:
			return nil, r.fault(r.taken-width, "node %d lists node %d, but the graph has %d nodes", v+1, neighbour, nodes)
		case neighbour == 0:
			all.first, v = append(all.first, int32(len(all.head))), v+1
			continue
		}
		all.tail, all.head = append(all.tail, v), append(all.head, int32(neighbour-1))
		if err := r.admit(start, 0, int64(len(all.head)+1)/2); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// guessOrder tells the order of the bytes from the first numbers of a graph:
// nauty writes the high byte first, and other programs as their machine does.
// In the wrong order, a neighbour soon exceeds the number of nodes.
func (r *planarReader) guessOrder(width int) binary.ByteOrder {
	const sample = 256 // a graph that needs long numbers has at least so many
	start, _ := r.input.Peek(sample * width)
	largest := func(order binary.ByteOrder) (value int64) {
		for i := width; i+width <= len(start); i += width {
			value = max(value, decodeNumber(start[i:i+width], order))
		}
		return value
	}
	fits := func(order binary.ByteOrder) bool {
		return len(start) >= width && largest(order) <= decodeNumber(start[:width], order)
	}
	big, little := binary.BigEndian, binary.LittleEndian
	if fits(little) && (!fits(big) || largest(little) < largest(big)) {
		return little
	}
	return big
}

func decodeNumber(bytes []byte, order binary.ByteOrder) int64 {
	switch len(bytes) {
	case 2:
		return int64(order.Uint16(bytes))
	case 4:
		return int64(order.Uint32(bytes))
	}
	return int64(bytes[0])
}

func (r *planarReader) number(width int, order binary.ByteOrder) (int64, error) {
	bytes, err := r.input.Peek(width)
	if errors.Is(err, io.EOF) {
		return 0, r.fault(r.taken+len(bytes), "the input ends before the graph does")
	} else if err != nil {
		return 0, err
	}
	value := decodeNumber(bytes, order)
	_, _ = r.input.Discard(width) // it has been peeked at
	return value, r.take(width)
}

func (r *planarReader) place(offset int) Pos {
	return Pos{source: &source{name: r.options.File, linesBefore: r.graphs - 1, columnsBefore: offset}}
}

func (r *planarReader) fault(offset int, format string, args ...any) error {
	return &Error{r.place(offset), fmt.Sprintf("in graph %d of the planar_code, at byte %d: ", r.graphs, offset+1) + fmt.Sprintf(format, args...)}
}
