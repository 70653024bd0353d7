package dotio

import (
	"iter"
	"slices"
)

// Kind is a kind of thing that has attributes.
type Kind uint8

// The kinds, as in the statements graph [...], node [...] and edge [...].
const (
	GraphKind Kind = iota
	NodeKind
	EdgeKind
	kinds
)

// Attr is one attribute.
type Attr struct {
	Name string
	// Value is as Graphviz holds it: the outer quotes or angle brackets are
	// gone and \" is a quote, but all other backslashes remain.
	Value string
	// HTML marks a value written in angle brackets.
	HTML bool
	// Pos is where the value is written. Elements whose attribute lists read
	// the same may all give the place of the first.
	Pos Pos
}

// Attrs is a live view of the attributes of one subgraph, node or edge, with
// defaults applied. It is small: pass it by value.
type Attrs struct {
	g     *Graph
	kind  Kind
	index int32
}

// Attrs returns the graph's own attributes.
func (g *Graph) Attrs() Attrs { return Attrs{g, GraphKind, Root} }

// SubgraphAttrs returns the attributes of subgraph s, with those that it inherits.
func (g *Graph) SubgraphAttrs(s int) Attrs { return Attrs{g, GraphKind, int32(s)} }

// NodeAttrs returns the attributes of node n.
func (g *Graph) NodeAttrs(n int) Attrs { return Attrs{g, NodeKind, int32(n)} }

// EdgeAttrs returns the attributes of edge e.
func (g *Graph) EdgeAttrs(e int) Attrs { return Attrs{g, EdgeKind, int32(e)} }

func (a Attrs) set() *setID {
	switch a.kind {
	case NodeKind:
		return &a.g.nodes[a.index].set
	case EdgeKind:
		return &a.g.edges[a.index].set
	}
	return &a.g.subgraphs[a.index].set
}

// ID identifies the attribute set, so that work on it can be cached: elements
// with one ID have the same attributes, columns aside. Elements that are
// written alike usually share an ID. It is less than [Graph.NumAttrSets].
func (a Attrs) ID() int { return int(*a.set()) }

// NumAttrSets returns a bound on [Attrs.ID]. It grows when the graph is changed.
func (g *Graph) NumAttrSets() int { return len(g.sets) }

// Get returns the value of an attribute, or "" if it has none.
func (a Attrs) Get(name string) string {
	attr, _ := a.Lookup(name)
	return attr.Value
}

// Lookup returns an attribute, and whether it is given at all, even as "".
func (a Attrs) Lookup(name string) (Attr, bool) {
	for _, c := range a.g.columns[a.kind] {
		if c.name == name {
			if value, ok := c.value(nil, a.index); ok {
				return Attr{Name: name, Value: string(value)}, true
			}
		}
	}
	if p := a.g.find(*a.set(), name); p != nil {
		return a.g.attr(*p), true
	}
	return Attr{}, false
}

// All yields each attribute once.
func (a Attrs) All() iter.Seq[Attr] {
	return func(yield func(Attr) bool) {
		var filled []string
		for _, c := range a.g.columns[a.kind] {
			if value, ok := c.value(nil, a.index); ok {
				filled = append(filled, c.name)
				if !yield(Attr{Name: c.name, Value: string(value)}) {
					return
				}
			}
		}
		var room [16]pair
		for _, p := range a.g.resolve(room[:0], *a.set()) {
			if attr := a.g.attr(p); !slices.Contains(filled, attr.Name) && !yield(attr) {
				return
			}
		}
	}
}

func (g *Graph) attr(p pair) Attr {
	return Attr{g.str(p.name), g.str(p.value), p.value.form&formHTML != 0, g.pos(p.value.at)}
}

// Set gives this element an attribute, in place of any that it had; "" clears
// it. Subgraphs do not inherit what is set on their parent. The value is read
// as [Attr.Value] is, so double a backslash that should show in a label.
func (a Attrs) Set(name, value string) { a.SetAttr(Attr{Name: name, Value: value}) }

// SetAttr is like [Attrs.Set], for a value that may be HTML. Both ignore an
// edge's key, which is its identity and no attribute.
func (a Attrs) SetAttr(attr Attr) {
	if a.kind == EdgeKind && attr.Name == keyName {
		return
	}
	g, set := a.g, a.set()
	list := g.listOf(attr)
	*set = g.derive(*set, list)
	overrides := &g.overrides[a.kind]
	for len(*overrides) <= int(a.index) {
		*overrides = append(*overrides, emptySet)
	}
	(*overrides)[a.index] = g.derive((*overrides)[a.index], list)
}

func (a Attrs) overrides() setID {
	if all := a.g.overrides[a.kind]; int(a.index) < len(all) {
		return all[a.index]
	}
	return emptySet
}

// A Column gives one attribute to many nodes or edges without a string for
// each. It appends the unquoted value for element i to dst, or reports false
// to leave that element as it is. An empty value clears the attribute.
//
// It is called whenever the value is read or written, from several goroutines
// at once, and must give the same answer each time.
type Column func(dst []byte, i int) (value []byte, ok bool)

type column struct {
	name string
	// prefix is `, name="`.
	prefix string
	fill   Column
	// count is the number of elements that existed when the column was set.
	count int32
}

func (c *column) value(dst []byte, i int32) ([]byte, bool) {
	if i >= c.count {
		return dst, false
	}
	return c.fill(dst, int(i))
}

// SetNodeColumn sets an attribute on the nodes that exist now. It replaces an
// earlier column of that name, and takes precedence over [Attrs.Set]. A nil
// column removes the earlier one.
func (g *Graph) SetNodeColumn(name string, fill Column) {
	g.setColumn(NodeKind, name, fill, len(g.nodes))
}

// SetEdgeColumn is [Graph.SetNodeColumn] for edges.
func (g *Graph) SetEdgeColumn(name string, fill Column) {
	if name != keyName {
		g.setColumn(EdgeKind, name, fill, len(g.edges))
	}
}

func (g *Graph) setColumn(kind Kind, name string, fill Column, count int) {
	g.columns[kind] = slices.DeleteFunc(g.columns[kind], func(c column) bool { return c.name == name })
	if fill != nil {
		prefix := ", " + string(appendID(nil, name, 0)) + `="`
		g.columns[kind] = append(g.columns[kind], column{name, prefix, fill, int32(count)})
	}
}
