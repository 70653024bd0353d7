// Package plugin builds and serves the Graphviz layout engine "dot2seg", a
// small C library that calls the dot2seg command.
package plugin

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
)

//go:embed c/gvplugin_dot2seg.c
var source string

const needs = "the plugin needs a C compiler, pkg-config and Graphviz's headers (apt install gcc pkg-config libgraphviz-dev)"

// Install compiles the plugin to call the program at command, and registers
// it: among Graphviz's own plugins or, if dir is not "", in that folder for
// use with GVBINDIR. It returns a line that tells the user how to go on.
func Install(ctx context.Context, command, dir string) (string, error) {
	if runtime.GOOS == "windows" {
		return "", errors.New("the plugin is for Linux, macOS and the BSDs; use --link-dot")
	}
	var answers [3]string
	for i, query := range [][]string{{"--variable=libdir"}, {"--variable=plugins"}, {"--cflags", "--libs"}} {
		answer, err := run(exec.CommandContext(ctx, "pkg-config", append(query, "libgvc")...))
		if err != nil {
			return "", fmt.Errorf("%s: %w", needs, err)
		}
		answers[i] = answer
	}
	system, flags := filepath.Join(answers[0], "graphviz"), strings.Fields(answers[2])
	// dot -c takes up only files that end in its own plugin version.
	library := "libgvplugin_dot2seg.so." + answers[1]
	if runtime.GOOS == "darwin" {
		library = "libgvplugin_dot2seg." + answers[1] + ".dylib"
	}

	advice := "dot -Kdot2seg and layout=dot2seg now work"
	if dir == "" {
		dir = system
	} else {
		var err error
		if dir, err = filepath.Abs(dir); err != nil {
			return "", err
		}
		if err := linkPlugins(system, dir); err != nil {
			return "", err
		}
		advice += " with GVBINDIR=" + dir
	}
	err := compile(ctx, command, flags, filepath.Join(dir, library))
	if errors.Is(err, fs.ErrPermission) {
		return "", fmt.Errorf("cannot write to %s; run this as root, or give --install-plugin=DIR", dir)
	} else if err != nil {
		return "", err
	}
	return advice + "\n", register(ctx, dir)
}

// linkPlugins gives dir Graphviz's own plugins, since GVBINDIR hides them.
func linkPlugins(system, dir string) error {
	entries, err := os.ReadDir(system)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, "libgvplugin_") || strings.Contains(name, "dot2seg") {
			continue
		}
		if err := os.Symlink(filepath.Join(system, name), filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return nil
}

func compile(ctx context.Context, command string, flags []string, library string) error {
	// Building beside the library lets a rename put it in place.
	work, err := os.MkdirTemp(filepath.Dir(library), ".dot2seg-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	// Octal escapes carry any path into C.
	var path strings.Builder
	for _, b := range []byte(command) {
		fmt.Fprintf(&path, `\%03o`, b)
	}
	file, built := filepath.Join(work, "plugin.c"), filepath.Join(work, "plugin")
	if err := os.WriteFile(file, []byte(`#define COMMAND "`+path.String()+"\"\n#line 1\n"+source), 0o666); err != nil {
		return err
	}
	compiler := strings.Fields(cmp.Or(strings.TrimSpace(os.Getenv("CC")), "cc"))
	args := append(append(compiler[1:], "-O2", "-shared", "-fPIC", "-o", built, file), flags...)
	if _, err := run(exec.CommandContext(ctx, compiler[0], args...)); err != nil {
		return fmt.Errorf("%s: %w", needs, err)
	}
	return os.Rename(built, library)
}

// register has dot list the plugins in dir anew, and checks that ours loads.
func register(ctx context.Context, dir string) error {
	for _, args := range [][]string{{"-c"}, {"-Kdot2seg"}} {
		cmd, err := graphviz.Command(ctx, args...)
		if err != nil {
			return err
		}
		cmd.Env = append(cmd.Env, "GVBINDIR="+dir)
		if _, err := run(cmd); err != nil {
			return fmt.Errorf("%w\nif several Graphviz are installed, point PKG_CONFIG_PATH at this one's lib/pkgconfig", err)
		}
	}
	return nil
}

// run returns what a program prints, or an error with its complaint.
func run(cmd *exec.Cmd) (string, error) {
	out, err := cmd.Output()
	if failed, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%s failed: %s", cmd.Args[0], strings.TrimSpace(string(failed.Stderr)))
	}
	return strings.TrimSpace(string(out)), err
}
