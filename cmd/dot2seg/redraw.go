package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// sizeAttribute holds the width and height that we gave a node, in output that
// has no layout=nop2. It tells them from values that were set afterwards.
const sizeAttribute = measure.Own + "size"

// unpin makes a drawing like one of dot's, which any engine lays out afresh.
func unpin(g *dotio.Graph) {
	g.OmitGraphAttr("layout")
	g.SetNodeColumn(sizeAttribute, func(dst []byte, n int) ([]byte, bool) {
		a := g.NodeAttrs(n)
		return fmt.Appendf(dst, "%s,%s", a.Get("width"), a.Get("height")), true
	})
}

// repin undoes unpin in a graph that comes back, so that our sizes are not
// taken for the user's. A size that has been changed since is the user's.
func repin(g *dotio.Graph) {
	if g.Attrs().Get("bb") == "" || measure.IsDrawn(g) {
		return
	}
	found := false
	for n := range g.NumNodes() {
		found = found || g.NodeAttrs(n).Get(sizeAttribute) != ""
	}
	if !found {
		return
	}
	g.Attrs().Set("layout", "nop2")
	g.Attrs().Set("notranslate", "true")
	for n := range g.NumNodes() {
		a := g.NodeAttrs(n)
		width, height, _ := strings.Cut(a.Get(sizeAttribute), ",")
		for _, ours := range []dotio.Attr{{Name: "width", Value: width}, {Name: "height", Value: height}} {
			if now := a.Get(ours.Name); now != "" && !sameInches(now, ours.Value) {
				a.Set(measure.Own+ours.Name, now)
			}
		}
	}
}

// sameInches allows for Graphviz, which rounds to points and adds one to a record.
func sameInches(a, b string) bool {
	const slack = 1.6 / 72
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return errX == nil && errY == nil && math.Abs(x-y) < slack
}

// isEditedDrawing reports whether g is output of the filter that has since got
// a node or an edge, which Graphviz could not place.
func isEditedDrawing(g *dotio.Graph) bool {
	if !measure.IsDrawn(g) || g.Attrs().Get("bb") == "" {
		return false
	}
	for n := range g.NumNodes() {
		if g.NodeAttrs(n).Get("pos") == "" {
			return true
		}
	}
	for e := range g.NumEdges() {
		if a := g.EdgeAttrs(e); a.Get("pos") == "" && !strings.Contains(a.Get("style"), "invis") {
			return true
		}
	}
	return false
}
