// Package manual describes the command line once. The flag parser, --help, the
// man page, shell completion and the tables in docs/reference.md all come
// from this description.
package manual

import (
	"fmt"
	"strings"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
)

// Flag is one flag of the command.
type Flag struct {
	// Short is a letter and Long a word; either may be empty.
	Short, Long string
	// Arg names the flag's value. It is empty for a switch, and in brackets
	// for a value that may be left out.
	Arg string
	// Choices lists the values that the flag takes.
	Choices []string
	Default string
	Help    string
}

// Group is a titled list of flags.
type Group struct {
	Title, Intro string
	Flags        []Flag
}

// Layout returns the flags that [dot2seg.Options.Set] takes.
func Layout() Group {
	return Group{"Layout", "Each is also a graph attribute, such as dot2seg_style=contact; a flag wins.", []Flag{
		{Long: "style", Arg: "S", Default: "visibility", Help: "the kind of drawing",
			Choices: []string{"visibility", "ortho", "contact", "tiling", "crossing", "book", "circles", "layers", "floorplan", "straight"}},
		{Long: "flow", Arg: "F", Default: "auto", Help: "how hard arrows must follow rankdir",
			Choices: []string{"auto", "strict", "off"}},
		{Long: "merge", Arg: "WHEN", Default: "auto", Help: "when edges that look alike and have an end in common share a line",
			Choices: []string{"auto", "never", "always"}},
		{Long: "effort", Arg: "E", Default: "normal", Help: "how long to search for a good drawing",
			Choices: []string{"fast", "normal", "max"}},
		{Long: "planar", Help: "refuse a non-planar graph and name a K5 or K3,3 in it; let rank hints yield to save a crossing"},
		{Long: "ignore", Arg: "LIST", Default: "none", Help: "what to leave out of the layout, with commas between",
			Choices: []string{"clusters", "ports", "ranks", "pins", "directions", "cluster-ends", "none"}},
		{Long: "dual", Help: "add the interlocking dual"},
		{Long: "thin", Help: "draw nodes as segments, with their names beside them"},
		{Long: "show", Arg: "X", Default: "none", Help: "colour the drawing by a structure",
			Choices: []string{"none", "orientation", "trees", "labeling", "witness", "trunks", "wood", "regular"}},
		{Long: "poles", Arg: "S,T", Help: "the source and the sink of the orientation"},
		{Long: "outer-face", Arg: "NODES", Help: "nodes that must lie on the outer face, with commas between"},
		{Long: "embedding", Arg: "FROM", Default: "auto", Help: "choose the embedding, or keep the one in the input's pos, or in its planar_code or dot2seg_rotation",
			Choices: []string{"auto", "pos", "given"}},
		{Long: "fill", Help: "close the gaps of a floor plan, so that its rooms tile a rectangle"},
		{Long: "fit", Arg: "PAGE", Help: "rearrange for a page of W,H inches, a width alone, a4, letter or slide"},
		{Long: "wrap", Arg: "INCHES", Help: "break the lines of labels that are wider"},
		{Long: "keep", Arg: "[FILE]", Help: "start from the drawing in FILE, or from the pos in the input"},
	}}
}

// Groups returns all flags.
func Groups() []Group {
	limit := func(name string, n int, help string) Flag {
		return Flag{Long: "max-" + name, Arg: "N", Default: fmt.Sprint(n), Help: help}
	}
	return []Group{
		Layout(),
		{"Input and output", "", []Flag{
			{Long: "from", Arg: "FORMAT", Help: "the input's format, where neither its header nor its suffix tells", Choices: InputFormats()},
			{Short: "o", Long: "output", Arg: "FILE", Help: "write to FILE, whole or not at all; the nth -o goes with the nth -T, and without -T a name such as g.svg gives the format"},
			{Short: "O", Help: "write each graph beside its input, as INPUT.FORMAT"},
			{Short: "T", Arg: "FORMAT", Help: "render with Graphviz, as svg, png, pdf and so on; may be repeated"},
			{Long: "watch", Help: "redraw each time that the file is saved: to the -o file, or else on a page served to this machine"},
			{Long: "port", Arg: "N", Help: "the port of that page"},
			{Long: "check", Help: "draw nothing; report planarity, bipartiteness, connectivity and the styles that apply"},
			{Long: "json", Help: "write the picture, embedding and structures as JSON"},
			{Long: "verify", Help: "run the verifiers on the result before writing it"},
			{Short: "q", Long: "quiet", Help: "print no warnings"},
			{Short: "v", Long: "verbose", Help: "print every warning, and the figures of each drawing"},
		}},
		{"As in dot", "dot's -l, -x, -y, -L and --filepath go to Graphviz.", []Flag{
			{Short: "G", Arg: "NAME=VALUE", Help: "set a graph attribute"},
			{Short: "N", Arg: "NAME=VALUE", Help: "set a default node attribute"},
			{Short: "E", Arg: "NAME=VALUE", Help: "set a default edge attribute"},
			{Short: "A", Arg: "NAME=VALUE", Help: "the same as -G, -N and -E together"},
			{Short: "K", Arg: "ENGINE", Help: "leave the input to Graphviz, unless ENGINE is dot or dot2seg"},
			{Short: "n", Arg: "[N]", Help: "the input is already positioned: render it as neato -n does"},
			{Short: "s", Arg: "[SCALE]", Help: "pins are in units of which SCALE make an inch; alone, in points"},
			{Long: "stand-in", Help: "behave as under the name dot: always render, and leave other engines and odd graphs to Graphviz"},
			{Short: "V", Help: "print the versions of dot2seg and Graphviz on standard error"},
		}},
		{"Limits", "Input past a limit is refused. No attribute can raise one.", []Flag{
			limit("bytes", dotio.DefaultMaxBytes, "bytes in one input, up to 2 GiB"),
			limit("depth", dotio.DefaultMaxDepth, "nesting of subgraphs"),
			limit("edges", dotio.DefaultMaxEdges, "edges in one graph; {a b} -> {c d} counts as four"),
			limit("crossings", dot2seg.DefaultMaxCrossings, "crossings in one drawing"),
			limit("size", dot2seg.DefaultMaxSize, "points that one node, label or gap may ask for"),
		}},
		{"Setup", "", []Flag{
			{Long: "link-dot", Arg: "DIR", Help: "put a dot into DIR that draws with dot2seg and the given layout flags, for tools that call dot"},
			{Long: "install-plugin", Arg: "[DIR]", Help: "build and register the Graphviz engine dot2seg, for the system or in DIR"},
			{Long: "completion", Arg: "SHELL", Help: "print a completion script", Choices: []string{"bash", "zsh", "fish"}},
			{Long: "man", Help: "print the man page"},
			{Long: "version", Help: "print the version"},
			{Short: "h", Long: "help", Help: "print this help"},
		}},
	}
}

