package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/cli/embedded"
)

const usage = `Usage: dot2seg-render [-Vq?] [-(GNEA)name=val] [-(KTo)<val>] [-O] [-n<v>] [-s<v>] <dot files>
       dot2seg-render --watch [layout flags] [-(GNEA)name=val] [-o FILE] [-T FORMAT] FILE

Renders as Graphviz's dot does, with an embedded Graphviz. dot2seg runs it when
no Graphviz is installed, and for --watch.

 -Tformat    output format; may be repeated
 -ofile      write to file; the nth -o goes with the nth -T
 -O          write beside the input, as INPUT.FORMAT
 -Kengine    layout engine, for a graph with no layout attribute
 -Gname=val  set a graph attribute; -N and -E set node and edge defaults, -A all
 -n[v]       with -Kneato, keep the positions of nodes; -n2, of edges too
 -s[v]       scale input positions by v (72)
 --filepath=folders  read images only from these folders
 -q          print no warnings
 -V          print the version of Graphviz
`

// refusalError is a message in dot's own words, which some tools look for.
type refusalError string

func (e refusalError) Error() string { return string(e) }

func refusef(format string, args ...any) error { return refusalError(fmt.Sprintf(format, args...)) }

// dotCall is a command line of dot, parsed.
type dotCall struct {
	files            []string
	formats, outputs []string
	input            dotio.Options
	engine, filePath string
	// keep is the value of -n.
	keep                           int
	autoName, quiet, version, help bool
}

func parseDotCall(args []string) (*dotCall, error) {
	call := &dotCall{engine: "dot"}
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		if len(arg) < 2 || arg[0] != '-' {
			call.files = append(call.files, arg)
			continue
		}
		if folders, ok := strings.CutPrefix(arg, "--filepath="); ok {
			call.filePath = folders
			continue
		}
		if short, ok := map[string]string{"--help": "-?", "--version": "-V"}[arg]; ok {
			arg = short
		}
		letter, value := arg[1], arg[2:]
		if value == "" && strings.IndexByte("GNEAKTo", letter) >= 0 {
			if len(args) == 0 {
				return nil, refusef("Missing argument for %s flag", arg)
			}
			value, args = args[0], args[1:]
		}
		if err := call.apply(letter, value); err != nil {
			return nil, err
		}
	}
	if call.engine == "neato" && call.keep > 0 {
		call.engine = "nop" + strconv.Itoa(min(call.keep, 2))
	}
	return call, nil
}

func (c *dotCall) apply(letter byte, value string) (err error) {
	switch letter {
	case 'G', 'N', 'E', 'A':
		return addDefault(&c.input, letter, value)
	case 'T':
		c.formats = append(c.formats, value)
		return checkFormat(value)
	case 'K':
		c.engine = value
		return checkEngine(value)
	case 'o':
		c.outputs = append(c.outputs, value)
	case 'O':
		c.autoName = true
	case 'n':
		if c.keep, err = strconv.Atoi(cmp.Or(value, "1")); err != nil || c.keep < 1 {
			return refusef("Error: invalid parameter %q for the -n flag", value)
		}
	case 's':
		return addDefault(&c.input, 'G', "inputscale="+cmp.Or(value, "72"))
	case 'q':
		c.quiet = value != "0"
	case 'V':
		c.version = true
	case '?':
		c.help = true
	case 'v':
		// The embedded Graphviz has nothing more to tell.
	case 'c', 'l', 'm', 'x', 'y', 'L', 'P':
		return refusef("Error: the embedded Graphviz has no -%c; install Graphviz for it", letter)
	default:
		return refusef("Error: dot2seg-render: option -%c%s unrecognized; see dot2seg-render --help", letter, value)
	}
	return nil
}

// addDefault takes the NAME=VALUE of -G, -N, -E or -A. As in dot, a lone NAME is true.
func addDefault(input *dotio.Options, letter byte, text string) error {
	name, value, hasValue := strings.Cut(text, "=")
	if name == "" {
		return fmt.Errorf("-%c cannot be %q; give NAME=VALUE", letter, text)
	}
	if !hasValue {
		value = "true"
	}
	for own, list := range map[byte]*[]dotio.Attr{'G': &input.Graph, 'N': &input.Node, 'E': &input.Edge} {
		if letter == own || letter == 'A' {
			*list = append(*list, dotio.Attr{Name: name, Value: value})
		}
	}
	return nil
}

// plainFormat drops the renderer from a format such as png:cairo. There is
// only one for each.
func plainFormat(format string) string {
	format, _, _ = strings.Cut(format, ":")
	return format
}

func checkFormat(format string) error {
	if slices.Contains(embedded.Formats, plainFormat(format)) {
		return nil
	}
	return refusef("Format: %q not recognized. Use one of: %s\nThis is the embedded Graphviz; install Graphviz for other formats",
		format, strings.Join(embedded.Formats, " "))
}

func checkEngine(engine string) error {
	if slices.Contains(embedded.Engines, engine) {
		return nil
	}
	return refusef("There is no layout engine support for %q\nUse one of: %s", engine, strings.Join(embedded.Engines, " "))
}
