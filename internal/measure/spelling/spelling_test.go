package spelling

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

func remarks(t *testing.T, body string) []*dotio.Error {
	t.Helper()
	g, err := dotio.Parse("digraph {" + body + "}")
	if err != nil {
		t.Fatal(err)
	}
	return Check(g)
}

func TestWhatIsMeantGetsNoRemark(t *testing.T) {
	for _, body := range []string{
		`a [name=x, type=y, value=1, kind=z, line=3, file=f, text=t, data=d, time=1, cost=2, role=r, code=c, side=left]`,
		`a [labels=x, label2=y, _color=red, weights=1, level=2, shape="", dot2seg_place=left]`,
		`a [Label=x, label=y]`,
		`a [color="#ff0000", fillcolor="0.1 0.2 0.3", fontcolor="/blues9/3", pencolor=3, bgcolor="Red;0.3:gray50:light blue"]`,
		`a -> b [style="setlinewidth(2),dashed", arrowhead=olboxrveeinvodot, arrowtail=open, penwidth=.5]`,
		`rankdir=TD; nodes -> edges; "subgraph"; "sub graphs of a"`,
	} {
		if got := remarks(t, body); got != nil {
			t.Errorf("%s: %v", body, got)
		}
	}
}

func TestASlipIsToldOnceAndInOrder(t *testing.T) {
	got := remarks(t, "a -> b [style=dashd]\nnode [shape=bx]; c [label=1]; d [label=2]\n e [shape=bx]")
	const want = `[1:24: Graphviz has no style "dashd"; did you mean "dashed"? 2:13: Graphviz has no shape "bx"]`
	if fmt.Sprint(got) != want {
		t.Errorf("got %v", got)
	}
}

func TestGraphvizKnowsEveryValue(t *testing.T) {
	testenv.Need(t, "dot")
	var text strings.Builder
	add := func(statement string, all words, but string) {
		for i, word := range all {
			if !regexp.MustCompile(but).MatchString(word) {
				fmt.Fprintf(&text, statement, i, word)
			}
		}
	}
	add("s%d [shape=%s]\n", shapes(), "custom|epsf")
	add("a%d -> a [arrowhead=%s]\n", arrows(), "^$")
	// Graphviz 2.43 lacks the colours that X11 gained later.
	add("c%d [color=%s]\n", colours(), "^(web|x11|rebecca)")
	dot := exec.CommandContext(t.Context(), "dot", "-Tsvg", "-o", os.DevNull)
	dot.Stdin = strings.NewReader("digraph {" + text.String() + "}")
	if said, err := dot.CombinedOutput(); err != nil || len(said) > 0 {
		t.Errorf("%v: %s", err, said)
	}
}

func TestEveryAttributeOfTheManualIsKnown(t *testing.T) {
	page, err := os.ReadFile("../../../docs/attributes.md")
	if err != nil {
		t.Fatal(err)
	}
	firstColumn := strings.Join(regexp.MustCompile("(?m)^\\| `[^|]*").FindAllString(string(page), -1), "")
	names := regexp.MustCompile(`\w+`).FindAllString(firstColumn, -1)
	if len(names) < 100 {
		t.Fatalf("found only %q", names)
	}
	for _, name := range names {
		if !attributes().has(name) && !strings.HasPrefix(name, "dot2seg_") {
			t.Errorf("%s is missing", name)
		}
	}
}
