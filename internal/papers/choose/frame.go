package choose

import (
	"errors"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/ints"
	"github.com/dot2seg/dot2seg/internal/named"
	"github.com/dot2seg/dot2seg/internal/rotation"
)

// Frame is a plane graph with an outer face and two poles on it.
type Frame struct {
	// Plane has the nodes and edges of the input, or of its planarization.
	// Its loops enclose nothing.
	Plane      *embedder.Plane
	components embedder.Partition
	// Outer holds, for each component, a half-edge that has the outer face on
	// its left and is no loop, or None if there is no such edge.
	Outer []int32
	// Poles holds the source and the sink, or None for fewer than two nodes.
	Poles [2]int32
	// required holds the nodes that the user wants on the outer face.
	required []int32
	// rank is smaller for the nodes that should lie upstream. It is nil if the
	// input has no direction.
	rank []int32
	// drawn marks an embedding from pos, where First comes just after upstream.
	drawn bool
}

// Frame embeds the input with the user's poles, outer face and embedding, and
// chooses what the user leaves open. An impossible choice is a refusal.
// For a graph that is not planar, the error is the embedder's.
func (c *Chooser) Frame() (*Frame, error) { return c.frame() }

func (c *Chooser) chooseFrame() (*Frame, error) {
	g := c.Topology()
	poles, err := c.FindPoles()
	if err != nil {
		return nil, err
	}
	face, err := c.Find("outer face", c.OuterFace)
	if err != nil {
		return nil, err
	}
	f := &Frame{required: slices.Concat(face, poles)}
	if c.Directed {
		f.rank = flowRanks(g)
	}
	chain := c.Chain()
	switch {
	case c.Sketch != nil:
		err = c.embedAsDrawn(f, g)
	case c.Places != nil:
		err = c.embedAsGiven(f, g)
	default:
		err = c.embedAround(f, g, face, poles, chain)
	}
	if err != nil {
		return nil, err
	}
	if len(f.required) > 0 && !f.turnOutward(f.required, len(face) > 2) {
		embedding, advice := "embedding in pos", "leave out --embedding"
		if c.Places != nil {
			embedding, advice = "given embedding", freeEmbedding
		}
		return nil, c.Refuse(nil, f.required, "no face of the %s has all of %s; choose other nodes, or %s", embedding, c.List(distinct(f.required)), advice)
	}
	if poles == nil {
		f.choosePoles(chain)
	} else {
		f.Poles = [2]int32(poles)
	}
	return f, nil
}

// Required returns the nodes that the user wants on the outer face.
func (f *Frame) Required() []int32 { return f.required }

// FindPoles returns the poles that the user chose, or nil.
func (c *Chooser) FindPoles() ([]int32, error) {
	poles, err := c.Find("poles", c.Poles)
	if len(poles) == 2 && poles[0] == poles[1] {
		return nil, c.Refuse(nil, poles[:1], "both poles are %s; name two different nodes", named.Quote(c.Poles[0]))
	}
	return poles, err
}

func distinct(nodes []int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(nodes))) }

// embedAround finds an embedding with the required nodes on one face. With none
// required, it tries for one in which good poles share a face.
func (c *Chooser) embedAround(f *Frame, g embedder.Graph, face, poles []int32, chain *BlockChain) error {
	tries := [][]int32{f.required}
	if len(f.required) == 0 {
		tries = chain.suggestPoles(f.rank)
	}
	border := face
	if len(face) == 0 {
		border = poles
	}
	var plain *embedder.Plane
	for _, nodes := range append(tries, nil) {
		var p *embedder.Plane
		if nodes != nil {
			if p = embedTogether(g, nodes, border); p == nil && border != nil {
				p = embedTogether(g, nodes, nil)
			}
		}
		if p == nil && plain == nil {
			var err error
			if plain, err = embedder.Embed(g); err != nil {
				return err
			}
		}
		if nodes == nil && len(f.required) == 0 {
			p = plain
		}
		if p != nil {
			f.setPlane(p)
			f.turnOutward(nodes, len(face) > 2)
			return nil
		}
	}
	nodes := distinct(f.required)
	return c.Refuse(nil, nodes, "no planar drawing has %s on one face, so they cannot all lie on the outside; choose other nodes", c.List(nodes))
}

