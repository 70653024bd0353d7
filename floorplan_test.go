package dot2seg

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/drawing"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/regular"
	"github.com/dot2seg/dot2seg/embedder/schnyder"
	"github.com/dot2seg/dot2seg/internal/dev/gen"
	"github.com/dot2seg/dot2seg/internal/report"
)

// planned draws a floor plan with the verifiers on.
func planned(t *testing.T, text string, o Options) *drawing.Graph {
	t.Helper()
	o.Style, o.Verify = StyleFloorplan, true
	_, out := laidOut(t, text, o)
	return out.Drawing()
}

func notchedRooms(d *drawing.Graph) (names []string) {
	for v, n := range d.Nodes {
		if len(d.Rooms[v]) > 4 {
			names = append(names, n.Name)
		}
	}
	return names
}

func TestRoomsAreRectanglesIfAnyEmbeddingAllows(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]int{
		"":                                      0,
		"a":                                     0,
		"a--b--c--a":                            0,
		"a--b--c--a; a--x; b--y; c--z":          0,
		"a--b; {a b}--{c d}; a--e--f--b":        0,
		"a--b--c--a; a--d--e--b; b--f--g--c":    0,
		"h--{a b c d}; a--b--c--d--a":           0,
		"h--{a b c d x}; a--b--c--d--a":         1,
		"a--b; {a b}--{c d e}":                  1,
		"a--{b c d}; b--{c d}; c--d":            1,
		"a--b--c--a--d--e--a--f--g--a; x--y; z": 0,
	} {
		for _, fill := range []bool{false, true} {
			if got := notchedRooms(planned(t, "graph {"+text+"}", Options{Fill: fill})); len(got) != want {
				t.Errorf("%s, fill %v: %v are no rectangles, want %d", text, fill, got, want)
			}
		}
	}
}

func TestRandomPlansHoldTheirLabelsAndDoors(t *testing.T) {
	t.Parallel()
	for seed := range uint64(84) {
		r, n := rand.New(rand.NewPCG(seed, 0)), 4+int(seed%25)
		g := gen.Flipped(n, 4*n, seed)
		g.Edges = slices.DeleteFunc(g.Edges, func(embedder.Edge) bool { return r.Uint64N(8) < seed%7 })
		text := dressed(gen.WithLoopsAndParallels(g, int(seed%4), seed), r)
		planned(t, text, Options{Fill: seed%2 == 0, Effort: EffortFast})
	}
}

func TestPlansArePlumpAndCompact(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"flat", "chip", "map"} {
		text, err := os.ReadFile("examples/dot/" + name + ".gv")
		if err != nil {
			t.Fatal(err)
		}
		d := planned(t, string(text), Options{})
		if aspect := d.Width / d.Height; aspect < 0.7 || aspect > 1.8 {
			t.Errorf("%s is %g by %g", name, d.Width, d.Height)
		}
		for _, n := range d.Nodes {
			if w, h := n.Box.Max.X-n.Box.Min.X, n.Box.Max.Y-n.Box.Min.Y; max(w/h, h/w) > 5 {
				t.Errorf("%s: %s is %g by %g", name, n.Name, w, h)
			}
		}
	}
	// Four rooms meet at each face of a grid, so it needs no gap.
	d, lone := planned(t, numberedDOT(gen.Grid(5, 6), false, ""), Options{}), planned(t, "graph { 29 }", Options{})
	if d.Width*d.Height != 30*lone.Width*lone.Height {
		t.Errorf("30 rooms of %g by %g take %g by %g", lone.Width, lone.Height, d.Width, d.Height)
	}
}

