package main

import (
	"io/fs"
	"path"
	"regexp"
	"strings"
)

// link matches a Markdown link within the checkout: its text, and its file.
var link = regexp.MustCompile(`\[([^][]*)\]\(([^:#() ]+)(?:#[^()]*)?\)`)

// documents returns the manual and the examples of a checkout. An archive holds no
// source, so a link to that becomes plain text.
func documents(checkout fs.FS) (files []file, err error) {
	shipped := map[string]bool{}
	for _, root := range []string{"LICENSE", "README.md", "CONTRIBUTING.md", "docs", "examples"} {
		err := fs.WalkDir(checkout, root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || needsSource(name) {
				return err
			}
			if shipped[name] = true; entry.IsDir() {
				return nil
			}
			data, err := fs.ReadFile(checkout, name)
			files = append(files, file{name, 0o644, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	for i, f := range files {
		if path.Ext(f.name) != ".md" {
			continue
		}
		files[i].data = link.ReplaceAllFunc(f.data, func(whole []byte) []byte {
			parts := link.FindSubmatch(whole)
			target := path.Join(path.Dir(f.name), string(parts[2]))
			if _, err := fs.Stat(checkout, target); err == nil && !shipped[target] {
				return parts[1]
			}
			return whole
		})
	}
	return files, nil
}

// needsSource knows the tests and scripts that lie among the documents.
func needsSource(name string) bool {
	return strings.HasSuffix(name, "_test.go") || path.Ext(name) == ".sh"
}
