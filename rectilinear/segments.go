package rectilinear

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/internal/ints"
)

func (b Box) meets(c Box) bool { return b.X0 <= c.X1 && c.X0 <= b.X1 && b.Y0 <= c.Y1 && c.Y0 <= b.Y1 }

// crosses reports whether the vertical b and the horizontal c share a point
// inside both.
func (b Box) crosses(c Box) bool { return c.X0 < b.X0 && b.X0 < c.X1 && b.Y0 < c.Y0 && c.Y0 < b.Y1 }

// A stretch is a segment from lo to hi on the line at.
type stretch struct {
	at, lo, hi int32
	// link marks an edge, which may end where the next one on its line begins.
	link bool
}

// An arrangement holds segments for the verifiers. They check each meeting that
// should be there, and then count that there is no other.
type arrangement struct {
	vertical, horizontal []stretch
	err                  error
}

func (a *arrangement) addVertical(b Box, link bool) {
	if b.X0 != b.X1 || b.Y0 > b.Y1 {
		a.err = fmt.Errorf("rectilinear: %v is not a vertical segment", b)
	}
	a.vertical = append(a.vertical, stretch{b.X0, b.Y0, b.Y1, link})
}

func (a *arrangement) addHorizontal(b Box, link bool) {
	if b.Y0 != b.Y1 || b.X0 > b.X1 {
		a.err = fmt.Errorf("rectilinear: %v is not a horizontal segment", b)
	}
	a.horizontal = append(a.horizontal, stretch{b.Y0, b.X0, b.X1, link})
}

// check tests in O(n log n) time that parallel segments are apart, and that
// exactly want pairs of the others meet.
func (a *arrangement) check(want int) error {
	if a.err != nil {
		return a.err
	}
	for _, list := range [][]stretch{a.vertical, a.horizontal} {
		slices.SortFunc(list, func(s, t stretch) int { return cmp.Or(cmp.Compare(s.at, t.at), cmp.Compare(s.lo, t.lo)) })
		for i := 1; i < len(list); i++ {
			if s, t := list[i-1], list[i]; s.at == t.at && (t.lo < s.hi || t.lo == s.hi && (!s.link || !t.link)) {
				return fmt.Errorf("rectilinear: two segments on line %d meet at %d", t.at, t.lo)
			}
		}
	}
	if got := a.meetings(); got != want {
		return fmt.Errorf("rectilinear: %d pairs of segments meet, but only %d should", got, want)
	}
	return nil
}

// meetings sweeps over the sorted verticals, and counts the open horizontals
// in a Fenwick tree.
func (a *arrangement) meetings() int {
	n := len(a.horizontal)
	opening, closing := ints.Identity(n), ints.Identity(n)
	slices.SortFunc(opening, func(i, j int32) int { return cmp.Compare(a.horizontal[i].lo, a.horizontal[j].lo) })
	slices.SortFunc(closing, func(i, j int32) int { return cmp.Compare(a.horizontal[i].hi, a.horizontal[j].hi) })
	tree := make([]int32, n+1)
	add := func(i, delta int32) {
		for i++; int(i) <= n; i += i & -i {
			tree[i] += delta
		}
	}
	below := func(y int64) (count int) {
		i, _ := slices.BinarySearchFunc(a.horizontal, y, func(s stretch, y int64) int { return cmp.Compare(int64(s.at), y) })
		for ; i > 0; i -= i & -i {
			count += int(tree[i])
		}
		return count
	}
	total := 0
	for _, v := range a.vertical {
		for ; len(opening) > 0 && a.horizontal[opening[0]].lo <= v.at; opening = opening[1:] {
			add(opening[0], 1)
		}
		for ; len(closing) > 0 && a.horizontal[closing[0]].hi < v.at; closing = closing[1:] {
			add(closing[0], -1)
		}
		total += below(int64(v.hi)+1) - below(int64(v.lo))
	}
	return total
}
