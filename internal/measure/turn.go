package measure

import (
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/label"
)

// IsLandscape reports whether Graphviz rotates the picture by a right angle.
func IsLandscape(g *dotio.Graph) bool {
	a := g.Attrs()
	if rotate := a.Get("rotate"); rotate != "" {
		return rotate == "90"
	}
	if orientation := a.Get("orientation"); orientation != "" {
		return orientation[0] == 'l' || orientation[0] == 'L'
	}
	return truth(a.Get("landscape"), false)
}

// Turn returns the changes that make a graph with no rankdir flow to the right. Graphviz
// would turn its records too, so each gets the braces that turn it back.
func Turn(g *dotio.Graph) []Rewrite {
	rewrites := []Rewrite{{dotio.GraphKind, dotio.Root, dotio.Attr{Name: "rankdir", Value: "LR"}}}
	for v := range g.NumNodes() {
		a := g.NodeAttrs(v)
		text := lookup(a, "label")
		if shape := a.Get("shape"); shape != "record" && shape != "Mrecord" || !strings.Contains(text.Value, "|") {
			continue
		}
		table := text.HTML && strings.Contains(strings.ToLower(text.Value), "<table")
		if _, err := label.ParseRecord(text.Value, text.HTML); err == nil && !table {
			rewrites = append(rewrites, Rewrite{dotio.NodeKind, v, dotio.Attr{Name: "label", Value: "{" + text.Value + "}", HTML: text.HTML}})
		}
	}
	return rewrites
}
