package main

import (
	"slices"
	"strings"
)

// target is one -T with its -o.
type target struct{ format, name string }

// targets pairs the formats with names as dot does: in order, with standard
// output for a missing name and the last format for a missing format.
func (r *request) targets(names []string) []target {
	targets := make([]target, max(len(r.formats), len(names), 1))
	format := "dot"
	for i := range targets {
		if i < len(r.formats) {
			format = r.formats[i]
		}
		targets[i] = target{format, "-"}
		if i < len(names) {
			targets[i].name = names[i]
		}
	}
	return targets
}

// isAmong compares a format without its renderer, as in png:cairo.
func isAmong(format string, formats ...string) bool {
	format, _, _ = strings.Cut(format, ":")
	return slices.Contains(formats, format)
}

// needsLayout is false for the formats that only rewrite the input.
func needsLayout(format string) bool { return !isAmong(format, "canon", "dot_json") }

// isDOT reports whether dot can read a format again.
func isDOT(format string) bool {
	return isAmong(format, "dot", "gv", "canon", "xdot", "xdot1.2", "xdot1.4")
}

// holdsAttributes reports whether a format passes the graph's attributes on.
func holdsAttributes(format string) bool {
	return isDOT(format) || isAmong(format, "json", "json0", "xdot_json")
}

// hasPages reports whether a format holds several graphs in one file.
func hasPages(format string) bool { return isAmong(format, "ps", "ps2") }

// writesBeside reports whether Graphviz puts further files in the output's folder.
func writesBeside(format string) bool { return isAmong(format, "vrml") }
