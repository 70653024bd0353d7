package layers

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot2seg/dot2seg/internal/dev/scenes"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// eachPlace traces a random set in a random order, and visits each order that
// gathers the set somewhere, with the change in cost that the profile gives it.
func eachPlace(p *prices, seed uint64, visit func(from, to []int32, change int64)) {
	random, order := rand.New(rand.NewPCG(seed, 0)), ints.Identity(len(p.d.Columns))
	random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	z := newSifter(p, order)
	set := slices.DeleteFunc(slices.Clone(order), func(int32) bool { return random.IntN(2+int(seed%5)) > 0 })
	others := slices.DeleteFunc(slices.Clone(order), func(c int32) bool { return slices.Contains(set, c) })
	z.trace(set)
	change := z.atLeft
	visit(order, slices.Concat(set, others), change)
	for i, c := range others {
		change += z.steps[z.position[c]]
		visit(order, slices.Concat(others[:i+1], set, others[i+1:]), change)
	}
}

func TestAProfileCountsCrossings(t *testing.T) {
	for seed := range uint64(60) {
		s := randomScene(seed)
		d := built(s, NoTrunks)
		p := newPrices(s, d, Search{})
		for _, arms := range p.arms {
			for i := range arms {
				arms[i].share = 1
			}
		}
		crossings := func(order []int32) int64 {
			d.Key = ints.Inverse(order)
			return int64(crossingsByRows(d))
		}
		eachPlace(p, seed, func(from, to []int32, change int64) {
			// The rest is for the order of siblings.
			if got, want := (change+int64(cmp.Compare(change, 0))*crossingPrice/2)/crossingPrice, crossings(to)-crossings(from); got != want {
				t.Fatalf("seed %d: the profile says %d more crossings, want %d", seed, got, want)
			}
		})
	}
}

func TestASetCostsWhatItsColumnsDoOneByOne(t *testing.T) {
	for seed := range uint64(60) {
		s := randomScene(seed)
		scenes.Cluster(s, -1, 1, 5, 9)
		scenes.Cluster(s, 0, 2, 3)
		addPortsBehind(s)
		p := newPrices(s, built(s, Trunks(seed%2)*AllTrunks), Search{Combs: seed%2 == 1})
		eachPlace(p, seed, func(from, to []int32, change int64) {
			z := newSifter(p, from)
			if z.moveTo(to); z.cost != change {
				t.Fatalf("seed %d: the profile says %d, want %d", seed, change, z.cost)
			}
		})
	}
}
