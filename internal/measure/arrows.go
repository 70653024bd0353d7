package measure

import (
	"strings"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// arrowEnds tells whether the tail and the head have an arrowhead.
func arrowEnds(dir string, directed bool) [2]bool {
	switch dir {
	case "forward":
		return [2]bool{false, true}
	case "back":
		return [2]bool{true, false}
	case "both":
		return [2]bool{true, true}
	case "none":
		return [2]bool{}
	}
	return [2]bool{false, directed}
}

// arrowShapes holds each shape's width and length at arrowsize=1. The names
// "open" and "empty" have lost their first letter, which reads as a modifier.
var arrowShapes = [...]struct {
	name          string
	width, length float64
}{
	{"normal", 7, 10}, {"invempty", 7, 10}, {"inv", 7, 10}, {"mpty", 7, 10},
	{"crow", 9, 10}, {"vee", 9, 10}, {"pen", 9, 10},
	{"tee", 10, 5}, {"box", 8, 10}, {"diamond", 8, 12}, {"dot", 8, 8},
	{"curve", 10, 10}, {"icurve", 10, 10}, {"none", 0, 5},
}

// arrowSize returns the size of an arrowhead, which is up to four shapes in a
// row, each with modifiers. Like Graphviz it stops at a name it does not know.
func arrowSize(name string, scale, penWidth float64) scene.Size {
	const maxShapes, thickPen = 4, 4
	switch name {
	case "":
		name = "normal"
	case "none":
		return scene.Size{}
	}
	var size scene.Size
	for range maxShapes {
		part, rest := arrowShape(name)
		if rest == name {
			break
		}
		size, name = scene.Size{W: max(size.W, part.W), H: size.H + part.H}, rest
	}
	if size.H*scale == 0 {
		return scene.Size{}
	}
	width := size.W*scale*max(1, penWidth/thickPen) + max(0, penWidth-1)
	return scene.Size{W: width, H: size.H * scale}
}

// arrowShape reads one shape. Modifiers alone stand for a normal arrow.
func arrowShape(name string) (_ scene.Size, rest string) {
	for rest = strings.TrimLeft(name, "oerl"); strings.HasPrefix(rest, "half"); {
		rest = strings.TrimLeft(rest[len("half"):], "oerl")
	}
	for _, s := range arrowShapes {
		if after, found := strings.CutPrefix(rest, s.name); found {
			return scene.Size{W: s.width, H: s.length}, after
		}
	}
	return scene.Size{W: arrowShapes[0].width, H: arrowShapes[0].length}, rest
}

// isHollow reports whether an arrowhead has a shape that is only an outline.
func isHollow(name string) bool {
	for {
		_, rest := arrowShape(name)
		if rest == name {
			return false
		}
		if part := name[:len(name)-len(rest)]; strings.Contains(part, "empty") || strings.ContainsAny(part[:1], "oe") && part != "open" {
			return true
		}
		name = rest
	}
}
