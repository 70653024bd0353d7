package represent

import (
	"slices"

	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/internal/papers/straight"
)

// Straight is the components of a plane graph, ready for straight lines. Where
// they go depends on the nodes' sizes.
type Straight struct {
	Parts []straight.Part
	// Work is the budget of all parts together.
	Work int
	// IgnoreFlow lets the arrows point any way.
	IgnoreFlow bool
}

func (Straight) layout() {}

// straightWork takes a second or two.
const straightWork = 15_000_000

func (c search) straight() (Layout, error) {
	f, err := c.Frame()
	if err != nil {
		return nil, c.refuseStyle(err)
	}
	kept := make([]bool, c.N)
	for _, v := range f.Required() {
		kept[v] = true
	}
	keep := c.Embedded() || c.KeepFrame
	l := Straight{Parts: straight.Split(f.Plane, f.Outer, keep), Work: straightWork, IgnoreFlow: c.IgnoreFlow}
	for i := range l.Parts {
		part := &l.Parts[i]
		part.Mirror = !keep
		part.Free = part.Mirror && !slices.ContainsFunc(part.Nodes, func(v int32) bool { return kept[v] })
	}
	switch c.Effort {
	case choose.Fast:
		l.Work /= 10
	case choose.Max:
		l.Work *= 20
	}
	return l, nil
}
