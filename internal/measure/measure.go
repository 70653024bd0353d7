// Package measure turns a DOT graph into a scene.Scene: it reads the attributes
// that matter to a layout and works out how large everything is.
package measure

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/measure/shape"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// DefaultMaxSize is the default of Options.MaxSize.
const DefaultMaxSize = 1_000_000

// Options configure Scene. The zero value is ready to use.
type Options struct {
	IgnoreClusters, IgnorePorts, IgnoreRanks bool
	IgnoreDirections, IgnoreClusterEnds      bool
	// Boxes makes every node a rectangle that may stretch, whatever its shape.
	Boxes bool
	// Rooms is for a floor plan, in which splines=none leaves out the doors.
	Rooms bool
	// Least, unless zero, replaces the default width and height of a node, in inches.
	Least scene.Size
	// Snug makes the default size of a box little more than a line of text.
	Snug bool
	// MaxSize bounds, in points, the size of any one node, label or gap. A
	// thousandth of it bounds counts and factors such as minlen and ratio.
	MaxSize float64
	// Graphviz runs the installed dot. It is called at most once, and only for
	// sizes that the built-in metrics cannot settle. It may be nil.
	Graphviz func(ctx context.Context, input []byte, args ...string) ([]byte, error)
	// AskAboutTables has every table, image and record with ports measured, for a Graphviz that is known to
	// differ from the usual one.
	AskAboutTables bool
}

// diagram reports whether nodes are measured for the visibility and ortho
// styles, in which they keep their meaning, and not for a style of the papers.
func (o *Options) diagram() bool { return !o.Boxes && o.Least.IsZero() }

// Result is a Scene, with what is needed to write a drawing of it back.
type Result struct {
	*scene.Scene
	Warnings []*dotio.Error

	// Forms holds how nodes are written, and FormOf each node's index into it.
	Forms  []Form
	FormOf []int32
	// StaleNodes and StaleEdges tell which leftovers of an earlier layout each
	// element has. They are nil if none has any.
	StaleNodes, StaleEdges []Leftovers
	// Subgraphs holds the dotio subgraph of each cluster.
	Subgraphs []int
	Page      Page
}

// Form is how a kind of node is written.
type Form struct {
	Shape shape.Shape
	// Attrs are to be set on the node, besides its position and size.
	Attrs []dotio.Attr
}

// Page is what the graph's own attributes ask of the finished drawing.
type Page struct {
	// Ratio is the user's ratio attribute.
	Ratio string
	// Size is the size attribute in points, or zero.
	Size scene.Size
	// Fit is the page of --fit, beyond which Ratio spreads nothing, or zero.
	Fit scene.Size
	// Pad is the room that Graphviz leaves on each side of the drawing.
	Pad scene.Size
	// LabelSide and LabelJust place the graph's label, as for a cluster.
	LabelSide, LabelJust scene.Side
	// NoEdges is splines=none: edges steer the layout, but are not drawn.
	NoEdges bool
	// Pinned marks a drawing with pins, which ratio may not spread.
	Pinned bool
}

// Room returns the page that size and ratio ask the drawing to fit, or zero.
func (p Page) Room() scene.Size {
	if p.Ratio == "compress" || p.Ratio == "fill" || p.Ratio == "expand" {
		return p.Size
	}
	return scene.Size{}
}

// Own prefixes the attribute that holds the user's value of another, so
// that our own output can be measured as its input was.
const Own = "dot2seg_"

// IsDrawn reports whether g's positioned nodes have sizes that we wrote. It goes
// by Graphviz's own attributes, since gographviz.Read refuses all others.
func IsDrawn(g *dotio.Graph) bool {
	return g.Attrs().Get("layout") == "nop2" && g.Attrs().Get("notranslate") == "true"
}

// Toward returns the side of the page that rankdir points the arrows to.
func Toward(g *dotio.Graph) scene.Side {
	return cmp.Or(directions[strings.ToUpper(g.Attrs().Get("rankdir"))], scene.Bottom)
}

// LimitError reports a size or count beyond Options.MaxSize.
type LimitError struct {
	Pos dotio.Pos
	// What names the attribute or thing that is too large.
	What string
	Max  float64
}

func (e *LimitError) Error() string {
	message := fmt.Sprintf("%s is beyond the size limit, which allows %.6g", e.What, e.Max)
	if e.Pos.IsValid() {
		return e.Pos.String() + ": " + message
	}
	return message
}

// Scene measures a graph and leaves it unchanged. Its error is a *LimitError, a
// *dotio.Error for a value that means nothing, or that of the context.
func Scene(ctx context.Context, g *dotio.Graph, opt Options) (*Result, error) {
	if !(opt.MaxSize > 0) {
		opt.MaxSize = DefaultMaxSize
	}
	m := newMeasurer(ctx, g, opt, answers{})
	m.run()
	if m.err != nil || len(m.questions) == 0 {
		return m.finish()
	}
	known, err := m.ask()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		if opt.Graphviz != nil {
			opt.Graphviz = nil
			m = newMeasurer(ctx, g, opt, answers{})
			m.run()
		}
		m.warnOfGuesses(err)
	default:
		m = newMeasurer(ctx, g, opt, known)
		m.run()
	}
	return m.finish()
}

