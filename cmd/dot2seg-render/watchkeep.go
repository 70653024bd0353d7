package main

import (
	"maps"
	"strings"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/earlier"
	"github.com/dot2seg/dot2seg/internal/cli/preset"
)

// memory chooses the drawing from which each save starts.
type memory struct {
	// off is for --keep=false, and ownPos for a bare --keep.
	off, ownPos bool
	// stored is the file of --keep, which serves until something is drawn.
	stored      earlier.Drawings
	first, last *dotio.Graph
	asked       settings
}

// settings are the attributes of a graph whose change asks for a new drawing.
type settings map[string]string

func settingsOf(g *dotio.Graph) settings {
	asked := settings{}
	for a := range g.Attrs().All() {
		if a.Name == "rankdir" || strings.HasPrefix(a.Name, "dot2seg_") {
			asked[a.Name] = a.Value
		}
	}
	return asked
}

func newMemory(flags preset.Flags, limits dotio.Limits) (m *memory, err error) {
	m = &memory{}
	if file := flags.KeptFile(); file != "" {
		m.stored, err = earlier.Read(file, limits)
		return m, err
	}
	for _, flag := range flags {
		var o dot2seg.Options
		if flag.Name == "keep" && o.Set(flag.Name, flag.Value) == nil {
			m.off, m.ownPos = !o.Keep, o.Keep
		}
	}
	return m, nil
}

// earlier returns the drawing for g to keep, or nil.
func (m *memory) earlier(g *dotio.Graph, asked settings) *dotio.Graph {
	off, ownPos := m.off, m.ownPos
	var o dot2seg.Options
	if !off && !ownPos && o.Set("keep", asked["dot2seg_keep"]) == nil {
		off, ownPos = !o.Keep, o.Keep
	}
	switch {
	case m.last == nil:
		// A first save that fails must leave the drawing to the next.
		if m.first == nil {
			m.first = m.stored.Next(g.Name())
		}
		return m.first
	case off, ownPos && isPositioned(g), !maps.Equal(asked, m.asked):
		return nil
	}
	return m.last
}

func (m *memory) remember(drawn *dotio.Graph, asked settings) { m.last, m.asked = drawn, asked }

func isPositioned(g *dotio.Graph) bool {
	for n := range g.NumNodes() {
		if g.NodeAttrs(n).Get("pos") != "" {
			return true
		}
	}
	return false
}
