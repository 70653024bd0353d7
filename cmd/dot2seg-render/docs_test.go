//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// snippets returns the first group of each match in docs/rendering.md.
func snippets(t *testing.T, pattern string) (found []string) {
	t.Helper()
	page, err := os.ReadFile("../../docs/rendering.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(page, -1) {
		found = append(found, string(match[1]))
	}
	if len(found) == 0 {
		t.Fatalf("the page has no %s", pattern)
	}
	return found
}

// runAlone runs a program in a folder, and checks how the files that it made start.
func runAlone(t *testing.T, folder, program string, args ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Env = folder, alone()
	if out, err := cmd.CombinedOutput(); err != nil || len(out) > 0 {
		t.Fatalf("%s %s: %v: %s", program, args, err, out)
	}
	made := 0
	for extension, start := range map[string]string{"svg": "<?xml", "png": "\x89PNG", "cmapx": "<map"} {
		names, _ := filepath.Glob(filepath.Join(folder, "*."+extension))
		for _, name := range names {
			if data, _ := os.ReadFile(name); !strings.HasPrefix(string(data), start) {
				t.Errorf("%s starts with %.20q", name, data)
			}
		}
		made += len(names)
	}
	if made == 0 {
		t.Errorf("%s %s made no picture", program, args)
	}
}

func TestTheCommandsInTheManual(t *testing.T) {
	const source = "digraph { a -> b }"
	for _, line := range snippets(t, `(?m)^    (dot2seg.*)$`) {
		words := strings.Fields(line)
		if slices.Contains(words, "--watch") {
			flags := slices.DeleteFunc(words[1:], func(word string) bool { return word == "--watch" || word == "g.gv" })
			startWatcher(t, alone(), source, flags...).await("drew g.gv")
			continue
		}
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "g.gv"), []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		runAlone(t, folder, filepath.Join(bin, words[0]), words[1:]...)
	}
}

func TestTheProgramInTheManual(t *testing.T) {
	for _, source := range snippets(t, "(?s)```go\n(.*?)```") {
		folder := t.TempDir()
		program := filepath.Join(folder, "main")
		if err := os.WriteFile(program+".go", []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.Command("go", "build", "-o", program, program+".go").CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		runAlone(t, folder, program)
	}
}
