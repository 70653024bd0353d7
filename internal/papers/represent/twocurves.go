package represent

import (
	"errors"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/twocurve"
	"github.com/dot2seg/dot2seg/internal/named"
)

// twoCurves orders the nodes on two circles or two lines.
func (c search) twoCurves() (l Layout, notes []string, err error) {
	if len(c.Poles) > 0 {
		notes = append(notes, "this style has no poles")
	}
	outside, err := c.preferredSide()
	if err != nil {
		return nil, nil, c.refuseStyle(err)
	}
	if c.Style == LayersStyle {
		if c.Embedded() {
			notes = append(notes, "this style chooses its own embedding")
		}
		o, err := twocurve.Unpaired(c.Topology(), outside)
		if err != nil {
			return nil, nil, c.refuseStyle(err)
		}
		return Layers{o}, notes, nil
	}
	if c.Embedded() {
		o, err := c.circlesAsSketched(outside)
		why, refused := errors.AsType[*named.RefusalError](err)
		if !refused {
			return Circles{o}, notes, err
		}
		notes = append(notes, "the input's embedding is not kept: "+why.Msg)
	}
	o, err := twocurve.Paired(c.Topology(), outside)
	if err != nil {
		return nil, nil, c.refuseStyle(err)
	}
	return Circles{o}, notes, c.checkOutside(o)
}

// circlesAsSketched keeps the embedding and the outer face of the sketch.
func (c search) circlesAsSketched(outside []bool) (*twocurve.Orders, error) {
	f, err := c.Frame()
	if err != nil {
		return nil, c.refuseStyle(err)
	}
	outer := slices.DeleteFunc(slices.Clone(f.Outer), func(h int32) bool { return h == embedder.None })
	o, err := twocurve.PairedAsEmbedded(f.Plane, outside, outer...)
	if proof, ok := errors.AsType[*twocurve.InsideError](err); ok {
		return nil, c.Refuse(err, proof.Vertices[:], "one side must lie on its outer face, but %s are inside, one of each side", c.List(proof.Vertices[:]))
	} else if err != nil {
		return nil, err
	}
	return o, c.checkOutside(o)
}

// preferredSide marks the side of each component that should go outside, or
// first: the one with a node of the outer face, or else with more tails in
// layers, or else the larger.
func (c search) preferredSide() ([]bool, error) {
	g := c.Topology()
	side, err := embedder.Bipartition(g)
	if err != nil {
		return nil, err
	}
	wanted, err := c.Find("outer face", c.OuterFace)
	if err != nil {
		return nil, err
	}
	parts, err := embedder.Components(g)
	if err != nil {
		return nil, err
	}
	votes := make([]int, parts.Count)
	vote := func(v int32, weight int) {
		if side[v] {
			weight = -weight
		}
		votes[parts.Of[v]] += weight
	}
	switch {
	case c.Style == CirclesStyle:
		for v := range int32(g.N) {
			vote(v, 1)
		}
	case !c.IgnoreFlow:
		for _, e := range g.Edges {
			vote(e.U, 1)
		}
	}
	for _, v := range wanted {
		vote(v, 1+g.N+len(g.Edges))
	}
	for v := range side {
		side[v] = side[v] == (votes[parts.Of[v]] < 0)
	}
	return side, nil
}

// checkOutside refuses orders that leave a node of the outer face inside.
func (c search) checkOutside(o *twocurve.Orders) error {
	wanted, err := c.Find("outer face", c.OuterFace)
	if err != nil {
		return err
	}
	inner := make([]bool, c.N)
	for _, v := range o.Inner {
		inner[v] = true
	}
	for _, v := range wanted {
		if inner[v] {
			return c.Refuse(nil, wanted, "no drawing on two circles has all of %s outside; choose other nodes, or leave out --outer-face", c.List(wanted))
		}
	}
	return nil
}
