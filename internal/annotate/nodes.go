package annotate

import (
	"slices"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure"
	"github.com/dot2seg/dot2seg/internal/scene"
)

func (w *writer) nodes() {
	var names []string
	for _, form := range w.m.Forms {
		for _, a := range form.Attrs {
			if !slices.Contains(names, a.Name) {
				names = append(names, a.Name)
			}
		}
	}
	slices.Sort(names)
	for _, name := range names {
		w.g.SetNodeColumn(name, w.formColumn(name))
	}
	w.g.SetNodeColumn("pos", func(dst []byte, n int) ([]byte, bool) {
		return w.point(dst, w.d.Nodes[n].Centre()), true
	})
	w.g.SetNodeColumn("width", func(dst []byte, n int) ([]byte, bool) {
		return appendInches(dst, w.written(n).W), true
	})
	w.g.SetNodeColumn("height", func(dst []byte, n int) ([]byte, bool) {
		return appendInches(dst, w.written(n).H), true
	})
}

// written returns the width and height that make Graphviz fill a node's box.
func (w *writer) written(n int) scene.Size {
	return w.m.Forms[w.m.FormOf[n]].Shape.Written(w.d.Nodes[n].Size())
}

func (w *writer) formColumn(name string) dotio.Column {
	return func(dst []byte, n int) ([]byte, bool) {
		for _, a := range w.m.Forms[w.m.FormOf[n]].Attrs {
			if a.Name == name {
				return append(dst, a.Value...), true
			}
		}
		return dst, false
	}
}

// labels writes where labels go, and clears what an earlier layout left.
func (w *writer) labels() {
	// places holds, for each kind, each owner's index into the labels plus one.
	var places [scene.ClusterLabel][]int32
	for i, l := range w.d.Labels {
		if l.Kind == scene.ClusterLabel {
			continue
		}
		if places[l.Kind] == nil {
			places[l.Kind] = make([]int32, max(len(w.d.Nodes), len(w.d.Routes)))
		}
		places[l.Kind][l.Owner] = int32(i + 1)
	}
	onNodes := map[string][]int32{"xlp": places[scene.NodeXLabel]}
	onEdges := map[string][]int32{
		"lp": places[scene.EdgeLabel], "xlp": places[scene.EdgeXLabel],
		"tail_lp": places[scene.TailLabel], "head_lp": places[scene.HeadLabel],
	}
	staleOnNodes, staleOnEdges := anyOf(w.m.StaleNodes), anyOf(w.m.StaleEdges)
	for i, name := range measure.LeftoverNames {
		bit := measure.Leftovers(1) << i
		if onNodes[name] != nil || staleOnNodes&bit != 0 {
			w.g.SetNodeColumn(name, w.labelColumn(onNodes[name], w.m.StaleNodes, bit))
		}
		if onEdges[name] != nil || staleOnEdges&bit != 0 {
			w.g.SetEdgeColumn(name, w.labelColumn(onEdges[name], w.m.StaleEdges, bit))
		}
	}
}

func anyOf(all []measure.Leftovers) (found measure.Leftovers) {
	for _, some := range all {
		found |= some
	}
	return found
}

func (w *writer) labelColumn(places []int32, stale []measure.Leftovers, bit measure.Leftovers) dotio.Column {
	return func(dst []byte, i int) ([]byte, bool) {
		if places != nil && places[i] > 0 {
			return w.point(dst, w.d.Labels[places[i]-1].Box.Centre()), true
		}
		return dst, stale != nil && stale[i]&bit != 0
	}
}
