package geometry

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
	"github.com/dot2seg/dot2seg/internal/upward"
)

// terminal is an edge's end on one side of a node. Its coordinates run along
// that side, from the node's centre.
type terminal struct {
	side          scene.Side
	low, high, at float64
	port          *scene.Port
	// apart forbids sharing a point with another end of the same port.
	apart bool
	// track is how far from the centre the wire's horizontal run lies, or 0.
	track float64
}

// mooring is where all edges and loops meet one node.
type mooring struct {
	// berths parallels the dock's; loops has two ends for each loop, those on
	// the left flank first, then the right, then those with ports.
	berths [2][]terminal
	loops  []terminal
	// reach is how far the tracks go below (Out) and above (In) the centre.
	reach [2]float64
}

// moor finds the terminals and tracks of a node that is docked or has loops.
func (e *engine) moor(v int32) *mooring {
	m := &mooring{loops: e.loopTerminals(v)}
	var all []*terminal
	if e.docked[v] {
		for _, role := range [2]upward.Role{upward.In, upward.Out} {
			e.chooseFreeSides(v, role, func(side int) float64 { return e.stub(v, side) - 2 })
		}
		for _, role := range [2]upward.Role{upward.In, upward.Out} {
			m.berths[role] = e.berthTerminals(v, role)
			all = appendInOrder(all, m.berths[role], e.docks[v].berths[role], role)
		}
	}
	for i := range m.loops {
		all = append(all, &m.loops[i])
	}
	slices.SortStableFunc(all, func(a, b *terminal) int { return cmp.Or(cmp.Compare(a.side, b.side), cmp.Compare(a.at, b.at)) })
	for from, to := 0, 0; from < len(all); from = to {
		for to < len(all) && all[to].side == all[from].side {
			to++
		}
		spaceOut(all[from:to])
	}
	if e.docked[v] {
		e.layTracks(v, m)
	}
	return m
}

func (e *engine) berthTerminals(v int32, role upward.Role) []terminal {
	d, size := e.docks[v], e.size[v]
	berths := d.berths[role]
	terminals := make([]terminal, len(berths))
	for i := range berths {
		b, t := &berths[i], &terminals[i]
		t.side, t.port = b.approach.side(role), b.port
		switch {
		case b.port != nil:
			t.low, t.high = e.stretchOn(v, b.port, t.side)
		case b.approach == facing:
			// With no wire at the side, there is nothing to keep clear of.
			t.low, t.high = e.facingStretch(v, b, role)
			wide := max(t.high, size.W*usable(e.Nodes[v].NodeLook)/2)
			if berths[0].approach == facing {
				t.low = -wide
			}
			if berths[len(berths)-1].approach == facing {
				t.high = wide
			}
		default:
			t.low, t.high = -size.H*d.inner/2, size.H*d.inner/2
		}
		if t.at = (t.low + t.high) / 2; b.approach == facing {
			t.aim(e.offset(d, b))
		}
	}
	return terminals
}

// aim puts a terminal straight under its wire if it can be. If not, it goes
// far enough in for the jog to look meant.
func (t *terminal) aim(wire float64) {
	const slack = 0.75
	switch {
	case wire < t.low-slack:
		t.at = min(max(t.low, wire+trackPitch, t.low+(t.high-t.low)/6), (t.low+t.high)/2)
	case wire > t.high+slack:
		t.at = max(min(t.high, wire-trackPitch, t.high-(t.high-t.low)/6), (t.low+t.high)/2)
	default:
		t.at, t.low, t.high = wire, min(t.low, wire), max(t.high, wire)
	}
}

// appendInOrder adds the terminals so that a stable sort keeps each approach's
// wires from crossing one another.
func appendInOrder(all []*terminal, terminals []terminal, berths []berth, role upward.Role) []*terminal {
	for from, to := 0, 0; from < len(berths); from = to {
		start := len(all)
		for ; to < len(berths) && berths[to].approach == berths[from].approach; to++ {
			all = append(all, &terminals[to])
		}
		group := all[start:]
		if berths[from].approach.reversed(role) {
			slices.Reverse(group)
		}
		// A wire that bends anyway gives way to one that runs straight.
		for i := len(group) - 2; i >= 0; i-- {
			if group[i].at < (group[i].low+group[i].high)/2 {
				group[i].at = max(group[i].low, min(group[i].at, group[i+1].at))
			}
		}
		for i := 1; i < len(group); i++ {
			group[i].at = max(group[i].at, group[i-1].at)
		}
	}
	return all
}

