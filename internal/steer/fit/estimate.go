package fit

import (
	"math"
	"slices"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// An outline tells from the rows of one drawing how large that of a similar scene
// would be. It saves layouts, of which only a few can be afforded.
type outline struct {
	// rowOf holds each node's row, and partOf each row's part.
	rowOf, partOf []int32
	// looseness is how much larger each part is than its rows alone would be.
	looseness []scene.Size
}

func newOutline(s *scene.Scene, parts []*piece) outline {
	o := outline{rowOf: make([]int32, len(s.Nodes)), looseness: make([]scene.Size, len(parts))}
	for i, p := range parts {
		for _, row := range p.rows() {
			for _, v := range row {
				o.rowOf[v] = int32(len(o.partOf))
			}
			o.partOf = append(o.partOf, int32(i))
		}
		o.looseness[i] = scene.Size{W: 1, H: 1}
	}
	for i, tight := range o.sizes(s) {
		size := parts[i].Bounds().Size()
		o.looseness[i] = scene.Size{W: size.W / max(1, tight.W), H: size.H / max(1, tight.H)}
	}
	return o
}

// sizes returns that of each part, in the frame.
func (o outline) sizes(s *scene.Scene) []scene.Size {
	frame := scene.Frame{Toward: s.Toward}
	rows, channels := make([]scene.Size, len(o.partOf)), make([]scene.Size, len(o.partOf))
	join := func(row *scene.Size, size scene.Size) {
		if size = frame.Size(size); !size.IsZero() {
			*row = scene.Size{W: row.W + size.W + s.NodeSep, H: max(row.H, size.H)}
		}
	}
	for v, node := range s.Nodes {
		join(&rows[o.rowOf[v]], node.Size)
	}
	for _, e := range s.Edges {
		join(&channels[min(o.rowOf[e.Tail], o.rowOf[e.Head])], e.Label)
	}
	sizes := make([]scene.Size, len(o.looseness))
	for r, part := range o.partOf {
		if size := &sizes[part]; !rows[r].IsZero() {
			*size = scene.Size{W: max(size.W, rows[r].W, channels[r].W), H: size.H + rows[r].H + channels[r].H + s.RankSep}
		}
	}
	for i, loose := range o.looseness {
		sizes[i] = scene.Size{W: (sizes[i].W - s.NodeSep) * loose.W, H: (sizes[i].H - s.RankSep) * loose.H}
	}
	return sizes
}

// unhindering holds 1 for each node whose whole label would make the page no wider
// than it is with all labels wrapped.
func (o outline) unhindering(whole, wrapped *scene.Scene, turned bool) string {
	// Rows seldom lie centred under one another, so only a clearly shorter one has room to spare.
	const short = 0.7
	sideways := turned || scene.Frame{Toward: whole.Toward}.Sideways()
	widths := func(s *scene.Scene) []float64 {
		rows := make([]float64, len(o.partOf))
		for v, node := range s.Nodes {
			if row := &rows[o.rowOf[v]]; sideways {
				*row = max(*row, node.Size.W)
			} else {
				*row += node.Size.W + s.NodeSep
			}
		}
		return rows
	}
	before, after := widths(whole), widths(wrapped)
	spared, widest := make([]byte, len(whole.Nodes)), slices.Max(after)
	for v, row := range o.rowOf {
		if sideways && whole.Nodes[v].Size.W <= after[row] || !sideways && before[row] <= short*widest {
			spared[v] = 1
		}
	}
	return string(spared)
}

// A prospect is the scale that each axis of the frame, and the area, would allow.
type prospect struct{ breadth, length, area float64 }

func (p prospect) scale() float64 { return min(1, p.breadth, p.length, p.area) }

// prospectOf is for parts of the given sizes in the frame of s.
func (f *fitter) prospectOf(s *scene.Scene, sizes []scene.Size) prospect {
	const packed = 0.8 // the share of a page that several parts fill
	frame := scene.Frame{Toward: s.Toward}
	var largest scene.Size
	area := 0.0
	for _, size := range sizes {
		largest, area = largest.Max(size), area+(size.W+s.NodeSep)*(size.H+s.NodeSep)
	}
	for _, c := range s.Clusters {
		largest = largest.Max(frame.Size(c.Label))
	}
	page := frame.Size(scene.Size{W: f.page.W, H: f.height()})
	p := prospect{breadth: page.W / max(1, largest.W), length: page.H / max(1, largest.H), area: math.Inf(1)}
	if len(sizes) > 1 {
		p.area = math.Sqrt(packed * page.W * page.H / max(1, area))
	}
	return p
}
