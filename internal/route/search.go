package route

import (
	"math"
	"slices"
)

// A search is A* over a grid, after Wybrow, Marriott and Stuckey, "Orthogonal
// connector routing" (2009). Unlike theirs it sees the other routes where they
// really are, so what it finds is a valid drawing before any line is spread.
type search struct {
	*router
	grid
	query
	window rect
	// half is half the edge's pen, and sight the distance at which things start to matter.
	half, sight float64
	// greed is the weight of the estimate: at 1 the search is exact. As it rises, care
	// falls, and with it the costs that the estimate cannot foresee.
	greed, care, crossing float32
	// forced is the cost of running over something.
	forced float32

	doors []door
	// firstGoal holds for each line the number of a door on it that ends the search.
	firstGoal [2][]int32
	rays      []ray
	queue     queue
	crossed   []float64

	// bound is the cost of the best way so far, which goes from lastRay through lastDoor.
	bound             float32
	lastRay, lastDoor int32
}

// A query asks for a way between two terminals.
type query struct {
	edge int32
	ends [2]terminal
	// hint is a route that the grid should hold.
	hint path
	// margin is how far round the terminals to look.
	margin float64
	// fine asks for every line that may be needed, whatever the haste.
	fine bool
}

// A place is a cell of a line, and a direction along it.
type place struct {
	line, at   int32
	axis, sign int8
}

// A door is a place at which a route leaves a terminal's gate, or one of its stems.
type door struct {
	place
	cost float32
	// lead is the part of a stem that comes before the door. At a gate it is nil, and
	// tip is on the outline.
	lead                   path
	tip                    vec
	nextOnLine, nextInCell int32
}

// A ray is a straight run of the search. Its parent is the ray before, or -1 less a door.
type ray struct {
	place
	parent int32
}

// A visit is a ray that waits to start, or to go on.
type visit struct {
	estimate, cost float32
	ray
	resumes bool
	// next is the queue's own.
	next int32
}

// find returns the cheapest route that it finds clear of everything, or nil. If
// force is set, it may run over things instead.
func (s *search) find(q query, force bool) (path, float32) {
	if q.ends[1].inward {
		// Within a cluster there is no telling how far its border is.
		q.ends[0], q.ends[1] = q.ends[1], q.ends[0]
		route, cost := s.find(q, force)
		slices.Reverse(route)
		return route, cost
	}
	s.query, s.forced = q, blocked
	if force {
		s.forced = forcedCost * float32(1/(s.haste*s.haste*s.haste))
	}
	s.half = s.s.Edges[q.edge].PenWidth / 2
	s.sight = nodeClearance + s.half + s.widest
	s.window = q.ends[0].box.union(q.ends[1].box).grow(q.margin + s.sight - nodeClearance + max(q.ends[0].arrow, q.ends[1].arrow))
	if q.hint != nil {
		s.window = s.window.union(q.hint.bounds().grow(pitch))
	}
	s.greed, s.care = float32(s.haste), float32(1/(s.haste*s.haste))
	s.crossing = crossingCost * s.care
	// A long side of the window is cut into no more lines than a short one.
	lines, apart := mostLines/s.haste, min(finePitch*s.haste*s.haste, pitch/2)
	if q.fine {
		lines, apart = 2*mostLines, finePitch
	}
	s.chooseTicks(vec{max(apart, s.window.length(0)/lines), max(apart, s.window.length(1)/lines)})
	s.start()
	s.run(force)
	if s.bound == blocked {
		return nil, blocked
	}
	return s.trace(), s.bound
}

// run walks rays until none can better the best way. Once many searches have been in
// vain, the room is full, and one that takes long is given up.
func (s *search) run(force bool) {
	const patience = 2
	givesUp := !force && s.wasted > totalWork
	for allowed, begun := 2*s.allowance, s.work; s.queue.least() < s.bound; {
		if s.work-begun > allowed {
			if givesUp && allowed > patience*s.allowance {
				break
			}
			allowed *= 2
			s.hurry()
		}
		s.walk(s.queue.pop())
	}
}

