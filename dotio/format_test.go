package dotio_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/testenv"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

func ExampleFormat() {
	g, err := dotio.NewReader(strings.NewReader("Bg\n"), dotio.Options{Format: dotio.FormatGraph6}).Next()
	if err != nil {
		panic(err)
	}
	fmt.Println(g.NumNodes(), "nodes,", g.NumEdges(), "edges")
	// Output: 3 nodes, 2 edges
}

// brief gives each graph as its number of nodes and its sorted edges.
func brief(graphs ...*dotio.Graph) string {
	var all []string
	for _, g := range graphs {
		var edges []string
		for e := range g.NumEdges() {
			u, v := g.Ends(e)
			edges = append(edges, g.NodeName(u)+map[bool]string{true: ">", false: "-"}[g.Directed()]+g.NodeName(v))
		}
		slices.Sort(edges)
		all = append(all, fmt.Sprint(g.NumNodes(), edges))
	}
	return strings.Join(all, " ")
}

const codedTriangle = "\x03\x02\x03\x00\x03\x01\x00\x01\x02\x00"

var codedCases = []struct {
	text    string
	options dotio.Options
	want    string
}{
	{"Bg\r\n\nA?\n?", dotio.Options{File: "two.G6"}, "3 [0-1 1-2] 2 [] 0 []"},
	{">>graph6<<Bg\n>>graph6<<Bw\n", dotio.Options{File: "joined.gv"}, "3 [0-1 1-2] 3 [0-1 0-2 1-2]"},
	{">>sparse6<<:Ab\n", dotio.Options{}, "2 [0-1 0-1]"},
	{":@N\n", dotio.Options{File: "loops.s6"}, "1 [0-0 0-0]"},
	{"&BP_\nBg\n", dotio.Options{Format: dotio.FormatDigraph6}, "3 [0>1 1>2 2>0] 3 [0-1 1-2]"},
	{"Bg\n;c\n", dotio.Options{Format: dotio.FormatSparse6}, "3 [0-1 1-2] 3 [0-2 1-2]"},
	{":~?@?\n:~~????@?", dotio.Options{File: "long.s6"}, "64 [] 64 []"},
	{">>graph6<<", dotio.Options{}, ""},
	{">>planar_code<<" + codedTriangle + "\x01\x00", dotio.Options{File: "wrong.g6"}, "3 [1-2 1-3 2-3] 1 []"},
	{codedTriangle + ">>planar_code<<" + codedTriangle, dotio.Options{File: "joined.pc"}, "3 [1-2 1-3 2-3] 3 [1-2 1-3 2-3]"},
	{">>planar_code le<<\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00\x00", dotio.Options{}, "2 [1-2]"},
	{">>planar_code be<<\x00\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00", dotio.Options{}, "2 [1-2]"},
	{"graph { a }", dotio.Options{File: "named.g6", Format: dotio.FormatDOT}, "1 []"},
}

func TestFormatsAreChosenAndRead(t *testing.T) {
	for _, c := range codedCases {
		for _, eager := range []bool{false, true} {
			c.options.Eager = eager
			if graphs, faults := readAll(c.text, c.options); brief(graphs...) != c.want || faults != nil {
				t.Errorf("%q gives %s and %v, want %s", c.text, brief(graphs...), faults, c.want)
			}
		}
	}
}

