package route

import (
	"math"
	"slices"
	"sort"
)

// A grid is the lines along which one search may run, within a window round its
// terminals: those beside and midway between the things in the window, as in
// Hanan's grid. What a line costs is worked out when the search first enters it.
type grid struct {
	// ticks[a] holds coordinates on axis a. lines[a][j] runs along axis a at
	// ticks[1-a][j], and has a cell at each of ticks[a].
	ticks [2][]float64
	lines [2][][]cell
	arena []cell
	// Ticks are made of those that are needed, and spare ones beside and between walls.
	needed       []float64
	walls, spare sieve
}

// A sieve sorts coordinates in linear time, by keeping only the least and the greatest of each step.
type sieve struct {
	from, scale float64
	steps       [][2]float64
	kept        []float64
}

func (s *sieve) reset(from, to, step float64) {
	s.from, s.scale, s.steps = from, 1/step, s.steps[:0]
	for range int((to-from)/step) + 1 {
		s.steps = append(s.steps, [2]float64{math.Inf(1), math.Inf(-1)})
	}
}

func (s *sieve) add(coordinates ...float64) {
	for _, at := range coordinates {
		if i := int((at - s.from) * s.scale); at >= s.from && i < len(s.steps) {
			if at < s.steps[i][0] {
				s.steps[i][0] = at
			}
			if at > s.steps[i][1] {
				s.steps[i][1] = at
			}
		}
	}
}

func (s *sieve) sorted() []float64 {
	s.kept = s.kept[:0]
	for _, step := range s.steps {
		if step[0] <= step[1] {
			s.kept = append(s.kept, step[0], step[1])
		}
	}
	return s.kept
}

// A cell is a point of a line.
type cell struct {
	// step is the cost on to the next cell, pass that of going through this one,
	// and turn that of a corner here, apart from the bend itself.
	step, pass, turn float32
	// best is the least cost at which the search has come here, backward and forward.
	best [2]float32
	// goal numbers the first of the doors that end the search here, from 1.
	goal int32
}

var blocked = float32(math.Inf(1))

// chooseTicks lays the grid out. Its ticks are at least apart from one another unless a terminal needs them.
func (s *search) chooseTicks(apart vec) {
	items := s.space.near(s.window)
	s.work += len(items)
	for axis := range 2 {
		s.walls.reset(s.window.lo[axis], s.window.hi[axis], apart[axis])
		s.spare.reset(s.window.lo[axis], s.window.hi[axis], apart[axis])
		for _, it := range items {
			if it.runsAlong(1 - axis) {
				_, wanted := it.room(s.half)
				s.walls.add(it.lo[axis], it.hi[axis])
				s.spare.add(it.lo[axis]-wanted, it.hi[axis]+wanted)
			}
		}
		walls := s.walls.sorted()
		for i := 1; i < len(walls); i++ {
			if gap := walls[i] - walls[i-1]; gap > 2*leastAir {
				s.spare.add(walls[i] - gap/2)
			}
		}
		s.needed = append(s.needed[:0], s.window.lo[axis], s.window.hi[axis])
		for _, p := range s.hint {
			s.needed = append(s.needed, p[axis])
		}
		s.terminalTicks(axis, &s.ends[0], &s.ends[1])
		s.terminalTicks(axis, &s.ends[1], &s.ends[0])
		s.mergeTicks(axis, apart[axis])
	}
	s.arena = s.arena[:0]
	for axis := range 2 {
		s.lines[axis] = append(s.lines[axis][:0], make([][]cell, len(s.ticks[1-axis]))...)
	}
}

// terminalTicks adds the coordinates that a terminal's gates and stems lie on.
func (s *search) terminalTicks(axis int, t, other *terminal) {
	for _, g := range t.gates {
		if g.axis == axis {
			s.needed = append(s.needed, g.at, g.at+g.sign*t.stub)
			continue
		}
		s.needed = append(s.needed, g.ideal)
		s.spare.add(g.lo, g.hi, g.ideal-pitch, g.ideal+pitch)
		for _, facing := range other.gates {
			if lo, hi := max(g.lo, facing.lo), min(g.hi, facing.hi); facing.axis == g.axis && lo <= hi {
				s.needed = append(s.needed, (lo+hi)/2)
			}
		}
	}
	for _, stem := range t.stems {
		for _, p := range stem.route[1:] {
			s.needed = append(s.needed, p[axis])
		}
	}
}

func (s *search) mergeTicks(axis int, apart float64) {
	slices.Sort(s.needed)
	ticks, spare := s.ticks[axis][:0], s.spare.sorted()
	for _, next := range slices.Compact(s.needed) {
		if s.window.off(axis, next) > 0 {
			continue
		}
		for ; len(spare) > 0 && spare[0] < next; spare = spare[1:] {
			if n := len(ticks); n > 0 && min(spare[0]-ticks[n-1], next-spare[0]) >= apart {
				ticks = append(ticks, spare[0])
			}
		}
		ticks = append(ticks, next)
	}
	s.ticks[axis] = ticks
}

// tick returns the index of the first tick that is not before at.
func (g *grid) tick(axis int, at float64) int { return sort.SearchFloat64s(g.ticks[axis], at) }

