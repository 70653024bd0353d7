// Package testenv lets tests depend on programs that may not be installed.
package testenv

import (
	"bytes"
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of an outside program. Without it the test is
// skipped, or fails when CI=true.
func Need(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(t, program)
	}
	return path
}

// HasRecentGraphviz reports whether the installed dot is later than the 2.x series.
func HasRecentGraphviz(t testing.TB) bool {
	t.Helper()
	version, err := exec.CommandContext(t.Context(), Need(t, "dot"), "-V").CombinedOutput()
	if err != nil {
		t.Fatalf("dot -V: %v: %s", err, version)
	}
	return !bytes.Contains(version, []byte("version 2."))
}

// Missing ends a test that lacks something from outside: it is skipped, or
// fails when CI=true.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not installed, and CI needs it", what)
	}
	t.Skipf("%s is not installed", what)
}
