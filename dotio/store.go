package dotio

import (
	"iter"
	"math"
	"slices"
)

// keyName is the pseudo-attribute that names an edge.
const keyName = "key"

// nowhere is the offset of what no source holds.
const nowhere = math.MaxUint32

// text is a string without a pointer for the collector to follow. It is
// written at offset at, and unless it is spilled it is n bytes of the source.
type text struct {
	at, n uint32
	form  form
}

// present is false for the name of an anonymous graph or subgraph.
func (t text) present() bool { return t.form&formAbsent == 0 }

type form uint8

const (
	formQuoted form = 1 << iota
	formHTML
	formBare    // known to need no quotes
	formSpilled // n indexes attrStore.spilled
	formPort    // a name that stands for the node:port syntax
	formInert   // the name of an edge's key: written, but no attribute
	formAbsent  // the name of an anonymous graph
)

type pair struct{ name, value text }

// listID names the pairs within one statement's brackets.
type listID int32

// setID names a list laid over another set. Sets never change their meaning,
// so elements share them.
type setID int32

const (
	emptyList listID = 0
	emptySet  setID  = 0
)

// An attrSet is base, under either a list or the set top, which has no top.
type attrSet struct {
	base, top setID
	list      listID
	depth     int32
}

const (
	// maxSetDepth is the length at which a chain of sets is flattened.
	maxSetDepth = 12
	cacheBits   = 9
)

// attrStore holds a graph's strings and attributes. Its caches forget, so a
// file in which every list differs pays nothing for them.
type attrStore struct {
	input   string
	spilled []string
	pairs   []pair
	// List i is pairs[listEnds[i-1]:listEnds[i]].
	listEnds []int32
	sets     []attrSet
	// flattened counts the pairs that flatten has copied.
	flattened int

	listCache [1 << cacheBits]listID
	setCache  [1 << cacheBits]setID
}

func (s *attrStore) str(t text) string {
	switch {
	case t.form&formSpilled != 0:
		return s.spilled[t.n]
	case t.n == 0:
		return ""
	case t.form&formBare != 0:
		return s.input[t.at : t.at+t.n]
	}
	return s.input[t.at+1 : t.at+1+t.n]
}

func (s *attrStore) spill(value string, at uint32, f form) text {
	s.spilled = append(s.spilled, value)
	return text{at, uint32(len(s.spilled) - 1), f | formSpilled}
}

func (s *attrStore) list(l listID) []pair {
	if l == emptyList {
		return nil
	}
	return s.pairs[s.listEnds[l-1]:s.listEnds[l]]
}

// openList returns the pairs appended since the last list ended.
func (s *attrStore) openList() []pair { return s.pairs[s.listEnds[len(s.listEnds)-1]:] }

// endList makes a list of the open pairs.
func (s *attrStore) endList() listID {
	if len(s.openList()) == 0 {
		return emptyList
	}
	s.listEnds = append(s.listEnds, int32(len(s.pairs)))
	return listID(len(s.listEnds) - 1)
}

// endSharedList is endList, but prefers a recent list that reads the same.
func (s *attrStore) endSharedList() listID {
	open := s.openList()
	if len(open) == 0 {
		return emptyList
	}
	var hash uint64
	for _, p := range open {
		hash = hashString(hashString(hash, s.str(p.name)), s.str(p.value))
	}
	cached := &s.listCache[hash>>(64-cacheBits)]
	same := func(a, b text) bool { return a.form == b.form && s.str(a) == s.str(b) }
	if slices.EqualFunc(open, s.list(*cached), func(a, b pair) bool { return same(a.value, b.value) && same(a.name, b.name) }) {
		s.pairs = s.pairs[:len(s.pairs)-len(open)]
	} else {
		*cached = s.endList()
	}
	return *cached
}

// listOf returns a list of one attribute that no source holds.
func (s *attrStore) listOf(a Attr) listID {
	spills, lists := len(s.spilled), len(s.listEnds)
	s.pairs = append(s.pairs, s.pairOf(a))
	list := s.endSharedList()
	if len(s.listEnds) == lists {
		s.spilled = s.spilled[:spills]
	}
	return list
}

