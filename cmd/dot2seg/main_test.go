package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

// bin is the folder of the command under test. It is a real build, since
// tests copy it, link it and limit its memory.
var bin string

func TestMain(m *testing.M) {
	var err error
	if bin, err = os.MkdirTemp("", "dot2seg-test-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(bin)
	build := exec.Command("go", "build", fmt.Sprintf("-race=%t", racing()), "-o", bin, ".")
	if out, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v: %s", err, out))
	}
	m.Run()
}

func racing() bool {
	info, _ := debug.ReadBuildInfo()
	return info != nil && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// TestScripts runs testdata/*.txtar. Besides testscript's own commands there are:
//
//	need PROGRAM...          skip without these, or fail in CI
//	probe PROGRAM ARG...     the same, if this run of a program fails
//	exits CODE PROGRAM ARG...
//	listing DIR NAME...      DIR holds just these
//	recipe HEADING...        follow these sections of docs/toolchains.md
//	attached SVG COUNT       PlantUML drew so many links, rectilinear and from shape to shape
//	samesizes OURS DOTS      two SVG files have boxes of about the same sizes
func TestScripts(t *testing.T) {
	scripts, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(scripts) == 0 {
		t.Fatal("no scripts", err)
	}
	checkout, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	// Go builds pprof when it is first used.
	cache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Files:               scripts,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Values[tKey{}] = env.T()
			env.Setenv("BIN", bin)
			env.Setenv("CHECKOUT", checkout)
			env.Setenv("PATH", bin+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("HOME", env.Getenv("TMPDIR"))
			env.Setenv("GOCACHE", strings.TrimSpace(string(cache)))
			env.Setenv("PKG_CONFIG_PATH", os.Getenv("PKG_CONFIG_PATH"))
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "recent" {
				return false, errors.New("no such condition")
			}
			return testenv.HasRecentGraphviz(t), nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"need": need, "probe": probe, "exits": exits, "listing": listing, "recipe": recipe,
			"attached": attached, "samesizes": sameSizes,
		},
	})
}

type tKey struct{}

func need(ts *testscript.TestScript, _ bool, programs []string) {
	for _, program := range programs {
		testenv.Need(ts.Value(tKey{}).(testing.TB), program)
	}
}

func probe(ts *testscript.TestScript, _ bool, args []string) {
	if exec.Command(args[0], args[1:]...).Run() != nil {
		testenv.Missing(ts.Value(tKey{}).(testing.TB), strings.Join(args, " "))
	}
}

func exits(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	if got := exitCode(ts.Exec(args[1], args[2:]...)); got != want {
		ts.Fatalf("exit code %d, want %d", got, want)
	}
}

// exitCode returns -1 for a program that did not start or did not exit.
func exitCode(err error) int {
	if failed, ok := errors.AsType[*exec.ExitError](err); ok {
		return failed.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func listing(ts *testscript.TestScript, _ bool, args []string) {
	if got := names(ts.MkAbs(args[0])); !slices.Equal(got, slices.Sorted(slices.Values(args[1:]))) {
		ts.Fatalf("%s holds %q", args[0], got)
	}
}

func names(dir string) (list []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		list = append(list, entry.Name())
	}
	return list
}
