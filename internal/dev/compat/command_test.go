package compat

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

// call is a command line with its exit code, and a pattern for what it prints
// or, if file is set, writes there.
type call struct {
	line       string
	code       int
	want, file string
}

func (c call) check(t *testing.T) {
	a, dir := run(t, c.line, "graph piped { p -- q }")
	got := a.stdout + a.stderr
	if c.file != "" {
		text, err := os.ReadFile(filepath.Join(dir, c.file))
		got = string(text)
		if err != nil {
			t.Error(err)
		}
	}
	if a.code != c.code || !regexp.MustCompile(c.want).MatchString(got) {
		t.Errorf("want exit code %d and %s; got %d and %.500s", c.code, c.want, a.code, got)
	}
}

func TestFlagsAndExitCodes(t *testing.T) {
	for _, c := range []call{
		{line: "", want: `(?s)graph piped.*layout=nop2`},
		{line: "square.gv - -- comb.gv", want: `(?s)graph square.*graph piped.*graph comb`},
		{line: "-o out.gv", want: "pos=", file: "out.gv"},
		{line: "--output=out.gv", want: "pos=", file: "out.gv"},
		{line: "-O square.gv", want: "pos=", file: "square.gv.dot"},
		{line: "-O --json square.gv", want: `"version":1`, file: "square.gv.json"},
		{line: "-O --check square.gv", want: "planar", file: "square.gv.txt"},
		{line: "--check k5.gv", want: "planar: +no"},
		{line: "--verify shop.gv", want: "pos="},
		{line: "-o out.gv k5.gv", want: "dot2seg: k5.gv:1:7: .*crossing"},
		{line: "-o out.gv -q k5.gv", want: "^$"},
		{line: "-o out.gv --quiet k5.gv", want: "^$"},
		{line: "-v", want: "2 nodes, 1 edges"},
		{line: "--verbose", want: "2 nodes, 1 edges"},
		{line: "-Gbgcolor=ivory -N color=red -Epenwidth=2", want: "(?s)ivory.*red.*penwidth"},
		{line: "-Acolor=red", want: "(?s)red.*red.*red"},
		{line: "-Kdot", want: "layout=nop2"},
		{line: "-K dot2seg", want: "layout=nop2"},
		{line: "--completion bash", want: "complete .*dot2seg"},
		{line: "--completion zsh", want: "#compdef dot2seg"},
		{line: "--completion fish", want: "complete -c dot2seg"},
		{line: "--man", want: `^\.TH DOT2SEG`},
		{line: "--version", want: `^dot2seg \S+\n$`},
		{line: "-V", want: `^dot2seg \S+\n`},
		{line: "-h", want: "^Usage"},
		{line: "-?", want: "^Usage"},
		{line: "--help", want: `--install-plugin\[=DIR\]`},
		{line: "--link-dot bin", want: "now draws with dot2seg"},

		{line: "broken.gv", code: 1, want: "^dot2seg: broken.gv:1:16: "},
		{line: "absent.gv", code: 1, want: "^dot2seg: absent.gv: "},
		{line: "--max-bytes 5", code: 1, want: "--max-bytes"},
		{line: "--max-depth 1 -- nested.gv", code: 1, want: "--max-depth"},
		{line: "--max-edges 3 square.gv", code: 1, want: "--max-edges"},
		{line: "--no-such-flag", code: 2, want: "unknown flag"},
		{line: "--max-crossings 1 k6.gv", code: 1, want: "--max-crossings"},
		{line: "--max-size 100 -Nwidth=9", code: 1, want: "--max-size"},
		{line: "--style round", code: 2, want: "--style"},
		{line: "--planar k5.gv", code: 3, want: "K5"},
		{line: "--style contact placed.gv", code: 3, want: "odd cycle"},
		{line: "--planar k5.gv broken.gv", code: 1, want: "(?s)K5.*broken"},
	} {
		t.Run(c.line, c.check)
	}
}

func TestFlagsThatNeedGraphviz(t *testing.T) {
	testenv.Need(t, "dot")
	for _, c := range []call{
		{line: "-Tsvg", want: "<svg"},
		{line: "--stand-in -Tsvg", want: "<svg"},
		{line: "-Tdot", want: "layout=nop2"},
		{line: "-Tpng -o a.png -Tcmapx -o a.map", want: "<map", file: "a.map"},
		{line: "-Tsvg -O", want: "<svg", file: "noname.gv.svg"},
		{line: "-Kcirco -Tplain", want: "node p .* ellipse"},
		{line: "-Kneato -n2 -Tplain placed.gv", want: "node c .* ellipse"},
		{line: "-y -s72 -Lg", want: "layout=nop2"},
		{line: "-Tnonsense", code: 1, want: "not recognized"},
	} {
		t.Run(c.line, c.check)
	}
}

func TestLayoutFlagsAndAttributes(t *testing.T) {
	for _, c := range []struct{ name, values, file string }{
		{"style", "visibility ortho contact tiling crossing book circles layers", "comb.gv"},
		{"flow", "auto strict off", "shop.gv"},
		{"merge", "auto never always", "shop.gv"},
		{"effort", "fast normal max", "square.gv"},
		{"planar", "true false", "square.gv"},
		{"ignore", "clusters ports ranks none clusters,ports", "shop.gv"},
		{"dual", "true yes 1 false no 0", "square.gv"},
		{"thin", "true false", "square.gv"},
		{"show", "none orientation trees labeling", "square.gv"},
		{"show", "witness", "k5.gv"},
		{"poles", "b,e", "ladder.gv"},
		{"outer-face", "a,b,e,d", "ladder.gv"},
		{"embedding", "auto pos", "placed.gv"},
	} {
		attribute := " -Gdot2seg_" + strings.ReplaceAll(c.name, "-", "_") + "="
		t.Run(c.name, func(t *testing.T) {
			for value := range strings.FieldsSeq(c.values) {
				byFlag, byAttribute := output(t, c.file+" --"+c.name+"="+value, ""), output(t, c.file+attribute+value, "")
				if picture(t, byFlag) != picture(t, byAttribute) {
					t.Errorf("with %s, the flag and the attribute draw differently", value)
				}
			}
			if a, _ := run(t, c.file+attribute+"nonsense", ""); a.code == 0 {
				t.Error("the attribute is not read")
			}
		})
	}
}
