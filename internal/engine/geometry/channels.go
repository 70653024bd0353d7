package geometry

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/engine/keyset"
	"github.com/dot2seg/dot2seg/internal/engine/layers"
	"github.com/dot2seg/dot2seg/internal/ints"
)

// A channel has three zones of tracks. Turns keep close to their row, within
// any cluster that ends or begins there.
const (
	underRow = iota
	betweenRows
	overRow
	zones
)

// tracks says at which height each link crosses its channel.
type tracks struct {
	// first[zones*channel+zone] numbers the first track of a zone, from the top.
	first []int32
	// of holds a link's track, or none if it is straight.
	of []int32
	// doglegs holds the links that change to a second, lower track on their way.
	doglegs map[int32]dogleg
	// runs are sorted by track.
	runs []horizontal
}

type dogleg struct {
	x     float64
	lower int32
}

// horizontal is a stretch of a track that is in use.
type horizontal struct {
	track     int32
	low, high float64
}

// net is links that cross a channel as one line (Sander): the teeth of a comb,
// or a single link.
type net struct {
	links []int32
	// xs holds where lines meet it from above and from below, sorted.
	xs        [2][]float64
	low, high float64
	// below lists the nets that must lie lower, or their lines would overlap its own.
	below []order
	// half is set for the two nets that a dogleg makes of one.
	half  *dogleg
	lower bool
}

type order struct {
	net *net
	// firm is set if the lines would touch, and not only look like one.
	firm bool
}

const fromAbove, fromBelow = 0, 1

func routeChannels(p *placement) *tracks {
	t := &tracks{first: make([]int32, zones*p.Rows+1), of: slices.Repeat([]int32{none}, len(p.Links)), doglegs: map[int32]dogleg{}}
	groups := ints.GroupBy(len(p.Links), zones*int(p.Rows), func(i int32) int32 {
		switch l := &p.Links[i]; {
		case p.Edges[l.Edge].Invisible:
			return none
		case l.Descends():
			return zones*l.Channel + betweenRows
		case l.Ends[0].Above:
			return zones*l.Channel + underRow
		default:
			return zones*l.Channel + overRow
		}
	})
	for zone := range zones * p.Rows {
		if p.ctx.Err() != nil {
			return nil
		}
		count := int32(0)
		if links := groups.Of(zone); slices.ContainsFunc(links, func(i int32) bool { return !p.isStraight(i) }) {
			nets := gatherNets(p, links)
			if zone%zones == betweenRows {
				nets = stackNets(nets, func() []float64 { return p.uprightsIn(zone/zones, links) })
			} else {
				nestTurns(nets)
			}
			count = t.assign(nets, t.first[zone], zone%zones == overRow)
		}
		t.first[zone+1] = t.first[zone] + count
	}
	slices.SortStableFunc(t.runs, func(a, b horizontal) int { return cmp.Compare(a.track, b.track) })
	return t
}

// terminal names the pin or the wire at a tip.
func (p *placement) terminal(t tip) int32 {
	if pin := p.pins.of[t]; pin != none {
		return pin
	}
	return ^p.endOf(t).Column
}

// penAt is the width of the line at a tip.
func (p *placement) penAt(t tip) float64 {
	if pin := p.pins.of[t]; pin != none {
		return p.pins.all[pin].pen
	}
	return penOf(p.Edges[p.Links[t/2].Edge].EdgeLook)
}

// gatherNets groups the links that bend. Those that leave one pin make a fork,
// and those of the rest that reach one pin or trunk a merge. So a line that has
// merged never forks again, and no path appears that is not an edge.
func gatherNets(p *placement, links []int32) (nets []*net) {
	uses := make(map[int32]int, 2*len(links))
	for _, i := range links {
		uses[p.terminal(2*i)]++
		uses[p.terminal(2*i+1)]++
	}
	byStem, at := map[int32]*net{}, map[int32][]*net{}
	var ends []lineEnd
	for _, i := range links {
		if p.isStraight(i) {
			continue
		}
		upper := 2*i + int32(p.Links[i].Upper())
		stem := p.terminal(upper)
		if lower := p.terminal(upper ^ 1); (uses[stem] == 1 || stem < 0) && uses[lower] > 1 {
			stem = lower
		}
		n := byStem[stem]
		if n == nil {
			n = &net{low: math.Inf(1), high: math.Inf(-1)}
			byStem[stem], nets = n, append(nets, n)
		}
		n.links = append(n.links, i)
		for t := 2 * i; t < 2*i+2; t++ {
			terminal, from := p.terminal(t), 1-int(sideOf(p.endOf(t))%2)
			if len(at[terminal]) == 0 {
				ends = append(ends, lineEnd{p.tipX(t), p.penAt(t), from, terminal})
			}
			if !slices.Contains(at[terminal], n) {
				at[terminal] = append(at[terminal], n)
				n.add(from, p.tipX(t))
			}
		}
	}
	for _, n := range nets {
		slices.Sort(n.xs[fromAbove])
		slices.Sort(n.xs[fromBelow])
	}
	orderEnds(ends, at, p.widestPen)
	orderOwnLinks(p, nets)
	return nets
}

