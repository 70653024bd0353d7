//go:build js && wasm

package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/manual"
	"github.com/dot2seg/dot2seg/internal/cli/preview"
)

// optionsOf reads options that have the names of the flags, in camel case.
func optionsOf(given map[string]any) (options dot2seg.Options, err error) {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if given[name] == nil {
			continue
		}
		if refusal, ok := errors.AsType[*dot2seg.OptionError](set(&options, name, given[name])); ok {
			refusal.Option = name
			return options, refusal
		}
	}
	return options, nil
}

var capital = regexp.MustCompile(`[A-Z]`)

func set(o *dot2seg.Options, name string, value any) (err error) {
	text := textOf(value)
	refuse := func(want string) error { return &dot2seg.OptionError{Value: text, Want: want} }
	limits := map[string]*int{
		"maxBytes": &o.Input.Limits.Bytes, "maxDepth": &o.Input.Limits.Depth, "maxEdges": &o.Input.Limits.Edges,
		"maxCrossings": &o.MaxCrossings, "maxSize": &o.MaxSize,
	}
	defaults := map[string]*[]dotio.Attr{"graphAttributes": &o.Input.Graph, "nodeAttributes": &o.Input.Node, "edgeAttributes": &o.Input.Edge}
	switch _, isText := value.(string); {
	case limits[name] != nil:
		if *limits[name], err = strconv.Atoi(text); err != nil || *limits[name] < 1 {
			return refuse("a positive whole number")
		}
	case defaults[name] != nil:
		attrs, ok := value.(map[string]any)
		if !ok {
			return refuse("an object of names and values")
		}
		for _, key := range slices.Sorted(maps.Keys(attrs)) {
			*defaults[name] = append(*defaults[name], dotio.Attr{Name: key, Value: textOf(attrs[key])})
		}
	case name == "verify":
		if o.Verify, err = strconv.ParseBool(text); err != nil {
			return refuse("true or false")
		}
	case name == "from":
		if o.Input.Format = dotio.Format(text); !slices.Contains(dotio.Formats(), o.Input.Format) {
			return refuse("one of " + strings.Join(manual.InputFormats(), ", "))
		}
	case name == "keep" && isText:
		// As with the command's file, nothing is there the first time.
		if text == "" {
			return nil
		}
		if o.Earlier, _, err = preview.Read([]byte(text), dotio.Options{}); err != nil {
			return &dot2seg.OptionError{Value: fmt.Sprintf("%.40s", text), Want: fmt.Sprintf("true, or the DOT of an earlier drawing (%v)", err)}
		}
	default:
		return o.Set(strings.ToLower(capital.ReplaceAllString(name, "-$0")), text)
	}
	return nil
}

// textOf writes a value as a flag takes it.
func textOf(value any) string {
	switch value := value.(type) {
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case []any:
		var fields []string
		for _, item := range value {
			fields = append(fields, textOf(item))
		}
		var line strings.Builder
		_ = csv.NewWriter(&line).WriteAll([][]string{fields})
		return strings.TrimSuffix(line.String(), "\n")
	}
	return fmt.Sprint(value)
}
