package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/preset"
)

// linkDot makes dir a folder whose dot is this program, with the given layout flags.
func (c *command) linkDot(dir string) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	name := filepath.Join(dir, "dot")
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	if _, err := os.Stat(name); err == nil && !graphviz.IsDot2seg(name) {
		return fmt.Errorf("%s exists and is not dot2seg; name another folder", name)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fileError(dir, err)
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if self != name {
		if err := os.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fileError(name, err)
		}
		// A link follows upgrades, but Windows seldom allows one.
		if isTemporary(self) || os.Symlink(self, name) != nil {
			if err := copyProgram(self, name); err != nil {
				return err
			}
		}
	}
	for i, flag := range c.layoutFlags {
		// Tools run dot in folders of their own.
		if flag.NamesFile() {
			if c.layoutFlags[i].Value, err = filepath.Abs(flag.Value); err != nil {
				return err
			}
		}
	}
	if err := storeFlags(filepath.Join(dir, preset.FileName), c.layoutFlags); err != nil {
		return err
	}
	if c.hasOtherThanLayoutFlags() {
		c.say("the link remembers only layout flags; the others have no effect")
	}
	if _, err := graphviz.Renderer(context.Background()); err != nil {
		c.say(fmt.Sprintf("it needs Graphviz to render: %v", err))
	}
	with := strings.Join(append([]string{"dot2seg"}, strings.Fields(c.layoutFlags.String())...), " ")
	_, err = fmt.Printf("%s now draws with %s. Point your tool at it, or put %s first on PATH.\n", name, with, dir)
	return err
}

// storeFlags also forgets those of an earlier link.
func storeFlags(name string, flags preset.Flags) error {
	if len(flags) > 0 {
		return writeFile(name, strings.NewReader(flags.String()))
	}
	if err := os.Remove(name); !errors.Is(err, fs.ErrNotExist) {
		return fileError(name, err)
	}
	return nil
}

func (r *request) hasOtherThanLayoutFlags() bool {
	o := &r.options
	return slices.Contains([]bool{
		len(r.dotArgs) > 0, o.Check, o.JSON, o.Verify, o.MaxCrossings+o.MaxSize > 0, o.Input.Limits != dotio.Limits{}, o.Input.Format != "",
	}, true)
}

func copyProgram(from, to string) error {
	program, err := os.Open(from)
	if err != nil {
		return err
	}
	defer program.Close()
	if err := writeFile(to, program); err != nil {
		return err
	}
	return os.Chmod(to, 0o755)
}

// isTemporary reports whether a program was built by go run.
func isTemporary(program string) bool {
	return strings.Contains(program, string(filepath.Separator)+"go-build")
}

// lastingExecutable returns the path of this program, for others to call later.
func lastingExecutable() (string, error) {
	self, err := os.Executable()
	if err == nil && isTemporary(self) {
		return "", errors.New("the plugin calls the dot2seg that installs it, and go run throws that away; use go install first")
	}
	return self, err
}