func (s *attrStore) pairOf(a Attr) pair {
	var f form
	if a.HTML {
		f = formHTML
	}
	return pair{s.spill(a.Name, nowhere, 0), s.spill(a.Value, nowhere, f)}
}

// derive returns the set that is list laid over base.
func (s *attrStore) derive(base setID, list listID) setID {
	if list == emptyList {
		return base
	}
	cached := &s.setCache[(uint64(base)<<32|uint64(list))*golden>>(64-cacheBits)]
	if set := s.sets[*cached]; set.base == base && set.list == list {
		return *cached
	}
	*cached = s.addSet(attrSet{base: base, list: list, depth: 1})
	return *cached
}

// overlay returns the set that is top laid over base. Only derive may have
// made top.
func (s *attrStore) overlay(base, top setID) setID {
	if s.sets[top].base == emptySet {
		return s.derive(base, s.sets[top].list)
	}
	return s.addSet(attrSet{base: base, top: top, depth: s.sets[top].depth})
}

func (s *attrStore) addSet(set attrSet) setID {
	// The copies are kept in proportion to the input.
	if s.sets[set.base].depth >= maxSetDepth && s.flattened <= 6*len(s.sets)+len(s.pairs)/2 {
		s.flatten(set.base)
	}
	set.depth = min(set.depth+s.sets[set.base].depth, maxSetDepth)
	s.sets = append(s.sets, set)
	return setID(len(s.sets) - 1)
}

// layers yields the lists of a set, from the top down.
func (s *attrStore) layers(set setID) iter.Seq[[]pair] {
	return func(yield func([]pair) bool) {
		for below := emptySet; set != emptySet; {
			layer := &s.sets[set]
			if layer.top != emptySet {
				set, below = layer.top, layer.base
				continue
			}
			if !yield(s.list(layer.list)) {
				return
			}
			if set = layer.base; set == emptySet {
				set, below = below, emptySet
			}
		}
	}
}

// flatten shortens a chain, so that lookups stay quick however many
// statements built it.
func (s *attrStore) flatten(set setID) {
	resolved := s.resolve(nil, set)
	s.flattened += len(resolved)
	s.pairs = append(s.pairs, resolved...)
	s.sets[set] = attrSet{list: s.endList(), depth: 1}
}

// find returns the pair that gives name its value, or nil.
func (s *attrStore) find(set setID, name string) *pair {
	for list := range s.layers(set) {
		for i := len(list) - 1; i >= 0; i-- {
			if p := &list[i]; s.str(p.name) == name && p.name.form&formInert == 0 {
				return p
			}
		}
	}
	return nil
}

// resolve fills the empty slice dst with the last pair of each name, in order.
func (s *attrStore) resolve(dst []pair, set setID) []pair {
	const searchable = 32
	var seen map[string]bool
	for list := range s.layers(set) {
		for _, p := range slices.Backward(list) {
			name := s.str(p.name)
			if p.name.form&formInert != 0 || seen[name] || s.names(dst[:min(len(dst), searchable)], name) {
				continue
			}
			if dst = append(dst, p); len(dst) > searchable {
				if seen == nil {
					seen = map[string]bool{}
				}
				seen[name] = true
			}
		}
	}
	slices.Reverse(dst)
	return dst
}

func (s *attrStore) names(pairs []pair, name string) bool {
	for i := range pairs {
		if s.str(pairs[i].name) == name {
			return true
		}
	}
	return false
}

// golden is 2⁶⁴ over the golden ratio, the multiplier of Fibonacci hashing.
const golden = 0x9e3779b97f4a7c15

// hashString has no random seed, so that set IDs are the same in every run.
func hashString(hash uint64, s string) uint64 {
	for ; len(s) >= 8; s = s[8:] {
		hash = (hash ^ hash>>29 ^ load64(s)) * golden
	}
	return (hash ^ hash>>29 ^ pack(s)) * golden
}

func load64(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// pack maps strings of under eight bytes one to one to numbers below 2⁵⁷.
func pack(s string) uint64 {
	packed := uint64(1)
	for i := range len(s) {
		packed = packed<<8 | uint64(s[i])
	}
	return packed
}
