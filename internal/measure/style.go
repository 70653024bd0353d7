package measure

import (
	"cmp"
	"math"
	"strconv"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/measure/shape"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// styleKey holds the attributes that decide a node's style, and nothing that
// is likely to differ from node to node.
type styleKey struct {
	shape, width, height, margin, regular, fixedsize    string
	peripheries, sides, orientation, skew, distortion   string
	fontname, fontsize, labelloc, style, ordering       string
	image, shapefile, group, ownMargin                  string
	ownShape, ownWidth, ownHeight, ownRegular, position string
	// table marks a label that is an HTML table.
	table bool
}

// field returns where the key keeps an attribute, or nil.
func (k *styleKey) field(name string) *string {
	switch name {
	case "shape":
		return &k.shape
	case "width":
		return &k.width
	case "height":
		return &k.height
	case "margin":
		return &k.margin
	case "regular":
		return &k.regular
	case "fixedsize":
		return &k.fixedsize
	case "peripheries":
		return &k.peripheries
	case "sides":
		return &k.sides
	case "orientation":
		return &k.orientation
	case "skew":
		return &k.skew
	case "distortion":
		return &k.distortion
	case "fontname":
		return &k.fontname
	case "fontsize":
		return &k.fontsize
	case "labelloc":
		return &k.labelloc
	case "style":
		return &k.style
	case "ordering":
		return &k.ordering
	case "image":
		return &k.image
	case "shapefile":
		return &k.shapefile
	case "group":
		return &k.group
	case Own + "margin":
		return &k.ownMargin
	case "pos":
		return &k.position
	case Own + "shape":
		return &k.ownShape
	case Own + "width":
		return &k.ownWidth
	case Own + "height":
		return &k.ownHeight
	case Own + "regular":
		return &k.ownRegular
	}
	return nil
}

// nodeStyle is all that is known of a node apart from its labels.
type nodeStyle struct {
	form  int32
	shape shape.Shape
	font  font.Font
	// least is the width and height asked for; margin counts both sides.
	least, margin scene.Size
	image         string
	// gravity is -1 for a label at the top, 1 at the bottom and 0 if centred.
	gravity float64
	// fixed is fixedsize; bare marks a label with nothing drawn around it.
	fixed, bare bool
	look        scene.NodeLook
}

// styleReader makes a nodeStyle, and the Form that goes with it.
type styleReader struct {
	*measurer
	attrs dotio.Attrs
	key   *styleKey
	nodeStyle
	written []dotio.Attr
}

func (m *measurer) newStyle(attrs dotio.Attrs, key *styleKey) *nodeStyle {
	r := styleReader{measurer: m, attrs: attrs, key: key}
	r.nodeStyle.font = m.font(r.attr("fontname"), r.attr("fontsize"), nil)
	switch initial(key.labelloc) {
	case 't':
		r.gravity = -1
	case 'b':
		r.gravity = 1
	}
	r.fixed = key.fixedsize == "shape" || truth(key.fixedsize, false)
	r.nodeStyle.image = key.image
	if key.shapefile != "" {
		r.nodeStyle.image = key.shapefile
	}
	name := r.readShape()
	r.readSize(name)
	r.readLook(name)
	r.form = int32(len(m.Forms))
	m.Forms = append(m.Forms, Form{Shape: r.shape, Attrs: r.written})
	style := r.nodeStyle
	return &style
}

// attr returns an attribute as the key has it, with its place in the input.
func (r *styleReader) attr(name string) dotio.Attr {
	a := dotio.Attr{Name: name, Value: *r.key.field(name)}
	if a.Value != "" {
		a.Pos = lookup(r.attrs, name).Pos
	}
	return a
}

func (r *styleReader) write(name, value string) {
	r.written = append(r.written, dotio.Attr{Name: name, Value: value})
}

// replace writes an attribute, and remembers the user's value if it differs.
func (r *styleReader) replace(name, own, value string) {
	if own != "" && own != value {
		r.write(Own+name, own)
	}
	// Even an unchanged value is written: it may stem from the column of an
	// earlier drawing, which the next one replaces.
	if value != "" {
		r.write(name, value)
	}
}

// own returns the user's value of an attribute that we may have replaced.
func (r *styleReader) own(name string) string {
	if value := *r.key.field(Own + name); value != "" {
		return value
	}
	return *r.key.field(name)
}

// readShape returns the name of the user's shape, or of the one in its place.
func (r *styleReader) readShape() string {
	own, ownRegular := r.own("shape"), r.own("regular")
	name, regular := own, ownRegular
	if name == "" {
		name = r.unshaped
	}
	s := shape.Named(name)
	if r.key.shapefile != "" {
		s = shape.Box()
	}
	if s.Kind != shape.Record {
		s.Peripheries = int(r.factor(r.attr("peripheries"), float64(s.Peripheries), 0))
		s.Orientation += r.points(r.attr("orientation"), 0, -360)
	}
	if name == "polygon" {
		s.Sides = int(r.factor(r.attr("sides"), 4, 0))
		s.Skew, s.Distortion = r.factor(r.attr("skew"), 0, -100), r.factor(r.attr("distortion"), 0, -100)
		s.Stretches = s.IsBox()
	}
	if r.opt.Boxes {
		if !s.Stretches || s.Sides != 4 {
			rings, orientation := s.Peripheries, r.points(r.attr("orientation"), 0, -360)
			name, s = "box", shape.Box()
			s.Orientation = orientation
			if rings > 1 || r.key.peripheries != "" {
				s.Peripheries = rings
				r.write("peripheries", strconv.Itoa(rings))
			}
		}
		if truth(regular, false) {
			regular = "false"
		}
	}
	s.Regular = s.Regular || s.Kind != shape.Record && truth(regular, false)
	s.Rounded = (s.Rounded || hasStyle(r.key.style, "rounded")) && !s.Pointed && !hasStyle(r.key.style, "diagonals")
	r.shape = s
	r.replace("regular", ownRegular, regular)
	if name == "plain" {
		// A plain node would ignore its size, and so differ between renderers.
		r.replace("shape", own, "none")
	} else {
		r.replace("shape", own, name)
	}
	return name
}

func (r *styleReader) readSize(name string) {
	const leastWidth, leastHeight, pointSize = 0.01, 0.02, 0.05
	width, height := r.attr("width"), r.attr("height")
	for _, a := range []dotio.Attr{width, height} {
		if a.Value != "" || *r.key.field(Own + a.Name) != "" {
			r.write(Own+a.Name, a.Value)
		}
	}
	r.bare = r.shape.Peripheries == 0 && !hasStyle(r.key.style, "filled", "radial", "striped", "wedged")
	ownMargin := r.attr("margin")
	ownMargin.Value = r.own("margin")
	margin, hasMargin := r.inchPair(ownMargin)
	r.margin = padding
	if hasMargin {
		r.margin = scene.Size{W: 2 * margin.W, H: 2 * margin.H}
	}
	otherwise := cmp.Or(r.opt.Least, scene.Size{W: 0.75, H: 0.5})
	if r.opt.Snug && r.isElastic() {
		otherwise = snugSize
	}
	// A margin would part edges from a table, or let Graphviz pad a fixed shape.
	if tight := r.bare && r.key.table && r.shape.IsBox(); tight || name == "plain" || r.key.fixedsize == "shape" {
		r.margin = scene.Size{}
		if tight {
			otherwise = scene.Size{}
		}
		r.replace("margin", ownMargin.Value, "0")
	} else if r.key.ownMargin != "" {
		r.write("margin", ownMargin.Value)
	}
	switch {
	case name == "plain":
	case r.shape.Kind == shape.Point:
		side := min(r.inches(width, math.Inf(1), 0), r.inches(height, math.Inf(1), 0))
		if math.IsInf(side, 1) {
			side = pointSize * pointsPerInch
		}
		r.least = scene.Size{W: side, H: side}
	case r.shape.Regular:
		side := max(r.inches(width, 0, leastWidth), r.inches(height, 0, leastHeight))
		if side == 0 {
			side = otherwise.H * pointsPerInch
		}
		r.least = scene.Size{W: side, H: side}
	default:
		r.least = scene.Size{W: r.inches(width, otherwise.W, leastWidth), H: r.inches(height, otherwise.H, leastHeight)}
	}
}

func (r *styleReader) readLook(name string) {
	s, look := &r.shape, &r.look
	nameStretches := shape.Named(name).Stretches
	pictured := r.key.image != "" || r.key.shapefile != "" && !nameStretches
	if !r.opt.Boxes {
		look.Fixed = r.fixed || s.Kind == shape.Point || pictured || r.bare && r.key.table
		look.Rigid = look.Fixed || s.Regular || r.key.table || !nameStretches || !s.Stretches
	}
	look.Record, look.Diamond = s.Kind == shape.Record, name == "diamond" || name == "Mdiamond"
	look.Invisible = isInvisible(r.key.style)
	look.Bare = r.bare && !r.key.table
	r.bare = r.bare || look.Invisible
	if s.Rounded && s.IsBox() && !r.bare {
		look.Corner = shape.Corner
	}
	if !s.OutlineVaries() && !r.bare {
		look.Outline = s.Outline(scene.Size{W: 1, H: 1})
	}
	if r.opt.IgnoreRanks {
		return
	}
	look.Group = r.numberOf(r.key.group)
	ordering := r.key.ordering
	if graph := r.g.Attrs().Get("ordering"); graph != "" {
		ordering = graph
	}
	look.OrderOut, look.OrderIn = ordering == "out", ordering == "in"
}

func (s *nodeStyle) centred() bool { return s.gravity == 0 }

func (s *nodeStyle) hasFields(label *dotio.Attr) bool {
	return s.shape.Kind == shape.Record || label.HTML && s.shape.Kind != shape.Point
}
