package measure

import (
	"math"
	"strconv"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/scene"
)

type edgeCache struct {
	edgeLooks map[scene.EdgeLook]*scene.EdgeLook
	lastLook  *scene.EdgeLook
	scratch   edgeAttrs
}

// edgeSet is what edges with the same attributes have in common.
type edgeSet struct {
	id        int
	leftovers Leftovers
	// look is the finished look, if that does not depend on the edge's ends.
	look *scene.EdgeLook
	// own is nil if it does not.
	own *edgeAttrs
}

// edgeAttrs holds the attributes that matter to an edge's look.
type edgeAttrs struct {
	label, xlabel, fontname, fontsize, labelfontname, labelfontsize  dotio.Attr
	style, dir, arrowsize, penwidth, weight, minlen, constraint      dotio.Attr
	color, fillcolor, colorscheme, labeldistance, labelangle, radius dotio.Attr
	ends                                                             [2]struct{ label, arrow, port, cluster, same, clip dotio.Attr }
}

func (a *edgeAttrs) field(name string) *dotio.Attr {
	switch name {
	case "label":
		return &a.label
	case "xlabel":
		return &a.xlabel
	case "fontname":
		return &a.fontname
	case "fontsize":
		return &a.fontsize
	case "labelfontname":
		return &a.labelfontname
	case "labelfontsize":
		return &a.labelfontsize
	case "style":
		return &a.style
	case "dir":
		return &a.dir
	case "arrowsize":
		return &a.arrowsize
	case "penwidth":
		return &a.penwidth
	case "weight":
		return &a.weight
	case "minlen":
		return &a.minlen
	case "constraint":
		return &a.constraint
	case "taillabel":
		return &a.ends[0].label
	case "headlabel":
		return &a.ends[1].label
	case "arrowtail":
		return &a.ends[0].arrow
	case "arrowhead":
		return &a.ends[1].arrow
	case "tailport":
		return &a.ends[0].port
	case "headport":
		return &a.ends[1].port
	case "color":
		return &a.color
	case "fillcolor":
		return &a.fillcolor
	case "colorscheme":
		return &a.colorscheme
	case "labeldistance":
		return &a.labeldistance
	case "labelangle":
		return &a.labelangle
	case "radius":
		return &a.radius
	case "sametail":
		return &a.ends[0].same
	case "samehead":
		return &a.ends[1].same
	case "tailclip":
		return &a.ends[0].clip
	case "headclip":
		return &a.ends[1].clip
	case "ltail":
		return &a.ends[0].cluster
	case "lhead":
		return &a.ends[1].cluster
	}
	return nil
}

func (a *edgeAttrs) dependsOnEnds() bool {
	varies := func(label *dotio.Attr) bool { return label.HTML || namesItsOwner(label.Value) }
	for i := range a.ends {
		if end := &a.ends[i]; end.port.Value != "" || end.cluster.Value != "" || end.clip.Value != "" || varies(&end.label) {
			return true
		}
	}
	return varies(&a.label) || varies(&a.xlabel)
}

func (m *measurer) edges() {
	count := m.g.NumEdges()
	m.Edges, m.edgeLooks = make([]scene.Edge, count), map[scene.EdgeLook]*scene.EdgeLook{}
	sets := make([]edgeSet, min(cacheSize, m.g.NumAttrSets()))
	var set *edgeSet
	for e := range count {
		if e%checkEvery == 0 && m.stopped() {
			return
		}
		if id := m.g.EdgeAttrs(e).ID(); set == nil || set.id != id {
			if set = &sets[id%len(sets)]; set.id != id || set.look == nil {
				m.readEdgeSet(set, e)
			}
		}
		if set.own != nil {
			set.look = m.edgeLook(e, set.own)
		}
		tail, head := m.g.Ends(e)
		m.Edges[e] = scene.Edge{Tail: int32(tail), Head: int32(head), EdgeLook: set.look}
		note(&m.StaleEdges, count, e, set.leftovers)
	}
}

func (m *measurer) readEdgeSet(set *edgeSet, e int) {
	attrs := m.g.EdgeAttrs(e)
	*set = edgeSet{id: attrs.ID()}
	a := &m.scratch
	*a = edgeAttrs{}
	for attr := range attrs.All() {
		if field := a.field(attr.Name); field != nil {
			*field = attr
		} else {
			set.leftovers |= leftover(attr)
		}
	}
	if a.dependsOnEnds() {
		set.own = new(*a)
	} else {
		set.look = m.edgeLook(e, a)
	}
}

