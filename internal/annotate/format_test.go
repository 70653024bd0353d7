package annotate

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestNumbersAgreeWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 20_000 {
		whole := math.Round((random.Float64() - 0.3) * math.Pow(10, float64(random.IntN(12))))
		if whole == 0 {
			whole = 0 // not -0
		}
		if got, want := string(appendPoints([]byte("x"), whole/100)), "x"+strconv.FormatFloat(whole/100, 'f', -1, 64); got != want {
			t.Fatalf("points: got %s, want %s", got, want)
		}
		inches := math.Abs(whole) / 10_000
		if got, want := string(appendInches(nil, inches*72)), strconv.FormatFloat(inches, 'f', -1, 64); got != want {
			t.Fatalf("inches: got %s, want %s", got, want)
		}
	}
}
