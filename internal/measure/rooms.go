package measure

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Outline names the attribute that holds the corners of a node's room.
const Outline = Own + "outline"

// RoomLooks reads how each node is to be painted as a room.
func RoomLooks(g *dotio.Graph) []scene.RoomLook {
	looks := make([]scene.RoomLook, g.NumNodes())
	for v := range looks {
		a, look := g.NodeAttrs(v), &looks[v]
		style := a.Get("style")
		if isInvisible(style) {
			continue
		}
		look.Wall, look.Pen = firstColour(a, cmp.Or(a.Get("color"), scene.PlainWall)), wallPen(a, style)
		if IsFilled(style) {
			look.Floor = firstColour(a, cmp.Or(a.Get("fillcolor"), a.Get("color"), "lightgrey"))
			look.Sheer = len(look.Floor) == len("#rrggbbaa") && look.Floor[0] == '#'
		}
	}
	return looks
}

// firstColour returns the first of a list of colours, with the node's scheme.
func firstColour(a dotio.Attrs, list string) string {
	colour := list
	if end := strings.IndexAny(list, ":;"); end >= 0 {
		colour = list[:end]
	}
	if _, err := strconv.Atoi(colour); err == nil && a.Get("colorscheme") != "" {
		return "/" + a.Get("colorscheme") + "/" + colour
	}
	// A backslash or a quote would change its length when it is written.
	if strings.ContainsAny(colour, `\"`) {
		return scene.PlainWall
	}
	return colour
}

// wallPen is a point wider than the node's own, so that walls stand out from doors.
func wallPen(a dotio.Attrs, style string) scene.Pen {
	const widest = 100
	pen := scene.PlainPen
	if hasStyle(style, "bold") {
		pen.Width = 3
	}
	if width, err := strconv.ParseFloat(a.Get("penwidth"), 64); err == nil && width >= 0 {
		if pen.Width = min(width, widest) + 1; width == 0 {
			pen.Width = 0
		}
	}
	for _, name := range []string{"dashed", "dotted"} {
		if hasStyle(style, name) {
			pen.Style = name
		}
	}
	return pen
}
