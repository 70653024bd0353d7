// Package label reads and measures Graphviz's three kinds of label: plain
// text, records and HTML.
package label

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// maxDepth bounds the nesting of records and HTML, and so the recursion.
const maxDepth = 200

// Context is what a label is measured with.
type Context struct {
	Ruler *font.Ruler
	Font  font.Font
	// Name returns what an escape such as \N stands for, given its letter.
	Name func(letter byte) (string, bool)
	// Expanded counts the bytes that Name gave. Reset it for each element.
	Expanded int
	// Image returns the size of an image file.
	Image func(path string) scene.Size
}

// Port is a named field or cell, relative to the centre of its label.
type Port struct {
	Name string
	// Box and Drift are as in scene.Port.
	Box, Drift scene.Box
	Behind     Depths
}

// Depths counts the fields between a port and its label's top, right, bottom
// and left side.
type Depths [4]int

const top, right, bottom, left = 0, 1, 2, 3

// Sides returns the sides that a port lies along. For an inner one it returns
// those with the fewest fields in the way, and prefers the ends of its row.
func (d Depths) Sides() (sides scene.Side) {
	fewest := min(d[top], d[right], d[bottom], d[left])
	for i, count := range d {
		if count == fewest {
			sides |= scene.Top << i
		}
	}
	if row := sides & (scene.Left | scene.Right); fewest > 0 && row != 0 {
		return row
	}
	return sides
}

// Text returns the size of a plain label, without any margin.
func (c *Context) Text(label string) scene.Size {
	if label == `\N` {
		if name, ok := c.name('N'); ok {
			return c.Literal(name)
		}
	}
	return c.Literal(c.Expand(label))
}

// Literal is Text for a label whose names are already filled in.
func (c *Context) Literal(text string) scene.Size {
	if text == "" {
		return scene.Size{}
	}
	if isPlain(text) {
		return c.Ruler.Line(&c.Font, text)
	}
	text, _ = decodeEntities(text)
	var size scene.Size
	var line []byte
	endLine := func() {
		s := scene.Size{H: math.Floor(1.2 * c.Font.Size)}
		if len(line) > 0 {
			s = c.Ruler.Line(&c.Font, string(line))
		}
		size, line = scene.Size{W: max(size.W, s.W), H: size.H + s.H}, line[:0]
	}
	for i := 0; i < len(text); i++ {
		b, escaped := text[i], text[i] == '\\'
		if escaped {
			if i++; i == len(text) {
				break
			}
			b = text[i]
		}
		if b == '\n' && !escaped || escaped && (b == 'n' || b == 'l' || b == 'r') {
			endLine()
		} else {
			line = append(line, b)
		}
	}
	if len(line) > 0 {
		endLine()
	}
	return size
}

func isPlain(text string) bool {
	for i := range len(text) {
		if b := text[i]; b == '\\' || b == '&' || b == '\n' {
			return false
		}
	}
	return true
}

// Expand fills in \N, \G, \E, \T, \H and \L, and leaves other escapes alone.
func (c *Context) Expand(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' || i+1 == len(text) {
			out.WriteByte(text[i])
			continue
		}
		i++
		if name, ok := c.name(text[i]); ok {
			out.WriteString(name)
		} else {
			out.WriteString(text[i-1 : i+1])
		}
	}
	return out.String()
}

// name is Name, until the labels are already far too large to draw.
func (c *Context) name(letter byte) (string, bool) {
	const maxExpanded = 1 << 24
	if c.Expanded > maxExpanded {
		return "", false
	}
	name, ok := c.Name(letter)
	c.Expanded += len(name)
	return name, ok
}

// decodeEntities replaces HTML 4 entities. It keeps any other ampersand, and
// then reports false.
func decodeEntities(text string) (string, bool) {
	if !strings.Contains(text, "&") {
		return text, true
	}
	const longestEntity = 12
	var out strings.Builder
	allKnown := true
	for {
		before, after, found := strings.Cut(text, "&")
		out.WriteString(before)
		if !found {
			return out.String(), allKnown
		}
		name, _, closed := strings.Cut(after[:min(len(after), longestEntity)], ";")
		if value := entity(name); closed && value != "" {
			out.WriteString(value)
			text = after[len(name)+1:]
		} else {
			out.WriteByte('&')
			text, allKnown = after, false
		}
	}
}

func entity(name string) string {
	switch name {
	case "amp":
		return "&"
	case "lt":
		return "<"
	case "gt":
		return ">"
	case "quot":
		return `"`
	case "apos":
		return "'"
	}
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		return xml.HTMLEntity[name]
	}
	base := 10
	if digits != "" && digits[0]|0x20 == 'x' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
		return ""
	}
	return string(rune(code))
}