func TestAPlanKeepsTheOuterFaceAndThePositions(t *testing.T) {
	t.Parallel()
	const cube = "graph { a--b--c--d--a; e--f--g--h--e; a--e; b--f; c--g; d--h }"
	for _, fill := range []bool{false, true} {
		for _, face := range []string{"a,b,c,d", "b,c,g,f", "h,e"} {
			d := planned(t, cube, Options{Fill: fill, OuterFace: strings.Split(face, ",")})
			for name := range strings.SplitSeq(face, ",") {
				v := slices.IndexFunc(d.Nodes, func(n drawing.Node) bool { return n.Name == name })
				if !slices.ContainsFunc(d.Rooms[v], func(p drawing.Point) bool { return min(p.X, p.Y, d.Width-p.X, d.Height-p.Y) == 0 }) {
					t.Errorf("with %s outside, %s is not at the outer wall", face, name)
				}
			}
		}
	}
	for _, rankdir := range []string{"TB", "LR", "BT", "RL"} {
		const compass = `graph { rankdir=%s; m [pos="0,0"]; n [pos="0,9"]; e [pos="9,0"]; s [pos="0,-9"]; w [pos="-9,0"]; m--{n s w e}; n--e--s--w--n }`
		at := planned(t, fmt.Sprintf(compass, rankdir), Options{Embedding: EmbeddingPos}).NodesByName()
		m := at["m"].Box
		if min(at["n"].Box.Min.Y-m.Max.Y, at["e"].Box.Min.X-m.Max.X, m.Min.Y-at["s"].Box.Max.Y, m.Min.X-at["w"].Box.Max.X) < 0 {
			t.Errorf("rankdir=%s turns the compass", rankdir)
		}
	}
}

func TestAPlanIsWrittenForGraphvizAndCanBeReadBack(t *testing.T) {
	const text = `graph { dot2seg_style=floorplan; a [URL="x.html", color=red, style=filled, fillcolor=pink, width=2]; a--b [label=door]; b--c [style=invis] }`
	g, _ := drawnGraph(t, text, Options{})
	for _, part := range []string{"c 3 -red", "C 4 -pink"} {
		if !strings.Contains(g.Attrs().Get("_background"), part) {
			t.Errorf("the backdrop lacks %q:\n%s", part, g)
		}
	}
	if nodeAttr(g, "a", "URL") != "x.html" || len(strings.Fields(nodeAttr(g, "a", "dot2seg_outline"))) != 4 || g.EdgeAttrs(0).Get("lp") == "" {
		t.Error(g)
	}
	if again, _ := drawnGraph(t, g.String(), Options{}); nodeAttr(again, "a", "dot2seg_outline") != nodeAttr(g, "a", "dot2seg_outline") {
		t.Errorf("a second plan differs:\n%s\n%s", g, again)
	}
	other, _ := drawnGraph(t, g.String(), Options{Style: StyleOrtho})
	if left := other.Attrs().Get("_background") + nodeAttr(other, "a", "dot2seg_outline") + nodeAttr(other, "a", "peripheries"); left != "" {
		t.Errorf("another style keeps %q", left)
	}
}

