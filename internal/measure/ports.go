package measure

import (
	"math"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/label"
	"github.com/dot2seg/dot2seg/internal/scene"
)

type portCache struct {
	// ports holds one Port for each way of naming it, so that edges which share
	// a port share the pointer.
	ports map[portKey]*scene.Port
	// fields holds each node's named fields or cells, by lower-case name for cells.
	fields map[int]map[string]field
}

// field is a record's field or a table's cell. An inner one is on no side.
type field struct {
	scene.Port
	inner bool
}

type portKey struct {
	node int
	name string
	// unclipped asks for the middle of the field.
	unclipped bool
}

// port returns the port of a node that edge e names as port, port:compass or
// compass. It is nil where any point will do.
func (m *measurer) port(key portKey, e int) *scene.Port {
	if key.name == "" || m.opt.IgnorePorts {
		return nil
	}
	if m.ports == nil {
		m.ports, m.fields = map[portKey]*scene.Port{}, map[int]map[string]field{}
	}
	port, known := m.ports[key]
	if !known {
		port = m.newPort(key.node, key.name, m.g.EdgePos(e))
		if key.unclipped && port != nil {
			port = middleOf(port)
		}
		m.ports[key] = port
	}
	return port
}

// middleOf narrows a port to its middle.
func middleOf(port *scene.Port) *scene.Port {
	middle := *port
	middle.Box, middle.Drift = corner(port.Box, 0), corner(port.Drift, 0)
	return &middle
}

func (m *measurer) newPort(node int, name string, pos dotio.Pos) *scene.Port {
	fieldName, compassName, _ := strings.Cut(name, ":")
	if fieldName == "" {
		return nil
	}
	named, found := m.field(node, fieldName)
	if !found {
		compassName = fieldName
	}
	toward, valid := compass(compassName)
	switch {
	case !valid && found:
		m.warn(pos, "%.40q is no compass point and is ignored; use n, ne, e, se, s, sw, w or nw", compassName)
	case !valid:
		m.warn(pos, "node %.40q has no port %.40q; the edge meets it anywhere", m.g.NodeName(node), fieldName)
	}
	switch {
	case found && !m.Nodes[node].Size.Around(scene.Point{}).Grow(1).Contains(named.Box.Centre()):
		return nil // it overflows a node of fixed size
	case found:
		return new(fieldPort(named, toward))
	case toward != 0:
		return new(compassPort(m.Nodes[node], toward))
	}
	return nil
}

// compass returns the sides that a compass point lies on; none for the centre.
func compass(name string) (sides scene.Side, valid bool) {
	switch name {
	case "", "_", "c":
		return 0, true
	case "n", "ne", "e", "se", "s", "sw", "w", "nw":
		for _, letter := range name {
			sides |= scene.Top << strings.IndexRune("nesw", letter)
		}
	}
	return sides, sides != 0
}

// corner returns the point of a box on the given sides, midway between others.
func corner(b scene.Box, sides scene.Side) scene.Box {
	p := b.Centre()
	if sides&scene.Left != 0 {
		p.X = b.Min.X
	} else if sides&scene.Right != 0 {
		p.X = b.Max.X
	}
	if sides&scene.Top != 0 {
		p.Y = b.Min.Y
	} else if sides&scene.Bottom != 0 {
		p.Y = b.Max.Y
	}
	return scene.Box{Min: p, Max: p}
}

// compassPort returns the point of the outline in a direction from the centre.
func compassPort(node scene.Node, toward scene.Side) scene.Port {
	// A point has no corners, so the whole of its top or bottom stands for one.
	const cornerless, upright = 12, scene.Top | scene.Bottom
	if min(node.Size.W, node.Size.H) < cornerless && toward&upright != 0 && toward&^upright != 0 {
		return scene.Port{Box: node.Size.Around(scene.Point{}), Drift: scene.Size{W: 1, H: 1}.Around(scene.Point{}), Sides: toward & upright}
	}
	unit := corner(scene.Size{W: 1, H: 1}.Around(scene.Point{}), toward).Min
	share := 1.0
	if node.Outline != nil {
		share = rayToOutline(node.Outline, unit)
	}
	drift := scene.Point{X: unit.X * share, Y: unit.Y * share}
	at := scene.Point{X: drift.X * node.Size.W, Y: drift.Y * node.Size.H}
	if diagonal := unit.X != 0 && unit.Y != 0; diagonal && node.Outline == nil {
		// A line along the very side of a box would not be seen to leave it.
		inset := min(max(node.Corner, 6), node.Size.W/3, node.Size.H/3)
		at = scene.Point{X: at.X - math.Copysign(inset, at.X), Y: at.Y - math.Copysign(inset, at.Y)}
	}
	return scene.Port{Box: scene.Box{Min: at, Max: at}, Drift: scene.Box{Min: drift, Max: drift}, Sides: toward}
}

