package main

import (
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheArchiveHasNoDeadLinkAndNoTest(t *testing.T) {
	files, err := documents(os.DirFS("../../.."))
	if err != nil {
		t.Fatal(err)
	}
	code := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
	links := 0
	for _, f := range files {
		if strings.HasSuffix(f.name, "_test.go") {
			t.Errorf("it holds %s", f.name)
		}
		if path.Ext(f.name) != ".md" {
			continue
		}
		for _, parts := range link.FindAllSubmatch(code.ReplaceAll(f.data, nil), -1) {
			links++
			target := path.Join(path.Dir(f.name), string(parts[2]))
			if !slices.ContainsFunc(files, func(g file) bool { return g.name == target || path.Dir(g.name) == target }) {
				t.Errorf("%s links to %s, which is not in it", f.name, target)
			}
		}
	}
	if links == 0 {
		t.Error("no link was found")
	}
}

func TestALinkToTheSourceBecomesText(t *testing.T) {
	files, err := documents(fstest.MapFS{
		"LICENSE": {}, "README.md": {}, "CONTRIBUTING.md": {}, "examples/a.gv": {}, "main.go": {},
		"docs/a.md": {Data: []byte("[code](../main.go#L1) [rules](../CONTRIBUTING.md#rules) [all](../examples) [web](https://example.org)")},
	})
	if err != nil {
		t.Fatal(err)
	}
	page := files[slices.IndexFunc(files, func(f file) bool { return f.name == "docs/a.md" })]
	if want := "code [rules](../CONTRIBUTING.md#rules) [all](../examples) [web](https://example.org)"; string(page.data) != want {
		t.Errorf("got %s", page.data)
	}
}
