//go:build unix

package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

var standInInputs = fstest.MapFS{
	"path.gv":     {Data: []byte("digraph path { first -> second -> third }\n")},
	"pair.gv":     {Data: []byte("digraph one { a -> b }\ndigraph two { c -> d }\n")},
	"late.gv":     {Data: []byte("digraph one { a -> b }\n\ndigraph two {\n\tc -> [\n}\ndigraph three { e }\n")},
	"ring.gv":     {Data: []byte("graph ring { layout=circo; p -- q -- r -- p }\n")},
	"named.gv":    {Data: []byte("digraph named { layout=dot; a -> b }\n")},
	"lines.gv":    {Data: []byte("digraph lines { splines=line; a -> {b c d} }\n")},
	"colour.gv":   {Data: []byte("digraph colour { a [color=blurple] }\n")},
	"placed.gv":   {Data: []byte(`digraph placed { a [pos="0,0"]; b [pos="300,0"]; a -> b }`)},
	"empty.gv":    {},
	"out/.folder": {},
}

// linkedDot returns the folder of a new stand-in.
func linkedDot(t *testing.T) string {
	t.Helper()
	testenv.Need(t, "dot")
	dir := t.TempDir()
	if out, err := exec.Command(filepath.Join(bin, "dot2seg"), "--link-dot", dir).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return dir
}

// effect is all that a command line did. Standard output is the file "-".
type effect struct {
	code   int
	stderr string
	files  map[string]string
}

