package spelling

import (
	"slices"
	"strings"
	"sync"
)

// words is a sorted vocabulary.
type words []string

// vocabulary splits its text when it is first needed, so that it costs no start any time.
func vocabulary(text string) func() words {
	return sync.OnceValue(func() words { return slices.Sorted(strings.FieldsSeq(text)) })
}

func (w words) has(word string) bool {
	_, found := slices.BinarySearch(w, word)
	return found
}

// nearest returns the word that was probably meant, or "". Case costs nothing, and a
// longer word may have more slips.
func (w words) nearest(word string) (meant string) {
	allowed := min(len(word)/4, 2)
	for _, known := range w {
		if max(len(word)-len(known), len(known)-len(word)) > allowed {
			continue
		}
		if d := distance(strings.ToLower(word), strings.ToLower(known)); d <= allowed {
			meant, allowed = known, d-1
		}
	}
	return meant
}

// distance counts the letters to add, drop, change or swap with a neighbour.
func distance(a, b string) int {
	var rows [3][]int
	for i := range len(a) + 1 {
		rows = [3][]int{make([]int, len(b)+1), rows[0], rows[1]}
		row, above := rows[0], rows[1]
		for j := range row {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = above[j-1]
			default:
				row[j] = 1 + min(above[j-1], above[j], row[j-1])
			}
			if min(i, j) > 1 && a[i-2] == b[j-1] && a[i-1] == b[j-2] {
				row[j] = min(row[j], 1+rows[2][j-2])
			}
		}
	}
	return rows[0][len(b)]
}
