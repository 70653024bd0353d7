package compat

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

var record = flag.String("record", "", "test this `program`, a release, and store its output in testdata")

var recordAs = flag.String("as", "", "the `commit` of the release that -record stores")

// releases holds a folder for each release, named by its commit.
const (
	releases     = "testdata/releases"
	firstRelease = "6a7621e"
)

// eachRelease runs a test for every release, or for the one being recorded.
func eachRelease(t *testing.T, test func(t *testing.T, release string)) {
	t.Helper()
	folders, err := os.ReadDir(releases)
	if err != nil || len(folders) == 0 {
		t.Fatal("no release is recorded:", err)
	}
	for _, folder := range folders {
		if release := folder.Name(); *record == "" || release == *recordAs {
			t.Run(release, func(t *testing.T) { test(t, release) })
		}
	}
}

// program is the command under test.
var program string

func TestMain(m *testing.M) {
	flag.Parse()
	if program = *record; program == "" {
		dir, err := os.MkdirTemp("", "dot2seg-compat-")
		if err != nil {
			panic(err)
		}
		defer os.RemoveAll(dir)
		if out, err := exec.Command("go", "build", "-o", dir, module+"/cmd/dot2seg").CombinedOutput(); err != nil {
			panic(fmt.Sprintf("%v: %s", err, out))
		}
		program = filepath.Join(dir, "dot2seg")
	}
	m.Run()
}

// answer is what a run of the command gave.
type answer struct {
	stdout, stderr string
	code           int
}

// run calls the command with the words of line, in a copy of testdata/graphs.
func run(t *testing.T, line, stdin string) (a answer, dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/graphs")); err != nil {
		t.Fatal(err)
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), program, strings.Fields(line)...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, strings.NewReader(stdin), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return answer{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}, dir
}

// output is run for a call that must succeed.
func output(t *testing.T, line, stdin string) string {
	t.Helper()
	a, _ := run(t, line, stdin)
	if a.code != 0 || strings.Contains(a.stderr, "no option") {
		t.Fatalf("dot2seg %s: exit code %d: %s", line, a.code, a.stderr)
	}
	return a.stdout
}

// released returns what the release wrote for a call.
func released(t *testing.T, release, folder, line, extension string) string {
	t.Helper()
	name := strings.NewReplacer(".gv", "", " --", "-", " ", "-").Replace(line)
	path := filepath.Join(releases, release, folder, name+extension)
	if *record != "" {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(output(t, line, "")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// picture lists what positioned DOT shows, apart from how it is written.
func picture(t *testing.T, text string) string {
	t.Helper()
	g, err := dotio.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	var b strings.Builder
	list := func(what string, attrs dotio.Attrs, names ...string) {
		b.WriteString(what)
		for _, name := range names {
			// \N is the label of a node that has none.
			if value := attrs.Get(name); value != "" && value != `\N` {
				fmt.Fprintf(&b, " %s=%q", name, value)
			}
		}
		b.WriteByte('\n')
	}
	for s := range g.NumSubgraphs() {
		if attrs := g.SubgraphAttrs(s); attrs.Get("bb") != "" {
			list(g.SubgraphName(s), attrs, "bb")
		}
	}
	for n := range g.NumNodes() {
		list(g.NodeName(n), g.NodeAttrs(n), "pos", "width", "height", "shape", "regular", "label", "xlabel", "color", "fillcolor")
	}
	for e := range g.NumEdges() {
		list("edge", g.EdgeAttrs(e), "pos", "label", "headlabel", "taillabel", "color", "dir")
	}
	return b.String()
}
