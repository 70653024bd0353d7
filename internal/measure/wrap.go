package measure

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/measure/label"
	"github.com/dot2seg/dot2seg/internal/measure/shape"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Wrapping says how wide labels may be, in points. Zero is any width.
type Wrapping struct {
	// Width is for those of nodes, edges and clusters that have no dot2seg_wrap.
	// A node's margin counts.
	Width float64
	// Title is for the graph's own label.
	Title float64
	// Sparing makes no break that leaves a label as wide as it was, or makes a tower of it.
	Sparing bool
	// Spared, unless it is nil, names the nodes that Width is not for.
	Spared func(node int) bool
}

// A Rewrite is new text for one label.
type Rewrite struct {
	Kind  dotio.Kind
	Index int
	Label dotio.Attr
}

// Of returns the attributes that the label is one of.
func (r Rewrite) Of(g *dotio.Graph) dotio.Attrs { return attrsOf(g, r.Kind, r.Index) }

func attrsOf(g *dotio.Graph, kind dotio.Kind, index int) dotio.Attrs {
	switch kind {
	case dotio.NodeKind:
		return g.NodeAttrs(index)
	case dotio.EdgeKind:
		return g.EdgeAttrs(index)
	}
	return g.SubgraphAttrs(index)
}

// Wrap returns the labels of g that need breaks, with them. It leaves g unchanged.
// A dot2seg_wrap that is no width gets a *dotio.Error.
func Wrap(ctx context.Context, g *dotio.Graph, opt Options, how Wrapping) ([]Rewrite, error) {
	if !(opt.MaxSize > 0) {
		opt.MaxSize = DefaultMaxSize
	}
	w := wrapper{measurer: newMeasurer(ctx, g, opt, answers{}), how: how}
	w.rulers[0].Doubt, w.drawn = nil, IsDrawn(g)
	// unwrapped marks the attribute sets that ask for nothing, which most do.
	unwrapped := make([]bool, g.NumAttrSets())
	for kind, count := range [...]int{dotio.GraphKind: g.NumSubgraphs(), dotio.NodeKind: g.NumNodes(), dotio.EdgeKind: g.NumEdges()} {
		clear(unwrapped)
		for i := range count {
			if i%checkEvery == 0 && w.stopped() {
				return nil, w.err
			}
			a := attrsOf(g, dotio.Kind(kind), i)
			if unwrapped[a.ID()] || dotio.Kind(kind) == dotio.NodeKind && how.Spared != nil && how.Spared(i) {
				continue
			}
			w.enter(dotio.Kind(kind), i)
			if width := w.width(a); width > 0 {
				w.element(a, width)
			} else if w.kind != dotio.GraphKind {
				unwrapped[a.ID()] = true
			}
		}
	}
	return w.rewrites, w.err
}

type wrapper struct {
	*measurer
	how      Wrapping
	rewrites []Rewrite
}

// width returns that which the current element's labels may have.
func (w *wrapper) width(a dotio.Attrs) float64 {
	own := lookup(a, Own+"wrap")
	if w.kind == dotio.GraphKind {
		switch {
		case w.index == dotio.Root:
			return w.how.Title
		case !IsCluster(w.g, w.index):
			return 0
		case own == lookup(w.g.Attrs(), own.Name):
			return w.how.Width // it is inherited, and a flag may have overruled it
		}
	}
	text := strings.TrimSpace(own.Value)
	if text == "" {
		return w.how.Width
	}
	if strings.EqualFold(text, "none") {
		return 0
	}
	inches, err := strconv.ParseFloat(text, 64)
	if valid := err == nil && inches >= 0 && !math.IsInf(inches, 0); !valid && w.err == nil {
		w.err = &dotio.Error{Pos: own.Pos, Msg: fmt.Sprintf("%s cannot be %.40q; give a width in inches, such as 1.5, or none", own.Name, own.Value)}
	}
	return inches * pointsPerInch
}