func TestFaultsInCodesArePlaced(t *testing.T) {
	small := dotio.Limits{Edges: 2, Bytes: 20}
	for _, c := range []struct {
		file, text string
		limits     dotio.Limits
		graphs     int
		want       string
	}{
		{"a.g6", "Bg\nD? {\nBg", dotio.Limits{}, 2, `a.g6:2:3: ' ' cannot be part of graph6`},
		{"a.g6", "D?\n", dotio.Limits{}, 0, "a.g6:1:3: graph6 with 5 nodes takes 2 characters after its size, but this line has 1"},
		{"a.d6", "&BP_?", dotio.Limits{}, 0, "a.d6:1:5: digraph6 with 3 nodes takes 2 characters"},
		{"a.s6", ":~?", dotio.Limits{}, 0, "a.s6:1:4: the line ends within the number of nodes"},
		{"a.s6", ":BW?", dotio.Limits{}, 0, "a.s6:1:3: this names node 3, but the graph has 3 nodes"},
		{"a.s6", ":~?@??", dotio.Limits{}, 0, "a.s6:1:7: the line ends within an edge"},
		{"a.s6", ";c", dotio.Limits{}, 0, `a.s6:1:1: a line that starts with ";"`},
		{"a.s6", ":~~~~~~~~", dotio.Limits{}, 0, "a.s6:1:1: the graph has 68719476735 nodes"},
		{"a.g6", "Bg\nBw\nBg", small, 2, "a.g6:2:1: the graph has more than 2 edges"},
		{"a.g6", strings.Repeat("Bg\n", 9), small, 6, "a.g6:1:1: the input is longer than 20 bytes"},
		{"a.pc", codedTriangle, small, 0, "a.pc:1:1: the graph has more than 2 edges"},
		{"a.pc", strings.Repeat("\x01\x00", 11), small, 10, "a.pc:1:1: the input is longer than 20 bytes"},
		{"a.pc", codedTriangle + "\x02\x02\x00", dotio.Limits{}, 1, "a.pc:2:14: in graph 2 of the planar_code, at byte 14: the input ends"},
		{"a.pc", "\x02\x07\x00\x00", dotio.Limits{}, 0, "a.pc:1:2: in graph 1 of the planar_code, at byte 2: node 1 lists node 7, but the graph has 2 nodes"},
		{"a.pc", "\x02\x00\x01\x00" + codedTriangle, dotio.Limits{}, 1, "a.pc:1:1: in graph 1 of the planar_code, at byte 1: node 2 lists node 1 more often than 1 lists 2"},
		{"a.pc", "\x01\x01\x00", dotio.Limits{}, 0, "a.pc:1:1: in graph 1 of the planar_code, at byte 1: node 1 lists itself an odd number"},
		{"a.txt", "D?{\nD?{\n", dotio.Limits{}, 0, "a.txt:1:1: this is not DOT, but may be graph6"},
	} {
		graphs, faults := readAll(c.text, dotio.Options{File: c.file, Limits: c.limits})
		if len(graphs) != c.graphs || len(faults) != 1 || !strings.HasPrefix(faults[0].Error(), c.want) {
			t.Errorf("%q gives %d graphs and %v, want %d and %s", c.text, len(graphs), faults, c.graphs, c.want)
		}
	}
	if _, faults := readAll(strings.Repeat("1\n", 500), dotio.Options{File: "a.g6"}); len(faults) != 101 {
		t.Errorf("gave up after %d faults", len(faults))
	}
	if _, faults := readAll("graph {}", dotio.Options{Format: "gml"}); len(faults) != 1 {
		t.Errorf("an unknown format gives %v", faults)
	}
}

func TestCodesAreGivenAsTheyArrive(t *testing.T) {
	broken := errors.New("broken pipe")
	for _, text := range []string{">>graph6<<Bw\n", ">>planar_code<<" + codedTriangle} {
		r := dotio.NewReader(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)), dotio.Options{})
		for i, want := range []error{nil, broken, io.EOF} {
			if _, err := r.Next(); !errors.Is(err, want) {
				t.Errorf("%q: call %d gives %v, want %v", text, i, err, want)
			}
		}
	}
}

func TestCodesTakeDefaultsAndHaveDOTForSource(t *testing.T) {
	graphs, _ := readAll("A?\nBg", dotio.Options{File: "a.g6", Node: []dotio.Attr{{Name: "shape", Value: "point"}}})
	g := graphs[1]
	source := parse(t, string(g.Source()))
	if g.NodeAttrs(2).Get("shape") != "point" || source.NodeAttrs(2).Get("shape") != "" || brief(source) != brief(g) {
		t.Errorf("the graph is\n%s\nand its source\n%s", g, g.Source())
	}
	if got := fmt.Sprint(g.SubgraphPos(dotio.Root), g.NodePos(1), g.EdgePos(1)); got != "a.g6:2:1 a.g6:2:1 a.g6:2:1" {
		t.Errorf("the places are %s", got)
	}
}

