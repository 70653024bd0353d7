package graphviz

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	// EmbeddedName is the program that holds an embedded Graphviz, and takes
	// dot's command line.
	EmbeddedName = "dot2seg-render"
	// HowToGetEmbedded is advice for someone who lacks it.
	HowToGetEmbedded = "it is in every release archive, and go install ./cmd/... builds it"
)

// FindEmbedded returns the path of [EmbeddedName]: beside this program, which is
// then of the same release, or else on PATH.
func FindEmbedded() (path string, found bool) {
	if self, err := os.Executable(); err == nil {
		// Some systems give the path of the link that was run.
		if self, err = filepath.EvalSymlinks(self); err == nil {
			if path, err := exec.LookPath(filepath.Join(filepath.Dir(self), EmbeddedName)); err == nil {
				return path, true
			}
		}
	}
	path, err := exec.LookPath(EmbeddedName)
	return path, err == nil
}

// Renderer is [Command], with the embedded Graphviz in place of a missing one.
func Renderer(ctx context.Context, args ...string) (*exec.Cmd, error) {
	cmd, err := Command(ctx, args...)
	if !errors.Is(err, ErrMissing) {
		return cmd, err
	}
	path, found := FindEmbedded()
	if !found {
		return nil, fmt.Errorf("%w; or put %s beside dot2seg: %s", err, EmbeddedName, HowToGetEmbedded)
	}
	return exec.CommandContext(ctx, path, args...), nil
}

// ForRenderer returns the runner of the Graphviz that [Renderer] chooses, or nil
// if that is the installed one.
func ForRenderer() Runner {
	if _, err := Find(); !errors.Is(err, ErrMissing) {
		return nil
	}
	return runRenderer
}

func runRenderer(ctx context.Context, input []byte, args ...string) ([]byte, error) {
	cmd, err := Renderer(ctx, args...)
	if err != nil {
		return nil, err
	}
	return output(ctx, cmd, input)
}

// IsEmbedded reports whether [Renderer] chose the embedded Graphviz for cmd.
func IsEmbedded(cmd *exec.Cmd) bool { return strings.HasPrefix(filepath.Base(cmd.Path), EmbeddedName) }
