package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg"
	"github.com/dot2seg/dot2seg/internal/scene"
)

const nestedDirections = `digraph { in -> a; subgraph cluster_wide { rankdir=LR; a -> b -> up1
	subgraph cluster_tall { rankdir=BT; up1 -> up2 } up2 -> c } c -> out }`

func TestAClusterFollowsItsOwnDirectionAtAnyDepth(t *testing.T) {
	inBothStyles(t, "nested", nestedDirections, func(d drawn) {
		d.wantRows("in | cluster_wide | out")
		d.wantColumns("a in | b | up1 up2 | c out")
		d.wantRows("up2 | up1")
		d.wantStraight("in a")
		d.wantCount("crossings", d.Crossings, 0)
	})
	layOut(t, nestedDirections, dot2seg.Options{IgnoreDirections: true}).wantRows("in | a | b | up1 | up2 | c | out")
}

func TestAnInheritedRankdirIsNoDirectionOfItsOwn(t *testing.T) {
	layOut(t, `digraph { rankdir=LR; subgraph cluster { a -> b } rankdir=TB }`, dot2seg.Options{}).wantColumns("a | b")
	layOut(t, `digraph { subgraph cluster { a -> b } rankdir=LR }`, dot2seg.Options{}).wantRows("a | b")
}

// onBorder reports whether a point is on that of a box.
func onBorder(p scene.Point, box scene.Box) bool {
	return box.Grow(1).Contains(p) && !box.Grow(-1).Contains(p)
}

func TestAnEdgeThatNamesAClusterEndsOnItsBorder(t *testing.T) {
	const source = `digraph { subgraph cluster_a { a1 -> a2 } subgraph cluster_b { b }
		in -> cluster_a -> cluster_b; cluster_a -> cluster_a [label=again]; cluster_a -> a2 }`
	inBothStyles(t, "ends", source, func(d drawn) {
		a, b := plainBox(d.cluster("cluster_a").Box), plainBox(d.cluster("cluster_b").Box)
		_, entry := d.tips("in", "cluster_a")
		from, to := d.tips("cluster_a", "cluster_b")
		loop, inward := d.route("cluster_a", "cluster_a"), d.route("cluster_a", "a2")
		for _, p := range []scene.Point{entry, from, loop[0], loop[len(loop)-1], inward[0]} {
			if !onBorder(p, a) || !onBorder(to, b) {
				d.t.Errorf("%v is not on %v, or %v not on %v", p, a, to, b)
			}
		}
		if a.Contains(loop[1]) || !a.Contains(inward[1]) {
			d.t.Errorf("the loop runs %v and the edge to a member %v, at %v", loop, inward, a)
		}
		if n, _ := d.graph.FindNode("cluster_a"); d.graph.NodeAttrs(n).Get("style") != "invis" {
			d.t.Error("a node called cluster_a is seen")
		}
		if again := layOut(d.t, d.text, dot2seg.Options{Style: d.Style}); again.Width != d.Width || again.Height != d.Height || len(again.said(false)) > 0 {
			d.t.Errorf("fed back in, it gives %+v", again.Result)
		}
	})
	layOut(t, source, dot2seg.Options{IgnoreClusterEnds: true}).wantSize("cluster_b", scene.Size{W: 82, H: 36})
}

func TestAChainMeetsAClusterInItsMiddle(t *testing.T) {
	const source = `digraph { subgraph cluster_a { a b } subgraph cluster_b { c d e f } in -> cluster_a -> cluster_b -> out }`
	inBothStyles(t, "an even number of members", source, func(d drawn) {
		for _, name := range []string{"cluster_a", "cluster_b"} {
			if middle := plainBox(d.cluster(name).Box).Centre().X; !near(d.across("in"), middle) || !near(d.across("out"), middle) {
				d.t.Errorf("the chain runs from %g to %g, and %s is at %g", d.across("in"), d.across("out"), name, middle)
			}
		}
		d.wantCount("points", len(d.route("cluster_a", "cluster_b")), 2)
	})
}

func TestLheadAndLtailGiveAClusterALoop(t *testing.T) {
	const source = `digraph { compound=true; subgraph cluster { a -> b } a -> a [ltail=cluster, lhead=cluster] }`
	d := layOut(t, source, dot2seg.Options{})
	if from, to := d.tips("a", "a"); !onBorder(from, d.box("cluster")) || !onBorder(to, d.box("cluster")) || len(d.Warnings) > 0 {
		t.Errorf("the loop runs from %v to %v, with %v", from, to, d.Warnings)
	}
	if said := layOut(t, source, dot2seg.Options{IgnoreClusterEnds: true}).said(false); len(said) != 2 {
		t.Errorf("got %v, want both ends ignored as in dot", said)
	}
}

func TestRandomClustersWithDirectionsAndEnds(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 7))
		direction := func() string { return [...]string{"TB", "LR", "BT", "RL"}[random.IntN(4)] }
		var text strings.Builder
		fmt.Fprintf(&text, "digraph { rankdir=%s\nsubgraph cluster_0 { label=zero; rankdir=%s; 0 1 subgraph cluster_1 { rankdir=%s; 2 3 4 } }\n", direction(), direction(), direction())
		fmt.Fprintf(&text, "subgraph cluster_2 { label=two; rankdir=%s; 5 6 } key [dot2seg_place=left]\n", direction())
		end := func() string {
			return [...]string{"0", "1", "2", "3", "4", "5", "6", "7", "8", "cluster_0", "cluster_1", "cluster_2"}[random.IntN(12)]
		}
		for range 4 + random.IntN(9) {
			fmt.Fprintf(&text, "%s -> %s %s\n", end(), end(), [...]string{"", "", "[label=word]", "[style=dashed]"}[random.IntN(4)])
		}
		options := dot2seg.Options{Fit: dot2seg.Page{Width: float64(seed % 2 * 3)}}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			first := layOut(t, text.String()+"}", options)
			if next := first.keeping(text.String() + "2 -> new }"); next.box("key").Min.X > next.box("cluster_0").Min.X {
				t.Errorf("the legend is not on the left:\n%s", next.text)
			}
		})
	}
}
