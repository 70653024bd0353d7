// Package licences gathers the terms that must be passed on with a build.
package licences

import (
	"bytes"
	_ "embed" // for the notices
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/internal/dev/gotool"
)

// Graphviz comes ready compiled in packages that do not carry its terms.
var (
	//go:embed embedded.txt
	embeddedNotice string
	//go:embed playground.txt
	playgroundNotice string
	//go:embed EPL-1.0.txt
	eclipse string
	//go:embed MIT.txt
	mit string
)

// ForArchive returns the terms of what the programs of a release hold.
func ForArchive(env []string, programs ...string) ([]byte, error) {
	text, err := ofModules(env, programs)
	return append(text, embeddedNotice+mit+"\n"+eclipse...), err
}

// ForPlayground returns the terms of what the playground holds.
func ForPlayground(env []string, program string) ([]byte, error) {
	text, err := ofModules(env, []string{program})
	return append(text, playgroundNotice+mit...), err
}

// patterns match the files that hold a module's terms.
var patterns = []string{"LICENSE*", "NOTICE*"}

// ofModules returns the terms of Go and of the modules that are linked in.
func ofModules(env, programs []string) ([]byte, error) {
	const format = `{{if .Standard}}Go{{"\t"}}{{.Root}}{{else if not .Module.Main}}{{.Module.Path}}{{"\t"}}{{.Module.Dir}}{{end}}`
	list, err := gotool.Run(env, append([]string{"list", "-deps", "-f", format}, programs...)...)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list))) {
		name, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		var paths []string
		for _, pattern := range patterns {
			matches, _ := fs.Glob(os.DirFS(dir), pattern)
			paths = append(paths, matches...)
		}
		if len(paths) == 0 {
			return nil, fmt.Errorf("%s has no licence file in %s", name, dir)
		}
		fmt.Fprintf(&text, "== %s\n\n", name)
		for _, path := range paths {
			terms, err := os.ReadFile(filepath.Join(dir, path))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&text, "%s\n", terms)
		}
	}
	return text.Bytes(), nil
}
