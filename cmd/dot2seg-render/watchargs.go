package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/graphviz"
	"github.com/dot2seg/dot2seg/internal/cli/manual"
	"github.com/dot2seg/dot2seg/internal/cli/preset"
)

// watchCall is a command line with --watch, parsed.
type watchCall struct {
	file    string
	options dot2seg.Options
	// targets is empty for the page. The format "" is DOT as dot2seg writes it.
	targets []target
	quiet   bool
	// keep holds each --keep, and ports is the one of --port, or nil.
	keep  preset.Flags
	ports []int
}

func parseWatchCall(args []string) (*watchCall, error) {
	set := pflag.NewFlagSet("dot2seg", pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	for _, group := range manual.Groups() {
		for _, f := range group.Flags {
			set.StringP(f.Name(), f.Short, "", "")
			if f.Arg == "" || f.Optional() {
				set.Lookup(f.Name()).NoOptDefVal = "true"
			}
		}
	}
	call := &watchCall{}
	var formats, outputs []string
	err := set.ParseAll(args, func(f *pflag.Flag, value string) error {
		switch f.Name {
		case "T":
			formats = append(formats, value)
		case "output":
			outputs = append(outputs, value)
		case "port":
			return call.setPort(value)
		case "from":
			return call.setFormat(value)
		case "keep":
			return call.setKeep(value)
		default:
			return call.apply(f.Name, value)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if set.NArg() != 1 || set.Arg(0) == "-" {
		return nil, errors.New("--watch takes the name of one file")
	}
	if call.ports != nil && len(outputs) > 0 {
		return nil, errors.New("--port is for the page, and with -o there is none")
	}
	call.file = set.Arg(0)
	return call, call.pair(formats, outputs)
}

func (c *watchCall) setPort(value string) error {
	port, err := strconv.ParseUint(value, 10, 16)
	if err != nil {
		return &dot2seg.OptionError{Option: "--port", Value: value, Want: "a number up to 65535, or 0 for any free port"}
	}
	c.ports = []int{int(port)}
	return nil
}

func (c *watchCall) setFormat(value string) error {
	if !slices.Contains(manual.InputFormats(), value) {
		return &dot2seg.OptionError{Option: "--from", Value: value, Want: "one of " + strings.Join(manual.InputFormats(), ", ")}
	}
	c.options.Input.Format = dotio.Format(value)
	return nil
}

func (c *watchCall) setKeep(value string) error {
	flag := preset.Flag{Name: "keep", Value: value}
	if c.keep = append(c.keep, flag); flag.NamesFile() {
		value = "false"
	}
	return c.apply("keep", value)
}

func (c *watchCall) apply(name, value string) (err error) {
	o := &c.options
	flag := "--"[:min(len(name), 2)] + name
	switches := map[string]*bool{"watch": new(bool), "verify": &o.Verify, "quiet": &c.quiet}
	limits := map[string]*int{
		"max-bytes": &o.Input.Limits.Bytes, "max-depth": &o.Input.Limits.Depth, "max-edges": &o.Input.Limits.Edges,
		"max-crossings": &o.MaxCrossings, "max-size": &o.MaxSize,
	}
	switch {
	case slices.Contains([]string{"G", "N", "E", "A"}, name):
		return addDefault(&o.Input, name[0], value)
	case switches[name] != nil:
		if *switches[name], err = strconv.ParseBool(value); err != nil {
			return &dot2seg.OptionError{Option: flag, Value: value, Want: "true or false"}
		}
	case limits[name] != nil:
		if *limits[name], err = strconv.Atoi(value); err != nil || *limits[name] < 1 {
			return &dot2seg.OptionError{Option: flag, Value: value, Want: "a positive whole number"}
		}
	case !slices.ContainsFunc(manual.Layout().Flags, func(f manual.Flag) bool { return f.Long == name }):
		return fmt.Errorf("%s does not go with --watch", flag)
	default:
		if refusal, ok := errors.AsType[*dot2seg.OptionError](o.Set(name, value)); ok {
			return &dot2seg.OptionError{Option: flag, Value: value, Want: refusal.Want}
		}
	}
	return nil
}

// pair gives each -o the -T in its place, or else the format that its name shows.
func (c *watchCall) pair(formats, outputs []string) error {
	if len(formats) > len(outputs) && !slices.Equal(formats, []string{"svg"}) {
		return errors.New("with --watch each -T needs an -o; the page shows SVG")
	}
	input, _ := os.Stat(c.file)
	for i, name := range outputs {
		if name == "" || name == "-" {
			return errors.New("with --watch -o takes the name of a file")
		}
		if output, err := os.Stat(name); err == nil && input != nil && os.SameFile(input, output) {
			return fmt.Errorf("%s is the file that is watched; give -o another name", name)
		}
		t := target{graphviz.PictureFormat(name), name}
		if len(formats) > 0 {
			t.format = formats[min(i, len(formats)-1)]
		}
		c.targets = append(c.targets, t)
	}
	return nil
}
