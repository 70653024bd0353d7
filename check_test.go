package dot2seg

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/bipolar"
	"github.com/dot2seg/dot2seg/embedder/labeling"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/dev/planemaps"
	"github.com/dot2seg/dot2seg/internal/report"
)

func TestCheckReport(t *testing.T) {
	got, _, err := convertText(t.Context(), `graph "two squares" { a--b--c--d--a; c--e--f--d; f--"g h" }`, Options{Check: true})
	const want = `graph "two squares"
  nodes:                7
  edges:                8
  components:           1
  simple:               yes
  2-connected:          no: its cut nodes are {f}
  planar:               yes
  bipartite:            yes
  styles:               visibility, ortho, straight, floorplan, contact, tiling, crossing, book, circles
  bipolar orientation:  yes
  strong labeling:      no: it needs 2n-4 = 10 edges, and the graph has 8
  generalized labeling: yes, with the poles {c, "g h"}
  weak labeling:        no: it needs 2n-4 = 10 edges, and the graph has 8
`
	if err != nil || got != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}

// everyEmbedding calls visit with each planar rotation system of g.
func everyEmbedding(g embedder.Graph, visit func(*embedder.Plane)) {
	rotations := make([][]int32, g.N)
	var place func(h int32)
	place = func(h int32) {
		if int(h) == 2*len(g.Edges) {
			if p, err := embedder.FromRotations(g, rotations); err == nil {
				visit(p)
			}
			return
		}
		before := rotations[g.Tail(h)]
		for i := min(1, len(before)); i <= len(before); i++ {
			rotations[g.Tail(h)] = slices.Insert(slices.Clone(before), i, h)
			place(h + 1)
		}
		rotations[g.Tail(h)] = before
	}
	place(0)
}

// labeledPoles returns the pairs of poles that have a labeling of the kind in
// some embedding, with some outer face and colours.
func labeledPoles(g embedder.Graph, kind labeling.Kind) map[[2]int32]bool {
	found := map[[2]int32]bool{}
	everyEmbedding(g, func(p *embedder.Plane) {
		for outer := range int32(len(p.Next)) {
			for h := range p.Boundary(outer) {
				poles := [2]int32{p.Tail(outer), p.Tail(h)}
				for _, white := range []bool{false, true} {
					if poles[0] < poles[1] && !found[poles] && labeling.Check(labeling.Frame{Plane: p, Outer: outer, Poles: poles, White: white}, kind) == nil {
						found[poles] = true
					}
				}
			}
		}
	})
	return found
}

// The answers are about the graph, so they must agree with a trial of every
// embedding, outer face and pair of poles.
func TestCheckAgreesWithEveryEmbedding(t *testing.T) {
	answers := map[string]int{}
	count := 0
	for p := range planemaps.All(8, func(p *embedder.Plane) bool {
		return p.N <= 6 && planemaps.Simple(p) || p.N <= 5 && len(p.Edges) <= min(6, p.N+1)
	}) {
		if count++; !planemaps.Simple(p) && (len(p.Edges) != 2*p.N-4 || count%8 != 0) {
			continue
		}
		g := p.Graph
		text := numberedDOT(g, count%2 == 0, "")
		var want [3]map[[2]int32]bool
		for _, kind := range labelingKinds {
			if len(g.Edges) == 2*g.N-4 || kind == labeling.Generalized && planemaps.Bipartite(p) {
				want[kind] = labeledPoles(g, kind)
			}
		}
		compare := func(r *report.Check, what string, exists func(map[[2]int32]bool) bool, oriented bool) {
			for kind, v := range [...]report.Verdict{labeling.Strong: r.Strong, labeling.Generalized: r.Generalized, labeling.Weak: r.Weak} {
				answers[fmt.Sprint(kind, v.Answer)]++
				answer := "no"
				if exists(want[kind]) {
					answer = "yes"
				}
				if v.Answer != answer {
					t.Fatalf("%s\n%s, %v: got %v, but these poles work: %v", text, what, labeling.Kind(kind), v, want[kind])
				}
			}
			if (r.Orientation.Answer == "yes") != oriented {
				t.Fatalf("%s\n%s: orientation: got %v", text, what, r.Orientation)
			}
		}
		oriented := false
		for t1 := range int32(g.N) {
			for s := range t1 {
				joined := embedder.Graph{N: g.N, Edges: append([]embedder.Edge{{U: s, V: t1}}, g.Edges...)}
				_, err := bipolar.Orient(joined, 0)
				oriented = oriented || err == nil
				if _, planar := embedder.TryEmbed(joined); planar {
					r := decodeJSON[report.Check](t, text, Options{Check: true, Poles: []string{fmt.Sprint(s), fmt.Sprint(t1)}})
					compare(r, fmt.Sprint("poles ", s, t1), func(m map[[2]int32]bool) bool { return m[[2]int32{s, t1}] }, err == nil)
				}
			}
		}
		compare(decodeJSON[report.Check](t, text, Options{Check: true}), "any poles", func(m map[[2]int32]bool) bool { return len(m) > 0 }, oriented)
	}
	if len(answers) != 6 {
		t.Errorf("want yes and no for each kind, got %v", answers)
	}
}

func TestCheckNamesTheConditionThatFails(t *testing.T) {
	// Going from either end, the block with m is on the wrong side of one chord.
	const chords = `graph { s[pos="0,0"] t[pos="9,0"] a[pos="3,0"] b[pos="6,0"] c[pos="7,0"] d[pos="8,0"]
		m[pos="4,1"] n[pos="5,1"] o[pos="7,-1"] p[pos="8,-1"]
		s--a--b--c--d--t; a--m--n--b; c--o--p--d }`
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{`graph { a--b--c--d--e--f--a }`, Options{Poles: []string{"a", "b"}}, "no: the poles {a, b} are adjacent"},
		{`graph { a--b--c--d }`, Options{Poles: []string{"a", "c"}}, "no: the graph is not weakly 2-connected: c cuts d off from the poles {a, c}"},
		{chords, Options{Embedding: EmbeddingPos}, "has the right chord"},
		{chords, Options{}, "yes, with the poles {s, t}"},
		{`graph { a--b--c--b }`, Options{}, "no: parallel edges join {b, c}"},
	} {
		c.o.Check = true
		if got := decodeJSON[report.Check](t, c.text, c.o).Generalized.String(); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestADenseSubgraphSettlesTheWeakLabeling(t *testing.T) {
	// A triangulation and a long tail have 2n-4 edges, and too many poles to try.
	g := gen.Triangulation(200, 1)
	for len(g.Edges) > 2*g.N-4 {
		g.Edges, g.N = append(g.Edges, embedder.Edge{U: int32(g.N - 1), V: int32(g.N)}), g.N+1
	}
	if got := decodeJSON[report.Check](t, numberedDOT(g, false, ""), Options{Check: true}).Weak; got.Answer != "no" {
		t.Errorf("got %v", got)
	}
}

func TestCheckSaysWhenItsSearchLeftFramesUntried(t *testing.T) {
	const wheel = `graph { hub--{a b c d}; a--b--c--d--a; c--x; d--y }`
	if got := decodeJSON[report.Check](t, wheel, Options{Check: true, OuterFace: []string{"hub", "a", "b"}}).Weak; got.Answer != "unknown" {
		t.Errorf("got %v", got)
	}
	if got := decodeJSON[report.Check](t, wheel, Options{Check: true}).Weak; !slices.Equal(slices.Sorted(slices.Values(got.Nodes)), []string{"x", "y"}) {
		t.Errorf("got %v", got)
	}
}
