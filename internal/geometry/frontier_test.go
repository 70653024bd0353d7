package geometry

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The rest of this package is tested through package layout, which has each
// drawing verified.
func TestKeySetFindsNeighbours(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int32{1, 64, 65, 300_000} {
		set, sorted := newKeySet(int(n)), []int32{}
		for range 2000 {
			key := random.Int32N(n)
			if len(sorted) > 20 {
				key = sorted[random.IntN(len(sorted))]
			}
			i, found := slices.BinarySearch(sorted, key)
			if found {
				set.remove(key)
				sorted = slices.Delete(sorted, i, i+1)
			}
			want := slices.Concat([]int32{none}, sorted, []int32{none})[i : i+2]
			if got := []int32{set.beside(key, left), set.beside(key, right)}; !slices.Equal(got, want) {
				t.Fatalf("beside %d in %v: got %v, want %v", key, sorted, got, want)
			}
			if !found {
				set.add(key)
				sorted = slices.Insert(sorted, i, key)
			}
		}
	}
}
