// Package pin writes the move of a node into the text of its graph, and leaves
// the rest of that text as it is.
package pin

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/preview"
	"github.com/dot2seg/dot2seg/internal/measure"
)

// Picture is the present drawing of a text, in points.
type Picture struct {
	Width  float64        `json:"width"`
	Height float64        `json:"height"`
	Nodes  []preview.Node `json:"nodes"`
}

// Move returns source with a pin that puts a node at its new centre.
//
// Pins only hold nodes relative to one another. So the first comes with a bb,
// which makes it a place on the page. A bb would change the meaning of a pos that
// is no pin, and in a text with one of those every node is pinned instead.
func Move(source string, drawn Picture, moved preview.Node) (string, error) {
	g, _, err := preview.Read([]byte(source), dotio.Options{})
	if err != nil {
		return "", err
	}
	if _, found := g.FindNode(moved.Name); !found {
		return "", fmt.Errorf("the text has no node %s to pin", dotio.Quote(moved.Name))
	}
	var statements []string
	f, pins := frameOf(g, drawn.Nodes), []preview.Node{moved}
	others := slices.DeleteFunc(slices.Clone(drawn.Nodes), func(node preview.Node) bool {
		_, found := g.FindNode(node.Name)
		return !found || node.Name == moved.Name
	})
	hasPos := func(node preview.Node) bool {
		n, _ := g.FindNode(node.Name)
		return g.NodeAttrs(n).Get("pos") != ""
	}
	switch {
	case g.Attrs().Get("bb") != "" || len(frameOf(g, others).anchors) > 0:
		if text, ok := replace(source, g, moved.Name, f.pos(moved)); ok {
			return text, nil
		}
	case slices.ContainsFunc(others, hasPos):
		pins = append(others, moved)
	default:
		statements = []string{fmt.Sprintf(`bb="0,0,%g,%g"`, drawn.Width, drawn.Height)}
		f = frame{pointsPerUnit: 1}
	}
	for _, node := range pins {
		statements = append(statements, fmt.Sprintf("%s [pos=%q]", dotio.Quote(node.Name), f.pos(node)))
	}
	for _, text := range appended(source, statements) {
		if places(text, g.NumNodes())[moved.Name] == f.pos(moved) {
			return text, nil
		}
	}
	return "", errors.New("the pin cannot be written into this text")
}

// An anchor is a node whose place is known both in the text and in the picture.
type anchor struct {
	name           string
	written, drawn [2]float64
}

// A frame converts from the picture's points to the units and the origin of the text.
type frame struct {
	pointsPerUnit float64
	anchors       []anchor
}

func frameOf(g *dotio.Graph, drawn []preview.Node) frame {
	const pointsPerInch = 72
	f := frame{pointsPerUnit: pointsPerInch}
	isDrawing := g.Attrs().Get("bb") != ""
	if scale, err := strconv.ParseFloat(g.Attrs().Get("inputscale"), 64); isDrawing || err == nil && scale == 0 {
		f.pointsPerUnit = 1
	} else if scale > 0 {
		f.pointsPerUnit /= scale
	}
	for _, node := range drawn {
		n, found := g.FindNode(node.Name)
		if !found {
			continue
		}
		a := anchor{name: node.Name, drawn: [2]float64{node.X, node.Y}}
		_, err := fmt.Sscanf(g.NodeAttrs(n).Get("pos"), "%g,%g", &a.written[0], &a.written[1])
		if err == nil && (isDrawing || measure.IsPinned(g.NodeAttrs(n))) {
			f.anchors = append(f.anchors, a)
		}
	}
	return f
}

// pos measures from the anchor that is nearest on each axis, so that nodes which
// line up in the picture get the very same number.
func (f frame) pos(node preview.Node) string {
	var numbers [2]string
	for axis, at := range [2]float64{node.X, node.Y} {
		var from anchor
		for i, a := range f.anchors {
			if i == 0 || math.Abs(a.drawn[axis]-at) < math.Abs(from.drawn[axis]-at) {
				from = a
			}
		}
		value := from.written[axis] + (at-from.drawn[axis])/f.pointsPerUnit
		numbers[axis] = strconv.FormatFloat(math.Round(value*1000)/1000+0, 'f', -1, 64)
	}
	return numbers[0] + "," + numbers[1] + "!"
}

// places returns the pos of each node, or nil unless text has a graph of so many nodes.
func places(text string, nodes int) map[string]string {
	g, _, err := preview.Read([]byte(text), dotio.Options{})
	if err != nil || g.NumNodes() != nodes {
		return nil
	}
	found := map[string]string{}
	for n := range nodes {
		found[g.NodeName(n)] = g.NodeAttrs(n).Get("pos")
	}
	return found
}

// replace changes the pos that a node has in the text, unless others share it.
func replace(source string, g *dotio.Graph, name, pos string) (string, bool) {
	n, _ := g.FindNode(name)
	old, _ := g.NodeAttrs(n).Lookup("pos")
	lines := strings.SplitAfter(source, "\n")
	if !old.Pos.IsValid() || old.Pos.Line() > len(lines) {
		return "", false
	}
	line := []rune(lines[old.Pos.Line()-1])
	column := min(old.Pos.Column()-1, len(line))
	lines[old.Pos.Line()-1] = string(line[:column]) + strings.Replace(string(line[column:]), old.Value, pos, 1)
	text := strings.Join(lines, "")
	after := places(text, g.NumNodes())
	for other := range g.NumNodes() {
		if other != n && after[g.NodeName(other)] != g.NodeAttrs(other).Get("pos") {
			return "", false
		}
	}
	return text, after[name] == pos
}

var indentation = regexp.MustCompile(`(?m)^[ \t]+`)

// appended returns source with the statements before each of its last closing
// braces in turn, since one may be in a comment or close a later graph.
func appended(source string, statements []string) (texts []string) {
	const mostTries = 20
	indent := "\t"
	if first := indentation.FindString(source); first != "" {
		indent = first
	}
	block := indent + strings.Join(statements, "\n"+indent) + "\n"
	for end := len(source); len(texts) < mostTries; {
		if end = strings.LastIndexByte(source[:end], '}'); end < 0 {
			break
		}
		before := strings.TrimSuffix(strings.TrimRight(source[:end], " \t"), "\n")
		texts = append(texts, before+"\n"+block+source[end:])
	}
	return texts
}
