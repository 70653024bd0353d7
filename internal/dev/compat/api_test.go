package compat

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

const module = "github.com/dot2seg/dot2seg"

// incompatibleChanges compares the module in dir with the release. apidiff
// exits 0 whatever it finds.
func incompatibleChanges(t *testing.T, release, dir string) string {
	t.Helper()
	released, err := filepath.Abs(filepath.Join(releases, release, "api.zip"))
	if err != nil {
		t.Fatal(err)
	}
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), testenv.Need(t, "apidiff"), "-m", "-incompatible", released, module)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %s", err, &stderr)
	}
	return string(out)
}

func TestReleasedAPIStillWorks(t *testing.T) {
	eachRelease(t, func(t *testing.T, release string) {
		if changes := incompatibleChanges(t, release, "../../.."); changes != "" {
			t.Errorf("these changes break programs written for the release:\n%s", changes)
		}
	})
}

func TestBrokenAPIIsNoticed(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module " + module, "api.go": "package dot2seg\nfunc Convert() {}"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	changes := incompatibleChanges(t, firstRelease, dir)
	for _, want := range []string{"Convert: changed", "Layout: removed", "/dotio: removed"} {
		if !strings.Contains(changes, want) {
			t.Errorf("%q is not among:\n%s", want, changes)
		}
	}
}
