package annotate_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/internal/annotate"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// BenchmarkHundredThousandNodes times each stage on a graph with 300,000 edges.
// Values are formatted as they are written, so compare the two writes.
func BenchmarkHundredThousandNodes(b *testing.B) {
	const nodes, side = 100_000, 300
	var text strings.Builder
	for e := range 3 * nodes {
		fmt.Fprintf(&text, "n%d -> n%d\n", e/3, (e*7919+1)%nodes)
	}
	g := parse(b, "digraph {"+text.String()+"}")
	m := measured(b, g)
	d := &scene.Drawing{Routes: make([]scene.Route, len(m.Edges))}
	for n, node := range m.Nodes {
		d.Nodes = append(d.Nodes, node.Size.At(scene.Point{X: float64(n % side * 200), Y: float64(n / side * 72)}))
	}
	for e, edge := range m.Edges {
		at := d.Nodes[edge.Tail].Centre()
		d.SetRoute(int32(e), at, at.Add(scene.Point{Y: 500}))
	}
	run := func(name string, work func() error) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := work(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	write := func() error {
		_, err := g.WriteTo(io.Discard)
		return err
	}
	run("measure", func() error {
		_, err := measure.Scene(b.Context(), g, measure.Options{})
		return err
	})
	run("write bare", write)
	run("apply", func() error { return annotate.Apply(g, m, d, annotate.Options{}) })
	run("write annotated", write)
}