// planarCode writes p as plantri would, in numbers of two bytes if order is not nil.
func planarCode(p *embedder.Plane, order binary.AppendByteOrder, random *rand.Rand) string {
	start := slices.Clone(p.First)
	numbers := []int32{int32(p.N)}
	started := make([]bool, p.N)
	for v := range int32(p.N) {
		around := slices.Collect(p.Around(v))
		if len(around) > 0 {
			i := random.IntN(len(around))
			if started[v] {
				i = slices.Index(around, start[v])
			}
			around = slices.Concat(around[i:], around[:i])
		}
		for _, h := range around {
			if w := p.Head(h); w > v && !started[w] {
				start[w], started[w] = h^1, true
			}
			numbers = append(numbers, p.Head(h)+1)
		}
		numbers = append(numbers, 0)
	}
	var code []byte
	if order != nil {
		code = []byte{0}
	}
	for _, n := range numbers {
		if order == nil {
			code = append(code, byte(n))
		} else {
			code = order.AppendUint16(code, uint16(n))
		}
	}
	return string(code)
}

// givenPlane returns the embedding in the attributes of g.
func givenPlane(g *dotio.Graph) (*embedder.Plane, error) {
	topology, rotations := embedder.Graph{N: g.NumNodes()}, make([][]int32, g.NumNodes())
	for e := range g.NumEdges() {
		u, v := g.Ends(e)
		topology.Edges = append(topology.Edges, embedder.Edge{U: int32(u), V: int32(v)})
		rotations[u] = append(rotations[u], 0)
		rotations[v] = append(rotations[v], 0)
	}
	for e, edge := range topology.Edges {
		var i, k int
		if _, err := fmt.Sscanf(g.EdgeAttrs(e).Get("dot2seg_rotation"), "%d,%d", &i, &k); err != nil {
			return nil, err
		}
		rotations[edge.U][i], rotations[edge.V][k] = int32(2*e), int32(2*e+1)
	}
	return embedder.FromRotations(topology, rotations)
}

// breadthFirst numbers the vertices of a connected graph as plantri does.
func breadthFirst(g embedder.Graph) embedder.Graph {
	number, order := map[int32]int32{0: 0}, []int32{0}
	for i := 0; i < len(order); i++ {
		for h := range int32(2 * len(g.Edges)) {
			if _, known := number[g.Head(h)]; !known && g.Tail(h) == order[i] {
				number[g.Head(h)], order = int32(len(order)), append(order, g.Head(h))
			}
		}
	}
	renamed := embedder.Graph{N: g.N}
	for _, e := range g.Edges {
		renamed.Edges = append(renamed.Edges, embedder.Edge{U: number[e.U], V: number[e.V]})
	}
	return renamed
}

func TestPlanarCodeKeepsTheEmbedding(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	neighbours := func(p *embedder.Plane, v int32) (text string) {
		for h := range p.Around(v) {
			text += fmt.Sprintf("(%d)", p.Head(h))
		}
		return text
	}
	for seed := range uint64(300) {
		n, order := 3+random.IntN(9), binary.AppendByteOrder(nil)
		if seed%30 < 2 {
			n, order = 256+int(seed/30), []binary.AppendByteOrder{binary.BigEndian, binary.LittleEndian}[seed%30]
		}
		g := gen.Tree(n, seed)
		if seed%3 == 0 {
			g = gen.Triangulation(n, seed)
		}
		want := rotation.Shuffled(breadthFirst(gen.WithLoopsAndParallels(g, random.IntN(12), seed)), random)
		graphs, faults := readAll(planarCode(want, order, random), dotio.Options{Format: dotio.FormatPlanarCode})
		if len(graphs) != 1 || faults != nil {
			t.Fatalf("seed %d: %d graphs and %v", seed, len(graphs), faults)
		}
		got, err := givenPlane(parse(t, graphs[0].String()))
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, graphs[0])
		}
		for v := range int32(n) {
			if a, b := neighbours(got, v), neighbours(want, v); len(a) != len(b) || !strings.Contains(a+a, b) {
				t.Fatalf("seed %d: node %d has %s, want %s", seed, v, a, b)
			}
		}
	}
}

