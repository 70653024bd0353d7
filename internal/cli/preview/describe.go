package preview

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
)

// Describe returns what a screen reader should say for the picture of g: its
// tooltip or its label, or else its first edges and lone nodes.
func Describe(g *dotio.Graph) string {
	if title := cmp.Or(spoken(g.Attrs(), "tooltip", g.Name()), spoken(g.Attrs(), "label", g.Name())); title != "" {
		return title
	}
	const mostParts = 12
	word := map[bool]string{true: " to ", false: " and "}[g.Directed()]
	name := func(n int) string { return cmp.Or(spoken(g.NodeAttrs(n), "label", g.NodeName(n)), g.NodeName(n)) }
	var parts [][]int
	joined := make([]bool, g.NumNodes())
	for e := range g.NumEdges() {
		if tail, head := g.Ends(e); isVisible(g.EdgeAttrs(e)) {
			parts = append(parts, []int{tail, head})
			joined[tail], joined[head] = true, true
		}
	}
	for n := range g.NumNodes() {
		if !joined[n] && isVisible(g.NodeAttrs(n)) {
			parts = append(parts, []int{n})
		}
	}
	var phrases []string
	for _, part := range parts[:min(len(parts), mostParts)] {
		phrase := name(part[0])
		if len(part) > 1 {
			phrase += word + name(part[1])
		}
		phrases = append(phrases, phrase)
	}
	if more := len(parts) - mostParts; more > 0 {
		phrases = append(phrases, fmt.Sprintf("and %d more", more))
	}
	return "Diagram: " + cmp.Or(strings.Join(phrases, "; "), "empty")
}

func isVisible(attrs dotio.Attrs) bool { return !strings.Contains(attrs.Get("style"), "invis") }

var (
	tag          = regexp.MustCompile(`<[^>]*>`)
	recordSyntax = regexp.MustCompile(`<[^>]*>|[{|}]`)
)

// spoken returns the words of a label, for the node or graph of the given name.
func spoken(attrs dotio.Attrs, key, name string) string {
	label, _ := attrs.Lookup(key)
	text := label.Value
	if label.HTML {
		text = tag.ReplaceAllString(text, " ")
	} else if slices.Contains([]string{"record", "Mrecord"}, attrs.Get("shape")) {
		text = recordSyntax.ReplaceAllString(text, " ")
	}
	text = strings.NewReplacer(`\\`, `\`, `\n`, " ", `\l`, " ", `\r`, " ", `\N`, name, `\G`, name).Replace(text)
	return strings.Join(strings.Fields(html.UnescapeString(text)), " ")
}
