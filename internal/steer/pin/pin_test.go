package pin_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/drawing"
)

var rounds = flag.Int("rounds", 25, "how many random graphs to pin")

// A picture is a graph that has been through dot2seg.
type picture struct {
	*drawing.Graph
	text     string
	warnings []string
}

func attempt(t *testing.T, text string, o dot2seg.Options) (picture, error) {
	t.Helper()
	g, err := dotio.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	out, err := dot2seg.Layout(t.Context(), g, o)
	if err != nil {
		return picture{}, err
	}
	var written strings.Builder
	if _, err := out.WriteTo(&written); err != nil {
		t.Fatal(err)
	}
	p := picture{Graph: out.Drawing(), text: written.String()}
	for _, w := range out.Warnings {
		if !w.Note {
			p.warnings = append(p.warnings, w.String())
		}
	}
	return p, nil
}

func draw(t *testing.T, text string) picture {
	t.Helper()
	p, err := attempt(t, text, dot2seg.Options{Verify: true})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return p
}

func (p picture) centre(name string) drawing.Point {
	b := p.NodesByName()[name].Box
	return drawing.Point{X: (b.Min.X + b.Max.X) / 2, Y: (b.Min.Y + b.Max.Y) / 2}
}

// step returns the way from one node to another.
func (p picture) step(from, to string) drawing.Point { return minus(p.centre(to), p.centre(from)) }

func minus(p, q drawing.Point) drawing.Point { return drawing.Point{X: p.X - q.X, Y: p.Y - q.Y} }

func near(p, q drawing.Point) bool { return math.Hypot(p.X-q.X, p.Y-q.Y) < 0.05 }

// pinned returns the picture's text with one node's pos changed and pinned.
func (p picture) pinned(t *testing.T, name string, at drawing.Point) string {
	t.Helper()
	statement := regexp.MustCompile(`(?m)^(\s*` + name + `\s*\[[^\]]*\bpos=")[^"]*`)
	if !statement.MatchString(p.text) {
		t.Fatalf("no pos of %s in\n%s", name, p.text)
	}
	return statement.ReplaceAllString(p.text, fmt.Sprintf("${1}%.2f,%.2f!", at.X, at.Y))
}

// changes returns the nodes and edges that lie elsewhere in q, seen from a node that has stayed.
func (p picture) changes(q picture, origin string) (names []string) {
	shift := minus(q.centre(origin), p.centre(origin))
	same := func(a, b drawing.Point) bool { return math.Hypot(b.X-a.X-shift.X, b.Y-a.Y-shift.Y) < 1.5 }
	for _, n := range p.Nodes {
		if !near(minus(q.centre(n.Name), p.centre(n.Name)), shift) {
			names = append(names, n.Name)
		}
	}
	for i, e := range p.Edges {
		if !slices.EqualFunc(e.Curve, q.Edges[i].Curve, same) {
			names = append(names, e.Tail+"-"+e.Head)
		}
	}
	return names
}

func TestUnitsAreNeatos(t *testing.T) {
	for attributes, want := range map[string]float64{
		"": 72 * 100, "inputscale=72": 100, "inputscale=0": 100, "inputscale=36": 200, `bb="0,0,1,1"`: 100, `bb="0,0,1,1" inputscale=2`: 100,
		"inputscale=72 ratio=3": 100,
	} {
		p := draw(t, `digraph { `+attributes+` a [pos="0,0!"] b [pos="100,-50" pin=true] a -> b }`)
		if got := p.step("a", "b"); !near(got, drawing.Point{X: want, Y: -want / 2}) {
			t.Errorf("%s: b lies at %v from a", attributes, got)
		}
		if again := draw(t, p.text); again.text != p.text {
			t.Errorf("%s: the output changes when it is drawn again:\n%s\n%s", attributes, p.text, again.text)
		}
	}
}

const shop = `digraph { node [shape=box]
	subgraph cluster_back { label="Back office"; stock; ledger; rota }
	door -> till [label=enter]; till -> {stock ledger}; stock -> rota; ledger -> bank [label=nightly]; door -> cafe -> bank
	cafe -> cafe [label=refill]
`

func TestOnePinChangesNothing(t *testing.T) {
	if changed := draw(t, shop+"}").changes(draw(t, shop+`till [pos="7,3!"] }`), "door"); changed != nil {
		t.Errorf("%v have changed", changed)
	}
}

