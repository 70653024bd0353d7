package label

import (
	"strings"

	"github.com/dot2seg/dot2seg/internal/measure/font"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// frame is what tables and cells have in common.
type frame struct {
	port   string
	border float64
	least  scene.Size
	fixed  bool
	// align is where a fixed frame sits in spare room, from 0 to 1.
	align scene.Point
	size  scene.Size
}

type table struct {
	frame
	spacing float64
	cells   []cell
	// tracks holds the widths of the columns, then the heights of the rows.
	tracks [2][]float64
}

type cell struct {
	frame
	padding float64
	// first and span are the columns, then the rows, that the cell covers.
	first, span [2]int
	content     *HTML
}

const maxByte, maxShort = 255, 65535

func readFrame(e *element, border float64) frame {
	f := frame{
		port:   e.attribute("port"),
		border: e.number("border", 0, maxByte, border),
		least:  scene.Size{W: e.number("width", 0, maxShort, 0), H: e.number("height", 0, maxShort, 0)},
		align:  scene.Point{X: alignment(e.attribute("align")), Y: alignment(e.attribute("valign"))},
	}
	f.fixed = strings.EqualFold(e.attribute("fixedsize"), "true") && f.least.W > 0 && f.least.H > 0
	return f
}

func alignment(value string) float64 {
	switch strings.ToLower(value) {
	case "left", "top":
		return 0
	case "right", "bottom":
		return 1
	}
	return 0.5
}

func (p *htmlParser) table(e *element, s style) (*table, error) {
	t := &table{frame: readFrame(e, 1), spacing: e.number("cellspacing", -128, 127, 2)}
	cellBorder, padding := e.number("cellborder", 0, 127, t.border), e.number("cellpadding", 0, maxByte, 2)
	var freeFrom []int // for each column, the first row that no cell covers
	row, rows := 0, 0
	for _, tr := range e.children {
		if tr.tag == "" || tr.tag == "hr" && row > 0 {
			continue
		}
		if tr.tag != "tr" && tr.tag != "th" {
			return nil, misplaced(&tr, "among rows")
		}
		column := 0
		for _, td := range tr.children {
			if td.tag == "" || td.tag == "vr" && column > 0 {
				continue
			}
			if td.tag != "td" {
				return nil, misplaced(&td, "among cells")
			}
			c := cell{frame: readFrame(&td, cellBorder), padding: td.number("cellpadding", 0, maxByte, padding)}
			c.span = [2]int{int(td.number("colspan", 1, maxShort, 1)), int(td.number("rowspan", 1, maxShort, 1))}
			start := column
			for k := column; k < min(column+c.span[0], len(freeFrom)); k++ {
				if freeFrom[k] > row {
					column = k + 1
				}
			}
			if p.spans -= column - start + c.span[0] + c.span[1]; p.spans < 0 {
				return nil, faultAt(td.at, "the table has too many rows and columns")
			}
			c.first = [2]int{column, row}
			column += c.span[0]
			freeFrom = append(freeFrom, make([]int, max(0, column-len(freeFrom)))...)
			for k := c.first[0]; k < column; k++ {
				freeFrom[k] = row + c.span[1]
			}
			var err error
			if c.content, err = p.content(td.children, s); err != nil {
				return nil, err
			}
			t.cells, rows = append(t.cells, c), max(rows, row+c.span[1])
		}
		row++
		if column == 0 {
			return nil, faultAt(tr.at, "this <TR> has no <TD>")
		}
	}
	if row == 0 {
		return nil, faultAt(e.at, "this <TABLE> has no <TR>")
	}
	t.tracks = [2][]float64{make([]float64, len(freeFrom)), make([]float64, rows)}
	return t, nil
}

func (f *frame) fit(content scene.Size) {
	f.size = f.least
	if !f.fixed {
		f.size = f.size.Max(content)
	}
}

func (t *table) measure(ctx *Context) scene.Size {
	for i := range t.cells {
		c := &t.cells[i]
		s, margin := c.content.Measure(ctx), 2*(c.padding+c.border)
		c.fit(scene.Size{W: s.W + margin, H: s.H + margin})
	}
	t.fit(scene.Size{W: t.sizeTracks(0, ctx.Ruler.Model), H: t.sizeTracks(1, ctx.Ruler.Model)})
	return t.size
}

// sizeTracks sizes the columns or the rows, and returns the table's extent.
func (t *table) sizeTracks(axis int, model font.Model) float64 {
	tracks := t.tracks[axis]
	clear(tracks)
	demands, spans := make([]demand, len(t.cells)), false
	for i := range t.cells {
		c := &t.cells[i]
		demands[i] = demand{c.first[axis], c.first[axis] + c.span[axis], [2]float64{c.size.W, c.size.H}[axis]}
		spans = spans || c.span[axis] > 1
	}
	switch {
	case !spans || model == font.Recent:
		shareSpans(tracks, demands, t.spacing)
	case len(t.tracks[0]) == 1 || len(t.tracks[1]) == 1:
		splitSpans(tracks, demands, t.spacing, model.Rounds())
	default:
		balanceSpans(tracks, demands)
	}
	// Builds without Pango have either rule: the embedded Graphviz has the older.
	if spans && (model == font.Estimated || model == font.Shipped) {
		recent := make([]float64, len(tracks))
		shareSpans(recent, demands, t.spacing)
		if sum(recent) > sum(tracks) {
			copy(tracks, recent)
		}
	}
	return t.extent(axis)
}

func (t *table) extent(axis int) float64 {
	return sum(t.tracks[axis]) + float64(len(t.tracks[axis])+1)*t.spacing + 2*t.border
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// within returns the part of room that the frame takes.
func (f *frame) within(room scene.Box) scene.Box {
	if !f.fixed {
		return room
	}
	s := room.Size()
	return f.size.At(room.Min.Add(scene.Point{X: f.align.X * (s.W - f.size.W), Y: f.align.Y * (s.H - f.size.H)}))
}

// starts returns where each track begins when the table spans from..to, and
// where a further one would.
func (t *table) starts(axis int, from, to float64) []float64 {
	tracks := t.tracks[axis]
	spare := max(0, to-from-[2]float64{t.size.W, t.size.H}[axis]) / float64(len(tracks))
	starts := append(make([]float64, 0, len(tracks)+1), from+t.border+t.spacing)
	for i, length := range tracks {
		starts = append(starts, starts[i]+length+spare+t.spacing)
	}
	return starts
}

func (t *table) appendPorts(ports []Port, room scene.Box, behind Depths) []Port {
	room = t.within(room)
	if t.port != "" {
		ports = append(ports, Port{Name: t.port, Box: room, Behind: behind})
	}
	xs, ys := t.starts(0, room.Min.X, room.Max.X), t.starts(1, room.Min.Y, room.Max.Y)
	for i := range t.cells {
		c := &t.cells[i]
		beyond, below := c.first[0]+c.span[0], c.first[1]+c.span[1]
		box := c.within(scene.Span(
			scene.Point{X: xs[c.first[0]], Y: ys[c.first[1]]},
			scene.Point{X: xs[beyond] - t.spacing, Y: ys[below] - t.spacing}))
		within := Depths{top: c.first[1], right: len(xs) - 1 - beyond, bottom: len(ys) - 1 - below, left: c.first[0]}
		for side := range within {
			within[side] += behind[side]
		}
		if c.port != "" {
			ports = append(ports, Port{Name: c.port, Box: box, Behind: within})
		}
		if inner := c.content.table; inner != nil {
			inset := box.Grow(-c.border - c.padding)
			ports = inner.appendPorts(ports, scene.Span(inset.Min, inset.Max), within)
		}
	}
	return ports
}
