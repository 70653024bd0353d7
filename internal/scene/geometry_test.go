package scene

import "testing"

func TestMeet(t *testing.T) {
	box := Size{100, 60}.Around(Point{200, 100})
	diamond := &NodeLook{Outline: []Point{{0, -0.5}, {0.5, 0}, {0, 0.5}, {-0.5, 0}}}
	for _, c := range []struct {
		look *NodeLook
		side Side
		at   float64
		want Point
	}{
		{&NodeLook{}, Top, 160, Point{160, 70}},
		{&NodeLook{Corner: 10}, Bottom, 152, Point{152, 126}},
		{diamond, Bottom, 225, Point{225, 115}},
		{diamond, Left, 85, Point{175, 85}},
		{diamond, Right, 100, Point{250, 100}},
	} {
		if got := c.look.Meet(box, c.side, c.at); got.Distance(c.want) > 1e-9 {
			t.Errorf("side %d at %v: got %v, want %v", c.side, c.at, got, c.want)
		}
	}
}

func TestPortFollowsAStretchedNode(t *testing.T) {
	rightHalf := Port{Box: Box{Point{0, -10}, Point{30, 10}}, Drift: Box{Point{0, -0.5}, Point{0.5, 0.5}}}
	got := rightHalf.In(Size{200, 40}.At(Point{}), Size{60, 20})
	if want := (Box{Point{100, 0}, Point{200, 40}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBoundsFollowTranslation(t *testing.T) {
	d := &Drawing{Nodes: []Box{Size{10, 10}.At(Point{})}, Routes: make([]Route, 1)}
	d.SetRoute(0, Point{5, 10}, Point{5, 30})
	d.Labels = []Label{{Box: Size{20, 5}.At(Point{6, 15})}}
	d.Translate(Point{1, 2})
	if got, want := d.Bounds(), (Box{Point{1, 2}, Point{27, 32}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