func TestIgnoredPinsChangeNothing(t *testing.T) {
	p, err := attempt(t, shop+`till [pos="7,3!"] bank [pos="0,9!"] }`, dot2seg.Options{IgnorePins: true})
	if err != nil {
		t.Fatal(err)
	}
	if changed := draw(t, shop+"}").changes(p, "door"); changed != nil {
		t.Errorf("%v have changed", changed)
	}
}

func TestMovingOneNodeLeavesTheRestAlone(t *testing.T) {
	plain := draw(t, shop+"}")
	to := drawing.Point{X: plain.Width + 80, Y: plain.centre("bank").Y - 40}
	for how, text := range map[string]string{
		"in the output": plain.pinned(t, "bank", to),
		"on the page":   shop + fmt.Sprintf(`bb="0,0,%g,%g" bank [pos="%g,%g!"] }`, plain.Width, plain.Height, to.X, to.Y),
	} {
		p := draw(t, text)
		if got, want := p.step("door", "bank"), minus(to, plain.centre("door")); !near(got, want) {
			t.Errorf("%s: bank lies at %v from door, want %v", how, got, want)
		}
		if got, want := plain.changes(p, "door"), []string{"bank", "ledger-bank", "cafe-bank"}; !slices.Equal(got, want) {
			t.Errorf("%s: %v have changed, want %v", how, got, want)
		}
	}
}

func TestAPinPushesAsideWhatItLandsOn(t *testing.T) {
	plain := draw(t, shop+"}")
	p := draw(t, plain.pinned(t, "door", plain.centre("cafe")))
	moved := slices.DeleteFunc(plain.changes(p, "rota"), func(name string) bool { return strings.Contains(name, "-") })
	if away := p.step("door", "cafe"); !slices.Equal(moved, []string{"door", "cafe"}) || math.Hypot(away.X, away.Y) > 150 {
		t.Errorf("%v have moved, cafe by %v", moved, away)
	}
}

func TestANodeAddedToAPinnedDrawingGoesNearItsNeighbour(t *testing.T) {
	plain := draw(t, shop+"}")
	text := strings.TrimSuffix(strings.TrimSpace(plain.pinned(t, "door", plain.centre("door"))), "}")
	p := draw(t, text+"bank -> vault }")
	if away := p.step("bank", "vault"); plain.changes(p, "door") != nil || math.Hypot(away.X, away.Y) > 150 {
		t.Errorf("%v have changed, and vault lies at %v from bank", plain.changes(p, "door"), away)
	}
}

func TestAKeptDrawingWithPinsStays(t *testing.T) {
	const pins = `door [pos="0,6!"] bank [pos="5.3,0.1!"] stock [pos="-2,2!"] `
	first := draw(t, shop+pins+"}")
	earlier, err := dotio.Parse(first.text)
	if err != nil {
		t.Fatal(err)
	}
	for _, edit := range []string{"", "bank -> vault"} {
		p, err := attempt(t, shop+pins+edit+"}", dot2seg.Options{Earlier: earlier, Verify: true})
		if err != nil {
			t.Fatal(err)
		}
		if changed := first.changes(p, "door"); changed != nil {
			t.Errorf("after %q, %v have changed", edit, changed)
		}
	}
}

func TestFreeNodesLineUpWithThePins(t *testing.T) {
	p := draw(t, `graph { n [pos="2,4!"] s [pos="2,0!"] e [pos="4,2!"] w [pos="0,2!"]
		hub -- {n s e w}; n -- ne -- e -- se -- s -- sw -- w -- nw -- n }`)
	for name, want := range map[string]drawing.Point{"hub": {X: 144}, "ne": {X: 288, Y: 144}, "sw": {Y: -144}} {
		if got := p.step("w", name); !near(got, want) {
			t.Errorf("%s lies at %v from w, want %v", name, got, want)
		}
	}
}

