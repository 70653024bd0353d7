package main

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/manual"
	"github.com/dot2seg/dot2seg/internal/cli/preset"
)

// request is the command line, parsed.
type request struct {
	// standIn is set under the name dot, and by --stand-in.
	standIn bool

	options dot2seg.Options
	// layoutFlags are those that went into options.
	layoutFlags preset.Flags
	files       []string
	// formats and outputs are the values of -T and -o, which pair up in order.
	formats, outputs []string
	autoName         bool
	quiet, verbose   bool
	// engine is the value of -K, and positioned is -n.
	engine     string
	positioned bool
	// scaleFlag is -s and filePath is --filepath, as they were typed.
	scaleFlag, filePath string
	port                string

	// action names the flag that asks for something other than a layout.
	action, actionValue string
	// forPlugin asks for the records that the Graphviz plugin reads.
	forPlugin bool

	// dotArgs is the command line without the flags that dot does not know.
	dotArgs []string
	// renderFlags go to every run of Graphviz, and engineFlags only to one that
	// lays out a graph itself, as do the -G, -N and -E in defaults.
	renderFlags, engineFlags, defaults []string
	// forGraphviz is set when the flags ask for another engine, or for none.
	forGraphviz bool
	// foreign is set by a flag that dot2seg does not know.
	foreign bool
}

// bare is the value of a flag that has none. No argument can hold it.
const bare = "\x00"

// parseSwitch takes what a layout switch takes, and t and f.
func parseSwitch(value string) (on, ok bool) {
	switch value = strings.ToLower(strings.TrimSpace(value)); value {
	case bare, "yes":
		return true, true
	case "no":
		return false, true
	}
	on, err := strconv.ParseBool(value)
	return on, err == nil
}

// apply takes in one flag, by its name in the manual.
func (r *request) apply(name, value string) error {
	if want := r.set(name, value); want != "" {
		dashes := "--"[:min(len(name), 2)]
		return usagef("%v", &dot2seg.OptionError{Option: dashes + name, Value: value, Want: want})
	}
	return nil
}

// set returns a description of the right values if this one is wrong.
func (r *request) set(name, value string) (want string) {
	o := &r.options
	switches := map[string]*bool{
		"check": &o.Check, "json": &o.JSON, "verify": &o.Verify, "O": &r.autoName, "n": &r.positioned,
		"quiet": &r.quiet, "verbose": &r.verbose, "for-plugin": &r.forPlugin, "stand-in": &r.standIn,
	}
	limits := map[string]*int{
		"max-bytes": &o.Input.Limits.Bytes, "max-depth": &o.Input.Limits.Depth, "max-edges": &o.Input.Limits.Edges,
		"max-crossings": &o.MaxCrossings, "max-size": &o.MaxSize,
	}
	on, isSwitch := parseSwitch(value)
	switch {
	case switches[name] != nil:
		*switches[name] = on
		if !isSwitch {
			return "true or false"
		}
	case limits[name] != nil:
		var err error
		if *limits[name], err = strconv.Atoi(value); err != nil || *limits[name] < 1 {
			return "a positive whole number"
		}
	case slices.Contains([]string{"G", "N", "E", "A"}, name):
		return r.setDefault(name, value)
	case value == "" && slices.Contains([]string{"output", "T", "K", "link-dot", "install-plugin"}, name):
		return "a name"
	case name == "output":
		r.outputs = append(r.outputs, value)
	case name == "T":
		r.formats = append(r.formats, value)
	case name == "from":
		o.Input.Format = dotio.Format(strings.ToLower(value))
		if !slices.Contains(dotio.Formats(), o.Input.Format) {
			return "one of " + strings.Join(manual.InputFormats(), ", ")
		}
	case name == "port":
		r.port = value
	case name == "K":
		r.engine = value
	case slices.Contains([]string{"help", "version", "V", "man", "watch"}, name):
		if !isSwitch {
			return "true or false"
		} else if on {
			r.action = name
		}
	case name == "install-plugin" && isSwitch && value != bare:
		return "a folder, such as ./" + value + ", or no value to install for the system"
	case slices.Contains([]string{"completion", "link-dot", "install-plugin"}, name):
		r.action, r.actionValue = name, strings.TrimPrefix(value, bare)
	default:
		return r.setLayoutOption(name, strings.Replace(value, bare, "true", 1))
	}
	return ""
}

func (r *request) setLayoutOption(name, value string) (want string) {
	flag := preset.Flag{Name: name, Value: value}
	if flag.NamesFile() {
		value = "false"
	} else if name == "keep" && value == "" {
		return "a file's name, or no value to keep the positions in the input"
	}
	if refusal, ok := errors.AsType[*dot2seg.OptionError](r.options.Set(name, value)); ok {
		return refusal.Want
	}
	r.layoutFlags = append(r.layoutFlags, flag)
	return ""
}

// setDefault takes the NAME=VALUE of -G, -N, -E or -A. As in dot, a lone NAME is true.
func (r *request) setDefault(letter, text string) (want string) {
	name, value, hasValue := strings.Cut(text, "=")
	if name == "" {
		return "NAME=VALUE"
	} else if !hasValue {
		value = "true"
	}
	input := &r.options.Input
	for i, list := range []*[]dotio.Attr{&input.Graph, &input.Node, &input.Edge} {
		if own := "GNE"[i : i+1]; letter == own || letter == "A" {
			*list = append(*list, dotio.Attr{Name: name, Value: value})
			r.defaults = append(r.defaults, "-"+own+text)
		}
	}
	return ""
}

// settle works out what follows from the flags together.
func (r *request) settle() error {
	reporting := r.options.Check || r.options.JSON
	switch {
	case len(r.formats) > 0 && reporting:
		return usagef("-T renders a drawing, so it does not go with --check or --json")
	case r.port != "" && r.action != "watch":
		return usagef("--port is for the page of --watch, and does not go without it")
	case r.action == "install-plugin" && len(r.files) > 0:
		return usagef("--install-plugin takes its folder after an equals sign: --install-plugin=%s", r.files[0])
	case len(r.formats) == 0 && !reporting && !r.standIn && !r.autoName:
		r.inferFormats()
	}
	if r.scaleFlag != "" {
		r.options.Input.Graph = append(r.options.Input.Graph, dotio.Attr{Name: "inputscale", Value: inputScale(r.scaleFlag)})
	}
	if r.positioned && ourEngine(r.engine) {
		// Only neato heeds -n.
		r.dotArgs = append(r.dotArgs, "-Kneato")
	}
	withoutLayout := len(r.formats) > 0 && !slices.ContainsFunc(r.formats, needsLayout)
	r.forGraphviz = r.forGraphviz || r.positioned || !ourEngine(r.engine) || r.standIn && withoutLayout
	return nil
}

// inputScale returns the attribute that means what -s does. As in neato, a scale
// of 0, or none, is 72.
func inputScale(flag string) string {
	if scale, err := strconv.ParseFloat(flag[2:], 64); err == nil && scale > 0 {
		return flag[2:]
	}
	return "72"
}

// inferFormats gives each -o a format, if any of them names a picture.
func (r *request) inferFormats() {
	formats, found := make([]string, len(r.outputs)), false
	for i, name := range r.outputs {
		formats[i] = "dot"
		if format := graphviz.PictureFormat(name); format != "" {
			formats[i], found = format, true
		}
	}
	if !found {
		return
	}
	r.formats = formats
	for _, format := range formats {
		r.dotArgs = append(r.dotArgs, "-T"+format)
	}
}

func ourEngine(name string) bool {
	return name == "" || strings.EqualFold(name, "dot") || strings.EqualFold(name, "dot2seg")
}
