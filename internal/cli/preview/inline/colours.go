package inline

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/colornames"
)

// adapt makes a picture follow its page, which it knows only by the colour of the
// page's text. Black becomes that colour, and the white sheet goes. Where the text
// is light, every other colour keeps its hue and has its lightness turned over, so
// that what was legible on a fill still is.
func adapt(root *element) {
	root.set("fill", "currentColor")
	for _, graph := range root.children {
		i := slices.IndexFunc(graph.children, func(e *element) bool { return e.name != "title" })
		if i < 0 {
			continue
		}
		sheet := graph.children[i]
		if fill, _ := parseColour(sheet.get("fill")); sheet.name == "polygon" && fill == colornames.White {
			graph.children = slices.Delete(graph.children, i, i+1)
		}
	}
	recolour(root)
}

func recolour(e *element) {
	var styles []string
	for i, a := range e.attributes {
		if !slices.Contains([]string{"fill", "stroke", "stop-color"}, a.name) {
			continue
		}
		// The attribute stays, for a browser that cannot read the style.
		if c, known := parseColour(a.value); c == colornames.Black {
			e.attributes[i].value = "currentColor"
		} else if known {
			styles = append(styles, a.name+":"+following(c))
		}
	}
	if styles != nil {
		e.set("style", strings.Join(styles, ";"))
	}
	for _, child := range e.children {
		recolour(child)
	}
}

func parseColour(text string) (c color.RGBA, known bool) {
	if !strings.HasPrefix(text, "#") {
		c, known = colornames.Map[strings.ToLower(text)]
		return c, known
	}
	if _, err := fmt.Sscanf(text, "#%02x%02x%02x", &c.R, &c.G, &c.B); err != nil {
		return color.RGBA{}, false
	}
	c.A = 0xff
	return c, true
}

// following returns the CSS for a colour that is c beside dark text, and its
// counterpart beside light text.
func following(c color.RGBA) string {
	const (
		// White becomes the usual dark page, and black nearly white.
		darkest, lightest = 0.22, 0.97
		// Below 1 this lifts the middle tones, such as a red line, off a dark page.
		curve = 0.7
		// isLight is 1 for text with a lightness over 0.65, and else 0.
		isLight = "clamp(0,l*100 - 65,1)"
	)
	l, a, b := oklab(c)
	turned := darkest + (lightest-darkest)*math.Pow(max(1-l, 0), curve)
	return fmt.Sprintf("oklab(from currentColor calc(%.3f + %.3f*%s) %.3f %.3f/1)", l, turned-l, isLight, a, b)
}

// oklab converts to the colour space of that name in CSS Color 4.
func oklab(c color.RGBA) (lightness, a, b float64) {
	linear := func(channel uint8) float64 {
		v := float64(channel) / 255
		if v <= 0.04045 {
			return v / 12.92
		}
		return math.Pow((v+0.055)/1.055, 2.4)
	}
	red, green, blue := linear(c.R), linear(c.G), linear(c.B)
	l := math.Cbrt(0.4122215*red + 0.5363325*green + 0.0514460*blue)
	m := math.Cbrt(0.2119035*red + 0.6806995*green + 0.1073970*blue)
	s := math.Cbrt(0.0883025*red + 0.2817188*green + 0.6299787*blue)
	return 0.2104543*l + 0.7936178*m - 0.0040720*s,
		1.9779985*l - 2.4285922*m + 0.4505937*s,
		0.0259040*l + 0.7827718*m - 0.8086758*s
}