func (m *measurer) edgeLook(e int, a *edgeAttrs) *scene.EdgeLook {
	const maxWeight = 1e9
	m.enter(dotio.EdgeKind, e)
	look := scene.EdgeLook{
		Invisible:     isInvisible(a.style.Value),
		Unconstrained: !truth(a.constraint.Value, true) || a.constraint.Value == "none",
		Pen:           m.pen(a),
		Dashed:        hasStyle(a.style.Value, "dashed", "dotted"),
		Translucent:   isTranslucent(a.color.Value),
		Radius:        m.points(a.radius, 0, 0),
		HasRadius:     a.radius.Value != "",
		Weight:        1,
		MinLen:        int(m.factor(a.minlen, 1, 0)),
		PenWidth:      m.penWidth(a),
	}
	if weight, _, ok := leadingNumber(a.weight.Value); ok {
		look.Weight = min(max(weight, 0), maxWeight)
	}
	if !m.Page.NoEdges {
		m.edgeLabels(a, &look)
	}
	tail, head := m.g.Ends(e)
	nodes := [2]int{tail, head}
	for i, shown := range arrowEnds(a.dir.Value, m.Directed) {
		end := &look.Ends[i]
		if shown {
			end.Arrow = arrowSize(a.ends[i].arrow.Value, m.factor(a.arrowsize, 1, 0), look.PenWidth)
			look.Hollow = look.Hollow || isHollow(a.ends[i].arrow.Value)
		}
		if same := &a.ends[i].same; same.Value != "" {
			// A samehead and a sametail of one value have nothing to do with each other.
			end.Same = m.numberOf(same.Name + same.Value)
		}
		end.Unclipped = !truth(a.ends[i].clip.Value, true)
		end.Port = m.port(portKey{nodes[i], a.ends[i].port.Value, end.Unclipped}, e)
		end.Cluster = m.endCluster(a.ends[i].cluster, nodes[i], nodes[1-i])
	}
	if !strings.Contains(a.color.Value, ";") {
		// A list of colours is drawn as so many lines side by side.
		const strandPitch = 2
		look.PenWidth += strandPitch * float64(strings.Count(a.color.Value, ":"))
	}
	if m.lastLook == nil || *m.lastLook != look {
		if m.lastLook = m.edgeLooks[look]; m.lastLook == nil {
			m.lastLook = new(look)
			m.edgeLooks[look] = m.lastLook
		}
	}
	return m.lastLook
}

// isTranslucent reports whether one of a list of colours would be plainly darker if drawn twice.
func isTranslucent(colors string) bool {
	const nearlyOpaque = 2.0 / 3
	for color := range strings.SplitSeq(colors, ":") {
		color, _, _ = strings.Cut(strings.TrimSpace(color), ";")
		if hex, isHex := strings.CutPrefix(color, "#"); isHex && len(hex) == len("rrggbbaa") {
			if alpha, err := strconv.ParseUint(hex[len("rrggbb"):], 16, 8); err == nil && 0 < alpha && float64(alpha) < nearlyOpaque*math.MaxUint8 {
				return true
			}
		}
		if hsva := strings.Fields(strings.ReplaceAll(color, ",", " ")); len(hsva) == len("hsva") {
			if alpha, _, ok := leadingNumber(hsva[3]); ok && 0 < alpha && alpha < nearlyOpaque {
				return true
			}
		}
	}
	return false
}

// pen numbers the attributes that show in an edge's line and arrowheads.
func (m *measurer) pen(a *edgeAttrs) int32 {
	var text strings.Builder
	for _, attr := range [...]*dotio.Attr{
		&a.color, &a.fillcolor, &a.colorscheme, &a.style, &a.penwidth, &a.dir, &a.arrowsize, &a.ends[0].arrow, &a.ends[1].arrow,
	} {
		text.WriteString(attr.Value)
		text.WriteByte(0)
	}
	return m.numberOf(text.String())
}

// aim reads labeldistance and labelangle, either of which brings the other's default.
func (m *measurer) aim(a *edgeAttrs) scene.Aim {
	const unit, defaultAngle, leastAngle = 10, -25, -180
	if a.labeldistance.Value == "" && a.labelangle.Value == "" {
		return scene.Aim{}
	}
	return scene.Aim{Distance: unit * m.factor(a.labeldistance, 1, 0), Angle: m.points(a.labelangle, defaultAngle, leastAngle) * math.Pi / 180}
}

func (m *measurer) penWidth(a *edgeAttrs) float64 {
	width := 1.0
	if hasStyle(a.style.Value, "bold") {
		width = 2
	}
	if _, argument, found := strings.Cut(a.style.Value, "setlinewidth("); found {
		width = m.factor(dotio.Attr{Name: "setlinewidth", Value: argument, Pos: a.style.Pos}, width, 0)
	}
	return m.factor(a.penwidth, width, 0)
}

func (m *measurer) edgeLabels(a *edgeAttrs, look *scene.EdgeLook) {
	if a.label.Value == "" && a.xlabel.Value == "" && a.ends[0].label.Value == "" && a.ends[1].label.Value == "" {
		return
	}
	f := m.font(a.fontname, a.fontsize, nil)
	look.Label = m.labelSize(&a.label, &f)
	m.mainLabel = &a.label
	look.XLabel = m.labelSize(&a.xlabel, &f)
	look.Aim = m.aim(a)
	endFont := m.font(a.labelfontname, a.labelfontsize, &f)
	for i := range a.ends {
		look.Ends[i].Label = m.labelSize(&a.ends[i].label, &endFont)
	}
}