// between returns the range of the ticks that lie strictly between two coordinates.
func (g *grid) between(axis int, lo, hi float64) (from, to int) {
	ticks := g.ticks[axis]
	from = g.tick(axis, lo)
	if from < len(ticks) && ticks[from] == lo {
		from++
	}
	for to = from; to < len(ticks) && ticks[to] < hi; {
		to++
	}
	return from, to
}

// line returns the cells of line j along an axis.
func (s *search) line(axis, j int) []cell {
	if cells := s.lines[axis][j]; cells != nil {
		return cells
	}
	ticks, across := s.ticks[axis], s.ticks[1-axis][j]
	if len(s.arena)+len(ticks) > cap(s.arena) {
		s.arena = make([]cell, 0, 2*cap(s.arena)+len(ticks))
	}
	cells := s.arena[len(s.arena) : len(s.arena)+len(ticks)]
	s.arena, s.lines[axis][j] = s.arena[:len(s.arena)+len(ticks)], cells
	for i := range len(cells) - 1 {
		cells[i] = cell{step: float32(ticks[i+1] - ticks[i]), best: [2]float32{blocked, blocked}}
	}
	cells[len(cells)-1] = cell{best: [2]float32{blocked, blocked}}

	items := s.space.near(span(on(axis, ticks[0], across), on(axis, ticks[len(ticks)-1], across)).grow(s.sight))
	s.work += len(items) + len(cells)/8
	s.crossed = append(s.crossed[:0], make([]float64, len(cells))...)
	for _, it := range items {
		switch {
		case it.kind == caption && s.isEnd(it.owner):
		case it.runsAlong(axis):
			s.chargePassing(cells, axis, across, it)
		case it.off(1-axis, across) <= 0:
			s.chargeCrossing(cells, axis, it)
		}
	}
	for k := range s.ends {
		s.chargeStub(cells, axis, across, &s.ends[k])
	}
	for i := s.firstGoal[axis][j]; i > 0; i = s.doors[i-1].nextOnLine {
		goal := &s.doors[i-1]
		goal.nextInCell, cells[goal.at].goal = cells[goal.at].goal, i
	}
	return cells
}

func (s *search) isEnd(node int32) bool { return node == s.ends[0].node || node == s.ends[1].node }

// chargePassing prices the cells of a line for an item that lies beside it or in its way.
func (s *search) chargePassing(cells []cell, axis int, across float64, it *item) {
	least, wanted := it.room(s.half)
	off, ticks := it.off(1-axis, across), s.ticks[axis]
	if off >= wanted-rounding {
		return
	}
	crowding := (wanted - off) / wanted
	rate := crowdingCost * crowding * crowding
	if off < least {
		from, to := s.between(axis, it.lo[axis]-least, it.hi[axis]+least)
		for i := from; i < to; i++ {
			cells[i].turn += s.forced
		}
	}
	from, to := s.between(axis, it.lo[axis], it.hi[axis])
	for i := max(from-1, 0); i < min(to, len(cells)-1); i++ {
		length := min(ticks[i+1], it.hi[axis]) - max(ticks[i], it.lo[axis])
		switch {
		case off >= least:
			cells[i].step += float32(rate * length)
		case s.forced == blocked:
			cells[i].step = blocked
		case it.solid():
			cells[i].step += solidCost
		default:
			cells[i].step += s.forced * float32(length/forcedLength)
		}
	}
}

// chargeCrossing prices the cells of a line for a wire or a border that runs across it.
func (s *search) chargeCrossing(cells []cell, axis int, it *item) {
	at, ticks := it.lo[axis], s.ticks[axis]
	i := s.tick(axis, at)
	if i == len(ticks) || i == 0 {
		return
	}
	cost := s.crossing
	if it.kind == border {
		cost = s.borderPrice(it.owner)
	} else if mark := at - ticks[0]; s.crossed[i] == mark {
		return // a line that edges share is crossed once
	} else {
		s.crossed[i] = mark
	}
	if ticks[i] == at {
		cells[i].pass += cost
	} else {
		cells[i-1].step += cost
	}
}

func (s *search) borderPrice(c int32) float32 {
	if c == s.ends[0].cluster || c == s.ends[1].cluster {
		return s.forced
	}
	edge := s.s.Edges[s.edge]
	if s.s.Holds(c, s.within(edge, 0)) != s.s.Holds(c, s.within(edge, 1)) {
		return borderCost * s.care
	}
	return trespassCost * s.care
}

// chargeStub prices the corners that lie too near a terminal.
func (s *search) chargeStub(cells []cell, axis int, across float64, t *terminal) {
	off := t.box.off(1-axis, across)
	if off >= t.stub {
		return
	}
	from, to := s.between(axis, t.box.lo[axis]-t.stub, t.box.hi[axis]+t.stub)
	for i := from; i < to; i++ {
		if run := math.Abs(max(off, t.box.off(axis, s.ticks[axis][i]))); run < t.stub {
			cells[i].turn += t.cramp(run)
		}
	}
}

// cramp is the cost of a stub of the given length.
func (t *terminal) cramp(run float64) float32 {
	short := max(0, 1-run/t.stub)
	if run < t.arrow+1 {
		return crampCost * float32(1+short)
	}
	return crampCost * float32(short*short)
}
