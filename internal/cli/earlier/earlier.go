// Package earlier reads the file that --keep names, and finds in it the earlier
// drawing of each graph.
package earlier

import (
	"errors"
	"io/fs"
	"os"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/stream"
)

// Drawings are the graphs of one file. The zero value has none.
type Drawings struct {
	inOrder []*dotio.Graph
	// byName holds those that no graph of their name has taken yet.
	byName map[string][]*dotio.Graph
	asked  int
}

// Read reads a whole file, so that output may replace it. One that is missing
// or empty is no error, since that is how the first run finds it.
func Read(name string, limits dotio.Limits) (Drawings, error) {
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return Drawings{}, nil
	} else if err != nil {
		return Drawings{}, err
	}
	defer file.Close()
	d := Drawings{byName: map[string][]*dotio.Graph{}}
	for item := range stream.Read(file, dotio.Options{File: name, Limits: limits}, false) {
		if item.Err != nil {
			return Drawings{}, item.Err
		}
		g := item.Graph
		d.inOrder, d.byName[g.Name()] = append(d.inOrder, g), append(d.byName[g.Name()], g)
	}
	return d, nil
}

// Next returns the drawing of the input's next graph: one of the same name,
// else the one in the same place, else nil.
func (d *Drawings) Next(name string) *dotio.Graph {
	place := d.asked
	d.asked++
	if same := d.byName[name]; len(same) > 0 {
		d.byName[name] = same[1:]
		return same[0]
	}
	if place < len(d.inOrder) {
		return d.inOrder[place]
	}
	return nil
}
