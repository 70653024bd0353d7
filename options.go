package dot2seg

import (
	"context"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/engine/layout"
)

// Style is a kind of drawing.
type Style string

// The styles.
const (
	// StyleVisibility draws nodes as bars and edges as straight segments between them.
	StyleVisibility Style = "visibility"
	// StyleOrtho keeps the size of every node and bends edges at right angles.
	StyleOrtho Style = "ortho"
	// StyleContact draws a bipartite planar graph as bars that touch when adjacent.
	StyleContact Style = "contact"
	// StyleTiling draws the rectangle tiling of the contact drawing.
	StyleTiling Style = "tiling"
	// StyleCrossing draws a bipartite planar graph as segments that cross when adjacent.
	StyleCrossing Style = "crossing"
	// StyleBook draws a bipartite planar graph on a spine with two pages.
	StyleBook Style = "book"
	// StyleCircles draws the sides of a bipartite graph on two concentric circles.
	StyleCircles Style = "circles"
	// StyleLayers draws a forest of caterpillars on two lines.
	StyleLayers Style = "layers"
	// StyleFloorplan draws a planar graph as rooms that share a wall when adjacent.
	StyleFloorplan Style = "floorplan"
	// StyleStraight draws a planar graph as dots and straight lines that do not cross.
	StyleStraight Style = "straight"
)

// Flow says how hard arrows must follow rankdir.
type Flow string

// The flows.
const (
	// FlowAuto turns arrows backward rather than give a planar graph a crossing.
	FlowAuto Flow = "auto"
	// FlowStrict turns only arrows that close a cycle, at the price of crossings.
	FlowStrict Flow = "strict"
	// FlowOff ignores directions.
	FlowOff Flow = "off"
)

// Merge says when edges may share a line. Only edges that look alike, and that
// all leave or all enter one node, ever do.
type Merge string

// The ways to merge.
const (
	// MergeAuto draws a comb where stretching would swell a node, and trunks
	// where they make a graph that is not planar much clearer.
	MergeAuto Merge = "auto"
	// MergeNever gives each edge a line of its own.
	MergeNever Merge = "never"
	// MergeAlways draws trunks wherever it can.
	MergeAlways Merge = "always"
)

// Effort is a budget of counted work for the search for a good drawing.
type Effort string

// The efforts.
const (
	EffortFast   Effort = "fast"
	EffortNormal Effort = "normal"
	EffortMax    Effort = "max"
)

// Show is a structure by which to colour the drawing.
type Show string

// The structures that can be shown.
const (
	ShowNone Show = "none"
	// ShowOrientation is the bipolar orientation.
	ShowOrientation Show = "orientation"
	// ShowTrees is the two spanning trees of a bipartite planar graph.
	ShowTrees Show = "trees"
	// ShowLabeling is the strongest binary labeling of the angles that exists.
	ShowLabeling Show = "labeling"
	// ShowWitness is the K5 or K3,3 in a graph that is not planar.
	ShowWitness Show = "witness"
	// ShowTrunks gives each trunk the colour of its node.
	ShowTrunks Show = "trunks"
	// ShowWood is the three trees of a Schnyder wood.
	ShowWood Show = "wood"
	// ShowRegular is the two colours of a regular edge labeling.
	ShowRegular Show = "regular"
)

// Embedding says where the order of the edges around each node comes from.
type Embedding string

// The sources of an embedding.
const (
	// EmbeddingAuto lets dot2seg choose.
	EmbeddingAuto Embedding = "auto"
	// EmbeddingPos keeps the order that the input's pos attributes show.
	EmbeddingPos Embedding = "pos"
	// EmbeddingGiven keeps the order in the edges' dot2seg_rotation attributes,
	// which a graph read from planar_code has.
	EmbeddingGiven Embedding = "given"
)

// Ignore lists what the layout leaves out. Each can force crossings on a
// planar graph.
type Ignore struct{ Clusters, Ports, Ranks bool }

// Page is the room that a drawing should fit, in inches. With a Height of 0 it
// is a column of any length.
type Page struct{ Width, Height float64 }

// The limits on a drawing, named in a [dotio.LimitError].
const (
	LimitCrossings dotio.Limit = "crossings"
	LimitSize      dotio.Limit = "size"
)

// The default limits on a drawing.
const (
	DefaultMaxCrossings = layout.DefaultMaxCrossings
	DefaultMaxSize      = 1_000_000
)

// Options say what to make of a graph. The zero value is ready to use.
//
// The fields from Style to Keep are the layout options. One that is left
// zero takes its value from the graph's attribute, such as dot2seg_style or
// dot2seg_outer_face, and failing that its default.
type Options struct {
	// Style defaults to StyleVisibility, or to StyleOrtho if the graph says
	// splines=ortho and neither Dual nor Thin is set. With splines=line or false
	// it is StyleOrtho with every edge pulled straight.
	Style Style
	// Flow defaults to FlowAuto.
	Flow Flow
	// Merge defaults to MergeAuto.
	Merge Merge
	// Effort defaults to EffortNormal.
	Effort Effort
	// Planar refuses a graph that is not planar, and lets rank hints yield
	// where they would cost a crossing.
	Planar bool
	Ignore Ignore
	// IgnorePins, IgnoreDirections and IgnoreClusterEnds belong to the option
	// ignore too. They take away the meaning of what dot gives none: pinned nodes,
	// a cluster's own rankdir, and a cluster's name as the end of an edge.
	IgnorePins, IgnoreDirections, IgnoreClusterEnds bool
	// Dual adds the interlocking dual.
	Dual bool
	// Thin draws nodes as segments, with their names beside them.
	Thin bool
	// Show defaults to ShowNone.
	Show Show
	// Poles names the source and the sink of the orientation.
	Poles []string
	// OuterFace names nodes that must lie on the outer face.
	OuterFace []string
	// Embedding defaults to EmbeddingAuto.
	Embedding Embedding
	// Fill closes the gaps of a floor plan, so that its rooms tile a rectangle.
	Fill bool
	// Fit rearranges the drawing so that its text is largest on that page.
	Fit Page
	// Wrap breaks the lines of labels that are wider than so many inches.
	Wrap float64
	// Keep starts from the drawing in the graph's own pos attributes.
	Keep bool
	// Earlier is a positioned graph to start from, by dot2seg or by dot, in place
	// of the graph's own positions. Nodes are matched by name. It is only read.
	Earlier *dotio.Graph

	// Check draws nothing, and writes a report on the graph in place of DOT.
	Check bool
	// JSON writes the embedding, structures, grid coordinates and picture in place
	// of DOT; with Check, it writes the report as JSON.
	JSON bool
	// Verify runs the verifiers on the result.
	Verify bool

	// MaxCrossings bounds the crossings of one drawing, and MaxSize the width
	// and height, in points, that one node or label may ask for. A value that
	// is not positive takes its default.
	MaxCrossings, MaxSize int
	// Input tells [Convert] how to read.
	Input dotio.Options
	// Graphviz runs the Graphviz that will render the drawing, with dot's
	// arguments. It is asked for sizes that the built-in metrics cannot settle.
	// Nil is the installed dot, if there is one.
	Graphviz func(ctx context.Context, input []byte, args ...string) ([]byte, error)

	// given has bit i set when Set has set layoutOptions[i], perhaps to zero.
	given uint32
	// flowAsked is set once it is known that Flow is no default, and lines if the
	// graph asks for straight ones.
	flowAsked, lines bool
}
