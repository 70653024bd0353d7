// Package graphviz finds and runs the installed Graphviz.
package graphviz

import (
	"bytes"
	"context"
	"debug/buildinfo"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	// pathVariable names Graphviz's dot when PATH does not.
	pathVariable = "DOT2SEG_GRAPHVIZ"
	// triedVariable lists the programs that dot2seg processes above this one
	// have started as Graphviz. A script that wraps dot2seg cannot be told
	// from Graphviz beforehand; this keeps it from being started twice.
	triedVariable = "DOT2SEG_TRIED"

	commandPath = "github.com/dot2seg/dot2seg/cmd/dot2seg"
)

// ErrMissing reports that no Graphviz is installed.
var ErrMissing = errors.New("cannot find Graphviz's dot on PATH; install it " +
	"(apt install graphviz, brew install graphviz, winget install graphviz) or name it in " + pathVariable)

// Find returns the path of Graphviz's dot, passing over every link to or copy
// of dot2seg that goes by that name.
func Find() (string, error) {
	if named := os.Getenv(pathVariable); named != "" {
		path, ok := usable(named)
		if !ok {
			return "", fmt.Errorf("%s names %s, which is not Graphviz's dot; correct or unset it", pathVariable, named)
		}
		return path, nil
	}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		// Like os/exec, never run what happens to lie in the current folder.
		if !filepath.IsAbs(dir) {
			continue
		}
		if path, ok := usable(filepath.Join(dir, "dot")); ok {
			return path, nil
		}
	}
	return "", ErrMissing
}

func usable(name string) (string, bool) {
	path, err := exec.LookPath(name)
	if err != nil || slices.Contains(tried(), path) {
		return "", false
	}
	return path, !IsDot2seg(path)
}

func tried() []string { return filepath.SplitList(os.Getenv(triedVariable)) }

// IsDot2seg reports whether the program at path is this one, or any build of
// the dot2seg command.
func IsDot2seg(path string) bool {
	// Graphviz's dot is far smaller, so it need not be opened.
	const leastSize = 1 << 20
	program, err := os.Stat(path)
	if err != nil || program.Size() < leastSize {
		return false
	}
	if self, err := os.Executable(); err == nil {
		if own, err := os.Stat(self); err == nil && os.SameFile(own, program) {
			return true
		}
	}
	info, err := buildinfo.ReadFile(path)
	return err == nil && info.Path == commandPath
}

// Mistaken reports whether another dot2seg started this process, taking it
// for Graphviz.
func Mistaken() bool { return len(tried()) > 0 }

// Command prepares a run of Graphviz's dot.
func Command(ctx context.Context, args ...string) (*exec.Cmd, error) {
	path, err := Find()
	if err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, path, args...)
	list := strings.Join(append(tried(), path), string(os.PathListSeparator))
	cmd.Env = append(os.Environ(), triedVariable+"="+list)
	return cmd, nil
}

// Run gives input to Graphviz's dot and returns what it writes. The error of
// a failed run holds Graphviz's message; warnings are dropped.
func Run(ctx context.Context, input []byte, args ...string) ([]byte, error) {
	cmd, err := Command(ctx, args...)
	if err != nil {
		return nil, err
	}
	return output(ctx, cmd, input)
}

func output(ctx context.Context, cmd *exec.Cmd, input []byte) ([]byte, error) {
	var stdout, stderr bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(input), &stdout, &stderr
	// A killed wrapper script may leave a child that holds the pipes open.
	cmd.WaitDelay = 5 * time.Second
	if err := cmd.Run(); err != nil {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		message, _, _ := strings.Cut(strings.TrimSpace(stderr.String()), "\n")
		return stdout.Bytes(), fmt.Errorf("%s: %w: %s", cmd.Path, err, message)
	}
	return stdout.Bytes(), nil
}
