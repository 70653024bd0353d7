package represent

import (
	"context"
	"errors"

	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// dual interlocks the graph with its dual.
func (c search) dual(ctx context.Context) (Layout, error) {
	first, err := c.Frame()
	if err != nil {
		return nil, c.Explain(err, "only a planar graph has a dual; leave out --dual to draw it with crossings")
	}
	f, err := c.Shortest(ctx.Done(), first, false)
	if err := errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	l, err := c.interlock(f)
	return Dual{l}, err
}

func (c search) interlock(f *choose.Frame) (*rectilinear.Interlocked, error) {
	var options rectilinear.InterlockOptions
	if f.Plane.N >= 2 {
		o, err := c.OrientGrid(f.WithLoopsSplit(), c.KeepOrientation)
		if err != nil {
			return nil, err
		}
		if len(o.Plane.Edges) > 1 {
			options = rectilinear.InterlockOptions{Host: o.Plane, Orientation: o.Orientation}
		}
	}
	l, err := rectilinear.NewInterlocked(f.Plane, options)
	if err == nil && c.Verify {
		err = l.Verify(f.Plane)
	}
	return l, err
}
