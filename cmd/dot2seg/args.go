package main

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/internal/cli/manual"
)

// parser reads a command line into a request. It is no library's, because
// dot's flags, such as -n2 and -version, follow rules of their own.
type parser struct {
	*request
	flags []manual.Flag
	rest  []string
}

// parse returns the first error, but reads on: a later flag may leave the
// whole call to another program.
func (r *request) parse(args []string) (err error) {
	p := parser{request: r, rest: args, flags: []manual.Flag{{Long: "for-plugin"}}}
	for _, group := range manual.Groups() {
		p.flags = append(p.flags, group.Flags...)
	}
	for len(p.rest) > 0 {
		err = cmp.Or(err, p.argument(p.take()))
	}
	return cmp.Or(err, r.settle())
}

func (p *parser) take() string {
	arg := p.rest[0]
	p.rest = p.rest[1:]
	return arg
}

func (p *parser) lookUp(matches func(manual.Flag) bool) (manual.Flag, bool) {
	if i := slices.IndexFunc(p.flags, matches); i >= 0 {
		return p.flags[i], true
	}
	return manual.Flag{}, false
}

func (p *parser) argument(arg string) error {
	switch {
	case arg == "--":
		for len(p.rest) > 0 {
			p.file(p.take())
		}
	case len(arg) < 2 || arg[0] != '-':
		p.file(arg)
	case arg[1] == '-':
		return p.long(arg)
	case p.standIn:
		p.asDotDoes(arg)
	default:
		return p.short(arg)
	}
	return nil
}

func (p *parser) file(name string) {
	p.files = append(p.files, name)
	if name != "-" {
		p.dotArgs = append(p.dotArgs, plainName(name))
	}
}

// plainName keeps a file name from being taken for a flag.
func plainName(name string) string {
	if strings.HasPrefix(name, "-") {
		return "./" + name
	}
	return name
}

func (p *parser) long(arg string) error {
	name, value, attached := strings.Cut(arg[2:], "=")
	flag, known := p.lookUp(func(f manual.Flag) bool { return f.Name() == name })
	switch {
	case name == "filepath" && attached:
		p.filePath, p.renderFlags, p.dotArgs = arg, append(p.renderFlags, arg), append(p.dotArgs, arg)
		return nil
	case !known || name == "s":
		p.foreign, p.dotArgs = true, append(p.dotArgs, arg)
		return usagef("unknown flag: --%s", name)
	case attached:
	case flag.Arg == "" || flag.Optional():
		value = bare
	case len(p.rest) == 0:
		return usagef("%s needs a value", arg)
	default:
		value = p.take()
	}
	switch name {
	case "help", "version":
		p.dotArgs = append(p.dotArgs, arg)
	case "output":
		p.dotArgs = append(p.dotArgs, "-o"+value)
	case "quiet", "verbose":
		if on, _ := parseSwitch(value); on {
			p.dotArgs = append(p.dotArgs, "-"+flag.Short)
		}
	}
	return p.apply(name, value)
}

// short reads a flag of one letter. Switches may be joined, as in -qO.
func (p *parser) short(arg string) error {
	letter, rest := arg[1:2], arg[2:]
	word, _, _ := strings.Cut(arg[1:], "=")
	if _, isLong := p.lookUp(func(f manual.Flag) bool { return f.Long == word }); isLong && letter != "o" {
		return usagef("%s needs two dashes: -%s", arg, arg)
	}
	if letter == "s" {
		return p.scale(arg)
	}
	_, notNumber := strconv.ParseUint(rest, 10, 8)
	if strings.Contains(graphvizLetters, letter) && (rest == "" || notNumber == nil) || strings.Contains(rendererLetters, letter) {
		p.passOn(arg)
		return nil
	}
	if letter == "?" {
		letter = "h"
	}
	flag, known := p.lookUp(func(f manual.Flag) bool { return f.Short == letter })
	switch {
	case !known:
		return usagef("unknown flag: -%s", letter)
	case flag.Arg != "" && !flag.Optional():
		return p.withValue(flag, rest)
	case notNumber == nil:
		p.dotArgs = append(p.dotArgs, arg)
		return p.apply(flag.Name(), strconv.FormatBool(rest != "0"))
	case strings.HasPrefix(rest, "="):
		return p.long("--" + flag.Name() + rest)
	case rest != "":
		p.rest = slices.Concat([]string{"-" + rest}, p.rest)
	}
	p.dotArgs = append(p.dotArgs, "-"+letter)
	return p.apply(flag.Name(), bare)
}

