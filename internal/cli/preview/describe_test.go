package preview_test

import (
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/preview"
)

func TestDescribe(t *testing.T) {
	for source, want := range map[string]string{
		`digraph { label="Two\nlines"; a }`:                      "Two lines",
		`digraph { tooltip=tip; label=label }`:                   "tip",
		`digraph { a [label=<<b>R&amp;D</b>>]; a -> b; c }`:      "Diagram: R&D to b; c",
		`graph { a [shape=record, label="{<p> x|\N}"]; a -- b }`: "Diagram: x a and b",
		`digraph { a -> b [style=invis]; b [style=invis] }`:      "Diagram: a",
		`graph { a b c d e f g h i j k l m n }`:                  "Diagram: a; b; c; d; e; f; g; h; i; j; k; l; and 2 more",
		`graph {}`:                                               "Diagram: empty",
	} {
		g, err := dotio.Parse(source)
		if err != nil {
			t.Fatal(err)
		}
		if got := preview.Describe(g); got != want {
			t.Errorf("%s: %q, want %q", source, got, want)
		}
	}
}
