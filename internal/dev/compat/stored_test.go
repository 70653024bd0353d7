package compat

import (
	"strings"
	"testing"
)

// The release's output holds what it replaced in dot2seg_ attributes, so
// drawing it must give what drawing its source gives.
func TestStoredOutputIsDrawnAsItsSource(t *testing.T) { eachRelease(t, drawnAsItsSource) }

func drawnAsItsSource(t *testing.T, release string) {
	for _, line := range []string{
		"shop.gv", "shop.gv --style ortho", "ladder.gv --thin", "ladder.gv --style contact", "ladder.gv --style tiling",
		"ladder.gv --style book", "ladder.gv --style circles", "ladder.gv --show orientation", "square.gv --show labeling",
	} {
		t.Run(line, func(t *testing.T) {
			stored := released(t, release, "stored", line, ".gv")
			source, flags, _ := strings.Cut(line, " ")
			redrawings := []string{flags}
			// A style can be undone, but the colours of --show stay.
			if flags != "" && !strings.HasPrefix(flags, "--show") {
				redrawings = append(redrawings, "")
			}
			for _, flags := range redrawings {
				got, want := picture(t, output(t, "--verify "+flags, stored)), picture(t, output(t, source+" "+flags, ""))
				if got != want {
					t.Errorf("with the flags %q it gives\n%s\nand its source\n%s", flags, got, want)
				}
			}
		})
	}
}

func TestStoredDualIsNotDoubled(t *testing.T) { eachRelease(t, dualIsNotDoubled) }

func dualIsNotDoubled(t *testing.T, release string) {
	const line = "square.gv --dual"
	stored := released(t, release, "stored", line, ".gv")
	if got, want := picture(t, output(t, "--verify --dual", stored)), picture(t, output(t, line, "")); got != want {
		t.Errorf("it gives\n%s\nand its source\n%s", got, want)
	}
}