// withValue reads the value of a flag of one letter, attached or apart.
func (p *parser) withValue(flag manual.Flag, attached string) error {
	value := attached
	switch {
	case len(attached) > 1 && !p.standIn:
		value = strings.TrimPrefix(attached, "=")
	case attached == "" && len(p.rest) == 0:
		p.dotArgs = append(p.dotArgs, "-"+flag.Short)
		return usagef("-%s needs a value", flag.Short)
	case attached == "":
		value = p.take()
	}
	switch {
	case flag.Short == "A":
		// Graphviz knows -A only from version 13.1.
		p.dotArgs = append(p.dotArgs, "-G"+value, "-N"+value, "-E"+value)
	case flag.Short == "K" && ourEngine(value):
		p.dotArgs = append(p.dotArgs, "-Kdot")
	default:
		p.dotArgs = append(p.dotArgs, "-"+flag.Short+value)
	}
	return p.apply(flag.Name(), value)
}

// scale takes -s, which gives the units of pins.
func (p *parser) scale(arg string) error {
	p.scaleFlag, p.dotArgs, p.defaults = arg, append(p.dotArgs, arg), append(p.defaults, arg)
	scale, err := strconv.ParseFloat(cmp.Or(arg[2:], "0"), 64)
	// dot takes what is no number for 0.
	if valid := scale >= 0 && !math.IsInf(scale, 0); !valid || err != nil && !p.standIn {
		return usagef("-s cannot be %q; give the units in an inch, as in -s72", arg[2:])
	}
	return nil
}

// The letters of dot's flags that dot2seg has no use for: those that ask for
// something other than a layout, and those that Graphviz gets with each graph.
const (
	graphvizLetters = "cmP"
	rendererLetters = "lxyL"
)

// passOn takes a flag for Graphviz, as it is.
func (p *parser) passOn(arg string) {
	words := []string{arg}
	if arg == "-l" && len(p.rest) > 0 {
		words = append(words, p.take())
	}
	p.dotArgs = append(p.dotArgs, words...)
	switch letter := arg[1:2]; {
	case strings.Contains(graphvizLetters, letter):
		p.forGraphviz = true
	case letter == "x" || letter == "v":
		// Keeping positions, -x would prune every leaf, and -v would describe
		// an engine that the user did not ask for.
		p.engineFlags = append(p.engineFlags, words...)
	default:
		p.renderFlags = append(p.renderFlags, words...)
	}
}

// asDotDoes reads a flag of the stand-in, where only the first letter counts:
// -version is -v. Graphviz gets to answer whatever is wrong with one.
func (p *parser) asDotDoes(arg string) {
	letter, rest := arg[1:2], arg[2:]
	flag, known := p.lookUp(func(f manual.Flag) bool { return f.Short == letter })
	lacksValue := rest == "" && (len(p.rest) == 0 || len(p.rest[0]) > 1 && p.rest[0][0] == '-')
	switch {
	case strings.Contains(graphvizLetters+rendererLetters+"nqv", letter) && (letter != "l" || !lacksValue):
		p.quiet = p.quiet || letter == "q" && rest != "0"
		p.verbose = p.verbose || letter == "v" && rest != "0"
		p.passOn(arg)
	case letter == "s":
		p.foreign = p.scale(arg) != nil || p.foreign
	case letter == "O":
		p.autoName, p.dotArgs = true, append(p.dotArgs, arg)
	case known && flag.Arg != "" && !lacksValue:
		p.foreign = p.withValue(flag, rest) != nil || p.foreign
	default:
		p.foreign, p.dotArgs = true, append(p.dotArgs, arg)
	}
}
