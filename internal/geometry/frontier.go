package geometry

import "math/bits"

// keySet is a set of small numbers that finds neighbours in a few steps: a
// tree of bit words, each bit telling whether a word below is not empty.
type keySet [][]uint64

func newKeySet(n int) keySet {
	var s keySet
	for n > 1 || s == nil {
		n = (n + 63) / 64
		s = append(s, make([]uint64, n))
	}
	return s
}

func (s keySet) add(key int32) {
	for _, level := range s {
		word := level[key>>6]
		if level[key>>6] |= 1 << (key & 63); word != 0 {
			return
		}
		key >>= 6
	}
}

func (s keySet) remove(key int32) {
	for _, level := range s {
		if level[key>>6] &^= 1 << (key & 63); level[key>>6] != 0 {
			return
		}
		key >>= 6
	}
}

// beside returns the nearest member on one side of key, or none.
func (s keySet) beside(key int32, side int) int32 {
	nearest := func(word uint64) int32 {
		if side == left {
			return int32(bits.Len64(word) - 1)
		}
		return int32(bits.TrailingZeros64(word))
	}
	for depth, level := range s {
		mask := uint64(1)<<(key&63) - 1
		if side == right {
			mask = ^mask << 1
		}
		if word := level[key>>6] & mask; word != 0 {
			key = key&^63 | nearest(word)
			for depth--; depth >= 0; depth-- {
				key = key<<6 | nearest(s[depth][key])
			}
			return key
		}
		key >>= 6
	}
	return none
}