func effectOf(t *testing.T, line, path string) effect {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), testenv.Need(t, "sh"), "-c", line)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = t.TempDir(), append(os.Environ(), "PATH="+path), &stdout, &stderr
	if err := os.CopyFS(cmd.Dir, standInInputs); err != nil {
		t.Fatal(err)
	}
	e := effect{code: exitCode(cmd.Run()), stderr: stderr.String(), files: map[string]string{"-": stdout.String()}}
	err := fs.WalkDir(os.DirFS(cmd.Dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || standInInputs[name] != nil {
			return err
		}
		text, err := os.ReadFile(filepath.Join(cmd.Dir, name))
		e.files[name] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// landmarks are what a picture holds wherever its nodes lie.
var landmarks = regexp.MustCompile(`(?m)^(node|edge) \w+|^stop|<title>.*</title>|<svg|<map|PNG|^%%Page:|^#VRML|^(di)?graph \w+|\bpos=|\blayout=nop`)

// A recent dot names itself by its path, and counts too few lines after a file's first graph.
var incidentals = regexp.MustCompile(`Usage: \S+|in line \d+`)

func TestStandInDoesWhatDotDoes(t *testing.T) {
	// Graphviz answers these itself, so every byte is the same.
	notOurs := []string{
		"dot -V", "dot -Version", "dot -?", "dot --help", "dot --version", "dot -h", "dot -Z path.gv", "dot --nonsense",
		"dot -v", "dot -version", "dot -v2 empty.gv", "dot '-T?'", "dot -Tpng:", "dot -Txxx", "dot -Txxx path.gv",
		"dot -Txxx -o a.x path.gv", "dot -Txxx -O", "dot -T", "dot -T -O path.gv", "dot path.gv -o", "dot -G", "dot -l",
		"dot -Kxxx path.gv", "dot '-K?'", "dot -s-1 path.gv", "dot -qx empty.gv", "dot -n0 path.gv",
		"dot", "dot empty.gv", "dot -Tsvg -o a.svg empty.gv", "dot -Tsvg -O empty.gv", "dot out",
		"dot absent.gv", "dot absent.gv gone.gv", "dot absent.gv empty.gv", "dot -Tsvg -O absent.gv", "dot -Tsvg -o a.svg absent.gv", "dot -Tsvg -o nowhere/a.svg path.gv",
		"dot -Tcanon path.gv", "dot -Tdot_json path.gv", "dot -Tcanon -O -Nshape=egg pair.gv", "dot -Tcanon:dot late.gv",
		"dot -Kcirco -Tplain path.gv", "dot -Tplain ring.gv", "dot -Glayout=twopi -Tplain path.gv", "dot -Glayout=xxx path.gv",
		"dot -Kneato -n2 -Tplain placed.gv", "dot -Tplain lines.gv", "dot -Gsplines=false -Tplain path.gv",
		"echo 'digraph { a -> }' | dot", "echo 'digraph { a -> }' | dot -q", "echo 'no graph' | dot -q -Tsvg -o a.svg",
	}
	ours := []string{
		"dot path.gv", "dot -Txdot named.gv", "dot -Tplain pair.gv path.gv", "cat pair.gv | dot -Tplain", "dot -Tsvg pair.gv",
		"dot -x -Tplain path.gv", "dot -style path.gv", "dot -y -s -Lg -Tplain path.gv", "dot -n2 -Tplain placed.gv", "dot -Kdot -Tplain path.gv",
		"dot -o a.png path.gv", "dot -Tsvg -o a.svg pair.gv", "dot -Tps pair.gv", "dot -Tpng -oa.png -Tcmapx -oa.map path.gv",
		"dot -Tsvg -Tplain -O pair.gv path.gv", "dot -Tsvg -O <path.gv", "dot -Tvrml -o out/a.wrl path.gv",
		"dot -Tsvg -o a.svg -Tcanon -o a.txt path.gv", "dot -Tcanon -Tplain pair.gv",
		"dot -Tsvg colour.gv", "dot -q -Tsvg colour.gv", "dot -Tplain path.gv absent.gv",
		"dot absent.gv path.gv", "dot -Tplain absent.gv gone.gv path.gv", "dot -Tplain absent.gv late.gv", "dot -Tplain -O absent.gv path.gv",
		"dot -Tplain late.gv", "dot -Tplain -O late.gv", "dot -q -Tplain late.gv", "cat late.gv | dot -q -Tplain", "dot -q -Tplain -O late.gv", "dot -q -Tplain late.gv path.gv",
		"dot path.gv | sed 's/^}/third -> fourth }/' | dot -Tplain", "dot path.gv | neato -n2 -Tplain",
	}
	path, linked, recent := os.Getenv("PATH"), linkedDot(t), testenv.HasRecentGraphviz(t)
	for _, line := range slices.Concat(notOurs, ours) {
		t.Run(line, func(t *testing.T) {
			got, want := effectOf(t, line, linked+":"+path), effectOf(t, line, path)
			for _, e := range []*effect{&got, &want} {
				if recent {
					e.stderr, e.files["-"] = incidentals.ReplaceAllString(e.stderr, ""), incidentals.ReplaceAllString(e.files["-"], "")
				}
			}
			if slices.Contains(ours, line) {
				if maps.Equal(got.files, want.files) {
					t.Error("the drawing is dot's")
				}
				for _, files := range []map[string]string{got.files, want.files} {
					for name, text := range files {
						files[name] = strings.Join(landmarks.FindAllString(text, -1), "|")
					}
				}
			}
			if got.code != want.code || got.stderr != want.stderr || !maps.Equal(got.files, want.files) {
				t.Errorf("the stand-in: %+v\ndot: %+v", got, want)
			}
		})
	}
}

func TestStandInAnswersWhileItsInputIsOpen(t *testing.T) {
	// The deadline only turns a hang into a failure.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	linked := filepath.Join(linkedDot(t), "dot")
	for format, lastLine := range map[string]string{"plain": "stop", "svg": "</svg>"} {
		cmd := exec.CommandContext(ctx, linked, "-T"+format)
		stdin, _ := cmd.StdinPipe()
		stdout, _ := cmd.StdoutPipe()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		answers := bufio.NewScanner(stdout)
		for i, body := range []string{"", `label="}"`, "layout=circo", ""} {
			fmt.Fprintf(stdin, "digraph { %s; a -> question%d }\n", body+" x", i)
			var answer string
			for answers.Scan() && answers.Text() != lastLine {
				answer += answers.Text()
			}
			if !strings.Contains(answer, fmt.Sprint("question", i)) {
				t.Fatalf("-T%s, graph %d: got %q", format, i, answer)
			}
		}
		stdin.Close()
		if rest, _ := io.ReadAll(stdout); len(rest) > 0 || cmd.Wait() != nil {
			t.Errorf("-T%s: at the end came %q and %v", format, rest, cmd.ProcessState)
		}
	}

	cmd := exec.CommandContext(ctx, linked, "-Txxx")
	if _, err := cmd.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	if out, err := cmd.CombinedOutput(); exitCode(err) != 1 || !bytes.Contains(out, []byte("not recognized")) {
		t.Errorf("a wrong format: %v, %s", err, out)
	}
}
