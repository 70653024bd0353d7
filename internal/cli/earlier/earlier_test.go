package earlier

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

func TestGraphsAreMatchedByNameAndThenByOrder(t *testing.T) {
	name := filepath.Join(t.TempDir(), "old.gv")
	if err := os.WriteFile(name, []byte("graph A {a} graph G {b} graph G {c} graph {d}"), 0o666); err != nil {
		t.Fatal(err)
	}
	for input, want := range map[string]string{"A,G,G,": "abcd", ",G,A,G": "dbac", "renamed,G": "ab", "w,x,y,z,more": "abcd-"} {
		drawings, err := Read(name, dotio.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for graph := range strings.SplitSeq(input, ",") {
			if g := drawings.Next(graph); g != nil {
				got += g.NodeName(0)
			} else {
				got += "-"
			}
		}
		if got != want {
			t.Errorf("graphs %s got %s, want %s", input, got, want)
		}
	}
}
