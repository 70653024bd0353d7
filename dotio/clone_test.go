package dotio

import "testing"

func TestCloneIsApart(t *testing.T) {
	g, err := Parse(`strict digraph { subgraph s { a [color=red] } a -> b [key=k] }`)
	if err != nil {
		t.Fatal(err)
	}
	change := func(g *Graph, name string) {
		g.OpenSubgraph("s")
		g.AddEdge(0, g.AddNode(name))
		g.CloseSubgraph()
		g.NodeAttrs(0).Set("color", name)
	}
	before, c := g.String(), g.Clone()
	if c.String() != before {
		t.Errorf("the clone is %s", c)
	}
	change(c, "blue")
	if _, found := g.FindNode("blue"); found || g.String() != before {
		t.Errorf("the original has become %s", g)
	}
	changed := c.String()
	change(g, "green")
	if c.String() != changed || c.NodeAttrs(0).Get("color") != "blue" {
		t.Errorf("the clone has become %s", c)
	}
}
