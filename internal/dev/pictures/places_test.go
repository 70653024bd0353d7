package main

import (
	"math"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/drawing"
	"github.com/dot2seg/dot2seg/internal/dev/figures"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// near reports whether two coordinates are the same to the eye.
func near(a, b float64) bool { return math.Abs(a-b) < 0.6 }

// box returns that of a node or a cluster.
func (d drawn) box(name string) scene.Box {
	d.t.Helper()
	if n, ok := d.graph.FindNode(name); ok {
		return plainBox(d.picture.Nodes[n].Box)
	}
	return plainBox(d.cluster(name).Box)
}

func (d drawn) has(node string) bool {
	_, ok := d.graph.FindNode(node)
	return ok
}

func plainBox(b drawing.Box) scene.Box {
	return scene.Box{Min: scene.Point(b.Min), Max: scene.Point(b.Max)}
}

func (d drawn) cluster(name string) drawing.Cluster {
	d.t.Helper()
	c := slices.IndexFunc(d.picture.Clusters, func(c drawing.Cluster) bool { return c.Name == name })
	if c < 0 {
		d.t.Fatalf("%s is not drawn", name)
	}
	return d.picture.Clusters[c]
}

func (d drawn) edgeIndex(tail, head string) int {
	d.t.Helper()
	e := slices.IndexFunc(d.picture.Edges, func(e drawing.Edge) bool { return e.Tail == tail && e.Head == head })
	if e < 0 {
		d.t.Fatalf("there is no edge from %s to %s", tail, head)
	}
	return e
}

func (d drawn) edge(tail, head string) drawing.Edge { return d.picture.Edges[d.edgeIndex(tail, head)] }

// route returns an edge's tips and the corners between them.
func (d drawn) route(tail, head string) []scene.Point {
	return figures.Route(d.graph.EdgeAttrs(d.edgeIndex(tail, head)).Get("pos"))
}

func (d drawn) tips(tail, head string) (from, to scene.Point) {
	route := d.route(tail, head)
	return route[0], route[len(route)-1]
}

// depth is how far along the flow a node or cluster lies.
func (d drawn) depth(name string) float64 {
	p := d.box(name).Centre()
	return map[string]float64{"": -p.Y, "TB": -p.Y, "BT": p.Y, "LR": p.X, "RL": -p.X}[d.graph.Attrs().Get("rankdir")]
}

// across is how far along its row it lies: rightward, or down under LR and RL.
func (d drawn) across(name string) float64 {
	if strings.Contains(d.graph.Attrs().Get("rankdir"), "L") {
		return -d.box(name).Centre().Y
	}
	return d.box(name).Centre().X
}

// wantRows checks rows such as "a b | c": a and b level, and c further along the flow.
func (d drawn) wantRows(rows string) {
	d.t.Helper()
	d.wantRanked("rows", rows, d.depth)
}

// wantColumns checks the same across the flow.
func (d drawn) wantColumns(columns string) {
	d.t.Helper()
	d.wantRanked("columns", columns, d.across)
}

func (d drawn) wantRanked(what, groups string, coordinate func(string) float64) {
	d.t.Helper()
	if groups == "" {
		return
	}
	before := math.Inf(-1)
	for group := range strings.SplitSeq(groups, "|") {
		names := strings.Fields(group)
		at := coordinate(names[0])
		if at < before+1 {
			d.t.Errorf("want %s %q, but %s is at %g, after %g", what, groups, names[0], at, before)
		}
		for _, name := range names[1:] {
			if !near(coordinate(name), at) {
				d.t.Errorf("want %s %q, but %s is at %g and %s at %g", what, groups, names[0], at, name, coordinate(name))
			}
		}
		before = at
	}
}

// wantStraight checks each edge of a path such as "a b c".
func (d drawn) wantStraight(path string) {
	d.t.Helper()
	names := strings.Fields(path)
	for i := 1; i < len(names); i++ {
		if route := d.route(names[i-1], names[i]); len(route) != 2 {
			d.t.Errorf("the edge from %s to %s bends: %v", names[i-1], names[i], route)
		}
	}
}

func (d drawn) wantCount(what string, got, want int) {
	d.t.Helper()
	if got != want {
		d.t.Errorf("got %d %s, want %d", got, what, want)
	}
}

// wantNote checks that one note has all the phrases.
func (d drawn) wantNote(phrases ...string) {
	d.t.Helper()
	for _, note := range d.said(true) {
		if !slices.ContainsFunc(phrases, func(phrase string) bool { return !strings.Contains(note.Msg, phrase) }) {
			return
		}
	}
	d.t.Errorf("got %v, want a note with %q", d.Warnings, phrases)
}

// wantAtCompass checks that a tip is at the middle of a node's side.
func (d drawn) wantAtCompass(tip scene.Point, node string, side byte) {
	d.t.Helper()
	b := d.box(node)
	c := b.Centre()
	want := map[byte]scene.Point{'n': {X: c.X, Y: b.Max.Y}, 's': {X: c.X, Y: b.Min.Y}, 'e': {X: b.Max.X, Y: c.Y}, 'w': {X: b.Min.X, Y: c.Y}}[side]
	if !near(tip.Distance(want), 0) {
		d.t.Errorf("the edge ends at %v, and %s:%c is at %v", tip, node, side, want)
	}
}

func (d drawn) wantSize(node string, want scene.Size) {
	d.t.Helper()
	if got := d.box(node).Size(); !near(got.W, want.W) || !near(got.H, want.H) {
		d.t.Errorf("%s measures %v, want %v", node, got, want)
	}
}
