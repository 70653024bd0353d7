package gographvizdot_test

import (
	"context"
	"fmt"

	"github.com/awalterschulze/gographviz"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio/gographvizdot"
)

func ExampleLayout() {
	g, err := gographviz.Read([]byte(`digraph G { a -> { b c } }`))
	if err != nil {
		panic(err)
	}
	if _, err := gographvizdot.Layout(context.Background(), g, dot2seg.Options{}); err != nil {
		panic(err)
	}
	// g.String() is now DOT for neato -n2.
	fmt.Println(g.Attrs[gographviz.Layout])
	for _, e := range g.Edges.Edges {
		fmt.Println(e.Src, e.Dst, e.Attrs[gographviz.Pos] != "")
	}
	// Output:
	// nop2
	// a b true
	// a c true
}