// spaceOut moves the terminals of one side apart, as far as their stretches allow.
func spaceOut(side []*terminal) {
	gap := func(i int, pitch float64) float64 {
		a, b := side[i-1], side[i]
		if a.port != nil && samePort(a.port, b.port) && a.port.Box.Size().IsZero() && !a.apart && !b.apart {
			return 0
		}
		return pitch
	}
	earliest, latest := make([]float64, len(side)), make([]float64, len(side))
	var pitch float64
	for _, pitch = range [...]float64{trackPitch, 6, 4, 3, 2, leastPitch} {
		fits := true
		for i, t := range side {
			if earliest[i] = t.low; i > 0 {
				earliest[i] = max(t.low, earliest[i-1]+gap(i, pitch))
			}
			fits = fits && earliest[i] <= t.high+0.76
		}
		if fits {
			break
		}
	}
	for i := len(side) - 1; i >= 0; i-- {
		if latest[i] = side[i].high; i < len(side)-1 {
			latest[i] = min(latest[i], latest[i+1]-gap(i+1, pitch))
		}
	}
	// Pushing right and pushing left both keep the pitch, and so does their mean.
	pushed := make([]float64, len(side))
	for i, t := range side {
		if t.at = max(earliest[i], min(t.at, latest[i])); earliest[i] > latest[i] {
			t.at = (earliest[i] + latest[i]) / 2
		}
		if pushed[i] = t.at; i > 0 {
			pushed[i] = max(t.at, pushed[i-1]+gap(i, pitch))
		}
	}
	back := math.Inf(1)
	for i := len(side) - 1; i >= 0; i-- {
		t := side[i]
		back = min(back, t.at)
		if t.at = (back + pushed[i]) / 2; i > 0 {
			back -= gap(i, pitch)
		}
	}
}

// layTracks gives a horizontal run to each wire that cannot go straight in.
// Those that come from behind lie nearest the node.
func (e *engine) layTracks(v int32, m *mooring) {
	d := e.docks[v]
	for role := upward.Out; role <= upward.In; role++ {
		base := max(e.size[v].H/2+e.arrowRoom, e.height(v)/2+trackPitch)
		if !e.hasArrows(v, m, facingSide(role)) {
			base = e.height(v)/2 + trackPitch + 2
		}
		behind, terminals := d.berths[1-role], m.berths[1-role]
		nest := func(i int, a approach) {
			if behind[i].approach == a {
				terminals[i].track, m.reach[role] = base, base
				base += trackPitch
			}
		}
		for i := range behind {
			nest(len(behind)-1-i, behindLeft)
		}
		for i := range behind {
			nest(i, behindRight)
		}
		berths, terminals := d.berths[role], m.berths[role]
		e.straighten(d, berths, terminals)
		for _, step := range [2]int{1, -1} {
			// Going toward the middle, each run passes beyond the one before it.
			for k := range berths {
				i := k
				if step < 0 {
					i = len(berths) - 1 - k
				}
				t, wire := &terminals[i], e.offset(d, &berths[i])
				if berths[i].approach != facing || float64(step)*(t.at-wire) <= 0 {
					continue
				}
				t.track = base
				if k > 0 {
					if before := &terminals[i-step]; berths[i-step].approach == facing && before.track > 0 &&
						float64(step)*(before.at-wire) > -trackPitch/2 {
						t.track = before.track + trackPitch
					}
				}
				m.reach[role] = max(m.reach[role], t.track)
			}
		}
	}
}

// straighten gives up a little spacing where that saves a tiny jog.
func (e *engine) straighten(d *dock, berths []berth, terminals []terminal) {
	for i := range berths {
		t, wire := &terminals[i], e.offset(d, &berths[i])
		shift := math.Abs(t.at - wire)
		if berths[i].approach != facing || shift > 4 || shift > 0.76 && (wire < t.low || wire > t.high) {
			continue
		}
		clear := func(j int) bool {
			return j < 0 || j == len(berths) || berths[j].approach != facing || float64(j-i)*(terminals[j].at-wire) >= min(4, math.Abs(terminals[j].at-t.at)-0.01)
		}
		if shift < 0.01 || clear(i-1) && clear(i+1) {
			t.at = wire
		}
	}
}

func (e *engine) hasArrows(v int32, m *mooring, side scene.Side) bool {
	for role, berths := range e.docks[v].berths {
		for i, b := range berths {
			if m.berths[role][i].side == side && e.endAt(b.arc, v).Arrow.H > 0 {
				return true
			}
		}
	}
	return false
}

// appendApproach adds the points from a node's outline out to a wire.
func (t *terminal) appendApproach(points []scene.Point, look *scene.NodeLook, box scene.Box, wire float64) []scene.Point {
	start := t.meet(look, box)
	points = append(points, start)
	switch {
	case t.side&(scene.Left|scene.Right) != 0:
		return append(points, scene.Point{X: wire, Y: start.Y})
	case t.track == 0:
		points[len(points)-1].X = wire
		return points
	}
	y := box.Centre().Y + t.track
	if t.side == scene.Top {
		y = box.Centre().Y - t.track
	}
	return append(points, scene.Point{X: start.X, Y: y}, scene.Point{X: wire, Y: y})
}

func (t *terminal) meet(look *scene.NodeLook, box scene.Box) scene.Point {
	if t.side&(scene.Left|scene.Right) != 0 {
		return look.Meet(box, t.side, box.Centre().Y+t.at)
	}
	return look.Meet(box, t.side, box.Centre().X+t.at)
}
