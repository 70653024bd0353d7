package main

import (
	"context"
	"errors"
	"strings"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

// checkConflicts refuses layout flags that rule each other out. The library knows
// which do, and says so even of an empty graph.
func (c *command) checkConflicts(ctx context.Context) error {
	if len(c.layoutFlags) < 2 {
		return nil
	}
	_, err := dot2seg.Layout(ctx, dotio.New("", false), c.options)
	if conflict, ok := errors.AsType[*dot2seg.OptionError](err); ok {
		return usagef("--%v", conflict)
	}
	return nil
}

// placeConflict gives a place in g to a conflict that its attributes have a part in.
func placeConflict(g *dotio.Graph, err error) error {
	conflict, ok := errors.AsType[*dot2seg.OptionError](err)
	if !ok {
		return err
	}
	for a := range g.Attrs().All() {
		name, ours := strings.CutPrefix(a.Name, "dot2seg_")
		if ours && a.Pos.IsValid() && strings.Contains(conflict.Error(), name) {
			return &dotio.Error{Pos: a.Pos, Msg: conflict.Error()}
		}
	}
	// It comes of flags, -G and presets alone.
	return usagef("--%v", conflict)
}