func TestPinsThatCannotAllHoldAreNamedWithTheirLines(t *testing.T) {
	for text, want := range map[string]string{
		"digraph {\na [pos=\"0,0!\"]\nb [pos=\"0.2,0!\"]\na -> b }":                                `node "a" (pinned on line 2) overlaps node "b" (pinned on line 3)`,
		"digraph { subgraph cluster_x {\na [pos=\"0,0!\"]\nb [pos=\"4,0!\"] }\nc [pos=\"2,0!\"] }": `node "c" (pinned on line 4) overlaps cluster "cluster_x" (pinned on lines 2, 3)`,
	} {
		p, err := attempt(t, text, dot2seg.Options{})
		if err != nil || len(p.warnings) != 1 || !strings.Contains(p.warnings[0], want) {
			t.Errorf("got %q and %v, want %q", p.warnings, err, want)
		}
		if _, err := attempt(t, text, dot2seg.Options{Verify: true}); !errors.As(err, new(*dotio.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("verified, got %v, want %q", err, want)
		}
	}
}

func TestBadPinsAreRefusedAtTheirPlace(t *testing.T) {
	for statement, want := range map[string]string{
		`a [pos="left!"]`:                `2:\d+: pos cannot be "left!"`,
		`a [pos="nan,1!"]`:               `2:\d+: pos cannot be`,
		`a [pos="1e9,0!"]`:               `2:\d+: pos.* size limit`,
		`inputscale=-1 a [pos="1,1!"]`:   `2:\d+: inputscale cannot be "-1"`,
		`inputscale=wide a [pos="1,1!"]`: `2:\d+: inputscale cannot be "wide"`,
	} {
		if _, err := attempt(t, "digraph {\n"+statement+"}", dot2seg.Options{}); err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
			t.Errorf("%s: got %v, want %s", statement, err, want)
		}
	}
	if p := draw(t, "digraph { a [pin=true] }"); len(p.warnings) != 1 || !strings.Contains(p.warnings[0], "no pos") {
		t.Errorf("a pin without a pos gives %q", p.warnings)
	}
}

func TestAnEdgeFollowsItsCompassPointByALittle(t *testing.T) {
	plain := draw(t, "digraph { node [shape=box]; a -> b:n }")
	moved := draw(t, plain.pinned(t, "b", minus(plain.centre("b"), drawing.Point{X: 14})))
	if off := moved.Edges[0].HeadTip.X - moved.centre("b").X; math.Abs(off) > 10 {
		t.Errorf("the edge ends %g beside its port", off)
	}
}

func TestPinsGoWithClustersAsEnds(t *testing.T) {
	p := draw(t, `digraph { subgraph cluster_a { x [pos="0,0!"]; y } z [pos="3,0!"]
		x -> y; z -> cluster_a; cluster_a -> cluster_a; cluster_a -> y }`)
	if tip, box := p.Edges[1].HeadTip, p.Clusters[0].Box; math.Abs(tip.X-box.Max.X) > 1 || !near(p.step("x", "z"), drawing.Point{X: 216}) {
		t.Errorf("the edge ends at %v, the cluster is %v, and z lies at %v from x", tip, box, p.step("x", "z"))
	}
}

func TestTheNameOfAClusterTakesNoRoomWhenPinned(t *testing.T) {
	plain := draw(t, `digraph { subgraph cluster_a { label=Tills; x; y; z } in -> cluster_a }`)
	if all := draw(t, strings.ReplaceAll(plain.text, ` pos="`, ` pin=true, pos="`)); all.Clusters[0].Box != plain.Clusters[0].Box {
		t.Errorf("the cluster goes from %v to %v", plain.Clusters[0].Box, all.Clusters[0].Box)
	}
}

func TestALegendFindsItsCornerAmongPins(t *testing.T) {
	const text = `digraph { a [pos="0,0!"]; b [pos="3,-3!"]; a -> {b c}; key [dot2seg_place="bottom-left"%s] }`
	if corner := draw(t, fmt.Sprintf(text, "")).NodesByName()["key"].Box.Min; !near(corner, drawing.Point{}) {
		t.Errorf("the legend begins at %v", corner)
	}
	if step := draw(t, fmt.Sprintf(text, `, pos="3,1!"`)).step("a", "key"); !near(step, drawing.Point{X: 216, Y: 72}) {
		t.Errorf("the pinned legend lies at %v from a", step)
	}
}

func TestADotGrowsOnlyIfItsEndsNeedRoom(t *testing.T) {
	for edges, grows := range map[string]bool{"dot -- {a b c d}": false, "dot -- dot -- dot -- dot": true} {
		box := draw(t, `graph { dot [shape=point, pos="0,0!"]; `+edges+" }").NodesByName()["dot"].Box
		if width := box.Max.X - box.Min.X; width > 4 != grows {
			t.Errorf("with %s the dot is %g wide", edges, width)
		}
	}
}

