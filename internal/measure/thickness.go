package measure

import (
	"math"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
)

// Stroke is how a node is drawn as a segment: a filled box with a border, in points.
type Stroke struct {
	// Box is the thickness of the box, or 0 if the author says nothing of it.
	Box float64
	// Pen is the width of its border, or 0 to leave that as it is.
	Pen float64
}

// Strokes takes the thickness of each node from its height, or else its penwidth.
// A value that is no number counts as none, and [Scene] warns of it.
func Strokes(g *dotio.Graph) []Stroke {
	// Graphviz draws no box thinner than 0.02 inches. Thicker than the most is no segment.
	const thinnest, most, faint = 0.02 * pointsPerInch, 2 * pointsPerInch, 0.1
	number := func(text string) float64 {
		value, _ := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if math.IsNaN(value) {
			return 0
		}
		return value
	}
	strokes, drawn := make([]Stroke, g.NumNodes()), IsDrawn(g)
	for v := range strokes {
		a, name := g.NodeAttrs(v), "height"
		if drawn && a.Get("pos") != "" {
			name = Own + name
		}
		if height := pointsPerInch * number(a.Get(name)); height > 0 {
			strokes[v].Box = min(max(height, thinnest), most)
		} else if ink := min(number(a.Get("penwidth")), most); ink > 0 {
			pen := min(max(ink-thinnest, faint), 1)
			strokes[v] = Stroke{Box: max(ink-pen, thinnest), Pen: pen}
		}
	}
	return strokes
}