// hurry makes a search that has overrun its allowance greedier.
func (s *search) hurry() {
	const factor = 2
	s.greed *= factor
	s.queue.rebuild(factor, func(v *visit) { v.estimate = v.cost + s.remaining(v.place) })
}

// start finds the doors of both terminals, and queues those of the first.
func (s *search) start() {
	s.doors, s.rays, s.bound = s.doors[:0], s.rays[:0], blocked
	s.queue.reset(s.greed * float32(s.window.length(0)+s.window.length(1)+4*crossingCost))
	s.addDoors(&s.ends[0], &s.ends[1])
	for i, d := range s.doors {
		s.push(visit{cost: d.cost, ray: ray{d.place, int32(-1 - i)}})
	}
	sources := len(s.doors)
	s.addDoors(&s.ends[1], &s.ends[0])
	for axis := range 2 {
		s.firstGoal[axis] = append(s.firstGoal[axis][:0], make([]int32, len(s.lines[axis]))...)
	}
	for i := sources; i < len(s.doors); i++ {
		first := &s.firstGoal[s.doors[i].axis][s.doors[i].line]
		s.doors[i].nextOnLine, *first = *first, int32(i+1)
	}
}

func (s *search) addDoors(t, other *terminal) {
	for k := range t.gates {
		g := &t.gates[k]
		from, to := s.between(1-g.axis, g.lo-rounding, g.hi+rounding)
		taken := s.takenAt(g)
		for j := from; j < to; j++ {
			across := s.ticks[1-g.axis][j]
			d := door{place: place{int32(j), int32(s.tick(g.axis, g.at)), int8(g.axis), int8(g.sign)}, tip: s.tip(t, g, across)}
			d.cost = float32(g.price(across) + g.jostle(across, s.breadth(s.edge), other, taken))
			if inner := span(d.tip, on(g.axis, g.at, across)); inner.length(g.axis) > 0 && s.meetsWire(inner) {
				d.cost += s.forced
			}
			s.doors = append(s.doors, d)
		}
	}
	for _, stem := range t.stems {
		s.addBranches(t, stem)
	}
}

// meetsWire reports whether a stub from a node's box to its outline would touch another.
func (s *search) meetsWire(stub rect) bool {
	return slices.ContainsFunc(s.space.near(stub.grow(s.half+s.widest+leastAir)), func(it *item) bool {
		least, _ := it.room(s.half)
		return it.kind == wire && it.gap(stub) < least
	})
}

// addBranches adds a door to each side of a stem at every tick, and straight on at its corners.
func (s *search) addBranches(t *terminal, st stem) {
	before := 0.0
	for k := 1; k < len(st.route) && before < st.reach; k++ {
		p, q := st.route[k-1], st.route[k]
		axis, sign := heading(p, q)
		if s.window.off(1-axis, q[1-axis]) > 0 {
			return
		}
		j := int32(s.tick(1-axis, q[1-axis]))
		from, to := s.between(axis, min(p[axis], q[axis])-rounding, max(p[axis], q[axis])+rounding)
		for i := from; i < to; i++ {
			at := s.ticks[axis][i]
			run, rest := math.Abs(at-p[axis]), math.Abs(q[axis]-at)
			corner := at == q[axis]
			// A branch near a corner would make a step too small to look meant.
			cramped := run < pitch/2 || rest < pitch/2
			outside := t.box.gap(span(on(axis, at, q[1-axis]), on(axis, at, q[1-axis])))
			if before+run > st.reach || cramped && !corner || outside < 2*leastAir {
				continue
			}
			d := door{lead: st.route[:k], cost: float32(st.cost + sharedCost*(before+run) + bendCost*float64(k-1))}
			if corner {
				d.place = place{j, int32(i), int8(axis), int8(sign)}
				s.doors = append(s.doors, d)
			}
			d.cost += bendCost + t.cramp(outside)
			for _, side := range [2]int8{1, -1} {
				d.place = place{int32(i), j, int8(1 - axis), side}
				s.doors = append(s.doors, d)
			}
		}
		before += p.distance(q)
	}
}