func TestPlansThatCannotBe(t *testing.T) {
	_, _, err := convertText(t.Context(), numberedDOT(gen.Complete(5), false, ""), Options{Style: StyleFloorplan})
	if proof, ok := errors.AsType[*embedder.NonPlanarError](err); !ok || proof.Witness.Verify(gen.Complete(5)) != nil || !is[*ObstructionError](err) {
		t.Error("K5:", err)
	}
	if _, _, err := convertText(t.Context(), numberedDOT(gen.Complete(4), false, ""), Options{Show: ShowRegular}); !is[*ObstructionError](err) {
		t.Error("a regular edge labeling of K4:", err)
	}
	if _, _, err := convertText(t.Context(), "graph { a }", Options{Style: StyleFloorplan, Thin: true}); !is[*OptionError](err) {
		t.Error("thin rooms:", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := convertText(ctx, "graph { a--b }", Options{Style: StyleFloorplan}); !errors.Is(err, context.Canceled) {
		t.Error("cancelled:", err)
	}
}

// embedArcs embeds the arcs of a structure with more edges, and offers that and its mirror image.
func embedArcs(t *testing.T, s *report.Structure, n int, more ...embedder.Edge) ([][3]int32, [2]*embedder.Plane) {
	t.Helper()
	arcs, g := slices.Concat(s.Arcs, s.Added), embedder.Graph{N: n}
	for _, arc := range arcs {
		g.Edges = append(g.Edges, embedder.Edge{U: arc[0], V: arc[1]})
	}
	g.Edges = append(g.Edges, more...)
	p, err := embedder.Embed(g)
	if err != nil {
		t.Fatal(err)
	}
	return arcs, [2]*embedder.Plane{p, {Graph: g, First: p.First, Next: p.Prev, Prev: p.Next}}
}

func TestJSONHasAWoodAndARegularEdgeLabeling(t *testing.T) {
	for _, style := range []Style{StyleVisibility, StyleFloorplan} {
		for _, g := range []embedder.Graph{gen.Cycle(3), gen.Grid(3, 4), gen.Tree(12, 1), gen.Quadrangulation(15, 1)} {
			doc, n := decodeJSON[report.Document](t, numberedDOT(g, false, ""), Options{JSON: true, Style: style, Effort: EffortFast}), int32(g.N)
			arcs, planes := embedArcs(t, doc.Wood, g.N)
			out := slices.Repeat([][3]int32{{-1, -1, -1}}, g.N)
			for e, arc := range arcs {
				if arc[2] >= 0 {
					out[arc[0]][arc[2]] = 2 * int32(e)
				}
			}
			if !slices.ContainsFunc(planes[:], func(p *embedder.Plane) bool {
				return (&schnyder.Wood{Plane: p, Roots: [3]int32(doc.Wood.Roots), Out: out}).Verify() == nil
			}) {
				t.Errorf("%v is no wood of %v", doc.Wood, g)
			}
			arcs, planes = embedArcs(t, doc.Regular, g.N+4, embedder.Edge{U: n, V: n + 1}, embedder.Edge{U: n + 1, V: n + 2}, embedder.Edge{U: n + 2, V: n + 3}, embedder.Edge{U: n + 3, V: n})
			sides := slices.Repeat([]regular.Side{regular.NoSide}, 2*len(arcs)+8)
			for e, arc := range arcs {
				sides[2*e], sides[2*e+1] = regular.Side(arc[2]), regular.Side(arc[2]).Opposite()
			}
			if !slices.ContainsFunc(planes[:], func(p *embedder.Plane) bool {
				return (&regular.Labeling{Plane: p, Outer: [4]int32{n, n + 1, n + 2, n + 3}, Sides: sides}).Verify() == nil
			}) {
				t.Errorf("%v is no regular edge labeling of %v", doc.Regular, g)
			}
		}
	}
}

func TestShowWoodAndRegular(t *testing.T) {
	const octahedron = "graph { a--b--c--a; d--e--f--d; a--{d e}; b--{e f}; c--{f d} }"
	for _, style := range []Style{StyleVisibility, StyleStraight, StyleFloorplan} {
		g, _ := drawnGraph(t, octahedron, Options{Style: style, Show: ShowWood})
		for _, ink := range []string{"#0072b2", "#d55e00", "#009e73", "#b0b0b0"} {
			if got := len(edgesInked(g, ink).Edges); got != 3 {
				t.Errorf("%s: %d edges are %s", style, got, ink)
			}
		}
	}
	g, out := laidOut(t, "graph { h--{a b c d e}; a--b--c--d--e--a }", Options{Style: StyleFloorplan, Show: ShowRegular, Verify: true})
	for e, edge := range out.Drawing().Edges {
		tip, from := edge.HeadTip, edge.Curve[0]
		if tip == nil {
			tip, from = edge.TailTip, edge.Curve[len(edge.Curve)-1]
		}
		if ink := g.EdgeAttrs(e).Get("color"); (ink == "#0072b2") != (tip.Y > from.Y) || (ink == "#d55e00") != (tip.X > from.X) {
			t.Errorf("an arrow from %v to %v is %s", from, tip, ink)
		}
	}
}
