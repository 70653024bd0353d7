// Package inline makes an SVG from Graphviz fit to stand in an HTML page.
//
// Graphviz copies some of a graph's text into its SVG unescaped. So the result
// is a copy that is built of known elements and attributes only.
package inline

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// IndexClass and a number make a class that becomes the attribute data-node or data-edge.
const IndexClass = "dot2seg_index_"

// Options say how a picture is to stand in its page.
type Options struct {
	// Name is what a screen reader says for it.
	Name string
	// ID starts each of its ids. The default depends on the picture.
	ID string
	// Adaptive makes its colours follow those of the page.
	Adaptive bool
	// Image returns the address for an image file, or why it is left out.
	// Without it all are left out.
	Image func(name string) (address string, err error)
}

// Clean returns the picture as one line that is both XML and HTML, and notes on
// what it leaves out.
func Clean(svg []byte, options Options) (picture string, notes []string) {
	options.ID = identifier(cmp.Or(options.ID, fmt.Sprintf("dot2seg-%08x", crc32.ChecksumIEEE(svg))))
	c := cleaner{Options: options}
	root := c.read(svg)
	if root == nil {
		return "", []string{"Graphviz wrote no picture"}
	}
	// The parts of an image, and so its links, are hidden from a screen reader.
	role := "img"
	if c.hasLinks {
		role = "group"
	}
	root.set("xmlns", "http://www.w3.org/2000/svg")
	root.set("class", "dot2seg")
	root.set("role", role)
	root.set("aria-label", options.Name)
	root.set("style", "max-width:100%;height:auto")
	if options.Adaptive {
		adapt(root)
	}
	var text strings.Builder
	root.write(&text)
	return text.String(), c.notes
}

// spellings maps the lower case in which HTML has names to that of SVG.
func spellings(names string) map[string]string {
	known := map[string]string{}
	for name := range strings.FieldsSeq(names) {
		known[strings.ToLower(name)] = name
	}
	return known
}

var (
	elements = spellings("a defs ellipse g image linearGradient path polygon polyline radialGradient stop text textPath title tspan")

	plainAttributes = spellings(`baseline-shift cx cy d dx dy fill-opacity font-family font-size font-stretch font-style
		font-weight fx fy gradientUnits height lengthAdjust offset points preserveAspectRatio r rx ry startOffset
		stroke-dasharray stroke-dashoffset stroke-opacity stroke-width text-anchor text-decoration textLength transform
		viewBox width x x1 x2 xml:space y y1 y2`)

	// Graphviz numbers the parts of every picture alike, and refers to none by these ids.
	idleID       = regexp.MustCompile(`^(a_)?(graph|clust|node|edge)\d+(_\d+|-\w*label)?$`)
	notInID      = regexp.MustCompile(`[^\pL\pN_-]`)
	plainColour  = regexp.MustCompile(`^#?\w+$`)
	stopProperty = regexp.MustCompile(`(stop-color|stop-opacity):([#\w.]*\w)`)
	// A relative address has no colon before its first slash, question mark or hash.
	harmlessLink = regexp.MustCompile(`(?i)^((https?|mailto):|[^:/?#]*([/?#]|$))`)
)

func identifier(text string) string { return notInID.ReplaceAllString(text, "_") }

const mostNotes = 10

type cleaner struct {
	Options
	notes    []string
	hasLinks bool
}

func (c *cleaner) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); len(c.notes) < mostNotes && !slices.Contains(c.notes, note) {
		c.notes = append(c.notes, note)
	}
}

// read returns the known parts of the first svg element. Unlike a parser of XML,
// the tokenizer of HTML gets past any fault.
func (c *cleaner) read(svg []byte) (root *element) {
	const mostDepth = 50
	var open []*element
	tokens := html.NewTokenizer(bytes.NewReader(svg))
	for tokens.Next() != html.ErrorToken {
		token := tokens.Token()
		tokens.NextIsNotRawText()
		name := elements[token.Data]
		switch {
		case root == nil:
			if token.Type == html.StartTagToken && token.Data == "svg" {
				root = c.copy("svg", token.Attr)
				open = append(open, root)
			}
		case token.Type == html.TextToken:
			open[len(open)-1].addText(token.Data)
		case name == "":
		case token.Type == html.EndTagToken:
			for i, e := range slices.Backward(open) {
				if e.name == name {
					open = open[:i]
					break
				}
			}
		case token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken:
			e, parent := c.copy(name, token.Attr), open[len(open)-1]
			parent.children = append(parent.children, e)
			if token.Type == html.StartTagToken && len(open) < mostDepth {
				open = append(open, e)
			}
		}
	}
	return root
}

func (c *cleaner) copy(name string, attributes []html.Attribute) *element {
	e := &element{name: name}
	for _, a := range attributes {
		switch a.Key {
		case "fill", "stroke":
			e.set(a.Key, c.paint(a.Val))
		case "id":
			if !idleID.MatchString(a.Val) {
				e.set("id", c.id(a.Val))
			}
		case "class":
			classify(e, a.Val)
		case "style":
			for _, property := range stopProperty.FindAllStringSubmatch(a.Val, -1) {
				e.set(property[1], property[2])
			}
		case "xlink:title":
			e.children = append(e.children, &element{name: "title", children: []*element{{text: a.Val}}})
		case "xlink:href":
			c.refer(e, a.Val)
		case "target":
			e.set("target", a.Val)
		default:
			if known := plainAttributes[a.Key]; known != "" {
				e.set(known, a.Val)
			}
		}
	}
	return e
}

func (c *cleaner) id(original string) string { return c.ID + "-" + identifier(original) }

// paint returns a colour, or a reference to a gradient of the picture.
func (c *cleaner) paint(value string) string {
	if gradient, ok := strings.CutPrefix(value, "url(#"); ok {
		return "url(#" + c.id(strings.TrimSuffix(gradient, ")")) + ")"
	}
	if plainColour.MatchString(value) {
		return value
	}
	return "black"
}

func classify(e *element, value string) {
	classes := strings.Fields(value)
	if len(classes) > 1 && (classes[0] == "node" || classes[0] == "edge") {
		if index, ok := strings.CutPrefix(classes[1], IndexClass); ok {
			e.set("data-"+classes[0], index)
			classes = slices.Delete(classes, 1, 2)
		}
	}
	e.set("class", strings.Join(classes, " "))
}

func (c *cleaner) refer(e *element, address string) {
	switch {
	case e.name == "textPath":
		e.set("href", "#"+c.id(strings.TrimPrefix(address, "#")))
	case e.name == "a" && harmlessLink.MatchString(address):
		e.set("href", address)
		c.hasLinks = true
	case e.name == "a":
		c.note("the link %.80q is left out: a link must be relative, or start with http, https or mailto", address)
	case e.name == "image" && c.Image != nil:
		if inlined, err := c.Image(address); err != nil {
			c.note("the image %.80q is left out: %v", address, err)
		} else {
			e.set("href", inlined)
		}
	}
}
