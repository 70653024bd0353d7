//go:build js && wasm

package main

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"syscall/js"

	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
)

// viz is a function that takes DOT, an engine and a format, and returns the
// RenderResult of Viz.js.
type viz struct{ function js.Value }

// Package fontless makes up for the fonts of which these warnings tell.
var aboutFonts = regexp.MustCompile(`hard-coded metrics|ASCII character`)

func (v viz) render(dot, engine, format string) (out []byte, warnings []string, err error) {
	result := v.function.Invoke(dot, engine, format)
	said := result.Get("errors")
	for i := range said.Length() {
		if message := said.Index(i).Get("message").String(); !aboutFonts.MatchString(message) && !slices.Contains(warnings, message) {
			warnings = append(warnings, message)
		}
	}
	if result.Get("status").String() != "success" {
		return nil, nil, errors.New(cmp.Or(strings.Join(warnings, "; "), "Graphviz cannot draw this graph"))
	}
	return []byte(result.Get("output").String()), warnings, nil
}

// run answers a layout's questions about sizes.
func (v viz) run(_ context.Context, input []byte, args ...string) ([]byte, error) {
	engine, format := graphviz.EngineAndFormat(args)
	out, _, err := v.render(string(input), engine, format)
	return out, err
}
