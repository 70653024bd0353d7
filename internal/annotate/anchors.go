package annotate

// anchors hides the nodes that only name a cluster. Graphviz needs them for their
// edges to end at, and lhead and ltail tell a reader of the output where those end.
func (w *writer) anchors() {
	for n := 0; n < len(w.m.Nodes) && len(w.m.Clusters) > 0; n++ {
		if w.m.Nodes[n].Anchor {
			change{}.set("shape", "point").set("style", "invis").apply(w.g, w.g.NodeAttrs(n))
		}
	}
	for e := 0; e < len(w.m.Edges) && len(w.m.Clusters) > 0; e++ {
		tail, head := w.g.Ends(e)
		for k, n := range [2]int{tail, head} {
			if w.m.Nodes[n].Anchor {
				change{}.set([2]string{"ltail", "lhead"}[k], w.g.NodeName(n)).apply(w.g, w.g.EdgeAttrs(e))
			}
		}
	}
}
