package pin_test

import (
	"testing"

	"github.com/dot2seg/dot2seg/internal/cli/preview"
	"github.com/dot2seg/dot2seg/internal/cli/preview/pin"
)

func TestMove(t *testing.T) {
	drawn := pin.Picture{Width: 72, Height: 108, Nodes: []preview.Node{{Name: "a", X: 36, Y: 90}, {Name: "é b", X: 36, Y: 18}}}
	moved := preview.Node{Name: "é b", X: 108, Y: 18}
	for _, c := range []struct{ name, source, want string }{
		{"the first pin is a place on the page", `digraph { a -> "é b" } // }`, "digraph { a -> \"é b\"\n\tbb=\"0,0,72,108\"\n\t\"é b\" [pos=\"108,18!\"]\n} // }"},
		{"a pin changes in place", `graph { a [pos="5,5!"] "é b" [pos="5,4!"] }`, `graph { a [pos="5,5!"] "é b" [pos="6,4!"] }`},
		{"a pin joins the others in their units", "graph {\n  a [pos=\"0,0\", pin=true]; \"é b\"\n}", "graph {\n  a [pos=\"0,0\", pin=true]; \"é b\"\n  \"é b\" [pos=\"1,-1!\"]\n}"},
		{"a drawing is in points", `graph { bb="0,0,72,108" a [pos="36,90"] "é b" [pos="36,18"] }`, `graph { bb="0,0,72,108" a [pos="36,90"] "é b" [pos="108,18!"] }`},
		{"inputscale", `graph { inputscale=10 a [pos="0,10!"] "é b" [pos="0,0!"] }`, `graph { inputscale=10 a [pos="0,10!"] "é b" [pos="10,0!"] }`},
		{"a pos that is no pin gets no bb", `graph { a [pos="1,1"] "é b" }`, "graph { a [pos=\"1,1\"] \"é b\"\n\ta [pos=\"0.5,1.25!\"]\n\t\"é b\" [pos=\"1.5,0.25!\"]\n}"},
		{"a shared pos stays", `graph { node [pos="0,0!"] a "é b" }`, "graph { node [pos=\"0,0!\"] a \"é b\"\n\t\"é b\" [pos=\"1,0!\"]\n}"},
		{"a second graph stays", `graph { a [pos="0,0!"] "é b" } graph { c }`, "graph { a [pos=\"0,0!\"] \"é b\"\n\t\"é b\" [pos=\"1,-1!\"]\n} graph { c }"},
	} {
		if got, err := pin.Move(c.source, drawn, moved); got != c.want {
			t.Errorf("%s: %v\n%s\nwant\n%s", c.name, err, got, c.want)
		}
	}
	if _, err := pin.Move("graph { a }", drawn, moved); err == nil {
		t.Error("a node that the text lacks was pinned")
	}
}
