//go:build unix

package main

import (
	"bufio"
	"cmp"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/preview"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

// watcher is a running dot2seg --watch g.gv, in a folder of its own.
type watcher struct {
	t      *testing.T
	folder string
	cmd    *exec.Cmd
	said   *bufio.Scanner
}

func startWatcher(t *testing.T, env []string, source string, flags ...string) *watcher {
	t.Helper()
	w := &watcher{t: t, folder: t.TempDir()}
	w.write("g.gv", source)
	w.cmd = exec.CommandContext(t.Context(), filepath.Join(bin, "dot2seg"), append(flags, "--watch", "g.gv")...)
	w.cmd.Dir, w.cmd.Env = w.folder, env
	stderr, err := w.cmd.StderrPipe()
	if err == nil {
		err = w.cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	w.said = bufio.NewScanner(stderr)
	// This ends a wait for a line that never comes.
	giveUp := time.AfterFunc(5*time.Minute, func() { _ = w.cmd.Process.Kill() })
	t.Cleanup(func() {
		giveUp.Stop()
		_ = w.cmd.Wait()
	})
	return w
}

// await returns what matches the pattern in the next line of standard error that has it.
func (w *watcher) await(pattern string) string {
	w.t.Helper()
	for w.said.Scan() {
		w.t.Log(w.said.Text())
		if match := regexp.MustCompile(pattern).FindString(w.said.Text()); match != "" {
			return match
		}
	}
	w.t.Fatalf("it ended without saying %s", pattern)
	return ""
}

func (w *watcher) url() string { return w.await(`http://\S+`) }

func (w *watcher) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}

func (w *watcher) path(name string) string { return filepath.Join(w.folder, name) }

func (w *watcher) write(name, text string) { w.must(os.WriteFile(w.path(name), []byte(text), 0o666)) }

// replace saves as many editors do, by moving a new file over the old.
func (w *watcher) replace(text string) {
	w.write("g.gv.new", text)
	w.must(os.Rename(w.path("g.gv.new"), w.path("g.gv")))
}

func (w *watcher) holds(name, want string) {
	w.t.Helper()
	if data, err := os.ReadFile(w.path(name)); err != nil || !strings.Contains(string(data), want) {
		w.t.Errorf("%s lacks %q: %v\n%s", name, want, err, data)
	}
}

func TestWatchRewritesFiles(t *testing.T) {
	w := startWatcher(t, alone(), "digraph { one }", "-o", "g.svg", "-og.png", "--output=out.gv", "-Ncolor=red")
	w.await("drew g.gv: 1 node, 0 edges")
	w.holds("g.svg", ">one<")
	w.holds("g.svg", `stroke="red"`)
	w.holds("g.png", "PNG")
	w.holds("out.gv", "nop2")

	// Neither the size nor the time of the file tells of this save.
	old, err := os.Stat(w.path("g.gv"))
	w.must(err)
	w.replace("digraph { two }")
	w.must(os.Chtimes(w.path("g.gv"), old.ModTime(), old.ModTime()))
	w.await("drew")
	w.holds("g.svg", ">two<")

	w.write("g.gv", "digraph {\n two -> }")
	w.await(`g\.gv:2:9: `)
	w.must(os.Remove(w.path("g.gv")))
	w.await(`g\.gv: no such file`)
	w.holds("g.svg", ">two<")

	w.write("g.gv", "digraph { two -> three }")
	w.await("drew g.gv: 2 nodes, 1 edge")
	w.holds("g.svg", ">three<")

	w.must(w.cmd.Process.Signal(os.Interrupt))
	w.must(w.cmd.Wait())
	if left, _ := filepath.Glob(w.path(".*")); len(left) > 0 {
		t.Errorf("it left %q", left)
	}
}

func TestWatchTakesLayoutFlags(t *testing.T) {
	startWatcher(t, alone(), "graph { {a b c} -- {x y z} }", "--planar", "-o", "g.svg").await("K3,3")
	startWatcher(t, alone(), "graph { a -- b -- c -- a }", "--style", "book", "-o", "g.svg").await("bipartite")
	startWatcher(t, append(alone(), "DOT2SEG_FLAGS=--style=book"), "graph { a -- b -- c -- a }", "-o", "g.svg").await("bipartite")
}

func TestWatchPrefersTheInstalledGraphviz(t *testing.T) {
	// The embedded Graphviz has no PDF.
	w := startWatcher(t, append(alone(), "DOT2SEG_GRAPHVIZ="+testenv.Need(t, "dot")), "graph { a }", "-Tpdf", "-o", "picture")
	w.await("drew")
	w.holds("picture", "%PDF")
}

func TestWatchKeepsTheDrawingBefore(t *testing.T) {
	leftmost := func(w *watcher) string {
		w.await("drew")
		text, err := os.ReadFile(w.path("out.gv"))
		w.must(err)
		g, err := dotio.Parse(string(text))
		w.must(err)
		return slices.MinFunc(preview.Mark(g).Nodes, func(a, b preview.Node) int { return cmp.Compare(a.X, b.X) }).Name
	}
	for _, c := range []struct{ flag, edit, want string }{
		{"--verify", "", "a"},
		{"--keep=false", "", "b"},
		{"--verify", "dot2seg_style=ortho", "b"},
	} {
		w := startWatcher(t, alone(), "digraph { r -> a; r -> b }", "-o", "out.gv", c.flag)
		first := leftmost(w)
		w.replace("digraph { r -> b; r -> a; " + c.edit + " }")
		if second := leftmost(w); first != "a" || second != c.want {
			t.Errorf("with %s %s the left node is %s and then %s, want a and %s", c.flag, c.edit, first, second, c.want)
		}
	}

	stored := filepath.Join(t.TempDir(), "stored.gv")
	if err := os.WriteFile(stored, []byte(`digraph { bb="0,0,126,108"; r [pos="63,90"]; b [pos="27,18"]; a [pos="99,18"]; r -> {a b} }`), 0o666); err != nil {
		t.Fatal(err)
	}
	if got := leftmost(startWatcher(t, alone(), "digraph { r -> a; r -> b }", "-o", "out.gv", "--keep="+stored)); got != "b" {
		t.Errorf("from a file the left node is %s, want b", got)
	}
}

func TestWatchTakesAPort(t *testing.T) {
	first := startWatcher(t, alone(), "graph { a }", "--port=0")
	port := first.await(`\d+/`)
	flag := "--port=" + strings.TrimSuffix(port, "/")
	startWatcher(t, alone(), "graph { a }", flag).await("give another --port")
	first.must(first.cmd.Process.Signal(os.Interrupt))
	first.must(first.cmd.Wait())
	startWatcher(t, alone(), "graph { a }", flag).await("http://127.0.0.1:" + port)
}

func TestThePageIsOnlyForThisMachine(t *testing.T) {
	page, err := url.Parse(startWatcher(t, alone(), "graph { secret }").url())
	if err != nil || !net.ParseIP(page.Hostname()).IsLoopback() {
		t.Fatalf("it listens at %v: %v", page, err)
	}
	port := ":" + page.Port()
	for _, c := range []struct {
		host, path string
		want       int
	}{
		{page.Host, "", http.StatusOK},
		{"localhost" + port, "state", http.StatusOK},
		{"[::1]:8080", "live.js", http.StatusOK},
		{page.Host, "g.gv", http.StatusNotFound},
		{"other.example" + port, "", http.StatusForbidden},
		{"other.example", "state", http.StatusForbidden},
		{"localhost.other.example" + port, "state", http.StatusForbidden},
		{"127.0.0.1.other.example" + port, "state", http.StatusForbidden},
	} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, page.String()+c.path, nil)
		if err != nil {
			t.Fatal(err)
		}
		request.Host = c.host
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		if response.Body.Close(); response.StatusCode != c.want {
			t.Errorf("/%s as %s gives %d, want %d", c.path, c.host, response.StatusCode, c.want)
		}
	}
}
