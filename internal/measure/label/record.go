package label

import (
	"strings"

	"github.com/dot2seg/dot2seg/internal/scene"
)

// Record is a record label, or a field of one.
type Record struct {
	port, text string
	fields     []Record
	size       scene.Size
}

// ParseRecord reads a record label. In an HTML one, angle brackets are part of
// the fields' text.
func ParseRecord(label string, html bool) (*Record, error) {
	p := recordParser{rest: label, length: len(label), html: html}
	fields, err := p.fields(0)
	return &Record{fields: fields}, err
}

type recordParser struct {
	rest string
	// length is that of the whole label.
	length int
	html   bool
}

// last is the offset of the byte that was read last.
func (p *recordParser) last() int { return p.length - len(p.rest) - 1 }

// fields reads up to the closing brace, or at depth 0 to the end.
func (p *recordParser) fields(depth int) ([]Record, error) {
	brace := p.last()
	if depth > maxDepth {
		return nil, faultAt(brace, "braces are nested too deeply")
	}
	var fields []Record
	// After an escaped space, Graphviz keeps the spaces of all later fields
	// between the same braces.
	hard := false
	for {
		field, err := p.field(depth, &hard)
		if err != nil {
			return nil, err
		}
		fields = append(fields, field)
		if p.rest == "" {
			if depth > 0 {
				return nil, faultAt(brace, `this { is not closed; write \{ for the sign`)
			}
			return fields, nil
		}
		// Graphviz lets a stray } end the whole label.
		end := p.rest[0]
		p.rest = p.rest[1:]
		if end == '}' {
			return fields, nil
		}
	}
}

// field reads up to, but not including, the next | or }.
func (p *recordParser) field(depth int, hard *bool) (Record, error) {
	var (
		field           Record
		text, port      words
		inPort, hasPort bool
		portAt          int
	)
	for p.rest != "" && p.rest[0] != '|' && p.rest[0] != '}' {
		b := p.rest[0]
		p.rest = p.rest[1:]
		into := &text
		if inPort {
			into = &port
		}
		switch {
		case b < ' ':
		case b == ' ':
			into.space(*hard, p.html)
		case b == '\\' && strings.HasPrefix(p.rest, " ") && !p.html:
			*hard = true
		case field.fields != nil:
			return field, faultAt(p.last(), `text follows a }; part them with |, or write \{ and \}`)
		case b == '<' && !p.html:
			if hasPort {
				return field, faultAt(p.last(), `a field has two ports; write \< for the sign`)
			}
			inPort, hasPort, portAt = true, true, p.last()
		case b == '>' && !p.html:
			if !inPort {
				return field, faultAt(p.last(), `this > closes no port; write \> for the sign`)
			}
			inPort = false
		case b == '{':
			if hasPort || len(text.bytes) > 0 {
				return field, faultAt(p.last(), `this { follows text; part them with |, or write \{`)
			}
			var err error
			if field.fields, err = p.fields(depth + 1); err != nil {
				return field, err
			}
		case b == '\\' && p.rest != "":
			if strings.IndexByte("{}|<>", p.rest[0]) < 0 {
				into.add(b)
			}
			into.add(p.rest[0])
			p.rest = p.rest[1:]
		default:
			into.add(b)
		}
	}
	if inPort {
		return field, faultAt(portAt, `this < is not closed; write \< for the sign`)
	}
	field.port, field.text = port.String(), text.String()
	if field.text == "" {
		field.text = " "
	}
	return field, nil
}

// words gathers text. It drops the spaces before it and, unless they are hard,
// merges those within and drops one at the end.
type words struct {
	bytes []byte
	// endsSoft is set while the last byte is a space that is not hard.
	endsSoft bool
}

func (w *words) space(hard, keepAll bool) {
	if len(w.bytes) > 0 && (hard || keepAll || w.bytes[len(w.bytes)-1] != ' ') {
		w.bytes, w.endsSoft = append(w.bytes, ' '), !hard
	}
}

func (w *words) add(b byte) { w.bytes, w.endsSoft = append(w.bytes, b), false }

func (w *words) String() string {
	if w.endsSoft {
		return string(w.bytes[:len(w.bytes)-1])
	}
	return string(w.bytes)
}

// Measure returns the record's least size. Its fields run across the page or
// down it, and turn at each brace. The function gives a text's size with margin.
func (r *Record) Measure(across bool, text func(string) scene.Size) scene.Size {
	if r.fields == nil {
		r.size = text(r.text)
		return r.size
	}
	r.size = scene.Size{}
	for i := range r.fields {
		s := r.fields[i].Measure(!across, text)
		if across {
			r.size = scene.Size{W: r.size.W + s.W, H: max(r.size.H, s.H)}
		} else {
			r.size = scene.Size{W: max(r.size.W, s.W), H: r.size.H + s.H}
		}
	}
	return r.size
}

// Ports places the ports of a measured record that is drawn at the given size.
func (r *Record) Ports(across bool, size scene.Size) []Port {
	whole := Port{Box: size.Around(scene.Point{}), Drift: scene.Size{W: 1, H: 1}.Around(scene.Point{})}
	return r.appendPorts(nil, across, whole)
}

// appendPorts shares spare room equally among the fields, as Graphviz does.
func (r *Record) appendPorts(ports []Port, across bool, room Port) []Port {
	if r.port != "" {
		room.Name = r.port
		ports = append(ports, room)
	}
	count := float64(len(r.fields))
	size, drift := room.Box.Size(), room.Drift.Size()
	at := room
	for i := range r.fields {
		field := &r.fields[i]
		first, last := top, bottom
		if across {
			first, last = left, right
			at.Box.Max.X = at.Box.Min.X + field.size.W + (size.W-r.size.W)/count
			at.Drift.Max.X = at.Drift.Min.X + drift.W/count
		} else {
			at.Box.Max.Y = at.Box.Min.Y + field.size.H + (size.H-r.size.H)/count
			at.Drift.Max.Y = at.Drift.Min.Y + drift.H/count
		}
		at.Behind[first], at.Behind[last] = room.Behind[first]+i, room.Behind[last]+len(r.fields)-1-i
		ports = field.appendPorts(ports, !across, at)
		if across {
			at.Box.Min.X, at.Drift.Min.X = at.Box.Max.X, at.Drift.Max.X
		} else {
			at.Box.Min.Y, at.Drift.Min.Y = at.Box.Max.Y, at.Drift.Max.Y
		}
	}
	return ports
}