func (w *wrapper) element(a dotio.Attrs, width float64) {
	main := lookup(a, "label")
	f := w.font(lookup(a, "fontname"), lookup(a, "fontsize"), nil)
	if w.kind == dotio.NodeKind {
		if w.sets == nil {
			w.sets, w.styles, w.unshaped = make([]nodeSet, cacheSize), map[styleKey]*nodeStyle{}, w.defaultShape()
		}
		set := w.nodeSet(w.index)
		main = set.label
		w.node(main, set.style, width)
	} else {
		w.loose(main, f, width)
	}
	w.mainLabel = &main
	if w.kind != dotio.GraphKind {
		w.loose(lookup(a, "xlabel"), f, width)
	}
	if w.kind == dotio.EdgeKind {
		f = w.font(lookup(a, "labelfontname"), lookup(a, "labelfontsize"), &f)
		w.loose(lookup(a, "taillabel"), f, width)
		w.loose(lookup(a, "headlabel"), f, width)
	}
}

// prose reads a label, whose runs get the size that no Graphviz exceeds.
func (w *wrapper) prose(a dotio.Attr, f font.Font, record bool) *label.Prose {
	if a.Value == "" {
		return nil
	}
	w.context.Font = f
	return w.context.Prose(a.Value, a.HTML, record, func(f *font.Font, text string) (size scene.Size) {
		for i := range w.rulersFor(f, a.HTML) {
			size = size.Max(w.rulers[i].Line(f, text))
		}
		return size
	})
}

// loose wraps a label that is in no shape.
func (w *wrapper) loose(a dotio.Attr, f font.Font, width float64) {
	if p := w.prose(a, f, false); p != nil {
		w.rewrite(a, p, width)
	}
}

func (w *wrapper) node(a dotio.Attr, style *nodeStyle, width float64) {
	record := style.shape.Kind == shape.Record
	p := w.prose(a, style.font, record)
	if p == nil || style.shape.Kind == shape.Point {
		return
	}
	if w.how.Sparing {
		width = max(width, style.least.W)
	}
	width -= style.margin.W
	if style.fixed && !record {
		width = filling(p, style, width)
	}
	w.rewrite(a, p, width)
}

// filling returns the width at which the text fills a fixed shape in the fewest lines, or
// sticks out least. A text that is far too large is a caption, and gets the usual width.
func filling(p *label.Prose, style *nodeStyle, usual float64) float64 {
	const steps, air, captionFrom = 40, 4, 2
	narrowest, widest := p.Widths()
	widest = min(widest, style.least.W)
	best, least := usual, float64(captionFrom)
	for i := 0; i <= steps && least > 1; i++ {
		width := widest - max(0, widest-narrowest)*float64(i)/steps
		_, text, _ := p.Break(width)
		needed := style.shape.Fit(scene.Size{W: text.W + air, H: text.H}, style.least.H, style.centred())
		if excess := max(needed.W/style.least.W, needed.H/style.least.H); excess < least {
			best, least = width, excess
		}
	}
	return best
}

func (w *wrapper) rewrite(a dotio.Attr, p *label.Prose, width float64) {
	if w.how.Sparing {
		// A line that is only a little wider than the limit is not worth its break.
		// An author who has set breaks has chosen the short lines between them.
		const slack, leastRebroken = 1.1, 160
		narrowest, widest := p.Widths()
		if p.Lines() > 1 {
			width = max(width, leastRebroken)
		}
		if width = squat(p, max(width, narrowest, 1), widest); widest <= slack*width {
			return
		}
	}
	if text, _, broken := p.Break(width); broken {
		w.rewrites = append(w.rewrites, Rewrite{w.kind, w.index, dotio.Attr{Name: a.Name, Value: text, HTML: a.HTML}})
	}
}

// squat returns the least width, from the given one on, at which the added lines are low for it.
func squat(p *label.Prose, width, widest float64) float64 {
	const mostAdded, step = 0.55, 1.1
	_, whole, _ := p.Break(widest)
	for ; width < widest; width *= step {
		if _, size, _ := p.Break(width); size.H-whole.H <= mostAdded*width {
			break
		}
	}
	return width
}