func (s *search) pointOf(p place) vec {
	return on(int(p.axis), s.ticks[p.axis][p.at], s.ticks[1-p.axis][p.line])
}

// remaining estimates the cost from a place to the goal: the distance, and the bends that it must take.
func (s *search) remaining(p place) float32 {
	goal, axis := &s.ends[1], int(p.axis)
	along, across := s.ticks[axis][p.at], s.ticks[1-axis][p.line]
	cost := 0.0
	if off := goal.aim.off(axis, along); off > 0 {
		cost = off
	}
	if off := goal.aim.off(1-axis, across); off > 0 {
		cost += off
	}
	switch {
	case p.sign > 0 && along > goal.box.hi[axis], p.sign < 0 && along < goal.box.lo[axis]:
		cost += 2 * bendCost
	case goal.box.off(1-axis, across) > 0:
		cost += bendCost
	}
	return s.greed * float32(cost)
}

func (s *search) push(v visit) {
	if v.estimate = v.cost + s.remaining(v.place); v.estimate < s.bound {
		s.queue.push(v)
	}
}

// walk follows a ray for as long as it is the most promising, and queues the turns off it.
func (s *search) walk(v visit) {
	const patience = 8 // how much worse than the next a ray may get before it waits
	// A greedy search does not go over the same ground again for a small gain.
	slack := (s.greed - 1) * bendCost
	p, cost, id := v.place, v.cost, v.parent
	cells, way := s.line(int(p.axis), int(p.line)), (p.sign+1)/2
	if !v.resumes {
		if cost+slack >= cells[p.at].best[way] {
			return
		}
		id, s.rays = int32(len(s.rays)), append(s.rays, v.ray)
	}
	for {
		s.work++
		next := p.at + int32(p.sign)
		if next < 0 || int(next) == len(cells) {
			return
		}
		cost += cells[min(p.at, next)].step
		c := &cells[next]
		if p.at = next; cost+slack >= c.best[way] {
			return
		}
		c.best[way] = cost
		if c.goal > 0 {
			s.arrive(p, cost, id, c.goal)
		}
		if turned := cost + bendCost + c.turn; turned < s.bound {
			other := s.lines[1-p.axis][p.at]
			for way, sign := range [2]int8{-1, 1} {
				if other == nil || turned+slack < other[p.line].best[way] {
					s.push(visit{cost: turned, ray: ray{place{p.at, p.line, 1 - p.axis, sign}, id}})
				}
			}
		}
		cost += c.pass
		if estimate := cost + s.remaining(p); estimate >= s.bound {
			return
		} else if estimate > s.queue.least()+patience {
			s.queue.push(visit{estimate: estimate, cost: cost, ray: ray{p, id}, resumes: true})
			return
		}
	}
}

// arrive tries the doors of one cell as the end of ray id.
func (s *search) arrive(p place, cost float32, id, goal int32) {
	for ; goal > 0; goal = s.doors[goal-1].nextInCell {
		d := &s.doors[goal-1]
		total := cost + d.cost
		if first := s.rays[id]; first.parent < 0 && d.lead == nil && s.doors[-1-first.parent].lead == nil {
			if s.doors[-1-first.parent].tip.distance(d.tip) < s.ends[0].arrow+s.ends[1].arrow+1 {
				total += 3 * crampCost
			}
		}
		if d.sign != p.sign && total < s.bound {
			s.bound, s.lastRay, s.lastDoor = total, id, goal-1
		}
	}
}

// trace returns the route that the search has found.
func (s *search) trace() path {
	lead := func(d door) path {
		if d.lead == nil {
			return path{d.tip}
		}
		return d.lead
	}
	last := s.doors[s.lastDoor]
	route := path{}.extend(lead(last)...).extend(s.pointOf(last.place))
	id := s.lastRay
	for ; id >= 0; id = s.rays[id].parent {
		route = route.extend(s.pointOf(s.rays[id].place))
	}
	route = route.extend(lead(s.doors[-1-id]).from(1)...)
	slices.Reverse(route)
	return route
}
