//go:build unix

package main

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

func TestEdgeListRoundTrip(t *testing.T) {
	path, want := filepath.Join(t.TempDir(), "g.edges"), makeGraph("grid", 100, 3)
	if err := writeGraph(path, want); err != nil {
		t.Fatal(err)
	}
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	if got, err := readEdges(f); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%v, %v; want %v", got, err, want)
	}
}

func TestWorstFilesComeFirst(t *testing.T) {
	files := []timedFile{
		{"quick", usage{processor: 0.05}, usage{processor: 0.001}},
		{"large", usage{processor: 4}, usage{processor: 2}},
		{"slow", usage{processor: 0.6}, usage{processor: 0.05}},
		{"failed", usage{err: errUnavailable}, usage{processor: 1}},
	}
	worstFirst(files)
	var got []string
	for _, f := range files {
		got = append(got, f.name)
	}
	if want := []string{"failed", "slow", "large", "quick"}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyRunsThatSucceedAreCompared(t *testing.T) {
	b := &bench{ctx: t.Context(), runs: 1, timeout: time.Minute}
	reported := b.best(job{program: testenv.Need(t, "echo"), args: []string{"3", "2"}, timesItself: true})
	if got := b.ratio(reported, usage{wall: 2}, "it"); got != "1.50 times it" {
		t.Errorf("got %q", got)
	}
	fails := testenv.Need(t, "false")
	for _, j := range []job{{}, {program: fails}} {
		u := b.best(j)
		if u.err == nil || errors.Is(u.err, errUnavailable) != (j.program == "") || b.ratio(u, reported, "it") != "" {
			t.Errorf("%q: %+v", j.program, u)
		}
	}
	if u := b.best(job{program: fails, allowedExit: 1}); u.err != nil {
		t.Errorf("an allowed exit code: %v", u.err)
	}
}

func TestJobsTakeTurnsAndAFailureEndsOnlyItsOwn(t *testing.T) {
	b, log := &bench{ctx: t.Context(), timeout: time.Minute}, filepath.Join(t.TempDir(), "log")
	noting := func(script string) job {
		return job{program: testenv.Need(t, "sh"), args: []string{"-c", script, "sh", log}}
	}
	runs := b.inTurn(2, noting(`printf a >>"$1"`), noting(`printf b >>"$1"; false`), noting(`printf c >>"$1"`))
	if order, err := os.ReadFile(log); err != nil || string(order) != "abcac" {
		t.Errorf("the order was %q, %v; want abcac", order, err)
	}
	if len(runs[0]) != 2 || runs[0][0].wall > runs[0][1].wall || len(runs[1]) != 1 || runs[1][0].err == nil {
		t.Errorf("got %+v", runs)
	}
}
