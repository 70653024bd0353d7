package geometry

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// spot is where a line meets one side of a node. Its coordinates run along that
// side, from the node's centre.
type spot struct {
	side          scene.Side
	low, high, at float64
	// width is the room that the line and its arrowhead would like, and pen and
	// arrow what each takes.
	width, pen, arrow float64
	// text is the room that a label beside it must have, before and after it.
	text  [2]float64
	port  *scene.Port
	owner int32
	// apart keeps it from sharing a point with another of the same port.
	apart bool
}

func byPlace(a, b *spot) int { return cmp.Compare(a.at, b.at) }

func (s *spot) coincides(other *spot) bool {
	return s.port.IsPoint() && samePort(s.port, other.port) && !s.apart && !other.apart
}

// gap is the least distance to the next spot, if lines get a share of their width.
func (s *spot) gap(next *spot, share float64) float64 {
	if s.coincides(next) {
		return 0
	}
	gap := max(pitchOf((s.pen+next.pen)/2), share*(s.width+next.width)/2)
	if text := s.text[right] + next.text[left]; text > 0 {
		gap = max(gap, text+endLabelClearance)
	}
	return math.Ceil(gap*4) / 4
}

// pitchOf is the least distance at which lines of a width can be told apart.
func pitchOf(pen float64) float64 { return clamp(leastPitch*pen, leastPitch, pen+2) }

// hold makes the spot wide enough for one end of an edge.
func (s *spot) hold(e *scene.EdgeLook, end int) {
	s.width, s.pen, s.arrow = max(s.width, lineWidth(e, end)), max(s.pen, penOf(e)), max(s.arrow, e.Ends[end].Arrow.W)
}

// pileUp reports whether an arrowhead among sorted spots covers its neighbour.
func pileUp(spots []*spot) bool {
	for i := 1; i < len(spots); i++ {
		a, b := spots[i-1], spots[i]
		if a.port == nil && b.port == nil && b.at-a.at < (max(a.arrow, a.pen)+max(b.arrow, b.pen))/2-0.5 {
			return true
		}
	}
	return false
}

// widthShares are the shares of their width that lines may have to do with.
var widthShares = [...]float64{1, 0.85, 0.75, 0.6, 0.4, 0.25, 0.01}

// space moves sorted spots apart, within their stretches. It returns the share
// of their width that they got, or 0 if they do not fit at all.
func space(spots []*spot) (share float64) {
	if len(spots) == 1 && spots[0].low <= spots[0].high {
		spots[0].at = clamp(quarters(spots[0].at), spots[0].low, spots[0].high)
		return 1
	}
	// Lines at one point are as wide as the widest, whichever lies next to a neighbour.
	for i := 1; i < len(spots); i++ {
		for k := i - 1; k >= 0 && spots[k].coincides(spots[i]); k-- {
			widest := max(spots[k].pen, spots[i].pen)
			spots[k].pen, spots[i].pen = widest, widest
		}
	}
	earliest := make([]float64, len(spots))
	fits := func(share float64) bool {
		for i, s := range spots {
			earliest[i] = s.low
			if i > 0 {
				earliest[i] = max(s.low, earliest[i-1]+spots[i-1].gap(s, share))
			}
			if earliest[i] > s.high {
				return false
			}
		}
		return true
	}
	found := slices.IndexFunc(widthShares[:], fits)
	if found < 0 {
		return 0
	}
	share = widthShares[found]
	latest := math.Inf(1)
	for i, s := range slices.Backward(spots) {
		latest = min(latest, s.high)
		s.at = clamp(s.at, earliest[i], latest)
		if i > 0 {
			latest -= spots[i-1].gap(s, share)
		}
	}
	// Pushing right and pushing left both keep the gaps, and so does their mean.
	pushed := earliest
	for i, s := range spots {
		pushed[i] = s.at
		if i > 0 {
			pushed[i] = max(s.at, pushed[i-1]+spots[i-1].gap(s, share))
		}
	}
	back := math.Inf(1)
	for i, s := range slices.Backward(spots) {
		back = min(back, s.at)
		s.at = math.Floor((back+pushed[i])*2+1e-6) / 4
		if i+1 < len(spots) && s.coincides(spots[i+1]) {
			s.at = spots[i+1].at
		}
		if i > 0 {
			back -= spots[i-1].gap(s, share)
		}
	}
	return share
}

// meet returns the point of a node's outline at the spot.
func (s *spot) meet(look *scene.NodeLook, box scene.Box) scene.Point {
	if s.side&(scene.Left|scene.Right) != 0 {
		return look.Meet(box, s.side, box.Centre().Y+s.at)
	}
	return look.Meet(box, s.side, box.Centre().X+s.at)
}