// rayToOutline returns the greatest t for which t·direction is on the outline.
func rayToOutline(outline []scene.Point, direction scene.Point) (farthest float64) {
	const rounding = 1e-9
	p := outline[len(outline)-1]
	for _, q := range outline {
		side := q.Sub(p)
		if cross := direction.X*side.Y - direction.Y*side.X; cross != 0 {
			if along := (p.X*direction.Y - p.Y*direction.X) / cross; along > -rounding && along < 1+rounding {
				farthest = max(farthest, (p.X*side.Y-p.Y*side.X)/cross)
			}
		}
		p = q
	}
	return farthest
}

// fieldPort narrows a field to a compass point, where that can be reached.
func fieldPort(f field, toward scene.Side) scene.Port {
	const across = scene.Left | scene.Right
	p := f.Port
	switch {
	case toward&p.Sides != 0 && (!f.inner || toward&across == 0):
		p.Sides &= toward
		if p.Sides&across != 0 {
			p.Sides &= across
		}
	case toward&across != 0:
		// Other cells are in the way, so the edge stops at the end of the row.
		p.Sides, p.Field = toward&across, scene.Box{}
	default:
		return p
	}
	// Keep a diagonal point off the line between two fields.
	inset := p.Box.Size()
	at := corner(p.Box.Grow(-min(inset.W, inset.H)/4), toward).Min
	if p.Sides&across != 0 {
		at.X = corner(p.Box, p.Sides).Min.X
	} else {
		at.Y = corner(p.Box, p.Sides).Min.Y
	}
	p.Box, p.Drift = scene.Box{Min: at, Max: at}, corner(p.Drift, toward)
	return p
}

// field returns a node's field or cell. Only cells are named in any case.
func (m *measurer) field(node int, name string) (field, bool) {
	set := m.nodeSet(node)
	if !set.style.hasFields(&set.label) {
		return field{}, false
	}
	fields := m.fields[node]
	if fields == nil {
		fields = m.placeFields(node, set)
		m.fields[node] = fields
	}
	if set.label.HTML {
		name = strings.ToLower(name)
	}
	port, found := fields[name]
	return port, found
}

// placeFields finds the part of each field that all rulers agree on.
func (m *measurer) placeFields(node int, set *nodeSet) map[string]field {
	kind, index := m.kind, m.index
	defer m.enter(kind, index)
	m.enter(dotio.NodeKind, node)
	c, size := m.content(set), m.Nodes[node].Size
	// Where the models agree too little the first decides, so it must be the Graphviz that draws.
	m.rulers[0].DoubtAll = m.opt.givenGraphviz()
	defer func() { m.rulers[0].DoubtAll = false }()
	var byRuler [][]label.Port
	for i := range c.rulers {
		switch measured := m.measureContent(set.style, &c, i); {
		case c.record != nil:
			byRuler = append(byRuler, c.record.Ports(m.recordsAcross, size))
		case c.html != nil:
			byRuler = append(byRuler, m.aligned(c.html.Ports(), set.style, measured, size))
		default:
			byRuler = append(byRuler, nil)
		}
	}
	fields := make(map[string]field, len(byRuler[0]))
	for i, p := range byRuler[0] {
		port := scene.Port{Box: p.Box, Drift: p.Drift, Sides: p.Behind.Sides(), Field: p.Box, FieldDrift: p.Drift}
		for _, other := range byRuler[1:] {
			box := other[i].Box
			agree(&port.Box.Min.X, &port.Box.Max.X, box.Min.X, box.Max.X, p.Box.Size().W)
			agree(&port.Box.Min.Y, &port.Box.Max.Y, box.Min.Y, box.Max.Y, p.Box.Size().H)
		}
		if set.label.HTML {
			p.Name = strings.ToLower(p.Name)
		}
		if _, taken := fields[p.Name]; !taken {
			fields[p.Name] = field{port, slices.Min(p.Behind[:]) > 0}
		}
	}
	return fields
}

// aligned moves a table's ports to where labelloc puts the table.
func (m *measurer) aligned(ports []label.Port, style *nodeStyle, table, node scene.Size) []label.Port {
	if style.centred() {
		return ports
	}
	// Graphviz sets such a table a point lower than the arithmetic says.
	padded := m.padded(style, table)
	spare := style.shape.Written(node).H - style.shape.Fit(padded, 0, false).H + padded.H - table.H
	for i := range ports {
		ports[i].Box = ports[i].Box.Add(scene.Point{Y: style.gravity*spare/2 + 1})
		ports[i].Drift = ports[i].Drift.Add(scene.Point{Y: style.gravity / 2})
	}
	return ports
}

// agree narrows low..high to its overlap with from..to, unless that would leave
// too little of the field's length.
func agree(low, high *float64, from, to, length float64) {
	if from, to = max(*low, from), min(*high, to); to-from >= length/3 {
		*low, *high = from, to
	}
}
