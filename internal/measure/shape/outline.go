package shape

import (
	"math"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Corner is the radius of the corners of a rounded shape.
const Corner = 12

// OutlineVaries reports whether Outline depends on the size.
func (s *Shape) OutlineVaries() bool {
	return !s.evenRings() && (s.Rounded || s.Peripheries > 1)
}

// Outline returns the outer border of a node with the given width and height,
// as a scene.NodeLook holds it.
func (s *Shape) Outline(written scene.Size) []scene.Point {
	const steps = 64
	switch {
	case s.IsBox():
		return nil
	case s.IsEllipse():
		return arc(nil, steps, 0, steps-1, 0, 0.5)
	case s.Kind == Cylinder:
		const lid = 1.0 / 11
		return arc(arc(nil, steps, 0, steps/2, 0.5-lid, lid), steps, steps/2, steps, lid-0.5, lid)
	}
	points, size := s.polygon(written)
	if s.Rounded {
		points = rounded(points)
	}
	for i, p := range points {
		points[i] = scene.Point{X: p.X / size.W, Y: -p.Y / size.H}
	}
	return points
}

// arc appends steps from..to of an ellipse of width 1 around (0, y).
func arc(points []scene.Point, steps, from, to int, y, radius float64) []scene.Point {
	for i := from; i <= to; i++ {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(steps))
		points = append(points, scene.Point{X: cos / 2, Y: y + radius*sin})
	}
	return points
}

// polygon returns the outer periphery, counterclockwise with y upward, and the
// size of the node around it.
func (s *Shape) polygon(written scene.Size) ([]scene.Point, scene.Size) {
	var points []scene.Point
	if s.Kind == Star {
		points = star(max(written.W, written.H/starAspect))
	} else {
		points = s.distorted(written)
	}
	natural := extent(points)
	size := written.Max(natural)
	for i, p := range points {
		points[i] = scene.Point{X: p.X * size.W / natural.W, Y: p.Y * size.H / natural.H}
	}
	if s.Peripheries > 1 {
		points = offset(points, gap*float64(s.Peripheries-1))
		size = size.Max(extent(points))
	}
	return points, size
}

// distorted bends and turns a regular polygon that stands on one of its sides.
func (s *Shape) distorted(size scene.Size) []scene.Point {
	points := make([]scene.Point, s.corners())
	sector := 2 * math.Pi / float64(len(points))
	widen := math.Hypot(math.Abs(s.Distortion)+math.Abs(s.Skew), 1)
	taper := s.Distortion * math.Sqrt2 / math.Cos(sector/2)
	sin, cos := math.Sincos(s.Orientation * math.Pi / 180)
	for i := range points {
		y, x := math.Sincos((float64(i)+0.5)*sector - math.Pi/2)
		x, y = x/2, y/2
		x = x*(widen+y*taper) + y*s.Skew/2
		points[i] = scene.Point{X: (x*cos - y*sin) * size.W, Y: (x*sin + y*cos) * size.H}
	}
	return points
}

// extent returns the least size, centred on the origin, that holds the points.
func extent(points []scene.Point) (size scene.Size) {
	for _, p := range points {
		size = size.Max(scene.Size{W: 2 * math.Abs(p.X), H: 2 * math.Abs(p.Y)})
	}
	return size
}

// offset moves each side of a counterclockwise polygon outward.
func offset(points []scene.Point, by float64) []scene.Point {
	normal := func(p, q scene.Point) scene.Point {
		length := max(p.Distance(q), 1e-9)
		return scene.Point{X: (q.Y - p.Y) / length, Y: (p.X - q.X) / length}
	}
	n := len(points)
	moved := make([]scene.Point, n)
	for i, p := range points {
		a, b := normal(points[(i+n-1)%n], p), normal(p, points[(i+1)%n])
		miter := by / max(1+a.X*b.X+a.Y*b.Y, 1e-6)
		moved[i] = scene.Point{X: p.X + miter*(a.X+b.X), Y: p.Y + miter*(a.Y+b.Y)}
	}
	return moved
}

// rounded replaces each corner by points of the curve that Graphviz draws.
func rounded(points []scene.Point) []scene.Point {
	const steps = 4
	n := len(points)
	radius := float64(Corner)
	for i, p := range points {
		radius = min(radius, p.Distance(points[(i+1)%n])/3)
	}
	toward := func(p, q scene.Point) scene.Point { return p.Lerp(q, radius/max(p.Distance(q), 1e-9)) }
	var curve []scene.Point
	for i, p := range points {
		a, d := toward(p, points[(i+n-1)%n]), toward(p, points[(i+1)%n])
		corner := scene.Cubic{a, a.Lerp(p, 0.5), d.Lerp(p, 0.5), d}
		for step := range steps + 1 {
			curve = append(curve, corner.At(float64(step)/steps))
		}
	}
	return curve
}

// A five-pointed star, in units of the radius of its tips.
const (
	starWidth  = 1.902113032590307  // 2 cos 18°
	starHeight = 1.8090169943749475 // 1 + sin 54°
	starWaist  = 0.3819660112501051 // the radius of its inner corners
	starAspect = starHeight / starWidth
)

func star(width float64) []scene.Point {
	radius := width / starWidth
	points := make([]scene.Point, 10)
	for i := range points {
		r := radius * [2]float64{1, starWaist}[i%2]
		sin, cos := math.Sincos(math.Pi * float64(2*i+1) / 10)
		points[i] = scene.Point{X: r * cos, Y: r*sin - radius*(1-starHeight/2)}
	}
	return points
}

// fitStar puts the content within the star's inner corners.
func fitStar(content scene.Size) scene.Size {
	const innerHeight = 1.118033988749895 // sin 18° + sin 54°
	radius := max(content.W/starWidth, content.H/innerHeight) / starWaist
	return scene.Size{W: radius * starWidth, H: radius * starHeight}
}
