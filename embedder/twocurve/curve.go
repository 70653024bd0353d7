package twocurve

import "math/big"

// Point is a position or a direction, with y upward.
type Point struct{ X, Y *big.Float }

// A Curve is smooth and strictly convex. It maps a parameter t ≥ 0 to a point
// and to a tangent of any length, both at the precision of t. The point moves
// clockwise as t grows.
type Curve func(t *big.Float) (at, tangent Point)

// Circle returns the right half of the circle around the origin.
func Circle(radius float64) Curve { return Ellipse(radius, radius) }

// Ellipse returns the right half of the ellipse around the origin with the
// half-axes a along x and b along y.
func Ellipse(a, b float64) Curve {
	return func(t *big.Float) (at, tangent Point) {
		c := calc(t.Prec())
		one, square := c.float(1), c.mul(t, t)
		sum := c.add(one, square)
		sin, cos := c.quo(c.add(t, t), sum), c.quo(c.sub(one, square), sum)
		return Point{c.mul(c.float(a), sin), c.mul(c.float(b), cos)}, Point{c.mul(c.float(a), cos), c.mul(c.float(-b), sin)}
	}
}

// Parabola returns the right half of the parabola y = -a·x².
func Parabola(a float64) Curve {
	return func(t *big.Float) (at, tangent Point) {
		c := calc(t.Prec())
		slope := c.mul(c.float(-a), t)
		return Point{t, c.mul(slope, t)}, Point{c.float(1), c.add(slope, slope)}
	}
}

// calc computes with so many bits.
type calc uint

func (c calc) zero() *big.Float               { return new(big.Float).SetPrec(uint(c)) }
func (c calc) float(x float64) *big.Float     { return c.zero().SetFloat64(x) }
func (c calc) add(x, y *big.Float) *big.Float { return c.zero().Add(x, y) }
func (c calc) sub(x, y *big.Float) *big.Float { return c.zero().Sub(x, y) }
func (c calc) mul(x, y *big.Float) *big.Float { return c.zero().Mul(x, y) }
func (c calc) quo(x, y *big.Float) *big.Float { return c.zero().Quo(x, y) }

func (c calc) step(from, to Point) Point { return Point{c.sub(to.X, from.X), c.sub(to.Y, from.Y)} }

// cross is positive if v points to the left of u.
func (c calc) cross(u, v Point) *big.Float { return c.sub(c.mul(u.X, v.Y), c.mul(u.Y, v.X)) }
