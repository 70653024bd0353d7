package plan

import (
	"testing"

	"github.com/dot2seg/dot2seg/internal/scene"
)

func TestVerifyFindsEachFault(t *testing.T) {
	box := func(x0, y0, x1, y1 float64) scene.Box {
		return scene.Span(scene.Point{X: x0, Y: y0}, scene.Point{X: x1, Y: y1})
	}
	room := func(x float64) []scene.Point {
		return []scene.Point{{X: x}, {X: x + 100}, {X: x + 100, Y: 100}, {X: x, Y: 100}}
	}
	node := scene.Node{Size: scene.Size{W: 30, H: 20}, NodeLook: &scene.NodeLook{}}
	brief := Brief{Scene: &scene.Scene{Nodes: []scene.Node{node, node}, Edges: []scene.Edge{{Head: 1, EdgeLook: &scene.EdgeLook{}}}}}
	for name, spoil := range map[string]func(*scene.Drawing){
		"nothing":               func(*scene.Drawing) {},
		"a shrunken node":       func(d *scene.Drawing) { d.Nodes[0] = box(1, 1, 20, 99) },
		"a node through a wall": func(d *scene.Drawing) { d.Nodes[0] = box(1, 1, 110, 99) },
		"a node next door":      func(d *scene.Drawing) { d.Nodes[0] = d.Nodes[1] },
		"no door":               func(d *scene.Drawing) { d.SetRoute(0) },
		"a door to the outside": func(d *scene.Drawing) { d.SetRoute(0, scene.Point{X: 9, Y: 9}, scene.Point{X: -9, Y: 9}) },
		"a label next door":     func(d *scene.Drawing) { d.Labels[0].Box = box(110, 5, 130, 15) },
		"a label on the node's": func(d *scene.Drawing) { d.Labels[0].Box = box(40, 45, 60, 55) },
		"a label on the door":   func(d *scene.Drawing) { d.Labels[0].Box = box(80, 45, 99, 55) },
	} {
		d := &scene.Drawing{
			Nodes: []scene.Box{box(1, 1, 99, 99), box(101, 1, 199, 99)}, Outlines: [][]scene.Point{room(0), room(100)},
			Routes: make([]scene.Route, 1), Labels: []scene.Label{{Box: box(70, 45, 88, 55)}},
		}
		d.SetRoute(0, scene.Point{X: 90, Y: 50}, scene.Point{X: 110, Y: 50})
		spoil(d)
		if err := Verify(brief, d); (err == nil) != (name == "nothing") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