// embedTogether embeds g with the given nodes on one face, or returns nil. The
// edges between successive nodes of border lie on that face too. It joins them
// all to one more vertex.
func embedTogether(g embedder.Graph, nodes, border []int32) *embedder.Plane {
	apex := int32(g.N)
	h := embedder.Graph{N: g.N + 1, Edges: slices.Clone(g.Edges)}
	for _, v := range nodes {
		h.Edges = append(h.Edges, embedder.Edge{U: apex, V: v})
	}
	// A border edge ends at a new vertex, and a later edge stands for its far half.
	standsFor := ints.Nones(2 * (len(h.Edges) - len(g.Edges)))
	after := ints.Nones(g.N)
	for i, v := range border {
		if i+1 < len(border) || len(border) > 2 {
			after[v] = border[(i+1)%len(border)]
		}
	}
	for e, edge := range g.Edges {
		switch {
		case edge.U == edge.V:
			continue
		case after[edge.U] == edge.V:
			after[edge.U] = embedder.None
		case after[edge.V] == edge.U:
			after[edge.V] = embedder.None
		default:
			continue
		}
		middle := int32(h.N)
		h.N, h.Edges[e].V = h.N+1, middle
		h.Edges = append(h.Edges, embedder.Edge{U: edge.V, V: middle}, embedder.Edge{U: middle, V: apex})
		standsFor = append(standsFor, int32(2*e+1), embedder.None, embedder.None, embedder.None)
	}
	p, ok := embedder.TryEmbed(h)
	if !ok {
		return nil
	}
	return rotation.Carry(p, g, func(half int32) int32 {
		if extra := int(half) - 2*len(g.Edges); extra >= 0 {
			return standsFor[extra]
		}
		return half
	})
}

// NewFrame puts the longest face of each component outside, and chooses no poles.
func NewFrame(p *embedder.Plane) *Frame {
	f := &Frame{}
	f.setPlane(p)
	return f
}

// setPlane puts the longest face of each component outside.
func (f *Frame) setPlane(p *embedder.Plane) {
	f.Plane = p
	f.components, _ = embedder.Components(p.Graph) // a plane graph is valid
	faces := p.Faces()
	size := faceSizes(faces)
	f.putOutside(faces, func(a, b int32) bool { return size[a] > size[b] })
}

// putOutside chooses the best face of each component.
func (f *Frame) putOutside(faces *embedder.Faces, better func(a, b int32) bool) {
	p := f.Plane
	f.Outer = ints.Nones(f.components.Count)
	for h := range int32(len(p.Next)) {
		outer := &f.Outer[f.components.Of[p.Tail(h)]]
		if p.Tail(h) != p.Head(h) && (*outer == embedder.None || better(faces.Left[h], faces.Left[*outer])) {
			*outer = h
		}
	}
}

func faceSizes(faces *embedder.Faces) []int32 {
	size := make([]int32, faces.Count())
	for _, face := range faces.Left {
		size[face]++
	}
	return size
}

// turnOutward makes each component's outer face one that has its share of the
// nodes, and reports whether it could. It prefers the present outer face, or the
// shortest one if tight, and otherwise the longest.
func (f *Frame) turnOutward(nodes []int32, tight bool) bool {
	if len(nodes) == 0 {
		return true
	}
	p, faces := f.Plane, f.Plane.Faces()
	size, holds, last := faceSizes(faces), make([]int32, faces.Count()), ints.Nones(faces.Count())
	share := make([]int32, f.components.Count)
	for _, v := range distinct(nodes) {
		share[f.components.Of[v]]++
		for h := range p.Around(v) {
			if face := faces.Left[h]; last[face] != v {
				last[face] = v
				holds[face]++
			}
		}
	}
	present := make([]bool, faces.Count())
	for _, h := range f.Outer {
		if h != embedder.None {
			present[faces.Left[h]] = true
		}
	}
	f.putOutside(faces, func(a, b int32) bool {
		switch {
		case holds[a] != holds[b]:
			return holds[a] > holds[b]
		case tight && holds[a] > 0 && size[a] != size[b]:
			return size[a] < size[b]
		case present[a] || present[b]:
			return !present[b]
		}
		return size[a] > size[b]
	})
	for c, h := range f.Outer {
		if h != embedder.None && holds[faces.Left[h]] < share[c] {
			return false
		}
	}
	return true
}

// outside returns the nodes on the outer face of a component, in clockwise
// order and once each.
func (f *Frame) outside(component int32) []int32 {
	if f.Outer[component] == embedder.None {
		return []int32{int32(slices.Index(f.components.Of, component))}
	}
	var nodes []int32
	seen := make([]bool, f.Plane.N)
	for h := range f.Plane.Boundary(f.Outer[component]) {
		if v := f.Plane.Tail(h); !seen[v] {
			seen[v], nodes = true, append(nodes, v)
		}
	}
	return nodes
}

// FrameOrWitness is [Chooser.Frame] for callers that take any graph. It refuses one
// that is not planar only if the user has chosen its outer face or embedding.
func (c *Chooser) FrameOrWitness() (*Frame, *embedder.Kuratowski, error) {
	f, err := c.Frame()
	if witness := WitnessIn(err); witness != nil && len(c.OuterFace) == 0 && !c.Embedded() {
		return nil, witness, nil
	}
	return f, nil, c.Explain(err, "only a planar graph has an outer face and an embedding to choose")
}

// WitnessIn returns the Kuratowski subgraph that an error holds, or nil.
func WitnessIn(err error) *embedder.Kuratowski {
	if proof, ok := errors.AsType[*embedder.NonPlanarError](err); ok {
		return proof.Witness
	}
	return nil
}
