package report

import (
	"github.com/dot2seg/dot2seg/internal/floor/plan"
	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/rectilinear"
)

// Structure is a Schnyder wood or a regular edge labeling. An arc is from, to and colour.
type Structure struct {
	Roots []int32    `json:"roots,omitzero"`
	Arcs  [][3]int32 `json:"arcs"`
	Added [][3]int32 `json:"added"`
}

// Floorplan is the layout of the floorplan style.
type Floorplan struct {
	Width  int32        `json:"width"`
	Height int32        `json:"height"`
	Filled bool         `json:"filled"`
	Rooms  [][][2]int32 `json:"rooms"`
}

func (doc *Document) describeStructures(c *choose.Chooser) error {
	wood, err := plan.Wood(c)
	if err != nil {
		return err
	}
	labeling, err := plan.Regular(c)
	doc.Wood, doc.Regular = NewStructure(wood), NewStructure(labeling)
	return err
}

// NewStructure describes a structure, or returns nil for none.
func NewStructure(s *plan.Structure) *Structure {
	if s == nil {
		return nil
	}
	triples := func(arcs []plan.Arc) [][3]int32 {
		all := make([][3]int32, len(arcs))
		for i, arc := range arcs {
			all[i] = [3]int32{arc.From, arc.To, int32(arc.Colour)}
		}
		return all
	}
	return &Structure{s.Roots, triples(s.Edges), triples(s.Added)}
}

func describeFloorplan(l *rectilinear.Floorplan) Floorplan {
	d := Floorplan{l.Width, l.Height, l.Filled, make([][][2]int32, len(l.Rooms))}
	for v, room := range l.Rooms {
		for _, p := range room {
			d.Rooms[v] = append(d.Rooms[v], [2]int32{p.X, p.Y})
		}
	}
	return d
}