// orderOwnLinks keeps an edge that comes through a channel twice, to its label
// and back, from crossing itself.
func orderOwnLinks(p *placement, nets []*net) {
	type pass struct {
		whole, alone *net
	}
	first := map[int32]pass{}
	for _, n := range nets {
		for _, i := range n.links {
			edge := p.Links[i].Edge
			if p.steps(p.Edges[edge]) != 0 || !p.Links[i].Descends() {
				continue
			}
			upper := 2*i + int32(p.Links[i].Upper())
			own := pass{n, &net{low: math.Inf(1), high: math.Inf(-1)}}
			own.alone.add(fromAbove, p.tipX(upper))
			own.alone.add(fromBelow, p.tipX(upper^1))
			switch other, met := first[edge]; {
			case !met || other.whole == n:
				first[edge] = own
			case own.alone.over(other.alone) < other.alone.over(own.alone):
				n.below = append(n.below, order{other.whole, true})
			case own.alone.over(other.alone) > other.alone.over(own.alone):
				other.whole.below = append(other.whole.below, order{n, true})
			}
		}
	}
}

func (n *net) add(from int, x float64) {
	n.xs[from], n.low, n.high = append(n.xs[from], x), min(n.low, x), max(n.high, x)
}

// lineEnd is a line that comes into a channel.
type lineEnd struct {
	x, pen   float64
	from     int
	terminal int32
}

// orderEnds notes that a line from above must end before one from below, in line
// with it, begins.
func orderEnds(ends []lineEnd, nets map[int32][]*net, widest float64) {
	const near = 5
	slices.SortStableFunc(ends, func(a, b lineEnd) int { return cmp.Compare(a.x, b.x) })
	for i, a := range ends {
		for _, b := range ends[i+1:] {
			if b.x-a.x >= near+widest-1 {
				break
			}
			upper, lower := a, b
			if a.from == fromBelow {
				upper, lower = b, a
			}
			for k := 0; k < len(nets[upper.terminal]) && a.from != b.from; k++ {
				n := nets[upper.terminal][k]
				for _, m := range nets[lower.terminal] {
					if m != n {
						n.below = append(n.below, order{m, b.x-a.x < max(1, (a.pen+b.pen)/2)+0.2})
					}
				}
			}
		}
	}
}

// nestTurns sorts turns from their row outward, the shortest first.
func nestTurns(nets []*net) {
	slices.SortStableFunc(nets, func(a, b *net) int { return cmp.Compare(a.high-a.low, b.high-b.low) })
}

// uprightsIn returns the x of every line that runs into or through a channel.
func (p *placement) uprightsIn(channel int32, links []int32) (xs []float64) {
	for _, i := range links {
		xs = append(xs, p.tipX(2*i), p.tipX(2*i+1))
	}
	for c, column := range p.Columns {
		if column.Kind != layers.Text && column.Covers(channel, channel+1) {
			xs = append(xs, p.centre(int32(c)))
		}
	}
	slices.Sort(xs)
	return xs
}

// assign gives each net the first track after all earlier nets that it overlaps,
// and returns the number of tracks. If upward, they count from the bottom.
func (t *tracks) assign(nets []*net, first int32, upward bool) (count int32) {
	const margin = 0.4 * wirePitch
	xs := make([]float64, 0, 2*len(nets)+1)
	for _, n := range nets {
		xs = append(xs, n.low-margin, n.high+margin)
	}
	slices.Sort(xs)
	xs = slices.Compact(xs)
	// The skyline has steps at some of xs, and from each the given depth.
	steps, depth := keyset.New(len(xs)+1), make([]int32, len(xs)+1)
	steps.Add(0)
	index := func(x float64) int32 {
		i, _ := slices.BinarySearch(xs, x)
		return int32(i)
	}
	own := make([]int32, len(nets))
	for i, n := range nets {
		from, to := index(n.low-margin), index(n.high+margin)
		beyond := depth[steps.Beside(to+1, false)]
		own[i] = depth[steps.Beside(from+1, false)]
		for at := steps.Beside(from, true); at != keyset.None && at < to; at = steps.Beside(at, true) {
			own[i] = max(own[i], depth[at])
			steps.Remove(at)
		}
		steps.Add(from)
		steps.Add(to)
		depth[from], depth[to], count = own[i]+1, beyond, max(count, own[i]+1)
	}
	for i, n := range nets {
		track := first + own[i]
		if upward {
			track = first + count - 1 - own[i]
		}
		t.runs = append(t.runs, horizontal{track, n.low, n.high})
		for _, link := range n.links {
			if n.lower {
				t.doglegs[link] = dogleg{n.half.x, track}
			} else {
				t.of[link] = track
			}
		}
	}
	return count
}
