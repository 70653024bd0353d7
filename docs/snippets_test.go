// Package docs_test compiles and runs the snippets of the manual.
package docs_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

const module = "github.com/dot2seg/dot2seg"

// A snippet is a match in a page, with its place as file:line.
type snippet struct{ place, text string }

// snippets returns the first group of each match. The recipes for other tools
// and the preview have tests of their own.
func snippets(t *testing.T, pattern string) (found []snippet) {
	t.Helper()
	pages, _ := filepath.Glob("*.md")
	front, _ := filepath.Glob("../*.md")
	for _, page := range append(front, pages...) {
		if page == "toolchains.md" || page == "preview.md" || page == "rendering.md" {
			continue
		}
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, at := range regexp.MustCompile(pattern).FindAllSubmatchIndex(text, -1) {
			found = append(found, snippet{fmt.Sprintf("%s:%d", page, 1+bytes.Count(text[:at[2]], []byte("\n"))), string(text[at[2]:at[3]])})
		}
	}
	if found == nil {
		t.Fatalf("nothing matches %s", pattern)
	}
	return found
}

func fenced(language string) string { return "(?ms)^```" + language + "\n(.*?)^```$" }

// DOT stands in a block of its own, in backquotes, or in a shell's quotes.
func TestDOTIsDrawnWithoutAWarning(t *testing.T) {
	for _, s := range append(snippets(t, fenced("dot")), snippets(t, "[`']((?:strict )?(?:di)?graph ?\\w* ?\\{[^`'…]*\\})[`']")...) {
		results, err := dot2seg.Convert(t.Context(), io.Discard, strings.NewReader(s.text), dot2seg.Options{Verify: true})
		if err != nil || len(results) == 0 || slices.ContainsFunc(results[0].Warnings, func(w dot2seg.Warning) bool { return !w.Note }) {
			t.Errorf("%s: %v %v", s.place, err, results)
		}
	}
}

// A whole program is run. A few statements are compiled, in a function that
// gives them what asFunction lists.
func TestGoCompilesAndRuns(t *testing.T) {
	for _, s := range snippets(t, fenced("go")) {
		verb, source := "run", s.text
		if !strings.HasPrefix(source, "package ") {
			verb, source = "build", asFunction(source)
		}
		file := filepath.Join(t.TempDir(), "snippet.go")
		if err := os.WriteFile(file, []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.CommandContext(t.Context(), "go", verb, file).CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", s.place, err, out)
		}
	}
}

var importable = []string{
	"bytes", "context", "errors", "fmt", "io", "log", "os", "strings",
	module, module + "/dotio", module + "/dotio/gonumdot", module + "/dotio/gographvizdot", module + "/drawing",
	module + "/embedder", module + "/pos", module + "/rectilinear", module + "/render",
	"gonum.org/v1/gonum/graph", "github.com/awalterschulze/gographviz",
}

// asFunction gives statements a context, a file, a graph g of the kind that they
// are about, and their imports. It lets them leave variables unused.
func asFunction(statements string) string {
	kind := "*dotio.Graph"
	if strings.Contains(statements, "gonumdot.") {
		kind = "graph.Graph"
	} else if strings.Contains(statements, "gographvizdot.") {
		kind = "*gographviz.Graph"
	}
	var declared []string
	for _, match := range regexp.MustCompile(`(?m)^(\w+(?:, \w+)*) :=`).FindAllStringSubmatch(statements, -1) {
		declared = append(declared, strings.Split(match[1], ", ")...)
	}
	source := "func _(ctx context.Context, file *os.File, g " + kind + ") error {{\n" + statements
	for _, name := range declared {
		if name != "_" {
			source += "_ = " + name + "\n"
		}
	}
	source += "}\nreturn nil\n}\n"
	imports := ""
	for _, imported := range importable {
		if name := path.Base(imported); regexp.MustCompile(`\b`+name+`\.[A-Z]`).MatchString(source) && !slices.Contains(declared, name) {
			imports += fmt.Sprintf("import %q\n", imported)
		}
	}
	return "package snippet\n" + imports + source
}

func putCommandOnPath(t *testing.T) {
	t.Helper()
	bin := t.TempDir()
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-o", bin, module+"/cmd/dot2seg").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// A console block that pipes a graph into the command shows all that it prints.
func TestConsoleShowsWhatIsPrinted(t *testing.T) {
	shell := testenv.Need(t, "sh")
	putCommandOnPath(t)
	for _, s := range snippets(t, "(?ms)^```console\n\\$ (echo .*?)^```$") {
		command, want, _ := strings.Cut(s.text, "\n")
		cmd := exec.CommandContext(t.Context(), shell, "-c", command)
		cmd.Dir = t.TempDir()
		// A refusal is among what is shown, so the exit code is no fault.
		if got, _ := cmd.CombinedOutput(); string(got) != want {
			t.Errorf("%s: it prints\n%s", s.place, got)
		}
	}
}
