package ints

// Queue is a binary heap that hands out the item with the least key. While all
// keys are equal, each step takes constant time. The zero Queue is empty.
type Queue[T any] struct{ entries []entry[T] }

type entry[T any] struct {
	key  float64
	item T
}

// Len is the number of items.
func (q *Queue[T]) Len() int { return len(q.entries) }

// Clear removes all items.
func (q *Queue[T]) Clear() { q.entries = q.entries[:0] }

// Push adds an item.
func (q *Queue[T]) Push(item T, key float64) {
	q.entries = append(q.entries, entry[T]{key, item})
	e := q.entries
	for i := len(e) - 1; i > 0 && e[i].key < e[(i-1)/2].key; i = (i - 1) / 2 {
		e[i], e[(i-1)/2] = e[(i-1)/2], e[i]
	}
}

// Pop removes and returns an item with the least key.
func (q *Queue[T]) Pop() T {
	item, last := q.entries[0].item, len(q.entries)-1
	q.entries[0] = q.entries[last]
	q.entries = q.entries[:last]
	e := q.entries
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && e[child+1].key < e[child].key {
			child++
		}
		if !(e[child].key < e[i].key) {
			break
		}
		e[i], e[child] = e[child], e[i]
	}
	return item
}
