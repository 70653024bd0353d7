package gographvizdot

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/awalterschulze/gographviz"

	"github.com/dot2seg/dot2seg/dotio"
)

// mirror is a dotio graph that knows where each of its parts came from. It is
// built directly, because gographviz's own text reorders nodes and drops the
// ports that it has read.
type mirror struct {
	original *gographviz.Graph
	graph    *dotio.Graph
	// names, edges and subgraphs go by the indices of graph.
	names     []string
	edges     []*gographviz.Edge
	subgraphs []string
	// before holds each subgraph's attributes before the layout.
	before []map[string]dotio.Attr
}

func newMirror(ctx context.Context, g *gographviz.Graph, options dotio.Options) (*mirror, error) {
	// A reader applies the defaults of the options.
	header := "graph " + dotio.Quote(value(g.Name)) + " {}"
	if g.Directed {
		header = "di" + header
	}
	if g.Strict {
		header = "strict " + header
	}
	graph, err := dotio.NewReader(strings.NewReader(header), dotio.Options{Node: options.Node, Edge: options.Edge}).Next()
	if err != nil {
		return nil, err
	}
	m := &mirror{original: g, graph: graph, subgraphs: []string{g.Name}}
	for _, attr := range append(attrList(g.Attrs), options.Graph...) {
		graph.SetDefault(dotio.GraphKind, attr)
	}
	for _, n := range g.Nodes.Nodes {
		setAll(graph.NodeAttrs(m.node(n.Name)), n.Attrs)
	}
	m.addSubgraphs()
	if err := m.addEdges(ctx, cmp.Or(max(options.Limits.Edges, 0), dotio.DefaultMaxEdges)); err != nil {
		return nil, err
	}
	for s := range m.subgraphs {
		attrs := map[string]dotio.Attr{}
		for attr := range graph.SubgraphAttrs(s).All() {
			attrs[attr.Name] = attr
		}
		m.before = append(m.before, attrs)
	}
	return m, nil
}

// value returns what an ID stands for; gographviz keeps IDs with their quotes.
func value(id string) string {
	v, _ := dotio.Unquote(id)
	return v
}

func attrList(attrs gographviz.Attrs) []dotio.Attr {
	list := make([]dotio.Attr, 0, len(attrs))
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		v, html := dotio.Unquote(attrs[name])
		list = append(list, dotio.Attr{Name: value(string(name)), Value: v, HTML: html})
	}
	return list
}

func setAll(dst dotio.Attrs, attrs gographviz.Attrs) {
	for _, attr := range attrList(attrs) {
		dst.SetAttr(attr)
	}
}

func (m *mirror) node(id string) int {
	n := m.graph.AddNode(value(id))
	if n == len(m.names) {
		m.names = append(m.names, id)
	}
	return n
}

// walk visits what a subgraph holds, depth first and each subgraph once. It
// calls leave as each inner subgraph ends.
func (m *mirror) walk(name string, node, enter func(id string), leave func()) {
	g := m.original
	seen := map[string]bool{name: true}
	for stack := [][]string{g.Relations.SortedChildren(name)}; len(stack) > 1 || len(stack[0]) > 0; {
		top := &stack[len(stack)-1]
		if len(*top) == 0 {
			stack = stack[:len(stack)-1]
			leave()
			continue
		}
		child := (*top)[0]
		*top = (*top)[1:]
		if g.IsNode(child) {
			node(child)
		} else if g.IsSubGraph(child) && !seen[child] {
			seen[child] = true
			enter(child)
			stack = append(stack, g.Relations.SortedChildren(child))
		}
	}
}

func (m *mirror) addSubgraphs() {
	m.walk(m.original.Name, func(id string) { m.node(id) }, func(id string) {
		if m.graph.OpenSubgraph(value(id)) == len(m.subgraphs) {
			m.subgraphs = append(m.subgraphs, id)
		}
		for _, attr := range attrList(m.original.SubGraphs.SubGraphs[id].Attrs) {
			m.graph.SetDefault(dotio.GraphKind, attr)
		}
	}, m.graph.CloseSubgraph)
}

// ends returns the nodes that one end of an edge stands for.
func (m *mirror) ends(id string) []int {
	find := func(id string) int {
		if n, ok := m.graph.FindNode(value(id)); ok {
			return n
		}
		return m.node(id)
	}
	if m.original.IsNode(id) || !m.original.IsSubGraph(id) {
		return []int{find(id)}
	}
	var members []int
	m.walk(id, func(id string) { members = append(members, find(id)) }, func(string) {}, func() {})
	slices.Sort(members)
	return slices.Compact(members)
}

func (m *mirror) addEdges(ctx context.Context, limit int) error {
	room := int64(limit)
	for _, e := range m.original.Edges.Edges {
		if err := ctx.Err(); err != nil {
			return err
		}
		tails, heads := m.ends(e.Src), m.ends(e.Dst)
		if room -= int64(len(tails)) * int64(len(heads)); room < 0 {
			return &dotio.LimitError{Limit: dotio.LimitEdges, Max: limit}
		}
		for _, tail := range tails {
			for _, head := range heads {
				m.addEdge(e, tail, head)
			}
		}
	}
	return nil
}

func (m *mirror) addEdge(e *gographviz.Edge, tail, head int) {
	i := m.graph.AddEdge(tail, head)
	if i == len(m.edges) {
		held := e
		if value(e.Src) != m.graph.NodeName(tail) || value(e.Dst) != m.graph.NodeName(head) {
			held = &gographviz.Edge{Src: m.names[tail], SrcPort: e.SrcPort, Dst: m.names[head], DstPort: e.DstPort, Attrs: e.Attrs}
		}
		m.edges = append(m.edges, held)
	}
	tailPort, headPort := e.SrcPort, e.DstPort
	if first, _ := m.graph.Ends(i); first != tail { // merged with its reverse
		tailPort, headPort = headPort, tailPort
	}
	attrs := m.graph.EdgeAttrs(i)
	if tailPort != "" {
		attrs.Set("tailport", port(tailPort))
	}
	if headPort != "" {
		attrs.Set("headport", port(headPort))
	}
	setAll(attrs, e.Attrs)
}

// port returns the value of port or port:compass, with or without a colon first.
func port(ids string) string {
	ids = strings.TrimPrefix(ids, ":")
	i := strings.LastIndexByte(ids, ':')
	if whole := value(ids); whole != ids || i < 0 {
		return whole
	}
	return value(ids[:i]) + ":" + value(ids[i+1:])
}
