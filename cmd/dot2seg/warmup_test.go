package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestAPictureIsDroppedOnlyAfterAWarmUp(t *testing.T) {
	for late, want := range map[bool][2]string{false: {warmUpGraph, "<svg>2</svg>\n"}, true: {"", "<svg>1</svg>\n<svg>2</svg>\n"}} {
		var given, written strings.Builder
		u := &warmUp{w: &written}
		if late {
			u.cancel()
		}
		u.send(&given)
		u.cancel()
		for _, piece := range []string{"<svg>1</s", "vg>", "\n<svg>2", "</svg>\n"} {
			fmt.Fprint(u, piece)
		}
		if got := [2]string{given.String(), written.String()}; got != want {
			t.Errorf("too late for a warm-up: %v; got %q, want %q", late, got, want)
		}
	}
}