// randomGraph returns the text of a graph without its last brace, and each node's column
// of a lattice: the members of a cluster have columns of their own.
func randomGraph(random *rand.Rand) (text string, columns []int) {
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	var b strings.Builder
	fmt.Fprintf(&b, "digraph { compound=true rankdir=%s\n", pick("TB", "TB", "LR", "BT", "RL"))
	records := map[int]bool{}
	for group := range 1 + random.IntN(3) {
		fmt.Fprintf(&b, "subgraph %s%d { label=%q\n", pick("cluster", "plain"), group, pick("", "A title"))
		for range 1 + random.IntN(5) {
			look := pick("", "shape=box", "shape=box", "shape=diamond", "shape=circle", "shape=box style=rounded", "xlabel=note", `shape=record label="<p>p|<q>q"`, "shape=cylinder")
			records[len(columns)] = strings.Contains(look, "record")
			fmt.Fprintf(&b, "n%d [%s]\n", len(columns), look)
			columns = append(columns, 3*group+random.IntN(2))
		}
		b.WriteString("}\n")
	}
	end := func() string {
		v := random.IntN(len(columns))
		if records[v] {
			return fmt.Sprintf("n%d%s", v, pick("", ":p", ":q"))
		}
		return fmt.Sprintf("n%d%s", v, pick("", "", "", "", "", "", "", "", "", ":n", ":e", ":sw"))
	}
	for range random.IntN(3*len(columns)/2 + 1) {
		fmt.Fprintf(&b, "%s -> %s [%s]\n", end(), end(), pick("", "", "", "", "label=yes", `label="a longer label"`, "color=red", "style=dashed", "penwidth=3", "dir=both", "headlabel=1"))
	}
	return b.String(), columns
}

func TestRandomPinsKeepTheirPlaces(t *testing.T) {
	for seed := range uint64(*rounds) {
		random := rand.New(rand.NewPCG(seed, 1))
		text, columns := randomGraph(random)
		pins, rows, share := map[string]drawing.Point{}, random.Perm(len(columns)), []float64{0.3, 0.6, 1}[seed%3]
		for v, column := range columns {
			if name := fmt.Sprint("n", v); v == 0 || random.Float64() < share {
				pins[name] = drawing.Point{X: float64(160*column + random.IntN(3)*15), Y: float64(100 * rows[v])}
				text += fmt.Sprintf("%s [pos=\"%g,%g!\"]\n", name, pins[name].X, pins[name].Y)
			}
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := draw(t, text+"inputscale=72 }")
			for name, at := range pins {
				if got, want := p.step("n0", name), minus(at, pins["n0"]); !near(got, want) {
					t.Errorf("%s lies at %v from n0, want %v", name, got, want)
				}
			}
		})
	}
}

func TestAPinThatMovesNothingKeepsALabelBeyondALoop(t *testing.T) {
	plain := draw(t, `digraph { rankdir=LR; a -> b; b [xlabel=note]; b -> b [penwidth=3]; b:n -> a:n }`)
	again := draw(t, plain.pinned(t, "a", plain.centre("a")))
	place := regexp.MustCompile(`xlp="[^"]*"`)
	if plain.changes(again, "a") != nil || place.FindString(plain.text) != place.FindString(again.text) {
		t.Errorf("%s\nbecomes\n%s", plain.text, again.text)
	}
}

func TestRandomMovesInTheOutputVerify(t *testing.T) {
	seeds := []uint64{
		2860,  // an edge that makes way for a label finds its port blocked
		5561,  // rounding in the file shortens a segment between two arcs
		8274,  // a title has no place but where an edge's label was
		11975, // a kept loop blocks the port of an edge that has moved
	}
	for seed := range uint64(*rounds) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 2))
			text, _ := randomGraph(random)
			plain := draw(t, text+"}")
			if changed := plain.changes(draw(t, plain.pinned(t, "n0", plain.centre("n0"))), "n0"); changed != nil {
				t.Errorf("a pin that moves nothing changes %v in\n%s", changed, plain.text)
			}
			draw(t, plain.pinned(t, "n0", drawing.Point{X: plain.Width * random.Float64(), Y: plain.Height * random.Float64()}))
		})
	}
}
