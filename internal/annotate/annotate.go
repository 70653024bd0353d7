// Package annotate writes a scene.Drawing into the DOT graph that it draws, so
// that Graphviz renders it and moves nothing.
package annotate

import (
	"fmt"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Options configure Apply. The zero value is ready to use.
type Options struct {
	// IgnoreRatio keeps the drawing's proportions, whatever ratio and size ask for.
	IgnoreRatio bool
}

// Apply sets the layout attributes of g, which m measures and d draws.
//
// It changes d: ratio spreads it, and it is moved so that the page's top left
// corner is the origin. Values are formatted only when g is read or written, so
// neither m nor d may change afterwards.
func Apply(g *dotio.Graph, m *measure.Result, d *scene.Drawing, opt Options) error {
	if len(d.Nodes) != g.NumNodes() || len(m.Nodes) != g.NumNodes() ||
		len(d.Routes) != g.NumEdges() || len(m.Edges) != g.NumEdges() ||
		len(d.Clusters) != 0 && len(d.Clusters) != len(m.Clusters) {
		return fmt.Errorf("a drawing of %d nodes, %d edges and %d clusters does not match its graph",
			len(d.Nodes), len(d.Routes), len(d.Clusters))
	}
	bounds := m.Scene.Page(d)
	if s := bounds.Size(); !(s.W < maxCoordinate && s.H < maxCoordinate) {
		return fmt.Errorf("a drawing of %g by %g points cannot be written", s.W, s.H)
	}
	page, title := paginate(m, d, bounds, opt)
	// Whole steps keep coordinates as short as the engine made them.
	shift := scene.Point{X: -math.Floor(page.Min.X), Y: -math.Floor(page.Min.Y)}
	d.Translate(shift)
	page = page.Add(shift)

	w := &writer{g: g, m: m, d: d, height: math.Ceil(page.Max.Y)}
	w.graph(math.Ceil(page.Max.X), title.Add(shift))
	w.backdrop()
	w.clusters()
	w.nameClusters()
	w.anchors()
	w.nodes()
	w.edges()
	w.labels()
	return nil
}

// paginate spreads a drawing of the given bounds, and returns its page and the place of its title.
func paginate(m *measure.Result, d *scene.Drawing, bounds scene.Box, opt Options) (page, title scene.Box) {
	if !opt.IgnoreRatio && !m.Page.Pinned && spread(m, d, bounds) {
		bounds = m.Scene.Page(d)
	}
	page, title = withLabel(bounds, m)
	if margin := scalingMargin(m.Page, page.Size()); !margin.IsZero() && !opt.IgnoreRatio {
		step := scene.Point{X: margin.W, Y: margin.H}
		page = scene.Box{Min: page.Min.Sub(step), Max: page.Max.Add(step)}
		extendPage(d, page)
	} else if slices.ContainsFunc(m.Nodes, func(n scene.Node) bool { return n.Caption != scene.Box{} }) && bounds != d.Bounds() {
		extendPage(d, bounds)
	}
	if m.Page.Pinned {
		// What was read back a hair too large must not shift the page by a whole point.
		page = page.Grow(-2 * rounding)
	}
	return page, title
}

// extendPage makes Graphviz show a box. It would cut the page at the nodes, edges and
// labels, unless a background reaches further.
func extendPage(d *scene.Drawing, to scene.Box) {
	corners := []scene.Point{to.Min, {X: to.Max.X, Y: to.Min.Y}, to.Max}
	d.Backdrop = append(d.Backdrop, scene.Figure{Points: corners, Color: "#ffffff00"})
}

// writer sets attributes. It turns y upward, as Graphviz has it.
type writer struct {
	g      *dotio.Graph
	m      *measure.Result
	d      *scene.Drawing
	height float64
	// tables tells whether any node is a bare table.
	tables bool
}

// withLabel returns the page, and the place on it of the graph's label.
func withLabel(bounds scene.Box, m *measure.Result) (page, title scene.Box) {
	if m.Label.IsZero() {
		return bounds, title
	}
	room := bounds
	if m.Page.LabelSide == scene.Top {
		room.Min.Y -= m.Label.H
	} else {
		room.Max.Y += m.Label.H
	}
	just := m.Page.LabelJust
	if m.Label.W > room.Size().W {
		just = 0
	}
	title = labelIn(room, m.Label, m.Page.LabelSide, just)
	return room.Union(title), title
}

// labelIn places a label along the top or bottom of a box.
func labelIn(box scene.Box, label scene.Size, side, just scene.Side) scene.Box {
	at := scene.Point{X: box.Centre().X - label.W/2, Y: box.Max.Y - label.H}
	if side == scene.Top {
		at.Y = box.Min.Y
	}
	switch just {
	case scene.Left:
		at.X = box.Min.X
	case scene.Right:
		at.X = box.Max.X - label.W
	}
	return label.At(at)
}

func (w *writer) graph(width float64, title scene.Box) {
	a := w.g.Attrs()
	a.Set("layout", "nop2")
	a.Set("notranslate", "true")
	// Graphviz sizes a graph without nodes only if it places the label itself.
	titled := !w.m.Label.IsZero() && len(w.d.Nodes) > 0
	w.frame(a, scene.Box{Max: scene.Point{X: width, Y: w.height}}, title, titled)
	if w.m.Page.Ratio != "" {
		a.Set(measure.Own+"ratio", w.m.Page.Ratio)
		a.Set("ratio", "")
	}
	// Graphviz would paint an old _draw_ as the background.
	unset(a, "lwidth", "lheight", "_draw_", "_ldraw_")
}

// frame writes the box of the graph or of a cluster, and its label's place if titled.
func (w *writer) frame(a dotio.Attrs, box, title scene.Box, titled bool) {
	a.Set("bb", w.box(box))
	if titled {
		a.Set("lp", string(w.point(nil, title.Centre())))
	} else {
		unset(a, "lp")
	}
}

// unset clears those of the attributes that have a value.
func unset(a dotio.Attrs, names ...string) {
	for _, name := range names {
		if a.Get(name) != "" {
			a.Set(name, "")
		}
	}
}

func (w *writer) clusters() {
	titles := make([]scene.Box, len(w.d.Clusters))
	for c, box := range w.d.Clusters {
		cluster := &w.m.Clusters[c]
		titles[c] = labelIn(box, cluster.Label, cluster.LabelSide, cluster.LabelJust)
	}
	for _, l := range w.d.Labels {
		if l.Kind == scene.ClusterLabel && int(l.Owner) < len(titles) {
			titles[l.Owner] = l.Box
		}
	}
	c := 0
	for s := dotio.Root + 1; s < w.g.NumSubgraphs(); s++ {
		a := w.g.SubgraphAttrs(s)
		drawn := c < len(titles) && w.m.Subgraphs[c] == s
		if !drawn && !measure.IsCluster(w.g, s) {
			continue
		}
		unset(a, "lwidth", "lheight", "_draw_", "_ldraw_")
		if !drawn {
			unset(a, "bb", "lp")
			continue
		}
		w.frame(a, w.d.Clusters[c], titles[c], !w.m.Clusters[c].Label.IsZero())
		c++
	}
}
