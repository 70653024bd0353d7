package drawcheck

import (
	"github.com/dot2seg/dot2seg/internal/scene"
)

// The rule for shared lines: two edges may run together only from a point at a
// node where both start, or both end, and only if they look alike or the author
// has named that point. An edge parts from all that start with it before it joins
// any that end with it. A reader who follows the lines then finds only edges.
// No edge lies wholly on another unless concentrate asks for that, and a line that the
// author has not asked to be shared keeps its dashes and its shade.

// walk is an edge's corners, seen from one end.
type walk struct {
	points []scene.Point
	end    int
}

func (c *checker) walk(e int32, end int) walk { return walk{c.corners.Route(e), end} }

func (r walk) at(i int) scene.Point {
	if r.end == 1 {
		return r.points[len(r.points)-1-i]
	}
	return r.points[i]
}

func (r walk) length() (length float64) {
	for i := 1; i < len(r.points); i++ {
		length += r.points[i].Distance(r.points[i-1])
	}
	return length
}

// together returns how far two routes from one point run as one, and whether a
// point lies on that stretch.
func together(a, b walk, p scene.Point) (length float64, on bool) {
	if a.at(0).Distance(b.at(0)) > rounding {
		return 0, false
	}
	for i := 1; i < len(a.points) && i < len(b.points); i++ {
		from, x, y := a.at(i-1), a.at(i), b.at(i)
		if heading(from, x) != heading(from, y) {
			break
		}
		to := x
		if from.Distance(y) < from.Distance(x) {
			to = y
		}
		length, on = length+from.Distance(to), on || scene.Span(from, to).Grow(apart).Contains(p)
		if x.Distance(y) > rounding {
			break
		}
	}
	return length, on
}

// touch checks that two edges may meet at a point.
func (c *checker) touch(e, f int32, p scene.Point) error {
	a, b := c.s.Edges[e], c.s.Edges[f]
	for i := range 2 {
		for k := range 2 {
			if a.Node(i) != b.Node(k) {
				continue
			}
			length, on := together(c.walk(e, i), c.walk(f, k), p)
			atPoint := samePort(a.Ends[i].Port, b.Ends[k].Port) && a.Ends[i].Port.IsPoint()
			named := a.Ends[i].Same != 0 && a.Ends[i].Same == b.Ends[k].Same
			alike := a.Pen == b.Pen && (i == k || !c.s.Directed || c.s.Concentrate)
			whole := length >= max(c.walk(e, i).length(), c.walk(f, k).length())-rounding
			switch {
			case whole && c.s.Concentrate && alike && !a.Translucent:
				return nil
			case whole:
				return fault(Hidden, "edge %d and edge %d", e, f)
			case atPoint, on && named:
				return nil
			case !on || !alike:
			// Dashes begin at the tail.
			case a.Translucent || a.Dashed && i+k > 0:
				return fault(Blurred, "edge %d and edge %d, near %v", e, f, p)
			default:
				c.share(e, i, length)
				c.share(f, k, length)
				return nil
			}
		}
	}
	return fault(Touching, "edge %d and edge %d, near %v", e, f, p)
}

func (c *checker) share(e int32, end int, length float64) {
	if c.sharedFor == nil {
		c.sharedFor = make([][2]float64, len(c.s.Edges))
	}
	c.sharedFor[e][end] = max(c.sharedFor[e][end], length)
}

// paths checks that no edge joins others before it has parted from all.
func (c *checker) paths() error {
	for e, shared := range c.sharedFor {
		if shared[0]+shared[1] > c.walk(int32(e), 0).length()+rounding {
			return fault(FalsePath, "edge %d", e)
		}
	}
	return nil
}

// lines makes an item of each segment, but of those that leave a node by one way
// only of the longest. A comb of many teeth would else take quadratic time.
func (c *checker) lines() error {
	type stem struct {
		node, pen int32
		from      scene.Point
		heading   scene.Side
	}
	type piece struct {
		edge, index int32
		length      float64
	}
	tips := map[scene.Point]int32{}
	eachEnd := func(visit func(e int32, r walk)) {
		for e := range int32(len(c.s.Edges)) {
			for end := 0; end < 2 && len(c.corners.Route(e)) > 0; end++ {
				visit(e, c.walk(e, end))
			}
		}
	}
	eachEnd(func(_ int32, r walk) { tips[r.at(0)]++ })
	longest, covered := map[stem]piece{}, map[[2]int32]bool{}
	var err error
	eachEnd(func(e int32, r walk) {
		for i := 1; i < len(r.points) && tips[r.at(0)] > 1 && err == nil; i++ {
			key := stem{c.s.Edges[e].Node(r.end), c.s.Edges[e].Pen, r.at(i - 1), heading(r.at(i-1), r.at(i))}
			own := piece{e, int32([2]int{i - 1, len(r.points) - 1 - i}[r.end]), r.at(i - 1).Distance(r.at(i))}
			other, known := longest[key]
			if !known || own.length > other.length {
				longest[key], own, other = own, other, own
			}
			if known && own.edge != other.edge {
				covered[[2]int32{own.edge, own.index}] = true
				err = c.touch(own.edge, other.edge, key.from.Lerp(r.at(i), min(own.length, other.length)/r.at(i-1).Distance(r.at(i))))
			}
		}
	})
	for e := range int32(len(c.s.Edges)) {
		corners := c.corners.Route(e)
		for i := int32(0); int(i) < len(corners)-1; i++ {
			if len(covered) == 0 || !covered[[2]int32{e, i}] {
				c.items = append(c.items, item{box: c.inked(e, i), kind: segmentItem, owner: e, part: i})
			}
		}
	}
	return err
}