// InputFormats returns the values of --from.
func InputFormats() (names []string) {
	for _, format := range dotio.Formats() {
		names = append(names, string(format))
	}
	return names
}

type entry struct{ term, text string }

const (
	synopsis = "dot2seg [flags] [file ...]"
	summary  = "dot2seg lays out DOT graphs as rectilinear drawings: edges run level or upright, " +
		"and a plain planar graph has no crossings. It writes DOT with positions, which " +
		"neato -n2 renders unmoved. With no file, or with -, it reads standard input."
)

var examples = []entry{
	{"dot2seg -o g.svg g.gv", "draw a picture"},
	{"dot2seg g.gv | neato -n2 -Tsvg > g.svg", "the same in two steps"},
	{"dot2seg --watch g.gv", "see it in a browser as you edit"},
	{"dot2seg --check g.gv", "is it planar? which styles apply?"},
	{"dot2seg --style ortho -Tsvg -O *.gv", "many files, nodes unstretched"},
	{"terraform graph | dot2seg -Tsvg > t.svg", "in place of dot"},
}

var exitCodes = []entry{
	{"0", "every graph was drawn"},
	{"1", "unreadable input, a limit, an I/O error, or a fault that --verify found"},
	{"2", "wrong usage"},
	{"3", "a graph does not admit what was asked"},
}

var environment = []entry{
	{"DOT2SEG_FLAGS", "layout flags, for the options that neither the command line nor the graph sets"},
	{"DOT2SEG_GRAPHVIZ", "the path of Graphviz's dot, in place of the first on PATH"},
	{"CC", "the C compiler for --install-plugin, in place of cc"},
	{"GOMAXPROCS", "the number of cores to use; the output does not depend on it"},
	{"GOGC, GOMEMLIMIT", "Go's garbage collector settings, in place of dot2seg's own"},
}

// Name returns the long name of the flag, or else its letter.
func (f Flag) Name() string {
	if f.Long == "" {
		return f.Short
	}
	return f.Long
}

// Optional reports whether the flag's value may be left out.
func (f Flag) Optional() bool { return strings.HasPrefix(f.Arg, "[") }

// spellings returns the flag as it is typed: -o, --output.
func (f Flag) spellings() (list []string) {
	if f.Short != "" {
		list = append(list, "-"+f.Short)
	}
	if f.Long != "" {
		list = append(list, "--"+f.Long)
	}
	return list
}

func (f Flag) usage() string {
	names := strings.Join(f.spellings(), ", ")
	switch {
	case f.Arg == "" || f.Optional() && f.Long == "":
		return names + f.Arg
	case f.Optional():
		return names + "[=" + f.Arg[1:]
	}
	return names + " " + f.Arg
}

// description returns the help with the choices and the default, each of
// which passes through code.
func (f Flag) description(code func(string) string) string {
	if f.Choices == nil && f.Default != "" {
		return f.Help + " (default " + f.Default + ")"
	}
	text, separator := f.Help, ": "
	for _, choice := range f.Choices {
		text += separator + code(choice)
		if choice == f.Default {
			text += " (default)"
		}
		separator = ", "
	}
	return text
}

func plain(s string) string { return s }
