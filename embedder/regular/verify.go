package regular

import (
	"errors"
	"fmt"
	"slices"
)

// Verify checks the definition, in linear time: the outer vertices go clockwise
// round a face, the other faces are triangles, the two halves of an edge agree,
// and each vertex sees the sides in order.
func (l *Labeling) Verify() error {
	if l == nil {
		return errors.New("regular: no labeling")
	}
	p := l.Plane
	if err := p.Verify(); err != nil {
		return err
	}
	if len(l.Sides) != len(p.Next) || len(p.Edges) != 3*p.N-7 {
		return fmt.Errorf("regular: %d sides do not fit %d vertices and %d edges", len(l.Sides), p.N, len(p.Edges))
	}
	rim, err := l.rim()
	if err != nil {
		return err
	}
	turns := make([]int32, p.N)
	for h := range int32(len(p.Next)) {
		if !slices.Contains(rim, h) && p.FaceNext(p.FaceNext(p.FaceNext(h))) != h {
			return fmt.Errorf("regular: the face to the left of half-edge %d is no triangle", h)
		}
		v, side := p.Tail(h), l.Sides[h]
		outer := slices.Index(l.Outer[:], v)
		switch step := l.Sides[p.Next[h]].Turn(-side); {
		case slices.Contains(rim, h) || slices.Contains(rim, h^1):
			if side != NoSide {
				return fmt.Errorf("regular: the outer edge %d has a label", h>>1)
			}
		case side < North || l.Sides[h^1].Opposite() != side:
			return fmt.Errorf("regular: the halves of edge %d do not have opposite sides", h>>1)
		case outer >= 0:
			if side.Opposite() != Side(outer) {
				return fmt.Errorf("regular: the outer vertex %d is not %v of vertex %d", v, Side(outer), p.Head(h))
			}
		case step > 1:
			return fmt.Errorf("regular: the sides are out of order at vertex %d", v)
		default:
			turns[v] += int32(step)
		}
	}
	for v, count := range turns {
		if count != 4 && !slices.Contains(l.Outer[:], int32(v)) {
			return fmt.Errorf("regular: vertex %d has %d corners", v, count)
		}
	}
	return nil
}

// rim returns the half-edges of the outer face.
func (l *Labeling) rim() ([]int32, error) {
	p := l.Plane
	for h := range int32(len(p.Next)) {
		rim := []int32{h}
		for len(rim) <= 4 && p.Tail(rim[len(rim)-1]) == l.Outer[len(rim)-1] {
			rim = append(rim, p.FaceNext(rim[len(rim)-1]))
		}
		if len(rim) == 5 && rim[4] == h {
			return rim[:4], nil
		}
	}
	return nil, fmt.Errorf("regular: the outer vertices %v do not go clockwise round a face", l.Outer)
}