func TestCodesAgreeWithNauty(t *testing.T) {
	run := func(input, program string, args ...string) string {
		cmd := exec.CommandContext(t.Context(), testenv.Need(t, "nauty-"+program), append(args, "-q")...)
		cmd.Stdin = strings.NewReader(input)
		out, err := cmd.Output()
		if err != nil {
			t.Fatal(program, err)
		}
		return string(out)
	}
	read := func(text string) string {
		graphs, faults := readAll(text, dotio.Options{Format: dotio.FormatGraph6})
		if faults != nil || len(graphs) == 0 {
			t.Fatalf("%.80q: %v", text, faults)
		}
		return brief(graphs...)
	}
	// The padding of sparse6 is special for 2, 4, 8 and 16 nodes.
	for _, n := range []string{"2", "4", "5", "8", "16", "63", "70"} {
		for kind, flag := range map[string]string{"-": "-g", ">": "-z"} {
			text := run("", "genrang", flag, "-P1/4", "-S1", n, "30")
			var want []string
			for listed := strings.NewReader(run(text, "listg", "-e")); ; {
				var nodes, count, u, v int
				if _, err := fmt.Fscan(listed, &nodes, &count); err != nil {
					break
				}
				var edges []string
				for range count {
					_, _ = fmt.Fscan(listed, &u, &v)
					edges = append(edges, fmt.Sprint(u, kind, v))
				}
				slices.Sort(edges)
				want = append(want, fmt.Sprint(nodes, edges))
			}
			versions := []string{text}
			if kind == "-" {
				versions = append(versions, run(text, "copyg", "-s"), run(text, "copyg", "-i"))
			}
			for _, version := range versions {
				if got := read(version); got != strings.Join(want, " ") {
					t.Errorf("%.80q is read as %.200s, want %.200s", version, got, want)
				}
			}
		}
	}
	graphs, faults := readAll(run(run("", "genspecialg", "-G-20,-20", "-c5"), "planarg", "-p"), dotio.Options{})
	if len(graphs) != 2 || faults != nil || graphs[0].NumEdges() != 760 {
		t.Fatalf("planarg gives %d graphs and %v", len(graphs), faults)
	}
	if _, err := givenPlane(graphs[0]); err != nil {
		t.Error(err)
	}
}

// FuzzCodes checks that any input gives placed errors, or graphs that are the same as DOT.
func FuzzCodes(f *testing.F) {
	for _, c := range codedCases {
		f.Add(c.text)
	}
	f.Add("\x03\x02\x02\x03\x01\x01\x00\x01\x03\x01\x00\x01\x02\x00")
	f.Fuzz(func(t *testing.T, text string) {
		const limit = 500
		for _, format := range []dotio.Format{dotio.FormatGraph6, dotio.FormatPlanarCode} {
			graphs, faults := readAll(text, dotio.Options{File: "f", Format: format, Limits: dotio.Limits{Edges: limit}})
			for _, fault := range faults {
				if !strings.HasPrefix(fault.Error(), "f:") {
					t.Errorf("no place in %v", fault)
				}
			}
			for _, g := range graphs {
				if brief(parse(t, g.String())) != brief(g) || !bytes.Equal(g.Source(), []byte(g.String())) || g.NumEdges() > limit {
					t.Errorf("%s as %s gives\n%s", text, format, g)
				}
			}
		}
	})
}
