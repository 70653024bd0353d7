// Package choose settles what the user leaves open of a graph's embedding, outer
// face, poles, bipolar orientation and labeling. What the user wishes and the
// graph cannot give is a [*named.RefusalError].
package choose

import (
	"sync"

	"github.com/dot2seg/dot2seg/embedder"
	"github.com/dot2seg/dot2seg/internal/named"
	"github.com/dot2seg/dot2seg/internal/scene"
)

// Effort is a budget of counted work, by the name that the user gives it.
type Effort string

// The efforts.
const (
	Fast   Effort = "fast"
	Normal Effort = "normal"
	Max    Effort = "max"
)

// Wishes are the user's say in the choices.
type Wishes struct {
	// Poles and OuterFace name nodes.
	Poles, OuterFace []string
	// Sketch, if not nil, gives the embedding.
	Sketch *scene.Sketch
	// Places, if not nil, gives it instead: for each edge up to the first that has
	// none, its place in the clockwise order at its tail and at its head.
	Places [][2]float64
	// IgnoreFlow lets the arrows of a grid layout point any way.
	IgnoreFlow bool
	Effort     Effort
	// Verify gives each result to its verifier.
	Verify       bool
	MaxCrossings int
}

// Chosen reports whether the user has a say in the embedding.
func (w *Wishes) Chosen() bool { return len(w.Poles) > 0 || len(w.OuterFace) > 0 || w.Embedded() }

// Embedded reports whether the input brings the order of the edges around each node.
func (w *Wishes) Embedded() bool { return w.Sketch != nil || w.Places != nil }

// Chooser makes the choices for one graph. Its methods may be called in any
// order, and give the same answer each time.
type Chooser struct {
	named.Graph
	Wishes
	frame func() (*Frame, error)
	chain func() *BlockChain
}

// New returns a Chooser that has done no work yet.
func New(g named.Graph, w Wishes) *Chooser {
	c := &Chooser{Graph: g, Wishes: w}
	c.frame = sync.OnceValues(c.chooseFrame)
	c.chain = sync.OnceValue(func() *BlockChain { return newBlockChain(g.Graph) })
	return c
}

// Topology returns the graph without its names.
func (c *Chooser) Topology() embedder.Graph { return c.Graph.Graph }

// Chain returns the graph's blocks and cut vertices.
func (c *Chooser) Chain() *BlockChain { return c.chain() }
