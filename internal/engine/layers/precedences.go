package layers

import "github.com/dot2seg/dot2seg/internal/scene"

// precedences returns what must be left of what: the tail of a level edge,
// and the earlier of two edges under the ordering attribute.
func (p *prices) precedences() (all []precedence) {
	// add states a precedence that node v asks for. For a flow across the page dot
	// mirrors all but the inside of clusters, and files are written against that.
	add := func(v int32, c precedence) {
		cluster := p.home(v)
		if cluster != None && p.home(c.left) == cluster && p.home(c.right) == cluster && (scene.Frame{Toward: p.s.Toward}).Sideways() {
			c.left, c.right = c.right, c.left
		}
		all = append(all, c)
	}
	// latest holds the column that a node's last edge led to, by node, end and side.
	latest, led := map[[3]int32]int32{}, map[[2]int32]bool{}
	for _, l := range p.d.Links {
		e := p.s.Edges[l.Edge]
		if l.Level && p.s.Directs(e) {
			add(e.Tail, precedence{left: e.Tail, right: e.Head, edge: l.Edge})
		}
		for end, at := range l.Ends {
			if l.Level || p.d.Columns[at.Column].Kind != Node {
				continue
			}
			far, look := l.Ends[1-end].Column, p.s.Nodes[at.Column].NodeLook
			if ![2]bool{look.OrderOut, look.OrderIn}[end] || led[[2]int32{at.Column, far}] {
				continue
			}
			key := [3]int32{at.Column, int32(end), l.Channel}
			if before, ok := latest[key]; ok {
				add(at.Column, precedence{before, far, l.Edge, true})
			}
			latest[key], led[[2]int32{at.Column, far}] = far, true
		}
	}
	return all
}
