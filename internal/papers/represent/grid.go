package represent

import (
	"context"
	"errors"

	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// grid finds a short grid layout of Rosenstiehl and Tarjan.
func (c search) grid(ctx context.Context) (Layout, error) {
	first, z, err := c.Planarized(ctx)
	if err != nil {
		return nil, err
	}
	f, err := c.Shortest(ctx.Done(), first, z.Crossings > 0)
	if err := errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	z.Plane = f.Plane
	l, err := c.gridLayout(f)
	return Grid{z, l}, err
}

// gridLayout lays out a frame on the grid.
func (c search) gridLayout(f *choose.Frame) (*rectilinear.Visibility, error) {
	if p := f.Plane; p.N < 2 {
		return &rectilinear.Visibility{Vertices: make([]rectilinear.Box, p.N), Edges: make([]rectilinear.Box, len(p.Edges))}, nil
	}
	o, err := c.OrientGrid(f, c.KeepOrientation)
	if err != nil {
		return nil, err
	}
	return o.Visibility(c.Verify)
}
