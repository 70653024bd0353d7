package main

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/drawing"
)

// drawn is a verified drawing. Its methods that check something fail the test.
type drawn struct {
	dot2seg.Result
	t       *testing.T
	picture *drawing.Graph
	graph   *dotio.Graph
	text    string
}

// layOut draws as on a machine without Graphviz.
func layOut(t *testing.T, source string, options dot2seg.Options) drawn {
	t.Helper()
	g, err := dotio.Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	options.Graphviz = func(context.Context, []byte, ...string) ([]byte, error) {
		return nil, errors.New("these tests do without Graphviz")
	}
	options.Verify = true
	output, err := dot2seg.Layout(t.Context(), g, options)
	if err != nil {
		t.Fatalf("%s: %v\n%.2000s", options.Style, err, source)
	}
	var text strings.Builder
	if _, err := output.WriteTo(&text); err != nil {
		t.Fatal(err)
	}
	return drawn{output.Result, t, output.Drawing(), g, text.String()}
}

func allInputs(t *testing.T) []input {
	t.Helper()
	all, err := inputs()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// said returns the notes, or else the warnings.
func (d drawn) said(notes bool) (found []dot2seg.Warning) {
	for _, w := range d.Warnings {
		if w.Note == notes {
			found = append(found, w)
		}
	}
	return found
}

// inBothStyles runs a check on the drawing of a source in each style.
func inBothStyles(t *testing.T, name, source string, check func(drawn)) {
	t.Helper()
	for _, style := range styles {
		t.Run(name+"/"+string(style), func(t *testing.T) {
			check(layOut(t, source, dot2seg.Options{Style: style}))
			if t.Failed() {
				t.Logf("%.2000s", source)
			}
		})
	}
}

func sourceOf(t *testing.T, name string) string {
	t.Helper()
	source, err := inputFiles.ReadFile("testdata/" + name + ".gv")
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

// numbered joins a statement for each number from 0 to n-1, which replaces every #.
func numbered(n int, statement string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(statement, "#", strconv.Itoa(i)) + "\n")
	}
	return all.String()
}

// verified returns the drawing of a source under the defaults, and its crossings.
func verified(t *testing.T, source string) (*drawing.Graph, int) {
	t.Helper()
	d := layOut(t, source, dot2seg.Options{})
	return d.picture, d.Crossings
}

// withStatements adds some to the end of a source.
func withStatements(source, more string) string {
	return source[:strings.LastIndex(source, "}")] + "\n" + more + " }"
}
