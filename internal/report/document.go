package report

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/dot2seg/dot2seg/drawing"
	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/labeling"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// Document is what --json writes, with the fields that docs/json.md promises.
type Document struct {
	Version  int        `json:"version"`
	Name     string     `json:"name"`
	Directed bool       `json:"directed"`
	Nodes    []string   `json:"nodes"`
	Edges    [][2]int32 `json:"edges"`

	Planar        bool           `json:"planar"`
	Witness       *Witness       `json:"witness,omitzero"`
	Planarization *Planarization `json:"planarization,omitzero"`
	Sides         []int8         `json:"sides,omitzero"`
	Numbering     []int32        `json:"numbering,omitzero"`

	Embedding   Embedding    `json:"embedding"`
	Orientation *Orientation `json:"orientation,omitzero"`
	Visibility  Visibility   `json:"visibility"`
	Labeling    *Labeling    `json:"labeling,omitzero"`
	Wood        *Structure   `json:"wood,omitzero"`
	Regular     *Structure   `json:"regular,omitzero"`

	Style   string         `json:"style"`
	Layout  any            `json:"layout,omitzero"`
	Picture *drawing.Graph `json:"picture,omitzero"`
}

// Witness is a K5 or K3,3.
type Witness struct {
	Kind   string    `json:"kind"`
	Branch []int32   `json:"branch"`
	Paths  [][]int32 `json:"paths"`
}

// Planarization is the graph with a vertex for each crossing.
type Planarization struct {
	Crossings int        `json:"crossings"`
	Edges     [][2]int32 `json:"edges"`
	Origin    []int32    `json:"origin"`
}

// Embedding is a plane graph with its outer faces.
type Embedding struct {
	Rotations [][]int32 `json:"rotations"`
	Faces     [][]int32 `json:"faces"`
	Outer     []int32   `json:"outer"`
}

// Orientation is a bipolar orientation.
type Orientation struct {
	Source  int32      `json:"source"`
	Sink    int32      `json:"sink"`
	Forward []bool     `json:"forward"`
	Dummies [][2]int32 `json:"dummies"`
	Marking []int8     `json:"marking,omitzero"`
}

// Visibility is the grid layout of an orientation.
type Visibility struct {
	Width  int32      `json:"width"`
	Height int32      `json:"height"`
	Bars   [][3]int32 `json:"bars"`
	Edges  [][3]int32 `json:"edges"`
}

// Labeling is a binary labeling of the angles.
type Labeling struct {
	Kind       string    `json:"kind"`
	Embedding  Embedding `json:"embedding"`
	Poles      [2]int32  `json:"poles"`
	Black      []bool    `json:"black,omitzero"`
	Labels     []int8    `json:"labels"`
	Colors     []int8    `json:"colors"`
	FaceCounts [][]int32 `json:"face_counts,omitzero"`
}

// NewDocument describes the chooser's graph, which has the given name. It leaves
// the style, its layout and the picture to the caller.
func NewDocument(ctx context.Context, name string, c *choose.Chooser) (*Document, error) {
	doc := &Document{Version: jsonVersion, Name: name, Directed: c.Directed, Nodes: make([]string, c.N), Edges: pairs(c.Edges)}
	for n := range doc.Nodes {
		doc.Nodes[n] = c.NodeName(n)
	}
	if sides, err := embedder.Bipartition(c.Topology()); err == nil {
		doc.Sides = digits(sides)
	}
	f, err := doc.embed(ctx, c)
	if err := errors.Join(err, ctx.Err()); err != nil {
		return nil, err
	}
	doc.Embedding = describeEmbedding(f.Plane, f.Outer)
	if c.N < 2 {
		n := int32(c.N)
		doc.Visibility = Visibility{n, n, make([][3]int32, n), make([][3]int32, len(c.Edges))}
		return doc, nil
	}
	return doc, doc.orient(c, f)
}

// largestPictured is the most vertices and edges, crossings and their pieces
// included, that get a picture. Drawing a larger graph would take several times
// as long as the rest of its report.
const largestPictured = 100_000

// NoPicture says why the graph is too large for [Document.Picture], or returns "".
func (doc *Document) NoPicture() string {
	if len(doc.Visibility.Bars)+len(doc.Visibility.Edges) > largestPictured {
		return fmt.Sprintf("the graph has over %d nodes, crossings and pieces of edges; its DOT has the picture", largestPictured)
	}
	return ""
}

