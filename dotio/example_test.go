package dotio_test

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
)

func Example() {
	g, err := dotio.Parse(`digraph {
		node [shape=box] // for all
		a -> b:in -> c [color=red]
	}`)
	if err != nil {
		panic(err)
	}
	fmt.Println(g.NodeAttrs(1).Get("shape"), g.EdgeAttrs(0).Get("headport"))

	g.Attrs().Set("layout", "nop2")
	g.SetNodeColumn("pos", func(dst []byte, n int) ([]byte, bool) {
		return strconv.AppendInt(append(dst, "0,"...), int64(-72*n), 10), true
	})
	fmt.Print(g)
	// Output:
	// box in
	// digraph {
	// 	node [shape=box]; // for all
	// 	a -> b:in [color=red];
	// 	b:in -> c [color=red];
	// 	a [pos="0,0"];
	// 	b [pos="0,-72"];
	// 	c [pos="0,-144"];
	// 	graph [layout=nop2];
	// }
}

func ExampleReader() {
	const stream = "graph one { a -> b }\ngraph two { a -- b }"
	r := dotio.NewReader(strings.NewReader(stream), dotio.Options{File: "in.gv"})
	for {
		g, err := r.Next()
		var syntax *dotio.Error
		switch {
		case errors.Is(err, io.EOF):
			return
		case errors.As(err, &syntax):
			fmt.Printf("%v\n%s\n", err, syntax.Pos.Excerpt())
		case err == nil:
			fmt.Println(g.Name(), "has", g.NumNodes(), "nodes")
		}
	}
	// Output:
	// in.gv:1:15: "->" in an undirected graph; write "--", or start with "digraph"
	// graph one { a -> b }
	//               ^
	// two has 2 nodes
}

func ExampleNew() {
	g := dotio.New("build", true)
	g.OpenSubgraph("cluster_src")
	source := g.AddNode("main.go")
	g.CloseSubgraph()
	e := g.AddEdge(source, g.AddNode("binary"))
	g.EdgeAttrs(e).Set("label", `go "build"`)
	fmt.Print(g)
	// Output:
	// digraph build {
	// 	subgraph cluster_src {
	// 		"main.go";
	// 	}
	// 	binary;
	// 	"main.go" -> binary [label="go \"build\""];
	// }
}
