package separation

import "slices"

// The directions of an extreme solution.
const back, forward = -1, 1

// residual is the room for a search of the residual network, which is kept as
// linked lists of steps. Step 0 ends a list.
type residual struct {
	first    []int32
	steps    []step
	distance []int64
	queue    nearest
}

type step struct {
	to, next int32
	length   int64
}

// extreme moves every variable as far back or forward from Start as
// it can go at no cost: by its distance in the residual network.
func (x *simplex) extreme(direction int64) []float64 {
	n := len(x.tree) - 1
	first, steps := zeroed(x.first, n), slices.Grow(x.steps[:0], x.own+2*n)[:1]
	link := func(from, to int32, length int64) {
		if direction == forward {
			from, to = to, from
		}
		steps = append(steps, step{to, first[from], length})
		first[from] = int32(len(steps) - 1)
	}
	for i := range x.own {
		a := &x.arcs[i]
		if a.flow < a.capacity {
			link(a.from, a.to, x.slack(a))
		}
		if a.flow > 0 {
			link(a.to, a.from, -x.slack(a))
		}
	}
	solution := make([]float64, n)
	distance := zeroed(x.distance, n)
	for v := range distance {
		distance[v] = unbounded
	}
	distance[Start] = 0
	queue := append(x.queue, reached{Start, 0})
	for len(queue) > 0 {
		at := queue.pop()
		if at.distance > distance[at.v] {
			continue
		}
		solution[at.v] = float64(x.potential[at.v]-x.potential[Start]+direction*at.distance) / quarters
		for i := first[at.v]; i != 0; i = steps[i].next {
			if s := steps[i]; at.distance+s.length < distance[s.to] {
				distance[s.to] = at.distance + s.length
				queue.push(reached{s.to, distance[s.to]})
			}
		}
	}
	x.residual = residual{first, steps, distance, queue}
	return solution
}
