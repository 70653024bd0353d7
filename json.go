package dot2seg

import (
	"context"
	"encoding/json"
	"io"
	"slices"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/embedder/labeling"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// jsonVersion changes only if a field goes or changes its meaning.
const jsonVersion = 1

// document is what JSON writes, with the fields that docs/json.md promises.
type document struct {
	Version  int        `json:"version"`
	Name     string     `json:"name"`
	Directed bool       `json:"directed"`
	Nodes    []string   `json:"nodes"`
	Edges    [][2]int32 `json:"edges"`

	Planar        bool               `json:"planar"`
	Witness       *witnessJSON       `json:"witness,omitzero"`
	Planarization *planarizationJSON `json:"planarization,omitzero"`
	Sides         []int8             `json:"sides,omitzero"`
	Numbering     []int32            `json:"numbering,omitzero"`

	Embedding   embeddingJSON    `json:"embedding"`
	Orientation *orientationJSON `json:"orientation,omitzero"`
	Visibility  visibilityJSON   `json:"visibility"`
	Labeling    *labelingJSON    `json:"labeling,omitzero"`

	Style  Style `json:"style"`
	Layout any   `json:"layout,omitzero"`
}

type witnessJSON struct {
	Kind   string    `json:"kind"`
	Branch []int32   `json:"branch"`
	Paths  [][]int32 `json:"paths"`
}

type planarizationJSON struct {
	Crossings int        `json:"crossings"`
	Edges     [][2]int32 `json:"edges"`
	Origin    []int32    `json:"origin"`
}

type embeddingJSON struct {
	Rotations [][]int32 `json:"rotations"`
	Faces     [][]int32 `json:"faces"`
	Outer     []int32   `json:"outer"`
}

type orientationJSON struct {
	Source  int32      `json:"source"`
	Sink    int32      `json:"sink"`
	Forward []bool     `json:"forward"`
	Dummies [][2]int32 `json:"dummies"`
	Marking []int8     `json:"marking,omitzero"`
}

type visibilityJSON struct {
	Width  int32      `json:"width"`
	Height int32      `json:"height"`
	Bars   [][3]int32 `json:"bars"`
	Edges  [][3]int32 `json:"edges"`
}

type labelingJSON struct {
	Kind       string        `json:"kind"`
	Embedding  embeddingJSON `json:"embedding"`
	Poles      [2]int32      `json:"poles"`
	Black      []bool        `json:"black,omitzero"`
	Labels     []int8        `json:"labels"`
	Colors     []int8        `json:"colors"`
	FaceCounts [][]int32     `json:"face_counts,omitzero"`
}

// encodeJSON writes a value on one line.
func encodeJSON(value any) report {
	return func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(value)
	}
}

// json describes the graph, and then the layout of any style that has
// coordinates of its own.
func (j *job) json(ctx context.Context) (report, error) {
	g := j.topology()
	doc := &document{
		Version: jsonVersion, Name: j.graph.Name(), Directed: j.graph.Directed(),
		Nodes: make([]string, g.N), Edges: pairs(g.Edges), Style: j.options.Style,
	}
	for n := range doc.Nodes {
		doc.Nodes[n] = j.graph.NodeName(n)
	}
	if err := j.describe(ctx, doc, g); err != nil {
		return nil, err
	}
	if !j.options.plain() {
		if _, err := j.drawStyle(ctx); err != nil {
			return nil, err
		}
		// The style may repeat the note on crossings.
		doc.Layout, j.result.Warnings = j.styleJSON(), slices.Compact(j.result.Warnings)
	}
	return encodeJSON(doc), ctx.Err()
}

func (j *job) describe(ctx context.Context, doc *document, g embedder.Graph) error {
	f, witness, err := j.frameOrWitness()
	if err == nil && j.options.Verify {
		err = verifyCertificate(g, f, witness)
	}
	if err != nil {
		return err
	}
	if sides, err := embedder.Bipartition(g); err == nil {
		doc.Sides = digits(sides)
	}
	if doc.Planar = witness == nil; doc.Planar {
		err = j.describeLabeling(doc, f)
	} else {
		doc.Witness = &witnessJSON{witness.Name(), witness.Branch, witness.Paths}
		var z *embedder.Planarization
		if f, z, err = j.planarFrame(ctx); err == nil {
			doc.Planarization = &planarizationJSON{z.Crossings, pairs(z.Plane.Edges), z.Origin}
		}
	}
	if err != nil || ctx.Err() != nil {
		return err
	}
	doc.Embedding = describeEmbedding(f.plane, f.outer)
	var o *oriented
	if g.N < 2 {
		n := int32(g.N)
		doc.Visibility = visibilityJSON{n, n, make([][3]int32, n), make([][3]int32, len(g.Edges))}
	} else {
		if o, err = j.orient(f, true); err != nil {
			return err
		}
		l, err := j.visibility(o)
		if err != nil {
			return err
		}
		doc.Orientation, doc.Visibility = describeOrientation(o), describeVisibility(l)
	}
	poles, err := j.poles()
	if chain := newBlockChain(g); err == nil && j.noOrientation(g, chain, poles) == "" {
		if doc.Planar && o.dummies() == 0 {
			doc.Numbering, err = numbersOf(o.Orientation, o.plane.Graph)
		} else {
			doc.Numbering, err = j.numbering(g, chain, poles)
		}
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

func describeEmbedding(p *embedder.Plane, outer []int32) embeddingJSON {
	faces := p.Faces()
	e := embeddingJSON{make([][]int32, p.N), make([][]int32, faces.Count()), []int32{}}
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

func describeOrientation(o *oriented) *orientationJSON {
	p, forward, root := o.withLoops()
	given := o.frame.plane
	d := &orientationJSON{Source: p.Tail(root), Sink: p.Head(root), Forward: forward[:len(given.Edges)], Dummies: [][2]int32{}}
	for e := len(o.edge); e < len(o.plane.Edges); e++ {
		if h := o.Half(int32(e)); h != o.Root {
			d.Dummies = append(d.Dummies, [2]int32{o.plane.Tail(h), o.plane.Head(h)})
		}
	}
	// The root splits only angles at the poles, and those are all marked 0.
	if marking, err := o.Marking(o.plane); err == nil && len(d.Dummies) == 0 && len(o.edge) == len(given.Edges) {
		d.Marking = digits(marking.Marks[:len(given.Next)])
	}
	return d
}

func describeVisibility(l *rectilinear.Visibility) visibilityJSON {
	v := visibilityJSON{l.Width, l.Height, make([][3]int32, len(l.Vertices)), make([][3]int32, len(l.Edges))}
	for n, bar := range l.Vertices {
		v.Bars[n] = [3]int32{bar.X0, bar.X1, bar.Y0}
	}
	for e, line := range l.Edges {
		v.Edges[e] = [3]int32{line.X0, line.Y0, line.Y1}
	}
	return v
}

func (j *job) describeLabeling(doc *document, f *frame) error {
	l, _, err := j.strongestLabeling(f)
	if l == nil || err != nil {
		return err
	}
	d := &labelingJSON{Kind: l.Kind.String(), Embedding: describeEmbedding(l.Plane, []int32{l.Outer}), Poles: l.Poles}
	doc.Labeling, d.Labels = d, make([]int8, len(l.Labels))
	for h, label := range l.Labels {
		d.Labels[h] = int8(label)
	}
	if d.Colors, err = l.Colors(); err != nil || l.Kind == labeling.Weak {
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
