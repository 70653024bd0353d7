package measure

import (
	"errors"
	"fmt"

	"github.com/dot2seg/dot2seg/dotio"
	"github.com/dot2seg/dot2seg/internal/measure/label"
)

// BrokenLabel starts the warning about a label that Graphviz will refuse.
const BrokenLabel = "broken label of "

// warnOfBroken reports err, from reading what starts at offset from of the label at pos.
func (m *measurer) warnOfBroken(err error, pos dotio.Pos, from int) {
	if fault, ok := errors.AsType[*label.SyntaxError](err); ok {
		pos = pos.Within(from + fault.At)
	}
	owner := fmt.Sprintf("%s %.40q", [...]string{dotio.GraphKind: "subgraph", dotio.NodeKind: "node", dotio.EdgeKind: "edge"}[m.kind], m.ownerName())
	if m.kind == dotio.GraphKind && m.index == dotio.Root {
		owner = "the graph"
	}
	if !pos.IsValid() {
		pos = m.place()
	}
	m.warn(pos, BrokenLabel+"%s: %v", owner, err)
}