// embed describes the labeling of a planar graph, or else a witness and a
// planarization. It returns the frame that the rest is built on.
func (doc *Document) embed(ctx context.Context, c *choose.Chooser) (*choose.Frame, error) {
	f, witness, err := c.FrameOrWitness()
	if err == nil && c.Verify {
		err = verifyCertificate(c.Topology(), f, witness)
	}
	if err != nil {
		return nil, err
	}
	doc.Planar = witness == nil
	if doc.Planar {
		if err := errors.Join(doc.label(c, f), doc.describeStructures(c)); err != nil {
			return nil, err
		}
		return c.Shortest(ctx.Done(), f, false)
	}
	doc.Witness = &Witness{witness.Name(), witness.Branch, witness.Paths}
	f, z, err := c.Planarized(ctx)
	if err != nil {
		return nil, err
	}
	doc.Planarization = &Planarization{z.Crossings, pairs(z.Plane.Edges), z.Origin}
	return f, nil
}

// orient describes an orientation of f, its grid layout, and an st-numbering.
func (doc *Document) orient(c *choose.Chooser, f *choose.Frame) error {
	o, err := c.Orient(f, true)
	if err != nil {
		return err
	}
	l, err := o.Visibility(c.Verify)
	if err != nil {
		return err
	}
	doc.Orientation, doc.Visibility = describeOrientation(o), describeVisibility(l)
	poles, err := c.FindPoles()
	switch {
	case err != nil || c.NoOrientation(poles) != "":
	case doc.Planar && o.Dummies() == 0:
		doc.Numbering, err = o.Numbers()
	default:
		doc.Numbering, err = c.Numbering(poles)
	}
	return err
}

func pairs(edges []embedder.Edge) [][2]int32 {
	list := make([][2]int32, len(edges))
	for i, e := range edges {
		list[i] = [2]int32{e.U, e.V}
	}
	return list
}

// digits spares encoding/json bytes, which it would write as base64.
func digits(bits []bool) []int8 {
	list := make([]int8, len(bits))
	for i, set := range bits {
		if set {
			list[i] = 1
		}
	}
	return list
}

func describeEmbedding(p *embedder.Plane, outer []int32) Embedding {
	faces := p.Faces()
	e := Embedding{make([][]int32, p.N), make([][]int32, faces.Count()), []int32{}}
	all := make([]int32, 0, 2*len(p.Next))
	for v := range e.Rotations {
		from := len(all)
		all = slices.AppendSeq(all, p.Around(int32(v)))
		e.Rotations[v] = all[from:]
	}
	for f, h := range faces.First {
		from := len(all)
		all = slices.AppendSeq(all, p.Boundary(h))
		e.Faces[f] = all[from:]
	}
	for _, h := range outer {
		if h != embedder.None {
			e.Outer = append(e.Outer, faces.Left[h])
		}
	}
	return e
}

func describeOrientation(o *choose.Oriented) *Orientation {
	p, forward, root := o.WithLoops()
	given := o.Frame.Plane
	d := &Orientation{Source: p.Tail(root), Sink: p.Head(root), Forward: forward[:len(given.Edges)], Dummies: [][2]int32{}}
	for e := len(o.Origin); e < len(o.Plane.Edges); e++ {
		if h := o.Half(int32(e)); h != o.Root {
			d.Dummies = append(d.Dummies, [2]int32{o.Plane.Tail(h), o.Plane.Head(h)})
		}
	}
	// The root splits only angles at the poles, and those are all marked 0.
	if marking, err := o.Marking(o.Plane); err == nil && len(d.Dummies) == 0 && len(o.Origin) == len(given.Edges) {
		d.Marking = digits(marking.Marks[:len(given.Next)])
	}
	return d
}

func describeVisibility(l *rectilinear.Visibility) Visibility {
	v := Visibility{l.Width, l.Height, make([][3]int32, len(l.Vertices)), make([][3]int32, len(l.Edges))}
	for n, bar := range l.Vertices {
		v.Bars[n] = [3]int32{bar.X0, bar.X1, bar.Y0}
	}
	for e, line := range l.Edges {
		v.Edges[e] = [3]int32{line.X0, line.Y0, line.Y1}
	}
	return v
}

func (doc *Document) label(c *choose.Chooser, f *choose.Frame) error {
	l, _, err := c.StrongestLabeling(f)
	if l == nil || err != nil {
		return err
	}
	d := &Labeling{Kind: l.Kind.String(), Embedding: describeEmbedding(l.Plane, []int32{l.Outer}), Poles: l.Poles}
	doc.Labeling, d.Labels = d, make([]int8, len(l.Labels))
	for h, label := range l.Labels {
		d.Labels[h] = int8(label)
	}
	d.Colors, err = l.Colors()
	if err != nil || l.Kind == labeling.Weak {
		return err
	}
	for _, side := range doc.Sides {
		d.Black = append(d.Black, (side == doc.Sides[l.Poles[0]]) != l.White)
	}
	trees, err := l.Trees()
	if err != nil {
		return err
	}
	regions, err := trees.Regions()
	if err != nil {
		return err
	}
	counts := regions.FaceCounts()
	d.FaceCounts = counts[:]
	return nil
}
