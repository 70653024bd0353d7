package dotio_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

// factsProgram makes gvpr print a graph as facts does: a line for each node,
// edge and subgraph, with its attributes between tabs.
const factsProgram = `
BEGIN {
	graph_t queue[int]; graph_t s; graph_t child; node_t member; string path[int]; string a; int i; int count; int n;
	void attrs(obj_t o, string kind) {
		for (a = fstAttr(o.root, kind); a != ""; a = nxtAttr(o.root, kind, a))
			if (aget(o, a) != "") printf("\t%s=%s html %d", a, aget(o, a), ishtml(aget(o, a)) != 0);
		printf("\n");
	}
}
BEG_G {
	n = 0; count = 1; queue[0] = $G; path[0] = "";
	for (i = 0; i < count; i++) {
		s = queue[i];
		printf("subgraph %s:", path[i]);
		for (member = fstnode(s); member; member = nxtnode_sg(s, member)) printf(" %s", member.name);
		attrs(s, "G");
		for (child = fstsubg(s); child; child = nxtsubg(child)) {
			queue[count] = child;
			if (index(child.name, "%") == 0) path[count] = path[i] + "/"; else path[count] = path[i] + "/" + child.name;
			count++;
		}
	}
}
N { printf("node %d %s", n++, $.name); attrs($, "N"); }
E { printf("edge %s > %s", $.tail.name, $.head.name); attrs($, "E"); }
END_G { printf("====\n"); }
`

func facts(g *dotio.Graph) string {
	var out strings.Builder
	attrs := func(all dotio.Attrs) {
		for a := range all.All() {
			if a.Value != "" {
				html := 0
				if a.HTML {
					html = 1
				}
				fmt.Fprintf(&out, "\t%s=%s html %d", a.Name, a.Value, html)
			}
		}
		out.WriteString("\n")
	}
	paths := make([]string, g.NumSubgraphs())
	for s := range paths {
		if s != dotio.Root {
			paths[s] = paths[g.Parent(s)] + "/" + g.SubgraphName(s)
		}
		out.WriteString(strings.Join(append([]string{"subgraph " + paths[s] + ":"}, memberNames(g, s)...), " "))
		attrs(g.SubgraphAttrs(s))
	}
	for n := range g.NumNodes() {
		fmt.Fprintf(&out, "node %d %s", n, g.NodeName(n))
		attrs(g.NodeAttrs(n))
	}
	for e := range g.NumEdges() {
		tail, head := g.Ends(e)
		fmt.Fprintf(&out, "edge %s > %s", g.NodeName(tail), g.NodeName(head))
		attrs(g.EdgeAttrs(e))
	}
	return out.String()
}

func sortFacts(text string) []string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		fields := strings.Split(line, "\t")
		slices.Sort(fields[1:])
		lines[i] = strings.Join(fields, "\t")
	}
	slices.Sort(lines)
	return lines
}

// without returns the sorted lines of a that b lacks.
func without(a, b []string) []string {
	return slices.DeleteFunc(slices.Clone(a), func(line string) bool {
		_, found := slices.BinarySearch(b, line)
		return found
	})
}

func runGraphviz(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), testenv.Need(t, program), args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	out, err := cmd.Output()
	if err != nil || stderr.Len() > 0 {
		t.Fatalf("%s: %v: %s", program, err, &stderr)
	}
	return string(out)
}

func TestAgreesWithGraphviz(t *testing.T) {
	if testenv.HasRecentGraphviz(t) {
		t.Skip("dotio follows Graphviz 2.43 in what the children of a reopened subgraph inherit")
	}
	var texts, ours []string
	for seed := range uint64(1000) {
		text := generate(seed)
		g := parse(t, text)
		texts, ours = append(texts, text, g.String()), append(ours, facts(g), facts(g))
		annotate(g)
		texts, ours = append(texts, g.String()), append(ours, facts(g))
	}
	theirs := strings.Split(runGraphviz(t, strings.Join(texts, ""), "gvpr", factsProgram), "====\n")
	if len(theirs) != len(texts)+1 {
		t.Fatalf("gvpr read %d of %d graphs", len(theirs)-1, len(texts))
	}
	for i, text := range texts {
		if got, want := sortFacts(ours[i]), sortFacts(theirs[i]); !slices.Equal(got, want) {
			t.Errorf("seed %d, %s, %d bytes: we read %q, Graphviz %q", i/3, []string{"input", "output", "annotated"}[i%3], len(text), without(got, want), without(want, got))
		}
	}
}

func TestGeneratedGraphsRoundTrip(t *testing.T) {
	for seed := range uint64(500) {
		g := parse(t, generate(seed))
		checkRoundTrip(t, g)
		checkAnnotation(t, g)
	}
}

func TestGraphvizReadsLongStrings(t *testing.T) {
	for _, piece := range []string{"x", "é", `\\`, `"`, "12,3 ", "ab\n"} {
		value := strings.Repeat(piece, 40_000)
		g := parse(t, "graph { a [bare="+strings.Repeat("y", 40_000)+"] /* "+strings.Repeat("z", 40_000)+" */ }")
		g.NodeAttrs(0).Set("set", value)
		g.SetNodeColumn("column", func(dst []byte, _ int) ([]byte, bool) { return append(dst, value...), true })
		checkRoundTrip(t, g)
		if got := parse(t, runGraphviz(t, g.String(), "gvpr", `N { printf("graph { x=%d }", strcmp($.set, $.column) == 0 && length($.bare) == 40000 ? length($.set) : -1); }`)); got.Attrs().Get("x") != fmt.Sprint(len(value)) {
			t.Errorf("Graphviz reads %s bytes of %d, made of %q", got.Attrs().Get("x"), len(value), piece)
		}
	}
}