// measurer holds the state of one pass over a graph.
type measurer struct {
	Result
	ctx context.Context
	g   *dotio.Graph
	opt Options
	err error

	// rulers[0] stands for the installed Graphviz.
	rulers [font.Models]font.Ruler
	texts
	images
	inquiry
	nodeCache
	edgeCache
	portCache
	clusterNamed map[string]int32
	// numbers holds the values that matter only in being equal, such as group.
	numbers map[string]int32
	warned  map[dotio.Error]bool

	// unshaped is the shape of a node that names none.
	unshaped                       string
	drawn, compound, recordsAcross bool
	quantum                        float64
}

func newMeasurer(ctx context.Context, g *dotio.Graph, opt Options, known answers) *measurer {
	m := &measurer{ctx: ctx, g: g, opt: opt}
	m.Scene = &scene.Scene{Directed: g.Directed()}
	m.rulers = [font.Models]font.Ruler{
		{Model: font.Debian, Known: known.runs, Doubt: m.doubtRun},
		{Model: font.Estimated},
		{Model: font.Recent, Known: known.runs},
		{Model: font.Shipped},
		{Model: font.Elsewhere, Known: known.runs},
	}
	m.toldSizes = known.images
	m.context.Name, m.context.Image = m.name, m.image
	return m
}

func (m *measurer) run() {
	for _, step := range []func(){m.graph, m.nodes, m.subgraphs, m.packing, m.edges, m.anchors, m.legends, m.joinCrowds, m.PartHidden} {
		if m.stopped() {
			return
		}
		step()
	}
}

func (m *measurer) finish() (*Result, error) {
	if m.err != nil {
		return nil, m.err
	}
	result := m.Result
	return &result, nil
}

func (m *measurer) stopped() bool {
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	return m.err != nil
}

// checkEvery is how many elements pass between looks at the context.
const checkEvery = 256

func (m *measurer) warn(pos dotio.Pos, format string, args ...any) {
	const maxWarnings = 100
	w := dotio.Error{Pos: pos, Msg: fmt.Sprintf(format, args...)}
	switch {
	case m.warned[w] || len(m.Warnings) > maxWarnings:
		return
	case len(m.Warnings) == maxWarnings:
		w.Msg = "further warnings are left out"
	case m.warned == nil:
		m.warned = map[dotio.Error]bool{}
	}
	m.warned[w] = true
	m.Warnings = append(m.Warnings, &w)
}

// graph reads the graph's own attributes.
func (m *measurer) graph() {
	const leastGap = 0.02
	a := m.g.Attrs()
	m.drawn, m.compound = IsDrawn(m.g), truth(a.Get("compound"), false)
	rankdir := a.Get("rankdir")
	m.recordsAcross = rankdir != "LR" && rankdir != "RL"
	m.Toward = Toward(m.g)
	m.NodeSep = m.inches(lookup(a, "nodesep"), 0.25, leastGap)
	m.RankSep = m.inches(lookup(a, "ranksep"), 0.5, leastGap)
	m.EqualRanks = strings.Contains(a.Get("ranksep"), "equally")
	m.Balance = map[string]scene.Side{"min": scene.Top, "max": scene.Bottom}[a.Get("TBbalance")]
	m.Concentrate = truth(a.Get("concentrate"), false)
	splines, given := a.Lookup("splines")
	hidden := given && (splines.Value == "" || strings.EqualFold(splines.Value, "none"))
	m.Page.NoEdges = hidden && (m.opt.diagram() || m.opt.Rooms)
	if rank := a.Get("clusterrank"); rank == "none" || rank == "global" {
		m.opt.IgnoreClusters = true
	}
	if m.opt.IgnoreRanks {
		m.Balance = 0
	}
	m.quantum = m.inches(lookup(a, "quantum"), 0, 0)
	m.Label, m.Page.LabelSide, m.Page.LabelJust = m.graphLabel(dotio.Root, scene.Bottom)

	if !m.Label.IsZero() && m.opt.diagram() {
		const air = 16 // or it would be taken for the label of the nearest edge or cluster
		m.Label.H += air
	}

	ratio := lookup(a, "ratio")
	if ratio.Value == "" {
		ratio = lookup(a, Own+"ratio")
	}
	m.Page.Ratio = ratio.Value
	m.sizeAndPad(ratio.Value == "fill" || ratio.Value == "expand")
	if ratio.Value == "fill" && m.Page.Size.W > 0 {
		m.Aspect = m.Page.Size.H / m.Page.Size.W
	} else {
		m.Aspect = m.factor(ratio, 0, 0)
	}
	if m.Aspect > 0 {
		m.within(ratio.Pos, "ratio", max(m.Aspect, 1/m.Aspect), m.maxFactor())
	}
}

// sizeAndPad reads what Graphviz scales the picture by. Only a size that the drawing
// is to be spread to is refused if it is beyond the limit.
func (m *measurer) sizeAndPad(spread bool) {
	const defaultPad = 4
	a, reader := m.g.Attrs(), &measurer{opt: m.opt}
	size, _ := reader.inchPair(lookup(a, "size"))
	if spread && m.err == nil {
		m.err = reader.err
	}
	if size.W > 0 && size.H > 0 && reader.err == nil {
		m.Page.Size = size
	}
	m.Page.Pad = scene.Size{W: defaultPad, H: defaultPad}
	if pad, given := reader.inchPair(lookup(a, "pad")); given {
		m.Page.Pad = pad
	}
}
