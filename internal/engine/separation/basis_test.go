package separation

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// varied returns the system of a seed, with each wish changed at the given rate.
func varied(seed uint64, change *rand.Rand, rate float64) *System {
	const vars = 30
	random, s := rand.New(rand.NewPCG(seed, 1)), New(0, false)
	for range vars {
		s.Var()
	}
	for range 3 * vars {
		a, b, gap, weight := 2+random.Int32N(vars), 2+random.Int32N(vars), float64(random.IntN(9)), 1+random.Int32N(4)
		if change.Float64() < rate {
			b, gap = 2+change.Int32N(vars), float64(change.IntN(9))
		}
		switch kind := random.IntN(3); {
		case a < b && kind == 0:
			s.Require(a, b, gap)
		case kind == 1:
			s.Align(a, b, gap, weight)
		default:
			s.Prefer(a, b, gap, weight)
		}
	}
	return s
}

func TestSolutionsDoNotDependOnTheBasis(t *testing.T) {
	change := rand.New(rand.NewPCG(3, 4))
	for seed := range uint64(100) {
		var basis Basis
		for _, rate := range []float64{0, 0, 0.05, 0.3, 1} {
			s := varied(seed, change, rate)
			wantLeast, wantGreatest, _ := s.Cheapest(t.Context(), new(Basis))
			least, greatest, ok := s.Cheapest(t.Context(), &basis)
			if !ok || !slices.Equal(least, wantLeast) || !slices.Equal(greatest, wantGreatest) {
				t.Fatalf("seed %d, rate %v: got %v and %v, want %v and %v", seed, rate, least, greatest, wantLeast, wantGreatest)
			}
		}
	}
}

func TestABasisStartsNearTheEnd(t *testing.T) {
	// A variable that hangs from the root with a supply takes a pivot at least.
	unmet := func(s *System, b *Basis) (count int) {
		var x simplex
		x.load(s, b)
		for _, a := range x.arcs[x.own:] {
			count += int(min(a.flow, 1))
		}
		return count
	}
	cold, warm := 0, 0
	for seed := range uint64(20) {
		var basis Basis
		s := varied(seed, rand.New(rand.NewPCG(3, 4)), 0)
		cold += unmet(s, &basis)
		s.Cheapest(t.Context(), &basis)
		warm += unmet(s, &basis)
	}
	if 2*warm > cold {
		t.Errorf("%d supplies are unmet from the system's own basis, and %d from none", warm, cold)
	}
}
