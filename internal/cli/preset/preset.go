// Package preset supplies layout options for graphs that give none: from the
// environment, from the folder of a stand-in, and for the tools that need some.
package preset

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

const (
	// Variable holds layout flags for every run.
	Variable = "DOT2SEG_FLAGS"
	// FileName is the file beside a stand-in that holds its layout flags.
	FileName = "dot2seg.flags"
)

// Flag is a layout flag, without its dashes, and its value.
type Flag struct{ Name, Value string }

// NamesFile reports whether f is --keep=FILE. Any value but that of a switch is a
// file's name, and is neither for [dot2seg.Options.Set] nor for an attribute.
func (f Flag) NamesFile() bool {
	return f.Name == "keep" && f.Value != "" && new(dot2seg.Options).Set(f.Name, f.Value) != nil
}

// Flags is a list in which a later flag wins.
type Flags []Flag

// KeptFile returns the file that the last --keep names, or "".
func (f Flags) KeptFile() (name string) {
	for _, flag := range f {
		if flag.NamesFile() {
			name = flag.Value
		} else if flag.Name == "keep" {
			name = ""
		}
	}
	return name
}

// FromEnvironment returns the flags in [Variable].
func FromEnvironment() (Flags, error) {
	flags, err := parse(os.Getenv(Variable))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", Variable, err)
	}
	return flags, nil
}

// FromLink returns the flags stored beside the stand-in that was run under the
// given name, or beside one that it is a link to.
func FromLink(name string) (Flags, error) {
	const mostLinks = 40
	path, _ := exec.LookPath(name)
	for i := 0; path != "" && i < mostLinks; i++ {
		dir, base := filepath.Split(path)
		// A file beside dot2seg itself belongs to some other stand-in.
		if strings.TrimSuffix(strings.ToLower(base), ".exe") == "dot" {
			if flags, err := read(dir + FileName); !errors.Is(err, fs.ErrNotExist) {
				return flags, err
			}
		}
		if path, _ = os.Readlink(path); path != "" && !filepath.IsAbs(path) {
			path = dir + path
		}
	}
	return nil, nil
}

func read(name string) (Flags, error) {
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	flags, err := parse(string(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return flags, nil
}

// Apply gives g each option for which it has no attribute: from the flags, or
// else as the tool that wrote g needs it. They are not written out with g.
func (f Flags) Apply(g *dotio.Graph) {
	for _, flag := range slices.Backward(slices.Concat(forTool(g), f)) {
		name := "dot2seg_" + strings.ReplaceAll(flag.Name, "-", "_")
		if flag.NamesFile() {
			// The caller reads the file, and the positions in g count for nothing.
			flag.Value = "false"
		}
		if g.Attrs().Get(name) == "" {
			g.Attrs().Set(name, flag.Value)
			g.OmitGraphAttr(name)
		}
	}
}
