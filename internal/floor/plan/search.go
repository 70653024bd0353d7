package plan

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot2seg/dot2seg/internal/floor/rooms"
	"github.com/dot2seg/dot2seg/internal/floor/triangulate"
	"github.com/dot2seg/dot2seg/internal/floor/walls"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
)

// A budget counts work in rooms that are placed.
type budget struct {
	// starts is how many arrangements are made, and moves how many changes are priced.
	starts, moves int
	// relax is the tries that relaxing one start takes.
	relax int
}

func newBudget(n int, effort choose.Effort) budget {
	scale := map[choose.Effort]float64{choose.Fast: 0.1, choose.Max: 10}[effort]
	scale = cmp.Or(scale, 1)
	b := budget{
		starts: int(scale * float64(min(8*n, 48, 3000/n))),
		moves:  int(scale * float64(min(50*n*n, 1_000_000/n))),
	}
	b.starts = max(b.starts, 2)
	b.relax = min(30*n*n, 3000*n, int(scale*24_000_000)/b.starts)
	return b
}

// A candidate is an arrangement under way.
type candidate struct {
	*rooms.Arrangement
	needs []walls.Room
	// handicap is a cost that no move changes, and least the least cost so far.
	handicap, least float64
}

// search looks for a cheap plan: it makes many starts, and anneals ever fewer of
// them for ever longer.
type search struct {
	*site
	*judge
	budget
	random *rand.Rand
	sheet  rooms.Sheet
	best   Plan
	least  float64
}

func (s *search) run(ctx context.Context) error {
	var candidates []*candidate
	for i := range s.starts {
		c, err := s.start(i)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		s.price(c)
		candidates = append(candidates, c)
	}
	const rounds, survive = 3, 4
	for range rounds {
		slices.SortStableFunc(candidates, func(a, b *candidate) int { return cmp.Compare(a.least, b.least) })
		// No move takes a notch away, and a few moves do nothing for many rooms.
		if worse := slices.IndexFunc(candidates, func(c *candidate) bool { return c.least > s.least+perNotched/2 }); worse > 0 {
			candidates = candidates[:worse]
		}
		candidates = candidates[:max(1, min(len(candidates), s.moves/rounds/(4*s.N)))]
		for _, c := range candidates {
			s.anneal(ctx, c, s.moves/rounds/len(candidates))
		}
		slices.SortStableFunc(candidates, func(a, b *candidate) int { return cmp.Compare(a.least, b.least) })
		candidates = candidates[:(len(candidates)+survive-1)/survive]
	}
	return ctx.Err()
}

// start makes an arrangement. It follows a sketch, which suits a mesh. Every other
// one is then relaxed, which suits a graph that hangs loosely together.
func (s *search) start(i int) (*candidate, error) {
	c := &candidate{needs: slices.Clone(s.needs.Rooms), least: math.Inf(1)}
	for v := range c.needs {
		c.needs[v].Tall = false
	}
	p, outer := s.embedding(i, s.random).Connected(rooms.Spare)
	site := rooms.Site{Plane: p, Edges: len(s.Edges), Outer: outer, Random: s.random}
	relaxed := i%2 == 1 && (s.sketch == nil || i%4 == 3)
	if outer != none {
		var b border
		if s.sketch != nil {
			b, site.Sketch = sketchBorder(p, outer, s.sketch), s.jittered(i)
		} else {
			b = guessBorder(p, outer, min(float64(i/2)/4, 2), s.random)
			site.Sketch = b.tutte()
		}
		// Anchors may cost a notch, which only a plan without gaps has to pay.
		if s.needs.Gap > 0 && len(s.required) > 0 && i%4 == 1 {
			c.handicap = perLoose
		} else {
			site.Anchors = b.anchors(s.required)
		}
	}
	var err error
	if c.Arrangement, err = rooms.Arrange(site); err == nil && relaxed {
		c.Relax(s.relax, s.random)
	}
	return c, err
}

// jittered returns the user's sketch, shaken more for later starts.
func (s *search) jittered(i int) []rooms.Point {
	by := min(float64(i)/16, 1) / math.Sqrt(float64(s.N)) / 2
	points := slices.Clone(s.sketch)
	for v := range points {
		points[v] = plus(points[v], rooms.Point{X: s.random.Float64(), Y: s.random.Float64()}, by)
	}
	return points
}

// price returns the cost of a candidate as it stands, and keeps the best of all.
func (s *search) price(c *candidate) float64 {
	c.Write(&s.sheet)
	s.needs.Rooms = c.needs
	cost := s.place(&s.sheet) + c.handicap
	c.least = min(c.least, cost)
	if cost < s.least {
		s.least = cost
		s.best.sheet.Notches = append(s.best.sheet.Notches[:0], s.sheet.Notches...)
		s.best.sheet.Contacts = append(s.best.sheet.Contacts[:0], s.sheet.Contacts...)
		s.best.needs = append(s.best.needs[:0], c.needs...)
	}
	return cost
}

func (s *search) anneal(ctx context.Context, c *candidate, moves int) {
	// A move touches a few rooms, whose share of the cost falls with their number.
	hottest, cost := 0.6/float64(s.N), s.price(c)
	// Most tries break the labeling, and cost next to nothing.
	for tries, done := 50*moves, 0; done < moves && tries > 0 && ctx.Err() == nil; tries-- {
		v := s.random.IntN(s.N)
		undo := func() { c.needs[v].Tall = !c.needs[v].Tall }
		switch {
		case s.sheet.Notches[v] != 0 && s.random.IntN(8) == 0:
			undo()
		case c.Move(s.random):
			undo = c.Undo
		default:
			continue
		}
		done++
		if now := s.price(c); now-cost <= hottest*float64(moves-done)/float64(moves)*s.random.ExpFloat64() {
			cost = now
		} else {
			undo()
		}
	}
}

// A site is a graph with what the user has chosen for it.
type site struct {
	triangulate.Simple
	// free is nil if the embedding is prescribed.
	free     *embeddings
	required []int32
	// sketch is nil, or holds the user's positions within the unit square.
	sketch []rooms.Point
}

// embedding returns the embedding for a start. The first two share the likeliest.
func (s *site) embedding(i int, random *rand.Rand) triangulate.Simple {
	switch {
	case s.free == nil:
		return s.Simple
	case i < 2:
		return s.free.next(nil)
	}
	return s.free.next(random)
}
