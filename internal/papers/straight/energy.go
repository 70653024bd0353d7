package straight

import (
	"context"
	"math"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// The weights of the terms. That of an edge's length is 1.
const (
	// An angle that is halved costs about as much as an edge that is doubled.
	angleWeight = 1.0
	// Crowding is dear, since the worst place sets the scale of the whole.
	crowdWeight = 12.0
)

// energy measures how uneven a drawing is: by the lengths of its edges, its
// angles, and what comes too near a vertex.
type energy struct {
	Embedding
	Room
	ctx   context.Context //nolint:containedctx // one evaluation can be long
	faces []face
	// wish holds the wished angle from the half-edge before each to itself.
	wish []float64
	// heading and angle hold each half-edge's direction and that angle, as last evaluated.
	heading, angle []float64
	// terms is the memory for those of the next state.
	terms []term
	// work counts the terms evaluated.
	work int
}

// A state is a drawing with its energy.
type state struct {
	at []scene.Point
	// value is infinite unless the drawing is plane and has the embedding.
	value float64
	// jammed marks one whose value is infinite because too much is crowded together.
	jammed bool
	slope  []scene.Point
	// terms is valid until the next evaluation.
	terms []term
	// clearance is the least share of its room that any vertex has, at most 1.
	clearance float64
}

// A term of the energy is a function of one quantity, which three vertices change
// or, if the third is None, two.
type term struct {
	vertices [3]int32
	// by holds the derivative of the quantity by each vertex.
	by [3]scene.Point
	// stiffness stands for the second derivative of the function. Far from the least
	// value it is that of a parabola which leads there, but at most doubles the quantity.
	stiffness float64
}

// add adds a term with the value and the derivative of its function.
func (s *state) add(t term, value, slope float64) {
	s.value += value
	for i, v := range t.vertices {
		if v != embedder.None {
			s.slope[v] = s.slope[v].Add(times(t.by[i], slope))
		}
	}
	s.terms = append(s.terms, t)
}

func newEnergy(ctx context.Context, p Embedding, room Room) *energy {
	faces := facesOf(p)
	return &energy{
		Embedding: p, Room: room, ctx: ctx, faces: faces, wish: wishedAngles(p, faces),
		heading: make([]float64, len(p.Next)), angle: make([]float64, len(p.Next)),
	}
}

func (e *energy) evaluate(at []scene.Point) *state {
	s := &state{at: at, slope: make([]scene.Point, e.N), clearance: 1}
	e.work += 2 * len(e.Next)
	s.terms = e.terms[:0]
	defer func() { e.terms = s.terms }()
	if !e.measureAngles(at) || !e.addCrowding(s) {
		s.value = math.Inf(1)
		return s
	}
	e.addLengths(s)
	e.addAngles(s)
	if math.IsNaN(s.value) {
		s.value = math.Inf(1)
	}
	return s
}

// measureAngles reports whether they add up round each vertex and each face.
// If they do, the drawing is plane unless a face crosses itself.
func (e *energy) measureAngles(at []scene.Point) bool {
	for i, edge := range e.Edges {
		d := at[edge.V].Sub(at[edge.U])
		heading := math.Atan2(d.Y, d.X)
		e.heading[2*i], e.heading[2*i+1] = heading, heading-math.Copysign(math.Pi, heading)
	}
	total := 0.0
	for h, before := range e.Prev {
		if e.angle[h] = e.heading[h] - e.heading[before]; e.angle[h] <= 0 {
			e.angle[h] += 2 * math.Pi
		}
		total += e.angle[h]
	}
	// No vertex has less than one turn, so the total tells whether any has more.
	if math.Abs(total-2*math.Pi*float64(e.N)) > math.Pi {
		return false
	}
	for i := range e.faces {
		f, sum := &e.faces[i], 0.0
		for _, c := range f.corners {
			sum += e.angle[c.half]
		}
		if math.Abs(sum-f.angleSum()) > math.Pi {
			return false
		}
	}
	return true
}

// addLengths adds l + 1/3l³ for each, as a share of the wished one. A long edge
// pulls no harder than a longer one, since some have to be very long.
func (e *energy) addLengths(s *state) {
	for i, edge := range e.Edges {
		d := s.at[edge.V].Sub(s.at[edge.U])
		length := math.Sqrt(dot(d, d))
		l, along := length/e.Length[i], times(d, 1/length/e.Length[i])
		squeeze := 1 / (l * l * l)
		s.add(term{
			vertices: [3]int32{edge.V, edge.U, embedder.None}, by: [3]scene.Point{along, times(along, -1)},
			stiffness: (1 + l) * (1 + l*l) * squeeze / l / min(l, 1),
		}, l+squeeze/3-4.0/3, 1-squeeze/l)
	}
}

// addAngles adds a - w log a for each angle a with the wish w.
func (e *energy) addAngles(s *state) {
	turning := func(h int32) scene.Point {
		d := s.at[e.Head(h)].Sub(s.at[e.Tail(h)])
		return times(scene.Point{X: -d.Y, Y: d.X}, 1/dot(d, d))
	}
	for h := range int32(len(e.Prev)) {
		if before := e.Prev[h]; before != h {
			angle, wish, to, from := e.angle[h], e.wish[h], turning(h), turning(before)
			s.add(term{
				vertices: [3]int32{e.Head(h), e.Head(before), e.Tail(h)}, by: [3]scene.Point{to, times(from, -1), from.Sub(to)},
				stiffness: angleWeight * max(1, wish/angle) / angle,
			}, angleWeight*(angle-wish+wish*math.Log(wish/angle)), angleWeight*(1-wish/angle))
		}
	}
}

// stiffen makes m the second derivatives at s. Damping keeps each edge from
// changing by more than a share of its length.
func (e *energy) stiffen(m *system, s *state, damping float64) {
	// Without an anchor, the whole could move freely.
	const anchor = 1e-10
	m.reset()
	for _, t := range s.terms {
		for i, u := range t.vertices {
			if u == embedder.None {
				break
			}
			stiff := times(t.by[i], t.stiffness)
			m.own[u].add(outerProduct(stiff, t.by[i]))
			for k, v := range t.vertices[:i] {
				m.couple(u, v, outerProduct(stiff, t.by[k]))
			}
		}
	}
	for i, edge := range e.Edges {
		length := s.at[edge.U].Distance(s.at[edge.V])
		// An edge that pulls also resists a turn.
		pull := max(0, length/e.Length[i]-1)
		m.spring(edge.U, edge.V, diagonal((damping*(1+pull)+pull/2)/(length*length)))
	}
	for v, own := range m.own {
		m.own[v].add(diagonal(anchor * (own[0] + own[3])))
	}
}

// addCrowding reports whether no face crosses itself. Only what shares a face
// with a vertex can be the nearest to it.
func (e *energy) addCrowding(s *state) bool {
	const checkEvery = 1024
	// Without a limit, the leaves of a hub would make a term for every pair.
	most := 100_000 + 16*len(e.Next)
	for i := range e.faces {
		f := &e.faces[i]
		f.index(e, s.at)
		for k, c := range f.corners {
			if k%checkEvery == checkEvery-1 && e.ctx.Err() != nil {
				return false
			}
			if s.jammed = len(s.terms) > most; s.jammed || !e.crowdCorner(s, f, c) {
				return false
			}
		}
	}
	return true
}

// crowdCorner holds a corner's vertex and edge against the other corners of its face.
func (e *energy) crowdCorner(s *state, f *face, c corner) bool {
	at, v := s.at, c.tail
	room := e.Clear[v].Around(at[v]).Grow(max(e.Clear[v].W, e.Clear[v].H) / 2)
	for other := range f.near(c, room, scene.Span(at[v], at[c.head])) {
		e.work++
		a, b := other.tail, other.head
		if c.firstVisit && other.firstVisit && v < a {
			e.partVertices(s, v, a)
		}
		if v == a || v == b {
			continue
		}
		if c.head != a && c.head != b && cross(at[v], at[c.head], at[a], at[b]) {
			return false
		}
		if c.firstVisit && other.firstSide {
			e.partFromEdge(s, v, other)
		}
	}
	return true
}

func (e *energy) partVertices(s *state, u, v int32) {
	room := scene.Size{W: e.Clear[u].W + e.Clear[v].W, H: e.Clear[u].H + e.Clear[v].H}
	s.crowd(within(s.at[u].Sub(s.at[v]), room), room, [3]int32{u, v, embedder.None}, 0)
}

func (e *energy) partFromEdge(s *state, v int32, side corner) {
	width := e.Width[side.half>>1]
	room := scene.Size{W: e.Clear[v].W + width, H: e.Clear[v].H + width}
	to, along := within(s.at[v].Sub(s.at[side.tail]), room), within(s.at[side.head].Sub(s.at[side.tail]), room)
	t := min(1, max(0, dot(to, along)/dot(along, along)))
	s.crowd(to.Sub(times(along, t)), room, [3]int32{v, side.tail, side.head}, t)
}

// within returns a step in the units in which an ellipse is the unit circle.
func within(step scene.Point, room scene.Size) scene.Point {
	return scene.Point{X: step.X / room.W, Y: step.Y / room.H}
}

// crowd adds (1/r - 1)² for a step of length r < 1 within an ellipse. The step
// leads to the first vertex, from the share t of the way from the second to the third.
func (s *state) crowd(step scene.Point, room scene.Size, vertices [3]int32, t float64) {
	square := dot(step, step)
	if square >= 1 {
		return
	}
	r := math.Sqrt(square)
	excess, away := 1/r-1, within(times(step, 1/r), room)
	s.clearance = min(s.clearance, r)
	s.add(term{
		vertices: vertices, by: [3]scene.Point{away, times(away, t-1), times(away, -t)},
		stiffness: 2 * crowdWeight / (square * square),
	}, crowdWeight*excess*excess, -2*crowdWeight*excess/square)
}

func dot(p, q scene.Point) float64 { return p.X*q.X + p.Y*q.Y }

func times(p scene.Point, by float64) scene.Point { return scene.Point{X: p.X * by, Y: p.Y * by} }

// turn is positive if c lies clockwise of the line from a to b, on the page.
func turn(a, b, c scene.Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }

// cross reports whether the segments ab and cd cross. Rounding can make it seem
// so of two that lie on one line, but then their boxes are apart.
func cross(a, b, c, d scene.Point) bool {
	if turn(a, b, c)*turn(a, b, d) >= 0 || turn(c, d, a)*turn(c, d, b) >= 0 {
		return false
	}
	return touch(scene.Span(a, b), scene.Span(c, d))
}

func touch(a, b scene.Box) bool {
	return max(a.Min.X, b.Min.X) <= min(a.Max.X, b.Max.X) && max(a.Min.Y, b.Min.Y) <= min(a.Max.Y, b.Max.Y)
}
