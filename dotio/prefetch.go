package dotio

import (
	"runtime"
	"strings"
)

// In a large graph nearly every use of a node's name misses the cache, and one
// miss at a time would take most of the run. The functions here touch a batch
// of names ahead of their use, so that the misses overlap. They change no result.

const (
	// manyNodes is about where the names outgrow the cache.
	manyNodes = 1 << 16
	batch     = 128
)

// prefetch touches the table slots of the names that come next. It reads the
// text roughly: a wrong guess only wastes a load.
func (p *parser) prefetch() {
	g, in, i := p.g, p.input, p.at
	var slots [batch]*slot
	count, long := 0, false
	for stop := min(len(in), i+64*batch); i < stop && count < batch; i++ {
		start := i
		switch c := in[i]; {
		case classes[c] != 0:
			for i < stop && classes[in[i]] != 0 {
				i++
			}
		case c == '"':
			start++
			i = skipTo(in[:stop], start, '"')
		case c == '[':
			i = skipTo(in[:stop], start, ']')
			continue
		default:
			continue
		}
		long = long || i-start >= 8
		slots[count] = &g.nodeIndex.slots[g.nodeIndex.start(g.nameKey(in[start:i]))]
		count++
	}
	p.prefetched = i

	var nodes [batch]int32
	for k, s := range slots[:count] {
		nodes[k] = max(s.id-1, 0)
	}
	if long { // these are compared with the node's name
		g.touchNames(nodes[:count])
	}
	runtime.KeepAlive(&nodes)
}

func skipTo(s string, from int, c byte) int {
	if n := strings.IndexByte(s[from:], c); n >= 0 {
		return from + n
	}
	return len(s)
}

// prefetchEnds touches the names that the first few statements will write.
func (g *Graph) prefetchEnds(statements []statement) {
	var nodes [2 * batch]int32
	count := 0
	for _, s := range statements[:min(batch, len(statements))] {
		if s.verb == verbEdge {
			nodes[count], nodes[count+1] = g.edges[s.subject].tail, g.edges[s.subject].head
			count += 2
		}
	}
	g.touchNames(nodes[:count])
}

func (g *Graph) touchNames(nodes []int32) {
	var offsets [2 * batch]uint32
	for k, n := range nodes {
		offsets[k] = g.nodes[n].name.at
	}
	var sum byte
	for _, at := range offsets[:len(nodes)] {
		if uint(at) < uint(len(g.input)) {
			sum += g.input[at]
		}
	}
	keep(sum)
}

// keep stops the compiler from dropping the loads behind a value.
//
//go:noinline
func keep(byte) {}
