package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/earlier"
	"github.com/dot2seg/dot2seg/internal/cli/stream"
)

// loadEarlier reads the file that --keep names, before any output replaces it.
func (c *command) loadEarlier() (err error) {
	name := c.keptFile()
	if name == "" || c.options.Check {
		return nil
	}
	kept, _ := os.Stat(name)
	if stdout, _ := os.Stdout.Stat(); kept != nil && kept.Mode().IsRegular() && os.SameFile(kept, stdout) && !c.quiet {
		c.say(fmt.Sprintf("%s: the shell empties this file before --keep can read it; write it with -o in place of >", name))
	}
	c.earlier, err = earlier.Read(name, c.options.Input.Limits)
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		err = fileError(name, err)
	} else if fault, ok := errors.AsType[*dotio.Error](err); ok {
		fault.Msg = "in the drawing to keep: " + fault.Msg
	}
	return err
}

func (c *command) keptFile() string { return slices.Concat(c.presets, c.layoutFlags).KeptFile() }

// withEarlier gives an item its earlier drawing. Items must come in order.
func (c *command) withEarlier(item stream.Item) stream.Item {
	g := item.Graph
	if g == nil {
		return item
	}
	// The graph's own attribute wins over a preset, as for every option.
	if drawing := c.earlier.Next(g.Name()); c.layoutFlags.KeptFile() != "" || g.Attrs().Get("dot2seg_keep") == "" {
		item.Earlier = drawing
	}
	return item
}
